//! What the interpreter asks of every type of object.

use std::rc::Rc;
use std::sync::Arc;

use gibi_mesh::{Configuration, ElementField, FollowsMerge, Mesh, NodeField, NodeId};
use gibi_solver::Matrix;

use super::{Kind, Merge, Object};

/// A type that an operator can ask for.
pub trait Argument {
    /// How an [`Object`] holds it.
    type Held;
    const KIND: Kind;

    fn exactly(object: Object) -> Option<Self::Held>;
}

pub trait Value {
    /// Equal for two objects of one type that are the same: by value for scalars, by address otherwise.
    fn identity(&self) -> u64;

    /// NaN or infinity out of an operator is an error there.
    fn is_finite(&self) -> bool {
        true
    }

    /// Replaces the nodes that ELIM has merged.
    fn follow(&mut self, _merge: &mut Merge) {}
}

/// Immutable data of a kernel, which objects hold in an `Arc`.
pub trait KernelValue: FollowsMerge + Send + Sync + 'static {
    fn is_finite(&self) -> bool {
        true
    }
}

/// Immutable data made of other objects, held in an `Rc`. A merge works on a copy.
pub trait Composite: Clone + 'static {
    fn is_finite(&self) -> bool {
        true
    }

    fn follow(&mut self, _merge: &mut Merge) {}
}

impl<T: KernelValue> Value for Arc<T> {
    fn identity(&self) -> u64 {
        Arc::as_ptr(self) as u64
    }

    fn is_finite(&self) -> bool {
        T::is_finite(self)
    }

    fn follow(&mut self, merge: &mut Merge) {
        *self = merge.nodes.shared(self);
    }
}

impl<T: Composite> Value for Rc<T> {
    fn identity(&self) -> u64 {
        Rc::as_ptr(self) as u64
    }

    fn is_finite(&self) -> bool {
        T::is_finite(self)
    }

    fn follow(&mut self, merge: &mut Merge) {
        *self = merge.composite(self);
    }
}

impl Value for i64 {
    fn identity(&self) -> u64 {
        *self as u64
    }
}

impl Value for f64 {
    fn identity(&self) -> u64 {
        // Adding zero turns -0 into 0.
        (self + 0.0).to_bits()
    }

    fn is_finite(&self) -> bool {
        f64::is_finite(*self)
    }
}

impl Value for bool {
    fn identity(&self) -> u64 {
        u64::from(*self)
    }
}

impl Value for NodeId {
    fn identity(&self) -> u64 {
        self.0.into()
    }

    fn follow(&mut self, merge: &mut Merge) {
        *self = merge.nodes.node(*self);
    }
}

impl Composite for Configuration {}

impl KernelValue for Mesh {}

impl KernelValue for gibi_elements::Model {}

impl KernelValue for NodeField {
    fn is_finite(&self) -> bool {
        NodeField::is_finite(self)
    }
}

impl KernelValue for ElementField {
    fn is_finite(&self) -> bool {
        ElementField::is_finite(self)
    }
}

impl KernelValue for Matrix {
    fn is_finite(&self) -> bool {
        Matrix::is_finite(self)
    }
}
