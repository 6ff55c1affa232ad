//! Solving with a given set of conditions held.

use std::sync::Arc;

use gibi_algebra::dense::largest_magnitude;
use gibi_algebra::{AlgebraError, LinearSolver};
use gibi_mesh::{Name, Nodes};

use super::Options;
use super::elimination::largest;
use super::numbering::Numbering;
use super::reduction::Reduction;
use super::rigid_motions::near_kernel;
use crate::{Matrix, SolverError};

/// A force on an unknown that nothing holds is rounding if it is this share of the largest force.
const UNLOADED: f64 = 1e-8;

/// A redundant condition may be missed by this share of the solution. Newton's last corrections are all rounding,
/// so an absolute amount is allowed too.
const MISMATCH: (f64, f64) = (1e-6, 1e-12);

/// How many times a system is factorised again, with more unknowns held, before it is given up.
const MOST_REPAIRS: usize = 60;

/// A reduced system, ready for loads.
pub(super) struct Factored {
    pub reduction: Arc<Reduction>,
    options: Options,
    solver: LinearSolver,
    /// Held at zero: the unknowns that have no stiffness at all.
    idle: Vec<usize>,
    /// Held at zero: one unknown for each free motion.
    pub pinned: Vec<usize>,
}

impl Factored {
    pub fn held(&self) -> impl Iterator<Item = usize> {
        self.idle.iter().chain(&self.pinned).copied()
    }
}

/// A right-hand side: forces, and a value for every condition, before its factor.
pub(super) struct Load {
    pub forces: Vec<f64>,
    pub imposed: Vec<f64>,
}

pub(super) struct State {
    pub unknowns: Vec<f64>,
    pub multipliers: Vec<f64>,
    /// The size of the forces at play.
    pub force_scale: f64,
    /// The unknown held at zero that takes the largest force, unless that is rounding.
    pub loaded_pin: Option<usize>,
}

/// A matrix with its numbering, and the nodes that messages name.
#[derive(Clone, Copy)]
pub(super) struct Problem<'a> {
    pub matrix: &'a Matrix,
    pub numbering: &'a Numbering,
    pub nodes: &'a Nodes,
    pub options: Options,
}

impl Problem<'_> {
    pub fn describe(&self, index: usize) -> (Name, String) {
        let (node, unknown) = self.numbering.dofs.locate(index);
        (unknown, self.nodes.describe(node))
    }

    pub fn singular(&self, index: usize) -> SolverError {
        self.numbering.explained(AlgebraError::Singular(vec![index]), self.nodes)
    }

    /// The factors with the `active` conditions held. They are made only if `cache` has others.
    pub fn factored<'c>(
        &self,
        cache: &'c mut Option<Factored>,
        active: &[u32],
    ) -> Result<&'c mut Factored, SolverError> {
        let fits = |known: &Factored| {
            known.reduction.elimination.order == active
                && known.options.method == self.options.method
                && (known.pinned.is_empty() || self.options.hold_free_motions)
        };
        // Stale factors are dropped first, to spare memory.
        let factored = match cache.take().filter(fits) {
            Some(known) => known,
            None => self.factorise(active)?,
        };
        Ok(cache.insert(factored))
    }

    fn factorise(&self, active: &[u32]) -> Result<Factored, SolverError> {
        let reduction = self.numbering.reduction(self.matrix, active)?;
        let mut system = reduction.system(self.matrix, self.numbering, self.nodes);
        let mut idle = system.empty_rows();
        system = system.holding(&idle);
        idle.extend(&reduction.unheld);
        let (mut pinned, mut repairs) = (Vec::new(), 0);
        loop {
            match LinearSolver::new(&system, self.options.method, || {
                near_kernel(&self.numbering.dofs, system.size(), self.nodes)
            }) {
                Ok(solver) => return Ok(Factored { reduction, options: self.options, solver, idle, pinned }),
                Err(AlgebraError::Singular(weak)) if self.options.hold_free_motions && repairs < MOST_REPAIRS => {
                    system = system.holding(&weak);
                    pinned.extend(weak);
                    repairs += 1;
                }
                Err(error) => return Err(self.numbering.explained(error, self.nodes)),
            }
        }
    }

    /// `start` gives the values of the unknowns that are held at zero otherwise.
    pub fn state(&self, factored: &mut Factored, load: &Load, start: Vec<f64>) -> Result<State, SolverError> {
        let (elimination, size) = (&factored.reduction.elimination, factored.reduction.size());
        let reduced = elimination.reduce_values(&load.imposed);
        let unbalanced = |unknowns: &[f64]| {
            let mut forces = load.forces.clone();
            if unknowns.iter().any(|&value| value != 0.0) {
                self.numbering.add_product(self.matrix, 0..self.matrix.terms.len(), -1.0, unknowns, &mut forces);
            }
            forces
        };
        let mut unknowns = start;
        elimination.complete(&reduced, &mut unknowns);
        let mut forces = unbalanced(&unknowns);
        let force_scale = largest_magnitude(&forces);
        elimination.transfer(&mut forces);
        let free =
            factored.solver.solve(&forces[..size]).map_err(|error| self.numbering.explained(error, self.nodes))?;
        unknowns.iter_mut().zip(free).for_each(|(unknown, change)| *unknown += change);
        elimination.complete(&reduced, &mut unknowns);
        if !reduced.is_empty() || factored.held().next().is_some() {
            forces = unbalanced(&unknowns);
        }
        let force_scale = force_scale.max(largest_magnitude(&forces));
        let multipliers = elimination.multipliers(&mut forces, load.imposed.len());
        let most_loaded = factored.held().max_by(|&a, &b| forces[a].abs().total_cmp(&forces[b].abs()));
        let loaded_pin = most_loaded.filter(|&index| forces[index].abs() > UNLOADED * force_scale);
        Ok(State { unknowns, multipliers, force_scale, loaded_pin })
    }

    /// Checks the `equalities`, of which those that are redundant took no part in the solution.
    pub fn check_consistency(&self, equalities: &[u32], load: &Load, state: &State) -> Result<(), SolverError> {
        let (conditions, size) = (&self.numbering.conditions, largest_magnitude(&state.unknowns));
        for rank in equalities.iter().map(|&rank| rank as usize) {
            let (row, by) = (conditions.row(rank), load.imposed[rank] - conditions.dot(rank, &state.unknowns));
            if by.abs() > largest(row) * (MISMATCH.0 * size + MISMATCH.1) {
                let (unknown, node) = self.describe(row[0].0 as usize);
                return Err(SolverError::Inconsistent { unknown, node, by });
            }
        }
        Ok(())
    }
}

impl Numbering {
    /// Names the node and the unknown of a singularity.
    pub fn explained(&self, error: AlgebraError, nodes: &Nodes) -> SolverError {
        let AlgebraError::Singular(weak) = &error else { return error.into() };
        let (node, unknown) = self.dofs.locate(weak[0]);
        SolverError::Singular { unknown, node: nodes.describe(node) }
    }
}
