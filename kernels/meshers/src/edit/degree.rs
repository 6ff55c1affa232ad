//! Adding and dropping the nodes that are not corners.

use std::sync::Arc;

use gibi_mesh::vector::{add_scaled, mean};
use gibi_mesh::{CellKind, Cells, Mesh, NodeId, Nodes, shape_functions};
use rustc_hash::FxHashMap;

use super::boundary::side_kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Degree {
    Linear,
    Quadratic,
    /// With nodes at the centres of faces and cells too.
    Full,
}

impl Degree {
    pub fn of(kind: CellKind) -> Self {
        match kind.degree() {
            1 => Self::Linear,
            _ if kind.has_centres() => Self::Full,
            _ => Self::Quadratic,
        }
    }

    /// The kind of the same shape that comes nearest to this degree.
    fn applied_to(self, kind: CellKind) -> CellKind {
        let family = CellKind::ALL.iter().filter(|own| own.shape() == kind.shape() && own.is_link() == kind.is_link());
        family.copied().take(self as usize + 1).last().unwrap_or(kind)
    }
}

/// Some corners of a cell, one bit for each. It stands for the point at their centre.
pub(super) type CornerSet = u8;

pub(super) fn corner_sets(kind: CellKind) -> Vec<CornerSet> {
    kind.parents().iter().map(|parents| parents.iter().fold(0, |set, corner| set | 1 << corner)).collect()
}

/// Finds or makes the node at the centre of some corners, so that neighbouring cells share it.
pub(super) struct CentreNodes<'a> {
    nodes: &'a mut Nodes,
    known: FxHashMap<[NodeId; 8], NodeId>,
    sets: Vec<Vec<CornerSet>>,
}

impl<'a> CentreNodes<'a> {
    pub fn new(mesh: &Mesh, nodes: &'a mut Nodes) -> Self {
        let sets: Vec<_> = CellKind::ALL.iter().map(|&kind| corner_sets(kind)).collect();
        let mut known = FxHashMap::default();
        // Only cells of another kind can lack a node that a neighbour has.
        for (kind, cell) in mesh.cells().filter(|_| mesh.zones().len() > 1) {
            let plain = side_kind(kind);
            for side in cell.chunks_exact(plain.node_count()) {
                for (&set, &node) in sets[plain as usize].iter().zip(side).filter(|(set, _)| set.count_ones() > 1) {
                    known.entry(key(plain, side, set)).or_insert(node);
                }
            }
        }
        Self { nodes, known, sets }
    }

    pub fn node(&mut self, kind: CellKind, cell: &[NodeId], set: CornerSet) -> NodeId {
        if let Some(local) = self.sets[kind as usize].iter().position(|&own| own == set) {
            return cell[local];
        }
        let key = key(kind, cell, set);
        if key[0] == key[7] {
            return key[0];
        }
        *self.known.entry(key).or_insert_with(|| {
            let at = mean(members(set).map(|corner| kind.shape().corners()[corner]));
            let terms = shape_functions(kind, at).zip(cell);
            let position = terms.fold([0.0; 3], |sum, ((n, _), &node)| add_scaled(sum, n, self.nodes.position(node)));
            let densities: f64 = members(set).map(|corner| self.nodes.density(cell[kind.corners()[corner]])).sum();
            self.nodes.add(position, densities / f64::from(set.count_ones()))
        })
    }
}

fn members(set: CornerSet) -> impl Iterator<Item = usize> {
    (0..8).filter(move |corner| set >> corner & 1 == 1)
}

/// The distinct nodes of the corners in rising order, the last one repeated to fill the array.
fn key(kind: CellKind, cell: &[NodeId], set: CornerSet) -> [NodeId; 8] {
    let corners = || members(set).map(|corner| cell[kind.corners()[corner]]);
    let mut key = [corners().max().unwrap_or(cell[0]); 8];
    for (rank, node) in corners().enumerate() {
        if !key.contains(&node) {
            key[rank] = node;
        }
    }
    key.sort_unstable();
    key
}

/// The same cells with another degree. New nodes lie where the old cells put them, and are numbered cell by cell.
pub fn with_degree(mesh: &Mesh, degree: Degree, nodes: &mut Nodes) -> Mesh {
    rebuilt(mesh, degree, &mut CentreNodes::new(mesh, nodes))
}

fn rebuilt(mesh: &Mesh, degree: Degree, centres: &mut CentreNodes) -> Mesh {
    let zones: Vec<_> = mesh.zones().iter().map(|zone| rebuilt_zone(zone, degree, centres)).collect();
    let sides = mesh.sides().iter().map(|side| Arc::new(rebuilt(side, degree, centres)));
    Mesh::new(zones).with_sides(sides.collect())
}

fn rebuilt_zone(zone: &Arc<Cells>, degree: Degree, centres: &mut CentreNodes) -> Arc<Cells> {
    let kind = degree.applied_to(zone.kind());
    if kind == zone.kind() {
        return zone.clone();
    }
    let (plain, sets) = (side_kind(zone.kind()), corner_sets(side_kind(kind)));
    let mut nodes = Vec::with_capacity(zone.len() * kind.node_count());
    for side in zone.connectivity().chunks_exact(plain.node_count()) {
        nodes.extend(sets.iter().map(|&set| centres.node(plain, side, set)));
    }
    Cells::with_colours(kind, nodes, zone.colours().to_vec())
}

#[cfg(test)]
mod tests {
    use gibi_mesh::vector::distance;

    use super::*;
    use crate::edit::samples::{grid, ids, plain_kinds, reference_cell};

    #[test]
    fn new_nodes_lie_at_their_reference_coordinates() {
        let kinds = plain_kinds().filter(|kind| !kind.is_polygon());
        for (kind, degree) in kinds.flat_map(|kind| [(kind, Degree::Quadratic), (kind, Degree::Full)]) {
            let (cell, mut nodes) = reference_cell(kind);
            let raised = with_degree(&cell, degree, &mut nodes);
            let (raised_kind, raised_cell) = raised.cells().next().unwrap();
            assert_eq!(raised_kind.has_centres(), degree == Degree::Full && kind.dimension() > 1);
            for (&node, &at) in raised_cell.iter().zip(raised_kind.coordinates()) {
                assert!(distance(nodes.position(node), at) < 1e-14, "{kind}");
            }
        }
    }

    #[test]
    fn neighbours_share_their_new_nodes() {
        let (block, mut nodes) = grid(&[2, 3, 1]);
        let full = with_degree(&block, Degree::Full, &mut nodes);
        assert_eq!(full.node_set().len(), 5 * 7 * 3);
        assert_eq!(ids(&with_degree(&full, Degree::Linear, &mut nodes)), ids(&block));
    }
}
