//! Putting segments end to end.

use gibi_mesh::{Mesh, NodeId, Nodes};
use rustc_hash::FxHashMap;

use super::EditError;
use super::boundary::{Piece, coloured_cells, mesh_of};
use super::error::Result;

/// Segments that are each taken once, by way of their ends.
struct Network<'a> {
    segments: &'a [Piece],
    at_node: FxHashMap<NodeId, Vec<usize>>,
    taken: Vec<bool>,
}

impl<'a> Network<'a> {
    fn new(segments: &'a [Piece]) -> Self {
        let mut at_node: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (rank, segment) in segments.iter().enumerate() {
            segment.ends().into_iter().for_each(|end| at_node.entry(end).or_default().push(rank));
        }
        Self { segments, at_node, taken: vec![false; segments.len()] }
    }

    fn free_at(&self, node: NodeId) -> impl Iterator<Item = usize> {
        self.at_node.get(&node).into_iter().flatten().copied().filter(|&rank| !self.taken[rank])
    }

    /// Takes a segment that leaves `node`; failing that, turns round one that reaches it.
    fn leave(&mut self, node: NodeId) -> Option<Piece> {
        let rank = self.free_at(node).min_by_key(|&rank| self.segments[rank].ends()[0] != node)?;
        self.taken[rank] = true;
        let segment = self.segments[rank];
        Some(if segment.ends()[0] == node { segment } else { segment.backwards() })
    }

    /// Goes on from `start` until it comes to `goal` or to a dead end.
    fn walk(&mut self, start: NodeId, goal: NodeId) -> Vec<Piece> {
        let (mut path, mut node) = (Vec::new(), start);
        while let Some(segment) = self.leave(node) {
            node = segment.ends()[1];
            path.push(segment);
            if node == goal {
                break;
            }
        }
        path
    }
}

/// The segments as loops and open lines. Each loop begins with the earliest segment at its first node in `starts`.
pub(crate) fn chained(segments: &[Piece], starts: &[NodeId]) -> Vec<Piece> {
    let mut network = Network::new(segments);
    let mut chain = Vec::with_capacity(segments.len());
    for &node in starts {
        while let Some(first) = { network.free_at(node).next() } {
            network.taken[first] = true;
            let [start, end] = segments[first].ends();
            let ahead = network.walk(end, start);
            if ahead.last().is_none_or(|last| last.ends()[1] != start) {
                chain.extend(network.walk(start, start).iter().rev().map(Piece::backwards));
            }
            chain.push(segments[first]);
            chain.extend(ahead);
        }
    }
    chain
}

/// The part of a line from one node to another. It follows the line's own direction where that leads there.
pub fn line_between(line: &Mesh, start: NodeId, goal: NodeId, nodes: &Nodes) -> Result<Mesh> {
    if line.zones().iter().any(|zone| zone.kind().dimension() != 1 || zone.kind().is_link()) {
        return Err(EditError::WrongCells("segments"));
    }
    let segments = coloured_cells(line).map(|(kind, cell, colour)| Piece::new(kind, cell.iter().copied(), colour));
    let segments: Vec<_> = segments.collect();
    let mut network = Network::new(&segments);
    if let Some(&stray) = [start, goal].iter().find(|node| !network.at_node.contains_key(node)) {
        return Err(EditError::NotOnLine(nodes.describe(stray)));
    }
    let (mut path, mut node): (Vec<Piece>, _) = (Vec::new(), start);
    loop {
        path.extend(network.walk(node, goal));
        if path.last().is_some_and(|last| last.ends()[1] == goal) {
            return Ok(mesh_of(path));
        }
        // A dead end: go back to the last node that has a branch left.
        loop {
            node = path.pop().ok_or_else(|| EditError::NoPath(nodes.describe(start), nodes.describe(goal)))?.ends()[0];
            if network.free_at(node).next().is_some() {
                break;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use gibi_mesh::CellKind::Seg2;

    use super::*;
    use crate::edit::samples::{grid, ids, mesh};

    #[test]
    fn a_part_of_a_loop_goes_its_way_and_a_part_of_an_open_line_may_go_back() {
        let nodes = grid(&[2, 2]).1;
        let part = |line: &[u32], from, to| line_between(&mesh(Seg2, line), NodeId(from), NodeId(to), &nodes);
        assert_eq!(ids(&part(&[0, 1, 1, 2, 2, 3, 3, 0], 2, 1).unwrap()), [2, 3, 3, 0, 0, 1]);
        assert_eq!(ids(&part(&[0, 1, 1, 2, 2, 3], 2, 0).unwrap()), [2, 1, 1, 0]);
        assert!(part(&[0, 1, 2, 3], 0, 3).is_err());
    }
}
