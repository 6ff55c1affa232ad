use gibi_mesh::Colour;
use gibi_meshers::edit;

use super::reading::rank;
use crate::ops::prelude::*;

pub const COULEUR: Operator = Operator {
    name: "COULEUR",
    summary: "A copy in another colour, by default that of OPTI COUL. A number counts the colours from DEFA.",
    usage: &["COPY = MESH COUL (COLOUR | NUMBER)"],
    example: "OPTI DIME 2 ELEM SEG2 ;
L = (0. 0.) DROI 2 (1. 0.) COUL 'ROUG' ;
@CHECK (EXTR (L ELEM 'COUL') 1) 'ROUG' ;",
    run: |args, world| {
        let colour = match args.colour() {
            Some(colour) => Some(colour),
            None => match args.maybe::<i64>() {
                Some(number) if number >= 0 => Colour::from_rank(rank(number, Colour::NAMES.len(), "colour")?),
                _ => None,
            },
        };
        let colour = colour.unwrap_or(world.options.colour);
        Ok(edit::coloured(&*args.mesh()?, colour).into())
    },
};
