//! One layer of solid cells about a middle surface.

use std::sync::Arc;

use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::vector::{add, add_scaled, cross, dot, norm, unit};
use gibi_mesh::{Mesh, NodeId, Points, Rule, Vec3};

use super::surface_degree;
use crate::edit::{check_orientation, reversed};
use crate::error::{MesherError, Result};
use crate::{Layers, Mesher, Motion, Spacing};

impl Mesher<'_> {
    /// Face 1 is the inner one: on the whole, `outwards` leads from it to face 2.
    pub fn thickened(
        &mut self,
        middle: &Mesh,
        thickness: impl Fn(NodeId) -> Option<f64>,
        outwards: Vec3,
    ) -> Result<Mesh> {
        surface_degree(middle)?;
        check_orientation(middle, self.nodes)?;
        let set = middle.node_set();
        let mut normals = vec![[0.0; 3]; set.len()];
        for (kind, cell) in middle.cells() {
            let (points, geometry) = (Points::of(kind, Rule::Nodes), CellGeometry::new(cell, self.nodes));
            for (local, rank) in cell.iter().filter_map(|&node| set.rank(node)).enumerate() {
                let [a, b, _] = geometry.tangents(points, local);
                normals[rank] = add(normals[rank], unit(cross(a, b)).unwrap_or_default());
            }
        }
        // The normals of a tube cancel out, and then the first one decides.
        let agreements = [normals.iter().copied().fold([0.0; 3], add), normals[0]].map(|normal| dot(normal, outwards));
        let agreement = agreements.into_iter().find(|agreement| agreement.abs() > 1e-6 * norm(outwards));
        let sense = agreement.ok_or(MesherError::Degenerate("the outward vector lies in the surface"))?.signum();
        let mut images = Vec::with_capacity(set.len());
        for (&node, normal) in set.ids().iter().zip(normals) {
            let normal = unit(normal).ok_or(MesherError::Degenerate("the surface has no normal at some node"))?;
            let thickness = thickness(node).filter(|&thickness| thickness > 0.0);
            let thickness = thickness.ok_or(MesherError::Degenerate("the thickness must be positive at every node"))?;
            let (position, density) = (self.nodes.position(node), self.nodes.density(node));
            images.push(
                [-0.5, 0.5].map(|half| self.nodes.add(add_scaled(position, half * sense * thickness, normal), density)),
            );
        }
        let middle = if sense < 0.0 { &reversed(middle) } else { middle };
        let [inner, outer] = [0, 1].map(|side| {
            let image = |node| set.rank(node).map_or(node, |rank| images[rank][side]);
            Arc::new(Mesh::new(middle.zones().iter().map(|zone| zone.with_nodes(image))))
        });
        self.swept_volume(&inner, &Motion::Towards(outer), &Layers::Spaced(Spacing::equal(1)))
    }
}
