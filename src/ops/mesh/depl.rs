use gibi_mesh::Vec3;
use gibi_meshers::edit::{self, Affine, EditError, Motion};

use super::motions;
use super::reading::position;
use crate::ops::prelude::*;

pub const DEPLACER: Operator = Operator {
    name: "DEPLACER",
    summary: "Moves the nodes of a mesh, or a point, in place: every object on them follows. \
              MILI centres the mid-side nodes, and BARS draws those next to a crack front to the quarter points.",
    usage: &[
        "DEPL GEOMETRY 'PLUS'|'MOIN' VECTOR|DISPLACEMENT ;",
        "DEPL GEOMETRY 'TOUR' ANGLE|ANGLE_FIELD CENTRE (AXIS_POINT) ;",
        "DEPL GEOMETRY 'HOMO'|'AFFI'|'SYME'|'PROJ' ...as for the operator of that name... ;",
        "DEPL GEOMETRY 'COOR' 'CYLI' CENTRE (AXIS_POINT) AT_ANGLE_ZERO ;",
        "DEPL GEOMETRY 'COOR' 'CART' ;",
        "DEPL GEOMETRY 'DEDU' OLD_POINTS NEW_POINTS | DISPLACEMENT ;",
        "DEPL MESH 'MILI' ;",
        "DEPL MESH 'BARS' FRONT (SHIFT) ;",
    ],
    example: "OPTI DIME 2 ELEM SEG2 ;
B = 1. 0. ;
L = (0. 0.) DROI 1 B ;
DEPL B 'PLUS' (2. 4.) ;
@CHECK (MESU L) 5. ;",
    run: displace,
};

fn displace(args: &mut Args, world: &mut World) -> Result<Values> {
    let form =
        args.choice(&["PLUS", "MOIN", "TOUR", "HOMO", "AFFI", "SYME", "PROJ", "COOR", "DEDU", "MILI", "BARS"])?;
    let mesh = args.visible().find(|object| matches!(object, Object::Mesh(_) | Object::Point(_))).cloned();
    let (operand, mesh) = (mesh.unwrap_or_default(), args.mesh()?);
    match form {
        "MILI" => edit::centre_middle_nodes(&mesh, &mut world.nodes),
        "BARS" => {
            let (front, shift) = (args.mesh()?, args.maybe::<f64>().unwrap_or(0.495));
            if shift.abs() >= 1.0 {
                bail!("a mid-side node cannot move to {shift}: the ends of its edge are at -1 and 1");
            }
            edit::move_to_quarter_points(&mesh, front.node_set(), shift, &mut world.nodes);
        }
        _ => motion(form, args, world)?.apply(mesh.node_set(), &mut world.nodes)?,
    }
    Ok(operand.into())
}

fn motion(form: &str, args: &mut Args, world: &World) -> Result<Motion> {
    Ok(match form {
        "PLUS" => motions::translation(1.0, args, world)?,
        "MOIN" => motions::translation(-1.0, args, world)?,
        "TOUR" => match args.maybe::<NodeField>() {
            Some(field) => {
                let [angles] = &field.columns[..] else { return Err(EditError::NotScalar.into()) };
                let [base, tip] = motions::axis(args, world)?;
                Motion::Twist(angles.clone(), base, tip)
            }
            None => Motion::Affine(motions::rotation(args, world)?),
        },
        "HOMO" => Motion::Affine(motions::homothety(args, world)?),
        "AFFI" => Motion::Affine(motions::stretch(args, world)?),
        "SYME" => Motion::Affine(motions::symmetry(args, world)?),
        "PROJ" => motions::projection(args, world)?,
        "DEDU" => Motion::Affine(following_points(args, world)?),
        _ if args.choice(&["CYLI", "CART"])? == "CART" => Motion::FromCylindrical,
        _ => {
            let [origin, on_axis] = motions::axis(args, world)?;
            Motion::ToCylindrical([origin, on_axis, position(args, world)?])
        }
    })
}

/// The affine map that takes a few points to others.
fn following_points(args: &mut Args, world: &World) -> Result<Affine> {
    let nodes = &world.nodes;
    let places = |ids: &[NodeId]| ids.iter().map(|&node| nodes.position(node)).collect::<Vec<Vec3>>();
    let field = args.visible().find_map(Object::get::<NodeField>);
    let (old, new) = match field {
        Some(field) => {
            let (set, motion) = (field.node_set(), motions::translation(1.0, args, world)?);
            (places(set.ids()), set.ids().iter().map(|&node| Ok(motion.image(node, nodes)?)).collect::<Result<_>>()?)
        }
        None => (places(args.mesh()?.node_set().ids()), places(args.mesh()?.node_set().ids())),
    };
    if old.len() != new.len() || old.len() > world.dimension() + 1 {
        bail!("DEDU needs as many new points as old ones, and at most {}", world.dimension() + 1);
    }
    Ok(Affine::matching(&old, &new)?)
}
