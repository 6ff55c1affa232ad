//! Paints placed facets: faces from back to front, then the lines that show.

use gibi_mesh::Vec3;
use gibi_mesh::vector::dot;
use rustc_hash::FxHashMap;

use super::depth::DepthMap;
use super::facets::{Facets, Paint, Role, Segment};
use super::isovalues::Bands;
use super::{Faces, IsovalueStyle, Scene};
use crate::clip::Vertex;
use crate::palette::Rgb;
use crate::picture::{Area, Pen, Picture, Point, regular_polygon};

/// Edges that are shorter than this on average are left out, since they would blot out the faces.
const SHORTEST_EDGES: f64 = 2.5;
const SHADES: f64 = 40.0;

pub struct Painter<'a> {
    pub scene: &'a Scene,
    pub window: Area,
    pub bands: Option<&'a Bands>,
    /// The direction of the light, if faces are shaded.
    pub light: Option<Vec3>,
}

/// Items by key, with the keys in order of first appearance.
fn grouped<K: Copy + Eq + std::hash::Hash, T>(items: Vec<(K, T)>) -> Vec<(K, Vec<T>)> {
    let (mut ranks, mut groups) = (FxHashMap::default(), Vec::new());
    for (key, item) in items {
        let rank = *ranks.entry(key).or_insert(groups.len());
        if rank == groups.len() {
            groups.push((key, Vec::new()));
        }
        groups[rank].1.push(item);
    }
    groups
}

impl Painter<'_> {
    pub fn paint(&self, picture: &mut Picture, facets: &Facets, depth: &mut DepthMap, in_space: bool) {
        let has_bands = self.bands.is_some() && self.scene.isovalues.style != IsovalueStyle::Lines;
        if has_bands || self.scene.faces != Faces::Bare {
            let layers = if in_space { depth.layers(&facets.triangles) } else { vec![Some(0); facets.triangles.len()] };
            self.paint_faces(picture, facets, &layers, has_bands);
        }
        self.paint_lines(picture, facets, depth);
        let is_shown =
            |vertex: &Vertex| self.window.holds(vertex.point()) && (!self.scene.hides() || depth.shows(vertex.at));
        let radius = if facets.dots.len() > 500 { 1.8 } else { 3.0 };
        for (vertex, paint) in facets.dots.iter().filter(|dot| is_shown(&dot.0)) {
            let colour = match *paint {
                Paint::Plain(colour) => Rgb::line(colour),
                Paint::Values => self.bands.map_or(Rgb::INK, |bands| bands.colour(bands.band(vertex.value))),
            };
            picture.fill(regular_polygon(vertex.point(), radius, 10, 0.0), colour);
        }
    }

    fn paint_faces(&self, picture: &mut Picture, facets: &Facets, layers: &[Option<usize>], has_bands: bool) {
        let mut pieces = Vec::new();
        for (triangle, layer) in facets.triangles.iter().zip(layers) {
            let Some(layer) = *layer else { continue };
            let shadow =
                self.light.map_or(0.0, |light| ((1.0 - dot(light, triangle.normal).abs()) * SHADES).round() / SHADES);
            let mut add = |corners: Vec<Vertex>, colour: Rgb| {
                pieces.push(((layer, colour), corners.iter().map(Vertex::point).collect::<Vec<Point>>()));
            };
            let corners = self.window.polygon_part(triangle.corners.into());
            match (triangle.paint, self.bands) {
                _ if corners.is_empty() => {}
                // Light shading leaves the colours close to those of the bar.
                (Paint::Values, Some(bands)) if has_bands => {
                    bands
                        .split_polygon(corners, |part, band| add(part, bands.colour(band).dimmed(1.0 - 0.25 * shadow)));
                }
                (Paint::Plain(colour), _) if self.scene.faces != Faces::Bare => {
                    add(corners, Rgb::face(colour).dimmed(1.0 - 0.5 * shadow))
                }
                _ => add(corners, Rgb::WHITE),
            }
        }
        let mut groups = grouped(pieces);
        groups.sort_by_key(|((layer, _), _)| *layer);
        groups.iter().for_each(|((_, colour), polygons)| picture.fill_together(polygons, *colour));
    }

    fn paint_lines(&self, picture: &mut Picture, facets: &Facets, depth: &DepthMap) {
        let edge_width = self.edge_width(facets);
        let mut strokes = Vec::new();
        let mut add = |ends: [Vertex; 2], role: Role, colour: Rgb, width: f64| {
            let Some(ends) = self.window.segment_part(ends) else { return };
            depth.split(ends, |part, shows| {
                if shows || !self.scene.hides() {
                    let colour = if shows { colour } else { colour.mixed(Rgb::WHITE, 0.8) };
                    strokes.push(((shows, role, colour, width.to_bits()), part.map(|end| end.point())));
                }
            });
        };
        let style = self.scene.isovalues.style;
        if let Some(bands) = self.bands.filter(|_| style != IsovalueStyle::Bands) {
            let valued = facets.triangles.iter().filter(|triangle| triangle.paint == Paint::Values);
            for (ends, band) in valued.flat_map(|triangle| bands.lines(&triangle.corners)) {
                let (colour, width) =
                    if style == IsovalueStyle::Lines { (bands.colour(band), 1.5) } else { (Rgb::INK, 0.6) };
                add(ends, Role::Crease, colour, width);
            }
        }
        for &Segment { ends, role, paint } in &facets.segments {
            match (paint, self.bands) {
                (Paint::Values, Some(bands)) => {
                    bands.split_segment(ends, |part, band| add(part, role, bands.colour(band), 3.5))
                }
                (Paint::Plain(colour), _) if role != Role::Edge => {
                    add(ends, role, self.ink(colour, role), 1.0 + 0.4 * f64::from(role == Role::Line))
                }
                (Paint::Plain(colour), _) => {
                    edge_width.into_iter().for_each(|width| add(ends, role, self.ink(colour, role), width))
                }
                (Paint::Values, None) => {}
            }
        }
        let mut groups = grouped(strokes);
        groups.sort_by_key(|&((shows, role, ..), _)| (shows, role));
        for ((_, _, colour, width), lines) in groups {
            let pen = Pen::solid(colour, f64::from_bits(width) * self.scene.thickness);
            lines.into_iter().for_each(|line| picture.stroke(line.into(), pen));
        }
    }

    fn ink(&self, colour: gibi_mesh::Colour, role: Role) -> Rgb {
        match self.scene.faces {
            _ if role == Role::Line => Rgb::line(colour),
            Faces::Bare => Rgb::line(colour),
            Faces::WhiteEdges => Rgb::WHITE,
            Faces::Filled | Faces::NoEdges => Rgb::line(colour).dimmed(0.5),
        }
    }

    /// Finer meshes get finer lines.
    fn edge_width(&self, facets: &Facets) -> Option<f64> {
        let length = |segment: &Segment| gibi_mesh::vector::distance(segment.ends[0].at, segment.ends[1].at);
        let total: f64 = facets.segments.iter().map(length).sum();
        let mean = total / facets.edge_count.max(1) as f64;
        let is_painted = self.bands.is_some() || self.scene.faces != Faces::Bare;
        let width = (mean / 30.0).clamp(0.2, if self.bands.is_some() { 0.4 } else { 0.7 });
        (mean > SHORTEST_EDGES || !is_painted).then_some(width)
    }
}
