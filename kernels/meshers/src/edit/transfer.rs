//! Reading a field of one mesh at the points of another.

use std::sync::Arc;

use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::vector::{add_scaled, cross, unit};
use gibi_mesh::{
    CellKind, Data, ElementField, FieldZone, MeshError, Name, Nature, NodeColumn, NodeField, NodeSet, Nodes, Points,
    Rule, Vec3, Zone,
};
use rayon::prelude::*;

use super::EditError;
use super::error::Result;
use super::local_fit::least_squares;
use super::locate::{Locator, weights};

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
    /// As the least-squares fit over each cell.
    Fitted,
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
    /// With `heights`, given at the points of [`Transfer::sampled`], the field is read that far along the normal.
    pub fn on_zone(&self, zone: &Zone, transfer: Transfer, heights: Option<&Data>) -> (FieldZone, usize) {
        let sampled = transfer.sampled(zone);
        let (points, count) = (sampled.points, sampled.points.count());
        let mut positions: Vec<_> = super::measure::point_positions(&sampled, self.nodes).collect();
        if let Some(heights) = heights.and_then(|heights| heights.view(count)) {
            for (rank, position) in positions.iter_mut().enumerate() {
                let [a, b, _] =
                    CellGeometry::new(zone.cells.cell(rank / count), self.nodes).tangents(points, rank % count);
                let normal = if points.kind.dimension() == 1 { [-a[1], a[0], 0.0] } else { cross(a, b) };
                *position =
                    add_scaled(*position, heights.at(rank / count, rank % count), unit(normal).unwrap_or_default());
            }
        }
        let columns = self.read(&positions);
        let missed =
            (0..positions.len()).filter(|&point| columns.iter().all(|column| column.1[point].is_none())).count();
        let columns = columns.into_iter().map(|(name, values)| {
            let values: Vec<_> = values.into_iter().map(|value| value.unwrap_or(0.0)).collect();
            (
                name,
                Data::PerPoint(
                    if transfer == Transfer::Fitted { self.fitted(zone, points, &values) } else { values }.into(),
                ),
            )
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

impl Transfer {
    /// The points where the source is read.
    pub fn sampled(self, zone: &Zone) -> Zone {
        let kind = zone.cells.kind();
        match self {
            Self::Pointwise => zone.clone(),
            Self::Fitted => Zone { points: Points::of(kind, Rule::accurate(kind.shape())), ..zone.clone() },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::coordinate_field;
    use crate::edit::samples::{grid, mesh};

    #[test]
    fn a_kinked_field_is_read_at_points_or_fitted_over_a_cell() {
        let (strip, nodes) = grid(&[2, 1]);
        let kinked = coordinate_field(strip.node_set(), 0, &nodes).map(|x| (x - 1.0).abs());
        let field = ElementField::new("", vec![kinked.on_zone(Zone::at_nodes(&strip.zones()[0])).unwrap()]);
        let whole = Zone::at_nodes(&mesh(CellKind::Qua4, &[0, 2, 5, 3]).zones()[0]);
        // Three Gauss points put the mean of |x| at (5/9) sqrt(0.6).
        for (transfer, expected) in [(Transfer::Pointwise, 1.0), (Transfer::Fitted, 5.0 / 9.0 * 0.6_f64.sqrt())] {
            let (part, missed) = Sampler::new(&field, &nodes).unwrap().on_zone(&whole, transfer, None);
            assert!(
                missed == 0 && part.columns[0].data.numbers().unwrap().iter().all(|x| (x - expected).abs() < 1e-12)
            );
        }
    }
}
