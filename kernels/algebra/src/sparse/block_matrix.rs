//! The values of a block-sparse matrix.

use std::sync::Arc;

use super::Pattern;
use crate::dense::dot;
use crate::parallel;

#[derive(Clone, Debug)]
pub struct BlockMatrix {
    pattern: Arc<Pattern>,
    values: Vec<f64>,
}

impl BlockMatrix {
    pub fn zeros(pattern: &Arc<Pattern>) -> Self {
        Self { pattern: pattern.clone(), values: vec![0.0; pattern.value_count()] }
    }

    /// Fills the panel of each group of rows, which starts as zeros, on all cores.
    pub fn from_panels<S>(
        pattern: &Arc<Pattern>,
        scratch: impl Fn() -> S + Sync,
        fill: impl Fn(&mut S, usize, &mut [f64]) + Sync,
    ) -> Self {
        let mut matrix = Self::zeros(pattern);
        let start = |group| pattern.panel_start(group);
        parallel::for_ranges(
            pattern.rows().count(),
            pattern.value_count(),
            &mut matrix.values,
            start,
            |range, part| {
                let mut scratch = scratch();
                let panels = parallel::split(part, range.clone().map(|group| pattern.panel_range(group).len()));
                range.zip(panels).for_each(|(group, panel)| fill(&mut scratch, group, panel));
            },
        );
        matrix
    }

    #[inline]
    pub fn pattern(&self) -> &Arc<Pattern> {
        &self.pattern
    }

    pub fn row_count(&self) -> usize {
        self.pattern.rows().total()
    }

    pub fn values(&self) -> &[f64] {
        &self.values
    }

    pub(crate) fn values_mut(&mut self) -> &mut [f64] {
        &mut self.values
    }

    #[inline]
    pub fn panel(&self, group: usize) -> &[f64] {
        &self.values[self.pattern.panel_range(group)]
    }

    pub fn panels_mut(&mut self) -> impl Iterator<Item = &mut [f64]> {
        let pattern = &self.pattern;
        parallel::split(&mut self.values, (0..pattern.rows().count()).map(|group| pattern.panel_range(group).len()))
    }

    /// The rows of a group, each with its index.
    #[inline]
    pub fn rows(&self, group: usize) -> impl Iterator<Item = (usize, &[f64])> {
        self.pattern.rows().range(group).zip(self.panel(group).chunks_exact(self.pattern.width(group).max(1)))
    }

    /// Every stored value, with its row and column.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        (0..self.pattern.rows().count()).flat_map(move |group| {
            self.rows(group).flat_map(move |(row, values)| {
                self.pattern.column_indices(group).zip(values).map(move |(column, &value)| (row, column, value))
            })
        })
    }

    pub fn diagonal(&self) -> Vec<f64> {
        let mut diagonal = vec![0.0; self.row_count()];
        for group in 0..self.pattern.rows().count() {
            if let Some(offset) = self.pattern.offset(group, group) {
                self.rows(group).zip(offset..).for_each(|((row, values), place)| diagonal[row] = values[place]);
            }
        }
        diagonal
    }

    pub fn times(&self, x: &[f64]) -> Vec<f64> {
        let mut y = vec![0.0; self.row_count()];
        self.add_product(1.0, x, &mut y);
        y
    }

    /// `y += factor * self * x`. The vectors may be longer than the matrix needs.
    pub fn add_product(&self, factor: f64, x: &[f64], y: &mut [f64]) {
        let (pattern, rows) = (&*self.pattern, self.pattern.rows());
        let gather = match pattern.columns().common_size() {
            Some(1) => gather_blocks::<1>,
            Some(2) => gather_blocks::<2>,
            Some(3) => gather_blocks::<3>,
            Some(6) => gather_blocks::<6>,
            _ => gather_any,
        };
        parallel::for_ranges(
            rows.count(),
            self.values.len(),
            y,
            |group| rows.start(group),
            |range, part| {
                let (mut gathered, first) = (Vec::new(), rows.start(range.start));
                for group in range {
                    let width = gather(pattern, group, x, &mut gathered);
                    let mut panel = self.panel(group);
                    for row in rows.range(group) {
                        let (values, rest) = panel.split_at(width);
                        part[row - first] += factor * dot(values, &gathered);
                        panel = rest;
                    }
                }
            },
        );
    }

    pub fn transposed(&self) -> Self {
        let (rows, columns) = (self.pattern.rows(), self.pattern.columns());
        let mut sources = vec![Vec::new(); columns.count()];
        for group in 0..rows.count() {
            self.pattern.offsets(group).for_each(|(other, offset)| sources[other].push((group as u32, offset as u32)));
        }
        let pattern = Pattern::new(columns, rows, self.pattern.block_count(), |group, list| {
            list.extend(sources[group].iter().map(|source| source.0));
        });
        Self::from_panels(
            &pattern,
            || (),
            |(), group, panel| {
                let (width, height, mut place) = (pattern.width(group), columns.size(group), 0);
                for &(source, offset) in &sources[group] {
                    for (_, values) in self.rows(source as usize) {
                        for (row, &value) in values[offset as usize..][..height].iter().enumerate() {
                            panel[row * width + place] = value;
                        }
                        place += 1;
                    }
                }
            },
        )
    }
}

/// Copies the entries of `x` that a panel multiplies to the start of `gathered`, and counts them.
fn gather_blocks<const SIZE: usize>(pattern: &Pattern, group: usize, x: &[f64], gathered: &mut Vec<f64>) -> usize {
    let (neighbours, blocks) = (pattern.neighbours(group), x.as_chunks::<SIZE>().0);
    let width = neighbours.len() * SIZE;
    if gathered.len() < width {
        gathered.resize(width, 0.0);
    }
    for (block, &other) in gathered.as_chunks_mut::<SIZE>().0.iter_mut().zip(neighbours) {
        *block = blocks[other as usize];
    }
    width
}

fn gather_any(pattern: &Pattern, group: usize, x: &[f64], gathered: &mut Vec<f64>) -> usize {
    gathered.clear();
    pattern.column_indices(group).for_each(|column| gathered.push(x[column]));
    gathered.len()
}
