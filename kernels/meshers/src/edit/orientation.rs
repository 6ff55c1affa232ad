//! Which way cells turn.

use std::sync::Arc;

use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::vector::{dot, mean, norm, sub};
use gibi_mesh::{CellKind, Cells, Mesh, NodeId, Nodes, Points, Rule, Shape, Vec3};

use super::EditError;
use super::adjacency::{bearing, facets};
use super::degree::corner_sets;
use super::error::Result;

/// For each node of the reversed cell, its rank in the original one.
fn reversal(kind: CellKind) -> Vec<usize> {
    let mirrored: &[usize] = match kind.shape() {
        _ if kind.is_link() => return (0..kind.node_count()).collect(),
        Shape::Polygon(sides) => return (0..sides).map(|rank| (sides - rank) % sides).collect(),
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

/// Turns the cells that fill the space so that their Jacobians are positive.
pub fn with_positive_jacobians(mesh: &Mesh, nodes: &Nodes) -> Mesh {
    let turned = |zone: &Arc<Cells>| {
        let centre = Points::of(zone.kind(), Rule::Centre);
        let jacobian = |rank| CellGeometry::new(zone.cell(rank), nodes).gradients(centre, 0, &mut []);
        with_reversed(zone, |rank| zone.kind().dimension() == nodes.dimension() && jacobian(rank) < 0.0)
    };
    let sides = if mesh.sides().len() > 1 { mesh.sides().to_vec() } else { Vec::new() };
    Mesh::new(mesh.zones().iter().map(turned)).with_sides(sides)
}

/// Where normals should point.
#[derive(Clone, Copy)]
pub enum Facing {
    Along(Vec3),
    Towards(Vec3),
}

impl Facing {
    /// Whether a normal to the cell points the wrong way.
    fn is_opposed(self, normal: Vec3, cell: &[NodeId], nodes: &Nodes) -> Result<bool> {
        let wanted = match self {
            Self::Along(direction) => direction,
            Self::Towards(point) => sub(point, mean(cell.iter().map(|&node| nodes.position(node)))),
        };
        let agreement = dot(normal, wanted);
        if agreement.abs() <= 1e-12 * norm(normal) * norm(wanted) {
            return Err(EditError::EdgeOn(nodes.describe(cell[0])));
        }
        Ok(agreement < 0.0)
    }
}

/// Turns surface cells, or segments in the plane, to face one way.
///
/// A layer of CUB8 is turned so that its second face lies on that side; the two faces become its sides.
pub fn facing(mesh: &Mesh, way: Facing, nodes: &Nodes) -> Result<Mesh> {
    if let [layer] = mesh.zones()
        && layer.kind() == CellKind::Cub8
    {
        return facing_layer(layer, way, nodes);
    }
    let turned = |zone: &Arc<Cells>| {
        let kind = zone.kind();
        if kind.dimension() == 0 || kind.dimension() + 1 != nodes.dimension() || kind.is_link() {
            return Ok(zone.clone());
        }
        let is_opposed = |cell| {
            let [x, y, z] = bearing(kind, cell, nodes);
            way.is_opposed(if kind.dimension() == 1 { [-y, x, 0.0] } else { [x, y, z] }, cell, nodes)
        };
        let opposed = zone.iter().map(is_opposed).collect::<Result<Vec<_>>>()?;
        Ok(with_reversed(zone, |rank| opposed[rank]))
    };
    Ok(Mesh::new(mesh.zones().iter().map(turned).collect::<Result<Vec<_>>>()?))
}

fn facing_layer(layer: &Cells, way: Facing, nodes: &Nodes) -> Result<Mesh> {
    let mut bricks = Vec::new();
    for cell in layer.iter() {
        let [lower, upper] = [&cell[..4], &cell[4..]].map(|face| mean(face.iter().map(|&node| nodes.position(node))));
        let is_opposed = way.is_opposed(sub(upper, lower), cell, nodes)?;
        bricks.extend(
            if is_opposed { [4, 7, 6, 5, 0, 3, 2, 1] } else { [0, 1, 2, 3, 4, 5, 6, 7] }.map(|local| cell[local]),
        );
    }
    let mesh = |kind, nodes| Mesh::new([Cells::with_colours(kind, nodes, layer.colours().to_vec())]);
    let face =
        |first| Arc::new(mesh(CellKind::Qua4, bricks.chunks(4).skip(first).step_by(2).flatten().copied().collect()));
    let faces = vec![face(0), face(1)];
    Ok(mesh(CellKind::Cub8, bricks).with_sides(faces))
}

/// Fails where two neighbouring cells turn opposite ways.
pub fn check_orientation(mesh: &Mesh, nodes: &Nodes) -> Result<()> {
    match facets(mesh).iter().find(|facet| matches!(facet.cells[..], [a, b] if a.way == b.way)) {
        Some(facet) => Err(EditError::OppositeCells(nodes.describe(facet.piece.nodes()[0]))),
        None => Ok(()),
    }
}

/// For each cell of a closed line or surface, 1 if it turns as the first cell of its connected part does, else -1.
pub(super) fn closed_signs(mesh: &Mesh, nodes: &Nodes) -> Result<Vec<f64>> {
    let mut neighbours = vec![Vec::new(); mesh.cell_count()];
    for facet in facets(mesh) {
        if facet.cells.len() % 2 == 1 {
            return Err(EditError::NotClosed(nodes.describe(facet.piece.nodes()[0])));
        } else if let [a, b] = facet.cells[..] {
            let change = if a.way == b.way { -1.0 } else { 1.0 };
            neighbours[a.rank].push((b.rank, change));
            neighbours[b.rank].push((a.rank, change));
        }
    }
    let mut signs = vec![0.0; neighbours.len()];
    let mut waiting: Vec<_> = (0..signs.len()).rev().map(|rank| (rank, 1.0)).collect();
    while let Some((rank, sign)) = waiting.pop() {
        if signs[rank] == 0.0 {
            signs[rank] = sign;
            waiting.extend(neighbours[rank].iter().map(|&(other, change)| (other, sign * change)));
        }
    }
    Ok(signs)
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
