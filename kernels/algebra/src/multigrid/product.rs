//! Products of block-sparse matrices.

use crate::{BlockMatrix, Pattern};

/// The sizes that the groups of a coarse level may have.
pub(super) const COARSE_SIZES: [usize; 3] = [1, 3, 6];

/// `left * right`, where the groups of columns of `right` all have one of the coarse sizes.
pub(super) fn product(left: &BlockMatrix, right: &BlockMatrix) -> BlockMatrix {
    match right.pattern().columns().common_size() {
        Some(6) => sized_product::<6>(left, right),
        Some(3) => sized_product::<3>(left, right),
        _ => sized_product::<1>(left, right),
    }
}

fn sized_product<const SIZE: usize>(left: &BlockMatrix, right: &BlockMatrix) -> BlockMatrix {
    let (outer, inner) = (left.pattern(), right.pattern());
    let pattern = Pattern::new(outer.rows(), inner.columns(), 4 * outer.block_count(), |group, list| {
        outer.neighbours(group).iter().for_each(|&middle| list.extend_from_slice(inner.neighbours(middle as usize)));
    });
    BlockMatrix::from_panels(
        &pattern,
        || vec![0u32; inner.columns().count()],
        |places, group, panel| {
            let neighbours = pattern.neighbours(group);
            neighbours.iter().zip(0..).for_each(|(&other, place)| places[other as usize] = place);
            let (sums, factors) = (panel.as_chunks_mut::<SIZE>().0, left.panel(group));
            let (height, width) = (outer.rows().size(group), outer.width(group));
            for (middle, offset) in outer.offsets(group) {
                let (targets, blocks) = (inner.neighbours(middle), right.panel(middle).as_chunks::<SIZE>().0);
                let depth = inner.rows().size(middle);
                // Three rows of `right` at a time stay in registers.
                let mut done = 0;
                while done < depth {
                    let step = Step { targets, places, height, sum_stride: neighbours.len(), factor_stride: width };
                    let (factors, blocks) = (&factors[offset + done..], &blocks[done * targets.len()..]);
                    done += if depth - done >= 3 {
                        step.add::<SIZE, 3>(factors, blocks, sums)
                    } else {
                        step.add::<SIZE, 1>(factors, blocks, sums)
                    };
                }
            }
        },
    )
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
