use gibi_elements::Model;
use gibi_elements::thermal::radiation::ABSORPTION;
use gibi_radiation::{Mirror, Surroundings};

use super::faces::{Faces, VIEW_FACTORS};
use crate::ops::prelude::*;

pub const FFORME: Operator = Operator {
    name: "FFORME",
    summary: "The view factors of a cavity. A face radiates on the side of its normal, which is the left of a segment.",
    usage: &[
        "FACTORS = FFOR MODEL (MATERIAL)",
        "The material gives CABS if the medium absorbs. EXTR FACTORS 'MIDL' ZONE CELL 1 is the field of what a face sees,",
        "with INFE or SUPE for the skins of a shell; SURF is the area. OPTI IMPI 1 prints how nearly the rows sum to one.",
    ],
    example: in_a_square!(
        "FROM_FLOOR = EXTR (FFOR MO MA) 'MIDL' 1 1 1 ;
@CHECK (EXTR FROM_FLOOR 'MIDL' 1 3 1) ((2. ** 0.5) - 1.) ;"
    ),
    run: ffor,
};

/// A closed cavity that misses more of a view than this is probably meshed or oriented wrongly.
const LARGEST_GAP: f64 = 0.1;

fn ffor(args: &mut Args, world: &mut World) -> Result<Values> {
    let faces = Faces::new(&*args.take::<Model>()?, &world.nodes)?;
    let material = args.take_where(|object| object.kind() == Kind::ElementField);
    let absorption = material.map(|material| faces.of_medium(&material, &ABSORPTION)).transpose()?.flatten();
    let zones = || faces.model.zones.iter();
    let mirror = |points: &Vec<NodeId>| {
        Mirror::through(&points.iter().map(|&node| world.nodes.position(node)).collect::<Vec<_>>())
    };
    let surroundings = Surroundings {
        mirrors: zones().flat_map(|zone| &zone.outlook.mirrors).map(mirror).collect::<gibi_radiation::Result<_>>()?,
        absorption: absorption.map_or(0.0, f64::abs),
        is_closed: zones().filter_map(|zone| zone.radiation()).any(|radiation| radiation.is_closed),
    };
    let found = faces.cavity.view_factors(&surroundings)?;
    let has_shells = zones().any(|zone| zone.element.name.starts_with("COQ"));
    let field = faces.matrix_field(VIEW_FACTORS, found.rows);

    let seeing =
        found.coverage.iter().zip(&found.areas).filter(|&(&share, &area)| area > 0.0 && (share > 1e-9 || !has_shells));
    let (least, most) =
        seeing.fold((f64::INFINITY, 0.0_f64), |(least, most), (&share, _)| (least.min(share), most.max(share)));
    if world.options.settings.get("IMPI").and_then(Object::get::<i64>).is_some_and(|level| level > 0) {
        world.print(format!(
            " FFOR: {} faces, whose view factors sum to between {least:.6} and {most:.6} before correction",
            found.areas.len()
        ));
    }
    if most < 1e-9 {
        world.warn(
            "no face of the cavity sees another: a face radiates on the side of its normal, so INVE may be needed",
        );
    } else if surroundings.is_closed && least < 1.0 - LARGEST_GAP {
        world.warn(format!(
            "the cavity is said to be closed, yet {:.0}% of the view of a face is open: check the gaps and the normals",
            100.0 * (1.0 - least)
        ));
    }
    Ok(field.into())
}
