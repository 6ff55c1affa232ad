//! Relations that follow from geometry: planes of symmetry, rigid bodies, and nodes tied to cells.

use gibi_mesh::vector::{add_scaled, cross, distance, dot, lerp, norm, sub, unit};
use gibi_mesh::{Mesh, NodeId, NodeSet, Nodes, Vec3};

use crate::{Relations, SolverError, Unknown};

/// Points are flat, or on a line, to within this share of their extent.
const FLAT: f64 = 1e-6;

/// A node that follows a weighted sum of others.
#[derive(Clone, Debug)]
pub struct Tie {
    pub node: NodeId,
    pub masters: Vec<(NodeId, f64)>,
}

/// The terms of the component along `direction` of the vector whose components are `unknowns`.
pub fn along(node: NodeId, unknowns: &[Unknown], direction: Vec3) -> impl Iterator<Item = (NodeId, Unknown, f64)> {
    unknowns.iter().zip(direction).map(move |(&unknown, share)| (node, unknown, share))
}

/// Unit vectors that complete a unit vector into an orthonormal basis of the plane or of space.
pub fn complement(direction: Vec3, dimension: usize) -> Vec<Vec3> {
    if dimension < 3 {
        return vec![[-direction[1], direction[0], 0.0]];
    }
    let least = (0..3).min_by(|&a, &b| direction[a].abs().total_cmp(&direction[b].abs()));
    let first = unit(cross(direction, std::array::from_fn(|axis| f64::from(Some(axis) == least)))).unwrap_or_default();
    vec![first, cross(direction, first)]
}

impl Relations {
    /// For each unknown, the node equals the weighted sum of its masters. A node that is its own master is left out.
    pub fn tie(&mut self, tie: &Tie, unknowns: &[Unknown]) {
        unknowns.iter().for_each(|&unknown| self.tie_along(tie, &[unknown], [1.0; 3]));
    }

    /// The same, for one component of a vector.
    pub fn tie_along(&mut self, tie: &Tie, unknowns: &[Unknown], direction: Vec3) {
        if tie.masters.iter().all(|master| master.0 != tie.node) {
            let weights =
                [(tie.node, 1.0)].into_iter().chain(tie.masters.iter().map(|&(node, weight)| (node, -weight)));
            self.push(weights.flat_map(|(node, weight)| along(node, unknowns, direction.map(|x| weight * x))));
        }
    }

    /// Keeps the distances between nodes. Unless `may_be_flat`, the nodes must span the space.
    ///
    /// The distances between a few nodes far apart are kept, and the other nodes follow those linearly.
    pub fn keep_distances(
        &mut self,
        body: &NodeSet,
        translations: &[Unknown],
        may_be_flat: bool,
        nodes: &Nodes,
    ) -> Result<(), SolverError> {
        let (base, axes) = spread_nodes(body, nodes);
        if axes.len() < nodes.dimension() && !may_be_flat {
            return Err(SolverError::FlatBody);
        }
        for (rank, &node) in base.iter().enumerate() {
            for &other in &base[..rank] {
                let direction = unit(sub(nodes.position(node), nodes.position(other))).unwrap_or_default();
                self.tie_along(&Tie { node, masters: vec![(other, 1.0)] }, translations, direction);
            }
        }
        for &node in body.ids().iter().filter(|node| !base.contains(node)) {
            let origin = nodes.position(base[0]);
            let (mut rest, mut masters) = (sub(nodes.position(node), origin), vec![(base[0], 1.0)]);
            for (&corner, &axis) in base[1..].iter().zip(&axes).rev() {
                let edge = sub(nodes.position(corner), origin);
                let weight = dot(rest, axis) / dot(edge, axis);
                rest = add_scaled(rest, -weight, edge);
                masters[0].1 -= weight;
                masters.push((corner, weight));
            }
            let tie = Tie { node, masters };
            if axes.len() == nodes.dimension() {
                self.tie(&tie, translations);
            } else {
                axes.iter().for_each(|&axis| self.tie_along(&tie, translations, axis));
            }
        }
        Ok(())
    }

    /// `node` moves with the translation and the rotation of `master`. In the plane there is one rotation, about z.
    pub fn carry(
        &mut self,
        node: NodeId,
        master: NodeId,
        translations: &[Unknown],
        rotations: &[Unknown],
        nodes: &Nodes,
    ) {
        let arm = sub(nodes.position(node), nodes.position(master));
        for (axis, &translation) in translations.iter().enumerate().filter(|_| node != master) {
            let levers = cross(std::array::from_fn(|other| f64::from(other == axis)), arm);
            let turning = rotations
                .iter()
                .zip(&levers[3 - rotations.len()..])
                .map(|(&rotation, &lever)| (master, rotation, lever));
            self.push(
                [(node, translation, 1.0), (master, translation, -1.0)]
                    .into_iter()
                    .chain(turning.filter(|term| term.2 != 0.0)),
            );
        }
    }
}

/// Nodes that span the body, each as far as can be from the earlier ones, and orthonormal axes that follow them.
fn spread_nodes(body: &NodeSet, nodes: &Nodes) -> (Vec<NodeId>, Vec<Vec3>) {
    let farthest = |offset: &dyn Fn(NodeId) -> Vec3| {
        body.ids().iter().map(|&node| (node, offset(node))).max_by(|a, b| norm(a.1).total_cmp(&norm(b.1)))
    };
    let Some((first, reach)) = farthest(&|node| sub(nodes.position(node), nodes.position(body.ids()[0]))) else {
        return Default::default();
    };
    let (mut base, mut axes) = (vec![first], Vec::<Vec3>::new());
    while axes.len() < nodes.dimension() {
        let off_span = |node| {
            let offset = sub(nodes.position(node), nodes.position(first));
            axes.iter().fold(offset, |rest, &axis| add_scaled(rest, -dot(rest, axis), axis))
        };
        let Some((node, offset)) = farthest(&off_span).filter(|found| norm(found.1) > FLAT * norm(reach)) else {
            break;
        };
        base.push(node);
        axes.extend(unit(offset));
    }
    (base, axes)
}

/// Ties every node that is not a corner to the corners that it lies between.
pub fn middle_ties(mesh: &Mesh) -> Vec<Tie> {
    let (mut ties, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
    for (kind, cell) in mesh.cells() {
        for (&node, parents) in
            cell.iter().zip(kind.parents()).filter(|(node, parents)| parents.len() > 1 && seen.insert(**node))
        {
            let masters = parents.iter().map(|&corner| (cell[kind.corners()[corner]], 1.0 / parents.len() as f64));
            ties.push(Tie { node, masters: masters.collect() });
        }
    }
    ties
}

/// The direction of a line at each of its nodes, in the order of its node set.
pub fn tangents(line: &Mesh, nodes: &Nodes) -> Vec<Vec3> {
    let mut sums = vec![[0.0; 3]; line.node_set().len()];
    for ends in line.cells().flat_map(|(_, cell)| cell.windows(2)) {
        let direction = unit(sub(nodes.position(ends[1]), nodes.position(ends[0]))).unwrap_or_default();
        for rank in ends.iter().filter_map(|&end| line.node_set().rank(end)) {
            sums[rank] = add_scaled(sums[rank], 1.0_f64.copysign(dot(sums[rank], direction)), direction);
        }
    }
    sums.into_iter().map(|sum| unit(sum).unwrap_or_default()).collect()
}

/// Ties a node to the nearest point of a line, unless that is farther than `reach`.
pub fn tie_to_line(node: NodeId, line: &Mesh, reach: f64, nodes: &Nodes) -> Option<Tie> {
    let point = nodes.position(node);
    let feet = line.cells().flat_map(|(_, cell)| {
        cell.windows(2).enumerate().map(move |(piece, ends)| {
            let (start, end) = (nodes.position(ends[0]), nodes.position(ends[1]));
            let share = (dot(sub(point, start), sub(end, start)) / distance(start, end).powi(2).max(f64::MIN_POSITIVE))
                .clamp(0.0, 1.0);
            (distance(point, lerp(start, end, share)), cell, piece as f64 + share)
        })
    });
    let (_, cell, at) = feet.filter(|foot| foot.0 <= reach).min_by(|a, b| a.0.total_cmp(&b.0))?;
    let lagrange =
        |own: usize| (0..cell.len()).filter(|&k| k != own).map(|k| (at - k as f64) / (own as f64 - k as f64)).product();
    Some(Tie { node, masters: cell.iter().enumerate().map(|(rank, &master)| (master, lagrange(rank))).collect() })
}
