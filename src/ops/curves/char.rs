use std::rc::Rc;

use super::motion;
use crate::objects::{AnyList, Evolution, History, Load, LoadPart};
use crate::ops::fields::Field;
use crate::ops::prelude::*;

pub const CHARGEMENT: Operator = Operator {
    name: "CHARGEMENT",
    summary: "Makes a load that depends on time. Forces without a name are named MECA.",
    usage: &[
        "LOAD = CHAR (NAME) FIELD (CURVE) ('LIBRE'|'LIE') (MOTION)",
        "LOAD = CHAR (NAME) TIMES_TABLE OBJECTS_TABLE ('LIBRE'|'LIE') (MOTION)",
        "LOAD = CHAR (NAME) TIMES LISTOBJE|LISTCHPO ('LIBRE'|'LIE') (MOTION)",
        "MOTION: 'TRAN' VECTOR SPEED | 'ROTA' POINT (POINT) SPEED | 'TRAJ' TIMES_ON_PATH",
        "LOAD = CHAR 'TRAJ' ARC_LENGTH CURVE",
    ],
    example: "OPTI DIME 2 ;
FORCE = MANU 'CHPO' (0. 0.) 1 'FX' 10. ;
LOAD = CHAR 'MECA' FORCE (EVOL 'MANU' (PROG 0. 2.) (PROG 0. 1.)) ;
@CHECK (MAXI (TIRE LOAD 0.5)) 2.5 ;",
    run: char,
};

const OPTIONS: [&str; 5] = ["LIBRE", "LIE", "TRAN", "ROTA", "TRAJ"];

fn char(args: &mut Args, world: &mut World) -> Result<Values> {
    let name_is_first = args.front().is_some_and(Object::is_verb);
    let option_is_next = args.peek_word().is_some_and(|word| OPTIONS.iter().any(|option| word.is(option)));
    let name = if name_is_first || !option_is_next { args.maybe_name() } else { None };
    let history = history(args)?;
    let name = name.map_or_else(|| default_name(&history), |word| word.name().short());
    let mut part = LoadPart { name, history, free: false, motion: None };
    while let Some(option) = args.keyword(&OPTIONS) {
        match option {
            "LIBRE" | "LIE" => part.free = option == "LIBRE",
            _ => part.motion = Some(motion::read(option, args, world)?),
        }
    }
    Ok(Load { parts: vec![part] }.into())
}

fn history(args: &mut Args) -> Result<History> {
    let history = if let Some(times) = args.maybe::<Table>() {
        History::Tables(times, args.take::<Table>()?)
    } else if let Some(times) = args.maybe::<List<f64>>() {
        let fields = args.maybe::<List<Arc<NodeField>>>().map(|fields| List::new(fields.items()));
        History::Lists(times, fields.map_or_else(|| args.take::<List<Object>>(), Ok)?)
    } else if let Some(field) = Field::maybe(args) {
        match args.maybe::<Evolution>() {
            Some(curve) => History::Scaled(field.into(), function_of_time(curve)?),
            None => History::Constant(field.into()),
        }
    } else {
        let kinds = "a field and a curve, two tables, or a list of times and a list of objects";
        let is_object = |object: &Object| {
            !object.is_verb() && !matches!(object.kind(), Kind::Evolution | Kind::Real | Kind::Integer)
        };
        History::Constant(args.take_where(is_object).ok_or_else(|| args.missing(kinds))?)
    };
    Ok(history)
}

pub(super) fn function_of_time(curve: Rc<Evolution>) -> Result<Rc<Evolution>> {
    if curve.only()?.points()?.0.len() < 2 {
        bail!("a function of time needs at least two points");
    }
    Ok(curve)
}

fn default_name(history: &History) -> Name {
    let first = match history {
        History::Constant(field) | History::Scaled(field, _) => Some(field.clone()),
        other => other.instants().ok().flatten().and_then(|(_, mut objects)| objects.pop()),
    };
    let is_force = |name: Name| name.as_str() != "FLX" && name.as_str().starts_with(['F', 'M']);
    let forces = first.and_then(|field| field.get::<NodeField>()).is_some_and(|field| field.names().any(is_force));
    Name::new(if forces { "MECA" } else { "" })
}
