//! Lists of integers, words, fields and other objects.

use gibi_mesh::check_size;
use gibi_series::progression;

use crate::objects::AnyList;
use crate::objects::scalar::Arithmetic;
use crate::ops::prelude::*;

pub const LECT: Operator = Operator {
    name: "LECT",
    summary: "Makes a list of integers.",
    usage: &["INTEGERS = LECT (N ...) (COUNT * N) (N 'PAS' STEP LAST|'NPAS' COUNT)"],
    example: "@CHECK (EGA (LECT 1 PAS 2 5 2 * 9 PAS -1 NPAS 1) (LECT 1 3 5 9 9 8)) ;",
    run: lect,
};

pub const MOTS: Operator = Operator {
    name: "MOTS",
    summary: "Makes a list of all the words that follow, each cut to eight characters.",
    usage: &["WORDS = MOTS (WORD ...) (COUNT * WORD)"],
    example: "L = MOTS 2*'UX' 'UY' ;\n@CHECK (EXTR L 3) 'UY' ;",
    run: |args, _| {
        let mut names = Vec::new();
        while args.peek_word().is_some() {
            let repeats = repeats(args)?;
            names.resize(check_size((names.len() + repeats) as f64)?, args.take::<Word>()?.name());
        }
        Ok(names.into())
    },
};

pub const SUITE: Operator = Operator {
    name: "SUITE",
    summary: "Makes a list of fields on nodes.",
    usage: &["FIELDS = SUIT ('CHPOINT') (CHPOINT ...) (COUNT * CHPOINT)"],
    example: "OPTI DIME 2 ;\nF = MANU 'CHPO' (0. 0.) 1 'T' 2. ;\n@CHECK (MAXI (EXTR (SUIT F (3. * F)) 2)) 6. ;",
    run: |args, _| {
        args.flag("CHPOINT");
        let mut fields = args.all::<NodeField>();
        while args.has::<i64>() {
            let repeats = repeats(args)?;
            fields.resize(check_size((fields.len() + repeats) as f64)?, args.take::<NodeField>()?);
            fields.extend(args.all::<NodeField>());
        }
        Ok(fields.into())
    },
};

pub const ENUMERER: Operator = Operator {
    name: "ENUMERER",
    summary: "Makes a list of objects of any one type.",
    usage: &["OBJECTS = ENUM (OBJECT ...) (COUNT * OBJECT)", "OBJECTS = ENUM 'TABL' TABLE"],
    example: "L = ENUM (PROG 1.) 2*(PROG 2. 3.) ;\n@CHECK (DIME L) 3 ;\n@CHECK (DIME (ET L)) 5 ;",
    run: enumerate,
};

/// A count, which decks may write as a real.
pub(super) fn count(value: f64) -> Result<usize> {
    if value < 0.0 || (value - value.round()).abs() > 1e-6 {
        bail!("a count must be a whole number that is not negative, not {value}");
    }
    Ok(check_size(value.round())?)
}

/// The count of `COUNT *` if it stands at the front, or else 1.
fn repeats(args: &mut Args) -> Result<usize> {
    let starred = args.remaining().nth(1).and_then(Object::as_word).is_some_and(|word| word.is("*"));
    if !starred || args.front().is_none_or(|front| front.kind() != Kind::Integer) {
        return Ok(1);
    }
    count((args.take::<f64>()?, args.any()).0)
}

fn lect(args: &mut Args, _: &mut World) -> Result<Values> {
    let mut values: Vec<i64> = Vec::new();
    loop {
        if args.has::<i64>() {
            let repeats = repeats(args)?;
            values.resize(check_size((values.len() + repeats) as f64)?, args.take::<i64>()?);
            continue;
        }
        let Some(&from) = values.last().filter(|_| args.flag("PAS")) else { return Ok(values.into()) };
        let step = args.take::<i64>()?;
        let (repeats, to) = if !args.has::<i64>() && args.flag("NPAS") {
            let gap = Arithmetic::Multiply.on_integers(count(args.take::<f64>()?)? as i64, step)?;
            (1, Arithmetic::Add.on_integers(from, gap)?)
        } else {
            (repeats(args)?, args.take::<i64>()?)
        };
        values.extend(progression::integers_to(from, step, to)?);
        values.extend(std::iter::repeat_n(to, repeats.saturating_sub(1)));
    }
}

fn enumerate(args: &mut Args, _: &mut World) -> Result<Values> {
    let mut objects = Vec::new();
    if args.flag("TABL") {
        objects.extend(args.take::<Table>()?.numbered().into_iter().map(|(_, object)| object));
    }
    while args.visible().next().is_some() {
        let repeats = repeats(args)?;
        let object = args.any().ok_or_else(|| args.missing("an object to repeat"))?;
        objects.resize(check_size((objects.len() + repeats) as f64)?, object);
    }
    if let Some(pair) = objects.windows(2).find(|pair| pair[0].kind() != pair[1].kind()) {
        bail!("a LISTOBJE holds objects of one type, not {} and {}", pair[0].describe(), pair[1].describe());
    }
    let list = List::new(objects);
    if list.item_kind() == Some(Kind::Objects) {
        bail!("a LISTOBJE cannot hold another one");
    }
    Ok(list.into())
}
