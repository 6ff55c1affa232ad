//! One step of the method of moving asymptotes (Svanberg, 1987), which minimises a function under inequalities.

/// A function at the current point.
pub struct Linearised {
    pub value: f64,
    pub slopes: Vec<f64>,
}

#[derive(Clone, Copy)]
pub struct Variable {
    pub value: f64,
    pub min: f64,
    pub max: f64,
    /// The distances to the asymptotes below and above. The shorter they are, the more convex the approximation.
    pub reach: [f64; 2],
}

impl Variable {
    /// Asymptotes at `ratio` times the value and at the value over `ratio`; from the bounds if it may not be positive.
    pub fn proportional_reach(&self, ratio: f64) -> [f64; 2] {
        let size = if self.min > 0.0 { self.value } else { self.max - self.min };
        [size * (1.0 - ratio), size * (1.0 / ratio - 1.0)]
    }

    /// The asymptotes close in by the share `convexity` if the last two moves went opposite ways, and otherwise recede.
    pub fn adapted_reach(&self, moves: [f64; 2], convexity: f64) -> [f64; 2] {
        let (change, range) =
            (if moves[0] * moves[1] < 0.0 { 1.0 - convexity } else { 1.0 / convexity }, self.max - self.min);
        self.reach.map(|reach| (reach * change).clamp(1e-9 * range, 10.0 * range))
    }

    /// The move that minimises the approximation whose positive and negative slopes add up to these.
    fn best_move(&self, rising: f64, falling: f64) -> f64 {
        let [below, above] = self.reach;
        let (p, q) = (above * rising.sqrt(), below * falling.sqrt());
        let free = if p + q > 0.0 { (q * above - p * below) / (p + q) } else { 0.0 };
        free.clamp(-0.9 * below, 0.9 * above).clamp(self.min - self.value, self.max - self.value)
    }

    /// How much the approximation of a function changes for a move.
    fn change(&self, slope: f64, step: f64) -> f64 {
        slope * step / if slope > 0.0 { 1.0 - step / self.reach[1] } else { 1.0 + step / self.reach[0] }
    }
}

/// The point that minimises the convex approximation, where each constraint must be at most zero; and whether it settled.
///
/// Constraints that cannot all be met are violated as little as possible.
pub fn next_point(
    variables: &[Variable],
    objective: &[f64],
    constraints: &[Linearised],
    sweeps: usize,
) -> (Vec<f64>, bool) {
    const HIGHEST_PRICE: f64 = 1e6;
    let scale = |slopes: &[f64]| {
        variables.iter().zip(slopes).map(|(x, slope)| (slope * x.reach[0]).abs()).sum::<f64>().max(1e-150)
    };
    let add = |sums: &mut [[f64; 2]], slopes: &[f64], weight: f64| {
        sums.iter_mut().zip(slopes).for_each(|(sum, &slope)| sum[usize::from(slope < 0.0)] += weight * slope.abs());
    };
    let moves = |sums: &[[f64; 2]]| {
        Vec::from_iter(variables.iter().zip(sums).map(|(x, sum)| x.best_move(sum[0].max(0.0), sum[1].max(0.0))))
    };
    // A slight pull towards the current point keeps every move a continuous function of the prices.
    let mut sums = Vec::from_iter(variables.iter().map(|x| [1e-9 * scale(objective) / x.reach[0]; 2]));
    add(&mut sums, objective, 1.0);
    let (mut prices, mut settled) = (vec![0.0; constraints.len()], constraints.is_empty());
    // The dual function is concave, and is maximised for one price at a time.
    for _ in 0..sweeps {
        if settled {
            break;
        }
        settled = true;
        for (price, constraint) in prices.iter_mut().zip(constraints) {
            let is_violated_at = |trial: f64| {
                let mut sums = sums.clone();
                add(&mut sums, &constraint.slopes, trial - *price);
                let changes = variables
                    .iter()
                    .zip(&constraint.slopes)
                    .zip(moves(&sums))
                    .map(|((x, &slope), step)| x.change(slope, step));
                constraint.value + changes.sum::<f64>() > 0.0
            };
            let (mut low, mut high) = (0.0, HIGHEST_PRICE * scale(objective) / scale(&constraint.slopes));
            if !is_violated_at(0.0) {
                high = 0.0;
            }
            for _ in 0..100 {
                if high - low <= 1e-13 * high {
                    break;
                }
                let middle = 0.5 * (low + high);
                *if is_violated_at(middle) { &mut low } else { &mut high } = middle;
            }
            settled &= (high - *price).abs() <= 1e-8 * high;
            add(&mut sums, &constraint.slopes, high - std::mem::replace(price, high));
        }
    }
    (variables.iter().zip(moves(&sums)).map(|(x, step)| (x.value + step).clamp(x.min, x.max)).collect(), settled)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The least x + y with 1/x + 4/y <= 1 is at (3, 6); with x >= 4 too, it is at (4, 16/3).
    #[test]
    fn steps_converge_to_the_constrained_minimum() {
        for (least_x, expected) in [(0.0, [3.0, 6.0]), (4.0, [4.0, 16.0 / 3.0])] {
            let mut point = vec![1.0, 1.0];
            for _ in 0..40 {
                let variable =
                    |&value: &f64| Variable { value, min: 0.1, max: 100.0, reach: [0.7 * value, 2.0 * value] };
                let (x, y) = (point[0], point[1]);
                let constraints = [
                    Linearised { value: 1.0 / x + 4.0 / y - 1.0, slopes: vec![-1.0 / (x * x), -4.0 / (y * y)] },
                    Linearised { value: least_x - x, slopes: vec![-1.0, 0.0] },
                ];
                point = next_point(&Vec::from_iter(point.iter().map(variable)), &[1.0, 1.0], &constraints, 100).0;
            }
            assert!((point[0] - expected[0]).abs() + (point[1] - expected[1]).abs() < 1e-5, "{point:?}");
        }
    }
}
