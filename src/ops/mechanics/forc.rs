use gibi_elements::formulations::axis_names;
use gibi_mesh::{Mode, Nature, Values as Numbers};

use crate::ops::prelude::*;

pub const FORCE: Operator = Operator {
    name: "FORCE",
    summary: "A force, shared equally between the nodes of a mesh. In axisymmetry it is the total round the ring.",
    usage: &["FORCES = FORC VECTOR MESH|POINT", "FORCES = FORC NAME VALUE ... MESH|POINT"],
    example: "OPTI DIME 2 ELEM SEG2 ;\nP1 = 0. 0. ;\n@CHECK (EXTR (FORC 'FY' 6. (DROI 2 P1 (1. 0.))) 'FY' P1) 2. ;",
    run: |args, world| {
        let mode = world.options.mode;
        let in_plane = if matches!(mode, Mode::Fourier(_)) { 3 } else { mode.dimension() };
        shared(args, world, 'F', &axis_names(mode)[..in_plane])
    },
};

pub const MOMENT: Operator = Operator {
    name: "MOMENT",
    summary: "A moment, shared equally between the nodes of a mesh.",
    usage: &["MOMENTS = MOME VECTOR MESH|POINT", "MOMENTS = MOME NAME VALUE ... MESH|POINT"],
    example: "OPTI DIME 3 ;\nP1 = 0. 0. 0. ;\n@CHECK (EXTR (MOME (1. 2. 3.) P1) 'MZ' P1) 3. ;",
    run: |args, world| {
        let axes = axis_names(world.options.mode);
        shared(args, world, 'M', if world.dimension() == 3 { &axes } else { &axes[2..] })
    },
};

/// `vector_axes` are those that the coordinates of a vector stand for.
fn shared(args: &mut Args, world: &World, letter: char, vector_axes: &[char]) -> Result<Values> {
    let name_of = |axis: &char| Name::new(&format!("{letter}{axis}"));
    let known = axis_names(world.options.mode).map(|axis| name_of(&axis));
    let mut components: Vec<(Name, f64)> = Vec::new();
    while let Some(name) = args.word_as(|word| known.into_iter().find(|&name| name == word.name())) {
        if components.iter().any(|given| given.0 == name) {
            return Err(args.error(format!("{name} is given twice")));
        }
        components.push((name, args.take::<f64>()?));
    }
    if components.is_empty() {
        let places = args.visible().filter(|object| matches!(object.kind(), Kind::Point | Kind::Mesh)).count();
        let vector = args.maybe::<NodeId>().filter(|_| places > 1);
        let vector = vector
            .ok_or_else(|| args.missing(format!("a vector and a place, or values for {}", Name::listed(known))))?;
        components = vector_axes.iter().map(name_of).zip(world.nodes.position(vector)).collect();
    }
    let mesh = args.mesh()?;
    if mesh.is_empty() {
        return Err(args.error("the mesh is empty, so the load would be lost"));
    }
    let share = |(name, total): (Name, f64)| (name, Numbers::Uniform(total / mesh.node_set().len() as f64));
    Ok(NodeField::on(mesh.node_set(), Nature::Discrete, components.into_iter().map(share)).into())
}
