use super::operands::generate;
use crate::ops::prelude::*;

pub const PAVE: Operator = Operator {
    name: "PAVE",
    summary: "Bricks between six grids of quadrangles that share their edges.",
    usage: &["VOLUME = PAVE FACE OPPOSITE_FACE FACE OPPOSITE_FACE FACE OPPOSITE_FACE"],
    example: "OPTI DIME 3 ELEM CUB8 ;
BOTTOM = (0. 0. 0.) DROI 2 (2. 0. 0.) TRAN 3 (0. 3. 0.) ;
TOP = (0. 0. 1.) DROI 2 (2. 0. 1.) TRAN 3 (0. 3. 0.) ;
WALLS = TABL ;
REPE SIDE 4 ; WALLS . &SIDE = (COTE &SIDE BOTTOM) REGL 4 (COTE &SIDE TOP) ; FIN SIDE ;
ELIM 1.E-6 (WALLS . 1 ET WALLS . 2 ET WALLS . 3 ET WALLS . 4) ;
BLOCK = PAVE BOTTOM TOP WALLS . 1 WALLS . 3 WALLS . 2 WALLS . 4 ;
@CHECK (NBEL BLOCK) 24 ;
@CHECK (MESU BLOCK) 6. ;
@CHECK (MAXI (COOR 1 (FACE 3 BLOCK))) 0. ;",
    run: pave,
};

fn pave(args: &mut Args, world: &mut World) -> Result<Values> {
    let faces = (0..6).map(|_| args.take::<Mesh>()).collect::<Result<Vec<_>>>()?;
    Ok(generate(world, |mesher| mesher.block(&faces))?.into())
}
