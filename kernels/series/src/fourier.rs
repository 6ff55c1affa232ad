//! Fourier transforms of evenly sampled real signals, scaled as the integral of x(t) exp(-2πift) dt.

use std::f64::consts::PI;

use crate::SeriesError;
use crate::complex::Complex;

/// The constant step of a list of abscissae.
pub fn sampling_step(x: &[f64]) -> Result<f64, SeriesError> {
    let [first, .., last] = *x else { return Err(SeriesError::UnevenSampling) };
    let step = (last - first) / (x.len() - 1) as f64;
    let is_even = step > 0.0 && x.windows(2).all(|pair| (pair[1] - pair[0] - step).abs() <= 1e-3 * step);
    if is_even { Ok(step) } else { Err(SeriesError::UnevenSampling) }
}

/// The unscaled transform, in place. The length is a power of two, and at least 2.
fn transform(values: &mut [Complex], sign: f64) {
    let count = values.len();
    for rank in 0..count {
        let mirror = rank.reverse_bits() >> (usize::BITS - count.ilog2());
        if rank < mirror {
            values.swap(rank, mirror);
        }
    }
    for half in (0..count.ilog2()).map(|level| 1 << level) {
        let turns: Vec<_> = (0..half).map(|rank| Complex::cis(sign * PI * rank as f64 / half as f64)).collect();
        for block in values.chunks_exact_mut(2 * half) {
            for rank in 0..half {
                let (even, odd) = (block[rank], block[rank + half] * turns[rank]);
                (block[rank], block[rank + half]) = (even + odd, even - odd);
            }
        }
    }
}

/// The spectrum from zero to the Nyquist frequency, of the signal cut or padded to `count` values, a power of two.
pub fn spectrum(signal: &[f64], step: f64, count: usize) -> Vec<Complex> {
    let mut values: Vec<_> = (0..count).map(|rank| Complex::from(step * signal.get(rank).unwrap_or(&0.0))).collect();
    transform(&mut values, -1.0);
    values.truncate(count / 2 + 1);
    values
}

/// The signal of a spectrum that starts at zero frequency, padded to a power of two and one more; and its time step.
pub fn signal(spectrum: &[Complex], frequency_step: f64) -> (Vec<f64>, f64) {
    let count = 2 * spectrum.len().saturating_sub(1).next_power_of_two();
    let at = |rank: usize| spectrum.get(rank).copied().unwrap_or_default();
    let mut values: Vec<_> =
        (0..count).map(|rank| if 2 * rank <= count { at(rank) } else { at(count - rank).conj() }).collect();
    transform(&mut values, 1.0);
    (values.iter().map(|z| z.re * frequency_step).collect(), 1.0 / (count as f64 * frequency_step))
}

/// One pass of the weights 1/4, 1/2, 1/4, with the ends mirrored.
pub fn smoothed(values: &[f64]) -> Vec<f64> {
    let Some(last) = values.len().checked_sub(1).filter(|&last| last > 0) else { return values.to_vec() };
    let neighbours = |rank: usize| values[rank.abs_diff(1)] + values[last - last.abs_diff(rank + 1)];
    (0..=last).map(|rank| 0.5 * values[rank] + 0.25 * neighbours(rank)).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 32, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn the_spectrum_is_the_plain_sum_and_leads_back(samples in prop::collection::vec(-1.0..1.0, 16)) {
            let found = spectrum(&samples, 0.5, 16);
            for (k, z) in found.iter().enumerate() {
                let sum: Complex = (0..16).map(|n| 0.5 * samples[n] * Complex::cis(-PI * (k * n) as f64 / 8.0)).sum();
                prop_assert!((z - sum).norm() < 1e-13);
            }
            let (again, step) = signal(&found, 1.0 / 8.0);
            prop_assert!(step == 0.5 && again.iter().zip(&samples).all(|(a, b)| (a - b).abs() < 1e-14));
        }
    }
}
