//! From a reference cell to a real one: positions, tangents, measures and gradients at its points.

use crate::vector::{add_scaled, cross, dot, norm, scale};
use crate::{MAX_CELL_NODES, NodeId, Nodes, Points, Vec3};

/// The positions of the nodes of one cell.
#[derive(Clone, Copy)]
pub struct CellGeometry {
    positions: [Vec3; MAX_CELL_NODES],
    count: usize,
}

impl CellGeometry {
    #[inline]
    pub fn new(cell: &[NodeId], nodes: &Nodes) -> Self {
        let mut positions = [[0.0; 3]; MAX_CELL_NODES];
        positions.iter_mut().zip(cell).for_each(|(position, &node)| *position = nodes.position(node));
        Self { positions, count: cell.len() }
    }

    #[inline]
    pub fn positions(&self) -> &[Vec3] {
        &self.positions[..self.count]
    }

    #[inline]
    pub fn position(&self, points: &Points, point: usize) -> Vec3 {
        points.shapes(point).iter().zip(self.positions()).fold([0.0; 3], |sum, (&n, &x)| add_scaled(sum, n, x))
    }

    /// The derivatives of the position along each reference coordinate.
    #[inline]
    pub fn tangents(&self, points: &Points, point: usize) -> [Vec3; 3] {
        let mut tangents = [[0.0; 3]; 3];
        for (slopes, &x) in points.slopes(point).iter().zip(self.positions()) {
            for axis in 0..3 {
                tangents[axis] = add_scaled(tangents[axis], slopes[axis], x);
            }
        }
        tangents
    }

    /// The length, area or volume that a point stands for. A POI1 counts for one.
    pub fn measure(&self, points: &Points, point: usize) -> f64 {
        let [a, b, c] = self.tangents(points, point);
        let density = match points.kind.dimension() {
            0 => 1.0,
            1 => norm(a),
            2 => norm(cross(a, b)),
            _ => dot(a, cross(b, c)).abs(),
        };
        density * points.weights[point]
    }

    /// Writes the gradient of each shape function, for a cell that has the dimension of the space.
    /// Returns the determinant of the Jacobian; the gradients mean nothing if it is zero.
    #[inline]
    pub fn gradients(&self, points: &Points, point: usize, gradients: &mut [Vec3]) -> f64 {
        let mut tangents = self.tangents(points, point);
        for axis in points.kind.dimension()..3 {
            tangents[axis][axis] = 1.0;
        }
        let [a, b, c] = tangents;
        let determinant = dot(a, cross(b, c));
        let duals = [cross(b, c), cross(c, a), cross(a, b)].map(|normal| scale(normal, 1.0 / determinant));
        for (gradient, slopes) in gradients.iter_mut().zip(points.slopes(point)) {
            *gradient = (0..3).fold([0.0; 3], |sum, axis| add_scaled(sum, slopes[axis], duals[axis]));
        }
        determinant
    }
}
