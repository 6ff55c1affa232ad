//! Principal values and directions of a symmetric tensor.

use crate::{Matrix6, Tensor};

impl Tensor {
    /// The principal values, falling, each with its unit direction. By Jacobi's rotations, which hold at repeated values.
    pub fn principal(self) -> [(f64, [f64; 3]); 3] {
        let [xx, yy, zz, xy, xz, yz] = self.to_stress();
        let mut matrix = [[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]];
        let mut directions = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
        let negligible = 1e-17 * self.norm();
        for (p, q) in [(0, 1), (0, 2), (1, 2)].into_iter().cycle().take(30) {
            if matrix[p][q].abs() > negligible {
                let (sin, cos) = (0.5 * (2.0 * matrix[p][q] / (matrix[p][p] - matrix[q][q])).atan()).sin_cos();
                let turn = |values: &mut [f64; 3]| {
                    (values[p], values[q]) = (cos * values[p] + sin * values[q], cos * values[q] - sin * values[p])
                };
                matrix.iter_mut().chain(&mut directions).for_each(turn);
                matrix = std::array::from_fn(|i| std::array::from_fn(|j| matrix[j][i]));
                matrix.iter_mut().for_each(turn);
                (matrix[p][q], matrix[q][p]) = (0.0, 0.0);
            }
        }
        let mut pairs: [_; 3] = std::array::from_fn(|k| (matrix[k][k], directions.map(|row| row[k])));
        pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
        pairs
    }

    /// The tensor with the same directions, and a function of each principal value.
    pub fn mapped(self, function: impl Fn(f64) -> f64) -> Self {
        let pairs = self.principal();
        let axes = std::array::from_fn(|i| pairs.map(|(_, direction)| direction[i]));
        Matrix6::congruence(axes).apply(Self::from_stress(&pairs.map(|(value, _)| function(value))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tensor_is_rebuilt_from_its_principal_values() {
        for components in [[2.0, 2.0, 2.0, 1.0, 1.0, 1.0], [1.0, -4.0, 3.0, 0.5, -2.0, 7.0], [0.0; 6]] {
            let tensor = Tensor::from_stress(&components);
            assert!((tensor.mapped(|value| value) - tensor).norm() < 1e-13);
        }
        let values = Tensor::from_stress(&[2.0, 2.0, 2.0, 1.0, 1.0, 1.0]).principal().map(|pair| pair.0);
        assert!(values.iter().zip([4.0, 1.0, 1.0]).all(|(value, exact)| (value - exact).abs() < 1e-14));
    }
}
