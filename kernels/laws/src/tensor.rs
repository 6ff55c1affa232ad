//! Symmetric tensors, over plain or dual numbers.

use std::f64::consts::SQRT_2;
use std::ops::{Add, Mul, Sub};

use num_dual::{DualNum, DualSVec64};

/// A number that carries its derivatives with respect to the six components of the strain increment.
pub type Dual = DualSVec64<6>;

/// `f64` or [`Dual`]: equations written over it give their own tangent.
pub trait Scalar: DualNum<Primitive = f64> + Copy {
    fn value(self) -> f64;
}

impl Scalar for f64 {
    #[inline]
    fn value(self) -> f64 {
        self
    }
}

impl Scalar for Dual {
    #[inline]
    fn value(self) -> f64 {
        self.re
    }
}

/// Mandel's form: xx, yy, zz, then √2 times xy, xz, yz. The double contraction is then a plain scalar product.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tensor<S = f64>(pub [S; 6]);

/// What multiplies each tensor component in Mandel's form.
pub(crate) const MANDEL: [f64; 6] = [1.0, 1.0, 1.0, SQRT_2, SQRT_2, SQRT_2];

impl Tensor {
    pub const IDENTITY: Self = Self([1.0, 1.0, 1.0, 0.0, 0.0, 0.0]);

    /// From tensor components, as stresses are given. Those that are left out are zero.
    #[inline]
    pub fn from_stress(components: &[f64]) -> Self {
        Self::from_fn(|i| components.get(i).map_or(0.0, |x| x * MANDEL[i]))
    }

    /// From components with engineering shears.
    #[inline]
    pub fn from_strain(components: &[f64]) -> Self {
        Self::from_fn(|i| components.get(i).map_or(0.0, |x| x / MANDEL[i]))
    }

    #[inline]
    pub fn to_stress(self) -> [f64; 6] {
        std::array::from_fn(|i| self.0[i] / MANDEL[i])
    }

    #[inline]
    pub fn to_strain(self) -> [f64; 6] {
        std::array::from_fn(|i| self.0[i] * MANDEL[i])
    }

    /// As a constant among other numbers.
    #[inline]
    pub fn lifted<S: Scalar>(self) -> Tensor<S> {
        Tensor(self.0.map(S::from))
    }

    /// As the variable that derivatives are taken with respect to.
    pub fn seeded(self) -> Tensor<Dual> {
        Tensor::from_fn(|i| Dual::from_re(self.0[i]).derivative(i))
    }
}

impl<S: Scalar> Tensor<S> {
    #[inline]
    pub fn from_fn(component: impl FnMut(usize) -> S) -> Self {
        Self(std::array::from_fn(component))
    }

    /// From six numbers that are already in Mandel's form.
    #[inline]
    pub fn read(numbers: &[S]) -> Self {
        Self::from_fn(|i| numbers[i])
    }

    #[inline]
    pub fn write(self, numbers: &mut [S]) {
        numbers[..6].copy_from_slice(&self.0);
    }

    #[inline]
    pub fn value(self) -> Tensor {
        Tensor(self.0.map(S::value))
    }

    #[inline]
    pub fn trace(self) -> S {
        self.0[0] + self.0[1] + self.0[2]
    }

    #[inline]
    pub fn deviator(self) -> Self {
        let mean = self.trace() / 3.0;
        Self::from_fn(|i| if i < 3 { self.0[i] - mean } else { self.0[i] })
    }

    #[inline]
    pub fn dot(self, other: Self) -> S {
        (1..6).fold(self.0[0] * other.0[0], |sum, i| sum + self.0[i] * other.0[i])
    }

    /// At zero, where the norm has no derivative, it is given a zero one.
    #[inline]
    pub fn norm(self) -> S {
        let square = self.dot(self);
        if square.value() == 0.0 { S::from(0.0) } else { square.sqrt() }
    }

    /// The von Mises stress.
    #[inline]
    pub fn equivalent_stress(self) -> S {
        self.deviator().norm() * 1.5f64.sqrt()
    }

    #[inline]
    pub fn equivalent_strain(self) -> S {
        self.norm() * (2f64 / 3.0).sqrt()
    }

    #[inline]
    pub fn scaled(self, factor: S) -> Self {
        Self(self.0.map(|x| x * factor))
    }
}

impl<S: Scalar> Add for Tensor<S> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::from_fn(|i| self.0[i] + other.0[i])
    }
}

impl<S: Scalar> Sub for Tensor<S> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::from_fn(|i| self.0[i] - other.0[i])
    }
}

impl<S: Scalar> Mul<f64> for Tensor<S> {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self(self.0.map(|x| x * factor))
    }
}
