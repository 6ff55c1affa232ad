//! The balance of grey, diffuse faces. Powers are divided by Stefan's constant: a black body emits T⁴.
//!
//! A face receives G, sends out `ε T⁴ + (1 - ε) G`, and so loses `ε (T⁴ - G)`.

use gibi_algebra::dense::{add_scaled, all_finite, dot};
use rayon::prelude::*;

use crate::{RadiationError, Result};

/// Perfect mirrors all round would keep radiation for ever.
const LEAST_EMISSIVITY: f64 = 1e-9;

pub struct GreyFaces<'a> {
    pub view_factors: &'a [&'a [f64]],
    pub areas: &'a [f64],
    pub emissivities: &'a [f64],
}

/// The fourth powers of absolute temperatures.
pub fn powers(temperatures: &[f64]) -> Result<Vec<f64>> {
    let power =
        |&value: &f64| if value < 0.0 { Err(RadiationError::BelowAbsoluteZero(value)) } else { Ok(value.powi(4)) };
    temperatures.iter().map(power).collect()
}

impl GreyFaces<'_> {
    fn reflectivities(&self) -> Vec<f64> {
        self.emissivities.iter().map(|emissivity| 1.0 - emissivity.max(LEAST_EMISSIVITY)).collect()
    }

    fn received(&self, sent: &[f64]) -> Vec<f64> {
        self.view_factors.par_iter().with_min_len(64).map(|row| dot(row, sent)).collect()
    }

    /// The matrix R for which the faces lose `R T⁴` from each unit of area, in surroundings that emit nothing.
    pub fn matrix(&self) -> Result<Vec<Vec<f64>>> {
        // G = (I - F ρ)⁻¹ F ε T⁴, by elimination on both sides at once.
        let reflectivities = self.reflectivities();
        let augmented = |(face, factors): (usize, &&[f64])| {
            let mut row: Vec<_> = factors.iter().zip(&reflectivities).map(|(factor, rho)| -factor * rho).collect();
            row[face] += 1.0;
            row.extend(factors.iter().zip(self.emissivities).map(|(factor, emissivity)| factor * emissivity));
            row
        };
        let mut rows: Vec<_> = self.view_factors.par_iter().enumerate().map(augmented).collect();
        eliminate(&mut rows);
        let count = rows.len();
        let loss = |(face, row): (usize, Vec<f64>)| {
            let mut row: Vec<_> = row[count..].iter().map(|entry| -self.emissivities[face] * entry).collect();
            row[face] += self.emissivities[face];
            all_finite(&row).then_some(row).ok_or(RadiationError::NoBalance)
        };
        rows.into_iter().enumerate().map(loss).collect()
    }

    /// What each face receives. `ambient` is the power in the part of its view that no face fills.
    pub fn irradiation(&self, powers: &[f64], ambient: &[f64], precision: f64) -> Result<Vec<f64>> {
        let product = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).collect::<Vec<_>>();
        let mut direct = self.received(&product(self.emissivities, powers));
        for ((direct, row), ambient) in direct.iter_mut().zip(self.view_factors).zip(ambient) {
            *direct += (1.0 - row.iter().sum::<f64>()).max(0.0) * ambient;
        }
        // Conjugate gradients on √ρ G: by reciprocity, its operator is symmetric when areas weigh the products.
        let roots: Vec<_> = self.reflectivities().into_iter().map(f64::sqrt).collect();
        let weighted = |a: &[f64], b: &[f64]| dot(&product(a, self.areas), b);
        let mut residual = product(&roots, &direct);
        let (mut direction, mut square) = (residual.clone(), weighted(&residual, &residual));
        let goal = precision.max(1e-14).powi(2) * square;
        let mut total = direct;
        for _ in 0..1000 + 2 * roots.len() {
            if square <= goal {
                return Ok(total);
            }
            let reflected = self.received(&product(&roots, &direction));
            let mut image = direction.clone();
            add_scaled(&mut image, -1.0, &product(&roots, &reflected));
            let step = square / weighted(&direction, &image);
            add_scaled(&mut total, step, &reflected);
            add_scaled(&mut residual, -step, &image);
            let previous = std::mem::replace(&mut square, weighted(&residual, &residual));
            direction.iter_mut().zip(&residual).for_each(|(own, new)| *own = new + square / previous * *own);
        }
        Err(RadiationError::NoBalance)
    }
}

/// Gauss-Jordan elimination of the leading square, a block of rows at a time so that it stays in the cache.
/// The matrix is diagonally dominant, and needs no pivoting.
fn eliminate(rows: &mut [Vec<f64>]) {
    const BLOCK: usize = 16;
    for first in (0..rows.len()).step_by(BLOCK) {
        let (above, rest) = rows.split_at_mut(first);
        let (block, below) = rest.split_at_mut(BLOCK.min(rest.len()));
        for rank in 0..block.len() {
            let (column, mut pivot) = (first + rank, std::mem::take(&mut block[rank]));
            let inverse = 1.0 / pivot[column];
            pivot[column..].iter_mut().for_each(|entry| *entry *= inverse);
            for row in block.iter_mut().filter(|row| !row.is_empty()) {
                let factor = -row[column];
                add_scaled(&mut row[column..], factor, &pivot[column..]);
            }
            block[rank] = pivot;
        }
        let after = first + block.len();
        above.par_iter_mut().chain(below).with_min_len(16).for_each(|row| {
            let (factors, tail) = row[first..].split_at_mut(after - first);
            let ((fours, others), (four_factors, other_factors)) = (block.as_chunks::<4>(), factors.as_chunks::<4>());
            for (pivots, factors) in fours.iter().zip(four_factors).filter(|pair| *pair.1 != [0.0; 4]) {
                let [a, b, c, d] = pivots.each_ref().map(|pivot| &pivot[after..][..tail.len()]);
                for (rank, entry) in tail.iter_mut().enumerate() {
                    *entry -= factors[0] * a[rank] + factors[1] * b[rank] + factors[2] * c[rank] + factors[3] * d[rank];
                }
            }
            others.iter().zip(other_factors).for_each(|(pivot, factor)| add_scaled(tail, -factor, &pivot[after..]));
        });
    }
}
