//! The complex modes of unsymmetric pencils and of damped systems.

use faer::c64;

use super::arnoldi::{Arnoldi, Ritz};
use super::{Pencil, RealMode, by_distance};
use crate::direct::{Factorisation, SINGULAR};
use crate::{AlgebraError, BlockMatrix};

#[derive(Clone, Debug)]
pub struct ComplexMode {
    pub value: c64,
    /// The real and the imaginary part.
    pub vector: [Vec<f64>; 2],
}

impl ComplexMode {
    /// The mode, if it is real to within rounding, which may have made a conjugate pair of a double eigenvalue.
    pub fn into_real(self, rank: usize) -> Option<RealMode> {
        let [real, imaginary] = self.vector;
        let vector = if self.value.im < 0.0 { imaginary } else { real };
        (self.value.im.abs() <= 1e-6 * self.value.re.abs()).then_some(RealMode {
            value: self.value.re,
            vector,
            rank,
            sign: 1,
        })
    }
}

impl Pencil {
    /// The `count` solutions of K x = λ M x whose λ is nearest to `target`.
    pub fn complex_modes(&self, target: f64, count: usize) -> Result<Vec<ComplexMode>, AlgebraError> {
        // Slightly off the target, which may be an eigenvalue and would then drown the others.
        let (shift, factors) = self.factorise_near(target - 1e-4 * target.abs())?;
        self.nearest(&self.inverted(&factors), 1, shift, c64::new(target, 0.0), count)
    }

    /// The `count` solutions of (K + s C + s² M) x = 0 whose s is nearest to i `pulsation`, without their conjugates.
    pub fn damped_modes(
        &self,
        damping: &BlockMatrix,
        pulsation: f64,
        count: usize,
    ) -> Result<Vec<ComplexMode>, AlgebraError> {
        let unit = pulsation.abs().max(1e-4 * self.scale.sqrt());
        // No stable system has an eigenvalue to the right of zero.
        let shift = 0.1 * unit;
        let factors = Factorisation::new(&self.combined(&[(shift, damping), (shift * shift, &self.mass)]), SINGULAR)?;
        let size = self.weights.len();
        // A state is a displacement, then a velocity divided by `unit`.
        let operator = |states: &[f64]| {
            let mut images = Vec::with_capacity(states.len());
            for state in states.chunks(2 * size) {
                let (x, v) = (self.unweighted(&state[..size]), self.unweighted(&state[size..]));
                let mut load = vec![0.0; size];
                self.mass.add_product(-unit, &v, &mut load);
                self.mass.add_product(-shift, &x, &mut load);
                damping.add_product(-1.0, &x, &mut load);
                let u = factors.solve(&load);
                let rate: Vec<_> = x.iter().zip(&u).map(|(x, u)| (x + shift * u) / unit).collect();
                images.extend(self.weighted(&[u, rate].concat()));
            }
            images
        };
        self.nearest(&operator, 2, shift, c64::new(0.0, pulsation.abs()), count)
    }

    /// `operator` inverts about `shift`, on states made of `order` vectors.
    fn nearest(
        &self,
        operator: &dyn Fn(&[f64]) -> Vec<f64>,
        order: usize,
        shift: f64,
        target: c64,
        count: usize,
    ) -> Result<Vec<ComplexMode>, AlgebraError> {
        let size = self.weights.len();
        let count = count.clamp(1, order * size);
        let distance = |inverse: c64| match shift + inverse.inv() {
            value if order == 2 && value.im < 0.0 => f64::INFINITY,
            value => (value - target).norm(),
        };
        let mut arnoldi = Arnoldi::new(order * size, operator);
        let pairs = arnoldi.converge(order * count, |values| {
            let distances: Vec<_> = values.iter().map(|&value| distance(value)).collect();
            let mut ranks = by_distance(&distances);
            let Some(reach) = ranks.get(count - 1).map(|&last| distances[last]) else { return (ranks, false) };
            // Eigenvalues converge outwards from the shift, so none is missed once the disc about it is covered.
            let radius = (1.0 + 1e-9) * ((target - shift).norm() + reach);
            let found = ranks.len();
            ranks.retain(|&rank| values[rank].inv().norm() <= radius);
            let covered = ranks.len() < found;
            (ranks, covered)
        })?;
        let mode = |pair: &Ritz| ComplexMode {
            value: shift + pair.value.inv(),
            vector: arnoldi.vector(pair).map(|part| self.unweighted(&part[..size])),
        };
        Ok(pairs.iter().take(count).map(mode).collect())
    }
}
