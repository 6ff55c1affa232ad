//! Reading a field of one mesh at the points of another.

use std::f64::consts::PI;
use std::sync::Arc;

use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::vector::{add_scaled, cross, scale, unit};
use gibi_mesh::{
    CellKind, Data, ElementField, FieldZone, MeshError, Name, Nature, NodeColumn, NodeField, NodeSet, Nodes, Points,
    Rule, Shape, Vec3, Zone,
};
use rayon::prelude::*;

use super::EditError;
use super::error::Result;
use super::local_fit::least_squares;
use super::locate::{Locator, weights};
use super::measure::point_positions;

/// A point may lie this share of a cell outside it, since two meshes of a curved body never have the same border.
const SLACK: f64 = 0.05;

/// Interpolates a field that is given at the nodes of its cells.
pub struct Sampler<'a> {
    nodes: &'a Nodes,
    /// Components that lie on the same zones are found by one search.
    groups: Vec<Group<'a>>,
}

struct Group<'a> {
    names: Vec<Name>,
    parts: Vec<&'a FieldZone>,
    locator: Locator,
}

/// How the values on a zone are obtained.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Transfer {
    /// Read at each point.
    Pointwise,
    /// As the least-squares fit over each cell, integrated with this many points each way.
    Fitted(usize),
}

impl<'a> Sampler<'a> {
    pub fn new(field: &'a ElementField, nodes: &'a Nodes) -> Result<Self> {
        for part in &field.zones {
            if let Some(column) = part.columns.iter().find(|column| column.data.numbers().is_none()) {
                return Err(MeshError::NotNumeric(column.name).into());
            } else if part.zone.points.rule != Rule::Nodes && part.columns.iter().any(|c| c.data.varies_in_cell()) {
                return Err(EditError::NotAtNodes);
            }
        }
        let mut groups: Vec<Group> = Vec::new();
        for name in field.names() {
            let parts: Vec<_> = field.zones.iter().filter(|part| part.names().any(|own| own == name)).collect();
            let address = |part: &&FieldZone| std::ptr::from_ref(*part);
            match groups.iter_mut().find(|group| group.parts.iter().map(address).eq(parts.iter().map(address))) {
                Some(group) => group.names.push(name),
                None => {
                    let locator =
                        Locator::new(parts.iter().map(|part| part.zone.cells.clone()).collect(), SLACK, nodes);
                    groups.push(Group { names: vec![name], parts, locator });
                }
            }
        }
        Ok(Self { nodes, groups })
    }

    /// Each component at each position, where the field reaches it.
    fn read(&self, positions: &[Vec3]) -> Vec<(Name, Vec<Option<f64>>)> {
        let mut columns = Vec::new();
        for Group { names, parts, locator } in &self.groups {
            let row = |&position: &Vec3| {
                let found = locator.find(position, self.nodes)?;
                let part = parts[found.zone];
                let weights = weights(part.zone.cells.kind(), found.at);
                let value = |&name: &Name| {
                    let view = part.column(name)?.data.view(weights.len())?;
                    Some(weights.iter().enumerate().map(|(local, n)| n * view.at(found.cell, local)).sum())
                };
                names.iter().map(value).collect::<Option<Vec<f64>>>()
            };
            let rows: Vec<_> = positions.par_iter().with_min_len(256).map(row).collect();
            let column = |rank: usize| rows.iter().map(|row| row.as_ref().map(|row| row[rank])).collect();
            columns.extend(names.iter().enumerate().map(|(rank, &name)| (name, column(rank))));
        }
        columns
    }

    /// The field on those of the nodes that it reaches.
    pub fn at_nodes(&self, set: &Arc<NodeSet>) -> NodeField {
        let positions: Vec<_> = set.ids().iter().map(|&node| self.nodes.position(node)).collect();
        let columns = self.read(&positions).into_iter().filter_map(|(name, values)| {
            let (reached, values): (Vec<_>, Vec<_>) =
                set.ids().iter().zip(values).filter_map(|(&node, value)| Some((node, value?))).unzip();
            let nodes = if reached.len() == set.len() { set.clone() } else { NodeSet::from_distinct(reached) };
            (!nodes.is_empty()).then(|| NodeColumn { name, nodes, values: values.into() })
        });
        NodeField::new(Nature::Diffuse, columns.collect())
    }

    /// The field on a zone, and the number of points that it does not reach, where it is zero.
    ///
    /// With `heights`, given on the zone, the field is read that far along the normal of each cell.
    pub fn on_zone(&self, zone: &Zone, transfer: Transfer, heights: Option<&Data>) -> (FieldZone, usize) {
        let fitting =
            if let Transfer::Fitted(count) = transfer { Some(gauss_points(zone.cells.kind(), count)) } else { None };
        let points = fitting.as_ref().unwrap_or(zone.points);
        let mut positions: Vec<_> = point_positions(&zone.cells, points, self.nodes).collect();
        let own_count = zone.points.count();
        if let Some(heights) = heights.and_then(|heights| heights.view(own_count)) {
            for (rank, position) in positions.iter_mut().enumerate() {
                let (cell, point) = (rank / points.count(), rank % points.count());
                let height = match fitting {
                    Some(_) => (0..own_count).map(|own| heights.at(cell, own)).sum::<f64>() / own_count as f64,
                    None => heights.at(cell, point),
                };
                let [a, b, _] = CellGeometry::new(zone.cells.cell(cell), self.nodes).tangents(points, point);
                let normal = if points.kind.dimension() == 1 { [-a[1], a[0], 0.0] } else { cross(a, b) };
                *position = add_scaled(*position, height, unit(normal).unwrap_or_default());
            }
        }
        let columns = self.read(&positions);
        let missed =
            (0..positions.len()).filter(|&point| columns.iter().all(|column| column.1[point].is_none())).count();
        let columns = columns.into_iter().map(|(name, values)| {
            let values: Vec<_> = values.into_iter().map(|value| value.unwrap_or(0.0)).collect();
            let values = if fitting.is_some() { self.fitted(zone, points, &values) } else { values };
            (name, Data::PerPoint(values.into()))
        });
        (zone.clone().holding(columns), missed)
    }

    /// At the points of the zone, the combination of shape functions that is nearest to the samples of each cell.
    fn fitted(&self, zone: &Zone, sampled: &Points, values: &[f64]) -> Vec<f64> {
        let size = CellKind::of(sampled.kind.shape(), sampled.kind.degree()).node_count();
        let fit = |(cell, values): (&[_], &[f64])| {
            let geometry = CellGeometry::new(cell, self.nodes);
            let rows = values
                .iter()
                .enumerate()
                .map(|(at, &value)| (&sampled.shapes(at)[..size], value, geometry.measure(sampled, at)));
            let nodal = least_squares(size, rows).unwrap_or_else(|| {
                let share = if sampled.kind.is_link() { 2.0 } else { 1.0 };
                vec![share * values.iter().sum::<f64>() / values.len() as f64; size]
            });
            (0..zone.points.count())
                .map(move |point| zone.points.shapes(point).iter().zip(&nodal).map(|(n, x)| n * x).sum())
        };
        zone.cells.iter().zip(values.chunks(sampled.count())).flat_map(fit).collect()
    }
}

/// The Gauss-Legendre points and weights on [-1, 1], by Newton's method on the polynomial.
fn gauss_legendre(count: usize) -> Vec<(f64, f64)> {
    let n = count as f64;
    let root = |rank: usize| {
        let (mut x, mut slope) = (-(PI * (rank as f64 + 0.75) / (n + 0.5)).cos(), 1.0);
        for _ in 0..10 {
            let next =
                |(before, last): (f64, f64), k: f64| (last, ((2.0 * k - 1.0) * x * last - (k - 1.0) * before) / k);
            let (before, value) = (1..=count).map(|k| k as f64).fold((0.0, 1.0), next);
            slope = n * (x * value - before) / (x * x - 1.0);
            x -= value / slope;
        }
        (x, 2.0 / ((1.0 - x * x) * slope * slope))
    };
    (0..count).map(root).collect()
}

/// A grid of `count` Gauss points each way, squeezed into the cells that are not boxes.
fn gauss_points(kind: CellKind, count: usize) -> Points {
    let (line, shape) = (gauss_legendre(count), kind.shape());
    if kind.is_polygon() {
        let fan = Points::of(kind, Rule::Fan);
        return Points::new(
            kind,
            Rule::Fan,
            fan.coordinates.iter().copied().zip(fan.weights.iter().copied()).collect(),
        );
    }
    let mut weighted = vec![([0.0; 3], 1.0)];
    for axis in 0..kind.dimension() {
        let tapers = matches!(
            (shape, axis),
            (Shape::Triangle | Shape::Prism, 1) | (Shape::Tetrahedron, 1 | 2) | (Shape::Pyramid, 2)
        );
        let starts_at_zero =
            tapers || (axis == 0 && matches!(shape, Shape::Triangle | Shape::Prism | Shape::Tetrahedron));
        let extended = |&(mut at, mut weight): &(Vec3, f64), &(x, share): &(f64, f64)| {
            let (x, share) = if starts_at_zero { ((1.0 + x) / 2.0, share / 2.0) } else { (x, share) };
            if shape == Shape::Pyramid && axis == 2 {
                (at, weight) = ([(at[0] - at[1]) / 2.0, (at[0] + at[1]) / 2.0, 0.0], weight / 2.0);
            }
            let width = if tapers { 1.0 - x } else { 1.0 };
            at = scale(at, width);
            at[axis] = x;
            (at, weight * share * width.powi(axis as i32))
        };
        weighted = line.iter().flat_map(|step| weighted.iter().map(move |point| extended(point, step))).collect();
    }
    Points::new(kind, Rule::accurate(shape), weighted)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::coordinate_field;
    use crate::edit::samples::{grid, mesh, plain_kinds};

    #[test]
    fn grids_of_gauss_points_integrate_as_the_standard_rules_do() {
        let integral = |points: &Points| -> f64 {
            let function = |[x, y, z]: Vec3| (1.0 + x + 2.0 * y + 3.0 * z).powi(3);
            points.coordinates.iter().zip(&points.weights).map(|(&at, weight)| weight * function(at)).sum()
        };
        for kind in plain_kinds() {
            let standard = Points::of(kind, Rule::accurate(kind.shape()));
            assert!((integral(&gauss_points(kind, 5)) - integral(standard)).abs() < 1e-10, "{kind}");
        }
    }

    #[test]
    fn a_kinked_field_is_read_at_points_or_fitted_over_a_cell() {
        let (strip, nodes) = grid(&[2, 1]);
        let kinked = coordinate_field(strip.node_set(), 0, &nodes).map(|x| (x - 1.0).abs());
        let field = ElementField::new("", vec![kinked.on_zone(Zone::at_nodes(&strip.zones()[0])).unwrap()]);
        let whole = Zone::at_nodes(&mesh(CellKind::Qua4, &[0, 2, 5, 3]).zones()[0]);
        // Three Gauss points put the mean of |x| at (5/9) sqrt(0.6).
        for (transfer, expected) in [(Transfer::Pointwise, 1.0), (Transfer::Fitted(3), 5.0 / 9.0 * 0.6_f64.sqrt())] {
            let (part, missed) = Sampler::new(&field, &nodes).unwrap().on_zone(&whole, transfer, None);
            assert!(
                missed == 0 && part.columns[0].data.numbers().unwrap().iter().all(|x| (x - expected).abs() < 1e-12)
            );
        }
    }
}
