use std::sync::Arc;

use crate::BlockMatrix;
use crate::dense::largest_magnitude;
use crate::direct::Factors;
use crate::error::AlgebraError;

/// A square matrix on a symmetric pattern, of which only the free rows and columns count.
///
/// Leaving the others in place lets systems with different supports share one pattern, and often the values too.
#[derive(Clone, Debug)]
pub struct System {
    pub matrix: Arc<BlockMatrix>,
    pub free: Arc<[bool]>,
    pub symmetric: bool,
}

impl System {
    pub fn size(&self) -> usize {
        self.free.len()
    }

    /// The number of negative eigenvalues of a symmetric system, from the signs of its pivots.
    pub fn negative_count(&self) -> Result<usize, AlgebraError> {
        Factors::count_negatives(self)
    }

    /// Zeroes the entries that are not free, in vectors that follow one another.
    pub(crate) fn mask(&self, vectors: &mut [f64]) {
        for vector in vectors.chunks_mut(self.size().max(1)) {
            vector.iter_mut().zip(self.free.iter()).for_each(|(x, &free)| *x = if free { *x } else { 0.0 });
        }
    }

    /// The product with a vector that is zero where it is not free.
    pub(crate) fn times(&self, x: &[f64]) -> Vec<f64> {
        let mut product = self.matrix.times(x);
        self.mask(&mut product);
        product
    }

    pub(crate) fn residual(&self, load: &[f64], x: &[f64]) -> Vec<f64> {
        let mut residual = load.to_vec();
        self.matrix.add_product(-1.0, x, &mut residual);
        self.mask(&mut residual);
        residual
    }

    /// The size of each row: its diagonal, else its largest entry, else one.
    pub(crate) fn scales(&self) -> Vec<f64> {
        let mut scales = self.matrix.diagonal();
        for (row, values) in (0..self.matrix.pattern().rows().count()).flat_map(|group| self.matrix.rows(group)) {
            if scales[row] == 0.0 {
                scales[row] = largest_magnitude(values);
            }
        }
        scales.iter().map(|&scale| if scale == 0.0 { 1.0 } else { scale.abs() }).collect()
    }

    /// The free unknowns whose row and column hold nothing.
    pub fn empty_rows(&self) -> Vec<usize> {
        let diagonal = self.matrix.diagonal();
        let mut empty: Vec<_> = diagonal.iter().zip(self.free.iter()).map(|(&x, &free)| free && x == 0.0).collect();
        if empty.contains(&true) {
            for (row, column, value) in self.matrix.entries() {
                if value != 0.0 && self.free[row] && self.free[column] {
                    (empty[row], empty[column]) = (false, false);
                }
            }
        }
        (0..self.size()).filter(|&row| empty[row]).collect()
    }

    /// The same system with more unknowns held at zero.
    pub fn holding(&self, held: &[usize]) -> Self {
        if held.is_empty() {
            return self.clone();
        }
        let mut free = self.free.to_vec();
        held.iter().for_each(|&index| free[index] = false);
        Self { free: free.into(), ..self.clone() }
    }
}
