//! Linear conditions on unknowns, each with its multiplier.

use std::sync::Arc;

use gibi_algebra::SparseRows;
use gibi_mesh::{FollowsMerge, MeshError, NodeColumn, NodeField, NodeId, NodeMerge, NodeSet, Nodes};

use crate::dofs::{Dofs, NodalDofs, rank_or_push};
use crate::{SolverError, Unknown};

/// How the combination `c·u` of a condition compares with the value imposed on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Bound {
    #[default]
    Equal,
    AtMost,
    AtLeast,
}

/// Linear combinations of unknowns, gathered one by one.
#[derive(Debug, Default)]
pub struct Relations {
    unknowns: Vec<Unknown>,
    /// A node and the rank of its unknown, for each entry of `rows`.
    pairs: Vec<(NodeId, usize)>,
    rows: SparseRows,
}

impl Relations {
    /// Adds a combination, unless it has no term. Its multiplier will sit on its first node.
    pub fn push(&mut self, terms: impl IntoIterator<Item = (NodeId, Unknown, f64)>) {
        let mut terms = terms.into_iter().peekable();
        if terms.peek().is_some() {
            self.rows.push(terms.map(|(node, unknown, coefficient)| {
                self.pairs.push((node, rank_or_push(&mut self.unknowns, unknown)));
                (self.pairs.len() as u32 - 1, coefficient)
            }));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    fn hosts(&self) -> Vec<NodeId> {
        self.rows.iter().map(|row| self.pairs[row[0].0 as usize].0).collect()
    }

    pub(crate) fn numbered(&self) -> (Dofs, SparseRows) {
        let nodes = NodeSet::new(self.pairs.iter().map(|pair| pair.0));
        let dofs = NodalDofs::new(&nodes, &self.unknowns, self.pairs.iter().copied()).dofs;
        let renumbered = |&(pair, coefficient): &(u32, f64)| {
            let (node, kind) = self.pairs[pair as usize];
            Some((dofs.columns[kind].index(node)? as u32, coefficient))
        };
        let rows = self.rows.iter().map(|row| row.iter().filter_map(renumbered)).collect();
        (dofs, rows)
    }
}

#[derive(Debug)]
pub struct Constraints {
    pub(crate) dofs: Dofs,
    pub(crate) rows: SparseRows,
    pub(crate) bound: Bound,
    pub(crate) multipliers: Arc<NodeSet>,
    /// Holding them keeps the multipliers in their place.
    pub(crate) hosts: Arc<Vec<NodeId>>,
}

impl Constraints {
    /// Gives each relation a new multiplier.
    pub fn new(relations: &Relations, bound: Bound, nodes: &mut Nodes) -> Result<Self, MeshError> {
        let hosts = Arc::new(relations.hosts());
        let (dofs, rows) = relations.numbered();
        Ok(Self { dofs, rows, bound, multipliers: nodes.add_multipliers(&hosts)?, hosts })
    }

    /// The conditions of the given ranks, with `change` applied to their terms.
    pub(crate) fn relations(
        &self,
        ranks: impl Iterator<Item = usize>,
        mut change: impl FnMut(NodeId, Unknown) -> (NodeId, Unknown),
    ) -> Relations {
        let pairs: Vec<_> = self.dofs.owners().into_iter().map(|(node, unknown)| change(node, unknown)).collect();
        let mut relations = Relations::default();
        for rank in ranks {
            let term = |&(index, value): &(u32, f64)| (pairs[index as usize].0, pairs[index as usize].1, value);
            relations.push(self.rows.row(rank).iter().map(term));
        }
        relations
    }

    /// Other relations, on some of the same multipliers.
    pub(crate) fn rewritten(&self, relations: &Relations, multipliers: Arc<NodeSet>) -> Self {
        let (dofs, rows) = relations.numbered();
        Self { dofs, rows, bound: self.bound, multipliers, hosts: self.hosts.clone() }
    }

    /// `factor * C u`, under the name of imposed values.
    pub(crate) fn values_in(&self, factor: f64, field: &NodeField) -> NodeColumn {
        let vector = self.dofs.primal_vector(field);
        self.imposing((0..self.rows.len()).map(|rank| factor * self.rows.dot(rank, &vector)).collect())
    }

    /// For each condition: the component of its unknown, the only component, or the combination of those it names.
    pub(crate) fn values_from(&self, field: &NodeField) -> Result<Vec<Option<f64>>, SolverError> {
        let relations = self.relations(0..self.rows.len(), |node, unknown| (node, unknown));
        let value = |row: &[(u32, f64)]| {
            let pair = |&(entry, _): &(u32, f64)| relations.pairs[entry as usize];
            let (node, kind) = pair(&row[0]);
            let component = |kind: usize| field.column(relations.unknowns[kind].primal)?.at(node);
            match (row, &field.columns[..]) {
                _ if row.iter().any(|term| pair(term).0 != node) => Err(SolverError::SeveralNodes),
                ([_], _) => Ok(component(kind)),
                (_, [only]) => Ok(only.at(node)),
                _ => Ok(row.iter().filter_map(|term| Some(term.1 * component(pair(term).1)?)).reduce(|a, b| a + b)),
            }
        };
        relations.rows.iter().map(value).collect()
    }

    pub(crate) fn imposing(&self, values: Vec<f64>) -> NodeColumn {
        NodeColumn { name: Unknown::MULTIPLIER.dual, nodes: self.multipliers.clone(), values: values.into() }
    }

    /// `factor * Cᵀ λ`, for the multipliers λ that a field holds.
    pub(crate) fn forces_in(&self, factor: f64, field: &NodeField) -> Vec<NodeColumn> {
        let mut forces = vec![0.0; self.dofs.count];
        if let Some(column) = field.column(Unknown::MULTIPLIER.primal) {
            for (rank, &node) in self.multipliers.ids().iter().enumerate() {
                self.rows.add_row(rank, factor * column.at(node).unwrap_or(0.0), &mut forces);
            }
        }
        self.dofs.dual_columns(&forces).collect()
    }
}

impl FollowsMerge for Constraints {
    fn after(&self, merge: &mut NodeMerge) -> Option<Self> {
        let all = 0..self.rows.len();
        let relations = merge.if_changed(|merge| self.relations(all, |node, unknown| (merge.node(node), unknown)))?;
        Some(self.rewritten(&relations, self.multipliers.clone()))
    }
}
