//! Orthonormal frames that depend on the place.

use gibi_mesh::Vec3;
use gibi_mesh::vector::{add_scaled, cross, dot, norm, sub, unit};

use crate::Result;
use crate::error::invalid;

#[derive(Clone, Copy, Debug)]
pub enum Frame {
    Fixed([Vec3; 3]),
    /// Radial, round the axis, along the axis.
    Cylindrical(Axis),
    /// Radial, southwards, eastwards.
    Spherical(Axis),
    /// Round the axis, round the tube, out of the tube. The point is the centre of one section of the tube.
    Toroidal(Axis, Vec3),
}

#[derive(Clone, Copy, Debug)]
pub struct Axis {
    origin: Vec3,
    direction: Vec3,
}

impl Axis {
    pub fn through(origin: Vec3, other: Vec3) -> Result<Self> {
        match unit(sub(other, origin)) {
            Some(direction) => Ok(Self { origin, direction }),
            None => invalid("the two points of the axis are at the same place"),
        }
    }

    /// The height of a point and its distance to the axis, with the radial direction. On the axis any direction serves.
    fn locate(self, position: Vec3) -> (f64, f64, Vec3) {
        let across = |vector: Vec3| add_scaled(vector, -dot(vector, self.direction), self.direction);
        let arm = sub(position, self.origin);
        let (height, radius) = (dot(arm, self.direction), norm(across(arm)));
        let fallback = if self.direction[0].abs() < 0.9 { [1.0, 0.0, 0.0] } else { [0.0, 1.0, 0.0] };
        let outwards = across(if radius > 1e-13 * norm(arm) { arm } else { fallback });
        (height, radius, unit(outwards).unwrap_or(fallback))
    }
}

impl Frame {
    /// The first axis along `first`, and the second on the side of `second`.
    pub fn of_vectors(first: Vec3, second: Vec3) -> Result<Self> {
        match unit(first).zip(unit(cross(first, second))) {
            Some((first, third)) => Ok(Self::Fixed([first, cross(third, first), third])),
            None => invalid("the vectors that give the new axes are zero or parallel"),
        }
    }

    /// The three axes at a place.
    pub fn at(self, position: Vec3) -> [Vec3; 3] {
        let (axis, centre) = match self {
            Self::Fixed(axes) => return axes,
            Self::Cylindrical(axis) | Self::Spherical(axis) => (axis, axis.origin),
            Self::Toroidal(axis, centre) => (axis, centre),
        };
        let ((height, radius, radial), (centre_height, centre_radius, _)) =
            (axis.locate(position), axis.locate(centre));
        let round = cross(axis.direction, radial);
        let in_meridian =
            add_scaled(radial.map(|x| x * (radius - centre_radius)), height - centre_height, axis.direction);
        let outwards = unit(in_meridian).unwrap_or(radial);
        match self {
            Self::Spherical(_) => [outwards, cross(round, outwards), round],
            Self::Toroidal(..) => [round, cross(outwards, round), outwards],
            _ => [radial, round, axis.direction],
        }
    }
}
