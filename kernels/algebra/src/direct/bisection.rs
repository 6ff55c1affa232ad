//! Nested dissection by planes. It is far quicker than partitioning the graph, and as good on mapped meshes.

use crate::Pattern;

/// Parts with no more groups than this are not cut.
const LEAF: usize = 4;

struct Bisection<'a> {
    pattern: &'a Pattern,
    positions: &'a [[f64; 3]],
    /// The lowest and the highest coordinates among the neighbours of each group.
    reaches: Vec<[[f64; 3]; 2]>,
    placed: Vec<bool>,
}

struct Cut {
    axis: usize,
    /// What lies under this level is on one side.
    level: f64,
    separator: Vec<u32>,
    cost: f64,
}

/// The groups, each separator after the two parts that it separates.
pub(super) fn order(pattern: &Pattern, positions: &[[f64; 3]]) -> Vec<u32> {
    let reach = |group: usize| {
        [f64::min, f64::max].map(|pick| {
            let around = pattern.neighbours(group).iter().map(|&other| positions[other as usize]);
            around.fold(positions[group], |a, b| [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])])
        })
    };
    let count = positions.len();
    let mut state =
        Bisection { pattern, positions, reaches: (0..count).map(reach).collect(), placed: vec![false; count] };
    let (mut backwards, mut parts) = (Vec::with_capacity(count), vec![(0..count as u32).collect::<Vec<_>>()]);
    while let Some(part) = parts.pop() {
        let cuts = (0..3).filter(|_| part.len() > LEAF).filter_map(|axis| state.cut(&part, axis));
        let Some(Cut { axis, level, separator, .. }) = cuts.min_by(|a, b| a.cost.total_cmp(&b.cost)) else {
            backwards.extend(part.into_iter().rev());
            continue;
        };
        separator.iter().for_each(|&group| state.placed[group as usize] = true);
        backwards.extend(separator.into_iter().rev());
        let rest = part.into_iter().filter(|&group| !state.placed[group as usize]);
        let (under, over) = rest.partition(|&group| positions[group as usize][axis] < level);
        parts.extend([under, over]);
    }
    backwards.reverse();
    backwards
}

impl Bisection<'_> {
    /// The cut at the median, unless that leaves nothing on one side.
    fn cut(&self, part: &[u32], axis: usize) -> Option<Cut> {
        let coordinate = |group: u32| self.positions[group as usize][axis];
        let mut values: Vec<_> = part.iter().map(|&group| coordinate(group)).collect();
        let median = *values.select_nth_unstable_by(part.len() / 2, f64::total_cmp).1;
        // Nodes that share a plane to within rounding stay together.
        let level = median - 1e-9 * (median - values.iter().fold(median, |low, &value| low.min(value)));
        let (mut borders, mut under_count) = ([Vec::new(), Vec::new()], 0);
        for &group in part {
            let under = coordinate(group) < level;
            under_count += usize::from(under);
            let across = |&other: &u32| !self.placed[other as usize] && (coordinate(other) < level) != under;
            let near = (self.reaches[group as usize][usize::from(under)][axis] < level) != under;
            if near && self.pattern.neighbours(group as usize).iter().any(across) {
                borders[usize::from(under)].push(group);
            }
        }
        let [over, under] = borders;
        let separator = if under.len() < over.len() { under } else { over };
        let cost = (separator.len() + 1) as f64 / (under_count as f64 * (part.len() - under_count) as f64);
        (under_count > 0).then_some(Cut { axis, level, separator, cost })
    }
}
