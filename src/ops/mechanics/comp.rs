use gibi_elements::Inputs;
use gibi_elements::mechanics::behaviour::integrate;

use crate::ops::models::ModelArguments;
use crate::ops::prelude::*;

pub const COMPORTEMENT: Operator = Operator {
    name: "COMPORTEMENT",
    summary: "Integrates the laws of a model over a step. It removes no thermal strain.",
    usage: &[
        "STATE = COMP MODEL STATE0 STATE1 ('KTAN') ('NOER')",
        "STATE0 joins the old stresses, strains, inelastic strains, internal variables and time (TEMP); only the stresses are required",
        "STATE1 joins the new strains, the new time and the material",
        "STATE holds the new stresses, inelastic strains and variables, and the rest of STATE1",
        "KTAN adds the consistent tangent, KT11 KT12 ..., which the operator KTAN assembles",
    ],
    example: on_a_square!(
        "OUT = COMP MO (ZERO MO 'CONTRAINTES') ((EPSI 'LINE' MO U) ET MA) ;
@CHECK (MAXI (VMIS MO OUT)) 150. ;"
    ),
    run: comp,
};

fn comp(args: &mut Args, world: &mut World) -> Result<Values> {
    let read = ModelArguments::read(args, &["KTAN", "NOER"])?;
    let [start, end] = &read.fields[..] else { return Err(args.missing("two MCHAML, the old state and the new one")) };
    let state = |field| Inputs::new(std::slice::from_ref(field), &world.nodes);
    read.answer(integrate(&read.model, state(start), state(end), read.has("KTAN")).map(|mut result| {
        for part in &mut result.zones {
            let own = end
                .zones
                .iter()
                .filter(|source| source.zone.is_akin(&part.zone) && source.zone.cells.same_as(&part.zone.cells));
            for name in own.flat_map(|source| source.names()) {
                if part.column(name).is_none()
                    && let Ok(Some(data)) = end.data_on(&part.zone, name)
                {
                    part.columns.push(gibi_mesh::Column { name, data });
                }
            }
        }
        result
    }))
}
