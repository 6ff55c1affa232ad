//! What a law asks of MATE, and how it reads the answer.

use std::ops::Bound;

use crate::LawError;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parameter {
    pub name: &'static str,
    pub meaning: &'static str,
    pub range: Range,
    pub need: Need,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Need {
    Required,
    Default(f64),
    /// It may be absent, and the law looks.
    Optional,
    /// An optional curve that is data in itself, and not the variation of a number.
    Curve,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range(pub Bound<f64>, pub Bound<f64>);

impl Range {
    pub const ANY: Self = Self(Bound::Unbounded, Bound::Unbounded);
    pub const POSITIVE: Self = Self(Bound::Excluded(0.0), Bound::Unbounded);
    pub const NON_NEGATIVE: Self = Self(Bound::Included(0.0), Bound::Unbounded);
    pub const POISSON: Self = Self(Bound::Excluded(-1.0), Bound::Included(0.5));

    #[inline]
    pub fn contains(self, value: f64) -> bool {
        std::ops::RangeBounds::contains(&(self.0, self.1), &value)
    }
}

impl std::fmt::Display for Range {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let words = |bound, included: &str, excluded: &str| match bound {
            Bound::Included(limit) => Some(format!("{included} {limit}")),
            Bound::Excluded(limit) => Some(format!("{excluded} {limit}")),
            Bound::Unbounded => None,
        };
        let limits: Vec<_> =
            words(self.0, "at least", "above").into_iter().chain(words(self.1, "at most", "below")).collect();
        formatter.write_str(&limits.join(" and "))
    }
}

impl Parameter {
    pub const fn required(name: &'static str, range: Range, meaning: &'static str) -> Self {
        Self { name, meaning, range, need: Need::Required }
    }

    pub const fn optional(name: &'static str, range: Range, meaning: &'static str) -> Self {
        Self { name, meaning, range, need: Need::Optional }
    }

    pub const fn curve(name: &'static str, meaning: &'static str) -> Self {
        Self { name, meaning, range: Range::ANY, need: Need::Curve }
    }

    pub const fn or(self, default: f64) -> Self {
        Self { need: Need::Default(default), ..self }
    }

    pub fn check(&self, value: f64) -> Result<(), LawError> {
        if self.range.contains(value) {
            return Ok(());
        }
        Err(LawError::Material(format!("{} ({}) is {value:?}, and must be {}", self.name, self.meaning, self.range)))
    }
}

/// The parameters at the points of a block, by their rank in the declaration. They are in range.
pub trait Material {
    fn is_uniform(&self) -> bool;
    fn number(&self, point: usize, rank: usize) -> Option<f64>;
    /// Rising abscissae, and their ordinates.
    fn curve(&self, point: usize, rank: usize) -> Option<(&[f64], &[f64])>;
}

/// The parameters of a law at one point.
#[derive(Clone, Copy)]
pub struct Constants<'a> {
    pub(crate) material: &'a dyn Material,
    pub(crate) point: usize,
    /// The elastic constants come before those of the law.
    pub(crate) first: usize,
}

impl<'a> Constants<'a> {
    /// A parameter that is required or has a default.
    pub fn number(self, rank: usize) -> f64 {
        self.material.number(self.point, self.first + rank).unwrap_or(f64::NAN)
    }

    pub fn curve(self, rank: usize) -> Option<(&'a [f64], &'a [f64])> {
        self.material.curve(self.point, self.first + rank)
    }
}

/// Declares a struct of numbers together with its `PARAMETERS`, and `read` to fill it.
#[macro_export]
macro_rules! parameters {
    ($(#[$attribute:meta])* pub struct $law:ident {
        $($field:ident: $name:literal $range:ident $meaning:literal $(= $default:literal)?,)*
    }) => {
        $(#[$attribute])*
        pub struct $law { $($field: f64),* }

        impl $law {
            const PARAMETERS: &[$crate::Parameter] =
                &[$($crate::Parameter::required($name, $crate::Range::$range, $meaning)$(.or($default))?),*];

            fn read(constants: $crate::Constants) -> Self {
                let [$($field),*] = std::array::from_fn(|rank| constants.number(rank));
                Self { $($field),* }
            }
        }
    };
}
