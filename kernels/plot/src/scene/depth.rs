//! What hides what. A depth buffer answers, so that faces and lines can still be drawn as vectors.

use gibi_mesh::Vec3;
use gibi_mesh::vector::{cross, lerp, mean, sub};
use rustc_hash::FxHashSet;

use super::facets::Triangle;
use crate::clip::Vertex;
use crate::picture::scan::Scanner;
use crate::picture::{Point, WIDTH};

const PIXELS_PER_UNIT: f64 = 1.5;
/// A line this far behind a face still lies on it.
const SLACK: f64 = 0.15;
const NOTHING: u32 = u32::MAX;

/// The plane of a triangle in the picture. The third coordinate grows towards the eye.
struct Slope {
    corner: Vec3,
    gradient: [f64; 2],
    range: [f64; 2],
}

impl Slope {
    fn of(triangle: &Triangle) -> Self {
        let [a, b, c] = triangle.corners.map(|corner| corner.at);
        let [x, y, z] = cross(sub(b, a), sub(c, a));
        Self { corner: a, gradient: [-x / z, -y / z], range: [a[2].min(b[2]).min(c[2]), a[2].max(b[2]).max(c[2])] }
    }

    fn nearness(&self, [x, y]: Point) -> f64 {
        let Self { corner, gradient, range } = self;
        (corner[2] + gradient[0] * (x - corner[0]) + gradient[1] * (y - corner[1])).max(range[0]).min(range[1])
    }
}

pub struct DepthMap {
    scanner: Scanner,
    slopes: Vec<Slope>,
    /// The nearest triangle at each pixel.
    owners: Vec<u32>,
}

impl DepthMap {
    /// The triangles are placed in the picture already.
    pub fn new(triangles: &[Triangle], height: f64) -> Self {
        let mut scanner = Scanner::new(WIDTH, if triangles.is_empty() { 0.0 } else { height }, PIXELS_PER_UNIT);
        let (slopes, columns): (Vec<_>, _) = (triangles.iter().map(Slope::of).collect(), scanner.columns);
        let mut owners = vec![NOTHING; columns * scanner.rows];
        for (rank, triangle) in triangles.iter().enumerate() {
            scanner.spans(&[triangle.corners.map(|corner| corner.point())], |row, span| {
                for column in span {
                    let at = [column, row].map(|rank| (rank as f64 + 0.5) / PIXELS_PER_UNIT);
                    let owner = &mut owners[row * columns + column];
                    // Of two triangles in one plane, the later one wins.
                    if slopes.get(*owner as usize).is_none_or(|old| slopes[rank].nearness(at) > old.nearness(at) - 1e-3)
                    {
                        *owner = rank as u32;
                    }
                }
            });
        }
        Self { scanner, slopes, owners }
    }

    /// A place shows unless nearer faces cover all four pixels round it.
    pub fn shows(&self, [x, y, nearness]: Vec3) -> bool {
        let [column, row] = [x, y].map(|place| (place * PIXELS_PER_UNIT - 0.5) as usize);
        if column >= self.scanner.columns - 1 || row >= self.scanner.rows.saturating_sub(1) {
            return true;
        }
        [0, 1, self.scanner.columns, self.scanner.columns + 1].into_iter().any(|step| {
            let owner = self.owners[row * self.scanner.columns + column + step];
            self.slopes.get(owner as usize).is_none_or(|slope| slope.nearness([x, y]) <= nearness + SLACK)
        })
    }

    /// Calls `visit` with each part of a segment, and whether it shows.
    pub fn split(&self, [a, b]: [Vertex; 2], mut visit: impl FnMut([Vertex; 2], bool)) {
        // A hidden line seems to show for a pixel or two where it passes behind an outline.
        const SHORTEST_RUN: usize = 3;
        if self.slopes.is_empty() {
            return visit([a, b], true);
        }
        let steps = ((b.at[0] - a.at[0]).hypot(b.at[1] - a.at[1]) * PIXELS_PER_UNIT) as usize + 1;
        let share = |step: f64| step / steps as f64;
        let samples: Vec<_> = (0..steps).map(|step| self.shows(lerp(a.at, b.at, share(step as f64 + 0.5)))).collect();
        let mut start = 0;
        for run in samples.chunk_by(|a, b| a == b) {
            let end = start + run.len();
            let last = if end == steps { b } else { a.towards(&b, share(end as f64)) };
            visit([a.towards(&b, share(start as f64)), last], run[0] && run.len() >= SHORTEST_RUN.min(steps));
            start = end;
        }
    }

    /// For each triangle that shows, a layer above those of all the triangles that it partly hides.
    pub fn layers(&mut self, triangles: &[Triangle]) -> Vec<Option<usize>> {
        let centre = |triangle: &Triangle| mean(triangle.corners.map(|corner| corner.at));
        let mut is_seen: Vec<_> = triangles.iter().map(|triangle| self.shows(centre(triangle))).collect();
        self.owners.iter().filter(|&&owner| owner != NOTHING).for_each(|&owner| is_seen[owner as usize] = true);
        let mut seen: Vec<_> = (0..triangles.len()).filter(|&rank| is_seen[rank]).collect();
        let (mut hiders, mut hidden_count) = (vec![Vec::new(); triangles.len()], vec![0; triangles.len()]);
        let columns = self.scanner.columns;
        for &rank in &seen {
            let mut over = FxHashSet::default();
            self.scanner.spans(&[triangles[rank].corners.map(|corner| corner.point())], |row, span| {
                let owners = self.owners[row * columns..][span].chunk_by(|a, b| a == b).map(|run| run[0] as usize);
                over.extend(owners.filter(|&owner| owner != rank));
            });
            over.iter().for_each(|&owner| hidden_count[owner] += 1);
            hiders[rank] = over.into_iter().collect();
        }
        // A topological sort. Where triangles hide each other in a ring, the farthest goes first.
        seen.sort_by(|&a, &b| centre(&triangles[a])[2].total_cmp(&centre(&triangles[b])[2]));
        let (mut layers, mut lowest) = (vec![None; triangles.len()], vec![0; triangles.len()]);
        let mut ready: Vec<_> = seen.iter().copied().filter(|&rank| hidden_count[rank] == 0).collect();
        let mut farthest_first = seen.into_iter();
        while let Some(rank) = ready.pop().or_else(|| farthest_first.next()) {
            if layers[rank].replace(lowest[rank]).is_none() {
                for owner in std::mem::take(&mut hiders[rank]).into_iter().filter(|&owner| layers[owner].is_none()) {
                    lowest[owner] = lowest[owner].max(lowest[rank] + 1);
                    hidden_count[owner] -= 1;
                    ready.extend((hidden_count[owner] == 0).then_some(owner));
                }
            }
        }
        layers
    }
}
