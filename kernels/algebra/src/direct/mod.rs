//! Direct solution: a multifrontal factorisation, watched for breakdown and for singularity.

mod analysis;
mod assembly;
mod bisection;
mod elimination;
mod factors;
mod ordering;
mod pivoting;
mod schedule;
mod tree;

pub(crate) use factors::Factors;
pub(crate) use ordering::Studies;
use pivoting::PivotedFactors;

use crate::dense::{add_scaled, noise, norm, rank_of_largest, sequentially};
use crate::{AlgebraError, System};

/// A system scaled to a unit diagonal is singular if it shrinks some vector this much, which is rounding.
pub(crate) const SINGULAR: f64 = 1.5e-15;

/// Rounding leaves no pivot this large, beside its diagonal, in the place of a zero.
const SOUND_PIVOT: f64 = 1e-5;

/// A pivot this small in a singular system stands for a zero.
const NULL_PIVOT: f64 = 1e-14;

/// The backward errors of a solve that needs no refinement, and of one that refinement may not mend.
const ACCURATE: f64 = 1e-14;
const BROKEN: f64 = 1e-9;

#[derive(Debug)]
enum Kind {
    Frontal(Factors),
    Pivoted(Box<PivotedFactors>),
}

#[derive(Debug)]
pub(crate) struct Factorisation {
    kind: Kind,
    /// The square roots of the scales of the rows.
    weights: Vec<f64>,
    negative_count: usize,
    /// The system, if it is not definite: solves then check their residual.
    checked: Option<System>,
}

impl Factorisation {
    /// `singular` is the least stiffness, on a unit diagonal, that is not taken for zero.
    pub fn new(system: &System, singular: f64) -> Result<Self, AlgebraError> {
        let scales = system.scales();
        let factors = Factors::new(system, &scales)?;
        let negative_count = factors.negative_count();
        let small_pivots = |limit: f64| -> Vec<usize> {
            let small = factors.pivots().filter(|&(index, pivot)| pivot.abs() < limit * scales[index]);
            small.map(|(index, _)| index).collect()
        };
        let (sound, null_pivots) = (small_pivots(SOUND_PIVOT).is_empty(), small_pivots(NULL_PIVOT));
        let definite = system.symmetric && negative_count == 0;
        let weights = scales.iter().map(|scale| scale.sqrt()).collect();
        let checked = (!definite).then(|| system.clone());
        let mut solver = Self { kind: Kind::Frontal(factors), weights, negative_count, checked };
        if definite && sound {
            return Ok(solver);
        }
        let mut load: Vec<_> = solver.weights.iter().zip(noise(0)).map(|(weight, random)| weight * random).collect();
        system.mask(&mut load);
        let mut response = solver.solve_once(&load);
        let stable = solver.backward_error(&system.residual(&load, &response), &load, &response) < BROKEN;
        if !stable {
            solver.kind = Kind::Pivoted(Box::new(sequentially(|| PivotedFactors::new(system, &scales))?));
            response = solver.solve_once(&load);
        } else if sound {
            return Ok(solver);
        }
        match solver.weakest_unknown(&response, singular) {
            None => Ok(solver),
            Some(_) if stable && null_pivots.len() > 1 => Err(AlgebraError::Singular(null_pivots)),
            Some(weakest) => Err(AlgebraError::Singular(vec![weakest])),
        }
    }

    pub fn negative_count(&self) -> usize {
        self.negative_count
    }

    /// The solutions for loads that follow one another.
    pub fn solve(&self, loads: &[f64]) -> Vec<f64> {
        let mut solutions = self.solve_once(loads);
        let Some(system) = &self.checked else { return solutions };
        let (size, mut last_error) = (system.size(), f64::INFINITY);
        loop {
            let (mut residuals, mut error) = (Vec::new(), 0.0_f64);
            for (load, solution) in loads.chunks(size).zip(solutions.chunks(size)) {
                let (residual, mut load) = (system.residual(load, solution), load.to_vec());
                system.mask(&mut load);
                error = error.max(self.backward_error(&residual, &load, solution));
                residuals.extend(residual);
            }
            if error <= ACCURATE || error >= last_error / 2.0 {
                return solutions;
            }
            add_scaled(&mut solutions, 1.0, &self.solve_once(&residuals));
            last_error = error;
        }
    }

    fn solve_once(&self, loads: &[f64]) -> Vec<f64> {
        match &self.kind {
            Kind::Frontal(factors) => factors.solve(loads),
            Kind::Pivoted(factors) => sequentially(|| factors.solve(loads)),
        }
    }

    fn weighed(&self, values: &[f64]) -> Vec<f64> {
        values.iter().zip(&self.weights).map(|(value, weight)| value * weight).collect()
    }

    fn backward_error(&self, residual: &[f64], load: &[f64], solution: &[f64]) -> f64 {
        let size = |load: &[f64]| load.iter().zip(&self.weights).map(|(f, w)| (f / w).powi(2)).sum::<f64>().sqrt();
        size(residual) / (size(load) + norm(&self.weighed(solution)) + f64::MIN_POSITIVE)
    }

    /// Takes one more step of inverse iteration. If that finds a kernel, returns the unknown that moves most in it.
    fn weakest_unknown(&self, response: &[f64], singular: f64) -> Option<usize> {
        let mut direction = self.weighed(response);
        let length = norm(&direction);
        direction.iter_mut().for_each(|x| *x /= length);
        let amplified = self.weighed(&self.solve_once(&self.weighed(&direction)));
        let regular = norm(&amplified) * singular < 1.0;
        (!regular).then(|| amplified.iter().position(|x| !x.is_finite()).unwrap_or_else(|| rank_of_largest(&amplified)))
    }
}
