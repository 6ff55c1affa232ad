use gibi_meshers::Spacing;

use super::operands::{count_and_real, generate};
use crate::ops::prelude::*;

pub const CONGE: Operator = Operator {
    name: "CONGE",
    summary: "Rounds the corner where one line leads into another. DOUBLE makes an S between two parallel lines.",
    usage: &["FIRST ARC SECOND = LINE CONG (N) RADIUS NEXT_LINE ('DOUBLE')"],
    example: "OPTI DIME 2 ELEM SEG3 ;
CORNER = 4. 0. ;
FIRST ARC SECOND = (DROI 8 (0. 0.) CORNER) CONG 12 1.2 (DROI 6 CORNER (4. 3.)) ;
@CHECK (MESU FIRST) 2.8 ;
@CHECK (MESU ARC) (0.6 * PI) 1.E-5 ;
@CHECK (MESU SECOND) 1.8 ;",
    run: cong,
};

fn cong(args: &mut Args, world: &mut World) -> Result<Values> {
    let is_double = args.flag("DOUB");
    let (spacing, radius) = count_and_real(args, Spacing::default())?;
    let (first, second) = (args.take::<Mesh>()?, args.take::<Mesh>()?);
    if radius <= 0.0 {
        bail!("CONG needs a positive radius");
    }
    let parts = generate(world, |mesher| match is_double {
        true => mesher.double_fillet(&first, &second, radius, spacing),
        false => mesher.fillet(&first, &second, radius, spacing),
    })?;
    Ok(parts.into_iter().collect())
}
