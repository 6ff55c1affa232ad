//! Functions applied number by number. One call through `dyn` runs a whole vector loop.

use crate::{MeshError, Name};

pub trait Unary: Sync {
    fn at(&self, x: f64) -> f64;
    fn over(&self, values: &[f64]) -> Vec<f64>;
}

impl<F: Fn(f64) -> f64 + Sync> Unary for F {
    fn at(&self, x: f64) -> f64 {
        self(x)
    }

    fn over(&self, values: &[f64]) -> Vec<f64> {
        values.iter().map(|&x| self(x)).collect()
    }
}

pub trait Binary: Sync {
    fn at(&self, x: f64, y: f64) -> f64;
    /// The two sides are equally long, or one holds a single number that meets all of the other.
    fn over(&self, left: &[f64], right: &[f64]) -> Vec<f64>;
}

impl<F: Fn(f64, f64) -> f64 + Sync> Binary for F {
    fn at(&self, x: f64, y: f64) -> f64 {
        self(x, y)
    }

    fn over(&self, left: &[f64], right: &[f64]) -> Vec<f64> {
        match (left, right) {
            (_, &[y]) => left.iter().map(|&x| self(x, y)).collect(),
            (&[x], _) => right.iter().map(|&y| self(x, y)).collect(),
            _ => left.iter().zip(right).map(|(&x, &y)| self(x, y)).collect(),
        }
    }
}

/// A function of two numbers, one of which is fixed.
pub enum Fixed<'a> {
    Left(f64, &'a dyn Binary),
    Right(&'a dyn Binary, f64),
}

impl Unary for Fixed<'_> {
    fn at(&self, value: f64) -> f64 {
        match *self {
            Self::Left(x, function) => function.at(x, value),
            Self::Right(function, y) => function.at(value, y),
        }
    }

    fn over(&self, values: &[f64]) -> Vec<f64> {
        match *self {
            Self::Left(x, function) => function.over(&[x], values),
            Self::Right(function, y) => function.over(values, &[y]),
        }
    }
}

pub static SUM: &dyn Binary = &|x: f64, y: f64| x + y;
pub static DIFFERENCE: &dyn Binary = &|x: f64, y: f64| x - y;
pub static PRODUCT: &dyn Binary = &|x: f64, y: f64| x * y;
pub static QUOTIENT: &dyn Binary = &|x: f64, y: f64| x / y;
pub static POWER: &dyn Binary = &|x: f64, y: f64| if y == 2.0 { x * x } else { x.powf(y) };
pub static GREATER: &dyn Binary = &f64::max;
pub static LESSER: &dyn Binary = &f64::min;
/// The angle of the point (x, y), in degrees.
pub static ANGLE: &dyn Binary = &|y: f64, x: f64| (y + 0.0).atan2(x + 0.0).to_degrees();

pub static ABS: &dyn Unary = &f64::abs;
pub static SIGN: &dyn Unary = &|x: f64| if x < 0.0 { -1.0 } else { 1.0 };
pub static SIN: &dyn Unary = &|degrees: f64| degrees.to_radians().sin();
pub static COS: &dyn Unary = &|degrees: f64| degrees.to_radians().cos();
pub static TAN: &dyn Unary = &|degrees: f64| degrees.to_radians().tan();
pub static ASIN: &dyn Unary = &|x: f64| x.asin().to_degrees();
pub static ACOS: &dyn Unary = &|x: f64| x.acos().to_degrees();
pub static ATAN: &dyn Unary = &|x: f64| x.atan().to_degrees();
pub static EXP: &dyn Unary = &f64::exp;
pub static LOG: &dyn Unary = &f64::ln;
pub static SINH: &dyn Unary = &f64::sinh;
pub static COSH: &dyn Unary = &f64::cosh;
pub static TANH: &dyn Unary = &f64::tanh;
pub static ASINH: &dyn Unary = &f64::asinh;
pub static ACOSH: &dyn Unary = &f64::acosh;
pub static ATANH: &dyn Unary = &f64::atanh;
pub static ERF: &dyn Unary = &libm::erf;
pub static ERFC: &dyn Unary = &libm::erfc;

/// Which end of a range of numbers is looked for.
#[derive(Clone, Copy, Debug)]
pub struct Extremum {
    pub greatest: bool,
    pub absolute: bool,
}

impl Extremum {
    /// What a number counts as.
    pub fn measure(self, x: f64) -> f64 {
        if self.absolute { x.abs() } else { x }
    }

    /// The rank and the measure of the first extreme number.
    pub fn among(self, values: &[f64]) -> Option<(usize, f64)> {
        let measures = values.iter().map(|&x| self.measure(x)).enumerate();
        let beats = |x: f64, best: f64| if self.greatest { x > best } else { x < best };
        measures.reduce(|best, next| if beats(next.1, best.1) { next } else { best })
    }

    pub fn over<'a>(self, groups: impl IntoIterator<Item = &'a [f64]>) -> Option<f64> {
        let extremes: Vec<_> = groups.into_iter().filter_map(|values| Some(self.among(values)?.1)).collect();
        Some(self.among(&extremes)?.1)
    }
}

/// One term of a product of fields. Terms with the same result add up.
#[derive(Clone, Copy, Debug)]
pub struct Pairing {
    pub left: Name,
    pub right: Name,
    pub result: Name,
    pub weight: f64,
}

impl Pairing {
    pub fn new(left: Name, right: Name, result: Name) -> Self {
        Self { left, right, result, weight: 1.0 }
    }

    /// What goes with what when nothing is said: equal names, or a lone component with all those of the other side.
    pub fn implied(left: &[Name], right: &[Name]) -> Result<Vec<Self>, MeshError> {
        let within = |some: &[Name], all: &[Name]| some.iter().all(|name| all.contains(name));
        let from_left = |lone| right.iter().map(|&name| Self::new(lone, name, name)).collect();
        let from_right = |lone| left.iter().map(|&name| Self::new(name, lone, name)).collect();
        Ok(match (left, right) {
            ([], _) | (_, []) => Vec::new(),
            (_, &[Name::SCALAR]) => from_right(Name::SCALAR),
            (&[Name::SCALAR], _) => from_left(Name::SCALAR),
            _ if within(left, right) && within(right, left) => {
                left.iter().map(|&name| Self::new(name, name, name)).collect()
            }
            (_, &[lone]) if !left.contains(&lone) => from_right(lone),
            (&[lone], _) if !right.contains(&lone) => from_left(lone),
            _ => {
                let [left, right] = [left, right].map(|names| Name::listed(names.iter().copied()));
                return Err(MeshError::Unpaired { left, right });
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lone_component_meets_all_others_unless_it_is_one_of_them() {
        let [ux, uy, k] = Name::all(["UX", "UY", "K"]);
        let results = |left: &[Name], right: &[Name]| {
            Pairing::implied(left, right).ok().map(|terms| terms.iter().map(|term| term.result).collect::<Vec<_>>())
        };
        assert_eq!(results(&[Name::SCALAR], &[k]), Some(vec![k]));
        assert_eq!(results(&[k], &[ux, uy]), Some(vec![ux, uy]));
        assert_eq!(results(&[uy, ux], &[ux, uy]), Some(vec![uy, ux]));
        assert_eq!(results(&[ux], &[ux, uy]), None);
    }

    #[test]
    fn the_first_of_equal_extremes_wins() {
        assert_eq!(Extremum { greatest: true, absolute: true }.among(&[1.0, -3.0, 3.0]), Some((1, 3.0)));
    }
}
