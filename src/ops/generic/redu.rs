use crate::objects::Tuples;
use crate::ops::prelude::*;

pub const REDUIRE: Operator = Operator {
    name: "REDUIRE",
    summary: "The part of an object that lies on a mesh, or where a mask is not zero; or some components of a NUAGE.",
    usage: &[
        "PART = REDU MODEL MESH",
        "PART = REDU FIELD MODEL",
        "PART = REDU CHPOINT MESH|POINT|MASK",
        "PART = REDU MCHAML|RIGIDITE MESH",
        "PART = REDU NUAGE NAME ...",
    ],
    example: "OPTI DIME 2 ; A = 0. 0. ; B = 1. 0. ;
T = MANU 'CHPO' (A ET B) 1 'T' (PROG 2. 3.) ;
@CHECK (MAXI (REDU T A)) 2. ;",
    run: redu,
};

fn redu(args: &mut Args, _: &mut World) -> Result<Values> {
    if let Some(part) = crate::ops::models::reduced(args)? {
        return Ok(part);
    }
    if let Some(field) = args.maybe::<NodeField>() {
        return Ok(match args.maybe::<NodeField>() {
            Some(mask) => masked(&field, &mask).into(),
            None => field.restricted(args.mesh()?.node_set()).into(),
        });
    }
    if let Some(matrix) = args.maybe::<gibi_solver::Matrix>() {
        return Ok(matrix.restricted(&*args.mesh()?)?.into());
    }
    if let Some(tuples) = args.maybe::<Tuples>() {
        let names = args.maybe::<List<Name>>().map(|list| list.to_vec());
        let names = names.unwrap_or_else(|| std::iter::from_fn(|| Some(args.maybe_name()?.name())).collect());
        return Ok(
            Tuples::new(names.into_iter().map(|name| tuples.column(name).cloned()).collect::<Result<_>>()?)?.into()
        );
    }
    let field = args.maybe::<ElementField>().ok_or_else(|| args.missing("a field, a model, a matrix or a NUAGE"))?;
    let mesh = args.mesh()?;
    let part = field.with_zones(mesh.zones().iter().flat_map(|cells| field.restricted(cells)));
    if part.zones.is_empty() && !field.zones.is_empty() && !mesh.is_empty() {
        return Err(args.error("the field lies on none of the cells of this mesh"));
    }
    Ok(part.into())
}

/// A mask of one component acts on every component; one of several acts name by name.
fn masked(field: &NodeField, mask: &NodeField) -> NodeField {
    field.with_columns(field.columns.iter().filter_map(|column| {
        let mask = if let [lone] = &mask.columns[..] { lone } else { mask.column(column.name)? };
        column.restricted(&mask.non_zero_nodes())
    }))
}
