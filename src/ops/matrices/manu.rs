//! MANU 'RIGIDITE'.

use gibi_mesh::{Cells, NodeColumn};
use gibi_solver::{Layout, Line, Matrix, Symmetry, Unknown};

use super::chan::symmetry;
use super::unknowns::{all_named, find_either};
use crate::ops::prelude::*;

pub fn manual(args: &mut Args, world: &mut World) -> Result<Values> {
    let subtype = |args: &mut Args| args.flag("TYPE").then(|| args.take::<Word>()).transpose();
    let mut given = subtype(args)?;
    let matrix = if let Some(columns) = args.maybe::<List<Arc<NodeField>>>() {
        from_columns(&columns.to_vec(), &*args.mesh()?, world)?
    } else if args.has::<NodeField>()
        || args.peek_word().is_some_and(|word| ["DIAG", "COLO", "LIGN"].iter().any(|key| word.is(key)))
    {
        from_field(args, world)?
    } else {
        on_cells(args, world)?
    };
    given = given.or(subtype(args)?);
    Ok(matrix.with_subtype(given.map_or(Name::new("RIGIDITE"), |word| word.name()).as_str()).into())
}

fn on_cells(args: &mut Args, world: &World) -> Result<Matrix> {
    let (mesh, primals) = (args.mesh()?, args.all::<List<Name>>());
    let mut declared = symmetry(args);
    let duals = args.flag("DUAL").then(|| args.all::<List<Name>>());
    declared = declared.or_else(|| symmetry(args));
    if primals.is_empty() {
        return Err(args.missing("a LISTMOTS of unknowns"));
    }
    let unknowns: Vec<Vec<Unknown>> = match duals {
        None => primals.iter().map(|names| all_named(names, world)).collect::<Result<_>>()?,
        Some(duals) if duals.iter().map(List::len).eq(primals.iter().map(List::len)) => {
            let pair = |(primal, dual)| Unknown { primal, dual };
            primals
                .iter()
                .zip(duals)
                .map(|(primals, duals)| primals.to_vec().into_iter().zip(duals.to_vec()).map(pair).collect())
                .collect()
        }
        Some(_) => return Err(args.error("each unknown needs one dual name")),
    };
    let rows: Vec<_> = args.all::<List<f64>>().iter().map(List::to_vec).collect();
    let zone = |cells| uniform(cells, &unknowns, declared.unwrap_or(Symmetry::Symmetric), &rows.concat());
    mesh.zones().iter().try_fold(Matrix::default(), |sum, cells| Ok(sum.joined(&zone(cells)?)))
}

/// The same matrix on every cell. `values` holds its rows, whole or up to the diagonal.
fn uniform(cells: &Arc<Cells>, unknowns: &[Vec<Unknown>], declared: Symmetry, values: &[f64]) -> Result<Matrix> {
    let node_count = cells.kind().node_count();
    if unknowns.len() != 1 && unknowns.len() != node_count {
        bail!("a {} needs one list of unknowns, or one for each of its {node_count} nodes", cells.kind().name());
    }
    let lists = unknowns.iter().cycle().take(node_count).enumerate();
    let dofs: Vec<_> = lists.flat_map(|(node, list)| list.iter().map(move |&unknown| (node, unknown))).collect();
    let size = dofs.len();
    let (whole, symmetry) = gibi_solver::square_from(values, size, declared).filter(|_| size > 0).ok_or_else(|| {
        Error::new(format!("the matrix of a cell has {size} rows, which {} values do not fill", values.len()))
    })?;
    Ok(Matrix::from_cells(&Layout::new(cells.clone(), None, dofs), symmetry, "", |_, out| out.copy_from_slice(&whole)))
}

fn entries(field: &NodeField, unknown_of: impl Fn(Name) -> Result<Unknown>) -> Result<Vec<(Unknown, NodeColumn)>> {
    field.columns.iter().map(|column| Ok((unknown_of(column.name)?, column.clone()))).collect()
}

fn from_field(args: &mut Args, world: &World) -> Result<Matrix> {
    let line = match args.keyword(&["DIAG", "COLO", "LIGN"]) {
        Some("COLO") => Line::Column,
        Some("LIGN") => Line::Row,
        _ => {
            return Ok(Matrix::from_diagonal(
                &entries(&*args.take::<NodeField>()?, |name| find_either(name, world))?,
                "",
            ));
        }
    };
    let declared = symmetry(args).unwrap_or(Symmetry::General);
    let (field, node, name) = (args.take::<NodeField>()?, args.take::<NodeId>()?, args.take::<Word>()?.name());
    // A column is placed by a primal name and filled under dual names, and a row the other way round.
    let pair = |placing, filling| match line {
        Line::Column => Unknown { primal: placing, dual: filling },
        Line::Row => Unknown { primal: filling, dual: placing },
    };
    let own = match args.keyword(&["DUAL", "PRIM"]) {
        Some(_) => pair(name, args.take::<Word>()?.name()),
        None => find_either(name, world)?,
    };
    let partners: Vec<_> = match args.maybe::<List<Name>>() {
        Some(names) => names.to_vec().into_iter().zip(args.take::<List<Name>>()?.to_vec()).collect(),
        None => Vec::new(),
    };
    let unknown_of = |name| match partners.iter().find(|partner| partner.0 == name) {
        Some(partner) => Ok(pair(partner.1, name)),
        None => find_either(name, world),
    };
    Ok(Matrix::from_line(line, (node, own), &entries(&field, unknown_of)?, declared, ""))
}

/// Each field is the column of the modal unknown of one point.
fn from_columns(columns: &[Arc<NodeField>], points: &Mesh, world: &World) -> Result<Matrix> {
    if columns.len() != points.node_set().len() {
        bail!("the list holds {} fields for {} points", columns.len(), points.node_set().len());
    }
    columns.iter().zip(points.node_set().ids()).try_fold(Matrix::default(), |sum, (field, &node)| {
        let entries = entries(field, |name| find_either(name, world))?;
        Ok(sum.joined(&Matrix::from_line(
            Line::Column,
            (node, Unknown::new("ALFA", "FALF")),
            &entries,
            Symmetry::General,
            "",
        )))
    })
}
