use super::{Page, cell, real};
use crate::objects::{Evolution, History, Load, Tuples};
use crate::ops::prelude::*;

pub(super) fn evolution(evolution: &Evolution, page: &mut Page) {
    page.line(format!("EVOLUTIO of {} curves  {}", evolution.curves.len(), evolution.title).trim_end());
    for (number, series) in (1..).zip(&evolution.curves) {
        let (count, colour) = (series.x.count(), series.colour.name());
        page.line(
            format!("Curve {number}: {count} points, {}, {colour}  {}", series.subtype, series.legend).trim_end(),
        );
        page.line(format_args!(" {:>12} {:>12}", series.x.title, series.y.title));
        let lists = [&series.x, &series.y].map(|axis| axis.values.as_list());
        page.rows(count, |rank, world| lists.iter().flatten().map(|list| cell(&list.item(rank), world)).collect());
    }
}

pub(super) fn load(load: &Load, page: &mut Page) -> Result<()> {
    page.line(format_args!("CHARGEME of {} loads", load.parts.len()));
    for (number, part) in (1..).zip(&load.parts) {
        let travel = if part.motion.is_some() { ", travelling" } else { "" };
        page.line(format_args!("Load {number}: '{}', {}{travel}", part.name, if part.free { "LIBRE" } else { "LIE" }));
        match &part.history {
            History::Constant(object) => page.line(format!("{} constant", cell(object, page.world))),
            History::Scaled(field, curve) => {
                page.line(format!("{} times", cell(field, page.world)));
                evolution(curve, page);
            }
            history => {
                let (times, objects) = history.instants()?.unwrap_or_default();
                page.rows(times.len(), |rank, world| real(times[rank]) + &cell(&objects[rank], world));
            }
        }
    }
    Ok(())
}

pub(super) fn tuples(tuples: &Tuples, page: &mut Page) {
    page.line(format_args!("NUAGE of {} tuples", tuples.count()));
    page.line(tuples.names().map(|name| format!("{name:>13}")).collect::<String>());
    page.rows(tuples.count(), |rank, world| {
        tuples.columns.iter().map(|column| cell(&column.items[rank], world)).collect()
    });
}
