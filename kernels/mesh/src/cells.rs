//! Cells of one kind: a zone of a mesh, a model or a field.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use crate::{CellKind, Colour, FollowsMerge, NodeId, NodeMerge, NodeSet};

#[derive(Debug)]
pub struct Cells {
    kind: CellKind,
    count: usize,
    ends: Option<(NodeId, NodeId)>,
    /// A concatenation is laid out only when it is first read, so a loop of appends takes linear time.
    parts: Mutex<Vec<Arc<Cells>>>,
    storage: OnceLock<Storage>,
    node_set: OnceLock<Arc<NodeSet>>,
    ranks: OnceLock<FxHashMap<Box<[NodeId]>, u32>>,
}

#[derive(Debug, Default)]
struct Storage {
    nodes: Vec<NodeId>,
    colours: Vec<Colour>,
}

impl Cells {
    /// `nodes` holds the nodes of the first cell, then those of the second, and so on.
    pub fn new(kind: CellKind, nodes: Vec<NodeId>, colour: Colour) -> Arc<Self> {
        let colours = vec![colour; nodes.len() / kind.node_count()];
        Self::with_colours(kind, nodes, colours)
    }

    pub fn with_colours(kind: CellKind, nodes: Vec<NodeId>, colours: Vec<Colour>) -> Arc<Self> {
        Arc::new(Self::stored(kind, Storage { nodes, colours }))
    }

    /// Cells from a file, with the set of their nodes that fields share. There are none if the parts do not fit.
    pub fn checked(kind: CellKind, colours: Vec<Colour>, nodes: Vec<NodeId>, set: Arc<NodeSet>) -> Option<Self> {
        let fits = nodes.len() == colours.len() * kind.node_count() && nodes.iter().all(|&node| set.contains(node));
        let mut cells = fits.then(|| Self::stored(kind, Storage { nodes, colours }))?;
        cells.node_set = set.into();
        Some(cells)
    }

    fn stored(kind: CellKind, storage: Storage) -> Self {
        assert_eq!(storage.nodes.len(), storage.colours.len() * kind.node_count());
        let ends = storage.nodes.first().copied().zip(storage.nodes.last().copied());
        let mut cells = Self::unread(kind, storage.colours.len(), ends, Vec::new());
        cells.storage = storage.into();
        cells
    }

    fn unread(kind: CellKind, count: usize, ends: Option<(NodeId, NodeId)>, parts: Vec<Arc<Cells>>) -> Self {
        let (storage, node_set, ranks) = Default::default();
        Self { kind, count, ends, parts: Mutex::new(parts), storage, node_set, ranks }
    }

    /// One POI1 on each node. It shares the set, so fields made on it share their support.
    pub fn points(nodes: &Arc<NodeSet>, colour: Colour) -> Arc<Self> {
        let cells = Self::new(CellKind::Poi1, nodes.ids().to_vec(), colour);
        cells.node_set.get_or_init(|| nodes.clone());
        cells
    }

    /// These cells, then those of `next`, which are of the same kind. It takes constant time.
    pub fn followed_by(self: &Arc<Self>, next: &Arc<Self>) -> Arc<Self> {
        assert_eq!(self.kind, next.kind);
        let (Some((first, _)), Some((_, last))) = (self.ends, next.ends) else {
            return if self.is_empty() { next.clone() } else { self.clone() };
        };
        Arc::new(Self::unread(
            self.kind,
            self.count + next.count,
            Some((first, last)),
            vec![self.clone(), next.clone()],
        ))
    }

    #[inline]
    pub fn kind(&self) -> CellKind {
        self.kind
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.count
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// The first node of the first cell and the last node of the last.
    pub fn ends(&self) -> Option<(NodeId, NodeId)> {
        self.ends
    }

    /// The nodes of all cells, cell after cell.
    #[inline]
    pub fn connectivity(&self) -> &[NodeId] {
        &self.storage().nodes
    }

    pub fn colours(&self) -> &[Colour] {
        &self.storage().colours
    }

    #[inline]
    pub fn cell(&self, rank: usize) -> &[NodeId] {
        let size = self.kind.node_count();
        &self.connectivity()[rank * size..][..size]
    }

    pub fn iter(&self) -> std::slice::ChunksExact<'_, NodeId> {
        self.connectivity().chunks_exact(self.kind.node_count())
    }

    /// The distinct nodes: the first node of every cell, then the second of every cell, and so on.
    pub fn node_set(&self) -> &Arc<NodeSet> {
        self.node_set.get_or_init(|| {
            NodeSet::new((0..self.kind.node_count()).flat_map(|local| self.iter().map(move |cell| cell[local])))
        })
    }

    /// The cells of the given ranks, in that order.
    pub fn selection(&self, ranks: impl IntoIterator<Item = usize>) -> Arc<Self> {
        let mut storage = Storage::default();
        for rank in ranks {
            storage.nodes.extend_from_slice(self.cell(rank));
            storage.colours.push(self.colours()[rank]);
        }
        Arc::new(Self::stored(self.kind, storage))
    }

    /// The same cells and colours on other nodes.
    pub fn with_nodes(&self, image: impl FnMut(NodeId) -> NodeId) -> Arc<Self> {
        Self::with_colours(self.kind, self.connectivity().iter().copied().map(image).collect(), self.colours().to_vec())
    }

    /// The same cells in the same order, whatever their colours.
    #[inline]
    pub fn same_as(&self, other: &Cells) -> bool {
        std::ptr::eq(self, other)
            || (self.kind == other.kind && self.ends == other.ends && self.connectivity() == other.connectivity())
    }

    /// The rank of the first cell that has these nodes in this order.
    pub fn rank_of(&self, cell: &[NodeId]) -> Option<usize> {
        let ranks = self
            .ranks
            .get_or_init(|| (0..self.count).rev().map(|rank| (self.cell(rank).into(), rank as u32)).collect());
        ranks.get(cell).map(|&rank| rank as usize)
    }

    /// For each cell found in both, its rank here and its rank in `other`, in the order of this zone.
    pub fn shared_with(&self, other: &Cells) -> Vec<(usize, usize)> {
        if self.kind != other.kind {
            return Vec::new();
        }
        self.iter().enumerate().filter_map(|(rank, cell)| Some((rank, other.rank_of(cell)?))).collect()
    }

    #[inline]
    fn storage(&self) -> &Storage {
        if let Some(storage) = self.storage.get() {
            return storage;
        }
        let storage = self.storage.get_or_init(|| self.lay_out());
        self.parts.lock().unwrap_or_else(PoisonError::into_inner).clear();
        storage
    }

    fn lay_out(&self) -> Storage {
        let parts_of = |cells: &Cells| cells.parts.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let mut whole = Storage::default();
        let mut waiting: Vec<_> = parts_of(self).into_iter().rev().collect();
        while let Some(part) = waiting.pop() {
            // Parts are dropped only once the storage is set, so read them first.
            let inner = parts_of(&part);
            if let Some(storage) = part.storage.get() {
                whole.nodes.extend_from_slice(&storage.nodes);
                whole.colours.extend_from_slice(&storage.colours);
            } else {
                waiting.extend(inner.into_iter().rev());
            }
        }
        whole
    }

    fn take_parts(&mut self) -> Vec<Arc<Cells>> {
        std::mem::take(self.parts.get_mut().unwrap_or_else(PoisonError::into_inner))
    }
}

impl Drop for Cells {
    /// A long chain of appends would overflow the stack if it were dropped recursively.
    fn drop(&mut self) {
        let mut waiting = self.take_parts();
        while let Some(part) = waiting.pop() {
            if let Some(mut last_holder) = Arc::into_inner(part) {
                waiting.append(&mut last_holder.take_parts());
            }
        }
    }
}

impl FollowsMerge for Cells {
    fn after(&self, merge: &mut NodeMerge) -> Option<Self> {
        let nodes = merge.nodes(self.connectivity())?;
        Some(Self::stored(self.kind, Storage { nodes, colours: self.colours().to_vec() }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn segment(from: u32) -> Arc<Cells> {
        Cells::new(CellKind::Seg2, vec![NodeId(from), NodeId(from + 1)], Colour::default())
    }

    #[test]
    fn long_chains_of_appends_are_read_and_dropped() {
        let chain = || (1..200_000).fold(segment(0), |line, from| line.followed_by(&segment(from)));
        drop(chain());
        let line = chain();
        assert!(line.node_set().ids().iter().copied().eq((0..=200_000).map(NodeId)));
    }
}
