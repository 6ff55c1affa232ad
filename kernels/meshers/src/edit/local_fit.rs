//! Smoothing a plane field by a polynomial round each point, which also gives its derivatives.

use std::sync::Arc;

use gibi_mesh::vector::{distance, sub};
use gibi_mesh::{Mesh, Name, Nature, NodeColumn, NodeField, NodeId, NodeSet, Nodes, Values};
use rustc_hash::FxHashMap;

use super::EditError;
use super::error::Result;
use super::locate::Locator;

/// The `size` factors that best fit rows of basis values, a target and a weight, unless the rows do not fix them.
pub(super) fn least_squares<Basis: AsRef<[f64]>>(
    size: usize,
    rows: impl Iterator<Item = (Basis, f64, f64)>,
) -> Option<Vec<f64>> {
    let mut system = vec![vec![0.0; size + 1]; size];
    for (basis, target, weight) in rows {
        for (equation, own) in system.iter_mut().zip(basis.as_ref()) {
            equation
                .iter_mut()
                .zip(basis.as_ref().iter().chain([&target]))
                .for_each(|(entry, x)| *entry += weight * own * x);
        }
    }
    let diagonal: Vec<_> = (0..size).map(|rank| system[rank][rank]).collect();
    for step in 0..size {
        let pivot = system[step].clone();
        if pivot[step] <= 1e-10 * diagonal[step] {
            return None;
        }
        for (_, equation) in system.iter_mut().enumerate().filter(|&(rank, _)| rank != step) {
            let factor = equation[step] / pivot[step];
            equation.iter_mut().zip(&pivot).for_each(|(entry, x)| *entry -= factor * x);
        }
    }
    Some((0..size).map(|rank| system[rank][size] / system[rank][rank]).collect())
}

/// At each target, the value A and the derivatives BX BY BXY BXX BYY of the nearest polynomial of degree two.
///
/// It is fitted to the nodes of the cell that holds the target and to those of the cells round it,
/// with one of `weights` for each of these two rings.
pub fn fitted_with_derivatives(
    column: &NodeColumn,
    mesh: &Mesh,
    targets: &Arc<NodeSet>,
    weights: [f64; 2],
    nodes: &Nodes,
) -> Result<NodeField> {
    let mut cells_at: FxHashMap<NodeId, Vec<&[NodeId]>> = FxHashMap::default();
    mesh.cells().for_each(|(_, cell)| cell.iter().for_each(|&node| cells_at.entry(node).or_default().push(cell)));
    let locator = Locator::new(mesh.zones().to_vec(), 0.5, nodes);
    let fit = |&target: &NodeId| {
        let origin = nodes.position(target);
        let found = locator.find(origin, nodes)?;
        let first = mesh.zones()[found.zone].cell(found.cell);
        let around = NodeSet::new(first.iter().flat_map(|node| &cells_at[node]).copied().flatten().copied());
        let size = around.ids().iter().map(|&node| distance(nodes.position(node), origin)).fold(0.0, f64::max);
        let rows = around.ids().iter().filter_map(|&node| {
            let [x, y, _] = sub(nodes.position(node), origin).map(|x| x / size);
            Some((
                [1.0, x, y, x * y, x * x / 2.0, y * y / 2.0],
                column.at(node)?,
                weights[usize::from(!first.contains(&node))],
            ))
        });
        let factors = least_squares(6, rows)?;
        Some([0, 1, 2, 3, 4, 5].map(|rank| factors[rank] / size.powi([0, 1, 1, 2, 2, 2][rank])))
    };
    let fits =
        targets.ids().iter().map(|node| fit(node).ok_or_else(|| EditError::TooFewNeighbours(nodes.describe(*node))));
    let fits = fits.collect::<Result<Vec<_>>>()?;
    let names = Name::all(["A", "BX", "BY", "BXY", "BXX", "BYY"]).into_iter().enumerate();
    let columns = names.map(|(rank, name)| (name, Values::Each(fits.iter().map(|fit| fit[rank]).collect())));
    Ok(NodeField::on(targets, Nature::Diffuse, columns))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::samples::grid;

    #[test]
    fn a_quadratic_field_gives_its_exact_derivatives() {
        let (plate, mut nodes) = grid(&[3, 3]);
        let values =
            plate.node_set().ids().iter().map(|&node| nodes.position(node)).map(|[x, y, _]| x * x + 3.0 * x * y);
        let column =
            NodeColumn { name: Name::SCALAR, nodes: plate.node_set().clone(), values: Values::Each(values.collect()) };
        let target = NodeSet::new([nodes.add([0.5, 2.0, 0.0], 0.0)]);
        let fit = fitted_with_derivatives(&column, &plate, &target, [2.0, 1.0], &nodes).unwrap();
        for (column, exact) in fit.columns.iter().zip([3.25, 7.0, 1.5, 3.0, 2.0, 0.0]) {
            assert!((column.values.get(0) - exact).abs() < 1e-10, "{}", column.name);
        }
    }
}
