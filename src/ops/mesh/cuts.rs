use gibi_meshers::edit;

use super::reading::locus;
use crate::ops::prelude::*;

pub const COUPER: Operator = Operator {
    name: "COUPER",
    summary: "The section of a mesh by the plane through three points, in triangles. Curved edges count as straight.",
    usage: &["SECTION = COUP VOLUME P1 P2 P3"],
    example: "OPTI DIME 3 ELEM CU20 ;
V = (0. 0. 0.) DROI 2 (3. 0. 0.) TRAN 3 (0. 4. 0.) VOLU 2 'TRAN' (0. 0. 2.) ;
@CHECK (MESU (COUP V (0. 0. 0.) (3. 4. 0.) (0. 0. 1.))) 10. ;",
    run: |args, world| {
        let (mesh, plane) = (args.take::<Mesh>()?, locus("PLAN", args, world)?);
        Ok(edit::section(&mesh, &plane, world.options.colour, &mut world.nodes)?.into())
    },
};

pub const DEDOUBLE: Operator = Operator {
    name: "DEDOUBLE",
    summary: "Opens a plane mesh along a line: the cells on its right get new nodes, which make a second line. \
              An end that lies inside the mesh stays single.",
    usage: &["OPENED TWIN_LINE = DEDO SURFACE LINE"],
    example: "OPTI DIME 2 ELEM QUA8 ;
CRACK = (0. 0.) DROI 2 (1. 0.) ;
AXIS = CRACK DROI 2 (2. 0.) ;
OPENED LIP = DEDO ((AXIS TRAN 2 (0. 1.)) ET (AXIS TRAN 2 (0. -1.))) CRACK ;
@CHECK (MESU (CONT OPENED)) 10. ;",
    run: |args, world| {
        if world.dimension() != 2 {
            bail!("DEDO works in two dimensions only");
        }
        let (opened, twin) = edit::slit(&*args.take::<Mesh>()?, &*args.take::<Mesh>()?, &mut world.nodes)?;
        Ok(Values::from(opened).and(twin))
    },
};

pub const GENJ: Operator = Operator {
    name: "GENJ",
    summary: "The cells of joints between the parts of a mesh whose free edges or faces coincide, within a distance.",
    usage: &["JOINTS = GENJ MESH DISTANCE"],
    example: "OPTI DIME 2 ELEM QUA4 ;
BRICK = (0. 0.) DROI 3 (2. 0.) TRAN 2 (0. 1.) ;
@CHECK (NBEL (GENJ (BRICK ET (BRICK PLUS (0. 1.))) 1.E-6)) 3 ;",
    run: |args, world| {
        let (mesh, tolerance) = (args.take::<Mesh>()?, args.take::<f64>()?);
        Ok(edit::links_between_parts(&mesh, tolerance.abs(), world.options.colour, &world.nodes)?.into())
    },
};
