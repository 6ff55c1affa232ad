//! The view factors of a cavity. Each pair of faces is integrated once, which makes them reciprocal.

use gibi_algebra::dense::dot;
use gibi_mesh::Mode;
use gibi_mesh::vector::{distance, norm};
use rayon::prelude::*;

use crate::index::bounds;
use crate::mirror::with_images;
use crate::pairs::Scene;
use crate::patch::Patch;
use crate::quadrature::sum;
use crate::{Cavity, Mirror, RadiationError, Result};

/// What the mesh does not tell of a cavity.
#[derive(Clone, Debug, Default)]
pub struct Surroundings {
    pub mirrors: Vec<Mirror>,
    /// The medium divides radiation by e over the inverse of this distance.
    pub absorption: f64,
    /// Whether nothing may escape, even if the mesh has gaps.
    pub is_closed: bool,
}

pub struct ViewFactors {
    pub areas: Vec<f64>,
    /// Row i holds the share of what face i emits that reaches each face.
    pub rows: Vec<Vec<f64>>,
    /// For each face, the share of its view that the integration found filled, before any correction.
    pub coverage: Vec<f64>,
}

impl Cavity<'_> {
    pub fn view_factors(&self, surroundings: &Surroundings) -> Result<ViewFactors> {
        let (areas, mut patches) = (self.areas(), self.patches());
        let (low, high) = if patches.is_empty() { Default::default() } else { bounds(&patches) };
        let size = distance(low, high);
        let rounding = 1e-10 * size + 1e-14 * norm(high);
        if self.mode.is_radial() {
            if low[0] < -1e-6 * size {
                return Err(RadiationError::NegativeRadius);
            }
            patches.retain(|patch| patch.plane.origin[0] > rounding);
        }
        let mut flat_areas = vec![0.0; areas.len()];
        for patch in &patches {
            flat_areas[patch.face] += patch.measure * self.mode.revolution(patch.plane.origin[0]);
        }
        let count = patches.len();
        let patches = with_images(patches, &surroundings.mirrors, self.mode, size)?;
        let scene = Scene::new(&patches, self.mode, surroundings.absorption, rounding);
        let (mut rows, dimmed) = exchange_areas(&scene, &patches, count, areas.len(), surroundings.absorption != 0.0);

        let share = |part: f64, whole: f64| if whole > 0.0 { part / whole } else { 0.0 };
        let coverage: Vec<_> = rows.iter().zip(flat_areas).map(|(row, area)| share(row.iter().sum(), area)).collect();
        let fills = filled_shares(&coverage, self.mode, surroundings.is_closed);
        let totals: Vec<_> = fills.iter().zip(&areas).map(|(fill, area)| fill * area).collect();
        let scales = balance(&rows, &totals);
        rows.par_iter_mut().enumerate().for_each(|(face, row)| {
            let transmittances: Option<Vec<_>> = dimmed.get(face).map(|dimmed| {
                dimmed
                    .iter()
                    .zip(&*row)
                    .map(|(&dimmed, &clear)| if clear > 0.0 { dimmed / clear } else { 1.0 })
                    .collect()
            });
            row.iter_mut().zip(&scales).for_each(|(entry, scale)| *entry *= share(scale * scales[face], areas[face]));
            // A face's view of itself takes up the rest: that exchanges no heat, and keeps reciprocity.
            row[face] += (fills[face] - row.iter().sum::<f64>()).max(0.0);
            row.iter_mut().zip(transmittances.iter().flatten()).for_each(|(entry, kept)| *entry *= kept);
        });
        Ok(ViewFactors { areas, rows, coverage })
    }
}

/// The exchange areas of faces without the medium and, if it absorbs, with it. Images follow the `count` patches.
fn exchange_areas(
    scene: &Scene,
    patches: &[Patch],
    count: usize,
    faces: usize,
    absorbs: bool,
) -> (Vec<Vec<f64>>, Vec<Vec<f64>>) {
    let first_of = |face: usize| patches[..count].partition_point(|patch| patch.face < face);
    let lower_rows = |face: usize| {
        let (mut clear, mut dimmed) = (vec![0.0; faces], vec![0.0; if absorbs { faces } else { 0 }]);
        let own = first_of(face)..first_of(face + 1);
        for source in &patches[own.clone()] {
            for target in 0..own.end {
                let images = patches[target..].iter().step_by(count);
                let exchange = sum(images.map(|image| scene.exchange(source, image)));
                clear[patches[target].face] += exchange[0];
                if let Some(entry) = dimmed.get_mut(patches[target].face) {
                    *entry += exchange[1];
                }
            }
        }
        (clear, dimmed)
    };
    let (clear, dimmed) = (0..faces).into_par_iter().with_max_len(1).map(lower_rows).unzip();
    (symmetric(clear), if absorbs { symmetric(dimmed) } else { Vec::new() })
}

fn symmetric(mut rows: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    for row in 0..rows.len() {
        for column in 0..row {
            rows[column][row] = rows[row][column];
        }
    }
    rows
}

/// What each row must sum to. A cavity is closed if no face misses more than the error of the integration, apart
/// from those that see nothing, such as the outer skins of a shell.
fn filled_shares(coverage: &[f64], mode: Mode, is_closed: bool) -> Vec<f64> {
    let error = match mode {
        Mode::Space => 5e-3,
        Mode::Axisymmetric => 1e-3,
        _ => 1e-4,
    };
    let is_tight = coverage.iter().all(|&share| share < error || share > 1.0 - error);
    coverage.iter().map(|&share| if is_closed || (is_tight && share > 0.5) { 1.0 } else { share.min(1.0) }).collect()
}

/// Factors for the rows and columns of a symmetric matrix that bring its sums up to the totals, and never above.
fn balance(rows: &[Vec<f64>], totals: &[f64]) -> Vec<f64> {
    let shortfalls = |scales: &[f64]| -> Vec<f64> {
        let of_row = |((row, scale), total): ((&Vec<f64>, &f64), &f64)| match scale * dot(row, scales) {
            sum if sum > 1e-9 * total => total / sum,
            _ => 1.0,
        };
        rows.par_iter().zip(scales).zip(totals).map(of_row).collect()
    };
    let mut scales = vec![1.0; rows.len()];
    for _ in 0..60 {
        let ratios = shortfalls(&scales);
        if ratios.iter().all(|ratio| (ratio - 1.0).abs() < 1e-14) {
            return scales;
        }
        scales.iter_mut().zip(ratios).for_each(|(scale, ratio)| *scale *= ratio.sqrt());
    }
    shortfalls(&scales).into_iter().zip(&scales).map(|(ratio, scale)| scale * ratio.min(1.0)).collect()
}
