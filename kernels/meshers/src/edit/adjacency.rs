//! Which cells meet on each facet: the end of a segment, the edge of a surface cell or the face of a volume.

use gibi_mesh::vector::{add, cross, dot, norm, sub};
use gibi_mesh::{CellKind, Mesh, NodeId, NodeSet, Nodes, Vec3};
use rustc_hash::FxHashMap;
use std::sync::Arc;

use super::boundary::{Piece, coloured_cells, mesh_of};
use super::skin;

pub(super) struct Facet {
    pub piece: Piece,
    pub cells: Vec<Neighbour>,
}

#[derive(Clone, Copy)]
pub(super) struct Neighbour {
    /// The rank of the cell in the whole mesh.
    pub rank: usize,
    /// Which way the cell goes round the facet. Two cells that turn alike go opposite ways.
    pub way: bool,
}

/// The facets in order of first appearance. Links have none.
pub(super) fn facets(mesh: &Mesh) -> Vec<Facet> {
    let mut ranks = FxHashMap::default();
    let mut facets = Vec::new();
    let mut record = |piece: Piece, rank, way| {
        let Some(key) = piece.key() else { return };
        let place = *ranks.entry(key).or_insert(facets.len());
        if place == facets.len() {
            facets.push(Facet { piece, cells: Vec::new() });
        }
        facets[place].cells.push(Neighbour { rank, way });
    };
    for (rank, (kind, cell, colour)) in coloured_cells(mesh).enumerate().filter(|(_, (kind, ..))| !kind.is_link()) {
        if kind.dimension() == 1 {
            record(Piece::new(CellKind::Poi1, [cell[0]], colour), rank, false);
            record(Piece::new(CellKind::Poi1, [cell[cell.len() - 1]], colour), rank, true);
            continue;
        }
        for part in if kind.dimension() == 3 { kind.faces() } else { kind.edges() } {
            let piece = Piece::of(part, cell, colour);
            record(piece, rank, rises(&piece));
        }
    }
    facets
}

/// Whether an edge starts from its older end, or a face leaves its oldest corner towards the older neighbour.
fn rises(piece: &Piece) -> bool {
    let corners = || piece.kind.corners().iter().map(|&local| piece.nodes()[local]);
    if piece.kind.dimension() == 1 {
        return piece.ends()[0] < piece.ends()[1];
    }
    let oldest = corners().min();
    let round = || corners().chain(corners()).map(Some);
    let next = round().skip_while(|&node| node != oldest).find(|&node| node != oldest);
    next < round().rev().skip_while(|&node| node != oldest).find(|&node| node != oldest)
}

/// The chord of a segment, or a normal to a surface cell as long as twice its area.
pub(super) fn bearing(kind: CellKind, cell: &[NodeId], nodes: &Nodes) -> Vec3 {
    let from_first = |local: usize| sub(nodes.position(cell[local]), nodes.position(cell[0]));
    match kind.corners() {
        &[_, end] => from_first(end),
        corners => {
            corners.windows(2).fold([0.0; 3], |sum, pair| add(sum, cross(from_first(pair[0]), from_first(pair[1]))))
        }
    }
}

/// The angle between two vectors, in degrees.
pub(super) fn angle(a: Vec3, b: Vec3) -> f64 {
    norm(cross(a, b)).atan2(dot(a, b)).to_degrees()
}

/// By how many degrees a line or a surface bends between two neighbours, whichever way each turns.
pub(super) fn bend(bearings: &[Vec3], a: Neighbour, b: Neighbour) -> f64 {
    let between = angle(bearings[a.rank], bearings[b.rank]);
    if a.way == b.way { 180.0 - between } else { between }
}

/// The edges of the skin where it stops, branches, or bends by more than `limit` degrees, as straight segments.
pub fn sharp_edges(mesh: &Mesh, limit: f64, nodes: &Nodes) -> Mesh {
    let surface = skin(mesh, nodes);
    let normals: Vec<_> = surface.cells().map(|(kind, cell)| bearing(kind, cell, nodes)).collect();
    let edges = facets(&surface);
    let sharp = edges.iter().filter(|edge| !matches!(edge.cells[..], [a, b] if bend(&normals, a, b) <= limit));
    mesh_of(sharp.flat_map(|Facet { piece, .. }| {
        piece.nodes().windows(2).map(|pair| Piece::new(CellKind::Seg2, pair.iter().copied(), piece.colour))
    }))
}

/// The nodes that belong to more than two cells.
pub fn junctions(mesh: &Mesh) -> Arc<NodeSet> {
    let set = mesh.node_set();
    let mut counts = vec![0; set.len()];
    mesh.cells().flat_map(|(_, cell)| cell).filter_map(|&node| set.rank(node)).for_each(|rank| counts[rank] += 1);
    NodeSet::from_distinct(set.ids().iter().zip(counts).filter(|&(_, count)| count > 2).map(|(&id, _)| id).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::samples::grid;

    #[test]
    fn a_block_is_sharp_along_its_twelve_edges_only() {
        let (block, nodes) = grid(&[2, 3, 4]);
        assert_eq!(sharp_edges(&block, 20.0, &nodes).cell_count(), 4 * (2 + 3 + 4));
        assert!(sharp_edges(&block, 91.0, &nodes).is_empty());
    }
}
