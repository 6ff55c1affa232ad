use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::NodeId;

/// Distinct nodes in a given order, with a quick way from a node to its rank.
#[derive(Debug, Default)]
pub struct NodeSet {
    ids: Vec<NodeId>,
    index: OnceLock<Index>,
}

#[derive(Debug)]
enum Index {
    Dense { first: u32, ranks: Vec<u32> },
    Sparse(FxHashMap<NodeId, u32>),
}

const ABSENT: u32 = u32::MAX;

impl NodeSet {
    /// Keeps the first appearance of each node.
    pub fn new(nodes: impl IntoIterator<Item = NodeId>) -> Arc<Self> {
        let mut seen = FxHashSet::default();
        Self::from_distinct(nodes.into_iter().filter(|&node| seen.insert(node)).collect())
    }

    pub fn from_distinct(ids: Vec<NodeId>) -> Arc<Self> {
        Arc::new(Self { ids, index: OnceLock::new() })
    }

    #[inline]
    pub fn ids(&self) -> &[NodeId] {
        &self.ids
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.ids.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ids.is_empty()
    }

    #[inline]
    pub fn rank(&self, node: NodeId) -> Option<usize> {
        match self.index.get_or_init(|| self.build_index()) {
            Index::Dense { first, ranks } => ranks.get(node.0.wrapping_sub(*first) as usize).filter(|&&r| r != ABSENT),
            Index::Sparse(ranks) => ranks.get(&node),
        }
        .map(|&rank| rank as usize)
    }

    pub fn contains(&self, node: NodeId) -> bool {
        self.rank(node).is_some()
    }

    /// The same nodes in the same order.
    #[inline]
    pub fn same_as(&self, other: &NodeSet) -> bool {
        std::ptr::eq(self, other) || self.ids == other.ids
    }

    /// The nodes of both. A set that holds the other is returned itself, so that supports stay shared.
    pub fn union(self: &Arc<Self>, other: &Arc<Self>) -> Arc<Self> {
        if self.same_as(other) {
            return self.clone();
        }
        let extra: Vec<_> = other.ids.iter().copied().filter(|&node| !self.contains(node)).collect();
        match self.len() + extra.len() {
            total if total == self.len() => self.clone(),
            total if total == other.len() => other.clone(),
            _ => Self::from_distinct([&self.ids[..], &extra].concat()),
        }
    }

    /// The nodes of all the sets, in order of first appearance.
    pub fn union_of<'a>(sets: impl IntoIterator<Item = &'a Arc<Self>>) -> Arc<Self> {
        let mut sets: Vec<_> = sets.into_iter().collect();
        sets.dedup_by(|a, b| Arc::ptr_eq(a, b));
        match sets[..] {
            [only] => only.clone(),
            _ => Self::new(sets.iter().flat_map(|set| set.ids.iter().copied())),
        }
    }

    fn build_index(&self) -> Index {
        let (first, last) = self.ids.iter().fold((u32::MAX, 0), |(low, high), id| (low.min(id.0), high.max(id.0)));
        let width = last.saturating_sub(first) as usize + 1;
        if width > 16 * self.len() + 256 {
            return Index::Sparse(self.ids.iter().copied().zip(0..).collect());
        }
        let mut ranks = vec![ABSENT; width];
        for (id, rank) in self.ids.iter().zip(0..) {
            ranks[(id.0 - first) as usize] = rank;
        }
        Index::Dense { first, ranks }
    }
}
