//! A damped oscillator, x'' + 2ξωx' + ω²x = g(t), integrated exactly for a piecewise linear g.

use std::f64::consts::TAU;

use gibi_mesh::check_size;

use crate::SeriesError;
use crate::complex::Complex;

#[derive(Clone, Copy)]
pub struct Oscillator {
    /// The root of the characteristic equation whose imaginary part is positive.
    root: Complex,
}

impl Oscillator {
    pub fn new(frequency: f64, damping: f64) -> Result<Self, SeriesError> {
        if frequency <= 0.0 || !(0.0..1.0).contains(&damping) {
            return Err(SeriesError::BadOscillator);
        }
        Ok(Self { root: TAU * frequency * Complex::new(-damping, (1.0 - damping * damping).sqrt()) })
    }

    pub fn pulsation(self) -> f64 {
        self.root.norm()
    }

    /// The displacement and the velocity at each time, from those at the first.
    pub fn response(self, times: &[f64], loads: &[f64], [x, v]: [f64; 2]) -> Vec<[f64; 2]> {
        // With z = v - conj(root) x, the equation is z' = root z + g.
        let mut z = v - self.root.conj() * x;
        let state = |rank: usize| {
            let before = rank.saturating_sub(1);
            let step = times[rank] - times[before];
            let u = self.root * step;
            let ramp = if u.norm() < 1e-2 {
                0.5 + u / 6.0 + u * u / 24.0 + u.powi(3) / 120.0
            } else {
                (u.exp() - 1.0 - u) / (u * u)
            };
            z = u.exp() * z + step * ((1.0 + u * ramp) * loads[before] + ramp * (loads[rank] - loads[before]));
            let x = z.im / self.root.im;
            [x, z.re + self.root.re * x]
        };
        (0..times.len()).map(state).collect()
    }

    /// The greatest displacement and absolute acceleration from rest, with half a period of free motion after the load.
    pub fn peaks(self, times: &[f64], loads: &[f64]) -> [f64; 2] {
        const FREE_STEPS: usize = 200;
        let forced = self.response(times, loads, [0.0; 2]);
        let tail: Vec<_> =
            (0..=FREE_STEPS).map(|rank| 0.5 * TAU / self.root.im * rank as f64 / FREE_STEPS as f64).collect();
        let free = self.response(&tail, &[0.0; FREE_STEPS + 1], forced.last().copied().unwrap_or_default());
        let acceleration = |x: f64, v: f64| self.root.norm_sqr() * x - 2.0 * self.root.re * v;
        forced
            .iter()
            .chain(&free)
            .fold([0.0; 2], |peaks, &[x, v]| [peaks[0].max(x.abs()), peaks[1].max(acceleration(x, v).abs())])
    }
}

/// From one cycle in the whole signal to the Nyquist frequency, by steps of `damping` times the frequency or one cycle.
pub fn spectrum_frequencies(times: &[f64], damping: f64) -> Result<Vec<f64>, SeriesError> {
    let [first, .., last] = *times else { return Err(SeriesError::UnevenSampling) };
    if last <= first {
        return Err(SeriesError::UnevenSampling);
    }
    let lowest = 1.0 / (last - first);
    let highest = check_size(0.5 * times.len() as f64)? as f64 * lowest;
    let rising = std::iter::successors(Some(lowest), |frequency| Some(frequency + lowest.max(damping * frequency)));
    Ok(rising.take(times.len()).take_while(|&frequency| frequency <= highest * (1.0 + 1e-12)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ramp_gives_the_closed_form_whatever_the_steps() {
        let times = [0.0, 1e-4, 0.3, 2.0];
        let states = Oscillator::new(1.0 / TAU, 0.0).unwrap().response(&times, &times, [0.0; 2]);
        assert!(
            times.iter().zip(states).all(|(t, [x, v])| (x - t + t.sin()).abs() + (v - 1.0 + t.cos()).abs() < 1e-13)
        );
    }
}
