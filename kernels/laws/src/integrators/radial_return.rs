//! Backward Euler for von Mises plasticity, with its consistent tangent in closed form.

use crate::{Hypothesis, LawError, Matrix6, State, Step, Tensor};

const MOST_ITERATIONS: usize = 200;
/// A trial stress this close to the yield surface is on it, so that a step of zero is elastic.
const ON_SURFACE: f64 = 1e-12;

/// The back stress and its modulus dX/dp in a tension test.
#[derive(Default)]
pub struct Kinematic {
    pub back_stress: Tensor,
    pub modulus: f64,
}

/// Advances the stress, the plastic strain, the back stress, and the cumulated strain p, which is the first variable.
/// `flow_stress` gives the radius of the yield surface at p, and its slope.
#[inline(always)]
pub fn radial_return(
    step: &Step,
    state: &mut State,
    kinematic: &mut Kinematic,
    flow_stress: impl Fn(f64) -> (f64, f64),
    tangent: Option<&mut Matrix6>,
) -> Result<(), LawError> {
    let (shear, cumulated) = (step.elastic.shear(), state.variables[0]);
    state.stress = state.stress + step.elastic.stress(step.strain_increment, Hypothesis::SPACE);
    let relative = state.stress - kinematic.back_stress;
    let trial = relative.equivalent_stress();
    let (mut increment, mut slope) = (0.0, 0.0);
    if trial > flow_stress(cumulated).0.max(0.0) * (1.0 + ON_SURFACE) {
        (increment, slope) =
            consistent_increment(trial, 3.0 * shear + kinematic.modulus, |dp| flow_stress(cumulated + dp))?;
    }
    let share = if increment > 0.0 { increment / trial } else { 0.0 };
    let deviator = relative.deviator();
    state.stress = state.stress - deviator * (3.0 * shear * share);
    state.inelastic_strain = state.inelastic_strain + deviator * (1.5 * share);
    state.variables[0] += increment;
    // Ziegler's rule: the hydrostatic part that it gives the back stress has no effect.
    kinematic.back_stress = kinematic.back_stress + relative * (kinematic.modulus * share);
    if let Some(tangent) = tangent {
        *tangent = step.elastic.stiffness(Hypothesis::SPACE)?;
        if increment > 0.0 {
            let across = 6.0 * shear * shear * share;
            let along =
                9.0 * shear * shear * (1.0 / (3.0 * shear + kinematic.modulus + slope) - share) / (trial * trial);
            let projector = |i, j| f64::from(i == j) - if i < 3 && j < 3 { 1.0 / 3.0 } else { 0.0 };
            *tangent = Matrix6::from_fn(|i, j| {
                tangent.0[i][j] - across * projector(i, j) - along * (deviator.0[i] * deviator.0[j])
            });
        }
    }
    Ok(())
}

/// Solves `trial - stiffness * dp = R(dp)` by Newton's method inside a shrinking bracket. Returns dp and the slope of R.
#[inline]
fn consistent_increment(
    trial: f64,
    stiffness: f64,
    radius: impl Fn(f64) -> (f64, f64),
) -> Result<(f64, f64), LawError> {
    let (mut low, mut high, mut increment) = (0.0, trial / stiffness, 0.0);
    for _ in 0..MOST_ITERATIONS {
        let (value, slope) = radius(increment);
        let excess = trial - stiffness * increment - value;
        if excess.abs() <= 1e-14 * trial && value >= 0.0 {
            return Ok((increment, slope));
        }
        *(if excess > 0.0 { &mut low } else { &mut high }) = increment;
        let next = increment + excess / (stiffness + slope);
        increment = if next > low && next <= high { next } else { (low + high) / 2.0 };
    }
    Err(LawError::Step("the hardening curve has fallen to a zero stress"))
}
