//! Interpolation in the reference cells.

use std::ops::{Add, Div, Mul, Sub};

use crate::vector::{add, add_scaled, scale, sub};
use crate::{CellKind, Shape, Vec3};

/// The value and the reference gradient of each node's function at the reference coordinates `at`.
///
/// A link gives half to each of its sides. Nodes at the centres of faces and cells get no weight.
pub fn shape_functions(kind: CellKind, at: Vec3) -> impl Iterator<Item = (f64, Vec3)> {
    let mut x = [0, 1, 2].map(|axis| Jet(at[axis], std::array::from_fn(|other| f64::from(other == axis))));
    if kind.shape() == Shape::Pyramid && (1.0 - at[2]).abs() < 1e-100 {
        // The functions are rational, with a limit at the apex.
        x[2].0 = 1.0 - f64::EPSILON;
    }
    let share = if kind.is_link() { 0.5 } else { 1.0 };
    kind.parents().iter().zip(kind.coordinates()).map(move |(parents, &node)| {
        let function = match kind.shape() {
            _ if parents.len() > 2 => Jet::from(0.0),
            Shape::Point => Jet::from(1.0),
            Shape::Segment | Shape::Quadrangle | Shape::Brick => serendipity(kind, node, x),
            Shape::Triangle | Shape::Tetrahedron => {
                simplex(kind.degree(), parents, barycentric(&x[..kind.dimension()]))
            }
            Shape::Prism => prism(kind.degree(), parents, node[2], x),
            Shape::Pyramid => pyramid(kind.degree(), parents, x),
            Shape::Polygon(sides) => {
                let slope = super::polygon::slope(sides, parents[0], at);
                Jet(1.0 / sides as f64 + crate::vector::dot(slope, at), slope)
            }
        } * share;
        (function.0, function.1)
    })
}

fn serendipity(kind: CellKind, node: Vec3, x: [Jet; 3]) -> Jet {
    let axes = 0..kind.dimension();
    let along = |axis: usize| match node[axis] {
        0.0 => Jet::from(1.0) - x[axis] * x[axis],
        side => (x[axis] * side + 1.0) * 0.5,
    };
    let product = axes.clone().fold(Jet::from(1.0), |product, axis| product * along(axis));
    if kind.degree() == 1 || axes.clone().any(|axis| node[axis] == 0.0) {
        return product;
    }
    product * axes.fold(Jet::from(1.0), |sum, axis| sum + x[axis] * node[axis] - 1.0)
}

fn barycentric(x: &[Jet]) -> [Jet; 4] {
    let first = x.iter().fold(Jet::from(1.0), |rest, &x| rest - x);
    [first, x[0], x[1], x.get(2).copied().unwrap_or(0.0.into())]
}

fn simplex(degree: usize, parents: &[usize], l: [Jet; 4]) -> Jet {
    match *parents {
        [a, b] => l[a] * l[b] * 4.0,
        _ if degree == 1 => l[parents[0]],
        _ => l[parents[0]] * (l[parents[0]] * 2.0 - 1.0),
    }
}

fn prism(degree: usize, parents: &[usize], level: f64, x: [Jet; 3]) -> Jet {
    let l = barycentric(&x[..2]);
    let own = l[parents[0] % 3];
    let (linear, bubble) = ((x[2] * level + 1.0) * 0.5, Jet::from(1.0) - x[2] * x[2]);
    match *parents {
        [_, _] if level == 0.0 => own * bubble,
        [_, other] => own * l[other % 3] * linear * 4.0,
        _ if degree == 1 => own * linear,
        _ => own * ((own * 2.0 - 1.0) * linear - bubble * 0.5),
    }
}

/// Bedrosian's rational functions (1992).
fn pyramid(degree: usize, parents: &[usize], [x, y, z]: [Jet; 3]) -> Jet {
    const APEX: usize = 4;
    if parents == [APEX] {
        return if degree == 1 { z } else { z * (z * 2.0 - 1.0) };
    }
    // Quarter turns bring the node's corner onto the first one.
    let (x, y) = (0..parents[0]).fold((x, y), |(x, y), _| (y, x * -1.0));
    let t = Jet::from(1.0) - z;
    let linear = ((t + x) * (t + x) - y * y) / (t * 4.0);
    match *parents {
        [_, APEX] => linear * z * 4.0,
        [_, _] => (t + x - y) * (t + x + y) * (t - x + y) / (t * 2.0),
        _ if degree == 1 => linear,
        _ => linear * (x * 2.0 - 1.0),
    }
}

/// A value and its gradient.
#[derive(Clone, Copy)]
struct Jet(f64, Vec3);

impl From<f64> for Jet {
    fn from(value: f64) -> Self {
        Self(value, [0.0; 3])
    }
}

macro_rules! jet_operator {
    ($trait:ident $method:ident |$a:ident, $b:ident| $body:expr) => {
        impl<T: Into<Jet>> $trait<T> for Jet {
            type Output = Jet;
            fn $method(self, other: T) -> Jet {
                let ($a, $b): (Jet, Jet) = (self, other.into());
                $body
            }
        }
    };
}

jet_operator!(Add add |a, b| Jet(a.0 + b.0, add(a.1, b.1)));
jet_operator!(Sub sub |a, b| Jet(a.0 - b.0, sub(a.1, b.1)));
jet_operator!(Mul mul |a, b| Jet(a.0 * b.0, add_scaled(scale(a.1, b.0), a.0, b.1)));
jet_operator!(Div div |a, b| Jet(a.0 / b.0, scale(add_scaled(a.1, -a.0 / b.0, b.1), 1.0 / b.0)));

#[cfg(test)]
mod tests {
    use super::*;

    fn plain_kinds() -> impl Iterator<Item = CellKind> {
        CellKind::ALL.iter().copied().filter(|kind| !kind.is_link() && !kind.has_centres())
    }

    #[test]
    fn each_function_is_one_at_its_node_and_zero_at_the_others() {
        for kind in plain_kinds() {
            for (node, &at) in kind.coordinates().iter().enumerate() {
                for (other, (value, _)) in shape_functions(kind, at).enumerate() {
                    assert!((value - f64::from(node == other)).abs() < 1e-14, "{kind} {node} {other}");
                }
            }
        }
    }

    #[test]
    fn polynomials_of_the_degree_are_reproduced_with_their_gradients() {
        for kind in plain_kinds() {
            let at: Vec3 =
                std::array::from_fn(|axis| if axis < kind.dimension() { [0.21, 0.13, 0.37][axis] } else { 0.0 });
            let slope = [2.0, -3.0, 5.0];
            let linear = |x: Vec3| 1.0 + crate::vector::dot(slope, x);
            let power = kind.degree() as i32;
            let (mut value, mut gradient) = (0.0, [0.0; 3]);
            for ((n, dn), &node) in shape_functions(kind, at).zip(kind.coordinates()) {
                value += n * linear(node).powi(power);
                gradient = add_scaled(gradient, linear(node).powi(power), dn);
            }
            assert!((value - linear(at).powi(power)).abs() < 1e-12, "{kind}");
            for axis in 0..kind.dimension() {
                let exact = f64::from(power) * linear(at).powi(power - 1) * slope[axis];
                assert!((gradient[axis] - exact).abs() < 1e-12, "{kind}");
            }
        }
    }
}
