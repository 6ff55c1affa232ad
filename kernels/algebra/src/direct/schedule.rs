//! Visiting the tree of fronts on all cores. Chains are loops, so the depth of recursion stays small.

use super::analysis::Front;
use crate::parallel;

/// Fronts to visit in turn, once the independent tasks below them are done.
#[derive(Debug, Default)]
pub(super) struct Task {
    below: Vec<Task>,
    fronts: Vec<usize>,
}

/// The work, in operations, under which a subtree is left to one thread.
const LEAST_SHARED_WORK: f64 = 2e7;

struct Subtrees<'a> {
    fronts: &'a [Front],
    work: Vec<f64>,
    first: Vec<usize>,
    light: f64,
}

impl Task {
    pub fn over(fronts: &[Front]) -> Self {
        let own_work = |front: &Front| front.flops() + 20.0 * (front.height as f64).powi(2) + 2e4;
        let mut work: Vec<_> = fronts.iter().map(own_work).collect();
        let light = LEAST_SHARED_WORK.max(work.iter().sum::<f64>() / 64.0);
        let mut first: Vec<_> = (0..fronts.len()).collect();
        for (rank, front) in fronts.iter().enumerate() {
            if let Some(parent) = front.parent {
                work[parent] += work[rank];
                first[parent] = first[parent].min(first[rank]);
            }
        }
        let roots = (0..fronts.len()).filter(|&rank| fronts[rank].parent.is_none()).collect();
        Subtrees { fronts, work, first, light }.task(roots)
    }

    /// Children first.
    pub fn upwards(&self, visit: &(dyn Fn(usize) + Sync)) {
        parallel::map(self.below.iter().collect(), |task| task.upwards(visit));
        self.fronts.iter().for_each(|&front| visit(front));
    }

    /// Parents first.
    pub fn downwards(&self, visit: &(dyn Fn(usize) + Sync)) {
        self.fronts.iter().rev().for_each(|&front| visit(front));
        parallel::map(self.below.iter().collect(), |task| task.downwards(visit));
    }
}

impl Subtrees<'_> {
    fn task(&self, mut roots: Vec<usize>) -> Task {
        let (mut task, mut batch, mut batch_work) = (Task::default(), Task::default(), 0.0);
        loop {
            let (heavy, light): (Vec<_>, Vec<_>) = roots.iter().partition(|&&root| self.work[root] > self.light);
            for root in light {
                batch.fronts.extend(self.first[root]..=root);
                batch_work += self.work[root];
                if batch_work > self.light / 2.0 {
                    task.below.push(std::mem::take(&mut batch));
                    batch_work = 0.0;
                }
            }
            let [only] = heavy[..] else {
                task.below.extend((!batch.fronts.is_empty()).then_some(batch));
                task.below.extend(heavy.into_iter().map(|root| self.task(vec![root])));
                task.fronts.reverse();
                return task;
            };
            task.fronts.push(only);
            roots = self.fronts[only].children.clone();
        }
    }
}
