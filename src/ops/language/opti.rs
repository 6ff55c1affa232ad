use gibi_mesh::{CellKind, Direction, Mode};

use super::settings;
use crate::ops::prelude::*;
use crate::world::{FileOption, OnError, Request};

pub const OPTION: Operator = Operator {
    name: "OPTION",
    summary: "Sets options, each a keyword and its value. Those about Cast3M's memory or screen are kept but do nothing.",
    usage: &[
        "OPTI 'DIME' 1|2|3 'ELEM' CELL 'DENS' SIZE 'COUL' COLOUR 'ECHO' -1|0|1 ;",
        "OPTI 'MODE' 'PLAN' ('DEFO'|'CONT'|'GENE' (POINT)) | 'AXIS' | 'FOUR' HARMONIC | 'TRID' | 'UNID' ... ;",
        "OPTI 'EPSI' 'LINEAIRE'|'QUADRATIQUE'|'TRUESDELL'|'JAUMANN'|'UTILISATEUR' ;",
        "OPTI 'ERRE' 'NORMAL'|'FATAL'|'IGNORE'|'CONTROLE' 'RESO' 'DIRECTE'|'ITERATIVE' 'INCO' PRIMAL DUAL ;",
        "OPTI 'DONN'|'IMPR'|'ACQU'|'LECT'|'SORT'|'SAUV'|'REST' ('FORMAT') FILE|UNIT ;",
    ],
    example: "OPTI DIME 2 ELEM QUA8 MODE PLAN CONT ;\n@CHECK (VALE 'MODE') 'PLANCONT' ;",
    run: |args, world| {
        let keys: Vec<_> = KEYS.iter().chain(FILE_KEYS).copied().chain(settings::keys()).collect();
        while args.peek_word().is_some() {
            set(args.choice(&keys)?, args, world)?;
        }
        Ok(Values::none())
    },
};

pub const DENSITE: Operator = Operator {
    name: "DENSITE",
    summary: "Sets the size of cell that new points ask of the meshers.",
    usage: &["DENS SIZE ;"],
    example: "DENS 0.5 ;\n@CHECK (VALE 'DENS') 0.5 ;",
    run: |args, world| set("DENS", args, world).map(|()| Values::none()),
};

pub const KEYS: &[&str] = &["COUL", "DENS", "DIME", "ECHO", "ELEM", "EPSI", "ERRE", "INCO", "MODE", "NBP", "NORM"];
const STRAINS: &[&str] = &["LINEAIRE", "QUADRATIQUE", "TRUESDELL", "JAUMANN", "UTILISATEUR"];
pub const FILE_KEYS: &[&str] = &["ACQU", "DONN", "IMPR", "LECT", "REST", "SAUV", "SORT"];
pub const ERROR_WORDS: [(&str, OnError); 4] =
    [("NORM", OnError::Normal), ("FATA", OnError::Fatal), ("IGNO", OnError::Ignore), ("CONT", OnError::Control)];

fn set(key: &'static str, args: &mut Args, world: &mut World) -> Result<()> {
    let options = &mut world.options;
    match key {
        "COUL" => options.colour = args.colour().ok_or_else(|| args.missing("a colour"))?,
        "DENS" => options.density = args.take::<f64>()?.abs(),
        "DIME" => set_dimension(args.take::<i64>()?, world).map_err(|error| error.at(args.span()))?,
        "ECHO" => options.echo = Some(args.take::<i64>()?),
        "ELEM" => {
            options.element =
                Some(Word::new(args.choice(&[CellKind::NAMES, &["POLY", "RAP3", "LIP6", "LIP8"]].concat())?))
        }
        "EPSI" => set_strains(args.choice(STRAINS)?, world),
        "ERRE" => {
            let word = args.choice(&ERROR_WORDS.map(|known| known.0))?;
            options.on_error =
                ERROR_WORDS.iter().find(|known| known.0 == word).map_or(OnError::Normal, |known| known.1);
        }
        "INCO" => {
            let (primal, dual) = (names(args)?, names(args)?);
            if primal.len() != dual.len() {
                return Err(args.error("OPTI INCO needs one dual name for each primal name"));
            }
            options.unknowns.extend(primal.into_iter().zip(dual));
        }
        "MODE" => set_mode(args, world)?,
        "NBP" => return Err(Error::not_built("OPTI NBP, which discards nodes,")),
        // The solver always scales its matrices.
        "NORM" => _ = (args.keyword(&["AUTO", "ANNU"]), args.all::<List<Name>>(), args.all::<List<f64>>()),
        _ if FILE_KEYS.contains(&key) => set_file(key, args, world)?,
        _ => _ = options.settings.insert(key, settings::read(key, args)?),
    }
    Ok(())
}

fn set_strains(strains: &'static str, world: &mut World) {
    world.defaults.strains = strains;
    // The option is gone from recent releases, so the deck was written for the old defaults.
    world.defaults.lagrangian = "TOTAL";
    world.options.settings.insert("EPSI", strains.into());
}

/// Gives an option its value from a save, unless this run has set it.
pub fn restore_setting(key: &str, value: Object, world: &mut World) {
    let strains = STRAINS.iter().find(|known| key == "EPSI" && value.as_word().is_some_and(|word| word.is(known)));
    match (strains, settings::keys().find(|known| *known == key)) {
        _ if world.options.settings.contains_key(key) => {}
        (Some(strains), _) => set_strains(strains, world),
        (_, key) => world.options.settings.extend(key.map(|key| (key, value))),
    }
}

fn names(args: &mut Args) -> Result<Vec<Name>> {
    args.maybe::<List<Name>>().map_or_else(|| Ok(vec![args.take::<Word>()?.name()]), |list| Ok(list.to_vec()))
}

pub fn set_dimension(dimension: i64, world: &mut World) -> Result<()> {
    let mode = match dimension {
        1 => Mode::Slab(Direction::NoStrain, Direction::NoStrain),
        2 => Mode::PlaneStrain,
        3 => Mode::Space,
        _ => bail!("the dimension must be 1, 2 or 3"),
    };
    if world.options.mode.dimension() != mode.dimension() {
        world.options.mode = mode;
    }
    world.nodes.set_dimension(mode.dimension());
    Ok(())
}

fn set_mode(args: &mut Args, world: &mut World) -> Result<()> {
    let mut modes = vec![Mode::PlaneStrain, Mode::PlaneStress, Mode::GeneralisedPlane, Mode::Sphere];
    modes.extend(Direction::ALL.iter().flat_map(|&y| Direction::ALL.map(|z| Mode::Slab(y, z))));
    modes.extend(Direction::ALL.map(Mode::Cylinder));
    let starting = |start: &str, word: &Word| {
        modes
            .iter()
            .copied()
            .find(|mode| mode.name().strip_prefix(start).is_some_and(|end| end.len() == 4 && word.is(end)))
    };
    // What VALE MODE returns is accepted too.
    let mode = match args.word_as(|word| modes.iter().copied().find(|mode| mode.name() == word.as_str())) {
        Some(mode) => mode,
        None => match args.choice(&["PLAN", "AXIS", "FOUR", "TRID", "UNID", "FREQ"])? {
            "PLAN" => args.word_as(|word| starting("PLAN", word)).unwrap_or(Mode::PlaneStrain),
            "AXIS" => Mode::Axisymmetric,
            "FOUR" if args.flag("NOHARM") => Mode::Fourier(None),
            "FOUR" => Mode::Fourier(Some(args.maybe::<i64>().map_or(Ok(0), i32::try_from)?)),
            "TRID" => Mode::Space,
            "UNID" => match args.choice(&["PLAN", "AXIS", "SPHE"])? {
                "PLAN" => args.word_as(|word| starting("UNIDPLAN", word)).unwrap_or(modes[4]),
                "AXIS" => {
                    args.word_as(|word| starting("UNIDAXIS", word)).unwrap_or(Mode::Cylinder(Direction::NoStrain))
                }
                _ => Mode::Sphere,
            },
            _ => return Err(Error::not_built("the mode FREQ").at(args.span())),
        },
    };
    if ![0, mode.dimension()].contains(&world.dimension()) {
        let message =
            format!("the mode {} needs dimension {}, not {}", mode.name(), mode.dimension(), world.dimension());
        return Err(args.error(message).help("set DIME before MODE"));
    }
    if mode == Mode::GeneralisedPlane {
        world.options.generalised_point = args.maybe::<NodeId>();
    }
    world.options.mode = mode;
    Ok(())
}

fn set_file(key: &'static str, args: &mut Args, world: &mut World) -> Result<()> {
    const STANDARD_INPUT: i64 = 5;
    const STANDARD_OUTPUT: i64 = 6;
    let mut formatted = false;
    let exactly = |word: &Word| {
        ["FORMAT", "FORM", "XDR", "BINAIRE", "BINA", "TAILLE"].into_iter().find(|known| word.as_str() == *known)
    };
    while let Some(word) = ["SAUV", "REST"].contains(&key).then(|| args.word_as(exactly)).flatten() {
        formatted |= word.starts_with("FORM");
        if word == "TAILLE" {
            args.take::<f64>()?;
        }
    }
    let unit = args.maybe::<i64>();
    let path = match unit {
        Some(unit) => format!("fort.{unit}"),
        None => args.take::<Word>()?.trim().into(),
    };
    world.options.settings.extend(unit.map(|unit| (key, unit.into())));
    match (key, unit) {
        // A deck has no terminal to hand over to, and the prompt is there already.
        ("DONN", Some(STANDARD_INPUT)) if world.deck.is_some() => return Err(Error::stop()),
        ("DONN", Some(STANDARD_INPUT | 3)) => {}
        ("DONN", _) => world.requests.push(Request::Read(path.into())),
        ("IMPR", Some(STANDARD_OUTPUT)) => world.console.redirect(None),
        ("IMPR", _) => {
            let file =
                std::fs::File::create(&path).map_err(|error| args.error(format!("cannot write {path}: {error}")))?;
            world.console.redirect(Some(file));
        }
        _ => _ = world.options.files.insert(key, FileOption { path: path.into(), formatted, ..FileOption::default() }),
    }
    Ok(())
}
