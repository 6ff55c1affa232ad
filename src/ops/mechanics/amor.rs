use gibi_elements::mechanics::damping::{self, DampedMode};
use gibi_elements::mechanics::pressure::{LoadedSkin, Region};

use super::pres::warn_of_missed_faces;
use crate::ops::models::ModelArguments;
use crate::ops::prelude::*;

pub const AMORTISSEMENT: Operator = Operator {
    name: "AMORTISSEMENT",
    summary: "Damping matrix: of a viscous material, of faces that absorb waves, or of modes.",
    usage: &[
        "DAMPING = AMOR MODEL MATERIAL: the stiffness, with VISQ in place of YOUN",
        "DAMPING = AMOR MODEL FACES MATERIAL: dashpots of the impedances of P and S waves",
        "DAMPING = AMOR MODAL_BASE PERCENTS_OF_CRITICAL: on ALFA, at the POINT_REPERE of each mode",
    ],
    example: on_a_square!("@CHECK (EXTR ((AMOR MO (COTE 2 S) MA) * U) 'FX' P2) (0.5E-3 * ((8. * 2.E5) ** 0.5)) ;"),
    run: amor,
};

fn amor(args: &mut Args, world: &mut World) -> Result<Values> {
    if let Some(base) = args.maybe::<Table>() {
        return modal(&base, &args.take::<List<f64>>()?.to_vec());
    }
    let read = ModelArguments::with_field(args, &["COROTATIF"], "material")?;
    if read.has("COROTATIF") {
        return Err(Error::not_built("the option COROTATIF of AMOR"));
    }
    let Some(faces) = args.maybe_mesh() else { return read.answer(damping::viscous(&read.model, read.inputs(world))) };
    let skin = LoadedSkin::new(&read.model, Region::Cells(&faces), &world.nodes)?;
    warn_of_missed_faces(&skin, world);
    read.answer(damping::absorbing(&read.model, &skin, read.inputs(world)))
}

fn numbered_tables(table: &Table) -> Result<Vec<Table>> {
    table.numbered().into_iter().map(|(number, _)| table.take::<Table>(number)).collect()
}

fn modal(table: &Table, percents: &[f64]) -> Result<Values> {
    let is_set = table.subtype().is_some_and(|subtype| subtype.as_str() == "ENSEMBLE_DE_BASES");
    let mut modes = Vec::new();
    for base in if is_set { numbered_tables(table)? } else { vec![table.clone()] } {
        modes.extend(numbered_tables(&base.maybe::<Table>("MODES")?.unwrap_or(base))?);
    }
    if modes.len() != percents.len() {
        bail!("there are {} modes, but {} values of damping", modes.len(), percents.len());
    }
    let damped = |(mode, percent): (&Table, &f64)| {
        let (frequency, mass) = (mode.take::<f64>("FREQUENCE")?, mode.take::<f64>("MASSE_GENERALISEE")?);
        Ok(DampedMode { node: mode.take::<NodeId>("POINT_REPERE")?, frequency, mass, ratio: percent / 100.0 })
    };
    Ok(damping::modal(&modes.iter().zip(percents).map(damped).collect::<Result<Vec<_>>>()?)?.into())
}
