//! Matrices whose coefficients are given: springs, point masses, lumped and hand-written matrices.

use std::convert::Infallible;
use std::sync::Arc;

use gibi_mesh::{CellKind, Cells, Colour, Name, NodeColumn, NodeId, NodeSet};

use crate::term::Term;
use crate::{Layout, Matrix, Symmetry, Unknown};

/// Which line of a matrix a field fills.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    Row,
    Column,
}

/// A row-major matrix from its rows, whole or up to the diagonal. It keeps the symmetry declared only if it has it.
pub fn square_from(values: &[f64], size: usize, declared: Symmetry) -> Option<(Vec<f64>, Symmetry)> {
    let places = || (0..size).flat_map(|row| (0..size).map(move |column| (row, column)));
    if values.len() == size * size {
        let mirrored = |(row, column)| {
            row == column || values[row * size + column] == declared.mirror() * values[column * size + row]
        };
        return Some((values.to_vec(), if places().all(mirrored) { declared } else { Symmetry::General }));
    }
    let lower = |row: usize, column: usize| values[row * (row + 1) / 2 + column];
    let entry = |(row, column)| if column <= row { lower(row, column) } else { declared.mirror() * lower(column, row) };
    (values.len() == size * (size + 1) / 2 && declared != Symmetry::General)
        .then(|| (places().map(entry).collect(), declared))
}

impl Matrix {
    /// `fill` writes the row-major matrix of a cell over zeros.
    pub fn from_cells(
        layout: &Layout,
        symmetry: Symmetry,
        subtype: &str,
        fill: impl Fn(usize, &mut [f64]) + Sync,
    ) -> Self {
        let Ok(values) = layout.assemble::<(), Infallible>(
            || (),
            |(), cell, out| {
                fill(cell, out);
                Ok(())
            },
        );
        Self::new(vec![(1.0, Arc::new(Term::new(layout.shape(), values, symmetry)))], Vec::new(), subtype)
    }

    /// A symmetric matrix on the unknowns of each node. `entry` gets the rank of the node, a row and a column.
    pub fn on_nodes(
        nodes: &Arc<NodeSet>,
        unknowns: &[Unknown],
        subtype: &str,
        entry: impl Fn(usize, usize, usize) -> f64 + Sync,
    ) -> Self {
        let dofs = unknowns.iter().map(|&unknown| (0, unknown)).collect();
        let layout = Layout::new(Cells::points(nodes, Colour::default()), None, dofs);
        Self::from_cells(&layout, Symmetry::Symmetric, subtype, |rank, out| {
            for (place, value) in out.iter_mut().enumerate() {
                *value = entry(rank, place / unknowns.len(), place % unknowns.len());
            }
        })
    }

    /// The same value on the diagonal, for some unknowns of some nodes.
    pub fn uniform_diagonal(nodes: &Arc<NodeSet>, unknowns: &[Unknown], value: f64, subtype: &str) -> Self {
        Self::on_nodes(nodes, unknowns, subtype, |_, row, column| if row == column { value } else { 0.0 })
    }

    /// The diagonal matrix of some components of a field.
    pub fn from_diagonal(diagonal: &[(Unknown, NodeColumn)], subtype: &str) -> Self {
        let parts = diagonal.chunk_by(|a, b| a.1.nodes.same_as(&b.1.nodes)).map(|run| {
            let unknowns: Vec<_> = run.iter().map(|part| part.0).collect();
            let entry = |rank, row: usize, column| if row == column { run[row].1.values.get(rank) } else { 0.0 };
            Self::on_nodes(&run[0].1.nodes, &unknowns, subtype, entry)
        });
        Self::new(parts.flat_map(|part| part.terms).collect(), Vec::new(), subtype)
    }

    /// The row or the column of one unknown of `node`, mirrored as `symmetry` says.
    pub fn from_line(
        line: Line,
        (node, own): (NodeId, Unknown),
        entries: &[(Unknown, NodeColumn)],
        symmetry: Symmetry,
        subtype: &str,
    ) -> Self {
        let parts = entries.iter().map(|(unknown, column)| {
            let ends = column.nodes.ids().iter().flat_map(|&other| [node, other]).collect();
            let cells = Cells::new(CellKind::Seg2, ends, Colour::default());
            Self::from_cells(
                &Layout::new(cells, None, vec![(0, own), (1, *unknown)]),
                symmetry,
                subtype,
                |rank, out| {
                    let (value, on_diagonal) =
                        (column.values.get(rank), column.nodes.ids()[rank] == node && *unknown == own);
                    let mirrored = if on_diagonal { 0.0 } else { symmetry.mirror() * value };
                    (out[1], out[2]) = if line == Line::Row { (value, mirrored) } else { (mirrored, value) };
                },
            )
        });
        Self::new(parts.flat_map(|part| part.terms).collect(), Vec::new(), subtype)
    }

    /// The sums of the rows. The unknowns named in `apart` keep their diagonal, and add nothing to other rows.
    pub fn lumped(&self, apart: &[Name]) -> Self {
        let lump = |(factor, term): &(f64, Arc<Term>)| {
            let dofs = &term.shape.numbered.dofs;
            let mut summed = vec![0.0; dofs.count];
            let joins_in = |kind: usize| !apart.contains(&dofs.columns[kind].unknown.primal);
            dofs.iter().filter(|dof| joins_in(dof.1)).for_each(|(_, _, index)| summed[index] = 1.0);
            let (sums, diagonal) = (term.values.times(&summed), term.values.diagonal());
            let values: Vec<_> =
                (0..dofs.count).map(|i| factor * if summed[i] == 0.0 { diagonal[i] } else { sums[i] }).collect();
            let columns: Vec<_> = dofs.unknowns().zip(dofs.primal_columns(&values)).collect();
            Self::from_diagonal(&columns, self.subtype()).terms
        };
        Self::new(self.terms.iter().flat_map(lump).collect(), self.constraints.clone(), self.subtype())
    }
}
