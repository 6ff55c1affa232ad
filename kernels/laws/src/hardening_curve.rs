//! The flow stress against the cumulated plastic strain, from a tension curve (TRAC) or as given (ECRO).

use smallvec::SmallVec;

use crate::{Constants, LawError, Parameter};

/// At least two points, the first at zero strain.
pub struct HardeningCurve(SmallVec<[(f64, f64); 16]>);

fn invalid<T>(message: impl Into<String>) -> Result<T, LawError> {
    Err(LawError::Material(message.into()))
}

impl HardeningCurve {
    pub const PARAMETERS: [Parameter; 2] = [
        Parameter::curve("TRAC", "stress against total strain in tension: the origin, the yield point, and on"),
        Parameter::curve("ECRO", "stress against plastic strain, from the yield stress on"),
    ];

    /// The law's parameters must start with [`HardeningCurve::PARAMETERS`].
    pub fn read(constants: Constants, young: f64) -> Result<Self, LawError> {
        match (constants.curve(0), constants.curve(1)) {
            (Some((strains, stresses)), None) => Self::from_tension(strains, stresses, young),
            (None, Some((strains, stresses))) => Self::from_plastic_strains(strains, stresses),
            (None, None) => invalid("the law needs a curve, TRAC or ECRO"),
            _ => invalid("the law takes TRAC or ECRO, not both"),
        }
    }

    fn from_plastic_strains(strains: &[f64], stresses: &[f64]) -> Result<Self, LawError> {
        if strains.len() < 2 || strains[0] != 0.0 || stresses[0] <= 0.0 {
            return invalid("ECRO needs two points or more, the first at zero plastic strain and at the yield stress");
        }
        if !strains.is_sorted_by(|a, b| a < b) {
            return invalid("the strains of ECRO must rise");
        }
        Ok(Self(strains.iter().copied().zip(stresses.iter().copied()).collect()))
    }

    fn from_tension(strains: &[f64], stresses: &[f64], young: f64) -> Result<Self, LawError> {
        if strains.len() < 3 || (strains[0], stresses[0]) != (0.0, 0.0) || !strains.is_sorted_by(|a, b| a < b) {
            return invalid("TRAC needs three points or more, with rising strains: (0, 0), the yield point, and on");
        }
        let slope = |i: usize| (stresses[i] - stresses[i - 1]) / (strains[i] - strains[i - 1]);
        if (slope(1) - young).abs() > 1.001e-3 * young {
            return invalid(format!(
                "the first slope of TRAC is {:.5e}, but YOUN is {young:.5e}: its second point must be the yield point",
                slope(1)
            ));
        }
        let mut points: SmallVec<[_; 16]> = SmallVec::from_slice(&[(0.0, stresses[1])]);
        for i in 2..strains.len() {
            if slope(i) > 1.01 * young {
                return invalid(format!("TRAC is steeper than YOUN before its point {}", i + 1));
            }
            let (last, plastic) = (points.len() - 1, strains[i] - stresses[i] / young);
            // A piece as steep as YOUN adds no plastic strain: it only raises the flow stress.
            if plastic > points[last].0 + 1e-12 * strains[i] {
                points.push((plastic, stresses[i]));
            } else {
                points[last].1 = stresses[i];
            }
        }
        if points.len() == 1 {
            // The curve is elastic throughout, and its last slope goes on.
            points = SmallVec::from_slice(&[(0.0, f64::MAX), (1.0, f64::MAX)]);
        }
        Ok(Self(points))
    }

    /// The flow stress and its slope. Past the last point, the last slope goes on.
    #[inline]
    pub fn at(&self, cumulated: f64) -> (f64, f64) {
        let high = self.0.partition_point(|point| point.0 <= cumulated).clamp(1, self.0.len() - 1);
        let ((x0, y0), (x1, y1)) = (self.0[high - 1], self.0[high]);
        let slope = (y1 - y0) / (x1 - x0);
        (y0 + slope * (cumulated - x0), slope)
    }
}
