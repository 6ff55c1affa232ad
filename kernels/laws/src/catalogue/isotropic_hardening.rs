use super::prelude::*;
use crate::hardening_curve::HardeningCurve;
use crate::integrators::radial_return::{Kinematic, radial_return};

pub struct IsotropicHardening(HardeningCurve);

impl Continuum for IsotropicHardening {
    const KEYWORDS: [&str; 2] = ["PLASTIQUE", "ISOTROPE"];
    const SUMMARY: &str =
        "Von Mises plasticity with isotropic hardening, from TRAC or ECRO. The last slope goes on for ever.";
    const PARAMETERS: &[Parameter] = &HardeningCurve::PARAMETERS;
    const VARIABLES: &[Variable] = &[Variable::Scalar("EPSE")];
    const HAS_SYMMETRIC_TANGENT: bool = true;
    const SAMPLE: &[&[f64]] = &[&[0.0, 0.001, 0.004, 0.1, 0.0, 200.0, 300.0, 500.0], &[]];

    fn new(constants: Constants, elastic: Isotropic) -> Result<Self, LawError> {
        HardeningCurve::read(constants, elastic.young).map(Self)
    }

    #[inline(always)]
    fn step(&self, step: &Step, state: &mut State, tangent: Option<&mut Matrix6>) -> Result<(), LawError> {
        radial_return(step, state, &mut Kinematic::default(), |cumulated| self.0.at(cumulated), tangent)
    }
}
