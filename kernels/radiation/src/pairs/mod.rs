//! The exchange area of two patches: the area of either, times its view factor to the other.
//!
//! Each geometry integrates numerically over one patch, and finds exactly what every point of it sees.

mod axisymmetric;
mod plane;
mod space;

use gibi_mesh::vector::{add_scaled, distance, dot, sub};
use gibi_mesh::{Mode, Vec3};
use rayon::prelude::*;

use crate::index::Index;
use crate::patch::Patch;

/// An exchange through a clear medium, then through the absorbing one.
pub type Exchange = [f64; 2];

pub struct Scene<'a> {
    mode: Mode,
    obstacles: Index<'a>,
    /// The inverse of the distance over which the medium divides radiation by e.
    absorption: f64,
    /// A distance that cannot be told from zero.
    rounding: f64,
}

/// Two patches cut down to the parts that face each other, and what may stand between them.
struct Facing {
    source: Vec<Vec3>,
    target: Vec<Vec3>,
    obstacles: Vec<Vec<Vec3>>,
}

impl<'a> Scene<'a> {
    pub fn new(patches: &'a [Patch], mode: Mode, absorption: f64, rounding: f64) -> Self {
        // What lies on the convex hull hides nothing, so a convex cavity has no obstacle.
        let may_hide = |patch: &&Patch| {
            let has_any_behind = || patches.iter().any(|other| patch.plane.span(&other.corners).0 < -rounding);
            (mode.is_radial() && faces_outwards(patch)) || has_any_behind()
        };
        Self { mode, obstacles: Index::new(patches.par_iter().filter(may_hide).collect()), absorption, rounding }
    }

    pub fn exchange(&self, a: &Patch, b: &Patch) -> Exchange {
        let (source, target) = if a.measure <= b.measure { (a, b) } else { (b, a) };
        if self.mode.is_radial() {
            return axisymmetric::exchange(self, source, target);
        }
        match self.facing(source, target) {
            None => [0.0; 2],
            Some(facing) if self.mode == Mode::Space => space::exchange(self, source, target, &facing),
            Some(facing) => plane::exchange(self, source, target, &facing),
        }
    }

    fn facing(&self, source: &Patch, target: &Patch) -> Option<Facing> {
        let rounding = self.rounding;
        let (lit, seen) =
            (target.plane.clip(&source.corners, rounding)?, source.plane.clip(&target.corners, rounding)?);
        let (start, along) = (source.plane.origin, sub(target.plane.origin, source.plane.origin));
        let (width, inverse) = (source.radius.max(target.radius), 1.0 / dot(along, along).max(f64::MIN_POSITIVE));
        let meets_the_beam = |centre: Vec3, radius: f64| {
            let offset = sub(centre, start);
            let gap = add_scaled(offset, -(dot(offset, along) * inverse).clamp(0.0, 1.0), along);
            dot(gap, gap) <= (width + radius).powi(2)
        };
        let mut near = self.obstacles.within(meets_the_beam);
        near.retain(|patch| {
            let (own, other) = (patch.plane.span(&lit), patch.plane.span(&seen));
            (own.0 < -rounding && other.1 > rounding) || (other.0 < -rounding && own.1 > rounding)
        });
        if self.mode == Mode::Space && !near.is_empty() {
            for side in space::shaft(&lit, &seen, rounding).chain(space::shaft(&seen, &lit, rounding)) {
                near.retain(|patch| side.span(&patch.corners).1 > rounding);
            }
        }
        let between = |patch: &Patch| target.plane.clip(&source.plane.clip(&patch.corners, rounding)?, rounding);
        let obstacles = near.into_iter().filter_map(between).collect();
        Some(Facing { source: lit, target: seen, obstacles })
    }
}

/// Whether a segment of the meridian sweeps a cone that is convex on the side of its normal.
fn faces_outwards(patch: &Patch) -> bool {
    patch.plane.normal[0] > 1e-12
}

/// How far apart two patches are, against their sizes.
fn remoteness(a: &Patch, b: &Patch) -> f64 {
    distance(a.plane.origin, b.plane.origin) / (a.radius + b.radius)
}

/// Takes an interval out of a set of disjoint ones.
fn remove(intervals: &mut Vec<(f64, f64)>, (low, high): (f64, f64)) {
    for rank in (0..intervals.len()).rev() {
        let (start, end) = intervals[rank];
        match (start < low, high < end) {
            _ if high <= start || end <= low => {}
            (false, false) => _ = intervals.swap_remove(rank),
            (true, false) => intervals[rank].1 = low,
            (false, true) => intervals[rank].0 = high,
            (true, true) => {
                intervals[rank].1 = low;
                intervals.push((high, end));
            }
        }
    }
}
