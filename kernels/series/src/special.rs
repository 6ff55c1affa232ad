//! Functions of mathematical physics.

use std::f64::consts::{FRAC_PI_4, TAU};

pub use libm::{j0, j1, tgamma as gamma, y0, y1};

use crate::complex::Complex;

/// The integral of exp(it) / sqrt(2πt) from 0 to `x`: the two integrals of Fresnel.
pub fn fresnel(x: f64) -> Complex {
    // The power series loses digits as x grows, and the asymptotic one gains them; they meet at about 1e-9.
    const CROSSOVER: f64 = 19.0;
    let (mut sum, mut term) = (Complex::default(), Complex::from(1.0));
    if x < CROSSOVER {
        for rank in (0..100).map(f64::from) {
            sum += term / (rank + 0.5);
            term *= Complex::I * x / (rank + 1.0);
        }
        return sum * (x / TAU).sqrt();
    }
    for rank in (0..19).map(f64::from) {
        sum += term;
        term *= -Complex::I * (rank + 0.5) / x;
    }
    Complex::from_polar(0.5_f64.sqrt(), FRAC_PI_4) - Complex::I * Complex::cis(x) * sum / (TAU * x).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fresnel_integrals_have_their_tabulated_value_and_no_step() {
        assert!((fresnel(TAU / 4.0) - Complex::new(0.779_893_400_4, 0.438_259_147_4)).norm() < 1e-9);
        assert!((fresnel(19.0) - fresnel(19.0 - 1e-12)).norm() < 1e-8);
    }
}
