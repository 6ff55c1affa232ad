use gibi_mesh::Colour;
use gibi_meshers::edit;

use super::reading::rank;
use crate::objects::Evolution;
use crate::ops::prelude::*;
use crate::ops::{curves, pictures};

pub const COULEUR: Operator = Operator {
    name: "COULEUR",
    summary: "A copy in another colour, by default that of OPTI COUL. A number counts the colours from DEFA.",
    usage: &["COPY = MESH COUL (COLOUR | NUMBER)", "COPY = EVOLUTION|DEFORME|VECTEUR COUL (COLOUR | COLOURS)"],
    example: "OPTI DIME 2 ELEM SEG2 ;
L = (0. 0.) DROI 2 (1. 0.) COUL 'ROUG' ;
@CHECK (EXTR (L ELEM 'COUL') 1) 'ROUG' ;",
    run: |args, world| {
        let colours = colours(args, world)?;
        let object = args.one_of(&[Kind::Mesh, Kind::Point, Kind::Evolution, Kind::Deformed, Kind::Arrows])?;
        if let Some(copy) = pictures::recoloured(&object, &colours) {
            return Ok(copy.into());
        } else if let Object::Evolution(evolution) = &object {
            return Ok(Evolution::clone(evolution).painted(&colours).into());
        }
        let [colour] = colours[..] else { bail!("a mesh takes one colour at a time") };
        args.put_back(object);
        Ok(edit::coloured(&*args.mesh()?, colour).into())
    },
};

/// At least one colour.
fn colours(args: &mut Args, world: &World) -> Result<Vec<Colour>> {
    let named = curves::colours(args)?;
    if !named.is_empty() {
        return Ok(named);
    }
    let number = args.maybe::<i64>().filter(|&number| number >= 0);
    let rank = number.map(|number| rank(number, Colour::NAMES.len(), "colour")).transpose()?;
    Ok(vec![rank.and_then(Colour::from_rank).unwrap_or(world.options.colour)])
}
