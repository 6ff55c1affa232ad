use gibi_meshers::edit::{self, Images};

use super::motions::rotation;
use super::transformations::{copies, subjects};
use crate::ops::prelude::*;

pub const DEDUIRE: Operator = Operator {
    name: "DEDUIRE",
    summary: "Makes a mesh follow some of its nodes, by a harmonic extension of their displacement; REGU puts each \
              other node at the mean of its neighbours. TRAN carries objects from a mesh to its twin, and ROTA also \
              turns their vectors and tensors.",
    usage: &[
        "MOVED = DEDU MESH OLD_PART NEW_PART ('REGU')",
        "EVERYWHERE = DEDU MESH DISPLACEMENT",
        "COPY1 ... = OBJECT1 ... DEDU 'TRAN' OLD NEW",
        "COPY1 ... = OBJECT1 ... DEDU ANGLE CENTRE (AXIS_POINT) 'ROTA' OLD NEW",
    ],
    example: "OPTI DIME 2 ELEM QUA4 ;
S = (0. 0.) DROI 3 (1. 0.) TRAN 3 (0. 1.) ;
BORDER = CONT S ;
WIDE = DEDU S BORDER (BORDER AFFI 2. (0. 0.) (1. 0.)) ;
@CHECK (MESU (WIDE ELEM 5)) (2. / 9.) ;",
    run: deduce,
};

fn deduce(args: &mut Args, world: &mut World) -> Result<Values> {
    if let Some(form) = ["TRAN", "ROTA"].into_iter().find(|form| args.peek_word().is_some_and(|word| word.is(form))) {
        let turns = form == "ROTA";
        let objects = subjects(args, if turns { world.dimension().saturating_sub(1) } else { 0 })?;
        let turn = turns.then(|| rotation(args, world)).transpose()?;
        args.flag(form);
        let images = Images::between(&*args.take::<Mesh>()?, &*args.take::<Mesh>()?)?;
        return copies(&objects, images, turn, world);
    } else if args.flag("ADAP") {
        return Err(Error::not_built("the option ADAP of DEDU"));
    }
    let (smoothed, mesh) = (args.flag("REGU"), args.take::<Mesh>()?);
    if let Some(given) = args.maybe::<NodeField>() {
        return Ok(edit::spread_displacement(&mesh, &given, &world.nodes)?.into());
    }
    let (old, new) = (args.mesh()?, args.mesh()?);
    Ok(edit::morphed(&mesh, &old, &new, smoothed, &mut world.nodes)?.into())
}
