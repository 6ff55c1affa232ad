//! Sums of matrices that each have their own numbering: Σ LᵀAR.

use std::sync::Arc;

use super::{BlockMatrix, Groups, Pattern, SparseRows};
use crate::dense::add_scaled;

/// One matrix of a sum. Its maps give each of its rows, and each of its columns, in terms of those of the sum.
#[derive(Clone, Copy)]
pub struct Summand<'a> {
    pub matrix: &'a BlockMatrix,
    pub factor: f64,
    pub row_map: &'a SparseRows,
    pub column_map: &'a SparseRows,
}

/// A row of a summand that feeds a row of the sum.
#[derive(Clone, Copy, Default)]
struct Source {
    summand: u32,
    group: u32,
    row_in_group: u32,
    target: u32,
    weight: f64,
}

/// The sources of each group of the sum, in the order of the summands.
struct Sources {
    starts: Vec<usize>,
    sources: Vec<Source>,
}

impl Sources {
    fn new(summands: &[Summand], owners: &[u32], group_count: usize) -> Self {
        let mut starts = vec![0; group_count + 1];
        for &(target, _) in summands.iter().flat_map(|summand| summand.row_map.entries()) {
            starts[owners[target as usize] as usize + 1] += 1;
        }
        (0..group_count).for_each(|group| starts[group + 1] += starts[group]);
        let (mut next, mut sources) = (starts.clone(), vec![Source::default(); starts[group_count]]);
        for (part, summand) in summands.iter().zip(0..) {
            let groups = part.matrix.pattern().rows();
            for group in 0..groups.count() {
                for (row, row_in_group) in groups.range(group).zip(0..) {
                    for &(target, weight) in part.row_map.row(row) {
                        let place = &mut next[owners[target as usize] as usize];
                        let (group, weight) = (group as u32, weight * part.factor);
                        sources[*place] = Source { summand, group, row_in_group, target, weight };
                        *place += 1;
                    }
                }
            }
        }
        Self { starts, sources }
    }

    fn of(&self, group: usize) -> &[Source] {
        &self.sources[self.starts[group]..self.starts[group + 1]]
    }
}

impl Pattern {
    /// The smallest symmetric pattern that holds the sum and the diagonal.
    pub fn of_sum(summands: &[Summand], groups: &Arc<Groups>) -> Arc<Self> {
        let mut all = summands.to_vec();
        let lopsided = summands.iter().filter(|summand| !std::ptr::eq(summand.row_map, summand.column_map));
        all.extend(lopsided.map(|&part| Summand { row_map: part.column_map, column_map: part.row_map, ..part }));
        let owners = groups.owners();
        let sources = Sources::new(&all, &owners, groups.count());
        let work = all.iter().map(|summand| summand.matrix.pattern().block_count()).sum();
        Pattern::new(groups, groups, work, |group, list| {
            list.push(group as u32);
            for run in sources.of(group).chunk_by(|a, b| (a.summand, a.group) == (b.summand, b.group)) {
                let summand = &all[run[0].summand as usize];
                for column in summand.matrix.pattern().column_indices(run[0].group as usize) {
                    list.extend(summand.column_map.row(column).iter().map(|&(target, _)| owners[target as usize]));
                }
            }
        })
    }
}

impl BlockMatrix {
    /// The sum, on a pattern that holds it.
    pub fn sum(summands: &[Summand], pattern: &Arc<Pattern>) -> Self {
        let groups = pattern.rows();
        let sources = Sources::new(summands, &groups.owners(), groups.count());
        let scratch = || (vec![0u32; groups.total()], Vec::new());
        Self::from_panels(pattern, scratch, |(places, moves), group, panel| {
            pattern.column_indices(group).zip(0..).for_each(|(column, place)| places[column] = place);
            let width = pattern.width(group);
            for run in sources.of(group).chunk_by(|a, b| (a.summand, a.group) == (b.summand, b.group)) {
                let (summand, source_group) = (&summands[run[0].summand as usize], run[0].group as usize);
                let source_pattern = summand.matrix.pattern();
                moves.clear();
                source_pattern.column_indices(source_group).enumerate().for_each(|(from, column)| {
                    let targets = summand.column_map.row(column).iter();
                    moves.extend(targets.map(|&(target, weight)| (from, places[target as usize] as usize, weight)));
                });
                let (source_panel, source_width) =
                    (summand.matrix.panel(source_group), source_pattern.width(source_group));
                for source in run {
                    let values = &source_panel[source.row_in_group as usize * source_width..];
                    let row = &mut panel[(source.target as usize - groups.start(group)) * width..];
                    moves.iter().for_each(|&(from, to, weight)| row[to] += source.weight * weight * values[from]);
                }
            }
        })
    }

    /// A linear combination of matrices that all have this pattern.
    pub fn combination(terms: &[(f64, &BlockMatrix)], pattern: &Arc<Pattern>) -> Self {
        Self::from_panels(
            pattern,
            || (),
            |(), group, panel| {
                terms.iter().for_each(|(factor, matrix)| add_scaled(panel, *factor, matrix.panel(group)));
            },
        )
    }
}
