//! What TRAC and DESS share: the files that they write, their title and their options.

use std::time::{SystemTime, UNIX_EPOCH};

use gibi_plot::Picture;

use crate::ops::prelude::*;

/// Viewers are slow on SVG files with more points than this.
const MOST_SVG_POINTS: usize = 150_000;

/// Writes the next numbered file in the current folder.
pub fn save(picture: &Picture, world: &mut World) -> Result<()> {
    let wants_png = setting::<Word>("TRAC", world).is_some_and(|device| device.is("PNG"));
    let is_png = wants_png || picture.point_count() > MOST_SVG_POINTS;
    let (bytes, extension) = if is_png { (picture.to_png(), "png") } else { (picture.to_svg().into_bytes(), "svg") };
    world.picture_count += 1;
    let stem =
        world.deck.as_ref().and_then(|deck| deck.file_stem()).map_or("gibi".into(), |stem| stem.to_string_lossy());
    let name = format!("{stem}-{:03}.{extension}", world.picture_count);
    std::fs::write(&name, bytes).map_err(|error| Error::new(format!("cannot write {name}: {error}")))?;
    if world.options.echo() > 0 {
        world.print(format!("Picture written to {name}"));
    }
    Ok(())
}

pub fn setting<T: crate::objects::Argument>(key: &str, world: &World) -> Option<T::Held> {
    world.options.settings.get(key)?.get::<T>()
}

/// The width of lines that OPTI EPTR asks for.
pub fn thickness(world: &World) -> f64 {
    0.6 + 0.4 * setting::<f64>("EPTR", world).unwrap_or(1.0).clamp(1.0, 10.0)
}

/// The next word, as one of `keywords`. A first word that is none of them is a title, and gives TITR.
pub fn next_keyword<'k>(args: &mut Args, keywords: &[&'k str], has_title: bool) -> Result<Option<&'k str>> {
    let Some(word) = args.peek_word() else { return Ok(None) };
    let is_keyword = !word.trim().contains(' ') && keywords.iter().any(|keyword| word.is(keyword));
    let is_slip = word.len() <= 4 && crate::error::nearest(word, keywords.iter().copied()).is_some();
    if is_keyword || is_slip || has_title { args.choice(keywords).map(Some) } else { Ok(Some("TITR")) }
}

/// The date and the time, by the civil calendar.
pub fn now() -> String {
    let minutes = SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |time| time.as_secs() / 60);
    let is_leap = |year: u64| year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    let months_of = |year| {
        let lengths = [31, 28 + u64::from(is_leap(year)), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
        (1..).zip(lengths).map(move |(month, length)| (year, month, length))
    };
    let mut days = minutes / 1440;
    let is_current = |&(.., length): &(u64, u64, u64)| days.checked_sub(length).map(|rest| days = rest).is_none();
    let (year, month, _) = (1970..).flat_map(months_of).find(is_current).unwrap_or_default();
    format!("{year}-{month:02}-{:02} {:02}:{:02} UTC", days + 1, minutes / 60 % 24, minutes % 60)
}
