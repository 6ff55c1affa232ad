//! RIGIDITE: a sum of assembled terms and of constraints.

use std::sync::Arc;

use gibi_algebra::dense::dot;
use gibi_mesh::{Cells, Colour, FollowsMerge, Mesh, Name, Nature, NodeField, NodeMerge, NodeSet};

use crate::dofs::summed;
use crate::system::FactorCache;
use crate::term::{Symmetry, Term};
use crate::{Constraints, Layout, SolverError, Unknown};

/// Something shared, with the factor that multiplies it in a sum.
pub type Scaled<T> = (f64, Arc<T>);

#[derive(Clone, Debug, Default)]
pub struct Matrix {
    pub(crate) terms: Vec<Scaled<Term>>,
    pub(crate) constraints: Vec<Scaled<Constraints>>,
    subtype: String,
    pub(crate) factors: FactorCache,
}

impl Matrix {
    pub fn new(terms: Vec<Scaled<Term>>, constraints: Vec<Scaled<Constraints>>, subtype: &str) -> Self {
        Self { terms, constraints, subtype: subtype.into(), factors: FactorCache::default() }
    }

    /// Sums the matrices of all cells, on all cores.
    ///
    /// `cell_matrix` gets a scratch value, the rank of a cell, and zeros where it writes the whole row-major matrix.
    pub fn assemble<S, E: Send>(
        layout: &Arc<Layout>,
        symmetric: bool,
        subtype: &str,
        scratch: impl Fn() -> S + Sync,
        cell_matrix: impl Fn(&mut S, usize, &mut [f64]) -> Result<(), E> + Sync,
    ) -> Result<Self, E> {
        let symmetry = if symmetric { Symmetry::Symmetric } else { Symmetry::General };
        let term = Term::new(layout.shape(), layout.assemble(scratch, cell_matrix)?, symmetry);
        Ok(Self::new(vec![(1.0, Arc::new(term))], Vec::new(), subtype))
    }

    pub fn summands(&self) -> (&[Scaled<Term>], &[Scaled<Constraints>]) {
        (&self.terms, &self.constraints)
    }

    pub fn of_constraints(constraints: Constraints) -> Self {
        Self::new(Vec::new(), vec![(1.0, Arc::new(constraints))], "RIGIDITE")
    }

    /// RIGIDITE, MASSE and so on; it is empty for an empty matrix.
    pub fn subtype(&self) -> &str {
        &self.subtype
    }

    pub fn is_empty(&self) -> bool {
        self.terms.is_empty() && self.constraints.is_empty()
    }

    pub fn is_symmetric(&self) -> bool {
        self.terms.iter().all(|(_, term)| term.symmetry == Symmetry::Symmetric)
    }

    pub fn is_finite(&self) -> bool {
        self.terms.iter().all(|(factor, term)| factor.is_finite() && term.finite)
            && self.constraints.iter().all(|(factor, _)| factor.is_finite())
    }

    /// The sum. No number is copied.
    pub fn joined(&self, other: &Matrix) -> Self {
        let named = if self.is_empty() || (self.terms.is_empty() && !other.terms.is_empty()) { other } else { self };
        let constraints = [&self.constraints[..], &other.constraints].concat();
        Self::new([&self.terms[..], &other.terms].concat(), constraints, &named.subtype)
    }

    /// A multiple of the matrix, constraints included. No number is copied.
    pub fn scaled(&self, factor: f64) -> Self {
        fn scale<T>(parts: &[Scaled<T>], by: f64) -> Vec<Scaled<T>> {
            parts.iter().map(|(factor, part)| (factor * by, part.clone())).collect()
        }
        Self::new(scale(&self.terms, factor), scale(&self.constraints, factor), &self.subtype)
    }

    /// The product with a field, in which an absent unknown is zero. Constraints give `Cᵀ LX`, and `C u` as FLX.
    pub fn apply(&self, field: &NodeField) -> NodeField {
        let mut columns: Vec<_> = self.terms.iter().flat_map(|(factor, term)| term.apply(*factor, field)).collect();
        for (factor, constraints) in &self.constraints {
            columns.extend(constraints.forces_in(*factor, field));
            columns.push(constraints.values_in(*factor, field));
        }
        NodeField::new(Nature::Discrete, summed(&columns))
    }

    /// `leftᵀ self right`, for two fields of unknowns.
    pub fn form(&self, left: &NodeField, right: &NodeField) -> f64 {
        let of_terms = self.terms.iter().map(|(factor, term)| {
            let dofs = &term.shape.numbered.dofs;
            factor * dot(&dofs.conjugate_vector(left), &term.values.times(&dofs.primal_vector(right)))
        });
        let of_constraints = |set: &Constraints, factor: f64, multipliers: &NodeField, unknowns: &NodeField| {
            let Some(column) = multipliers.column(Unknown::MULTIPLIER.primal) else { return 0.0 };
            set.values_in(factor, unknowns).iter().map(|(node, value)| value * column.at(node).unwrap_or(0.0)).sum()
        };
        let both_ways = |(factor, set): &Scaled<Constraints>| {
            of_constraints(set, *factor, left, right) + of_constraints(set, *factor, right, left)
        };
        of_terms.chain(self.constraints.iter().map(both_ways)).sum()
    }

    /// The forces that the constraints exert, from the multipliers of a solution. Without those it is empty.
    pub fn reactions(&self, solution: &NodeField) -> NodeField {
        let sets = if solution.column(Unknown::MULTIPLIER.primal).is_some() { &self.constraints[..] } else { &[] };
        let columns: Vec<_> = sets.iter().flat_map(|(factor, set)| set.forces_in(-factor, solution)).collect();
        NodeField::new(Nature::Discrete, summed(&columns))
    }

    pub fn has_constraints(&self) -> bool {
        !self.constraints.is_empty()
    }

    /// The load that gives every condition this value.
    pub fn imposing(&self, value: f64) -> NodeField {
        let columns: Vec<_> =
            self.constraints.iter().map(|(_, set)| set.imposing(vec![value; set.rows.len()])).collect();
        NodeField::new(Nature::Discrete, summed(&columns))
    }

    /// The load that gives each condition the value that a field has for it.
    pub fn imposing_field(&self, field: &NodeField) -> Result<NodeField, SolverError> {
        let (mut columns, mut found) = (Vec::new(), false);
        for (_, set) in &self.constraints {
            let values = set.values_from(field)?;
            found |= values.iter().any(Option::is_some);
            columns.push(set.imposing(values.iter().map(|value| value.unwrap_or(0.0)).collect()));
        }
        let names = || self.only_constraints().unknowns().into_iter().map(|unknown| unknown.primal);
        if !found && !field.columns.is_empty() && names().all(|name| field.column(name).is_none()) {
            let constrained = names().filter(|&name| name != Unknown::MULTIPLIER.primal);
            return Err(SolverError::NothingImposed(Name::listed(constrained)));
        }
        Ok(NodeField::new(Nature::Discrete, summed(&columns)))
    }

    /// The cells of the terms, then a POI1 on each other node that is constrained and on each multiplier.
    pub fn mesh(&self) -> Mesh {
        let physical = self.physical_mesh();
        Mesh::new(physical.zones().iter().cloned().chain([Cells::points(&self.multipliers(), Colour::default())]))
    }

    /// The mesh without the multipliers.
    pub fn physical_mesh(&self) -> Mesh {
        let mut zones: Vec<Arc<Cells>> = Vec::new();
        for (_, term) in &self.terms {
            if !zones.iter().any(|zone| zone.same_as(&term.shape.cells)) {
                zones.push(term.shape.cells.clone());
            }
        }
        let covered = NodeSet::union_of(zones.iter().map(|zone| zone.node_set()));
        let constrained = self.constraints.iter().flat_map(|(_, set)| set.dofs.iter()).map(|(node, ..)| node);
        let others = NodeSet::new(constrained.filter(|&node| !covered.contains(node)));
        Mesh::new(zones.into_iter().chain([Cells::points(&others, Colour::default())]))
    }
}

impl FollowsMerge for Matrix {
    fn after(&self, merge: &mut NodeMerge) -> Option<Self> {
        merge.if_changed(|merge| {
            let terms = self.terms.iter().map(|(factor, term)| (*factor, merge.shared(term))).collect();
            let constraints = self.constraints.iter().map(|(factor, set)| (*factor, merge.shared(set))).collect();
            Self::new(terms, constraints, &self.subtype)
        })
    }
}
