//! How a length is divided into cells.

use gibi_mesh::check_size;

use crate::error::{MesherError, Result};

/// A request for a division. What it leaves open comes from the densities of the ends.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spacing {
    /// Positive for equal cells, negative for graded ones, zero to let the densities decide.
    pub count: i64,
    pub first: Option<f64>,
    pub last: Option<f64>,
}

/// Where the cells end, from 0 to 1, and the densities that new nodes blend.
#[derive(Clone, Debug)]
pub(crate) struct Division {
    pub fractions: Vec<f64>,
    pub densities: [f64; 2],
}

impl Spacing {
    pub fn equal(count: i64) -> Self {
        Self { count, ..Self::default() }
    }

    pub(crate) fn divide(&self, length: f64, densities: [f64; 2]) -> Result<Division> {
        if self.count > 0 {
            let count = check_size(self.count as f64)?;
            return Ok(Division::equal(count, length / count as f64));
        }
        let (first, last) = (self.first.unwrap_or(densities[0]), self.last.unwrap_or(densities[1]));
        if first <= 0.0 || last <= 0.0 {
            return Err(MesherError::NoDensity);
        }
        if length == 0.0 {
            return Err(MesherError::Degenerate("the length to divide is zero"));
        }
        // The ratio q of successive cells solves √q − 1/√q = (last − first)/length.
        let log_ratio = 2.0 * ((last - first) / length / 2.0).asinh();
        let is_uniform = log_ratio.exp_m1().abs() <= 1e-5;
        let real_count = if is_uniform { length / first } else { (last / first).ln() / log_ratio };
        let below = real_count.floor().max(1.0);
        let rounded = below + f64::from(real_count * real_count > below * (below + 1.0));
        let count = check_size(if self.count < 0 { -(self.count as f64) } else { rounded })?;
        let progress = |rank: usize| if is_uniform { rank as f64 } else { (rank as f64 * log_ratio).exp_m1() };
        let fractions: Vec<_> = (0..=count).map(|rank| progress(rank) / progress(count)).collect();
        if !fractions.is_sorted_by(|a, b| a < b) {
            return Err(MesherError::TooGraded);
        }
        Ok(Division { densities: [fractions[1] * length / log_ratio.exp(), last], fractions })
    }

    /// For layers, an end with no density takes that of the other, and with none at all there is one layer.
    pub(crate) fn divide_layers(&self, length: f64, densities: [f64; 2]) -> Result<Division> {
        let known = [self.first.unwrap_or(densities[0]), self.last.unwrap_or(densities[1])];
        let fallback = known.into_iter().find(|&density| density != 0.0).unwrap_or(length);
        let densities = known.map(|density| if density == 0.0 { fallback } else { density });
        Self::equal(self.count).divide(length, densities)
    }
}

impl Division {
    pub fn equal(count: usize, density: f64) -> Self {
        Self { fractions: (0..=count).map(|rank| rank as f64 / count as f64).collect(), densities: [density; 2] }
    }

    pub fn count(&self) -> usize {
        self.fractions.len() - 1
    }

    /// The place of a node, counted along the line with the middle nodes of quadratic cells.
    pub fn fraction(&self, step: usize, degree: usize) -> f64 {
        (self.fractions[step / degree] + self.fractions[step.div_ceil(degree)]) / 2.0
    }

    pub fn density(&self, fraction: f64) -> f64 {
        self.densities[0] + (self.densities[1] - self.densities[0]) * fraction
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn graded_cells_follow_the_geometric_progression() {
        let division = Spacing::default().divide(1.0, [0.1, 0.3]).unwrap();
        let expected = [0.0, 0.095525, 0.212160, 0.354571, 0.528456, 0.740768, 1.0];
        assert_eq!(division.count(), 6);
        assert!(division.fractions.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-6));
    }

    #[test]
    fn a_negative_count_keeps_the_ratio() {
        let fractions = Spacing::equal(-2).divide(1.0, [0.1, 0.3]).unwrap().fractions;
        assert!(((1.0 - fractions[1]) / fractions[1] - 1.220998).abs() < 1e-6);
    }

    #[test]
    fn impossible_requests_are_refused() {
        assert!(matches!(Spacing::default().divide(1.0, [0.0, 0.3]), Err(MesherError::NoDensity)));
        assert!(matches!(Spacing::default().divide(1.0, [1e-12; 2]), Err(MesherError::Mesh(_))));
        assert!(matches!(Spacing::equal(-5000).divide(1.0, [0.1, 9.0]), Err(MesherError::TooGraded)));
    }
}
