//! Cutting polygons and segments where a linear function changes sign.

use gibi_mesh::Vec3;
use gibi_mesh::vector::lerp;

use crate::picture::{Area, Point};

/// A place, and the value of the field there.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vertex {
    pub at: Vec3,
    pub value: f64,
}

impl Vertex {
    pub fn flat([x, y]: Point) -> Self {
        Self { at: [x, y, 0.0], value: 0.0 }
    }

    pub fn point(&self) -> Point {
        [self.at[0], self.at[1]]
    }

    pub fn towards(&self, other: &Self, share: f64) -> Self {
        Self { at: lerp(self.at, other.at, share), value: self.value + share * (other.value - self.value) }
    }
}

/// Where `margin` vanishes between two vertices, if it is negative at just one of them.
pub fn crossing(a: &Vertex, b: &Vertex, margin: impl Fn(&Vertex) -> f64) -> Option<Vertex> {
    // Starting from the kept end gives both neighbours of an edge the very same point.
    match (margin(a), margin(b)) {
        (kept, lost) if kept >= 0.0 && lost < 0.0 => Some(a.towards(b, kept / (kept - lost))),
        (lost, kept) if kept >= 0.0 && lost < 0.0 => Some(b.towards(a, kept / (kept - lost))),
        _ => None,
    }
}

/// Each item with the next one, and the last with the first.
pub fn sides<T>(corners: &[T]) -> impl Iterator<Item = (&T, &T)> {
    corners.iter().zip(corners.iter().cycle().skip(1))
}

/// The part of a polygon where `margin` is not negative.
pub fn polygon_part(corners: Vec<Vertex>, margin: impl Fn(&Vertex) -> f64) -> Vec<Vertex> {
    if corners.iter().all(|corner| margin(corner) >= 0.0) {
        return corners;
    }
    let pieces = sides(&corners).flat_map(|(a, b)| [(margin(a) >= 0.0).then_some(*a), crossing(a, b, &margin)]);
    pieces.flatten().collect()
}

pub fn segment_part([a, b]: [Vertex; 2], margin: impl Fn(&Vertex) -> f64) -> Option<[Vertex; 2]> {
    match (margin(&a) >= 0.0, crossing(&a, &b, margin)) {
        (true, end) => Some([a, end.unwrap_or(b)]),
        (false, start) => Some([start?, b]),
    }
}

impl Area {
    fn margin(&self, side: usize, vertex: &Vertex) -> f64 {
        let [x, y] = vertex.point();
        [x - self.left, self.right - x, y - self.top, self.bottom - y][side]
    }

    pub fn holds(&self, point: Point) -> bool {
        (0..4).all(|side| self.margin(side, &Vertex::flat(point)) >= 0.0)
    }

    pub fn polygon_part(&self, corners: Vec<Vertex>) -> Vec<Vertex> {
        (0..4).fold(corners, |corners, side| polygon_part(corners, |vertex| self.margin(side, vertex)))
    }

    pub fn segment_part(&self, ends: [Vertex; 2]) -> Option<[Vertex; 2]> {
        (0..4).try_fold(ends, |ends, side| segment_part(ends, |vertex| self.margin(side, vertex)))
    }
}
