//! One level of a multigrid: its smoother, and the way to the next.

use std::sync::Arc;

use faer::{Mat, Side};

use super::aggregation::{NearKernel, tentative_prolongation};
use super::product::{galerkin, product};
use crate::dense::{add_scaled, dot, noise, norm, sequentially};
use crate::{BlockMatrix, System};

/// The degree of the Chebyshev smoother, and the share of the spectral radius down to which it damps.
const DEGREE: usize = 2;
const DAMPED_FROM: f64 = 0.125;

const LANCZOS_STEPS: usize = 8;

#[derive(Debug)]
pub(super) struct Level {
    matrix: Arc<BlockMatrix>,
    /// Zero where an unknown is not free, which keeps it out of everything.
    inverse_diagonal: Vec<f64>,
    radius: f64,
    prolongation: BlockMatrix,
    restriction: BlockMatrix,
}

impl Level {
    /// The level, with the system and the near kernel of the next. There is none unless the diagonal is positive.
    pub fn new(system: &System, kernel: &NearKernel) -> Option<(Self, System, NearKernel)> {
        let matrix = system.matrix.clone();
        let mut inverse_diagonal: Vec<_> = matrix.diagonal().iter().map(|x| 1.0 / x).collect();
        system.mask(&mut inverse_diagonal);
        if !inverse_diagonal.iter().all(|&x| x >= 0.0 && x.is_finite()) {
            return None;
        }
        let radius = spectral_radius(&matrix, &inverse_diagonal)?;
        let (tentative, coarse_kernel) = tentative_prolongation(&matrix, &inverse_diagonal, kernel);
        let prolongation = smoothed(&matrix, &tentative, &inverse_diagonal, 4.0 / (3.0 * radius));
        let restriction = prolongation.transposed();
        let coarse = galerkin(&restriction, &matrix, &prolongation);
        let free = coarse.diagonal().iter().map(|&x| x != 0.0).collect();
        let coarse = System { matrix: Arc::new(coarse), free, symmetric: true };
        Some((Self { matrix, inverse_diagonal, radius, prolongation, restriction }, coarse, coarse_kernel))
    }

    /// Smooths, corrects with what `coarse_solve` makes of the residual, and smooths again.
    pub fn cycle(&self, load: &[f64], coarse_solve: impl FnOnce(&[f64]) -> Vec<f64>) -> Vec<f64> {
        let mut x = vec![0.0; load.len()];
        self.smooth(load.to_vec(), &mut x);
        let correction = coarse_solve(&self.restriction.times(&self.residual(load, &x)));
        self.prolongation.add_product(1.0, &correction, &mut x);
        self.smooth(self.residual(load, &x), &mut x);
        x
    }

    fn residual(&self, load: &[f64], x: &[f64]) -> Vec<f64> {
        let mut residual = load.to_vec();
        self.matrix.add_product(-1.0, x, &mut residual);
        residual
    }

    fn smooth(&self, mut residual: Vec<f64>, x: &mut [f64]) {
        let (low, high) = (DAMPED_FROM * self.radius, 1.1 * self.radius);
        let (centre, half_width) = ((high + low) / 2.0, (high - low) / 2.0);
        let mut step: Vec<_> = residual.iter().zip(&self.inverse_diagonal).map(|(r, d)| r * d / centre).collect();
        add_scaled(x, 1.0, &step);
        let mut ratio = half_width / centre;
        for _ in 1..DEGREE {
            self.matrix.add_product(-1.0, &step, &mut residual);
            let next_ratio = 1.0 / (2.0 * centre / half_width - ratio);
            let (kept, added) = (next_ratio * ratio, 2.0 * next_ratio / half_width);
            for ((step, r), d) in step.iter_mut().zip(&residual).zip(&self.inverse_diagonal) {
                *step = kept * *step + added * r * d;
            }
            add_scaled(x, 1.0, &step);
            ratio = next_ratio;
        }
    }
}

/// `(I - damping D⁻¹A) T`
fn smoothed(matrix: &BlockMatrix, tentative: &BlockMatrix, inverse_diagonal: &[f64], damping: f64) -> BlockMatrix {
    let mut smoothed = product(matrix, tentative);
    let pattern = smoothed.pattern().clone();
    for (group, panel) in smoothed.panels_mut().enumerate() {
        let own = tentative.pattern().neighbours(group).first().and_then(|&own| pattern.offset(group, own as usize));
        let mut pieces = tentative.rows(group);
        for (row, values) in pattern.rows().range(group).zip(panel.chunks_mut(pattern.width(group).max(1))) {
            values.iter_mut().for_each(|value| *value *= -damping * inverse_diagonal[row]);
            if let Some((offset, (_, piece))) = own.zip(pieces.next()) {
                add_scaled(&mut values[offset..], 1.0, piece);
            }
        }
    }
    smoothed
}

/// The largest eigenvalue of D⁻¹A, from a few steps of Lanczos's method.
fn spectral_radius(matrix: &BlockMatrix, inverse_diagonal: &[f64]) -> Option<f64> {
    let weights: Vec<_> = inverse_diagonal.iter().map(|x| x.sqrt()).collect();
    let weighed = |vector: &[f64]| vector.iter().zip(&weights).map(|(x, w)| x * w).collect::<Vec<_>>();
    let mut next: Vec<_> =
        weights.iter().zip(noise(2)).map(|(&w, random)| if w == 0.0 { 0.0 } else { random }).collect();
    let (mut previous, mut tridiagonal) = (vec![0.0; next.len()], Mat::zeros(LANCZOS_STEPS, LANCZOS_STEPS));
    for step in 0..LANCZOS_STEPS {
        let length = norm(&next);
        if length < 1e-10 {
            break;
        }
        let current: Vec<_> = next.iter().map(|x| x / length).collect();
        next = weighed(&matrix.times(&weighed(&current)));
        tridiagonal[(step, step)] = dot(&next, &current);
        add_scaled(&mut next, -tridiagonal[(step, step)], &current);
        if step > 0 {
            tridiagonal[(step, step - 1)] = length;
            add_scaled(&mut next, -length, &previous);
        }
        previous = current;
    }
    sequentially(|| tridiagonal.self_adjoint_eigenvalues(Side::Lower)).ok()?.pop().filter(|&radius| radius > 0.0)
}
