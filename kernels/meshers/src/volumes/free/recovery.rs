//! Making the triangles of a skin appear among the faces of a triangulation, and dropping what lies outside.
//!
//! Flips remove whatever crosses a missing edge or triangle. Where they cannot, an edge of the skin is split.
//! Each split is undone later by a pair of tetrahedra, which leaves its vertex inside the volume.

use gibi_mesh::vector::{distance, lerp};
use rustc_hash::FxHashMap;

use super::complex::{Change, Complex, NONE};
use super::geometry::{Dice, EDGES, Face, Tet, face, pierces, quality, side, sides, sorted};

/// How much vertices are shaken, relative to their edges, so that no four lie in a plane.
pub(super) const JITTER: f64 = 1e-8;
const MOST_PASSES: usize = 24;
/// How many flips that gain nothing may be tried for one edge or triangle.
const PATIENCE: usize = 24;

/// A vertex that was put on the edge between two others.
pub(super) struct Split {
    pub vertex: usize,
    ends: [usize; 2],
}

pub(super) struct Recovery<'a> {
    complex: &'a mut Complex,
    dice: &'a mut Dice,
    /// For each edge of the skin, the third vertices of its two triangles.
    wings: FxHashMap<[usize; 2], [usize; 2]>,
    splits: Vec<Split>,
}

impl<'a> Recovery<'a> {
    /// Every edge must belong to two triangles. Returns the splits, in order.
    pub fn run(complex: &'a mut Complex, triangles: &[Face], dice: &'a mut Dice) -> Option<Vec<Split>> {
        let mut wings = FxHashMap::default();
        for &[a, b, c] in triangles {
            for (edge, wing) in [([a, b], c), ([b, c], a), ([c, a], b)] {
                wings.entry(sorted(edge)).or_insert([wing; 2])[1] = wing;
            }
        }
        let outer_vertex = complex.points.len() - 1;
        let mut recovery = Self { complex, dice, wings, splits: Vec::new() };
        for _ in 0..MOST_PASSES {
            if recovery.pass()? {
                recovery.carve(outer_vertex);
                return Some(recovery.splits);
            }
            if recovery.splits.len() > 100 + 2 * triangles.len() {
                break;
            }
        }
        None
    }

    /// Says whether the whole skin was there already.
    fn pass(&mut self) -> Option<bool> {
        let mut missing: Vec<_> = self.wings.keys().copied().filter(|edge| !self.has(edge)).collect();
        missing.sort_unstable();
        let mut is_complete = missing.is_empty();
        // An edge that resists may yield once its neighbours are in place.
        missing.retain(|edge| !self.recover(edge));
        missing.retain(|edge| !self.recover(edge));
        if missing.is_empty() {
            let triangles = self.wings.iter().flat_map(|(&[a, b], wings)| wings.map(|wing| [a, b, wing]));
            let mut triangles: Vec<_> =
                triangles.filter(|triangle| triangle.is_sorted() && !self.has(triangle)).collect();
            triangles.sort_unstable();
            is_complete &= triangles.is_empty();
            triangles.retain(|triangle| !self.recover(triangle));
            triangles.retain(|triangle| !self.recover(triangle));
            let length = |&[a, b]: &[usize; 2]| distance(self.complex.points[a], self.complex.points[b]);
            let longest = |triangle| sides(triangle).into_iter().max_by(|a, b| length(a).total_cmp(&length(b)));
            missing.extend(triangles.into_iter().filter_map(longest).map(sorted));
        }
        missing.into_iter().try_for_each(|edge| self.split(edge))?;
        Some(is_complete)
    }

    fn has(&self, simplex: &[usize]) -> bool {
        let holds_all = |rank: usize| simplex.iter().all(|vertex| self.complex.tets[rank].contains(vertex));
        self.complex.ball(simplex[0]).into_iter().any(holds_all)
    }

    fn is_skin(wings: &FxHashMap<[usize; 2], [usize; 2]>, [a, b, c]: Face) -> bool {
        wings.get(&sorted([a, b])).is_some_and(|wings| wings.contains(&c))
    }

    /// How many faces of a tetrahedron cross a missing edge, or how many of its edges cross a missing triangle.
    fn crossings(&self, tet: Tet, simplex: &[usize]) -> usize {
        let points = &self.complex.points;
        match *simplex {
            [a, b, c] => EDGES.iter().filter(|edge| pierces(points, [tet[edge[0]], tet[edge[1]]], [a, b, c])).count(),
            _ => (0..4).filter(|&slot| pierces(points, [simplex[0], simplex[1]], face(tet, slot))).count(),
        }
    }

    /// Flat tetrahedra are avoided where there is a choice.
    fn cost(&self, tet: Tet, simplex: &[usize]) -> f64 {
        let corners @ [a, b, c, d] = self.complex.at(tet);
        match side([a, b, c], d) > 0.0 {
            true => self.crossings(tet, simplex) as f64 + if quality(corners) < 1e-5 { 0.3 } else { 0.0 },
            false => f64::INFINITY,
        }
    }

    fn recover(&mut self, simplex: &[usize]) -> bool {
        let mut patience = PATIENCE;
        while !self.has(simplex) {
            let mut changes = self.flips_across(simplex);
            let best = (0..changes.len()).min_by(|&a, &b| changes[a].0.total_cmp(&changes[b].0));
            let chosen = match best {
                Some(best) if changes[best].0 < -0.5 && self.dice.real() < 0.9 => best,
                Some(_) if patience > 0 => {
                    patience -= 1;
                    self.dice.below(changes.len())
                }
                Some(best) if changes[best].0 < -0.5 => best,
                _ => return false,
            };
            self.complex.apply(changes.swap_remove(chosen).1);
        }
        true
    }

    /// The flips of the tetrahedra in the way that spare the skin, with what each adds to the crossings.
    fn flips_across(&self, simplex: &[usize]) -> Vec<(f64, Change)> {
        let complex = &*self.complex;
        let is_crossed = |rank: usize| self.crossings(complex.tets[rank], simplex) > 0;
        let start: Vec<_> = complex.ball(simplex[0]).into_iter().filter(|&rank| is_crossed(rank)).collect();
        let pipe = complex.flood(&start, |rank, slot| is_crossed(complex.neighbours[rank][slot]));
        let (mut changes, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
        for &rank in &pipe {
            for slots in EDGES {
                let edge = sorted([slots[0], slots[1]].map(|slot| complex.tets[rank][slot]));
                if !self.wings.contains_key(&edge) && seen.insert(edge) {
                    let score = |tet| -self.cost(tet, simplex);
                    changes.extend(complex.edge_removal((rank, slots), score, (|a, b| a + b, 0.0)));
                }
            }
            let faces = (0..4).filter(|&slot| !Self::is_skin(&self.wings, complex.face((rank, slot))));
            changes.extend(faces.filter_map(|slot| complex.face_removal(rank, slot)));
        }
        let total = |tets: &mut dyn Iterator<Item = Tet>| tets.map(|tet| self.cost(tet, simplex)).sum::<f64>();
        let rated = changes.into_iter().map(|change| {
            (
                total(&mut change.new.iter().copied()) - total(&mut change.old.iter().map(|&rank| complex.tets[rank])),
                change,
            )
        });
        rated.filter(|(rise, _)| *rise < 4.5).collect()
    }

    fn split(&mut self, [a, b]: [usize; 2]) -> Option<()> {
        let Some(wings) = self.wings.remove(&[a, b]) else { return Some(()) };
        let [from, to] = self.complex.at([a, b]);
        let point = lerp(from, to, 0.4 + 0.2 * self.dice.real());
        let size = (self.complex.sizes[a] + self.complex.sizes[b]) / 2.0;
        let vertex = self.complex.add_vertex(self.dice.shaken(point, JITTER * distance(from, to)), size);
        for (end, other) in [(a, b), (b, a)] {
            self.wings.insert([end, vertex], wings);
            for wing in wings {
                let pair = self.wings.get_mut(&sorted([end, wing]))?;
                *pair = pair.map(|own| if own == other { vertex } else { own });
                self.wings.insert([wing, vertex], [a, b]);
            }
        }
        self.splits.push(Split { vertex, ends: [a, b] });
        let is_wall = |triangle| Self::is_skin(&self.wings, triangle);
        self.complex.insert(vertex, self.complex.tet_at(a), is_wall, self.dice).then_some(())
    }

    /// Keeps the tetrahedra that lie behind an odd number of triangles of the skin.
    fn carve(&mut self, outer_vertex: usize) {
        let mut is_inside = vec![None; self.complex.tets.len()];
        let mut waiting = vec![(self.complex.tet_at(outer_vertex), false)];
        while let Some((rank, inside)) = waiting.pop() {
            if rank != NONE && is_inside[rank].is_none() {
                is_inside[rank] = Some(inside);
                let beyond = |slot| inside != Self::is_skin(&self.wings, self.complex.face((rank, slot)));
                waiting.extend((0..4).map(|slot| (self.complex.neighbours[rank][slot], beyond(slot))));
            }
        }
        self.complex.retain(|_, rank| is_inside[rank] == Some(true));
    }
}

impl Split {
    /// Covers the four triangles at the vertex with two flat tetrahedra. Later splits must be undone first.
    pub fn undo(&self, complex: &mut Complex) {
        let old = complex.ball(self.vertex);
        let outer = complex.hull(&old).into_iter().filter(|&(rank, slot)| complex.neighbours[rank][slot] == NONE);
        let halves = outer
            .map(|half| complex.face(half))
            .filter(|own| own.contains(&self.vertex) && own.contains(&self.ends[0]));
        let lids = halves.map(|[a, b, c]| [b, a, c, self.ends[1]]);
        let new = old.iter().map(|&rank| complex.tets[rank]).chain(lids).collect();
        complex.apply(Change { old, new });
    }
}
