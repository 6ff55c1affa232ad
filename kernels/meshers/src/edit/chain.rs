//! Putting segments end to end.

use gibi_mesh::NodeId;
use rustc_hash::FxHashMap;

use super::boundary::Piece;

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
pub(super) fn chained(segments: &[Piece], starts: &[NodeId]) -> Vec<Piece> {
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
