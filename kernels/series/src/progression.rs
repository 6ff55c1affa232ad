//! Evenly or geometrically spaced numbers. A starting number that is given is left out of the result.

use gibi_mesh::check_size;

use crate::SeriesError;

/// Equal steps to `to`, of the size nearest to `step` that fits. A step that leads nowhere gives `to` alone.
pub fn reals_to(from: f64, step: f64, to: f64) -> Result<Vec<f64>, SeriesError> {
    let ratio = (to - from) / step;
    if from == to {
        return Ok(Vec::new());
    }
    if step == 0.0 || ratio <= 1.0 {
        return Ok(vec![to]);
    }
    let misfit = |count: f64| (ratio / count - 1.0).abs();
    let count = if misfit(ratio.floor()) <= misfit(ratio.ceil()) { ratio.floor() } else { ratio.ceil() };
    let inner = (1..check_size(count)?).map(|rank| from + (to - from) * rank as f64 / count);
    Ok(inner.chain([to]).collect())
}

/// `count` steps, each `growth` times the one before.
pub fn real_steps(from: f64, step: f64, growth: f64, count: usize) -> Result<Vec<f64>, SeriesError> {
    check_size(count as f64)?;
    Ok((1..=count).map(|rank| from + step * geometric_sum(growth, rank)).collect())
}

/// The first `count` multiples of a step, from zero on.
pub fn multiples(step: f64, count: usize) -> Vec<f64> {
    (0..count).map(|rank| step * rank as f64).collect()
}

/// Growing steps to `to`. If they miss it, the first step is enlarged until they fit.
pub fn growing_to(from: f64, step: f64, growth: f64, to: f64) -> Result<Vec<f64>, SeriesError> {
    let ratio = (to - from) / step;
    if growth == 1.0 || step == 0.0 || ratio <= 1.0 {
        return reals_to(from, step, to);
    }
    let count = (ratio * (growth - 1.0)).ln_1p() / growth.ln();
    if growth <= 0.0 || !count.is_finite() {
        return Err(SeriesError::BadRatio);
    }
    let count = check_size(count + 1e-9)?.max(1);
    let mut values = real_steps(from, (to - from) / geometric_sum(growth, count), growth, count)?;
    values[count - 1] = to;
    Ok(values)
}

fn geometric_sum(growth: f64, count: usize) -> f64 {
    if growth == 1.0 { count as f64 } else { (growth.powi(count as i32) - 1.0) / (growth - 1.0) }
}

/// Whole steps, which must end exactly on `to`.
pub fn integers_to(from: i64, step: i64, to: i64) -> Result<Vec<i64>, SeriesError> {
    let (gap, wide_step) = (i128::from(to) - i128::from(from), i128::from(step));
    let count = if gap == 0 { Some(0) } else { gap.checked_div(wide_step) };
    let count = count.filter(|&count| count >= 0 && count * wide_step == gap);
    let count = check_size(count.ok_or(SeriesError::UnevenStep { from, step, to })? as f64)?;
    Ok((1..=count as i128).map(|rank| (i128::from(from) + rank * wide_step) as i64).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_step_is_the_nearest_that_fits() {
        assert_eq!(reals_to(0.0, 0.45, 1.0).unwrap(), [0.5, 1.0]);
        assert_eq!(reals_to(0.0, -1.0, 3.0).unwrap(), [3.0]);
        assert!(reals_to(0.0, 1e-300, 1.0).is_err());
    }

    #[test]
    fn growing_steps_end_on_the_last_value() {
        assert_eq!(growing_to(1.0, 1.0, 2.0, 8.0).unwrap(), [2.0, 4.0, 8.0]);
        assert_eq!(growing_to(0.0, 1.0, 2.0, 10.5).unwrap(), [1.5, 4.5, 10.5]);
        assert!(growing_to(0.0, 1.0, 0.5, 3.0).is_err());
    }

    #[test]
    fn whole_steps_must_fit() {
        assert_eq!(integers_to(5, -2, 1).unwrap(), [3, 1]);
        assert!(integers_to(1, 2, 4).is_err() && integers_to(1, 0, 4).is_err());
    }
}
