//! How a type goes into a save and comes back, and how what is shared stays shared.

use std::any::{Any, TypeId};
use std::rc::Rc;
use std::sync::Arc;

pub use gibi_formats::save::{Encoded, Value};
use gibi_mesh::{NodeShift, Nodes};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ops::prelude::*;

/// The names of fields and the words for choices are the file format: add to them, but never change one.
pub trait Stored: Sized {
    fn store(&self, saver: &mut Saver) -> Encoded;

    fn load(value: &Value, loader: &mut Loader) -> Result<Self>;

    /// Numbers override this pair, to make one array.
    fn store_all(items: &[Self], saver: &mut Saver) -> Encoded {
        Encoded::list(items.iter().map(|item| item.store(saver)).collect())
    }

    fn load_all(value: &Value, loader: &mut Loader) -> Result<Vec<Self>> {
        value.list()?.iter().map(|item| Self::load(item, loader)).collect()
    }
}

pub struct Saver<'a> {
    pub nodes: &'a Nodes,
    pub shared: Vec<Encoded>,
    /// Tables wait their turn, so that they may hold themselves and nest without limit.
    pub tables: Vec<Table>,
    /// Which nodes the saved objects hold.
    pub used_nodes: Vec<bool>,
    /// Set when a value turns out to hold itself other than through a table.
    pub is_circular: bool,
    /// By type and address: the rank of a value, once it is stored.
    ranks: FxHashMap<(TypeId, u64), Option<usize>>,
    /// The stored values, kept so that their addresses are not reused.
    kept: Vec<Box<dyn Any>>,
    table_ranks: FxHashMap<u64, usize>,
    /// The identities of the objects met.
    met: FxHashSet<u64>,
}

pub struct Loader<'a> {
    pub nodes: &'a mut Nodes,
    pub shift: NodeShift,
    pub tables: Vec<Table>,
    shared: &'a [Value<'a>],
    loaded: Vec<Option<Box<dyn Any>>>,
}

/// Chains of shared values may be long.
fn with_room<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(1 << 17, 1 << 22, work)
}

impl<'a> Saver<'a> {
    pub fn new(nodes: &'a Nodes) -> Self {
        let (shared, tables, is_circular, ranks, kept, table_ranks, met) = Default::default();
        Self {
            nodes,
            shared,
            tables,
            used_nodes: vec![false; nodes.count()],
            is_circular,
            ranks,
            kept,
            table_ranks,
            met,
        }
    }

    /// Stores a value once, however many hold it, and returns its rank.
    pub fn share<T: Clone + 'static>(
        &mut self,
        holder: &T,
        address: u64,
        store: impl FnOnce(&mut Self) -> Encoded,
    ) -> Encoded {
        let key = (TypeId::of::<T>(), address);
        self.met.insert(address);
        if !self.ranks.contains_key(&key) {
            self.ranks.insert(key, None);
            let content = with_room(|| store(self));
            self.ranks.insert(key, Some(self.shared.len()));
            self.kept.push(Box::new(holder.clone()));
            self.shared.push(content);
        }
        let rank = self.ranks[&key];
        self.is_circular |= rank.is_none();
        rank.store(self)
    }

    pub fn table_rank(&mut self, table: &Table, address: u64) -> usize {
        self.met.insert(address);
        *self.table_ranks.entry(address).or_insert_with(|| {
            self.tables.push(table.clone());
            self.tables.len() - 1
        })
    }

    /// Whether the saved objects hold this very object, or this node.
    pub fn holds(&self, object: &Object) -> bool {
        match object {
            Object::Point(node) => self.used_nodes.get(node.index()) == Some(&true),
            Object::Integer(_) | Object::Real(_) | Object::Logical(_) | Object::Word(_) | Object::Block(_) => false,
            other => self.met.contains(&other.identity()),
        }
    }
}

impl<'a> Loader<'a> {
    pub fn new(nodes: &'a mut Nodes, shift: NodeShift, shared: &'a [Value<'a>], table_count: usize) -> Self {
        let tables = std::iter::repeat_with(Table::default).take(table_count).collect();
        Self { nodes, shift, tables, shared, loaded: shared.iter().map(|_| None).collect() }
    }

    /// The shared value of a rank, which is loaded once.
    pub fn share<T: Clone + 'static>(
        &mut self,
        rank: &Value,
        load: impl FnOnce(&Value, &mut Self) -> Result<T>,
    ) -> Result<T> {
        let rank = usize::load(rank, self)?;
        let content = self.shared.get(rank).ok_or_else(|| inconsistent("a reference"))?;
        if self.loaded[rank].is_none() {
            self.loaded[rank] = Some(Box::new(()));
            self.loaded[rank] = Some(Box::new(with_room(|| load(content, self))?));
        }
        self.loaded[rank]
            .as_ref()
            .and_then(|loaded| loaded.downcast_ref().cloned())
            .ok_or_else(|| inconsistent("a reference"))
    }

    pub fn field<T: Stored>(&mut self, record: &Value, name: &str) -> Result<T> {
        T::load(record.field(name)?, self)
    }
}

pub fn inconsistent(what: &str) -> Error {
    Error::new(format!("{what} in it is inconsistent"))
}

pub fn unknown(word: &str) -> Error {
    Error::new(format!("it uses {word}, which this release of gibi does not know"))
}

/// `record!(saver; "name": value, ...)`
macro_rules! record {
    ($saver:ident; $($name:literal: $value:expr),* $(,)?) => { Encoded::record([$(($name, $value.store($saver))),*]) };
}

/// A struct as a record of all its fields, with an optional check of what was loaded.
macro_rules! stored_record {
    ($type:ident { $($field:ident: $name:literal),* $(,)? } $(if $is_valid:expr)?) => {
        impl Stored for $type {
            fn store(&self, saver: &mut Saver) -> Encoded {
                let Self { $($field),* } = self;
                record!(saver; $($name: $field),*)
            }

            fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
                let loaded = Self { $($field: loader.field(value, $name)?),* };
                $(if !$is_valid(&loaded) {
                    return Err(inconsistent(concat!("a ", stringify!($type))));
                })?
                Ok(loaded)
            }
        }
    };
}

/// An enum as a record whose field `kind` names the variant. Each other field is given as `member binding "name"`.
macro_rules! stored_variants {
    ($type:ident { $($variant:ident $kind:literal { $($member:tt $binding:ident $name:literal),* }),* $(,)? }) => {
        impl Stored for $type {
            fn store(&self, saver: &mut Saver) -> Encoded {
                match self {
                    $(Self::$variant { $($member: $binding),* } => {
                        Encoded::record([("kind", Encoded::text($kind)), $(($name, $binding.store(saver))),*])
                    })*
                }
            }

            fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
                Ok(match value.field("kind")?.text()? {
                    $($kind => Self::$variant { $($member: loader.field(value, $name)?),* },)*
                    other => return Err(unknown(other)),
                })
            }
        }
    };
}

/// A type that has a name for each value.
macro_rules! stored_by_name {
    ($type:ty, $name:expr, $named:expr) => {
        impl Stored for $type {
            fn store(&self, _: &mut Saver) -> Encoded {
                Encoded::text(&$name(self))
            }

            fn load(value: &Value, _: &mut Loader) -> Result<Self> {
                let text = value.text()?;
                $named(text).ok_or_else(|| unknown(text))
            }
        }
    };
}

/// An enum without data, as one word for each variant.
macro_rules! stored_words {
    ($type:ident { $($variant:ident $word:literal),* $(,)? }) => {
        stored_by_name!(
            $type,
            |value: &$type| match value { $($type::$variant => $word),* },
            |text| match text { $($word => Some($type::$variant),)* _ => None }
        );
    };
}

/// A struct of one field, as that field.
macro_rules! stored_as_content {
    ($($type:ident),*) => {
        $(impl Stored for $type {
            fn store(&self, saver: &mut Saver) -> Encoded {
                self.0.store(saver)
            }

            fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
                Stored::load(value, loader).map(Self)
            }
        })*
    };
}

macro_rules! stored_integers {
    ($($type:ty),*) => {
        $(impl Stored for $type {
            fn store(&self, _: &mut Saver) -> Encoded {
                Encoded::integer(*self as i64)
            }

            fn load(value: &Value, _: &mut Loader) -> Result<Self> {
                Self::try_from(value.integer()?).map_err(|_| inconsistent("a count"))
            }
        })*
    };
}

macro_rules! stored_pointers {
    ($($pointer:ident),*) => {
        $(impl<T: Stored + 'static> Stored for $pointer<T> {
            fn store(&self, saver: &mut Saver) -> Encoded {
                saver.share(self, $pointer::as_ptr(self) as u64, |saver| T::store(self, saver))
            }

            fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
                loader.share(value, |content, loader| T::load(content, loader).map($pointer::new))
            }
        })*
    };
}

stored_integers!(i64, i32, usize);
stored_pointers!(Arc, Rc);
stored_by_name!(bool, |value: &bool| if *value { "VRAI" } else { "FAUX" }, |text| ["VRAI", "FAUX"]
    .contains(&text)
    .then_some(text == "VRAI"));
stored_by_name!(String, String::as_str, |text: &str| Some(text.into()));
stored_by_name!(Arc<str>, <Arc<str>>::clone, |text: &str| Some(text.into()));

impl Stored for f64 {
    fn store(&self, _: &mut Saver) -> Encoded {
        Encoded::real(*self)
    }

    fn load(value: &Value, _: &mut Loader) -> Result<Self> {
        Ok(value.real()?)
    }

    fn store_all(items: &[Self], _: &mut Saver) -> Encoded {
        Encoded::reals(items)
    }

    fn load_all(value: &Value, _: &mut Loader) -> Result<Vec<Self>> {
        Ok(value.reals()?)
    }
}

impl Stored for u32 {
    fn store(&self, _: &mut Saver) -> Encoded {
        Encoded::integer((*self).into())
    }

    fn load(value: &Value, _: &mut Loader) -> Result<Self> {
        Self::try_from(value.integer()?).map_err(|_| inconsistent("an index"))
    }

    fn store_all(items: &[Self], _: &mut Saver) -> Encoded {
        Encoded::indices(items)
    }

    fn load_all(value: &Value, _: &mut Loader) -> Result<Vec<Self>> {
        Ok(value.indices()?)
    }
}

impl<T: Stored> Stored for Vec<T> {
    fn store(&self, saver: &mut Saver) -> Encoded {
        T::store_all(self, saver)
    }

    fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
        T::load_all(value, loader)
    }
}

impl<T: Stored> Stored for Option<T> {
    fn store(&self, saver: &mut Saver) -> Encoded {
        self.as_ref().map_or_else(Encoded::nothing, |value| value.store(saver))
    }

    fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
        if let Value::Nothing = value { Ok(None) } else { T::load(value, loader).map(Some) }
    }
}

impl<A: Stored, B: Stored> Stored for (A, B) {
    fn store(&self, saver: &mut Saver) -> Encoded {
        Encoded::list(vec![self.0.store(saver), self.1.store(saver)])
    }

    fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
        let [first, second] = value.list()? else { return Err(inconsistent("a pair")) };
        Ok((A::load(first, loader)?, B::load(second, loader)?))
    }
}
