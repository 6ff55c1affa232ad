use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use gibi_mesh::{Name, NodeField};

use super::{Merge, Object, Value};

/// A list of fixed length, whose entries REMP changes for every holder.
#[derive(Debug)]
pub struct List<T>(Rc<Prefix<T>>);

/// The start of a buffer that longer lists may share, so that appending takes amortised constant time.
#[derive(Debug)]
struct Prefix<T> {
    buffer: RefCell<Rc<RefCell<Vec<T>>>>,
    length: usize,
    finite: Cell<bool>,
}

pub trait ListItem: Clone {
    const HOLDS_NODES: bool = false;

    fn is_finite(&self) -> bool {
        true
    }

    fn follow(&mut self, _merge: &mut Merge) {}
}

impl<T: ListItem> List<T> {
    pub fn new(items: Vec<T>) -> Self {
        let finite = items.iter().all(T::is_finite);
        Self::on(Rc::new(RefCell::new(items)), finite)
    }

    fn on(buffer: Rc<RefCell<Vec<T>>>, finite: bool) -> Self {
        let length = buffer.borrow().len();
        Self(Rc::new(Prefix { buffer: RefCell::new(buffer), length, finite: Cell::new(finite) }))
    }

    pub fn len(&self) -> usize {
        self.0.length
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Reads the entries in place. `read` must not change this list or append to it.
    pub fn with<R>(&self, read: impl FnOnce(&[T]) -> R) -> R {
        read(&self.0.buffer.borrow().borrow()[..self.len()])
    }

    pub fn to_vec(&self) -> Vec<T> {
        self.with(<[T]>::to_vec)
    }

    pub fn get(&self, rank: usize) -> Option<T> {
        self.with(|items| items.get(rank).cloned())
    }

    /// A new list: these entries, then `more`.
    pub fn appended(&self, mut more: Vec<T>) -> Self {
        let finite = self.0.finite.get() && more.iter().all(T::is_finite);
        let mut buffer = self.0.buffer.borrow().clone();
        if buffer.borrow().len() != self.len() {
            buffer = Rc::new(RefCell::new(self.to_vec()));
        }
        buffer.borrow_mut().append(&mut more);
        Self::on(buffer, finite)
    }

    /// Replaces an entry in place. The rank must be in the list.
    pub fn set(&self, rank: usize, item: T) {
        self.0.finite.set(self.0.finite.get() && item.is_finite());
        if Rc::strong_count(&self.0.buffer.borrow()) > 1 {
            self.own(self.to_vec());
        }
        self.0.buffer.borrow().borrow_mut()[rank] = item;
    }

    fn own(&self, items: Vec<T>) {
        self.0.buffer.replace(Rc::new(RefCell::new(items)));
    }
}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: ListItem> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::new(items.into_iter().collect())
    }
}

impl<T: ListItem> Value for List<T> {
    fn identity(&self) -> u64 {
        Rc::as_ptr(&self.0) as u64
    }

    fn is_finite(&self) -> bool {
        self.0.finite.get()
    }

    fn follow(&mut self, merge: &mut Merge) {
        if T::HOLDS_NODES && merge.first_visit(self.identity()) {
            let mut items = self.to_vec();
            items.iter_mut().for_each(|item| item.follow(merge));
            self.own(items);
        }
    }
}

impl ListItem for i64 {}

impl ListItem for Name {}

impl ListItem for f64 {
    fn is_finite(&self) -> bool {
        f64::is_finite(*self)
    }
}

impl ListItem for Arc<NodeField> {
    const HOLDS_NODES: bool = true;

    fn is_finite(&self) -> bool {
        NodeField::is_finite(self)
    }

    fn follow(&mut self, merge: &mut Merge) {
        Value::follow(self, merge);
    }
}

impl ListItem for Object {
    const HOLDS_NODES: bool = true;

    fn follow(&mut self, merge: &mut Merge) {
        Object::follow(self, merge);
    }
}

#[cfg(test)]
mod tests {
    use super::List;

    #[test]
    fn lists_that_share_a_buffer_stay_apart() {
        let short = List::new(vec![1, 2]);
        let (long, other) = (short.appended(vec![3]), short.appended(vec![4]));
        short.clone().set(0, 9);
        long.set(1, 8);
        assert_eq!([short.to_vec(), long.to_vec(), other.to_vec()], [vec![9, 2], vec![1, 8, 3], vec![1, 2, 4]]);
    }
}
