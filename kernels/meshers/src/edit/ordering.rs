//! Putting the cells of a mesh, or the nodes of a line, in the order in which they follow one another.

use gibi_mesh::{Mesh, NodeId, Nodes, vector};
use rustc_hash::FxHashMap;

use super::EditError;
use super::boundary::{Piece, coloured_cells, mesh_of};
use super::chain::chained;
use super::error::Result;
use super::select::cells_ranked;

/// The segments end to end, the way that the first one goes, unless the mesh has other cells.
fn segments_in_turn(line: &Mesh) -> Option<Vec<Piece>> {
    let is_line = line.zones().iter().all(|zone| zone.kind().dimension() == 1 && !zone.kind().is_link());
    let segments = is_line
        .then(|| coloured_cells(line).map(|(kind, cell, colour)| Piece::new(kind, cell.iter().copied(), colour)));
    let segments: Vec<_> = segments?.collect();
    Some(chained(&segments, &Vec::from_iter(segments.iter().map(|segment| segment.ends()[0]))))
}

/// The nodes of a line from one end to the other. A loop ends on its first node.
pub fn nodes_along(line: &Mesh) -> Result<Vec<NodeId>> {
    let mut path: Vec<NodeId> = Vec::new();
    for segment in segments_in_turn(line).ok_or(EditError::WrongCells("segments"))? {
        if path.pop().is_some_and(|reached| reached != segment.ends()[0]) {
            return Err(EditError::WrongCells("segments that form one line, with no gap or fork"));
        }
        path.extend(segment.nodes());
    }
    Ok(path)
}

/// Points by their distance from the first, segments end to end, and other cells from neighbour to neighbour.
pub fn ordered(mesh: &Mesh, nodes: &Nodes) -> Mesh {
    if let Some(segments) = segments_in_turn(mesh) {
        return mesh_of(segments);
    }
    let cells: Vec<_> = mesh.cells().map(|(_, cell)| cell).collect();
    if cells.iter().all(|cell| cell.len() == 1) {
        let distance = |rank: usize| vector::distance(nodes.position(cells[rank][0]), nodes.position(cells[0][0]));
        let mut ranks = Vec::from_iter(0..cells.len());
        ranks.sort_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        return cells_ranked(mesh, &ranks);
    }
    let mut touching: FxHashMap<NodeId, Vec<usize>> = FxHashMap::default();
    for (rank, cell) in cells.iter().enumerate() {
        cell.iter().for_each(|&node| touching.entry(node).or_default().push(rank));
    }
    let (mut ranks, mut seen, mut done) = (Vec::new(), vec![false; cells.len()], 0);
    for seed in 0..cells.len() {
        let mut found = vec![seed];
        loop {
            ranks.extend(found.into_iter().filter(|&rank| !std::mem::replace(&mut seen[rank], true)));
            let Some(&rank) = ranks.get(done) else { break };
            found = cells[rank].iter().filter_map(|node| touching.remove(node)).flatten().collect();
            done += 1;
        }
    }
    cells_ranked(mesh, &ranks)
}

#[cfg(test)]
mod tests {
    use gibi_mesh::CellKind::{Seg2, Tri3};

    use super::*;
    use crate::edit::samples::{grid, ids, mesh};

    #[test]
    fn a_shuffled_line_is_followed_but_a_broken_one_is_refused() {
        assert_eq!(nodes_along(&mesh(Seg2, &[1, 2, 3, 2, 0, 1])).unwrap(), [0, 1, 2, 3].map(NodeId));
        assert!(nodes_along(&mesh(Seg2, &[0, 1, 2, 3])).is_err());
    }

    #[test]
    fn neighbours_come_before_distant_cells() {
        let strip = mesh(Tri3, &[0, 1, 2, 4, 5, 6, 2, 3, 4]);
        assert_eq!(ids(&ordered(&strip, &grid(&[2, 2]).1)), [0, 1, 2, 2, 3, 4, 4, 5, 6]);
    }
}
