use gibi_elements::mechanics::behaviour::{TIME, integrate};
use gibi_elements::mechanics::{elasticity, matrices, stress_point_field};
use gibi_elements::{Inputs, Moduli};
use gibi_mesh::Data;

use crate::ops::models::ModelArguments;
use crate::ops::prelude::*;

pub const KTANGENT: Operator = Operator {
    name: "KTANGENT",
    summary: "Tangent stiffness: from the tangent of COMP, over a step between two states, or at a state that goes on loading.",
    usage: &[
        "STIFFNESS = KTAN MODEL RESULT_OF_COMP (GEOMETRY) ('SYME')",
        "STIFFNESS = KTAN 'PERT' MODEL STATE0 STATE1 ('SYME')",
        "STIFFNESS = KTAN MODEL STRESSES VARIABLES MATERIAL ('PREC' CLOSENESS_TO_YIELD) ('DT' DURATION) ('SYME')",
        "PERT gives the exact derivative, so C1 and C2 change nothing",
    ],
    example: on_a_square!(
        "OUT = COMP MO (ZERO MO 'CONTRAINTES') ((EPSI 'LINE' MO (U / 2.)) ET MA) 'KTAN' ;
@CHECK (EXTR ((KTAN MO OUT) * U) 'FX' P2) 100. ;"
    ),
    run: ktan,
};

pub const HOTANGENTE: Operator = Operator {
    name: "HOTANGENTE",
    summary: "The tangent that KTAN would assemble, in the form of the result of HOOK.",
    usage: &["HOOKE = HOTA MODEL STRESSES VARIABLES MATERIAL ('PREC' CLOSENESS_TO_YIELD) ('DT' DURATION)"],
    example: on_a_square!(
        "TANGENT = HOTA MO (SIGM 'LINE' MO MA (U / 2.)) (ZERO MO 'VARINTER') MA ;
@CHECK (EXTR (SIGM 'LINE' MO TANGENT U) 'SMXX' 1 1 1) 200. ;"
    ),
    run: |args, world| {
        let read = with_tangent(args, world)?;
        read.answer(elasticity::moduli_field(&read.model, |zone| matrices::tangent(zone, read.inputs(world))))
    },
};

fn ktan(args: &mut Args, world: &mut World) -> Result<Values> {
    let read = with_tangent(args, world)?;
    read.answer(matrices::tangent_stiffness(&read.model, read.inputs(world), read.has("SYME")))
}

/// The arguments, with the tangent among their fields.
fn with_tangent(args: &mut Args, world: &World) -> Result<ModelArguments> {
    let mut read = ModelArguments::with_field(args, &["PERT", "SYME", "NOER"], "state")?;
    let (mut closeness, mut duration) = (1e-3, 0.0);
    while let Some(keyword) = args.keyword(&["PREC", "DT", "C1", "C2", "SYME"]) {
        match keyword {
            "SYME" => read.flags.push(keyword),
            "PREC" => closeness = args.take::<f64>()?,
            "DT" => duration = args.take::<f64>()?,
            _ => _ = args.take::<f64>()?,
        }
    }
    let (model, inputs) = (&read.model, read.inputs(world));
    let has_tangent = model.zones.iter().any(|zone| inputs.has_any(zone, &Moduli::tangent_names(1)));
    let computed = match &read.fields[..] {
        [start, end] if read.has("PERT") => {
            let state = |field| Inputs::new(std::slice::from_ref(field), &world.nodes);
            Some(integrate(model, state(start), state(end), true)?)
        }
        _ if read.has("PERT") => return Err(args.missing("two states")),
        _ if has_tangent => None,
        _ => {
            // A step that raises the elastic stress a little makes the points that are near yield flow.
            let nudge = elasticity::strains(model, inputs)?.map(|strain| strain * closeness)?;
            let time = stress_point_field(model, "", |_| Ok((vec![TIME], vec![Data::Uniform(duration)])))?;
            let end = [&[Arc::new(nudge), Arc::new(time)], &read.fields[..]].concat();
            Some(integrate(model, inputs, Inputs::new(&end, &world.nodes), true)?)
        }
    };
    read.fields.splice(..0, computed.map(Arc::new));
    Ok(read)
}
