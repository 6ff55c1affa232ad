use gibi_elements::results::geometry;

use crate::ops::models::ModelArguments;
use crate::ops::prelude::*;

pub const JACOBIEN: Operator = Operator {
    name: "JACOBIEN",
    summary: "The absolute value of the Jacobian at the stress points.",
    usage: &["JACOBIAN = JACO MODEL"],
    example: on_a_square!("@CHECK (MAXI (JACO MO)) 0.25 ;"),
    run: |args, world| {
        let read = ModelArguments::read(args, &[])?;
        read.answer(geometry::jacobians(&read.model, &world.nodes))
    },
};

pub const VSUR: Operator = Operator {
    name: "VSUR",
    summary: "The normals of the surfaces of a model, as long as the Jacobian, or of unit length with NORM. Solids have none.",
    usage: &["NORMALS = VSUR MODEL ('NORM')"],
    example: on_a_square!("@CHECK (EXTR (VSUR (MODE (COTE 1 S) 'CHARGEMENT' 'PRESSION')) 'VY' 1 1 1) 0.5 ;"),
    run: |args, world| {
        let read = ModelArguments::read(args, &["NORM"])?;
        read.answer(geometry::surface_vectors(&read.model, read.has("NORM"), &world.nodes))
    },
};

pub const VLOC: Operator = Operator {
    name: "VLOC",
    summary: "The axes of an anisotropic material in global components: V1X V1Y V2X V2Y, and so on.",
    usage: &["AXES = VLOC MODEL MATERIAL"],
    example: "OPTI DIME 2 ELEM QUA4 ;
MO = MODE ((DROI 1 (0. 0.) (1. 1.)) TRAN 1 (0. 1.)) 'MECANIQUE' 'ELASTIQUE' 'UNIDIRECTIONNEL' ;
@CHECK (EXTR (VLOC MO (MATE MO 'DIRECTION' (3. 4.) 'YOUN' 1.)) 'V2X' 1 1 1) -0.8 ;",
    run: |args, world| {
        let read = ModelArguments::with_field(args, &[], "material")?;
        read.answer(geometry::material_axes(&read.model, read.inputs(world)))
    },
};
