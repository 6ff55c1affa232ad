//! Lists of numbers, curves and signals.

pub mod complex;
mod error;
pub mod order;
pub mod piecewise;
pub mod progression;

pub use error::SeriesError;
