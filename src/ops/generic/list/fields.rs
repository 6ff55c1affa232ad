use super::{Page, cell, real};
use crate::objects::object_at;
use crate::ops::fields::NATURES;
use crate::ops::prelude::*;

fn heading(names: impl Iterator<Item = Name>) -> String {
    names.map(|name| format!("{name:>13}")).collect()
}

pub(super) fn on_nodes(field: &NodeField, page: &mut Page) {
    let (nodes, title) = (field.node_set(), field.title.as_deref().unwrap_or(""));
    page.line(format!("CHPOINT {} on {} nodes  {title}", NATURES[field.nature as usize], nodes.len()).trim_end());
    page.line(format_args!("{:>10}{}", "node", heading(field.names())));
    page.rows(nodes.len(), |rank, world| {
        let node = nodes.ids()[rank];
        let values: String = field.columns.iter().map(|column| column.at(node).map_or(" ".repeat(13), real)).collect();
        format!("{:>10}{values}", world.nodes.number(node))
    });
}

pub(super) fn on_cells(field: &ElementField, page: &mut Page) {
    page.line(format_args!("MCHAML '{}' of {} zones", field.subtype, field.zones.len()));
    for (number, part) in (1..).zip(&field.zones) {
        let (cells, points) = (&part.zone.cells, part.zone.points.count());
        let constituent =
            part.zone.constituent.as_ref().map(|name| format!(", constituent {name}")).unwrap_or_default();
        let support = part.zone.support.name();
        page.line(format_args!(
            "Zone {number}: {} {}, {points} points at {support}{constituent}",
            cells.len(),
            cells.kind()
        ));
        page.line(format_args!("{:>8}{:>6}{}", "cell", "point", heading(part.names())));
        let shown = if part.columns.iter().any(|column| column.data.varies_in_cell()) { points } else { 1 };
        page.rows(cells.len() * shown, |row, world| {
            let (rank, point) = (row / shown, row % shown);
            let values = part.columns.iter().map(|column| object_at(column.name, &column.data, rank, point, points));
            let place = if shown == points { (point + 1).to_string() } else { "all".into() };
            format!("{:>8}{place:>6}{}", rank + 1, values.map(|value| cell(&value, world)).collect::<String>())
        });
    }
}
