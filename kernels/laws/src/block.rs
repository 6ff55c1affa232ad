//! The loop of a law over a block of points.

use crate::hypothesis::step_with_free_components;
use crate::{Constants, Continuum, Hypothesis, Isotropic, LawError, Material, Matrix6, State, Step, Tensor};

pub struct Block<'a> {
    pub material: &'a dyn Material,
    pub hypothesis: Hypothesis,
    pub points: &'a mut [PointState],
    /// The variables of the first point, then those of the second, and so on.
    pub variables: &'a mut [f64],
    /// One for each point, or none if tangents are not wanted.
    pub tangents: &'a mut [Matrix6],
}

#[derive(Clone, Copy, Debug, Default)]
pub struct PointState {
    pub strain_increment: Tensor,
    pub duration: f64,
    pub stress: Tensor,
    pub inelastic_strain: Tensor,
}

/// The loop is compiled for each set of vector instructions, with whatever of the law is inlined in it.
pub(crate) fn integrate<L: Continuum>(block: &mut Block) -> Result<(), (usize, LawError)> {
    pulp::Arch::new().dispatch(
        #[inline(always)]
        || step_each_point::<L>(block),
    )
}

#[inline(always)]
fn step_each_point<L: Continuum>(block: &mut Block) -> Result<(), (usize, LawError)> {
    let Block { material, hypothesis, .. } = *block;
    let law_at = |point| {
        let constants = Constants { material, point, first: 0 };
        let elastic = Isotropic { young: constants.number(0), poisson: constants.number(1) };
        elastic.stiffness(hypothesis)?;
        Ok((L::new(Constants { first: Isotropic::PARAMETERS.len(), ..constants }, elastic)?, elastic))
    };
    let size = L::VARIABLES.iter().map(|variable| variable.size()).sum::<usize>();
    let is_uniform = material.is_uniform();
    let (mut law, mut elastic) = law_at(0).map_err(|error| (0, error))?;
    let mut scratch = Vec::new();
    for (rank, point) in block.points.iter_mut().enumerate() {
        if rank > 0 && !is_uniform {
            (law, elastic) = law_at(rank).map_err(|error| (rank, error))?;
        }
        let step = Step { elastic, hypothesis, strain_increment: point.strain_increment, duration: point.duration };
        let variables = &mut block.variables[rank * size..][..size];
        let mut state = State { stress: point.stress, inelastic_strain: point.inelastic_strain, variables };
        let tangent = block.tangents.get_mut(rank);
        if hypothesis.has_free_components() && !L::HANDLES_FREE_COMPONENTS {
            step_with_free_components(&law, &step, &mut state, tangent, &mut scratch)
        } else {
            law.step(&step, &mut state, tangent)
        }
        .map_err(|error| (rank, error))?;
        (point.stress, point.inelastic_strain) = (state.stress, state.inelastic_strain);
        if !point.stress.norm().is_finite() {
            return Err((rank, LawError::Step("the stress is no longer a finite number")));
        }
    }
    Ok(())
}
