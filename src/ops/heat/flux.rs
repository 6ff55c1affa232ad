use gibi_elements::Model;
use gibi_elements::thermal::Skin;
use gibi_elements::thermal::flux::{Flux, Heading, nodal_heat};
use gibi_mesh::vector::unit;

use crate::ops::prelude::*;

pub const FLUX: Operator = Operator {
    name: "FLUX",
    summary: "Nodal heat of a flux that enters solids by their skin, or shells by one face.",
    usage: &[
        "HEAT = FLUX MODEL VALUE FACES ('DIRECTION' VECTOR) ('INFE'|'SUPE')",
        "HEAT = FLUX MODEL CHPOINT|MCHAML ('DIRECTION' VECTOR) ('INFE'|'SUPE')",
        "HEAT = FLUX MODEL CHPOINT|MCHAML COMPONENTS ('INFE'|'SUPE'), for a vector of flux",
    ],
    example: on_a_plate!("@CHECK (EXTR (FLUX MO 10. (COTE 1 S)) 'Q' P2) 10. ;"),
    run: flux,
};

fn flux(args: &mut Args, world: &mut World) -> Result<Values> {
    let model = args.take::<Model>()?;
    let (mut heading, mut skin) = (Heading::Inwards, Skin::Solid);
    while let Some(keyword) = args.keyword(&["DIRECTION", "INFERIEURE", "SUPERIEURE"]) {
        match keyword {
            "INFERIEURE" => skin = Skin::Lower,
            "SUPERIEURE" => skin = Skin::Upper,
            _ => {
                // The faces may be one point, which then stands first.
                let mut points = args.all::<NodeId>();
                let vector = points.pop().ok_or_else(|| args.missing("a POINT for the direction"))?;
                points.into_iter().for_each(|point| args.put_back(point));
                let direction = unit(world.nodes.position(vector));
                heading = Heading::Along(direction.ok_or_else(|| args.error("the direction is zero"))?);
            }
        }
    }
    let (nodal, by_cell) = (args.maybe::<NodeField>(), args.maybe::<ElementField>());
    let known = nodal.as_ref().map(|field| field.names().collect()).or(by_cell.as_ref().map(|field| field.names()));
    let (names, faces);
    let flux = if let Some(known) = known {
        names = components(args, known, &mut heading, world.dimension())?;
        let of_cells = by_cell.as_ref().map(|field| Flux::ByCell(field, &names));
        nodal.as_ref().map(|field| Flux::Nodal(field, &names)).or(of_cells)
    } else if let Some(value) = args.maybe::<f64>() {
        faces = args.mesh()?;
        Some(Flux::Uniform(value, &faces))
    } else {
        None
    };
    let flux = flux.ok_or_else(|| args.missing("a flux and its faces, or a field of flux"))?;
    let heat = nodal_heat(&model, flux, heading, skin, &world.nodes)?;
    let missed = match flux {
        Flux::Uniform(_, faces) => faces.node_set().len().saturating_sub(heat.node_set().len()),
        _ => 0,
    };
    if missed > 0 {
        world.warn(format!("{missed} nodes of the faces are on no face of the model, and receive no flux"));
    }
    Ok(heat.into())
}

/// The components of a field that make the flux: the only one, or one for each axis.
fn components(args: &mut Args, known: Vec<Name>, heading: &mut Heading, dimension: usize) -> Result<Vec<Name>> {
    let Some(names) = args.maybe::<List<Name>>().map(|names| names.to_vec()) else {
        if known.len() != 1 {
            bail!("a field of flux must have one component, or come with the LISTMOTS of those of a vector");
        }
        return Ok(known);
    };
    if let Some(name) = names.iter().find(|name| name.rank_in(known.iter().copied()).is_none()) {
        bail!("the field of flux has no component {name}");
    }
    if names.len() != dimension || !matches!(heading, Heading::Inwards) {
        bail!("a vector of flux needs {dimension} components, and takes no DIRECTION");
    }
    *heading = Heading::Axes;
    Ok(names)
}
