//! Improving triangles and quadrangles in the plane, by moving vertices and by cutting small patches anew.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::Point;
use super::outline::gap;
use crate::mesher::average;
use crate::surfaces::sheet::{Polygon, edges};

/// What a perfect triangle is worth among quadrangles, a square being worth 1.
const TRIANGLE_WORTH: f64 = 0.42;

type Ring = SmallVec<[usize; 8]>;
type Cut = SmallVec<[Polygon; 2]>;
type Owners = FxHashMap<(usize, usize), usize>;

/// Cells turn anticlockwise. The first `fixed` points do not move.
pub(super) struct Tiling {
    pub points: Vec<Point>,
    pub fixed: usize,
    pub cells: Vec<Polygon>,
    pub quadrangles: bool,
}

impl Tiling {
    pub fn improve(&mut self) {
        for _ in 0..if self.quadrangles { 6 } else { 3 } {
            self.recut_pairs();

            self.smooth();
            self.dissolve_vertices();
            self.close_diamonds();
            self.smooth();
        }
    }

    /// The cross product and the two squared lengths of the edges at each corner.
    fn corners(&self, cell: &[usize]) -> impl Iterator<Item = [f64; 3]> {
        (0..cell.len()).map(move |rank| {
            let [own, after, before] = [0, 1, cell.len() - 1].map(|step| self.points[cell[(rank + step) % cell.len()]]);
            let [a, b] = [after, before].map(|other| [other[0] - own[0], other[1] - own[1]]);
            [a[0] * b[1] - a[1] * b[0], a[0] * a[0] + a[1] * a[1], b[0] * b[0] + b[1] * b[1]]
        })
    }

    pub fn smallest_sine(&self) -> f64 {
        let corners = self.cells.iter().flat_map(|cell| self.corners(cell));
        corners.map(|[cross, a, b]| cross / (a * b).sqrt()).fold(1.0, f64::min)
    }

    /// 1 for a square or an equilateral triangle, 0 or less for a cell that is flat or not convex.
    fn quality(&self, cell: &[usize]) -> f64 {
        if cell.len() == 3 {
            let (cross, squares) = self.corners(cell).fold((0.0, 0.0), |(_, sum), [cross, a, _]| (cross, sum + a));
            return 12f64.sqrt() * cross / squares;
        }
        self.corners(cell).map(|[cross, a, b]| 2.0 * cross / (a + b)).fold(1.0, f64::min)
    }

    fn worth<'a>(&self, cells: impl IntoIterator<Item = &'a Polygon>) -> f64 {
        let worth = |cell: &Polygon| {
            self.quality(cell) * if self.quadrangles && cell.len() == 3 { TRIANGLE_WORTH } else { 1.0 }
        };
        cells.into_iter().map(worth).fold(1.0, f64::min)
    }

    /// The ways to cover a ring with one cell or two.
    fn cuts<'a>(&self, ring: &'a [usize]) -> impl Iterator<Item = Cut> + use<'a> {
        let (count, largest) = (ring.len(), if self.quadrangles { 4 } else { 3 });
        let part = move |start: usize, size: usize| (0..size).map(|step| ring[(start + step) % count]).collect();
        let sizes = (3..=largest).filter(move |&size| (size..=largest).contains(&(count + 2).saturating_sub(size)));
        let pairs = sizes.flat_map(move |size| {
            (0..count).map(move |start| smallvec![part(start, size), part(start + size - 1, count + 2 - size)])
        });
        (3..=largest).contains(&count).then(|| smallvec![part(0, count)]).into_iter().chain(pairs)
    }

    /// The best cut of the ring, if it is better than the cells that it would replace.
    fn better_cut(&self, ring: &[usize], old: &[usize]) -> Option<(f64, Cut)> {
        let current = self.worth(old.iter().map(|&rank| &self.cells[rank]));
        let cuts = self.cuts(ring).map(|cut| (self.worth(&cut), cut)).filter(|(worth, _)| *worth > current + 1e-4);
        cuts.reduce(|best, other| if other.0 > best.0 + 1e-4 { other } else { best })
    }

    /// Old cells are emptied rather than removed, so that ranks hold until the end of a pass.
    fn replace(&mut self, old: &[usize], new: impl IntoIterator<Item = Polygon>) {
        if old.iter().all(|&rank| !self.cells[rank].is_empty()) {
            old.iter().for_each(|&rank| self.cells[rank].clear());
            self.cells.extend(new);
        }
    }

    fn owners(&self) -> Owners {
        self.cells.iter().enumerate().flat_map(|(rank, cell)| edges(cell).map(move |edge| (edge, rank))).collect()
    }

    fn cells_at_vertices(&self) -> Vec<Ring> {
        let mut cells_at = vec![Ring::new(); self.points.len()];
        for (rank, cell) in self.cells.iter().enumerate() {
            cell.iter().for_each(|&vertex| cells_at[vertex].push(rank));
        }
        cells_at
    }

    /// Swaps the edge between two cells, or drops it; the best gains first.
    fn recut_pairs(&mut self) {
        let (owners, mut moves) = (self.owners(), Vec::new());
        for (rank, cell) in self.cells.iter().enumerate() {
            for (from, to) in edges(cell) {
                let Some(&other) = owners.get(&(to, from)).filter(|&&other| other > rank) else { continue };
                if self.worth([cell, &self.cells[other]]) < 0.8 {
                    let ring = union(cell, &self.cells[other], from, to);
                    moves.extend(self.better_cut(&ring, &[rank, other]).map(|cut| ([rank, other], cut)));
                }
            }
        }
        moves.sort_by_key(|(_, (worth, _))| (-1e3 * worth) as i32);
        moves.into_iter().for_each(|(old, (_, cut))| self.replace(&old, cut));
        self.cells.retain(|cell| !cell.is_empty());
    }

    /// Removes the vertices whose cells are better off without them.
    fn dissolve_vertices(&mut self) {
        for (vertex, around) in self.cells_at_vertices().into_iter().enumerate().skip(self.fixed) {
            let rim = around.iter().flat_map(|&rank| edges(&self.cells[rank]));
            let rim: SmallVec<[_; 8]> = rim.filter(|&(from, to)| from != vertex && to != vertex).collect();
            if !(3..=6).contains(&rim.len()) || around.iter().any(|&rank| self.cells[rank].is_empty()) {
                continue;
            }
            let next = |&at: &usize| rim.iter().find(|edge| edge.0 == at).map(|edge| edge.1);
            let ring: Ring = std::iter::successors(Some(rim[0].0), next).take(rim.len()).collect();
            if let Some((_, cut)) = self.better_cut(&ring, &around) {
                self.replace(&around, cut);
            }
        }
        self.cells.retain(|cell| !cell.is_empty());
    }

    /// Closes the quadrangles whose two opposite corners have only three cells each; these corners become one.
    fn close_diamonds(&mut self) {
        let (cells_at, mut is_touched) = (self.cells_at_vertices(), vec![false; self.points.len()]);
        for (rank, first) in (0..self.cells.len()).flat_map(|rank| [(rank, 0), (rank, 1)]) {
            let [a, b, c, d] = self.cells[rank][..] else { continue };
            let (kept, gone) = [(a, c), (b, d)][first];
            let is_cramped = |vertex: usize| vertex >= self.fixed && cells_at[vertex].len() == 3;
            if !is_cramped(kept) || !is_cramped(gone) || [a, b, c, d].iter().any(|&vertex| is_touched[vertex]) {
                continue;
            }
            let old: Ring =
                cells_at[kept].iter().chain(&cells_at[gone]).copied().filter(|&other| other != rank).collect();
            let before = self.worth(old.iter().chain([&rank]).map(|&other| &self.cells[other]));
            let renamed =
                |&other: &usize| self.cells[other].iter().map(|&at| if at == gone { kept } else { at }).collect();
            let new: Vec<Polygon> = old.iter().map(renamed).collect();
            let (from, to) = (self.points[kept], self.points[gone]);
            self.points[kept] = [0, 1].map(|axis| (from[axis] + to[axis]) / 2.0);
            if self.worth(&new) > before.max(0.0) * 0.8 {
                new.iter().flatten().chain([&gone]).for_each(|&vertex| is_touched[vertex] = true);
                old.iter().zip(new).for_each(|(&other, cell)| self.cells[other] = cell);
                self.cells[rank].clear();
            } else {
                self.points[kept] = from;
            }
        }
        self.cells.retain(|cell| !cell.is_empty());
    }

    /// Tries each vertex at the centre of its neighbours, and searches further where cells are poor.
    fn smooth(&mut self) {
        for (vertex, around) in self.cells_at_vertices().into_iter().enumerate().skip(self.fixed) {
            let spokes = around.iter().flat_map(|&rank| edges(&self.cells[rank])).filter(|edge| edge.0 == vertex);
            let neighbours: SmallVec<[_; 8]> = spokes.map(|edge| self.points[edge.1]).collect();
            let centre = [0, 1].map(|axis| average(neighbours.iter().map(|point| point[axis])));
            let mut best = self.score(&around);
            self.try_move(vertex, centre, &around, &mut best);
            let mut stride = 0.2 * average(neighbours.iter().map(|&point| gap(point, self.points[vertex])));
            for _ in 0..if best < 1.5 && !around.is_empty() { 4 } else { 0 } {
                for [dx, dy] in [[1.0, 0.0], [-1.0, 0.0], [0.5, 0.87], [-0.5, -0.87], [-0.5, 0.87], [0.5, -0.87]] {
                    let [x, y] = self.points[vertex];
                    self.try_move(vertex, [x + stride * dx, y + stride * dy], &around, &mut best);
                }
                stride /= 2.0;
            }
        }
    }

    /// The worst quality plus the mean one; a cell that is turned over outweighs all others.
    fn score(&self, cells: &[usize]) -> f64 {
        let qualities = cells.iter().map(|&rank| self.quality(&self.cells[rank]));
        let (worst, sum) = qualities.fold((1.0f64, 0.0), |(worst, sum), quality| (worst.min(quality), sum + quality));
        worst + sum / cells.len() as f64 * (5.0 * worst).clamp(0.0, 1.0)
    }

    fn try_move(&mut self, vertex: usize, to: Point, around: &[usize], best: &mut f64) {
        let from = std::mem::replace(&mut self.points[vertex], to);
        match self.score(around) {
            score if score > *best => *best = score,
            _ => self.points[vertex] = from,
        }
    }
}

/// The ring round two cells, of which the first has the edge from `from` to `to`.
fn union(first: &[usize], second: &[usize], from: usize, to: usize) -> Ring {
    let rest = |cell, start| {
        <[usize]>::iter(cell).copied().cycle().skip_while(move |&vertex| vertex != start).take(<[usize]>::len(cell) - 1)
    };
    rest(first, to).chain(rest(second, from)).collect()
}
