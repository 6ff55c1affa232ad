use gibi_meshers::{Filling, Sizes};

use super::operands::{CURVED_SUPPORTS, generate, only_column, support};
use crate::ops::prelude::*;

pub const SURFACE: Operator = Operator {
    name: "SURFACE",
    summary: "Free mesh inside closed lines, which may bound holes. With quadrangles or POLY, triangles may remain.",
    usage: &[
        "SURFACE = SURF (FIELD_OF_SIZES) CONTOUR ('PLAN' (LARGEST_SLOPE))",
        "SURFACE = SURF (FIELD_OF_SIZES) CONTOUR 'SPHE' CENTRE",
        "SURFACE = SURF (FIELD_OF_SIZES) CONTOUR 'CYLI'|'CONI' AXIS_POINT_OR_APEX AXIS_POINT",
        "SURFACE = SURF (FIELD_OF_SIZES) CONTOUR 'TORI' CENTRE AXIS_POINT MERIDIAN_CENTRE",
        "SURFACE = SURF 'POLY' ..., as DALL 'POLY'",
    ],
    example: "OPTI DIME 2 ELEM QUA8 ;
FRAME = (0. 0.) D 8 (4. 0.) D 8 (4. 4.) D 8 (0. 4.) D 8 ;
HOLE = CERC 16 'ROTA' -360. (3. 2.) (2. 2.) 'ELIM' ;
@CHECK (MESU (SURF (FRAME ET HOLE) 'PLAN')) (16. - PI) 1.E-4 ;",
    run: surf,
};

fn surf(args: &mut Args, world: &mut World) -> Result<Values> {
    if args.flag("POLY") {
        return super::dall::polynomial(args, world);
    }
    let keyword = args.keyword(&[&CURVED_SUPPORTS[..], &["PLAN"]].concat()).unwrap_or("PLAN");
    let mut filling = Filling { support: support(args, world, keyword)?, ..Filling::default() };
    let contour = args.take::<Mesh>()?;
    if keyword == "PLAN" {
        filling.flatness = args.maybe::<f64>().unwrap_or(filling.flatness);
    }
    if let Some(field) = args.maybe::<NodeField>() {
        filling.sizes = sizes(&field, world)?;
    }
    let surface = generate(world, |mesher| mesher.free_surface(&contour, &filling))?;
    if world.options.element.as_ref().is_some_and(|word| word.is("POLY")) {
        return Ok(gibi_meshers::edit::gathered_into_polygons(&surface, &world.nodes).into());
    }
    Ok(surface.into())
}

fn sizes(field: &NodeField, world: &World) -> Result<Sizes> {
    let column = only_column(field)?;
    if column.iter().any(|(_, size)| size <= 0.0) {
        bail!("the sizes of the cells must be positive");
    }
    Ok(Sizes::Given(column.iter().map(|(node, size)| (world.nodes.position(node), size)).collect()))
}
