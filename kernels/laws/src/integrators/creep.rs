//! Von Mises creep with strain hardening, and the ORNL rule for reversals of the load.

use super::runge_kutta::{Rates, integrate};
use crate::{LawError, Matrix6, Scalar, State, Step, Tensor, Variable};

/// The error of a substep, as a stress, over the reference stress.
const PRECISION: f64 = 1e-9;
/// The rate is singular where hardening starts, so it is taken at this strain at least.
const SMALLEST_HARDENING: f64 = 1e-14;
/// Distances to the two origins that differ by less are equal.
const TIE: f64 = 1e-6;

/// The two origins, the largest strain between reversals, the hardening strain, the origin in use, the cumulated creep.
pub const VARIABLES: &[Variable] = &[
    Variable::ShiftedTensor("P"),
    Variable::ShiftedTensor("VN"),
    Variable::Scalar("EPCE"),
    Variable::Scalar("EPSH"),
    Variable::Scalar("LL"),
    Variable::Scalar("EPSE"),
];

pub trait CreepLaw {
    /// The equivalent creep rate. Both arguments are positive.
    fn rate<S: Scalar>(&self, stress: S, hardening_strain: S) -> S;

    /// The stress that errors are measured against, or zero for a thousandth of Young's modulus.
    fn reference_stress(&self) -> f64;
}

/// Where the hardening strain is measured from.
#[derive(Clone, Copy)]
struct Origins<S> {
    points: [Tensor<S>; 2],
    amplitude: f64,
    current: usize,
}

impl<S> PartialEq for Origins<S> {
    fn eq(&self, other: &Self) -> bool {
        self.current == other.current
    }
}

/// The unknowns are the increments of the creep strain and of its cumulated value.
struct Equations<'a, L, S> {
    law: &'a L,
    step: &'a Step,
    strain_increment: Tensor<S>,
    stress: Tensor<S>,
    creep: Tensor<S>,
}

pub fn creep_step(
    law: &impl CreepLaw,
    step: &Step,
    state: &mut State,
    tangent: Option<&mut Matrix6>,
) -> Result<(), LawError> {
    match tangent {
        Some(tangent) => *tangent = Matrix6::of_derivatives(advance(law, step, step.strain_increment.seeded(), state)?),
        None => _ = advance(law, step, step.strain_increment, state)?,
    }
    Ok(())
}

/// Returns the new stress.
fn advance<S: Scalar>(
    law: &impl CreepLaw,
    step: &Step,
    strain_increment: Tensor<S>,
    state: &mut State,
) -> Result<Tensor<S>, LawError> {
    let equations = Equations {
        law,
        step,
        strain_increment,
        stress: state.stress.lifted(),
        creep: state.inelastic_strain.lifted(),
    };
    let (tensors, scalars) = state.variables.split_at_mut(12);
    let points = [0, 6].map(|start| Tensor::read(&tensors[start..]).lifted());
    let mut origins = Origins { points, amplitude: scalars[0], current: usize::from(scalars[2] > 0.5) };
    let mut increments = [S::from(0.0); 7];
    if step.duration > 0.0 {
        let reference =
            Some(law.reference_stress()).filter(|&stress| stress > 0.0).unwrap_or(1e-3 * step.elastic.young);
        let tolerance = PRECISION * reference.max(state.stress.norm()) / step.elastic.young;
        integrate(&equations, &mut increments, &mut origins, tolerance)?;
    }
    let stress = equations.stress_at(1.0, &increments);
    state.stress = stress.value();
    state.inelastic_strain = state.inelastic_strain + Tensor::read(&increments).value();
    origins.points[0].value().write(tensors);
    origins.points[1].value().write(&mut tensors[6..]);
    let hardening = (state.inelastic_strain - origins.points[origins.current].value()).equivalent_strain();
    scalars.copy_from_slice(&[
        origins.amplitude,
        hardening,
        origins.current as f64,
        scalars[3] + increments[6].value(),
    ]);
    Ok(stress)
}

impl<L, S: Scalar> Equations<'_, L, S> {
    fn stress_at(&self, time: f64, increments: &[S; 7]) -> Tensor<S> {
        self.stress
            + self.step.elastic.stress(self.strain_increment * time - Tensor::read(increments), self.step.hypothesis)
    }
}

impl<L: CreepLaw, S: Scalar> Rates<S, 7> for Equations<'_, L, S> {
    type Regime = Origins<S>;

    fn rates(&self, time: f64, increments: &[S; 7], origins: &Origins<S>) -> [S; 7] {
        let stress = self.stress_at(time, increments);
        let equivalent = stress.equivalent_stress();
        let mut rates = [S::from(0.0); 7];
        if equivalent.value() > 1e-10 {
            let hardening =
                (self.creep - origins.points[origins.current] + Tensor::read(increments)).equivalent_strain();
            let hardening =
                if hardening.value() > SMALLEST_HARDENING { hardening } else { S::from(SMALLEST_HARDENING) };
            rates[6] = self.law.rate(equivalent, hardening) * self.step.duration;
            stress.deviator().scaled(rates[6] * 1.5 / equivalent).write(&mut rates);
        }
        rates
    }

    fn next_regime(&self, time: f64, increments: &[S; 7], origins: &Origins<S>) -> Origins<S> {
        let (stress, creep) = (self.stress_at(time, increments).value(), self.creep + Tensor::read(increments));
        let offsets = origins.points.map(|origin| (creep - origin).value());
        let (distances, works) = (offsets.map(Tensor::equivalent_strain), offsets.map(|offset| offset.dot(stress)));
        let second = match works {
            _ if distances.iter().all(|&distance| distance < TIE) => false,
            // With no stress there is no direction to reverse.
            [0.0, 0.0] => origins.current == 1,
            [first, second] if first > 0.0 && second > 0.0 => distances[1] > distances[0] + TIE,
            [first, second] if first < 0.0 && second < 0.0 => distances[1] < distances[0] + TIE,
            [first, second] => second > first,
        };
        let mut next = Origins { current: usize::from(second), ..*origins };
        if next.current != origins.current && distances[origins.current] > origins.amplitude {
            next.points[next.current] = creep;
            next.amplitude = distances[origins.current];
        }
        next
    }
}
