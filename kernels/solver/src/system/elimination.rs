//! Gaussian elimination on the conditions, C = L U: each one that is not redundant determines one unknown.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use gibi_algebra::SparseRows;

const NONE: u32 = u32::MAX;

/// A coefficient that cancels to this share of what was added into it is zero.
const CANCELLED: f64 = 1e-10;

/// A coefficient this small beside the largest of its condition is rounding, such as the cosine of a right angle.
const ROUNDING: f64 = 1e-14;

/// A pivot is at least this share of the largest coefficient of its row.
const PIVOT_THRESHOLD: f64 = 0.1;

#[derive(Debug)]
pub(crate) struct Elimination {
    /// The conditions, one for each step.
    pub order: Vec<u32>,
    /// The unknown that each step determines and its coefficient, unless the condition follows from earlier ones.
    pub pivots: Vec<Option<(usize, f64)>>,
    /// The multiples of earlier steps that were taken from each condition.
    lower: SparseRows,
    /// What was then left of it, the pivot aside.
    upper: SparseRows,
}

/// A row being reduced: for each unknown, its coefficient and the largest amount that was added into it.
struct Workspace {
    values: Vec<(f64, f64)>,
    touched: Vec<u32>,
    /// The step that determines each unknown.
    steps: Vec<u32>,
    pending: BinaryHeap<Reverse<(u32, u32)>>,
}

impl Workspace {
    fn add(&mut self, index: u32, amount: f64) {
        let (value, size) = &mut self.values[index as usize];
        if *size == 0.0 && amount != 0.0 {
            match self.steps[index as usize] {
                NONE => self.touched.push(index),
                step => self.pending.push(Reverse((step, index))),
            }
        }
        (*value, *size) = (*value + amount, size.max(amount.abs()));
    }

    fn take(&mut self, index: u32, floor: f64) -> Option<f64> {
        let (value, size) = std::mem::take(&mut self.values[index as usize]);
        (value.abs() > floor.max(CANCELLED * size)).then_some(value)
    }
}

impl Elimination {
    /// Of the `count` unknowns, those from `stiff_count` on have no stiffness, so they are the first to go.
    pub fn new(conditions: &SparseRows, order: &[u32], count: usize, stiff_count: usize) -> Self {
        let mut uses_left = vec![0u32; count];
        order.iter().flat_map(|&rank| conditions.row(rank as usize)).for_each(|term| uses_left[term.0 as usize] += 1);
        let mut row = Workspace {
            values: vec![(0.0, 0.0); count],
            touched: Vec::new(),
            steps: vec![NONE; count],
            pending: BinaryHeap::new(),
        };
        let (lower, upper) = Default::default();
        let mut done = Self { order: order.to_vec(), pivots: Vec::new(), lower, upper };
        let (mut multiples, mut left) = (Vec::new(), Vec::new());
        for (&rank, step) in order.iter().zip(0..) {
            let floor = ROUNDING * largest(conditions.row(rank as usize));
            for &(index, value) in conditions.row(rank as usize) {
                uses_left[index as usize] -= 1;
                row.add(index, value);
            }
            while let Some(Reverse((earlier, index))) = row.pending.pop() {
                if let Some((value, (_, pivot))) = row.take(index, floor).zip(done.pivots[earlier as usize]) {
                    multiples.push((earlier, value / pivot));
                    done.upper.row(earlier as usize).iter().for_each(|&(other, x)| row.add(other, -x * value / pivot));
                }
            }
            left.extend(
                std::mem::take(&mut row.touched).into_iter().filter_map(|index| Some((index, row.take(index, floor)?))),
            );
            // An unknown that few later conditions name keeps them sparse.
            let cost = |&(index, value): &(u32, f64)| {
                (uses_left[index as usize], (index as usize) < stiff_count, Reverse(value.abs().to_bits()))
            };
            let least = PIVOT_THRESHOLD * largest(&left);
            let chosen =
                (0..left.len()).filter(|&rank| left[rank].1.abs() >= least).min_by_key(|&rank| cost(&left[rank]));
            let pivot = chosen.map(|rank| left.swap_remove(rank));
            pivot.iter().for_each(|&(index, _)| row.steps[index as usize] = step);
            done.pivots.push(pivot.map(|(index, value)| (index as usize, value)));
            done.lower.push(multiples.drain(..));
            done.upper.push(left.drain(..));
        }
        done
    }

    /// Whether some unknown that is eliminated depends on one that is not.
    pub fn couples(&self) -> bool {
        !self.upper.entries().is_empty()
    }

    /// For each step, the unknown it determines as a combination of those that stay.
    pub fn dependencies(&self, count: usize) -> Vec<Vec<(u32, f64)>> {
        let (mut steps, mut combinations) = (vec![None; count], vec![Vec::new(); self.order.len()]);
        for (step, (index, pivot)) in self.determining_steps().rev() {
            let mut terms: Vec<(u32, f64)> = Vec::new();
            for &(other, value) in self.upper.row(step) {
                let own = [(other, 1.0)];
                let parts: &[_] = steps[other as usize].map_or(&own, |later: usize| &combinations[later]);
                terms.extend(parts.iter().map(|&(master, share)| (master, -share * value / pivot)));
            }
            terms.sort_by_key(|term| term.0);
            let runs = terms.chunk_by(|a, b| a.0 == b.0);
            combinations[step] = runs.map(|run| (run[0].0, run.iter().map(|term| term.1).sum())).collect();
            steps[index] = Some(step);
        }
        combinations
    }

    pub fn determining_steps(&self) -> impl DoubleEndedIterator<Item = (usize, (usize, f64))> {
        self.pivots.iter().enumerate().filter_map(|(step, pivot)| Some((step, (*pivot)?)))
    }

    /// L⁻¹ d, for the values d imposed on all conditions. A redundant step is left with its mismatch.
    pub fn reduce_values(&self, imposed: &[f64]) -> Vec<f64> {
        let mut reduced = Vec::with_capacity(self.order.len());
        for (step, &rank) in self.order.iter().enumerate() {
            reduced.push(imposed[rank as usize] - self.lower.dot(step, &reduced));
        }
        reduced
    }

    /// Sets the unknowns that are eliminated, from the others and the reduced values.
    pub fn complete(&self, reduced: &[f64], unknowns: &mut [f64]) {
        for (step, (index, pivot)) in self.determining_steps().rev() {
            unknowns[index] = (reduced[step] - self.upper.dot(step, unknowns)) / pivot;
        }
    }

    /// Moves the forces on eliminated unknowns to those they depend on, and returns what each step carried.
    pub fn transfer(&self, forces: &mut [f64]) -> Vec<f64> {
        let mut carried = vec![0.0; self.order.len()];
        for (step, (index, pivot)) in self.determining_steps() {
            carried[step] = std::mem::take(&mut forces[index]) / pivot;
            self.upper.add_row(step, -carried[step], forces);
        }
        carried
    }

    /// The multipliers of all `count` conditions that balance `forces`, which is left with what they cannot.
    pub fn multipliers(&self, forces: &mut [f64], count: usize) -> Vec<f64> {
        let (mut carried, mut multipliers) = (self.transfer(forces), vec![0.0; count]);
        for (step, &rank) in self.order.iter().enumerate().rev() {
            multipliers[rank as usize] = carried[step];
            self.lower.add_row(step, -carried[step], &mut carried);
        }
        multipliers
    }
}

pub(super) fn largest(row: &[(u32, f64)]) -> f64 {
    row.iter().fold(0.0, |largest, term| largest.max(term.1.abs()))
}
