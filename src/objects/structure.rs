//! STRUCTUR: the matrices of a substructure.

use std::sync::Arc;

use gibi_solver::Matrix;

use super::{Composite, Merge, Value};

#[derive(Clone, Debug)]
pub struct Structure {
    pub stiffness: Arc<Matrix>,
    pub mass: Arc<Matrix>,
    /// How many identical substructures it stands for.
    pub count: i64,
}

impl Composite for Structure {
    fn follow(&mut self, merge: &mut Merge) {
        self.stiffness.follow(merge);
        self.mass.follow(merge);
    }
}
