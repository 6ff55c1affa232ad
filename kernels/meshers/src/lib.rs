//! Mesh generation, transformation and searches.

pub mod edit;
