//! Choosing nodes, points and cells by the values of a field.

use std::sync::Arc;

use gibi_mesh::{Column, ElementField, FieldZone, Mesh, MeshError, Name, NodeField, NodeSet, Nodes, Rule};
use rustc_hash::FxHashSet;

use super::error::Result;
use super::measure::point_positions;
use super::without_duplicates;

#[derive(Clone, Copy, Debug)]
pub enum Relation {
    Largest,
    Smallest,
    Above(f64),
    AtLeast(f64),
    Equal(f64),
    AtMost(f64),
    Below(f64),
    Different(f64),
    Between(f64, f64),
}

/// A point passes if one of the chosen components does.
pub struct Criterion {
    pub relation: Relation,
    pub absolute: bool,
    /// The components to read, or with `excluding` those to pass over.
    pub names: Vec<Name>,
    pub excluding: bool,
}

/// Values that differ only by rounding count as equal.
const ROUNDING: f64 = 1e-14;

impl Criterion {
    pub fn reads(&self, name: Name) -> bool {
        self.names.iter().any(|listed| listed.resembles(name)) != self.excluding
    }

    /// The test of one value, given all of them.
    fn test(&self, values: impl Iterator<Item = f64>) -> impl Fn(f64) -> bool {
        let read = |x: f64| if self.absolute { x.abs() } else { x };
        let (least, most) = values.map(read).fold((f64::MAX, f64::MIN), |(low, high), x| (low.min(x), high.max(x)));
        let noise = ROUNDING * least.abs().max(most.abs());
        let at_least = |x: f64, bound: f64| x >= bound - ROUNDING * bound.abs();
        let at_most = move |x: f64, bound: f64| at_least(-x, -bound);
        move |x| match (read(x), self.relation) {
            (x, Relation::Largest) => x >= most - noise,
            (x, Relation::Smallest) => x <= least + noise,
            (x, Relation::Above(bound)) => !at_most(x, bound),
            (x, Relation::AtLeast(bound)) => at_least(x, bound),
            (x, Relation::Equal(bound)) => at_least(x, bound) && at_most(x, bound),
            (x, Relation::AtMost(bound)) => at_most(x, bound),
            (x, Relation::Below(bound)) => !at_least(x, bound),
            (x, Relation::Different(bound)) => !at_least(x, bound) || !at_most(x, bound),
            (x, Relation::Between(a, b)) => at_least(x, a.min(b)) && at_most(x, a.max(b)),
        }
    }

    /// The nodes that pass, in the order of the field.
    pub fn nodes(&self, field: &NodeField) -> Arc<NodeSet> {
        let entries = || field.columns.iter().filter(|column| self.reads(column.name)).flat_map(|column| column.iter());
        let test = self.test(entries().map(|(_, value)| value));
        let passed: FxHashSet<_> = entries().filter(|&(_, value)| test(value)).map(|(node, _)| node).collect();
        NodeSet::from_distinct(field.node_set().ids().iter().copied().filter(|node| passed.contains(node)).collect())
    }

    /// For each zone, whether each of its points passes.
    fn verdicts(&self, field: &ElementField) -> Result<Vec<Vec<bool>>> {
        fn columns<'a>(criterion: &'a Criterion, part: &'a FieldZone) -> impl Iterator<Item = &'a Column> {
            part.columns.iter().filter(|column| criterion.reads(column.name))
        }
        let all = field.zones.iter().flat_map(|part| columns(self, part));
        let test = self.test(all.filter_map(|column| column.data.numbers()).flatten().copied());
        let verdicts = |part: &FieldZone| {
            let count = part.zone.points.count();
            let views =
                columns(self, part).map(|column| column.data.view(count).ok_or(MeshError::NotNumeric(column.name)));
            let views = views.collect::<std::result::Result<Vec<_>, _>>()?;
            let passes = |point: usize| views.iter().any(|view| test(view.at(point / count, point % count)));
            Ok((0..part.zone.point_count()).map(passes).collect())
        };
        field.zones.iter().map(verdicts).collect()
    }

    /// The points that pass. Those that are not nodes become new nodes.
    pub fn points(&self, field: &ElementField, density: f64, nodes: &mut Nodes) -> Result<Arc<NodeSet>> {
        let mut found = Vec::new();
        for (FieldZone { zone, .. }, verdicts) in field.zones.iter().zip(self.verdicts(field)?) {
            let passed = (0..verdicts.len()).filter(|&point| verdicts[point]);
            if zone.points.rule == Rule::Nodes {
                found.extend(passed.map(|point| zone.cells.connectivity()[point]));
            } else {
                let positions: Vec<_> = point_positions(&zone.cells, zone.points, nodes).collect();
                found.extend(passed.map(|point| nodes.add(positions[point], density)));
            }
        }
        Ok(NodeSet::new(found))
    }

    /// The cells where all points pass if `strictly`, otherwise at least one.
    pub fn cells(&self, field: &ElementField, strictly: bool) -> Result<Mesh> {
        let zones = field.zones.iter().zip(self.verdicts(field)?).map(|(FieldZone { zone, .. }, verdicts)| {
            let cells = verdicts.chunks(zone.points.count()).enumerate();
            let passed = cells.filter(|(_, cell)| if strictly { !cell.contains(&false) } else { cell.contains(&true) });
            zone.cells.selection(passed.map(|(rank, _)| rank))
        });
        Ok(without_duplicates(&Mesh::new(zones)))
    }
}
