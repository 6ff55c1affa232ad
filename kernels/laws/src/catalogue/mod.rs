//! The laws, one a file.

mod isotropic_hardening;
mod kinematic_hardening;
mod norton;
mod perfect_plasticity;
#[cfg(test)]
mod tests;

use crate::Law;

/// The first law of each family is the one that MODE takes when only the family is named.
pub static LAWS: &[Law] = &[
    Law::of::<isotropic_hardening::IsotropicHardening>(),
    Law::of::<perfect_plasticity::PerfectPlasticity>(),
    Law::of::<kinematic_hardening::KinematicHardening>(),
    Law::of::<norton::Norton>(),
];

mod prelude {
    pub use crate::{Constants, Continuum, Isotropic, LawError, Matrix6, Parameter, State, Step, Variable};
}
