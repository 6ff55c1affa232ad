//! The order in which groups are eliminated, and what a pattern remembers of it.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use feral_ordering_core::CscPattern;

use super::analysis::Analysis;
use super::bisection;
use super::tree::Tree;
use crate::Pattern;

/// What the two kinds of nested dissection cost for each block of the pattern, in operations of a factorisation.
const BISECTION_FLOPS: f64 = 2e3;
const PARTITION_FLOPS: f64 = 2e4;

/// About how many times fewer operations dissection leaves than minimum degree, on a large solid.
const DISSECTION_GAIN: f64 = 3.0;

/// How many sets of free unknowns a pattern remembers.
const KEPT_ANALYSES: usize = 3;

#[derive(Debug)]
struct Ordering {
    groups: Vec<u32>,
    flops: f64,
}

/// What depends on a pattern alone, worked out when it is first needed.
#[derive(Debug, Default)]
pub(crate) struct Studies {
    minimum_degree: OnceLock<Ordering>,
    positions: OnceLock<Vec<[f64; 3]>>,
    bisection: OnceLock<Ordering>,
    partition: OnceLock<Ordering>,
    analyses: Mutex<Vec<Arc<Analysis>>>,
}

impl Ordering {
    fn new(pattern: &Pattern, groups: Vec<u32>) -> Self {
        let flops = Tree::new(pattern, &groups, |group| pattern.rows().size(group)).flops();
        Self { groups, flops }
    }

    fn of_graph(pattern: &Pattern, method: impl Fn(&CscPattern) -> Option<Vec<i32>>) -> Self {
        let count = pattern.rows().count();
        let (mut starts, mut others) = (vec![0], Vec::with_capacity(pattern.block_count()));
        for group in 0..count {
            others.extend(pattern.neighbours(group).iter().map(|&other| other as i32));
            starts.push(others.len() as i32);
        }
        // Any order is correct, so the natural one stands in if the graph is refused.
        let groups = match CscPattern::new(count, &starts, &others).and_then(|graph| method(&graph)) {
            Some(order) => order.into_iter().map(|group| group as u32).collect(),
            None => (0..count as u32).collect(),
        };
        Self::new(pattern, groups)
    }

    fn or_better<'a>(&'a self, other: &'a Self) -> &'a Self {
        if other.flops < self.flops { other } else { self }
    }
}

impl Pattern {
    /// Tells where each group lies in space, which helps to order them. Only the first call counts.
    pub fn locate_groups(&self, positions: impl FnOnce() -> Vec<[f64; 3]>) {
        self.studies.positions.get_or_init(positions);
    }

    fn minimum_degree(&self) -> &Ordering {
        self.studies.minimum_degree.get_or_init(|| Ordering::of_graph(self, |graph| feral_amd::amd_order(graph).ok()))
    }

    /// Dearer orderings are tried while what they are likely to save repays them.
    fn ordering(&self) -> &Ordering {
        let (quick, blocks) = (self.minimum_degree(), self.block_count() as f64);
        let positions = self.studies.positions.get().filter(|_| quick.flops > 2.0 * BISECTION_FLOPS * blocks);
        let bisect = |positions: &Vec<_>| {
            self.studies.bisection.get_or_init(|| Ordering::new(self, bisection::order(self, positions)))
        };
        let best = positions.map_or(quick, |positions| quick.or_better(bisect(positions)));
        if best.flops - (quick.flops / DISSECTION_GAIN).min(0.9 * best.flops) < PARTITION_FLOPS * blocks {
            return best;
        }
        let partition = |graph: &CscPattern| feral_scotch::scotch_order(graph).ok();
        best.or_better(self.studies.partition.get_or_init(|| Ordering::of_graph(self, partition)))
    }

    /// The operations of a symmetric factorisation, without those on the zeros that merged fronts hold.
    pub fn factorisation_flops(&self) -> f64 {
        self.ordering().flops
    }

    /// About how many operations factorising would take. It does not pay for a dissection to find out.
    pub(crate) fn estimated_flops(&self) -> f64 {
        self.minimum_degree().flops / DISSECTION_GAIN
    }

    pub(super) fn analysis(&self, free: &Arc<[bool]>) -> Arc<Analysis> {
        let mut analyses = self.studies.analyses.lock().unwrap_or_else(PoisonError::into_inner);
        let analysis = match analyses.iter().position(|known| known.free == *free) {
            Some(rank) => analyses.remove(rank),
            None => Arc::new(Analysis::new(self, &self.ordering().groups, free)),
        };
        analyses.insert(0, analysis.clone());
        analyses.truncate(KEPT_ANALYSES);
        analysis
    }
}
