//! TAIL: the sizes of cells.

use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::vector::{cross, distance, dot, norm, scale, sub, unit};
use gibi_mesh::{CellKind, ElementField, Name, Nodes, Points, Shape, Support, Vec3, shape_functions};

use super::by_zone;
use super::geometry::at_points;
use crate::error::invalid;
use crate::formulations::axis_names;
use crate::{Components, Model, Result};

const SUBTYPE: &str = "CARACTERISTIQUES";
const PAIRS: [(usize, usize); 6] = [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)];

/// The least distance between two nodes of a cell, or from a corner to a side that it is not on.
pub fn least_diameters(model: &Model, nodes: &Nodes) -> Result<ElementField> {
    let parts = model.zones.iter().map(|zone| {
        at_points(zone, Support::Centre, &[Name::new("L")], nodes, |geometry, points, _, out| {
            out[0] = least_diameter(points.kind, geometry.positions());
        })
    });
    Ok(ElementField::new(SUBTYPE, parts.collect::<Result<_>>()?))
}

fn least_diameter(kind: CellKind, positions: &[Vec3]) -> f64 {
    let gaps = (0..positions.len()).flat_map(|a| (0..a).map(move |b| distance(positions[a], positions[b])));
    let sides = if kind.dimension() == 3 { kind.faces() } else { kind.edges() };
    let heights = sides.iter().flat_map(|side| {
        let corners = side.kind.corners();
        let corner = move |rank: usize| positions[side.nodes[corners[rank % corners.len()]]];
        kind.corners().iter().filter(|own| !side.nodes.contains(own)).filter_map(move |&own| {
            let arm = sub(positions[own], corner(0));
            Some(match corners.len() {
                2 => norm(cross(arm, unit(sub(corner(1), corner(0)))?)),
                _ => dot(arm, unit(cross(sub(corner(2), corner(0)), sub(corner(3), corner(1))))?).abs(),
            })
        })
    });
    // The nodes of a collapsed edge are one node.
    let extent = gaps.clone().fold(0.0, f64::max);
    gaps.chain(heights).filter(|&length| length > 1e-10 * extent).fold(extent, f64::min)
}

/// Tensors L and P such that the length that a point stands for along `n` is `n·L·n / n·P·n`; or zeros.
pub fn directional_sizes(model: &Model, zeros: bool, nodes: &Nodes) -> Result<ElementField> {
    by_zone(model, SUBTYPE, |zone| {
        let (kind, dimension) = (zone.cells().kind(), zone.mode.dimension());
        if dimension < 2 || kind.dimension() != dimension || kind.is_polygon() {
            return invalid(format!("{} have no size along a direction", zone.describe()));
        }
        let axes = if zone.mode.is_radial() { ['R', 'Z', 'O'] } else { axis_names(zone.mode) };
        let count = if dimension == 2 { 4 } else { 6 };
        let names = [Components::tensor(["L"; 2], axes, count), Components::tensor(["P"; 2], axes, count)].concat();
        let mut part = at_points(zone, Support::Stiffness, &names, nodes, |geometry, points, point, out| {
            if !zeros {
                size_tensors(&directions(geometry, points, point), dimension, out);
            }
        })?;
        if dimension == 2 {
            part.columns.remove(count + 2);
        }
        Ok(part)
    })
}

/// Each direction of the cell, with the length that a point stands for along it. A plane has a unit one across it.
fn directions(geometry: &CellGeometry, points: &Points, point: usize) -> [(Vec3, f64); 3] {
    let (kind, positions) = (points.kind, geometry.positions());
    let share = points.weights[point].abs().powf(1.0 / kind.dimension() as f64);
    let image = |at: Vec3| {
        let terms = shape_functions(kind, at).zip(positions);
        terms.fold([0.0; 3], |sum, ((shape, _), &x)| gibi_mesh::vector::add_scaled(sum, shape, x))
    };
    let tangents = geometry.tangents(points, point);
    let mut directions: [_; 3] = std::array::from_fn(|axis| {
        let end = std::array::from_fn(|own| f64::from(own == axis));
        if axis < kind.dimension() {
            (sub(image(end), image([0.0; 3])), share * norm(tangents[axis]))
        } else {
            (end, 1.0)
        }
    });
    if kind.shape() == Shape::Triangle {
        let corner = |rank: usize| positions[kind.corners()[rank % 3]];
        let opposite = |rank: usize| distance(corner(rank + 1), corner(rank + 2));
        let apex = (1..3).fold(0, |apex, rank| if opposite(rank) > opposite(apex) { rank } else { apex });
        let factor = if kind.degree() == 1 { std::f64::consts::FRAC_1_SQRT_2 } else { 0.5 };
        for (axis, direction) in directions.iter_mut().take(2).enumerate() {
            let side = sub(corner(apex + 1 + axis), corner(apex));
            *direction = (side, factor * share * norm(side));
        }
    }
    directions.map(|(direction, length)| (unit(direction).unwrap_or_default(), length))
}

fn size_tensors(directions: &[(Vec3, f64); 3], dimension: usize, out: &mut [f64]) {
    let [a, b, c] = directions.map(|direction| direction.0);
    let duals = [cross(b, c), cross(c, a), cross(a, b)].map(|normal| scale(normal, 1.0 / dot(a, cross(b, c))));
    let (lengths, metric) = out.split_at_mut(out.len() / 2);
    for ((length, metric), (i, j)) in lengths.iter_mut().zip(metric).zip(PAIRS) {
        for (first, second) in (0..9).map(|rank| (rank / 3, rank % 3)) {
            let ((along, size), (other, other_size)) = (directions[first], directions[second]);
            let product = duals[first][i] * duals[second][j];
            let weight = if first == second { 1.0 } else { dot(along, other) / 2.0 };
            *length += weight * (size * other_size).sqrt() * product;
            *metric += if first == second && first < dimension { product } else { 0.0 };
        }
    }
}
