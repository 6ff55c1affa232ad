//! LU with row exchanges, for the systems on which elimination in a fixed order breaks down.

use faer::MatMut;
use faer::linalg::solvers::Solve;
use faer::sparse::linalg::LuError;
use faer::sparse::linalg::solvers::Lu;
use faer::sparse::{SparseColMat, Triplet};

use crate::dense::noise;
use crate::{AlgebraError, System};

#[derive(Debug)]
pub(super) struct PivotedFactors {
    lu: Lu<usize, f64>,
    /// What rows and columns were multiplied by; zero for those that are not free.
    weights: Vec<f64>,
}

impl PivotedFactors {
    pub fn new(system: &System, scales: &[f64]) -> Result<Self, AlgebraError> {
        let mut weights: Vec<_> = scales.iter().map(|scale| 1.0 / scale.sqrt()).collect();
        system.mask(&mut weights);
        let scaled = |(row, column, value)| Triplet::new(row, column, weights[row] * value * weights[column]);
        let mut entries: Vec<Triplet<usize, usize, f64>> = system.matrix.entries().map(scaled).collect();
        entries.retain(|entry| entry.val != 0.0);
        // A change the size of rounding keeps pivots off zero, so that a singular system shows its kernel.
        for ((index, &free), random) in system.free.iter().enumerate().zip(noise(1)) {
            entries.push(Triplet::new(index, index, if free { f64::EPSILON * (2.0 + random) } else { 1.0 }));
        }
        let out_of_memory =
            || AlgebraError::OutOfMemory(16e-9 * system.matrix.pattern().estimated_flops().powf(2.0 / 3.0));
        let matrix = SparseColMat::try_new_from_triplets(system.size(), system.size(), &entries);
        match matrix.map_err(|_| out_of_memory())?.sp_lu() {
            Ok(lu) => Ok(Self { lu, weights }),
            Err(LuError::SymbolicSingular { index }) => Err(AlgebraError::Singular(vec![index])),
            Err(LuError::Generic(_)) => Err(out_of_memory()),
        }
    }

    pub fn solve(&self, loads: &[f64]) -> Vec<f64> {
        let weighed = |values: &[f64]| values.iter().zip(self.weights.iter().cycle()).map(|(x, w)| x * w).collect();
        let mut values: Vec<f64> = weighed(loads);
        let size = self.weights.len();
        self.lu.solve_in_place(MatMut::from_column_major_slice_mut(&mut values, size, loads.len() / size));
        weighed(&values)
    }
}
