//! The choice between factorising and iterating. It rests on counts, never on clocks, so runs repeat exactly.

use crate::direct::{Factorisation, SINGULAR};
use crate::multigrid::{Multigrid, NearKernel};
use crate::{AlgebraError, System};

/// One iteration takes about as long, for each value of the matrix, as this many operations of a factorisation.
const ITERATION_FLOPS: f64 = 200.0;

/// Iterating is tried if factorising costs more than this many iterations; it is sure to be quick below `QUICK_FLOPS`.
const WORTH_TRYING: f64 = 80.0;
const QUICK_FLOPS: f64 = 3e10;

/// The iterations allowed to each load when the user asks for them.
const MOST_ITERATIONS: usize = 2000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    #[default]
    Automatic,
    Direct,
    /// Iterations wherever they converge.
    Iterative,
}

#[derive(Debug)]
enum State {
    Factorised(Factorisation),
    /// `budget` is the number of iterations that cost as much as factorising, less those already spent.
    Iterating {
        system: System,
        multigrid: Multigrid,
        budget: Option<usize>,
    },
}

/// A system made ready for any number of loads.
#[derive(Debug)]
pub struct LinearSolver(State);

impl LinearSolver {
    /// `near_kernel` is asked for only if iterating is considered.
    pub fn new(
        system: &System,
        method: Method,
        near_kernel: impl FnOnce() -> NearKernel,
    ) -> Result<Self, AlgebraError> {
        let pattern = system.matrix.pattern();
        let budget = || (pattern.estimated_flops() / (ITERATION_FLOPS * pattern.value_count() as f64)) as usize;
        let iterate = system.symmetric
            && match method {
                Method::Automatic => pattern.estimated_flops() > QUICK_FLOPS && budget() as f64 > WORTH_TRYING,
                _ => method == Method::Iterative,
            };
        match iterate.then(near_kernel).and_then(|kernel| Multigrid::new(system, &kernel)) {
            Some(multigrid) => {
                let budget = (method == Method::Automatic).then(budget);
                Ok(Self(State::Iterating { system: system.clone(), multigrid, budget }))
            }
            None => Ok(Self(State::Factorised(Factorisation::new(system, SINGULAR)?))),
        }
    }

    pub fn is_iterative(&self) -> bool {
        matches!(self.0, State::Iterating { .. })
    }

    /// The solution for one load. It turns to factorising if iterations stall, or have cost as much as that would.
    pub fn solve(&mut self, load: &[f64]) -> Result<Vec<f64>, AlgebraError> {
        let (system, multigrid, budget) = match &mut self.0 {
            State::Factorised(factors) => return Ok(factors.solve(load)),
            State::Iterating { system, multigrid, budget } => (&*system, &*multigrid, budget),
        };
        let mut allowed = MOST_ITERATIONS;
        if let Some(solution) = multigrid.solve(system, load, budget.as_mut().unwrap_or(&mut allowed)) {
            return Ok(solution);
        }
        match Factorisation::new(system, SINGULAR) {
            Ok(factors) => self.0 = State::Factorised(factors),
            Err(AlgebraError::OutOfMemory(_)) if budget.is_some() => *budget = None,
            Err(error) => return Err(error),
        }
        self.solve(load)
    }
}
