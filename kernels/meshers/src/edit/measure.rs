//! Lengths, areas, volumes, centres and coordinates.

use std::sync::Arc;

use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::vector::{add_scaled, cross, dot, mean, norm, scale, sub};
use gibi_mesh::{Cells, Data, Mesh, Name, Nature, NodeField, NodeId, NodeSet, Nodes, Points, Rule, Values, Vec3, Zone};

use super::error::Result;
use super::orientation::closed_signs;

pub(super) fn mean_position(ids: &[NodeId], nodes: &Nodes) -> Vec3 {
    mean(ids.iter().map(|&node| nodes.position(node)))
}

/// The mean of the distinct nodes.
pub fn centre(mesh: &Mesh, nodes: &Nodes) -> Vec3 {
    mean_position(mesh.node_set().ids(), nodes)
}

/// A new node at the mean of the nodes of each cell.
pub fn cell_centres(mesh: &Mesh, density: f64, nodes: &mut Nodes) -> Arc<NodeSet> {
    NodeSet::from_distinct(mesh.cells().map(|(_, cell)| nodes.add(mean_position(cell, nodes), density)).collect())
}

/// Visits the points of an accurate rule in every cell, with the rank of that cell.
fn each_point(mesh: &Mesh, nodes: &Nodes, mut visit: impl FnMut(usize, &CellGeometry, &Points, usize)) {
    let mut rank = 0;
    for zone in mesh.zones() {
        let points = Points::of(zone.kind(), Rule::accurate(zone.kind().shape()));
        for geometry in zone.iter().map(|cell| CellGeometry::new(cell, nodes)) {
            (0..points.count()).for_each(|point| visit(rank, &geometry, points, point));
            rank += 1;
        }
    }
}

/// The length, area or volume of the cells that have this dimension.
pub fn measure(mesh: &Mesh, dimension: usize, nodes: &Nodes) -> f64 {
    let mut total = 0.0;
    let cells = Mesh::new(mesh.zones().iter().filter(|zone| zone.kind().dimension() == dimension).cloned());
    each_point(&cells, nodes, |_, geometry, points, point| total += geometry.measure(points, point));
    total
}

/// The vector area that lines sweep from `origin`. For surfaces, the swept volume is the last component.
fn swept(mesh: &Mesh, origin: Vec3, sign: impl Fn(usize) -> f64, nodes: &Nodes) -> Vec3 {
    let mut total = [0.0; 3];
    each_point(mesh, nodes, |rank, geometry, points, point| {
        let (radius, [a, b, _]) = (sub(geometry.position(points, point), origin), geometry.tangents(points, point));
        let element = match points.kind.dimension() {
            1 => scale(cross(radius, a), 0.5),
            _ => [0.0, 0.0, dot(radius, cross(a, b)) / 3.0],
        };
        total = add_scaled(total, sign(rank) * points.weights[point], element);
    });
    total
}

/// The area inside closed lines, seen square on, or the volume inside closed surfaces. Holes turn the other way.
pub fn enclosed_measure(mesh: &Mesh, nodes: &Nodes) -> Result<f64> {
    let signs = closed_signs(mesh, nodes)?;
    Ok(norm(swept(mesh, centre(mesh, nodes), |rank| signs[rank], nodes)))
}

/// 1 if a plane line turns anticlockwise, else -1. With `closed_by_axis`, it may end on the axis x = 0.
pub fn turning(line: &Mesh, closed_by_axis: bool, nodes: &Nodes) -> Result<i64> {
    let mut origin = centre(line, nodes);
    if closed_by_axis {
        origin[0] = 0.0;
    } else {
        closed_signs(line, nodes)?;
    }
    Ok(if swept(line, origin, |_| 1.0, nodes)[2] < 0.0 { -1 } else { 1 })
}

/// One coordinate of each node; the one after the last is the density.
pub fn coordinate_field(set: &Arc<NodeSet>, axis: usize, nodes: &Nodes) -> NodeField {
    let value =
        |&node: &NodeId| if axis < nodes.dimension() { nodes.position(node)[axis] } else { nodes.density(node) };
    NodeField::on(set, Nature::Diffuse, [(Name::SCALAR, Values::Each(set.ids().iter().map(value).collect()))])
}

/// One coordinate of each point of a zone.
pub fn coordinate_at_points(zone: &Zone, axis: usize, nodes: &Nodes) -> Data {
    Data::PerPoint(point_positions(&zone.cells, zone.points, nodes).map(|position| position[axis]).collect())
}

pub(super) fn point_positions(cells: &Cells, points: &Points, nodes: &Nodes) -> impl Iterator<Item = Vec3> {
    cells.iter().flat_map(move |cell| {
        let geometry = CellGeometry::new(cell, nodes);
        (0..points.count()).map(move |point| match points.rule {
            Rule::Nodes => geometry.positions()[point],
            _ => geometry.position(points, point),
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::samples::{grid, ids, mesh};
    use crate::edit::{Border, contour, skin};
    use gibi_mesh::CellKind;

    #[test]
    fn boundaries_enclose_what_the_cells_measure() {
        let (block, nodes) = grid(&[2, 3, 4]);
        assert!((measure(&block, 3, &nodes) - 24.0).abs() < 1e-12);
        assert!((enclosed_measure(&skin(&block, &nodes), &nodes).unwrap() - 24.0).abs() < 1e-12);
        let (plate, nodes) = grid(&[2, 3]);
        let mut border = ids(&contour(&plate, Border::Outer));
        border.swap(4, 5);
        assert!((enclosed_measure(&mesh(CellKind::Seg2, &border), &nodes).unwrap() - 6.0).abs() < 1e-12);
        assert!(enclosed_measure(&mesh(CellKind::Seg2, &border[2..]), &nodes).is_err());
    }
}
