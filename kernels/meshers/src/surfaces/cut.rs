//! Cutting two meshes of triangles along the lines where they pass through each other.

use gibi_mesh::vector::{cross, distance, dot, lerp, norm, sub, unit};
use gibi_mesh::{CellKind, Cells, Mesh, NodeId, Vec3};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use rustc_hash::FxHashMap;

use super::free::Triangulation;
use super::sheet::edge_key;
use crate::chart::{Chart, area_vector};
use crate::edit::boundary::{MeshBuilder, coloured_cells};
use crate::error::{MesherError, Result};
use crate::lines::Line;
use crate::mesher::average;
use crate::{Mesher, Support};

type Triangle = [Vec3; 3];

/// The line of intersection. Points closer than the tolerance are one.
#[derive(Default)]
struct Trace {
    tolerance: f64,
    points: Vec<Vec3>,
    index: RTree<GeomWithData<Vec3, usize>>,
    segments: Vec<[usize; 2]>,
}

impl Trace {
    fn add(&mut self, point: Vec3) -> usize {
        let known = self.near(point);
        known.unwrap_or_else(|| {
            self.index.insert(GeomWithData::new(point, self.points.len()));
            self.points.push(point);
            self.points.len() - 1
        })
    }

    fn near(&self, point: Vec3) -> Option<usize> {
        self.index.locate_within_distance(point, self.tolerance.powi(2)).map(|found| found.data).min()
    }

    fn bounds(&self, triangle: &Triangle) -> AABB<Vec3> {
        let tight = AABB::from_points(triangle);
        AABB::from_corners(tight.lower().map(|x| x - self.tolerance), tight.upper().map(|x| x + self.tolerance))
    }

    /// The part of a triangle that lies in a plane, from its lowest to its highest point along a direction.
    fn section(&self, triangle: &Triangle, (origin, normal): (Vec3, Vec3), direction: Vec3) -> Option<[Vec3; 2]> {
        let heights = triangle.map(|corner| dot(sub(corner, origin), normal));
        let heights = heights.map(|height| if height.abs() < self.tolerance / 10.0 { 0.0 } else { height });
        let points = (0..3).filter_map(|at| match (heights[at], heights[(at + 1) % 3]) {
            (0.0, _) => Some(triangle[at]),
            (own, next) => (own * next < 0.0).then(|| lerp(triangle[at], triangle[(at + 1) % 3], own / (own - next))),
        });
        let order = |a: &Vec3, b: &Vec3| dot(*a, direction).total_cmp(&dot(*b, direction));
        Some([points.clone().min_by(order)?, points.max_by(order)?])
    }

    fn overlap(&self, first: &Triangle, second: &Triangle) -> Option<[Vec3; 2]> {
        let (own, other) = (unit(area_vector(first))?, unit(area_vector(second))?);
        let direction = unit(cross(own, other)).filter(|_| norm(cross(own, other)) > 1e-9)?;
        let (a, b) =
            (self.section(first, (second[0], other), direction)?, self.section(second, (first[0], own), direction)?);
        let is_before = |p: Vec3, q: Vec3| dot(sub(q, p), direction) > 0.0;
        let ends = [if is_before(a[0], b[0]) { b[0] } else { a[0] }, if is_before(a[1], b[1]) { a[1] } else { b[1] }];
        (dot(sub(ends[1], ends[0]), direction) > self.tolerance).then_some(ends)
    }
}

impl Mesher<'_> {
    /// For each mesh, its cut triangles and the line on their nodes; nothing if they do not meet.
    /// Triangles that lie in one plane are not cut by each other.
    pub fn cut_along_intersection(&mut self, meshes: [&Mesh; 2]) -> Result<Option<[(Mesh, Mesh); 2]>> {
        if self.nodes.dimension() != 3
            || meshes.iter().flat_map(|mesh| mesh.zones()).any(|zone| zone.kind() != CellKind::Tri3)
        {
            return Err(MesherError::Expected("made of TRI3 cells in 3D"));
        }
        let [first, second] = meshes.map(|mesh| mesh.cells().map(|(_, cell)| self.triangle(cell)).collect::<Vec<_>>());
        let size = average(first.iter().chain(&second).map(|own| distance(own[0], own[1])));
        let mut trace = Trace { tolerance: 1e-7 * size, ..Trace::default() };
        let boxes = second.iter().map(|own| GeomWithData::new(Rectangle::from_aabb(trace.bounds(own)), own));
        let tree = RTree::bulk_load(boxes.collect());
        for own in &first {
            for other in tree.locate_in_envelope_intersecting(trace.bounds(own)) {
                if let Some(ends) = trace.overlap(own, other.data) {
                    let [from, to] = ends.map(|end| trace.add(end));
                    trace.segments.extend((from != to).then(|| edge_key(from, to)));
                }
            }
        }
        trace.segments.sort_unstable();
        trace.segments.dedup();
        Ok(if trace.segments.is_empty() {
            None
        } else {
            Some([self.cut_by(meshes[0], &trace)?, self.cut_by(meshes[1], &trace)?])
        })
    }

    fn triangle(&self, cell: &[NodeId]) -> Triangle {
        [0, 1, 2].map(|corner| self.nodes.position(cell[corner]))
    }

    fn cut_by(&mut self, mesh: &Mesh, trace: &Trace) -> Result<(Mesh, Mesh)> {
        let on_nodes =
            mesh.node_set().ids().iter().filter_map(|&node| Some((trace.near(self.nodes.position(node))?, node)));
        let on_nodes: FxHashMap<_, _> = on_nodes.collect();
        let node = |(rank, &point)| on_nodes.get(&rank).copied().unwrap_or_else(|| self.nodes.add(point, self.density));
        let nodes: Vec<_> = trace.points.iter().enumerate().map(node).collect();
        let mut pieces = MeshBuilder::default();
        for (kind, cell, colour) in coloured_cells(mesh) {
            for piece in self.pieces(cell, trace, &nodes)? {
                pieces.push(kind, piece, colour);
            }
        }
        let segments = trace.segments.as_flattened().iter().map(|&point| nodes[point]).collect();
        let lines = Line::all_in(&Mesh::new([Cells::new(CellKind::Seg2, segments, self.colour)]))?;
        Ok((pieces.finish(), Mesh::new(lines.iter().flat_map(|line| line.mesh(self.colour).zones().to_vec()))))
    }

    /// The triangles that cover one cell and have the trace among their edges.
    fn pieces(&self, cell: &[NodeId], trace: &Trace, nodes: &[NodeId]) -> Result<Vec<[NodeId; 3]>> {
        let triangle = self.triangle(cell);
        let mut near: Vec<_> =
            trace.index.locate_in_envelope(trace.bounds(&triangle)).map(|found| found.data).collect();
        let whole = vec![[cell[0], cell[1], cell[2]]];
        let Some(chart) = Chart::around(Support::Plane, &triangle).ok().filter(|_| !near.is_empty()) else {
            return Ok(whole);
        };
        let corners = triangle.map(|corner| chart.place(corner));
        let depth = |side: usize, place: Vec3| {
            cross(unit(sub(corners[(side + 1) % 3], corners[side])).unwrap_or_default(), sub(place, corners[side]))[2]
        };
        near.sort_unstable();
        near.retain(|&point| {
            let place = chart.place(trace.points[point]);
            place[2].abs() < trace.tolerance && (0..3).all(|side| depth(side, place) > -trace.tolerance)
        });
        let mut vertices = cell.to_vec();
        vertices.extend(near.iter().map(|&point| nodes[point]).filter(|node| !cell.contains(node)));
        if vertices.len() == 3 {
            return Ok(whole);
        }
        let places: Vec<_> = vertices.iter().map(|&node| chart.place(self.nodes.position(node))).collect();
        let mut segments = Vec::new();
        for side in 0..3 {
            let mut along: Vec<_> = (0..places.len()).filter(|&at| depth(side, places[at]) < trace.tolerance).collect();
            along.sort_by(|&a, &b| distance(places[a], corners[side]).total_cmp(&distance(places[b], corners[side])));
            segments.extend(along.windows(2).map(|pair| edge_key(pair[0], pair[1])));
        }
        let local = |point: usize| vertices.iter().position(|&node| node == nodes[point]);
        let is_on_one_side =
            |ends: [usize; 2]| (0..3).any(|side| ends.iter().all(|&at| depth(side, places[at]) < trace.tolerance));
        let pairs = near
            .iter()
            .flat_map(|&a| near.iter().map(move |&b| [a, b]))
            .filter(|pair| trace.segments.binary_search(pair).is_ok());
        segments.extend(pairs.filter_map(|[a, b]| Some([local(a)?, local(b)?])).filter(|&ends| !is_on_one_side(ends)));
        let points: Vec<_> = places.iter().map(|&[x, y, _]| [x, y]).collect();
        let triangulation = Triangulation::new(&points, &segments).map_err(|vertex| MesherError::Crossing {
            what: "intersection",
            place: self.nodes.describe(vertices[vertex]),
        })?;
        Ok(triangulation
            .cells_at(|depth| depth > 0)
            .iter()
            .map(|piece| [0, 1, 2].map(|at| vertices[piece[at]]))
            .collect())
    }
}
