use gibi_mesh::pointwise::ABS;
use gibi_series::order::{self, Finder};

use super::values::same_length;
use crate::objects::Evolution;
use crate::ops::lists::{sort_keys, total};
use crate::ops::prelude::*;

pub const ORDONNER: Operator = Operator {
    name: "ORDONNER",
    summary: "Sorts a list, and others along with it; the points of curves; or the cells of a mesh.",
    usage: &[
        "SORTED = ORDO LIST ('CROI'|'DECR') ('ABSO') ('NOCA') ('UNIQ' (TOLERANCE))",
        "SORTED OTHERS ... = ORDO LIST OTHERS ... ('CROI'|'DECR') ('ABSO') ('NOCA')",
        "SORTED = ORDO TABLE_OF_LISTS INDEX ('CROI'|'DECR') ('ABSO') ('NOCA')",
        "COST PERMUTED ... = ORDO LIST ... 'COUT' COSTS ('HONG'|'COMP')",
        "SORTED = ORDO EVOLUTIO ('CROI'|'DECR') ('ABSO')",
        "SORTED = ORDO MESH",
    ],
    example: "KEYS NAMES = ORDO (LECT 3 1 2) (MOTS 'C' 'A' 'B') ;\n@CHECK (EGA KEYS (LECT 1 2 3)) ;\n@CHECK (EXTR NAMES 3) 'C' ;",
    run: ordo,
};

#[derive(Default)]
struct Sorting {
    descending: bool,
    absolute: bool,
    ignore_case: bool,
    distinct: bool,
    tolerance: Option<f64>,
}

impl Sorting {
    fn read(&mut self, args: &mut Args) {
        while let Some(keyword) = args.keyword(&["CROI", "DECR", "ABSO", "NOCA", "UNIQ"]) {
            match keyword {
                "CROI" | "DECR" => self.descending = keyword == "DECR",
                "ABSO" => self.absolute = true,
                "NOCA" => self.ignore_case = true,
                _ => (self.distinct, self.tolerance) = (true, args.maybe::<f64>()),
            }
        }
    }

    fn ranks(&self, list: &Object) -> Result<Vec<usize>> {
        let [keys] = sort_keys([list], self.ignore_case)?;
        let ranks = order::sorted(&if self.absolute { ABS.over(&keys) } else { keys.clone() }, self.descending);
        if !self.distinct {
            return Ok(ranks);
        }
        let sorted: Vec<_> = ranks.iter().map(|&rank| keys[rank]).collect();
        Ok(Finder::new(&sorted, self.tolerance).distinct().into_iter().map(|place| ranks[place]).collect())
    }
}

fn ordo(args: &mut Args, world: &mut World) -> Result<Values> {
    if let Some(mesh) = args.maybe::<Mesh>() {
        return Ok(gibi_meshers::edit::ordered(&mesh, &world.nodes).into());
    }
    let mut sorting = Sorting::default();
    sorting.read(args);
    if let Some(evolution) = args.maybe::<Evolution>() {
        return Ok(evolution.mapped(|series| Ok(series.picked(&sorting.ranks(&series.x.values)?)))?.into());
    }
    if let Some(table) = args.maybe::<Table>() {
        let leader = table.read(&args.any().ok_or_else(|| args.missing("the index of the list to sort"))?)?;
        sorting.read(args);
        let ranks = sorting.ranks(&leader)?;
        let sorted = table.entries().into_iter().map(|(key, entry)| Ok((key, permuted(&entry, &leader, &ranks)?)));
        return Ok(sorted.collect::<Result<Table>>()?.into());
    }
    let lists: Vec<_> = std::iter::from_fn(|| args.take_where(|object| object.as_list().is_some())).collect();
    let leader = lists.first().ok_or_else(|| args.missing("a list, a table of lists, curves or a mesh"))?;
    let (cost, ranks) = if args.flag("COUT") { cheapest(leader, args)? } else { (None, sorting.ranks(leader)?) };
    cost.into_iter().map(Ok).chain(lists.iter().map(|list| permuted(list, leader, &ranks))).collect()
}

/// What is not a list stays as it is.
fn permuted(object: &Object, leader: &Object, ranks: &[usize]) -> Result<Object> {
    let Some((list, leader)) = object.as_list().zip(leader.as_list()) else { return Ok(object.clone()) };
    same_length(leader.count(), list.count())?;
    Ok(list.picked(ranks))
}

fn cheapest(leader: &Object, args: &mut Args) -> Result<(Option<Object>, Vec<usize>)> {
    // Both methods find the least cost, so the quick one serves for both.
    args.keyword(&["HONG", "COMP"]);
    let costs = args.one_of(&[Kind::Reals, Kind::Integers])?;
    let (size, numbers) = (leader.as_list().map_or(0, |list| list.count()), costs.reals().unwrap_or_default());
    if numbers.len() != size * size {
        bail!("lists of {size} entries need {} costs, not {}", size * size, numbers.len());
    }
    let ranks = order::cheapest_assignment(&numbers, size);
    let paid = costs.as_list().map(|costs| costs.picked(&Vec::from_iter((0..size).map(|row| row * size + ranks[row]))));
    Ok((paid.as_ref().map(total).transpose()?, ranks))
}
