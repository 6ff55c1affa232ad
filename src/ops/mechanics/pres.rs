use gibi_elements::integrals::{interpolated, on_support};
use gibi_elements::mechanics::pressure::{LoadedSkin, Region, follower_stiffness, on_faces};
use gibi_elements::{Inputs, Model, Physics};
use gibi_mesh::{Data, Support};

use crate::ops::models::ModelArguments;
use crate::ops::prelude::*;

pub const PRESSION: Operator = Operator {
    name: "PRESSION",
    summary: "Nodal forces of a pressure that pushes into a solid; or a field of pressure along the normal of a CHARGEMENT model.",
    usage: &[
        "FORCES = PRES 'MASS' MODEL PRESSURE FACES",
        "FORCES = PRES 'MASS' MODEL CHPOINT|MCHAML",
        "FIELD = PRES MODEL 'PRES' PRESSURE (FACES)",
        "FIELD = PRES MODEL MCHAML",
    ],
    example: on_a_square!("@CHECK (EXTR (PRES 'MASS' MO 10. (COTE 2 S)) 'FX' P2) -5. ;"),
    run: |args, world| match args.keyword(&["MASS", "COQU", "FISS", "TUYA", "SHB8"]) {
        Some("MASS") => on_solid(args, world),
        Some(other) => Err(Error::not_built(format!("PRES '{other}'"))),
        None => Ok(on_surface(args, world)?.into()),
    },
};

pub const KP: Operator = Operator {
    name: "KP",
    summary: "Stiffness of a pressure that follows its surface; its symmetric part unless ASYM is given.",
    usage: &["STIFFNESS = KP PRESSURE_MODEL CHPOINT|MCHAML ('FLAM') ('ASYM')"],
    example: on_a_square!(
        "MP = MODE (COTE 1 S) 'CHARGEMENT' 'PRESSION' ;
K = KP MP (PRES MP 'PRES' 10.) 'ASYM' ;
@CHECK (EXTR (K * U) 'FY' P2) -5.E-3 ;"
    ),
    run: |args, world| {
        let read = ModelArguments::read(args, &["FLAM", "ASYM"])?;
        let given =
            read.node_field.clone().map(Object::from).or_else(|| read.fields.first().cloned().map(Object::from));
        let surfaces = surfaces(&read.model)?;
        let pressure =
            [Arc::new(pressure_field(&surfaces, given.ok_or_else(|| args.missing("a field of pressure"))?, world)?)];
        let subtype = if read.has("FLAM") { "MASSE" } else { "RIGIDITE" };
        read.answer(follower_stiffness(&surfaces, Inputs::new(&pressure, &world.nodes), !read.has("ASYM"), subtype))
    },
};

const PRESSURE: Name = Name::new("PRES");

fn only_component(names: Vec<Name>) -> Result<Name> {
    match names[..] {
        [name] => Ok(name),
        _ => bail!("a field of pressure must have one component, and this one has {}", names.len()),
    }
}

fn on_solid(args: &mut Args, world: &mut World) -> Result<Values> {
    let (model, nodes) = (args.take::<Model>()?, &world.nodes);
    let (skin, forces);
    if let Some(field) = args.maybe::<NodeField>() {
        only_component(field.names().collect())?;
        skin = LoadedSkin::new(&model, Region::Nodes(&field.columns[0].nodes), nodes)?;
        forces = skin.pressure_forces(nodes, |zone| {
            Ok(field.columns[0].on_zone(&zone.zone(Support::Stresses))?.unwrap_or(Data::Uniform(0.0)))
        })?;
    } else if let Some(pressure) = args.maybe::<f64>() {
        skin = LoadedSkin::new(&model, Region::Cells(&*args.mesh()?), nodes)?;
        forces = skin.pressure_forces(nodes, |_| Ok(Data::Uniform(pressure)))?;
    } else {
        let field = args
            .maybe::<ElementField>()
            .ok_or_else(|| args.missing("a pressure and its faces, or a field of pressure"))?;
        only_component(field.names())?;
        skin = LoadedSkin::new(&model, Region::Cells(&field.mesh()), nodes)?;
        forces = skin.pressure_forces(nodes, |zone| on_faces(&field, zone, nodes))?;
    }
    warn_of_missed_faces(&skin, world);
    Ok(forces.into())
}

pub fn warn_of_missed_faces(skin: &LoadedSkin, world: &mut World) {
    if skin.missed > 0 {
        world.warn(format!("{} of the loaded faces are not on the skin of the model, and carry nothing", skin.missed));
    }
}

fn surfaces(model: &Model) -> Result<Model> {
    let surfaces = model.keeping(|zone| matches!(zone.physics, Physics::Pressure));
    if surfaces.zones.is_empty() {
        return Err(Error::new("the model has no CHARGEMENT PRESSION part")
            .help("for a pressure on a solid, write PRES 'MASS' ..."));
    }
    Ok(surfaces)
}

fn on_surface(args: &mut Args, world: &World) -> Result<ElementField> {
    let model = surfaces(&*args.take::<Model>()?)?;
    let given = match args.take_where(|object| matches!(object.kind(), Kind::ElementField | Kind::NodeField)) {
        Some(field) => field,
        None => {
            let pressure = (args.take::<Word>()?, args.take::<f64>()?).1;
            let Some(faces) = args.maybe::<Mesh>() else { return pressure_field(&model, pressure.into(), world) };
            let part = |zone: &Arc<gibi_elements::ModelZone>| {
                let is_loaded = |cell| faces.zones().iter().any(|cells| cells.rank_of(cell).is_some());
                let values = zone.cells().iter().map(|cell| if is_loaded(cell) { pressure } else { 0.0 });
                zone.zone(Support::Stresses).holding([(PRESSURE, Data::PerCell(values.collect()))])
            };
            if model.restricted(&faces).zones.is_empty() {
                return Err(args.error("these faces are not among those of the model"));
            }
            ElementField::new("", model.zones.iter().map(part).collect()).into()
        }
    };
    pressure_field(&model, given, world)
}

/// A number or a field of one component, as the component PRES at the points of the surfaces.
fn pressure_field(model: &Model, given: Object, world: &World) -> Result<ElementField> {
    let mut field = match &given {
        Object::NodeField(field) => interpolated(field, model, Support::Stresses)?,
        Object::ElementField(field) => on_support(field, model, Support::Stresses, &world.nodes)?,
        number => {
            let uniform = crate::objects::data_of(number)?;
            ElementField::new(
                "",
                model
                    .zones
                    .iter()
                    .map(|zone| zone.zone(Support::Stresses).holding([(PRESSURE, uniform.clone())]))
                    .collect(),
            )
        }
    };
    only_component(field.names())?;
    field.zones.iter_mut().flat_map(|part| &mut part.columns).for_each(|column| column.name = PRESSURE);
    Ok(ElementField::new("CONTRAINTES", field.zones))
}
