//! Complex signals held as two lists.

pub use num_complex::Complex64 as Complex;

/// Joins real and imaginary parts, or moduli and phases in degrees.
pub fn joined(first: &[f64], second: &[f64], polar: bool) -> Vec<Complex> {
    let number =
        |(&a, &b): (&f64, &f64)| if polar { Complex::from_polar(a, b.to_radians()) } else { Complex::new(a, b) };
    first.iter().zip(second).map(number).collect()
}

/// The inverse of [`joined`].
pub fn split(values: &[Complex], polar: bool) -> (Vec<f64>, Vec<f64>) {
    values.iter().map(|z| if polar { (z.norm(), z.arg().to_degrees()) } else { (z.re, z.im) }).unzip()
}
