use gibi_elements::integrals::interpolated;
use gibi_elements::mechanics::loads::{body_forces, force_names, surface_forces};
use gibi_elements::mechanics::pressure::{LoadedSkin, Region};
use gibi_mesh::{Nature, Support, Values as Numbers};

use super::pres::warn_of_missed_faces;
use crate::ops::models::ModelArguments;
use crate::ops::prelude::*;

pub const CNEQ: Operator = Operator {
    name: "CNEQ",
    summary: "Nodal forces of a force per unit volume, such as a weight. Its components are FX FY FZ, or FR FZ.",
    usage: &["FORCES = CNEQ MODEL CHPOINT|MCHAML (GEOMETRY)"],
    example: on_a_square!("@CHECK (EXTR (CNEQ MO (MANU 'CHPO' S 1 'FY' -80.)) 'FY' P2) -20. ;"),
    run: |args, world| {
        let mut read = ModelArguments::read(args, &[])?;
        match &read.node_field {
            Some(density) => read.fields.insert(0, interpolated(density, &read.model, Support::Mass)?.into()),
            None if read.fields.is_empty() => return Err(args.missing("a field of force per unit volume")),
            None => {}
        }
        read.answer(body_forces(&read.model, read.inputs(world)))
    },
};

pub const FSUR: Operator = Operator {
    name: "FSUR",
    summary: "Nodal forces of a force per unit area on the skin of a solid. With GEOMETRY, the thickness DIM3 counts.",
    usage: &["FORCES = FSUR 'MASS' MODEL VECTOR FACES (GEOMETRY)", "FORCES = FSUR 'MASS' MODEL CHPOINT (GEOMETRY)"],
    example: on_a_square!("@CHECK (EXTR (FSUR 'MASS' MO (0. 10.) (COTE 2 S)) 'FY' P2) 5. ;"),
    run: fsur,
};

fn fsur(args: &mut Args, world: &mut World) -> Result<Values> {
    let kind = args.choice(&["MASS", "COQU", "POUT"])?;
    if kind != "MASS" {
        return Err(Error::not_built(format!("FSUR '{kind}'")));
    }
    let read = ModelArguments::read(args, &[])?;
    let (skin, density) = match &read.node_field {
        Some(density) => {
            (LoadedSkin::new(&read.model, Region::Nodes(&density.node_set()), &world.nodes)?, density.clone())
        }
        None => {
            let (vector, faces) = (world.nodes.position(args.take::<NodeId>()?), args.mesh()?);
            let skin = LoadedSkin::new(&read.model, Region::Cells(&faces), &world.nodes)?;
            let names = skin.parts.first().map(|part| force_names(&part.0)).unwrap_or_default();
            let components = names.into_iter().zip(vector.map(Numbers::Uniform));
            (skin, NodeField::on(faces.node_set(), Nature::Diffuse, components).into())
        }
    };
    warn_of_missed_faces(&skin, world);
    read.answer(surface_forces(&read.model, &skin, &density, read.inputs(world)))
}
