use gibi_elements::Model;
use gibi_meshers::edit::{self, Separators};

use crate::ops::prelude::*;

pub const PARTITION: Operator = Operator {
    name: "PARTITION",
    summary: "Divides a mesh into a table of parts: compact ones of equal size (OPTI), cells dealt out in turn (ARLE), \
              connected ones (CONN), or those that forks, seams, a mesh or sharp bends separate (SEPA).",
    usage: &[
        "PARTS = PART ('NESC') 'OPTI' MESH (COUNT)",
        "PARTS = PART ('NESC') 'ARLE' MESH|MODEL COUNT",
        "PARTS = PART ('NESC') 'CONN' MESH",
        "PARTS = PART ('NESC') 'SEPA' MESH ('LIGN') ('FACE') ('MAIL' WALLS) ('ANGL' (DEGREES) ('TELQ'))",
    ],
    example: "OPTI DIME 2 ELEM QUA4 ;
BORDER = CONT ((0. 0.) DROI 3 (3. 0.) TRAN 2 (0. 2.)) ;
SIDES = PART 'NESC' 'SEPA' BORDER 'ANGL' ;
@CHECK (DIME SIDES) 4 ;
@CHECK (MESU SIDES . 2) 2. ;",
    run: partition,
};

pub const CCON: Operator = Operator {
    name: "CCON",
    summary: "The connected parts of a mesh, in a table. STR1 also parts lines at their forks, and STR2 surfaces at their seams.",
    usage: &["PARTS = CCON ('STR1' | 'STR2') MESH"],
    example: "OPTI DIME 2 ELEM SEG2 ;
L = (0. 0.) DROI 3 (1. 0.) ;
@CHECK (DIME (CCON (L ET (L PLUS (0. 1.))))) 2 ;",
    run: |args, world| {
        let (keyword, mesh) = (args.keyword(&["STR1", "STR2"]), args.take::<Mesh>()?);
        let separators =
            Separators { forks: keyword == Some("STR1"), seams: keyword == Some("STR2"), ..Separators::default() };
        let parts = match keyword {
            Some(_) => edit::separated_parts(&mesh, &separators, &world.nodes),
            None => edit::connected_parts(&mesh),
        };
        Ok(Table::from_iter((1_i64..).zip(parts)).into())
    },
};

fn partition(args: &mut Args, world: &mut World) -> Result<Values> {
    let is_plain = args.flag("NESC");
    let form = if args.has::<Mesh>() && args.peek_word().is_none() {
        "OPTI"
    } else {
        args.choice(&["OPTI", "ARLE", "CONN", "SEPA"])?
    };
    let is_plain = is_plain || args.flag("NESC");
    let model = args.maybe::<Model>();
    let mesh = model.as_ref().map_or_else(|| args.take::<Mesh>(), |model| Ok(model.mesh().into()))?;
    let parts = match form {
        "OPTI" => edit::balanced_parts(&mesh, count(args.maybe::<i64>().unwrap_or(1))?, &world.nodes),
        "ARLE" => edit::dealt_parts(&mesh, count(args.take::<i64>()?)?),
        "CONN" => edit::connected_parts(&mesh),
        _ => edit::separated_parts(&mesh, &separators(args)?, &world.nodes),
    };
    let table = if is_plain || args.flag("NESC") { Table::default() } else { Table::with_subtype("ESCLAVE") };
    for (number, part) in (1_i64..).zip(parts) {
        match &model {
            Some(model) => table.set(number, model.restricted(&part)),
            None => table.set(number, part),
        }
    }
    Ok(table.into())
}

fn count(number: i64) -> Result<usize> {
    usize::try_from(number)
        .ok()
        .filter(|&count| count > 0)
        .ok_or_else(|| Error::new("the number of parts must be positive"))
}

fn separators(args: &mut Args) -> Result<Separators> {
    const KEYWORDS: &[&str] = &["LIGN", "FACE", "MAIL", "ANGL", "TELQ"];
    let mut separators = Separators::default();
    let mut next = Some(args.choice(KEYWORDS)?);
    while let Some(keyword) = next {
        match keyword {
            "LIGN" => separators.forks = true,
            "FACE" => separators.seams = true,
            "MAIL" => separators.walls = edit::joined(&separators.walls, &*args.mesh()?, true),
            "ANGL" => separators.sharpest = Some(args.maybe::<f64>().unwrap_or(20.0)),
            _ => separators.oriented = true,
        }
        next = args.keyword(KEYWORDS);
    }
    Ok(separators)
}
