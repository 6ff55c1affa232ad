//! Rows of points that advance from the contour: on a square pattern for quadrangles, a hexagonal one for triangles.

use std::collections::VecDeque;
use std::f64::consts::PI;

use gibi_mesh::check_size;
use rstar::primitives::{GeomWithData, Line};
use rstar::{PointDistance, RTree};

use super::flat::Flat;
use super::outline::{Outline, gap, sector, step};
use super::{Point, Sizes, Triangulation};
use crate::error::{MesherError, Result};
use crate::mesher::average;

/// How fast the size may grow with the distance from a short segment.
const GROWTH: f64 = 0.27;
/// How fast it may fall with the distance from a long one.
const SHRINKING: f64 = 0.15;
/// The share of the way to the target size that is made up at each row.
const RELAXATION: f64 = 0.25;

type Samples = RTree<GeomWithData<Point, f64>>;

/// A step to try, from a point that wants cells of this size.
struct Shoot {
    from: Point,
    heading: f64,
    size: f64,
}

struct SizeField<'a> {
    flat: &'a Flat,
    contour: Samples,
    smallest: f64,
    largest: f64,
    typical: f64,
    given: Option<(Samples, Triangulation, Vec<f64>)>,
}

impl<'a> SizeField<'a> {
    fn new(flat: &'a Flat, contour: Vec<GeomWithData<Point, f64>>, sizes: &Sizes) -> Result<Self> {
        let geometric_mean =
            |samples: &[GeomWithData<Point, f64>]| average(samples.iter().map(|at| at.data.ln())).exp();
        let smallest = contour.iter().map(|sample| sample.data).fold(f64::INFINITY, f64::min);
        let largest = contour.iter().map(|sample| sample.data).fold(0.0, f64::max);
        let (typical, given) = match sizes {
            // The many tiny segments at a crack tip must not make the whole inside that fine.
            Sizes::OfContour => (geometric_mean(&contour).max(0.5 * average(contour.iter().map(|at| at.data))), None),
            Sizes::Uniform(size) => (size / flat.unit(), None),
            Sizes::Given(sizes) => {
                let samples = sizes.iter().map(|&(at, size)| GeomWithData::new(flat.point(at), size / flat.unit()));
                let mut samples: Vec<_> = samples.collect();
                samples.sort_by(|a, b| a.geom()[0].total_cmp(&b.geom()[0]).then(a.geom()[1].total_cmp(&b.geom()[1])));
                samples.dedup_by_key(|sample| *sample.geom());
                let (points, values): (Vec<_>, _) = samples.iter().map(|sample| (*sample.geom(), sample.data)).unzip();
                let cloud = Triangulation::new(&points, &[])
                    .map_err(|_| MesherError::Degenerate("the sizes cannot be placed"))?;
                (geometric_mean(&samples), Some((RTree::bulk_load(samples), cloud, values)))
            }
        };
        if typical.is_nan() || typical <= 0.0 {
            return Err(MesherError::Degenerate("the size of the cells must be positive"));
        }
        Ok(Self { flat, contour: RTree::bulk_load(contour), smallest, largest, typical, given })
    }

    /// The size at a point that was reached from a point of the size `inherited`.
    fn at(&self, point: Point, inherited: f64) -> f64 {
        if let Some((samples, cloud, values)) = &self.given {
            let blended = cloud.locate(point).map(|terms| terms.iter().map(|&(at, share)| share * values[at]).sum());
            return blended.or_else(|| Some(samples.nearest_neighbor(point)?.data)).unwrap_or(inherited);
        }
        let (mut size, stretch) = (inherited * (self.typical / inherited).powf(RELAXATION), self.flat.stretch(point));
        if self.largest < 1.01 * self.smallest {
            return size;
        }
        if let Some((nearest, square)) = self.contour.nearest_neighbor_with_distance_2(point) {
            size = size.max(nearest.data - SHRINKING * square.sqrt() * stretch);
        }
        for (sample, square) in self.contour.nearest_neighbor_iter_with_distance_2(point) {
            let allowance = GROWTH * square.sqrt() * stretch;
            if self.smallest + allowance >= size {
                break;
            }
            size = size.min(sample.data + allowance);
        }
        size
    }
}

/// The points inside a contour.
pub(super) fn pack(
    contour: &[Point],
    outline: &Outline,
    domain: &Triangulation,
    flat: &Flat,
    sizes: &Sizes,
    quadrangles: bool,
) -> Result<Vec<Point>> {
    let spread = if quadrangles { PI / 2.0 } else { PI / 3.0 };
    let (mut shoots, mut samples) = (VecDeque::new(), Vec::new());
    for [before, own, after] in outline.corners().map(|corner| corner.map(|vertex| contour[vertex])) {
        let size = (gap(before, own) * gap(own, after)).sqrt() * flat.stretch(own);
        let (start, opening) = sector(before, own, after);
        let cells = (opening / spread + 0.01).round();
        let headings = (1..cells as usize).map(|rank| start + opening * rank as f64 / cells);
        shoots.extend(headings.map(|heading| Shoot { from: own, heading, size }));
        samples.push(GeomWithData::new(own, size));
    }
    let field = SizeField::new(flat, samples, sizes)?;
    for shoot in &mut shoots {
        let halfway = step(shoot.from, shoot.heading, shoot.size / flat.stretch(shoot.from) / 2.0);
        shoot.size = shoot.size.min(1.3 * field.at(halfway, shoot.size));
    }
    let segments = || outline.segments().map(|[from, to]| Line::new(contour[from], contour[to]));
    let area: f64 = segments().map(|line| (line.from[0] * line.to[1] - line.from[1] * line.to[0]) / 2.0).sum();
    let stretch = contour.iter().map(|&point| flat.stretch(point)).fold(f64::INFINITY, f64::min);
    check_size(4.0 * area * (stretch / field.typical).powi(2))?;
    if !matches!(sizes, Sizes::OfContour) {
        // A contour that is coarser than the size may have no room for its own first row.
        let centres = domain
            .inner_cells()
            .into_iter()
            .map(|cell| [0, 1].map(|axis| average(cell.iter().map(|&at| contour[at][axis]))));
        shoots.extend(centres.map(|from| Shoot { from, heading: 0.0, size: field.at(from, field.typical) }));
    }

    let longest = segments().map(|line| gap(line.from, line.to)).fold(0.0, f64::max);
    let walls = RTree::bulk_load(segments().collect());
    let (mut taken, mut points) = (RTree::bulk_load(contour.to_vec()), Vec::new());
    while let Some(Shoot { from, heading, size }) = shoots.pop_front() {
        let length = size / flat.stretch(step(from, heading, size / flat.stretch(from) / 2.0));
        let Some(point) = free_place(&taken, from, heading, length, quadrangles) else { continue };
        let is_clear =
            |wall: &Line<Point>| wall.distance_2(&point).sqrt() > (0.5 * length).max(0.3 * gap(wall.from, wall.to));
        let reach = (0.5 * length).max(0.3 * longest);
        if !walls.locate_within_distance(point, reach * reach).all(is_clear) || domain.locate(point).is_none() {
            continue;
        }
        check_size(4.0 * points.len() as f64)?;
        taken.insert(point);
        points.push(point);
        let size = field.at(point, size);
        let turns = [0.0, 1.0, -1.0, 2.0, -2.0].into_iter().take(if quadrangles { 4 } else { 5 });
        shoots.extend(turns.map(|turn| Shoot { from: point, heading: heading + turn * spread, size }));
    }
    Ok(points)
}

/// The end of a step, if no other point is near it.
fn free_place(taken: &RTree<Point>, from: Point, heading: f64, length: f64, quadrangles: bool) -> Option<Point> {
    let (point, clearance) = (step(from, heading, length), if quadrangles { 0.72 } else { 0.68 } * length);
    let crowding = |point| taken.locate_within_distance(point, clearance * clearance).next().copied();
    let Some(other) = crowding(point) else { return length.is_finite().then_some(point) };
    // A point slides along its row, or else a row that has shrunk a little too much would lose every second one.
    let away = (point[1] - other[1]).atan2(point[0] - other[0]);
    let is_in_row = quadrangles && (away - heading).cos().abs() < 0.35 && gap(point, other) > 0.3 * length;
    Some(step(other, away, 0.92 * length)).filter(|&aside| is_in_row && crowding(aside).is_none())
}
