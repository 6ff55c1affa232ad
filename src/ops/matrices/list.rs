//! LIST of a matrix.

use gibi_mesh::Nodes;
use gibi_solver::{Bound, Matrix};

use crate::ops::prelude::*;

/// Entries past this number are only counted.
const MOST_SHOWN: usize = 400;

/// The lines that show a matrix: its assembled entries that are not zero, and its conditions.
pub fn listing(matrix: &Matrix, nodes: &Nodes) -> Vec<String> {
    let names = Name::listed(matrix.unknowns().iter().map(|unknown| unknown.primal));
    let mut lines = vec![format!("RIGIDITE of subtype {} on the unknowns {names}", matrix.subtype())];
    let place = |node: NodeId, name: Name| format!("{name}({})", nodes.number(node));
    let mut entries = matrix.entries();
    for ((row, dual), (column, primal), value) in entries.by_ref().take(MOST_SHOWN) {
        lines.push(format!("  {:>14} {:>14} {value:15.7e}", place(row, dual), place(column, primal)));
    }
    lines.extend(Some(entries.count()).filter(|&left| left > 0).map(|left| format!("  and {left} more entries")));
    let mut conditions = matrix.conditions();
    for (terms, bound) in conditions.by_ref().take(MOST_SHOWN) {
        let terms: Vec<_> =
            terms.iter().map(|&(node, name, factor)| format!("{factor:+} {}", place(node, name))).collect();
        let comparison = match bound {
            Bound::Equal => "=",
            Bound::AtMost => "<=",
            Bound::AtLeast => ">=",
        };
        lines.push(format!("  {} {comparison} FLX", terms.join(" ")));
    }
    lines.extend(Some(conditions.count()).filter(|&left| left > 0).map(|left| format!("  and {left} more conditions")));
    lines
}
