//! The one set of coordinates that all meshes share.

mod records;

use std::collections::BTreeMap;
use std::sync::{Arc, Weak};

pub use records::{NodeRecords, NodeShift};

use crate::{MeshError, NodeMerge, NodeSet, Vec3};

/// A node, or the multiplier of a constraint. It never changes; the number that users see may.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub u32);

const FIRST_MULTIPLIER: u32 = 1 << 30;

impl NodeId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn is_multiplier(self) -> bool {
        self.0 >= FIRST_MULTIPLIER
    }
}

/// The coordinates of all nodes at one moment.
#[derive(Clone, Debug)]
pub struct Configuration(pub Arc<Vec<Vec3>>);

#[derive(Debug, Default)]
pub struct Nodes {
    dimension: usize,
    positions: Arc<Vec<Vec3>>,
    densities: Vec<f64>,
    /// Zero for a node that renumbering has dropped.
    numbers: Vec<u32>,
    last_number: u32,
    /// Multipliers take no room here: they sit on other nodes, which their constraints keep alive.
    multiplier_hosts: BTreeMap<u32, Weak<Vec<NodeId>>>,
    multiplier_count: u32,
    finite_count: usize,
    move_count: u64,
}

impl Nodes {
    pub fn new(dimension: usize) -> Self {
        Self { dimension, ..Self::default() }
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Existing nodes gain a zero coordinate, or lose their last ones.
    pub fn set_dimension(&mut self, dimension: usize) {
        if dimension < self.dimension {
            self.positions_mut().iter_mut().for_each(|position| position[dimension..].fill(0.0));
        }
        self.dimension = dimension;
    }

    /// How many nodes were ever made, multipliers aside.
    pub fn count(&self) -> usize {
        self.positions.len()
    }

    pub fn add(&mut self, position: Vec3, density: f64) -> NodeId {
        Arc::make_mut(&mut self.positions).push(position);
        self.densities.push(density);
        self.last_number = self.last_number.saturating_add(1);
        self.numbers.push(self.last_number);
        NodeId(self.positions.len() as u32 - 1)
    }

    /// One new multiplier on each host. They keep their place for as long as `hosts` lives.
    pub fn add_multipliers(&mut self, hosts: &Arc<Vec<NodeId>>) -> Result<Arc<NodeSet>, MeshError> {
        let first = FIRST_MULTIPLIER + self.multiplier_count;
        let end =
            u32::try_from(hosts.len()).ok().and_then(|n| first.checked_add(n)).ok_or(MeshError::NoMultiplierLeft)?;
        if self.multiplier_hosts.len().is_power_of_two() {
            self.multiplier_hosts.retain(|_, hosts| hosts.strong_count() > 0);
        }
        self.multiplier_hosts.insert(first, Arc::downgrade(hosts));
        self.multiplier_count += end - first;
        self.last_number = self.last_number.saturating_add(end - first);
        Ok(NodeSet::from_distinct((first..end).map(NodeId).collect()))
    }

    /// The node that a multiplier sits on; any other node is its own host.
    pub fn host(&self, node: NodeId) -> Option<NodeId> {
        if !node.is_multiplier() {
            return Some(node);
        }
        let (first, hosts) = self.multiplier_hosts.range(..=node.0).next_back()?;
        hosts.upgrade()?.get((node.0 - first) as usize).copied().filter(|host| !host.is_multiplier())
    }

    /// A multiplier whose constraint is gone lies at the origin.
    #[inline]
    pub fn position(&self, node: NodeId) -> Vec3 {
        match self.positions.get(node.index()) {
            Some(position) => *position,
            None => self.host(node).map_or([0.0; 3], |host| self.positions[host.index()]),
        }
    }

    /// Moves a node. A multiplier follows its host, and cannot be moved by itself.
    pub fn set_position(&mut self, node: NodeId, position: Vec3) {
        if !node.is_multiplier() {
            self.finite_count = self.finite_count.min(node.index());
            self.positions_mut()[node.index()] = position;
        }
    }

    fn positions_mut(&mut self) -> &mut Vec<Vec3> {
        self.move_count += 1;
        Arc::make_mut(&mut self.positions)
    }

    /// It rises whenever an existing node may have moved.
    pub fn move_count(&self) -> u64 {
        self.move_count
    }

    pub fn density(&self, node: NodeId) -> f64 {
        self.densities.get(node.index()).copied().unwrap_or(0.0)
    }

    pub fn set_density(&mut self, node: NodeId, density: f64) {
        if let Some(stored) = self.densities.get_mut(node.index()) {
            *stored = density;
        }
    }

    /// Whether the nodes made or moved since the last call have finite coordinates.
    #[inline]
    pub fn new_positions_are_finite(&mut self) -> bool {
        let from = std::mem::replace(&mut self.finite_count, self.positions.len());
        self.positions[from..].as_flattened().iter().all(|x| x.is_finite())
    }

    pub fn configuration(&self) -> Configuration {
        Configuration(self.positions.clone())
    }

    /// Nodes that are younger than the configuration stay where they are.
    pub fn restore(&mut self, configuration: &Configuration) {
        let saved = &configuration.0;
        if saved.len() == self.positions.len() {
            self.move_count += 1;
            self.positions = saved.clone();
        } else {
            self.positions_mut().iter_mut().zip(saved.iter()).for_each(|(position, saved)| *position = *saved);
        }
    }

    /// The number that users see.
    pub fn number(&self, node: NodeId) -> u32 {
        self.numbers.get(node.index()).copied().unwrap_or(node.0)
    }

    pub fn last_number(&self) -> u32 {
        self.last_number
    }

    pub fn with_number(&self, number: u32) -> Option<NodeId> {
        let guess = (number as usize).checked_sub(1)?;
        if self.numbers.get(guess) == Some(&number) {
            return Some(NodeId(guess as u32));
        }
        self.numbers.iter().position(|&candidate| candidate == number).map(|index| NodeId(index as u32))
    }

    /// Renumbers after a merge has visited every object: its ranked nodes first, then the others still in use.
    pub fn renumber(&mut self, merge: &NodeMerge) {
        let old_numbers = std::mem::replace(&mut self.numbers, vec![0; self.positions.len()]);
        for (rank, &node) in merge.ranked().iter().enumerate() {
            if !node.is_multiplier() && merge.survivor(node) == node {
                self.numbers[node.index()] = rank as u32 + 1;
            }
        }
        self.last_number = merge.ranked().len() as u32;
        let mut others: Vec<_> = merge.nodes_in_use().filter(|node| self.numbers[node.index()] == 0).collect();
        others.sort_by_key(|node| old_numbers[node.index()]);
        for node in others {
            self.last_number += 1;
            self.numbers[node.index()] = self.last_number;
        }
    }

    /// How a message names a node: `node 12 at (1, 0.5)`.
    pub fn describe(&self, node: NodeId) -> String {
        let position = self.describe_position(self.position(node));
        if node.is_multiplier() {
            format!("the constraint at {position}")
        } else {
            format!("node {} at {position}", self.number(node))
        }
    }

    pub fn describe_position(&self, position: Vec3) -> String {
        let size = position.iter().fold(0.0, |size: f64, x| size.max(x.abs()));
        let rounded = |x: f64| if x.abs() <= 1e-12 * size { 0.0 } else { format!("{x:.5e}").parse().unwrap_or(x) };
        let shown: Vec<_> = position[..self.dimension].iter().map(|&x| format!("{:?}", rounded(x))).collect();
        format!("({})", shown.join(", "))
    }
}
