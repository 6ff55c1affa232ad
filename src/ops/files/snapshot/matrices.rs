//! Matrices and constraints in a save. Factorisations are not saved.

use gibi_solver::{Bound, ConstraintEntries, Constraints, Matrix, Symmetry, Term, TermEntries, Unknown};

use super::stored::*;
use crate::ops::prelude::*;

stored_record!(Unknown { primal: "primal", dual: "dual" });
stored_words!(Symmetry { Symmetric "symmetric", Antisymmetric "antisymmetric", General "general" });
stored_words!(Bound { Equal "equal", AtMost "at most", AtLeast "at least" });
stored_record!(TermEntries {
    cells: "cells",
    unknowns: "unknowns",
    nodes: "nodes",
    unknown_counts: "unknown_counts",
    kinds: "unknown_ranks",
    neighbour_counts: "neighbour_counts",
    neighbours: "neighbours",
    values: "values",
    symmetry: "symmetry",
});
stored_record!(ConstraintEntries {
    unknowns: "unknowns",
    term_counts: "term_counts",
    nodes: "nodes",
    kinds: "unknown_ranks",
    coefficients: "coefficients",
    bound: "bound",
    multipliers: "multipliers",
    first_multiplier: "first_multiplier",
    hosts: "hosts",
});

impl Stored for Term {
    fn store(&self, saver: &mut Saver) -> Encoded {
        self.entries().store(saver)
    }

    fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
        Self::from_entries(TermEntries::load(value, loader)?).ok_or_else(|| inconsistent("a matrix"))
    }
}

impl Stored for Constraints {
    fn store(&self, saver: &mut Saver) -> Encoded {
        self.entries(saver.nodes).store(saver)
    }

    fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
        Self::from_entries(ConstraintEntries::load(value, loader)?, loader.nodes)
            .ok_or_else(|| inconsistent("a constraint"))
    }
}

impl Stored for Matrix {
    fn store(&self, saver: &mut Saver) -> Encoded {
        let (terms, constraints) = self.summands();
        record!(saver; "subtype": self.subtype().to_string(), "terms": terms.to_vec(), "constraints": constraints.to_vec())
    }

    fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
        Ok(Self::new(
            loader.field(value, "terms")?,
            loader.field(value, "constraints")?,
            value.field("subtype")?.text()?,
        ))
    }
}
