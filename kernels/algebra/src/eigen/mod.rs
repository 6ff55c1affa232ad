//! Eigenvalues of sparse pencils, by shift and inversion.

mod arnoldi;
mod complex;
mod symmetric;

use std::sync::Arc;

pub use complex::ComplexMode;
pub use faer::c64 as Complex;
pub use symmetric::{RealMode, Side};

use crate::direct::{Factorisation, SINGULAR};
use crate::{AlgebraError, BlockMatrix, System};

/// The problem K x = λ M x. Both matrices have one pattern.
pub struct Pencil {
    stiffness: System,
    mass: Arc<BlockMatrix>,
    /// A typical ratio of stiffness to mass, which is about the top of the spectrum.
    scale: f64,
    /// Vectors are multiplied by these, which makes the plain scalar product close to that of the mass.
    weights: Vec<f64>,
    has_negative_mass: bool,
}

impl Pencil {
    /// `stiffness` says whether both are symmetric.
    pub fn new(stiffness: &System, mass: Arc<BlockMatrix>) -> Result<Self, AlgebraError> {
        let massless = System { matrix: mass.clone(), ..stiffness.clone() }.empty_rows();
        let mut idle = stiffness.empty_rows();
        idle.retain(|index| massless.binary_search(index).is_ok());
        if massless.len() == stiffness.free.iter().filter(|&&free| free).count() {
            return Err(AlgebraError::NoMass);
        }
        let stiffness = stiffness.holding(&idle);
        let (mut springs, mut masses) = (stiffness.matrix.diagonal(), mass.diagonal());
        stiffness.mask(&mut springs);
        stiffness.mask(&mut masses);
        let mut ratios: Vec<_> =
            springs.iter().zip(&masses).map(|(k, m)| (k / m).abs()).filter(|x| x.is_normal()).collect();
        ratios.sort_unstable_by(f64::total_cmp);
        let scale = ratios.get(ratios.len().saturating_sub(1) / 2).copied().unwrap_or(1.0);
        let weight =
            |(k, m): (&f64, &f64)| Some(m.abs() + 1e-6 * k.abs() / scale).filter(|&w| w > 0.0).map_or(1.0, f64::sqrt);
        let weights = springs.iter().zip(&masses).map(weight).collect();
        Ok(Self { stiffness, mass, scale, weights, has_negative_mass: masses.iter().any(|&m| m < 0.0) })
    }

    /// K plus multiples of other matrices.
    fn combined(&self, others: &[(f64, &BlockMatrix)]) -> System {
        let terms = [&[(1.0, &*self.stiffness.matrix)], others].concat();
        System { matrix: Arc::new(BlockMatrix::combination(&terms, self.mass.pattern())), ..self.stiffness.clone() }
    }

    /// Factorises K - shift M. The shift is lowered a little if it is an eigenvalue.
    fn factorise_near(&self, shift: f64) -> Result<(f64, Factorisation), AlgebraError> {
        let attempt = |shift: f64| Ok((shift, Factorisation::new(&self.combined(&[(-shift, &self.mass)]), SINGULAR)?));
        [1e-11, 1e-6].into_iter().fold(attempt(shift), |outcome, step| match outcome {
            Err(AlgebraError::Singular(_)) => attempt(shift - step * (self.scale + shift.abs())),
            outcome => outcome,
        })
    }

    /// (K - shift M)⁻¹ M, on weighted vectors.
    fn inverted<'a>(&'a self, factors: &'a Factorisation) -> impl Fn(&[f64]) -> Vec<f64> + 'a {
        move |vectors| {
            let mut loads = Vec::with_capacity(vectors.len());
            vectors
                .chunks(self.weights.len())
                .for_each(|vector| loads.extend(self.mass.times(&self.unweighted(vector))));
            self.weighted(&factors.solve(&loads))
        }
    }

    fn weighted(&self, vectors: &[f64]) -> Vec<f64> {
        let mut weighted = vectors.to_vec();
        for vector in weighted.chunks_mut(self.weights.len()) {
            vector.iter_mut().zip(&self.weights).for_each(|(x, weight)| *x *= weight);
        }
        weighted
    }

    fn unweighted(&self, vector: &[f64]) -> Vec<f64> {
        let mut plain: Vec<_> = vector.iter().zip(&self.weights).map(|(x, weight)| x / weight).collect();
        self.stiffness.mask(&mut plain);
        plain
    }
}

/// The ranks of the values whose distance is finite, nearest first.
fn by_distance(distances: &[f64]) -> Vec<usize> {
    let mut ranks: Vec<_> = (0..distances.len()).filter(|&rank| distances[rank].is_finite()).collect();
    ranks.sort_by(|&a, &b| distances[a].total_cmp(&distances[b]));
    ranks
}
