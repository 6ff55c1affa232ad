use gibi_mesh::Mode;

use super::{opti, settings};
use crate::ops::prelude::*;
use crate::world::Options;

pub const VALEUR: Operator = Operator {
    name: "VALEUR",
    summary: "The value of an option of OPTI, the title (TITR), or the highest level of error so far (ERMA).",
    usage: &[
        "VALUE = VALE KEYWORD",
        "HARMONIC = VALE 'MODE' 'FOUR'",
        "PRIMAL DUAL = VALE 'INCO'",
        "DEFAULTS = VALE 'COMPAT'",
    ],
    example: "OPTI DIME 3 ;\n@CHECK (VALE 'DIME') 3 ;\n@CHECK (VALE 'MODE') 'TRID' ;",
    run: vale,
};

fn vale(args: &mut Args, world: &mut World) -> Result<Values> {
    let own = ["ERMA", "TITR", "COMPAT", "POIN"];
    let keys: Vec<_> = opti::KEYS.iter().chain(opti::FILE_KEYS).chain(&own).copied().chain(settings::keys()).collect();
    let options = &world.options;
    Ok(match args.choice(&keys)? {
        "COUL" => options.colour.name().into(),
        "DENS" => options.density.into(),
        "DIME" => world.dimension().into(),
        "ECHO" => options.echo().into(),
        "ELEM" => options.element.as_deref().unwrap_or(" ").into(),
        "EPSI" => world.defaults.strains.into(),
        "ERMA" => i64::from(world.error_level).into(),
        "ERRE" => opti::ERROR_WORDS.iter().filter(|known| known.1 == options.on_error).map(|known| known.0).collect(),
        "INCO" => {
            let (primal, dual) = options.unknowns.iter().copied().unzip();
            Values::from(List::<Name>::new(primal)).and(List::<Name>::new(dual))
        }
        "MODE" if args.flag("FOUR") => {
            if let Mode::Fourier(Some(harmonic)) = options.mode { harmonic.into() } else { 0_i64 }.into()
        }
        "MODE" => options.mode.name().into(),
        "NBP" => i64::from(world.nodes.last_number()).into(),
        "NORM" => "AUTO".into(),
        "TITR" => options.title.as_str().into(),
        "COMPAT" => defaults(world).into(),
        "POIN" => return Err(Error::not_built("VALE 'POIN', an address in Cast3M's memory,")),
        key if opti::FILE_KEYS.contains(&key) => {
            options.settings.get(key).cloned().unwrap_or(Options::default_unit(key).into()).into()
        }
        key => settings::value(key, world).into(),
    })
}

/// The defaults that depend on the release, for the procedures of the library.
fn defaults(world: &World) -> Table {
    let defaults = &world.defaults;
    Table::from_iter([
        ("LAGRANGIEN", Object::from(defaults.lagrangian)),
        ("REEQUILIBRAGE", defaults.restart_repeats_time.into()),
        ("DEFORMATIONS_TOTALES", defaults.elastic_strains_are_total.into()),
        ("OPTION_EPSILON", world.options.settings.contains_key("EPSI").into()),
    ])
}
