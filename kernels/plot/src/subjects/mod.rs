//! What a deck builds in order to draw it: deformed shapes, arrows and annotations.

mod annotations;
mod arrows;
mod deformed;
mod field;

pub use annotations::{Annotation, Annotations, Bearing};
pub(crate) use arrows::cell_vector_reader;
pub use arrows::{ArrowSet, ArrowStyle, Arrows};
pub use deformed::{Deformed, DeformedShape};
pub(crate) use field::vector_reader;
pub use field::{AXES, Field, displacement_names, force_names, node_vectors};
