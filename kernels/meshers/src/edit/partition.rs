//! Dividing a mesh into parts.

use gibi_mesh::{Mesh, NodeId, Nodes, Vec3};
use rustc_hash::FxHashMap;

use super::adjacency::{Facet, angle, bearing, bend, facets};
use super::boundary::{MeshBuilder, coloured_cells};
use super::measure::mean_position;

/// The cells that have the same label, for each label in order of first appearance.
fn grouped(mesh: &Mesh, labels: impl IntoIterator<Item = usize>) -> Vec<Mesh> {
    let mut ranks = FxHashMap::default();
    let mut parts: Vec<MeshBuilder> = Vec::new();
    for ((kind, cell, colour), label) in coloured_cells(mesh).zip(labels) {
        let rank = *ranks.entry(label).or_insert(parts.len());
        parts.resize_with(parts.len().max(rank + 1), MeshBuilder::default);
        parts[rank].push(kind, cell.iter().copied(), colour);
    }
    parts.into_iter().map(MeshBuilder::finish).collect()
}

/// The parts that pairs of cells tie together, by union-find.
fn tied(mesh: &Mesh, pairs: impl Iterator<Item = (usize, usize)>) -> Vec<Mesh> {
    fn root(parents: &mut [usize], mut rank: usize) -> usize {
        while parents[rank] != rank {
            parents[rank] = parents[parents[rank]];
            rank = parents[rank];
        }
        rank
    }
    let mut parents: Vec<_> = (0..mesh.cell_count()).collect();
    for (a, b) in pairs {
        let (a, b) = (root(&mut parents, a), root(&mut parents, b));
        parents[a.max(b)] = a.min(b);
    }
    grouped(mesh, (0..parents.len()).map(|rank| root(&mut parents, rank)))
}

/// The parts that share no node.
pub fn connected_parts(mesh: &Mesh) -> Vec<Mesh> {
    let mut owners = FxHashMap::default();
    let uses = mesh.cells().enumerate().flat_map(|(rank, (_, cell))| cell.iter().map(move |&node| (rank, node)));
    tied(mesh, uses.map(|(rank, node)| (rank, *owners.entry(node).or_insert(rank))))
}

/// What keeps apart two cells that share an end, an edge or a face.
#[derive(Default)]
pub struct Separators {
    /// A node where more than two segments meet.
    pub forks: bool,
    /// An edge where more than two surface cells meet.
    pub seams: bool,
    pub walls: Mesh,
    /// A bend of more than these degrees.
    pub sharpest: Option<f64>,
    /// Whether cells that turn opposite ways count as bent back.
    pub oriented: bool,
}

pub fn separated_parts(mesh: &Mesh, separators: &Separators, nodes: &Nodes) -> Vec<Mesh> {
    let mut walls: FxHashMap<NodeId, Vec<&[NodeId]>> = FxHashMap::default();
    for (_, wall) in separators.walls.cells() {
        wall.iter().for_each(|&node| walls.entry(node).or_default().push(wall));
    }
    let is_open = |Facet { piece, cells }: &Facet| {
        let branches = cells.len() > 2 && [separators.forks, separators.seams, false][piece.kind.dimension()];
        let holds = |wall: &&[NodeId]| piece.kind.corners().iter().all(|&local| wall.contains(&piece.nodes()[local]));
        !branches && !walls.get(&piece.nodes()[0]).is_some_and(|walls| walls.iter().any(holds))
    };
    let bearings: Vec<_> = mesh.cells().map(|(kind, cell)| bearing(kind, cell, nodes)).collect();
    let mut pairs = Vec::new();
    for facet in facets(mesh).into_iter().filter(is_open) {
        let limit = separators.sharpest.filter(|_| facet.piece.kind.dimension() < 2).unwrap_or(f64::INFINITY);
        for (place, &a) in facet.cells.iter().enumerate() {
            for &b in &facet.cells[..place] {
                let degrees =
                    if separators.oriented { angle(bearings[a.rank], bearings[b.rank]) } else { bend(&bearings, a, b) };
                pairs.extend((degrees <= limit).then_some((a.rank, b.rank)));
            }
        }
    }
    tied(mesh, pairs.into_iter())
}

/// Deals the cells out in turn, like cards. There are fewer parts if there are fewer cells.
pub fn dealt_parts(mesh: &Mesh, count: usize) -> Vec<Mesh> {
    grouped(mesh, (0..count).cycle())
}

/// Compact parts of equal sizes, by halving again and again across the longest extent.
pub fn balanced_parts(mesh: &Mesh, count: usize, nodes: &Nodes) -> Vec<Mesh> {
    fn halve(cells: &mut [(Vec3, usize)], count: usize, labels: &mut [usize]) {
        if count <= 1 {
            return cells.iter().for_each(|&(_, rank)| labels[rank] = cells[0].1);
        }
        let extent = |axis: usize| {
            let along = || cells.iter().map(|cell| cell.0[axis]);
            along().fold(f64::MIN, f64::max) - along().fold(f64::MAX, f64::min)
        };
        let axis = (0..3).max_by(|&a, &b| extent(a).total_cmp(&extent(b))).unwrap_or(0);
        cells.sort_by(|a, b| a.0[axis].total_cmp(&b.0[axis]));
        let (low, high) = cells.split_at_mut(cells.len() * (count / 2) / count);
        halve(low, count / 2, labels);
        halve(high, count - count / 2, labels);
    }
    let mut cells: Vec<_> = mesh.cells().map(|(_, cell)| mean_position(cell, nodes)).zip(0..).collect();
    let mut labels = vec![0; cells.len()];
    halve(&mut cells, count.min(mesh.cell_count()), &mut labels);
    grouped(mesh, labels)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::samples::grid;
    use crate::edit::skin;

    #[test]
    fn the_skin_of_a_block_parts_into_six_faces() {
        let (block, nodes) = grid(&[2, 3, 4]);
        let separators = Separators { sharpest: Some(20.0), ..Separators::default() };
        let mut sizes: Vec<_> =
            separated_parts(&skin(&block, &nodes), &separators, &nodes).iter().map(Mesh::cell_count).collect();
        sizes.sort_unstable();
        assert_eq!(sizes, [6, 6, 8, 8, 12, 12]);
    }

    #[test]
    fn a_square_is_balanced_into_four_squares() {
        let (square, nodes) = grid(&[4, 4]);
        let sizes: Vec<_> = balanced_parts(&square, 4, &nodes).iter().map(|part| part.node_set().len()).collect();
        assert_eq!(sizes, [9; 4]);
    }
}
