//! Curves in space, followed from 0 to 1.

use gibi_mesh::vector::{add_scaled, distance, lerp, scale, sub, unit};
use gibi_mesh::{Curve, Vec3};

use crate::error::{MesherError, Result};

const SAMPLES: usize = 4096;

pub struct Path {
    position: Box<dyn Fn(f64) -> Vec3>,
    length: f64,
}

impl Path {
    pub(super) fn with_length(length: f64, position: impl Fn(f64) -> Vec3 + 'static) -> Self {
        Self { position: Box::new(position), length }
    }

    pub(crate) fn new(position: impl Fn(f64) -> Vec3 + 'static) -> Self {
        Self::with_length(abscissae(&position)[SAMPLES], position)
    }

    pub fn at(&self, fraction: f64) -> Vec3 {
        (self.position)(fraction)
    }

    pub fn length(&self) -> f64 {
        self.length
    }

    /// The same curve, followed at a constant speed.
    pub fn by_arc_length(self) -> Self {
        let abscissae = abscissae(&self.position);
        Self::with_length(self.length, move |fraction| {
            let (low, _, share) = Curve::bracket(&abscissae, fraction * abscissae[SAMPLES]);
            self.at((low as f64 + share) / SAMPLES as f64)
        })
    }

    pub fn straight(from: Vec3, to: Vec3) -> Self {
        Self::with_length(distance(from, to), move |t| lerp(from, to, t))
    }

    /// The parabola whose end tangents meet at `apex`.
    pub fn parabola(from: Vec3, apex: Vec3, to: Vec3) -> Self {
        Self::new(move |t| lerp(lerp(from, apex, t), lerp(apex, to, t), t)).by_arc_length()
    }

    /// The sum of `coefficients[k] u^k`, for u going over `range`.
    pub fn polynomial(coefficients: Vec<Vec3>, range: [f64; 2]) -> Self {
        Self::new(move |t| horner(&coefficients, range[0] + t * (range[1] - range[0])))
    }

    /// The cubic through four points, whose parameters are spaced as the chords between them.
    pub fn cubic_through(points: [Vec3; 4]) -> Result<Self> {
        let mut knots = [0.0; 4];
        for rank in 1..4 {
            knots[rank] = knots[rank - 1] + distance(points[rank - 1], points[rank]);
        }
        if !knots.is_sorted_by(|a, b| a < b) {
            return Err(MesherError::Degenerate("two successive points coincide"));
        }
        Ok(Self::new(move |t| {
            (0..4).fold([0.0; 3], |sum, own| {
                let others = (0..4).filter(|&other| other != own);
                let weight = others.map(|other| (t * knots[3] - knots[other]) / (knots[own] - knots[other])).product();
                add_scaled(sum, weight, points[own])
            })
        }))
    }

    /// The Hermite cubic with these end directions, each scaled to the length of the chord.
    pub fn cubic_tangent(from: Vec3, directions: [Vec3; 2], to: Vec3) -> Result<Self> {
        let [Some(start), Some(end)] = directions.map(unit) else {
            return Err(MesherError::Degenerate("a tangent is the zero vector"));
        };
        let reach = distance(from, to) / 3.0;
        let (second, third) = (add_scaled(from, reach, start), sub(to, scale(end, reach)));
        let blend = move |t, a, b, c| lerp(lerp(a, b, t), lerp(b, c, t), t);
        Ok(Self::new(move |t| lerp(blend(t, from, second, third), blend(t, second, third, to), t)).by_arc_length())
    }
}

pub(crate) fn horner(coefficients: &[Vec3], u: f64) -> Vec3 {
    coefficients.iter().rev().fold([0.0; 3], |sum, &coefficient| add_scaled(coefficient, u, sum))
}

fn abscissae(position: &dyn Fn(f64) -> Vec3) -> Vec<f64> {
    let points = (0..=SAMPLES).map(|rank| position(rank as f64 / SAMPLES as f64));
    let running = points.scan((position(0.0), 0.0), |(previous, length), point| {
        *length += distance(std::mem::replace(previous, point), point);
        Some(*length)
    });
    running.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_parabola_is_divided_by_its_arc_length() {
        let path = Path::parabola([0.0; 3], [0.5, 0.0, 0.0], [1.0, 1.0, 0.0]);
        let length_to = |x: f64| (2.0 * x * (1.0 + 4.0 * x * x).sqrt() + (2.0 * x).asinh()) / 4.0;
        let [x, y, _] = path.at(0.3);
        assert!((y - x * x).abs() < 1e-14);
        assert!((length_to(x) - 0.3 * length_to(1.0)).abs() < 1e-7);
        assert!((path.length() - length_to(1.0)).abs() < 1e-7);
    }
}
