//! Lays a scene out on the page, and draws its parts in order.

use gibi_mesh::vector::{add_scaled, lerp, mean, norm, sub};
use gibi_mesh::{NodeId, Nodes, Vec3};
use rustc_hash::FxHashSet;

use super::camera::Camera;
use super::cut::Plane;
use super::depth::DepthMap;
use super::faces::Painter;
use super::facets::{Facets, Splitting};
use super::isovalues::Bands;
use super::labels::{LEGEND_PITCH, Labeller, Legend, Swatch, draw_triad};
use super::quiver::{Quiver, draw_arrow};
use super::{Body, CutKind, Faces, Scene};
use crate::bounds::Bounds;
use crate::clip::Vertex;
use crate::palette::Rgb;
use crate::picture::{Area, Picture, Text, WIDTH};
use crate::{Annotation, ArrowStyle, ticks};

const BAR_WIDTH: f64 = 125.0;
const TALLEST_WINDOW: f64 = 540.0;

/// Bodies that hide one another.
#[derive(Default)]
struct Layer {
    facets: Facets,
    quivers: Vec<Quiver>,
    is_overlay: bool,
}

pub struct Stage<'a> {
    scene: &'a Scene,
    nodes: &'a Nodes,
    camera: Camera,
    plane: Option<Plane>,
    bands: Option<Bands>,
    layers: Vec<Layer>,
}

impl<'a> Stage<'a> {
    pub fn new(scene: &'a Scene, nodes: &'a Nodes) -> Option<Self> {
        let places = || scene.bodies.iter().flat_map(|body| body.nodes().map(body.placer(nodes)));
        let bounds = Bounds::of(places());
        let centre = lerp(bounds.low, bounds.high, 0.5);
        let far = |direction: Vec3| add_scaled(centre, 1e3 * bounds.size(), direction);
        let eye = scene.eye.unwrap_or_else(|| far(Camera::default_direction(&bounds)));
        let cut = scene.cut.filter(|_| nodes.dimension() == 3);
        let plane = cut.map(|cut| cut.seen_from(eye, bounds.size(), places()));
        let splitting = Splitting { plane: plane.as_ref(), shrinking: scene.shrinking, sees_inside: !scene.hides() };
        let mut layers = vec![Layer::default()];
        for body in &scene.bodies {
            // Deformed shapes in lines are seen through one another.
            let is_bare_shape = body.motion.is_some() && body.component.is_none() && scene.faces == Faces::Bare;
            let is_overlay = is_bare_shape && !body.only_edges;
            layers.extend(is_overlay.then(|| Layer { is_overlay, ..Layer::default() }));
            let rank = if is_overlay { layers.len() - 1 } else { 0 };
            let without_edges = body.without_edges || scene.faces == Faces::NoEdges;
            let mut facets = Facets::of(body, nodes, &splitting, !without_edges);
            facets.triangles.retain(|_| !body.only_edges);
            layers[rank].facets.append(facets);
            let keeps = |at| plane.as_ref().is_none_or(|plane| plane.keeps(at));
            layers[rank].quivers.extend(Quiver::all_of(body, nodes, &bounds, keeps));
        }
        let tips = layers.iter().flat_map(|layer| &layer.quivers).flat_map(|quiver| quiver.arrows.as_flattened());
        let reach = Bounds::of(tips.copied().chain([bounds.low, bounds.high]));
        let camera = match (cut, scene.eye) {
            _ if nodes.dimension() < 3 => Camera::looking_from([0.0, 0.0, 1.0], None),
            (Some(cut), _) if cut.kind == CutKind::Aimed => {
                Camera::looking_from(sub(eye, cut.origin()), Some(cut.first_side))
            }
            // An eye that is far off on an axis looks along that axis, wherever the centre is.
            (_, Some(eye)) if norm(eye) > 50.0 * norm(centre) => Camera::looking_from(eye, None),
            (_, Some(eye)) => Camera::looking_from(sub(eye, centre), None),
            (_, None) => Camera::looking_from(Camera::default_direction(&reach), None),
        };
        let bands = Bands::new(&scene.isovalues.levels, scene.bodies.iter().flat_map(Body::values));
        (reach.size() < 1e150).then_some(Self { scene, nodes, camera, plane, bands, layers })
    }

    pub fn draw(mut self) -> Picture {
        let scene = self.scene;
        let (legend, in_space) = (self.legend(), self.nodes.dimension() == 3);
        let has_bar = self.bands.is_some() && !scene.isovalues.without_bar;
        let window = self.fit_window(has_bar, in_space);
        let height = window.bottom + legend.height() + 18.0;
        let mut picture = Picture::new(height, &scene.title, &scene.note);
        let camera = self.camera;
        let light = (in_space && !scene.without_shading).then(|| camera.light());
        let mut labelled = None;
        for mut layer in std::mem::take(&mut self.layers) {
            layer.facets.vertices_mut().for_each(|vertex| vertex.at = camera.place(vertex.at));
            let mut depth = DepthMap::new(if in_space { &layer.facets.triangles } else { &[] }, height);
            let bands = self.bands.as_ref().filter(|_| !layer.is_overlay);
            Painter { scene, window, bands, light }.paint(&mut picture, &layer.facets, &mut depth, in_space);
            self.draw_arrows(&mut picture, &layer.quivers, &window, &depth);
            if layer.facets.vertices_mut().next().is_some() {
                labelled.get_or_insert((layer.facets.cell_numbers, depth));
            }
        }
        if let Some((cell_numbers, depth)) = &labelled {
            self.draw_labels(&mut picture, cell_numbers, &window, depth);
        }
        if let Some(bands) = self.bands.as_ref().filter(|_| has_bar) {
            let half = (window.height() / 2.0).min(220.0);
            let middle = window.centre()[1];
            let room = Area { left: WIDTH - BAR_WIDTH, top: middle - half, right: WIDTH - 8.0, bottom: middle + half };
            let component = scene.bodies.iter().find_map(|body| body.component).unwrap_or_default();
            let heading = scene.isovalues.heading.as_deref().unwrap_or(component.as_str());
            bands.draw_bar(&mut picture, room, heading, scene.isovalues.style);
        }
        if in_space {
            draw_triad(&mut picture, &camera, [42.0, window.bottom - 26.0]);
        }
        legend.draw(&mut picture, window.bottom + LEGEND_PITCH);
        picture
    }

    /// Gives the window the proportions of what it shows, and aims the camera at it.
    fn fit_window(&mut self, has_bar: bool, in_space: bool) -> Area {
        let mut places = Vec::new();
        if let Some(focus) = &self.scene.focus {
            places.extend(focus.node_set().ids().iter().map(|&node| self.nodes.position(node)));
        }
        for layer in self.layers.iter_mut().filter(|_| self.scene.focus.is_none()) {
            places.extend(layer.facets.vertices_mut().map(|vertex| vertex.at));
            places.extend(layer.quivers.iter().flat_map(|quiver| quiver.arrows.as_flattened()));
        }
        let bounds = Bounds::of(places.into_iter().map(|at| self.camera.turned(at)));
        let has_labels = !self.scene.annotations.is_empty();
        let margin = if has_labels { 45.0 } else { 18.0 };
        let left = if in_space { 60.0 } else { 12.0 };
        let right = WIDTH - 12.0 - if has_bar { BAR_WIDTH } else { 0.0 };
        let [width, height, _] = bounds.extent();
        let needed = (right - left - 2.0 * margin) * height / width + 2.0 * margin;
        let top = Picture::top(&self.scene.title) - 8.0;
        let bottom = top + needed.max(if has_bar { 330.0 } else { 160.0 }).min(TALLEST_WINDOW).round();
        let window = Area { left, top, right, bottom };
        self.camera = self.camera.fitted(&bounds, &window.grown(-margin));
        window
    }

    fn legend(&self) -> Legend {
        let mut legend = Legend::default();
        for body in self.scene.bodies.iter().filter(|body| !body.only_edges) {
            if let Some((_, factor)) = body.motion {
                let own = body.patches.iter().find_map(|patch| patch.cells.colours().first().copied());
                let colour = Rgb::line(body.colour.or(own).unwrap_or_default());
                let text =
                    if factor == 0.0 { "initial".into() } else { format!("deformed ×{}", ticks::short(factor)) };
                legend.add(Swatch::Arrow(ArrowStyle::Stroke), colour, text);
            }
        }
        for quiver in self.layers.iter().flat_map(|layer| &layer.quivers) {
            legend.add(Swatch::Arrow(quiver.style), quiver.colour, quiver.caption.clone());
        }
        for annotation in &self.scene.annotations {
            if let Annotation::Category { colour, text } = annotation {
                let colour = if self.scene.faces == Faces::Bare { Rgb::line(*colour) } else { Rgb::face(*colour) };
                legend.add(Swatch::Square, colour, text.clone());
            }
        }
        legend
    }

    fn draw_arrows(&self, picture: &mut Picture, quivers: &[Quiver], window: &Area, depth: &DepthMap) {
        for quiver in quivers {
            for ends in quiver.arrows.iter().map(|ends| ends.map(|at| Vertex { at: self.camera.place(at), value: 0.0 }))
            {
                let shows = !self.scene.hides() || ends.iter().any(|end| depth.shows(end.at));
                if let Some(part) = window.segment_part(ends).filter(|_| shows) {
                    draw_arrow(picture, part.map(|end| end.point()), quiver.style, quiver.colour);
                }
            }
        }
    }

    fn draw_labels(&self, picture: &mut Picture, cell_numbers: &[(Vec3, usize)], window: &Area, depth: &DepthMap) {
        let scene = self.scene;
        let Some(main) = scene.bodies.first() else { return };
        let place = main.placer(self.nodes);
        let seen = |at: Vec3| {
            let placed @ [x, y, _] = self.camera.place(at);
            let is_kept = self.plane.as_ref().is_none_or(|plane| plane.keeps(at));
            (is_kept && window.holds([x, y]) && (!scene.hides() || depth.shows(placed))).then_some([x, y])
        };
        let mut labeller = Labeller::default();
        for annotation in &scene.annotations {
            if let Annotation::Label { node, colour, bearing, distance, leader, text } = annotation {
                let [x, y, _] = self.camera.place(place(*node));
                let distance = distance.map_or(28.0, |distance| distance * self.camera.scale());
                if window.holds([x, y]) {
                    let text = Text::new(text, [x, y], 13.0).coloured(Rgb::line(*colour));
                    labeller.call_out(picture, text, *bearing, distance, *leader);
                }
            }
        }
        for (name, nodes) in &scene.names {
            if let Some(at) = seen(mean(nodes.iter().map(|&node| place(node)))) {
                let colour = Rgb(if nodes.len() == 1 { 0xb3161a } else { 0x1f5fa8 });
                labeller.beside(picture, Text::new(name, at, 13.0).coloured(colour), 3);
            }
        }
        for &(at, number) in cell_numbers.iter().filter(|_| scene.cell_numbers) {
            if let Some(at) = seen(at) {
                labeller.centred(picture, Text::new(&number.to_string(), at, 10.0).coloured(Rgb(0x1f5fa8)));
            }
        }
        let mut done: FxHashSet<NodeId> = FxHashSet::default();
        for patch in main.patches.iter().filter(|_| scene.node_numbers || scene.node_values) {
            for (rank, &node) in patch.cells.connectivity().iter().enumerate().filter(|(_, node)| done.insert(**node)) {
                let Some(at) = seen(place(node)) else { continue };
                let number = scene.node_numbers.then(|| self.nodes.number(node).to_string());
                let value =
                    patch.values.as_ref().filter(|_| scene.node_values).map(|values| ticks::short(values[rank]));
                let text = number.into_iter().chain(value).collect::<Vec<_>>().join(": ");
                labeller.beside(picture, Text::new(&text, at, 10.0).coloured(Rgb(0x7a1010)), 1);
            }
        }
    }
}
