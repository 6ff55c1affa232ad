use gibi_mesh::pointwise::{Fixed, PRODUCT};
use gibi_series::piecewise;

use super::motion;
use crate::objects::{History, Load, LoadPart};
use crate::ops::fields::Field;
use crate::ops::generic::joined;
use crate::ops::prelude::*;

pub const TIRER: Operator = Operator {
    name: "TIRER",
    summary: "The value of a load at a time: the sum of all its parts, of those with a name, or a table by name. \
              Fields are interpolated between times; other objects are those of the last time reached.",
    usage: &["OBJECT = TIRE LOAD (NAME) TIME", "BY_NAME = TIRE LOAD TIME 'TABL'"],
    example: "OPTI DIME 2 ;
ONE = MANU 'CHPO' (0. 0.) 1 'T' 1. ;
LOAD = CHAR 'T' (PROG 0. 10.) (ENUM (20. * ONE) (40. * ONE)) ;
@CHECK (MAXI (TIRE LOAD 'T' 2.5)) 25. ;",
    run: tire,
};

fn tire(args: &mut Args, world: &mut World) -> Result<Values> {
    let leading = if args.has::<Load>() { None } else { args.maybe::<Word>() };
    let load = args.take::<Load>()?;
    let names = load.names();
    let is_name = |word: &Word| word.operator().is_none() || word.is("TABL") || names.contains(&word.name().short());
    let name = leading.or_else(|| args.word_as(|word| is_name(word).then(|| word.clone())));
    let time = args.take::<f64>()?;
    Ok(match name {
        Some(word) if word.is("TABL") => {
            let table = Table::default();
            for name in names {
                if table.get(&name.into()).is_none() {
                    table.set(name, load_at(&load.named(name)?, time, world)?);
                }
            }
            table.into()
        }
        Some(word) => load_at(&load.named(word.name())?, time, world)?.into(),
        None => load_at(&load, time, world)?.into(),
    })
}

/// The sum of all the parts of a load.
pub fn load_at(load: &Load, time: f64, world: &mut World) -> Result<Object> {
    let mut total: Option<Object> = None;
    for part in &load.parts {
        let value = part_at(part, time, world).map_err(|mut error| {
            error.message = format!("the load {} has no value at the time {time:e}: {}", part.name, error.message);
            error
        })?;
        total = Some(match total {
            None => value,
            Some(sum) => match Field::of(&sum).zip(Field::of(&value)) {
                Some((sum, value)) => sum.plus(1.0, &value)?.into(),
                None => joined(&sum, &value, world)?,
            },
        });
    }
    Ok(total.unwrap_or_else(|| NodeField::default().into()))
}

fn part_at(part: &LoadPart, time: f64, world: &mut World) -> Result<Object> {
    let value = match &part.history {
        History::Constant(object) => object.clone(),
        History::Scaled(field, curve) => {
            let series = curve.only()?;
            let factor = match (&series.x.values, &series.y.values) {
                (Object::Reals(x), Object::Reals(y)) => x.with(|x| y.with(|y| piecewise::value_at(x, y, time)))?,
                _ => piecewise::value_at(&series.x.reals()?, &series.y.reals()?, time)?,
            };
            match field {
                Object::NodeField(path) if part.name.as_str() == "TRAJ" => {
                    let [place, _] = motion::place_on(path, factor, world)?;
                    world.add_point(place).into()
                }
                _ => crate::ops::generic::through(field, &Fixed::Left(factor, PRODUCT))?,
            }
        }
        history => {
            let (times, objects) = history.instants()?.unwrap_or_default();
            if Field::of(&objects[0]).is_none() {
                let reached = times.iter().rposition(|&known| known <= time + 1e-10 * time.abs());
                objects[reached.unwrap_or(0)].clone()
            } else if times.len() == 1 || time < times[0] {
                objects[0].clone()
            } else {
                blended(&objects, piecewise::locate(&times, time)?)?
            }
        }
    };
    let Some((motion, field)) = part.motion.as_ref().zip(Field::of(&value)) else { return Ok(value) };
    world.warn("a travelling load lies on new nodes: it acts on a structure only once PROI has carried it there");
    Ok(motion::moved(field, motion, time, world)?.into())
}

/// The mean of two of the fields, given their ranks and the share of the second.
pub(super) fn blended(fields: &[Object], (low, high, share): (usize, usize, f64)) -> Result<Object> {
    if share == 0.0 || share == 1.0 {
        return Ok(fields[if share == 0.0 { low } else { high }].clone());
    }
    let Some((first, second)) = Field::of(&fields[low]).zip(Field::of(&fields[high])) else {
        bail!("only fields can be interpolated, not {} and {}", fields[low].describe(), fields[high].describe());
    };
    Ok(first.through(&Fixed::Left(1.0 - share, PRODUCT))?.plus(share, &second)?.into())
}
