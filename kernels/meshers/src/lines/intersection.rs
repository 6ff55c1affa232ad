//! The curve where two analytic surfaces meet.

use gibi_mesh::vector::{add, add_scaled, cross, distance, dot, lerp, norm, scale, sub, unit};
use gibi_mesh::{Curve, Vec3};

use super::Path;
use crate::Support;
use crate::chart::Chart;
use crate::error::{MesherError, Result};

const STEPS_IN_CHORD: f64 = 500.0;
const MOST_STEPS: usize = 100_000;

/// Each surface is the one of its family that passes through the start of the curve.
#[derive(Clone, Copy)]
struct Meeting {
    charts: [Chart; 2],
    levels: [f64; 2],
    /// The step of the finite differences.
    delta: f64,
}

impl Meeting {
    fn gradients(&self, point: Vec3) -> [Vec3; 2] {
        self.charts.map(|chart| {
            let level = |axis: usize, delta: f64| {
                chart.place([0, 1, 2].map(|own| point[own] + if own == axis { delta } else { 0.0 }))[2]
            };
            [0, 1, 2].map(|axis| (level(axis, self.delta) - level(axis, -self.delta)) / (2.0 * self.delta))
        })
    }

    /// The nearest point of the curve, by Newton's method.
    fn projected(&self, point: Vec3) -> Vec3 {
        (0..4).fold(point, |point, _| {
            let ([a, b], [f, g]) =
                (self.gradients(point), [0, 1].map(|own| self.levels[own] - self.charts[own].place(point)[2]));
            let tangent = cross(a, b);
            let correction = add(scale(cross(b, tangent), f), scale(cross(tangent, a), g));
            if norm(tangent) > 1e-7 * norm(a) * norm(b) {
                add_scaled(point, 1.0 / dot(tangent, tangent), correction)
            } else {
                point
            }
        })
    }
}

impl Path {
    /// Sets out on the side of `to`, and ends there, or after `length`.
    /// Each surface comes with a point, which only a plane uses: it passes through that point and both ends.
    pub fn intersection(from: Vec3, to: Vec3, surfaces: [(Support, Vec3); 2], length: Option<f64>) -> Result<Self> {
        let chord = distance(from, to);
        if chord == 0.0 || length.is_some_and(|length| length <= 0.0) {
            return Err(MesherError::Degenerate("the arc has no length"));
        }
        let [first, second] = surfaces.map(|(support, point)| match support {
            Support::Sphere { centre } => {
                let directions = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
                Chart::around(support, &directions.map(|direction| add_scaled(centre, chord, direction)))
            }
            _ => Chart::around(support, &[from, to, point]),
        });
        let charts = [first?, second?];
        let meeting = Meeting { charts, levels: charts.map(|chart| chart.place(from)[2]), delta: 1e-5 * chord };
        if length.is_none() && distance(meeting.projected(to), to) > 0.02 * chord {
            return Err(MesherError::Degenerate("the two ends do not lie on the same surfaces"));
        }
        let step = length.unwrap_or(chord) / STEPS_IN_CHORD;
        let (mut points, mut abscissae, mut heading) = (vec![from], vec![0.0], sub(to, from));
        while points.len() < MOST_STEPS {
            let (last, done) = (points[points.len() - 1], abscissae[points.len() - 1]);
            let [a, b] = meeting.gradients(last);
            let tangent = unit(cross(a, b)).filter(|_| norm(cross(a, b)) > 1e-7 * norm(a) * norm(b));
            if tangent.is_none() && points.len() > 1 && distance(last, to) > 2.0 * step {
                return Err(MesherError::Degenerate("the surfaces are tangent to each other"));
            }
            heading = tangent
                .map_or(unit(heading).unwrap_or_default(), |tangent| scale(tangent, dot(tangent, heading).signum()));
            let is_there =
                length.is_none() && distance(last, to) < 0.03 * chord && dot(sub(to, last), heading) < 1.5 * step;
            let next = if is_there { to } else { meeting.projected(add_scaled(last, step, heading)) };
            points.push(next);
            abscissae.push(done + distance(last, next));
            if is_there || length.is_some_and(|length| done >= length) {
                let length = length.unwrap_or(abscissae[points.len() - 1]);
                return Ok(Self::with_length(length, move |fraction| {
                    let (low, high, share) = Curve::bracket(&abscissae, fraction * length);
                    meeting.projected(lerp(points[low], points[high], share))
                }));
            }
        }
        Err(MesherError::Degenerate("the intersection of the surfaces does not lead from one end to the other"))
    }
}
