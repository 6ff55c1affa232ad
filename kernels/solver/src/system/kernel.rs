//! The motions that take no force and that the conditions allow.

use gibi_algebra::Method;
use gibi_algebra::dense::{add_scaled, dot};
use gibi_mesh::{NodeField, NodeId, Nodes, check_size};

use super::Options;
use super::solve::{Load, Problem, State};
use crate::{Matrix, SolverError};

const HOLDING: Options = Options { method: Method::Direct, bilateral: true, hold_free_motions: true };

impl Matrix {
    /// For each free motion, a node where holding one unknown would stop it.
    pub fn free_nodes(&self, nodes: &Nodes) -> Result<Vec<NodeId>, SolverError> {
        let numbering = self.numbering()?;
        let problem = Problem { matrix: self, numbering: &numbering, nodes, options: HOLDING };
        let owners = numbering.dofs.owners();
        Ok(problem
            .factored(&mut self.factors.lock(), &self.equalities())?
            .held()
            .map(|index| owners[index].0)
            .collect())
    }

    /// A basis of the free motions.
    pub fn free_motions(&self, nodes: &Nodes) -> Result<Vec<NodeField>, SolverError> {
        let (numbering, states) = (self.numbering()?, self.free_states(nodes)?);
        Ok(states.into_iter().map(|state| self.field(&numbering, &state.unknowns, state.multipliers)).collect())
    }

    /// A free motion on which the load works.
    pub fn excited_motion(&self, load: &NodeField, nodes: &Nodes) -> Result<NodeField, SolverError> {
        let numbering = self.numbering()?;
        let (forces, states) = (numbering.dofs.dual_vector(load), self.free_states(nodes)?);
        let works: Vec<_> = states.iter().map(|state| dot(&state.unknowns, &forces)).collect();
        let (mut motion, total) = (vec![0.0; forces.len()], dot(&works, &works).sqrt().max(f64::MIN_POSITIVE));
        states.iter().zip(works).for_each(|(state, work)| add_scaled(&mut motion, work / total, &state.unknowns));
        Ok(self.field(&numbering, &motion, vec![0.0; numbering.condition_count()]))
    }

    /// Each is one on its own held unknown, and zero on those of the others.
    fn free_states(&self, nodes: &Nodes) -> Result<Vec<State>, SolverError> {
        let numbering = self.numbering()?;
        let problem = Problem { matrix: self, numbering: &numbering, nodes, options: HOLDING };
        let mut cache = self.factors.lock();
        let factored = problem.factored(&mut cache, &self.equalities())?;
        let load = Load { forces: vec![0.0; numbering.dofs.count], imposed: vec![0.0; numbering.condition_count()] };
        let held: Vec<_> = factored.held().collect();
        check_size(held.len() as f64 * load.forces.len() as f64)?;
        let state = |index| {
            problem.state(factored, &load, (0..load.forces.len()).map(|other| f64::from(other == index)).collect())
        };
        held.into_iter().map(state).collect()
    }
}
