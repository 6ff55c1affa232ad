//! The block Arnoldi method, with no restart: the dominant eigenvalues of any real operator.

use faer::{Accum, Mat, MatMut, MatRef, c64};

use crate::dense::{noise, norm, product, sequentially};
use crate::{AlgebraError, parallel};

/// A solve is bound by memory, so it serves this many vectors almost as fast as one.
const BLOCK: usize = crate::narrow::WIDTH;

/// The residual of a converged pair, relative to its eigenvalue.
const TOLERANCE: f64 = 1e-10;

/// What is this small beside the largest image is rounding.
const NEGLIGIBLE: f64 = 1e-14;

/// Long vectors are cut into strips of this length for the threads, whatever their number.
const STRIP: usize = 4096;

/// An approximate eigenvalue of the operator, with the coordinates of its vector in the basis.
pub(super) struct Ritz {
    pub value: c64,
    coordinates: Vec<c64>,
}

pub(super) struct Arnoldi<'a> {
    /// It maps vectors that follow one another.
    operator: &'a dyn Fn(&[f64]) -> Vec<f64>,
    size: usize,
    /// Orthonormal vectors.
    basis: Vec<f64>,
    /// The coordinates of the images of the first of them.
    images: Vec<Vec<f64>>,
    seed: u64,
}

impl<'a> Arnoldi<'a> {
    pub fn new(size: usize, operator: &'a dyn Fn(&[f64]) -> Vec<f64>) -> Self {
        Self { operator, size, basis: Vec::new(), images: Vec::new(), seed: 0 }
    }

    fn len(&self) -> usize {
        self.basis.len() / self.size
    }

    /// Starts from more random vectors, which is the only way to more copies of a multiple eigenvalue.
    pub fn widen(&mut self, count: usize) {
        self.seed += 1;
        let random: Vec<_> = noise(self.seed).take(count * self.size).collect();
        self.absorb((self.operator)(&random));
    }

    /// Iterates until the pairs that `choose` picks among the eigenvalues have converged.
    ///
    /// `choose` also says whether they are enough. If the space runs out first, they are returned all the same.
    pub fn converge(
        &mut self,
        expected: usize,
        choose: impl Fn(&[c64]) -> (Vec<usize>, bool),
    ) -> Result<Vec<Ritz>, AlgebraError> {
        let (limit, mut next_look) = (self.len() + 12 * expected + 600, 2 * expected + 2 * BLOCK);
        loop {
            if self.images.len() == self.len() {
                self.widen(BLOCK);
            }
            let done = self.images.len();
            let exhausted = done == self.len();
            if !exhausted {
                let images = (self.operator)(&self.basis[done * self.size..self.len().min(done + BLOCK) * self.size]);
                let coordinates = self.absorb(images);
                self.images.extend(coordinates);
            }
            if exhausted || self.images.len() >= next_look {
                let (pairs, converged): (Vec<_>, Vec<_>) = self.pairs()?.into_iter().unzip();
                let (chosen, enough) = choose(&pairs.iter().map(|pair| pair.value).collect::<Vec<_>>());
                if exhausted || (enough && chosen.iter().all(|&rank| converged[rank])) {
                    let mut pairs: Vec<_> = pairs.into_iter().map(Some).collect();
                    return Ok(chosen.into_iter().filter_map(|rank| pairs[rank].take()).collect());
                }
                if done > limit {
                    return Err(AlgebraError::NoConvergence);
                }
                // A look costs the cube of the dimension, so they are spaced out once that exceeds a step.
                next_look = done + if done.pow(2) < self.size { BLOCK } else { done / 4 };
            }
        }
    }

    /// The real and the imaginary part of a vector.
    pub fn vector(&self, pair: &Ritz) -> [Vec<f64>; 2] {
        let count = pair.coordinates.len();
        [|z: &c64| z.re, |z: &c64| z.im].map(|part| {
            let (coordinates, mut vector): (Vec<_>, _) =
                (pair.coordinates.iter().map(part).collect(), vec![0.0; self.size]);
            if coordinates.iter().any(|&x| x != 0.0) {
                let target = MatMut::from_column_major_slice_mut(&mut vector, self.size, 1);
                let coordinates = MatRef::from_column_major_slice(&coordinates, count, 1);
                product(target, Accum::Replace, self.vectors(0).subcols(0, count), coordinates, 1.0);
            }
            vector
        })
    }

    fn vectors(&self, first: usize) -> MatRef<'_, f64> {
        MatRef::from_column_major_slice(&self.basis[first * self.size..], self.size, self.len() - first)
    }

    /// The pairs whose eigenvalue is not zero, and whether each has converged.
    fn pairs(&self) -> Result<Vec<(Ritz, bool)>, AlgebraError> {
        let done = self.images.len();
        let entry = |row: usize, column: usize| self.images[column].get(row).copied().unwrap_or(0.0);
        let projected = Mat::from_fn(done, done, entry);
        let largest = projected.norm_max();
        if largest == 0.0 {
            return Ok(Vec::new());
        }
        let normalised = Mat::from_fn(done, done, |row, column| projected[(row, column)] / largest);
        let eigen = sequentially(|| normalised.eigen()).map_err(|_| AlgebraError::NoConvergence)?;
        let pair = |rank: usize| {
            let (value, vector) = (eigen.S()[rank] * largest, eigen.U().col(rank));
            let coordinates: Vec<_> = vector.iter().map(|z| z / vector.norm_l2()).collect();
            let spill = |row| coordinates.iter().enumerate().map(|(column, z)| z * entry(row, column)).sum::<c64>();
            let residual = (done..self.len()).map(|row| spill(row).norm_sqr()).sum::<f64>().sqrt();
            (Ritz { value, coordinates }, residual <= TOLERANCE * value.norm() + NEGLIGIBLE * largest)
        };
        Ok((0..done).filter(|&rank| eigen.S()[rank].norm() > 10.0 * NEGLIGIBLE).map(pair).collect())
    }

    /// Adds to the basis what is new in some vectors, and returns their coordinates in it.
    fn absorb(&mut self, mut vectors: Vec<f64>) -> Vec<Vec<f64>> {
        let (size, known) = (self.size, self.len());
        let lengths: Vec<_> = vectors.chunks(size).map(norm).collect();
        let mut coordinates = vec![Vec::new(); lengths.len()];
        (0..2).for_each(|_| self.project_out(0, &mut vectors, &mut coordinates));
        for ((vector, coordinates), original) in vectors.chunks_mut(size).zip(coordinates.chunks_mut(1)).zip(lengths) {
            let (mut before, mut first) = (norm(vector), known);
            // Cancellation leaves rounding that is not orthogonal, so project again after any.
            let length = loop {
                self.project_out(first, vector, coordinates);
                let after = norm(vector);
                if !(after < 0.1 * before && after > NEGLIGIBLE * original) {
                    break after;
                }
                (before, first) = (after, 0);
            };
            if length > NEGLIGIBLE * original && self.len() < size {
                coordinates[0].push(length);
                self.basis.extend(vector.iter().map(|x| x / length));
            }
        }
        coordinates
    }

    /// Moves from `vectors` to their `coordinates` what lies along the basis, from its vector `first` on.
    fn project_out(&self, first: usize, vectors: &mut [f64], coordinates: &mut [Vec<f64>]) {
        let (basis, count) = (self.vectors(first), coordinates.len());
        let (mut strips, mut rest) = (Vec::new(), MatMut::from_column_major_slice_mut(vectors, self.size, count));
        for start in (0..self.size).step_by(STRIP) {
            let length = STRIP.min(self.size - start);
            let (strip, below) = rest.split_at_row_mut(length);
            strips.push((basis.subrows(start, length), strip));
            rest = below;
        }
        let shares = parallel::map(strips.iter().collect(), |(basis, strip)| {
            let mut share = Mat::zeros(basis.ncols(), count);
            product(share.as_mut(), Accum::Replace, basis.transpose(), strip.as_ref(), 1.0);
            share
        });
        let along =
            Mat::from_fn(basis.ncols(), count, |row, column| shares.iter().map(|share| share[(row, column)]).sum());
        parallel::map(strips, |(basis, strip)| product(strip, Accum::Add, basis, along.as_ref(), -1.0));
        for (column, coordinates) in coordinates.iter_mut().enumerate() {
            coordinates.resize(self.len(), 0.0);
            coordinates[first..].iter_mut().zip(along.col(column).iter()).for_each(|(sum, share)| *sum += share);
        }
    }
}
