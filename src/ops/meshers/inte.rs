use gibi_meshers::edit::common_cells;
use gibi_meshers::{Path, Spacing, Support};

use super::operands::{CURVED_SUPPORTS, finish, generate, is_place, line_from, position, start, support};
use crate::ops::prelude::*;

pub const INTERSECTION: Operator = Operator {
    name: "INTERSECTION",
    summary: "The cells common to two meshes; the curve where two surfaces meet; or two TRI3 meshes cut by each other.",
    usage: &[
        "COMMON = INTE MESH OTHER_MESH, which may be empty",
        "LINE = START INTE (N) ('DINI' SIZE) ('DFIN' SIZE) ('LONG' LENGTH) SURFACE SURFACE END",
        "  where SURFACE is 'PLAN' POINT, 'SPHE' CENTRE, 'CYLI' A B, 'CONI' APEX B, or 'TORI' CENTRE B MERIDIAN_CENTRE",
        "CUT OTHER_CUT LINE OTHER_LINE = INTE 'GEOM' MESH OTHER_MESH ('NOVE')",
    ],
    example: "OPTI DIME 3 ELEM SEG2 ;
ELLIPSE = (1. 0. 1.) INTE 7 'CYLI' (0. 0. 0.) (0. 0. 1.) 'PLAN' (0. 0. 0.) (0. 1. 0.) ;
X Y Z = COOR (POIN ELLIPSE 4) ;
@CHECK ((X * X) + (Y * Y)) 1. ;
@CHECK Z X ;
@CHECK (NBEL (INTE ELLIPSE (ELEM ELLIPSE 2))) 1 ;",
    run: inte,
};

const CURVE_WORDS: [&str; 4] = ["DINI", "DFIN", "LONG", "PLAN"];

fn inte(args: &mut Args, world: &mut World) -> Result<Values> {
    if args.peek_word().is_some_and(|word| CURVE_WORDS.iter().chain(&CURVED_SUPPORTS).any(|own| word.is(own))) {
        return curve(args, world);
    }
    let (early, is_geometric) = (args.flag("NOVE"), args.flag("GEOM"));
    let may_be_empty = args.flag("NOVE") || early;
    let (first, second) = (args.mesh()?, args.mesh()?);
    let results = if is_geometric {
        let cuts = generate(world, |mesher| mesher.cut_along_intersection([&first, &second]))?;
        let [(cut, line), (other_cut, other_line)] =
            cuts.unwrap_or([first, second].map(|mesh| (Mesh::clone(&mesh), Mesh::default())));
        vec![cut, other_cut, line, other_line]
    } else {
        vec![common_cells(&first, &second)]
    };
    if is_geometric && !may_be_empty && results.iter().any(Mesh::is_empty) {
        return Err(
            Error::new("the intersection of the two meshes is empty").help("add 'NOVERIF' to get an empty mesh")
        );
    }
    Ok(results.into_iter().collect())
}

fn curve(args: &mut Args, world: &mut World) -> Result<Values> {
    let (from, mut spacing, mut length, mut surfaces) = (start(args)?, Spacing::default(), None, Vec::new());
    let mut to = None;
    loop {
        spacing.count = args.maybe::<i64>().unwrap_or(spacing.count);
        if args.visible().any(is_place) && to.is_none() {
            to = Some(finish(args, None)?);
        }
        match args.keyword(&[CURVE_WORDS, CURVED_SUPPORTS].concat()) {
            Some("DINI") => spacing.first = Some(args.take::<f64>()?),
            Some("DFIN") => spacing.last = Some(args.take::<f64>()?),
            Some("LONG") => length = Some(args.take::<f64>()?),
            Some("PLAN") => surfaces.push((Support::Plane, position(args, world)?)),
            Some(keyword) => surfaces.push((support(args, world, keyword)?, [0.0; 3])),
            None => break,
        }
    }
    let to = to.map_or_else(|| finish(args, Some(&from)), Ok)?;
    let surfaces = surfaces.try_into().map_err(|_| Error::new("INTE needs exactly two surfaces"))?;
    let path = Path::intersection(world.nodes.position(from.node), world.nodes.position(to.node), surfaces, length)?;
    if length.is_some() {
        return line_from(world, &from, &path, spacing);
    }
    Ok(generate(world, |mesher| mesher.line(&from, &to, &path, spacing))?.into())
}
