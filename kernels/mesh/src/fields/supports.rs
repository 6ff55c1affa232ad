//! Moving values between the nodes of a mesh, the nodes of each cell and its integration points.

use rayon::prelude::*;

use crate::geometry::CellGeometry;
use crate::{
    CellKind, Data, ElementField, FieldZone, MeshError, Mode, Name, Nature, NodeColumn, NodeField, NodeSet, Nodes,
    Points, Rule, Support, Values, Zone,
};

impl Data {
    /// The data on other points of the same cells: nodal values are interpolated, others must match in number.
    pub(super) fn fitted(&self, name: Name, from: &Points, to: &Points) -> Result<Data, MeshError> {
        match self {
            _ if from == to || !self.varies_in_cell() => Ok(self.clone()),
            Data::PerPoint(values) if from.count() == 1 => Ok(Data::PerCell(values.clone())),
            Data::PerPoint(values) if from.rule == Rule::Nodes => {
                let at_points = values.chunks_exact(from.count()).flat_map(|nodal| {
                    (0..to.count()).map(move |point| to.shapes(point).iter().zip(nodal).map(|(n, x)| n * x).sum())
                });
                Ok(Data::PerPoint(at_points.collect()))
            }
            _ if from.count() == to.count() && to.rule != Rule::Nodes => Ok(self.clone()),
            _ => Err(MeshError::WrongSupport { name, found: from.count(), wanted: to.count() }),
        }
    }
}

impl NodeColumn {
    /// The values at the points of a zone, unless it has none of its nodes. A node without a value counts as zero.
    pub fn on_zone(&self, zone: &Zone) -> Result<Option<Data>, MeshError> {
        let known = zone.cells.node_set().ids().iter().filter(|&&node| self.nodes.contains(node)).count();
        match self.values {
            _ if known == 0 => Ok(None),
            Values::Uniform(value) if known == zone.cells.node_set().len() => Ok(Some(Data::Uniform(value))),
            _ => {
                let nodal = zone.cells.connectivity().iter().map(|&node| self.at(node).unwrap_or(0.0)).collect();
                Data::PerPoint(nodal)
                    .fitted(self.name, Points::of(zone.cells.kind(), Rule::Nodes), zone.points)
                    .map(Some)
            }
        }
    }
}

impl NodeField {
    /// The components that touch a zone, interpolated at its points.
    pub fn on_zone(&self, zone: Zone) -> Result<FieldZone, MeshError> {
        let mut columns = Vec::new();
        for column in &self.columns {
            columns.extend(column.on_zone(&zone)?.map(|data| (column.name, data)));
        }
        Ok(zone.holding(columns))
    }
}

impl FieldZone {
    /// The values on other points of the same cells, by way of their nodes.
    pub fn moved_to(
        &self,
        support: Support,
        points: &'static Points,
        mode: Mode,
        nodes: &Nodes,
    ) -> Result<Self, MeshError> {
        let mut moved = if self.zone.points == points { self.clone() } else { self.at_cell_nodes(mode, nodes) };
        for column in &mut moved.columns {
            column.data = column.data.fitted(column.name, moved.zone.points, points)?;
        }
        moved.zone = Zone { support, points, ..moved.zone };
        Ok(moved)
    }

    /// Extrapolates to the nodes of each cell, by least squares weighted by the volume of each point.
    fn at_cell_nodes(&self, mode: Mode, nodes: &Nodes) -> Self {
        let (from, to) = (self.zone.points, Points::of(self.zone.cells.kind(), Rule::Nodes));
        if from == to {
            return self.clone();
        }
        let (size, count) = (to.count(), from.count());
        let mut operators = Vec::new();
        if self.columns.iter().any(|column| matches!(column.data, Data::PerPoint(_))) {
            operators = vec![0.0; self.zone.cells.len() * size * count];
            operators.par_chunks_mut(size * count).with_min_len(64).enumerate().for_each(|(cell, operator)| {
                extrapolation(from, &CellGeometry::new(self.zone.cells.cell(cell), nodes), mode, operator);
            });
        }
        let extrapolated = |data: &Data| match data {
            Data::PerPoint(values) => {
                let cells = values.chunks_exact(count).zip(operators.chunks_exact(size * count));
                let nodal = cells.flat_map(|(values, operator)| {
                    operator.chunks_exact(count).map(move |row| row.iter().zip(values).map(|(a, x)| a * x).sum())
                });
                Data::PerPoint(nodal.collect())
            }
            // What is not a number cannot be extrapolated: the first point speaks for its cell.
            Data::OtherPerPoint(data) => {
                let firsts = data.iter().step_by(count).flat_map(|datum| std::iter::repeat_n(datum.clone(), size));
                Data::OtherPerPoint(firsts.collect::<Vec<_>>().into())
            }
            constant => constant.clone(),
        };
        Zone { support: Support::Nodes, points: to, ..self.zone.clone() }
            .holding(self.columns.iter().map(|column| (column.name, extrapolated(&column.data))))
    }
}

/// Writes the matrix, one row for each node, that takes values at the points to values at the nodes.
fn extrapolation(points: &Points, geometry: &CellGeometry, mode: Mode, operator: &mut [f64]) {
    let (size, count) = (points.kind.node_count(), points.count());
    let mut normal = vec![0.0; size * size];
    for point in 0..count {
        let weight = geometry.measure(points, point) * mode.revolution(geometry.position(points, point)[0]);
        for (row, shape) in points.shapes(point).iter().enumerate() {
            operator[row * count + point] = weight * shape;
            normal[row * size..]
                .iter_mut()
                .zip(points.shapes(point))
                .for_each(|(entry, other)| *entry += weight * shape * other);
        }
    }
    tie_mid_side_nodes(points.kind, &mut normal);
    if count == 1 || !solve_in_place(&mut normal, operator, size) {
        operator.fill(1.0 / count as f64);
    }
}

/// These cells have fewer points than nodes, so a mid-side value is drawn towards the mean of its corners.
fn tie_mid_side_nodes(kind: CellKind, normal: &mut [f64]) {
    if !matches!(kind, CellKind::Tri6 | CellKind::Te10 | CellKind::Pr15) {
        return;
    }
    let size = kind.node_count();
    for edge in kind.edges() {
        let [a, middle, b] = [0, 1, 2].map(|rank| edge.nodes[rank]);
        if kind != CellKind::Pr15 || kind.coordinates()[middle][2] != 0.0 {
            let tie = 1e-3 * normal[middle * size + middle];
            [(a, tie), (b, tie), (middle, -2.0 * tie)]
                .into_iter()
                .for_each(|(node, x)| normal[middle * size + node] += x);
        }
    }
}

/// Gauss-Jordan elimination on rows. Returns false if the matrix is singular.
fn solve_in_place(matrix: &mut [f64], sides: &mut [f64], size: usize) -> bool {
    let count = sides.len() / size;
    let smallest = 1e-10 * (0..size).map(|row| matrix[row * size + row].abs()).sum::<f64>() / size as f64;
    for step in 0..size {
        let magnitude = |row: usize| matrix[row * size + step].abs();
        let best = (step..size).fold(step, |best, row| if magnitude(row) > magnitude(best) { row } else { best });
        if magnitude(best) <= smallest {
            return false;
        }
        (0..size).for_each(|column| matrix.swap(step * size + column, best * size + column));
        (0..count).for_each(|column| sides.swap(step * count + column, best * count + column));
        for row in (0..size).filter(|&row| row != step) {
            let factor = matrix[row * size + step] / matrix[step * size + step];
            (step..size).for_each(|column| matrix[row * size + column] -= factor * matrix[step * size + column]);
            (0..count).for_each(|column| sides[row * count + column] -= factor * sides[step * count + column]);
        }
    }
    for (row, side) in sides.chunks_exact_mut(count).enumerate() {
        side.iter_mut().for_each(|x| *x /= matrix[row * size + row]);
    }
    true
}

impl ElementField {
    /// At each node, the mean over the cells that touch it and carry the component; or their sum.
    pub fn to_node_field(&self, sum_only: bool, mode: Mode, nodes: &Nodes) -> Result<NodeField, MeshError> {
        let parts: Vec<_> = self.zones.iter().map(|part| part.at_cell_nodes(mode, nodes)).collect();
        let mut columns: Vec<NodeColumn> = Vec::new();
        for name in self.names() {
            let holders =
                || parts.iter().filter_map(|part| Some((&part.zone, part.columns.iter().find(|c| c.name == name)?)));
            let mut support = NodeSet::union_of(holders().map(|(zone, _)| zone.cells.node_set()));
            if let Some(previous) = columns.last().filter(|previous| previous.nodes.same_as(&support)) {
                support = previous.nodes.clone();
            }
            let mut sums = vec![(0.0, 0.0); support.len()];
            for (zone, column) in holders() {
                let view = column.data.view(zone.points.count()).ok_or(MeshError::NotNumeric(name))?;
                for (cell, cell_nodes) in zone.cells.iter().enumerate() {
                    for (local, rank) in cell_nodes.iter().filter_map(|&node| support.rank(node)).enumerate() {
                        sums[rank] = (sums[rank].0 + view.at(cell, local), sums[rank].1 + 1.0);
                    }
                }
            }
            let values = sums.into_iter().map(|(sum, count)| if sum_only { sum } else { sum / count }).collect();
            columns.push(NodeColumn { name, nodes: support, values: Values::Each(values) });
        }
        Ok(NodeField::new(Nature::Diffuse, columns))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Cells, Colour, Vec3};

    #[test]
    fn linear_fields_come_back_exactly_from_the_integration_points() {
        use CellKind::*;
        let linear = |[x, y, z]: Vec3| 1.0 + 2.0 * x - 3.0 * y + 5.0 * z;
        let cases = [
            (Tri6, Rule::T4),
            (Qua4, Rule::Q4),
            (Qua8, Rule::Q9),
            (Cu20, Rule::H27),
            (Pr15, Rule::W12),
            (Te10, Rule::E5),
        ];
        for (kind, rule) in cases {
            let mut nodes = Nodes::new(kind.dimension());
            let cell =
                kind.coordinates().iter().map(|&[x, y, z]| nodes.add([2.0 * x + y, y, z + 0.3 * x], 0.0)).collect();
            let cells = Cells::new(kind, cell, Colour::default());
            let values =
                Values::Each(cells.node_set().ids().iter().map(|&node| linear(nodes.position(node))).collect());
            let nodal = NodeField::on(cells.node_set(), Nature::Diffuse, [(Name::SCALAR, values)]);
            let zone = Zone { points: Points::of(kind, rule), ..Zone::at_nodes(&cells) };
            let field = ElementField::new("", vec![nodal.on_zone(zone).unwrap()]);
            for (node, value) in field.to_node_field(false, Mode::Space, &nodes).unwrap().columns[0].iter() {
                assert!((value - linear(nodes.position(node))).abs() < 1e-9, "{kind}");
            }
        }
    }
}
