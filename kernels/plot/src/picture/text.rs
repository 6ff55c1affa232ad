//! Text with subscripts, superscripts and Greek letters, measured and outlined in the embedded font.

use std::sync::LazyLock;

use ttf_parser::{Face, GlyphId, OutlineBuilder};

use super::{Area, Point};
use crate::palette::Rgb;

static FONT: LazyLock<Face> = LazyLock::new(|| {
    Face::parse(include_bytes!("../../font/DejaVuSans-subset.ttf"), 0).expect("the embedded font is valid")
});

/// What `\a` to `\z` and `\A` to `\Z` stand for, as in the Symbol font.
const GREEK: [&str; 2] = ["αβχδεφγηιϕκλμνοπθρστυωωξψζ", "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ"];

/// From the middle of a line down to its baseline, as a share of the size.
const BASELINE: f64 = 0.36;

#[derive(Clone, Debug)]
pub struct Text {
    pub runs: Vec<Run>,
    /// The place of the middle of the line, at the share `anchor` of its width.
    pub at: Point,
    pub anchor: f64,
    pub size: f64,
    pub colour: Rgb,
    /// It reads upwards.
    pub upright: bool,
}

/// Characters on one level. Its size and its height over the baseline are shares of the size of the text.
#[derive(Clone, Debug)]
pub struct Run {
    pub text: String,
    pub scale: f64,
    pub rise: f64,
}

fn runs_of(text: &str) -> Vec<Run> {
    let plain = || Run { text: String::new(), scale: 1.0, rise: 0.0 };
    let (mut runs, mut run) = (Vec::new(), plain());
    let mut characters = text.trim().chars().map(|c| if (' '..='\u{fffd}').contains(&c) { c } else { ' ' }).peekable();
    while let Some(character) = characters.next() {
        match character {
            '_' | '^' if characters.next_if_eq(&'{').is_some() => {
                let rise = if character == '^' { 0.4 } else { -0.2 };
                runs.push(std::mem::replace(&mut run, Run { scale: 0.72, rise, ..plain() }));
            }
            '}' if run.rise != 0.0 => runs.push(std::mem::replace(&mut run, plain())),
            '\\' => {
                let greek = characters.next_if(char::is_ascii_alphabetic).and_then(|letter| {
                    let rank = letter.to_ascii_lowercase() as usize - 'a' as usize;
                    GREEK[usize::from(letter.is_uppercase())].chars().nth(rank)
                });
                run.text.push(greek.unwrap_or('\\'));
            }
            _ => run.text.push(character),
        }
    }
    runs.push(run);
    runs.retain(|run| !run.text.is_empty());
    runs
}

fn glyph(character: char) -> (GlyphId, f64) {
    let glyph = FONT.glyph_index(character).unwrap_or_default();
    (glyph, f64::from(FONT.glyph_hor_advance(glyph).unwrap_or(0)) / f64::from(FONT.units_per_em()))
}

impl Text {
    pub fn new(text: &str, at: Point, size: f64) -> Self {
        Self { runs: runs_of(text), at, anchor: 0.0, size, colour: Rgb::INK, upright: false }
    }

    pub fn centred(self) -> Self {
        Self { anchor: 0.5, ..self }
    }

    pub fn ending(self) -> Self {
        Self { anchor: 1.0, ..self }
    }

    pub fn coloured(self, colour: Rgb) -> Self {
        Self { colour, ..self }
    }

    /// Made smaller if it is wider than `room`.
    pub fn within(self, room: f64) -> Self {
        Self { size: self.size * (room / self.width()).min(1.0), ..self }
    }

    pub fn is_blank(&self) -> bool {
        self.runs.is_empty()
    }

    pub fn width(&self) -> f64 {
        self.size * self.runs.iter().flat_map(|run| run.text.chars().map(|c| run.scale * glyph(c).1)).sum::<f64>()
    }

    /// The room that level text takes.
    pub fn area(&self) -> Area {
        let ([x, y], width) = (self.at, self.width());
        let left = x - self.anchor * width;
        Area { left, top: y - 0.5 * self.size, right: left + width, bottom: y + 0.5 * self.size }
    }

    /// From the anchor to the baseline.
    pub(super) fn drop(&self) -> f64 {
        BASELINE * self.size
    }

    pub(super) fn outlines(&self) -> Vec<Vec<Point>> {
        let mut all = Vec::new();
        let mut pen = -self.anchor * self.width();
        for run in &self.runs {
            let size = self.size * run.scale;
            for (glyph, advance) in run.text.chars().map(glyph) {
                let mut outline = Outline(Vec::new());
                FONT.outline_glyph(glyph, &mut outline);
                for point in outline.0.iter_mut().flatten() {
                    let [x, y] = point.map(|x| x * size / f64::from(FONT.units_per_em()));
                    let (along, below) = (pen + x, self.drop() - run.rise * self.size - y);
                    let [right, down] = if self.upright { [below, -along] } else { [along, below] };
                    *point = [self.at[0] + right, self.at[1] + down];
                }
                all.append(&mut outline.0);
                pen += advance * size;
            }
        }
        all
    }
}

struct Outline(Vec<Vec<Point>>);

impl Outline {
    /// Follows a Bézier curve from the last point.
    fn follow(&mut self, controls: &[[f32; 2]]) {
        let Some(contour) = self.0.last_mut() else { return };
        let start = contour[contour.len() - 1];
        let steps = controls.len() * controls.len();
        for share in (1..=steps).map(|step| step as f64 / steps as f64) {
            let mut points: Vec<_> = [start].into_iter().chain(controls.iter().map(|at| at.map(f64::from))).collect();
            while points.len() > 1 {
                points = points.windows(2).map(|p| [0, 1].map(|k| p[0][k] + share * (p[1][k] - p[0][k]))).collect();
            }
            contour.push(points[0]);
        }
    }
}

impl OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.push(vec![[x.into(), y.into()]]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.follow(&[[x, y]]);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.follow(&[[x1, y1], [x, y]]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.follow(&[[x1, y1], [x2, y2], [x, y]]);
    }

    fn close(&mut self) {}
}

#[cfg(test)]
mod tests {
    use super::runs_of;

    #[test]
    fn marks_give_indices_and_greek_letters() {
        let runs: Vec<_> = runs_of(r"\s_{xx} a_b^{\W}}").into_iter().map(|run| (run.text, run.rise)).collect();
        let expected = [("σ", 0.0), ("xx", -0.2), (" a_b", 0.0), ("Ω", 0.4), ("}", 0.0)];
        assert_eq!(runs, expected.map(|(text, rise)| (text.to_string(), rise)));
    }
}
