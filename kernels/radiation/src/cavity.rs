//! The faces of a cavity.

use std::sync::Arc;

use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::{Cells, Mode, NodeId, Nodes, Points, Rule};

use crate::error::check_square;
use crate::patch::{Patch, patches_of};
use crate::{RadiationError, Result};

/// One side of a zone of cells.
#[derive(Clone, Debug)]
pub struct Wall {
    pub cells: Arc<Cells>,
    /// Whether it is the side opposite to the normal. In the plane, the normal is on the left of a segment.
    pub is_reversed: bool,
    /// Tells apart the temperatures that one node carries, such as those of the two skins of a shell.
    pub unknown: usize,
}

pub struct Cavity<'a> {
    pub(crate) walls: Vec<Wall>,
    pub(crate) mode: Mode,
    pub(crate) nodes: &'a Nodes,
}

impl<'a> Cavity<'a> {
    pub fn new(walls: Vec<Wall>, mode: Mode, nodes: &'a Nodes) -> Result<Self> {
        if mode.dimension() == 1 || mode.dimension() != nodes.dimension() || matches!(mode, Mode::Fourier(_)) {
            return Err(RadiationError::Mode(mode.name()));
        }
        let mut kinds = walls.iter().map(|wall| wall.cells.kind());
        if let Some(kind) = kinds.find(|kind| kind.is_link() || kind.dimension() + 1 != mode.dimension()) {
            return Err(RadiationError::NoFace(kind.name()));
        }
        let cavity = Self { walls, mode, nodes };
        check_square(cavity.face_count())?;
        Ok(cavity)
    }

    pub fn face_count(&self) -> usize {
        self.walls.iter().map(|wall| wall.cells.len()).sum()
    }

    pub(crate) fn faces(&self) -> impl Iterator<Item = (&Wall, &[NodeId])> {
        self.walls.iter().flat_map(|wall| wall.cells.iter().map(move |cell| (wall, cell)))
    }

    /// The integral of each shape function over a face.
    pub(crate) fn nodal_areas(&self, wall: &Wall, cell: &[NodeId]) -> Vec<f64> {
        let (kind, geometry) = (wall.cells.kind(), CellGeometry::new(cell, self.nodes));
        let points = Points::of(kind, Rule::accurate(kind.shape()));
        let mut areas = vec![0.0; cell.len()];
        for point in 0..points.count() {
            let weight = geometry.measure(points, point) * self.mode.revolution(geometry.position(points, point)[0]);
            gibi_algebra::dense::add_scaled(&mut areas, weight, points.shapes(point));
        }
        areas
    }

    pub fn areas(&self) -> Vec<f64> {
        self.faces().map(|(wall, cell)| self.nodal_areas(wall, cell).iter().sum()).collect()
    }

    /// The flat pieces of all faces, in their order.
    pub(crate) fn patches(&self) -> Vec<Patch> {
        let of_face = |(face, (wall, cell)): (usize, (&Wall, &[NodeId]))| {
            let patches = patches_of(face, wall.cells.kind(), &CellGeometry::new(cell, self.nodes));
            let is_reversed = wall.is_reversed;
            patches.into_iter().map(move |patch| if is_reversed { patch.reversed() } else { patch })
        };
        self.faces().enumerate().flat_map(of_face).collect()
    }
}
