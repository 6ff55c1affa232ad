use super::prelude::*;
use crate::integrators::radial_return::{Kinematic, radial_return};

crate::parameters! {
    pub struct PerfectPlasticity {
        yield_stress: "SIGY" NON_NEGATIVE "the yield stress",
    }
}

impl Continuum for PerfectPlasticity {
    const KEYWORDS: [&str; 2] = ["PLASTIQUE", "PARFAIT"];
    const SUMMARY: &str = "Von Mises plasticity without hardening.";
    const PARAMETERS: &[Parameter] = Self::PARAMETERS;
    const VARIABLES: &[Variable] = &[Variable::Scalar("EPSE")];
    const HAS_SYMMETRIC_TANGENT: bool = true;
    const SAMPLE: &[&[f64]] = &[&[200.0]];

    fn new(constants: Constants, _: Isotropic) -> Result<Self, LawError> {
        Ok(Self::read(constants))
    }

    #[inline(always)]
    fn step(&self, step: &Step, state: &mut State, tangent: Option<&mut Matrix6>) -> Result<(), LawError> {
        radial_return(step, state, &mut Kinematic::default(), |_| (self.yield_stress, 0.0), tangent)
    }
}
