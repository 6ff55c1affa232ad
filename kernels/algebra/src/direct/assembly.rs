//! Building one front from the matrix and from its children, and eliminating its first columns.

use std::ops::Range;

use faer::{MatMut, MatRef};

use super::analysis::{Analysis, Front};
use super::elimination::{eliminate, scaled, subtract_lower};
use super::tree::NONE;
use crate::{BlockMatrix, parallel};

/// The width of the strips of a remainder.
const STRIP: usize = 192;

/// One side of what a front leaves to its parent: a lower triangle, in strips of columns that start at the diagonal.
pub(super) type Remainder = Vec<Vec<f64>>;

#[derive(Debug, Default)]
pub(super) struct Eliminated {
    /// The columns of L, then those of U unless they are the same.
    pub panels: Vec<Vec<f64>>,
    pub pivots: Vec<f64>,
}

pub(super) struct Assembly<'a> {
    pub analysis: &'a Analysis,
    pub front: &'a Front,
    pub children: Vec<(&'a Front, Vec<Remainder>)>,
}

#[inline]
pub(super) fn add(target: &mut [f64], source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target += source);
}

impl Assembly<'_> {
    /// The rows of each of `sides` are the columns of one side of the front.
    pub fn eliminate(self, sides: &[&BlockMatrix], scales: &[f64]) -> (Eliminated, Vec<Remainder>) {
        let (height, width) = (self.front.height, self.front.width());
        let mut panels: Vec<_> = sides.iter().map(|rows| self.original_panel(rows)).collect();
        for (side, panel) in panels.iter_mut().enumerate() {
            parallel::for_ranges(
                width,
                height * width / 4,
                panel,
                |column| column * height,
                |columns, part| {
                    self.add_children(side, part, columns, 0);
                },
            );
        }
        let unknowns = &self.analysis.unknowns[self.front.pivots.clone()];
        let mut pivots: Vec<_> = unknowns.iter().map(|&index| f64::EPSILON * scales[index as usize]).collect();
        let mut views: Vec<_> =
            panels.iter_mut().map(|panel| MatMut::from_column_major_slice_mut(panel, height, width)).collect();
        eliminate(&mut views, &mut pivots);
        let eliminated = Eliminated { panels, pivots };
        let remainders = (0..sides.len()).map(|side| self.remainder(side, &eliminated)).collect();
        (eliminated, remainders)
    }

    /// Each strip is assembled and updated by one thread, while it is in its cache.
    fn remainder(&self, side: usize, Eliminated { panels, pivots }: &Eliminated) -> Remainder {
        let (height, width) = (self.front.height, self.front.width());
        let [own, other] =
            [side, panels.len() - 1 - side].map(|side| MatRef::from_column_major_slice(&panels[side], height, width));
        let strip = |first: usize| {
            let (rows, columns) = (height - first, STRIP.min(height - first));
            let mut strip = vec![0.0; rows * columns];
            self.add_children(side, &mut strip, first..first + columns, first);
            let right = scaled(other.subrows(first, columns), pivots);
            let target = MatMut::from_column_major_slice_mut(&mut strip, rows, columns);
            subtract_lower(target, own.subrows(first, rows), MatRef::from_column_major_slice(&right, columns, width));
            strip
        };
        let firsts = (width..height).step_by(STRIP);
        if self.front.rows_left() > 2 * STRIP {
            parallel::map(firsts.collect(), strip)
        } else {
            firsts.map(strip).collect()
        }
    }

    fn original_panel(&self, matrix: &BlockMatrix) -> Vec<f64> {
        let (front, pattern, free) = (self.front, matrix.pattern(), &self.analysis.free);
        let mut panel = vec![0.0; front.height * front.width()];
        let (mut columns, mut rows, mut moves) =
            (panel.chunks_mut(front.height), front.rows_of_neighbours.iter(), Vec::new());
        for &group in &self.analysis.groups[front.groups.clone()] {
            moves.clear();
            for ((other, offset), &first_row) in pattern.offsets(group as usize).zip(&mut rows) {
                if first_row != NONE {
                    let places = pattern.columns().range(other).zip(offset..).filter(|&(index, _)| free[index]);
                    moves.extend(places.map(|(_, place)| place).zip(first_row as usize..));
                }
            }
            for ((_, values), column) in matrix.rows(group as usize).filter(|&(row, _)| free[row]).zip(&mut columns) {
                moves.iter().for_each(|&(from, to)| column[to] = values[from]);
            }
        }
        panel
    }

    /// Adds the remainders of the children to some `columns`, which `target` holds from `first_row` down.
    fn add_children(&self, side: usize, target: &mut [f64], columns: Range<usize>, first_row: usize) {
        let height = self.front.height - first_row;
        for (child, remainders) in &self.children {
            for (rank, run) in child.runs.iter().enumerate() {
                for column in run.to.max(columns.start)..(run.to + run.length).min(columns.end) {
                    let from = run.from + column - run.to;
                    let top = from / STRIP * STRIP;
                    let source = &remainders[side][from / STRIP][(from - top) * (child.rows_left() - top)..];
                    let target = &mut target[(column - columns.start) * height..][..height];
                    add(&mut target[column - first_row..run.to + run.length - first_row], &source[from - top..]);
                    for run in &child.runs[rank + 1..] {
                        add(&mut target[run.to - first_row..][..run.length], &source[run.from - top..]);
                    }
                }
            }
        }
    }
}
