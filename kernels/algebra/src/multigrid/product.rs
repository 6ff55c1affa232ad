//! Products of block-sparse matrices, where the groups of columns of the right one all have a coarse size.

use std::ops::Range;
use std::sync::Arc;

use crate::{BlockMatrix, Pattern, parallel};

/// The sizes that the groups of a coarse level may have.
pub(super) const COARSE_SIZES: [usize; 3] = [1, 3, 6];

/// How many values of AP are held at once. The whole would be as large as A.
const SLAB: usize = 1 << 20;

/// The panels of some consecutive groups of rows.
#[derive(Clone)]
struct Slab<'a> {
    pattern: &'a Pattern,
    groups: Range<usize>,
    values: &'a [f64],
}

impl<'a> Slab<'a> {
    fn whole(matrix: &'a BlockMatrix) -> Self {
        Self { pattern: matrix.pattern(), groups: 0..matrix.pattern().rows().count(), values: matrix.values() }
    }

    fn panel(&self, group: usize) -> &'a [f64] {
        &self.values[self.pattern.panel_start(group) - self.pattern.panel_start(self.groups.start)..]
    }
}

fn product_pattern(left: &Pattern, right: &Pattern) -> Arc<Pattern> {
    Pattern::new(left.rows(), right.columns(), 4 * left.block_count(), |group, list| {
        left.neighbours(group).iter().for_each(|&middle| list.extend_from_slice(right.neighbours(middle as usize)));
    })
}

pub(super) fn product(left: &BlockMatrix, right: &BlockMatrix) -> BlockMatrix {
    let pattern = product_pattern(left.pattern(), right.pattern());
    let mut product = BlockMatrix::zeros(&pattern);
    add_product(left, &Slab::whole(right), &pattern, 0..pattern.rows().count(), product.values_mut());
    product
}

/// PᵀAP, where `restriction` is Pᵀ.
pub(super) fn galerkin(restriction: &BlockMatrix, matrix: &BlockMatrix, prolongation: &BlockMatrix) -> BlockMatrix {
    let inner = product_pattern(matrix.pattern(), prolongation.pattern());
    let outer = product_pattern(restriction.pattern(), &inner);
    let (mut coarse, mut values, mut first, count) = (BlockMatrix::zeros(&outer), Vec::new(), 0, inner.rows().count());
    while first < count {
        let end =
            (first + 1..count).find(|&end| inner.panel_start(end) - inner.panel_start(first) > SLAB).unwrap_or(count);
        values.clear();
        values.resize(inner.panel_start(end) - inner.panel_start(first), 0.0);
        add_product(matrix, &Slab::whole(prolongation), &inner, first..end, &mut values);
        let reached =
            (first..end).flat_map(|group| prolongation.pattern().neighbours(group)).map(|&group| group as usize);
        if let Some((low, high)) = reached.clone().min().zip(reached.max()) {
            let slab = Slab { pattern: &inner, groups: first..end, values: &values };
            add_product(restriction, &slab, &outer, low..high + 1, &mut coarse.values_mut()[outer.panel_start(low)..]);
        }
        first = end;
    }
    coarse
}

/// Adds some `groups` of rows of `left * right` to their panels, with which `sums` starts.
fn add_product(left: &BlockMatrix, right: &Slab, pattern: &Pattern, groups: Range<usize>, sums: &mut [f64]) {
    let add_panel = match pattern.columns().common_size() {
        Some(6) => add_panel::<6>,
        Some(3) => add_panel::<3>,
        _ => add_panel::<1>,
    };
    let start = |rank: usize| pattern.panel_start(groups.start + rank);
    let work = 10 * (start(groups.len()) - start(0));
    parallel::for_ranges(groups.len(), work, sums, start, |ranks, part| {
        let mut places = vec![0; pattern.columns().count()];
        let panels = parallel::split(part, ranks.clone().map(|rank| start(rank + 1) - start(rank)));
        for (group, panel) in (groups.start + ranks.start..).zip(panels) {
            pattern.neighbours(group).iter().zip(0..).for_each(|(&other, place)| places[other as usize] = place);
            add_panel(left, group, right, &places, panel);
        }
    });
}

/// `places` gives the rank in `panel` of each group of columns.
fn add_panel<const SIZE: usize>(left: &BlockMatrix, group: usize, right: &Slab, places: &[u32], panel: &mut [f64]) {
    let (sums, factors) = (panel.as_chunks_mut::<SIZE>().0, left.panel(group));
    let (height, factor_stride) = (left.pattern().rows().size(group), left.pattern().width(group));
    let sum_stride = sums.len() / height;
    for (middle, offset) in left.pattern().offsets(group).filter(|(middle, _)| right.groups.contains(middle)) {
        let (targets, blocks) = (right.pattern.neighbours(middle), right.panel(middle).as_chunks::<SIZE>().0);
        let (step, depth) =
            (Step { targets, places, height, sum_stride, factor_stride }, right.pattern.rows().size(middle));
        // Three rows of `right` at a time stay in registers.
        let mut done = 0;
        while done < depth {
            let (factors, blocks) = (&factors[offset + done..], &blocks[done * targets.len()..]);
            done += if depth - done >= 3 {
                step.add::<SIZE, 3>(factors, blocks, sums)
            } else {
                step.add::<SIZE, 1>(factors, blocks, sums)
            };
        }
    }
}

struct Step<'a> {
    targets: &'a [u32],
    places: &'a [u32],
    height: usize,
    sum_stride: usize,
    factor_stride: usize,
}

impl Step<'_> {
    /// Adds the part of a product that `DEPTH` rows of the right matrix bring, and returns that number.
    #[inline]
    fn add<const SIZE: usize, const DEPTH: usize>(
        &self,
        factors: &[f64],
        blocks: &[[f64; SIZE]],
        sums: &mut [[f64; SIZE]],
    ) -> usize {
        for (rank, &target) in self.targets.iter().enumerate() {
            let block: [[f64; SIZE]; DEPTH] = std::array::from_fn(|row| blocks[row * self.targets.len() + rank]);
            let place = self.places[target as usize] as usize;
            for row in 0..self.height {
                let (factors, sum) =
                    (&factors[row * self.factor_stride..][..DEPTH], &mut sums[row * self.sum_stride + place]);
                let mut total = *sum;
                for (factor, values) in factors.iter().zip(&block) {
                    (0..SIZE).for_each(|column| total[column] += factor * values[column]);
                }
                *sum = total;
            }
        }
        DEPTH
    }
}
