//! Cubic splines.

use gibi_mesh::Curve;

use crate::SeriesError;

pub struct Spline {
    points: Curve,
    /// The second derivative at each point.
    bends: Vec<f64>,
}

impl Spline {
    /// An end without a given slope does not bend.
    pub fn through(points: Curve, slopes: [Option<f64>; 2]) -> Result<Self, SeriesError> {
        let (x, y, last) = (points.x(), points.y(), points.x().len() - 1);
        if last == 0 || !x.is_sorted_by(|a, b| a < b) {
            return Err(SeriesError::RepeatedAbscissa);
        }
        let width = |rank: usize| x[rank + 1] - x[rank];
        let chord = |rank: usize| (y[rank + 1] - y[rank]) / width(rank);
        // Below, on and above the diagonal, then the right-hand side.
        let row = |rank: usize| match slopes {
            [Some(slope), _] if rank == 0 => [0.0, 2.0, 1.0, 6.0 * (chord(0) - slope) / width(0)],
            [_, Some(slope)] if rank == last => [1.0, 2.0, 0.0, 6.0 * (slope - chord(last - 1)) / width(last - 1)],
            _ if rank == 0 || rank == last => [0.0, 1.0, 0.0, 0.0],
            _ => {
                [width(rank - 1), 2.0 * (x[rank + 1] - x[rank - 1]), width(rank), 6.0 * (chord(rank) - chord(rank - 1))]
            }
        };
        let (mut uppers, mut bends) = (Vec::new(), Vec::new());
        for [below, diagonal, above, side] in (0..=last).map(row) {
            let pivot = diagonal - below * uppers.last().unwrap_or(&0.0);
            bends.push((side - below * bends.last().unwrap_or(&0.0)) / pivot);
            uppers.push(above / pivot);
        }
        for rank in (0..last).rev() {
            bends[rank] -= uppers[rank] * bends[rank + 1];
        }
        Ok(Self { points, bends })
    }

    /// It keeps its end values past its ends.
    pub fn at(&self, place: f64) -> f64 {
        let (x, y) = (self.points.x(), self.points.y());
        let (low, high, share) = Curve::bracket(x, place);
        let b = share.clamp(0.0, 1.0);
        let a = 1.0 - b;
        let bulge = (a * a * a - a) * self.bends[low] + (b * b * b - b) * self.bends[high];
        a * y[low] + b * y[high] + bulge * (x[high] - x[low]).powi(2) / 6.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cubic_is_found_again_from_its_end_slopes() {
        let x = vec![0.0, 0.5, 2.0, 3.0];
        let points = Curve::new(x.clone(), x.iter().map(|x| x * x * x).collect()).unwrap();
        for left in [None, Some(0.0)] {
            let spline = Spline::through(points.clone(), [left, Some(27.0)]).unwrap();
            assert!([0.2, 1.0, 2.9].iter().all(|&x| (spline.at(x) - x * x * x).abs() < 1e-13));
        }
    }
}
