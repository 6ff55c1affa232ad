use gibi_solver::Matrix;

use super::static_links;
use crate::ops::prelude::*;

pub const DEPIMPOSE: Operator = Operator {
    name: "DEPIMPOSE",
    summary: "The load that gives a value to conditions. Add it to the forces.",
    usage: &["LOAD = DEPI CONDITIONS VALUE", "LOAD = DEPI CONDITIONS ('RELA') CHPOINT", "DEPI STATIC_LINKS ;"],
    example: "OPTI DIME 2 ;
P1 = 0. 0. ;
JACK = BLOQ 'UX' P1 ;
U1 = RESO ((APPU 'DEPL' 10. P1) ET JACK) (DEPI JACK 0.5) ;
@CHECK (EXTR U1 'UX' P1) 0.5 ;",
    run: depi,
};

fn depi(args: &mut Args, _: &mut World) -> Result<Values> {
    if let Some(table) = args.maybe::<Table>() {
        return static_links::impose(&table);
    }
    args.flag("RELA");
    let conditions = args.take::<Matrix>()?;
    if !conditions.has_constraints() {
        return Err(args
            .error("this matrix holds no condition")
            .help("DEPI takes the result of BLOQ, RELA, SYMT or ANTI"));
    }
    if let Some(field) = args.maybe::<NodeField>() {
        return Ok(conditions.imposing_field(&field)?.into());
    }
    let value = args.maybe::<f64>().ok_or_else(|| args.missing("a FLOTTANT or a CHPOINT"))?;
    Ok(conditions.imposing(value).into())
}
