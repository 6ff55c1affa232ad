//! Functions, products and sums over fields on nodes.

use std::sync::Arc;

use super::pointwise::{Binary, Fixed, PRODUCT, Pairing, Unary};
use crate::{MeshError, Name, Nature, NodeColumn, NodeField, NodeId, NodeSet, Nodes, Values};

impl Values {
    /// The numbers as they are stored: a uniform value appears once.
    pub fn stored(&self) -> &[f64] {
        match self {
            Self::Uniform(value) => std::slice::from_ref(value),
            Self::Each(values) => values,
        }
    }

    pub fn through(&self, function: &dyn Unary) -> Self {
        match self {
            Self::Uniform(value) => Self::Uniform(function.at(*value)),
            Self::Each(values) => function.over(values).into(),
        }
    }

    pub fn combined(&self, other: &Values, function: &dyn Binary) -> Self {
        match (self, other) {
            (&Self::Uniform(x), &Self::Uniform(y)) => Self::Uniform(function.at(x, y)),
            _ => function.over(self.stored(), other.stored()).into(),
        }
    }
}

impl NodeColumn {
    /// From one value for each entry of `listed`. Those of a repeated node add up if discrete, and must agree otherwise.
    pub fn gathered(
        name: Name,
        listed: &[NodeId],
        values: &Values,
        nature: Nature,
        nodes: &Nodes,
    ) -> Result<Self, MeshError> {
        let support = NodeSet::new(listed.iter().copied());
        let mut totals: Vec<f64> = Vec::with_capacity(support.len());
        for (entry, &node) in listed.iter().enumerate() {
            let value = values.get(entry);
            match support.rank(node).and_then(|rank| totals.get_mut(rank)) {
                None => totals.push(value),
                Some(total) if nature == Nature::Discrete => *total += value,
                Some(total) if *total == value => {}
                Some(_) => return Err(MeshError::Disagreement { name, node: nodes.describe(node) }),
            }
        }
        Ok(Self { name, nodes: support, values: totals.into() })
    }

    pub fn sum(&self) -> f64 {
        match &self.values {
            Values::Uniform(value) => value * self.nodes.len() as f64,
            Values::Each(values) => values.iter().sum(),
        }
    }

    /// The sum of products over the nodes that both have.
    pub fn dot(&self, other: &NodeColumn) -> f64 {
        match (&self.values, &other.values) {
            (Values::Each(x), Values::Each(y)) if self.nodes.same_as(&other.nodes) => {
                x.iter().zip(y.iter()).map(|(x, y)| x * y).sum()
            }
            _ => self.iter().filter_map(|(node, x)| Some(x * other.at(node)?)).sum(),
        }
    }

    /// Combines two columns on the nodes that both have, unless there are none.
    fn combined(&self, other: &NodeColumn, function: &dyn Binary) -> Option<Self> {
        let shared = if self.nodes.same_as(&other.nodes) { other.clone() } else { other.restricted(&self.nodes)? };
        let nodes = if shared.nodes.len() == self.nodes.len() { self.nodes.clone() } else { shared.nodes };
        Some(Self { name: self.name, values: self.spread(&nodes, 0.0).combined(&shared.values, function), nodes })
    }

    /// The nodes where the value is not zero.
    pub fn non_zero_nodes(&self) -> Arc<NodeSet> {
        NodeSet::from_distinct(self.iter().filter(|&(_, value)| value != 0.0).map(|(node, _)| node).collect())
    }
}

impl NodeField {
    pub fn through(&self, function: &dyn Unary) -> Self {
        let image = |column: &NodeColumn| NodeColumn { values: column.values.through(function), ..column.clone() };
        self.with_columns(self.columns.iter().map(image))
    }

    /// Applies `function` to pairs of components, where both have a value.
    pub fn combined(&self, other: &NodeField, terms: &[Pairing], function: &dyn Binary) -> Self {
        let mut result = self.with_columns([]);
        for term in terms {
            let pair = self.column(term.left).zip(other.column(term.right));
            let Some(mut column) = pair.and_then(|(left, right)| left.combined(right, function)) else { continue };
            column.name = term.result;
            if term.weight != 1.0 {
                column.values = column.values.through(&Fixed::Right(PRODUCT, term.weight));
            }
            result = result.plus(1.0, &self.with_columns([column]));
        }
        result.nature = match (self.nature, other.nature) {
            (Nature::Undetermined, _) | (_, Nature::Undetermined) => Nature::Undetermined,
            (Nature::Diffuse, Nature::Diffuse) => Nature::Diffuse,
            _ => Nature::Discrete,
        };
        result
    }

    /// Applies `function` to each value and its counterpart in `other`, which is zero where there is none.
    pub fn against(&self, other: &NodeField, function: &dyn Binary) -> Self {
        let lone = other
            .columns
            .first()
            .filter(|column| other.columns.len() == 1 && (self.columns.len() == 1 || column.name == Name::SCALAR));
        self.with_columns(self.columns.iter().map(|column| {
            let counterpart = other.column(column.name).or(lone);
            let values = counterpart.map_or(Values::Uniform(0.0), |other| other.spread(&column.nodes, 0.0));
            NodeColumn { values: column.values.combined(&values, function), ..column.clone() }
        }))
    }

    /// The components named first in each pair, under the second name. Absent ones are skipped; no value is copied.
    pub fn selected(&self, names: &[(Name, Name)]) -> Result<Self, MeshError> {
        let mut result = self.with_columns([]);
        for &(old, name) in names {
            let Some(column) = self.column(old) else { continue };
            let column = NodeColumn { name, ..column.clone() };
            match result.columns.iter().find(|own| own.name == name) {
                None => result.columns.push(column),
                Some(own) if own.restricted(&column.nodes).is_some() => return Err(MeshError::NameClash(name)),
                Some(_) => result = result.plus(1.0, &self.with_columns([column])),
            }
        }
        Ok(result)
    }

    /// The sum of each component, on the first node of the field.
    pub fn resultant(&self) -> Self {
        let first = self.columns.iter().find_map(|column| column.nodes.ids().first().copied());
        let sums = self.columns.iter().map(|column| (column.name, Values::Uniform(column.sum())));
        Self::on(&NodeSet::new(first), Nature::Discrete, sums)
    }

    pub fn sum_of_squares(&self) -> f64 {
        self.columns.iter().fold(0.0, |sum, column| sum + column.dot(column))
    }
}
