//! Polygons of five to eight sides. The reference is regular, and is a fan of triangles round its centre.
//!
//! A function is linear on each triangle, and at the centre it is the mean of its nodal values. So linear fields are
//! exact, neighbours conform, and simple rules integrate exactly.

use std::f64::consts::TAU;
use std::sync::LazyLock;

use crate::vector::{add_scaled, norm, scale};
use crate::{CellKind, Vec3};

pub const MOST_SIDES: usize = 8;

pub(super) fn corners(sides: usize) -> &'static [Vec3] {
    static CORNERS: LazyLock<Vec<Vec<Vec3>>> = LazyLock::new(|| {
        let corner = |angle: f64| [angle.cos(), angle.sin(), 0.0];
        (0..=MOST_SIDES)
            .map(|sides| (0..sides).map(|rank| corner(TAU * rank as f64 / sides as f64)).collect())
            .collect()
    });
    &CORNERS[sides]
}

pub(super) fn area(sides: usize) -> f64 {
    sides as f64 * (TAU / sides as f64).sin() / 2.0
}

/// The first corner of the triangle that holds a point, and the gradients of the weights of that corner and the next.
fn sector(sides: usize, at: Vec3) -> (usize, [Vec3; 2]) {
    let first = (at[1].atan2(at[0]).rem_euclid(TAU) / TAU * sides as f64) as usize % sides;
    let [a, b] = [first, first + 1].map(|rank| corners(sides)[rank % sides]);
    let determinant = a[0] * b[1] - a[1] * b[0];
    (first, [[b[1], -b[0], 0.0], [-a[1], a[0], 0.0]].map(|normal| scale(normal, 1.0 / determinant)))
}

/// The gradient of the function of a corner. At the centre, where the triangles meet, it is their mean.
pub(super) fn slope(sides: usize, corner: usize, at: Vec3) -> Vec3 {
    if norm(at) < 1e-12 {
        return scale(corners(sides)[corner], 2.0 / sides as f64);
    }
    let (first, slopes) = sector(sides, at);
    let share = |next: usize| f64::from(corner == (first + next) % sides) - 1.0 / sides as f64;
    add_scaled(scale(slopes[0], share(0)), share(1), slopes[1])
}

/// Zero at the centre of the reference polygon, and one on its border.
pub fn relative_radius(sides: usize, at: Vec3) -> f64 {
    sector(sides, at).1.iter().map(|slope| slope[0] * at[0] + slope[1] * at[1]).sum()
}

/// Three inner points in each triangle.
pub(super) fn fan_points(sides: usize, triangle: &[(Vec3, f64)]) -> Vec<(Vec3, f64)> {
    let in_sector = |rank: usize| {
        let [a, b] = [rank, rank + 1].map(|rank| corners(sides)[rank % sides]);
        let size = 2.0 * area(sides) / sides as f64;
        triangle.iter().map(move |&([u, v, _], weight)| (add_scaled(scale(a, u), v, b), weight * size))
    };
    (0..sides).flat_map(in_sector).collect()
}

impl CellKind {
    /// The linear cell that has this many sides.
    pub fn polygon(sides: usize) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|kind| kind.dimension() == 2 && kind.degree() == 1 && kind.edges().len() == sides)
    }

    /// Whether the cell has more than four sides.
    pub fn is_polygon(self) -> bool {
        matches!(self.shape(), crate::Shape::Polygon(_))
    }
}
