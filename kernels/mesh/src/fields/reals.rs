use std::sync::Arc;

/// A shared array that knows whether all its numbers are finite, so that results are checked only once.
#[derive(Clone, Debug, PartialEq)]
pub struct Reals(Arc<(Vec<f64>, bool)>);

impl Reals {
    pub fn is_finite(&self) -> bool {
        self.0.1
    }

    pub fn map(&self, function: impl Fn(f64) -> f64) -> Self {
        self.iter().map(|&x| function(x)).collect()
    }

    pub fn zip(&self, other: &Reals, function: impl Fn(f64, f64) -> f64) -> Self {
        self.iter().zip(other.iter()).map(|(&x, &y)| function(x, y)).collect()
    }
}

impl From<Vec<f64>> for Reals {
    fn from(values: Vec<f64>) -> Self {
        // No early exit, so that the loop is vectorised.
        let finite = values.iter().fold(true, |finite, x| finite & x.is_finite());
        Self(Arc::new((values, finite)))
    }
}

impl FromIterator<f64> for Reals {
    fn from_iter<I: IntoIterator<Item = f64>>(values: I) -> Self {
        Vec::from_iter(values).into()
    }
}

impl std::ops::Deref for Reals {
    type Target = [f64];

    #[inline]
    fn deref(&self) -> &[f64] {
        &self.0.0
    }
}
