//! Sums over the points of a field.

use gibi_mesh::pointwise::{Fixed, POWER, PRODUCT};

use super::Field;
use crate::ops::prelude::*;

pub const RESULTANTE: Operator = Operator {
    name: "RESULTANTE",
    summary: "The sum of each component of a CHPOINT, as a field on one of its nodes; or the sum of a list.",
    usage: &["TOTAL = RESU CHPOINT", "NUMBER = RESU REALS|INTEGERS"],
    example: "OPTI DIME 2 ;\nF = MANU 'CHPO' ((0. 0.) ET (1. 0.)) 1 'FX' 2. ;\n@CHECK (MAXI (RESU F)) 4. ;",
    run: |args, _| match args.one_of(&[Kind::NodeField, Kind::Reals, Kind::Integers])? {
        Object::NodeField(field) => Ok(field.resultant().into()),
        list => Ok(crate::ops::lists::total(&list)?.into()),
    },
};

pub const SOMT: Operator = Operator {
    name: "SOMT",
    summary: "The sum of the values of a CHPOINT of one component.",
    usage: &["TOTAL = SOMT CHPOINT"],
    example: "OPTI DIME 2 ;\n@CHECK (SOMT (MANU 'CHPO' ((0. 0.) ET (1. 0.)) 1 'SCAL' -2.)) -4. ;",
    run: |args, _| match &args.take::<NodeField>()?.columns[..] {
        [] => Ok(0.0.into()),
        [only] => Ok(only.sum().into()),
        _ => Err(args.error("the field has several components").help("choose one with EXCO, or use RESU")),
    },
};

pub const XTX: Operator = Operator {
    name: "XTX",
    summary: "The sum of the squares of all values of a field, or of a combination of two.",
    usage: &["SQUARES = XTX FIELD", "SQUARES = XTX A FIELD B OTHER"],
    example: "OPTI DIME 2 ;\nU = MANU 'CHPO' (0. 0.) 2 'UX' 3. 'UY' 4. ;\n@CHECK (XTX U) 25. ;\n@CHECK (XTX 3. U -1. U) 100. ;",
    run: |args, _| {
        let mut field = Field::take(args)?;
        if let Some(other) = Field::maybe(args) {
            field = field.through(&Fixed::Left(args.take::<f64>()?, PRODUCT))?.plus(args.take::<f64>()?, &other)?;
        }
        Ok(match field {
            Field::Nodes(field) => field.sum_of_squares().into(),
            Field::Cells(field) => field.total(&Fixed::Right(POWER, 2.0))?.into(),
        })
    },
};

pub const XTY: Operator = Operator {
    name: "XTY",
    summary: "The scalar product of two fields on nodes, over pairs of components. An absent value counts as zero.",
    usage: &["PRODUCT = XTY CHPOINT OTHER NAMES OTHER_NAMES", "REALS = XTY LISTCHPO OTHERS NAMES OTHER_NAMES"],
    example: "OPTI DIME 2 ; P = 0. 0. ;
U = MANU 'CHPO' P 2 'UX' 3. 'UY' 4. ; F = MANU 'CHPO' P 1 'FY' 2. ;
@CHECK (XTY U F (MOTS 'UX' 'UY') (MOTS 'FX' 'FY')) 8. ;",
    run: xty,
};

fn xty(args: &mut Args, _: &mut World) -> Result<Values> {
    let (left_names, right_names) = (args.take::<List<Name>>()?.to_vec(), args.take::<List<Name>>()?.to_vec());
    if left_names.len() != right_names.len() {
        bail!("the two LISTMOTS hold {} and {} names", left_names.len(), right_names.len());
    }
    let product = |left: &NodeField, right: &NodeField| {
        let pairs = left_names.iter().zip(&right_names).filter_map(|(&a, &b)| left.column(a).zip(right.column(b)));
        pairs.fold(0.0, |sum, (a, b)| sum + a.dot(b))
    };
    let Some(lefts) = args.maybe::<List<Arc<NodeField>>>() else {
        return Ok(product(&*args.take::<NodeField>()?, &*args.take::<NodeField>()?).into());
    };
    let rights = args.take::<List<Arc<NodeField>>>()?;
    if lefts.len() != rights.len() {
        bail!("the two LISTCHPO hold {} and {} fields", lefts.len(), rights.len());
    }
    Ok(Vec::from_iter(lefts.to_vec().iter().zip(rights.to_vec()).map(|(left, right)| product(left, &right))).into())
}
