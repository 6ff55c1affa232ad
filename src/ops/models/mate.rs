use gibi_elements::mechanics::axes::{self, Orientation};
use gibi_elements::thermal::{Thermal, conductivity, loads};
use gibi_elements::{Inputs, Model, ModelZone, Physics};
use gibi_laws::{Need, Parameter};
use gibi_mesh::{Column, Data, Datum, FieldZone, Support};

use crate::objects::data_of;
use crate::ops::prelude::*;

pub const MATERIAU: Operator = Operator {
    name: "MATERIAU",
    summary: "The material of a model. A value is a number, a MCHAML, or a curve whose abscissa names what it varies with.",
    usage: &[
        "MATERIAL = MATE MODEL NAME VALUE ...",
        "MATERIAL = MATE MODEL 'DIRECTION' V1 (V2) | 'RADIAL' P1 (P2) ('PARALLELE'|'PERPENDICULAIRE'|'INCLINE' DEGREES) NAME VALUE ...",
        "Elasticity: YOUN NU; ORTHOTROPE: YG1 YG2 YG3 NU12 NU13 NU23 G12 G13 G23; ANISOTROPE: D11 D21 D22 ... D66",
        "Any solid: RHO, ALPH (or ALP1 ALP2 ALP3 AL12 AL13 AL23), TALP, TREF; DIM3 in plane stress",
        "Conduction: K, or K1 K2 K3, or K11 K21 K22 K31 K32 K33; RHO C TINI; PHASE: TPHA QLAT; SECT of bars, EPAI of shells",
        "Convection: H, TC (TCIN TCSU); source: QVOL (QINF QSUP), or QTOT ORIG RGAU (DIRE ZGAU); CHANGEMENT_PHASE: PRIM DUAL",
        "Radiation: EMIS (EINF ESUP on shells); E_IN T_IN of the surroundings; CABS (negative) TABS of a medium",
    ],
    example: "OPTI DIME 2 ELEM QUA4 ;
MO = MODE ((DROI 1 (0. 0.) (1. 0.)) TRAN 1 (0. 1.)) 'MECANIQUE' ;
MA = MATE MO 'YOUN' 210.E9 'NU' 0.3 ;
@CHECK (EXTR MA 'NU' 1 1 1) 0.3 ;",
    run: mate,
};

pub const CARACTERISTIQUE: Operator = Operator {
    name: "CARACTERISTIQUE",
    summary: "What the mesh does not tell of the geometry of a model. MATE takes the same names.",
    usage: &[
        "GEOMETRY = CARA MODEL NAME VALUE ...",
        "Solids: DIM3, the thickness in plane stress; REND ('ISOTROPE'), a factor on the stiffness and on BSIG",
    ],
    example: "OPTI DIME 2 ELEM QUA4 MODE PLAN CONT ;
MO = MODE ((DROI 1 (0. 0.) (1. 0.)) TRAN 1 (0. 1.)) 'MECANIQUE' ;
@CHECK (INTG MO (MANU 'CHML' MO 'SCAL' 1.) (CARA MO 'DIM3' 0.2)) 0.2 ;",
    run: mate,
};

const AXIS_WORDS: &[&str] = &["DIRECTION", "RADIAL", "PARALLELE", "PERPENDICULAIRE", "INCLINE"];

fn parameters(zone: &ModelZone) -> Vec<Parameter> {
    [zone.material_parameters(), zone.formulation.characteristics().to_vec()].concat()
}

fn mate(args: &mut Args, world: &mut World) -> Result<Values> {
    let model = args.take::<Model>()?;
    model.zones.iter().try_for_each(|zone| zone.check_stiffness())?;
    let known: Vec<_> = model.zones.iter().map(|zone| parameters(zone)).collect();
    let mut parts: Vec<_> = model.zones.iter().map(|zone| zone.zone(Support::Stiffness).holding([])).collect();
    let (mut orientation, mut angle) = (None, 0.0);
    let names = || known.iter().flatten().map(|parameter| Name::new(parameter.name));
    while let Some(word) = args.peek_word().cloned() {
        if let Some(name) = word.name().rank_in(names()).and_then(|rank| names().nth(rank)) {
            if args.take::<Word>()?.is("REND") && args.front().is_some_and(Object::is_verb) {
                args.choice(&["ISOTROPE"])?;
            }
            let value = args.take_where(|value| !value.is_verb());
            let value = value.ok_or_else(|| args.missing(format!("a value for {name}")))?;
            for ((zone, known), part) in model.zones.iter().zip(&known).zip(&mut parts) {
                if let Some(parameter) = known.iter().find(|parameter| parameter.name == name.as_str()) {
                    add(part, parameter, data_on(zone, &value, name, world)).map_err(|error| error.at(args.span()))?;
                }
            }
            continue;
        }
        match args.keyword(AXIS_WORDS) {
            Some("PARALLELE") => angle = 0.0,
            Some("PERPENDICULAIRE") => angle = 90.0,
            Some("INCLINE") => angle = (args.take::<f64>()?, args.maybe::<NodeId>()).0,
            Some(kind) => {
                let (first, second) = (args.take::<NodeId>()?, args.maybe::<NodeId>());
                let second = second
                    .or(model.zones.iter().all(|zone| zone.cells().kind().dimension() < 3).then_some(first))
                    .ok_or_else(|| args.missing("two POINTs in space"))?;
                let of_kind = if kind == "RADIAL" { Orientation::Radial } else { Orientation::Direction };
                orientation = Some(of_kind(world.nodes.position(first), world.nodes.position(second)));
            }
            None if word.is("ET") => break,
            // A thickness means nothing outside plane stress, and decks that switch modes leave it in.
            None if args.flag("DIM3") => _ = args.any(),
            // An empty model has no names to check against.
            None if model.zones.is_empty() => _ = (args.take::<Word>()?, args.take_where(|value| !value.is_verb())),
            None => return Err(unknown_parameter(args, &model, names())),
        }
    }
    for (zone, part) in model.zones.iter().zip(&mut parts) {
        let (Some(orientation), angle, nodes) = (orientation, f64::to_radians(angle), &world.nodes) else { break };
        let (parameters, components) = match zone.physics {
            Physics::Mechanics { elasticity, .. } => {
                (axes::parameters(elasticity, zone.mode), axes::components(zone, orientation, angle, nodes)?)
            }
            Physics::Thermal(Thermal::Conduction { conductivity, .. }) => {
                (conductivity.axes(zone), conductivity::axis_components(zone, orientation, angle, nodes)?)
            }
            _ => continue,
        };
        parameters.iter().zip(components).try_for_each(|(parameter, data)| add(part, parameter, Ok(data)))?;
    }
    parts.retain(|part| !part.columns.is_empty());
    Ok(ElementField::new("CARACTERISTIQUES", parts).into())
}

fn unknown_parameter(args: &mut Args, model: &Model, known: impl Iterator<Item = Name>) -> Error {
    let word = args.maybe::<Word>().map(|word| word.to_string()).unwrap_or_default();
    let behaviour = model.zones.first().map(|zone| zone.physics.keywords().join(" ")).unwrap_or_default();
    let error = args.error(format!("{} does not know the parameter {word} for {behaviour}", args.caller()));
    error.suggesting(&word, known.map(|name| name.to_string()).collect::<indexmap::IndexSet<_>>())
}

/// A field gives its only component, or the one of the same name.
fn data_on(zone: &ModelZone, value: &Object, name: Name, world: &World) -> Result<Data> {
    let field = match value {
        Object::ElementField(field) => field.with_zones(field.zones.iter().cloned().map(|mut part| {
            part.zone.constituent.take_if(|own| {
                *own != zone.constituent
                    && field.zones.iter().all(|other| other.zone.constituent.as_ref() != Some(&zone.constituent))
            });
            part
        })),
        Object::NodeField(field) => {
            field.on_zone(zone.zone(Support::Stiffness)).map(|part| ElementField::new("", vec![part]))?
        }
        other => return data_of(other),
    };
    let source = if let [only] = field.names()[..] { only } else { name };
    let fields = [Arc::new(field)];
    let inputs = Inputs::new(&fields, &world.nodes);
    let alone = Model { zones: vec![Arc::new(zone.clone())] };
    let moved = || gibi_elements::integrals::on_support(&fields[0], &alone, Support::Stiffness, &world.nodes);
    let data = inputs
        .maybe(zone, Support::Stiffness, source)
        .or_else(|_| Ok::<_, Error>(moved()?.data_on(&zone.zone(Support::Stiffness), source)?))?;
    Ok(data.ok_or_else(|| inputs.missing(zone, source))?)
}

fn add(part: &mut FieldZone, parameter: &Parameter, data: Result<Data>) -> Result<()> {
    let (name, data) = (Name::new(parameter.name), data?);
    if part.names().any(|known| known == name) {
        bail!("{name} is given twice");
    }
    match (data.numbers(), data.datum(0).map(|datum| &**datum)) {
        (Some(_), _) if parameter.need == Need::Curve => bail!("{name} must be an EVOLUTIO: {}", parameter.meaning),
        (Some(values), _) => values.iter().try_for_each(|&value| parameter.check(value))?,
        (_, Some(Datum::Curve(_) | Datum::Cloud(_) | Datum::Words(_))) => {}
        (_, Some(Datum::Point(_))) if loads::POINTS.contains(parameter) => {}
        _ => bail!("{name} must be a number, a field or a curve"),
    }
    part.columns.push(Column { name, data });
    Ok(())
}
