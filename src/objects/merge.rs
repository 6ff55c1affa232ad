//! Carries a merge of nodes through objects, keeping what is shared shared.

use std::any::Any;
use std::rc::Rc;

use gibi_mesh::NodeMerge;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Composite, Table};

pub struct Merge {
    pub nodes: NodeMerge,
    /// By address: the old value, kept so that its address is not reused, and its successor.
    composites: FxHashMap<usize, [Rc<dyn Any>; 2]>,
    visited: FxHashSet<u64>,
    /// Tables wait their turn, so that deep nesting takes no stack.
    waiting: Vec<Table>,
}

impl Merge {
    pub fn new(nodes: NodeMerge) -> Self {
        Self { nodes, composites: FxHashMap::default(), visited: FxHashSet::default(), waiting: Vec::new() }
    }

    pub(super) fn composite<T: Composite>(&mut self, value: &Rc<T>) -> Rc<T> {
        let address = Rc::as_ptr(value) as usize;
        if let Some(known) = self.composites.get(&address).and_then(|[_, known]| known.clone().downcast().ok()) {
            return known;
        }
        let mut successor = T::clone(value);
        successor.follow(self);
        let successor = Rc::new(successor);
        self.composites.insert(address, [value.clone(), successor.clone()]);
        successor
    }

    /// Whether this is the first visit to a list or a table, which change in place.
    pub(super) fn first_visit(&mut self, identity: u64) -> bool {
        self.visited.insert(identity)
    }

    pub(super) fn postpone(&mut self, table: Table) {
        self.waiting.push(table);
    }

    /// Visits the tables met so far, and all that they hold.
    pub fn finish(mut self) -> NodeMerge {
        while let Some(table) = self.waiting.pop() {
            table.follow_entries(&mut self);
        }
        self.nodes
    }
}
