//! Replacing cells whose edges have shrunk to one node by simpler cells.

use gibi_mesh::{CellKind, Mesh, NodeId, Shape};

use super::boundary::{MeshBuilder, coloured_cells};

/// Segments become points, triangles segments, quadrangles triangles and bricks prisms, where edges have collapsed.
///
/// Sound cells come first, so their zones keep their order.
pub fn without_collapsed_edges(mesh: &Mesh) -> Mesh {
    let mut builder = MeshBuilder::default();
    let mut simpler = Vec::new();
    for (kind, cell, colour) in coloured_cells(mesh) {
        match collapsed(kind, cell) {
            Some(replacement) => simpler.push((replacement, colour)),
            None => builder.push(kind, cell.iter().copied(), colour),
        }
    }
    simpler.into_iter().for_each(|((kind, cell), colour)| builder.push(kind, cell, colour));
    builder.finish().with_sides(mesh.sides().to_vec())
}

pub fn has_repeated_nodes(cell: &[NodeId]) -> bool {
    (1..cell.len()).any(|rank| cell[..rank].contains(&cell[rank]))
}

fn collapsed(kind: CellKind, cell: &[NodeId]) -> Option<(CellKind, Vec<NodeId>)> {
    if kind.is_link() || !has_repeated_nodes(cell) {
        return None;
    }
    let round = |nodes: &[usize]| {
        let mut distinct: Vec<_> = nodes.iter().map(|&local| cell[local]).collect();
        distinct.dedup();
        distinct.truncate(distinct.len() - usize::from(distinct.len() > 1 && distinct.first() == distinct.last()));
        distinct
    };
    let corners = match kind.shape() {
        Shape::Segment => {
            let ends = round(&[0, 1, 2][..cell.len()]);
            return Some((if ends.len() == 1 { CellKind::Poi1 } else { CellKind::Seg2 }, ends));
        }
        Shape::Triangle | Shape::Quadrangle => round(kind.corners()),
        Shape::Brick => {
            let faces = kind
                .faces()
                .iter()
                .map(|face| round(&face.kind.corners().iter().map(|&corner| face.nodes[corner]).collect::<Vec<_>>()));
            let triangles: Vec<_> = faces.filter(|face| face.len() == 3).collect();
            let [lower, upper] = &triangles[..] else { return None };
            let above =
                |&low: &NodeId| upper.iter().copied().find(|&high| edge_between(kind, cell, low, high).is_some());
            lower.iter().map(|&low| Some(low)).chain(lower.iter().map(above)).collect::<Option<_>>()?
        }
        _ => return None,
    };
    let shape = match corners.len() {
        count if count == kind.corners().len() || has_repeated_nodes(&corners) => return None,
        1 => Shape::Point,
        2 => Shape::Segment,
        3 => Shape::Triangle,
        _ => Shape::Prism,
    };
    let simpler = CellKind::of(shape, kind.degree());
    let node = |parents: &Vec<usize>| match parents[..] {
        [a, b] => edge_between(kind, cell, corners[a], corners[b]),
        _ => Some(corners[parents[0]]),
    };
    Some((simpler, simpler.parents().iter().map(node).collect::<Option<_>>()?))
}

/// The second node of an edge that joins two nodes: its middle, if it has one.
fn edge_between(kind: CellKind, cell: &[NodeId], a: NodeId, b: NodeId) -> Option<NodeId> {
    kind.edges().iter().find_map(|edge| {
        let ends = [cell[edge.nodes[0]], cell[edge.nodes[edge.nodes.len() - 1]]];
        (ends == [a, b] || ends == [b, a]).then(|| cell[edge.nodes[1]])
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::samples::{ids, mesh, reference_cell, signed_sizes};
    use crate::edit::{Degree, with_degree};

    #[test]
    fn a_quadrangle_with_a_collapsed_side_becomes_a_triangle() {
        let wedge = without_collapsed_edges(&mesh(CellKind::Qua8, &[0, 1, 2, 3, 4, 5, 0, 0]));
        assert_eq!((wedge.zones()[0].kind(), ids(&wedge)), (CellKind::Tri6, vec![0, 1, 2, 3, 4, 5]));
    }

    #[test]
    fn a_brick_becomes_a_prism_of_half_its_volume_whichever_face_collapses() {
        for cell in [[0, 1, 2, 2, 4, 5, 6, 6], [0, 1, 2, 3, 0, 5, 6, 3], [0, 1, 2, 3, 4, 5, 2, 3]] {
            let mut nodes = reference_cell(CellKind::Cub8).1;
            let prism =
                without_collapsed_edges(&with_degree(&mesh(CellKind::Cub8, &cell), Degree::Quadratic, &mut nodes));
            assert_eq!(prism.zones()[0].kind(), CellKind::Pr15);
            assert!((signed_sizes(&prism, &nodes)[0] - 4.0).abs() < 1e-12);
        }
    }
}
