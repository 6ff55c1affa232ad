//! Linear combinations, and scaling to a norm of one.

use gibi_mesh::pointwise::{Extremum, Fixed, PRODUCT, QUOTIENT, SUM};
use gibi_solver::Matrix;

use super::Field;
use crate::objects::AnyList;
use crate::ops::generic::{against, through};
use crate::ops::prelude::*;

pub const COLI: Operator = Operator {
    name: "COLI",
    summary: "A linear combination of fields, or of lists held in a table.",
    usage: &["SUM = COLI FIELD FACTOR FIELD FACTOR ...", "SUM = COLI LISTCHPO|LISTOBJE|TABLE FACTORS"],
    example: "OPTI DIME 2 ;\nU = MANU 'CHPO' (0. 0.) 1 'T' 2. ;\n@CHECK (MAXI (COLI U 3. U -0.5)) 5. ;\n@CHECK (MAXI (COLI (SUIT U U) (PROG 1. 2.))) 6. ;",
    run: coli,
};

pub const COMBTABLE: Operator = Operator {
    name: "COMBTABLE",
    summary: "A linear combination of the fields that a table holds at points, with the factors that a field has there.",
    usage: &["SUM = COMB ('SEMBLABLE') FACTORS TABLE"],
    example: "OPTI DIME 2 ; P = 0. 0. ;
T = TABLE ; T . P = MANU 'CHPO' (1. 0.) 1 'UX' 2. ;
@CHECK (MAXI (COMB (MANU 'CHPO' P 1 'ALFA' 3.) T)) 6. ;",
    run: |args, _| {
        args.flag("SEMBLABLE");
        let (factors, table) = (args.take::<NodeField>()?, args.take::<Table>()?);
        let [factors] = &factors.columns[..] else { bail!("the factors must be a field of one component") };
        let add = |sum: NodeField, (node, factor): (NodeId, f64)| {
            Ok::<_, Error>(sum.plus(factor, &*table.take::<NodeField>(node)?))
        };
        Ok(factors.iter().try_fold(NodeField::default(), add)?.into())
    },
};

pub const MAX1: Operator = Operator {
    name: "MAX1",
    summary: "Divides a field by its value of greatest size, which becomes 1.",
    usage: &["SCALED = MAX1 CHPOINT (('AVEC'|'SANS') NAMES)"],
    example: "OPTI DIME 2 ;\nU = MANU 'CHPO' (0. 0.) 2 'UX' 2. 'UY' -4. ;\n@CHECK (MINI (MAX1 U)) -0.5 ;",
    run: |args, _| {
        let field = Field::take(args)?;
        divided(&field, largest(&field, args)?)
    },
};

pub const NNOR: Operator = Operator {
    name: "NNOR",
    summary: "Scales a field so that its value of greatest size is 1, or so that its Euclidean norm is.",
    usage: &["SCALED = NNOR ('INFI') CHPOINT (('AVEC'|'SANS') NAMES)", "SCALED = NNOR 'EUCL' CHPOINT (RIGIDITE)"],
    example: "OPTI DIME 2 ;\nU = MANU 'CHPO' (0. 0.) 2 'UX' 3. 'UY' 4. ;\n@CHECK (MAXI (NNOR 'EUCL' U)) 0.8 ;",
    run: nnor,
};

fn coli(args: &mut Args, _: &mut World) -> Result<Values> {
    let (terms, factors) =
        match args.take_where(|object| matches!(object.kind(), Kind::Table | Kind::NodeFields | Kind::Objects)) {
            Some(Object::Table(table)) => {
                (table.numbered().into_iter().map(|entry| entry.1).collect(), args.take::<List<f64>>()?.to_vec())
            }
            Some(list) => (list.as_list().map(AnyList::items).unwrap_or_default(), args.take::<List<f64>>()?.to_vec()),
            None => (std::iter::from_fn(|| Field::maybe(args).map(Object::from)).collect(), args.all::<f64>()),
        };
    if terms.is_empty() || terms.len() != factors.len() {
        bail!("COLI needs a factor for each term, but has {} terms and {} factors", terms.len(), factors.len());
    }
    let scaled = |rank: usize| through(&terms[rank], &Fixed::Left(factors[rank], PRODUCT));
    let add = |sum: Object, rank: usize| match Field::of(&sum).zip(Field::of(&terms[rank])) {
        Some((sum, term)) => Ok(sum.plus(factors[rank], &term)?.into()),
        None => against(&sum, &scaled(rank)?, SUM),
    };
    Ok((1..terms.len()).try_fold(scaled(0)?, add)?.into())
}

fn nnor(args: &mut Args, _: &mut World) -> Result<Values> {
    let euclidean = args.keyword(&["INFI", "EUCL"]) == Some("EUCL");
    if args.has::<Table>() || args.remaining().any(|item| item.as_word().is_some_and(|word| word.is("RORF"))) {
        return Err(Error::not_built("NNOR of a table of modes, or with the scales of a liquid,"));
    }
    let nodal = args.take::<NodeField>()?;
    let field = Field::Nodes(nodal.clone());
    if !euclidean {
        return divided(&field, largest(&field, args)?);
    }
    divided(
        &field,
        args.maybe::<Matrix>().map_or_else(|| nodal.sum_of_squares(), |matrix| matrix.form(&nodal, &nodal)).sqrt(),
    )
}

/// The value of greatest size, with its sign, among the components that the arguments choose.
fn largest(field: &Field, args: &mut Args) -> Result<f64> {
    let kept = args.keyword(&["AVEC", "SANS"]) != Some("SANS");
    let part =
        args.maybe::<List<Name>>().map_or_else(|| Ok(field.clone()), |names| field.filtered(&names.to_vec(), kept))?;
    let stored = part.stored()?;
    let [low, high] =
        [false, true].map(|greatest| Extremum { greatest, absolute: false }.over(stored.clone()).unwrap_or(0.0));
    Ok(if -low > high { low } else { high })
}

fn divided(field: &Field, norm: f64) -> Result<Values> {
    if norm == 0.0 {
        bail!("a field that is zero cannot be scaled to 1");
    }
    Ok(field.through(&Fixed::Right(QUOTIENT, norm))?.into())
}
