//! Tetrahedra that know their neighbours, and the local changes that keep them filling the same space.

use gibi_mesh::Vec3;
use smallvec::SmallVec;

use super::geometry::{Face, Tet, face, sorted};

pub(super) const NONE: usize = usize::MAX;

/// Tetrahedra have positive volumes. Neighbour `i` lies across the face opposite vertex `i`.
#[derive(Default)]
pub(super) struct Complex {
    pub points: Vec<Vec3>,
    /// The wanted length of the edges at each vertex.
    pub sizes: Vec<f64>,
    pub tets: Vec<Tet>,
    pub neighbours: Vec<[usize; 4]>,
    /// One tetrahedron at each vertex.
    incident: Vec<usize>,
    vacant: Vec<usize>,
}

/// Some tetrahedra, and others that can take their place.
pub(super) struct Change {
    pub old: Vec<usize>,
    pub new: Vec<Tet>,
}

impl Complex {
    pub fn add_vertex(&mut self, point: Vec3, size: f64) -> usize {
        self.points.push(point);
        self.sizes.push(size);
        self.incident.push(NONE);
        self.points.len() - 1
    }

    pub fn at<const N: usize>(&self, vertices: [usize; N]) -> [Vec3; N] {
        vertices.map(|vertex| self.points[vertex])
    }

    pub fn is_alive(&self, rank: usize) -> bool {
        self.tets[rank][0] != NONE
    }

    pub fn alive(&self) -> impl Iterator<Item = usize> {
        (0..self.tets.len()).filter(|&rank| self.is_alive(rank))
    }

    pub fn tet_at(&self, vertex: usize) -> usize {
        self.incident[vertex]
    }

    pub fn slot(&self, rank: usize, vertex: usize) -> usize {
        self.tets[rank].iter().position(|&own| own == vertex).unwrap_or(NONE)
    }

    /// The tetrahedra that can be reached from `start` across the faces that `crosses(tet, slot)` accepts.
    pub fn flood(&self, start: &[usize], mut crosses: impl FnMut(usize, usize) -> bool) -> Vec<usize> {
        const SHORT: usize = 48;
        let mut found = start.to_vec();
        let mut later = rustc_hash::FxHashSet::default();
        let first = found.len().max(SHORT);
        let mut next = 0;
        while let Some(&rank) = found.get(next) {
            next += 1;
            for (slot, other) in self.neighbours[rank].into_iter().enumerate() {
                let is_known = found[..found.len().min(first)].contains(&other) || later.contains(&other);
                if other != NONE && !is_known && crosses(rank, slot) {
                    if found.len() >= first {
                        later.insert(other);
                    }
                    found.push(other);
                }
            }
        }
        found
    }

    /// The tetrahedra at a vertex.
    pub fn ball(&self, vertex: usize) -> Vec<usize> {
        match self.incident[vertex] {
            NONE => Vec::new(),
            start => self.flood(&[start], |rank, slot| self.tets[rank][slot] != vertex),
        }
    }

    /// The faces that bound some tetrahedra, each as a tetrahedron and a slot.
    pub fn hull(&self, ranks: &[usize]) -> Vec<(usize, usize)> {
        let mut members = ranks.to_vec();
        members.sort_unstable();
        let faces = ranks.iter().flat_map(|&rank| (0..4).map(move |slot| (rank, slot)));
        faces.filter(|&(rank, slot)| members.binary_search(&self.neighbours[rank][slot]).is_err()).collect()
    }

    pub fn face(&self, (rank, slot): (usize, usize)) -> Face {
        face(self.tets[rank], slot)
    }

    /// Whether every vertex of the tetrahedra lies on one of the faces.
    pub fn keeps_vertices(&self, ranks: &[usize], faces: &[Face]) -> bool {
        let mut kept = faces.as_flattened().to_vec();
        kept.sort_unstable();
        ranks.iter().flat_map(|&rank| self.tets[rank]).all(|vertex| kept.binary_search(&vertex).is_ok())
    }

    /// Returns the ranks of the new tetrahedra.
    pub fn apply(&mut self, Change { old, new }: Change) -> Vec<usize> {
        let mut faces: Vec<(Face, usize, usize)> = Vec::with_capacity(5 * new.len());
        for (rank, slot) in self.hull(&old) {
            let outer = self.neighbours[rank][slot];
            if let Some(slot) = self.neighbours.get(outer).and_then(|all| all.iter().position(|&own| own == rank)) {
                self.neighbours[outer][slot] = NONE;
                self.tets[outer].into_iter().for_each(|vertex| self.incident[vertex] = outer);
                faces.push((sorted(self.face((outer, slot))), outer, slot));
            }
        }
        old.iter().for_each(|&rank| self.tets[rank] = [NONE; 4]);
        self.vacant.extend(old);
        let mut ranks = Vec::with_capacity(new.len());
        for tet in new {
            let rank = self.vacant.pop().unwrap_or(self.tets.len());
            self.tets.resize(self.tets.len().max(rank + 1), tet);
            self.neighbours.resize(self.tets.len(), [NONE; 4]);
            (self.tets[rank], self.neighbours[rank]) = (tet, [NONE; 4]);
            tet.into_iter().for_each(|vertex| self.incident[vertex] = rank);
            faces.extend((0..4).map(|slot| (sorted(face(tet, slot)), rank, slot)));
            ranks.push(rank);
        }
        faces.sort_unstable();
        for pair in faces.chunk_by(|a, b| a.0 == b.0) {
            if let [(_, first, first_slot), (_, second, second_slot)] = *pair {
                self.neighbours[first][first_slot] = second;
                self.neighbours[second][second_slot] = first;
            }
        }
        ranks
    }

    /// Drops the tetrahedra that fail a test.
    pub fn retain(&mut self, is_kept: impl Fn(&Self, usize) -> bool) {
        let old = self.alive().filter(|&rank| !is_kept(self, rank)).collect();
        self.apply(Change { old, new: Vec::new() });
        self.incident.fill(NONE);
        for rank in self.alive().collect::<Vec<_>>() {
            self.tets[rank].into_iter().for_each(|vertex| self.incident[vertex] = rank);
        }
    }

    /// The tetrahedra round an inner edge, and the other vertices, anticlockwise as seen from its second end.
    /// `slots` is an even permutation, of which the first two are the edge.
    pub fn ring(&self, start: usize, slots: [usize; 4]) -> Option<(Vec<usize>, SmallVec<[usize; 12]>)> {
        let [a, b, mut behind, mut ahead] = slots.map(|slot| self.tets[start][slot]);
        let (mut ranks, mut rim, mut rank) = (Vec::new(), SmallVec::new(), start);
        loop {
            ranks.push(rank);
            rim.push(behind);
            rank = *self.neighbours[rank].get(self.slot(rank, behind))?;
            if rank == start {
                return Some((ranks, rim));
            }
            let next = *self.tets.get(rank)?.iter().find(|vertex| ![a, b, ahead].contains(vertex))?;
            (behind, ahead) = (ahead, next);
        }
    }

    /// Replaces two tetrahedra by three that share the edge through their common face.
    pub fn face_removal(&self, rank: usize, slot: usize) -> Option<Change> {
        let (other, [a, b, c]) = (self.neighbours[rank][slot], self.face((rank, slot)));
        let far = *self.tets.get(other)?.iter().find(|vertex| ![a, b, c].contains(vertex))?;
        let new = [[a, b], [b, c], [c, a]].map(|[from, to]| [far, self.tets[rank][slot], from, to]);
        Some(Change { old: vec![rank, other], new: new.into() })
    }

    /// The best way to do without an inner edge, by Klincsek's dynamic programme on the polygon round it.
    /// `score` refuses a tetrahedron with minus infinity; `merge` makes one score of two, with `neutral` for none.
    pub fn edge_removal(
        &self,
        (rank, slots): (usize, [usize; 4]),
        score: impl Fn(Tet) -> f64,
        (merge, neutral): (fn(f64, f64) -> f64, f64),
    ) -> Option<Change> {
        const LARGEST_RING: usize = 12;
        let (old, rim) = self.ring(rank, slots).filter(|(_, rim)| (3..=LARGEST_RING).contains(&rim.len()))?;
        let (a, b) = (self.tets[rank][slots[0]], self.tets[rank][slots[1]]);
        let pair = |i: usize, j: usize, k: usize| [[rim[i], rim[j], rim[k], b], [rim[j], rim[i], rim[k], a]];
        let mut best = [[(neutral, 0); LARGEST_RING]; LARGEST_RING];
        for (i, k) in (2..rim.len()).flat_map(|width| (width..rim.len()).map(move |k| (k - width, k))) {
            best[i][k].0 = f64::NEG_INFINITY;
            for j in i + 1..k {
                let add = |sum: f64, tet| if sum > best[i][k].0 { merge(sum, score(tet)) } else { sum };
                let total = pair(i, j, k).into_iter().fold(merge(best[i][j].0, best[j][k].0), add);
                if total > best[i][k].0 {
                    best[i][k] = (total, j);
                }
            }
        }
        let (mut new, mut spans) = (Vec::new(), vec![(0, rim.len() - 1)]);
        while let Some((i, k)) = spans.pop() {
            if k > i + 1 {
                let (_, j) = Some(best[i][k]).filter(|(total, _)| *total > f64::NEG_INFINITY)?;
                new.extend(pair(i, j, k));
                spans.extend([(i, j), (j, k)]);
            }
        }
        Some(Change { old, new })
    }
}

impl Change {
    /// Joins a vertex to the faces that bound the old tetrahedra.
    pub fn star(old: Vec<usize>, faces: &[Face], vertex: usize) -> Self {
        Self { old, new: faces.iter().map(|&[a, b, c]| [a, b, c, vertex]).collect() }
    }
}
