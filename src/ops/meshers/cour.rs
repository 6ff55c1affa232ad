use gibi_meshers::{End, Path, Spacing};

use super::operands::{finish, generate, start};
use crate::ops::prelude::*;

pub const COURBE: Operator = Operator {
    name: "COURBE",
    summary: "The curve P0 + u P1 + u**2 P2 + ..., for u from 0 to 1. It is divided by u, or with REGULIER by its length.",
    usage: &[
        "LINE = COUR (N) ('DINI' SIZE) ('DFIN' SIZE) ('PINI' START) ('PFIN' END) P0 P1 (P2 ...) ('PARA' U1 U2) ('REGU')",
    ],
    example: "OPTI DIME 2 ELEM SEG2 ;
CUBIC = COUR 4 (0. 0.) (1. 0.) (0. 0.) (0. 1.) 'PARAMETRE' 0. 4. ;
@CHECK (COOR 2 (POIN CUBIC 3)) 8. ;",
    run: cour,
};

fn cour(args: &mut Args, world: &mut World) -> Result<Values> {
    let (mut spacing, mut range, mut is_regular) = (Spacing::default(), [0.0, 1.0], false);
    let (mut coefficients, mut from, mut to) = (Vec::new(), None, None);
    loop {
        spacing.count = args.maybe::<i64>().unwrap_or(spacing.count);
        coefficients.extend(args.all::<NodeId>().into_iter().map(|point| world.nodes.position(point)));
        match args.keyword(&["DINI", "DFIN", "PINI", "PFIN", "PARA", "REGU"]) {
            Some("DINI") => spacing.first = Some(args.take::<f64>()?),
            Some("DFIN") => spacing.last = Some(args.take::<f64>()?),
            Some("PINI") => from = Some(start(args)?),
            Some("PFIN") => to = Some(finish(args, None)?),
            Some("PARA") => range = [args.take::<f64>()?, args.take::<f64>()?],
            Some(_) => is_regular = true,
            None => break,
        }
    }
    if coefficients.len() < 2 {
        return Err(args.missing("at least two POINTs as coefficients"));
    }
    let path = Path::polynomial(coefficients, range);
    let path = if is_regular { path.by_arc_length() } else { path };
    let [from, to] =
        [(from, 0.0), (to, 1.0)].map(|(end, at)| end.unwrap_or_else(|| End::point(world.add_point(path.at(at)))));
    Ok(generate(world, |mesher| mesher.line(&from, &to, &path, spacing))?.into())
}
