//! The forms of CHAN and MANU that give meshes.

use gibi_mesh::{CellKind, Cells, Colour};
use gibi_meshers::edit::{self, Degree};

use super::reading::{cell_kind, point_mesh, rank};
use crate::ops::prelude::*;

/// `CHAN KIND MESH`, `CHAN 'LIGNE' MESH` and the like. It takes nothing and returns `None` for any other form.
pub fn change_cells(args: &mut Args, world: &mut World) -> Result<Option<Values>> {
    let holds = |kinds: &[Kind]| args.remaining().any(|object| kinds.contains(&object.kind()));
    if !holds(&[Kind::Mesh, Kind::Point]) {
        return Ok(None);
    }
    let is_bare = args.has::<Mesh>() && !holds(&[Kind::NodeField, Kind::ElementField]);
    if let Some(form) = args.keyword(&["LIGN", "SURF", "LINE", "QUAD", "QUAF"]) {
        let (mesh, nodes) = (args.mesh()?, &mut world.nodes);
        if form.starts_with("QUA") && mesh.zones().iter().any(|zone| zone.kind().is_polygon()) {
            return Err(Error::new("polygons have no quadratic form").help("cut them first, with CHAN 'TRI6'"));
        }
        let changed = match form {
            "LIGN" => edit::all_edges(&mesh),
            "SURF" => edit::all_faces(&mesh, nodes),
            "LINE" => edit::with_degree(&mesh, Degree::Linear, nodes),
            "QUAD" => edit::with_degree(&mesh, Degree::Quadratic, nodes),
            _ => edit::with_degree(&mesh, Degree::Full, nodes),
        };
        return Ok(Some(changed.into()));
    }
    let kind = match cell_kind(args) {
        Some(kind) => kind,
        None if is_bare && args.peek_word().is_none_or(|word| word.operator().is_some()) => {
            world.options.cell_kind()?
        }
        None => return Ok(None),
    };
    let mesh = args.mesh()?;
    Ok(Some(match args.maybe::<List<i64>>() {
        Some(numbers) => {
            let points = listed_points(&mesh)?;
            let nodes = numbers.to_vec().into_iter().map(|number| Ok(points[rank(number, points.len(), "point")?]));
            cells_on(kind, nodes.collect::<Result<_>>()?, world.options.colour)?
        }
        None if kind == CellKind::Poi1 => point_mesh(mesh.node_set(), world),
        None => edit::converted(&mesh, kind, &mut world.nodes)?.into(),
    }))
}

/// `MANU KIND POINTS (COLOUR)`. It takes nothing and returns `None` for any other form.
pub fn manual_cell(args: &mut Args, world: &mut World) -> Result<Option<Values>> {
    let kind = cell_kind(args);
    if kind.is_none() && !args.flag("POLY") {
        return match args.keyword(&["TRI4", "QUA5", "SUPE", "MULT"]) {
            Some(name) => Err(Error::not_built(format!("the cell {name}"))),
            None => Ok(None),
        };
    }
    let colour = args.colour().unwrap_or(world.options.colour);
    let mut nodes = args.all::<NodeId>();
    if nodes.is_empty() {
        let mesh = args.mesh()?;
        nodes = listed_points(&mesh).unwrap_or(mesh.node_set().ids()).to_vec();
    }
    let kind = kind.or(CellKind::polygon(nodes.len()));
    let kind = kind.ok_or_else(|| args.error(format!("a POLY has 3 to 8 nodes in gibi, not {}", nodes.len())))?;
    cells_on(kind, nodes, colour).map(Some)
}

fn listed_points(mesh: &Mesh) -> Result<&[NodeId]> {
    match mesh.zones() {
        [zone] if zone.kind() == CellKind::Poi1 => Ok(zone.connectivity()),
        _ => bail!("a list of connections needs a mesh of POI1 cells"),
    }
}

fn cells_on(kind: CellKind, nodes: Vec<NodeId>, colour: Colour) -> Result<Values> {
    if !nodes.len().is_multiple_of(kind.node_count()) {
        bail!("a {kind} has {} nodes, but {} points are given", kind.node_count(), nodes.len());
    }
    Ok(Mesh::new([Cells::new(kind, nodes, colour)]).into())
}
