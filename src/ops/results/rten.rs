use gibi_elements::results::frames::{Axis, Frame};
use gibi_elements::results::rotation::{NewAxes, nodal_in_axes, polar_decomposition, tensors_in_axes};
use gibi_mesh::vector::add;

use crate::ops::models::{ModelArguments, has_model};
use crate::ops::prelude::*;

pub const RTENS: Operator = Operator {
    name: "RTENS",
    summary: "The components of tensors or vectors in other axes. They keep their names: X stands for the first new axis.",
    usage: &[
        "TURNED = RTEN MCHAML MODEL AXES",
        "TURNED = RTEN MCHAML MODEL MATERIAL: in the axes of an anisotropic material",
        "TURNED = RTEN MCHAML MODEL ROTATION ('RTAR'|'RART'): Rt A R, or R A Rt",
        "TURNED = RTEN CHPOINT AXES",
        "AXES: VECTOR1 (VECTOR2) | 'POLA' CENTRE | 'CYLI' CENTRE AXIS_POINT | 'TORI' ('CART') CENTRE AXIS_POINT: radial, round, axial",
        "    | 'SPHE' CENTRE NORTH: radial, south, east | 'TORI' 'CIRC' CENTRE AXIS_POINT TUBE_CENTRE: round, round the tube, outwards",
    ],
    example: on_a_square!("@CHECK (EXTR (RTEN (SIGM 'LINE' MO MA U) MO (1. 1.)) 'SMXY' 1 1 1) -100. ;"),
    run: rten,
};

pub const POLAIRE: Operator = Operator {
    name: "POLAIRE",
    summary: "The polar decomposition F = R U of the gradient of positions (GEOM), or of one plus that of displacements (DEPL).",
    usage: &["ROTATION STRETCH = POLA MODEL GRADIENT ('GEOM'|'DEPL')"],
    example: on_a_square!("R STRETCH = POLA MO (GRAD MO U) 'DEPL' ;\n@CHECK (EXTR STRETCH 'UX,X' 1 1 1) 1.001 ;"),
    run: |args, world| {
        let read = ModelArguments::with_field(args, &["GEOM", "DEPL"], "gradients")?;
        Ok(polar_decomposition(&read.model, read.inputs(world), read.has("DEPL"))?.into_iter().collect())
    },
};

const FRAMES: &[&str] = &["POLA", "CYLI", "SPHE", "TORI", "CART", "CIRC"];

fn rten(args: &mut Args, world: &mut World) -> Result<Values> {
    if !has_model(args, 0)
        && let Some(field) = args.maybe::<NodeField>()
    {
        if world.options.mode.is_radial() {
            return Err(Error::not_built("RTEN of a CHPOINT in axisymmetry"));
        }
        let words: Vec<_> = std::iter::from_fn(|| args.keyword(FRAMES)).collect();
        return Ok(nodal_in_axes(&field, frame(&words, args, world)?, &world.nodes)?.into());
    }
    let read = ModelArguments::with_field(args, &[FRAMES, &["RTAR", "RART"]].concat(), "stresses or strains")?;
    let inputs = read.inputs(world);
    let has_rotation = read.model.zones.iter().any(|zone| inputs.has_any(zone, &zone.components().gradient));
    let axes = match () {
        _ if read.has("RART") => NewAxes::Rows,
        _ if read.has("RTAR") => NewAxes::Columns,
        _ if args.has::<NodeId>() || !read.flags.is_empty() || read.fields.len() == 1 => {
            NewAxes::Frame(frame(&read.flags, args, world)?)
        }
        _ if has_rotation => NewAxes::Columns,
        _ => NewAxes::Material,
    };
    read.answer(tensors_in_axes(&read.model, inputs, axes))
}

fn frame(words: &[&str], args: &mut Args, world: &World) -> Result<Frame> {
    let mut position = || args.take::<NodeId>().map(|node| world.nodes.position(node));
    let first = position()?;
    Ok(match (words, world.dimension()) {
        ([], 2) => Frame::of_vectors(first, [-first[1], first[0], 0.0])?,
        ([], 3) => Frame::of_vectors(first, position()?)?,
        (["POLA"], 2) => Frame::Cylindrical(Axis::through(first, add(first, [0.0, 0.0, 1.0]))?),
        (["CYLI"] | ["TORI"] | ["TORI", "CART"], 3) => Frame::Cylindrical(Axis::through(first, position()?)?),
        (["SPHE"], 3) => Frame::Spherical(Axis::through(first, position()?)?),
        (["TORI", "CIRC"], 3) => Frame::Toroidal(Axis::through(first, position()?)?, position()?),
        (_, dimension) => {
            return Err(Error::new(format!("RTEN has no such axes in dimension {dimension}"))
                .help("a plane takes one vector or POLA; space takes two vectors, CYLI, SPHE or TORI"));
        }
    })
}
