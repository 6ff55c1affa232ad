//! Cutting cells into cells of another kind.

use gibi_mesh::{CellKind, Mesh, NodeId, Nodes, Shape, check_size};

use super::boundary::{MeshBuilder, coloured_cells};
use super::degree::{CentreNodes, CornerSet, corner_sets};
use super::error::Result;
use super::{Degree, EditError, with_degree};

/// The corners of each piece of a cell.
type Pieces = Vec<Vec<CornerSet>>;

/// Each quadrangle as two triangles of its degree, cut along each diagonal in turn. Other cells stay.
pub fn triangles(mesh: &Mesh, nodes: &mut Nodes) -> Mesh {
    let mut count = 0;
    let cut_mesh = cut(mesh, nodes, |kind, _| {
        if let Shape::Polygon(sides) = kind.shape() {
            let fan = (0..sides).map(|rank| vec![1 << rank, 1 << ((rank + 1) % sides), CornerSet::MAX >> (8 - sides)]);
            return Some((CellKind::Tri3, fan.collect()));
        }
        (kind.shape() == Shape::Quadrangle).then(|| {
            count += 1;
            let halves = if count % 2 == 1 { [[1, 2, 4], [1, 4, 8]] } else { [[1, 2, 8], [2, 4, 8]] };
            (CellKind::of(Shape::Triangle, kind.degree()), halves.map(Vec::from).into())
        })
    });
    let is_surface = mesh.zones().iter().all(|zone| zone.kind().dimension() == 2);
    cut_mesh.with_sides(if is_surface { mesh.sides().to_vec() } else { Vec::new() })
}

/// Each volume cell as tetrahedra of its degree. Other cells stay.
pub fn tetrahedra(mesh: &Mesh, nodes: &mut Nodes) -> Mesh {
    cut(mesh, nodes, |kind, cell| {
        (kind.dimension() == 3 && kind.shape() != Shape::Tetrahedron).then(|| {
            let pieces = corner_tetrahedra(kind, cell).into_iter().map(|piece| piece.map(|corner| 1 << corner).into());
            (CellKind::of(Shape::Tetrahedron, kind.degree()), pieces.collect())
        })
    })
}

/// A volume cell and its faces are all cut from their oldest node, so neighbours agree on the face that they share.
pub(super) fn corner_tetrahedra(kind: CellKind, cell: &[NodeId]) -> Vec<[usize; 4]> {
    let node = |corner: usize| cell[kind.corners()[corner]];
    let apex = (0..kind.corners().len()).min_by_key(|&corner| node(corner)).unwrap_or(0);
    let mut pieces = Vec::new();
    for face in CellKind::of(kind.shape(), 1).faces() {
        let mut corners = face.nodes.clone();
        corners.rotate_left((0..face.nodes.len()).min_by_key(|&rank| node(face.nodes[rank])).unwrap_or(0));
        for edge in corners[1..].windows(2).filter(|_| corners.iter().all(|&corner| node(corner) != node(apex))) {
            let piece = [corners[0], edge[0], edge[1], apex];
            if (0..3).all(|rank| node(piece[rank]) != node(piece[(rank + 1) % 3])) {
                pieces.push(piece);
            }
        }
    }
    pieces
}

/// Replaces the cells for which `pieces_of` gives a kind and pieces. Links always stay.
fn cut(
    mesh: &Mesh,
    nodes: &mut Nodes,
    mut pieces_of: impl FnMut(CellKind, &[NodeId]) -> Option<(CellKind, Pieces)>,
) -> Mesh {
    let mut centres = CentreNodes::new(mesh, nodes);
    let mut builder = MeshBuilder::default();
    for (kind, cell, colour) in coloured_cells(mesh) {
        let Some((target, pieces)) = (!kind.is_link()).then(|| pieces_of(kind, cell)).flatten() else {
            builder.push(kind, cell.iter().copied(), colour);
            continue;
        };
        for corners in pieces {
            let sets = target.parents().iter().map(|own| own.iter().fold(0, |set, &corner| set | corners[corner]));
            builder.push(target, sets.map(|set| centres.node(kind, cell, set)), colour);
        }
    }
    builder.finish()
}

/// The mesh in cells of one kind. Quadratic cells are cut finely enough for linear ones to keep all their nodes.
pub fn converted(mesh: &Mesh, to: CellKind, nodes: &mut Nodes) -> Result<Mesh> {
    let kinds = || mesh.zones().iter().map(|zone| zone.kind());
    if kinds().all(|kind| kind == to) {
        return Ok(mesh.clone());
    }
    let mut fine_pieces = vec![None; CellKind::ALL.len()];
    let mut count = 0;
    for zone in mesh.zones() {
        let (from, refusal) = (zone.kind(), EditError::NoConversion { from: zone.kind(), to });
        let is_simplex = matches!(to.shape(), Shape::Triangle | Shape::Tetrahedron);
        if from.dimension() != to.dimension() || from.is_link() != to.is_link() {
            return Err(refusal);
        } else if from.degree() > to.degree() && !from.is_link() {
            fine_pieces[from as usize] = Some((to, refinement(from, to).ok_or(refusal)?));
        } else if from.shape() != to.shape() && (!is_simplex || from.is_link()) {
            return Err(refusal);
        }
        count += zone.len() * fine_pieces[from as usize].as_ref().map_or(1, |(_, pieces)| pieces.len());
    }
    check_size(count as f64)?;
    let refined = match fine_pieces.iter().any(Option::is_some) {
        true => cut(mesh, nodes, |kind, _| fine_pieces[kind as usize].clone()),
        false => mesh.clone(),
    };
    let shaped = match to.shape() {
        Shape::Triangle => triangles(&refined, nodes),
        Shape::Tetrahedron => tetrahedra(&refined, nodes),
        _ => refined,
    };
    Ok(with_degree(&shaped, Degree::of(to), nodes))
}

/// Linear pieces that fill a quadratic cell and use all its nodes.
fn refinement(from: CellKind, to: CellKind) -> Option<Pieces> {
    let on_own_nodes = |pieces: &[&[usize]]| {
        let sets = corner_sets(from);
        Some(pieces.iter().map(|piece| piece.iter().map(|&local| sets[local]).collect()).collect())
    };
    let linear = CellKind::of(from.shape(), 1);
    let whole = CornerSet::MAX >> (8 - linear.node_count());
    let set_of = |corners: &[usize]| corners.iter().fold(0, |set: CornerSet, corner| set | 1 << corner);
    // Each face is quartered: a corner, the middle of the next edge, the centre, the middle of the edge before.
    let quarters = linear.faces().iter().flat_map(|face| {
        let corner = |rank: usize| 1 << face.nodes[rank % face.nodes.len()];
        (1..=face.nodes.len()).map(move |rank| {
            [corner(rank), corner(rank) | corner(rank + 1), set_of(&face.nodes), corner(rank) | corner(rank - 1)]
        })
    });
    let halves = quarters.clone().flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]);
    match (from, to) {
        (CellKind::Seg3, _) => on_own_nodes(&[&[0, 1], &[1, 2]]),
        (CellKind::Tri6, CellKind::Tri3) => on_own_nodes(&[&[0, 1, 5], &[1, 2, 3], &[3, 4, 5], &[1, 3, 5]]),
        (CellKind::Qua8, CellKind::Tri3) => {
            on_own_nodes(&[&[0, 1, 7], &[1, 2, 3], &[3, 4, 5], &[5, 6, 7], &[1, 3, 5], &[1, 5, 7]])
        }
        (_, CellKind::Tri3) => Some(halves.map(Vec::from).collect()),
        (_, CellKind::Qua4) => Some(quarters.map(Vec::from).collect()),
        (_, CellKind::Tet4) => Some(halves.map(|[a, b, c]| vec![a, b, c, whole]).collect()),
        (_, CellKind::Pyr5) => Some(quarters.map(|[a, b, c, d]| vec![a, b, c, d, whole]).collect()),
        (_, CellKind::Cub8) if from.shape() != Shape::Pyramid => {
            let brick = |corner: usize| {
                let [a, b, c, d] = quarters.clone().find(|quarter| quarter[0] == 1 << corner)?;
                let rising = linear.edges().iter().map(|edge| set_of(&edge.nodes)).find(|edge| edge & c == a)?;
                let mut faces = linear.faces().iter().map(|face| set_of(&face.nodes));
                let (next, before) = (b | rising, d | rising);
                let next = faces.clone().find(|face| face & next == next)?;
                Some(vec![a, b, c, d, rising, next, whole, faces.find(|face| face & before == before)?])
            };
            (0..linear.node_count()).map(brick).collect()
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::samples::{grid, ids, plain_kinds, reference_cell, signed_sizes};
    use crate::edit::skin;

    #[test]
    fn quadrangles_are_cut_along_each_diagonal_in_turn() {
        let (strip, mut nodes) = grid(&[2, 1]);
        assert_eq!(ids(&triangles(&strip, &mut nodes)), [0, 1, 4, 0, 4, 3, 1, 2, 4, 2, 5, 4]);
    }

    #[test]
    fn every_conversion_fills_the_cell_with_positive_pieces() {
        let mut conversions = 0;
        for (from, to) in plain_kinds().flat_map(|from| plain_kinds().map(move |to| (from, to))) {
            let (cell, mut nodes) = reference_cell(from);
            let Ok(pieces) = converted(&cell, to, &mut nodes) else { continue };
            let sizes = signed_sizes(&pieces, &nodes);
            assert!(pieces.cells().all(|(kind, _)| kind == to) && sizes.iter().all(|&size| size > 0.0), "{from} {to}");
            assert!((sizes.iter().sum::<f64>() - signed_sizes(&cell, &nodes)[0]).abs() < 1e-10, "{from} {to}");
            conversions += 1;
        }
        assert!(conversions > 80);
    }

    #[test]
    fn neighbouring_bricks_are_cut_alike_on_their_common_face() {
        let (block, mut nodes) = grid(&[3, 2, 2]);
        let pieces = converted(&block, CellKind::Te10, &mut nodes).unwrap();
        assert_eq!(skin(&pieces, &nodes).cell_count(), 4 * (6 + 6 + 4));
        assert_eq!(pieces.node_set().len(), 7 * 5 * 5);
    }
}
