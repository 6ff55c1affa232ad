//! Functions of several variables, known on a grid or at scattered points.

use gibi_mesh::Curve;

use crate::SeriesError;

/// A rule that gives the value at a place as a weighted sum of known values.
pub enum Interpolator {
    /// Multilinear, and constant past the edges. The first variable runs fastest through the values.
    Grid(Vec<Vec<f64>>),
    /// The coordinates of the known points, variable by variable.
    Scattered(Vec<Vec<f64>>, Weighting),
}

#[derive(Clone, Copy)]
pub enum Weighting {
    /// A plane fitted with the weights exp(-d²), where d is 1 at the last of the few nearest points.
    Gaussian,
    /// The same with the weights 1 / (1 + d).
    Rational,
    /// A mean with the weights of Shepard: the distance to the opposite of this power.
    InverseDistance(f64),
}

impl Interpolator {
    pub fn grid(axes: Vec<Vec<f64>>, values: usize) -> Result<Self, SeriesError> {
        let points: f64 = axes.iter().map(|axis| axis.len() as f64).product();
        if points != values as f64 || values == 0 {
            return Err(SeriesError::GridSize { points, values });
        }
        if !axes.iter().all(|axis| axis.is_sorted_by(|a, b| a < b)) {
            return Err(SeriesError::RepeatedAbscissa);
        }
        Ok(Self::Grid(axes))
    }

    /// Each of the `functions` at each place. The places are given variable by variable.
    pub fn values(&self, functions: &[Vec<f64>], places: &[Vec<f64>]) -> Vec<Vec<f64>> {
        let mut results = vec![Vec::new(); functions.len()];
        for rank in 0..places.first().map_or(0, Vec::len) {
            let place: Vec<_> = places.iter().map(|variable| variable[rank]).collect();
            let pairs = results.iter_mut().zip(functions);
            match self {
                Self::Grid(axes) => pairs.for_each(|(result, values)| result.push(on_grid(axes, &place, values))),
                Self::Scattered(known, weighting) => {
                    let shares = scattered_shares(known, &place, *weighting);
                    pairs.for_each(|(result, values)| {
                        result.push(shares.iter().zip(values).map(|(share, value)| share * value).sum())
                    });
                }
            }
        }
        results
    }
}

/// One axis at a time, so that a grid of one axis gives the digits of a curve.
fn on_grid(axes: &[Vec<f64>], place: &[f64], values: &[f64]) -> f64 {
    let Some((axis, others)) = axes.split_last() else { return values[0] };
    let (low, high, share) = Curve::bracket(axis, place[others.len()]);
    let slice =
        |rank: usize| on_grid(others, place, &values[rank * values.len() / axis.len()..][..values.len() / axis.len()]);
    if share >= 1.0 {
        return slice(high);
    }
    let first = slice(low);
    if share <= 0.0 { first } else { first + share * (slice(high) - first) }
}

fn scattered_shares(known: &[Vec<f64>], place: &[f64], weighting: Weighting) -> Vec<f64> {
    let offsets: Vec<Vec<_>> =
        known.iter().zip(place).map(|(variable, x)| variable.iter().map(|a| a - x).collect()).collect();
    let distances: Vec<_> =
        (0..known[0].len()).map(|point| offsets.iter().map(|axis| axis[point].powi(2)).sum::<f64>().sqrt()).collect();
    let mut nearest = distances.clone();
    nearest.sort_by(f64::total_cmp);
    let reach = nearest[(2 * known.len()).min(nearest.len() - 1)].max(f64::MIN_POSITIVE);
    let weight = |&distance: &f64| match weighting {
        Weighting::Gaussian => (-(distance / reach).powi(2)).exp(),
        Weighting::Rational => 1.0 / (1.0 + distance / reach),
        Weighting::InverseDistance(_) if nearest[0] == 0.0 => f64::from(distance == 0.0),
        Weighting::InverseDistance(power) => (nearest[0] / distance).powf(power),
    };
    let weights: Vec<_> = distances.iter().map(weight).collect();
    let slopes = if matches!(weighting, Weighting::InverseDistance(_)) { Vec::new() } else { offsets };
    fitted_shares(&weights, slopes)
}

/// The shares that give, at zero offset, the weighted least-squares fit of a constant and a slope along each axis.
fn fitted_shares(weights: &[f64], axes: Vec<Vec<f64>>) -> Vec<f64> {
    let dot = |a: &[f64], b: &[f64]| (0..weights.len()).map(|point| weights[point] * a[point] * b[point]).sum::<f64>();
    // Orthogonal functions, each with its values at the points and at zero offset.
    let mut basis: Vec<(Vec<f64>, f64)> = Vec::new();
    for (mut values, mut at_place) in
        [(vec![1.0; weights.len()], 1.0)].into_iter().chain(axes.into_iter().map(|axis| (axis, 0.0)))
    {
        let size = dot(&values, &values);
        for (earlier, earlier_at_place) in &basis {
            let part = dot(&values, earlier) / dot(earlier, earlier);
            values.iter_mut().zip(earlier).for_each(|(x, e)| *x -= part * e);
            at_place -= part * earlier_at_place;
        }
        // Points that do not span an axis say nothing of the slope along it.
        if dot(&values, &values) > 1e-20 * size {
            basis.push((values, at_place));
        }
    }
    let factors: Vec<_> = basis.iter().map(|(values, at_place)| at_place / dot(values, values)).collect();
    let share = |point: usize| {
        weights[point] * basis.iter().zip(&factors).map(|((values, _), factor)| factor * values[point]).sum::<f64>()
    };
    (0..weights.len()).map(share).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn planes_are_found_again_on_a_grid_and_among_scattered_points() {
        let (x, y) = (vec![0.0, 2.0, 0.0, 2.0], vec![0.0, 0.0, 1.0, 1.0]);
        let plane = [Vec::from_iter((0..4).map(|point| 1.0 + 3.0 * x[point] - y[point]))];
        let scattered = |weighting| Interpolator::Scattered(vec![x.clone(), y.clone()], weighting);
        let grid = Interpolator::grid(vec![vec![0.0, 2.0], vec![0.0, 1.0]], 4).unwrap();
        for rule in [grid, scattered(Weighting::Gaussian), scattered(Weighting::Rational)] {
            assert!((rule.values(&plane, &[vec![0.5], vec![0.25]])[0][0] - 2.25).abs() < 1e-13);
        }
        let shepard = scattered(Weighting::InverseDistance(2.0));
        assert_eq!(shepard.values(&plane, &[vec![2.0, 1.0], vec![0.0, 0.5]]), [[7.0, 3.5]]);
    }
}
