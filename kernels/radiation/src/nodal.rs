//! From faces to nodes. A face radiates at the temperature of its centre, and loses heat evenly over its area.

use gibi_algebra::dense::add_scaled;
use gibi_mesh::{NodeId, Points, Rule};
use rayon::prelude::*;

use crate::error::check_square;
use crate::{Cavity, Result};

/// The temperatures of a cavity, and how its faces are tied to them.
pub struct NodalForm {
    /// Each node with the [`crate::Wall::unknown`] that it carries, in rising order.
    pub unknowns: Vec<(NodeId, usize)>,
    faces: Vec<Vec<Tie>>,
}

struct Tie {
    unknown: usize,
    /// The shape function of the node: its integral, and its value at the centre.
    area: f64,
    at_centre: f64,
}

impl NodalForm {
    pub fn new(cavity: &Cavity) -> Self {
        let mut unknowns: Vec<_> =
            cavity.faces().flat_map(|(wall, cell)| cell.iter().map(|&node| (node, wall.unknown))).collect();
        unknowns.sort_unstable();
        unknowns.dedup();
        let ties = cavity.faces().map(|(wall, cell)| {
            let shapes = Points::of(wall.cells.kind(), Rule::Centre).shapes(0);
            let tie = |((&node, area), &at_centre)| Tie {
                unknown: unknowns.partition_point(|&known| known < (node, wall.unknown)),
                area,
                at_centre,
            };
            cell.iter().zip(cavity.nodal_areas(wall, cell)).zip(shapes).map(tie).collect()
        });
        Self { faces: ties.collect(), unknowns }
    }

    /// The heat at each unknown, for a flux on each face.
    pub fn heat(&self, fluxes: impl IntoIterator<Item = f64>) -> Vec<f64> {
        let mut heat = vec![0.0; self.unknowns.len()];
        for (ties, flux) in self.faces.iter().zip(fluxes) {
            ties.iter().for_each(|tie| heat[tie.unknown] += tie.area * flux);
        }
        heat
    }

    /// The full matrix, row after row, whose product with the nodal temperatures is the heat of `σ R T⁴`.
    pub fn matrix(&self, exchange: &[&[f64]], temperatures: &[f64], stefan: f64) -> Result<Vec<f64>> {
        let size = self.unknowns.len();
        check_square(size)?;
        let mut users = vec![Vec::new(); size];
        for (face, ties) in self.faces.iter().enumerate() {
            ties.iter().for_each(|tie| users[tie.unknown].push((face, tie.area)));
        }
        let mut matrix = vec![0.0; size * size];
        matrix.par_chunks_mut(size.max(1)).zip(users).with_min_len(16).for_each(|(row, users)| {
            let mut by_face = vec![0.0; self.faces.len()];
            users.into_iter().for_each(|(face, area)| add_scaled(&mut by_face, stefan * area, exchange[face]));
            for ((ties, entry), temperature) in self.faces.iter().zip(by_face).zip(temperatures) {
                ties.iter().for_each(|tie| row[tie.unknown] += entry * temperature.powi(3) * tie.at_centre);
            }
        });
        Ok(matrix)
    }
}
