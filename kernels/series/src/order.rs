//! Sorting and searching. Results are ranks, so that they apply to lists of any type.

use std::collections::BTreeSet;

/// The ranks in sorted order. Equal keys keep their order.
pub fn sorted(keys: &[f64], descending: bool) -> Vec<usize> {
    let sign = if descending { -1.0 } else { 1.0 };
    let mut ranks: Vec<_> = (0..keys.len()).collect();
    ranks.sort_by(|&a, &b| (sign * keys[a] + 0.0).total_cmp(&(sign * keys[b] + 0.0)));
    ranks
}

/// Finds the keys that equal a number, within an absolute tolerance or else to rounding.
pub struct Finder<'a> {
    keys: &'a [f64],
    ranks: Vec<usize>,
    tolerance: Option<f64>,
}

impl<'a> Finder<'a> {
    pub fn new(keys: &'a [f64], tolerance: Option<f64>) -> Self {
        Self { keys, ranks: sorted(keys, false), tolerance }
    }

    /// Where the matches lie in sorted order.
    fn span(&self, wanted: f64) -> std::ops::Range<usize> {
        let tolerance = self.tolerance.map_or(4.0 * f64::EPSILON * wanted.abs(), f64::abs);
        self.ranks.partition_point(|&rank| self.keys[rank] < wanted - tolerance)
            ..self.ranks.partition_point(|&rank| self.keys[rank] <= wanted + tolerance)
    }

    /// The ranks of all matches, rising.
    pub fn all(&self, wanted: f64) -> Vec<usize> {
        let mut ranks = self.ranks[self.span(wanted)].to_vec();
        ranks.sort_unstable();
        ranks
    }

    pub fn first(&self, wanted: f64) -> Option<usize> {
        self.ranks[self.span(wanted)].iter().copied().min()
    }

    pub fn has(&self, wanted: f64) -> bool {
        !self.span(wanted).is_empty()
    }

    /// The ranks of the keys that match no earlier key that was kept.
    pub fn distinct(&self) -> Vec<usize> {
        let mut places = vec![0; self.keys.len()];
        self.ranks.iter().enumerate().for_each(|(place, &rank)| places[rank] = place);
        let mut kept = BTreeSet::new();
        let is_new =
            |&rank: &usize| kept.range(self.span(self.keys[rank])).next().is_none() && kept.insert(places[rank]);
        (0..self.keys.len()).filter(is_new).collect()
    }
}

/// The interval between rising bounds that holds a value. Each has its lower bound, and the last its upper one too.
pub fn class_of(value: f64, bounds: &[f64]) -> Option<usize> {
    let (&last, lower) = bounds.split_last()?;
    lower.partition_point(|&bound| bound <= value).checked_sub(1).filter(|_| value <= last)
}

/// The column given to each row of a square, row-major matrix so that the total cost is least (Hungarian method).
pub fn cheapest_assignment(costs: &[f64], size: usize) -> Vec<usize> {
    // The extra column, of rank `size`, holds the row that is being placed.
    let (mut row_price, mut column_price) = (vec![0.0; size], vec![0.0; size + 1]);
    let mut holder: Vec<Option<usize>> = vec![None; size + 1];
    for placed in 0..size {
        holder[size] = Some(placed);
        let (mut slack, mut before, mut reached) = (vec![f64::MAX; size], vec![size; size], vec![false; size + 1]);
        let mut column = size;
        while let Some(row) = holder[column] {
            reached[column] = true;
            for next in (0..size).filter(|&next| !reached[next]) {
                let reduced = costs[row * size + next] - row_price[row] - column_price[next];
                if reduced < slack[next] {
                    (slack[next], before[next]) = (reduced, column);
                }
            }
            let open = (0..size).filter(|&next| !reached[next]);
            column = open.min_by(|&a, &b| slack[a].total_cmp(&slack[b])).expect("a column is still free");
            let shift = slack[column];
            for other in 0..=size {
                match holder[other].filter(|_| reached[other]) {
                    Some(row) => {
                        (row_price[row], column_price[other]) = (row_price[row] + shift, column_price[other] - shift)
                    }
                    None => slack[other] -= shift,
                }
            }
        }
        while column != size {
            holder[column] = holder[before[column]];
            column = before[column];
        }
    }
    let mut columns = vec![0; size];
    (0..size).filter_map(|column| Some((holder[column]?, column))).for_each(|(row, column)| columns[row] = column);
    columns
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    #[test]
    fn only_kept_keys_hide_later_ones() {
        assert_eq!(Finder::new(&[1.0, 1.4, 1.8, 1.0, 0.0], Some(0.5)).distinct(), [0, 2, 4]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn no_assignment_is_cheaper(costs in prop::collection::vec(-9.0..9.0, 16)) {
            let total = |columns: &[usize]| (0..4).map(|row| costs[4 * row + columns[row]]).sum::<f64>();
            let choices = (0..256).map(|code: usize| [0, 2, 4, 6].map(|shift| (code >> shift) & 3));
            let permutations = choices.filter(|columns| (0..4).all(|column| columns.contains(&column)));
            let least = permutations.map(|columns| total(&columns)).fold(f64::MAX, f64::min);
            prop_assert!((total(&cheapest_assignment(&costs, 4)) - least).abs() < 1e-12);
        }
    }
}
