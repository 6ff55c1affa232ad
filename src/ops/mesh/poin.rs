use gibi_mesh::{Cells, NodeSet};
use gibi_meshers::edit;

use super::criterion::criterion;
use super::reading::{LOCI, geometry, locus, point_mesh, position, rank, tolerance};
use crate::ops::prelude::*;

pub const POINT: Operator = Operator {
    name: "POINT",
    summary: "Makes points from coordinates; or picks nodes of a mesh by rank or by place; or picks the points \
              where a field meets a condition. A distance is by default a tenth of the density.",
    usage: &[
        "POINT = POIN X (Y) (Z) (DENSITY)",
        "POINTS = POIN XS (YS) (ZS) (DENSITIES)",
        "POINT = LINE POIN NUMBER | 'INITIAL' | 'FINAL'",
        "POINT = MESH POIN NODE_NUMBER CELL_NUMBER",
        "POINT = MESH POIN 'PROC' NEAR",
        "POINTS = MESH POIN 'JONC'",
        "POINTS = MESH POIN 'DROI' P1 P2 | 'PLAN' P1 P2 P3 | 'SPHE' CENTRE P (DISTANCE)",
        "POINTS = MESH POIN 'CYLI' AXIS1 AXIS2 P | 'CONE' APEX AXIS P | 'TORE' CENTRE AXIS TUBE_CENTRE P (DISTANCE)",
        "POINTS = FIELD POIN 'MAXI' | 'MINI' | 'COMP' LOW HIGH ('ABS') ('AVEC'|'SANS' COMPONENTS)",
        "POINTS = FIELD POIN 'SUPE'|'EGSU'|'EGAL'|'EGIN'|'INFE'|'DIFF' VALUE ('ABS') ('AVEC'|'SANS' COMPONENTS)",
    ],
    example: "OPTI DIME 2 ELEM QUA4 ;
S = (0. 0.) DROI 3 (3. 0.) TRAN 3 (0. 3.) ;
@CHECK (COOR 1 (S POIN 'PROC' (1.9 0.2))) 2. ;
@CHECK (NBNO (S POIN 'DROI' (0. 0.) (1. 1.) 1.E-6)) 4 ;
@CHECK (NBNO ((COOR 2 S) POIN 'SUPE' 1.5)) 8 ;",
    run: point,
};

fn point(args: &mut Args, world: &mut World) -> Result<Values> {
    if let Some(field) = args.maybe::<NodeField>() {
        let (criterion, _) = criterion(args, &field.names().collect::<Vec<_>>())?;
        return Ok(point_mesh(&criterion.nodes(&field), world));
    } else if let Some(field) = args.maybe::<ElementField>() {
        let (criterion, _) = criterion(args, &field.names())?;
        return Ok(point_mesh(&criterion.points(&field, world.options.density, &mut world.nodes)?, world));
    }
    let numbers = args.visible().filter(|object| object.kind().serves_as(Kind::Real)).count();
    let is_lone_point = args.has::<NodeId>() && args.has::<i64>() && numbers < world.dimension();
    if !args.has::<Mesh>() && !is_lone_point && (numbers > 0 || args.has::<List<f64>>()) {
        return from_coordinates(args, world);
    } else if args.has::<i64>() && args.peek_word().is_none_or(|word| word.operator().is_some()) {
        return Ok(by_number(&*geometry(args)?, args)?.into());
    }
    let form = args.choice(&[&["INIT", "FINA", "PROC", "JONC"], LOCI].concat())?;
    let mesh = geometry(args)?;
    let empty = || Error::new("the mesh is empty");
    Ok(match form {
        "INIT" => only_zone(&mesh)?.ends().ok_or_else(empty)?.0.into(),
        "FINA" => only_zone(&mesh)?.ends().ok_or_else(empty)?.1.into(),
        "PROC" => {
            let target = position(args, world)?;
            world.nearest_nodes.find(&mesh, target, &world.nodes).ok_or_else(empty)?.into()
        }
        "JONC" => point_mesh(&edit::junctions(&mesh), world),
        _ => {
            let (locus, tolerance) = (locus(form, args, world)?, tolerance(args, world));
            let found = locus.nodes_on(mesh.node_set(), tolerance, &world.nodes);
            if found.is_empty() {
                return Err(Error::new(format!("no node of the mesh lies within {tolerance:?} of this {form}"))
                    .help("give a larger distance after the points"));
            }
            point_mesh(&found, world)
        }
    })
}

fn from_coordinates(args: &mut Args, world: &mut World) -> Result<Values> {
    let dimension = world.dimension();
    if dimension == 0 {
        return Err(Error::new("the space has no dimension yet").help("choose one first, as in OPTI DIME 2 ;"));
    }
    if !args.has::<List<f64>>() {
        let mut position = [0.0; 3];
        for coordinate in &mut position[..dimension] {
            *coordinate = args.take::<f64>()?;
        }
        return Ok(world.nodes.add(position, args.maybe::<f64>().unwrap_or(world.options.density)).into());
    }
    let lists = (0..dimension).map(|_| Ok(args.take::<List<f64>>()?.to_vec())).collect::<Result<Vec<_>>>()?;
    let count = lists[0].len();
    let densities = args.maybe::<List<f64>>().map_or_else(|| vec![world.options.density; count], |list| list.to_vec());
    if lists.iter().chain([&densities]).any(|list| list.len() != count) {
        bail!("the lists must all have the same length");
    }
    let position = |rank: usize| [0, 1, 2].map(|axis| lists.get(axis).map_or(0.0, |list| list[rank]));
    let nodes = (0..count).map(|rank| world.nodes.add(position(rank), densities[rank])).collect();
    Ok(point_mesh(&NodeSet::from_distinct(nodes), world))
}

fn by_number(mesh: &Mesh, args: &mut Args) -> Result<NodeId> {
    let (zone, number) = (only_zone(mesh)?, args.take::<i64>()?);
    if let Some(cell_number) = args.maybe::<i64>() {
        let cell = zone.cell(rank(cell_number, zone.len(), "cell")?);
        return Ok(cell[rank(number, cell.len(), "node")?]);
    }
    let last = zone.ends().filter(|_| zone.kind().dimension() > 0).map(|ends| ends.1);
    let rank = rank(number, zone.len() + usize::from(last.is_some()), "point")?;
    Ok(last.filter(|_| rank == zone.len()).unwrap_or_else(|| zone.cell(rank)[0]))
}

fn only_zone(mesh: &Mesh) -> Result<&Cells> {
    match mesh.zones() {
        [zone] => Ok(zone),
        [] => bail!("the mesh is empty"),
        _ => Err(Error::new("the mesh has several kinds of cell, so its points have no order")
            .help("list them first, with CHAN 'POI1'")),
    }
}
