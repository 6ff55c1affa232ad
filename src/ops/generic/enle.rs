use crate::objects::AnyList;
use crate::ops::fields::{Field, names};
use crate::ops::lists::visible_list;
use crate::ops::prelude::*;

pub const ENLEVER: Operator = Operator {
    name: "ENLEVER",
    summary: "A copy of an object without some of its entries, components or loads. Absent names are passed over.",
    usage: &[
        "SHORTER = ENLE LIST POSITION|POSITIONS",
        "PART = ENLE FIELD|CHARGEME NAME|NAMES",
        "COPY = ENLE TABLE INDEX",
    ],
    example: "@CHECK (EGA (ENLE (LECT 5 6 7) (LECT 3 1)) (LECT 6)) ;",
    run: enle,
};

pub const OTER: Operator = Operator {
    name: "OTER",
    summary: "Removes an entry from a table, in place.",
    usage: &["OTER TABLE INDEX ;"],
    example: "T = TABLE ; T . 1.5 = 0 ;\nOTER T 1.5 ;\n@CHECK (DIME T) 0 ;",
    run: |args, _| {
        args.take::<Table>()?.remove(&args.any().ok_or_else(|| args.missing("an index"))?)?;
        Ok(Values::none())
    },
};

fn enle(args: &mut Args, _: &mut World) -> Result<Values> {
    if let Some(table) = args.maybe::<Table>() {
        let copy = table.copy();
        copy.remove(&args.any().ok_or_else(|| args.missing("an index"))?)?;
        return Ok(copy.into());
    }
    let leading = if args.front().is_some_and(Object::is_verb) { args.any() } else { None };
    let subject =
        args.take_where(|object| matches!(object, Object::NodeField(_) | Object::ElementField(_) | Object::Load(_)));
    let subject =
        subject.or_else(|| visible_list(args)).or_else(|| args.any()).ok_or_else(|| args.missing("an object"))?;
    leading.into_iter().for_each(|name| args.put_back(name));
    Ok(match (&subject, Field::of(&subject)) {
        (_, Some(field)) => field.filtered(&names(args)?, false)?.into(),
        (Object::Load(load), _) => {
            let names = names(args)?;
            load.filtered(|part| names.iter().all(|name| name.short() != part.name)).into()
        }
        (other, _) => without_entries(other.as_list().ok_or_else(|| args.unfit(other))?, args)?.into(),
    })
}

fn without_entries(list: &dyn AnyList, args: &mut Args) -> Result<Object> {
    let positions =
        args.maybe::<List<i64>>().map_or_else(|| args.take::<i64>().map(|one| vec![one]), |list| Ok(list.to_vec()))?;
    let mut kept = vec![true; list.count()];
    for position in positions {
        kept[list.rank(position)?] = false;
    }
    Ok(list.picked(&Vec::from_iter((0..list.count()).filter(|&rank| kept[rank]))))
}
