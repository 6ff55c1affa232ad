use gibi_elements::thermal::radiation::across_matrix;
use gibi_elements::{Inputs, Model};
use gibi_mesh::{Cells, Colour, NodeSet};
use gibi_radiation::exchange::powers;
use gibi_radiation::nodal::NodalForm;
use gibi_solver::{Matrix, Symmetry, Term, TermEntries};

use super::faces::{EXCHANGE_MATRIX, Faces, UNKNOWNS, is_of_links, take_matrix, temperature_names};
use crate::ops::prelude::*;

// In the example, black plates lose what passes through the two openings: 4 in all, by the crossed strings.
pub const RAYN: Operator = Operator {
    name: "RAYN",
    summary: "The matrix whose product with T, in kelvins, is the heat that radiation takes. The tangent is 4 times it.",
    usage: &[
        "MATRIX = RAYN MODEL R T (STEFAN): in a cavity, with R from RAYE; STEFAN is 5.67E-8 by default",
        "MATRIX = RAYN LINKS MATERIAL T (STEFAN): across a gap, whose effective emissivity is the component H",
    ],
    example: "OPTI DIME 2 ELEM SEG2 ;
PLATES = (DROI 1 (0. 0.) (3. 0.)) ET (DROI 1 (3. 4.) (0. 4.)) ;
MO = MODE PLATES 'THERMIQUE' 'RAYONNEMENT' 'CAVITE' ;
T = MANU 'CHPO' PLATES 1 'T' 10. ;
MATRIX = RAYN MO (RAYE MO (FFOR MO) (MATE MO 'EMIS' 1.)) T 1. ;
@CHECK (MAXI (RESU (MATRIX * T))) 4.E4 ;",
    run: rayn,
};

fn rayn(args: &mut Args, world: &mut World) -> Result<Values> {
    let (model, stefan) = (args.take::<Model>()?, args.maybe::<f64>().unwrap_or(super::STEFAN));
    if is_of_links(&model) {
        let (material, temperatures) = ([args.take::<ElementField>()?], args.take::<NodeField>()?);
        return Ok(across_matrix(&model, &temperatures, Inputs::new(&material, &world.nodes))?.scaled(stefan).into());
    }
    let (faces, exchange) = (Faces::new(&model, &world.nodes)?, take_matrix(args, EXCHANGE_MATRIX, "RAYE")?);
    let temperatures = faces.values(&args.one_of(&[Kind::ElementField, Kind::NodeField])?, temperature_names)?;
    powers(&temperatures)?;
    let form = NodalForm::new(&faces.cavity);
    let term = full_term(&form.unknowns, form.matrix(&faces.rows(&exchange)?, &temperatures, stefan)?)?;
    Ok(Matrix::new(vec![(1.0, Arc::new(term))], Vec::new(), "RAYONNEMENT").into())
}

/// A term that couples every unknown with every other.
fn full_term(places: &[(NodeId, usize)], values: Vec<f64>) -> Result<Term> {
    let by_node = || places.chunk_by(|a, b| a.0 == b.0);
    let nodes = NodeSet::from_distinct(by_node().map(|places| places[0].0).collect());
    let used: Vec<_> = (0..UNKNOWNS.len()).filter(|&kind| places.iter().any(|place| place.1 == kind)).collect();
    let entries = TermEntries {
        cells: Cells::points(&nodes, Colour::default()),
        unknowns: used.iter().map(|&kind| UNKNOWNS[kind]).collect(),
        unknown_counts: by_node().map(|places| places.len() as u32).collect(),
        kinds: places.iter().map(|place| used.partition_point(|&kind| kind < place.1) as u32).collect(),
        neighbour_counts: vec![nodes.len() as u32; nodes.len()],
        neighbours: (0..nodes.len() as u32).collect::<Vec<_>>().repeat(nodes.len()),
        nodes,
        values,
        symmetry: Symmetry::General,
    };
    Term::from_entries(entries).ok_or_else(|| Error::new("the matrix of the cavity does not fit its nodes"))
}
