//! The symbolic phase: the fronts of a factorisation, and how they feed one another.

use std::ops::Range;
use std::sync::Arc;

use super::schedule::Task;
use super::tree::{NONE, Tree};
use crate::Pattern;

#[derive(Debug)]
pub(super) struct Analysis {
    pub free: Arc<[bool]>,
    /// The groups, and the free unknowns, in the order of their elimination.
    pub groups: Vec<u32>,
    pub unknowns: Vec<u32>,
    /// Children come before their parent.
    pub fronts: Vec<Front>,
    pub schedule: Task,
}

/// A dense matrix whose first columns are eliminated together. What is left is added to its parent.
#[derive(Debug, Default)]
pub(super) struct Front {
    pub groups: Range<usize>,
    pub pivots: Range<usize>,
    pub height: usize,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    /// For each of its groups and each neighbour of that: the row of the neighbour, unless it is eliminated already.
    pub rows_of_neighbours: Vec<u32>,
    /// Where the rows that are left lie in the parent.
    pub runs: Vec<Run>,
}

/// Rows that follow one another both in what a front leaves and in its parent.
#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    pub from: usize,
    pub to: usize,
    pub length: usize,
}

impl Front {
    pub fn width(&self) -> usize {
        self.pivots.len()
    }

    pub fn rows_left(&self) -> usize {
        self.height - self.width()
    }

    pub fn flops(&self) -> f64 {
        ((self.height as f64).powi(3) - (self.rows_left() as f64).powi(3)) / 3.0
    }
}

impl Analysis {
    pub fn new(pattern: &Pattern, order: &[u32], free: &Arc<[bool]>) -> Self {
        let free_in = |group: usize| pattern.rows().range(group).filter(|&index| free[index]);
        let tree = Tree::new(pattern, order, |group| free_in(group).count());
        let unknowns = tree.order.iter().flat_map(|&group| free_in(group as usize)).map(|index| index as u32).collect();
        let mut fronts = amalgamate(&tree);
        link(&mut fronts, &tree);
        place_rows(&mut fronts, &tree, pattern);
        Self { free: free.clone(), groups: tree.order, unknowns, schedule: Task::over(&fronts), fronts }
    }

    /// The numbers in one triangular factor.
    pub fn factor_size(&self) -> usize {
        self.fronts.iter().map(|front| front.height * front.width()).sum()
    }
}

/// Groups columns into fronts, accepting zeros where they cost less than passing a front to its parent would.
fn amalgamate(tree: &Tree) -> Vec<Front> {
    let mut exact: Vec<Front> = Vec::new();
    for (position, (&weight, &height)) in tree.weights.iter().zip(&tree.heights).enumerate() {
        let first = exact.last().map_or(0, |last| last.pivots.end);
        match exact.last_mut() {
            Some(last) if tree.parents[position - 1] as usize == position && last.rows_left() == height => {
                (last.groups.end, last.pivots.end) = (position + 1, first + weight);
            }
            _ => exact.push(Front {
                groups: position..position + 1,
                pivots: first..first + weight,
                height,
                ..Front::default()
            }),
        }
    }
    let mut fronts: Vec<(Front, usize)> = Vec::new();
    for mut front in exact {
        let mut zeros = 0;
        while let Some((child, child_zeros)) = fronts.last() {
            if !front.groups.contains(&(tree.parents[child.groups.end - 1] as usize)) {
                break;
            }
            let (height, width) = (front.height + child.width(), front.width() + child.width());
            let added = child.width() * (height - child.height);
            let repaid = added * (height + child.height) <= 12 * child.rows_left().pow(2) + 4000;
            let sparse = 4 * (zeros + child_zeros + added) > height * width && width > 16;
            if !repaid || sparse {
                break;
            }
            zeros += child_zeros + added;
            (front.groups.start, front.pivots.start, front.height) = (child.groups.start, child.pivots.start, height);
            fronts.pop();
        }
        fronts.push((front, zeros));
    }
    fronts.into_iter().map(|(front, _)| front).collect()
}

fn link(fronts: &mut [Front], tree: &Tree) {
    let owners: Vec<_> = (0..fronts.len()).flat_map(|rank| fronts[rank].groups.clone().map(move |_| rank)).collect();
    for rank in 0..fronts.len() {
        if let Some(&parent) = owners.get(tree.parents[fronts[rank].groups.end - 1] as usize) {
            fronts[rank].parent = Some(parent);
            fronts[parent].children.push(rank);
        }
    }
}

fn place_rows(fronts: &mut [Front], tree: &Tree, pattern: &Pattern) {
    let mut groups_left: Vec<Vec<u32>> = vec![Vec::new(); fronts.len()];
    let (mut last_seen, mut rows) = (vec![usize::MAX; tree.order.len()], vec![0; tree.order.len()]);
    for rank in 0..fronts.len() {
        let (own, children) = (fronts[rank].groups.clone(), fronts[rank].children.clone());
        let neighbours = || own.clone().flat_map(|position| tree.neighbours(pattern, position));
        let mut left: Vec<_> = neighbours()
            .chain(children.iter().flat_map(|&child| groups_left[child].iter().copied()))
            .filter(|&other| other != NONE && other as usize >= own.end)
            .filter(|&other| std::mem::replace(&mut last_seen[other as usize], rank) != rank)
            .collect();
        left.sort_unstable();
        let mut height = 0;
        for position in own.clone().chain(left.iter().map(|&other| other as usize)) {
            rows[position] = height;
            height += tree.weights[position];
        }
        assert_eq!(height, fronts[rank].height);
        let row_of =
            |other| if other == NONE || (other as usize) < own.start { NONE } else { rows[other as usize] as u32 };
        fronts[rank].rows_of_neighbours = neighbours().map(row_of).collect();
        for child in children {
            let (runs, mut from) = (&mut fronts[child].runs, 0);
            for other in std::mem::take(&mut groups_left[child]) {
                let (to, length) = (rows[other as usize], tree.weights[other as usize]);
                match runs.last_mut() {
                    Some(run) if run.to + run.length == to => run.length += length,
                    _ => runs.push(Run { from, to, length }),
                }
                from += length;
            }
        }
        groups_left[rank] = left;
    }
}
