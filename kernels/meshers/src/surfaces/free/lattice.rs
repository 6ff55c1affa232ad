//! The regular grid inside a contour that follows two families of parallel lines.

use gibi_mesh::vector::sub;
use rustc_hash::FxHashMap;
use smallvec::smallvec;

use super::Heights;
use super::outline::Outline;
use crate::surfaces::sheet::Sheet;

/// Relative to the shortest segment.
const TOLERANCE: f64 = 1e-4;

/// Fills the outline and returns true if each of its segments is an edge of one grid.
pub(super) fn fill(sheet: &mut Sheet, outline: &Outline) -> bool {
    let vectors = || outline.segments().map(|[from, to]| sub(sheet.places[to], sheet.places[from]));
    let mut directions = vectors().map(|[x, y, _]| [x, y].map(|along| along / x.hypot(y)));
    let Some(u) = directions.next() else { return false };
    let sine = |other: [f64; 2]| u[0] * other[1] - u[1] * other[0];
    let Some(v) = directions.find(|&other| sine(other).abs() > 0.49) else { return false };
    let v = v.map(|along| along * sine(v).signum());
    let heights = Heights::of(&sheet.places);
    let coordinates = sheet.places.iter().map(|&[x, y, _]| [(x * v[1] - y * v[0]) / sine(v), sine([x, y]) / sine(v)]);
    let coordinates: Vec<_> = coordinates.collect();
    let lines = [0, 1].map(|axis| {
        let mut values: Vec<_> = coordinates.iter().map(|point| point[axis]).collect();
        values.sort_by(f64::total_cmp);
        values.dedup_by(|next, kept| *next - *kept < TOLERANCE);
        values
    });
    let place_of = |point: &[f64; 2]| [0, 1].map(|axis| lines[axis].partition_point(|&line| line <= point[axis]) - 1);
    let places: Vec<_> = coordinates.iter().map(place_of).collect();
    let mut vertices: FxHashMap<_, _> = places.iter().copied().zip(0..).collect();
    let is_edge = |[a, b]: [usize; 2]| places[a][0].abs_diff(places[b][0]) + places[a][1].abs_diff(places[b][1]) == 1;
    if vertices.len() < places.len() || !outline.segments().all(is_edge) {
        return false;
    }

    let mut walls = vec![Vec::new(); lines[1].len()];
    for [a, b] in outline.segments().map(|ends| ends.map(|vertex| places[vertex])).filter(|[a, b]| a[0] == b[0]) {
        walls[a[1].min(b[1])].push(a[0]);
    }
    for (row, columns) in walls.iter_mut().enumerate() {
        columns.sort_unstable();
        for column in columns.chunks_exact(2).flat_map(|pair| pair[0]..pair[1]) {
            let mut vertex = |i: usize, j: usize| {
                *vertices.entry([i, j]).or_insert_with(|| {
                    let [x, y] = [0, 1].map(|axis| lines[0][i] * u[axis] + lines[1][j] * v[axis]);
                    sheet.add_vertex([x, y, heights.at([x, y])], 0.0)
                })
            };
            let cell = smallvec![
                vertex(column, row),
                vertex(column + 1, row),
                vertex(column + 1, row + 1),
                vertex(column, row + 1)
            ];
            sheet.cells.push(cell);
        }
    }
    true
}
