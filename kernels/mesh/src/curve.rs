use crate::MeshError;

/// A piecewise linear function, with rising abscissae.
#[derive(Clone, Debug, PartialEq)]
pub struct Curve {
    pub x_title: String,
    pub y_title: String,
    x: Vec<f64>,
    y: Vec<f64>,
}

/// What a curve gives past its ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Beyond {
    EndValue,
    EndSlope,
}

impl Curve {
    /// Falling abscissae are turned round. Repeated ones make a jump.
    pub fn new(mut x: Vec<f64>, mut y: Vec<f64>) -> Result<Self, MeshError> {
        if x.len() != y.len() || x.is_empty() {
            return Err(MeshError::UnevenCurve);
        }
        if x[0] > x[x.len() - 1] {
            x.reverse();
            y.reverse();
        }
        if !x.is_sorted() {
            return Err(MeshError::UnorderedCurve);
        }
        Ok(Self { x_title: String::new(), y_title: String::new(), x, y })
    }

    pub fn titled(self, x_title: &str, y_title: &str) -> Self {
        Self { x_title: x_title.into(), y_title: y_title.into(), ..self }
    }

    pub fn x(&self) -> &[f64] {
        &self.x
    }

    pub fn y(&self) -> &[f64] {
        &self.y
    }

    /// The same abscissae and titles with as many other ordinates.
    pub(crate) fn with_y(&self, y: Vec<f64>) -> Self {
        Self { y, ..self.clone() }
    }

    /// The two points to blend at `x`, and the share of the second, which leaves [0, 1] past the ends.
    pub fn bracket(abscissae: &[f64], x: f64) -> (usize, usize, f64) {
        let last = abscissae.len() - 1;
        let high = abscissae.partition_point(|&known| known < x).max(1).min(last);
        let low = high.saturating_sub(1);
        let width = abscissae[high] - abscissae[low];
        (low, high, if width > 0.0 { (x - abscissae[low]) / width } else { f64::from(x > abscissae[low]) })
    }

    pub fn at(&self, x: f64, beyond: Beyond) -> f64 {
        let (low, high, share) = Self::bracket(&self.x, x);
        let share = if beyond == Beyond::EndValue { share.clamp(0.0, 1.0) } else { share };
        if share == 1.0 { self.y[high] } else { self.y[low] + share * (self.y[high] - self.y[low]) }
    }

    /// The value at `x`, which may miss the curve by `slack` at most.
    pub fn within(&self, x: f64, slack: f64) -> Result<f64, MeshError> {
        let (first, last) = (self.x[0], self.x[self.x.len() - 1]);
        if x < first - slack || x > last + slack {
            return Err(MeshError::OutsideCurve { x, first, last });
        }
        Ok(self.at(x, Beyond::EndValue))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn interpolates_and_goes_past_the_ends_as_asked() {
        let curve = Curve::new(vec![3.0, 1.0, 0.0], vec![0.0, 4.0, 2.0]).unwrap();
        assert_eq!([0.5, 1.0, 2.0, 9.0].map(|x| curve.at(x, Beyond::EndValue)), [3.0, 4.0, 2.0, 0.0]);
        assert_eq!([-1.0, 4.0].map(|x| curve.at(x, Beyond::EndSlope)), [0.0, -2.0]);
        assert!(curve.within(3.1, 0.01).is_err());
    }
}
