//! The surface that a line sweeps.

use std::sync::Arc;

use gibi_mesh::{CellKind, Cells, Mesh, Shape};

use super::halves;
use crate::edit::boundary::MeshBuilder;
use crate::edit::{joined, reversed};
use crate::error::{MesherError, Result};
use crate::lines::{Line, segments};
use crate::sweep::{Levels, Sweep};
use crate::{Layers, Mesher, Motion};

impl Mesher<'_> {
    /// A four-sided surface stands for its side 3, or as a target for its side 1, and is part of the result.
    pub fn swept_surface(&mut self, start: &Arc<Mesh>, motion: &Motion, layers: &Layers) -> Result<Mesh> {
        let before = four_sides(start)?;
        let base = before.map_or_else(|| start.clone(), |sides| Arc::new(reversed(&sides[2])));
        let end = if let Motion::Towards(end) = motion { Some(end) } else { None };
        let after = end.map(|end| four_sides(end)).transpose()?.flatten();
        let target = after.map(|sides| &sides[0]).or(end);
        let line = segments(&base)?;
        let kind = self.surface_kind(line.kind().degree())?;
        let mut levels = Levels::new(Sweep::new(self, &base, target.map(|line| &**line), motion, layers)?, &base);

        let top = levels.last_level(self.nodes, &base);
        let mut column = |node| {
            let nodes = (0..=levels.sweep.last_step()).map(|step| levels.node(self.nodes, node, step)).collect();
            Line { nodes, degree: kind.degree() }
        };
        let ends = line.connectivity();
        let (left, right) = (column(ends[0]), column(ends[ends.len() - 1]));
        let top = reversed(target.map_or(&top, |target| target));
        let [right, left] = [right, left.reversed()].map(|side| Arc::new(side.mesh(self.colour)));
        let sides = vec![base.clone(), right, Arc::new(top), left];

        let mut surface = self.layers_of_cells(line, kind, &mut levels).with_sides(sides);
        if before.is_some() {
            surface = stacked(start, &surface);
        }
        Ok(after.and(end).map_or(surface.clone(), |end| stacked(&surface, end)))
    }

    fn layers_of_cells(&mut self, line: &Cells, kind: CellKind, levels: &mut Levels) -> Mesh {
        let degree = kind.degree();
        for layer in 1..levels.sweep.layer_count() {
            for &node in line.iter().flat_map(|cell| cell.iter().step_by(degree)) {
                levels.node(self.nodes, node, layer * degree);
            }
        }
        let mut mesh = MeshBuilder::default();
        let places = (0..levels.sweep.layer_count()).flat_map(|layer| (0..line.len()).map(move |rank| (layer, rank)));
        for (count, (layer, rank)) in places.enumerate() {
            let (cell, colour) = (line.cell(rank), self.colour_from(line.colours()[rank]));
            let mut centre = None;
            let mut emit = |corners: &[usize]| {
                let nodes = kind.parents().iter().map(|parents| {
                    let place = |parent: usize| [[0, 0], [1, 0], [1, 1], [0, 1]][corners[parent]];
                    let [along, up] = [0, 1].map(|axis| {
                        parents.iter().map(|&parent| place(parent)[axis] * degree).sum::<usize>() / parents.len()
                    });
                    let (node, step) = (cell[along], layer * degree + up);
                    if degree == 2 && along == 1 && up == 1 {
                        *centre.get_or_insert_with(|| levels.sweep.image(self.nodes, node, step))
                    } else {
                        levels.node(self.nodes, node, step)
                    }
                });
                mesh.push(kind, nodes, colour);
            };
            match halves(count) {
                _ if kind.shape() == Shape::Quadrangle => emit(&[0, 1, 2, 3]),
                [first, [0, 2, 3]] if degree == 2 => [first, [2, 3, 0]].iter().for_each(|half| emit(half)),
                both => both.iter().for_each(|half| emit(half)),
            }
        }
        mesh.finish()
    }
}

/// The sides of a surface, or nothing for a line.
fn four_sides(mesh: &Mesh) -> Result<Option<&[Arc<Mesh>]>> {
    match mesh.zones().first() {
        Some(zone) if zone.kind().dimension() > 1 && mesh.sides().len() == 4 => Ok(Some(mesh.sides())),
        Some(zone) if zone.kind().dimension() > 1 => Err(MesherError::Expected("a line, or a surface with four sides")),
        _ => Ok(None),
    }
}

/// Two surfaces, the second standing on side 3 of the first.
fn stacked(lower: &Mesh, upper: &Mesh) -> Mesh {
    let (low, up) = (lower.sides(), upper.sides());
    let line = |from: &Mesh, to: &Mesh| Arc::new(joined(from, to, true));
    let sides = vec![low[0].clone(), line(&low[1], &up[1]), up[2].clone(), line(&up[3], &low[3])];
    joined(lower, upper, true).with_sides(sides)
}
