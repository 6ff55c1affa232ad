//! Products of vectors, given as points or as components of fields.

use gibi_mesh::vector::{cross, dot, norm};
use gibi_meshers::edit;

use super::reading::{position, positions};
use crate::ops::prelude::*;

pub const NORME: Operator = Operator {
    name: "NORME",
    summary: "The length of a vector.",
    usage: &["LENGTH = NORM VECTOR"],
    example: "OPTI DIME 2 ;\n@CHECK (NORM (3. 4.)) 5. ;",
    run: |args, world| Ok(norm(position(args, world)?).into()),
};

pub const PSCAL: Operator = Operator {
    name: "PSCALAIRE",
    summary: "The scalar product of two vectors, of two tables of subtype VECTEUR, or of two fields at each point that they share.",
    usage: &["X = VECTOR1 PSCA VECTOR2", "FIELD = PSCA FIELD1 FIELD2 COMPONENTS1 COMPONENTS2"],
    example: "OPTI DIME 2 ;
@CHECK ((1. 2.) PSCA (3. 4.)) 11. ;
U = MANU 'CHPO' (0. 0.) 2 'UX' 3. 'UY' 4. ;
@CHECK (MAXI (PSCA U U (MOTS 'UX' 'UY') (MOTS 'UY' 'UX'))) 24. ;",
    run: scalar_product,
};

pub const PVECT: Operator = Operator {
    name: "PVECTORIEL",
    summary: "The vector product of two vectors or fields in 3D. In 2D, one of them turned anticlockwise by a right angle.",
    usage: &[
        "VECTOR = VECTOR1 PVEC (VECTOR2)",
        "CHPOINT = PVEC CHPOINT1 COMPONENTS1 (CHPOINT2 COMPONENTS2) NEW_COMPONENTS",
    ],
    example: "OPTI DIME 3 ;\n@CHECK (COOR 3 ((2. 0. 0.) PVEC (1. 3. 0.))) 6. ;",
    run: |args, world| {
        let count = space(args, world)? - 1;
        if !args.has::<NodeField>() {
            let first = position(args, world)?;
            let product = if count == 2 { cross(first, position(args, world)?) } else { [-first[1], first[0], 0.0] };
            return Ok(world.add_point(product).into());
        }
        let fields = (0..count).map(|_| args.take::<NodeField>()).collect::<Result<Vec<_>>>()?;
        let lists = (0..=count).map(|_| components(args, Some(count + 1))).collect::<Result<Vec<_>>>()?;
        let vectors: Vec<_> = fields.iter().zip(&lists).map(|(field, names)| (&**field, &names[..])).collect();
        if (1..=count).any(|rank| lists[count][..rank].contains(&lists[count][rank])) {
            bail!("the components of the product need distinct names");
        }
        Ok(edit::cross_at_nodes(&vectors, &lists[count])?.into())
    },
};

pub const PMIXTE: Operator = Operator {
    name: "PMIXTE",
    summary: "The determinant of two vectors in 2D, or of three in 3D.",
    usage: &["X = PMIX VECTOR1 VECTOR2 (VECTOR3)"],
    example: "OPTI DIME 2 ;\n@CHECK (PMIX (2. 1.) (1. 3.)) 5. ;",
    run: |args, world| {
        let [a, b] = positions(args, world)?;
        let c = if space(args, world)? == 3 { position(args, world)? } else { [0.0, 0.0, 1.0] };
        Ok(dot(cross(a, b), c).into())
    },
};

fn space(args: &Args, world: &World) -> Result<usize> {
    Some(world.dimension()).filter(|&dimension| dimension > 1).ok_or_else(|| args.missing("two or three dimensions"))
}

fn components(args: &mut Args, count: Option<usize>) -> Result<Vec<Name>> {
    let names = args.take::<List<Name>>()?.to_vec();
    match count {
        Some(count) if count != names.len() => Err(args.error(format!("this list must name {count} components"))),
        _ => Ok(names),
    }
}

fn scalar_product(args: &mut Args, world: &mut World) -> Result<Values> {
    if let Some(left) = args.maybe::<Table>() {
        let right = args.take::<Table>()?;
        let term = |number: i64| Ok(left.take::<f64>(number)? * right.maybe::<f64>(number)?.unwrap_or(0.0));
        return Ok(left
            .entries()
            .iter()
            .filter_map(|(key, _)| key.get::<i64>())
            .map(term)
            .sum::<Result<f64>>()?
            .into());
    } else if !args.has::<NodeField>() && !args.has::<ElementField>() {
        let [a, b] = positions(args, world)?;
        return Ok(dot(a, b).into());
    }
    let first = components(args, None)?;
    let second = components(args, Some(first.len()))?;
    Ok(match args.maybe::<NodeField>() {
        Some(left) => edit::dot_at_nodes((&left, &first), (&*args.take::<NodeField>()?, &second))?.into(),
        None => {
            edit::dot_on_cells((&*args.take::<ElementField>()?, &first), (&*args.take::<ElementField>()?, &second))?
                .into()
        }
    })
}
