//! The lists of all types behind one interface.

use std::sync::Arc;

use gibi_mesh::{Name, NodeField, check_size};

use super::{Argument, Kind, List, ListItem, Object, Word};
use crate::error::{Error, Result};

pub trait AnyList {
    fn count(&self) -> usize;

    /// The type of the entries. An empty LISTOBJE has none yet.
    fn item_kind(&self) -> Option<Kind>;

    /// The rank must be in the list, as for every method here.
    fn item(&self, rank: usize) -> Object;

    /// A new list of the entries of these ranks.
    fn picked(&self, ranks: &[usize]) -> Object;

    /// A new list with an entry, or all those of a list of the same type, put before `rank`.
    fn inserted(&self, rank: usize, added: &Object) -> Result<Object>;

    /// Changes an entry for every holder of the list.
    fn replace(&self, rank: usize, item: &Object) -> Result<()>;

    fn items(&self) -> Vec<Object> {
        (0..self.count()).map(|rank| self.item(rank)).collect()
    }

    /// The rank of an entry that a deck numbers from 1.
    fn rank(&self, position: i64) -> Result<usize> {
        let rank = usize::try_from(position).ok().and_then(|position| position.checked_sub(1));
        rank.filter(|&rank| rank < self.count()).ok_or_else(|| {
            Error::new(format!("there is no entry {position} in a list of {}", self.count()))
                .label("entries are counted from 1")
        })
    }
}

trait Entry: ListItem + Into<Object> {
    fn kind(first: Option<&Self>) -> Option<Kind>;
    fn of(object: &Object) -> Option<Self>;
}

macro_rules! entry {
    ($type:ty, $argument:ty, $convert:expr) => {
        impl Entry for $type {
            fn kind(_: Option<&Self>) -> Option<Kind> {
                Some(<$argument>::KIND)
            }

            fn of(object: &Object) -> Option<Self> {
                object.get::<$argument>().map($convert)
            }
        }
    };
}

entry!(i64, i64, i64::from);
entry!(f64, f64, f64::from);
entry!(Name, Word, |word| word.name());
entry!(Arc<NodeField>, NodeField, Arc::from);

impl Entry for Object {
    fn kind(first: Option<&Self>) -> Option<Kind> {
        first.map(Object::kind)
    }

    fn of(object: &Object) -> Option<Self> {
        Some(object.clone())
    }
}

fn entry_for<T: Entry>(kind: Option<Kind>, item: &Object) -> Result<T> {
    let wanted = kind.unwrap_or(item.kind());
    let entry = item.kind().serves_as(wanted).then(|| T::of(&item.clone().converted(wanted))).flatten();
    entry.ok_or_else(|| Error::new(format!("a list of {} cannot hold {}", wanted.name(), item.describe())))
}

impl<T: Entry> AnyList for List<T>
where
    List<T>: Into<Object> + Argument<Held = List<T>>,
{
    fn count(&self) -> usize {
        self.len()
    }

    fn item_kind(&self) -> Option<Kind> {
        self.with(|items| T::kind(items.first()))
    }

    fn item(&self, rank: usize) -> Object {
        self.with(|items| items[rank].clone()).into()
    }

    fn picked(&self, ranks: &[usize]) -> Object {
        self.with(|items| ranks.iter().map(|&rank| items[rank].clone()).collect::<Self>()).into()
    }

    fn inserted(&self, rank: usize, added: &Object) -> Result<Object> {
        let more = match added.get::<Self>() {
            Some(list) => {
                check_size((self.len() + list.len()) as f64)?;
                list.get(0).map(|first| entry_for::<T>(self.item_kind(), &first.into())).transpose()?;
                list.to_vec()
            }
            None => vec![entry_for(self.item_kind(), added)?],
        };
        if rank == self.len() {
            return Ok(self.appended(more).into());
        }
        Ok(Self::new(self.with(|items| [&items[..rank], &more, &items[rank..]].concat())).into())
    }

    fn replace(&self, rank: usize, item: &Object) -> Result<()> {
        self.set(rank, entry_for(self.item_kind(), item)?);
        Ok(())
    }
}

impl Object {
    pub fn as_list(&self) -> Option<&dyn AnyList> {
        match self {
            Self::Integers(list) => Some(list),
            Self::Reals(list) => Some(list),
            Self::Words(list) => Some(list),
            Self::NodeFields(list) => Some(list),
            Self::Objects(list) => Some(list),
            _ => None,
        }
    }

    /// The numbers of a LISTREEL or a LISTENTI.
    pub fn reals(&self) -> Option<Vec<f64>> {
        match self {
            Self::Reals(list) => Some(list.to_vec()),
            Self::Integers(list) => Some(list.with(|items| items.iter().map(|&item| item as f64).collect())),
            _ => None,
        }
    }
}

impl<T: ListItem> From<Vec<T>> for Object
where
    List<T>: Into<Object>,
{
    fn from(items: Vec<T>) -> Self {
        List::new(items).into()
    }
}
