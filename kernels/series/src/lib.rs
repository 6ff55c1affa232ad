//! Lists of numbers, curves and signals.

pub mod asymptotes;
pub mod complex;
mod error;
pub mod fourier;
pub mod order;
pub mod oscillator;
pub mod piecewise;
pub mod polynomial;
pub mod progression;
pub mod random;
pub mod scatter;
pub mod special;
pub mod spline;

pub use error::SeriesError;
