use crate::objects::{History, Load, LoadPart};
use crate::ops::curves::load_at;
use crate::ops::prelude::*;

/// Replaces the loads of one name by their sum at each of their times.
pub(super) fn tabulated(args: &mut Args, world: &mut World) -> Result<Load> {
    let (name, load) = (args.take::<Word>()?.name().short(), args.take::<Load>()?);
    let named = load.named(name)?;
    let (mut times, mut first, mut last) = (Vec::new(), f64::MIN, f64::MAX);
    for part in &named.parts {
        let own = match &part.history {
            History::Scaled(_, curve) => curve.only()?.x.reals()?,
            history => history.instants()?.unwrap_or_default().0,
        };
        if part.motion.is_some() || !own.is_sorted_by(|a, b| a < b) {
            return Err(Error::not_built("CHAN 'TABL' of a load that travels or jumps"));
        }
        if let [start, .., end] = own[..] {
            (first, last) = (first.max(start), last.min(end));
        }
        times.extend(own);
    }
    times.retain(|time| (first..=last).contains(time));
    times.sort_by(f64::total_cmp);
    times.dedup();
    if times.is_empty() {
        times.push(0.0);
    }
    let fields = times.iter().map(|&time| load_at(&named, time, world)).collect::<Result<_>>()?;
    let mut result = load.filtered(|part| part.name != name);
    result.parts.push(LoadPart { history: History::Lists(List::new(times), fields), ..named.parts[0].clone() });
    Ok(result)
}
