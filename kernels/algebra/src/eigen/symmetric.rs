//! The real modes of a symmetric pencil, checked against the signs of pivots (Sturm).

use std::ops::Range;

use faer::{Accum, Mat, MatMut, MatRef, c64};

use super::arnoldi::{Arnoldi, Ritz};
use super::{Pencil, by_distance};
use crate::dense::{dot, product, sequentially};
use crate::{AlgebraError, BlockMatrix};

/// The nearest eigenvalue drowns the others if it is this many times nearer to the shift than they are.
const WIDEST_SPREAD: f64 = 1e6;

const MOST_SEARCHES: usize = 8;

#[derive(Clone, Debug)]
pub struct RealMode {
    pub value: f64,
    pub vector: Vec<f64>,
    /// Its place in the whole spectrum, from one.
    pub rank: usize,
    /// The sign of xᵀMx: what passing this eigenvalue adds to the number of negative pivots.
    pub(super) sign: i64,
}

/// Where eigenvalues are sought, from a target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Both,
    Above,
    Below,
}

struct Search<'a> {
    pencil: &'a Pencil,
    target: f64,
    side: Side,
    count: usize,
}

impl Pencil {
    /// The `count` modes nearest to `target`, by rising eigenvalue; fewer if there are no more.
    pub fn real_modes(&self, target: f64, side: Side, count: usize) -> Result<Vec<RealMode>, AlgebraError> {
        let search = Search { pencil: self, target, side, count: count.min(self.weights.len()) };
        let (mut shift, mut moves) = (target, 0);
        if search.count == 0 {
            return Ok(Vec::new());
        }
        loop {
            let (used, factors) = self.factorise_near(shift)?;
            let operator = self.inverted(&factors);
            let mut arnoldi = Arnoldi::new(self.weights.len(), &operator);
            let pairs = search.converge(&mut arnoldi, used, search.count)?;
            match search.better_shift(used, &pairs) {
                Some(better) if moves < 3 => (shift, moves) = (better, moves + 1),
                _ => return search.complete(&mut arnoldi, used, factors.negative_count(), pairs),
            }
        }
    }

    /// The interval widened by the rounding of its ends, and the number of eigenvalues in it.
    pub fn count_between(&self, low: f64, high: f64) -> Result<(Range<f64>, usize), AlgebraError> {
        let rounding = |end: f64| 1e-13 * self.scale + 1e-10 * end.abs();
        let (low, high) = (low - rounding(low), high + rounding(high));
        let (below, up_to) = (self.negative_count(low)?, self.negative_count(high)?);
        // With a mass of both signs, the count grows on either side of zero.
        let on_both_sides = self.has_negative_mass && low < 0.0 && high > 0.0;
        Ok((low..high, if on_both_sides { up_to + below } else { up_to.abs_diff(below) as i64 } as usize))
    }

    /// Eigenvalues that are closer than this to `value` cannot be told from it.
    pub fn resolution(&self, value: f64) -> f64 {
        1e-13 * self.scale + 1e-6 * value.abs()
    }

    fn negative_count(&self, shift: f64) -> Result<i64, AlgebraError> {
        Ok(self.combined(&[(-shift, &self.mass)]).negative_count()? as i64)
    }

    /// The modes in the span of converged pairs: real, and orthogonal even where eigenvalues are equal.
    fn modes_of(&self, arnoldi: &Arnoldi, pairs: &[Ritz]) -> Vec<RealMode> {
        let mut span = Vec::new();
        for pair in pairs {
            // Rounding may split a double eigenvalue into a conjugate pair, whose parts span its modes.
            span.extend(self.unweighted(&arnoldi.vector(pair)[usize::from(pair.value.im < 0.0)]));
        }
        let (size, count) = (self.weights.len(), pairs.len());
        let vectors = MatRef::from_column_major_slice(&span, size, count);
        let projected = |matrix: &BlockMatrix| {
            let (mut images, mut projected) = (Vec::new(), Mat::zeros(count, count));
            span.chunks(size).for_each(|vector| images.extend(matrix.times(vector)));
            let images = MatRef::from_column_major_slice(&images, size, count);
            product(projected.as_mut(), Accum::Replace, vectors.transpose(), images, 1.0);
            projected
        };
        let (stiffness, mass) = (projected(&self.stiffness.matrix), projected(&self.mass));
        let mixes = sequentially(|| diagonaliser(&stiffness, &mass).or_else(|| diagonaliser(&mass, &stiffness)));
        let mixes = mixes.unwrap_or_else(|| Mat::identity(count, count));
        let mode = |rank: usize| {
            let (mix, mut vector) = (mixes.col_as_slice(rank), vec![0.0; size]);
            let form = |matrix: &Mat<f64>| (0..count).map(|j| mix[j] * dot(matrix.col_as_slice(j), mix)).sum::<f64>();
            product(
                MatMut::from_column_major_slice_mut(&mut vector, size, 1),
                Accum::Replace,
                vectors,
                mixes.subcols(rank, 1),
                1.0,
            );
            RealMode { value: form(&stiffness) / form(&mass), vector, rank: 0, sign: form(&mass).signum() as i64 }
        };
        let mut modes: Vec<_> = (0..count).map(mode).collect();
        modes.sort_by(|a, b| a.value.total_cmp(&b.value));
        modes
    }
}

/// The eigenvectors of a small symmetric pencil, if `definite` is positive definite.
fn diagonaliser(other: &Mat<f64>, definite: &Mat<f64>) -> Option<Mat<f64>> {
    let count = definite.nrows();
    let factor = definite.llt(faer::Side::Lower).ok()?;
    let mut inverse = Mat::identity(count, count);
    factor.L().solve_lower_triangular_in_place(&mut inverse);
    let eigen = (&inverse * other * inverse.transpose()).self_adjoint_eigen(faer::Side::Lower).ok()?;
    Some(inverse.transpose() * eigen.U())
}

impl Search<'_> {
    fn distance(&self, value: f64) -> f64 {
        match self.side {
            Side::Above if value < self.target => f64::INFINITY,
            Side::Below if value > self.target => f64::INFINITY,
            _ => (value - self.target).abs(),
        }
    }

    fn margin(&self, reach: f64) -> f64 {
        self.pencil.resolution(self.target.abs() + reach)
    }

    fn window(&self, reach: f64) -> Range<f64> {
        let towards = |side| if self.side == side { 0.0 } else { reach };
        self.target - towards(Side::Above)..self.target + towards(Side::Below)
    }

    /// The `count` nearest pairs, and any that tie with the last.
    fn converge(&self, arnoldi: &mut Arnoldi, shift: f64, count: usize) -> Result<Vec<Ritz>, AlgebraError> {
        arnoldi.converge(count, |values| {
            let distance = |value: &c64| {
                let eigenvalue = shift + value.inv();
                self.distance(eigenvalue.re).hypot(eigenvalue.im)
            };
            let distances: Vec<_> = values.iter().map(distance).collect();
            let mut ranks = by_distance(&distances);
            let Some(reach) = ranks.get(count - 1).map(|&last| distances[last]) else { return (ranks, false) };
            ranks.retain(|&rank| distances[rank] <= reach + 2.0 * self.margin(reach));
            (ranks, true)
        })
    }

    fn better_shift(&self, shift: f64, pairs: &[Ritz]) -> Option<f64> {
        let mut offsets: Vec<_> = pairs.iter().map(|pair| pair.value.inv().re).collect();
        offsets.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
        let (nearest, mut farthest) = (*offsets.first()?, offsets.last()?.abs());
        if pairs.len() < self.count {
            // The others may have been drowned altogether.
            farthest = farthest.max(1e-3 * (self.pencil.scale + shift.abs()));
        }
        (farthest > WIDEST_SPREAD * nearest.abs()).then_some(shift + nearest - 1e-4 * farthest)
    }

    /// Searches on until the pivots count as many eigenvalues, up to the last one wanted, as were found.
    fn complete(
        &self,
        arnoldi: &mut Arnoldi,
        shift: f64,
        negatives_at_shift: usize,
        mut pairs: Vec<Ritz>,
    ) -> Result<Vec<RealMode>, AlgebraError> {
        let floor = if negatives_at_shift == 0 && !self.pencil.has_negative_mass { shift } else { f64::NEG_INFINITY };
        let mut failure = AlgebraError::NoConvergence;
        for _ in 0..MOST_SEARCHES {
            let modes = self.pencil.modes_of(arnoldi, &pairs);
            let distances: Vec<_> = modes.iter().map(|mode| self.distance(mode.value)).collect();
            let mut wanted = by_distance(&distances);
            wanted.truncate(self.count);
            let reach = wanted.last().map_or(0.0, |&last| distances[last]);
            let mut missing = 0;
            // Modes that only tie with the last one need not all be found, hence the second window.
            for reach in [reach + self.margin(reach), (reach - self.margin(reach)).max(0.0)] {
                let window = self.window(reach);
                let negatives = |end: f64| if end <= floor { Ok(0) } else { self.pencil.negative_count(end) };
                let (start, below) = (window.start.max(floor), negatives(window.start)?);
                let signs_below =
                    |end: f64| modes.iter().filter(|mode| mode.value < end).map(|mode| mode.sign).sum::<i64>();
                let (counted, found) =
                    (negatives(window.end)? - below, signs_below(window.end.max(floor)) - signs_below(start));
                if counted == found {
                    return Ok(ranked(below - signs_below(start), modes, &wanted));
                }
                missing = counted.abs_diff(found) as usize;
                failure = AlgebraError::MissedModes { counted, found };
            }
            let missing = missing.min(self.count);
            arnoldi.widen(missing);
            pairs = self.converge(arnoldi, shift, pairs.len() + missing)?;
        }
        Err(failure)
    }
}

/// Keeps the `wanted` modes, and numbers them. There are `negatives` negative pivots just under the first.
fn ranked(mut negatives: i64, mut modes: Vec<RealMode>, wanted: &[usize]) -> Vec<RealMode> {
    for mode in &mut modes {
        mode.rank = negatives.max(negatives + mode.sign).max(1) as usize;
        negatives += mode.sign;
    }
    modes.into_iter().enumerate().filter(|(rank, _)| wanted.contains(rank)).map(|(_, mode)| mode).collect()
}
