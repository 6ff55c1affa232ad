//! A tree of bounding spheres, to find the patches that may stand between two others.

use gibi_mesh::Vec3;
use gibi_mesh::vector::{distance, lerp};

use crate::patch::Patch;

const LEAF: usize = 4;

pub struct Index<'a> {
    patches: Vec<&'a Patch>,
    /// Each comes just before those that it holds.
    spheres: Vec<Sphere>,
}

struct Sphere {
    centre: Vec3,
    radius: f64,
    patches: std::ops::Range<usize>,
    /// The first sphere after those that it holds.
    next: usize,
}

/// The lowest and the highest corner of the box round some patches.
pub fn bounds<'a>(patches: impl IntoIterator<Item = &'a Patch>) -> (Vec3, Vec3) {
    let corners = patches.into_iter().flat_map(|patch| &patch.corners);
    corners.fold(([f64::INFINITY; 3], [f64::NEG_INFINITY; 3]), |(low, high), corner| {
        ([0, 1, 2].map(|axis| low[axis].min(corner[axis])), [0, 1, 2].map(|axis| high[axis].max(corner[axis])))
    })
}

impl<'a> Index<'a> {
    pub fn new(patches: Vec<&'a Patch>) -> Self {
        let mut index = Self { patches, spheres: Vec::new() };
        if !index.patches.is_empty() {
            index.enclose(0..index.patches.len());
        }
        index
    }

    fn enclose(&mut self, range: std::ops::Range<usize>) {
        let patches = &mut self.patches[range.clone()];
        let (low, high) = bounds(patches.iter().copied());
        let centre = lerp(low, high, 0.5);
        let radius = patches.iter().flat_map(|patch| &patch.corners).map(|&x| distance(x, centre)).fold(0.0, f64::max);
        let rank = self.spheres.len();
        self.spheres.push(Sphere { centre, radius, patches: range.clone(), next: 0 });
        if range.len() > LEAF {
            let width = |axis: usize| high[axis] - low[axis];
            let axis = (0..3).fold(0, |widest, axis| if width(axis) > width(widest) { axis } else { widest });
            patches.sort_by(|a, b| a.plane.origin[axis].total_cmp(&b.plane.origin[axis]));
            let middle = range.start + range.len() / 2;
            self.enclose(range.start..middle);
            self.enclose(middle..range.end);
        }
        self.spheres[rank].next = self.spheres.len();
    }

    /// The patches whose sphere, given by its centre and radius, meets a region.
    pub fn within(&self, meets: impl Fn(Vec3, f64) -> bool) -> Vec<&'a Patch> {
        let (mut found, mut rank) = (Vec::new(), 0);
        while let Some(sphere) = self.spheres.get(rank) {
            let is_met = meets(sphere.centre, sphere.radius);
            if is_met && sphere.patches.len() <= LEAF {
                let held = self.patches[sphere.patches.clone()].iter();
                found.extend(held.filter(|patch| meets(patch.plane.origin, patch.radius)));
            }
            rank = if is_met { rank + 1 } else { sphere.next };
        }
        found
    }
}
