//! Two frusta of cones. Between a point and a circle, what is visible is a set of intervals of the cosine of the
//! angle round the axis, and the integral over that angle has a closed form.

use std::f64::consts::PI;

use gibi_mesh::Vec3;
use gibi_mesh::vector::{distance, dot, lerp, sub};

use super::{Exchange, Scene, faces_outwards, remove};
use crate::patch::Patch;
use crate::quadrature::{adaptive, points, sum};

/// For the coarser rule of the quadrature, on a view factor.
const TOLERANCE: f64 = 1e-6;
/// The fraction of a ray, at each end, on which nothing hides it.
const END: f64 = 1e-6;

pub(super) fn exchange(scene: &Scene, source: &Patch, target: &Patch) -> Exchange {
    let (a, b, c, d) = (source.corners[0], source.corners[1], target.corners[0], target.corners[1]);
    let faces = |own: &Patch, other: &Patch| {
        let across = |&[r, z, _]: &Vec3| own.plane.height([r, z, 0.0]).max(own.plane.height([-r, z, 0.0]));
        other.corners.iter().any(|corner| across(corner) > scene.rounding)
    };
    if !faces(source, target) || !faces(target, source) {
        return [0.0; 2];
    }
    let obstacles = obstacles(scene, [a, b, c, d]);
    let from_point = |fraction: f64| {
        let eye = lerp(a, b, fraction);
        let to_circle = |fraction: f64| {
            let sight =
                Sight { eye, circle: lerp(c, d, fraction), normals: [source.plane.normal, target.plane.normal] };
            sight.factor(scene, &obstacles).map(|density| density * target.measure)
        };
        let nearest = (dot(sub(eye, c), sub(d, c)) / target.measure.powi(2)).clamp(0.0, 1.0);
        let gap = (distance(eye, lerp(c, d, nearest)) / target.measure).max(1e-7);
        // The integrand peaks at the nearest point, over a width that a change of variable spreads out.
        let stretched = |x: f64| to_circle(nearest + gap * x.sinh()).map(|value| value * gap * x.cosh());
        let factor = if gap > 1.0 {
            adaptive(0.0, 1.0, TOLERANCE, &to_circle)
        } else {
            let sides = [(-(nearest / gap).asinh(), 0.0), (0.0, ((1.0 - nearest) / gap).asinh())];
            sum(sides
                .into_iter()
                .filter(|side| side.0 < side.1)
                .map(|side| adaptive(side.0, side.1, TOLERANCE, &stretched)))
        };
        factor.map(|factor| factor * eye[0] / source.plane.origin[0])
    };
    adaptive(0.0, 1.0, TOLERANCE, &from_point).map(|mean| mean * 2.0 * PI * source.plane.origin[0] * source.measure)
}

/// A ray stays between the heights of its ends, and no further from the axis than they are.
fn obstacles<'a>(scene: &Scene<'a>, ends: [Vec3; 4]) -> Vec<&'a Patch> {
    let highest = |value: &dyn Fn(Vec3) -> f64| ends.into_iter().map(value).fold(f64::NEG_INFINITY, f64::max);
    let (outermost, top, bottom) = (highest(&|end| end[0]), highest(&|end| end[1]), -highest(&|end| -end[1]));
    let mut found =
        scene.obstacles.within(|[r, z, _], radius| r - radius < outermost && z - radius < top && z + radius > bottom);
    found.retain(|patch| {
        let (first, second) = (patch.corners[0][1], patch.corners[1][1]);
        let is_level = first.min(second) < top && first.max(second) > bottom;
        is_level && (faces_outwards(patch) || patch.plane.span(&ends).0 < -scene.rounding)
    });
    found
}

/// The rays from a point of the meridian to a circle round the axis.
struct Sight {
    eye: Vec3,
    circle: Vec3,
    normals: [Vec3; 2],
}

impl Sight {
    /// The view factor to a ring of unit width on the circle.
    fn factor(&self, scene: &Scene, obstacles: &[&Patch]) -> Exchange {
        let (r1, r2, rise) = (self.eye[0], self.circle[0], self.circle[1] - self.eye[1]);
        let [n1, n2] = self.normals;
        // A ray's length times its cosine with each normal is linear in the cosine of the angle round the axis.
        let cosines = [(n1[1] * rise - n1[0] * r1, n1[0] * r2), (-n2[1] * rise - n2[0] * r2, n2[0] * r1)];
        let (mut low, mut high) = (-1.0_f64, 1.0_f64);
        for (constant, slope) in cosines {
            if slope > 0.0 {
                low = low.max(-constant / slope);
            } else if slope < 0.0 {
                high = high.min(-constant / slope);
            } else if constant <= 0.0 {
                return [0.0; 2];
            }
        }
        // The square of a ray's length is `shortest + swing * (1 - cosine)`.
        let (shortest, swing) = ((r1 - r2).powi(2) + rise * rise, 2.0 * r1 * r2);
        if low >= high || swing <= 0.0 || shortest == 0.0 {
            return [0.0; 2];
        }
        let mut visible = vec![(low, high)];
        for hidden in obstacles.iter().filter_map(|obstacle| self.hidden_by(obstacle)) {
            remove(&mut visible, hidden);
            if visible.is_empty() {
                break;
            }
        }
        let [(p1, q1), (p2, q2)] =
            cosines.map(|(constant, slope)| (constant + slope + slope * shortest / swing, slope / swing));
        let longest = shortest + 2.0 * swing;
        let primitive = |cosine: f64| {
            let (half_sine, half_cosine) = (((1.0 - cosine) / 2.0).sqrt(), ((1.0 + cosine) / 2.0).sqrt());
            let first =
                2.0 / (shortest * longest).sqrt() * (longest.sqrt() * half_sine).atan2(shortest.sqrt() * half_cosine);
            let edge = 2.0 * swing * half_sine * half_cosine / (shortest + swing * (1.0 - cosine));
            let second = (edge + (shortest + swing) * first) / (shortest * longest);
            p1 * p2 * second - (p1 * q2 + p2 * q1) * first + q1 * q2 * cosine.acos()
        };
        let mean_transmittance = |low: f64, high: f64| {
            let width = (shortest / swing).sqrt().min(1.0);
            let (start, end) = ((high.acos() / width).asinh(), (low.acos() / width).asinh());
            let [all, kept] = sum(points(start, end, 1 + ((end - start) / 1.5) as usize).map(|(x, weight)| {
                let drop = 2.0 * (width * x.sinh() / 2.0).sin().powi(2);
                let square = shortest + swing * drop;
                let facing: f64 =
                    cosines.iter().map(|(constant, slope)| (constant + slope - slope * drop).max(0.0)).product();
                let share = weight * x.cosh() * facing / (square * square);
                [share, share * (-scene.absorption * square.sqrt()).exp()]
            }));
            kept / all.max(f64::MIN_POSITIVE)
        };
        sum(visible.into_iter().map(|(low, high)| {
            let clear = 2.0 / PI * r2 * (primitive(low) - primitive(high)).max(0.0);
            [clear, if scene.absorption == 0.0 { clear } else { clear * mean_transmittance(low, high) }]
        }))
    }

    /// The cosines for which the ray meets a frustum.
    fn hidden_by(&self, obstacle: &Patch) -> Option<(f64, f64)> {
        let (r1, r2) = (self.eye[0], self.circle[0]);
        // A level ray is tilted a little, so that the height tells how far along it a point is.
        let rise = self.circle[1] - self.eye[1];
        let rise = rise.abs().max(1e-10 * (r1 + r2)).copysign(rise);
        let [a, b] = [0, 1].map(|end| ((obstacle.corners[end][1] - self.eye[1]) / rise, obstacle.corners[end][0]));
        let ((start, first), (end, last)) = if a.0 <= b.0 { (a, b) } else { (b, a) };
        if end <= END || start >= 1.0 - END {
            return None;
        }
        // The cosine of the ray that is at `radius` from the axis after a fraction of its length.
        let cosine = |t: f64, radius: f64| {
            (radius * radius - ((1.0 - t) * r1).powi(2) - (t * r2).powi(2)) / (2.0 * t * (1.0 - t) * r1 * r2)
        };
        let radius_at = |t: f64| first + (last - first) * (t - start) / (end - start);
        let clamped = |t: f64, radius: f64| match t.clamp(END, 1.0 - END) {
            same if same == t => cosine(t, radius),
            moved => cosine(moved, radius_at(moved)),
        };
        let (one, other) = (clamped(start, first), clamped(end, last));
        let odds = ((radius_at(0.0).powi(2) - r1 * r1) / (radius_at(1.0).powi(2) - r2 * r2)).sqrt();
        let tangency = odds / (1.0 + odds);
        let grazing = if start.max(END) < tangency && tangency < end.min(1.0 - END) {
            cosine(tangency, radius_at(tangency))
        } else {
            one
        };
        Some((one.min(other).min(grazing), one.max(other).max(grazing)))
    }
}
