use gibi_elements::StrainMeasure;
use gibi_elements::mechanics::transport::{Way, transport};
use gibi_elements::mechanics::{STRAINS, kinematics, stress_point_field};

use crate::ops::models::ModelArguments;
use crate::ops::prelude::*;

pub const EPSILON: Operator = Operator {
    name: "EPSILON",
    summary: "Strains of a displacement, with engineering shears; or the logarithmic strains of a gradient.",
    usage: &[
        "STRAINS = EPSI ('LINE'|'QUAD') MODEL DISPLACEMENT (GEOMETRY) ('NOER')",
        "STRAINS = EPSI MODEL GRADIENT ('GEOM'|'DEPL')",
        "Without a keyword the model decides: linear, or Green-Lagrange with --compat 2019",
    ],
    example: on_a_square!("@CHECK (EXTR (EPSI 'QUAD' MO U) 'EPXX' 1 1 1) 1.0005E-3 ;"),
    run: |args, world| {
        let read = ModelArguments::read(args, &[MEASURE_WORDS, &["GEOM", "DEPL"]].concat())?;
        let inputs = read.inputs(world);
        let is_gradient = |zone: &Arc<gibi_elements::ModelZone>| inputs.has_any(zone, &zone.components().gradient);
        let displacement = (read.node_field.is_some() || !read.model.zones.iter().any(is_gradient))
            .then(|| read.displacement(args))
            .transpose()?;
        read.answer(stress_point_field(&read.model, STRAINS, |zone| {
            let strains = match displacement {
                Some(displacement) => kinematics::strains(zone, displacement, measure(&read), inputs),
                None => kinematics::logarithmic_strains(zone, read.has("DEPL"), inputs),
            };
            Ok((zone.components().strains.clone(), strains?))
        }))
    },
};

pub const GRADIENT: Operator = Operator {
    name: "GRADIENT",
    summary: "Gradient of a nodal field at the points of a model.",
    usage: &["GRADIENT = GRAD MODEL FIELD (GEOMETRY)"],
    example: on_a_square!("@CHECK (EXTR (GRAD MO U) 'UX,X' 1 1 1) 1.E-3 ;"),
    run: |args, world| {
        let read = ModelArguments::read(args, &["NOER"])?;
        read.answer(kinematics::gradient(&read.model, read.displacement(args)?, read.inputs(world)))
    },
};

const TRANSPORT_EXAMPLE: &str = on_a_square!(
    "PIOLA = SIGM 'LINE' MO MA U ;
CAUCHY = PICA MO PIOLA U ;
@CHECK (EXTR CAUCHY 'SMXX' 1 1 1) (200. * 1.001) ;
@CHECK (EXTR (CAPI MO CAUCHY U) 'SMXX' 1 1 1) 200. ;"
);

pub const PICA: Operator = Operator {
    name: "PICA",
    summary: "Carries stresses, strains and the tangent of COMP to the displaced body: Piola-Kirchhoff to Cauchy.",
    usage: &[
        "CAUCHY = PICA ('QUAD'|'JAUM'|'UTIL') MODEL FIELD DISPLACEMENT ('NOER')",
        "JAUM only turns them, and UTIL leaves them; without a keyword the model decides",
    ],
    example: TRANSPORT_EXAMPLE,
    run: |args, world| carry(Way::Forward, args, world),
};

pub const CAPI: Operator = Operator {
    name: "CAPI",
    summary: "The inverse of PICA: Cauchy to Piola-Kirchhoff, Almansi to Green-Lagrange.",
    usage: &["PIOLA = CAPI ('QUAD'|'JAUM'|'UTIL') MODEL FIELD DISPLACEMENT ('NOER')"],
    example: TRANSPORT_EXAMPLE,
    run: |args, world| carry(Way::Back, args, world),
};

/// II and DEFAUT leave the choice to the model.
pub const MEASURE_WORDS: &[&str] =
    &["LINEAIRE", "QUADRATIQUE", "TRUESDELL", "JAUMANN", "UTILISATEUR", "II", "DEFAUT", "NOER"];

pub fn measure(read: &ModelArguments) -> Option<StrainMeasure> {
    StrainMeasure::KEYWORDS.iter().position(|keyword| read.has(keyword)).map(|rank| StrainMeasure::ALL[rank])
}

fn carry(way: Way, args: &mut Args, world: &World) -> Result<Values> {
    let read = ModelArguments::with_field(args, MEASURE_WORDS, "stresses or strains")?;
    read.answer(transport(&read.model, read.inputs(world), read.displacement(args)?, way, measure(&read)))
}
