//! How DESS draws one curve, from its table of styles.

use gibi_plot::MarkerShape::{Polygon, Strokes};
use gibi_plot::{Dash, Marker, MarkerShape, Series};

use crate::objects::{self, Argument};
use crate::ops::prelude::*;

/// In the order of the numbers of LIGNE_VARIABLE.
#[rustfmt::skip]
const DASHES: [(&str, Dash); 6] = [
    ("LIGN", Dash::Solid), ("TIRR", Dash::Medium), ("TIRC", Dash::Short), ("TIRL", Dash::Long), ("TIRM", Dash::Mixed),
    ("POIN", Dash::Dotted),
];

/// TRIA and TRIB are older names.
#[rustfmt::skip]
const SHAPES: [(&str, MarkerShape); 14] = [
    ("CROI", Strokes(2, 0.125)), ("PLUS", Strokes(2, 0.0)), ("MOIN", Strokes(1, 0.0)), ("BARR", Strokes(1, 0.25)),
    ("ETOI", Strokes(4, 0.0)), ("CARR", Polygon(4, 0.125)), ("LOSA", Polygon(4, 0.0)), ("ROND", Polygon(16, 0.0)),
    ("TRID", Polygon(3, 0.25)), ("TRIU", Polygon(3, 0.75)), ("TRIL", Polygon(3, 0.5)), ("TRIR", Polygon(3, 0.0)),
    ("TRIA", Polygon(3, 0.75)), ("TRIB", Polygon(3, 0.25)),
];

const SIZES: [(&str, f64); 5] = [("SS", 0.5), ("S", 0.75), ("M", 1.0), ("L", 1.4), ("XL", 1.9)];

fn meaning<T: Copy>(word: &Word, known: &[(&str, T)]) -> Option<T> {
    known.iter().find(|(name, _)| word.is(name)).map(|entry| entry.1)
}

pub fn dash_named(word: &Word) -> Option<Dash> {
    meaning(word, &DASHES)
}

fn entry<T: Argument>(styles: &Table, index: &str, number: i64) -> Result<Option<T::Held>> {
    styles.maybe::<Table>(index)?.map_or(Ok(None), |table| table.maybe::<T>(number))
}

pub fn styled(curve: &objects::Series, number: i64, styles: &Table, world: &mut World) -> Result<Series> {
    let coordinates =
        |axis: &objects::Axis| axis.reals().unwrap_or_else(|_| (1..=axis.count()).map(|rank| rank as f64).collect());
    let points = coordinates(&curve.x).into_iter().zip(coordinates(&curve.y)).map(<[f64; 2]>::from).collect();
    let mut series = Series { points, colour: curve.colour, ..Series::default() };
    if curve.subtype == Name::new("HIST") {
        (series.filled, series.caption) = (true, curve.y.title.clone());
    }
    let style = styles.maybe::<Word>(number)?;
    for unknown in apply(style.as_deref().unwrap_or(&curve.style), &mut series) {
        world.warn(format!("DESS does not know the style {unknown}, and draws curve {number} without it"));
    }
    let by_default = [&curve.legend, &curve.y.title].into_iter().find(|text| !text.trim().is_empty());
    let legend = entry::<Word>(styles, "TITRE", number)?.map(|text| text.to_string()).or(by_default.cloned());
    series.legend = Some(legend.unwrap_or_default()).filter(|text| text != "PAS DE LEGENDE");
    if let Some(kinds) = entry::<List<i64>>(styles, "LIGNE_VARIABLE", number)? {
        let dash = |kind| Some(DASHES.get(usize::try_from(kind).ok()?)?.1);
        let dashes = kinds.to_vec().into_iter().map(dash).collect::<Option<_>>();
        series.dashes = dashes.ok_or_else(|| Error::new("LIGNE_VARIABLE takes numbers from 0 to 5"))?;
    }
    if let Some(last) = entry::<i64>(styles, "FINAL", number)? {
        series.points.truncate(last.max(0) as usize);
    }
    let skipped = entry::<i64>(styles, "INITIAL", number)?.map_or(0, |first| first.max(1) as usize - 1);
    series.points.drain(..skipped.min(series.points.len()));
    series.dashes.drain(..skipped.min(series.dashes.len()));
    Ok(series)
}

/// Returns the words that it does not know.
fn apply(style: &str, series: &mut Series) -> Vec<Word> {
    let (mut shape, mut size, mut solid, mut unknown) = (None, 1.0, false, Vec::new());
    let mut words = style.split_whitespace();
    while let Some(text) = words.next() {
        let word = Word::new(&text.to_uppercase());
        match word.name().short().as_str() {
            "LABE" => series.label = words.next().unwrap_or_default().into(),
            "MARQ" => shape = shape.or(Some(SHAPES[0].1)),
            "NOLI" => series.without_line = true,
            "PLEI" => solid = true,
            "REGU" => series.sparse = true,
            "REMP" => series.filled = true,
            _ => match (dash_named(&word), meaning(&word, &SHAPES), meaning(&word, &SIZES)) {
                (Some(dash), ..) => series.dash = dash,
                (_, Some(named), _) => shape = Some(named),
                (.., Some(named)) => size = named,
                _ => unknown.push(word),
            },
        }
    }
    series.marker = shape.map(|shape| Marker { shape, size, solid });
    unknown
}
