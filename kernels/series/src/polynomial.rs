//! Roots of polynomials.

use crate::SeriesError;
use crate::complex::Complex;

/// All roots by rising real part, given the coefficients from the constant one on (method of Durand and Kerner).
///
/// A root counts as real, and is made so, if its real part is a root to rounding.
pub fn roots(coefficients: &[f64]) -> Result<Vec<Complex>, SeriesError> {
    const MOST_SWEEPS: usize = 2000;
    let degree = coefficients
        .iter()
        .rposition(|&a| a != 0.0)
        .filter(|&degree| degree > 0)
        .ok_or(SeriesError::ConstantPolynomial)?;
    let zeros = coefficients.iter().take_while(|&&a| a == 0.0).count();
    let monic: Vec<_> = coefficients[zeros..=degree].iter().map(|a| a / coefficients[degree]).collect();
    let count = degree - zeros;
    let value = |z: Complex| monic.iter().rev().fold(Complex::default(), |sum, a| sum * z + a);
    let is_root = |z: Complex| {
        value(z).norm()
            <= 4.0 * count as f64 * f64::EPSILON * monic.iter().rev().fold(0.0, |sum, a| sum * z.norm() + a.abs())
    };
    let radius = monic[0].abs().powf(1.0 / count as f64);
    let start = |rank: usize| Complex::from_polar(radius, 0.4 + std::f64::consts::TAU * rank as f64 / count as f64);
    let mut found: Vec<_> = (0..count).map(start).collect();
    for sweep in 0.. {
        let settled = found.iter().all(|&z| is_root(z));
        if sweep == MOST_SWEEPS || found.iter().any(|z| !z.is_finite()) {
            return Err(SeriesError::NoRoots);
        }
        for rank in 0..count {
            let others: Complex =
                (0..count).filter(|&other| other != rank).map(|other| found[rank] - found[other]).product();
            let next = found[rank] - value(found[rank]) / others;
            if next.is_finite() && (!settled || is_root(next)) {
                found[rank] = next;
            }
        }
        if settled {
            break;
        }
    }
    // The point half way to the axis tells a blurred real root from a complex one that lies above a real one.
    let is_real = |z: Complex| is_root(z.re.into()) && is_root(Complex::new(z.re, 0.5 * z.im));
    found.iter_mut().filter(|z| is_real(**z)).for_each(|z| z.im = 0.0);
    found.resize(degree, Complex::default());
    found.sort_by(|a, b| a.re.total_cmp(&b.re));
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn real_roots(coefficients: &[f64]) -> Vec<f64> {
        roots(coefficients).unwrap().iter().filter(|z| z.im == 0.0).map(|z| (z.re * 1e6).round() / 1e6).collect()
    }

    #[test]
    fn simple_double_and_zero_roots_are_real_and_others_are_not() {
        assert_eq!(real_roots(&[0.0, -6.0, 11.0, -6.0, 1.0]), [0.0, 1.0, 2.0, 3.0]);
        assert_eq!(real_roots(&[2.0, -3.0, 0.0, 1.0]), [-2.0, 1.0, 1.0]);
        assert_eq!(real_roots(&[-2.0, 4.0, -3.0, 1.0]), [1.0]);
        assert!(real_roots(&[1.0, 0.0, 1.0]).is_empty() && roots(&[3.0, 0.0]).is_err());
    }
}
