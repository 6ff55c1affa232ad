//! All the nodes of a run as plain data, and how they join those of another run.

use std::sync::Arc;

use super::{Configuration, FIRST_MULTIPLIER, NodeId, Nodes};
use crate::{MeshError, Vec3, check_size};

#[derive(Clone, Debug)]
pub struct NodeRecords {
    /// These three have one entry for each node.
    pub positions: Vec<Vec3>,
    pub densities: Vec<f64>,
    pub numbers: Vec<u32>,
    pub last_number: u32,
    pub multiplier_count: u32,
}

/// Where appended nodes and multipliers have gone: the first place of each, and how many there are.
#[derive(Clone, Copy, Debug, Default)]
pub struct NodeShift {
    nodes: (u32, u32),
    multipliers: (u32, u32),
}

impl NodeShift {
    /// The node that had this id in the other run.
    pub fn of(&self, id: u32) -> Option<NodeId> {
        let ((offset, count), rank) =
            id.checked_sub(FIRST_MULTIPLIER).map_or((self.nodes, id), |rank| (self.multipliers, rank));
        (rank < count).then(|| NodeId(id + offset))
    }

    /// A configuration of the other run. The nodes that were here before keep their present places.
    pub fn configuration(&self, positions: Arc<Vec<Vec3>>, nodes: &Nodes) -> Configuration {
        let older = &nodes.positions[..self.nodes.0 as usize];
        Configuration(if older.is_empty() { positions } else { Arc::new([older, &positions].concat()) })
    }
}

impl Nodes {
    pub fn records(&self) -> NodeRecords {
        NodeRecords {
            positions: self.positions.to_vec(),
            densities: self.densities.clone(),
            numbers: self.numbers.clone(),
            last_number: self.last_number,
            multiplier_count: self.multiplier_count,
        }
    }

    pub fn append(&mut self, records: NodeRecords) -> Result<NodeShift, MeshError> {
        check_size((self.count() + records.positions.len()) as f64)?;
        let shift = NodeShift {
            nodes: (self.count() as u32, records.positions.len() as u32),
            multipliers: (self.multiplier_count, records.multiplier_count),
        };
        let total = self.multiplier_count.checked_add(records.multiplier_count);
        self.multiplier_count =
            total.filter(|&total| total <= u32::MAX - FIRST_MULTIPLIER).ok_or(MeshError::NoMultiplierLeft)?;
        self.positions_mut().extend(records.positions);
        self.densities.extend(records.densities);
        let after_ours = |number: u32| if number == 0 { 0 } else { number.saturating_add(self.last_number) };
        self.numbers.extend(records.numbers.into_iter().map(after_ours));
        self.last_number = self.last_number.saturating_add(records.last_number);
        Ok(shift)
    }

    /// The first of the multipliers that were made together with this one.
    pub fn first_multiplier(&self, multiplier: NodeId) -> Option<NodeId> {
        self.multiplier_hosts.range(..=multiplier.0).next_back().map(|(&first, _)| NodeId(first))
    }

    /// Puts appended multipliers back on their hosts, for as long as `hosts` lives.
    pub fn seat_multipliers(&mut self, first: NodeId, hosts: &Arc<Vec<NodeId>>) {
        self.multiplier_hosts.insert(first.0, Arc::downgrade(hosts));
    }
}
