//! Speeding up iterations on a fixed matrix.

use gibi_mesh::NodeField;

fn product(left: &NodeField, right: &NodeField) -> f64 {
    left.columns.iter().filter_map(|column| Some(column.dot(right.column(column.name)?))).sum()
}

/// Anderson's method: what to subtract from the last residual before solving for it. Everything is oldest first.
///
/// There is one more residual than there are `loads`, each of which is a residual less the correction before it.
/// The loads are combined as the changes of the residual must be to come nearest to the last residual.
pub fn anderson_correction(loads: &[&NodeField], residuals: &[&NodeField]) -> NodeField {
    let Some(last) = residuals.last() else { return NodeField::default() };
    let mut correction = last.map(|_| 0.0);
    let mut basis: Vec<(NodeField, NodeField)> = Vec::new();
    for (&load, pair) in loads.iter().zip(residuals.windows(2)).rev() {
        let (mut change, mut load) = (pair[1].plus(-1.0, pair[0]), load.clone());
        let size = change.sum_of_squares();
        for (known, known_load) in &basis {
            let share = product(&change, known) / known.sum_of_squares();
            (change, load) = (change.plus(-share, known), load.plus(-share, known_load));
        }
        // A change that the newer ones span adds only noise.
        if change.sum_of_squares() > 1e-14 * size {
            correction = correction.plus(product(last, &change) / change.sum_of_squares(), &load);
            basis.push((change, load));
        }
    }
    correction
}
