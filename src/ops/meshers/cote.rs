//! The sides and faces that the meshers record.

use crate::ops::prelude::*;

pub const COTE: Operator = Operator {
    name: "COTE",
    summary: "Sides of a surface from DALL, TRAN, ROTA, REGL or GENE. Side 1 is the first line; the others follow it round.",
    usage: &["SIDE = COTE RANK SURFACE", "SIDE1 SIDE2 SIDE3 SIDE4 = COTE SURFACE"],
    example: "OPTI DIME 2 ELEM QUA4 ;
PLATE = (0. 0.) DROI 3 (3. 0.) TRAN 2 (0. 1.) ;
@CHECK (NBEL (COTE 2 PLATE)) 2 ;
@CHECK (COOR 1 (POIN (COTE 3 PLATE) 'INIT')) 3. ;",
    run: |args, _| recorded(args, "side"),
};

pub const FACE: Operator = Operator {
    name: "FACE",
    summary: "Faces of a volume. From VOLU: the base, the last face and the whole wall. From PAVE: six faces.",
    usage: &["FACE = FACE RANK VOLUME", "FACE1 FACE2 FACE3 ... = FACE VOLUME"],
    example: "OPTI DIME 3 ELEM CUB8 ;
BLOCK = (0. 0. 0.) DROI 2 (2. 0. 0.) TRAN 3 (0. 3. 0.) VOLU 4 'TRAN' (0. 0. 1.) ;
@CHECK (MESU (FACE 2 BLOCK)) 6. ;
@CHECK (MESU (FACE 3 BLOCK)) 10. ;",
    run: |args, _| recorded(args, "face"),
};

fn recorded(args: &mut Args, part: &str) -> Result<Values> {
    let mesh = args.take::<Mesh>()?;
    let parts = mesh.sides();
    if parts.is_empty() {
        let help =
            "only a mesh that comes straight from a mesher has them; CONT and ENVE give the boundary of any mesh";
        return Err(args.error(format!("this mesh has no recorded {part}s")).help(help));
    }
    let Some(rank) = args.maybe::<i64>() else { return Ok(parts.iter().cloned().collect()) };
    let chosen = usize::try_from(rank).ok().and_then(|rank| parts.get(rank.checked_sub(1)?));
    let missing = || args.error(format!("this mesh has no {part} {rank}: they go from 1 to {}", parts.len()));
    Ok(chosen.ok_or_else(missing)?.clone().into())
}
