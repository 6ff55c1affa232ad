//! The three operations of the finite-element method, written once for every formulation and quantity.

use std::ops::Range;

use gibi_algebra::dense::{add_scaled, dot, transposed_product};
use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::{Data, Name, Nature, NodeColumn, NodeField, NodeId, NodeSet, Nodes, Support, View, Zone};
use gibi_solver::{Matrix, Unknown};

use crate::batches::Batches;
use crate::tabulate::{by_blocks, by_cells, views};
use crate::{Cell, ElementError, Inputs, ModelZone, Moduli, PointOperator, Quantity, Result};

/// A zone of a model on one support, with its characteristics.
pub struct Integrator<'a> {
    pub model: &'a ModelZone,
    pub zone: Zone,
    nodes: &'a Nodes,
    characteristics: Vec<Data>,
}

/// What one thread needs to get the operators of cells.
pub struct Workspace<'a> {
    integrator: &'a Integrator<'a>,
    characteristics: Vec<View<'a>>,
    pub operator: PointOperator,
    /// The unknowns of the last cell that was gathered.
    pub values: Vec<f64>,
}

impl<'a> Integrator<'a> {
    pub fn new(model: &'a ModelZone, support: Support, inputs: Inputs<'a>) -> Result<Self> {
        if inputs.nodes.dimension() != model.mode.dimension() {
            return crate::error::invalid(format!(
                "the model was made in dimension {}, and the dimension has changed",
                model.mode.dimension()
            ));
        }
        let characteristics = inputs.parameters(model, support, model.formulation.characteristics())?;
        Ok(Self { model, zone: model.zone(support), nodes: inputs.nodes, characteristics })
    }

    pub fn workspace(&self) -> Workspace<'_> {
        let characteristics = views(&self.characteristics, self.zone.points.count());
        Workspace { integrator: self, characteristics, operator: PointOperator::default(), values: Vec::new() }
    }

    fn dofs(&self) -> &[(usize, Unknown)] {
        self.model.layout.dofs()
    }

    #[inline]
    fn node(&self, cell: &[NodeId], local: usize) -> NodeId {
        cell.get(local).copied().or(self.model.layout.shared_node()).unwrap_or(cell[0])
    }

    /// About how many numbers one point of a quantity touches.
    pub fn cost(&self, quantity: Quantity) -> usize {
        2 * (self.model.components().count(quantity) + 2) * self.dofs().len()
    }

    /// For each unknown of a cell, its column of a field. An absent value is zero, but the field must have one at least.
    pub fn columns<'f>(&self, field: &'f NodeField) -> Result<Vec<Option<&'f NodeColumn>>> {
        let columns: Vec<_> = self.dofs().iter().map(|dof| field.column(dof.1.primal)).collect();
        if columns.iter().all(Option::is_none) && !field.columns.is_empty() {
            let name = self
                .model
                .components()
                .names(Quantity::Value)
                .iter()
                .map(Name::to_string)
                .collect::<Vec<_>>()
                .join(" or ");
            return Err(ElementError::Missing { name, zone: "the CHPOINT".into(), hint: "" });
        }
        Ok(columns)
    }

    /// A quantity of a nodal field at every point: `B u`.
    pub fn evaluate(&self, quantity: Quantity, field: &NodeField) -> Result<Vec<Data>> {
        let columns = self.columns(field)?;
        let size = (self.model.components().count(quantity), self.cost(quantity));
        let shape = (self.zone.cells.len(), self.zone.points.count());
        let batched =
            self.in_batches(quantity, shape, size.0, |batches, cells, rows| batches.strains(cells, &columns, rows));
        if let Some(strains) = batched {
            return Ok(strains.into_iter().map(|column| Data::PerPoint(column.into())).collect());
        }
        by_cells(
            &self.zone,
            size,
            || self.workspace(),
            |workspace, cell, rows| {
                workspace.gather(cell, &columns);
                workspace.evaluate(quantity, cell, rows)
            },
        )
    }

    /// The nodal forces of what works on a quantity: `∫ Bᵀ s`.
    pub fn integrate(&self, quantity: Quantity, conjugate: &[Data]) -> Result<NodeField> {
        let (points, size) = (self.zone.points.count(), self.dofs().len());
        let views = views(conjugate, points);
        let factors = self.workspace().characteristics;
        let batched = self.in_batches(quantity, (self.zone.cells.len(), 1), size, |batches, cells, rows| {
            batches.forces(cells, &views, &factors, rows)
        });
        if let Some(forces) = batched {
            return Ok(self.summed_at_nodes(&forces));
        }
        self.nodal_sums(quantity, |operator, cell, forces| {
            for (point, rows) in operator.rows.chunks_exact(views.len() * size).enumerate() {
                for (row, view) in rows.chunks_exact(size).zip(&views) {
                    add_scaled(forces, operator.weights[point] * view.at(cell, point), row);
                }
            }
        })
    }

    /// The fast way to columns over strains, if there is one. It gives up on a bad cell, for the other way to name it.
    fn in_batches(
        &self,
        quantity: Quantity,
        shape: (usize, usize),
        width: usize,
        fill: impl Fn(&Batches, Range<usize>, &mut [f64]) -> Option<()> + Sync,
    ) -> Option<Vec<Vec<f64>>> {
        if quantity != Quantity::Strain || !self.model.formulation.is_plain_solid() {
            return None;
        }
        let cost = 4 * self.dofs().len() * self.zone.points.count() / shape.1;
        let batches = || Batches { zone: &self.zone, nodes: self.nodes };
        by_blocks(shape, (width, cost), batches, |batches, cells, rows| {
            fill(batches, cells, rows).ok_or(ElementError::Tangled)
        })
        .ok()
    }

    /// Sums, under the dual names, what `of_cell` writes for each unknown of a cell, given its operator and its rank.
    pub fn nodal_sums(
        &self,
        quantity: Quantity,
        of_cell: impl Fn(&PointOperator, usize, &mut [f64]) + Sync,
    ) -> Result<NodeField> {
        let (points, size) = (self.zone.points.count(), self.dofs().len());
        let shape = (self.zone.cells.len(), 1);
        let forces = by_blocks(
            shape,
            (size, points * self.cost(quantity)),
            || self.workspace(),
            |workspace, cells, forces| {
                for (cell, forces) in cells.zip(forces.chunks_exact_mut(size)) {
                    of_cell(workspace.load(quantity, cell)?, cell, forces);
                }
                Ok(())
            },
        )?;
        Ok(self.summed_at_nodes(&forces))
    }

    /// Adds up forces that are given for each unknown of each cell.
    fn summed_at_nodes(&self, forces: &[Vec<f64>]) -> NodeField {
        let cells = &self.zone.cells;
        let shared = NodeSet::new(self.model.layout.shared_node());
        let mut sums: Vec<(Name, bool, Vec<f64>)> = Vec::new();
        let mut ranks = (usize::MAX, Vec::new());
        for (&(local, unknown), forces) in self.dofs().iter().zip(forces) {
            let is_shared = local == cells.kind().node_count();
            let nodes = if is_shared { &shared } else { cells.node_set() };
            if ranks.0 != local {
                ranks = (local, cells.iter().filter_map(|cell| nodes.rank(self.node(cell, local))).collect());
            }
            let place = sums.iter().position(|sum| sum.0 == unknown.dual).unwrap_or_else(|| {
                sums.push((unknown.dual, is_shared, vec![0.0; nodes.len()]));
                sums.len() - 1
            });
            ranks.1.iter().zip(forces).for_each(|(&rank, force)| sums[place].2[rank] += force);
        }
        let column = |(name, is_shared, values): (Name, bool, Vec<f64>)| NodeColumn {
            name,
            nodes: if is_shared { shared.clone() } else { cells.node_set().clone() },
            values: values.into(),
        };
        NodeField::new(Nature::Discrete, sums.into_iter().map(column).collect())
    }

    /// The matrix `∫ Bᵀ D B`.
    pub fn matrix(&self, quantity: Quantity, moduli: &Moduli, subtype: &str) -> Result<Matrix> {
        let (count, size) = (moduli.size, self.dofs().len());
        let entries = moduli.entries.iter().enumerate().filter(|(_, data)| **data != Data::Uniform(0.0));
        let entries: Vec<_> = entries
            .filter_map(|(rank, data)| Some((rank / count, rank % count, data.view(self.zone.points.count())?)))
            .collect();
        let scratch = || (self.workspace(), Vec::new());
        Matrix::assemble(
            &self.model.layout,
            moduli.is_symmetric,
            subtype,
            scratch,
            |(workspace, product), cell, out| {
                let operator = workspace.load(quantity, cell)?;
                product.clear();
                product.resize(operator.rows.len(), 0.0);
                let blocks = operator.rows.chunks_exact(count * size).zip(product.chunks_exact_mut(count * size));
                for (point, (rows, product)) in blocks.enumerate() {
                    for &(i, j, view) in &entries {
                        add_scaled(
                            &mut product[i * size..][..size],
                            operator.weights[point] * view.at(cell, point),
                            &rows[j * size..][..size],
                        );
                    }
                }
                transposed_product(&operator.rows, product, size, out);
                Ok(())
            },
        )
    }
}

impl Workspace<'_> {
    /// Computes the operator of a cell.
    #[inline]
    pub fn load(&mut self, quantity: Quantity, rank: usize) -> Result<&PointOperator> {
        let Integrator { model, zone, nodes, .. } = self.integrator;
        let PointOperator { rows, weights } = &mut self.operator;
        rows.clear();
        rows.resize(zone.points.count() * model.components().count(quantity) * model.layout.dofs().len(), 0.0);
        weights.resize(zone.points.count(), 0.0);
        let shared_position = model.layout.shared_node().map_or([0.0; 3], |node| nodes.position(node));
        let geometry = CellGeometry::new(zone.cells.cell(rank), nodes);
        let cell = Cell { rank, geometry, shared_position, characteristics: &self.characteristics };
        model
            .formulation
            .operator(quantity, zone.points, &cell, &mut self.operator)
            .map_err(|cause| model.in_cell(rank, nodes, cause))?;
        Ok(&self.operator)
    }

    /// Reads the unknowns of a cell from [`Integrator::columns`].
    #[inline]
    pub fn gather(&mut self, rank: usize, columns: &[Option<&NodeColumn>]) {
        let cell = self.integrator.zone.cells.cell(rank);
        let value = |(dof, column): (&(usize, Unknown), &Option<&NodeColumn>)| {
            column.and_then(|column| column.at(self.integrator.node(cell, dof.0))).unwrap_or(0.0)
        };
        self.values.clear();
        self.values.extend(self.integrator.dofs().iter().zip(columns).map(value));
    }

    /// A quantity of the gathered unknowns, point after point.
    #[inline]
    pub fn evaluate(&mut self, quantity: Quantity, rank: usize, out: &mut [f64]) -> Result<()> {
        self.load(quantity, rank)?;
        let rows = self.operator.rows.chunks_exact(self.values.len());
        out.iter_mut().zip(rows).for_each(|(value, row)| *value = dot(row, &self.values));
        Ok(())
    }
}
