//! The volume inside a closed skin.

use gibi_mesh::vector::{add_scaled, cross, distance, dot, norm, sub, unit};
use gibi_mesh::{CellKind, Mesh, Shape, Vec3, shape_functions};

use super::block::Lattice;
use super::free::{Failure, Filled, Skin};
use super::solid::Solid;
use crate::Mesher;
use crate::chart::area_vector;
use crate::error::{MesherError, Result};
use crate::surfaces::edges;

/// The thickness of the lining, relative to the shortest edge at each vertex.
const LINING: f64 = 0.35;

impl Mesher<'_> {
    /// Keeps the skin, whose cells may turn either way, and which may bound cavities.
    ///
    /// The volume is made of tetrahedra, with pyramids on quadrangles. If bricks or prisms are the chosen cells,
    /// a skin laid out like a box gets only bricks, and any other a lining of bricks and prisms where there is room.
    pub fn enclosed_volume(&mut self, skin: &Mesh, size: Option<f64>) -> Result<Mesh> {
        let mut solid = Solid::inside(self, skin)?;
        if solid.skin.iter().any(|polygon| norm(area(&solid.points, polygon)) == 0.0) {
            return Err(MesherError::Degenerate("a cell of the skin has no area"));
        }
        let prefers_layers =
            size.is_none() && self.element.is_some_and(|kind| matches!(kind.shape(), Shape::Brick | Shape::Prism));
        if !(prefers_layers && (fill_as_block(&mut solid)? || fill_with_lining(&mut solid))) {
            let filled = Skin::new(&solid.points, &solid.skin).fill(size).map_err(|failure| match failure {
                Failure::Crossing(position) => {
                    MesherError::Crossing { what: "skin", place: self.nodes.describe_position(position) }
                }
                Failure::Stuck => MesherError::NoTetrahedra,
                Failure::TooLarge(error) => error.into(),
            })?;
            solid.adopt(filled, 0);
        }
        Ok(solid.into_mesh(self))
    }
}

impl Solid {
    /// Adds a filling whose given points are the last vertices, from `first` on.
    pub(crate) fn adopt(&mut self, filled: Filled, first: usize) {
        for (&point, &size) in filled.points.iter().zip(&filled.sizes).skip(self.points.len() - first) {
            self.add_vertex(point, size);
        }
        self.cells.extend(filled.cells.into_iter().map(|cell| cell.into_iter().map(|vertex| vertex + first).collect()));
    }

    /// Undoes what was added to the skin unless `is_kept`.
    fn keep_if(&mut self, is_kept: bool) -> bool {
        if !is_kept {
            self.points.truncate(self.nodes.len());
            self.densities.truncate(self.nodes.len());
            self.cells.clear();
        }
        is_kept
    }

    /// The lowest and the highest volume spanned by the unit tangents at the corners of the bricks and prisms.
    fn corner_volumes(&self) -> (f64, f64) {
        let volumes = self.cells.iter().flat_map(|cell| {
            let kind = if cell.len() == 8 { CellKind::Cub8 } else { CellKind::Pri6 };
            kind.coordinates().iter().map(move |&corner| {
                let along = |axis: usize| {
                    let terms = shape_functions(kind, corner).zip(cell);
                    unit(terms.fold([0.0; 3], |sum, ((_, slopes), &at)| add_scaled(sum, slopes[axis], self.points[at])))
                };
                let [a, b, c] = [0, 1, 2].map(|axis| along(axis).unwrap_or_default());
                dot(cross(a, b), c)
            })
        });
        volumes.fold((1.0, -1.0), |(low, high), volume| (volume.min(low), volume.max(high)))
    }
}

fn area(points: &[Vec3], polygon: &[usize]) -> Vec3 {
    area_vector(&polygon.iter().map(|&vertex| points[vertex]).collect::<Vec<_>>())
}

fn fill_as_block(solid: &mut Solid) -> Result<bool> {
    let Some(lattice) = Lattice::of(solid, 0..solid.skin.len(), None) else { return Ok(false) };
    lattice.fill(solid)?;
    if solid.corner_volumes().1 < 0.0 {
        solid.cells.iter_mut().for_each(|cell| cell.rotate_left(4));
    }
    Ok(solid.keep_if(solid.corner_volumes().0 > 0.1))
}

fn fill_with_lining(solid: &mut Solid) -> bool {
    let Ok(polygons) = Skin::new(&solid.points, &solid.skin).turned_inwards() else { return false };
    let count = solid.points.len();
    let (mut normals, mut shortest) = (vec![[0.0; 3]; count], vec![f64::INFINITY; count]);
    for polygon in &polygons {
        let normal = unit(area(&solid.points, polygon)).unwrap_or_default();
        for ((before, own), (_, after)) in edges(polygon).zip(edges(polygon).cycle().skip(1)) {
            let [a, b] =
                [before, after].map(|other| unit(sub(solid.points[other], solid.points[own])).unwrap_or_default());
            normals[own] = add_scaled(normals[own], dot(a, b).clamp(-1.0, 1.0).acos(), normal);
            shortest[own] = shortest[own].min(distance(solid.points[own], solid.points[after]));
        }
    }
    for vertex in 0..count {
        let inner =
            add_scaled(solid.points[vertex], LINING * shortest[vertex], unit(normals[vertex]).unwrap_or_default());
        solid.add_vertex(inner, shortest[vertex]);
    }
    solid.cells = polygons
        .iter()
        .map(|polygon| polygon.iter().copied().chain(polygon.iter().map(|at| at + count)).collect())
        .collect();
    let core = Skin::new(&solid.points[count..], &polygons);
    // Where a wall is too thin, the linings of its two sides pass through each other, which turns the core inside out.
    let has_room = solid.corner_volumes().0 > 0.1 && core.turned_inwards().is_ok_and(|turned| turned == polygons);
    let filled = has_room.then(|| core.fill(None).ok()).flatten();
    let is_filled = filled.map(|filled| solid.adopt(filled, count)).is_some();
    solid.keep_if(is_filled)
}
