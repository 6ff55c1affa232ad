//! Raising the quality of the worst cells by flips, by moving inner vertices, and by adding some.

use gibi_mesh::Vec3;
use gibi_mesh::vector::{add_scaled, distance, dot, mean, sub};
use rustc_hash::{FxHashMap, FxHashSet};

use super::complex::{Change, Complex, NONE};
use super::geometry::{EDGES, Face, Tet, quality, quality_gradient};
use crate::mesher::average;

/// Cells below the first quality are worked on; those below the second may get a new vertex.
const FAIR: f64 = 0.45;
const POOR: f64 = 0.15;

/// What may change in a complex.
#[derive(Default)]
pub(super) struct Freedom {
    pub is_fixed: Vec<bool>,
    /// The base of the pyramid at each apex, with its normal towards the apex.
    pub pyramids: FxHashMap<usize, [usize; 4]>,
    pub may_add_vertices: bool,
}

impl Freedom {
    fn may_move(&self, vertex: usize) -> bool {
        self.is_fixed.get(vertex) != Some(&true)
    }
}

/// The triangles at the four corners of a quadrangle. A pyramid is valid if its apex is above them all.
pub(super) fn corner_triangles([a, b, c, d]: [usize; 4]) -> [Face; 4] {
    [[a, b, c], [b, c, d], [c, d, a], [d, a, b]]
}

impl Complex {
    pub fn worst(&self, tets: impl IntoIterator<Item = Tet>) -> f64 {
        tets.into_iter().map(|tet| quality(self.at(tet))).fold(1.0, f64::min)
    }

    fn worst_of(&self, ranks: &[usize]) -> f64 {
        self.worst(ranks.iter().map(|&rank| self.tets[rank]))
    }

    pub fn improve(&mut self, freedom: &Freedom, rounds: usize) {
        let mut dug = FxHashSet::default();
        for round in 0..rounds {
            // In a thin wall all cells are poor, and new vertices would not help.
            let poor = POOR.min(0.3 * average(self.alive().map(|rank| self.worst_of(&[rank]))));
            let mut vertices = Vec::new();
            for rank in 0..self.tets.len() {
                if self.is_alive(rank) && self.worst_of(&[rank]) < FAIR {
                    let tet = self.tets[rank];
                    vertices.extend(tet);
                    let is_poor = !self.flip(rank) && self.worst([tet]) < poor;
                    if is_poor && freedom.may_add_vertices && round > 0 && dug.insert(tet) {
                        self.dig(rank);
                    }
                }
            }
            vertices.extend(freedom.pyramids.keys());
            vertices.sort_unstable();
            vertices.dedup();
            vertices
                .into_iter()
                .filter(|&vertex| freedom.may_move(vertex))
                .for_each(|vertex| self.settle(vertex, freedom));
        }
    }

    fn flip(&mut self, rank: usize) -> bool {
        let own = self.worst_of(&[rank]).max(0.0) + 1e-6;
        let score = |tet| Some(quality(self.at(tet))).filter(|&quality| quality > own).unwrap_or(f64::NEG_INFINITY);
        let removals = EDGES.into_iter().filter_map(|slots| self.edge_removal((rank, slots), score, (f64::min, 1.0)));
        let changes = removals.chain((0..4).filter_map(|slot| self.face_removal(rank, slot)));
        let rated = changes.map(|change| (self.worst(change.new.iter().copied()), change));
        let best = rated.filter(|(worst, _)| *worst > own).max_by(|a, b| a.0.total_cmp(&b.0));
        best.map(|(_, change)| self.apply(change)).is_some()
    }

    /// Moves a vertex to where its worst cell is best.
    pub fn settle(&mut self, vertex: usize, freedom: &Freedom) {
        let mut faces: Vec<_> =
            self.ball(vertex).into_iter().map(|rank| self.face((rank, self.slot(rank, vertex)))).collect();
        faces.extend(freedom.pyramids.get(&vertex).into_iter().flat_map(|&base| corner_triangles(base)));
        if !faces.is_empty() {
            self.points[vertex] = self.best_apex(&faces, self.points[vertex]).1;
        }
    }

    /// Grows a cavity from a tetrahedron, and fills it from a new vertex if that beats all that it held.
    fn dig(&mut self, rank: usize) {
        const LARGEST_CAVITY: usize = 14;
        let (mut old, mut point) = (vec![rank], mean(self.at(self.tets[rank])));
        let mut best = (self.worst_of(&old).max(0.0) * 1.3 + 1e-6, None);
        while old.len() <= LARGEST_CAVITY {
            let hull = self.hull(&old);
            let faces: Vec<_> = hull.iter().map(|&half| self.face(half)).collect();
            if !self.keeps_vertices(&old, &faces) {
                break;
            }
            let worst;
            (worst, point) = self.best_apex(&faces, point);
            if worst > best.0 {
                best = (worst, Some((old.clone(), faces, point)));
            }
            let inner = hull.into_iter().filter(|&(rank, slot)| self.neighbours[rank][slot] != NONE);
            let rated = inner.map(|half| (apex_quality(self.at(self.face(half)), point), half));
            let Some((_, (rank, slot))) = rated.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
            old.push(self.neighbours[rank][slot]);
        }
        if let Some((old, faces, point)) = best.1 {
            let vertex = self.add_vertex(point, self.sizes[faces[0][0]]);
            self.apply(Change::star(old, &faces, vertex));
        }
    }

    /// The point that maximises the worst quality over the faces, by proximal steps on their linearisations.
    fn best_apex(&self, faces: &[Face], start: Vec3) -> (f64, Vec3) {
        let faces: Vec<_> = faces.iter().map(|&face| self.at(face)).collect();
        let worst_at = |point| faces.iter().map(|&face| apex_quality(face, point)).fold(1.0, f64::min);
        let centre = mean(faces.as_flattened().iter().copied());
        let mut best = [start, centre]
            .map(|point| (worst_at(point), point))
            .into_iter()
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .unwrap_or_default();
        let mut stride = 0.1 * average(faces.iter().map(|face| distance(face[0], start))).powi(2);
        let mut terms = Vec::with_capacity(faces.len());
        for _ in 0..if best.0 < 0.05 { 30 } else { 6 } {
            terms.clear();
            terms.extend(
                faces.iter().map(|&[a, b, c]| (quality([a, b, c, best.1]), quality_gradient([a, b, c, best.1]))),
            );
            let point = add_scaled(best.1, stride, ascent(&terms, stride));
            match worst_at(point) {
                worst if worst > best.0 => (best, stride) = ((worst, point), 1.5 * stride),
                _ => stride /= 4.0,
            }
        }
        best
    }
}

fn apex_quality([a, b, c]: [Vec3; 3], apex: Vec3) -> f64 {
    quality([a, b, c, apex])
}

/// The direction d that maximises min(value + stride·gradient·d) − stride·|d|²/2, by Frank-Wolfe steps on the dual.
fn ascent(terms: &[(f64, Vec3)], stride: f64) -> Vec3 {
    let lowest = |direction: Vec3| {
        let predicted =
            terms.iter().map(|&(value, gradient)| (value + stride * dot(gradient, direction), value, gradient));
        predicted.reduce(|a, b| if b.0 < a.0 { b } else { a }).unwrap_or_default()
    };
    let (_, mut value, mut direction) = lowest([0.0; 3]);
    for _ in 0..12 {
        let (predicted, other_value, gradient) = lowest(direction);
        let (shortfall, change) = (value + stride * dot(direction, direction) - predicted, sub(gradient, direction));
        if shortfall <= 0.0 || change == [0.0; 3] {
            break;
        }
        let share = (shortfall / (stride * dot(change, change))).min(1.0);
        (value, direction) = (value + share * (other_value - value), add_scaled(direction, share, change));
    }
    direction
}
