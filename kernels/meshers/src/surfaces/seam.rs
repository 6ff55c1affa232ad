//! One row of triangles between two lines, or between a line and a point.

use std::sync::Arc;

use gibi_mesh::vector::distance;
use gibi_mesh::{Mesh, NodeId};
use smallvec::smallvec;

use super::sheet::Sheet;
use crate::Mesher;
use crate::error::{MesherError, Result};
use crate::lines::Line;

impl Mesher<'_> {
    /// The lines run the same way, and may differ in their numbers of cells.
    pub fn seam(&mut self, first: &Arc<Mesh>, second: &Mesh) -> Result<Mesh> {
        let (lower, upper) = (Line::of(first)?, Line::of(second)?);
        if lower.degree != upper.degree {
            return Err(MesherError::Mismatch("one is linear and the other quadratic"));
        }
        let mut sheet = Sheet::default();
        let rows = [sheet.add_line(self, &lower), sheet.add_line(self, &upper)];
        Ok(self.stitch(sheet, rows, first, Some(crate::edit::reversed(second)), lower.degree))
    }

    pub fn fan(&mut self, line: &Arc<Mesh>, apex: NodeId) -> Result<Mesh> {
        let lower = Line::of(line)?;
        let mut sheet = Sheet::default();
        let rows = [sheet.add_line(self, &lower), vec![sheet.add_node(self, apex)]];
        Ok(self.stitch(sheet, rows, line, None, lower.degree))
    }

    fn stitch(
        &mut self,
        mut sheet: Sheet,
        rows: [Vec<usize>; 2],
        base: &Arc<Mesh>,
        top: Option<Mesh>,
        degree: usize,
    ) -> Mesh {
        let [lower, upper] = &rows;
        let [lower_middles, upper_middles] = [lower, upper].map(|row| middles(&sheet, row));
        let (mut low, mut up) = (0, 0);
        while low + 1 < lower.len() || up + 1 < upper.len() {
            if lower_middles[low] <= upper_middles[up] + 1e-9 {
                sheet.cells.push(smallvec![lower[low], lower[low + 1], upper[up]]);
                low += 1;
            } else {
                sheet.cells.push(smallvec![lower[low], upper[up + 1], upper[up]]);
                up += 1;
            }
        }
        let ends = [[lower[low], upper[up]], [upper[0], lower[0]]].map(|end| end.map(|at| sheet.given_nodes()[at]));
        // Where the lines meet, the first or the last triangle has no area.
        let nodes = sheet.given_nodes().to_vec();
        sheet.cells.retain(|cell| (0..3).all(|at| nodes[cell[at]] != nodes[cell[(at + 1) % 3]]));
        let surface = sheet.into_mesh(self, degree, &|place| place);
        let [right, left] = ends.map(|ends| edge_between(&surface, ends).map(|line| line.mesh(self.colour)));
        let sides = [right, top, left].into_iter().flatten().map(Arc::new);
        surface.with_sides([base.clone()].into_iter().chain(sides).collect())
    }
}

/// How far along a row the middle of each of its segments lies, from 0 to 1; then infinity.
fn middles(sheet: &Sheet, row: &[usize]) -> Vec<f64> {
    let lengths = || row.windows(2).map(|pair| distance(sheet.places[pair[0]], sheet.places[pair[1]]));
    let total = lengths().sum::<f64>().max(f64::MIN_POSITIVE);
    let middles = lengths().scan(0.0, |done, length| {
        *done += length;
        Some((*done - length / 2.0) / total)
    });
    middles.chain([f64::INFINITY]).collect()
}

fn edge_between(surface: &Mesh, [from, to]: [NodeId; 2]) -> Option<Line> {
    let mut edges = surface.cells().flat_map(|(kind, cell)| {
        let line =
            move |locals: &[usize]| Line { nodes: locals.iter().map(|&at| cell[at]).collect(), degree: kind.degree() };
        kind.edges().iter().map(move |edge| line(&edge.nodes))
    });
    edges.find(|edge| edge.first() == from && edge.last() == to)
}
