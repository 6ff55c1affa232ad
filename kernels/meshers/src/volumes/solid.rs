//! A volume under construction inside a skin, with vertices numbered locally.

use gibi_mesh::vector::lerp;
use gibi_mesh::{CellKind, Mesh, NodeId, NodeSet, Shape, Vec3};
use rustc_hash::FxHashMap;

use super::surface_degree;
use crate::Mesher;
use crate::edit::boundary::MeshBuilder;
use crate::edit::cells_where;
use crate::error::{MesherError, Result};
use crate::surfaces::{Polygon, edge_key, edges};

/// The corners of the skin are the first vertices.
#[derive(Default)]
pub(crate) struct Solid {
    pub points: Vec<Vec3>,
    pub densities: Vec<f64>,
    pub skin: Vec<Polygon>,
    /// The corners of each cell; their number tells its shape.
    pub cells: Vec<Vec<usize>>,
    pub nodes: Vec<NodeId>,
    is_quadratic: bool,
    middles: FxHashMap<[usize; 2], NodeId>,
}

impl Solid {
    pub fn on_nodes(mesher: &Mesher, nodes: &[NodeId]) -> Self {
        let (points, densities) =
            nodes.iter().map(|&node| (mesher.nodes.position(node), mesher.nodes.density(node))).unzip();
        Self { points, densities, nodes: nodes.to_vec(), ..Self::default() }
    }

    /// Every edge of the skin must belong to two of its cells.
    pub fn inside(mesher: &Mesher, skin: &Mesh) -> Result<Self> {
        let degree = surface_degree(skin)?;
        // A sweep round an axis leaves cells with a collapsed edge; those that have no area left are dropped.
        let has_area = |cell: &[NodeId]| NodeSet::new(cell.iter().copied().step_by(degree)).len() > 2;
        let skin = cells_where(skin, |_, cell, _| has_area(cell));
        if skin.is_empty() {
            return Err(MesherError::Degenerate("the skin has no area"));
        }
        let corners = NodeSet::new(skin.cells().flat_map(|(_, cell)| cell.iter().copied().step_by(degree)));
        let mut solid = Self { is_quadratic: degree == 2, ..Self::on_nodes(mesher, corners.ids()) };
        let mut counts: FxHashMap<_, usize> = FxHashMap::default();
        let open = |node| MesherError::Open { what: "skin", node: mesher.nodes.describe(node) };
        for (_, cell) in skin.cells() {
            let all: Polygon = cell.iter().step_by(degree).filter_map(|&node| corners.rank(node)).collect();
            let proper = edges(&all).enumerate().filter(|(_, (from, to))| from != to);
            for (rank, (from, to)) in proper.clone() {
                *counts.entry(edge_key(from, to)).or_default() += 1;
                if degree == 2
                    && *solid.middles.entry(edge_key(from, to)).or_insert(cell[2 * rank + 1]) != cell[2 * rank + 1]
                {
                    return Err(open(cell[2 * rank + 1]));
                }
            }
            solid.skin.push(proper.map(|(_, (from, _))| from).collect());
        }
        let all_edges = solid.skin.iter().flat_map(|polygon| edges(polygon));
        let fault = all_edges.map(|(from, to)| (from, counts[&edge_key(from, to)])).find(|&(_, count)| count != 2);
        match fault {
            Some((vertex, 1)) => Err(open(solid.nodes[vertex])),
            Some((vertex, _)) => Err(MesherError::Branching(mesher.nodes.describe(solid.nodes[vertex]))),
            None => Ok(solid),
        }
    }

    pub fn add_vertex(&mut self, point: Vec3, density: f64) -> usize {
        self.points.push(point);
        self.densities.push(density);
        self.points.len() - 1
    }

    /// Makes the nodes that the cells need, corners first. Zones go from bricks to pyramids.
    pub fn into_mesh(mut self, mesher: &mut Mesher) -> Mesh {
        let mut nodes: Vec<_> = self.nodes.iter().copied().map(Some).collect();
        nodes.resize(self.points.len(), None);
        let mut is_used = vec![false; self.points.len()];
        self.cells.iter().flatten().for_each(|&vertex| is_used[vertex] = true);
        for vertex in (self.nodes.len()..self.points.len()).filter(|&vertex| is_used[vertex]) {
            nodes[vertex] = Some(mesher.nodes.add(self.points[vertex], self.densities[vertex]));
        }
        let mut mesh = MeshBuilder::default();
        for shape in [Shape::Brick, Shape::Prism, Shape::Tetrahedron, Shape::Pyramid] {
            let kind = CellKind::of(shape, 1 + usize::from(self.is_quadratic));
            for cell in self.cells.iter().filter(|cell| cell.len() == shape.corners().len()) {
                let cell_nodes = kind.parents().iter().filter_map(|parents| match parents[..] {
                    [a, b] => Some(*self.middles.entry(edge_key(cell[a], cell[b])).or_insert_with(|| {
                        let density = (self.densities[cell[a]] + self.densities[cell[b]]) / 2.0;
                        mesher.nodes.add(lerp(self.points[cell[a]], self.points[cell[b]], 0.5), density)
                    })),
                    _ => nodes[cell[parents[0]]],
                });
                mesh.push(kind, cell_nodes, mesher.colour);
            }
        }
        mesh.finish()
    }
}
