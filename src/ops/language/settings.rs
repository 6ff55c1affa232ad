//! The options that are plain values: most concern only Cast3M's screen or memory.

use crate::ops::prelude::*;

#[derive(Clone, Copy)]
enum Initial {
    Integer(i64),
    Real(f64),
    Logical(bool),
    Word(&'static str),
    Choice(&'static [&'static str]),
    NoPoint,
}

#[rustfmt::skip]
const SETTINGS: &[(&str, Initial)] = {
    use Initial::*;
    &[
        ("ASSI", Integer(0)), ("CADR", Real(30.0)), ("COSC", Word("NOIR")), ("DEBU", Integer(0)), ("ECRA", Integer(0)),
        ("EPTR", Integer(1)), ("FTRA", Word(" ")), ("GRAN", Real(1e304)), ("IMPI", Integer(0)),
        ("ISOV", Choice(&["SURF", "LIGN", "SULI"])), ("LANG", Word("FRAN")), ("LOCA", Logical(false)),
        ("NAVI", Word(" ")), ("NGMA", Integer(100_000)), ("NIVE", Integer(22)), ("OEIL", NoPoint),
        ("OMBR", Logical(true)), ("PARA", Logical(false)), ("PETI", Real(1e-304)), ("PLAC", Integer(0)),
        ("POLI", Word("8_BY_13")), ("POTR", Word("COURIER_14")), ("PREC", Real(4.0 * f64::EPSILON)),
        ("RESO", Choice(&["DIRE", "ITER"])), ("SURV", Integer(0)), ("TRAC", Word("BENS")), ("VERI", Integer(0)),
        ("ZERO", Integer(4)),
    ]
};

pub fn keys() -> impl Iterator<Item = &'static str> {
    SETTINGS.iter().map(|setting| setting.0)
}

fn initial(key: &str) -> Initial {
    SETTINGS.iter().find(|setting| setting.0 == key).map_or(Initial::NoPoint, |setting| setting.1)
}

/// Takes the value that follows the keyword.
pub fn read(key: &str, args: &mut Args) -> Result<Object> {
    Ok(match initial(key) {
        Initial::Integer(_) => (args.take::<f64>()? as i64).into(),
        Initial::Real(_) => args.take::<f64>()?.into(),
        Initial::Logical(_) => args.take::<bool>()?.into(),
        Initial::Word(_) if key == "FTRA" => {
            let name = args.take::<Word>()?;
            args.flag("SUIT");
            name.into()
        }
        Initial::Word(_) if ["POLI", "POTR"].contains(&key) => args.take::<Word>()?.into(),
        Initial::Word(_) => args.take::<Word>()?.name().short().into(),
        Initial::Choice(words) => args.choice(words)?.into(),
        Initial::NoPoint => args.take::<NodeId>()?.into(),
    })
}

pub fn value(key: &str, world: &World) -> Object {
    world.options.settings.get(key).cloned().unwrap_or_else(|| match initial(key) {
        Initial::Integer(value) => value.into(),
        Initial::Real(value) => value.into(),
        Initial::Logical(value) => value.into(),
        Initial::Word(word) => word.into(),
        Initial::Choice(words) => words[0].into(),
        Initial::NoPoint => Object::Cancelled,
    })
}
