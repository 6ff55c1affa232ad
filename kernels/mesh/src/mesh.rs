use std::sync::{Arc, OnceLock};

use crate::{CellKind, Cells, Colour, FollowsMerge, NodeId, NodeMerge, NodeSet};

/// Zones of cells, one for each kind of cell.
#[derive(Clone, Debug, Default)]
pub struct Mesh {
    zones: Vec<Arc<Cells>>,
    /// What the mesher recorded: the sides or the contour of a surface, or the faces of a volume.
    sides: Vec<Arc<Mesh>>,
    node_set: OnceLock<Arc<NodeSet>>,
}

impl Mesh {
    /// Zones of one kind are concatenated, in order of first appearance. Empty ones are kept only if all are empty.
    pub fn new(parts: impl IntoIterator<Item = Arc<Cells>>) -> Self {
        let mut zones: Vec<Arc<Cells>> = Vec::new();
        for part in parts {
            match zones.iter_mut().find(|zone| zone.kind() == part.kind()) {
                Some(zone) => *zone = zone.followed_by(&part),
                None => zones.push(part),
            }
        }
        if zones.iter().any(|zone| !zone.is_empty()) {
            zones.retain(|zone| !zone.is_empty());
        }
        Self { zones, ..Self::default() }
    }

    /// One POI1 on each node.
    pub fn points(nodes: &Arc<NodeSet>, colour: Colour) -> Self {
        Self::new([Cells::points(nodes, colour)])
    }

    pub fn point(node: NodeId, colour: Colour) -> Self {
        Self::new([Cells::new(CellKind::Poi1, vec![node], colour)])
    }

    pub fn with_sides(self, sides: Vec<Arc<Mesh>>) -> Self {
        Self { sides, ..self }
    }

    pub fn zones(&self) -> &[Arc<Cells>] {
        &self.zones
    }

    pub fn sides(&self) -> &[Arc<Mesh>] {
        &self.sides
    }

    pub fn cell_count(&self) -> usize {
        self.zones.iter().map(|zone| zone.len()).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.cell_count() == 0
    }

    /// Every cell with its kind, zone after zone.
    pub fn cells(&self) -> impl Iterator<Item = (CellKind, &[NodeId])> {
        self.zones.iter().flat_map(|zone| zone.iter().map(|cell| (zone.kind(), cell)))
    }

    /// The distinct nodes, zone after zone, each in the order of [`Cells::node_set`].
    pub fn node_set(&self) -> &Arc<NodeSet> {
        self.node_set.get_or_init(|| NodeSet::union_of(self.zones.iter().map(|zone| zone.node_set())))
    }

    /// The distinct nodes in order of first appearance, cell by cell.
    pub fn nodes_cell_by_cell(&self) -> Arc<NodeSet> {
        NodeSet::new(self.zones.iter().flat_map(|zone| zone.connectivity().iter().copied()))
    }
}

impl FollowsMerge for Mesh {
    fn after(&self, merge: &mut NodeMerge) -> Option<Self> {
        merge.if_changed(|merge| Self {
            zones: self.zones.iter().map(|zone| merge.shared(zone)).collect(),
            sides: self.sides.iter().map(|side| merge.shared(side)).collect(),
            node_set: OnceLock::new(),
        })
    }
}
