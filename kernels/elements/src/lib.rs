//! Finite-element formulations, models, and the operations on them.
//!
//! A [`Formulation`] only says how a quantity at a point comes from nodal values. Evaluating a field, integrating
//! it into nodal forces and making a matrix are each written once over that, in [`operations`].

mod batches;
mod error;
mod formulation;
pub mod formulations;
mod inputs;
pub mod integrals;
pub mod mechanics;
mod model;
mod moduli;
pub mod operations;
pub mod results;
pub mod tabulate;
pub mod thermal;
pub mod variation;

pub use error::{ElementError, Result};
pub use formulation::{Cell, Components, Formulation, PointOperator, Quantity};
pub use inputs::Inputs;
pub use model::{Model, ModelZone, Physics, Recipe, StrainMeasure};
pub use moduli::Moduli;
