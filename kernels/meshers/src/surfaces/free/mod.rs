//! Free meshes inside a contour.
//!
//! Rows of points are laid inwards from the contour and joined by a constrained Delaunay triangulation.
//! Triangles are then paired if quadrangles are wanted, and the cells are improved.

mod flat;
mod lattice;
mod outline;
mod packing;
mod tiling;
mod triangulation;

use std::sync::Arc;

use gibi_mesh::vector::{cross, dot, mean, norm, sub, unit};
use gibi_mesh::{CellKind, Mesh, Shape, Vec3};

use self::flat::Flat;
use self::outline::Outline;
use self::tiling::Tiling;
pub(crate) use self::triangulation::Triangulation;
use super::patch::fill;
use super::sheet::Sheet;
use crate::chart::{Chart, area_vector};
use crate::error::{MesherError, Result};
use crate::lines::Line;
use crate::{Mesher, Support};

type Point = [f64; 2];

/// The size of the cells away from the contour.
#[derive(Default)]
pub enum Sizes {
    /// They start from the lengths of its segments, and tend to their geometric mean.
    #[default]
    OfContour,
    Uniform(f64),
    /// Interpolated between these positions.
    Given(Vec<(Vec3, f64)>),
}

pub struct Filling {
    pub support: Support,
    /// The steepest slope from the centre of a plane contour to its nodes.
    pub flatness: f64,
    pub sizes: Sizes,
}

impl Default for Filling {
    fn default() -> Self {
        Self { support: Support::Plane, flatness: 0.05, sizes: Sizes::default() }
    }
}

impl Mesher<'_> {
    /// The cells turn as the outer loop does. Loops inside it bound holes, whichever way they run.
    /// They are quadrangles if the chosen kind of cell is a segment.
    pub fn free_surface(&mut self, contour: &Arc<Mesh>, filling: &Filling) -> Result<Mesh> {
        let lines = Line::all_in(contour)?;
        let kind = match self.element {
            Some(line) if line.dimension() == 1 => CellKind::of(Shape::Quadrangle, lines[0].degree),
            _ => self.surface_kind(lines[0].degree)?,
        };
        if let Some(open) = lines.iter().find(|line| line.first() != line.last()) {
            return Err(MesherError::Open { what: "contour", node: self.nodes.describe(open.last()) });
        }
        let mut sheet = Sheet::default();
        let loops: Vec<_> = lines.iter().map(|line| sheet.add_line(self, line)).collect();
        let chart = self.chart_of(&sheet, &loops, filling)?;
        let (flat, outline) = Flat::lay_out(chart, &mut sheet.places, loops)?;
        let quadrangles = kind.shape() == Shape::Quadrangle;
        let is_regular = matches!(filling.sizes, Sizes::OfContour)
            && (lattice::fill(&mut sheet, &outline) || quadrangles && fill_four_sided(&mut sheet, &outline));
        if !is_regular {
            self.fill_freely(&mut sheet, &outline, &flat, &filling.sizes, quadrangles)?;
        } else if !quadrangles {
            sheet.split_quadrangles();
        }
        sort_by_rings(&mut sheet);
        sheet.measure_densities(&|place| flat.lift(place));
        Ok(sheet.into_mesh(self, kind.degree(), &|place| flat.lift(place)).with_sides(vec![contour.clone()]))
    }

    fn chart_of(&self, sheet: &Sheet, loops: &[Vec<usize>], filling: &Filling) -> Result<Chart> {
        let polygons = loops.iter().map(|vertices| vertices.iter().map(|&at| sheet.places[at]).collect::<Vec<_>>());
        let widest = polygons.rev().max_by(|a, b| norm(area_vector(a)).total_cmp(&norm(area_vector(b))));
        let widest = widest.unwrap_or_default();
        let chart = Chart::around(filling.support, &widest)?;
        if let Support::Plane = filling.support {
            let (centre, normal) = (mean(sheet.places.iter().copied()), unit(area_vector(&widest)).unwrap_or_default());
            let extent = sheet.places.iter().map(|&point| norm(sub(point, centre))).fold(0.0, f64::max);
            let slope = |arm: Vec3| dot(arm, normal).abs() / norm(arm).max(1e-3 * extent);
            let found = sheet.places.iter().map(|&point| slope(sub(point, centre))).fold(0.0, f64::max);
            if found > filling.flatness {
                return Err(MesherError::NotPlane { found, allowed: filling.flatness });
            }
        } else if let Some(vertex) = chart.stray(&sheet.places) {
            return Err(MesherError::OffSurface(self.nodes.describe(sheet.given_nodes()[vertex])));
        }
        Ok(chart)
    }

    fn fill_freely(
        &self,
        sheet: &mut Sheet,
        outline: &Outline,
        flat: &Flat,
        sizes: &Sizes,
        quadrangles: bool,
    ) -> Result<()> {
        let crossing = |vertex: usize| MesherError::Crossing {
            what: "contour",
            place: self.nodes.describe(sheet.given_nodes()[vertex]),
        };
        let (mut points, segments) = (outline.shrunk(&sheet.places), outline.segments().collect::<Vec<_>>());
        let fixed = points.len();
        let domain = Triangulation::new(&points, &segments).map_err(crossing)?;
        points.extend(packing::pack(&points, outline, &domain, flat, sizes, quadrangles)?);
        let cells =
            Triangulation::new(&points, &segments).map_err(|vertex| crossing(vertex.min(fixed - 1)))?.inner_cells();
        let mut tiling = Tiling { points, fixed, cells, quadrangles };
        tiling.improve();
        let heights = Heights::of(&sheet.places);
        for &point in &tiling.points[fixed..] {
            sheet.add_vertex([point[0], point[1], heights.at(point)], 0.0);
        }
        sheet.cells = tiling.cells;
        Ok(())
    }
}

/// The third coordinate inside a contour that may stray from its surface.
struct Heights(Vec<Vec3>);

impl Heights {
    fn of(contour: &[Vec3]) -> Self {
        let is_level = contour.iter().all(|place| (place[2] - contour[0][2]).abs() <= 1e-15 * place[2].abs());
        Self(if is_level { &contour[..1] } else { contour }.to_vec())
    }

    fn at(&self, [x, y]: Point) -> f64 {
        let weights = self.0.iter().map(|place| (((place[0] - x).powi(2) + (place[1] - y).powi(2)).powi(-2), place[2]));
        let (sum, total) = weights.fold((0.0, 0.0), |(sum, total), (w, z)| (sum + w * (z - self.0[0][2]), total + w));
        self.0[0][2] + sum / total
    }
}

/// Fills a loop that has four clear corners and as many cells on opposite sides with a grid, if that is a fair one.
fn fill_four_sided(sheet: &mut Sheet, outline: &Outline) -> bool {
    let [contour] = &outline.loops[..] else { return false };
    let count = contour.len() - 1;
    let turn = |rank: usize| {
        let [a, b, c] = [rank + count - 1, rank, rank + 1].map(|at| sheet.places[contour[at % count]]);
        let [first, second] = [sub(b, a), sub(c, b)].map(|[x, y, _]| [x, y, 0.0]);
        cross(first, second)[2].atan2(dot(first, second)).to_degrees()
    };
    let corners: Vec<_> = (0..count).filter(|&rank| turn(rank).abs() > 46.0 || count == 4).collect();
    let [a, b, c, d] = corners[..] else { return false };
    if b - a != d - c || c - b != a + count - d {
        return false;
    }
    let from_corner: Vec<_> = (0..=count).map(|rank| contour[(a + rank) % count]).collect();
    fill(sheet, &from_corner, [b - a, c - b, b - a, c - b]);
    let is_fair = tiling_of(sheet, count).smallest_sine() > if count == 4 { 0.01 } else { 0.5 };
    if !is_fair {
        sheet.cells.clear();
        sheet.places.truncate(count);
        sheet.densities.truncate(count);
    }
    is_fair
}

fn tiling_of(sheet: &Sheet, fixed: usize) -> Tiling {
    let points = sheet.places.iter().map(|&[x, y, _]| [x, y]).collect();
    Tiling { points, fixed, cells: sheet.cells.clone(), quadrangles: true }
}

/// Drops unused vertices, and orders the new ones and the cells from the contour inwards.
fn sort_by_rings(sheet: &mut Sheet) {
    let mut cells_at = vec![Vec::new(); sheet.places.len()];
    for (rank, cell) in sheet.cells.iter().enumerate() {
        cell.iter().for_each(|&vertex| cells_at[vertex].push(rank));
    }
    let mut order: Vec<_> = (0..sheet.given_nodes().len()).collect();
    let mut ranks: Vec<_> = (0..sheet.places.len()).map(|vertex| (vertex < order.len()).then_some(vertex)).collect();
    let mut unsorted = std::mem::take(&mut sheet.cells);
    let mut next = 0;
    while let Some(&vertex) = order.get(next) {
        next += 1;
        for &rank in &cells_at[vertex] {
            let renamed = std::mem::take(&mut unsorted[rank]).into_iter().map(|vertex| {
                *ranks[vertex].get_or_insert_with(|| {
                    order.push(vertex);
                    order.len() - 1
                })
            });
            sheet.cells.push(renamed.collect());
        }
    }
    sheet.cells.retain(|cell| !cell.is_empty());
    sheet.places = order.iter().map(|&vertex| sheet.places[vertex]).collect();
    sheet.densities = order.iter().map(|&vertex| sheet.densities[vertex]).collect();
}
