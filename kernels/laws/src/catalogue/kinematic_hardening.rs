use super::prelude::*;
use crate::Tensor;
use crate::integrators::radial_return::{Kinematic, radial_return};

crate::parameters! {
    pub struct KinematicHardening {
        yield_stress: "SIGY" POSITIVE "the yield stress",
        modulus: "H" ANY "the slope of stress against plastic strain",
    }
}

impl Continuum for KinematicHardening {
    const KEYWORDS: [&str; 2] = ["PLASTIQUE", "CINEMATIQUE"];
    const SUMMARY: &str =
        "Von Mises plasticity with linear kinematic hardening. The variables VM.. are the back stress.";
    const PARAMETERS: &[Parameter] = Self::PARAMETERS;
    const VARIABLES: &[Variable] = &[Variable::Scalar("EPSE"), Variable::Tensor("VM")];
    const HAS_SYMMETRIC_TANGENT: bool = true;
    const SAMPLE: &[&[f64]] = &[&[200.0], &[5000.0]];

    fn new(constants: Constants, elastic: Isotropic) -> Result<Self, LawError> {
        let law = Self::read(constants);
        if law.modulus <= -elastic.young {
            return Err(LawError::Material("H must be above -YOUN".into()));
        }
        Ok(law)
    }

    #[inline(always)]
    fn step(&self, step: &Step, state: &mut State, tangent: Option<&mut Matrix6>) -> Result<(), LawError> {
        let mut kinematic = Kinematic { back_stress: Tensor::read(&state.variables[1..]), modulus: self.modulus };
        radial_return(step, state, &mut kinematic, |_| (self.yield_stress, 0.0), tangent)?;
        kinematic.back_stress.write(&mut state.variables[1..]);
        Ok(())
    }
}
