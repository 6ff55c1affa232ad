//! What the tests of the generators share.

use std::sync::Arc;

use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::vector::{cross, dot};
use gibi_mesh::{CellKind, Colour, Mesh, NodeId, Nodes, Points, Rule, Vec3};

use crate::{Axis, End, Mesher, Path, Spacing};

pub fn mesher(nodes: &mut Nodes, element: CellKind) -> Mesher<'_> {
    Mesher { nodes, element: Some(element), colour: Colour::default(), density: 0.0 }
}

pub fn union<'a>(parts: impl IntoIterator<Item = &'a Arc<Mesh>>) -> Arc<Mesh> {
    Arc::new(Mesh::new(parts.into_iter().flat_map(|part| part.zones().iter().cloned())))
}

impl Mesher<'_> {
    /// The sides of a polygon. Each corner comes with its density, and the count of cells of the side that leaves it.
    pub(crate) fn polygon(&mut self, corners: &[(Vec3, f64, i64)]) -> Vec<Arc<Mesh>> {
        let ends: Vec<_> = corners.iter().map(|&(at, density, _)| End::point(self.nodes.add(at, density))).collect();
        let sides = (0..corners.len()).map(|rank| {
            let next = (rank + 1) % corners.len();
            let path = Path::straight(corners[rank].0, corners[next].0);
            Arc::new(self.line(&ends[rank], &ends[next], &path, Spacing::equal(corners[rank].2)).unwrap())
        });
        sides.collect()
    }

    pub(crate) fn circle(&mut self, start: Vec3, axis: Axis, count: i64) -> Arc<Mesh> {
        let (end, path) = (End::point(self.nodes.add(start, 0.0)), Path::turning(start, axis, std::f64::consts::TAU));
        Arc::new(self.line(&end, &end, &path.unwrap(), Spacing::equal(count)).unwrap())
    }
}

/// The length, area or volume.
pub fn measure(mesh: &Mesh, nodes: &Nodes) -> f64 {
    let size = |(kind, cell): (CellKind, &[NodeId])| {
        let (points, geometry) = (Points::of(kind, Rule::accurate(kind.shape())), CellGeometry::new(cell, nodes));
        (0..points.count()).map(|point| geometry.measure(points, point)).sum::<f64>()
    };
    mesh.cells().map(size).sum()
}

/// The smallest Jacobian of plane or solid cells, at the integration points of solids and the nodes of plane cells.
pub fn smallest_jacobian(mesh: &Mesh, nodes: &Nodes) -> f64 {
    let jacobians = mesh.cells().flat_map(|(kind, cell)| {
        let points = Points::of(kind, if kind.dimension() == 2 { Rule::Nodes } else { Rule::accurate(kind.shape()) });
        (0..points.count()).map(move |point| {
            let [a, b, c] = CellGeometry::new(cell, nodes).tangents(points, point);
            if kind.dimension() == 2 { cross(a, b)[2] } else { dot(cross(a, b), c) }
        })
    });
    jacobians.fold(f64::INFINITY, f64::min)
}
