//! Exact tests and measures of shape for tetrahedra.

use gibi_mesh::Vec3;
use gibi_mesh::vector::{add, add_scaled, cross, dot, scale, sub};
use robust::Coord3D;

pub(super) type Tet = [usize; 4];
pub(super) type Face = [usize; 3];

/// Each edge as the start of an even permutation of the slots.
pub(super) const EDGES: [[usize; 4]; 6] =
    [[0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2], [1, 2, 0, 3], [1, 3, 2, 0], [2, 3, 0, 1]];

/// The face opposite a slot, with its normal towards that vertex.
pub(super) fn face(tet: Tet, slot: usize) -> Face {
    [[1, 3, 2], [2, 3, 0], [0, 3, 1], [0, 1, 2]][slot].map(|own| tet[own])
}

pub(super) fn sides([a, b, c]: Face) -> [[usize; 2]; 3] {
    [[a, b], [b, c], [c, a]]
}

pub(super) fn sorted<const N: usize>(mut vertices: [usize; N]) -> [usize; N] {
    vertices.sort_unstable();
    vertices
}

fn coordinates([x, y, z]: Vec3) -> Coord3D<f64> {
    Coord3D { x, y, z }
}

/// Six times the volume, with an exact sign: positive if the point is on the side of the normal.
pub(super) fn side([a, b, c]: [Vec3; 3], point: Vec3) -> f64 {
    robust::orient3d(coordinates(b), coordinates(a), coordinates(c), coordinates(point))
}

pub(super) fn is_in_sphere(tet: [Vec3; 4], point: Vec3) -> bool {
    let [a, b, c, d] = tet.map(coordinates);
    robust::insphere(b, a, c, d, coordinates(point)) > 0.0
}

/// Whether a segment passes through a triangle with which it shares no vertex.
pub(super) fn pierces(points: &[Vec3], segment: [usize; 2], triangle: Face) -> bool {
    if segment.iter().any(|end| triangle.contains(end)) {
        return false;
    }
    let ([p, q], [a, b, c]) = (segment.map(|vertex| points[vertex]), triangle.map(|vertex| points[vertex]));
    let turn = |from, to| side([p, q, from], to) > 0.0;
    (side([a, b, c], p) > 0.0) != (side([a, b, c], q) > 0.0) && turn(a, b) == turn(b, c) && turn(b, c) == turn(c, a)
}

/// Twice the vector area.
pub(super) fn normal([a, b, c]: [Vec3; 3]) -> Vec3 {
    cross(sub(b, a), sub(c, a))
}

fn squared_lengths(tet: [Vec3; 4]) -> f64 {
    EDGES.iter().map(|edge| sub(tet[edge[0]], tet[edge[1]])).map(|vector| dot(vector, vector)).sum()
}

/// The volume over the cube of the quadratic mean of the edges: 1 if regular, 0 if flat, negative if inside out.
pub(super) fn quality(tet @ [a, b, c, d]: [Vec3; 4]) -> f64 {
    let mean_square = squared_lengths(tet) / 6.0;
    std::f64::consts::SQRT_2 * dot(normal([a, b, c]), sub(d, a)) / (mean_square * mean_square.sqrt())
}

/// The derivative of [`quality`] along the last vertex.
pub(super) fn quality_gradient(tet @ [a, b, c, d]: [Vec3; 4]) -> Vec3 {
    let squares = squared_lengths(tet);
    let of_volume = scale(normal([a, b, c]), std::f64::consts::SQRT_2 / (squares / 6.0 * (squares / 6.0).sqrt()));
    add_scaled(of_volume, -3.0 * quality(tet) / squares, sub(scale(d, 3.0), add(add(a, b), c)))
}

pub(super) fn circumcentre([origin, rest @ ..]: [Vec3; 4]) -> Vec3 {
    let [a, b, c] = rest.map(|point| sub(point, origin));
    let terms = [(a, b, c), (b, c, a), (c, a, b)].map(|(own, next, last)| scale(cross(next, last), dot(own, own)));
    add_scaled(origin, 0.5 / dot(a, cross(b, c)), terms.into_iter().fold([0.0; 3], add))
}

/// A seeded sequence (SplitMix64), so that a mesh is the same at every run.
pub(super) struct Dice(pub u64);

impl Dice {
    /// Uniform in [0, 1).
    pub fn real(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) >> 11) as f64 / (1u64 << 53) as f64
    }

    pub fn below(&mut self, count: usize) -> usize {
        (self.real() * count as f64) as usize
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).rev().for_each(|rank| items.swap(rank, self.below(rank + 1)));
    }

    pub fn shaken(&mut self, point: Vec3, amplitude: f64) -> Vec3 {
        point.map(|x| x + amplitude * (self.real() - 0.5))
    }
}
