//! The nodal heat of sources and of convection.

use std::f64::consts::PI;

use gibi_laws::{Parameter, Range};
use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::vector::{dot, sub, unit};
use gibi_mesh::{Data, Datum, ElementField, Name, NodeColumn, NodeField, NodeSet, Support, Vec3};

use super::matrices::over_thickness;
use super::{Skin, Source, Thermal, total, zones_that};
use crate::error::invalid;
use crate::operations::Integrator;
use crate::tabulate::{by_cells, views};
use crate::{Inputs, Model, ModelZone, Moduli, Quantity, Result};

/// The parameters of MATE whose value is a point.
pub const POINTS: [Parameter; 2] = [
    Parameter::required("ORIG", Range::ANY, "the centre of the source"),
    Parameter::required("DIRE", Range::ANY, "the axis of the source"),
];
const GAUSSIAN: [Parameter; 3] = [
    Parameter::required("QTOT", Range::ANY, "the power that a half-space receives"),
    Parameter::required("RGAU", Range::POSITIVE, "the radius of the source"),
    Parameter::required("ZGAU", Range::POSITIVE, "the radius of the source along its axis"),
];
/// The names of a source on the lower face, the middle and the upper face of a shell: today's, then those of 2019.
const LEVEL_NAMES: [[&str; 3]; 2] = [["QINF", "QVOL", "QSUP"], ["SINF", "SMOY", "SSUP"]];

/// The power of a unit of volume.
#[derive(Clone, Copy)]
pub enum Power<'a> {
    /// A node that has no value counts as zero.
    Nodal(&'a NodeField),
    ByCell(&'a ElementField),
    /// What the material of the SOURCE zones gives.
    Material,
}

impl Source {
    pub(super) fn parameters(self, zone: &ModelZone) -> Vec<Parameter> {
        let power = |name| Parameter::optional(name, Range::ANY, "the power of a unit of volume");
        match self {
            Self::Given if zone.has_three_temperatures() => LEVEL_NAMES[0].map(power).to_vec(),
            Self::Given => vec![power("QVOL")],
            Self::Gaussian => [&GAUSSIAN[..2], &POINTS[..1]].concat(),
            Self::Elongated => [&GAUSSIAN[..], &POINTS].concat(),
        }
    }
}

/// `∫ N s`.
pub fn source(model: &Model, power: Power, inputs: Inputs) -> Result<NodeField> {
    total(heated(model, power, inputs)?.iter().map(|(integrator, data)| integrator.integrate(Quantity::Value, data)))
}

/// The share of each cell in [`source`], at its nodes.
pub fn source_by_cell(model: &Model, power: Power, inputs: Inputs) -> Result<ElementField> {
    let part = |(integrator, data): &(Integrator, Vec<Data>)| {
        let (zone, data) = (integrator.model.zone(Support::Nodes), views(data, integrator.zone.points.count()));
        let fill = |workspace: &mut crate::operations::Workspace, cell: usize, heat: &mut [f64]| {
            let operator = workspace.load(Quantity::Value, cell)?;
            for (rank, row) in operator.rows.chunks_exact(heat.len()).enumerate() {
                let (point, level) = (rank / data.len(), rank % data.len());
                gibi_algebra::dense::add_scaled(heat, operator.weights[point] * data[level].at(cell, point), row);
            }
            Ok(())
        };
        let columns = by_cells(&zone, (data.len(), integrator.cost(Quantity::Value)), || integrator.workspace(), fill)?;
        Ok(zone.holding(integrator.model.components().values.iter().map(|unknown| unknown.dual).zip(columns)))
    };
    Ok(ElementField::new("FORCES", heated(model, power, inputs)?.iter().map(part).collect::<Result<_>>()?))
}

/// The zones that a source touches, each with what works on its temperatures.
fn heated<'a>(model: &'a Model, power: Power, inputs: Inputs<'a>) -> Result<Vec<(Integrator<'a>, Vec<Data>)>> {
    let is_source = |zone: &ModelZone| matches!(zone.thermal(), Some(Thermal::Source(_)));
    let zones = if matches!(power, Power::Material) || !model.zones.iter().any(|zone| zone.conducts()) {
        zones_that(model, is_source, "THERMIQUE CONDUCTION or SOURCE")?
    } else {
        zones_that(model, ModelZone::conducts, "THERMIQUE CONDUCTION")?
    };
    let mut parts = Vec::new();
    for zone in zones {
        if let Some(levels) = power.on(zone, inputs)? {
            let data = over_thickness(zone, &Data::Uniform(1.0)).apply(&zone.zone(Support::Stiffness), &levels)?;
            parts.push((Integrator::new(zone, Support::Stiffness, inputs)?, data));
        }
    }
    if parts.is_empty() && !model.zones.is_empty() {
        return invalid("the source touches no cell of the model");
    }
    Ok(parts)
}

impl Power<'_> {
    /// The power at each temperature of the points of a zone, if it touches the zone.
    fn on(self, zone: &ModelZone, inputs: Inputs) -> Result<Option<Vec<Data>>> {
        let target = zone.zone(Support::Stiffness);
        match self {
            Self::Nodal(field) => levels(zone, &field.names().collect::<Vec<_>>(), |name| {
                Ok(field.column(name).map(|column| column.on_zone(&target)).transpose()?.flatten())
            }),
            Self::ByCell(field) => levels(zone, &field.names(), |name| where_given(field, zone, name, inputs)),
            Self::Material if zone.thermal() == Some(Thermal::Source(Source::Given)) => {
                let names = Name::all(LEVEL_NAMES[0]);
                let names: Vec<_> = names.into_iter().filter(|&name| inputs.has_any(zone, &[name])).collect();
                if names.is_empty() {
                    return Err(inputs.missing(zone, Name::new("QVOL")));
                }
                levels(zone, &names, |name| Ok(inputs.numbers(zone, Support::Stiffness, &[name])?.pop()))
            }
            Self::Material => Ok(Some(vec![gaussian(zone, inputs)?; zone.components().values.len()])),
        }
    }
}

/// Whether a field on these nodes fades out across cells of the model, which have only some of them.
pub fn fades_out(model: &Model, nodes: &NodeSet) -> bool {
    let mut cells = model.zones.iter().filter(|zone| !zone.exchanges_heat()).flat_map(|zone| zone.cells().iter());
    cells.any(|cell| (1..cell.len()).contains(&cell.iter().filter(|&&node| nodes.contains(node)).count()))
}

/// A component at the points of a zone, whatever its support and constituent; zero in the cells that lack it.
fn where_given(field: &ElementField, zone: &ModelZone, name: Name, inputs: Inputs) -> Result<Option<Data>> {
    let target = zone.zone(Support::Stiffness);
    let (count, mut values) = (target.points.count(), Vec::new());
    for part in field.restricted(&target.cells).filter(|part| part.column(name).is_some()) {
        let part = part.moved_to(target.support, target.points, zone.mode, inputs.nodes)?;
        let view = part.column(name).and_then(|column| column.data.view(count));
        let view = view.ok_or(crate::ElementError::NotEvaluated(name))?;
        values.resize(target.point_count(), 0.0);
        for (cell, own) in target.cells.shared_with(&part.zone.cells) {
            (0..count).for_each(|point| values[cell * count + point] += view.at(own, point));
        }
    }
    Ok((!values.is_empty()).then(|| Data::PerPoint(values.into())))
}

/// A field of one component holds through the thickness of a shell, unless it is named after a face.
fn levels(zone: &ModelZone, names: &[Name], find: impl Fn(Name) -> Result<Option<Data>>) -> Result<Option<Vec<Data>>> {
    let named = |level: usize| LEVEL_NAMES.iter().map(|row| Name::new(row[level])).find(|name| names.contains(name));
    let is_layered = named(0).or(named(2)).is_some();
    let wanted = match names {
        [only] if !is_layered => vec![Some(*only); zone.components().values.len()],
        _ if !is_layered => return invalid("a source must have one component, or QINF QVOL QSUP on shells"),
        _ if zone.has_three_temperatures() => (0..3).map(named).collect(),
        _ => vec![named(1)],
    };
    let found = wanted.into_iter().map(|name| name.map_or(Ok(None), &find)).collect::<Result<Vec<_>>>()?;
    let touches = found.iter().any(Option::is_some);
    Ok(touches.then(|| found.into_iter().map(|data| data.unwrap_or(Data::Uniform(0.0))).collect()))
}

/// `q0 exp(-2 r²/R² - 2 z²/Z²)`, such that a half-space through the centre receives QTOT.
fn gaussian(zone: &ModelZone, inputs: Inputs) -> Result<Data> {
    if zone.cells().kind().dimension() != zone.mode.dimension() || zone.mode.dimension() == 1 {
        return invalid("a Gaussian source needs solids in two or three dimensions");
    }
    let point = |parameter: &Parameter| -> Result<Vec3> {
        let data = inputs.maybe(zone, Support::Stiffness, parameter.name.into())?;
        match data.as_ref().and_then(|data| data.datum(0)).map(|datum| &**datum) {
            Some(Datum::Point(node)) => Ok(inputs.nodes.position(*node)),
            _ => invalid(format!("{} ({}) must be given as a POINT", parameter.name, parameter.meaning)),
        }
    };
    let is_elongated = zone.thermal() == Some(Thermal::Source(Source::Elongated));
    let (centre, target) = (point(&POINTS[0])?, zone.zone(Support::Stiffness));
    let Some(axis) = unit(if is_elongated { point(&POINTS[1])? } else { [1.0, 0.0, 0.0] }) else {
        return invalid("the axis of the source, DIRE, is zero");
    };
    let data = inputs.parameters(zone, target.support, &[0, 1, 1 + usize::from(is_elongated)].map(|k| GAUSSIAN[k]))?;
    let data = views(&data, target.points.count());
    let is_plane = zone.mode.dimension() == 2 && !zone.mode.is_radial();
    let fill = |(): &mut (), cell: usize, values: &mut [f64]| {
        let geometry = CellGeometry::new(target.cells.cell(cell), inputs.nodes);
        for (point, value) in values.iter_mut().enumerate() {
            let [power, radius, depth] = [0, 1, 2].map(|rank| data[rank].at(cell, point));
            let offset = sub(geometry.position(target.points, point), centre);
            let along = dot(offset, axis).powi(2);
            let peak = if is_plane { 4.0 / PI } else { (32.0 / PI.powi(3)).sqrt() / radius } * power / (radius * depth);
            *value = peak * (-2.0 * ((dot(offset, offset) - along) / radius.powi(2) + along / depth.powi(2))).exp();
        }
        Ok(())
    };
    Ok(by_cells(&target, (1, 100), || (), fill)?.remove(0))
}

/// The temperature that surfaces exchange with.
#[derive(Clone, Copy)]
pub enum Outside<'a> {
    /// On the surfaces of the unknown of that name; T stands for any.
    Uniform(Name, f64),
    Nodal(&'a NodeField),
    /// What the inputs give: a component named as the unknown, or TC.
    Material,
}

/// `∫ N H Te` over the surfaces that face the outside.
pub fn convection(model: &Model, outside: Outside, inputs: Inputs) -> Result<NodeField> {
    let mut parts = Vec::new();
    let mut zones = zones_that(model, ModelZone::exchanges_heat, "THERMIQUE CONVECTION")?;
    // Decks read the components by rank: Q, QSUP, QINF.
    zones.sort_by_key(|zone| zone.components().values[0].dual.rank_in(Name::all(["Q", "QSUP", "QINF"]).into_iter()));
    for zone in zones {
        if let Some(temperature) = outside.on(zone, inputs)?.filter(|_| !zone.spans_a_gap()) {
            let exchange = Moduli::diagonal(
                1,
                &inputs.parameters(zone, Support::Stiffness, &[zone.exchange_coefficient(inputs)])?[0],
            );
            let flux = exchange.apply(&zone.zone(Support::Stiffness), &[temperature])?;
            parts.push(Integrator::new(zone, Support::Stiffness, inputs)?.integrate(Quantity::Value, &flux));
        }
    }
    total(parts)
}

impl Outside<'_> {
    fn on(self, zone: &ModelZone, inputs: Inputs) -> Result<Option<Data>> {
        let (own, any) = (zone.components().values[0].primal, Skin::Solid.unknown().primal);
        let skin = [Skin::Lower, Skin::Upper].into_iter().find(|skin| skin.unknown().primal == own);
        let stored = [skin.unwrap_or(Skin::Solid), Skin::Solid].map(|skin| Name::new(skin.outside_temperature().name));
        let first_of = |names: &[Name]| match names.iter().find(|&&name| inputs.has_any(zone, &[name])) {
            Some(&name) => inputs.numbers(zone, Support::Stiffness, &[name]).map(|mut data| data.pop()),
            None => Ok(None),
        };
        match self {
            Self::Uniform(name, value) => Ok([own, any].contains(&name).then_some(Data::Uniform(value))),
            Self::Material => first_of(&[own, any, stored[0], stored[1]]),
            Self::Nodal(field) => {
                let only = field.columns.first().filter(|_| field.columns.len() == 1);
                let named = |name| field.columns.iter().find(|column| column.name == name);
                match only.or(named(own)).or(named(any)) {
                    Some(column) => overriding(column, first_of(&stored)?, zone),
                    None => first_of(&stored),
                }
            }
        }
    }
}

/// A nodal field in the cells that it covers, and in the others what the material gives, if it does.
fn overriding(column: &NodeColumn, stored: Option<Data>, zone: &ModelZone) -> Result<Option<Data>> {
    let target = zone.zone(Support::Stiffness);
    let (given, count) = (column.on_zone(&target)?, target.points.count());
    let both =
        given.as_ref().zip(stored.as_ref()).and_then(|(given, stored)| given.view(count).zip(stored.view(count)));
    let Some((nodal, material)) = both else { return Ok(given.or(stored)) };
    let values = target.cells.iter().enumerate().flat_map(|(rank, cell)| {
        let view = if cell.iter().all(|&node| column.nodes.contains(node)) { nodal } else { material };
        (0..count).map(move |point| view.at(rank, point))
    });
    Ok(Some(Data::PerPoint(values.collect())))
}
