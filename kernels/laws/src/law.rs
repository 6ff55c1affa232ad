//! What a law declares, and what it computes.

use crate::{Block, Constants, Hypothesis, Isotropic, LawError, Matrix6, Parameter, Tensor, block};

/// A law between a stress and a small strain, written once in three dimensions.
pub trait Continuum: Sized {
    /// The words of MODE: the family, then the law. The first law of a family in [`crate::LAWS`] is its default.
    const KEYWORDS: [&str; 2];
    const SUMMARY: &str;
    const PARAMETERS: &[Parameter];
    /// The state, in the order of [`State::variables`].
    const VARIABLES: &[Variable];
    const HAS_SYMMETRIC_TANGENT: bool;
    const DEPENDS_ON_TIME: bool = false;
    /// The step honours [`Step::hypothesis`] by itself. A rate law must, as the free stresses are zero all along.
    const HANDLES_FREE_COMPONENTS: bool = false;
    /// Values with which the test over all laws sees it flow, under strains of about 1 % in one unit of time,
    /// with YOUN 200 000. A curve is its abscissae, then its ordinates; an absent parameter is empty.
    const SAMPLE: &[&[f64]];

    fn new(constants: Constants, elastic: Isotropic) -> Result<Self, LawError>;

    /// Advances the state, and writes the derivative of the new stress by the strain increment if asked.
    fn step(&self, step: &Step, state: &mut State, tangent: Option<&mut Matrix6>) -> Result<(), LawError>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    Scalar(&'static str),
    /// Six numbers in Mandel's form. Decks see tensor components, named by this prefix and XX, YY ... XZ, YZ.
    Tensor(&'static str),
    /// The same, but the last two are named YZ and ZX, while they hold xz and yz.
    ShiftedTensor(&'static str),
}

#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub elastic: Isotropic,
    pub hypothesis: Hypothesis,
    /// Without its thermal part. The strain rate is constant over the step.
    pub strain_increment: Tensor,
    pub duration: f64,
}

pub struct State<'a> {
    pub stress: Tensor,
    pub inelastic_strain: Tensor,
    pub variables: &'a mut [f64],
}

/// A law as the rest of the program sees it. Dispatch happens once for a block of points.
#[derive(Debug)]
pub struct Law {
    pub keywords: [&'static str; 2],
    pub summary: &'static str,
    pub parameters: &'static [Parameter],
    pub variables: &'static [Variable],
    pub has_symmetric_tangent: bool,
    pub depends_on_time: bool,
    pub sample: &'static [&'static [f64]],
    integrate: fn(&mut Block) -> Result<(), (usize, LawError)>,
}

impl Variable {
    pub fn size(self) -> usize {
        if matches!(self, Self::Scalar(_)) { 1 } else { 6 }
    }
}

impl Law {
    pub const fn of<L: Continuum>() -> Self {
        Self {
            keywords: L::KEYWORDS,
            summary: L::SUMMARY,
            parameters: L::PARAMETERS,
            variables: L::VARIABLES,
            has_symmetric_tangent: L::HAS_SYMMETRIC_TANGENT,
            depends_on_time: L::DEPENDS_ON_TIME,
            sample: L::SAMPLE,
            integrate: block::integrate::<L>,
        }
    }

    /// The parameters by the ranks that a [`crate::Material`] answers to: the elastic ones, then the law's own.
    pub fn all_parameters(&self) -> Vec<Parameter> {
        [&Isotropic::PARAMETERS, self.parameters].concat()
    }

    /// How many numbers the variables of one point take.
    pub fn state_size(&self) -> usize {
        self.variables.iter().map(|variable| variable.size()).sum()
    }

    /// Advances every point of a block. An error comes with the rank of its point.
    pub fn integrate(&self, block: &mut Block) -> Result<(), (usize, LawError)> {
        (self.integrate)(block)
    }
}
