//! Which pixels a polygon covers. Polygons that share a side neither overlap nor leave a gap.

use std::ops::Range;

use super::Point;
use crate::clip::sides;

pub struct Scanner {
    pub columns: usize,
    pub rows: usize,
    /// Pixels for each unit of the picture.
    pub scale: f64,
    /// A row, the first column past the side, and whether the side goes down.
    crossings: Vec<(u32, u32, bool)>,
}

impl Scanner {
    pub fn new(width: f64, height: f64, scale: f64) -> Self {
        let [columns, rows] = [width, height].map(|length| (length.ceil() * scale) as usize);
        Self { columns, rows, scale, crossings: Vec::new() }
    }

    /// Calls `visit` with each row and run of columns whose centres lie inside the loops, by the non-zero rule.
    pub fn spans<L: AsRef<[Point]>>(&mut self, loops: &[L], mut visit: impl FnMut(usize, Range<usize>)) {
        let first_past = |place: f64, count: usize| ((place + 0.5) as usize).min(count);
        self.crossings.clear();
        for (a, b) in loops.iter().flat_map(|corners| sides(corners.as_ref())) {
            let downwards = a[1] < b[1];
            let [[x0, y0], [x1, y1]] = if downwards { [a, b] } else { [b, a] }.map(|end| end.map(|x| x * self.scale));
            let slope = (x1 - x0) / (y1 - y0);
            for row in first_past(y0, self.rows)..first_past(y1, self.rows) {
                let column = first_past(x0 + slope * (row as f64 + 0.5 - y0), self.columns);
                self.crossings.push((row as u32, column as u32, downwards));
            }
        }
        self.crossings.sort_unstable_by_key(|&(row, column, _)| u64::from(row) << 32 | u64::from(column));
        let mut winding = 0;
        for pair in self.crossings.windows(2) {
            let ((row, from, downwards), (next_row, to, _)) = (pair[0], pair[1]);
            winding += if downwards { 1 } else { -1 };
            if winding != 0 && row == next_row {
                visit(row as usize, from as usize..to as usize);
            }
        }
    }
}
