//! Which way cells turn.

use std::sync::Arc;

use gibi_mesh::{CellKind, Cells, Mesh, Shape};

use super::degree::corner_sets;

/// For each node of the reversed cell, its rank in the original one.
fn reversal(kind: CellKind) -> Vec<usize> {
    let mirrored: &[usize] = match kind.shape() {
        _ if kind.is_link() => return (0..kind.node_count()).collect(),
        Shape::Point => &[0],
        Shape::Segment => &[1, 0],
        Shape::Triangle | Shape::Tetrahedron => &[0, 2, 1, 3],
        Shape::Prism => &[0, 2, 1, 3, 5, 4],
        Shape::Quadrangle | Shape::Pyramid | Shape::Brick => &[0, 3, 2, 1, 4, 7, 6, 5],
    };
    let sets = corner_sets(kind);
    let image = |parents: &Vec<usize>| parents.iter().fold(0, |set, &corner| set | 1 << mirrored[corner]);
    kind.parents().iter().filter_map(|parents| sets.iter().position(|&set| set == image(parents))).collect()
}

/// The zone with the cells of some ranks turned the other way, each in its place.
fn with_reversed(zone: &Cells, mut is_reversed: impl FnMut(usize) -> bool) -> Arc<Cells> {
    let order = reversal(zone.kind());
    let mut nodes = Vec::with_capacity(zone.connectivity().len());
    for (rank, cell) in zone.iter().enumerate() {
        if is_reversed(rank) {
            nodes.extend(order.iter().map(|&local| cell[local]));
        } else {
            nodes.extend_from_slice(cell);
        }
    }
    Cells::with_colours(zone.kind(), nodes, zone.colours().to_vec())
}

/// Every cell turned the other way. Lines and lists of points also run from their other end.
pub fn reversed(mesh: &Mesh) -> Mesh {
    let zones = mesh.zones().iter().map(|zone| match zone.kind() {
        CellKind::Seg2 | CellKind::Seg3 | CellKind::Poi1 => {
            with_reversed(zone, |_| true).selection((0..zone.len()).rev())
        }
        _ => with_reversed(zone, |_| true),
    });
    let sides = match mesh.sides() {
        [contour] => vec![Arc::new(reversed(contour))],
        sides => sides.to_vec(),
    };
    Mesh::new(zones).with_sides(sides)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::samples::{ids, mesh, plain_kinds, reference_cell, signed_sizes};

    #[test]
    fn reversing_changes_the_sign_of_the_jacobian_and_undoes_itself() {
        for kind in plain_kinds() {
            let (cell, nodes) = reference_cell(kind);
            let turned = reversed(&cell);
            assert!((signed_sizes(&cell, &nodes)[0] + signed_sizes(&turned, &nodes)[0]).abs() < 1e-12, "{kind}");
            assert_eq!(ids(&reversed(&turned)), ids(&cell), "{kind}");
        }
    }

    #[test]
    fn lines_run_backwards_and_other_cells_keep_their_first_node() {
        assert_eq!(ids(&reversed(&mesh(CellKind::Seg3, &[0, 1, 2, 2, 3, 4]))), [4, 3, 2, 2, 1, 0]);
        assert_eq!(ids(&reversed(&mesh(CellKind::Tri6, &[0, 1, 2, 3, 4, 5]))), [0, 5, 4, 3, 2, 1]);
    }
}
