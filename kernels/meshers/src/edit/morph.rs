//! Moving the inner nodes of a mesh: to follow some of its nodes, or along their edges.

use std::sync::Arc;

use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::vector::{add_scaled, dot, mean, sub, unit};
use gibi_mesh::{
    CellKind, Mesh, Name, Nature, NodeField, NodeId, NodeSet, Nodes, Points, Rule, Values, shape_functions,
};
use rustc_hash::FxHashMap;

use super::error::Result;
use super::locate::duals;
use super::{EditError, Images, Motion, all_edges, displacement_between};

/// Springs between the nodes of a mesh, by their ranks.
struct Springs {
    set: Arc<NodeSet>,
    links: Vec<(usize, usize, f64)>,
}

impl Springs {
    fn new(mesh: &Mesh, pairs: impl IntoIterator<Item = (NodeId, NodeId, f64)>) -> Self {
        let set = mesh.node_set().clone();
        let mut sums: FxHashMap<_, f64> = FxHashMap::default();
        for (a, b, stiffness) in pairs.into_iter().filter(|(a, b, _)| a != b) {
            if let Some(ranks) = set.rank(a.min(b)).zip(set.rank(a.max(b))) {
                *sums.entry(ranks).or_default() += stiffness;
            }
        }
        let mut links: Vec<_> = sums.into_iter().map(|((a, b), stiffness)| (a, b, stiffness)).collect();
        links.sort_unstable_by_key(|&(a, b, _)| (a, b));
        Self { set, links }
    }

    /// The finite-element Laplacian, under which linear fields are at rest.
    fn laplacian(mesh: &Mesh, nodes: &Nodes) -> Self {
        let mut pairs = Vec::new();
        for (kind, cell) in mesh.cells() {
            let (points, geometry) = (Points::of(kind, Rule::accurate(kind.shape())), CellGeometry::new(cell, nodes));
            let first = pairs.len();
            let locals = || (0..cell.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
            pairs.extend(locals().map(|(a, b)| (cell[a], cell[b], 0.0)));
            for point in 0..points.count() {
                let (duals, weight) =
                    (duals(geometry.tangents(points, point), kind.dimension()), geometry.measure(points, point));
                let gradient = |slopes: &[f64; 3]| (0..3).fold([0.0; 3], |sum, k| add_scaled(sum, slopes[k], duals[k]));
                let gradients: Vec<_> = points.slopes(point).iter().map(gradient).collect();
                for (pair, (a, b)) in pairs[first..].iter_mut().zip(locals()) {
                    pair.2 -= weight * dot(gradients[a], gradients[b]);
                }
            }
        }
        Self::new(mesh, pairs)
    }

    /// Equal springs along the edges, under which each node rests at the mean of its neighbours.
    fn along_edges(mesh: &Mesh) -> Self {
        Self::new(
            mesh,
            all_edges(mesh).cells().flat_map(|(_, edge)| edge.windows(2)).map(|ends| (ends[0], ends[1], 1.0)),
        )
    }

    /// Brings the values that are not held to rest, by conjugate gradients.
    fn relax(&self, values: &mut [f64], is_held: &[bool]) -> Result<()> {
        let pull = |values: &[f64]| {
            let mut forces = vec![0.0; values.len()];
            for &(a, b, stiffness) in &self.links {
                forces[a] += stiffness * (values[b] - values[a]);
                forces[b] += stiffness * (values[a] - values[b]);
            }
            forces.iter_mut().zip(is_held).filter(|(_, held)| **held).for_each(|(force, _)| *force = 0.0);
            forces
        };
        let inner = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(x, y)| x * y).sum::<f64>();
        let mut diagonal = vec![f64::MIN_POSITIVE; values.len()];
        self.links.iter().for_each(|&(a, b, stiffness)| [a, b].into_iter().for_each(|end| diagonal[end] += stiffness));
        let mut residual = pull(values);
        let (mut search, mut previous, mut target) = (vec![0.0; values.len()], 1.0, None);
        for _ in 0..100 + 10 * values.len() {
            let scaled: Vec<_> = residual.iter().zip(&diagonal).map(|(r, d)| r / d).collect();
            let energy = inner(&residual, &scaled);
            if energy <= *target.get_or_insert(1e-26 * energy) {
                return Ok(());
            } else if !energy.is_finite() {
                break;
            }
            search.iter_mut().zip(scaled).for_each(|(s, z)| *s = z + energy / previous * *s);
            let response = pull(&search);
            let step = -energy / inner(&search, &response);
            values.iter_mut().zip(&search).for_each(|(value, s)| *value += step * s);
            residual.iter_mut().zip(response).for_each(|(r, change)| *r += step * change);
            previous = energy;
        }
        Err(EditError::NoConvergence)
    }

    /// Extends each component to all nodes, so that its sum with `base` is at rest.
    fn extended(&self, given: &NodeField, base: impl Fn(usize, NodeId) -> f64) -> Result<NodeField> {
        let mut columns = Vec::new();
        let ids = self.set.ids();
        for (rank, column) in given.columns.iter().enumerate() {
            let is_held: Vec<_> = ids.iter().map(|&node| column.nodes.contains(node)).collect();
            let mut values: Vec<_> =
                ids.iter().map(|&node| base(rank, node) + column.at(node).unwrap_or(0.0)).collect();
            if is_held.contains(&true) {
                self.relax(&mut values, &is_held)?;
            }
            columns.push((
                column.name,
                Values::Each(values.iter().zip(ids).map(|(x, &node)| x - base(rank, node)).collect()),
            ));
        }
        Ok(NodeField::on(&self.set, Nature::Diffuse, columns))
    }
}

/// A field known on some nodes, extended harmonically to all the nodes of a mesh.
pub fn spread_displacement(mesh: &Mesh, given: &NodeField, nodes: &Nodes) -> Result<NodeField> {
    Springs::laplacian(mesh, nodes).extended(given, |_, _| 0.0)
}

/// A copy of `mesh` that holds `new` in place of `old`. Its other nodes follow, or if `smoothed` are spread evenly.
pub fn morphed(mesh: &Mesh, old: &Mesh, new: &Mesh, smoothed: bool, nodes: &mut Nodes) -> Result<Mesh> {
    let names: Vec<Name> = Motion::displacement_names(false, nodes.dimension());
    let given = displacement_between(old, new, &names, nodes)?;
    let field = match smoothed {
        true => Springs::along_edges(mesh).extended(&given, |axis, node| nodes.position(node)[axis])?,
        false => spread_displacement(mesh, &given, nodes)?,
    };
    Images::between(old, new)?.otherwise(Motion::displacement(&field, 1.0, &names)?).mesh(mesh, nodes)
}

fn curved_edges(mesh: &Mesh) -> Vec<[NodeId; 3]> {
    all_edges(mesh).cells().filter_map(|(_, edge)| edge.try_into().ok()).collect()
}

/// Slides each mid-side node along the chord of its edge, to the same distance from both ends.
pub fn centre_middle_nodes(mesh: &Mesh, nodes: &mut Nodes) {
    for edge in curved_edges(mesh) {
        let [a, middle, b] = edge.map(|node| nodes.position(node));
        if let Some(chord) = unit(sub(b, a)) {
            nodes.set_position(edge[1], add_scaled(middle, dot(sub(mean([a, b]), middle), chord), chord));
        }
    }
}

/// Moves the mid-side nodes of the edges that leave a crack front towards it, to the reference coordinate `shift`.
pub fn move_to_quarter_points(mesh: &Mesh, front: &NodeSet, shift: f64, nodes: &mut Nodes) {
    for edge in curved_edges(mesh) {
        let [starts, is_held, ends] = edge.map(|node| front.contains(node));
        if starts != ends && !is_held {
            let terms = shape_functions(CellKind::Seg3, [if ends { shift } else { -shift }, 0.0, 0.0]).zip(edge);
            let position = terms.fold([0.0; 3], |sum, ((n, _), node)| add_scaled(sum, n, nodes.position(node)));
            nodes.set_position(edge[1], position);
        }
    }
}

#[cfg(test)]
mod tests {
    use gibi_mesh::vector::distance;

    use super::*;
    use crate::edit::samples::grid;
    use crate::edit::{Affine, Border, contour};

    #[test]
    fn inner_nodes_follow_a_stretched_contour_or_are_smoothed() {
        for (smoothed, expected) in [(false, [3.9, 0.8, 0.0]), (true, [3.0, 1.0, 0.0])] {
            let (plate, mut nodes) = grid(&[3, 3]);
            nodes.set_position(NodeId(5), [1.3, 0.8, 0.0]);
            let old = contour(&plate, Border::Outer);
            let stretch = Affine::stretch(3.0, [0.0; 3], [1.0, 0.0, 0.0]).unwrap();
            let new = Images::by(Motion::Affine(stretch)).mesh(&old, &mut nodes).unwrap();
            let result = morphed(&plate, &old, &new, smoothed, &mut nodes).unwrap();
            assert!(distance(nodes.position(result.zones()[0].cell(0)[2]), expected) < 1e-10);
            assert!(new.node_set().ids().iter().all(|&node| result.node_set().contains(node)));
        }
    }
}
