//! The elimination tree of the groups, and how long each column of the factor is.

use crate::Pattern;

pub(super) const NONE: u32 = u32::MAX;

/// Groups are known here by their position in `order`, in which every subtree is contiguous and ends with its root.
pub(super) struct Tree {
    pub order: Vec<u32>,
    /// The position of each group of the pattern, unless it has no free unknown.
    pub positions: Vec<u32>,
    pub parents: Vec<u32>,
    /// The free unknowns of each group.
    pub weights: Vec<usize>,
    /// The length of its first column in the factor.
    pub heights: Vec<usize>,
}

impl Tree {
    pub fn new(pattern: &Pattern, order: &[u32], weight: impl Fn(usize) -> usize) -> Self {
        let order: Vec<_> = order.iter().copied().filter(|&group| weight(group as usize) > 0).collect();
        let mut tree = Self {
            positions: positions(&order, pattern.rows().count()),
            weights: order.iter().map(|&group| weight(group as usize)).collect(),
            heights: vec![0; order.len()],
            parents: Vec::new(),
            order,
        };
        tree.find_parents(pattern);
        tree.sort_subtrees();
        tree.find_heights(pattern);
        // Now that heights are known, the tallest child comes next to its parent, with which it may merge.
        tree.sort_subtrees();
        tree
    }

    /// The operations of a symmetric factorisation.
    pub fn flops(&self) -> f64 {
        let columns = self.weights.iter().zip(&self.heights);
        columns.map(|(&weight, &height)| (0..weight).map(|k| ((height - k) as f64).powi(2)).sum::<f64>()).sum()
    }

    pub fn neighbours<'a>(&'a self, pattern: &'a Pattern, position: usize) -> impl Iterator<Item = u32> + 'a {
        pattern.neighbours(self.order[position] as usize).iter().map(|&other| self.positions[other as usize])
    }

    /// Liu's algorithm, with path compression.
    fn find_parents(&mut self, pattern: &Pattern) {
        let count = self.order.len();
        let (mut parents, mut ancestors) = (vec![NONE; count], vec![NONE; count]);
        for position in 0..count as u32 {
            for mut below in self.neighbours(pattern, position as usize) {
                while below < position {
                    let next = std::mem::replace(&mut ancestors[below as usize], position);
                    if next == NONE {
                        parents[below as usize] = position;
                    }
                    below = next;
                }
            }
        }
        self.parents = parents;
    }

    /// Renumbers in postorder, with children by rising height.
    fn sort_subtrees(&mut self) {
        let count = self.order.len();
        let parent_of = |position: usize| (self.parents[position] as usize).min(count);
        let mut sizes = vec![1; count + 1];
        (0..count).for_each(|position| sizes[parent_of(position)] += sizes[position]);
        let mut by_height: Vec<_> = (0..count).collect();
        by_height.sort_by_key(|&position| self.heights[position]);
        let (mut starts, mut filled) = (vec![0; count + 1], vec![0; count + 1]);
        for position in by_height {
            starts[position] = filled[parent_of(position)];
            filled[parent_of(position)] += sizes[position];
        }
        (0..count).rev().for_each(|position| starts[position] += starts[parent_of(position)]);
        let moved = |position: usize| starts[position] + sizes[position] - 1;
        let mut sources = vec![0; count];
        (0..count).for_each(|position| sources[moved(position)] = position);
        let new_parent = |&old: &usize| if parent_of(old) == count { NONE } else { moved(parent_of(old)) as u32 };
        self.parents = sources.iter().map(new_parent).collect();
        self.order = sources.iter().map(|&old| self.order[old]).collect();
        self.weights = sources.iter().map(|&old| self.weights[old]).collect();
        self.heights = sources.iter().map(|&old| self.heights[old]).collect();
        self.positions = positions(&self.order, self.positions.len());
    }

    /// The method of Gilbert, Ng and Peyton: a row counts in every column of the subtree that its entries span.
    fn find_heights(&mut self, pattern: &Pattern) {
        let count = self.order.len();
        let mut changes = vec![0i64; count];
        let mut last_columns = vec![NONE; count];
        let mut ancestors: Vec<_> = (0..count as u32).collect();
        for column in 0..count {
            for row in self.neighbours(pattern, column).filter(|&row| row != NONE && row as usize >= column) {
                let weight = self.weights[row as usize] as i64;
                changes[column] += weight;
                let last = std::mem::replace(&mut last_columns[row as usize], column as u32);
                if last != NONE {
                    changes[representative(&mut ancestors, last)] -= weight;
                }
            }
            if self.parents[column] != NONE {
                ancestors[column] = self.parents[column];
                changes[self.parents[column] as usize] += changes[column] - self.weights[column] as i64;
            }
        }
        self.heights = changes.into_iter().map(|height| height as usize).collect();
    }
}

fn representative(ancestors: &mut [u32], mut member: u32) -> usize {
    while ancestors[member as usize] != member {
        let grandparent = ancestors[ancestors[member as usize] as usize];
        ancestors[member as usize] = grandparent;
        member = grandparent;
    }
    member as usize
}

fn positions(order: &[u32], group_count: usize) -> Vec<u32> {
    let mut positions = vec![NONE; group_count];
    order.iter().zip(0..).for_each(|(&group, position)| positions[group as usize] = position);
    positions
}
