use gibi_elements::thermal::matrices;
use gibi_elements::thermal::phase::{Melting, latent_heat};

use crate::ops::models::ModelArguments;
use crate::ops::prelude::*;

pub const CONDUCTIVITE: Operator = Operator {
    name: "CONDUCTIVITE",
    summary: "Conductivity matrix of a thermal model, with the exchange of its surfaces.",
    usage: &["CONDUCTIVITY = COND MODEL MATERIAL (GEOMETRY)"],
    example: on_a_plate!("@CHECK (EXTR ((COND MO MA) * (NOMC 'T' (COOR 1 S))) 'Q' P2) 25. ;"),
    run: |args, world| {
        let read = ModelArguments::with_field(args, &[], "material")?;
        read.answer(matrices::conductivity(&read.model, read.inputs(world)))
    },
};

pub const CAPACITE: Operator = Operator {
    name: "CAPACITE",
    summary: "Consistent capacity matrix of a thermal model; or the latent heat that each node of a PHASE model owns.",
    usage: &[
        "CAPACITY = CAPA MODEL MATERIAL (GEOMETRY) (TABLE)",
        "TABLE spreads 'CHALEUR LATENTE' from 'TPHASE 1' to 'TPHASE 2', over a step from 'CHAMP THERMIQUE 1' to 'CHAMP THERMIQUE 2'",
        "HEAT TEMPERATURE = CAPA 'LATENTE' MODEL MATERIAL",
    ],
    example: on_a_plate!("@CHECK (EXTR ((CAPA MO MA) * (MANU 'CHPO' S 1 'T' 1.)) 'Q' P2) 12. ;"),
    run: capa,
};

fn capa(args: &mut Args, world: &mut World) -> Result<Values> {
    let read = ModelArguments::with_field(args, &["LATENTE"], "material")?;
    if read.has("LATENTE") {
        let (heat, temperature) = latent_heat(&read.model, read.inputs(world))?;
        return Ok([Object::from(heat), temperature.into()].into_iter().collect());
    }
    let Some(table) = args.maybe::<Table>() else {
        return read.answer(matrices::capacity(&read.model, read.inputs(world), None));
    };
    let [first, second] = [table.take::<f64>("TPHASE 1")?, table.take::<f64>("TPHASE 2")?];
    if first == second {
        bail!("'TPHASE 1' and 'TPHASE 2' must differ");
    }
    let fields = [table.take::<NodeField>("CHAMP THERMIQUE 1")?, table.take::<NodeField>("CHAMP THERMIQUE 2")?];
    let melting = Melting {
        latent_heat: table.take::<f64>("CHALEUR LATENTE")?,
        range: [first.min(second), first.max(second)],
        temperatures: [&fields[0], &fields[1]],
    };
    read.answer(matrices::capacity(&read.model, read.inputs(world), Some(&melting)))
}
