//! Looking for cells that are given twice or that do not fit their neighbours.

use gibi_mesh::{CellKind, Mesh, NodeId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::boundary::{Piece, coloured_cells};
use super::select::identity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// A cell has the nodes of an earlier one.
    Duplicate,
    /// Cells share the corners of an edge but not its middle node.
    UnlikeEdges,
    /// A triangular face lies against a quadrangular one.
    UnlikeFaces,
}

/// For each flaw found, a node of every cell, edge or face that has it.
pub fn flaws(mesh: &Mesh) -> Vec<(Flaw, Vec<NodeId>)> {
    let mut cells = FxHashSet::default();
    let duplicates = mesh.cells().filter(|&(kind, cell)| !cells.insert(identity(kind, cell))).map(|(_, cell)| cell[0]);
    let found = [
        (Flaw::Duplicate, duplicates.collect()),
        (Flaw::UnlikeEdges, unlike_edges(mesh)),
        (Flaw::UnlikeFaces, unlike_faces(mesh)),
    ];
    found.into_iter().filter(|(_, places)| !places.is_empty()).collect()
}

fn unlike_edges(mesh: &Mesh) -> Vec<NodeId> {
    let mut middles = FxHashMap::default();
    let mut places = Vec::new();
    for (kind, cell, colour) in coloured_cells(mesh).filter(|(kind, ..)| kind.dimension() > 1) {
        for edge in kind.edges().iter().map(|edge| Piece::of(edge, cell, colour)) {
            let ([a, b], middle) = (edge.ends(), (edge.kind == CellKind::Seg3).then(|| edge.nodes()[1]));
            if middles.insert((a.min(b), a.max(b)), middle).is_some_and(|earlier| earlier != middle) {
                places.push(a);
            }
        }
    }
    places
}

fn unlike_faces(mesh: &Mesh) -> Vec<NodeId> {
    let faces = || {
        let volumes = mesh.cells().filter(|(kind, _)| kind.dimension() == 3);
        volumes.flat_map(|(kind, cell)| {
            kind.faces().iter().map(|face| {
                let mut corners: Vec<_> = face.kind.corners().iter().map(|&corner| cell[face.nodes[corner]]).collect();
                corners.sort_unstable();
                corners.dedup();
                corners
            })
        })
    };
    let triangles: FxHashSet<_> = faces().filter(|corners| corners.len() == 3).collect();
    let covers_triangle = |corners: &Vec<NodeId>| {
        (0..4).any(|left_out| triangles.contains(&[&corners[..left_out], &corners[left_out + 1..]].concat()))
    };
    faces().filter(|corners| corners.len() == 4 && covers_triangle(corners)).map(|corners| corners[0]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::samples::grid;
    use crate::edit::{Degree, joined, tetrahedra, with_degree};

    #[test]
    fn each_flaw_is_found_alone() {
        let (block, mut nodes) = grid(&[2, 1, 1]);
        let [left, right] = [0, 1].map(|rank| Mesh::new([block.zones()[0].selection([rank])]));
        let found = |other: &Mesh| flaws(&joined(&left, other, true)).iter().map(|flaw| flaw.0).collect::<Vec<_>>();
        assert_eq!(found(&right), []);
        assert_eq!(found(&left), [Flaw::Duplicate]);
        assert_eq!(found(&with_degree(&right, Degree::Quadratic, &mut nodes)), [Flaw::UnlikeEdges]);
        assert_eq!(found(&tetrahedra(&right, &mut nodes)), [Flaw::UnlikeFaces]);
    }
}
