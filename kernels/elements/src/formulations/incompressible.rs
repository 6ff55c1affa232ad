//! Hughes's B-bar method: the dilatation is replaced by its projection on polynomials of low degree.

use gibi_algebra::dense::add_scaled;
use gibi_mesh::{Mode, Points};

#[derive(Debug)]
pub struct Projection {
    /// One for a constant, more for the reference coordinates too.
    basis_size: usize,
    /// How many normal strains make up the dilatation.
    normals: usize,
}

impl Projection {
    /// There is none in the modes where Cast3M leaves the element as it is.
    pub fn new(degree: usize, mode: Mode) -> Option<Self> {
        let normals = match mode {
            Mode::PlaneStrain | Mode::PlaneStress => 2,
            Mode::Axisymmetric | Mode::Space => 3,
            _ => return None,
        };
        Some(Self { basis_size: 1 + degree * mode.dimension(), normals })
    }

    /// `rows` holds `count` rows of equal length for each point.
    pub fn apply(&self, points: &Points, weights: &[f64], count: usize, rows: &mut [f64]) {
        let size = rows.len() / (weights.len() * count);
        // What each normal strain gains: the projection less the dilatation.
        let mut changes = vec![0.0; weights.len() * size];
        for (change, rows) in changes.chunks_exact_mut(size).zip(rows.chunks_exact(count * size)) {
            rows.chunks_exact(size).take(self.normals).for_each(|row| add_scaled(change, -1.0, row));
        }
        let mut moment = vec![0.0; size];
        for function in self.orthogonal_basis(points, weights) {
            let square: f64 = function.iter().zip(weights).map(|(f, w)| w * f * f).sum();
            moment.fill(0.0);
            changes
                .chunks_exact(size)
                .enumerate()
                .for_each(|(point, change)| add_scaled(&mut moment, weights[point] * function[point] / square, change));
            changes.chunks_exact_mut(size).zip(&function).for_each(|(change, f)| add_scaled(change, -f, &moment));
        }
        for (change, rows) in changes.chunks_exact(size).zip(rows.chunks_exact_mut(count * size)) {
            rows.chunks_exact_mut(size)
                .take(self.normals)
                .for_each(|row| add_scaled(row, 1.0 / self.normals as f64, change));
        }
    }

    /// The values of the basis at the points, made orthogonal under the weights.
    fn orthogonal_basis(&self, points: &Points, weights: &[f64]) -> Vec<Vec<f64>> {
        let product = |a: &[f64], b: &[f64]| a.iter().zip(b).zip(weights).map(|((a, b), w)| a * b * w).sum::<f64>();
        let mut basis = vec![vec![1.0; weights.len()]];
        for axis in 0..self.basis_size.min(weights.len()) - 1 {
            let mut function: Vec<_> = points.coordinates.iter().map(|at| at[axis]).collect();
            for known in &basis {
                let share = product(&function, known) / product(known, known);
                add_scaled(&mut function, -share, known);
            }
            basis.push(function);
        }
        basis
    }
}
