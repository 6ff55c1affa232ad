//! Piecewise linear functions given by their abscissae and ordinates.

use gibi_mesh::pointwise::Binary;
use gibi_mesh::{Beyond, Curve, MeshError, Vec3, vector};

use crate::SeriesError;

/// The two times to blend at `time`, and the share of the second. A repeated time gives the value before the jump.
///
/// A time may miss the ends by a millionth of itself, so that sums of steps still fall inside.
pub fn locate(times: &[f64], time: f64) -> Result<(usize, usize, f64), MeshError> {
    let (&first, &last) = times.first().zip(times.last()).ok_or(MeshError::UnevenCurve)?;
    if let Some(low) = times.windows(2).position(|pair| pair[0] <= time && time <= pair[1]) {
        let width = times[low + 1] - times[low];
        return Ok((low, low + 1, if width > 0.0 { (time - times[low]) / width } else { 0.0 }));
    }
    let slack = 1e-6 * time.abs() + 1e-14 * (last - first).abs();
    let end = [0, times.len() - 1].into_iter().find(|&end| (time - times[end]).abs() <= slack);
    end.map(|end| (end, end, 0.0)).ok_or(MeshError::OutsideCurve { x: time, first, last })
}

/// The value at a time, which [`locate`] must find.
pub fn value_at(times: &[f64], values: &[f64], time: f64) -> Result<f64, MeshError> {
    let (low, high, share) = locate(times, time)?;
    Ok(if share == 1.0 { values[high] } else { values[low] + share * (values[high] - values[low]) })
}

/// Whether two lists of abscissae differ by rounding at most.
pub fn same_abscissae(left: &[f64], right: &[f64]) -> bool {
    left.len() == right.len() && left.iter().zip(right).all(|(a, b)| (a - b).abs() <= 1e-12 * a.abs())
}

/// Two curves combined at the abscissae of both, over the range that they share. Jumps are kept.
pub fn combined(left: &Curve, right: &Curve, function: &dyn Binary) -> Result<(Vec<f64>, Vec<f64>), SeriesError> {
    let ends = |curve: &Curve| (curve.x()[0], curve.x()[curve.x().len() - 1]);
    let (low, high) = (ends(left).0.max(ends(right).0), ends(left).1.min(ends(right).1));
    if low > high {
        return Err(SeriesError::NoCommonRange);
    }
    let mut places: Vec<_> = left.x().iter().chain(right.x()).copied().filter(|x| (low..=high).contains(x)).collect();
    places.sort_by(f64::total_cmp);
    let rounding = 1e-13 * low.abs().max(high.abs());
    places.dedup_by(|next, kept| *next - *kept <= rounding);
    let sides = |curve: &Curve, x: f64| {
        let from = curve.x().partition_point(|&known| known < x);
        let to = curve.x().partition_point(|&known| known <= x + rounding);
        if from < to { [curve.y()[from], curve.y()[to - 1]] } else { [curve.at(x, Beyond::EndValue); 2] }
    };
    let mut points = Vec::new();
    for x in places {
        let (a, b) = (sides(left, x), sides(right, x));
        points.push((x, function.at(a[0], b[0])));
        points.extend((a[0] != a[1] || b[0] != b[1]).then(|| (x, function.at(a[1], b[1]))));
    }
    Ok(points.into_iter().unzip())
}

/// The integral from the first point to each point, by trapezoids.
pub fn primitive(x: &[f64], y: &[f64]) -> Vec<f64> {
    let area = |rank: usize| if rank == 0 { 0.0 } else { 0.5 * (x[rank] - x[rank - 1]) * (y[rank] + y[rank - 1]) };
    running_sums((0..x.len()).map(area))
}

/// The integral from the first abscissa to `to`, which [`locate`] must find.
pub fn integral_to(x: &[f64], y: &[f64], to: f64) -> Result<f64, MeshError> {
    let low = locate(x, to)?.0;
    Ok(primitive(&x[..=low], &y[..=low])[low] + 0.5 * (to - x[low]) * (y[low] + value_at(x, y, to)?))
}

pub fn running_sums(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let add = |sum: &mut f64, value| {
        *sum += value;
        Some(*sum)
    };
    values.into_iter().scan(0.0, add).collect()
}

/// The length of a broken line up to each of its points.
pub fn arc_lengths(points: &[Vec3]) -> Vec<f64> {
    running_sums((0..points.len()).map(|rank| vector::distance(points[rank], points[rank.saturating_sub(1)])))
}

/// Every value that a curve takes at `at`, in the order of its points. The abscissae may turn back.
pub fn crossings(x: &[f64], y: &[f64], at: f64) -> Vec<f64> {
    let crossing = |rank: usize| match x.get(rank + 1) {
        _ if x[rank] == at => Some(y[rank]),
        Some(&next) if next != at && (x[rank] < at) != (next < at) => {
            Some(y[rank] + (at - x[rank]) / (next - x[rank]) * (y[rank + 1] - y[rank]))
        }
        _ => None,
    };
    (0..x.len()).filter_map(crossing).collect()
}

/// The velocities and displacements from rest under accelerations `y`: exact if `linear`, else by trapezoids.
pub fn twice_integrated(x: &[f64], y: &[f64], linear: bool) -> (Vec<f64>, Vec<f64>) {
    let velocities = primitive(x, y);
    let mut displacements = primitive(x, &velocities);
    if linear {
        let excess =
            |rank: usize| (x[rank] - x[rank.saturating_sub(1)]).powi(2) * (y[rank] - y[rank.saturating_sub(1)]) / 12.0;
        displacements.iter_mut().zip(running_sums((0..x.len()).map(excess))).for_each(|(u, excess)| *u -= excess);
    }
    (velocities, displacements)
}

#[cfg(test)]
mod tests {
    use gibi_mesh::pointwise::SUM;

    use super::*;

    #[test]
    fn a_repeated_time_gives_the_value_before_the_jump() {
        let at = |time| value_at(&[0.0, 1.0, 1.0, 2.0], &[0.0, 1.0, 5.0, 7.0], time).ok();
        assert_eq!([1.0, 1.5, 2.0 + 1e-7, 2.1].map(at), [Some(1.0), Some(6.0), Some(7.0), None]);
    }

    #[test]
    fn a_sum_keeps_the_jumps_and_the_common_range() {
        let step = Curve::new(vec![0.0, 1.0, 1.0, 3.0], vec![0.0, 0.0, 1.0, 1.0]).unwrap();
        let ramp = Curve::new(vec![0.0, 2.0], vec![0.0, 2.0]).unwrap();
        assert_eq!(combined(&step, &ramp, SUM).unwrap(), (vec![0.0, 1.0, 1.0, 2.0], vec![0.0, 1.0, 2.0, 3.0]));
    }

    #[test]
    fn a_linear_acceleration_is_integrated_exactly() {
        assert_eq!(
            twice_integrated(&[0.0, 1.0, 3.0], &[0.0, 6.0, 18.0], true),
            (vec![0.0, 3.0, 27.0], vec![0.0, 1.0, 27.0])
        );
    }
}
