//! The volume that a surface sweeps.

use std::sync::Arc;

use gibi_mesh::{CellKind, Mesh, NodeId, Shape};

use super::surface_degree;
use crate::edit::boundary::{MeshBuilder, coloured_cells};
use crate::edit::{Border, contour, joined};
use crate::error::{MesherError, Result};
use crate::sweep::{Levels, Sweep};
use crate::{Layers, Mesher, Motion};

impl Mesher<'_> {
    /// A volume stands for its face 2, or as a target for its face 1, and is part of the result.
    pub fn swept_volume(&mut self, start: &Arc<Mesh>, motion: &Motion, layers: &Layers) -> Result<Mesh> {
        let before = faces(start)?;
        let base = before.map_or(start, |faces| &faces[1]);
        let end = if let Motion::Towards(end) = motion { Some(end) } else { None };
        let after = end.map(|end| faces(end)).transpose()?.flatten();
        let target = after.map(|faces| &faces[0]).or(end);
        let degree = surface_degree(base)?;
        let mut levels = Levels::new(Sweep::new(self, base, target.map(|face| &**face), motion, layers)?, base);

        let top = levels.last_level(self.nodes, base);
        let in_order = base.nodes_cell_by_cell();
        let corners = gibi_mesh::NodeSet::new(base.cells().flat_map(|(_, cell)| cell.iter().copied().step_by(degree)));
        for step in 1..levels.sweep.last_step() {
            for &node in if step % degree == 0 { in_order.ids() } else { corners.ids() } {
                levels.node(self.nodes, node, step);
            }
        }
        let mut zones = base.zones().to_vec();
        zones.sort_by_key(|zone| zone.kind().node_count());
        let volume = self.extruded(&Mesh::new(zones), &mut levels);
        let wall = self.extruded(&contour(base, Border::Outer), &mut levels);
        let top = target.map_or_else(|| Arc::new(top), Arc::clone);
        let mut volume = volume.with_sides(vec![base.clone(), top, Arc::new(wall)]);
        if before.is_some() {
            volume = stacked(start, &volume);
        }
        Ok(after.and(end).map_or(volume.clone(), |end| stacked(&volume, end)))
    }

    /// The cells that those of `base` sweep, layer by layer.
    fn extruded(&mut self, base: &Mesh, levels: &mut Levels) -> Mesh {
        let mut mesh = MeshBuilder::default();
        let mut swept: Vec<NodeId> = Vec::new();
        for layer in 0..levels.sweep.layer_count() {
            for (kind, cell, colour) in coloured_cells(base) {
                let (degree, is_line) = (kind.degree(), kind.dimension() == 1);
                let mut at = |up: usize, node: &NodeId| levels.node(self.nodes, *node, layer * degree + up);
                swept.extend(cell.iter().map(|node| at(0, node)));
                if is_line {
                    swept.extend(cell.get(2).map(|node| at(1, node)));
                    swept.extend(cell.iter().rev().map(|node| at(degree, node)));
                    swept.extend(cell.get(2).map(|_| at(1, &cell[0])));
                } else {
                    swept.extend(cell.iter().step_by(2).filter(|_| degree == 2).map(|node| at(1, node)));
                    swept.extend(cell.iter().map(|node| at(degree, node)));
                }
                let shape = match kind.shape() {
                    Shape::Segment => Shape::Quadrangle,
                    Shape::Triangle => Shape::Prism,
                    _ => Shape::Brick,
                };
                mesh.push(CellKind::of(shape, degree), swept.drain(..), self.colour_from(colour));
            }
        }
        mesh.finish()
    }
}

/// The faces of a volume, or nothing for a surface.
fn faces(mesh: &Mesh) -> Result<Option<&[Arc<Mesh>]>> {
    match mesh.zones().first() {
        Some(zone) if zone.kind().dimension() == 3 && mesh.sides().len() > 1 => Ok(Some(mesh.sides())),
        Some(zone) if zone.kind().dimension() == 3 => Err(MesherError::Expected("a surface, or a volume with faces")),
        _ => Ok(None),
    }
}

/// Two volumes, the second standing on face 2 of the first.
fn stacked(lower: &Mesh, upper: &Mesh) -> Mesh {
    let (low, up) = (lower.sides(), upper.sides());
    let wall = Mesh::new(low[2..].iter().chain(&up[2..]).flat_map(|face| face.zones().iter().cloned()));
    joined(lower, upper, true).with_sides(vec![low[0].clone(), up[1].clone(), Arc::new(wall)])
}
