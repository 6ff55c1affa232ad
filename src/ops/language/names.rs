//! What a name holds, and letting go of it.

use crate::objects::Instance;
use crate::ops::prelude::*;
use crate::world::Namespace;

pub const TYPE: Operator = Operator {
    name: "TYPE",
    summary: "The type of an object, as a word of at most eight characters.",
    usage: &["WORD = TYPE OBJECT"],
    example: "@CHECK (TYPE 1.5) 'FLOTTANT' ;",
    run: |args, _| Ok(args.any().ok_or_else(|| args.missing("an object"))?.kind().name().into()),
};

pub const OUBLIER: Operator = Operator {
    name: "OUBLIER",
    summary: "Leaves a name without a value, or removes an entry from a table.",
    usage: &["OUBL NAME ;", "OUBL T INDEX ;", "OUBL T . INDEX ;"],
    example: "T = TABLE ; T . 1 = 5 ;\nOUBL T . 1 ;\n@CHECK (NON (EXIS T 1)) ;\nOUBL T ;\n@CHECK (NON (EXIS T)) ;",
    run: |args, world| {
        if let Some(Object::Table(table) | Object::Instance(Instance(table))) = args.front().cloned()
            && args.remaining().nth(1).is_some()
        {
            let index = (args.any(), args.any()).1.unwrap_or_default();
            table.remove(&index).map_err(|error| error.at(args.span()))?;
        } else {
            cancel(args, world)?;
        }
        Ok(Values::none())
    },
};

pub const DETRUIRE: Operator = Operator {
    name: "DETRUIRE",
    summary: "Leaves a name without a value. Memory is freed when the last name lets go, so the keywords do nothing.",
    usage: &["DETR NAME ('GEOMETRIE'|'TOUT'|'ELEMENTAIRE') ;"],
    example: "T = TABLE ;\nDETR T ;\n@CHECK (TYPE T) 'ANNULE' ;",
    run: |args, world| {
        args.keyword(&["GEOMETRIE", "TOUT", "ELEMENTAIRE"]);
        cancel(args, world)?;
        Ok(Values::none())
    },
};

pub const NOMMER: Operator = Operator {
    name: "NOMMER",
    summary: "Assigns an object to the variable that a word names.",
    usage: &["NOMM NAME OBJECT ;"],
    example: "NOMM (CHAI 'P' 1) 2.5 ;\n@CHECK P1 2.5 ;",
    run: |args, world| {
        let (name, value) =
            args.item_where(|_| true).zip(args.any()).ok_or_else(|| args.missing("a name and an object"))?;
        let spelt = name.object.as_word().map(|word| world.variables.intern(Namespace::Deck, word));
        let id = spelt.or(name.name).ok_or_else(|| Error::new("NOMM needs a name first").at(name.span))?;
        world.variables.set(id, value, name.span);
        Ok(Values::none())
    },
};

pub const MENAGE: Operator = Operator {
    name: "MENAGE",
    summary: "Does nothing: memory is freed as soon as no name holds an object.",
    usage: &["MENA (SIZE) ('OBLIGATOIRE') ;"],
    example: "X = 1 ;\nMENAGE ;\n@CHECK X 1 ;",
    run: |args, _| {
        _ = (args.flag("OBLIGATOIRE"), args.maybe::<f64>());
        Ok(Values::none())
    },
};

fn cancel(args: &mut Args, world: &mut World) -> Result<()> {
    let item = args.item_where(|_| true).ok_or_else(|| args.missing("a name"))?;
    if let Some(name) = item.name {
        world.variables.set(name, Object::Cancelled, item.span);
    }
    Ok(())
}
