//! The numeric phase of the multifrontal method, and the solves.

use std::sync::{Arc, Mutex, OnceLock, PoisonError, RwLock};

use faer::{MatMut, MatRef};

use super::analysis::Analysis;
use super::assembly::{Assembly, Eliminated, Remainder, add};
use super::elimination::{substitute_backwards, substitute_forwards};
use crate::{AlgebraError, System, parallel};

/// A = L D Uᵀ. A pivot that is zero to within rounding is raised to the size of that rounding.
#[derive(Debug)]
pub(crate) struct Factors {
    analysis: Arc<Analysis>,
    fronts: Vec<Eliminated>,
}

impl Factors {
    pub fn new(system: &System, scales: &[f64]) -> Result<Self, AlgebraError> {
        Self::keeping(system, scales, |front| front)
    }

    /// The number of negative pivots. The factors are dropped as they come, which spares most of the memory.
    pub fn count_negatives(system: &System) -> Result<usize, AlgebraError> {
        let pivots_alone = |front: Eliminated| Eliminated { panels: Vec::new(), pivots: front.pivots };
        Ok(Self::keeping(system, &system.scales(), pivots_alone)?.negative_count())
    }

    fn keeping(system: &System, scales: &[f64], kept: fn(Eliminated) -> Eliminated) -> Result<Self, AlgebraError> {
        let analysis = system.matrix.pattern().analysis(&system.free);
        // The rows of a matrix are the columns of its transpose, so the side of L is read from that.
        let transposed = (!system.symmetric).then(|| system.matrix.transposed());
        let sides: Vec<_> = transposed.iter().chain([&*system.matrix]).collect();
        check_memory(analysis.factor_size() * sides.len())?;
        let done: Vec<OnceLock<Eliminated>> = analysis.fronts.iter().map(|_| OnceLock::new()).collect();
        let remainders: Vec<Mutex<Vec<Remainder>>> = analysis.fronts.iter().map(|_| Mutex::default()).collect();
        let slot = |rank: usize| remainders[rank].lock().unwrap_or_else(PoisonError::into_inner);
        analysis.schedule.upwards(&|rank| {
            let children = analysis.fronts[rank]
                .children
                .iter()
                .map(|&child| (&analysis.fronts[child], std::mem::take(&mut *slot(child))));
            let assembly =
                Assembly { analysis: &analysis, front: &analysis.fronts[rank], children: children.collect() };
            let (eliminated, remainder) = assembly.eliminate(&sides, scales);
            *slot(rank) = remainder;
            done[rank].get_or_init(|| kept(eliminated));
        });
        let fronts = done.into_iter().map(|front| front.into_inner().unwrap_or_default()).collect();
        Ok(Self { analysis, fronts })
    }

    /// Each free unknown with its pivot.
    pub fn pivots(&self) -> impl Iterator<Item = (usize, f64)> {
        let pivots = self.fronts.iter().flat_map(|front| front.pivots.iter().copied());
        self.analysis.unknowns.iter().map(|&index| index as usize).zip(pivots)
    }

    pub fn negative_count(&self) -> usize {
        self.pivots().filter(|&(_, pivot)| pivot < 0.0).count()
    }

    /// The solutions for loads that follow one another.
    pub fn solve(&self, loads: &[f64]) -> Vec<f64> {
        let Analysis { fronts, schedule, unknowns, free, .. } = &*self.analysis;
        let size = free.len().max(1);
        let count = loads.len() / size;
        let mut buffer = vec![0.0; count * fronts.iter().map(|front| front.height).sum::<usize>()];
        let parts: Vec<_> =
            parallel::split(&mut buffer, fronts.iter().map(|front| count * front.height)).map(RwLock::new).collect();
        let read = |rank: usize| parts[rank].read().unwrap_or_else(PoisonError::into_inner);
        let write = |rank: usize| parts[rank].write().unwrap_or_else(PoisonError::into_inner);
        schedule.upwards(&|rank| {
            let (front, mut part) = (&fronts[rank], write(rank));
            for (values, load) in part.chunks_mut(front.height).zip(loads.chunks(size)) {
                values
                    .iter_mut()
                    .zip(&unknowns[front.pivots.clone()])
                    .for_each(|(x, &index)| *x = load[index as usize]);
            }
            for &rank in &front.children {
                let child = &fronts[rank];
                for (values, source) in part.chunks_mut(front.height).zip(read(rank).chunks(child.height)) {
                    for run in &child.runs {
                        add(&mut values[run.to..][..run.length], &source[child.width() + run.from..]);
                    }
                }
            }
            substitute_forwards(
                self.panel(rank, 0),
                MatMut::from_column_major_slice_mut(&mut part, front.height, count),
            );
        });
        schedule.downwards(&|rank| {
            let (front, mut part) = (&fronts[rank], write(rank));
            for values in part.chunks_mut(front.height) {
                values.iter_mut().zip(&self.fronts[rank].pivots).for_each(|(x, pivot)| *x /= pivot);
            }
            if let Some(parent) = front.parent {
                for (values, source) in part.chunks_mut(front.height).zip(read(parent).chunks(fronts[parent].height)) {
                    for run in &front.runs {
                        values[front.width() + run.from..][..run.length]
                            .copy_from_slice(&source[run.to..][..run.length]);
                    }
                }
            }
            let panel = self.panel(rank, self.fronts[rank].panels.len() - 1);
            substitute_backwards(panel, MatMut::from_column_major_slice_mut(&mut part, front.height, count));
        });
        let mut solutions = vec![0.0; loads.len()];
        for (rank, front) in fronts.iter().enumerate() {
            for (values, solution) in read(rank).chunks(front.height).zip(solutions.chunks_mut(size)) {
                values
                    .iter()
                    .zip(&unknowns[front.pivots.clone()])
                    .for_each(|(&x, &index)| solution[index as usize] = x);
            }
        }
        solutions
    }

    fn panel(&self, rank: usize, side: usize) -> MatRef<'_, f64> {
        let front = &self.analysis.fronts[rank];
        MatRef::from_column_major_slice(&self.fronts[rank].panels[side], front.height, front.width())
    }
}

/// Refuses factors that exceed the memory, where the system says how much it has.
fn check_memory(numbers: usize) -> Result<(), AlgebraError> {
    let gigabytes = 8e-9 * numbers as f64;
    let installed = || {
        let text = std::fs::read_to_string("/proc/meminfo").ok()?;
        let kilobytes = |line: &str| line.split_whitespace().nth(1)?.parse::<f64>().ok();
        let totals = text.lines().filter(|line| line.starts_with("MemTotal") || line.starts_with("SwapTotal"));
        totals.map(kilobytes).sum::<Option<f64>>().map(|total| total * 1.024e-6)
    };
    if gigabytes > 1.0 && installed().is_some_and(|installed| gigabytes > installed) {
        return Err(AlgebraError::OutOfMemory(gigabytes));
    }
    Ok(())
}
