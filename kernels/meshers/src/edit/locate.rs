//! Finding the cell that holds a point, or that a ray goes through.

use std::sync::Arc;

use gibi_mesh::vector::{add, add_scaled, cross, distance, dot, mean, norm, scale, sub};
use gibi_mesh::{CellKind, Cells, Mesh, NodeId, Nodes, Shape, Vec3, shape_functions};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree, SelectionFunction};

use super::degree::corner_sets;

/// The box round a cell, with the ranks of its zone and of the cell.
type Boxed = GeomWithData<Rectangle<Vec3>, (usize, usize)>;

pub(super) struct Locator {
    zones: Vec<Arc<Cells>>,
    tree: RTree<Boxed>,
    slack: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Location {
    pub zone: usize,
    pub cell: usize,
    /// Reference coordinates.
    pub at: Vec3,
    /// How far outside the cell, as a share of its size; negative inside.
    pub excess: f64,
}

impl Locator {
    /// It finds points whose excess is at most `slack`.
    pub fn new(zones: Vec<Arc<Cells>>, slack: f64, nodes: &Nodes) -> Self {
        let mut boxes = Vec::new();
        for (zone, cells) in zones.iter().enumerate() {
            for (rank, cell) in cells.iter().enumerate() {
                boxes.push(Boxed::new(bounds(cells.kind(), cell, slack, nodes).into(), (zone, rank)));
            }
        }
        Self { zones, tree: RTree::bulk_load(boxes), slack }
    }

    /// The cell that the point lies deepest in.
    pub fn find(&self, point: Vec3, nodes: &Nodes) -> Option<Location> {
        let found = self.tree.locate_all_at_point(point).filter_map(|boxed| self.invert(boxed, point, None, nodes));
        found.min_by(|a, b| a.excess.total_cmp(&b.excess).then((a.zone, a.cell).cmp(&(b.zone, b.cell))))
    }

    /// Where the line through `start` meets the cells, nearest to `start`. Cells are one dimension short of the space.
    pub fn hit(&self, start: Vec3, along: Vec3, nodes: &Nodes) -> Option<Vec3> {
        let crossed = self.tree.locate_with_selection_function(Line { start, along });
        let points = crossed.filter_map(|boxed| self.invert(boxed, start, Some(along), nodes)).map(|found| {
            let cells = &self.zones[found.zone];
            place(cells.kind(), cells.cell(found.cell), found.at, start, nodes).0
        });
        points.min_by(|&a, &b| norm(a).total_cmp(&norm(b))).map(|offset| add(start, offset))
    }

    fn invert(&self, boxed: &Boxed, point: Vec3, along: Option<Vec3>, nodes: &Nodes) -> Option<Location> {
        let (zone, cell) = boxed.data;
        let (at, excess) = inverse_map(self.zones[zone].kind(), self.zones[zone].cell(cell), point, along, nodes)?;
        (excess <= self.slack).then_some(Location { zone, cell, at, excess })
    }
}

struct Line {
    start: Vec3,
    along: Vec3,
}

impl SelectionFunction<Boxed> for Line {
    fn should_unpack_parent(&self, envelope: &AABB<Vec3>) -> bool {
        let radius = distance(envelope.lower(), envelope.upper()) / 2.0;
        norm(cross(sub(mean([envelope.lower(), envelope.upper()]), self.start), self.along)) <= radius
    }

    fn should_unpack_leaf(&self, boxed: &Boxed) -> bool {
        self.should_unpack_parent(&rstar::RTreeObject::envelope(boxed))
    }
}

/// A box that holds the cell with its slack, and the bulge of its curved edges.
fn bounds(kind: CellKind, cell: &[NodeId], slack: f64, nodes: &Nodes) -> AABB<Vec3> {
    let positions: Vec<_> = cell.iter().map(|&node| nodes.position(node)).collect();
    let tight = AABB::from_points(&positions);
    let sags = kind.edges().iter().filter_map(|edge| match edge.nodes[..] {
        [a, middle, b] => Some(distance(positions[middle], mean([positions[a], positions[b]]))),
        _ => None,
    });
    let margin = [2.0 * sags.fold(0.0, f64::max) + 2.0 * slack.max(0.0) * distance(tight.lower(), tight.upper()); 3];
    AABB::from_corners(sub(tight.lower(), margin), add(tight.upper(), margin))
}

/// The position at reference coordinates, from `origin` so as to keep digits, and the tangents there.
fn place(kind: CellKind, cell: &[NodeId], at: Vec3, origin: Vec3, nodes: &Nodes) -> (Vec3, [Vec3; 3]) {
    let offsets = || cell.iter().map(|&node| sub(nodes.position(node), origin));
    let (mut position, mut tangents) = ([0.0; 3], [[0.0; 3]; 3]);
    for ((value, slopes), offset) in shape_functions(kind, at).zip(offsets()) {
        position = add_scaled(position, value, offset);
        (0..3).for_each(|axis| tangents[axis] = add_scaled(tangents[axis], slopes[axis], offset));
    }
    if kind.has_centres() {
        position = weights(kind, at).into_iter().zip(offsets()).fold([0.0; 3], |sum, (n, x)| add_scaled(sum, n, x));
    }
    (position, tangents)
}

/// The gradients of the reference coordinates, within the span of the first `count` tangents.
pub(super) fn duals([a, b, c]: [Vec3; 3], count: usize) -> [Vec3; 3] {
    match count {
        0 => [[0.0; 3]; 3],
        1 => [scale(a, 1.0 / dot(a, a)), [0.0; 3], [0.0; 3]],
        _ => {
            let c = if count == 2 { cross(a, b) } else { c };
            [cross(b, c), cross(c, a), cross(a, b)].map(|normal| scale(normal, 1.0 / dot(a, cross(b, c))))
        }
    }
}

/// Newton's method for the reference coordinates of a point, which may slide `along` a line; and its excess.
fn inverse_map(
    kind: CellKind,
    cell: &[NodeId],
    point: Vec3,
    along: Option<Vec3>,
    nodes: &Nodes,
) -> Option<(Vec3, f64)> {
    let size = cell.iter().map(|&node| distance(nodes.position(node), nodes.position(cell[0]))).fold(0.0, f64::max);
    let dimension = kind.dimension();
    // The Jacobian may vanish at a node, as it does at the tip of a crack.
    if let Some(local) = cell.iter().position(|&node| distance(nodes.position(node), point) <= 1e-13 * size) {
        return Some((kind.coordinates()[local], 0.0));
    }
    let mut at = mean(kind.shape().corners().iter().copied());
    for _ in 0..100 {
        let (mut gap, mut tangents) = place(kind, cell, at, point, nodes);
        if let Some(along) = along {
            let flattened = |vector: Vec3| add_scaled(vector, -dot(vector, along), along);
            (gap, tangents) = (flattened(gap), tangents.map(flattened));
        }
        let duals = duals(tangents, dimension);
        let step: Vec3 = std::array::from_fn(|axis| if axis < dimension { -dot(duals[axis], gap) } else { 0.0 });
        at = add_scaled(at, 1.0 / norm(step).max(1.0), step);
        if norm(step) < 1e-11 {
            let off_cell = if dimension < nodes.dimension() { norm(gap) / size } else { f64::MIN };
            return Some((at, outside(kind.shape(), at).max(off_cell)));
        } else if !norm(at).is_finite() || norm(at) > 10.0 {
            break;
        }
    }
    None
}

/// How far reference coordinates lie outside a shape, as a share of its width.
fn outside(shape: Shape, [x, y, z]: Vec3) -> f64 {
    let band = |x: f64| (x.abs() - 1.0) / 2.0;
    let simplex = |z: f64| (-x).max(-y).max(x + y + z - 1.0);
    match shape {
        Shape::Point => f64::INFINITY,
        Shape::Segment | Shape::Quadrangle | Shape::Brick => band(x).max(band(y)).max(band(z)),
        Shape::Triangle => simplex(0.0),
        Shape::Tetrahedron => simplex(z).max(-z),
        Shape::Prism => simplex(0.0).max(band(z)),
        Shape::Pyramid => (x.abs() + y.abs() + z - 1.0).max(-z),
        Shape::Polygon(sides) => (gibi_mesh::polygon::relative_radius(sides, [x, y, z]) - 1.0) / 2.0,
    }
}

/// The weight of each node at reference coordinates. Unlike the shape functions, it counts the centre nodes.
pub(super) fn weights(kind: CellKind, at: Vec3) -> Vec<f64> {
    if !kind.has_centres() || kind.shape() == Shape::Pyramid {
        return shape_functions(kind, at).map(|(value, _)| value).collect();
    }
    weights_before(kind, at, kind.node_count())
}

/// Interpolation on the first `count` nodes: each centre adds a bubble for what the nodes before it miss there.
fn weights_before(kind: CellKind, at: Vec3, count: usize) -> Vec<f64> {
    let mut weights: Vec<_> = shape_functions(kind, at).map(|(value, _)| value).collect();
    let linear = CellKind::of(kind.shape(), 1);
    let (sets, last) = (corner_sets(kind), kind.node_count() - 1);
    for centre in (0..count).filter(|&local| sets[local].count_ones() > 2) {
        let place = kind.coordinates()[centre];
        // The sum of the linear functions of the corners off a facet vanishes on that facet.
        let bubble = |at: Vec3| {
            let facets = if linear.dimension() == 3 { linear.faces() } else { linear.edges() };
            let others = facets.iter().filter(|facet| kind.parents()[centre].iter().any(|c| !facet.nodes.contains(c)));
            let off = |corners: &[usize]| {
                shape_functions(linear, at).enumerate().filter(|(c, _)| !corners.contains(c)).map(|(_, n)| n.0).sum()
            };
            others.map(|facet| -> f64 { off(&facet.nodes) }).product::<f64>()
        };
        let share = bubble(at) / bubble(place);
        let missed = weights_before(kind, place, if centre == last { last } else { 0 });
        weights.iter_mut().zip(missed).for_each(|(weight, earlier)| *weight -= share * earlier);
        weights[centre] += share;
    }
    weights
}

/// For each point that lies in the mesh, to within `slack` times a cell's size: the nodes that interpolate it, weighted.
pub fn interpolations(points: &[NodeId], mesh: &Mesh, slack: f64, nodes: &Nodes) -> Vec<Option<Vec<(NodeId, f64)>>> {
    let locator = Locator::new(mesh.zones().to_vec(), slack, nodes);
    let weighted = |found: Location| {
        let cells = &mesh.zones()[found.zone];
        cells.cell(found.cell).iter().copied().zip(weights(cells.kind(), found.at)).collect()
    };
    points.iter().map(|&point| locator.find(nodes.position(point), nodes).map(weighted)).collect()
}

/// The cells that hold a point, border included; with `only_first`, at most one.
pub fn cells_containing(mesh: &Mesh, point: Vec3, only_first: bool, nodes: &Nodes) -> Mesh {
    const SLACK: f64 = 1e-8;
    let mut is_done = false;
    super::cells_where(mesh, |kind, cell, _| {
        let holds = !is_done
            && bounds(kind, cell, SLACK, nodes).distance_2(&point) == 0.0
            && inverse_map(kind, cell, point, None, nodes).is_some_and(|(_, excess)| excess <= SLACK);
        is_done |= holds && only_first;
        holds
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::samples::{plain_kinds, reference_cell};

    #[test]
    fn points_are_found_again_in_distorted_cells() {
        for kind in plain_kinds() {
            let (mesh, mut nodes) = reference_cell(kind);
            let cell = mesh.zones()[0].cell(0);
            for &node in cell {
                let [x, y, z] = nodes.position(node);
                nodes.set_position(
                    node,
                    [100.0 + 2.0 * x + 0.2 * x * y + 0.1 * x * x, y + 0.1 * y * x, z + 0.2 * z * y],
                );
            }
            let at = std::array::from_fn(|axis| if axis < kind.dimension() { [0.21, 0.13, 0.37][axis] } else { 0.0 });
            let locator = Locator::new(mesh.zones().to_vec(), 1e-6, &nodes);
            let found = locator.find(place(kind, cell, at, [0.0; 3], &nodes).0, &nodes).unwrap();
            assert!(distance(found.at, at) < 1e-10 && found.excess < 0.0, "{kind}");
            assert!(locator.find([103.0, 0.0, 0.0], &nodes).is_none(), "{kind}");
        }
    }

    #[test]
    fn full_bricks_interpolate_triquadratic_functions() {
        let function = |[x, y, z]: Vec3| (x * x + x + 1.0) * (y * y - 2.0) * (z * z + 3.0 * z + 1.0);
        let (kind, at) = (CellKind::Cu27, [0.3, -0.6, 0.2]);
        let value: f64 = weights(kind, at).iter().zip(kind.coordinates()).map(|(n, &node)| n * function(node)).sum();
        assert!((value - function(at)).abs() < 1e-12);
    }
}
