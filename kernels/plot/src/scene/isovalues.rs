//! The levels of a field, the bands between them and their colour bar.

use crate::clip::{Vertex, crossing, polygon_part, segment_part, sides};
use crate::palette::Rgb;
use crate::picture::{Area, Pen, Picture, Text};
use crate::ticks;

pub const MAX_LEVELS: usize = 1000;

#[derive(Clone, Debug, Default)]
pub struct Isovalues {
    pub levels: Levels,
    pub style: IsovalueStyle,
    /// The heading of the colour bar, in place of the name of the component.
    pub heading: Option<String>,
    pub without_bar: bool,
}

#[derive(Clone, Debug, Default)]
pub enum Levels {
    /// A dozen or so round numbers.
    #[default]
    Round,
    /// So many, evenly spaced between the extreme values.
    Count(usize),
    Given(Vec<f64>),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum IsovalueStyle {
    #[default]
    Bands,
    Lines,
    Both,
}

/// Band 0 lies below the first level, and the last band above the last.
pub struct Bands {
    levels: Vec<f64>,
    range: [f64; 2],
    /// Values that miss a level by rounding only count as above it, so that an even region is not speckled.
    slack: f64,
}

impl Bands {
    pub fn new(levels: &Levels, values: impl Iterator<Item = f64>) -> Option<Self> {
        let range @ [low, high] = values.map(|value| [value; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])?;
        let slack = 1e-9 * low.abs().max(high.abs());
        let mut levels = match levels {
            Levels::Given(levels) => levels.clone(),
            _ if high - low <= 10.0 * slack + 1e-290 => Vec::new(),
            &Levels::Count(count) => {
                (1..=count).map(|rank| low + (high - low) * rank as f64 / (count + 1) as f64).collect()
            }
            Levels::Round => {
                let step = ticks::round_step(high - low, 22.0);
                ticks::multiples(low + 0.02 * step, high - 0.02 * step, step)
            }
        };
        levels.sort_by(f64::total_cmp);
        levels.dedup();
        Some(Self { levels, range, slack })
    }

    pub fn band(&self, value: f64) -> usize {
        self.levels.partition_point(|&level| value - (level - self.slack) >= 0.0)
    }

    pub fn colour(&self, band: usize) -> Rgb {
        Rgb::on_scale(band, self.levels.len() + 1)
    }

    fn excess(&self, level: usize) -> impl Fn(&Vertex) -> f64 {
        let threshold = self.levels[level] - self.slack;
        move |vertex| vertex.value - threshold
    }

    fn reach(&self, vertices: &[Vertex]) -> (usize, usize) {
        vertices
            .iter()
            .map(|v| self.band(v.value))
            .fold((usize::MAX, 0), |(low, high), band| (low.min(band), high.max(band)))
    }

    /// The part of a convex polygon in each band.
    pub fn split_polygon(&self, mut rest: Vec<Vertex>, mut visit: impl FnMut(Vec<Vertex>, usize)) {
        let (lowest, highest) = self.reach(&rest);
        for band in lowest..highest {
            let excess = self.excess(band);
            visit(polygon_part(rest.clone(), |vertex| -excess(vertex)), band);
            rest = polygon_part(rest, excess);
        }
        visit(rest, highest);
    }

    pub fn split_segment(&self, mut rest: [Vertex; 2], mut visit: impl FnMut([Vertex; 2], usize)) {
        let (lowest, highest) = self.reach(&rest);
        for band in lowest..highest {
            let excess = self.excess(band);
            segment_part(rest, |vertex| -excess(vertex)).into_iter().for_each(|part| visit(part, band));
            rest = segment_part(rest, excess).unwrap_or(rest);
        }
        visit(rest, highest);
    }

    /// The isolines in a triangle, each with the band above it.
    pub fn lines(&self, corners: &[Vertex; 3]) -> impl Iterator<Item = ([Vertex; 2], usize)> {
        let (lowest, highest) = self.reach(corners);
        (lowest..highest).filter_map(|level| {
            let mut ends = sides(corners).filter_map(|(a, b)| crossing(a, b, self.excess(level)));
            Some(([ends.next()?, ends.next()?], level + 1))
        })
    }

    /// Draws the heading, the extreme values and the bar, one under the other.
    pub fn draw_bar(&self, picture: &mut Picture, room: Area, heading: &str, style: IsovalueStyle) {
        let (labels, factor) = ticks::labels(&self.levels);
        let heading = format!("{heading}  {}", factor.map_or(String::new(), |factor| format!("({factor})")));
        picture.write(Text::new(&heading, [room.left, room.top + 6.0], 13.0).within(room.width()));
        let bar = Area { top: room.top + 42.0, right: room.left + 20.0, bottom: room.bottom - 20.0, ..room };
        for (name, value, y) in [("min", self.range[0], bar.bottom + 13.0), ("max", self.range[1], bar.top - 13.0)] {
            picture
                .write(Text::new(&format!("{name} {}", ticks::short(value)), [room.left, y], 11.0).coloured(Rgb::GREY));
        }
        let pitch = bar.height() / (self.levels.len() + 1) as f64;
        let floor = |band: usize| bar.bottom - pitch * band as f64;
        for band in 0..=self.levels.len() {
            if style != IsovalueStyle::Lines {
                picture.fill(Area { top: floor(band + 1), bottom: floor(band), ..bar }.outline(), self.colour(band));
            } else if band > 0 {
                picture.stroke(
                    vec![[bar.left, floor(band)], [bar.right, floor(band)]],
                    Pen::solid(self.colour(band), 2.5),
                );
            }
        }
        let pen = Pen::solid(Rgb::INK, 0.7);
        picture.stroke(bar.outline(), pen);
        for (rank, label) in labels.iter().enumerate().step_by((15.0 / pitch).ceil() as usize) {
            let y = floor(rank + 1);
            picture.stroke(vec![[bar.right, y], [bar.right + 4.0, y]], pen);
            picture.write(Text::new(label, [bar.right + 8.0, y], 12.0).within(room.width() - 28.0));
        }
    }
}
