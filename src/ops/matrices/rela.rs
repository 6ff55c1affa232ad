use gibi_elements::Model;
use gibi_mesh::{NodeSet, Vec3};
use gibi_meshers::edit::interpolations;
use gibi_solver::relations::{Tie, along, complement, middle_ties, tangents, tie_to_line};
use gibi_solver::{Bound, Matrix, Relations, Unknown};

use super::unknowns::{self, all_named, components, constrain, family};
use crate::ops::prelude::*;

pub const RELATION: Operator = Operator {
    name: "RELATION",
    summary: "Linear conditions between unknowns. Their value is zero unless DEPI gives another.",
    usage: &[
        "CONDITIONS = RELA ('MAXI'|'MINI') TERM (+|- TERM)...",
        "  where TERM is (FACTOR) UNKNOWN GEOMETRY, or (FACTOR) 'DEPL'|'ROTA' 'DIRECTION' VECTOR GEOMETRY",
        "CONDITION = RELA ('MAXI'|'MINI') CHPOINT_OF_FACTORS",
        "CONDITIONS = RELA 'ENSE' UNKNOWN GEOMETRY",
        "CONDITIONS = RELA 'CORI' 'DEPL' ('NOVERIF') MESH",
        "CONDITIONS = RELA 'CORI' ('DEPL') 'ROTA' NODES_WITH_ROTATIONS (NODES_WITHOUT)",
        "CONDITIONS = RELA NODES 'ACCRO' MESH (LISTMOTS) (TOLERANCE)",
        "CONDITIONS = RELA 'ACCRO' 'FORT' HOST_MODEL NODES|MODEL",
        "CONDITIONS = RELA LINE 'GLISSANT' MESH (LISTMOTS) (TOLERANCE)",
        "CONDITIONS = RELA 'MILI' (LISTMOTS) QUADRATIC_MESH",
        "CONDITIONS = RELA 'TUYA' LINE NODES DISTANCE",
        "EMPTY_MATRIX = RELA MODEL",
    ],
    example: "OPTI DIME 2 ;
P1 = 0. 0. ; P2 = 1. 0. ;
LEVER = RELA 2. 'UY' P1 - 'UY' P2 ;
U1 = RESO ((APPU 'UY' 10. (P1 ET P2)) ET LEVER) (MANU 'CHPO' P1 1 'FY' 5.) ;
@CHECK (EXTR U1 'UY' P2) 0.2 ;",
    run: rela,
};

fn rela(args: &mut Args, world: &mut World) -> Result<Values> {
    let bound = unknowns::bound(args).unwrap_or(Bound::Equal);
    let mut relations = Relations::default();
    match args.keyword(&["ENSE", "CORI", "MILI", "TUYA", "ACCR", "GLIS"]) {
        Some("ENSE") => together(&mut relations, args, world)?,
        Some("CORI") => rigid_body(&mut relations, args, world)?,
        Some("MILI") => {
            let unknowns = listed_or_translations(args, world)?;
            middle_ties(&*args.take::<Mesh>()?).iter().for_each(|tie| relations.tie(tie, &unknowns));
        }
        Some("TUYA") => {
            let (line, wall, reach) = (line(args)?, args.mesh()?, args.take::<f64>()?);
            let ties = wall.node_set().ids().iter().filter_map(|&node| tie_to_line(node, &line, reach, &world.nodes));
            ties.for_each(|tie| relations.tie(&tie, &[Unknown::new("T", "Q")]));
        }
        Some(keyword) => attached(&mut relations, keyword == "GLIS", args, world)?,
        // Only the models of XFEM and of refined meshes carry relations, and gibi has neither.
        None if args.take_where(|object| object.kind() == Kind::Model).is_some() => return Ok(Matrix::default().into()),
        None => match args.maybe::<NodeField>() {
            Some(field) => weighted(&mut relations, &field, world)?,
            None => combination(&mut relations, args, world)?,
        },
    }
    Ok(constrain(&relations, bound, world)?.into())
}

fn listed_or_translations(args: &mut Args, world: &World) -> Result<Vec<Unknown>> {
    args.maybe::<List<Name>>().map_or_else(|| Ok(family("DEPL", world).to_vec()), |names| all_named(&names, world))
}

fn line(args: &mut Args) -> Result<Arc<Mesh>> {
    let mesh = args.take::<Mesh>()?;
    let is_line = mesh.zones().iter().all(|zone| zone.kind().dimension() == 1 && !zone.kind().is_link());
    if is_line { Ok(mesh) } else { Err(args.error("this mesh must be a line of SEG2 or SEG3")) }
}

/// A term of a relation between meshes: a combination of unknowns, on each of some nodes.
struct Term {
    nodes: Arc<NodeSet>,
    unknowns: Vec<Unknown>,
    factors: Vec3,
}

fn combination(relations: &mut Relations, args: &mut Args, world: &World) -> Result<()> {
    let mut terms: Vec<Term> = Vec::new();
    loop {
        let sign = args.keyword(&["+", "-"]);
        let names_unknown =
            |word: &Word| unknowns::find(word.name(), world).is_some() || word.is("DEPL") || word.is("ROTA");
        if sign.is_none() && !terms.is_empty() && !args.peek_word().is_some_and(names_unknown) {
            break;
        }
        let term = term(if sign == Some("-") { -1.0 } else { 1.0 }, args, world)?;
        if let Some(first) = terms.first().filter(|first| first.nodes.len() != term.nodes.len()) {
            return Err(args.error(format!(
                "this geometry has {} nodes, and the first has {}",
                term.nodes.len(),
                first.nodes.len()
            )));
        }
        terms.push(term);
    }
    for rank in 0..terms[0].nodes.len() {
        relations.push(terms.iter().flat_map(|term| along(term.nodes.ids()[rank], &term.unknowns, term.factors)));
    }
    Ok(())
}

fn term(sign: f64, args: &mut Args, world: &World) -> Result<Term> {
    let factor = sign * args.maybe::<f64>().unwrap_or(1.0);
    let (unknowns, direction) = if let Some(keyword) = args.keyword(&["DEPL", "ROTA"]) {
        args.choice(&["DIRE"])?;
        (components(keyword, world)?.to_vec(), unknowns::direction(args, world)?)
    } else {
        (vec![unknowns::word(args, world).ok_or_else(|| unknowns::expected(args, world))?], [1.0; 3])
    };
    Ok(Term { nodes: args.mesh()?.nodes_cell_by_cell(), unknowns, factors: direction.map(|share| factor * share) })
}

fn weighted(relations: &mut Relations, field: &NodeField, world: &World) -> Result<()> {
    let mut terms = Vec::new();
    for column in field.columns.iter().filter(|column| column.name != Unknown::MULTIPLIER.primal) {
        let unknown = unknowns::find_either(column.name, world)?;
        terms.extend(column.iter().filter(|term| term.1 != 0.0).map(|(node, factor)| (node, unknown, factor)));
    }
    if terms.is_empty() {
        bail!("the field is zero everywhere, so it makes no relation");
    }
    relations.push(terms);
    Ok(())
}

fn together(relations: &mut Relations, args: &mut Args, world: &World) -> Result<()> {
    let mut unknowns: Vec<_> = std::iter::from_fn(|| unknowns::word(args, world)).collect();
    unknowns.extend(args.keyword(&["DEPL", "ROTA"]).iter().flat_map(|keyword| family(keyword, world)));
    if unknowns.is_empty() {
        return Err(unknowns::expected(args, world));
    }
    if let Some((&master, others)) = args.mesh()?.node_set().ids().split_first() {
        others.iter().for_each(|&node| relations.tie(&Tie { node, masters: vec![(master, 1.0)] }, &unknowns));
    }
    Ok(())
}

/// Ties nodes to the cells that they lie in; those of a `sliding` line, only across it.
fn attached(relations: &mut Relations, sliding: bool, args: &mut Args, world: &mut World) -> Result<()> {
    let (guest, host) = match args.keyword(&["FORT", "FAIB"]) {
        Some("FAIB") => return Err(Error::out_of_scope("RELA ACCRO FAIB", "fracture by XFEM")),
        Some(_) => {
            let host = Arc::new(args.take::<Model>()?.mesh());
            (args.maybe::<Model>().map_or_else(|| args.mesh(), |guest| Ok(Arc::new(guest.mesh())))?, host)
        }
        None => (if sliding { line(args)? } else { args.mesh()? }, args.take::<Mesh>()?),
    };
    let (unknowns, slack) = (listed_or_translations(args, world)?, args.maybe::<f64>().unwrap_or(1e-5));
    if sliding && (unknowns.len() < world.dimension() || world.dimension() < 2) {
        bail!("a line slides in two or three dimensions, and needs one unknown for each");
    }
    let (nodes, directions) = (guest.node_set().ids(), sliding.then(|| tangents(&guest, &world.nodes)));
    for (rank, masters) in interpolations(nodes, &host, slack, &world.nodes).into_iter().enumerate() {
        let Some(tie) = masters.map(|masters| Tie { node: nodes[rank], masters }) else { continue };
        match &directions {
            None => relations.tie(&tie, &unknowns),
            Some(directions) => {
                let (vector, others) = unknowns.split_at(world.dimension());
                complement(directions[rank], vector.len())
                    .into_iter()
                    .for_each(|across| relations.tie_along(&tie, vector, across));
                relations.tie(&tie, others);
            }
        }
    }
    if relations.is_empty() {
        world.warn("no node of the first mesh lies inside a cell of the second, so nothing is tied");
    }
    Ok(())
}

fn rigid_body(relations: &mut Relations, args: &mut Args, world: &World) -> Result<()> {
    let words: Vec<_> = std::iter::from_fn(|| args.keyword(&["DEPL", "ROTA", "NOVE"])).collect();
    let (translations, rotations, body) = (components("DEPL", world)?, family("ROTA", world), args.mesh()?);
    if !words.contains(&"ROTA") {
        return Ok(relations.keep_distances(body.node_set(), translations, words.contains(&"NOVE"), &world.nodes)?);
    }
    let &master = body.node_set().ids().first().ok_or_else(|| args.error("this mesh has no node"))?;
    let carried = args.maybe_mesh().unwrap_or_default();
    for &node in body.node_set().union(carried.node_set()).ids() {
        relations.carry(node, master, translations, rotations, &world.nodes);
        if body.node_set().contains(node) {
            relations.tie(&Tie { node, masters: vec![(master, 1.0)] }, rotations);
        }
    }
    Ok(())
}
