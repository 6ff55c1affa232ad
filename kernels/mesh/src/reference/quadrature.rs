//! Quadrature rules. The order of their points is visible to decks, through EXTR.

use crate::vector::mean;
use crate::{CellKind, Shape, Vec3};

/// A letter gives the shape: Line, Triangle, Quadrangle, Hexahedron, Wedge, tEtrahedron, pYramid.
/// The number is the count of points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rule {
    /// The nodes of the cell, each weighing the integral of its shape function.
    Nodes,
    Centre,
    L2,
    L3,
    L4,
    /// The middles of the edges.
    T3m,
    /// Three inner points.
    T3i,
    T4,
    T7,
    /// T7 from its centroid, for heat.
    T7c,
    Q4,
    Q9,
    Q16,
    H8,
    H27,
    /// H27 with each level going round like the nodes, for heat.
    H27r,
    W6,
    /// The middles of the edges of the triangle on two levels, for heat.
    W6m,
    W8,
    W12,
    W21,
    /// W21 with each level from its centroid, for heat.
    W21c,
    E4,
    E5,
    E15,
    Y5,
    Y10,
    Y17,
    /// Three points in each triangle of a polygon.
    Fan,
}

type Weighted = Vec<(Vec3, f64)>;

const SIXTH: f64 = 1.0 / 6.0;

impl Rule {
    /// A rule that integrates the product of two quadratic functions.
    pub fn accurate(shape: Shape) -> Self {
        match shape {
            Shape::Point => Self::Centre,
            Shape::Segment => Self::L3,
            Shape::Triangle => Self::T7,
            Shape::Quadrangle => Self::Q9,
            Shape::Brick => Self::H27,
            Shape::Prism => Self::W21,
            Shape::Tetrahedron => Self::E15,
            Shape::Pyramid => Self::Y17,
            Shape::Polygon(_) => Self::Fan,
        }
    }

    pub(super) fn points(self, kind: CellKind) -> Weighted {
        let inner_triangle =
            || equal(SIXTH, &[[SIXTH, SIXTH, 0.0], [4.0 * SIXTH, SIXTH, 0.0], [SIXTH, 4.0 * SIXTH, 0.0]]);
        match self {
            Self::Nodes => nodes(kind),
            Self::Centre => vec![centre(kind.shape())],
            Self::L2 => line(2),
            Self::L3 => line(3),
            Self::L4 => line(4),
            Self::T3m => equal(SIXTH, &[[0.5, 0.0, 0.0], [0.0, 0.5, 0.0], [0.5, 0.5, 0.0]]),
            Self::T3i => reordered(inner_triangle(), &[0, 2, 1]),
            Self::T4 => triangle_4(),
            Self::T7 => triangle_7(),
            Self::T7c => reordered(triangle_7(), &[6, 5, 3, 4, 1, 2, 0]),
            Self::Q4 => equal(1.0, &square(1.0 / 3f64.sqrt(), 0.0)),
            Self::Q9 => stacked(line(3), 1, 3),
            Self::Q16 => stacked(line(4), 1, 4),
            Self::H8 => stacked(Self::Q4.points(kind), 2, 2),
            Self::H27 => stacked(Self::Q9.points(kind), 2, 3),
            Self::H27r => stacked(reordered(Self::Q9.points(kind), &[0, 1, 2, 5, 8, 7, 6, 3, 4]), 2, 3),
            Self::W6m => stacked(reordered(Self::T3m.points(kind), &[0, 2, 1]), 2, 2),
            Self::W21c => stacked(reordered(triangle_7(), &[6, 4, 5, 3, 0, 1, 2]), 2, 3),
            Self::W6 => stacked(inner_triangle(), 2, 2),
            Self::W8 => stacked(triangle_4(), 2, 2),
            Self::W12 => stacked(triangle_4(), 2, 3),
            Self::W21 => stacked(triangle_7(), 2, 3),
            Self::E4 => equal(1.0 / 24.0, &tetrahedron_orbit((5.0 - 5f64.sqrt()) / 20.0)),
            Self::E5 => {
                let [a, b, c, d] = tetrahedron_orbit(SIXTH);
                [equal(-2.0 / 15.0, &[[0.25; 3]]), equal(3.0 / 40.0, &[a, d, c, b])].concat()
            }
            Self::E15 => tetrahedron_15(),
            Self::Y5 => {
                let (low, high) = (0.25 - 15f64.sqrt() / 40.0, 0.25 + 15f64.sqrt() / 10.0);
                let points = [[0.5, 0.0, low], [0.0, 0.5, low], [-0.5, 0.0, low], [0.0, -0.5, low], [0.0, 0.0, high]];
                equal(2.0 / 15.0, &points)
            }
            Self::Y10 => pyramid_10(),
            Self::Y17 => pyramid_17(),
            Self::Fan => super::polygon::fan_points(kind.node_count(), &inner_triangle()),
        }
    }
}

fn equal(weight: f64, points: &[Vec3]) -> Weighted {
    points.iter().map(|&point| (point, weight)).collect()
}

fn reordered(points: Weighted, ranks: &[usize]) -> Weighted {
    ranks.iter().map(|&rank| points[rank]).collect()
}

fn nodes(kind: CellKind) -> Weighted {
    let mut points = equal(0.0, kind.coordinates());
    for (at, weight) in Rule::accurate(kind.shape()).points(kind) {
        for (point, (value, _)) in points.iter_mut().zip(crate::shape_functions(kind, at)) {
            point.1 += weight * value;
        }
    }
    points
}

fn centre(shape: Shape) -> (Vec3, f64) {
    let volume = match shape {
        Shape::Pyramid => return ([0.0, 0.0, 0.25], 2.0 / 3.0),
        Shape::Point | Shape::Prism => 1.0,
        Shape::Segment => 2.0,
        Shape::Triangle => 0.5,
        Shape::Quadrangle => 4.0,
        Shape::Brick => 8.0,
        Shape::Tetrahedron => SIXTH,
        Shape::Polygon(sides) => super::polygon::area(sides),
    };
    (mean(shape.corners().iter().copied()), volume)
}

/// Gauss-Legendre with 2, 3 or 4 points.
fn line(count: usize) -> Weighted {
    let root = |sign: f64| ((3.0 + sign * 2.0 * 1.2f64.sqrt()) / 7.0).sqrt();
    let weight = |sign: f64| (18.0 - sign * 30f64.sqrt()) / 36.0;
    let points = match count {
        2 => vec![(-1.0 / 3f64.sqrt(), 1.0), (1.0 / 3f64.sqrt(), 1.0)],
        3 => vec![(-0.6f64.sqrt(), 5.0 / 9.0), (0.0, 8.0 / 9.0), (0.6f64.sqrt(), 5.0 / 9.0)],
        _ => vec![
            (-root(1.0), weight(1.0)),
            (-root(-1.0), weight(-1.0)),
            (root(-1.0), weight(-1.0)),
            (root(1.0), weight(1.0)),
        ],
    };
    points.into_iter().map(|(x, weight)| ([x, 0.0, 0.0], weight)).collect()
}

/// One copy of `layer` at each Gauss point along `axis`.
fn stacked(layer: Weighted, axis: usize, levels: usize) -> Weighted {
    let mut points = Vec::new();
    for ([level, ..], level_weight) in line(levels) {
        for &(mut at, weight) in &layer {
            at[axis] = level;
            points.push((at, weight * level_weight));
        }
    }
    points
}

fn square(a: f64, z: f64) -> [Vec3; 4] {
    [[-a, -a, z], [a, -a, z], [a, a, z], [-a, a, z]]
}

fn cross(a: f64, z: f64) -> [Vec3; 4] {
    [[a, 0.0, z], [-a, 0.0, z], [0.0, a, z], [0.0, -a, z]]
}

fn triangle_4() -> Weighted {
    let outer = [[0.2, 0.2, 0.0], [0.6, 0.2, 0.0], [0.2, 0.6, 0.0]];
    [equal(-27.0 / 96.0, &[[1.0 / 3.0, 1.0 / 3.0, 0.0]]), equal(25.0 / 96.0, &outer)].concat()
}

fn triangle_7() -> Weighted {
    let root = 15f64.sqrt();
    let (a, b) = ((6.0 + root) / 21.0, (6.0 - root) / 21.0);
    [
        equal((155.0 - root) / 2400.0, &[[b, b, 0.0], [1.0 - 2.0 * b, b, 0.0], [b, 1.0 - 2.0 * b, 0.0]]),
        equal((155.0 + root) / 2400.0, &[[a, 1.0 - 2.0 * a, 0.0], [a, a, 0.0], [1.0 - 2.0 * a, a, 0.0]]),
        equal(9.0 / 80.0, &[[1.0 / 3.0, 1.0 / 3.0, 0.0]]),
    ]
    .concat()
}

fn tetrahedron_orbit(a: f64) -> [Vec3; 4] {
    let b = 1.0 - 3.0 * a;
    [[a, a, a], [b, a, a], [a, b, a], [a, a, b]]
}

/// Stroud's rule of degree 5.
fn tetrahedron_15() -> Weighted {
    let root = 15f64.sqrt();
    let (c, d) = ((5.0 - root) / 20.0, (5.0 + root) / 20.0);
    [
        equal(8.0 / 405.0, &[[0.25; 3]]),
        equal((2665.0 - 14.0 * root) / 226800.0, &tetrahedron_orbit((7.0 + root) / 34.0)),
        equal((2665.0 + 14.0 * root) / 226800.0, &tetrahedron_orbit((7.0 - root) / 34.0)),
        equal(5.0 / 567.0, &[[d, c, c], [c, d, c], [c, c, d], [c, d, d], [d, c, d], [d, d, c]]),
    ]
    .concat()
}

/// Kubatko and others (2013).
fn pyramid_10() -> Weighted {
    [
        equal(0.0423460604458543, &cross(-0.657966997126504, 0.0392482838983)),
        equal(0.137922268386707, &[[0.0, 0.0, 0.125136953099453]]),
        equal(0.0708830585953249, &square(0.325290778196273, 0.322384149572397)),
        equal(0.0758279221152466, &[[0.0, 0.0, 0.677232788884159]]),
    ]
    .concat()
}

fn pyramid_17() -> Weighted {
    [
        equal(0.0576400632904598, &square(0.3196022296916385, 0.0634862039888108)),
        equal(0.0181053421609235, &cross(0.7980415331554783, 0.0954161323042548)),
        equal(0.0639133011727061, &square(0.2341903767177774, 0.3174282137715947)),
        equal(0.015347293026966, &cross(0.4433429394393417, 0.4914145363689955)),
        equal(0.0466426680624461, &[[0.0, 0.0, 0.7246590783754809]]),
    ]
    .concat()
}

#[cfg(test)]
mod tests {
    use super::Rule::*;
    use super::*;

    fn factorial(n: i32) -> f64 {
        (1..=n).map(f64::from).product()
    }

    /// The integral of x^i z^k over the reference cell.
    fn exact(shape: Shape, i: i32, k: i32) -> f64 {
        let interval = |n: i32| if n % 2 == 0 { 2.0 / f64::from(n + 1) } else { 0.0 };
        let triangle = factorial(i) / factorial(i + 2);
        match shape {
            Shape::Point | Shape::Polygon(_) => f64::NAN,
            Shape::Segment => interval(i),
            Shape::Quadrangle => 2.0 * interval(i),
            Shape::Brick => 2.0 * interval(i) * interval(k),
            Shape::Triangle => triangle,
            Shape::Prism => triangle * interval(k),
            Shape::Tetrahedron => factorial(i) * factorial(k) / factorial(i + k + 3),
            Shape::Pyramid => f64::from(i % 2 == 0) * 4.0 * factorial(i) * factorial(k) / factorial(i + k + 3),
        }
    }

    #[test]
    fn every_rule_has_its_degree() {
        let rules: [(Shape, &[(Rule, i32)]); 7] = [
            (Shape::Segment, &[(L2, 3), (L3, 5), (L4, 7)]),
            (Shape::Triangle, &[(T3m, 2), (T3i, 2), (T4, 3), (T7, 5), (T7c, 5)]),
            (Shape::Quadrangle, &[(Q4, 3), (Q9, 5), (Q16, 7)]),
            (Shape::Brick, &[(H8, 3), (H27, 5), (H27r, 5)]),
            (Shape::Prism, &[(W6, 2), (W8, 3), (W12, 3), (W21, 5), (W6m, 2), (W21c, 5)]),
            (Shape::Tetrahedron, &[(E4, 2), (E5, 3), (E15, 5)]),
            (Shape::Pyramid, &[(Y5, 2), (Y10, 4), (Y17, 5)]),
        ];
        for (shape, rules) in rules {
            for &(rule, degree) in rules.iter().chain(&[(Centre, 1), (Nodes, 2)]) {
                for (i, k) in (0..=degree).flat_map(|i| (0..=degree - i).map(move |k| (i, k))) {
                    let points = rule.points(CellKind::of(shape, 2));
                    let sum: f64 = points.iter().map(|([x, _, z], weight)| weight * x.powi(i) * z.powi(k)).sum();
                    let absent_axis = k > 0 && shape.dimension() < 3;
                    assert!(absent_axis || (sum - exact(shape, i, k)).abs() < 1e-11, "{shape:?} {rule:?} {i} {k}");
                }
            }
        }
    }
}
