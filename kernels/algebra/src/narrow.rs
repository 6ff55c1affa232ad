//! Products with a right side of a few columns. They are bound by memory, so the left side is read once, in place.

use faer::{MatMut, MatRef};
use pulp::{Simd, WithSimd};

/// The columns of the right side. A block of Arnoldi's method has as many.
pub(crate) const WIDTH: usize = 4;

/// `target += factor * left * right`
pub(crate) struct Product<'a> {
    pub target: MatMut<'a, f64>,
    pub left: MatRef<'a, f64>,
    pub right: MatRef<'a, f64>,
    pub factor: f64,
}

impl Product<'_> {
    pub fn is_narrow(&self) -> bool {
        let is_contiguous = self.left.row_stride() == 1 || self.left.col_stride() == 1;
        self.right.ncols() == WIDTH && is_contiguous && self.right.row_stride() == 1 && self.target.row_stride() == 1
    }

    /// Adds multiples of the columns of the left side, two at a time.
    #[inline(always)]
    fn by_columns<S: Simd>(self, simd: S) {
        let Self { target, left, right, factor } = self;
        let mut targets = target.col_iter_mut().filter_map(|column| column.try_as_col_major_mut());
        let mut targets: [_; WIDTH] = std::array::from_fn(|_| {
            S::as_mut_simd_f64s(targets.next().map_or(&mut [], |column| column.as_slice_mut()))
        });
        for first in (0..left.ncols()).step_by(2) {
            let second = (first + 1).min(left.ncols() - 1);
            let [a, b] = [first, second].map(|rank| S::as_simd_f64s(column(left, rank)));
            let shares: [_; WIDTH] = std::array::from_fn(|rank| {
                [factor * right[(first, rank)], if second > first { factor * right[(second, rank)] } else { 0.0 }]
            });
            let [(t0, _), (t1, _), (t2, _), (t3, _)] = &mut targets;
            let rows = t0.iter_mut().zip(t1.iter_mut()).zip(t2.iter_mut().zip(t3.iter_mut()));
            for (((t0, t1), (t2, t3)), (&a, &b)) in rows.zip(a.0.iter().zip(b.0)) {
                for (target, share) in [t0, t1, t2, t3].into_iter().zip(shares) {
                    let sum = simd.mul_add_e_f64s(a, simd.splat_f64s(share[0]), *target);
                    *target = simd.mul_add_e_f64s(b, simd.splat_f64s(share[1]), sum);
                }
            }
            for ((_, rest), share) in targets.iter_mut().zip(shares) {
                for (target, (a, b)) in rest.iter_mut().zip(a.1.iter().zip(b.1)) {
                    *target += a * share[0] + b * share[1];
                }
            }
        }
    }

    /// Takes scalar products with the rows of the left side, two at a time.
    #[inline(always)]
    fn by_rows<S: Simd>(self, simd: S) {
        let Self { mut target, left, right, factor } = self;
        let sources: [_; WIDTH] = std::array::from_fn(|rank| S::as_simd_f64s(column(right, rank)));
        for first in (0..left.nrows()).step_by(2) {
            let second = (first + 1).min(left.nrows() - 1);
            let rows = [first, second].map(|rank| S::as_simd_f64s(column(left.transpose(), rank)));
            let mut sums = [[simd.splat_f64s(0.0); 2]; WIDTH];
            let values = sources[0].0.iter().zip(sources[1].0).zip(sources[2].0.iter().zip(sources[3].0));
            for (((s0, s1), (s2, s3)), (&a, &b)) in values.zip(rows[0].0.iter().zip(rows[1].0)) {
                for (sum, &source) in sums.iter_mut().zip([s0, s1, s2, s3]) {
                    *sum = [simd.mul_add_e_f64s(a, source, sum[0]), simd.mul_add_e_f64s(b, source, sum[1])];
                }
            }
            for rank in 0..WIDTH {
                for side in 0..=second - first {
                    let rest: f64 = rows[side].1.iter().zip(sources[rank].1).map(|(a, b)| a * b).sum();
                    target[(first + side, rank)] += factor * (simd.reduce_sum_f64s(sums[rank][side]) + rest);
                }
            }
        }
    }
}

impl WithSimd for Product<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        if self.left.row_stride() == 1 { self.by_columns(simd) } else { self.by_rows(simd) }
    }
}

#[inline(always)]
fn column(matrix: MatRef<'_, f64>, rank: usize) -> &[f64] {
    matrix.col(rank).try_as_col_major().map_or(&[], |column| column.as_slice())
}

#[cfg(test)]
mod tests {
    use faer::{Accum, Mat};

    use super::WIDTH;
    use crate::dense::{noise, product};

    #[test]
    fn narrow_products_are_those_of_faer() {
        let mut random = noise(7);
        let mut matrix = |rows, columns| Mat::from_fn(rows, columns, |_, _| random.next().unwrap());
        for (rows, depth) in (0..14).flat_map(|rows| (0..14).map(move |depth| (rows, depth))) {
            let (plain, turned, right) = (matrix(rows, depth), matrix(depth, rows), matrix(depth, WIDTH));
            for left in [plain.as_ref(), turned.transpose()] {
                let mut target = matrix(rows, WIDTH);
                let expected = &target - left * &right;
                product(target.as_mut(), Accum::Add, left, right.as_ref(), -1.0);
                assert!((target - expected).norm_max() < 1e-14, "{rows} by {depth}");
            }
        }
    }
}
