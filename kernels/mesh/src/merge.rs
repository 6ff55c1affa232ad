//! Merging nodes in every object at once, so that no operation ever meets a node that is gone.

use std::any::Any;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{NodeId, NodeSet, Nodes};

/// Data that holds nodes.
pub trait FollowsMerge: Sized {
    /// The data after the merge, or `None` if it holds no merged node. It passes every node it holds to `merge`.
    fn after(&self, merge: &mut NodeMerge) -> Option<Self>;
}

type Erased = Arc<dyn Any + Send + Sync>;

/// Which nodes give way to which. What was shared before the merge is still shared after it.
pub struct NodeMerge {
    survivors: Vec<NodeId>,
    ranked: Vec<NodeId>,
    in_use: Vec<bool>,
    /// By address: the old value, kept so that its address is not reused, and its successor.
    visited: FxHashMap<usize, (Erased, Option<Erased>)>,
    replacements: usize,
}

impl NodeMerge {
    /// A merge of nothing yet. The `ranked` nodes will get the first numbers, in that order.
    pub fn new(nodes: &Nodes, ranked: Vec<NodeId>) -> Self {
        Self {
            survivors: (0..nodes.count() as u32).map(NodeId).collect(),
            ranked,
            in_use: vec![false; nodes.count()],
            visited: FxHashMap::default(),
            replacements: 0,
        }
    }

    /// Makes `lost` give way to `kept`. Multipliers are never merged.
    pub fn join(&mut self, lost: NodeId, kept: NodeId) {
        if !lost.is_multiplier() && !kept.is_multiplier() {
            let (lost, kept) = (self.survivor(lost), self.survivor(kept));
            self.survivors[lost.index()] = kept;
        }
    }

    pub fn survivor(&self, mut node: NodeId) -> NodeId {
        while let Some(&next) = self.survivors.get(node.index()).filter(|&&next| next != node) {
            node = next;
        }
        node
    }

    /// The survivor of a node that some object holds.
    pub fn node(&mut self, node: NodeId) -> NodeId {
        let survivor = self.survivor(node);
        if let Some(in_use) = self.in_use.get_mut(survivor.index()) {
            *in_use = true;
        }
        self.replacements += usize::from(survivor != node);
        survivor
    }

    /// The survivors of `nodes`, unless they all survive.
    pub fn nodes(&mut self, nodes: &[NodeId]) -> Option<Vec<NodeId>> {
        let changed = nodes.iter().fold(false, |changed, &node| changed | (self.node(node) != node));
        changed.then(|| nodes.iter().map(|&node| self.survivor(node)).collect())
    }

    /// The successor of a shared value, which is the value itself if the merge leaves it alone.
    pub fn shared<T: FollowsMerge + Send + Sync + 'static>(&mut self, value: &Arc<T>) -> Arc<T> {
        let address = Arc::as_ptr(value) as usize;
        if !self.visited.contains_key(&address) {
            let successor = value.after(self).map(|successor| Arc::new(successor) as Erased);
            self.visited.insert(address, (value.clone(), successor));
        }
        let successor = self.visited[&address].1.clone().and_then(|successor| successor.downcast().ok());
        self.replacements += usize::from(successor.is_some());
        successor.unwrap_or_else(|| value.clone())
    }

    /// What `rebuild` returns, if it met a merged node on its way.
    pub fn if_changed<T>(&mut self, rebuild: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let before = self.replacements;
        let rebuilt = rebuild(self);
        (self.replacements != before).then_some(rebuilt)
    }

    pub(crate) fn ranked(&self) -> &[NodeId] {
        &self.ranked
    }

    pub fn nodes_in_use(&self) -> impl Iterator<Item = NodeId> {
        (0..).zip(&self.in_use).filter(|&(_, &in_use)| in_use).map(|(id, _)| NodeId(id))
    }
}

impl FollowsMerge for NodeSet {
    fn after(&self, merge: &mut NodeMerge) -> Option<Self> {
        Arc::into_inner(NodeSet::new(merge.nodes(self.ids())?))
    }
}
