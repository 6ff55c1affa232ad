//! Mesh generation, transformation and searches.
