//! What lies inside a contour or a volume.

use gibi_mesh::vector::{cross, dot, norm, sub, unit};
use gibi_mesh::{Mesh, NodeSet, Nodes, Vec3};
use rstar::primitives::Line;
use rstar::{AABB, RTree};

use super::error::Result;
use super::locate::Locator;
use super::measure::mean_position;
use super::orientation::closed_signs;
use super::{Border, EditError, cells_on_nodes, cells_where, contour};

/// What of a cell must lie inside.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inclusion {
    AllNodes,
    AnyNode,
    Centre,
}

impl Inclusion {
    fn cells(self, mesh: &Mesh, nodes: &Nodes, is_inside: impl Fn(Vec3) -> bool) -> Mesh {
        if self == Self::Centre {
            return cells_where(mesh, |_, cell, _| is_inside(mean_position(cell, nodes)));
        }
        let inner = mesh.node_set().ids().iter().copied().filter(|&node| is_inside(nodes.position(node)));
        cells_on_nodes(mesh, &NodeSet::from_distinct(inner.collect()), self == Self::AllNodes)
    }
}

/// The cells inside the volume cells of `volume`, each of which is grown by the share `slack` of its size.
pub fn cells_in_volume(mesh: &Mesh, volume: &Mesh, rule: Inclusion, slack: f64, nodes: &Nodes) -> Result<Mesh> {
    let zones: Vec<_> = volume.zones().iter().filter(|zone| zone.kind().dimension() == 3).cloned().collect();
    if zones.is_empty() {
        return Err(EditError::WrongCells("volume cells"));
    }
    let locator = Locator::new(zones.clone(), slack.max(1e-9), nodes);
    if slack >= 0.0 {
        return Ok(rule.cells(mesh, nodes, |point| locator.find(point, nodes).is_some()));
    }
    // Shrinking each cell would open gaps between them, so only what is near the skin is left out.
    let rind = Locator::new(super::skin(&Mesh::new(zones), nodes).zones().to_vec(), -slack, nodes);
    Ok(rule.cells(mesh, nodes, |point| locator.find(point, nodes).is_some() && rind.find(point, nodes).is_none()))
}

/// The cells inside a plane contour, or inside the contour of a plane surface.
pub fn cells_in_contour(mesh: &Mesh, region: &Mesh, rule: Inclusion, with_border: bool, nodes: &Nodes) -> Result<Mesh> {
    let has = |dimension| region.zones().iter().any(|zone| zone.kind().dimension() == dimension);
    let border = if has(2) { contour(region, Border::Outer) } else { region.clone() };
    if border.is_empty() || has(0) || has(3) {
        return Err(EditError::WrongCells("closed lines or plane surfaces"));
    }
    closed_signs(&border, nodes)?;
    let chords =
        || border.cells().flat_map(|(_, cell)| cell.windows(2)).map(|ends| [0, 1].map(|end| nodes.position(ends[end])));
    let origin = nodes.position(border.node_set().ids()[0]);
    let offsets = || chords().map(|[from, _]| sub(from, origin));
    let longest = |vectors: &mut dyn Iterator<Item = Vec3>| vectors.max_by(|&a, &b| norm(a).total_cmp(&norm(b)));
    let span = longest(&mut offsets()).unwrap_or_default();
    let normal = longest(&mut offsets().map(|offset| cross(span, offset))).and_then(unit);
    let (along, normal) = unit(span).zip(normal).ok_or(EditError::Degenerate("a plane"))?;
    let flat = |point: Vec3| [along, cross(normal, along)].map(|axis| dot(sub(point, origin), axis));
    let tree = RTree::bulk_load(chords().map(|[from, to]| Line::new(flat(from), flat(to))).collect());
    let tolerance = 1e-8 * norm(span);
    Ok(rule.cells(mesh, nodes, |point| {
        let [x, y] = flat(point);
        if tree.locate_within_distance([x, y], tolerance * tolerance).next().is_some() {
            return with_border;
        }
        let crossed =
            tree.locate_in_envelope_intersecting(AABB::from_corners([x, y], [x.max(0.0) + 2.0 * norm(span), y]));
        let crosses = |&&Line { from: [x0, y0], to: [x1, y1] }: &&Line<[f64; 2]>| {
            (y0 > y) != (y1 > y) && x0 + (y - y0) / (y1 - y0) * (x1 - x0) > x
        };
        crossed.filter(crosses).count() % 2 == 1
    }))
}

/// The signed angle, or solid angle, under which a closed line or surface is seen from a point: zero from outside.
pub fn winding_angle(boundary: &Mesh, point: Vec3, nodes: &Nodes) -> Result<f64> {
    if boundary.zones().iter().any(|zone| zone.kind().dimension() + 1 != nodes.dimension() || zone.kind().is_link()) {
        return Err(EditError::WrongCells("segments in 2D, or surface cells in 3D"));
    }
    let mut total = 0.0;
    for ((kind, cell), sign) in boundary.cells().zip(closed_signs(boundary, nodes)?) {
        let ray = |local: usize| sub(nodes.position(cell[local]), point);
        if kind.dimension() == 1 {
            let angles =
                (1..cell.len()).map(|end| (ray(end - 1), ray(end))).map(|(a, b)| cross(a, b)[2].atan2(dot(a, b)));
            total += sign * angles.sum::<f64>();
            continue;
        }
        // Van Oosterom and Strackee's formula, on a fan of triangles.
        for pair in kind.corners()[1..].windows(2) {
            let [a, b, c] = [0, pair[0], pair[1]].map(ray);
            let sides = norm(a) * norm(b) * norm(c) + dot(a, b) * norm(c) + dot(b, c) * norm(a) + dot(c, a) * norm(b);
            total += sign * 2.0 * dot(a, cross(b, c)).atan2(sides);
        }
    }
    Ok(total)
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;
    use crate::edit::samples::grid;
    use crate::edit::skin;

    #[test]
    fn a_closed_skin_fills_the_view_from_inside_only() {
        let (block, nodes) = grid(&[2, 2, 1]);
        let angle = |point| winding_angle(&skin(&block, &nodes), point, &nodes).unwrap().abs();
        assert!((angle([1.0, 0.3, 0.9]) - 4.0 * PI).abs() < 1e-12 && angle([1.0, 0.3, 1.1]) < 1e-12);
    }

    #[test]
    fn a_border_counts_as_inside_only_when_asked() {
        let (plate, nodes) = grid(&[4, 3]);
        let count = |with_border| cells_in_contour(&plate, &plate, Inclusion::AllNodes, with_border, &nodes).unwrap();
        assert_eq!([true, false].map(|with_border| count(with_border).cell_count()), [12, 2]);
    }

    #[test]
    fn a_negative_slack_leaves_out_the_skin_only() {
        let (block, nodes) = grid(&[4, 3, 3]);
        assert_eq!(cells_in_volume(&block, &block, Inclusion::AllNodes, -0.01, &nodes).unwrap().cell_count(), 2);
    }
}
