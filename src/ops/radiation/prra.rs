use gibi_elements::thermal::Thermal;
use gibi_elements::thermal::radiation::{Outlook, Radiation, Towards};
use gibi_elements::{Model, ModelZone, Physics};
use indexmap::IndexMap;

use crate::ops::prelude::*;

pub const PRRAY: Operator = Operator {
    name: "PRRAY",
    summary: "Sorts the radiating zones of a model into independent conditions: a table of tables, from 1.",
    usage: &[
        "CONDITIONS = PRRA MODEL (RAYONNEMENT)",
        "Each has TYPE (INFINI, FAC_A_FAC or CAVITE) and MODELE, and MO_CONV for a gap. A cavity is one constituent.",
        "RAYONNEMENT is the table that PASAPAS took in 2011: its TYPE, FERME, SYME and MO_CONV replace the words of MODE.",
    ],
    example: in_a_square!("@CHECK (PRRA MO) . 1 . 'TYPE' 'CAVITE' ;"),
    run: prra,
};

fn prra(args: &mut Args, world: &mut World) -> Result<Values> {
    let (mut model, mut conditions) = (args.take::<Model>()?.keeping(|zone| zone.radiation().is_some()), Vec::new());
    for (rank, entry) in args.maybe::<Table>().map(|table| table.numbered()).unwrap_or_default() {
        let entry =
            entry.get::<Table>().ok_or_else(|| Error::new(format!("the entry {rank} of RAYONNEMENT is no TABLE")))?;
        let (towards, zones) = described(&entry, world)?;
        let is_described = |zone: &ModelZone| {
            zones.iter().any(|own| own.constituent == zone.constituent && own.cells().same_as(zone.cells()))
        };
        model = model.keeping(|zone| !is_described(zone));
        conditions.extend(condition(towards, zones, &entry)?);
    }
    let mut groups: IndexMap<_, Vec<_>> = IndexMap::new();
    for zone in model.zones {
        let Some(towards) = zone.radiation().and_then(|radiation| radiation.towards) else {
            bail!("{} need one of the words INFINI, FAC_A_FAC and CAVITE in MODE", zone.describe());
        };
        // The two faces of a gap go together because they name the same links.
        let links = zone.outlook.links.zones.first().map(|links| links.cells().connectivity().to_vec());
        let constituent = (towards == Towards::Cavity).then(|| zone.constituent.clone());
        groups.entry((towards as usize, links, constituent)).or_default().push(zone);
    }
    for ((towards, ..), zones) in groups {
        conditions.extend(condition(Towards::ALL[towards], zones, &Table::default())?);
    }
    Ok(Table::from_iter((1_i64..).zip(conditions)).into())
}

/// Each zone that radiates to infinity is a condition of its own. The other entries of `given` are kept.
fn condition(towards: Towards, zones: Vec<Arc<ModelZone>>, given: &Table) -> Result<Vec<Table>> {
    let size = if towards == Towards::Infinity { 1 } else { zones.len().max(1) };
    let table = |zones: &[Arc<ModelZone>]| {
        let (table, model) = (given.copy(), Model { zones: zones.to_vec() });
        if towards == Towards::Face {
            let (links, covered) = (&zones[0].outlook.links, model.mesh());
            if links.mesh().node_set().ids().iter().any(|&node| !covered.node_set().contains(node)) {
                bail!("both faces of a gap need a RAYONNEMENT FAC_A_FAC model, with the same links");
            }
            table.set("MO_CONV", links.clone());
        }
        table.set("TYPE", towards.keyword());
        table.set("MODELE", model);
        Ok(table)
    };
    zones.chunks(size).map(table).collect()
}

/// The zones of an entry of the table of 2011, as MODE would make them today.
fn described(entry: &Table, world: &World) -> Result<(Towards, Vec<Arc<ModelZone>>)> {
    let word = entry.take::<Word>("TYPE")?;
    let Some(towards) = Towards::ALL
        .into_iter()
        .find(|towards| word.is(towards.keyword()) || (*towards == Towards::Face && word.is("FACE")))
    else {
        bail!("the TYPE of a radiation is INFINI, FAC_A_FAC or CAVITE, and not {word}");
    };
    let points = match entry.get(&"SYME".into()) {
        None => None,
        Some(Object::Mesh(mesh)) => Some(mesh.nodes_cell_by_cell().ids().to_vec()),
        Some(Object::Table(table)) => {
            Some(table.entries().iter().filter_map(|entry| entry.1.get::<NodeId>()).collect())
        }
        Some(_) => Some(Vec::new()),
    };
    if points.as_ref().is_some_and(|points| points.len() != world.dimension()) {
        bail!("SYME must be a mesh or a table of the {} points of the symmetry", world.dimension());
    }
    let links = (towards == Towards::Face).then(|| entry.take::<Model>("MO_CONV")).transpose()?.unwrap_or_default();
    if !links.zones.iter().all(|zone| zone.spans_a_gap()) {
        bail!("MO_CONV must be a THERMIQUE CONVECTION model on the cells of RACC or LIAI");
    }
    let is_closed = entry.maybe::<bool>("FERME")?.unwrap_or(false);
    let zone = |zone: &Arc<ModelZone>| {
        let Some(own) = zone.radiation() else { bail!("{} do not radiate", zone.describe()) };
        let radiation = Radiation { towards: Some(towards), is_closed: is_closed || own.is_closed, ..own };
        let mirrors = zone.outlook.mirrors.iter().cloned().chain(points.clone()).collect();
        let (physics, outlook) =
            (Physics::Thermal(Thermal::Radiation(radiation)), Outlook { mirrors, links: Model::clone(&links) });
        Ok(Arc::new(ModelZone { physics, outlook, ..ModelZone::clone(zone) }))
    };
    Ok((towards, entry.take::<Model>("MODELE")?.zones.iter().map(zone).collect::<Result<_>>()?))
}
