use gibi_formats::avs;
use gibi_formats::plain_mesh::NamedParts;
use gibi_mesh::Colour;

use super::{disk, exce, vtk};
use crate::ops::language::padded;
use crate::ops::prelude::*;

pub const SORTIR: Operator = Operator {
    name: "SORTIR",
    summary: "Writes meshes, fields, columns or a line of text to the file that OPTI SORT names.",
    usage: &[
        "SORT 'VTK' MESH (NAME) FIELD (NAME) TABLE ... ('TEMP' TIME) ('FORM'|'BINA') ('DOUB') ('AUTO'|'NOUV'|'SUIT'|'NPVD') ;",
        "SORT 'EXCE' LIST|CURVES|TABLE ... ('NCOL' COUNT) ('SEPA' 'PVIR'|'VIRG'|'ESPA'|'TABU'|'OBLI') ('DIGI' DECIMALS) ;",
        "SORT 'AVS' (MESH) (CHPOINT) (MCHAML) ('SUIT') ('TEMP' TIME) ;",
        "SORT 'CHAI' ITEMS ;",
        "SORT MESH ('NOOP') ;   for LIRE, with the named meshes and points that lie on it",
    ],
    example: "OPTI SORT 'squares' ;
SORT 'EXCE' (PROG 1. 2. 3.) (PROG 1. 4. 9.) ;
COLUMNS = LIRE 'CSV' 'squares.csv' ;
@CHECK (EXTR COLUMNS . 2 3) 9. ;",
    run: |args, world| {
        let format = if args.peek_word().is_some() { args.choice(FORMATS)? } else { "NOOP" };
        match format {
            "AVS" => write_avs(args, world),
            "CHAI" => disk::write_output(&(padded(args)? + "\n"), "", true, world),
            "EXCE" => exce::write(args, world),
            "NOOP" => write_mesh(args, world),
            "VTK" => vtk::write(args, world),
            _ => Err(Error::not_built(format!("the format {format} of SORT")).at(args.span())),
        }
        .map(|()| Values::none())
    },
};

const FORMATS: &[&str] = &["ABAQ", "AVS", "CHAI", "EXCE", "FER", "MAT", "MED", "NAS", "NOOP", "STL", "VTK"];

fn write_mesh(args: &mut Args, world: &mut World) -> Result<()> {
    let whole = args.take::<Mesh>()?;
    let is_on_whole = |node: &NodeId| whole.node_set().contains(*node);
    let mut parts = NamedParts { dimension: world.dimension(), ..NamedParts::default() };
    let mut is_named = false;
    for (name, object) in world.variables.assigned() {
        match object {
            Object::Point(node) if is_on_whole(node) => parts.points.push((name.to_string(), *node)),
            Object::Mesh(mesh) if mesh.cells().flat_map(|(_, cell)| cell).all(is_on_whole) => {
                is_named |= Arc::ptr_eq(mesh, &whole);
                parts.meshes.push((name.to_string(), Mesh::clone(mesh)));
            }
            _ => {}
        }
    }
    if !is_named {
        return Err(args.error("SORT needs a mesh that has a name, since LIRE gives it back under that name"));
    }
    disk::write_output(&parts.write(&world.nodes), "", false, world)
}

fn write_avs(args: &mut Args, world: &mut World) -> Result<()> {
    let (mut mesh, mut on_nodes, mut on_cells, mut time, mut appends) = (None, None, None, None, false);
    loop {
        mesh = mesh.or_else(|| args.maybe::<Mesh>());
        on_nodes = on_nodes.or_else(|| args.maybe::<NodeField>());
        on_cells = on_cells.or_else(|| args.maybe::<ElementField>());
        match args.keyword(&["SUIT", "TEMP"]) {
            Some("SUIT") => appends = true,
            Some(_) => time = Some(args.take::<f64>()?),
            None => break,
        }
    }
    let mesh = match (mesh, &on_cells, &on_nodes) {
        (Some(mesh), ..) => Mesh::clone(&mesh),
        (_, Some(field), _) => field.mesh(),
        (.., Some(field)) => Mesh::points(&field.node_set(), Colour::default()),
        _ => return Err(args.missing("a MAILLAGE, a CHPOINT or a MCHAML")),
    };
    if mesh.zones().iter().any(|zone| zone.kind().degree() > 1 || zone.kind().is_link()) {
        world.warn("AVS files know linear cells only, so these cells are written by their corners");
    }
    let text = avs::write(&mesh, &on_nodes.unwrap_or_default(), &on_cells.unwrap_or_default(), time, &world.nodes)?;
    disk::write_output(&text, ".inp", appends, world)
}
