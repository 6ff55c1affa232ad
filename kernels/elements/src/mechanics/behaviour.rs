//! COMP: integrates the laws of a model over one step.

use std::ops::Range;

use gibi_laws::{Block, Law, Material, Matrix6, PointState, Tensor, Variable};
use gibi_mesh::{Data, Datum, ElementField, FieldZone, Name, Support, View};

use super::elasticity::hooke;
use crate::error::invalid;
use crate::tabulate::{by_blocks, views};
use crate::{ElementError, Inputs, Model, ModelZone, Moduli, Result};

pub const TIME: Name = Name::new("TEMP");
const SUPPORT: Support = Support::Stresses;

/// The state at the start of a step, and what drives the step.
struct Start {
    strain_increment: Vec<Data>,
    stresses: Vec<Data>,
    inelastic_strains: Vec<Data>,
    variables: Vec<Data>,
    duration: Data,
}

/// The new stresses, inelastic strains and internal variables; and the consistent tangent, if it is wanted.
///
/// `start` holds the old state; what it lacks of the strains and variables is zero. `end` holds the new strains
/// and the material.
pub fn integrate(model: &Model, start: Inputs, end: Inputs, with_tangent: bool) -> Result<ElementField> {
    let part = |zone: &ModelZone| {
        let state = Start::read(zone, start, end)?;
        let (mut columns, tangent) = match zone.law() {
            Some(law) => inelastic_step(zone, law, &state, end, with_tangent)?,
            None => elastic_step(zone, state, end)?,
        };
        let components = zone.components();
        let mut names = [components.stresses.clone(), components.inelastic_strains.clone(), zone.variables()].concat();
        if let Some(tangent) = tangent.filter(|_| with_tangent) {
            names.extend(Moduli::tangent_names(tangent.size));
            columns.extend(tangent.entries);
        }
        Ok(zone.zone(SUPPORT).holding(names.into_iter().zip(columns)))
    };
    Ok(ElementField::new("CREE PAR COMP", model.mechanical_zones()?.map(part).collect::<Result<Vec<FieldZone>>>()?))
}

fn combined(left: &[Data], factor: f64, right: &[Data]) -> Vec<Data> {
    let pair = |(left, right): (&Data, &Data)| {
        if *right == Data::Uniform(0.0) { Some(left.clone()) } else { left.zip(right, |x, y| x + factor * y) }
    };
    left.iter().zip(right).filter_map(pair).collect()
}

impl Start {
    fn read(zone: &ModelZone, start: Inputs, end: Inputs) -> Result<Self> {
        let components = zone.components();
        let change = |names: &[Name], new: Vec<Data>| {
            Ok::<_, ElementError>(combined(&new, -1.0, &start.numbers_or_zero(zone, SUPPORT, names)?))
        };
        let times = match zone.law() {
            Some(law) if law.depends_on_time => end.numbers(zone, SUPPORT, &[TIME])?,
            _ => start.numbers_or_zero(zone, SUPPORT, &[TIME])?,
        };
        let duration = change(&[TIME], times)?.remove(0);
        if duration.numbers().is_some_and(|durations| durations.iter().any(|&duration| duration < 0.0)) {
            return invalid("the time TEMP goes backwards from the first state to the second");
        }
        Ok(Self {
            strain_increment: change(&components.strains, end.numbers(zone, SUPPORT, &components.strains)?)?,
            stresses: start.numbers(zone, SUPPORT, &components.stresses)?,
            inelastic_strains: start.numbers_or_zero(zone, SUPPORT, &components.inelastic_strains)?,
            variables: start.numbers_or_zero(zone, SUPPORT, &zone.variables())?,
            duration,
        })
    }
}

fn elastic_step(zone: &ModelZone, start: Start, material: Inputs) -> Result<(Vec<Data>, Option<Moduli>)> {
    let moduli = hooke(zone, material)?;
    let stresses = combined(&moduli.apply(&zone.zone(SUPPORT), &start.strain_increment)?, 1.0, &start.stresses);
    Ok(([stresses, start.inelastic_strains, start.variables].concat(), Some(moduli)))
}

/// The parameters of a law over a block that starts at the point `first` of its zone.
struct BlockMaterial<'a> {
    parameters: &'a [Option<Data>],
    points: usize,
    first: usize,
}

impl Material for BlockMaterial<'_> {
    fn is_uniform(&self) -> bool {
        self.parameters.iter().flatten().all(|data| matches!(data, Data::Uniform(_) | Data::Other(_)))
    }

    fn number(&self, point: usize, rank: usize) -> Option<f64> {
        let point = self.first + point;
        Some(self.parameters[rank].as_ref()?.view(self.points)?.at(point / self.points, point % self.points))
    }

    fn curve(&self, point: usize, rank: usize) -> Option<(&[f64], &[f64])> {
        let Datum::Curve(curve) = &**self.parameters[rank].as_ref()?.datum(self.first + point)? else { return None };
        Some((curve.x(), curve.y()))
    }
}

#[derive(Default)]
struct Buffers {
    points: Vec<PointState>,
    variables: Vec<f64>,
    tangents: Vec<Matrix6>,
}

/// For each variable that decks see: its place in the state of the law, and its factor in Mandel's form.
fn variable_places(law: &Law, components: usize) -> Vec<(usize, f64)> {
    let factors = Tensor::from_stress(&[1.0; 6]).0;
    let mut places = Vec::new();
    law.variables.iter().fold(0, |first, variable| {
        let shown = if matches!(variable, Variable::Scalar(_)) { 1 } else { components };
        places.extend((first..).zip(factors).take(shown));
        first + variable.size()
    });
    places
}

fn inelastic_step(
    zone: &ModelZone,
    law: &Law,
    start: &Start,
    material: Inputs,
    with_tangent: bool,
) -> Result<(Vec<Data>, Option<Moduli>)> {
    let (hypothesis, points) = (zone.continuum()?.1, zone.formulation.points(SUPPORT).count());
    let parameters = read_parameters(zone, law, material)?;
    let (size, state_size, places) =
        (hypothesis.components, law.state_size(), variable_places(law, hypothesis.components));
    let stored = if with_tangent { Moduli::stored_entries(size, law.has_symmetric_tangent) } else { Vec::new() };
    let width = 2 * size + places.len() + stored.len();
    let [increments, stresses, inelastic, variables, duration] = [
        &start.strain_increment[..],
        &start.stresses,
        &start.inelastic_strains,
        &start.variables,
        std::slice::from_ref(&start.duration),
    ]
    .map(|data| views(data, points));
    let load = |buffers: &mut Buffers, cells: Range<usize>| {
        buffers.points.clear();
        buffers.variables.clear();
        buffers.variables.resize(cells.len() * points * state_size, 0.0);
        buffers.tangents.resize(if with_tangent { cells.len() * points } else { 0 }, Matrix6::default());
        for (rank, (cell, point)) in cells.flat_map(|cell| (0..points).map(move |point| (cell, point))).enumerate() {
            let read = |views: &[View]| -> [f64; 6] {
                std::array::from_fn(|i| views.get(i).map_or(0.0, |view| view.at(cell, point)))
            };
            buffers.points.push(PointState {
                strain_increment: Tensor::from_strain(&read(&increments)),
                duration: duration[0].at(cell, point),
                stress: Tensor::from_stress(&read(&stresses)),
                inelastic_strain: Tensor::from_strain(&read(&inelastic)),
            });
            let state = &mut buffers.variables[rank * state_size..];
            variables
                .iter()
                .zip(&places)
                .for_each(|(view, &(place, factor))| state[place] = view.at(cell, point) * factor);
        }
    };
    let cost = if law.depends_on_time { 5000 } else { 300 };
    let columns = by_blocks((zone.cells().len(), points), (width, cost), Buffers::default, |buffers, cells, rows| {
        load(buffers, cells.clone());
        let Buffers { points: states, variables, tangents } = buffers;
        let block_material = BlockMaterial { parameters: &parameters, points, first: cells.start * points };
        law.integrate(&mut Block { material: &block_material, hypothesis, points: states, variables, tangents })
            .map_err(|(point, cause)| zone.in_cell(cells.start + point / points, material.nodes, cause.into()))?;
        for (rank, (row, state)) in rows.chunks_exact_mut(width).zip(states).enumerate() {
            row[..size].copy_from_slice(&state.stress.to_stress()[..size]);
            row[size..2 * size].copy_from_slice(&state.inelastic_strain.to_strain()[..size]);
            let (shown, tangent) = row[2 * size..].split_at_mut(places.len());
            shown
                .iter_mut()
                .zip(&places)
                .for_each(|(value, &(place, factor))| *value = variables[rank * state_size + place] / factor);
            tangent.iter_mut().zip(&stored).for_each(|(entry, &(i, j))| *entry = tangents[rank].stiffness(i, j));
        }
        Ok(())
    })?;
    let mut columns: Vec<_> = columns.into_iter().map(|column| Data::PerPoint(column.into())).collect();
    let tangent = columns.split_off(width - stored.len());
    Ok((columns, with_tangent.then(|| Moduli::of_stored(size, law.has_symmetric_tangent, &tangent))))
}

fn read_parameters(zone: &ModelZone, law: &Law, material: Inputs) -> Result<Vec<Option<Data>>> {
    let read = |parameter: &gibi_laws::Parameter| {
        let data = material.parameter(zone, SUPPORT, parameter)?;
        match data
            .as_ref()
            .filter(|_| parameter.need == gibi_laws::Need::Curve)
            .map(|data| data.datum(0).map(|datum| &**datum))
        {
            None | Some(Some(Datum::Curve(_))) => Ok(data),
            Some(Some(Datum::Cloud(_))) => Err(ElementError::NotEvaluated(parameter.name.into())),
            Some(_) => invalid(format!("{} must be a curve", parameter.name)),
        }
    };
    law.all_parameters().iter().map(read).collect()
}
