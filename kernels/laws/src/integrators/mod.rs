//! The few schemes that serve all laws.

pub mod creep;
pub mod radial_return;
pub mod runge_kutta;
