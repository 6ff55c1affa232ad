//! The arguments that many meshers share.

use gibi_mesh::{CellKind, NodeColumn, Vec3};
use gibi_meshers::{Axis, End, Mesher, MesherError, Motion, Path, Spacing, Support};

use crate::ops::prelude::*;

/// Runs a generator with the current options, and adds the likely fix to its error.
pub fn generate<T>(
    world: &mut World,
    run: impl FnOnce(&mut Mesher) -> std::result::Result<T, MesherError>,
) -> Result<T> {
    let options = &world.options;
    // Polygons are made of triangles.
    let kind_of = |word: &Word| if word.is("POLY") { Some(CellKind::Tri3) } else { CellKind::named(word) };
    let element = options.element.as_ref().and_then(kind_of);
    let mut mesher = Mesher { nodes: &mut world.nodes, element, colour: options.colour, density: options.density };
    run(&mut mesher).map_err(|error| {
        let help = match error {
            MesherError::NoElement(_) => "choose one first, as in OPTI ELEM QUA4 ;",
            MesherError::WrongDegree { .. } => "set OPTI ELEM before the lines are made",
            MesherError::NoDensity => {
                "give a number of cells, or 'DINI' and 'DFIN', or set DENS before making the points"
            }
            MesherError::Open { .. } => "if two nodes lie there, merge them first with ELIM",
            MesherError::NoTetrahedra => "look for very thin or very warped cells in the skin, and refine it there",
            _ => return error.into(),
        };
        Error::from(error).help(help)
    })
}

/// Takes DINI and DFIN with their values, and any of `flags`, in any order. What stands among them becomes visible.
pub fn densities(args: &mut Args, flags: &[&'static str]) -> Result<(Spacing, Vec<&'static str>)> {
    let (mut spacing, mut found) = (Spacing::default(), Vec::new());
    let keywords = [&["DINI", "DFIN"], flags].concat();
    let mut numbers = Vec::new();
    while args.peek_word().is_some_and(|word| keywords.iter().any(|keyword| word.is(keyword))) {
        numbers.extend(std::iter::from_fn(|| args.take_where(|object| object.kind().serves_as(Kind::Real))));
        match args.choice(&keywords)? {
            "DINI" => spacing.first = Some(args.take::<f64>()?),
            "DFIN" => spacing.last = Some(args.take::<f64>()?),
            flag => found.push(flag),
        }
    }
    numbers.into_iter().rev().for_each(|number| args.put_back(number));
    Ok((spacing, found))
}

pub fn counted(args: &mut Args, spacing: Spacing) -> Spacing {
    Spacing { count: args.maybe::<i64>().unwrap_or(0), ..spacing }
}

pub fn spacing(args: &mut Args) -> Result<Spacing> {
    let (spacing, _) = densities(args, &[])?;
    Ok(counted(args, spacing))
}

/// A real number. If it is written as an integer, a count of cells stands before it.
pub fn count_and_real(args: &mut Args, spacing: Spacing) -> Result<(Spacing, f64)> {
    let has_count = args.visible().filter(|object| object.kind().serves_as(Kind::Real)).count() > 1;
    let spacing = if has_count { counted(args, spacing) } else { spacing };
    Ok((spacing, args.take::<f64>()?))
}

/// The angle is given in degrees, and returned in radians.
pub fn count_and_angle(args: &mut Args, spacing: Spacing) -> Result<(Spacing, f64)> {
    count_and_real(args, spacing).map(|(spacing, degrees)| (spacing, degrees.to_radians()))
}

pub fn only_column(field: &NodeField) -> Result<&NodeColumn> {
    match &field.columns[..] {
        [column] if !column.nodes.is_empty() => Ok(column),
        _ => bail!("a field of sizes or of thicknesses must have exactly one component"),
    }
}

pub fn position(args: &mut Args, world: &World) -> Result<Vec3> {
    Ok(world.nodes.position(args.take::<NodeId>()?))
}

/// A centre in 2D, or two points of an axis in 3D; with their mean density.
pub fn axis(args: &mut Args, world: &World) -> Result<(Axis, f64)> {
    let (nodes, first) = (&world.nodes, args.take::<NodeId>()?);
    if world.dimension() < 3 {
        return Ok((Axis::upright(nodes.position(first)), nodes.density(first)));
    }
    let second = args.take::<NodeId>()?;
    let density = (nodes.density(first) + nodes.density(second)) / 2.0;
    Ok((Axis::through(nodes.position(first), nodes.position(second))?, density))
}

pub fn translation(args: &mut Args, world: &World) -> Result<Motion> {
    let vector = args.take::<NodeId>()?;
    Ok(Motion::Translation { vector: world.nodes.position(vector), density: world.nodes.density(vector) })
}

pub fn rotation(args: &mut Args, world: &World, spacing: Spacing) -> Result<(Spacing, Motion)> {
    let (spacing, radians) = count_and_angle(args, spacing)?;
    let (axis, density) = axis(args, world)?;
    Ok((spacing, Motion::Rotation { axis, radians, density }))
}

pub fn is_place(object: &Object) -> bool {
    matches!(object, Object::Point(_) | Object::Mesh(_))
}

/// A point, or a line whose last node serves as one.
pub fn start(args: &mut Args) -> Result<End> {
    match args.take_where(is_place) {
        Some(Object::Point(node)) => Ok(End::point(node)),
        Some(Object::Mesh(line)) => Ok(End::last_of(line)?),
        _ => Err(args.missing("a POINT or a line to start from")),
    }
}

/// A point, or a line whose first node serves as one. With neither, the line that `start` came from is closed.
pub fn finish(args: &mut Args, start: Option<&End>) -> Result<End> {
    match args.take_where(is_place) {
        Some(Object::Point(node)) => Ok(End::point(node)),
        Some(Object::Mesh(line)) => Ok(End::first_of(line)?),
        _ => start.and_then(End::closing).ok_or_else(|| args.missing("a POINT or a line to end at")),
    }
}

/// The line on a path that is defined by its two ends and by `N` points written between them.
pub fn line_on<const N: usize>(
    args: &mut Args,
    world: &mut World,
    spacing: Spacing,
    path: impl FnOnce(Vec3, [Vec3; N], Vec3) -> std::result::Result<Path, MesherError>,
) -> Result<Values> {
    let from = start(args)?;
    let mut between = [[0.0; 3]; N];
    for point in &mut between {
        *point = position(args, world)?;
    }
    let to = finish(args, Some(&from))?;
    let path = path(world.nodes.position(from.node), between, world.nodes.position(to.node))?;
    Ok(generate(world, |mesher| mesher.line(&from, &to, &path, spacing))?.into())
}

/// The line from a node to a new one at the end of the path.
pub fn line_from(world: &mut World, from: &End, path: &Path, spacing: Spacing) -> Result<Values> {
    let density = spacing.last.unwrap_or(world.nodes.density(from.node));
    let to = End::point(world.nodes.add(path.at(1.0), density));
    Ok(generate(world, |mesher| mesher.line(from, &to, path, spacing))?.into())
}

pub const CURVED_SUPPORTS: [&str; 4] = ["SPHE", "CYLI", "CONI", "TORI"];

/// The points that follow the keyword of a surface.
pub fn support(args: &mut Args, world: &World, keyword: &str) -> Result<Support> {
    if !CURVED_SUPPORTS.contains(&keyword) {
        return Ok(Support::Plane);
    }
    if world.dimension() != 3 {
        return Err(args.error(format!("the option {keyword} needs OPTI DIME 3")));
    }
    Ok(match keyword {
        "SPHE" => Support::Sphere { centre: position(args, world)? },
        "CYLI" => Support::Cylinder(axis(args, world)?.0),
        "CONI" => Support::Cone(axis(args, world)?.0),
        _ => Support::Torus { axis: axis(args, world)?.0, ring: position(args, world)? },
    })
}
