//! The tables of subtype LIAISONS_STATIQUES: one numbered entry for each unknown that is moved in turn.

use gibi_solver::{Bound, Matrix, Relations};

use super::modal_base::numbered;
use super::unknowns::{constrain, named};
use crate::ops::prelude::*;

pub fn links(table: &Table) -> Result<Vec<Table>> {
    if table.subtype().as_deref() != Some("LIAISONS_STATIQUES") {
        bail!("the table must have the subtype LIAISONS_STATIQUES");
    }
    numbered(table)
}

/// Gives each link its BLOCAGE and a FORCE of zero, and returns all the conditions.
pub fn block(table: &Table, world: &mut World) -> Result<Matrix> {
    let mut all = Matrix::default();
    for link in links(table)? {
        let mut relations = Relations::default();
        let unknown = named(link.take::<Word>("DDL_LIAISON")?.name(), world)?;
        relations.push([(link.take::<NodeId>("POINT_LIAISON")?, unknown, 1.0)]);
        let condition = constrain(&relations, Bound::Equal, world)?;
        all = all.joined(&condition);
        link.set("FORCE", condition.imposing(0.0));
        link.set("BLOCAGE", condition);
    }
    Ok(all)
}

/// Gives each link the FORCE that moves it by one.
pub fn impose(table: &Table) -> Result<Values> {
    for link in links(table)? {
        link.set("FORCE", link.take::<Matrix>("BLOCAGE")?.imposing(1.0));
    }
    Ok(Values::none())
}
