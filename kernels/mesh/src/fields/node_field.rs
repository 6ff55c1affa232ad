//! Fields on nodes (CHPOINT).

use std::sync::Arc;

use crate::{FollowsMerge, MeshError, Name, NodeId, NodeMerge, NodeSet, Nodes, Reals};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Nature {
    #[default]
    Undetermined,
    /// Samples of something continuous, such as a displacement.
    Diffuse,
    /// Amounts that add up, such as nodal forces.
    Discrete,
}

#[derive(Clone, Debug)]
pub enum Values {
    Uniform(f64),
    Each(Reals),
}

impl Values {
    #[inline]
    pub fn get(&self, rank: usize) -> f64 {
        match self {
            Self::Uniform(value) => *value,
            Self::Each(values) => values[rank],
        }
    }

    pub fn map(&self, function: impl Fn(f64) -> f64) -> Self {
        match self {
            Self::Uniform(value) => Self::Uniform(function(*value)),
            Self::Each(values) => Self::Each(values.map(function)),
        }
    }

    pub fn zip(&self, other: &Values, function: impl Fn(f64, f64) -> f64) -> Self {
        match (self, other) {
            (Self::Each(left), Self::Each(right)) => Self::Each(left.zip(right, function)),
            (_, &Self::Uniform(y)) => self.map(|x| function(x, y)),
            (&Self::Uniform(x), _) => other.map(|y| function(x, y)),
        }
    }
}

impl From<Vec<f64>> for Values {
    fn from(values: Vec<f64>) -> Self {
        Self::Each(values.into())
    }
}

/// One component, on the nodes that have it.
#[derive(Clone, Debug)]
pub struct NodeColumn {
    pub name: Name,
    pub nodes: Arc<NodeSet>,
    pub values: Values,
}

impl NodeColumn {
    #[inline]
    pub fn at(&self, node: NodeId) -> Option<f64> {
        self.nodes.rank(node).map(|rank| self.values.get(rank))
    }

    pub fn iter(&self) -> impl Iterator<Item = (NodeId, f64)> + Clone {
        self.nodes.ids().iter().enumerate().map(|(rank, &node)| (node, self.values.get(rank)))
    }

    /// The values on other nodes, with `absent` where this column has none.
    pub fn spread(&self, nodes: &NodeSet, absent: f64) -> Values {
        if self.nodes.same_as(nodes) {
            return self.values.clone();
        }
        let mut values = vec![absent; nodes.len()];
        self.iter().filter_map(|(node, value)| Some((nodes.rank(node)?, value))).for_each(|(rank, x)| values[rank] = x);
        values.into()
    }

    /// The part of the column that lies on `nodes`, in their order, unless there is none.
    pub fn restricted(&self, nodes: &Arc<NodeSet>) -> Option<Self> {
        let kept: Vec<_> = nodes.ids().iter().copied().filter(|&node| self.nodes.contains(node)).collect();
        let nodes = if kept.len() == nodes.len() { nodes.clone() } else { NodeSet::from_distinct(kept) };
        let values = match &self.values {
            Values::Each(_) if !self.nodes.same_as(&nodes) => {
                Values::Each(nodes.ids().iter().filter_map(|&node| self.at(node)).collect())
            }
            values => values.clone(),
        };
        (!nodes.is_empty()).then_some(Self { name: self.name, nodes, values })
    }
}

#[derive(Clone, Debug, Default)]
pub struct NodeField {
    pub nature: Nature,
    pub title: Option<Arc<str>>,
    /// Their names are distinct.
    pub columns: Vec<NodeColumn>,
}

impl NodeField {
    pub fn new(nature: Nature, columns: Vec<NodeColumn>) -> Self {
        Self { nature, title: None, columns }
    }

    /// Components that all lie on the same nodes.
    pub fn on(nodes: &Arc<NodeSet>, nature: Nature, columns: impl IntoIterator<Item = (Name, Values)>) -> Self {
        Self::new(
            nature,
            columns.into_iter().map(|(name, values)| NodeColumn { name, nodes: nodes.clone(), values }).collect(),
        )
    }

    pub fn names(&self) -> impl Iterator<Item = Name> + Clone {
        self.columns.iter().map(|column| column.name)
    }

    /// The component of that name; failing that, one that agrees with it on four characters.
    pub fn column(&self, name: Name) -> Option<&NodeColumn> {
        name.rank_in(self.names()).map(|rank| &self.columns[rank])
    }

    pub fn node_set(&self) -> Arc<NodeSet> {
        NodeSet::union_of(self.columns.iter().map(|column| &column.nodes))
    }

    pub fn is_finite(&self) -> bool {
        self.columns.iter().all(|column| match &column.values {
            Values::Uniform(value) => value.is_finite(),
            Values::Each(values) => values.is_finite(),
        })
    }

    pub fn with_columns(&self, columns: impl IntoIterator<Item = NodeColumn>) -> Self {
        Self { nature: self.nature, title: self.title.clone(), columns: columns.into_iter().collect() }
    }

    pub fn map(&self, function: impl Fn(f64) -> f64) -> Self {
        self.with_columns(
            self.columns.iter().map(|column| NodeColumn { values: column.values.map(&function), ..column.clone() }),
        )
    }

    pub fn restricted(&self, nodes: &Arc<NodeSet>) -> Self {
        self.with_columns(self.columns.iter().filter_map(|column| column.restricted(nodes)))
    }

    /// `self + factor * other`, on all their nodes and components; an absent value counts as zero.
    pub fn plus(&self, factor: f64, other: &NodeField) -> Self {
        let mut sum = self.clone();
        if self.columns.is_empty() {
            sum.nature = other.nature;
        } else if self.nature != other.nature && !other.columns.is_empty() {
            sum.nature = Nature::Undetermined;
        }
        let mut last_union: Option<[Arc<NodeSet>; 3]> = None;
        for added in &other.columns {
            let Some(own) = sum.columns.iter_mut().find(|own| own.name == added.name) else {
                let values = if factor == 1.0 { added.values.clone() } else { added.values.map(|y| factor * y) };
                sum.columns.push(NodeColumn { values, ..added.clone() });
                continue;
            };
            let nodes = match &last_union {
                Some([a, b, union]) if Arc::ptr_eq(a, &own.nodes) && Arc::ptr_eq(b, &added.nodes) => union.clone(),
                _ => own.nodes.union(&added.nodes),
            };
            last_union = Some([own.nodes.clone(), added.nodes.clone(), nodes.clone()]);
            own.values = own.spread(&nodes, 0.0).zip(&added.spread(&nodes, 0.0), |x, y| x + factor * y);
            own.nodes = nodes;
        }
        sum
    }

    /// ET: discrete fields add up; diffuse ones must agree where they overlap, unless `lenient`, and are averaged.
    pub fn joined(&self, other: &NodeField, lenient: bool, nodes: &Nodes) -> Result<Self, MeshError> {
        let mut union = self.plus(1.0, other);
        if self.columns.is_empty() || other.columns.is_empty() || union.nature == Nature::Discrete {
            return Ok(union);
        }
        if union.nature != Nature::Diffuse {
            return Err(MeshError::MixedNatures);
        }
        for (sum, left) in union.columns.iter_mut().zip(&self.columns) {
            let Some(right) = other.columns.iter().find(|right| right.name == left.name) else { continue };
            let total: f64 = left.iter().chain(right.iter()).map(|(_, x)| x.abs()).sum();
            let share = if left.nodes.same_as(&right.nodes) { 1e-3 } else { 1e-4 };
            let tolerance = share * total / (left.nodes.len() + right.nodes.len()) as f64;
            let blend = |(node, total): (NodeId, f64)| match left.at(node).zip(right.at(node)) {
                Some((x, y)) if !lenient && (x - y).abs() > tolerance => {
                    Err(MeshError::Disagreement { name: left.name, node: nodes.describe(node) })
                }
                Some(_) => Ok(total / 2.0),
                None => Ok(total),
            };
            sum.values = Values::Each(sum.iter().map(blend).collect::<Result<_, _>>()?);
        }
        Ok(union)
    }
}

impl FollowsMerge for NodeField {
    /// Where two nodes become one, discrete values add up and others are averaged.
    fn after(&self, merge: &mut NodeMerge) -> Option<Self> {
        merge.if_changed(|merge| {
            self.with_columns(self.columns.iter().map(|column| {
                let nodes = merge.shared(&column.nodes);
                if nodes.len() == column.nodes.len() {
                    return NodeColumn { nodes, ..column.clone() };
                }
                let mut sums = vec![(0.0, 0.0); nodes.len()];
                for (node, value) in column.iter() {
                    if let Some(rank) = nodes.rank(merge.survivor(node)) {
                        sums[rank] = (sums[rank].0 + value, sums[rank].1 + 1.0);
                    }
                }
                let value =
                    |&(sum, count): &(f64, f64)| if self.nature == Nature::Discrete { sum } else { sum / count };
                NodeColumn { name: column.name, values: Values::Each(sums.iter().map(value).collect()), nodes }
            }))
        })
    }
}
