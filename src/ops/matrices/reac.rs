use gibi_mesh::Nature;
use gibi_solver::Matrix;

use super::modal_base::numbered;
use crate::ops::prelude::*;

pub const REACTION: Operator = Operator {
    name: "REACTION",
    summary: "The forces that conditions exert on the structure, from the multipliers LX of a solution.",
    usage: &[
        "FORCES = REAC CONDITIONS SOLUTION",
        "BASE = REAC CONDITIONS MODAL_BASE",
        "REAC CONDITIONS STATIC_LINKS ;",
    ],
    example: "OPTI DIME 2 ;
P1 = 0. 0. ;
JACK = BLOQ 'UX' P1 ;
U1 = RESO ((APPU 'DEPL' 10. P1) ET JACK) (DEPI JACK 0.5) ;
@CHECK (EXTR (REAC JACK U1) 'FX' P1) 5. ;",
    run: |args, _| {
        let conditions = args.take::<Matrix>()?;
        let Some(table) = args.maybe::<Table>() else {
            return Ok(conditions.reactions(&*args.take::<NodeField>()?).into());
        };
        complete(&table, &conditions)?;
        Ok(table.into())
    },
};

pub const QULX: Operator = Operator {
    name: "QULX",
    summary: "The multipliers LX of a field that belong to the conditions of a matrix.",
    usage: &["MULTIPLIERS = QULX CONDITIONS SOLUTION"],
    example: "OPTI DIME 2 ;
P1 = 0. 0. ;
JACK = BLOQ 'UX' P1 ;
U1 = RESO ((APPU 'DEPL' 10. P1) ET JACK ET (BLOQ 'UY' P1)) (DEPI JACK 0.5) ;
@CHECK (MAXI (QULX JACK U1)) -5. ;",
    run: |args, _| {
        let multipliers = args.take::<NodeField>()?.restricted(&args.take::<Matrix>()?.multipliers());
        Ok(NodeField { nature: Nature::Discrete, ..multipliers }.into())
    },
};

fn complete(table: &Table, conditions: &Matrix) -> Result<()> {
    let add = |entries: &Table, shape: &str, reaction: &str| {
        numbered(entries)?.iter().try_for_each(|entry| {
            entry.set(reaction, conditions.reactions(&*entry.take::<NodeField>(shape)?));
            Ok(())
        })
    };
    match table.subtype().as_deref() {
        Some("LIAISONS_STATIQUES") => add(table, "DEFORMEE", "REACTION"),
        Some("BASE_MODALE") => {
            add(&table.take::<Table>("MODES")?, "DEFORMEE_MODALE", "REACTION_MODALE")?;
            table.maybe::<Table>("PSEUDO_MODES")?.map_or(Ok(()), |modes| add(&modes, "DEPLACEMENT", "REACTION"))
        }
        Some("ENSEMBLE_DE_BASES") => {
            let bases = numbered(table)?.into_iter();
            bases
                .filter(|base| base.subtype().as_deref() == Some("BASE_MODALE"))
                .try_for_each(|base| complete(&base, conditions))
        }
        _ => bail!("REAC needs a table of subtype BASE_MODALE, ENSEMBLE_DE_BASES or LIAISONS_STATIQUES"),
    }
}
