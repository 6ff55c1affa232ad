//! Coordinates on the analytic surfaces: two along the surface, and a third that is constant on it.

use std::f64::consts::TAU;

use gibi_mesh::Vec3;
use gibi_mesh::vector::{add, add_scaled, cross, distance, dot, mean, norm, scale, sub, unit};

use crate::Axis;
use crate::error::{MesherError, Result};

/// A family of parallel surfaces. The nodes that are given choose one of them.
#[derive(Clone, Copy, Debug)]
pub enum Support {
    Plane,
    Sphere {
        centre: Vec3,
    },
    Cylinder(Axis),
    /// The axis starts at the apex.
    Cone(Axis),
    /// The axis starts at the centre; `ring` is the centre of a meridian circle.
    Torus {
        axis: Axis,
        ring: Vec3,
    },
}

#[derive(Clone, Copy)]
pub(crate) struct Chart {
    support: Support,
    origin: Vec3,
    frame: [Vec3; 3],
}

/// Twice the vector area of a closed polygon.
pub(crate) fn area_vector(polygon: &[Vec3]) -> Vec3 {
    let arms = |pair: &[Vec3]| cross(sub(pair[0], polygon[0]), sub(pair[1], polygon[0]));
    polygon.windows(2).map(arms).fold([0.0; 3], add)
}

impl Chart {
    /// A chart that suits the inside of a closed polygon. On a sphere that is the smaller of the two caps.
    pub fn around(support: Support, polygon: &[Vec3]) -> Result<Self> {
        let normal = area_vector(polygon);
        let (origin, up) = match support {
            Support::Plane => (polygon[0], normal),
            Support::Sphere { centre } => {
                let outwards = sub(mean(polygon.iter().copied()), centre);
                let is_clear = dot(normal, outwards).abs() > 1e-12 * norm(normal) * distance(polygon[0], centre);
                (centre, if is_clear { scale(normal, dot(normal, outwards).signum()) } else { normal })
            }
            Support::Cylinder(axis) | Support::Cone(axis) | Support::Torus { axis, .. } => {
                (axis.origin, axis.direction)
            }
        };
        let axis = Axis::new(origin, up).map_err(|_| MesherError::Degenerate("the contour encloses no area"))?;
        let is_aside = |&&point: &&Vec3| norm(axis.radial(point)) > 1e-6 * distance(point, origin);
        let first = polygon.iter().find(is_aside).and_then(|&point| unit(axis.radial(point)));
        let first = first.ok_or(MesherError::Degenerate("the contour lies on the axis"))?;
        Ok(Self { support, origin, frame: [first, cross(axis.direction, first), axis.direction] })
    }

    pub fn support(&self) -> Support {
        self.support
    }

    fn local(&self, point: Vec3) -> Vec3 {
        self.frame.map(|direction| dot(sub(point, self.origin), direction))
    }

    /// The distance from the axis and the height of the circle at the heart of a torus.
    pub fn ring(&self) -> [f64; 2] {
        let Support::Torus { ring, .. } = self.support else { return [0.0; 2] };
        let [x, y, z] = self.local(ring);
        [x.hypot(y), z]
    }

    /// Stereographic coordinates on a sphere; on the surfaces of revolution, the angle and a place on the meridian.
    pub fn place(&self, point: Vec3) -> Vec3 {
        let [x, y, z] = self.local(point);
        let (angle, r) = (y.atan2(x), x.hypot(y));
        match self.support {
            Support::Plane => [x, y, z],
            Support::Sphere { .. } => [x / (r.hypot(z) + z), y / (r.hypot(z) + z), r.hypot(z)],
            Support::Cylinder(_) => [angle, z, r],
            Support::Cone(_) => [angle, r.hypot(z), r.atan2(z)],
            Support::Torus { .. } => {
                let [radius, height] = self.ring();
                [angle, (z - height).atan2(r - radius), (z - height).hypot(r - radius)]
            }
        }
    }

    pub fn lift(&self, [u, v, w]: Vec3) -> Vec3 {
        let turned = |r: f64, z: f64| [r * u.cos(), r * u.sin(), z];
        let local = match self.support {
            Support::Plane => [u, v, w],
            Support::Sphere { .. } => scale([2.0 * u, 2.0 * v, 1.0 - u * u - v * v], w / (1.0 + u * u + v * v)),
            Support::Cylinder(_) => turned(w, v),
            Support::Cone(_) => turned(v * w.sin(), v * w.cos()),
            Support::Torus { .. } => turned(self.ring()[0] + w * v.cos(), self.ring()[1] + w * v.sin()),
        };
        (0..3).fold(self.origin, |sum, axis| add_scaled(sum, local[axis], self.frame[axis]))
    }

    /// How many of the first coordinates are angles.
    pub fn angle_count(&self) -> usize {
        match self.support {
            Support::Plane | Support::Sphere { .. } => 0,
            Support::Cylinder(_) | Support::Cone(_) => 1,
            Support::Torus { .. } => 2,
        }
    }

    /// Turns the positions of a loop into places with no jump in the angles.
    /// Returns the coordinate that gains a whole turn round the loop, if there is one.
    pub fn unroll(&self, points: &mut [Vec3]) -> Option<usize> {
        points.iter_mut().for_each(|point| *point = self.place(*point));
        let mut winding = None;
        for axis in 0..self.angle_count() {
            for rank in 1..points.len() {
                points[rank][axis] -= TAU * ((points[rank][axis] - points[rank - 1][axis]) / TAU).round();
            }
            if ((points[points.len() - 1][axis] - points[0][axis]) / TAU).round() != 0.0 {
                winding = Some(axis);
            }
        }
        winding
    }

    /// The first point that lies farther from the mean surface than a twentieth of the extent of all of them.
    pub fn stray(&self, points: &[Vec3]) -> Option<usize> {
        let level = mean(points.iter().map(|&point| self.place(point)))[2];
        let extent = points.iter().map(|&point| distance(point, points[0])).fold(0.0, f64::max);
        points.iter().position(|&point| {
            let [u, v, _] = self.place(point);
            let gap = distance(self.lift([u, v, level]), point);
            gap.is_nan() || gap > extent / 20.0
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_are_lifted_back_to_their_points() {
        let axis = Axis::new([0.1, 0.2, -0.3], [1.0, 2.0, 2.0]).unwrap();
        let points = [[1.0, 0.0, 0.5], [0.0, 2.0, 0.0], [-1.0, 0.3, 2.0]];
        let (sphere, torus) = (Support::Sphere { centre: [0.0; 3] }, Support::Torus { axis, ring: [3.0, 0.0, 0.0] });
        for support in [Support::Plane, sphere, Support::Cylinder(axis), Support::Cone(axis), torus] {
            let chart = Chart::around(support, &points).unwrap();
            assert!(points.iter().all(|&point| distance(chart.lift(chart.place(point)), point) < 1e-14));
        }
    }
}
