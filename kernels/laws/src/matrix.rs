//! Linear maps between symmetric tensors.

use crate::tensor::MANDEL;
use crate::{Dual, Tensor};

/// In Mandel's form, like [`Tensor`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Matrix6(pub [[f64; 6]; 6]);

/// The two indices of each component.
const INDICES: [(usize, usize); 6] = [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)];

impl Matrix6 {
    #[inline]
    pub fn from_fn(entry: impl Fn(usize, usize) -> f64) -> Self {
        Self(std::array::from_fn(|i| std::array::from_fn(|j| entry(i, j))))
    }

    /// The derivatives of a tensor that was computed from a [seeded](Tensor::seeded) one.
    pub fn of_derivatives(tensor: Tensor<Dual>) -> Self {
        Self::from_fn(|i, j| tensor.0[i].eps.0.as_ref().map_or(0.0, |slopes| slopes[j]))
    }

    /// From a stiffness that takes engineering strains to stresses.
    #[inline]
    pub fn from_stiffness(entry: impl Fn(usize, usize) -> f64) -> Self {
        Self::from_fn(|i, j| entry(i, j) * (MANDEL[i] * MANDEL[j]))
    }

    /// An entry of the stiffness that takes engineering strains to stresses.
    #[inline]
    pub fn stiffness(&self, i: usize, j: usize) -> f64 {
        self.0[i][j] / (MANDEL[i] * MANDEL[j])
    }

    /// The map from a tensor `t` to `a t aᵀ`.
    pub fn congruence(a: [[f64; 3]; 3]) -> Self {
        Self::from_fn(|row, column| {
            let ((i, j), (k, l)) = (INDICES[row], INDICES[column]);
            MANDEL[row] * MANDEL[column] * (a[i][k] * a[j][l] + a[i][l] * a[j][k]) / 2.0
        })
    }

    /// The map from a tensor `t` to `s t + t s`.
    pub fn anticommutator(s: Tensor) -> Self {
        let [xx, yy, zz, xy, xz, yz] = s.to_stress();
        let s = [[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]];
        Self::from_fn(|row, column| {
            let ((i, j), (k, l)) = (INDICES[row], INDICES[column]);
            let term = |i: usize, j: usize, k: usize, l: usize| if j == l { s[i][k] } else { 0.0 };
            MANDEL[row] * MANDEL[column] * (term(i, j, k, l) + term(i, j, l, k) + term(j, i, k, l) + term(j, i, l, k))
                / 2.0
        })
    }

    #[inline]
    pub fn apply(&self, tensor: Tensor) -> Tensor {
        Tensor(self.0.map(|row| Tensor(row).dot(tensor)))
    }

    /// `map · self · mapᵀ`
    pub fn transformed(&self, map: &Matrix6) -> Self {
        let half = map.0.map(|row| self.apply(Tensor(row)));
        Self::from_fn(|i, j| Tensor(map.0[i]).dot(half[j]))
    }

    /// Exchanges the input and the output of one component. Doing so for all of them inverts the map.
    fn exchange(&mut self, k: usize) {
        let old = self.0;
        *self = Self::from_fn(|i, j| match (i == k, j == k) {
            (true, true) => 1.0 / old[k][k],
            (true, false) => -old[k][j] / old[k][k],
            (false, true) => old[i][k] / old[k][k],
            (false, false) => old[i][j] - old[i][k] * old[k][j] / old[k][k],
        });
    }

    fn restricted(&self, kept: impl Fn(usize) -> bool) -> Self {
        Self::from_fn(|i, j| if kept(i) && kept(j) { self.0[i][j] } else { 0.0 })
    }

    /// The inverse of the block of the `kept` components, with zeros round it, if that block is positive definite.
    pub fn inverse_on(&self, kept: [bool; 6]) -> Option<Self> {
        let mut inverse = *self;
        for k in (0..6).filter(|&k| kept[k]) {
            (inverse.0[k][k] > 1e-13 * self.0[k][k].abs()).then(|| inverse.exchange(k))?;
        }
        Some(inverse.restricted(|i| kept[i]))
    }

    /// The stiffness that is left when the stresses of the `free` components are held at zero.
    pub fn condensed(mut self, free: [bool; 6]) -> Self {
        for k in 0..6 {
            if free[k] && self.0[k][k] != 0.0 {
                self.exchange(k);
            }
        }
        self.restricted(|i| !free[i])
    }
}
