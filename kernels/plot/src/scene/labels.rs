//! Text on a scene: names, numbers, annotations and the legend.

use gibi_mesh::Vec3;
use rustc_hash::FxHashSet;

use super::camera::Camera;
use super::quiver::draw_arrow;
use crate::palette::Rgb;
use crate::picture::{Area, Pen, Picture, Point, Text, WIDTH, regular_polygon};
use crate::{ArrowStyle, Bearing};

const TILE: f64 = 3.0;
const LEGEND_SIZE: f64 = 12.0;
pub const LEGEND_PITCH: f64 = 20.0;

/// Writes labels so that none covers another.
#[derive(Default)]
pub struct Labeller {
    taken: FxHashSet<[i32; 2]>,
}

impl Labeller {
    fn claim(&mut self, area: Area) -> bool {
        let tile = |place: f64| (place / TILE) as i32;
        let tiles = (tile(area.left)..=tile(area.right))
            .flat_map(|x| (tile(area.top)..=tile(area.bottom)).map(move |y| [x, y]));
        let is_free = area.left >= 0.0 && area.right <= WIDTH && tiles.clone().all(|tile| !self.taken.contains(&tile));
        self.taken.extend(tiles.filter(|_| is_free));
        is_free
    }

    /// Writes beside a point, on the first side that is free.
    pub fn beside(&mut self, picture: &mut Picture, text: Text, reach: usize) {
        let [x, y] = text.at;
        let rows = (0..reach).flat_map(|row| [-1.0, 1.0].map(|side| side * (0.7 + 1.3 * row as f64) * text.size));
        let places = rows.flat_map(|rise| [([x + 3.0, y + rise], 0.0), ([x - 3.0, y + rise], 1.0)]);
        let mut candidates = places.map(|(at, anchor)| Text { at, anchor, ..text.clone() });
        if let Some(placed) = candidates.find(|candidate| self.claim(candidate.area())) {
            picture.write(placed);
        }
    }

    pub fn centred(&mut self, picture: &mut Picture, text: Text) {
        let text = text.centred();
        if self.claim(text.area()) {
            picture.write(text);
        }
    }

    /// An annotation: text on a white ground, on the side that the deck chose.
    pub fn call_out(&mut self, picture: &mut Picture, text: Text, bearing: Bearing, distance: f64, leader: bool) {
        let (point, [east, north]) = (text.at, bearing.steps());
        let reach = distance / east.hypot(north).max(1.0);
        let end = [
            (point[0] + reach * east).clamp(0.0, WIDTH),
            (point[1] - reach * north).clamp(12.0, picture.height - 12.0),
        ];
        if leader {
            picture.stroke(vec![point, end], Pen::solid(text.colour, 1.0));
            picture.fill(regular_polygon(point, 2.5, 10, 0.0), text.colour);
        }
        let mut text = Text { at: [end[0] + 3.0 * east, end[1] - 8.0 * north], anchor: (1.0 - east) / 2.0, ..text };
        text.at[0] += (4.0 - text.area().left).max(0.0) - (text.area().right - WIDTH + 4.0).max(0.0);
        picture.fill(text.area().grown(2.0).outline(), Rgb::WHITE);
        self.claim(text.area());
        picture.write(text);
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Swatch {
    Square,
    Arrow(ArrowStyle),
}

/// Entries that flow in rows under the scene.
#[derive(Default)]
pub struct Legend {
    entries: Vec<(Swatch, Rgb, String)>,
}

impl Legend {
    pub fn add(&mut self, swatch: Swatch, colour: Rgb, text: String) {
        const MOST_ENTRIES: usize = 40;
        let entry = (swatch, colour, text);
        if self.entries.len() < MOST_ENTRIES && !self.entries.contains(&entry) {
            self.entries.push(entry);
        }
    }

    /// The text of each entry, with the first row at the height `top`.
    fn texts(&self, top: f64) -> Vec<Text> {
        const LEFT: f64 = 52.0;
        let mut at = [LEFT, top];
        let text = |(.., text): &(Swatch, Rgb, String)| {
            let mut text = Text::new(text, at, LEGEND_SIZE).within(WIDTH - 2.0 * LEFT);
            if text.area().right > WIDTH - 20.0 {
                text.at = [LEFT, at[1] + LEGEND_PITCH];
            }
            at = [text.area().right + LEFT, text.at[1]];
            text
        };
        self.entries.iter().map(text).collect()
    }

    pub fn height(&self) -> f64 {
        self.texts(LEGEND_PITCH).last().map_or(0.0, |text| text.at[1])
    }

    pub fn draw(&self, picture: &mut Picture, top: f64) {
        for (&(swatch, colour, _), text) in self.entries.iter().zip(self.texts(top)) {
            let [x, y] = text.at;
            match swatch {
                Swatch::Square => picture.fill(regular_polygon([x - 14.0, y], 8.0, 4, 0.125), colour),
                Swatch::Arrow(style) => draw_arrow(picture, [[x - 30.0, y], [x - 8.0, y]], style, colour),
            }
            picture.write(text);
        }
    }
}

/// The three axes, as the camera sees them.
pub fn draw_triad(picture: &mut Picture, camera: &Camera, [x, y]: Point) {
    let axes: [(Vec3, _, _); 3] =
        [([1., 0., 0.], "x", 0xc0392b), ([0., 1., 0.], "y", 0x1e8449), ([0., 0., 1.], "z", 0x1f5fa8)];
    for (axis, name, colour) in axes {
        let [right, down, _] = camera.turned(axis);
        let length = right.hypot(down);
        if length > 0.15 {
            let along = |reach: f64| [x + reach * right, y + reach * down];
            draw_arrow(picture, [[x, y], along(26.0)], ArrowStyle::Arrow, Rgb(colour));
            picture.write(Text::new(name, along(26.0 + 7.0 / length), 11.0).centred().coloured(Rgb(colour)));
        }
    }
}
