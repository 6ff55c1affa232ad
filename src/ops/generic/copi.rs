use crate::objects::Series;
use crate::ops::prelude::*;

pub const COPIER: Operator = Operator {
    name: "COPIER",
    summary: "A copy that later changes to the original leave alone. Of a table, only the first level is copied.",
    usage: &["COPY = COPI TABLE|LIST|EVOLUTIO|FIELD ('GEOMETRIE')"],
    example: "L = PROG 1. ; KEPT = COPI L ;\nREMP L 1 2. ;\n@CHECK (EXTR KEPT 1) 1. ;",
    run: |args, _| {
        let original = args.take_where(|object| !object.is_verb()).ok_or_else(|| args.missing("an object"))?;
        // The copy of a support has the same nodes, and supports never change, so it may stay shared.
        args.flag("GEOMETRIE");
        Ok(copied(&original).into())
    },
};

pub(super) fn copied(original: &Object) -> Object {
    if let Some(list) = original.as_list() {
        return list.picked(&Vec::from_iter(0..list.count()));
    }
    match original {
        Object::Table(table) => table.copy().into(),
        Object::NodeField(field) => NodeField::clone(field).into(),
        Object::ElementField(field) => ElementField::clone(field).into(),
        Object::Evolution(evolution) => {
            let copy = |series: &Series| series.with_points((copied(&series.x.values), copied(&series.y.values)));
            evolution.with_curves(evolution.curves.iter().map(copy).collect()).into()
        }
        unchanging => unchanging.clone(),
    }
}
