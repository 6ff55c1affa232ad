use gibi_elements::thermal::loads::{Outside, convection};

use crate::ops::models::ModelArguments;
use crate::ops::prelude::*;

pub const CONVECTION: Operator = Operator {
    name: "CONVECTION",
    summary: "Nodal heat that surfaces receive from an outside temperature: H times it. COND gives the matching matrix.",
    usage: &[
        "HEAT = CONV MODEL MATERIAL 'T'|'TINF'|'TSUP' TEMPERATURE",
        "HEAT = CONV MODEL MATERIAL (CHPOINT|MCHAML)",
        "Where no temperature is given, it is TC, TCIN or TCSU of the material, or else zero.",
    ],
    example: on_a_plate!(
        "SIDE = MODE (COTE 2 S) 'THERMIQUE' 'CONVECTION' ;
@CHECK (EXTR (CONV SIDE (MATE SIDE 'H' 4.) 'T' 20.) 'Q' P2) 40. ;"
    ),
    run: conv,
};

fn conv(args: &mut Args, world: &mut World) -> Result<Values> {
    let read = ModelArguments::with_field(args, &["T", "TINF", "TSUP"], "material")?;
    let name = Name::new(read.flags.first().unwrap_or(&"T"));
    let outside = match &read.node_field {
        Some(field) => Outside::Nodal(field),
        None if read.flags.is_empty() => args.maybe::<f64>().map_or(Outside::Material, |t| Outside::Uniform(name, t)),
        None => Outside::Uniform(name, args.take::<f64>()?),
    };
    let heat = convection(&read.model, outside, read.inputs(world))?;
    if heat.columns.is_empty() && !read.flags.is_empty() && !read.model.zones.is_empty() {
        bail!("no surface of the model exchanges with the outside by {name}");
    }
    Ok(heat.into())
}
