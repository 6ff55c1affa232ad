//! Rate equations by the pair of Dormand and Prince (1980), with substeps that control the error.
//!
//! Substeps are chosen from values alone, so dual numbers give the exact derivative of the scheme.

use crate::{LawError, Scalar};

const MOST_SUBSTEPS: usize = 200_000;
/// A change of regime is placed within this fraction of the step.
const EVENT_PRECISION: f64 = 1e-4;

const TIMES: [f64; 6] = [0.2, 0.3, 0.8, 8.0 / 9.0, 1.0, 1.0];
const STAGES: [&[f64]; 6] = [
    &[0.2],
    &[3.0 / 40.0, 9.0 / 40.0],
    &[44.0 / 45.0, -56.0 / 15.0, 32.0 / 9.0],
    &[19372.0 / 6561.0, -25360.0 / 2187.0, 64448.0 / 6561.0, -212.0 / 729.0],
    &[9017.0 / 3168.0, -355.0 / 33.0, 46732.0 / 5247.0, 49.0 / 176.0, -5103.0 / 18656.0],
    &[35.0 / 384.0, 0.0, 500.0 / 1113.0, 125.0 / 192.0, -2187.0 / 6784.0, 11.0 / 84.0],
];
const ERROR: [f64; 7] =
    [71.0 / 57600.0, 0.0, -71.0 / 16695.0, 71.0 / 1920.0, -17253.0 / 339200.0, 22.0 / 525.0, -1.0 / 40.0];

/// Equations in a time that goes from 0 to 1 over the step.
pub trait Rates<S, const N: usize> {
    /// A discrete memory that the rates depend on, held fixed over a substep.
    type Regime: PartialEq;

    fn rates(&self, time: f64, state: &[S; N], regime: &Self::Regime) -> [S; N];
    fn next_regime(&self, time: f64, state: &[S; N], regime: &Self::Regime) -> Self::Regime;
}

/// Advances `state` and `regime`. `tolerance` bounds the error of each component over one substep.
pub fn integrate<S: Scalar, const N: usize, R: Rates<S, N>>(
    equations: &R,
    state: &mut [S; N],
    regime: &mut R::Regime,
    tolerance: f64,
) -> Result<(), LawError> {
    *regime = equations.next_regime(0.0, state, regime);
    let mut slopes = [equations.rates(0.0, state, regime); 7];
    let (mut time, mut length) = (0.0, 1.0f64);
    for _ in 0..MOST_SUBSTEPS {
        let is_last = length >= 1.0 - time;
        length = length.min(1.0 - time);
        let mut next = *state;
        for (stage, weights) in STAGES.iter().enumerate() {
            next = std::array::from_fn(|i| {
                weights.iter().zip(&slopes).fold(state[i], |sum, (w, slope)| sum + slope[i] * (w * length))
            });
            slopes[stage + 1] = equations.rates(time + TIMES[stage] * length, &next, regime);
        }
        let error_of = |i: usize| ERROR.iter().zip(&slopes).map(|(w, slope)| w * slope[i].value()).sum::<f64>().powi(2);
        let error = length * (0..N).map(error_of).sum::<f64>().sqrt() / tolerance;
        if error.is_nan() || error > 1.0 {
            length *= if error.is_finite() { (0.9 * error.powf(-0.2)).max(0.01) } else { 0.01 };
            continue;
        }
        let next_regime = equations.next_regime(time + length, &next, regime);
        let changes = next_regime != *regime;
        if changes && length > EVENT_PRECISION {
            length /= 2.0;
            continue;
        }
        (*state, *regime, time) = (next, next_regime, time + length);
        if is_last {
            return Ok(());
        }
        slopes[0] = if changes { equations.rates(time, state, regime) } else { slopes[6] };
        length *= (0.9 * error.powf(-0.2)).min(5.0);
    }
    Err(LawError::Step("the rate equations are too stiff for this step"))
}
