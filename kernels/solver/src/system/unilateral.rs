//! Finding which unilateral conditions are active: block principal pivoting, after Júdice and Pires.
//!
//! Every condition in the wrong state changes at once. If that stops paying, only the first does, which cannot cycle.

use std::cmp::Reverse;

use gibi_algebra::dense::largest_magnitude;

use super::elimination::largest;
use super::solve::{Factored, Load, Problem, State};
use crate::SolverError;

/// A penetration or a pull is rounding if it is this share of the unknowns or of the forces.
const SLACK: f64 = 1e-11;

/// How many changes of many conditions may fail in a row to lower the number of wrong ones.
const PATIENCE: usize = 8;

/// A condition `sign * c·u <= sign * d`.
#[derive(Clone, Copy)]
pub(super) struct Stop {
    pub rank: u32,
    pub sign: f64,
}

pub(super) struct Contact<'a> {
    pub problem: Problem<'a>,
    pub equalities: &'a [u32],
    pub stops: &'a [Stop],
    pub load: &'a Load,
}

impl Contact<'_> {
    pub fn solve(&self, cache: &mut Option<Factored>) -> Result<State, SolverError> {
        let count = self.stops.len();
        // An active condition that earlier ones make redundant is ignored; if it is then violated, it moves up.
        let mut priorities = vec![0; count];
        let mut active = self.first_guess();
        let mut state = match self.attempt(cache, &active, &priorities) {
            Err(SolverError::Singular { .. }) if active.contains(&false) => {
                active.fill(true);
                self.attempt(cache, &active, &priorities)?
            }
            outcome => outcome?,
        };
        let (mut fewest, mut patience, mut promotions) = (usize::MAX, PATIENCE, 0);
        for round in 1.. {
            let (mut wrong, pulling) = self.wrong(&state, &active);
            let Some(&first) = wrong.first() else { break };
            if round > 100 + 5 * count || promotions > 20 {
                let row = self.problem.numbering.conditions.row(self.stops[first].rank as usize);
                let (unknown, node) = self.problem.describe(row[0].0 as usize);
                return Err(SolverError::NoContactState { unknown, node });
            }
            (fewest, patience) =
                if wrong.len() < fewest { (wrong.len(), PATIENCE) } else { (fewest, patience.saturating_sub(1)) };
            wrong.truncate(if patience == 0 { 1 } else { count });
            let ignored: Vec<_> = wrong.iter().filter(|&&stop| active[stop] && !pulling[stop]).collect();
            ignored.iter().for_each(|&&stop| priorities[stop] = round);
            promotions = if ignored.len() == wrong.len() { promotions + 1 } else { 0 };
            (active, state) = self.step(cache, &active, &wrong, &pulling, &priorities)?;
        }
        Ok(state)
    }

    /// The state of the last solution, which is close in a Newton loop; else the gaps that are closed.
    fn first_guess(&self) -> Vec<bool> {
        let closed = |stop: &Stop| stop.sign * self.load.imposed[stop.rank as usize] <= 0.0;
        let Some(mut last) = self.problem.numbering.last_active() else {
            return self.stops.iter().map(closed).collect();
        };
        last.sort_unstable();
        self.stops.iter().map(|stop| last.binary_search(&stop.rank).is_ok()).collect()
    }

    /// Changes the `wrong` conditions. If that sets a body free, it is caught by the other stops, or let go more slowly.
    fn step(
        &self,
        cache: &mut Option<Factored>,
        active: &[bool],
        wrong: &[usize],
        pulling: &[bool],
        priorities: &[usize],
    ) -> Result<(Vec<bool>, State), SolverError> {
        let changed = |mut base: Vec<bool>, stops: &[usize]| {
            stops.iter().for_each(|&stop| base[stop] = !pulling[stop]);
            base
        };
        let one_by_one = wrong.iter().take(PATIENCE).map(|&stop| changed(active.to_vec(), &[stop]));
        let mut trials = one_by_one.chain([changed(vec![true; active.len()], wrong)]);
        let mut trial = changed(active.to_vec(), wrong);
        loop {
            match self.attempt(cache, &trial, priorities) {
                Err(error @ SolverError::Singular { .. }) => trial = trials.next().ok_or(error)?,
                outcome => return Ok((trial, outcome?)),
            }
        }
    }

    fn attempt(
        &self,
        cache: &mut Option<Factored>,
        active: &[bool],
        priorities: &[usize],
    ) -> Result<State, SolverError> {
        let mut held: Vec<_> = (0..active.len()).filter(|&stop| active[stop]).collect();
        held.sort_by_key(|&stop| Reverse(priorities[stop]));
        let order: Vec<_> =
            self.equalities.iter().copied().chain(held.iter().map(|&stop| self.stops[stop].rank)).collect();
        let factored = self.problem.factored(cache, &order)?;
        let state = self.problem.state(factored, self.load, vec![0.0; self.load.forces.len()])?;
        state.loaded_pin.map_or(Ok(state), |index| Err(self.problem.singular(index)))
    }

    /// The conditions that are violated or that pull, and for every condition whether it pulls.
    fn wrong(&self, state: &State, active: &[bool]) -> (Vec<usize>, Vec<bool>) {
        let (conditions, size) = (&self.problem.numbering.conditions, largest_magnitude(&state.unknowns));
        let pulls = |(stop, &active): (&Stop, &bool)| {
            let force = stop.sign * state.multipliers[stop.rank as usize] * largest(conditions.row(stop.rank as usize));
            active && force < -SLACK * state.force_scale
        };
        let violated = |stop: &Stop| {
            let rank = stop.rank as usize;
            stop.sign * (conditions.dot(rank, &state.unknowns) - self.load.imposed[rank])
                > SLACK * size * largest(conditions.row(rank))
        };
        let pulling: Vec<_> = self.stops.iter().zip(active).map(pulls).collect();
        ((0..active.len()).filter(|&stop| pulling[stop] || violated(&self.stops[stop])).collect(), pulling)
    }
}
