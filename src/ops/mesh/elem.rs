use gibi_mesh::{CellKind, Colour};
use gibi_meshers::edit;

use super::criterion::criterion;
use super::reading::{cell_kind, geometry, not_empty, position, rank};
use crate::ops::prelude::*;

pub const ELEMENT: Operator = Operator {
    name: "ELEMENT",
    summary: "Some cells of a mesh: by kind, colour and number, by a point that they hold, by their nodes, \
              between two points of a line, or by the values of a field.",
    usage: &[
        "CELLS = MESH ELEM (KIND) (COLOUR) (NUMBER | NUMBERS)",
        "CELLS = MESH ELEM 'CONT' POINT ('TOUS') ('NOVERIF')",
        "CELLS = MESH ELEM 'APPU' ('STRI' | 'LARG') NODES ('NOVERIF')",
        "LINE = LINE ELEM 'COMP' FROM TO",
        "WORDS = MESH ELEM 'TYPE' | 'COUL'",
        "CELLS = MCHAML ELEM ...a condition, as for POIN... ('LARG' | 'STRI')",
    ],
    example: "OPTI DIME 2 ELEM QUA4 ;
S = (0. 0.) DROI 3 (3. 0.) TRAN 2 (0. 2.) ;
@CHECK (COOR 1 (BARY (S ELEM 'CONT' (2.2 0.3)))) 2.5 ;
@CHECK (NBEL (S ELEM 'APPU' 'LARG' (S COTE 1))) 3 ;",
    run: element,
};

pub const DIFFERENCE: Operator = Operator {
    name: "DIFFERENCE",
    summary: "The cells that are in one of two meshes but not in both. Cells on the same nodes are the same.",
    usage: &["REST = DIFF MESH1 MESH2"],
    example: "OPTI DIME 2 ELEM SEG2 ;
L = (0. 0.) DROI 4 (4. 0.) ;
@CHECK (MESU (DIFF L (INVE (L ELEM 2)))) 3. ;",
    run: |args, _| Ok(edit::symmetric_difference(&*args.mesh()?, &*args.mesh()?).into()),
};

fn element(args: &mut Args, world: &mut World) -> Result<Values> {
    if let Some(field) = args.maybe::<ElementField>() {
        let (criterion, strictly) = criterion(args, &field.names())?;
        return Ok(criterion.cells(&field, strictly)?.into());
    }
    // After a number, a word such as COUL or CONT is the next operator.
    let is_numbered = args.has::<i64>() || args.has::<List<i64>>();
    let form = (!is_numbered).then(|| args.keyword(&["CONT", "APPU", "COMP", "TYPE", "COUL"])).flatten();
    let Some(form) = form else { return by_kind_colour_and_number(args) };
    let options: Vec<_> = std::iter::from_fn(|| args.keyword(&["TOUS", "STRI", "LARG", "NOVE"])).collect();
    let (mesh, has) = (geometry(args)?, |option| options.contains(&option));
    let (cells, complaint) = match form {
        "CONT" => (
            edit::cells_containing(&mesh, position(args, world)?, !has("TOUS"), &world.nodes),
            "no cell holds the point",
        ),
        "APPU" => (edit::cells_on_nodes(&mesh, args.mesh()?.node_set(), !has("LARG")), "no cell rests on these nodes"),
        "COMP" => {
            return Ok(edit::line_between(&mesh, args.take::<NodeId>()?, args.take::<NodeId>()?, &world.nodes)?.into());
        }
        "TYPE" => return Ok(List::from_iter(mesh.zones().iter().map(|zone| Name::new(zone.kind().name()))).into()),
        _ => {
            let is_used =
                |name: &&&str| mesh.zones().iter().flat_map(|zone| zone.colours()).any(|own| own.name() == **name);
            return Ok(List::from_iter(Colour::NAMES.iter().filter(is_used).map(|&name| Name::new(name))).into());
        }
    };
    not_empty(cells, has("NOVE"), complaint, "NOVERIF")
}

fn by_kind_colour_and_number(args: &mut Args) -> Result<Values> {
    let (kind, colour) = (cell_kind(args), args.colour());
    let kind = kind.or_else(|| cell_kind(args));
    let (may_be_empty, mut mesh) = (args.flag("NOVE"), geometry(args)?);
    if let Some(kind) = kind {
        mesh = Mesh::new(mesh.zones().iter().filter(|zone| zone.kind() == kind).cloned()).into();
    }
    if let Some(colour) = colour {
        mesh = edit::cells_where(&mesh, |_, _, own| own == colour).into();
    }
    let numbers = args.maybe::<i64>().map(|number| vec![number]).or_else(|| Some(args.maybe::<List<i64>>()?.to_vec()));
    let Some(numbers) = numbers else {
        let wanted: Vec<_> = kind.map(CellKind::name).into_iter().chain(colour.map(Colour::name)).collect();
        if wanted.is_empty() {
            return Err(
                args.missing("a kind of cell, a colour, a number, or one of the words CONT, APPU, COMP, TYPE, COUL")
            );
        }
        return not_empty(
            Mesh::clone(&mesh),
            may_be_empty,
            &format!("the mesh has no {} cell", wanted.join(" ")),
            "NOVERIF",
        );
    };
    let ranks =
        numbers.into_iter().map(|number| rank(number, mesh.cell_count(), "cell")).collect::<Result<Vec<_>>>()?;
    Ok(edit::cells_ranked(&mesh, &ranks).into())
}
