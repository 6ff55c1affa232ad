use gibi_elements::Model;
use gibi_elements::thermal::radiation::{ABSORPTION, MEDIUM, across};
use gibi_mesh::{Nature, NodeColumn, NodeSet};
use gibi_radiation::exchange::{GreyFaces, powers};
use gibi_radiation::nodal::NodalForm;

use super::faces::{EXCHANGE_MATRIX, Faces, UNKNOWNS, VIEW_FACTORS, is_of_links, take_matrix, temperature_names};
use crate::ops::prelude::*;

pub const RAYE: Operator = Operator {
    name: "RAYE",
    summary: "The exchange between the grey faces of a cavity. Temperatures are in kelvins.",
    usage: &[
        "R = RAYE MODEL FACTORS MATERIAL: the faces lose STEFAN R T**4 from a unit of area; RAYN takes it",
        "TRAD = RAYE MODEL FACTORS MATERIAL T (PRECISION) ('TABS' OUTSIDE): they lose EMIS STEFAN (T**4 - TRAD**4)",
        "LOSS = RAYE MODEL FACTORS MATERIAL T (PRECISION) ('TABS' OUTSIDE) 'FLUX' (STEFAN): the same, as nodal heat",
        "FACING = RAYE LINKS CHPOINT: at each node of a gap, the value of the node that faces it",
        "OUTSIDE, a number or a field, is the temperature of the medium or of the openings; by default TABS, or zero.",
    ],
    example: in_a_square!(
        "TRAD = RAYE MO (FFOR MO MA) MA (MANU 'CHML' MO 'T' 500. 'GRAVITE') ;
@CHECK (MINI TRAD) 500. ;"
    ),
    run: raye,
};

const FIELDS: [Kind; 2] = [Kind::ElementField, Kind::NodeField];

fn raye(args: &mut Args, world: &mut World) -> Result<Values> {
    let model = args.take::<Model>()?;
    if is_of_links(&model) {
        return Ok(across(&model, &*args.take::<NodeField>()?).into());
    }
    let (faces, factors) = (Faces::new(&model, &world.nodes)?, take_matrix(args, VIEW_FACTORS, "FFOR")?);
    let material = args.one_of(&[Kind::ElementField])?;
    let (view_factors, areas, emissivities) =
        (faces.rows(&factors)?, faces.cavity.areas(), faces.emissivities(&material)?);
    let grey = GreyFaces { view_factors: &view_factors, areas: &areas, emissivities: &emissivities };
    let Some(temperatures) = args.take_where(|object| FIELDS.contains(&object.kind())) else {
        return Ok(faces.matrix_field(EXCHANGE_MATRIX, grey.matrix()?).into());
    };
    let emitted = powers(&faces.values(&temperatures, temperature_names)?)?;
    let precision = args.maybe::<f64>().unwrap_or(1e-10);
    let received = grey.irradiation(&emitted, &powers(&outside(&faces, &material, args)?)?, precision)?;
    if !args.flag("FLUX") {
        let temperatures: Vec<_> = received.iter().map(|power| power.max(0.0).powf(0.25)).collect();
        return Ok(faces.field("TEMPERATURES", |skin| skin.unknown().primal, &temperatures).into());
    }
    let (form, stefan) = (NodalForm::new(&faces.cavity), args.maybe::<f64>().unwrap_or(super::STEFAN));
    let heat = form.heat((0..areas.len()).map(|face| stefan * emissivities[face] * (emitted[face] - received[face])));
    let column = |(rank, unknown): (usize, &gibi_solver::Unknown)| {
        let own = form.unknowns.iter().zip(&heat).filter(|(place, _)| place.1 == rank);
        let (nodes, values): (Vec<_>, Vec<_>) = own.map(|(place, &heat)| (place.0, heat)).unzip();
        (!nodes.is_empty()).then(|| NodeColumn {
            name: unknown.dual,
            nodes: NodeSet::from_distinct(nodes),
            values: values.into(),
        })
    };
    Ok(NodeField::new(Nature::Discrete, UNKNOWNS.iter().enumerate().filter_map(column).collect()).into())
}

/// For each face, the temperature of what it sees besides the other faces.
fn outside(faces: &Faces, material: &Object, args: &mut Args) -> Result<Vec<f64>> {
    let uniform = if !args.flag("TABS") {
        let absorbs = faces.of_medium(material, &ABSORPTION)?.is_some_and(|coefficient| coefficient != 0.0);
        let given = faces.of_medium(material, &MEDIUM)?.or((!absorbs).then_some(0.0));
        given.ok_or_else(|| args.missing("TABS, the temperature of the absorbing medium"))?
    } else if let Some(uniform) = args.maybe::<f64>() {
        uniform
    } else {
        return faces.values(&args.one_of(&FIELDS)?, temperature_names);
    };
    Ok(vec![uniform; faces.cavity.face_count()])
}
