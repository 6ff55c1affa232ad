//! Opening a mesh along a line, and joining the faces that lie against each other.

use gibi_mesh::vector::{cross, distance, sub};
use gibi_mesh::{CellKind, Cells, Colour, Mesh, NodeId, Nodes};
use rstar::RTree;
use rstar::primitives::GeomWithData;
use rustc_hash::{FxHashMap, FxHashSet};

use super::EditError;
use super::adjacency::facets;
use super::boundary::{MeshBuilder, Piece, coloured_cells};
use super::error::Result;
use super::measure::mean_position;

/// A plane mesh whose cells on the right of a line rest on twins of its nodes; and the twin line.
///
/// An end of the line that lies inside the mesh stays single, as the tip of a crack does.
pub fn slit(mesh: &Mesh, line: &Mesh, nodes: &mut Nodes) -> Result<(Mesh, Mesh)> {
    let cells: Vec<_> = mesh.cells().map(|(_, cell)| cell).collect();
    let edges: FxHashMap<_, _> = facets(mesh).into_iter().map(|facet| (facet.piece.key(), facet)).collect();
    let mut cut = FxHashSet::default();
    // A node of the line with a cell that has it, for the left side and then the right.
    let mut sides = [Vec::new(), Vec::new()];
    for (kind, segment, colour) in coloured_cells(line) {
        if kind.dimension() != 1 || kind.is_link() {
            return Err(EditError::WrongCells("segments"));
        }
        let piece = Piece::new(kind, segment.iter().copied(), colour);
        let edge = edges.get(&piece.key()).ok_or_else(|| EditError::NotAnEdge(nodes.describe(segment[0])))?;
        let [start, end] = piece.ends().map(|node| nodes.position(node));
        for cell in &edge.cells {
            let is_right = cross(sub(end, start), sub(mean_position(cells[cell.rank], nodes), start))[2] < 0.0;
            sides[usize::from(is_right)].extend(segment.iter().map(|&node| (node, cell.rank)));
        }
        cut.insert(piece.key());
    }
    let mut across: FxHashMap<_, Vec<usize>> = FxHashMap::default();
    for edge in edges.iter().filter(|(key, _)| !cut.contains(key)).map(|(_, edge)| edge) {
        for node in edge.piece.ends().into_iter().filter(|&node| line.node_set().contains(node)) {
            for cell in &edge.cells {
                across.entry((node, cell.rank)).or_default().extend(edge.cells.iter().map(|other| other.rank));
            }
        }
    }
    let [left, right] = sides.map(|mut waiting| {
        let mut reached = FxHashSet::default();
        while let Some((node, rank)) = waiting.pop() {
            if reached.insert((node, rank)) {
                waiting.extend(across.get(&(node, rank)).into_iter().flatten().map(|&other| (node, other)));
            }
        }
        reached
    });
    let tips: FxHashSet<_> = left.intersection(&right).map(|&(node, _)| node).collect();
    let doubled = line.nodes_cell_by_cell();
    let doubled = doubled.ids().iter().filter(|node| !tips.contains(node));
    let twins: FxHashMap<_, _> =
        doubled.map(|&node| (node, nodes.add(nodes.position(node), nodes.density(node)))).collect();
    let twin = |node: NodeId| twins.get(&node).copied().unwrap_or(node);
    let mut opened = MeshBuilder::default();
    for (rank, (kind, cell, colour)) in coloured_cells(mesh).enumerate() {
        opened.push(
            kind,
            cell.iter().map(|&node| if right.contains(&(node, rank)) { twin(node) } else { node }),
            colour,
        );
    }
    Ok((opened.finish(), Mesh::new(line.zones().iter().map(|zone| zone.with_nodes(twin)))))
}

/// A link between every two free edges, or free faces, whose nodes lie within `tolerance` of each other.
///
/// The first side of a link is that of the earlier cell, and its normal looks into that cell if its Jacobian is positive.
pub fn links_between_parts(mesh: &Mesh, tolerance: f64, colour: Colour, nodes: &Nodes) -> Result<Mesh> {
    if mesh.zones().iter().any(|zone| zone.kind().dimension() < 2 || zone.kind().has_centres()) {
        return Err(EditError::WrongCells("surface or volume cells"));
    }
    let free: Vec<_> =
        facets(mesh).into_iter().filter(|facet| facet.cells.len() == 1).map(|facet| facet.piece).collect();
    let centres =
        free.iter().zip(0..).map(|(piece, rank)| GeomWithData::new(mean_position(piece.nodes(), nodes), rank));
    let tree = RTree::bulk_load(centres.collect());
    let mut links = Vec::new();
    for (rank, first) in free.iter().enumerate() {
        let facing = |other: &Piece| {
            let opposite = |&node: &NodeId| {
                let gap = |candidate: &NodeId| distance(nodes.position(node), nodes.position(*candidate));
                other
                    .nodes()
                    .iter()
                    .copied()
                    .min_by(|a, b| gap(a).total_cmp(&gap(b)))
                    .filter(|best| gap(best) <= tolerance)
            };
            first.nodes().iter().map(opposite).collect::<Option<Vec<_>>>().filter(|_| other.kind == first.kind)
        };
        let near = tree.locate_within_distance(mean_position(first.nodes(), nodes), tolerance * tolerance);
        let matches =
            near.filter(|near| near.data > rank).filter_map(|near| Some((near.data, facing(&free[near.data])?)));
        let mut kinds = CellKind::ALL.iter().copied().filter(|kind| kind.is_link());
        let kind = kinds.find(|kind| (kind.shape(), kind.degree()) == (first.kind.shape(), first.kind.degree()));
        if let Some(((_, mut second), kind)) = matches.min().zip(kind) {
            if kind.dimension() == 1 {
                second.reverse();
            }
            links.push(Cells::new(kind, [first.nodes(), &second].concat(), colour));
        }
    }
    Ok(Mesh::new(links))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::samples::{grid, ids, mesh};

    #[test]
    fn a_crack_opens_at_the_border_but_not_at_its_tip_and_links_close_it() {
        let (plate, mut nodes) = grid(&[2, 2]);
        let (opened, lip) = slit(&plate, &mesh(CellKind::Seg2, &[3, 4]), &mut nodes).unwrap();
        assert_eq!(ids(&lip), [9, 4]);
        assert_eq!(ids(&opened), [0, 1, 4, 9, 1, 2, 5, 4, 3, 4, 7, 6, 4, 5, 8, 7]);
        assert_eq!(ids(&links_between_parts(&opened, 1e-6, Colour::default(), &nodes).unwrap()), [4, 9, 3, 4]);
    }
}
