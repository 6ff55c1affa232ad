//! Conjugate gradients, preconditioned by smoothed-aggregation multigrid.

mod aggregation;
mod level;
mod product;

pub use aggregation::NearKernel;
use level::Level;
use product::COARSE_SIZES;

use crate::System;
use crate::dense::{add_scaled, dot};
use crate::direct::Factorisation;

/// A level with no more unknowns than this is factorised.
const COARSEST: usize = 1200;

/// The error left, in the energy norm and relative to the solution: about that of a factorisation.
const TOLERANCE: f64 = 1e-12;

/// Free rigid motions reach the coarsest level, but blurred by rounding. In doubt the direct method must judge.
const NEARLY_SINGULAR: f64 = 1e-12;

#[derive(Debug)]
pub(crate) struct Multigrid {
    levels: Vec<Level>,
    coarsest: Factorisation,
}

impl Multigrid {
    /// There is none for a system that is seen not to be positive definite, or that does not coarsen.
    pub fn new(system: &System, kernel: &NearKernel) -> Option<Self> {
        let count = COARSE_SIZES.into_iter().find(|&size| size >= kernel.count)?;
        let padded = |motions: &[f64]| motions.iter().copied().chain([0.0; 6]).take(count).collect::<Vec<_>>();
        let mut kernel =
            NearKernel { count, values: kernel.values.chunks(kernel.count.max(1)).flat_map(padded).collect() };
        let (mut system, mut levels) = (system.clone(), Vec::new());
        while system.size() > COARSEST {
            let (level, coarse, coarse_kernel) = Level::new(&system, &kernel)?;
            if 10 * coarse.size() > 9 * system.size() {
                return None;
            }
            levels.push(level);
            (system, kernel) = (coarse, coarse_kernel);
        }
        let coarsest = Factorisation::new(&system, NEARLY_SINGULAR).ok()?;
        (coarsest.negative_count() == 0).then_some(Self { levels, coarsest })
    }

    fn cycle(&self, depth: usize, load: &[f64]) -> Vec<f64> {
        match self.levels.get(depth) {
            Some(level) => level.cycle(load, |residual| self.cycle(depth + 1, residual)),
            None => self.coarsest.solve(load),
        }
    }

    /// The solution, unless it would take more iterations than are left in `budget`, from which they are taken.
    pub fn solve(&self, system: &System, load: &[f64], budget: &mut usize) -> Option<Vec<f64>> {
        let (mut x, mut residual) = (vec![0.0; load.len()], load.to_vec());
        system.mask(&mut residual);
        if residual.iter().all(|&value| value == 0.0) {
            return Some(x);
        }
        let mut direction = self.cycle(0, &residual);
        let mut energies = vec![dot(&residual, &direction)];
        loop {
            let (energy, goal) = (energies[energies.len() - 1], TOLERANCE.powi(2) * energies[0]);
            if energies[0] > 0.0 && energy.abs() <= goal {
                return Some(x);
            }
            let pushed = system.times(&direction);
            let curvature = dot(&direction, &pushed);
            if !(energy > 0.0 && curvature > 0.0) || iterations_left(&energies, goal) > *budget as f64 {
                return None;
            }
            *budget -= 1;
            add_scaled(&mut x, energy / curvature, &direction);
            add_scaled(&mut residual, -energy / curvature, &pushed);
            let preconditioned = self.cycle(0, &residual);
            energies.push(dot(&residual, &preconditioned));
            let kept = energies[energies.len() - 1] / energy;
            direction.iter_mut().zip(preconditioned).for_each(|(direction, z)| *direction = z + kept * *direction);
        }
    }
}

/// How many more iterations it takes at the rate of the later half of those done, once they are enough to tell.
fn iterations_left(energies: &[f64], goal: f64) -> f64 {
    let (last, span) = (energies.len() - 1, energies.len() / 2);
    if span < 15 {
        return 1.0;
    }
    let rate = (energies[last - span] / energies[last]).ln() / span as f64;
    ((energies[last] / goal).ln() / rate.max(1e-9)).max(1.0)
}
