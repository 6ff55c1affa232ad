//! A surface under construction, whose vertices are numbered locally and placed in a chart.

use gibi_mesh::vector::{distance, lerp};
use gibi_mesh::{CellKind, Mesh, NodeId, Shape, Vec3};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::halves;
use crate::Mesher;
use crate::edit::boundary::MeshBuilder;
use crate::lines::Line;

/// The vertices of a triangle or a quadrangle.
pub(crate) type Polygon = SmallVec<[usize; 4]>;

/// The vertices that are nodes already come first.
#[derive(Default)]
pub(super) struct Sheet {
    pub places: Vec<Vec3>,
    pub densities: Vec<f64>,
    pub cells: Vec<Polygon>,
    nodes: Vec<NodeId>,
    middles: FxHashMap<[usize; 2], NodeId>,
}

pub(crate) fn edges(cell: &[usize]) -> impl Iterator<Item = (usize, usize)> + Clone {
    (0..cell.len()).map(|rank| (cell[rank], cell[(rank + 1) % cell.len()]))
}

pub(crate) fn edge_key(a: usize, b: usize) -> [usize; 2] {
    [a.min(b), a.max(b)]
}

impl Sheet {
    pub fn add_node(&mut self, mesher: &Mesher, node: NodeId) -> usize {
        self.nodes.push(node);
        self.add_vertex(mesher.nodes.position(node), mesher.nodes.density(node))
    }

    /// Adds the corners of a line at their positions, and returns them. A loop ends on its first vertex.
    pub fn add_line(&mut self, mesher: &Mesher, line: &Line) -> Vec<usize> {
        let mut vertices: Vec<_> = line.corners().take(line.count()).map(|node| self.add_node(mesher, node)).collect();
        vertices.push(if line.first() == line.last() { vertices[0] } else { self.add_node(mesher, line.last()) });
        for (pair, cell) in vertices.windows(2).zip(line.nodes.chunks_exact(2)).filter(|_| line.degree == 2) {
            self.middles.insert(edge_key(pair[0], pair[1]), cell[1]);
        }
        vertices
    }

    pub fn add_vertex(&mut self, place: Vec3, density: f64) -> usize {
        self.places.push(place);
        self.densities.push(density);
        self.places.len() - 1
    }

    pub fn given_nodes(&self) -> &[NodeId] {
        &self.nodes
    }

    pub fn split_quadrangles(&mut self) {
        let pairs = self.cells.iter().enumerate().map(|(rank, cell)| halves(rank).map(|half| half.map(|at| cell[at])));
        self.cells = pairs.flatten().map(|half| Polygon::from_slice(&half)).collect();
    }

    /// Gives each new vertex the mean length of its edges as its density.
    pub fn measure_densities(&mut self, lift: &dyn Fn(Vec3) -> Vec3) {
        let positions: Vec<_> = self.places.iter().map(|&place| lift(place)).collect();
        let mut totals = vec![(0.0, 0.0); positions.len()];
        for (from, to) in self.cells.iter().flat_map(|cell| edges(cell)) {
            totals[from] = (totals[from].0 + distance(positions[from], positions[to]), totals[from].1 + 1.0);
        }
        for vertex in self.nodes.len()..positions.len() {
            self.densities[vertex] = totals[vertex].0 / totals[vertex].1;
        }
    }

    /// Makes the missing nodes, corners first, and the cells, triangles first. `lift` takes a place to space.
    pub fn into_mesh(mut self, mesher: &mut Mesher, degree: usize, lift: &dyn Fn(Vec3) -> Vec3) -> Mesh {
        for vertex in self.nodes.len()..self.places.len() {
            self.nodes.push(mesher.nodes.add(lift(self.places[vertex]), self.densities[vertex]));
        }
        self.cells.sort_by_key(Polygon::len);
        let mut mesh = MeshBuilder::default();
        let [triangle, quadrangle] = [Shape::Triangle, Shape::Quadrangle].map(|shape| CellKind::of(shape, degree));
        for cell in &self.cells {
            let kind = if cell.len() == 3 { triangle } else { quadrangle };
            let nodes = kind.parents().iter().map(|parents| match parents[..] {
                [a, b] => *self.middles.entry(edge_key(cell[a], cell[b])).or_insert_with(|| {
                    let place = lerp(self.places[cell[a]], self.places[cell[b]], 0.5);
                    mesher.nodes.add(lift(place), (self.densities[cell[a]] + self.densities[cell[b]]) / 2.0)
                }),
                _ => self.nodes[cell[parents[0]]],
            });
            mesh.push(kind, nodes, mesher.colour);
        }
        mesh.finish()
    }
}
