use gibi_elements::thermal::Thermal;
use gibi_elements::thermal::loads::{Power, fades_out, source, source_by_cell};
use gibi_mesh::Nature;

use crate::ops::models::ModelArguments;
use crate::ops::prelude::*;

pub const SOURCE: Operator = Operator {
    name: "SOURCE",
    summary: "Nodal heat of a power per unit of volume. With ELEM, the share of each cell, as a MCHAML.",
    usage: &[
        "HEAT = SOUR MODEL POWER MESH (GEOMETRY) ('ELEM'); it is interpolated from the nodes of the mesh",
        "HEAT = SOUR MODEL CHPOINT|MCHAML (GEOMETRY) ('ELEM'); on shells it may have QINF QVOL QSUP, or SINF SMOY SSUP",
        "HEAT = SOUR SOURCE_MODEL MATERIAL ('ELEM')",
    ],
    example: on_a_plate!("@CHECK (EXTR (SOUR MO 10. S) 'Q' P2) 5. ;"),
    run: sour,
};

fn sour(args: &mut Args, world: &mut World) -> Result<Values> {
    let read = ModelArguments::read(args, &["ELEM"])?;
    let has_sources = read.model.zones.iter().any(|zone| matches!(zone.thermal(), Some(Thermal::Source(_))));
    let is_geometry = |field: &ElementField| field.names().iter().any(|name| ["EPAI", "SECT"].contains(&name.as_str()));
    let by_cell = read.fields.iter().find(|field| &*field.subtype != "CARACTERISTIQUES");
    let by_cell = by_cell.or_else(|| read.fields.iter().find(|field| !has_sources && !is_geometry(field)));
    let uniform;
    let power = if let Some(field) = &read.node_field {
        Power::Nodal(field)
    } else if let Some(value) = args.maybe::<f64>() {
        let nodes = args.mesh()?.node_set().clone();
        if fades_out(&read.model, &nodes) {
            world.warn("the cells next to those of the source share their nodes, and get part of it; REDU the model to avoid that");
        }
        uniform = NodeField::on(&nodes, Nature::Diffuse, [(Name::SCALAR, gibi_mesh::Values::Uniform(value))]);
        Power::Nodal(&uniform)
    } else {
        let material = has_sources.then_some(Power::Material);
        by_cell
            .map(|field| Power::ByCell(field))
            .or(material)
            .ok_or_else(|| args.missing("a power and its cells, or a field of power"))?
    };
    if read.has("ELEM") {
        return read.answer(source_by_cell(&read.model, power, read.inputs(world)));
    }
    read.answer(source(&read.model, power, read.inputs(world)))
}
