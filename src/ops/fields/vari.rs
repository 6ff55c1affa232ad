use gibi_mesh::{Beyond, Curve};

use super::{Field, known_name};
use crate::objects::Evolution;
use crate::ops::prelude::*;

pub const VARIABLE: Operator = Operator {
    name: "VARIABLE",
    summary: "A field mapped through a curve, which keeps its end values past its ends. \
              The titles of the curve name the component that is read and the one that is made.",
    usage: &[
        "MATERIAL = VARI 'NUAG' MODEL MATERIAL PARAMETERS (SUPPORT)",
        "MCHAML = VARI MODEL FIELD CURVE (SUPPORT)",
        "CHPOINT = VARI CHPOINT CURVE (NAME)",
    ],
    example: "OPTI DIME 2 ; P = 0. 0. ;
STIFFNESS = EVOL 'MANU' 'T' (PROG 0. 100.) 'YOUN' (PROG 200. 100.) ;
@CHECK (EXTR (VARI (MANU 'CHPO' P 1 'T' 25.) STIFFNESS) 'YOUN' P) 175. ;",
    run: vari,
};

fn vari(args: &mut Args, world: &mut World) -> Result<Values> {
    if let Some(field) = crate::ops::models::varied(args, world)? {
        return Ok(field);
    }
    const STEAM: [&str; 17] = [
        "CPLI", "HLS", "HVS", "LATE", "PSAT", "TSAT", "PVAP", "ROLI", "ROVA", "TLIQ", "ZVAP", "DHVD", "DHLD", "DPSA",
        "DZVD", "DRVD", "MULI",
    ];
    if !args.has::<Evolution>() && args.keyword(&STEAM).is_some() {
        return Err(Error::out_of_scope("VARI with the tables of water and steam", "fluids"));
    }
    let (field, curve) = (Field::Nodes(args.take::<NodeField>()?), args.take::<Evolution>()?.curve()?);
    Ok(through_curve(&field, &curve, args.maybe_name().map(|word| word.name()))?.into())
}

/// The only component, or else the one that the abscissa names, through the curve.
pub fn through_curve(field: &Field, curve: &Curve, name: Option<Name>) -> Result<Field> {
    let read = match field.names()[..] {
        [only] => only,
        ref several => known_name(Name::new(&curve.x_title), several)?,
    };
    let name = name.unwrap_or(if curve.y_title.trim().is_empty() { Name::SCALAR } else { Name::new(&curve.y_title) });
    field.selected(&[(read, name)])?.through(&|x| curve.at(x, Beyond::EndValue))
}
