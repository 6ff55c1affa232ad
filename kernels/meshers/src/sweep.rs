//! Where the nodes of a line or a surface go when it is swept.

use std::sync::Arc;

use gibi_mesh::vector::{add, add_scaled, distance, lerp, mean, norm, sub};
use gibi_mesh::{Mesh, NodeId, NodeSet, Nodes, Vec3, check_size};
use rustc_hash::FxHashMap;

use crate::error::{MesherError, Result};
use crate::lines::Line;
use crate::mesher::average;
use crate::spacing::Division;
use crate::{Axis, Mesher, Spacing};

pub enum Motion {
    /// `density` is the one to aim at in the last layer.
    Translation {
        vector: Vec3,
        density: f64,
    },
    Rotation {
        axis: Axis,
        radians: f64,
        density: f64,
    },
    /// Straight to the nodes of equal rank in another mesh, which becomes the last level.
    Towards(Arc<Mesh>),
    /// A translation along a line, with one layer for each of its cells.
    Along(Arc<Mesh>),
}

pub enum Layers {
    Spaced(Spacing),
    /// The levels are spaced as these values are.
    Listed(Vec<f64>),
}

/// A level is a copy of the base. Quadratic layers have one at mid-height too, so `degree` steps make a layer.
pub(crate) struct Sweep<'a> {
    motion: &'a Motion,
    division: Division,
    degree: usize,
    targets: FxHashMap<NodeId, NodeId>,
    guide: Vec<NodeId>,
}

impl<'a> Sweep<'a> {
    /// `target` is the line or the surface that a [`Motion::Towards`] ends on.
    pub fn new(
        mesher: &Mesher,
        base: &Mesh,
        target: Option<&Mesh>,
        motion: &'a Motion,
        layers: &Layers,
    ) -> Result<Self> {
        let degree = base.zones()[0].kind().degree();
        let targets = target.map_or(Ok(FxHashMap::default()), |target| paired(base, target))?;
        let nodes = &*mesher.nodes;
        let cell_by_cell = || base.cells().flat_map(|(_, cell)| cell.iter().copied());
        let mut guide = Vec::new();
        let (length, last_density) = match motion {
            Motion::Translation { vector, density } => (norm(*vector), *density),
            Motion::Rotation { axis, radians, density } => {
                let centre = mean(cell_by_cell().map(|node| nodes.position(node)));
                let farthest = cell_by_cell().map(|node| norm(axis.radial(nodes.position(node)))).fold(0.0, f64::max);
                let radius = Some(norm(axis.radial(centre))).filter(|&radius| radius > 1e-10 * farthest);
                (radius.unwrap_or(farthest) * radians.abs(), *density)
            }
            Motion::Towards(_) => (
                average(cell_by_cell().map(|node| distance(nodes.position(node), nodes.position(targets[&node])))),
                mesher.mean_density(cell_by_cell().map(|node| targets[&node])),
            ),
            Motion::Along(line) => {
                let line = Line::of(line)?;
                if line.degree != degree {
                    return Err(MesherError::Mismatch("one is linear and the other quadratic"));
                }
                guide = line.nodes;
                (0.0, 0.0)
            }
        };
        let division = match layers {
            _ if !guide.is_empty() => Division::equal((guide.len() - 1) / degree, 0.0),
            Layers::Spaced(spacing) => {
                spacing.divide_layers(length, [mesher.mean_density(cell_by_cell()), last_density])?
            }
            Layers::Listed(values) => listed(values, length)?,
        };
        check_size(base.node_set().len() as f64 * (division.count() * degree) as f64)?;
        Ok(Self { motion, division, degree, targets, guide })
    }

    pub fn layer_count(&self) -> usize {
        self.division.count()
    }

    pub fn last_step(&self) -> usize {
        self.layer_count() * self.degree
    }

    pub fn position(&self, nodes: &Nodes, node: NodeId, step: usize) -> Vec3 {
        let (start, fraction) = (nodes.position(node), self.division.fraction(step, self.degree));
        match self.motion {
            Motion::Translation { vector, .. } => add_scaled(start, fraction, *vector),
            Motion::Rotation { axis, radians, .. } => axis.turn(start, fraction * radians),
            Motion::Towards(_) => lerp(start, nodes.position(self.targets[&node]), fraction),
            Motion::Along(_) => add(start, sub(nodes.position(self.guide[step]), nodes.position(self.guide[0]))),
        }
    }

    pub fn density(&self, nodes: &Nodes, node: NodeId, step: usize) -> f64 {
        match self.guide.get(step) {
            _ if step == self.last_step() => nodes.density(node),
            Some(&guide) => nodes.density(guide),
            None => self.division.density(self.division.fraction(step, self.degree)),
        }
    }

    /// The image of a node of the base at a step, which is made unless the motion already has one.
    pub fn image(&self, nodes: &mut Nodes, node: NodeId, step: usize) -> NodeId {
        match self.targets.get(&node) {
            Some(&target) if step == self.last_step() => target,
            _ if self.guide.first() == Some(&node) => self.guide[step],
            _ => nodes.add(self.position(nodes, node, step), self.density(nodes, node, step)),
        }
    }
}

/// The images of the nodes of the base, made when they are first asked for.
pub(crate) struct Levels<'a> {
    pub sweep: Sweep<'a>,
    base: Arc<NodeSet>,
    images: Vec<Option<NodeId>>,
}

impl<'a> Levels<'a> {
    pub fn new(sweep: Sweep<'a>, base: &Mesh) -> Self {
        let base = base.node_set().clone();
        let mut images: Vec<_> = base.ids().iter().copied().map(Some).collect();
        images.resize(base.len() * (sweep.last_step() + 1), None);
        Self { sweep, base, images }
    }

    pub fn node(&mut self, nodes: &mut Nodes, node: NodeId, step: usize) -> NodeId {
        let Some(rank) = self.base.rank(node) else { return node };
        *self.images[step * self.base.len() + rank].get_or_insert_with(|| self.sweep.image(nodes, node, step))
    }

    /// A copy of some cells of the base at the last level.
    pub fn last_level(&mut self, nodes: &mut Nodes, base: &Mesh) -> Mesh {
        let step = self.sweep.last_step();
        Mesh::new(base.zones().iter().map(|zone| zone.with_nodes(|node| self.node(nodes, node, step))))
    }
}

fn paired(base: &Mesh, target: &Mesh) -> Result<FxHashMap<NodeId, NodeId>> {
    let mut targets = FxHashMap::default();
    for zone in base.zones() {
        let facing = target.zones().iter().find(|other| other.kind() == zone.kind() && other.len() == zone.len());
        let facing = facing
            .filter(|_| base.zones().len() == target.zones().len())
            .ok_or(MesherError::Mismatch("they differ in the kind or the number of their cells"))?;
        for (&node, &other) in zone.connectivity().iter().zip(facing.connectivity()) {
            if *targets.entry(node).or_insert(other) != other {
                return Err(MesherError::Mismatch("cells of equal rank do not have the same neighbours"));
            }
        }
    }
    Ok(targets)
}

fn listed(values: &[f64], length: f64) -> Result<Division> {
    let &[first, .., last] = values else {
        return Err(MesherError::Degenerate("the list of levels has fewer than two values"));
    };
    let fractions: Vec<_> = values.iter().map(|value| (value - first) / (last - first)).collect();
    if !fractions.is_sorted_by(|a, b| a < b) {
        return Err(MesherError::Degenerate("the levels neither always rise nor always fall"));
    }
    Ok(Division { densities: [fractions[1], 1.0 - fractions[values.len() - 2]].map(|share| share * length), fractions })
}
