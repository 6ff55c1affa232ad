//! Delaunay meshes on given nodes: of a cloud of points, inside given edges, or finer than a given mesh.

use gibi_mesh::vector::{add_scaled, distance, lerp, mean, norm};
use gibi_mesh::{CellKind, Mesh, NodeId, NodeSet, Vec3, check_size};
use rstar::RTree;
use rustc_hash::FxHashSet;
use spade::{AngleLimit, RefinementParameters};

use super::free::Triangulation;
use super::sheet::{Sheet, edge_key, edges};
use crate::chart::{Chart, area_vector};
use crate::edit::{Border, cells_where, contour, measure};
use crate::error::{MesherError, Result};
use crate::lines::{Line, segments};
use crate::mesher::average;
use crate::volumes::{Solid, convex_hull};
use crate::{Axis, Mesher, Support};

/// Points closer to a line or a plane than this share of their extent lie in it.
const THIN: f64 = 1e-9;

/// Nodes in the plane that holds them.
struct Plane {
    chart: Chart,
    sheet: Sheet,
}

impl Plane {
    fn points(&self) -> Vec<[f64; 2]> {
        self.sheet.places.iter().map(|&[x, y, _]| [x, y]).collect()
    }

    fn triangulated(&self, mesher: &Mesher, segments: &[[usize; 2]]) -> Result<Triangulation> {
        Triangulation::new(&self.points(), segments).map_err(|vertex| {
            let place = mesher.nodes.describe_position(self.chart.lift(self.sheet.places[vertex]));
            MesherError::Crossing { what: "mesh", place }
        })
    }

    fn into_mesh(mut self, mesher: &mut Mesher, triangulation: &Triangulation) -> Mesh {
        for [x, y] in triangulation.points().skip(self.sheet.places.len()) {
            self.sheet.add_vertex([x, y, 0.0], mesher.density);
        }
        self.sheet.cells = triangulation.inner_cells();
        self.sheet.into_mesh(mesher, 1, &|place| self.chart.lift(place))
    }
}

impl Mesher<'_> {
    /// Segments, triangles or tetrahedra, as the points span a line, a plane or space. A size adds nodes.
    pub fn delaunay(&mut self, cloud: &Mesh, size: Option<f64>) -> Result<Mesh> {
        let mut seen = FxHashSet::default();
        let is_new = |&node: &NodeId| seen.insert(self.nodes.position(node).map(|x| (x + 0.0).to_bits()));
        let nodes: Vec<_> = cloud.node_set().ids().iter().copied().filter(is_new).collect();
        if nodes.len() < 2 {
            return Err(MesherError::Degenerate("there are fewer than two distinct points"));
        }
        let (axis, extent) = self.longest_axis(&nodes)?;
        if nodes.iter().all(|&node| norm(axis.radial(self.nodes.position(node))) <= THIN * extent) {
            return self.in_line(nodes, axis, size);
        }
        let plane = self.plane(&nodes)?;
        if plane.sheet.places.iter().any(|place| place[2].abs() > THIN * extent) {
            let mut solid = Solid::on_nodes(self, &nodes);
            solid.adopt(convex_hull(&solid.points, size)?, 0);
            return Ok(solid.into_mesh(self));
        }
        let mut triangulation = plane.triangulated(self, &[])?;
        if let Some(size) = size {
            let room = check_size(50.0 * (extent / size).powi(2))? + 10 * nodes.len();
            let parameters = RefinementParameters::new().with_angle_limit(AngleLimit::from_deg(0.0));
            triangulation
                .refine(parameters.with_max_allowed_area(0.6 * size * size).with_max_additional_vertices(room));
        }
        let mesh = plane.into_mesh(self, &triangulation);
        // Rounding leaves flat cells on the straight parts of the hull.
        Ok(cells_where(&mesh, |_, cell, _| {
            let [a, b, c] = [0, 1, 2].map(|corner| self.nodes.position(cell[corner]));
            norm(area_vector(&[a, b, c])) > 1e-12 * distance(a, b) * distance(a, c)
        }))
    }

    /// As few fair triangles as fill the closed lines. Every segment becomes an edge, those of open lines too.
    pub fn sparse_triangulation(&mut self, lines: &Mesh, most_nodes: Option<usize>) -> Result<Mesh> {
        if segments(lines)?.kind() != CellKind::Seg2 {
            return Err(MesherError::Expected("made of SEG2 cells"));
        }
        let set = lines.node_set();
        let plane = self.flat_plane(set)?;
        let mut triangulation = plane.triangulated(self, &local_segments(lines, set))?;
        let room = most_nodes.map_or(10 * set.len(), |most| most.saturating_sub(set.len()));
        let parameters = RefinementParameters::new().keep_constraint_edges().exclude_outer_faces(true);
        triangulation
            .refine(parameters.with_angle_limit(AngleLimit::from_deg(20.0)).with_max_additional_vertices(room));
        Some(plane.into_mesh(self, &triangulation))
            .filter(|mesh| !mesh.is_empty())
            .ok_or(MesherError::Expected("closed"))
    }

    /// Adds inner nodes to plane triangles until their edges come down to the sizes at the nodes.
    pub fn refined(
        &mut self,
        mesh: &Mesh,
        size: impl Fn(NodeId) -> Option<f64>,
        most_nodes: Option<usize>,
    ) -> Result<Mesh> {
        if !matches!(mesh.zones(), [zone] if zone.kind() == CellKind::Tri3 && !zone.is_empty()) {
            return Err(MesherError::Expected("made of TRI3 cells"));
        }
        let (set, border) = (mesh.node_set(), contour(mesh, Border::Outer));
        let (mut plane, walls) = (self.flat_plane(set)?, local_segments(&border, set));
        let sizes = set.ids().iter().map(|&node| size(node).filter(|&size| size > 0.0)).collect::<Option<_>>();
        plane.sheet.densities = sizes.ok_or(MesherError::Degenerate("the size must be positive at every node"))?;
        let smallest = plane.sheet.densities.iter().copied().fold(f64::INFINITY, f64::min);
        let largest = plane.sheet.densities.iter().copied().fold(0.0, f64::max);
        let limit = match most_nodes {
            Some(most) => most,
            None => check_size(measure(mesh, 2, self.nodes) / (smallest * largest)).map(|_| usize::MAX)?,
        };
        let is_wall: FxHashSet<_> = walls.iter().map(|&[from, to]| edge_key(from, to)).collect();
        loop {
            let triangulation = plane.triangulated(self, &walls)?;
            let sheet = &mut plane.sheet;
            let (before, mut added) = (sheet.places.len(), RTree::new());
            for cell in triangulation.inner_cells() {
                let size = average(cell.iter().map(|&vertex| sheet.densities[vertex]));
                let (centre, length) = (mean(cell.iter().map(|&at| sheet.places[at])), |(a, b): (usize, usize)| {
                    distance(sheet.places[a], sheet.places[b])
                });
                let is_long =
                    edges(&cell).any(|edge| !is_wall.contains(&edge_key(edge.0, edge.1)) && length(edge) > 1.4 * size);
                let is_clear = cell.iter().all(|&vertex| distance(sheet.places[vertex], centre) > 0.55 * size)
                    && added.locate_within_distance(centre, 0.5 * size * size).next().is_none();
                if is_long && is_clear && sheet.places.len() < limit {
                    added.insert(centre);
                    check_size(sheet.add_vertex(centre, size) as f64)?;
                }
            }
            if sheet.places.len() == before {
                return Ok(plane.into_mesh(self, &triangulation));
            }
        }
    }

    fn farthest(&self, nodes: &[NodeId], gap: impl Fn(Vec3) -> f64) -> Vec3 {
        nodes
            .iter()
            .map(|&node| self.nodes.position(node))
            .max_by(|&a, &b| gap(a).total_cmp(&gap(b)))
            .unwrap_or_default()
    }

    fn longest_axis(&self, nodes: &[NodeId]) -> Result<(Axis, f64)> {
        let from = self.farthest(nodes, |point| distance(point, self.nodes.position(nodes[0])));
        let to = self.farthest(nodes, |point| distance(point, from));
        Ok((Axis::through(from, to)?, distance(from, to)))
    }

    /// The chart looks up the third axis where it can, so that triangles of the plane turn anticlockwise.
    fn plane(&self, nodes: &[NodeId]) -> Result<Plane> {
        let (axis, extent) = self.longest_axis(nodes)?;
        let far = add_scaled(axis.origin, extent, axis.direction);
        let mut triangle = [axis.origin, far, self.farthest(nodes, |point| norm(axis.radial(point)))];
        if area_vector(&triangle)[2] < 0.0 {
            triangle.swap(1, 2);
        }
        let (chart, mut sheet) = (Chart::around(Support::Plane, &triangle)?, Sheet::default());
        nodes.iter().for_each(|&node| _ = sheet.add_node(self, node));
        sheet.places.iter_mut().for_each(|place| *place = chart.place(*place));
        Ok(Plane { chart, sheet })
    }

    fn flat_plane(&self, set: &NodeSet) -> Result<Plane> {
        let (plane, (_, extent)) = (self.plane(set.ids())?, self.longest_axis(set.ids())?);
        let is_flat = plane.sheet.places.iter().all(|place| place[2].abs() <= 1e-4 * extent);
        is_flat.then_some(plane).ok_or(MesherError::Expected("plane"))
    }

    fn in_line(&mut self, mut given: Vec<NodeId>, axis: Axis, size: Option<f64>) -> Result<Mesh> {
        let sense = axis.direction.into_iter().find(|x| x.abs() > THIN).unwrap_or(1.0).signum();
        let abscissa = |node: &NodeId| sense * axis.height(self.nodes.position(*node));
        given.sort_by(|a, b| abscissa(a).total_cmp(&abscissa(b)));
        let mut nodes = vec![given[0]];
        for pair in given.windows(2) {
            let (from, to) = (self.nodes.position(pair[0]), self.nodes.position(pair[1]));
            let count = check_size(size.map_or(1.0, |size| (distance(from, to) / size).round()))?;
            nodes.extend(
                (1..count).map(|rank| self.nodes.add(lerp(from, to, rank as f64 / count as f64), self.density)),
            );
            nodes.push(pair[1]);
        }
        Ok(Line { nodes, degree: 1 }.mesh(self.colour))
    }
}

fn local_segments(lines: &Mesh, set: &NodeSet) -> Vec<[usize; 2]> {
    lines
        .cells()
        .filter_map(|(_, cell)| Some([set.rank(cell[0])?, set.rank(cell[1])?]))
        .filter(|[a, b]| a != b)
        .collect()
}
