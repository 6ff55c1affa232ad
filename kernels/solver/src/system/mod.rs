//! Solving [K Cᵀ; C 0] (u, LX) = (f, FLX). The conditions are eliminated first, and the multipliers recovered after.

mod cache;
mod elimination;
mod kernel;
mod numbering;
mod reduction;
mod rigid_motions;
mod solve;
mod unilateral;

use std::sync::Arc;

use gibi_algebra::Method;
use gibi_mesh::{Name, Nature, NodeColumn, NodeField, NodeId, NodeSet, Nodes};

pub(crate) use cache::{FactorCache, PlanCache};
pub(crate) use numbering::Numbering;
pub(crate) use reduction::Reduction;
use solve::{Load, Problem};
use unilateral::{Contact, Stop};

use crate::dofs::summed;
use crate::{Bound, Matrix, SolverError, Unknown};

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub method: Method,
    /// Takes unilateral conditions for equalities.
    pub bilateral: bool,
    /// Accepts a singular system if the load does no work on its kernel: an unknown of each free motion is held.
    pub hold_free_motions: bool,
}

#[derive(Debug)]
pub struct Solution {
    /// The unknowns and the multipliers.
    pub field: NodeField,
    /// A load that was left out, because the matrix lacks its unknown.
    pub stray_load: Option<(Name, NodeId)>,
    /// The unknowns that were held at zero to stop free motions.
    pub held: Vec<(NodeId, Name)>,
}

impl Matrix {
    /// The factors are kept for the next load.
    pub fn solve(&self, load: &NodeField, nodes: &Nodes, options: Options) -> Result<Solution, SolverError> {
        if self.is_empty() {
            return Err(SolverError::Empty);
        }
        let numbering = self.numbering()?;
        let problem = Problem { matrix: self, numbering: &numbering, nodes, options };
        let (equalities, stops) = self.sorted_conditions(options.bilateral);
        let values = load.column(Unknown::MULTIPLIER.dual).map(|column| column.spread(&numbering.multipliers, 0.0));
        let imposed = self.divided(
            (0..numbering.multipliers.len()).map(|rank| values.as_ref().map_or(0.0, |values| values.get(rank))),
        );
        let vectors = Load { forces: numbering.dofs.dual_vector(load), imposed };
        let mut cache = self.factors.lock();
        let state = Contact { problem, equalities: &equalities, stops: &stops, load: &vectors }.solve(&mut cache)?;
        problem.check_consistency(&equalities, &vectors, &state)?;
        let held =
            cache.iter().flat_map(|factored| &factored.pinned).map(|&index| numbering.dofs.locate(index)).collect();
        Ok(Solution {
            field: self.field(&numbering, &state.unknowns, state.multipliers),
            stray_load: numbering.stray_load(load),
            held,
        })
    }

    /// What stands for a solution that could not be found.
    pub fn zero_solution(&self) -> NodeField {
        let zeros = |name, nodes: &Arc<NodeSet>| NodeColumn {
            name,
            nodes: nodes.clone(),
            values: vec![0.0; nodes.len()].into(),
        };
        let dofs = self
            .terms
            .iter()
            .map(|(_, term)| &term.shape.numbered.dofs)
            .chain(self.constraints.iter().map(|(_, set)| &set.dofs));
        let mut columns: Vec<_> =
            dofs.flat_map(|dofs| &dofs.columns).map(|column| zeros(column.unknown.primal, &column.nodes)).collect();
        columns.extend(self.constraints.iter().map(|(_, set)| zeros(Unknown::MULTIPLIER.primal, &set.multipliers)));
        NodeField::new(Nature::Diffuse, summed(&columns))
    }

    /// The number of negative eigenvalues, once the conditions are eliminated.
    pub fn negative_count(&self, nodes: &Nodes) -> Result<usize, SolverError> {
        let numbering = self.numbering()?;
        let system = numbering.reduction(self, &self.equalities())?.system(self, &numbering, nodes);
        if system.symmetric { Ok(system.negative_count()?) } else { Err(SolverError::NotSymmetric) }
    }

    /// The number of unknowns, multipliers included.
    pub fn size(&self) -> Result<usize, SolverError> {
        self.numbering().map(|numbering| numbering.dofs.count + numbering.multipliers.len())
    }

    /// The conditions in the order of their elimination, when all are held.
    pub(crate) fn equalities(&self) -> Vec<u32> {
        self.sorted_conditions(true).0
    }

    /// Those on a single unknown come first, so that they bring no fill.
    fn sorted_conditions(&self, bilateral: bool) -> (Vec<u32>, Vec<Stop>) {
        let (mut simple, mut general, mut stops) = (Vec::new(), Vec::new(), Vec::new());
        let rows =
            self.constraints.iter().flat_map(|(factor, set)| set.rows.iter().map(move |row| (*factor, set.bound, row)));
        for ((factor, bound, row), rank) in rows.zip(0..).filter(|((factor, ..), _)| *factor != 0.0) {
            match if bilateral { Bound::Equal } else { bound } {
                Bound::Equal if row.len() == 1 => simple.push(rank),
                Bound::Equal => general.push(rank),
                Bound::AtMost => stops.push(Stop { rank, sign: factor.signum() }),
                Bound::AtLeast => stops.push(Stop { rank, sign: -factor.signum() }),
            }
        }
        simple.append(&mut general);
        (simple, stops)
    }

    /// A value for each condition, divided by its factor.
    fn divided(&self, values: impl IntoIterator<Item = f64>) -> Vec<f64> {
        let factors = self.constraints.iter().flat_map(|(factor, set)| std::iter::repeat_n(*factor, set.rows.len()));
        values
            .into_iter()
            .zip(factors)
            .map(|(value, factor)| if factor == 0.0 { 0.0 } else { value / factor })
            .collect()
    }

    pub(crate) fn field(&self, numbering: &Numbering, unknowns: &[f64], multipliers: Vec<f64>) -> NodeField {
        let mut columns: Vec<_> = numbering.dofs.primal_columns(unknowns).collect();
        if !multipliers.is_empty() {
            let (name, nodes) = (Unknown::MULTIPLIER.primal, numbering.multipliers.clone());
            columns.push(NodeColumn { name, nodes, values: self.divided(multipliers).into() });
        }
        NodeField::new(Nature::Diffuse, summed(&columns))
    }
}
