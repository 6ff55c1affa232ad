//! Dense matrices and vectors, held in slices.

use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};

/// `out = AᵀB`, for row-major A and B of the same shape. `out` is row-major too.
pub fn transposed_product(a: &[f64], b: &[f64], columns: usize, out: &mut [f64]) {
    let rows = a.len().checked_div(columns).unwrap_or(0);
    // Column-major views of the transposes, which is the layout that the kernels prefer.
    let a = MatRef::from_column_major_slice(a, columns, rows);
    let b = MatRef::from_column_major_slice(b, columns, rows);
    product(MatMut::from_column_major_slice_mut(out, columns, columns), Accum::Replace, b, a.transpose(), 1.0);
}

/// `target (+)= factor * left * right`, on one thread.
pub(crate) fn product<'a>(
    target: MatMut<'a, f64>,
    mode: Accum,
    left: MatRef<'a, f64>,
    right: MatRef<'a, f64>,
    factor: f64,
) {
    let mut product = crate::narrow::Product { target, left, right, factor };
    if !product.is_narrow() {
        return matmul(product.target, mode, left, right, factor, Par::Seq);
    }
    if mode == Accum::Replace {
        product.target.fill(0.0);
    }
    pulp::Arch::new().dispatch(product);
}

/// Runs a routine of faer that reads its global setting, on one thread: its sums would depend on their number.
pub(crate) fn sequentially<T>(routine: impl FnOnce() -> T) -> T {
    faer::set_global_parallelism(Par::Seq);
    routine()
}

/// The scalar product, summed in lanes so that it is vectorised.
#[inline]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_lanes, a_rest), (b_lanes, b_rest)) = (a.as_chunks::<8>(), b[..a.len()].as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a_lanes.iter().zip(b_lanes) {
        for lane in 0..8 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
    ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7])) + rest
}

pub fn norm(a: &[f64]) -> f64 {
    dot(a, a).sqrt()
}

/// `target += factor * source`
#[inline]
pub fn add_scaled(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target += factor * source);
}

pub fn largest_magnitude(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |largest, x| largest.max(x.abs()))
}

/// The rank of the first value of largest magnitude.
pub fn rank_of_largest(values: &[f64]) -> usize {
    let largest = largest_magnitude(values);
    values.iter().position(|x| x.abs() == largest).unwrap_or(0)
}

pub fn all_finite(values: &[f64]) -> bool {
    values.iter().fold(true, |finite, x| finite & x.is_finite())
}

/// Numbers spread over [-1, 1) that depend on `seed` alone (SplitMix64).
pub fn noise(seed: u64) -> impl Iterator<Item = f64> {
    (1u64..).map(move |rank| {
        let mut bits = (rank + (seed << 32)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((bits ^ (bits >> 31)) >> 11) as f64 / (1u64 << 52) as f64 - 1.0
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn transposed_product_is_row_major() {
        let mut out = [f64::NAN; 4];
        super::transposed_product(&[1., 2., 3., 4., 5., 6.], &[1., 0., 0., 1., 1., 0.], 2, &mut out);
        assert_eq!(out, [6., 3., 8., 4.]);
    }
}
