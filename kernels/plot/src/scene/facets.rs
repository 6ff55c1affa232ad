//! Turns the cells of a body into triangles, segments and dots in space.

use gibi_mesh::vector::{add_scaled, cross, dot, lerp, mean, sub, unit};
use gibi_mesh::{CellKind, Colour, NodeId, Nodes, Shape, SubCell, Vec3, shape_functions};
use rustc_hash::FxHashMap;

use super::Body;
use super::cut::Plane;
use crate::clip::Vertex;

/// Faces that meet at less than this cosine make a crease.
const CREASE: f64 = 0.8;
/// Faces are split until there are about this many pieces, so that curved sides and isovalues look smooth.
const FINE_ENOUGH: f64 = 6000.0;
/// Past this count of cells, inner edges would only make a grey block.
const MOST_CELLS_SEEN_THROUGH: usize = 3000;

/// What gives a facet its colour.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Paint {
    Plain(Colour),
    /// The values at its vertices.
    Values,
}

#[derive(Clone, Copy, Debug)]
pub struct Triangle {
    pub corners: [Vertex; 3],
    pub normal: Vec3,
    pub paint: Paint,
}

/// Segments are drawn in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Role {
    Edge,
    /// A border or a sharp edge.
    Crease,
    /// A cell that is a line.
    Line,
}

#[derive(Clone, Copy, Debug)]
pub struct Segment {
    pub ends: [Vertex; 2],
    pub role: Role,
    pub paint: Paint,
}

#[derive(Debug, Default)]
pub struct Facets {
    pub triangles: Vec<Triangle>,
    pub segments: Vec<Segment>,
    /// How many edges and line cells the segments make up.
    pub edge_count: usize,
    pub dots: Vec<(Vertex, Paint)>,
    /// Where the number of a cell may stand.
    pub cell_numbers: Vec<(Vec3, usize)>,
}

pub struct Splitting<'a> {
    pub plane: Option<&'a Plane>,
    /// Each cell shrinks round its centre by this ratio.
    pub shrinking: Option<f64>,
    pub sees_inside: bool,
}

/// A cell, or one side of a link, in place.
pub struct Cell<'a> {
    pub kind: CellKind,
    nodes: &'a [NodeId],
    pub vertices: &'a [Vertex],
    pub colour: Colour,
    pub paint: Paint,
    number: usize,
}

impl Cell<'_> {
    fn key(&self, part: &SubCell) -> [u32; 4] {
        let mut key = [u32::MAX; 4];
        key.iter_mut().zip(part.kind.corners()).for_each(|(id, &corner)| *id = self.nodes[part.nodes[corner]].0);
        key.sort_unstable();
        key
    }

    fn blend(&self, ranks: impl Iterator<Item = usize>, weights: &[f64]) -> Vertex {
        ranks.zip(weights).fold(Vertex::default(), |sum, (rank, &weight)| Vertex {
            at: add_scaled(sum.at, weight, self.vertices[rank].at),
            value: sum.value + weight * self.vertices[rank].value,
        })
    }
}

fn for_each_cell(body: &Body, nodes: &Nodes, shrinking: Option<f64>, mut visit: impl FnMut(&Cell)) {
    let (place, mut vertices) = (body.placer(nodes), Vec::new());
    for patch in &body.patches {
        let whole = patch.cells.kind();
        let kind = if whole.is_link() { CellKind::of(whole.shape(), whole.degree()) } else { whole };
        let size = kind.node_count();
        for (side, nodes) in patch.cells.connectivity().chunks_exact(size).enumerate() {
            let value = |local: usize| patch.values.as_ref().map_or(0.0, |values| values[side * size + local]);
            vertices.clear();
            vertices
                .extend(nodes.iter().enumerate().map(|(local, &node)| Vertex { at: place(node), value: value(local) }));
            if let Some(ratio) = shrinking {
                let centre = mean(vertices.iter().map(|vertex| vertex.at));
                vertices.iter_mut().for_each(|vertex| vertex.at = lerp(centre, vertex.at, ratio));
            }
            let rank = side * size / whole.node_count();
            let colour = body.colour.unwrap_or(patch.cells.colours()[rank]);
            let paint = if patch.values.is_some() { Paint::Values } else { Paint::Plain(colour) };
            visit(&Cell { kind, nodes, vertices: &vertices, colour, paint, number: rank + 1 });
        }
    }
}

/// A reference face or edge cut into pieces: the shape functions at each point, and the points of each triangle.
struct Pattern {
    weights: Vec<Vec<f64>>,
    triangles: Vec<[usize; 3]>,
}

impl Pattern {
    fn new(kind: CellKind, parts: usize) -> Self {
        let (shape, side) = (kind.shape(), parts + 1);
        if let Shape::Polygon(sides) = shape {
            let points = shape.corners().iter().chain([&[0.0; 3]]);
            return Self {
                weights: points.map(|&at| shape_functions(kind, at).map(|n| n.0).collect()).collect(),
                triangles: (0..sides).map(|rank| [rank, (rank + 1) % sides, sides]).collect(),
            };
        }
        let reference = |rank: usize| {
            let [u, v] = [rank % side, rank / side].map(|step| step as f64 / parts as f64);
            if shape == Shape::Triangle { [u, v, 0.0] } else { [2.0 * u - 1.0, 2.0 * v - 1.0, 0.0] }
        };
        let squares = (0..parts).flat_map(|row| (0..parts).map(move |column| row * side + column));
        let halves = squares.flat_map(|at| [[at, at + 1, at + side], [at + 1, at + side + 1, at + side]]);
        let is_inside = |corners: &[usize; 3]| {
            shape == Shape::Quadrangle || corners.iter().all(|rank| rank % side + rank / side <= parts)
        };
        let count = side.pow(kind.dimension() as u32);
        Self {
            weights: (0..count).map(|rank| shape_functions(kind, reference(rank)).map(|n| n.0).collect()).collect(),
            triangles: halves.filter(is_inside).collect(),
        }
    }
}

struct KnownEdge {
    segments: std::ops::Range<usize>,
    normal: Option<Vec3>,
    faces: usize,
}

struct Builder {
    facets: Facets,
    parts: usize,
    patterns: FxHashMap<(CellKind, usize), Pattern>,
    edges: FxHashMap<[NodeId; 2], KnownEdge>,
}

impl Builder {
    fn points(
        &mut self,
        cell: &Cell,
        kind: CellKind,
        ranks: impl Iterator<Item = usize> + Clone,
    ) -> (Vec<Vertex>, &Pattern) {
        let is_curved = kind.degree() == 2;
        let is_bilinear = kind == CellKind::Qua4 && cell.paint == Paint::Values;
        let parts = if is_curved {
            self.parts.max(2)
        } else if is_bilinear {
            self.parts
        } else {
            1
        };
        let pattern = self.patterns.entry((kind, parts)).or_insert_with(|| Pattern::new(kind, parts));
        (pattern.weights.iter().map(|weights| cell.blend(ranks.clone(), weights)).collect(), pattern)
    }

    fn add_face(&mut self, cell: &Cell, face: &SubCell, with_edges: bool) {
        let corners = face.kind.corners();
        let corner = |rank: usize| cell.vertices[face.nodes[corners[rank % corners.len()]]].at;
        let normal = unit(cross(sub(corner(2), corner(0)), sub(corner(3), corner(1))));
        let mut triangles = std::mem::take(&mut self.facets.triangles);
        let (points, pattern) = self.points(cell, face.kind, face.nodes.iter().copied());
        triangles.extend(pattern.triangles.iter().map(|ranks| {
            let corners @ [a, b, c] = ranks.map(|rank| points[rank]);
            let own = || unit(cross(sub(b.at, a.at), sub(c.at, a.at)));
            let normal = if face.kind.degree() == 2 { own() } else { normal };
            Triangle { corners, normal: normal.unwrap_or_default(), paint: cell.paint }
        }));
        self.facets.triangles = triangles;
        for edge in face.kind.edges().iter().filter(|_| with_edges) {
            self.add_edge(cell, edge.kind, edge.nodes.iter().map(|&rank| face.nodes[rank]), normal);
        }
    }

    /// An edge is a crease unless two faces meet smoothly there. Inner edges have no `normal`.
    fn add_edge(
        &mut self,
        cell: &Cell,
        kind: CellKind,
        ranks: impl Iterator<Item = usize> + Clone,
        normal: Option<Vec3>,
    ) {
        let mut key = [0, kind.node_count() - 1].map(|end| cell.nodes[ranks.clone().nth(end).unwrap_or(0)]);
        key.sort_unstable();
        if let Some(known) = self.edges.get_mut(&key) {
            let Some(normal) = normal else { return };
            known.faces += 1;
            let is_smooth = known.faces == 2 && known.normal.is_some_and(|other| dot(other, normal).abs() > CREASE);
            known.normal = Some(normal);
            for segment in &mut self.facets.segments[known.segments.clone()] {
                segment.role = if is_smooth { Role::Edge } else { Role::Crease };
                if cell.colour != Colour::default() {
                    segment.paint = Paint::Plain(cell.colour);
                }
            }
            return;
        }
        let first = self.facets.segments.len();
        self.add_line(cell, kind, ranks, if normal.is_some() { Role::Crease } else { Role::Edge });
        let segments = first..self.facets.segments.len();
        self.edges.insert(key, KnownEdge { segments, normal, faces: usize::from(normal.is_some()) });
    }

    fn add_line(&mut self, cell: &Cell, kind: CellKind, ranks: impl Iterator<Item = usize> + Clone, role: Role) {
        let paint = if role == Role::Line { cell.paint } else { Paint::Plain(cell.colour) };
        let points = self.points(cell, kind, ranks).0;
        self.facets.edge_count += 1;
        self.facets.segments.extend(points.windows(2).map(|ends| Segment { ends: [ends[0], ends[1]], role, paint }));
    }
}

impl Facets {
    pub fn of(body: &Body, nodes: &Nodes, splitting: &Splitting, with_edges: bool) -> Self {
        let Splitting { plane, shrinking, sees_inside } = *splitting;
        let mut is_outer: FxHashMap<[u32; 4], bool> = FxHashMap::default();
        let (mut volume_count, mut other_count) = (0, 0);
        for_each_cell(body, nodes, None, |cell| {
            *if cell.kind.dimension() == 3 { &mut volume_count } else { &mut other_count } += 1;
            for face in cell.kind.faces().iter().filter(|_| cell.kind.dimension() == 3 && shrinking.is_none()) {
                is_outer.entry(cell.key(face)).and_modify(|outer| *outer = false).or_insert(true);
            }
        });
        is_outer.retain(|_, outer| *outer);
        let face_count = other_count + if shrinking.is_some() { 6 * volume_count } else { is_outer.len() };
        let parts = ((FINE_ENOUGH / face_count as f64).sqrt() as usize).clamp(1, 12);
        let mut builder = Builder { facets: Self::default(), parts, patterns: <_>::default(), edges: <_>::default() };
        let mut section = Self::default();
        for_each_cell(body, nodes, shrinking, |cell| {
            if shrinking.is_some() {
                builder.edges.clear();
            }
            let centre = |ranks: &[usize]| mean(ranks.iter().map(|&rank| cell.vertices[rank].at));
            let is_volume = cell.kind.dimension() == 3;
            let is_shown =
                |face: &&SubCell| !is_volume || shrinking.is_some() || is_outer.contains_key(&cell.key(face));
            for face in cell.kind.faces().iter().filter(is_shown) {
                builder.add_face(cell, face, with_edges);
                builder
                    .facets
                    .cell_numbers
                    .extend((is_volume && !sees_inside).then(|| (centre(&face.nodes), cell.number)));
            }
            if !is_volume || sees_inside {
                builder.facets.cell_numbers.push((centre(cell.kind.corners()), cell.number));
            }
            match cell.kind.dimension() {
                0 => builder.facets.dots.push((cell.vertices[0], cell.paint)),
                1 => builder.add_line(cell, cell.kind, 0..cell.nodes.len(), Role::Line),
                3 if sees_inside && with_edges && volume_count <= MOST_CELLS_SEEN_THROUGH => {
                    cell.kind
                        .edges()
                        .iter()
                        .for_each(|edge| builder.add_edge(cell, edge.kind, edge.nodes.iter().copied(), None));
                }
                _ => {}
            }
            plane.filter(|_| is_volume).inspect(|plane| plane.add_section(cell, with_edges, &mut section));
        });
        match plane {
            Some(plane) => plane.applied(builder.facets, section),
            None => builder.facets,
        }
    }

    pub fn append(&mut self, mut other: Self) {
        self.triangles.append(&mut other.triangles);
        self.segments.append(&mut other.segments);
        self.edge_count += other.edge_count;
        self.dots.append(&mut other.dots);
        self.cell_numbers.append(&mut other.cell_numbers);
    }

    pub fn vertices_mut(&mut self) -> impl Iterator<Item = &mut Vertex> {
        let corners = self.triangles.iter_mut().flat_map(|triangle| &mut triangle.corners);
        let ends = self.segments.iter_mut().flat_map(|segment| &mut segment.ends);
        corners.chain(ends).chain(self.dots.iter_mut().map(|dot| &mut dot.0))
    }
}
