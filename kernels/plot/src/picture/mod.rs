//! A picture as a flat list of marks, each painted over those before it. The y axis points down.

mod png;
pub(crate) mod scan;
mod svg;
mod text;

use rustc_hash::FxHashMap;
pub(crate) use text::Text;

use crate::clip::sides;
use crate::palette::Rgb;

pub(crate) type Point = [f64; 2];

pub(crate) const WIDTH: f64 = 800.0;
const TITLE_SIZE: f64 = 16.0;

#[derive(Debug)]
pub struct Picture {
    pub(crate) height: f64,
    marks: Vec<Mark>,
}

#[derive(Debug)]
enum Mark {
    /// Loops, filled by the non-zero rule.
    Fill(Vec<Vec<Point>>, Rgb),
    Stroke(Vec<Vec<Point>>, Pen),
    Text(Text),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pen {
    pub colour: Rgb,
    pub width: f64,
    pub dash: Dash,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dash {
    #[default]
    Solid,
    Medium,
    Short,
    Long,
    Mixed,
    Dotted,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Area {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Pen {
    pub fn solid(colour: Rgb, width: f64) -> Self {
        Self { colour, width, dash: Dash::Solid }
    }
}

impl Dash {
    /// Lengths drawn and skipped in turn.
    fn pattern(self) -> &'static [f64] {
        match self {
            Self::Solid => &[],
            Self::Medium => &[7.0, 5.0],
            Self::Short => &[3.0, 4.0],
            Self::Long => &[14.0, 6.0],
            Self::Mixed => &[12.0, 5.0, 2.0, 5.0],
            Self::Dotted => &[0.5, 3.5],
        }
    }
}

impl Area {
    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub fn centre(&self) -> Point {
        [(self.left + self.right) / 2.0, (self.top + self.bottom) / 2.0]
    }

    pub fn grown(&self, margin: f64) -> Self {
        Self {
            left: self.left - margin,
            top: self.top - margin,
            right: self.right + margin,
            bottom: self.bottom + margin,
        }
    }

    /// The corners, with the first one again at the end.
    pub fn outline(&self) -> Vec<Point> {
        let Self { left, top, right, bottom } = *self;
        vec![[left, top], [right, top], [right, bottom], [left, bottom], [left, top]]
    }
}

/// A closed regular polygon. Its first corner is `turn` turns clockwise from the east.
pub(crate) fn regular_polygon([x, y]: Point, radius: f64, corners: usize, turn: f64) -> Vec<Point> {
    let angles = (0..=corners).map(|rank| (turn + rank as f64 / corners as f64) * std::f64::consts::TAU);
    angles.map(|angle| [x + radius * angle.cos(), y + radius * angle.sin()]).collect()
}

impl Picture {
    /// A page with its title at the top, and a note in its bottom right corner.
    pub(crate) fn new(height: f64, title: &str, note: &str) -> Self {
        let mut picture = Self { height, marks: Vec::new() };
        picture.write(Text::new(title, [WIDTH / 2.0, 24.0], TITLE_SIZE).centred().within(WIDTH - 30.0));
        picture.write(Text::new(note, [WIDTH - 8.0, height - 10.0], 10.0).ending().coloured(Rgb::GREY));
        picture
    }

    /// Where the page is free, under a title.
    pub(crate) fn top(title: &str) -> f64 {
        if title.trim().is_empty() { 20.0 } else { 50.0 }
    }

    /// How many points the marks have: a measure of the size of the SVG file.
    pub fn point_count(&self) -> usize {
        let count = |mark: &Mark| match mark {
            Mark::Fill(lines, _) | Mark::Stroke(lines, _) => lines.iter().map(Vec::len).sum(),
            Mark::Text(_) => 1,
        };
        self.marks.iter().map(count).sum()
    }

    pub(crate) fn fill(&mut self, outline: Vec<Point>, colour: Rgb) {
        self.marks.push(Mark::Fill(vec![outline], colour));
    }

    /// Fills polygons of one colour as one shape, without the sides that they share.
    pub(crate) fn fill_together(&mut self, polygons: &[Vec<Point>], colour: Rgb) {
        self.marks.push(Mark::Fill(merged_outline(polygons), colour));
    }

    pub(crate) fn stroke(&mut self, line: Vec<Point>, pen: Pen) {
        match self.marks.last_mut() {
            Some(Mark::Stroke(lines, last_pen)) if *last_pen == pen => match lines.last_mut() {
                Some(last) if last.last() == line.first() => last.extend(line.into_iter().skip(1)),
                _ => lines.push(line),
            },
            _ => self.marks.push(Mark::Stroke(vec![line], pen)),
        }
    }

    pub(crate) fn write(&mut self, text: Text) {
        if !text.is_blank() {
            self.marks.push(Mark::Text(text));
        }
    }
}

/// Turns all polygons the same way, cancels opposite sides, and chains the others into loops.
fn merged_outline(polygons: &[Vec<Point>]) -> Vec<Vec<Point>> {
    const GRID: f64 = 64.0;
    let mut leaving: FxHashMap<[i32; 2], Vec<[i32; 2]>> = FxHashMap::default();
    let mut starts = Vec::new();
    for polygon in polygons {
        let mut corners: Vec<_> = polygon.iter().map(|point| point.map(|x| (x * GRID).round() as i32)).collect();
        if sides(polygon).map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>() < 0.0 {
            corners.reverse();
        }
        for (&from, &to) in sides(&corners).filter(|(from, to)| from != to) {
            let opposite =
                leaving.get_mut(&to).and_then(|ends| Some((ends.iter().position(|&end| end == from)?, ends)));
            if let Some((rank, ends)) = opposite {
                ends.swap_remove(rank);
            } else {
                leaving.entry(from).or_default().push(to);
                starts.push(from);
            }
        }
    }
    let loop_from = |mut corner: [i32; 2]| {
        let steps = std::iter::from_fn(|| {
            corner = leaving.get_mut(&corner)?.pop()?;
            Some(corner.map(|x| f64::from(x) / GRID))
        });
        steps.collect::<Vec<_>>()
    };
    starts.into_iter().map(loop_from).filter(|corners| corners.len() > 2).collect()
}

#[cfg(test)]
impl Picture {
    pub(crate) fn stroked_length(&self, keeps: impl Fn(&Pen) -> bool) -> f64 {
        let lines = self.marks.iter().flat_map(|mark| match mark {
            Mark::Stroke(lines, pen) if keeps(pen) => &lines[..],
            _ => &[],
        });
        lines
            .flat_map(|line| line.windows(2))
            .map(|ends| (ends[1][0] - ends[0][0]).hypot(ends[1][1] - ends[0][1]))
            .sum()
    }
}

#[cfg(test)]
mod tests {
    use super::merged_outline;

    #[test]
    fn two_triangles_merge_into_a_square_whichever_way_they_turn() {
        let loops = merged_outline(&[vec![[0., 0.], [1., 0.], [1., 1.]], vec![[0., 0.], [0., 1.], [1., 1.]]]);
        assert_eq!(loops, [[[1., 0.], [1., 1.], [0., 1.], [0., 0.]]]);
    }
}
