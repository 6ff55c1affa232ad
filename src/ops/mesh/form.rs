use gibi_elements::Model;
use gibi_mesh::Configuration;
use gibi_meshers::edit::Motion;

use super::reading::displacement_names;
use crate::ops::prelude::*;

pub const FORME: Operator = Operator {
    name: "FORME",
    summary: "Makes a configuration current, moves its nodes by a displacement, or both; and returns the coordinates \
              that result. With no argument, it only returns the current ones. The material of a solid comes back as it is.",
    usage: &[
        "CONFIGURATION = FORM (CONFIGURATION) (DISPLACEMENT)",
        "CONFIGURATION MATERIAL = FORM (CONFIGURATION) DISPLACEMENT MODEL MATERIAL",
    ],
    example: "OPTI DIME 2 ;
P = 1. 0. ;
BEFORE = FORM ;
FORM (MANU 'CHPO' P 1 'UX' 2.) ;
@CHECK (COOR 1 P) 3. ;
FORM BEFORE ;
@CHECK (COOR 1 P) 1. ;",
    run: |args, world| {
        let (start, field) = (args.maybe::<Configuration>(), args.maybe::<NodeField>());
        let motion =
            field.as_ref().map(|field| Motion::displacement(field, 1.0, &displacement_names(world))).transpose()?;
        let material = args.maybe::<Model>().map(|model| material(&model, args, world)).transpose()?;
        if let Some(start) = start {
            world.nodes.restore(&start);
        }
        if let Some((field, motion)) = field.zip(motion) {
            motion.apply(&field.node_set(), &mut world.nodes)?;
        }
        Ok([world.nodes.configuration().into()].into_iter().chain(material).collect())
    },
};

/// Only beams and joints have axes that would follow the displacement.
fn material(model: &Model, args: &mut Args, world: &World) -> Result<Object> {
    let is_line = |dimension| dimension == 1 && world.dimension() > 1;
    if model.zones.iter().any(|zone| zone.is_mechanical() && is_line(zone.cells().kind().dimension())) {
        return Err(Error::not_built("turning the axes of beams and joints in FORM"));
    }
    Ok(args.take::<ElementField>()?.into())
}
