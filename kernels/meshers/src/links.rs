//! Link cells, which join two lines or two surfaces that face each other.

use gibi_mesh::vector::{distance, mean};
use gibi_mesh::{CellKind, Mesh, NodeId, Vec3};
use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::Mesher;
use crate::edit::boundary::MeshBuilder;
use crate::error::{MesherError, Result};

impl Mesher<'_> {
    /// One link for each cell of `first` that has a cell of `second` within `reach`, node for node.
    pub fn links(&self, first: &Mesh, second: &Mesh, reach: f64) -> Result<Mesh> {
        let mut mesh = MeshBuilder::default();
        for zone in first.zones() {
            let kind = zone.kind();
            let is_its_link = |link: &CellKind| {
                link.is_link() && link.shape() == kind.shape() && link.node_count() == 2 * kind.node_count()
            };
            let link = CellKind::ALL.iter().copied().find(is_its_link);
            let link = link.ok_or(MesherError::Expected("made of segments, triangles or quadrangles"))?;
            let Some(facing) = second.zones().iter().find(|other| other.kind() == kind) else { continue };
            let centres = facing.iter().enumerate().map(|(rank, cell)| GeomWithData::new(self.centre(cell), rank));
            let tree = RTree::bulk_load(centres.collect());
            for cell in zone.iter() {
                let near = tree.locate_within_distance(self.centre(cell), reach * reach * (1.0 + 1e-9));
                let candidates = near.flat_map(|near| alignments(kind, facing.cell(near.data)));
                let gaps = candidates.map(|other| (self.widest_gap(cell, &other), other));
                let closest = gaps.filter(|(gap, _)| *gap <= reach).min_by(|a, b| a.0.total_cmp(&b.0));
                if let Some((_, mut other)) = closest {
                    if kind.dimension() == 1 {
                        other.reverse();
                    }
                    mesh.push(link, cell.iter().copied().chain(other), self.colour);
                }
            }
        }
        Some(mesh.finish()).filter(|mesh| !mesh.is_empty()).ok_or(MesherError::Mismatch("no cells are close enough"))
    }

    fn centre(&self, cell: &[NodeId]) -> Vec3 {
        mean(cell.iter().map(|&node| self.nodes.position(node)))
    }

    fn widest_gap(&self, cell: &[NodeId], other: &[NodeId]) -> f64 {
        cell.iter()
            .zip(other)
            .map(|(&a, &b)| distance(self.nodes.position(a), self.nodes.position(b)))
            .fold(0.0, f64::max)
    }
}

/// The nodes of a cell, from each corner and in both directions.
fn alignments(kind: CellKind, cell: &[NodeId]) -> Vec<Vec<NodeId>> {
    let size = cell.len();
    if kind.dimension() == 1 {
        return vec![cell.to_vec(), cell.iter().rev().copied().collect()];
    }
    let from = |start: usize| [1, size - 1].map(|step| (0..size).map(|at| cell[(start + at * step) % size]).collect());
    kind.corners().iter().flat_map(|&start| from(start)).collect()
}
