//! Fields as columns: one array for each component, a constant stored once, and shared supports.

mod data;
mod element_algebra;
mod element_field;
mod element_values;
mod node_field;
mod node_values;
pub mod pointwise;
mod reals;
mod supports;

pub use data::{Cloud, Data, Datum, View};
pub use element_algebra::Paired;
pub use element_field::{Column, ElementField, FieldZone, Support, Zone};
pub use node_field::{Nature, NodeColumn, NodeField, Values};
pub use reals::Reals;
