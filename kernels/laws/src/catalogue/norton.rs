use super::prelude::*;
use crate::Scalar;
use crate::integrators::creep::{self, CreepLaw, creep_step};

crate::parameters! {
    pub struct Norton {
        factor: "AF1" NON_NEGATIVE "the creep strain under unit stress after unit time",
        stress_exponent: "AF2" NON_NEGATIVE "the exponent of the stress",
        time_exponent: "AF3" POSITIVE "the exponent of time",
        reference_stress: "SMAX" NON_NEGATIVE "the stress that the error is measured against; 0 for YOUN / 1000" = 0.0,
    }
}

impl CreepLaw for Norton {
    fn rate<S: Scalar>(&self, stress: S, hardening_strain: S) -> S {
        if self.factor == 0.0 {
            return S::from(0.0);
        }
        // In logarithms, since the factor and the power of the stress may each overflow.
        let log_strain = stress.ln() * self.stress_exponent + self.factor.ln();
        if (self.time_exponent - 1.0).abs() < 1e-4 {
            return log_strain.exp();
        }
        let log_time = (hardening_strain.ln() - log_strain) / self.time_exponent;
        (log_strain + log_time * (self.time_exponent - 1.0)).exp() * self.time_exponent
    }

    fn reference_stress(&self) -> f64 {
        self.reference_stress
    }
}

impl Continuum for Norton {
    const KEYWORDS: [&str; 2] = ["FLUAGE", "NORTON"];
    const SUMMARY: &str =
        "Creep with strain hardening: under a constant stress s, the creep strain is AF1 s^AF2 t^AF3.";
    const PARAMETERS: &[Parameter] = Self::PARAMETERS;
    const VARIABLES: &[Variable] = creep::VARIABLES;
    const HAS_SYMMETRIC_TANGENT: bool = false;
    const DEPENDS_ON_TIME: bool = true;
    const HANDLES_FREE_COMPONENTS: bool = true;
    const SAMPLE: &[&[f64]] = &[&[1e-12], &[4.0], &[0.5], &[0.0]];

    fn new(constants: Constants, _: Isotropic) -> Result<Self, LawError> {
        Ok(Self::read(constants))
    }

    fn step(&self, step: &Step, state: &mut State, tangent: Option<&mut Matrix6>) -> Result<(), LawError> {
        creep_step(self, step, state, tangent)
    }
}
