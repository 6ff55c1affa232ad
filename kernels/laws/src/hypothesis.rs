//! Plane stress and its kin, for laws that are written in three dimensions.

use crate::{Continuum, LawError, Matrix6, State, Step, Tensor};

const MOST_ITERATIONS: usize = 60;
/// Relative to the stresses of the step.
const TOLERANCE: f64 = 1e-13;

/// Which components an element has, and which of them carry no stress.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hypothesis {
    /// 6 in space, 4 in a plane and 3 on a line: always the first ones.
    pub components: usize,
    /// The strain of such a component is whatever keeps its stress at zero.
    pub free: [bool; 6],
}

impl Hypothesis {
    pub const SPACE: Self = Self { components: 6, free: [false; 6] };
    pub const PLANE_STRESS: Self = Self { components: 4, free: [false, false, true, false, false, false] };

    pub fn has_free_components(self) -> bool {
        self.free != [false; 6]
    }

    /// The components whose strain the element imposes.
    pub fn driven(self) -> [bool; 6] {
        std::array::from_fn(|i| i < self.components && !self.free[i])
    }
}

/// Runs a step with the free strains found by Newton's method. `saved` is scratch space.
pub(crate) fn step_with_free_components<L: Continuum>(
    law: &L,
    step: &Step,
    state: &mut State,
    tangent: Option<&mut Matrix6>,
    saved: &mut Vec<f64>,
) -> Result<(), LawError> {
    let free = step.hypothesis.free;
    let on_free = |tensor: Tensor| Tensor::from_fn(|i| if free[i] { tensor.0[i] } else { 0.0 });
    let (stress, inelastic) = (state.stress, state.inelastic_strain);
    state.variables.clone_into(saved);
    let mut trial = Step {
        hypothesis: Hypothesis::SPACE,
        strain_increment: step.strain_increment - on_free(step.strain_increment),
        ..*step
    };
    let mut stiffness = step.elastic.stiffness(Hypothesis::SPACE)?;
    let mut residual = on_free(stress + stiffness.apply(trial.strain_increment));
    let tolerance = TOLERANCE * (stress.norm() + stiffness.apply(trial.strain_increment).norm());
    let (mut correction, mut smallest) = (Tensor::default(), f64::INFINITY);
    for iteration in 0..MOST_ITERATIONS {
        if residual.norm() < smallest {
            let compliance =
                stiffness.inverse_on(free).ok_or(LawError::Step("the law has no stiffness left across its plane"))?;
            correction = compliance.apply(residual) * -1.0;
            trial.strain_increment = trial.strain_increment + correction;
            smallest = if iteration == 0 { smallest } else { residual.norm() };
        } else {
            // The last correction overshot: take half of it back.
            correction = correction * 0.5;
            trial.strain_increment = trial.strain_increment - correction;
        }
        (state.stress, state.inelastic_strain) = (stress, inelastic);
        state.variables.copy_from_slice(saved);
        law.step(&trial, state, Some(&mut stiffness))?;
        residual = on_free(state.stress);
        if residual.norm() <= tolerance {
            state.stress = state.stress - residual;
            tangent.into_iter().for_each(|tangent| *tangent = stiffness.condensed(free));
            return Ok(());
        }
    }
    Err(LawError::Step("the stress across the plane could not be brought to zero"))
}
