//! Sparse matrices that are built a row at a time.

/// Compressed rows of (column, value). A column may come twice in a row: the values then add up.
#[derive(Clone, Debug, Default)]
pub struct SparseRows {
    ends: Vec<usize>,
    entries: Vec<(u32, f64)>,
}

impl SparseRows {
    /// Row `i` holds a one in the column `targets[i]`.
    pub fn selection(targets: impl IntoIterator<Item = u32>) -> Self {
        targets.into_iter().map(|target| [(target, 1.0)]).collect()
    }

    pub fn push(&mut self, row: impl IntoIterator<Item = (u32, f64)>) {
        self.entries.extend(row);
        self.ends.push(self.entries.len());
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    #[inline]
    pub fn row(&self, rank: usize) -> &[(u32, f64)] {
        &self.entries[rank.checked_sub(1).map_or(0, |previous| self.ends[previous])..self.ends[rank]]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[(u32, f64)]> {
        (0..self.len()).map(|rank| self.row(rank))
    }

    pub fn is_identity(&self) -> bool {
        self.iter().zip(0..).all(|(row, rank)| row == [(rank, 1.0)])
    }

    pub fn entries(&self) -> &[(u32, f64)] {
        &self.entries
    }

    /// The product of one row with a vector.
    #[inline]
    pub fn dot(&self, rank: usize, x: &[f64]) -> f64 {
        self.row(rank).iter().map(|&(column, value)| value * x[column as usize]).sum()
    }

    /// Adds a multiple of one row to a vector.
    #[inline]
    pub fn add_row(&self, rank: usize, factor: f64, y: &mut [f64]) {
        self.row(rank).iter().for_each(|&(column, value)| y[column as usize] += factor * value);
    }
}

impl<R: IntoIterator<Item = (u32, f64)>> FromIterator<R> for SparseRows {
    fn from_iter<I: IntoIterator<Item = R>>(rows: I) -> Self {
        let mut matrix = Self::default();
        rows.into_iter().for_each(|row| matrix.push(row));
        matrix
    }
}
