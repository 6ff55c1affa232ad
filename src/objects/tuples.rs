//! NUAGE: tuples of objects, held as named columns.

use gibi_mesh::Name;

use super::{Composite, Kind, Merge, Object};
use crate::bail;
use crate::error::{Error, Result};

#[derive(Clone, Debug, Default)]
pub struct Tuples {
    /// They are equally long, and their names are distinct.
    pub columns: Vec<TupleColumn>,
}

#[derive(Clone, Debug)]
pub struct TupleColumn {
    pub name: Name,
    pub kind: Kind,
    pub items: Vec<Object>,
}

impl TupleColumn {
    pub fn of_reals(name: Name, values: impl IntoIterator<Item = f64>) -> Self {
        Self { name, kind: Kind::Real, items: values.into_iter().map(Object::Real).collect() }
    }

    pub fn reals(&self) -> Result<Vec<f64>> {
        let values = self.items.iter().map(Object::get::<f64>).collect::<Option<_>>();
        values.ok_or_else(|| Error::new(format!("the component {} of the NUAGE does not hold numbers", self.name)))
    }
}

impl Tuples {
    pub fn new(columns: Vec<TupleColumn>) -> Result<Self> {
        for (rank, column) in columns.iter().enumerate() {
            let (name, first) = (column.name, &columns[0]);
            if columns[..rank].iter().any(|earlier| earlier.name == name) {
                bail!("the NUAGE has two components named {name}");
            }
            if column.items.len() != first.items.len() {
                bail!(
                    "the NUAGE has {} values of {} but {} of {name}",
                    first.items.len(),
                    first.name,
                    column.items.len()
                );
            }
            if let Some(stray) = column.items.iter().find(|item| item.kind() != column.kind) {
                bail!("the component {name} is of type {}, and cannot hold {}", column.kind.name(), stray.describe());
            }
        }
        Ok(Self { columns })
    }

    /// The number of tuples.
    pub fn count(&self) -> usize {
        self.columns.first().map_or(0, |column| column.items.len())
    }

    pub fn names(&self) -> impl Iterator<Item = Name> + Clone {
        self.columns.iter().map(|column| column.name)
    }

    pub fn column(&self, name: Name) -> Result<&TupleColumn> {
        name.rank_in(self.names()).map(|rank| &self.columns[rank]).ok_or_else(|| {
            let known = self.names().map(|name| name.to_string());
            Error::new(format!("the NUAGE has no component {name}")).suggesting(name.as_str(), known)
        })
    }

    /// The tuples of the given ranks.
    pub fn picked(&self, ranks: &[usize]) -> Self {
        let pick = |column: &TupleColumn| TupleColumn {
            items: ranks.iter().map(|&rank| column.items[rank].clone()).collect(),
            ..*column
        };
        Self { columns: self.columns.iter().map(pick).collect() }
    }

    /// These tuples, then those of `other`, which has the same components.
    pub fn joined(&self, other: &Tuples) -> Result<Self> {
        if self.columns.is_empty() || other.columns.is_empty() {
            return Ok(if other.columns.is_empty() { self } else { other }.clone());
        }
        other.names().try_for_each(|name| self.column(name).map(drop))?;
        let longer = |own: &TupleColumn| {
            Ok(TupleColumn { items: [&own.items[..], &other.column(own.name)?.items].concat(), ..*own })
        };
        Self::new(self.columns.iter().map(longer).collect::<Result<_>>()?)
    }
}

impl Composite for Tuples {
    fn follow(&mut self, merge: &mut Merge) {
        self.columns.iter_mut().flat_map(|column| &mut column.items).for_each(|item| item.follow(merge));
    }
}
