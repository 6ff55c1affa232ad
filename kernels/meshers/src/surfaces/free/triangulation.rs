//! A constrained Delaunay triangulation, and which of its triangles lie inside the constraints.

use std::collections::VecDeque;

use spade::{
    ConstrainedDelaunayTriangulation, Point2, PositionInTriangulation, RefinementParameters, Triangulation as _,
};

use super::Point;
use crate::surfaces::sheet::Polygon;

pub(crate) struct Triangulation {
    delaunay: ConstrainedDelaunayTriangulation<Point2<f64>>,
    /// For each face, the fewest segments that the way in crosses.
    depths: Vec<usize>,
}

impl Triangulation {
    /// With no segments, the inside is the convex hull. The error is a vertex where points or segments collide.
    pub fn new(points: &[Point], segments: &[[usize; 2]]) -> Result<Self, usize> {
        let vertices = points.iter().map(|&[x, y]| spade::mitigate_underflow(Point2::new(x, y))).collect::<Vec<_>>();
        let mut conflict = None;
        let delaunay =
            ConstrainedDelaunayTriangulation::try_bulk_load_cdt(vertices.clone(), segments.to_vec(), |edge| {
                conflict.get_or_insert(edge[0]);
            })
            .map_err(|_| 0usize)?;
        let mut kept = delaunay.vertices().map(|vertex| vertex.position());
        if let Some(vertex) = vertices.iter().position(|&given| kept.next() != Some(given)).or(conflict) {
            return Err(vertex);
        }
        drop(kept);
        let mut triangulation = Self { delaunay, depths: Vec::new() };
        triangulation.classify();
        Ok(triangulation)
    }

    fn classify(&mut self) {
        let mut depths = vec![None; self.delaunay.num_all_faces()];
        depths[0] = Some(0);
        let mut waiting: VecDeque<_> = self.delaunay.convex_hull().map(|edge| (edge.rev(), 0)).collect();
        let mut deeper = VecDeque::new();
        waiting.retain(|&(edge, _)| {
            deeper.extend(edge.is_constraint_edge().then_some((edge, 1)));
            !edge.is_constraint_edge()
        });
        while let Some((edge, depth)) = waiting.pop_front().or_else(|| deeper.pop_front()) {
            if depths[edge.face().fix().index()].is_none() {
                depths[edge.face().fix().index()] = Some(depth);
                for onward in [edge.next().rev(), edge.prev().rev()] {
                    match onward.is_constraint_edge() {
                        true => deeper.push_back((onward, depth + 1)),
                        false => waiting.push_back((onward, depth)),
                    }
                }
            }
        }
        let is_hull = self.delaunay.num_constraints() == 0;
        self.depths = depths.iter().map(|depth| if is_hull { 1 } else { depth.unwrap_or(0) }).collect();
    }

    pub fn refine(&mut self, parameters: RefinementParameters<f64>) {
        self.delaunay.refine(parameters);
        self.classify();
    }

    pub fn points(&self) -> impl Iterator<Item = Point> {
        self.delaunay.vertices().map(|vertex| vertex.position().into())
    }

    /// Inner loops bound holes.
    pub fn inner_cells(&self) -> Vec<Polygon> {
        self.cells_at(|depth| depth % 2 == 1)
    }

    pub fn cells_at(&self, is_wanted: impl Fn(usize) -> bool) -> Vec<Polygon> {
        let faces = self.delaunay.inner_faces().filter(|face| is_wanted(self.depths[face.fix().index()]));
        faces.map(|face| face.vertices().iter().map(|vertex| vertex.fix().index()).collect()).collect()
    }

    /// The vertices of the inner triangle that holds a point, with their barycentric weights.
    pub fn locate(&self, [x, y]: Point) -> Option<[(usize, f64); 3]> {
        let point = spade::mitigate_underflow(Point2::new(x, y));
        let face = match self.delaunay.locate(point) {
            PositionInTriangulation::OnFace(face) => self.delaunay.face(face),
            PositionInTriangulation::OnEdge(edge) => self.delaunay.directed_edge(edge).face().as_inner()?,
            _ => return None,
        };
        let (vertices, weights) = (face.vertices(), face.barycentric_interpolation(point));
        (self.depths[face.fix().index()] % 2 == 1)
            .then(|| [0, 1, 2].map(|at| (vertices[at].fix().index(), weights[at])))
    }
}
