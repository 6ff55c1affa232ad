//! One curve: its line, its markers and the area under it.

use gibi_mesh::Colour;

use crate::clip::Vertex;
use crate::palette::Rgb;
use crate::picture::{Area, Dash, Pen, Picture, Point, Text, regular_polygon};

const SPARSE_MARKERS: usize = 6;

#[derive(Clone, Debug, Default)]
pub struct Series {
    pub points: Vec<[f64; 2]>,
    pub colour: Colour,
    pub without_line: bool,
    pub dash: Dash,
    /// If given, one for each segment.
    pub dashes: Vec<Dash>,
    pub marker: Option<Marker>,
    /// Text at each marked point.
    pub label: String,
    /// Only a few evenly spaced points are marked.
    pub sparse: bool,
    /// The area between the curve and zero is painted.
    pub filled: bool,
    /// Text over the highest point.
    pub caption: String,
    /// Without one, the legend leaves the curve out.
    pub legend: Option<String>,
}

#[derive(Clone, Copy, Debug)]
pub struct Marker {
    pub shape: MarkerShape,
    /// 1 is the usual size.
    pub size: f64,
    pub solid: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum MarkerShape {
    /// So many strokes through the point, the first at this share of a turn.
    Strokes(usize, f64),
    /// So many corners, the first at this share of a turn, clockwise from the east.
    Polygon(usize, f64),
}

impl Marker {
    fn draw(&self, picture: &mut Picture, at: Point, colour: Rgb) {
        let (radius, pen) = (4.2 * self.size, Pen::solid(colour, 1.2));
        match self.shape {
            MarkerShape::Strokes(count, turn) => {
                let ends = regular_polygon(at, radius, 2 * count, turn);
                (0..count).for_each(|rank| picture.stroke(vec![ends[rank], ends[rank + count]], pen));
            }
            MarkerShape::Polygon(corners, turn) => {
                let outline =
                    regular_polygon(at, if corners > 4 { 0.85 * radius } else { 1.1 * radius }, corners, turn);
                if self.solid {
                    picture.fill(outline.clone(), colour);
                }
                picture.stroke(outline, pen);
            }
        }
    }
}

impl Series {
    /// `points` are places in the picture; a point that has none breaks the line. `floor` is the height of zero.
    pub(super) fn draw(&self, picture: &mut Picture, frame: &Area, points: &[Option<Point>], floor: f64, pen: Pen) {
        let placed: Vec<_> = points.iter().flatten().copied().collect();
        if let ([first, .., last], true) = (&placed[..], self.filled) {
            let corners = placed.iter().copied().chain([[last[0], floor], [first[0], floor]]).map(Vertex::flat);
            let outline = frame.polygon_part(corners.collect()).iter().map(Vertex::point).collect();
            picture.fill(outline, pen.colour.mixed(Rgb::WHITE, 0.6));
        }
        let room = frame.grown(0.01);
        for (rank, ends) in points.windows(2).enumerate().filter(|_| !self.without_line) {
            if let Some(ends) = ends[0].zip(ends[1]).and_then(|(a, b)| room.segment_part([a, b].map(Vertex::flat))) {
                let dash = self.dashes.get(rank).copied().unwrap_or(self.dash);
                picture.stroke(ends.map(|end| end.point()).into(), Pen { dash, ..pen });
            }
        }
        let shown: Vec<_> = placed.into_iter().filter(|&point| room.holds(point)).collect();
        let count = if self.sparse { shown.len().min(SPARSE_MARKERS) } else { shown.len() };
        // A lone point has no line to show it.
        let dot =
            (points.len() == 1).then_some(Marker { shape: MarkerShape::Polygon(12, 0.0), size: 0.8, solid: true });
        for rank in 0..count {
            self.mark(picture, shown[rank * (shown.len() - 1) / (count - 1).max(1)], self.marker.or(dot), pen.colour);
        }
        if let Some(top) = shown.iter().map(|point| point[1]).reduce(f64::min) {
            let middle = (shown[0][0] + shown[shown.len() - 1][0]) / 2.0;
            picture.write(Text::new(&self.caption, [middle, top - 10.0], 11.0).centred());
        }
    }

    fn mark(&self, picture: &mut Picture, [x, y]: Point, marker: Option<Marker>, colour: Rgb) {
        marker.inspect(|marker| marker.draw(picture, [x, y], colour));
        picture.write(Text::new(&self.label, [x + 5.0, y - 8.0], 10.0).coloured(colour));
    }

    /// A short piece of the curve for the legend.
    pub(super) fn draw_sample(&self, picture: &mut Picture, area: &Area, pen: Pen) {
        let [x, y] = area.centre();
        if self.filled {
            picture.fill(area.outline(), pen.colour.mixed(Rgb::WHITE, 0.6));
        }
        if !self.without_line {
            picture.stroke(vec![[area.left, y], [area.right, y]], Pen { dash: self.dash, ..pen });
        }
        self.mark(picture, [x, y], self.marker, pen.colour);
    }
}
