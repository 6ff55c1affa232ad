//! Rotations and arcs of circles.

use std::f64::consts::TAU;

use gibi_mesh::Vec3;
use gibi_mesh::vector::{add, add_scaled, cross, distance, dot, lerp, norm, scale, sub, unit};

use super::Path;
use crate::error::{MesherError, Result};

#[derive(Clone, Copy, Debug)]
pub struct Axis {
    pub(crate) origin: Vec3,
    pub(crate) direction: Vec3,
}

impl Axis {
    pub fn new(origin: Vec3, direction: Vec3) -> Result<Self> {
        Ok(Self { origin, direction: unit(direction).ok_or(MesherError::Degenerate("the axis has no direction"))? })
    }

    pub fn through(origin: Vec3, other: Vec3) -> Result<Self> {
        Self::new(origin, sub(other, origin))
    }

    /// The axis of rotations in the plane.
    pub fn upright(origin: Vec3) -> Self {
        Self { origin, direction: [0.0, 0.0, 1.0] }
    }

    pub(crate) fn height(&self, point: Vec3) -> f64 {
        dot(sub(point, self.origin), self.direction)
    }

    /// The shortest vector from the axis to the point.
    pub(crate) fn radial(&self, point: Vec3) -> Vec3 {
        add_scaled(sub(point, self.origin), -self.height(point), self.direction)
    }

    pub fn turn(&self, point: Vec3, radians: f64) -> Vec3 {
        let (radial, (sin, cos)) = (self.radial(point), radians.sin_cos());
        add_scaled(add_scaled(sub(point, radial), cos, radial), sin, cross(self.direction, radial))
    }

    /// The angle from one point to another, in [0, 2π).
    fn angle(&self, from: Vec3, to: Vec3) -> f64 {
        let (from, to) = (self.radial(from), self.radial(to));
        dot(cross(from, to), self.direction).atan2(dot(from, to)).rem_euclid(TAU)
    }
}

impl Path {
    pub fn turning(from: Vec3, axis: Axis, radians: f64) -> Result<Self> {
        let length = norm(axis.radial(from)) * radians.abs();
        if length == 0.0 {
            return Err(MesherError::Degenerate("the arc has no length"));
        }
        Ok(Self::with_length(length, move |t| axis.turn(from, t * radians)))
    }

    /// The shorter arc. The centre slides along the chord until it is as far from both ends.
    pub fn arc_about(from: Vec3, centre: Vec3, to: Vec3) -> Result<Self> {
        let chord = unit(sub(to, from)).ok_or(MesherError::Degenerate("the ends of the arc coincide"))?;
        let middle = lerp(from, to, 0.5);
        let centre = add_scaled(centre, dot(sub(middle, centre), chord), chord);
        if distance(centre, middle) <= 1e-10 * distance(from, to) {
            return Err(MesherError::Degenerate("the centre lies on the chord, so the arc could go either way"));
        }
        let axis = Axis::new(centre, cross(sub(middle, centre), chord))?;
        Self::turning(from, axis, axis.angle(from, to))
    }

    pub fn arc_through(from: Vec3, middle: Vec3, to: Vec3) -> Result<Self> {
        let (a, b) = (sub(middle, from), sub(to, from));
        let normal = cross(a, b);
        if norm(normal) <= 1e-10 * norm(a) * norm(b) {
            return Err(MesherError::Degenerate("the three points of the arc are in line"));
        }
        let offset = cross(sub(scale(b, dot(a, a)), scale(a, dot(b, b))), normal);
        let axis = Axis::new(add(from, scale(offset, 0.5 / dot(normal, normal))), normal)?;
        Self::turning(from, axis, axis.angle(from, to))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arcs_go_the_right_way_round() {
        let [east, north, south] = [[2.0, 0.0, 1.0], [0.0, 2.0, 1.0], [0.0, -2.0, 1.0]];
        let short = Path::arc_about(east, [0.0, 0.0, 1.0], south).unwrap();
        assert!(distance(short.at(1.0 / 3.0), [3f64.sqrt(), -1.0, 1.0]) < 1e-14);
        let long = Path::arc_through(east, north, south).unwrap();
        assert!(distance(long.at(2.0 / 3.0), [-2.0, 0.0, 1.0]) < 1e-14);
        assert!(Path::arc_about(north, [0.0, 0.0, 1.0], south).is_err());
    }
}
