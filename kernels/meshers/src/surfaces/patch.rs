//! Quadrangles between four sides, by Coons's interpolation.

use std::sync::Arc;

use gibi_mesh::vector::{add, add_scaled, lerp, sub};
use gibi_mesh::{Mesh, Shape, Vec3, check_size};
use smallvec::smallvec;

use super::sheet::Sheet;
use crate::chart::Chart;
use crate::edit::reversed;
use crate::error::{MesherError, Result};
use crate::lines::Line;
use crate::mesher::average;
use crate::{Mesher, Support};

impl Mesher<'_> {
    /// Each side touches the next, whichever way they run. On [`Support::Plane`] they may leave their plane.
    pub fn patch(&mut self, mut sides: [Arc<Mesh>; 4], support: Support) -> Result<Mesh> {
        let mut lines = sides.iter().map(|side| Line::of(side)).collect::<Result<Vec<_>>>()?;
        let turned = self.sides_to_turn(&lines)?;
        for side in (0..4).filter(|side| turned >> side & 1 == 1) {
            (lines[side], sides[side]) = (lines[side].reversed(), Arc::new(reversed(&sides[side])));
        }
        let mut contour = Line { nodes: vec![lines[0].first()], degree: lines[0].degree };
        for line in &lines {
            self.surface_kind(line.degree)?;
            contour.nodes.extend(&line.nodes[1..]);
        }
        let counts = [0, 1, 2, 3].map(|side| lines[side].count());
        if !contour.count().is_multiple_of(2) {
            return Err(MesherError::Mismatch("the four sides must have an even number of cells in all"));
        }
        check_size((counts[0] + counts[2]) as f64 * (counts[1] + counts[3]) as f64 / 4.0)?;

        let mut sheet = Sheet::default();
        let vertices = sheet.add_line(self, &contour);
        let chart = match support {
            Support::Plane => None,
            _ => Some(Chart::around(support, &sheet.places)?),
        };
        if let Some(chart) = chart {
            if let Some(vertex) = chart.stray(&sheet.places) {
                return Err(MesherError::OffSurface(self.nodes.describe(sheet.given_nodes()[vertex])));
            }
            if chart.unroll(&mut sheet.places).is_some() {
                return Err(MesherError::Degenerate("the contour goes all the way round the surface"));
            }
        }
        fill(&mut sheet, &vertices, counts);
        if self.surface_kind(contour.degree)?.shape() == Shape::Triangle {
            sheet.split_quadrangles();
        }
        let lift = |place| chart.map_or(place, |chart| chart.lift(place));
        Ok(sheet.into_mesh(self, contour.degree, &lift).with_sides(sides.into()))
    }

    /// One bit for each of the four lines that must be reversed for them to follow one another.
    fn sides_to_turn(&self, lines: &[Line]) -> Result<usize> {
        let gaps = |turned: usize| {
            let end = move |side: usize, which: usize| {
                [lines[side].first(), lines[side].last()][(turned >> side ^ which) & 1]
            };
            (0..4).filter(move |&side| end(side, 1) != end((side + 1) % 4, 0)).map(move |side| end(side, 1))
        };
        let best = (0..16).min_by_key(|&turned| gaps(turned).count()).unwrap_or(0);
        let gap = gaps(best).next();
        gap.map_or(Ok(best), |node| Err(MesherError::Open { what: "contour", node: self.nodes.describe(node) }))
    }
}

/// Fills a loop of vertices, whose four sides have these numbers of cells.
pub(super) fn fill(sheet: &mut Sheet, contour: &[usize], counts: [usize; 4]) {
    let sides = [0, 1, 2, 3].map(|side| contour[counts[..side].iter().sum()..][..=counts[side]].to_vec());
    let corners = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0]];
    let border = sides.clone().map(|side| side.iter().map(|&vertex| sheet.places[vertex]).collect());
    let densities = sides.clone().map(|side| average(side.iter().map(|&vertex| sheet.densities[vertex])));
    let mut core = Core { sheet, sides, corners, border, densities };
    while let Some((first, count)) = core.next_fold() {
        core.fold(first, count);
    }
    core.grid();
}

/// What is left to fill: a rectangle inside the unit square of the parameters.
struct Core<'a> {
    sheet: &'a mut Sheet,
    sides: [Vec<usize>; 4],
    corners: [Vec3; 4],
    border: [Vec<Vec3>; 4],
    densities: [f64; 4],
}

impl Core<'_> {
    fn count(&self, side: usize) -> usize {
        self.sides[side % 4].len() - 1
    }

    fn add(&mut self, [u, v, _]: Vec3) -> usize {
        let along = |side: usize, fraction: f64| {
            let points = &self.border[side];
            let rank = fraction * (points.len() - 1) as f64;
            let low = (rank as usize).min(points.len() - 2);
            lerp(points[low], points[low + 1], rank - low as f64)
        };
        let [a, b, c, d] = [0, 1, 2, 3].map(|side| self.border[side][0]);
        let lofts = add(lerp(along(0, u), along(2, 1.0 - u), v), lerp(along(3, 1.0 - v), along(1, v), u));
        let density = [1.0 - v, u, v, 1.0 - u].iter().zip(self.densities).map(|(share, own)| share * own / 2.0).sum();
        self.sheet.add_vertex(sub(lofts, lerp(lerp(a, b, u), lerp(d, c, u), v)), density)
    }

    /// The first side and the number of sides to line with a row of cells, so that opposite sides even out.
    /// The row takes one cell from the side where it starts, and one from the side where it ends.
    fn next_fold(&self) -> Option<(usize, usize)> {
        let excess = |side: usize| self.count(side).saturating_sub(self.count(side + 2));
        let at_corner = (0..4).find(|&side| excess(side) > 0 && excess(side + 3) > 0).map(|side| (side + 1, 2));
        at_corner.or_else(|| (0..4).find(|&side| excess(side) > 0).map(|side| (side + 1, 3)))
    }

    fn fold(&mut self, first: usize, count: usize) {
        let (before, after) = ((first + 3) % 4, (first + count) % 4);
        let old = self.corners;
        let corner = |rank: usize| old[rank % 4];
        let start = lerp(corner(first), corner(before), 1.0 / self.count(before) as f64);
        let end = lerp(corner(after), corner(after + 1), 1.0 / self.count(after) as f64);
        let inner = if count == 2 {
            vec![start, add(start, sub(end, corner(before))), end]
        } else {
            let rows = self.count(first) + (self.count(before) - self.count(before + 2)) / 2;
            let deep = |point| add_scaled(point, 1.0 - 1.0 / rows as f64, sub(corner(first + 1), corner(first)));
            vec![start, deep(start), deep(end), end]
        };
        self.sides[before].pop();
        self.sides[after].remove(0);
        let mut vertex = self.sides[before][self.count(before)];
        for step in 0..count {
            let side = (first + step) % 4;
            let (outer, cells) = (self.sides[side].clone(), self.count(side));
            self.sides[side] = vec![vertex];
            for rank in 1..=cells {
                let next = match rank == cells && step + 1 == count {
                    true => self.sides[after][0],
                    false => self.add(lerp(inner[step], inner[step + 1], rank as f64 / cells as f64)),
                };
                self.sheet.cells.push(smallvec![outer[rank - 1], outer[rank], next, vertex]);
                self.sides[side].push(next);
                vertex = next;
            }
            self.corners[side] = inner[step];
        }
        self.corners[after] = end;
    }

    fn grid(&mut self) {
        let (columns, rows) = (self.count(0), self.count(1));
        let [a, b, c, d] = self.corners;
        let mut below = self.sides[0].clone();
        for row in 1..=rows {
            let v = row as f64 / rows as f64;
            let above: Vec<_> = (0..=columns)
                .map(|column| match column {
                    _ if row == rows => self.sides[2][columns - column],
                    0 => self.sides[3][rows - row],
                    _ if column == columns => self.sides[1][row],
                    _ => self.add(lerp(lerp(a, d, v), lerp(b, c, v), column as f64 / columns as f64)),
                })
                .collect();
            let cells = (0..columns).map(|at| smallvec![below[at], below[at + 1], above[at + 1], above[at]]);
            self.sheet.cells.extend(cells);
            below = above;
        }
    }
}
