//! The union of two meshes, which keeps duplicate cells and merges no node.

use std::sync::Arc;

use gibi_mesh::{Cells, Mesh};

use super::reversed;

/// The cells of both meshes, in a time that does not depend on their sizes.
///
/// Unless `as_given`, lines are put end to end where they can be, and a mesh of one zone goes before
/// the matching zone of a mesh of several.
pub fn joined(first: &Mesh, second: &Mesh, as_given: bool) -> Mesh {
    if first.is_empty() || second.is_empty() {
        return if second.is_empty() { first.clone() } else { second.clone() };
    }
    let union = match (first.zones(), second.zones()) {
        (first, second) if as_given => Mesh::new(first.iter().chain(second).cloned()),
        (several @ [_, _, ..], single @ [_]) | (single @ [_], several @ [_, _, ..]) => {
            merged_zones(several, single, |own, added| end_to_end(added, own))
        }
        (first, second) => merged_zones(first, second, end_to_end),
    };
    union.with_sides(sides_around_seam(first.sides(), second.sides()).unwrap_or_default())
}

type Zones<'a> = &'a [Arc<Cells>];

fn merged_zones(own: Zones, added: Zones, merge: impl Fn(&Arc<Cells>, &Arc<Cells>) -> Arc<Cells>) -> Mesh {
    let mut zones = own.to_vec();
    for added in added {
        match zones.iter_mut().find(|zone| zone.kind() == added.kind()) {
            Some(zone) => *zone = merge(zone, added),
            None => zones.push(added.clone()),
        }
    }
    Mesh::new(zones)
}

fn end_to_end(first: &Arc<Cells>, second: &Arc<Cells>) -> Arc<Cells> {
    let leads_to = |from: &Cells, to: &Cells| from.ends().map(|ends| ends.1) == to.ends().map(|ends| ends.0);
    let is_line = first.kind().dimension() <= 1 && !first.kind().is_link();
    if is_line && leads_to(second, first) && !leads_to(first, second) {
        second.followed_by(first)
    } else {
        first.followed_by(second)
    }
}

/// The four sides of two four-sided patches that share a whole side.
fn sides_around_seam(first: &[Arc<Mesh>], second: &[Arc<Mesh>]) -> Option<Vec<Arc<Mesh>>> {
    if first.len() != 4 || second.len() != 4 {
        return None;
    }
    let mut pairs = (0..4).flat_map(|own| (0..4).map(move |other| (own, other)));
    let (seam, other_seam, same_way) =
        pairs.find_map(|(own, other)| Some((own, other, same_line(&first[own], &second[other])?)))?;
    let own = |step: usize| first[(seam + step) % 4].clone();
    let other = |step: usize| match same_way {
        true => Arc::new(reversed(&second[(other_seam + 4 - step) % 4])),
        false => second[(other_seam + step) % 4].clone(),
    };
    let line = |from: Arc<Mesh>, to: Arc<Mesh>| Arc::new(joined(&from, &to, true));
    Some(vec![own(2), line(own(3), other(1)), other(2), line(other(3), own(1))])
}

/// If two meshes are the same line, whether they run the same way.
fn same_line(first: &Mesh, second: &Mesh) -> Option<bool> {
    let ([first], [second]) = (first.zones(), second.zones()) else { return None };
    if first.kind().dimension() != 1 || first.len() != second.len() {
        return None;
    }
    let (start, end) = first.ends()?;
    if second.ends()? == (end, start) && first.connectivity().iter().eq(second.connectivity().iter().rev()) {
        return Some(false);
    }
    first.same_as(second).then_some(true)
}

#[cfg(test)]
mod tests {
    use gibi_mesh::CellKind::{Qua4, Seg2, Tri3};

    use super::*;
    use crate::edit::samples::{ids, mesh};

    #[test]
    fn lines_are_put_end_to_end_unless_taken_as_given() {
        let (first, second) = (mesh(Seg2, &[1, 2]), mesh(Seg2, &[0, 1]));
        assert_eq!(ids(&joined(&first, &second, false)), [0, 1, 1, 2]);
        assert_eq!(ids(&joined(&first, &second, true)), [1, 2, 0, 1]);
    }

    #[test]
    fn a_single_zone_goes_first_in_its_match_and_last_otherwise() {
        let several = joined(&mesh(Seg2, &[0, 1]), &mesh(Tri3, &[0, 1, 2]), false);
        assert_eq!(ids(&joined(&several, &mesh(Seg2, &[5, 6]), false)), [5, 6, 0, 1, 0, 1, 2]);
        assert_eq!(ids(&joined(&mesh(Qua4, &[4, 5, 6, 7]), &several, false)), [0, 1, 0, 1, 2, 4, 5, 6, 7]);
    }

    #[test]
    fn patches_that_share_a_side_keep_four_sides_whichever_way_they_turn() {
        let patch = |corners: [u32; 4]| {
            let side = |rank: usize| Arc::new(mesh(Seg2, &[corners[rank], corners[(rank + 1) % 4]]));
            mesh(Qua4, &corners).with_sides((0..4).map(side).collect())
        };
        for above in [[3, 2, 4, 5], [2, 3, 5, 4]] {
            let union = joined(&patch([0, 1, 2, 3]), &patch(above), false);
            let sides: Vec<_> = union.sides().iter().map(|side| ids(side)).collect();
            assert_eq!(sides, [vec![0, 1], vec![1, 2, 2, 4], vec![4, 5], vec![5, 3, 3, 0]]);
        }
        assert!(joined(&patch([0, 1, 2, 3]), &patch([2, 4, 5, 6]), false).sides().is_empty());
    }
}
