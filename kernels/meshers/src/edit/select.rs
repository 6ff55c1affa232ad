//! Choosing cells by their nodes.

use gibi_mesh::{CellKind, Cells, Colour, Mesh, NodeId, NodeSet};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// The cells that pass a test, in their order. A zone that passes whole stays shared.
pub fn cells_where(mesh: &Mesh, mut test: impl FnMut(CellKind, &[NodeId], Colour) -> bool) -> Mesh {
    Mesh::new(mesh.zones().iter().map(|zone| {
        let ranks = (0..zone.len()).filter(|&rank| test(zone.kind(), zone.cell(rank), zone.colours()[rank]));
        let ranks: Vec<_> = ranks.collect();
        if ranks.len() == zone.len() { zone.clone() } else { zone.selection(ranks) }
    }))
}

/// The cells of these ranks, counted over all zones, in this order within each zone.
pub fn cells_ranked(mesh: &Mesh, ranks: &[usize]) -> Mesh {
    let mut end = 0;
    Mesh::new(mesh.zones().iter().map(|zone| {
        let span = end..end + zone.len();
        end = span.end;
        zone.selection(ranks.iter().filter(|rank| span.contains(rank)).map(|rank| rank - span.start))
    }))
}

/// The cells that have all their nodes in the set if `strictly`, otherwise at least one.
pub fn cells_on_nodes(mesh: &Mesh, set: &NodeSet, strictly: bool) -> Mesh {
    let is_in = |&node: &NodeId| set.contains(node);
    cells_where(mesh, |_, cell, _| if strictly { cell.iter().all(is_in) } else { cell.iter().any(is_in) })
}

/// Cells are the same if they have the same kind and the same nodes, in any order.
pub(super) fn identity(kind: CellKind, cell: &[NodeId]) -> (CellKind, Vec<NodeId>) {
    let mut nodes = cell.to_vec();
    nodes.sort_unstable();
    (kind, nodes)
}

/// The cells of the first mesh that the second lacks, then those of the second that the first lacks.
pub fn symmetric_difference(first: &Mesh, second: &Mesh) -> Mesh {
    let only_in = |own: &Mesh, other: &Mesh| {
        let others: FxHashSet<_> = other.cells().map(|(kind, cell)| identity(kind, cell)).collect();
        cells_where(own, |kind, cell, _| !others.contains(&identity(kind, cell)))
    };
    Mesh::new(only_in(first, second).zones().iter().chain(only_in(second, first).zones()).cloned())
}

/// The cells of the first mesh that the second has too.
pub fn common_cells(first: &Mesh, second: &Mesh) -> Mesh {
    let others: FxHashSet<_> = second.cells().map(|(kind, cell)| identity(kind, cell)).collect();
    cells_where(first, |kind, cell, _| others.contains(&identity(kind, cell)))
}

/// Keeps the first of the cells that are the same.
pub fn without_duplicates(mesh: &Mesh) -> Mesh {
    let mut seen = FxHashSet::default();
    cells_where(mesh, |kind, cell, _| seen.insert(identity(kind, cell)))
}

/// The same cells and sides in one colour.
pub fn coloured(mesh: &Mesh, colour: Colour) -> Mesh {
    let zones = mesh.zones().iter().map(|zone| Cells::new(zone.kind(), zone.connectivity().to_vec(), colour));
    Mesh::new(zones).with_sides(mesh.sides().iter().map(|side| Arc::new(coloured(side, colour))).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::samples::{ids, mesh};

    #[test]
    fn the_difference_ignores_which_way_cells_run() {
        let (first, second) = (mesh(CellKind::Seg2, &[0, 1, 1, 2]), mesh(CellKind::Seg2, &[2, 1, 2, 3]));
        assert_eq!(ids(&symmetric_difference(&first, &second)), [0, 1, 2, 3]);
    }
}
