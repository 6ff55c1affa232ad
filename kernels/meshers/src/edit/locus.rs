//! Lines, planes and surfaces of revolution: which nodes lie on them, and where rays meet them.

use std::sync::Arc;

use gibi_mesh::vector::{add_scaled, cross, distance, dot, norm, sub, unit};
use gibi_mesh::{NodeSet, Nodes, Vec3};

use super::EditError;
use super::error::Result;

/// A profile in the half-plane of radius and height, turned round an axis.
#[derive(Clone, Copy, Debug)]
pub struct Locus {
    origin: Vec3,
    axis: Vec3,
    profile: Profile,
}

#[derive(Clone, Copy, Debug)]
enum Profile {
    Plane,
    Cylinder(f64),
    Sphere(f64),
    /// The sine and the cosine of half the opening.
    Cone(f64, f64),
    Torus {
        ring: f64,
        height: f64,
        tube: f64,
    },
}

pub(super) fn direction(from: Vec3, to: Vec3) -> Result<Vec3> {
    unit(sub(to, from)).ok_or(EditError::Degenerate("a direction"))
}

pub(super) fn normal_through(a: Vec3, b: Vec3, c: Vec3) -> Result<Vec3> {
    let normal = cross(sub(b, a), sub(c, a));
    unit(normal)
        .filter(|_| norm(normal) > 1e-14 * distance(a, b) * distance(a, c))
        .ok_or(EditError::Degenerate("a plane"))
}

impl Locus {
    pub fn line(a: Vec3, b: Vec3) -> Result<Self> {
        Self::cylinder(a, b, a)
    }

    pub fn plane(a: Vec3, b: Vec3, c: Vec3) -> Result<Self> {
        Ok(Self { origin: a, axis: normal_through(a, b, c)?, profile: Profile::Plane })
    }

    pub fn sphere(centre: Vec3, through: Vec3) -> Self {
        Self { origin: centre, axis: [0.0, 0.0, 1.0], profile: Profile::Sphere(distance(centre, through)) }
    }

    pub fn cylinder(a: Vec3, b: Vec3, through: Vec3) -> Result<Self> {
        let frame = Self::round(a, b)?;
        Ok(Self { profile: Profile::Cylinder(frame.meridian(through).0), ..frame })
    }

    /// Both sheets of the cone.
    pub fn cone(apex: Vec3, on_axis: Vec3, through: Vec3) -> Result<Self> {
        let frame = Self::round(apex, on_axis)?;
        let (radius, height) = frame.meridian(through);
        let [sine, cosine, _] = unit([radius, height.abs(), 0.0]).ok_or(EditError::Degenerate("a cone"))?;
        Ok(Self { profile: Profile::Cone(sine, cosine), ..frame })
    }

    pub fn torus(centre: Vec3, on_axis: Vec3, tube_centre: Vec3, through: Vec3) -> Result<Self> {
        let frame = Self::round(centre, on_axis)?;
        let ((ring, height), (radius, level)) = (frame.meridian(tube_centre), frame.meridian(through));
        Ok(Self { profile: Profile::Torus { ring, height, tube: (radius - ring).hypot(level - height) }, ..frame })
    }

    fn round(origin: Vec3, on_axis: Vec3) -> Result<Self> {
        Ok(Self { origin, axis: direction(origin, on_axis)?, profile: Profile::Plane })
    }

    /// The radius and the height of a point.
    fn meridian(&self, point: Vec3) -> (f64, f64) {
        let offset = sub(point, self.origin);
        (norm(cross(offset, self.axis)), dot(offset, self.axis))
    }

    pub(super) fn signed_distance(&self, point: Vec3) -> f64 {
        let (radius, level) = self.meridian(point);
        match self.profile {
            Profile::Plane => level,
            Profile::Cylinder(own) => radius - own,
            Profile::Sphere(own) => radius.hypot(level) - own,
            Profile::Cone(sine, cosine) => radius * cosine - level.abs() * sine,
            Profile::Torus { ring, height, tube } => (radius - ring).hypot(level - height) - tube,
        }
    }

    /// The nodes within `tolerance` of it, in their order. Rounding errors are always forgiven.
    pub fn nodes_on(&self, set: &NodeSet, tolerance: f64, nodes: &Nodes) -> Arc<NodeSet> {
        let size = set.ids().iter().map(|&node| norm(nodes.position(node))).fold(norm(self.origin), f64::max);
        let is_near = |&node: &_| self.signed_distance(nodes.position(node)).abs() <= tolerance.max(1e-13 * size);
        NodeSet::from_distinct(set.ids().iter().copied().filter(is_near).collect())
    }

    /// Where the line through `start` along the unit vector `along` meets it, nearest to `start`.
    pub(super) fn hit(&self, start: Vec3, along: Vec3) -> Option<Vec3> {
        let offset = sub(start, self.origin);
        // The quadrics are: across * |x|^2 - axial * (x . axis)^2 = radius^2.
        let quadric = |across: f64, axial: f64, radius: f64| {
            let form = |x, y| across * dot(x, y) - axial * dot(x, self.axis) * dot(y, self.axis);
            let (a, b, c) = (form(along, along), form(along, offset), form(offset, offset) - radius * radius);
            let (discriminant, noise) = (b * b - a * c, 1e-12 * (dot(offset, offset) + radius * radius));
            if c.abs() <= 1e-3 * noise {
                return Some(0.0);
            }
            let larger = b + discriminant.max(0.0).sqrt().copysign(b);
            (discriminant >= -noise && larger * larger > 1e-12 * noise).then(|| -c / larger)
        };
        let travel = match self.profile {
            Profile::Plane => {
                let slope = dot(along, self.axis);
                (slope.abs() > 1e-14).then(|| -dot(offset, self.axis) / slope)
            }
            Profile::Sphere(radius) => quadric(1.0, 0.0, radius),
            Profile::Cylinder(radius) => quadric(1.0, 1.0, radius),
            Profile::Cone(_, cosine) => quadric(cosine * cosine, 1.0, 0.0),
            Profile::Torus { ring, height, tube } => {
                self.march(start, along, norm(offset) + ring + height.abs() + tube)
            }
        };
        travel.map(|travel| add_scaled(start, travel, along))
    }

    /// Steps both ways by the distance to the surface, which can never overshoot it.
    fn march(&self, start: Vec3, along: Vec3, reach: f64) -> Option<f64> {
        let towards = |way: f64| {
            let mut travel: f64 = 0.0;
            for _ in 0..100_000 {
                let gap = self.signed_distance(add_scaled(start, travel, along)).abs();
                if gap <= 1e-14 * reach || travel.abs() > reach {
                    break;
                }
                travel += way * gap;
            }
            (self.signed_distance(add_scaled(start, travel, along)).abs() <= 1e-9 * reach).then_some(travel)
        };
        [1.0, -1.0].into_iter().filter_map(towards).min_by(|a, b| a.abs().total_cmp(&b.abs()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rays_stop_at_the_nearest_crossing() {
        let (origin, up) = ([0.0; 3], [0.0, 0.0, 1.0]);
        let cases = [
            (Locus::sphere(origin, [5.0, 0.0, 0.0]), 4.0),
            (Locus::cylinder(origin, up, [0.0, 2.0, 7.0]).unwrap(), 2.0),
            (Locus::cone(origin, up, [2.0, 0.0, 1.0]).unwrap(), 6.0),
            (Locus::torus(origin, up, [0.0, 10.0, 0.0], [0.0, 15.0, 0.0]).unwrap(), 6.0),
            (Locus::plane([-3.0, 0.0, 0.0], [-3.0, 1.0, 0.0], [-3.0, 0.0, 1.0]).unwrap(), -3.0),
        ];
        for (locus, x) in cases {
            assert!(
                distance(locus.hit([1.0, 0.0, 3.0], [-1.0, 0.0, 0.0]).unwrap(), [x, 0.0, 3.0]) < 1e-11,
                "{locus:?}"
            );
        }
        assert!(Locus::sphere(origin, up).hit([2.0, 0.0, 0.0], up).is_none());
        assert!(Locus::cylinder(origin, up, [1.0, 0.0, 0.0]).unwrap().hit([2.0, 0.0, 0.0], up).is_none());
    }
}
