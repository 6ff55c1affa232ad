use gibi_elements::integrals::interpolated;
use gibi_elements::mechanics::expansion::{TEMPERATURE, thermal_strains};
use gibi_elements::mechanics::{STRAINS, elasticity, stress_point_field};
use gibi_mesh::{Data, Support};

use crate::ops::models::ModelArguments;
use crate::ops::prelude::*;

pub const THETA: Operator = Operator {
    name: "THETA",
    summary: "Hooke's matrix times the thermal strain. BSIG of it is the thermal load; the true stress is SIGM less it.",
    usage: &["STRESSES = THET MODEL MATERIAL TEMPERATURE"],
    example: on_a_square!("@CHECK (EXTR (THET MO MA (MANU 'CHPO' S 1 'T' 100.)) 'SMXX' 1 1 1) 200. ;"),
    run: |args, world| {
        let read = with_temperature(args)?;
        let inputs = read.inputs(world);
        read.answer(elasticity::stresses(&read.model, inputs, |zone| thermal_strains(zone, inputs, read.has("NOID"))))
    },
};

pub const EPTH: Operator = Operator {
    name: "EPTH",
    summary: "Thermal strain: ALPH (T - TALP), where TALP is zero unless the material gives it.",
    usage: &[
        "STRAINS = EPTH MODEL MATERIAL TEMPERATURE ('NOID')",
        "With NOID, a zone with no coefficient does not expand",
    ],
    example: on_a_square!("@CHECK (EXTR (EPTH MO MA (MANU 'CHPO' S 1 'T' 100.)) 'EPYY' 1 1 1) 1.E-3 ;"),
    run: |args, world| {
        let read = with_temperature(args)?;
        let inputs = read.inputs(world);
        read.answer(stress_point_field(&read.model, STRAINS, |zone| {
            Ok((zone.components().strains.clone(), thermal_strains(zone, inputs, read.has("NOID"))?))
        }))
    },
};

/// A nodal temperature joins the fields on cells. Like any CHPOINT, it is zero where it is not given.
fn with_temperature(args: &mut Args) -> Result<ModelArguments> {
    let mut read = ModelArguments::with_field(args, &["NOID"], "material")?;
    if let Some(field) = &read.node_field {
        let Some(column) = field.column(TEMPERATURE) else {
            bail!("the temperature must have a component T, and has {}; NOMC renames one", Name::listed(field.names()));
        };
        let elsewhere = stress_point_field(&read.model, "", |_| Ok((vec![TEMPERATURE], vec![Data::Uniform(0.0)])))?;
        read.fields.extend(
            [interpolated(&field.with_columns([column.clone()]), &read.model, Support::Stresses)?, elsewhere]
                .map(Arc::new),
        );
    }
    Ok(read)
}
