//! Gathering nodes into aggregates that move as rigid bodies.

use crate::dense::{add_scaled, dot, norm};
use crate::{BlockMatrix, Groups, Pattern, parallel};

const ALONE: u32 = u32::MAX;

/// A coupling is strong if its square is at least this share of the largest one of its node.
const STRONG: f64 = 0.01;

/// The motions that cost almost no energy, such as those of a rigid body: `count` values for each unknown.
#[derive(Clone, Debug)]
pub struct NearKernel {
    pub count: usize,
    pub values: Vec<f64>,
}

/// The strong neighbours of each group, strongest first. An unknown whose weight is zero takes no part.
fn strong_neighbours(matrix: &BlockMatrix, weights: &[f64]) -> Vec<Vec<u32>> {
    let pattern = matrix.pattern();
    let of_group = |group: usize| {
        let mut strengths: Vec<_> = pattern.neighbours(group).iter().map(|&other| (other, 0.0)).collect();
        for (row, mut values) in matrix.rows(group) {
            for (other, strength) in &mut strengths {
                let columns = &weights[pattern.columns().range(*other as usize)];
                *strength += weights[row] * columns.iter().zip(values).map(|(w, x)| w * x * x).sum::<f64>();
                values = &values[columns.len()..];
            }
        }
        strengths.retain(|&(other, strength)| other as usize != group && strength > 0.0);
        let strongest = (0..strengths.len()).rev().max_by(|&a, &b| strengths[a].1.total_cmp(&strengths[b].1));
        strongest.into_iter().for_each(|rank| strengths.swap(0, rank));
        strengths.iter().filter(|other| other.1 >= STRONG * strengths[0].1).map(|other| other.0).collect()
    };
    let ranges = parallel::ranges(pattern.rows().count(), pattern.value_count());
    parallel::map(ranges, |range| range.map(of_group).collect::<Vec<_>>()).into_iter().flatten().collect()
}

/// The groups of each aggregate, by the method of Vaněk, Mandel and Brezina. A group with no coupling is in none.
fn aggregates(neighbours: &[Vec<u32>]) -> Vec<Vec<u32>> {
    let (mut owners, mut aggregates) = (vec![ALONE; neighbours.len()], Vec::new());
    for (around, group) in neighbours.iter().zip(0..) {
        if !around.is_empty() && around.iter().chain([&group]).all(|&member| owners[member as usize] == ALONE) {
            let members = [&around[..], &[group]].concat();
            members.iter().for_each(|&member| owners[member as usize] = aggregates.len() as u32);
            aggregates.push(members);
        }
    }
    for (around, group) in neighbours.iter().zip(0..).filter(|&(_, group)| owners[group as usize] == ALONE) {
        if let Some(owner) = around.iter().map(|&other| owners[other as usize]).find(|&owner| owner != ALONE) {
            aggregates[owner as usize].push(group);
        }
    }
    aggregates
}

/// The near kernel cut by aggregates and made orthonormal on each, and the near kernel of the level that this makes.
pub(super) fn tentative_prolongation(
    matrix: &BlockMatrix,
    weights: &[f64],
    kernel: &NearKernel,
) -> (BlockMatrix, NearKernel) {
    let (groups, count) = (matrix.pattern().rows(), kernel.count);
    let aggregates = aggregates(&strong_neighbours(matrix, weights));
    let mut owners = vec![None; groups.count()];
    let (mut rows, mut coarse) = (vec![0.0; kernel.values.len()], Vec::new());
    for (members, aggregate) in aggregates.iter().zip(0..) {
        members.iter().for_each(|&member| owners[member as usize] = Some(aggregate));
        let indices: Vec<_> =
            members.iter().flat_map(|&member| groups.range(member as usize)).filter(|&i| weights[i] != 0.0).collect();
        let motion = |rank| indices.iter().map(|&index| kernel.values[index * count + rank]).collect();
        let mut motions: Vec<Vec<f64>> = (0..count).map(motion).collect();
        coarse.extend(orthonormalise(&mut motions));
        for (rank, motion) in motions.iter().enumerate() {
            indices.iter().zip(motion).for_each(|(&index, &value)| rows[index * count + rank] = value);
        }
    }
    let columns = Groups::new(aggregates.iter().map(|_| count));
    let pattern = Pattern::new(groups, &columns, groups.count(), |group, list| list.extend(owners[group]));
    let prolongation = BlockMatrix::from_panels(
        &pattern,
        || (),
        |(), group, panel| {
            panel.copy_from_slice(&rows[groups.start(group) * count..][..panel.len()]);
        },
    );
    (prolongation, NearKernel { count, values: coarse })
}

/// Gram-Schmidt. Returns R by rows; a vector that depends on the earlier ones becomes zero.
fn orthonormalise(vectors: &mut [Vec<f64>]) -> Vec<f64> {
    let count = vectors.len();
    let mut triangle = vec![0.0; count * count];
    for rank in 0..count {
        let (earlier, rest) = vectors.split_at_mut(rank);
        let vector = &mut rest[0];
        let before = norm(vector);
        for (row, other) in earlier.iter().enumerate() {
            triangle[row * count + rank] = dot(other, vector);
            add_scaled(vector, -triangle[row * count + rank], other);
        }
        let length = Some(norm(vector)).filter(|&length| length > 1e-8 * before);
        triangle[rank * count + rank] = length.unwrap_or(0.0);
        vector.iter_mut().for_each(|x| *x = length.map_or(0.0, |length| *x / length));
    }
    triangle
}
