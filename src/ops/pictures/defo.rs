use gibi_elements::Model;
use gibi_plot::{Arrows, Deformed, DeformedShape, Field, displacement_names, node_vectors};

use super::subjects::{drawn, found};
use crate::ops::prelude::*;

pub const DEFORME: Operator = Operator {
    name: "DEFORME",
    summary: "A mesh moved by a displacement, for TRAC. By default the largest displacement is a tenth of its size.",
    usage: &["SHAPE = DEFO MESH DISPLACEMENT (AMPLIFICATION) (ARROWS) (COLOUR) (CHPOINT | MCHAML MODEL)"],
    example: "OPTI DIME 2 ELEM SEG2 ;
BAR = DROI 4 (0. 0.) (5. 0.) ;
SHAPE = DEFO BAR (MANU 'CHPO' BAR 1 'UY' 0.01) 'ROUG' ;
@CHECK (EXTR SHAPE 'AMPL') 50. ;",
    run: defo,
};

fn defo(args: &mut Args, world: &mut World) -> Result<Values> {
    let (mut mesh, mut displacement, mut amplification) = (None, None, None);
    let (mut arrows, mut colour, mut isovalues, mut model) = (None, None, None, None);
    while found(&mut mesh, || args.maybe_mesh())
        || found(&mut displacement, || args.maybe::<NodeField>())
        || found(&mut amplification, || args.maybe::<f64>())
        || found(&mut arrows, || args.maybe::<Arrows>())
        || found(&mut isovalues, || args.maybe::<NodeField>().map(Field::Nodes))
        || found(&mut isovalues, || args.maybe::<ElementField>().map(Field::Cells))
        || found(&mut model, || args.maybe::<Model>())
        || found(&mut colour, || args.colour())
    {}
    let mesh = mesh.ok_or_else(|| args.missing("a MAILLAGE"))?;
    let displacement = displacement.ok_or_else(|| args.missing("a CHPOINT of displacements"))?;
    let names = displacement_names(world.options.mode);
    let vectors = node_vectors(&displacement, &names);
    if vectors.columns.is_empty() && !displacement.columns.is_empty() {
        world.warn(format!("the field has none of the components {}, so DEFO moves nothing", Name::listed(names)));
    }
    let isovalues = isovalues.map(|field| drawn(field, model.as_deref(), None, world));
    let shape = DeformedShape::new(mesh, vectors, amplification, &world.nodes);
    Ok(Deformed(vec![DeformedShape { colour, arrows: arrows.unwrap_or_default(), isovalues, ..shape }]).into())
}
