//! The edges and faces of cells, and those of them that bound a mesh.

use std::cmp::Reverse;

use gibi_mesh::{CellKind, Cells, Colour, Mesh, NodeId, Nodes, SubCell};
use rustc_hash::FxHashMap;

use super::chain::chained;

/// An edge or a face, as the first cell that has it sees it.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    pub kind: CellKind,
    pub colour: Colour,
    nodes: [NodeId; 9],
}

/// The same for all the cells that share an edge or a face.
pub(crate) type Key = [NodeId; 4];

const NO_NODE: NodeId = NodeId(u32::MAX);

impl Piece {
    pub fn new(kind: CellKind, nodes: impl IntoIterator<Item = NodeId>, colour: Colour) -> Self {
        let mut piece = Self { kind, colour, nodes: [NO_NODE; 9] };
        piece.nodes.iter_mut().zip(nodes).for_each(|(slot, node)| *slot = node);
        piece
    }

    pub fn of(part: &SubCell, cell: &[NodeId], colour: Colour) -> Self {
        Self::new(part.kind, part.nodes.iter().map(|&local| cell[local]), colour)
    }

    pub fn nodes(&self) -> &[NodeId] {
        &self.nodes[..self.kind.node_count()]
    }

    pub fn ends(&self) -> [NodeId; 2] {
        [self.nodes[0], self.nodes[self.kind.node_count() - 1]]
    }

    pub fn backwards(&self) -> Self {
        Self::new(self.kind, self.nodes().iter().rev().copied(), self.colour)
    }

    /// A piece that has collapsed has no key. Middle nodes tell apart two arcs between the same corners.
    pub fn key(&self) -> Option<Key> {
        let (mut key, mut count) = ([NO_NODE; 4], 0);
        for &corner in self.kind.corners() {
            if count < key.len() && !key.contains(&self.nodes[corner]) {
                key[count] = self.nodes[corner];
                count += 1;
            }
        }
        key.sort_unstable();
        if self.kind == CellKind::Seg3 {
            key[3] = self.nodes[1];
        }
        (count > self.kind.dimension()).then_some(key)
    }
}

/// Gathers cells of any kinds into zones, in order of first appearance.
#[derive(Default)]
pub(crate) struct MeshBuilder(Vec<(CellKind, Vec<NodeId>, Vec<Colour>)>);

impl MeshBuilder {
    pub fn push(&mut self, kind: CellKind, cell: impl IntoIterator<Item = NodeId>, colour: Colour) {
        let rank = self.0.iter().position(|zone| zone.0 == kind).unwrap_or_else(|| {
            self.0.push((kind, Vec::new(), Vec::new()));
            self.0.len() - 1
        });
        self.0[rank].1.extend(cell);
        self.0[rank].2.push(colour);
    }

    pub fn finish(self) -> Mesh {
        Mesh::new(self.0.into_iter().map(|(kind, nodes, colours)| Cells::with_colours(kind, nodes, colours)))
    }
}

pub(super) fn mesh_of(pieces: impl IntoIterator<Item = Piece>) -> Mesh {
    let mut builder = MeshBuilder::default();
    pieces.into_iter().for_each(|piece| builder.push(piece.kind, piece.nodes().iter().copied(), piece.colour));
    builder.finish()
}

pub(crate) fn coloured_cells(mesh: &Mesh) -> impl Iterator<Item = (CellKind, &[NodeId], Colour)> {
    mesh.zones().iter().flat_map(|zone| zone.iter().zip(zone.colours()).map(|(cell, &hue)| (zone.kind(), cell, hue)))
}

/// The edges or the faces of the plain cells of one dimension.
fn pieces(mesh: &Mesh, dimension: usize, parts: fn(CellKind) -> &'static [SubCell]) -> impl Iterator<Item = Piece> {
    coloured_cells(mesh)
        .filter(move |(kind, ..)| kind.dimension() == dimension && !kind.is_link())
        .flat_map(move |(kind, cell, colour)| parts(kind).iter().map(move |part| Piece::of(part, cell, colour)))
}

/// Each distinct piece with the number of times that it comes, in order of first appearance.
fn counted(pieces: impl Iterator<Item = Piece>) -> Vec<(Piece, usize)> {
    let mut ranks = FxHashMap::default();
    let mut distinct = Vec::new();
    for (key, piece) in pieces.filter_map(|piece| Some((piece.key()?, piece))) {
        let rank = *ranks.entry(key).or_insert(distinct.len());
        if rank == distinct.len() {
            distinct.push((piece, 0));
        }
        distinct[rank].1 += 1;
    }
    distinct
}

/// Which edges of a surface make its contour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Border {
    /// Those of one cell only.
    Outer,
    /// Those where three cells or more meet.
    Inner,
    Both,
}

/// The border of the surface cells, chained into loops that run as the cells do.
pub fn contour(mesh: &Mesh, border: Border) -> Mesh {
    if let ([given], Border::Outer) = (mesh.sides(), border)
        && given.zones().iter().all(|zone| zone.kind().dimension() == 1)
    {
        return Mesh::clone(given);
    }
    let is_kept = |count: usize| match border {
        Border::Outer => count == 1,
        Border::Inner => count > 2,
        Border::Both => count != 2,
    };
    let edges = counted(pieces(mesh, 2, CellKind::edges));
    let edges: Vec<_> = edges.into_iter().filter(|&(_, count)| is_kept(count)).map(|(edge, _)| edge).collect();
    mesh_of(chained(&edges, mesh.node_set().ids()))
}

/// The faces that belong to one volume cell only, and the surface cells. Triangles come first.
///
/// Normals point into the cells whose Jacobian is positive.
pub fn skin(mesh: &Mesh, nodes: &Nodes) -> Mesh {
    let outer = counted(pieces(mesh, 3, CellKind::faces)).into_iter().filter(|&(_, count)| count == 1);
    distinct_faces(outer.map(|(face, _)| face).chain(pieces(mesh, 2, CellKind::faces)), nodes)
}

/// Every face once, in the order of [`skin`].
pub fn all_faces(mesh: &Mesh, nodes: &Nodes) -> Mesh {
    distinct_faces(pieces(mesh, 3, CellKind::faces).chain(pieces(mesh, 2, CellKind::faces)), nodes)
}

fn distinct_faces(faces: impl Iterator<Item = Piece>, nodes: &Nodes) -> Mesh {
    let mut faces: Vec<_> = counted(faces).into_iter().map(|(face, _)| face).collect();
    faces.sort_by_cached_key(|face| {
        let sum: u64 = face.nodes().iter().map(|&node| u64::from(nodes.number(node))).sum();
        (face.kind.corners().len(), face.kind, Reverse(sum))
    });
    mesh_of(faces)
}

/// Every edge once. A link also gives the segments between its facing corners.
pub fn all_edges(mesh: &Mesh) -> Mesh {
    let mut edges = Vec::new();
    for (kind, cell, colour) in coloured_cells(mesh) {
        let plain = side_kind(kind);
        for side in cell.chunks_exact(plain.node_count()) {
            edges.extend(plain.edges().iter().map(|edge| Piece::of(edge, side, colour)));
        }
        for &corner in plain.corners().iter().filter(|_| kind.is_link()) {
            let facing = if kind.dimension() == 1 { cell.len() - 1 - corner } else { cell.len() / 2 + corner };
            edges.push(Piece::new(CellKind::Seg2, [cell[corner], cell[facing]], colour));
        }
    }
    mesh_of(counted(edges.into_iter()).into_iter().map(|(edge, _)| edge))
}

/// The kind of each of the two sides of a link; any other cell is its own only side.
pub(super) fn side_kind(kind: CellKind) -> CellKind {
    if kind.is_link() { CellKind::of(kind.shape(), kind.degree()) } else { kind }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::samples::{grid, ids, mesh};

    #[test]
    fn a_contour_starts_at_the_first_node_and_runs_as_the_cells_do() {
        assert_eq!(ids(&contour(&grid(&[2, 1]).0, Border::Outer)), [0, 1, 1, 2, 2, 5, 5, 4, 4, 3, 3, 0]);
    }

    #[test]
    fn a_contour_stays_a_chain_across_cells_that_turn_the_other_way() {
        let mirrored = mesh(CellKind::Qua4, &[0, 1, 4, 3, 2, 1, 4, 5]);
        assert_eq!(ids(&contour(&mirrored, Border::Outer)), [0, 1, 1, 2, 2, 5, 5, 4, 4, 3, 3, 0]);
    }

    #[test]
    fn three_surfaces_meet_on_an_inner_border() {
        let fan = mesh(CellKind::Tri3, &[0, 1, 2, 0, 1, 3, 0, 1, 4]);
        assert_eq!(ids(&contour(&fan, Border::Inner)), [0, 1]);
        assert_eq!(contour(&fan, Border::Both).cell_count(), 7);
    }

    #[test]
    fn a_block_has_the_expected_counts_of_faces_and_edges() {
        let (block, nodes) = grid(&[2, 3, 4]);
        assert_eq!(skin(&block, &nodes).cell_count(), 2 * (6 + 8 + 12));
        assert_eq!(all_faces(&block, &nodes).cell_count(), 3 * 12 + 4 * 8 + 5 * 6);
        assert_eq!(all_edges(&block).cell_count(), 2 * 20 + 3 * 15 + 4 * 12);
        assert!(contour(&skin(&block, &nodes), Border::Both).is_empty());
    }
}
