use gibi_elements::Model;
use gibi_mesh::{Column, Data, FieldZone, MeshError, Support, Zone, check_size};
use gibi_meshers::edit::{self, EditError, Sampler, Transfer};

use crate::ops::models::support;
use crate::ops::prelude::*;

pub const PROI: Operator = Operator {
    name: "PROI",
    summary: "Interpolates a field, given at the nodes of its cells, on another mesh or on a model. Nodes that it does \
              not reach get no value, and points of a model get zero. MINI fits it to each cell by least squares. \
              On shells of known thickness, T also gives TINF and TSUP. POLY fits a polynomial of degree two round \
              each node of a plane mesh, and gives its value A and its derivatives BX BY BXY BXX BYY.",
    usage: &[
        "CHPOINT = PROI MESH MCHAML",
        "MCHAML = PROI MODEL (CHARACTERISTICS) MCHAML (SUPPORT) ('MINI' (POINTS_EACH_WAY))",
        "CHPOINT = PROI 'POLY' OLD_MESH NEW_MESH CHPOINT 1 'PLAN'|'AXIS' ('POID' NEAR FAR)",
    ],
    example: "OPTI DIME 2 ELEM QUA8 ;
S = (0. 0.) DROI 3 (1. 0.) TRAN 2 (0. 1.) ;
SQUARE = CHAN 'CHAM' ((COOR 1 S) ** 2) S ;
@CHECK (MAXI (PROI (MANU 'POI1' (0.4 0.7)) SQUARE)) 0.16 ;",
    run: |args, world| {
        if args.flag("POLY") {
            return polynomial(args, world);
        }
        let (fits, place) = (args.flag("MINI"), support(args));
        if fits || place.is_some() || args.has::<Model>() {
            return on_model(fits || args.flag("MINI"), place.unwrap_or(Support::Nodes), args, world);
        }
        let (mesh, field) = (args.mesh()?, args.take::<ElementField>()?);
        let projected = Sampler::new(&field, &world.nodes)?.at_nodes(mesh.node_set());
        let missed = mesh.node_set().len() - projected.node_set().len();
        if missed > 0 {
            world.warn(format!("{missed} nodes lie outside the mesh of the field, and get no value"));
        }
        Ok(projected.into())
    },
};

fn on_model(fits: bool, place: Support, args: &mut Args, world: &mut World) -> Result<Values> {
    let model = args.take::<Model>()?;
    let transfer = match fits.then(|| args.maybe::<i64>().unwrap_or(3)) {
        None => Transfer::Pointwise,
        Some(count @ 1..=20) => {
            check_size(model.mesh().cell_count() as f64 * (count as f64).powi(world.dimension() as i32))?;
            Transfer::Fitted(count as usize)
        }
        Some(count) => bail!("MINI takes 1 to 20 points each way, not {count}"),
    };
    let (mut field, mut shell) = (args.take::<ElementField>()?, args.maybe::<ElementField>());
    if let Some(second) = shell.as_mut().filter(|_| field.subtype.starts_with("CARACTER")) {
        std::mem::swap(&mut field, second);
    }
    let sampler = Sampler::new(&field, &world.nodes)?;
    let (mut parts, mut missed) = (Vec::new(), 0);
    for zone in model.zones.iter().map(|zone| zone.zone(place)) {
        let levels = shell.as_ref().map(|shell| shell_levels(shell, &zone, world)).transpose()?.flatten();
        let mut read = |heights: Option<&Data>| {
            let (part, outside) = sampler.on_zone(&zone, transfer, heights);
            missed += outside;
            part
        };
        let mut part = read(levels.as_ref().map(|levels| &levels[1]));
        if let Some([lower, _, upper]) = levels.filter(|_| part.names().any(|name| name == "T".into())) {
            for (name, heights) in [(Name::new("TINF"), lower), (Name::new("TSUP"), upper)] {
                let skin = read(Some(&heights)).column("T".into()).map(|column| Column { name, ..column.clone() });
                part.columns.retain(|column| column.name != name);
                part.columns.extend(skin);
            }
        }
        parts.push(part);
    }
    if missed > 0 {
        world.warn(format!("{missed} points lie outside the mesh of the field, and get zero"));
    }
    Ok(field.with_zones(parts).into())
}

/// The heights of the lower skin, the middle and the upper skin of a zone, if it is a shell.
fn shell_levels(characteristics: &ElementField, zone: &Zone, world: &World) -> Result<Option<[Data; 3]>> {
    let moved = |part: FieldZone| part.moved_to(zone.support, zone.points, world.options.mode, &world.nodes);
    let parts = characteristics.restricted(&zone.cells).map(|part| Ok(moved(part)?)).collect::<Result<Vec<_>>>()?;
    let (characteristics, name) = (characteristics.with_zones(parts), Name::new("EPAI"));
    let is_shell = zone.cells.kind().dimension() + 1 == world.dimension();
    let Some(thickness) = characteristics.data_on(zone, name)?.filter(|_| is_shell) else { return Ok(None) };
    let offset = characteristics.data_on(zone, "EXCE".into())?.unwrap_or(Data::Uniform(0.0));
    let level =
        |share: f64| offset.zip(&thickness, |middle, whole| middle + share * whole).ok_or(MeshError::NotNumeric(name));
    Ok(Some([level(-0.5)?, level(0.0)?, level(0.5)?]))
}

fn polynomial(args: &mut Args, world: &World) -> Result<Values> {
    args.choice(&["PLAN", "AXIS"])?;
    let (old, new, field) = (args.take::<Mesh>()?, args.mesh()?, args.take::<NodeField>()?);
    if args.take::<i64>()? != 1 {
        return Err(Error::not_built("a symmetry other than 1 in PROI POLY"));
    }
    let weights = if args.flag("POID") { [args.take::<f64>()?, args.take::<f64>()?] } else { [1.0; 2] };
    let [column] = &field.columns[..] else { return Err(EditError::NotScalar.into()) };
    if world.dimension() != 2 || weights.iter().any(|&weight| weight < 0.0) {
        bail!("PROI POLY needs two dimensions, and weights that are not negative");
    }
    Ok(edit::fitted_with_derivatives(column, &old, new.node_set(), weights, &world.nodes)?.into())
}
