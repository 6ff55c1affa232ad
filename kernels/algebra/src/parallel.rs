//! Sharing loops between threads, without waking any for a small job.

use std::ops::Range;

use rayon::prelude::*;

/// About as many numbers as one thread handles while another wakes.
const GRAIN: usize = 30_000;

/// Into how many pieces to cut a job that touches `work` numbers. Results must not depend on it.
pub fn piece_count(work: usize) -> usize {
    if work < 2 * GRAIN { 1 } else { (work / GRAIN).min(4 * rayon::current_num_threads()) }
}

/// Consecutive ranges that cover `0..count`.
pub fn ranges(count: usize, work: usize) -> Vec<Range<usize>> {
    let pieces = piece_count(work).min(count.max(1));
    (0..pieces).map(|piece| piece * count / pieces..(piece + 1) * count / pieces).collect()
}

/// The results of the jobs, in their order.
pub fn map<T: Send, R: Send>(jobs: Vec<T>, run: impl Fn(T) -> R + Sync) -> Vec<R> {
    if jobs.len() < 2 { jobs.into_iter().map(run).collect() } else { jobs.into_par_iter().map(&run).collect() }
}

/// Cuts `values` into consecutive slices of the given lengths.
pub fn split<T>(mut values: &mut [T], lengths: impl Iterator<Item = usize>) -> impl Iterator<Item = &mut [T]> {
    lengths.map(move |length| {
        let (head, tail) = std::mem::take(&mut values).split_at_mut(length);
        values = tail;
        head
    })
}

/// Runs over ranges of `0..count`, each with its own part of `values`. Item `i` starts at `start(i)`.
pub fn for_ranges<T: Send>(
    count: usize,
    work: usize,
    values: &mut [T],
    start: impl Fn(usize) -> usize,
    run: impl Fn(Range<usize>, &mut [T]) + Sync,
) {
    let ranges = ranges(count, work);
    let parts = split(values, ranges.iter().map(|range| start(range.end) - start(range.start)));
    map(ranges.iter().cloned().zip(parts).collect(), |(range, part)| run(range, part));
}
