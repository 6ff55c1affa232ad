//! LIST of a matrix.

use gibi_solver::{Bound, Matrix};

use crate::ops::prelude::*;

/// The lines that show a matrix: at `most` so many of its assembled entries that are not zero, and of its conditions.
pub fn listing(matrix: &Matrix, most: usize, world: &World) -> Vec<String> {
    let names = Name::listed(matrix.unknowns().iter().map(|unknown| unknown.primal));
    let mut lines = vec![format!("RIGIDITE of subtype {} on the unknowns {names}", matrix.subtype())];
    let place = |node: NodeId, name: Name| format!("{name}({})", world.nodes.number(node));
    let rest = |count: usize, what: &str| (count > 0).then(|| format!("  ... and {count} more {what}"));
    let mut entries = matrix.entries();
    for ((row, dual), (column, primal), value) in entries.by_ref().take(most) {
        lines.push(format!("  {:>14} {:>14} {value:15.7e}", place(row, dual), place(column, primal)));
    }
    lines.extend(rest(entries.count(), "entries"));
    let mut conditions = matrix.conditions();
    for (terms, bound) in conditions.by_ref().take(most) {
        let terms: Vec<_> =
            terms.iter().map(|&(node, name, factor)| format!("{factor:+} {}", place(node, name))).collect();
        let comparison = match bound {
            Bound::Equal => "=",
            Bound::AtMost => "<=",
            Bound::AtLeast => ">=",
        };
        lines.push(format!("  {} {comparison} FLX", terms.join(" ")));
    }
    lines.extend(rest(conditions.count(), "conditions"));
    lines
}
