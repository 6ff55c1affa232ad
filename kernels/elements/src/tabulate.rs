//! Computing columns over the points of a zone, on all cores.

use std::ops::Range;

use gibi_algebra::parallel;
use gibi_mesh::{Data, View, Zone};

use crate::Result;

/// About as many points as are handled in one call: their rows stay in the cache.
const BLOCK: usize = 128;

/// Views of columns that are known to hold numbers.
pub fn views(columns: &[Data], points: usize) -> Vec<View<'_>> {
    columns.iter().filter_map(|data| data.view(points)).collect()
}

/// `fill` gets a scratch value, a range of cells, and rows of zeros: `width` numbers for each of their points.
/// `cost` is about how many numbers one point touches.
pub fn by_blocks<S>(
    (cells, points): (usize, usize),
    (width, cost): (usize, usize),
    scratch: impl Fn() -> S + Sync,
    fill: impl Fn(&mut S, Range<usize>, &mut [f64]) -> Result<()> + Sync,
) -> Result<Vec<Vec<f64>>> {
    let mut columns: Vec<_> = (0..width).map(|_| vec![0.0; cells * points]).collect();
    let ranges = parallel::ranges(cells, cells * points * cost);
    let mut jobs: Vec<_> = ranges.iter().map(|range| (range.clone(), Vec::new())).collect();
    for column in &mut columns {
        let parts = parallel::split(column, ranges.iter().map(|range| range.len() * points));
        jobs.iter_mut().zip(parts).for_each(|(job, part)| job.1.push(part));
    }
    let block = BLOCK.div_ceil(points);
    let outcomes = parallel::map(jobs, |(range, mut parts): (Range<usize>, Vec<&mut [f64]>)| {
        let (mut scratch, mut rows) = (scratch(), Vec::new());
        range.clone().step_by(block).try_for_each(|first| {
            let cells = first..range.end.min(first + block);
            rows.clear();
            rows.resize(cells.len() * points * width, 0.0);
            fill(&mut scratch, cells, &mut rows)?;
            for (column, part) in parts.iter_mut().enumerate() {
                let targets = part[(first - range.start) * points..].iter_mut();
                targets.zip(rows.chunks_exact(width)).for_each(|(target, row)| *target = row[column]);
            }
            Ok(())
        })
    });
    outcomes.into_iter().collect::<Result<()>>().map(|()| columns)
}

/// `fill` gets a scratch value, the rank of a cell, and `width` zeros for each of its points.
pub fn by_cells<S>(
    zone: &Zone,
    (width, cost): (usize, usize),
    scratch: impl Fn() -> S + Sync,
    fill: impl Fn(&mut S, usize, &mut [f64]) -> Result<()> + Sync,
) -> Result<Vec<Data>> {
    let points = zone.points.count();
    let columns = by_blocks((zone.cells.len(), points), (width, cost), scratch, |scratch, cells, rows| {
        cells.zip(rows.chunks_exact_mut((points * width).max(1))).try_for_each(|(cell, rows)| fill(scratch, cell, rows))
    })?;
    Ok(columns.into_iter().map(|column| Data::PerPoint(column.into())).collect())
}

/// `width` columns that are a function of numeric `inputs` at each point. What is constant is computed once.
pub fn pointwise(
    zone: &Zone,
    inputs: &[Data],
    width: usize,
    function: impl Fn(&[f64], &mut [f64]) -> Result<()> + Sync,
) -> Result<Vec<Data>> {
    let views = views(inputs, zone.points.count());
    let is_uniform = views.iter().all(View::is_uniform);
    let varies_in_cell = inputs.iter().any(Data::varies_in_cell);
    let (cells, points) =
        (if is_uniform { 1 } else { zone.cells.len() }, if varies_in_cell { zone.points.count() } else { 1 });
    let varying: Vec<_> = views.iter().enumerate().filter(|(_, view)| !view.is_uniform()).collect();
    let constants = || views.iter().map(|view| if view.is_uniform() { view.at(0, 0) } else { 0.0 }).collect::<Vec<_>>();
    let columns = by_blocks((cells, points), (width, 4 * (inputs.len() + width)), constants, |values, cells, rows| {
        let places = cells.flat_map(|cell| (0..points).map(move |point| (cell, point)));
        places.zip(rows.chunks_exact_mut(width.max(1))).try_for_each(|((cell, point), row)| {
            varying.iter().for_each(|&(rank, view)| values[rank] = view.at(cell, point));
            function(values, row)
        })
    })?;
    let stored = |column: Vec<f64>| match (is_uniform, varies_in_cell) {
        (true, _) => Data::Uniform(column[0]),
        (_, true) => Data::PerPoint(column.into()),
        _ => Data::PerCell(column.into()),
    };
    Ok(columns.into_iter().map(stored).collect())
}
