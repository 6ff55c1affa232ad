//! Reading which unknowns of a node, or which direction, a condition or a spring acts on.

use gibi_mesh::vector::{add_scaled, cross, dot, sub, unit};
use gibi_mesh::{NodeSet, Vec3};
use gibi_solver::{Bound, Constraints, Matrix, Relations, Unknown};
use indexmap::IndexSet;

use crate::ops::prelude::*;

/// The pairs of OPTI INCO, newest first, then the standard ones.
fn known(world: &World) -> impl Iterator<Item = Unknown> {
    let declared = world.options.unknowns.iter().rev().map(|&(primal, dual)| Unknown { primal, dual });
    declared.chain(Unknown::STANDARD.iter().copied())
}

pub fn find(name: Name, world: &World) -> Option<Unknown> {
    known(world).find(|unknown| unknown.primal == name)
}

/// The unknown that has this name, or whose load has.
pub fn find_either(name: Name, world: &World) -> Result<Unknown> {
    known(world)
        .find(|unknown| unknown.dual == name && find(name, world).is_none())
        .map_or_else(|| named(name, world), Ok)
}

pub fn named(name: Name, world: &World) -> Result<Unknown> {
    find(name, world).ok_or_else(|| {
        let error = Error::new(format!("{name} is not the name of an unknown"));
        match known(world).find(|unknown| unknown.dual == name) {
            Some(unknown) => error.help(format!("{name} is the load that works on {}", unknown.primal)),
            None => error
                .help("unknowns are named UX, UY, UZ, UR, UT, RX, RY, RZ, RT, T and so on; OPTI INCO declares others"),
        }
    })
}

pub fn all_named(names: &List<Name>, world: &World) -> Result<Vec<Unknown>> {
    names.to_vec().into_iter().map(|name| named(name, world)).collect()
}

/// Takes the first word if it names an unknown.
pub fn word(args: &mut Args, world: &World) -> Option<Unknown> {
    args.word_as(|word| find(word.name(), world))
}

/// The error for a place where an unknown should be named.
pub fn expected(args: &mut Args, world: &World) -> Error {
    match args.word_as(|word| word.operator().is_none().then(|| named(word.name(), world).err()).flatten()) {
        Some(error) => error.at(args.span()),
        None => args.missing("the name of an unknown, DEPL or ROTA"),
    }
}

/// The unknowns that DEPL or ROTA stands for.
pub fn family(keyword: &str, world: &World) -> &'static [Unknown] {
    if keyword == "ROTA" { Unknown::rotations(world.options.mode) } else { Unknown::translations(world.options.mode) }
}

/// Those of them that are the components of a vector along the axes of the mesh.
pub fn components(keyword: &str, world: &World) -> Result<&'static [Unknown]> {
    let unknowns = family(keyword, world).get(..world.options.mode.dimension());
    unknowns.ok_or_else(|| Error::new("a rotation has a direction only in three dimensions"))
}

pub fn direction(args: &mut Args, world: &World) -> Result<Vec3> {
    unit(world.nodes.position(args.take::<NodeId>()?)).ok_or_else(|| args.error("the direction is a null vector"))
}

pub fn bound(args: &mut Args) -> Option<Bound> {
    args.keyword(&["MAXI", "MINI"]).map(|word| if word == "MAXI" { Bound::AtMost } else { Bound::AtLeast })
}

pub fn constrain(relations: &Relations, bound: Bound, world: &mut World) -> Result<Matrix> {
    Ok(Matrix::of_constraints(Constraints::new(relations, bound, &mut world.nodes)?))
}

/// The direction that each node is given.
pub enum Direction {
    Fixed(Vec3),
    Field(Arc<NodeField>),
    /// Away from an axis, or round it.
    Polar {
        origin: Vec3,
        axis: Vec3,
        radial: bool,
    },
}

/// Some unknowns one by one, or else one component of the vectors that they form.
pub struct Selection {
    pub bound: Bound,
    pub unknowns: Vec<Unknown>,
    pub direction: Option<Direction>,
}

impl Selection {
    pub fn read(args: &mut Args, world: &World) -> Result<Self> {
        let (mut selection, mut families) =
            (Self { bound: Bound::Equal, unknowns: Vec::new(), direction: None }, Vec::new());
        loop {
            if let Some(names) = args.maybe::<List<Name>>() {
                selection.unknowns.extend(all_named(&names, world)?);
            } else if let Some(unknown) = word(args, world) {
                selection.unknowns.push(unknown);
            } else if let Some(bound) = bound(args) {
                selection.bound = bound;
            } else {
                match args.keyword(&["DEPL", "ROTA", "DIRE", "RADI", "ORTH"]) {
                    Some(keyword @ ("DEPL" | "ROTA")) => families.push(keyword),
                    Some(keyword) => selection.direction = Some(Direction::read(keyword, args, world)?),
                    None => break,
                }
            }
        }
        if selection.direction.is_some() && !selection.unknowns.is_empty() {
            bail!("a direction applies to DEPL or ROTA, not to unknowns given by name");
        }
        if selection.direction.is_some() && families.is_empty() {
            families.push("DEPL");
        }
        for keyword in &families {
            selection.unknowns.extend(if selection.direction.is_some() {
                components(keyword, world)?
            } else {
                family(keyword, world)
            });
        }
        if selection.unknowns.is_empty() && families.is_empty() {
            return Err(expected(args, world));
        }
        selection.unknowns = IndexSet::<Unknown>::from_iter(selection.unknowns).into_iter().collect();
        Ok(selection)
    }
}

impl Direction {
    fn read(keyword: &str, args: &mut Args, world: &World) -> Result<Self> {
        if keyword == "DIRE" {
            return args
                .maybe::<NodeField>()
                .map_or_else(|| direction(args, world).map(Self::Fixed), |field| Ok(Self::Field(field)));
        }
        let origin = world.nodes.position(args.take::<NodeId>()?);
        let axis = match world.dimension() {
            3 => unit(sub(world.nodes.position(args.take::<NodeId>()?), origin)),
            _ => Some([0.0, 0.0, 1.0]),
        };
        let axis = axis.ok_or_else(|| args.error("the two points of the axis coincide"))?;
        Ok(Self::Polar { origin, axis, radial: keyword == "RADI" })
    }

    /// The direction at each node. A field gives it by the components that are named as `unknowns`.
    pub fn at(&self, nodes: &NodeSet, unknowns: &[Unknown], world: &World) -> Result<Vec<Vec3>> {
        let at = |node: NodeId| match self {
            Self::Fixed(direction) => Some(*direction),
            Self::Field(field) => {
                let component =
                    |unknown: &Unknown| field.column(unknown.primal).or(field.column(unknown.dual))?.at(node);
                unit(std::array::from_fn(|axis| unknowns.get(axis).and_then(component).unwrap_or(0.0)))
            }
            &Self::Polar { origin, axis, radial } => {
                let offset = sub(world.nodes.position(node), origin);
                let radius = add_scaled(offset, -dot(offset, axis), axis);
                let outwards = unit(radius).filter(|_| dot(radius, radius) > 1e-24 * dot(offset, offset))?;
                Some(match world.dimension() {
                    _ if radial => outwards,
                    3 => cross(radius, axis),
                    _ => cross(axis, outwards),
                })
            }
        };
        let undefined = |node| Error::new(format!("the direction is not defined at {}", world.nodes.describe(node)));
        nodes.ids().iter().map(|&node| at(node).ok_or_else(|| undefined(node))).collect()
    }
}
