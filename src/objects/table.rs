use std::cell::RefCell;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use indexmap::{Equivalent, IndexMap};
use rustc_hash::FxBuildHasher;

use super::{Argument, Merge, Object, Value, Word};
use crate::error::{Error, Result};

/// A TABLE: a mutable reference to entries that keep their order of insertion.
#[derive(Clone, Default)]
pub struct Table(Rc<Entries>);

/// An OBJET: a table of fields and methods.
#[derive(Clone, Debug, Default)]
pub struct Instance(pub Table);

#[derive(Default)]
struct Entries(RefCell<IndexMap<Key, Object, FxBuildHasher>>);

/// A procedure stands for its name; the type is part of any other key.
#[derive(Clone)]
struct Key(Object);

struct Lookup<'a>(&'a Object);

impl Hash for Lookup<'_> {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.0.as_word().map_or_else(|| self.0.identity(), Word::identity));
    }
}

impl Equivalent<Key> for Lookup<'_> {
    #[inline(always)]
    fn equivalent(&self, Key(key): &Key) -> bool {
        match self.0.as_word() {
            Some(word) => Some(word) == key.as_word(),
            None => self.0.kind() == key.kind() && self.0.identity() == key.identity(),
        }
    }
}

impl Hash for Key {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        Lookup(&self.0).hash(hasher);
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        Lookup(&self.0).equivalent(other)
    }
}

impl Eq for Key {}

impl Table {
    pub fn with_subtype(subtype: &str) -> Self {
        let table = Self::default();
        table.set("SOUSTYPE", subtype);
        table
    }

    pub fn subtype(&self) -> Option<Word> {
        self.get(&"SOUSTYPE".into())?.get::<Word>()
    }

    pub fn len(&self) -> usize {
        self.0.0.borrow().len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn get(&self, key: &Object) -> Option<Object> {
        self.0.0.borrow().get(&Lookup(key)).map(Object::copied)
    }

    #[inline]
    pub fn contains(&self, key: &Object) -> bool {
        self.0.0.borrow().contains_key(&Lookup(key))
    }

    /// Reads an entry in place. `read` must not change the table.
    #[inline]
    pub fn inspect<R>(&self, key: &Object, read: impl FnOnce(&Object) -> Option<R>) -> Option<R> {
        read(self.0.0.borrow().get(&Lookup(key))?)
    }

    /// [`Table::set`], which copies the key only if it is new.
    #[inline]
    pub fn write(&self, key: &Object, value: Object) {
        let mut entries = self.0.0.borrow_mut();
        match entries.get_mut(&Lookup(key)) {
            Some(entry) => entry.assign(value),
            None => _ = entries.insert(Key(key.copied().converted(super::Kind::Word)), value),
        }
    }

    /// An entry that must exist.
    #[inline]
    pub fn read(&self, key: &Object) -> Result<Object> {
        self.get(key).ok_or_else(|| self.missing(key))
    }

    /// An entry that must exist and be a `T`.
    pub fn take<T: Argument>(&self, key: impl Into<Object>) -> Result<T::Held> {
        let key = key.into();
        self.maybe::<T>(key.clone())?.ok_or_else(|| self.missing(&key))
    }

    /// An entry that must be a `T` if it exists.
    pub fn maybe<T: Argument>(&self, key: impl Into<Object>) -> Result<Option<T::Held>> {
        let key = key.into();
        let wrong = |value: &Object| {
            let (key, wanted) = (key.describe(), T::KIND.with_article());
            Error::new(format!("at {key} the table holds {}, where {wanted} is needed", value.describe()))
        };
        self.get(&key).map(|value| value.get::<T>().ok_or_else(|| wrong(&value))).transpose()
    }

    #[inline]
    pub fn set(&self, key: impl Into<Object>, value: impl Into<Object>) {
        let key = Key(key.into().converted(super::Kind::Word));
        // The old value is dropped after the borrow ends, since it may be this very table.
        let old = self.0.0.borrow_mut().insert(key, value.into());
        drop(old);
    }

    pub fn remove(&self, key: &Object) -> Result<Object> {
        let removed = self.0.0.borrow_mut().shift_remove(&Lookup(key));
        removed.ok_or_else(|| self.missing(key))
    }

    /// The keys and values, in order of insertion.
    pub fn entries(&self) -> Vec<(Object, Object)> {
        self.0.0.borrow().iter().map(|(key, value)| (key.0.clone(), value.clone())).collect()
    }

    /// The entries at integer indices, by rising index.
    pub fn numbered(&self) -> Vec<(i64, Object)> {
        let entries = self.0.0.borrow();
        let mut numbered: Vec<_> =
            entries.iter().filter_map(|(key, value)| Some((key.0.get::<i64>()?, value.clone()))).collect();
        numbered.sort_by_key(|entry| entry.0);
        numbered
    }

    /// A new table with the same entries.
    pub fn copy(&self) -> Self {
        Self(Rc::new(Entries(self.0.0.clone())))
    }

    #[cold]
    fn missing(&self, key: &Object) -> Error {
        let error = Error::new(format!("the table has no entry at {}", key.describe()));
        let keys = self.entries().into_iter().map(|(key, _)| key);
        let integers = || keys.clone().filter_map(|key| key.get::<i64>());
        match (key, integers().min().zip(integers().max())) {
            (Object::Word(word), _) => error.suggesting(word, keys.filter_map(|key| key.get::<Word>())),
            (Object::Integer(_), Some((low, high))) => {
                error.help(format!("its integer indices go from {low} to {high}"))
            }
            (Object::Real(_), Some(_)) => {
                error.help("1 and 1. are different indices; put blanks round each dot, as in T . 1 . 2")
            }
            _ => error,
        }
    }

    pub(super) fn follow_entries(&self, merge: &mut Merge) {
        let followed = self.entries().into_iter().map(|(mut key, mut value)| {
            key.follow(merge);
            value.follow(merge);
            (Key(key), value)
        });
        self.0.0.replace(followed.collect());
    }
}

impl<K: Into<Object>, V: Into<Object>> FromIterator<(K, V)> for Table {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let table = Self::default();
        entries.into_iter().for_each(|(key, value)| table.set(key, value));
        table
    }
}

impl Drop for Entries {
    /// A long chain of tables would overflow the stack if it were dropped recursively.
    fn drop(&mut self) {
        let inner_tables = |entries: &mut Entries| {
            let objects = std::mem::take(entries.0.get_mut()).into_iter().flat_map(|(key, value)| [key.0, value]);
            objects.filter_map(|object| match object {
                Object::Table(table) | Object::Instance(Instance(table)) => Some(table),
                _ => None,
            })
        };
        let mut waiting: Vec<_> = inner_tables(self).filter(|table| Rc::strong_count(&table.0) == 1).collect();
        while let Some(table) = waiting.pop() {
            if let Some(mut last_holder) = Rc::into_inner(table.0) {
                waiting.extend(inner_tables(&mut last_holder));
            }
        }
    }
}

impl std::fmt::Debug for Table {
    /// The entries are left out, since a table may hold itself.
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "Table({} entries)", self.len())
    }
}

impl Value for Table {
    fn identity(&self) -> u64 {
        Rc::as_ptr(&self.0) as u64
    }

    fn follow(&mut self, merge: &mut Merge) {
        if merge.first_visit(self.identity()) {
            merge.postpone(self.clone());
        }
    }
}

impl Value for Instance {
    fn identity(&self) -> u64 {
        self.0.identity()
    }

    fn follow(&mut self, merge: &mut Merge) {
        self.0.follow(merge);
    }
}
