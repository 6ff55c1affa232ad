//! Adding vertices by the method of Bowyer and Watson: first the given ones, then inner ones down to the wanted size.

use gibi_mesh::vector::{add_scaled, distance, mean, norm};
use gibi_mesh::{MeshError, Vec3, check_size};

use super::complex::{Change, Complex, NONE};
use super::geometry::{Dice, Face, circumcentre, is_in_sphere, normal, side};

/// The radius of the largest empty sphere that is left, relative to the size.
const LARGEST_RADIUS: f64 = 0.78;
/// How near a new vertex may come to another, relative to the size.
const CLEARANCE: f64 = 0.68;

impl Complex {
    /// Triangulates the vertices with four more, which lie `reach` times their extent away.
    /// A vertex that repeats another is left out.
    pub fn triangulate(&mut self, reach: f64, dice: &mut Dice) {
        let mut order: Vec<_> = (0..self.points.len()).collect();
        let centre = mean(self.points.iter().copied());
        let radius = reach * self.points.iter().map(|&point| distance(point, centre)).fold(0.0, f64::max);
        let far = [[-2.0, -2.1, -2.2], [7.1, -2.0, -2.0], [-2.0, 7.2, -2.0], [-2.0, -2.0, 7.3]];
        let frame = far.map(|direction| self.add_vertex(add_scaled(centre, radius, direction), radius));
        self.apply(Change { old: Vec::new(), new: vec![frame] });
        // Ever larger random samples, each in the given order, which tends to keep neighbours together.
        dice.shuffle(&mut order);
        (0..order.len().ilog2()).for_each(|round| {
            let count = order.len() >> round;
            order[count / 2..count].sort_unstable();
        });
        let mut last = frame[0];
        for vertex in order {
            if self.insert(vertex, self.tet_at(last), |_| false, dice) {
                last = vertex;
            }
        }
    }

    /// Joins a vertex to the complex without breaking the faces that are walls, and says whether that was possible.
    pub fn insert(&mut self, vertex: usize, near: usize, is_wall: impl Fn(Face) -> bool, dice: &mut Dice) -> bool {
        let point = self.points[vertex];
        let is_visible = |half| side(self.at(self.face(half)), point) > 0.0;
        let cavity = self.locate(point, near, dice).and_then(|start| self.cavity(point, start, is_wall, is_visible));
        cavity.map(|(old, faces)| self.apply(Change::star(old, &faces, vertex))).is_some()
    }

    /// Walks to the tetrahedron that holds a point, unless the boundary is in the way.
    fn locate(&self, point: Vec3, mut rank: usize, dice: &mut Dice) -> Option<usize> {
        for _ in 0..100 + self.tets.len() {
            let first = dice.below(4);
            let is_beyond = |&slot: &usize| side(self.at(self.face((rank, slot))), point) < 0.0;
            let Some(slot) = (first..first + 4).map(|slot| slot % 4).find(is_beyond) else { return Some(rank) };
            rank = Some(self.neighbours[rank][slot]).filter(|&next| next != NONE)?;
        }
        None
    }

    /// The tetrahedra whose spheres hold the point, less those that would leave an unfit face; and their hull.
    fn cavity(
        &self,
        point: Vec3,
        start: usize,
        is_wall: impl Fn(Face) -> bool,
        is_fit: impl Fn((usize, usize)) -> bool,
    ) -> Option<(Vec<usize>, Vec<Face>)> {
        let mut ranks = self.flood(&[start], |rank, slot| {
            is_in_sphere(self.at(self.tets[self.neighbours[rank][slot]]), point) && !is_wall(self.face((rank, slot)))
        });
        loop {
            let hull = self.hull(&ranks);
            let unfit: Vec<_> = hull.iter().filter(|&&half| !is_fit(half)).map(|half| half.0).collect();
            if unfit.is_empty() {
                let faces: Vec<_> = hull.into_iter().map(|half| self.face(half)).collect();
                return self.keeps_vertices(&ranks, &faces).then_some((ranks, faces));
            }
            if unfit.contains(&start) {
                return None;
            }
            ranks.retain(|rank| !unfit.contains(rank));
        }
    }

    /// Fills the tetrahedra that are too large for the sizes at their vertices.
    pub fn refine(&mut self, dice: &mut Dice) -> Result<(), MeshError> {
        let mut waiting: Vec<_> = self.alive().collect();
        while !waiting.is_empty() {
            waiting.sort_unstable();
            waiting.dedup();
            let alive = waiting.drain(..).filter(|&rank| self.is_alive(rank));
            let mut large: Vec<_> =
                alive.map(|rank| (self.excess(rank), rank, self.tets[rank])).filter(|tet| tet.0 > 1.0).collect();
            large.sort_by(|a, b| b.0.total_cmp(&a.0));
            for (_, rank, tet) in large {
                if self.tets[rank] == tet {
                    let candidates = [circumcentre(self.at(tet)), mean(self.at(tet))];
                    waiting.extend(
                        candidates.into_iter().find_map(|point| self.add_inner(point, rank, dice)).unwrap_or_default(),
                    );
                    check_size(self.tets.len() as f64)?;
                }
            }
        }
        Ok(())
    }

    fn excess(&self, rank: usize) -> f64 {
        let (tet, points) = (self.tets[rank], self.at(self.tets[rank]));
        let size = tet.iter().map(|&vertex| self.sizes[vertex]).sum::<f64>() / 4.0;
        distance(circumcentre(points), points[0]) / (LARGEST_RADIUS * size)
    }

    fn add_inner(&mut self, point: Vec3, near: usize, dice: &mut Dice) -> Option<Vec<usize>> {
        let start = point.iter().all(|x| x.is_finite()).then(|| self.locate(point, near, dice))??;
        let weights = [0, 1, 2, 3].map(|slot| side(self.at(self.face((start, slot))), point));
        let sizes = weights.iter().zip(self.tets[start]).map(|(weight, vertex)| weight * self.sizes[vertex]);
        let size = sizes.sum::<f64>() / weights.iter().sum::<f64>();
        let is_clear = |&vertex: &usize| distance(self.points[vertex], point) > CLEARANCE * size;
        if !self.tets[start].iter().all(is_clear) {
            return None;
        }
        let is_fit = |(rank, slot): (usize, usize)| {
            let corners = self.at(self.face((rank, slot)));
            let area = norm(normal(corners));
            let lowest = if self.neighbours[rank][slot] == NONE { 0.35 * area.sqrt() } else { 1e-4 * size };
            side(corners, point) > lowest * area
        };
        let (old, faces) = self.cavity(point, start, |_| false, is_fit)?;
        faces.as_flattened().iter().all(is_clear).then(|| {
            let vertex = self.add_vertex(point, size);
            self.apply(Change::star(old, &faces, vertex))
        })
    }
}
