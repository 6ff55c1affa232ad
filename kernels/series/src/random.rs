//! Random numbers that are the same from run to run.

use std::f64::consts::TAU;

pub struct Generator(fastrand::Rng);

#[derive(Clone, Copy)]
pub enum Distribution {
    Normal {
        mean: f64,
        deviation: f64,
    },
    /// From `mean - amplitude` to `mean + amplitude`.
    Uniform {
        mean: f64,
        amplitude: f64,
    },
    Exponential {
        deviation: f64,
    },
    Poisson {
        mean: f64,
    },
}

impl Default for Generator {
    fn default() -> Self {
        Self(fastrand::Rng::with_seed(1))
    }
}

impl Generator {
    /// Moves on to another sequence, which depends on `index`.
    pub fn jump(&mut self, index: i64) {
        let seed = self.0.u64(..).wrapping_add(index as u64);
        self.0.seed(seed);
    }

    pub fn draw(&mut self, distribution: Distribution, count: usize) -> Vec<f64> {
        let one = |_| match distribution {
            Distribution::Normal { mean, deviation } => {
                mean + deviation * (2.0 * self.waiting_time()).sqrt() * (TAU * self.0.f64()).cos()
            }
            Distribution::Uniform { mean, amplitude } => mean + amplitude * (2.0 * self.0.f64() - 1.0),
            Distribution::Exponential { deviation } => deviation * self.waiting_time(),
            Distribution::Poisson { mean } => self.poisson(mean),
        };
        (0..count).map(one).collect()
    }

    fn waiting_time(&mut self) -> f64 {
        -(1.0 - self.0.f64()).ln()
    }

    /// Takes probabilities away from a uniform draw, outwards from the likeliest count.
    fn poisson(&mut self, mean: f64) -> f64 {
        let likeliest = mean.floor();
        let peak = if mean > 0.0 { (likeliest * mean.ln() - mean - libm::lgamma(likeliest + 1.0)).exp() } else { 1.0 };
        let (mut left, mut above, mut below) = (self.0.f64() - peak, (likeliest, peak), (likeliest, peak));
        let mut count = likeliest;
        while left > 0.0 && above.1 + below.1 > 1e-18 {
            if above.1 >= below.1 {
                above = (above.0 + 1.0, above.1 * mean / (above.0 + 1.0));
                (count, left) = (above.0, left - above.1);
            } else {
                below = (below.0 - 1.0, below.1 * below.0 / mean);
                (count, left) = (below.0, left - below.1);
            }
        }
        count.max(0.0)
    }
}

#[cfg(test)]
mod tests {
    use super::Distribution::*;
    use super::*;

    #[test]
    fn draws_have_the_mean_and_the_variance_of_their_law() {
        let cases = [
            (Normal { mean: 1.0, deviation: 2.0 }, 1.0, 4.0),
            (Uniform { mean: 1.0, amplitude: 3.0 }, 1.0, 3.0),
            (Exponential { deviation: 2.0 }, 2.0, 4.0),
            (Poisson { mean: 3.0 }, 3.0, 3.0),
            (Poisson { mean: 900.0 }, 900.0, 900.0),
        ];
        for (law, mean, variance) in cases {
            let draws = Generator::default().draw(law, 40_000);
            let moment = |power| draws.iter().map(|x| (x - mean).powi(power)).sum::<f64>() / 40_000.0;
            assert!(moment(1).abs() < 0.02 * f64::sqrt(variance) && (moment(2) / variance - 1.0).abs() < 0.05);
        }
    }
}
