//! Numbering the unknowns of nodes, and passing between fields and vectors.

use std::sync::Arc;

use gibi_algebra::Groups;
use gibi_mesh::{Name, NodeColumn, NodeField, NodeId, NodeSet};

use crate::Unknown;

/// Where one kind of unknown lies in a vector.
#[derive(Clone, Debug)]
pub(crate) struct DofColumn {
    pub unknown: Unknown,
    pub nodes: Arc<NodeSet>,
    pub indices: Vec<u32>,
}

impl DofColumn {
    pub fn index(&self, node: NodeId) -> Option<usize> {
        self.nodes.rank(node).map(|rank| self.indices[rank] as usize)
    }

    pub fn iter(&self) -> impl Iterator<Item = (NodeId, usize)> {
        self.nodes.ids().iter().zip(&self.indices).map(|(&node, &index)| (node, index as usize))
    }

    /// Copies the values that `source` has on these nodes into `vector`.
    pub fn read(&self, source: &NodeColumn, vector: &mut [f64]) {
        let values = source.spread(&self.nodes, 0.0);
        self.indices.iter().enumerate().for_each(|(rank, &index)| vector[index as usize] = values.get(rank));
    }

    pub fn write(&self, name: Name, vector: &[f64]) -> NodeColumn {
        let values: Vec<_> = self.indices.iter().map(|&index| vector[index as usize]).collect();
        NodeColumn { name, nodes: self.nodes.clone(), values: values.into() }
    }
}

/// Degrees of freedom: pairs of a node and an unknown, each with its index.
#[derive(Clone, Debug, Default)]
pub(crate) struct Dofs {
    pub columns: Vec<DofColumn>,
    pub count: usize,
}

/// Degrees of freedom that are numbered node after node.
#[derive(Clone, Debug)]
pub(crate) struct NodalDofs {
    pub dofs: Dofs,
    /// The node of each group.
    pub nodes: Arc<NodeSet>,
    pub groups: Arc<Groups>,
}

impl NodalDofs {
    /// Numbers the `pairs` of a node among `nodes` and a rank among `unknowns`. They may repeat.
    pub fn new(nodes: &Arc<NodeSet>, unknowns: &[Unknown], pairs: impl Iterator<Item = (NodeId, usize)>) -> Self {
        let mut present = vec![false; nodes.len() * unknowns.len()];
        pairs.for_each(|(node, kind)| {
            if let Some(rank) = nodes.rank(node) {
                present[rank * unknowns.len() + kind] = true;
            }
        });
        let mut lists = vec![(Vec::new(), Vec::new()); unknowns.len()];
        let (mut count, mut sizes, mut used) = (0, Vec::new(), Vec::new());
        for (&node, kinds) in nodes.ids().iter().zip(present.chunks(unknowns.len().max(1))) {
            let first = count;
            for ((ids, indices), _) in lists.iter_mut().zip(kinds).filter(|&(_, &present)| present) {
                ids.push(node);
                indices.push(count as u32);
                count += 1;
            }
            if count > first {
                sizes.push(count - first);
                used.push(node);
            }
        }
        let mut sets = vec![nodes.clone()];
        let mut shared = |ids: Vec<NodeId>| {
            sets.iter().find(|set| set.ids() == ids).cloned().unwrap_or_else(|| {
                sets.push(NodeSet::from_distinct(ids));
                sets[sets.len() - 1].clone()
            })
        };
        let columns = unknowns
            .iter()
            .zip(lists)
            .map(|(&unknown, (ids, indices))| DofColumn { unknown, nodes: shared(ids), indices })
            .collect();
        Self { dofs: Dofs { columns, count }, nodes: shared(used), groups: Groups::new(sizes) }
    }
}

impl Dofs {
    pub fn unknowns(&self) -> impl Iterator<Item = Unknown> + Clone {
        self.columns.iter().map(|column| column.unknown)
    }

    /// Every node with the rank of its unknown and its index.
    pub fn iter(&self) -> impl Iterator<Item = (NodeId, usize, usize)> {
        let kinds = self.columns.iter().enumerate();
        kinds.flat_map(|(kind, column)| column.iter().map(move |(node, index)| (node, kind, index)))
    }

    /// The values of the unknowns in a field; those it lacks are zero.
    pub fn primal_vector(&self, field: &NodeField) -> Vec<f64> {
        self.vector(field, |unknown| unknown.primal)
    }

    /// The values of the unknowns that the rows work on, which a renaming may have made differ from the columns'.
    pub fn conjugate_vector(&self, field: &NodeField) -> Vec<f64> {
        self.vector(field, |unknown| Unknown::loaded_by(unknown.dual).unwrap_or(unknown).primal)
    }

    pub fn dual_vector(&self, field: &NodeField) -> Vec<f64> {
        self.vector(field, |unknown| unknown.dual)
    }

    fn vector(&self, field: &NodeField, name: impl Fn(Unknown) -> Name) -> Vec<f64> {
        let mut vector = vec![0.0; self.count];
        for column in &self.columns {
            if let Some(source) = field.column(name(column.unknown)) {
                column.read(source, &mut vector);
            }
        }
        vector
    }

    /// The node and the unknown of every index.
    pub fn owners(&self) -> Vec<(NodeId, Unknown)> {
        let mut owners = vec![(NodeId(0), Unknown::MULTIPLIER); self.count];
        self.iter().for_each(|(node, kind, index)| owners[index] = (node, self.columns[kind].unknown));
        owners
    }

    /// The node and the unknown of an index. It searches, so it is for messages.
    pub fn locate(&self, index: usize) -> (NodeId, Name) {
        let found = self.iter().find(|dof| dof.2 == index);
        found.map_or((NodeId(0), Name::default()), |(node, kind, _)| (node, self.columns[kind].unknown.primal))
    }

    pub fn primal_columns(&self, vector: &[f64]) -> impl Iterator<Item = NodeColumn> {
        self.columns.iter().map(|column| column.write(column.unknown.primal, vector))
    }

    pub fn dual_columns(&self, vector: &[f64]) -> impl Iterator<Item = NodeColumn> {
        self.columns.iter().map(|column| column.write(column.unknown.dual, vector))
    }
}

/// The rank of `item` in `list`, to which it is added if it is new.
pub(crate) fn rank_or_push<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|known| *known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

/// The nodes of all the sets. It is one of them if that holds the others, so that supports stay shared.
pub(crate) fn covering_set(sets: &[&Arc<NodeSet>]) -> Arc<NodeSet> {
    let covers =
        |large: &NodeSet| sets.iter().all(|set| large.same_as(set) || set.ids().iter().all(|&n| large.contains(n)));
    match sets.iter().rev().max_by_key(|set| set.len()) {
        Some(&largest) if covers(largest) => largest.clone(),
        _ => NodeSet::union_of(sets.iter().copied()),
    }
}

/// Adds up the columns of equal name, in a time that is linear in their number.
pub(crate) fn summed(columns: &[NodeColumn]) -> Vec<NodeColumn> {
    let mut names = Vec::new();
    columns.iter().for_each(|column| _ = rank_or_push(&mut names, column.name));
    let sum = |name| {
        let parts: Vec<_> = columns.iter().filter(|column| column.name == name).collect();
        if let [only] = parts[..] {
            return only.clone();
        }
        let nodes = covering_set(&parts.iter().map(|part| &part.nodes).collect::<Vec<_>>());
        let mut values = vec![0.0; nodes.len()];
        for (node, value) in parts.iter().flat_map(|part| part.iter()) {
            if let Some(rank) = nodes.rank(node) {
                values[rank] += value;
            }
        }
        NodeColumn { name, nodes, values: values.into() }
    };
    names.into_iter().map(sum).collect()
}
