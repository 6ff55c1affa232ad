//! Curves in a frame, with axes and a legend.

mod axis;
mod series;

pub use axis::Axis;
use axis::Scale;
use gibi_mesh::Colour;
pub use series::{Marker, MarkerShape, Series};

use crate::palette::Rgb;
use crate::picture::{Area, Dash, Pen, Picture, Point, Text, WIDTH};
use crate::ticks;

const HEIGHT: f64 = 540.0;
const LABEL_SIZE: f64 = 13.0;
const SAMPLE_WIDTH: f64 = 34.0;
const WIDEST_LEGEND: f64 = 260.0;

#[derive(Debug, thiserror::Error)]
pub enum ChartError {
    #[error("the bounds of a logarithmic axis must be positive")]
    LogarithmOfBound,
    #[error("the two bounds of an axis must differ")]
    EqualBounds,
    #[error("the step between ticks is too small for the range of its axis")]
    TooManyTicks,
}

#[derive(Default)]
pub struct Chart {
    pub title: String,
    /// Small print in a corner.
    pub note: String,
    pub series: Vec<Series>,
    pub axes: [Axis; 2],
    pub grid: Option<Grid>,
    pub legend: Option<LegendPlace>,
    /// One unit is as long on both axes.
    pub equal_scales: bool,
    /// The lines x = 0 and y = 0 are drawn.
    pub zero_lines: bool,
    /// The lowest and highest ordinates are written out.
    pub extrema: bool,
    /// 1 is the usual width of the curves.
    pub thickness: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Grid {
    pub dash: Dash,
    pub pale: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LegendPlace {
    Outside,
    /// Inside the frame, from 0 at the left and at the bottom to 1.
    Inside([f64; 2]),
    /// With its top left corner at these coordinates.
    At([f64; 2]),
}

struct Frame {
    area: Area,
    scales: [Scale; 2],
}

impl Frame {
    fn point(&self, [x, y]: [f64; 2]) -> Point {
        let Self { area, scales } = self;
        [area.left + area.width() * scales[0].share(x), area.bottom - area.height() * scales[1].share(y)]
    }

    /// The line across the frame at a place on one axis.
    fn line_at(&self, axis: usize, place: f64) -> [Point; 2] {
        let other = &self.scales[1 - axis];
        [other.low, other.high].map(|end| self.point(if axis == 0 { [place, end] } else { [end, place] }))
    }
}

impl Chart {
    /// How many points a logarithmic axis cannot show.
    pub fn lost_points(&self) -> usize {
        self.series.iter().flat_map(|series| &series.points).filter(|&&point| self.place(point).is_none()).count()
    }

    /// Draws the curves whose ranks pass `is_shown`, on axes that fit them all.
    pub fn draw(&self, is_shown: impl Fn(usize) -> bool) -> Result<Picture, ChartError> {
        let shown: Vec<_> = (0..self.series.len()).filter(|&rank| is_shown(rank)).collect();
        let entries: Vec<_> = shown.iter().copied().filter(|&rank| self.series[rank].legend.is_some()).collect();
        let widest = entries.iter().map(|&rank| self.legend_text(rank, [0.0; 2], LABEL_SIZE).width()).reduce(f64::max);
        let legend = self.legend.zip(widest.map(|widest| widest + SAMPLE_WIDTH + 24.0));
        let frame =
            self.frame(legend.filter(|legend| legend.0 == LegendPlace::Outside).map_or(0.0, |legend| legend.1))?;
        let mut picture = Picture::new(HEIGHT, &self.title, &self.note);
        self.draw_grid(&mut picture, &frame);
        self.draw_axes(&mut picture, &frame);
        let floor = frame.point([0.0, frame.scales[1].origin()])[1];
        for &rank in &shown {
            let series = &self.series[rank];
            let points: Vec<_> = series.points.iter().map(|&point| Some(frame.point(self.place(point)?))).collect();
            series.draw(&mut picture, &frame.area, &points, floor, self.pen(rank));
        }
        if let Some((place, width)) = legend {
            self.draw_legend(&mut picture, &frame, &entries, place, width);
        }
        let ordinates = || shown.iter().flat_map(|&rank| &self.series[rank].points).map(|point| point[1]);
        if let Some((low, high)) =
            ordinates().reduce(f64::min).zip(ordinates().reduce(f64::max)).filter(|_| self.extrema)
        {
            let text = format!("min {}    max {}", ticks::short(low), ticks::short(high));
            picture.write(Text::new(&text, [frame.area.right, frame.area.top - 11.0], 11.0).ending());
        }
        Ok(picture)
    }

    fn place(&self, [x, y]: [f64; 2]) -> Option<[f64; 2]> {
        Some([self.axes[0].place(x)?, self.axes[1].place(y)?])
    }

    fn pen(&self, rank: usize) -> Pen {
        let colour = self.series[rank].colour;
        let are_all_plain = self.series.iter().all(|series| series.colour == Colour::default());
        Pen::solid(if are_all_plain { Rgb::series(rank) } else { Rgb::line(colour) }, 1.0 + 0.7 * self.thickness)
    }

    fn frame(&self, legend_width: f64) -> Result<Frame, ChartError> {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let x = self.axes[0].scale(points().map(|point| point[0]))?;
        let is_inside =
            |point: &&[f64; 2]| self.axes[0].place(point[0]).is_some_and(|at| (x.low..=x.high).contains(&at));
        let are_all_inside = self.axes[0].bounds.is_none() || points().filter(is_inside).count() < 2;
        let ordinates = points().filter(|point| are_all_inside || is_inside(point)).map(|point| point[1]);
        let y = self.axes[1].scale(ordinates.chain(self.series.iter().any(|series| series.filled).then_some(0.0)))?;
        let widest = y.ticks.iter().map(|tick| Text::new(&tick.1, [0.0; 2], LABEL_SIZE).width()).fold(0.0, f64::max);
        let (left, right) = (48.0 + widest.min(200.0), WIDTH - 28.0 - legend_width);
        let mut area = Area { left, top: Picture::top(&self.title) + 10.0, right, bottom: HEIGHT - 62.0 };
        if self.equal_scales {
            let aspect = ((x.high - x.low) / (y.high - y.low)).clamp(1e-3, 1e3);
            let height = area.height().min(area.width() / aspect);
            let ([middle_x, middle_y], [half_x, half_y]) = (area.centre(), [height * aspect / 2.0, height / 2.0]);
            area = Area {
                left: middle_x - half_x,
                top: middle_y - half_y,
                right: middle_x + half_x,
                bottom: middle_y + half_y,
            };
        }
        Ok(Frame { area, scales: [x, y] })
    }

    fn draw_grid(&self, picture: &mut Picture, frame: &Frame) {
        for (axis, scale) in frame.scales.iter().enumerate() {
            if let Some(Grid { dash, pale }) = self.grid {
                let colour = if pale { Rgb::FAINT } else { Rgb::FAINT.dimmed(0.8) };
                let major = scale.ticks.iter().map(|tick| (tick.0, 0.9));
                for (place, width) in scale.minor_ticks.iter().map(|&place| (place, 0.4)).chain(major) {
                    picture.stroke(frame.line_at(axis, place).into(), Pen { colour, width, dash });
                }
            }
            if self.zero_lines && (scale.low..scale.high).contains(&scale.origin()) {
                picture.stroke(frame.line_at(axis, scale.origin()).into(), Pen::solid(Rgb::GREY, 1.0));
            }
        }
    }

    fn draw_axes(&self, picture: &mut Picture, frame: &Frame) {
        let (area, pen) = (frame.area, Pen::solid(Rgb::INK, 1.0));
        picture.stroke(area.outline(), pen);
        let mut leftmost = area.left;
        for (axis, scale) in frame.scales.iter().enumerate() {
            let outside = |place: f64, distance: f64| {
                let [x, y] = frame.line_at(axis, place)[0];
                if axis == 0 { [x, y + distance] } else { [x - distance, y] }
            };
            let major = scale.ticks.iter().map(|tick| (tick.0, 5.0));
            for (place, length) in scale.minor_ticks.iter().map(|&place| (place, 2.5)).chain(major) {
                picture.stroke(vec![outside(place, 0.0), outside(place, length)], pen);
            }
            let mut last: Option<Area> = None;
            for (place, label) in &scale.ticks {
                let text = Text::new(label, outside(*place, [17.0, 9.0][axis]), LABEL_SIZE);
                let text = if axis == 0 { text.centred() } else { text.ending() };
                let room = text.area();
                if last.is_none_or(|last| room.left > last.right + 6.0 || room.bottom < last.top) {
                    (last, leftmost) = (Some(room), leftmost.min(room.left));
                    picture.write(text);
                }
            }
        }
        let [middle_x, middle_y] = area.centre();
        let (below, beside) = (area.bottom + 42.0, leftmost - 18.0);
        let places = [[[middle_x, below], [area.right, below]], [[beside, middle_y], [beside, area.top]]];
        for (rank, axis) in self.axes.iter().enumerate() {
            let factor = frame.scales[rank].factor.as_ref().map_or(String::new(), |factor| format!("  ({factor})"));
            let text =
                Text::new(&format!("{}{factor}", axis.title), places[rank][usize::from(axis.title_at_end)], 14.0);
            let text = if axis.title_at_end { text.ending() } else { text.centred() };
            picture.write(Text { upright: rank == 1, ..text.within([650.0, 430.0][rank]) });
        }
    }

    fn legend_text(&self, rank: usize, at: Point, size: f64) -> Text {
        Text::new(self.series[rank].legend.as_deref().unwrap_or_default(), at, size).within(WIDEST_LEGEND)
    }

    fn draw_legend(&self, picture: &mut Picture, frame: &Frame, entries: &[usize], place: LegendPlace, width: f64) {
        let area = frame.area;
        let pitch = (400.0 / entries.len() as f64).min(21.0);
        let height = pitch * entries.len() as f64 + 8.0;
        let inner = area.grown(-10.0);
        let [left, top] = match place {
            LegendPlace::Outside => [area.right + 16.0, area.top],
            LegendPlace::Inside([x, y]) => {
                [inner.left + x * (inner.width() - width), inner.top + (1.0 - y) * (inner.height() - height)]
            }
            LegendPlace::At(point) => {
                let [x, y] = self.place(point).map_or([inner.left, inner.top], |place| frame.point(place));
                [x.clamp(0.0, WIDTH - width), y.clamp(0.0, HEIGHT - height)]
            }
        };
        let outline = Area { left, top, right: left + width, bottom: top + height }.outline();
        picture.fill(outline.clone(), Rgb::WHITE);
        picture.stroke(outline, Pen::solid(Rgb::FAINT, 1.0));
        for (row, &rank) in entries.iter().enumerate() {
            let y = top + 4.0 + pitch * (row as f64 + 0.5);
            let sample = Area { left: left + 8.0, top: y - 5.0, right: left + 8.0 + SAMPLE_WIDTH, bottom: y + 5.0 };
            self.series[rank].draw_sample(picture, &sample, self.pen(rank));
            picture.write(self.legend_text(rank, [sample.right + 8.0, y], LABEL_SIZE.min(0.8 * pitch)));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chart(points: &[[f64; 2]]) -> Chart {
        Chart { series: vec![Series { points: points.into(), ..Series::default() }], ..Chart::default() }
    }

    #[test]
    fn a_curve_is_cut_at_the_bounds() {
        let mut chart = chart(&[[-5.0, 1.0], [20.0, 1.0]]);
        chart.axes[0].bounds = Some([0.0, 1.0]);
        let length = chart.draw(|_| true).unwrap().stroked_length(|pen| pen.colour == Rgb::series(0));
        assert!((length - chart.frame(0.0).unwrap().area.width()).abs() < 0.1);
    }

    #[test]
    fn logarithmic_axes_span_whole_decades_and_count_what_they_lose() {
        let mut chart = chart(&[[0.0, 1.0], [0.02, 1.0], [300.0, 2.0]]);
        chart.axes[0].logarithmic = true;
        let scale = &chart.frame(0.0).unwrap().scales[0];
        assert_eq!((scale.low, scale.high, scale.ticks.len(), chart.lost_points()), (-2.0, 3.0, 6, 1));
    }

    #[test]
    fn extreme_and_flat_data_give_a_finite_picture() {
        let values = [0.0, 1e-300, 1.0, 1.0 + 1e-15, -1e300, 1e300];
        for (a, b) in values.iter().flat_map(|&a| values.map(|b| (a, b))) {
            for logarithmic in [false, true] {
                let mut chart = chart(&[[a, b], [b, a]]);
                chart.axes[1].logarithmic = logarithmic;
                let length = chart.draw(|_| true).unwrap().stroked_length(|_| true);
                assert!(length > 0.0 && length < 1e4, "{a} {b}");
            }
        }
    }
}
