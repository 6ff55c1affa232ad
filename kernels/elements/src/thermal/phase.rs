//! Latent heat.

use gibi_laws::{Parameter, Range};
use gibi_mesh::{Data, Name, Nature, NodeField, Support, Values};

use super::{Skin, Thermal, zones_that};
use crate::error::invalid;
use crate::model::DENSITY;
use crate::operations::Integrator;
use crate::tabulate::{pointwise, views};
use crate::{ElementError, Inputs, Model, ModelZone, Quantity, Result};

pub(super) const PER_MASS: [Parameter; 2] = [
    Parameter::required("TPHA", Range::ANY, "the temperature of the change of phase"),
    Parameter::required("QLAT", Range::NON_NEGATIVE, "the latent heat of a unit of mass"),
];
pub(super) const PER_VOLUME: [Parameter; 2] = [
    Parameter::required("PRIM", Range::ANY, "the temperature of the change of phase"),
    Parameter::required("DUAL", Range::NON_NEGATIVE, "the latent heat of a unit of volume"),
];

/// A change of phase that is spread evenly over a range of temperatures, during one step.
pub struct Melting<'a> {
    pub latent_heat: f64,
    /// It rises.
    pub range: [f64; 2],
    /// At the start and at the end of the step.
    pub temperatures: [&'a NodeField; 2],
}

impl Melting<'_> {
    /// The latent heat that the step takes, for each degree.
    pub(super) fn specific_heat(&self, zone: &ModelZone) -> Result<Data> {
        let (target, name) = (zone.zone(Support::Mass), Skin::Solid.unknown().primal);
        let on_zone = |field: &NodeField| {
            let data = field.column(name).map(|column| column.on_zone(&target)).transpose()?.flatten();
            data.ok_or_else(|| ElementError::Missing { name: name.to_string(), zone: zone.describe(), hint: "" })
        };
        let [low, high] = self.range;
        let ends = [on_zone(self.temperatures[0])?, on_zone(self.temperatures[1])?];
        let mut heat = pointwise(&target, &ends, 1, |ends, out| {
            let share = if ends[0] == ends[1] {
                f64::from((low..=high).contains(&ends[0]))
            } else {
                (ends[1].clamp(low, high) - ends[0].clamp(low, high)) / (ends[1] - ends[0])
            };
            out[0] = share * self.latent_heat / (high - low);
            Ok(())
        })?;
        Ok(heat.remove(0))
    }
}

/// The latent heat that each node owns, and the temperature of the change, which must be the same everywhere.
pub fn latent_heat(model: &Model, inputs: Inputs) -> Result<(NodeField, f64)> {
    let changes_phase = |zone: &ModelZone| {
        matches!(zone.thermal(), Some(Thermal::Conduction { changes_phase: true, .. } | Thermal::PhaseChange))
    };
    let mut temperatures = Vec::new();
    let heat = super::total(zones_that(model, changes_phase, "PHASE")?.into_iter().map(|zone| {
        if zone.has_three_temperatures() {
            return invalid("latent heat in shells is not built in gibi yet");
        }
        let parameters = if zone.conducts() { [&PER_MASS[..], &[DENSITY]].concat() } else { PER_VOLUME.to_vec() };
        let data = inputs.parameters(zone, Support::Mass, &parameters)?;
        temperatures.extend_from_slice(data[0].numbers().unwrap_or_default());
        lumped(&Integrator::new(zone, Support::Mass, inputs)?, &data[1..])
    }))?;
    let first = temperatures.first().copied().unwrap_or_default();
    if temperatures.iter().any(|other| (other - first).abs() > 1e-10 * first.abs()) {
        return invalid("the temperature of a change of phase must be constant in each zone");
    }
    Ok((heat, first))
}

/// Shares the integral of a product among the nodes: by N on linear cells, and by N² on the others, where N
/// would give the corners nothing, or less.
fn lumped(integrator: &Integrator, factors: &[Data]) -> Result<NodeField> {
    let (cells, count) = (&integrator.zone.cells, integrator.zone.points.count());
    let (factors, power) = (views(factors, count), cells.kind().degree() as i32);
    let (mut workspace, mut sums) = (integrator.workspace(), vec![0.0; cells.node_set().len()]);
    for (rank, cell) in cells.iter().enumerate() {
        let operator = workspace.load(Quantity::Value, rank)?;
        let (mut whole, mut shares) = (0.0, vec![0.0; cell.len()]);
        for (point, shapes) in operator.rows.chunks_exact(cell.len()).enumerate() {
            let weight = operator.weights[point];
            whole += weight * factors.iter().map(|factor| factor.at(rank, point)).product::<f64>();
            shares.iter_mut().zip(shapes).for_each(|(share, shape)| *share += weight * shape.powi(power).abs());
        }
        let scale = whole / shares.iter().sum::<f64>();
        for (place, share) in cell.iter().filter_map(|&node| cells.node_set().rank(node)).zip(shares) {
            sums[place] += scale * share;
        }
    }
    Ok(NodeField::on(cells.node_set(), Nature::Discrete, [(Name::new("Q"), Values::Each(sums.into()))]))
}
