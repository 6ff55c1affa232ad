//! Finite-element formulations and the operations on models.
