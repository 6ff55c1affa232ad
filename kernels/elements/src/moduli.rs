//! A square matrix at each point of a zone: Hooke's matrix, a tangent, a density.

use std::sync::Arc;

use gibi_laws::Matrix6;
use gibi_mesh::{Data, Datum, Name, Zone};

use crate::Result;
use crate::tabulate::pointwise;

/// One column of data for each entry, row after row.
#[derive(Clone, Debug)]
pub struct Moduli {
    pub size: usize,
    pub entries: Vec<Data>,
    pub is_symmetric: bool,
}

impl Moduli {
    pub fn from_fn(size: usize, is_symmetric: bool, entry: impl Fn(usize, usize) -> Data) -> Self {
        Self { size, is_symmetric, entries: (0..size * size).map(|rank| entry(rank / size, rank % size)).collect() }
    }

    pub fn diagonal(size: usize, value: &Data) -> Self {
        Self::from_fn(size, true, |i, j| if i == j { value.clone() } else { Data::Uniform(0.0) })
    }

    /// From all the entries. It is symmetric if they are exactly so.
    pub fn of_entries(size: usize, entries: Vec<Data>) -> Self {
        let is_symmetric = (0..size).all(|i| (0..i).all(|j| entries[i * size + j] == entries[j * size + i]));
        Self { size, entries, is_symmetric }
    }

    /// The entries that are stored for a matrix: those of the lower triangle if it is symmetric.
    pub fn stored_entries(size: usize, is_symmetric: bool) -> Vec<(usize, usize)> {
        (0..size).flat_map(|i| (0..if is_symmetric { i + 1 } else { size }).map(move |j| (i, j))).collect()
    }

    /// From the columns of [`Moduli::stored_entries`].
    pub fn of_stored(size: usize, is_symmetric: bool, columns: &[Data]) -> Self {
        let rank =
            |i: usize, j: usize| if is_symmetric { i.max(j) * (i.max(j) + 1) / 2 + i.min(j) } else { i * size + j };
        Self::from_fn(size, is_symmetric, |i, j| columns[rank(i, j)].clone())
    }

    /// A stiffness that is a function of numeric `inputs` at each point.
    pub fn tabulated(
        zone: &Zone,
        (size, is_symmetric): (usize, bool),
        inputs: &[Data],
        stiffness: impl Fn(&[f64]) -> Result<Matrix6> + Sync,
    ) -> Result<Self> {
        let stored = Self::stored_entries(size, is_symmetric);
        let columns = pointwise(zone, inputs, stored.len(), |values, row| {
            let matrix = stiffness(values)?;
            row.iter_mut().zip(&stored).for_each(|(entry, &(i, j))| *entry = matrix.stiffness(i, j));
            Ok(())
        })?;
        Ok(Self::of_stored(size, is_symmetric, &columns))
    }

    /// The stiffness whose entries start `values`.
    pub fn matrix(size: usize, values: &[f64]) -> Matrix6 {
        Matrix6::from_stiffness(|i, j| if i < size && j < size { values[i * size + j] } else { 0.0 })
    }

    /// The names of the components of a tangent: KT11, KT12 and so on.
    pub fn tangent_names(size: usize) -> Vec<Name> {
        (0..size * size).map(|rank| Name::new(&format!("KT{}{}", rank / size + 1, rank % size + 1))).collect()
    }

    pub fn symmetrised(&self) -> Self {
        if self.is_symmetric {
            return self.clone();
        }
        let entry = |i: usize, j: usize| &self.entries[i * self.size + j];
        let mean = |(i, j)| entry(i, j).zip(entry(j, i), |a, b| (a + b) / 2.0);
        Self::of_stored(
            self.size,
            true,
            &Self::stored_entries(self.size, true).into_iter().filter_map(mean).collect::<Vec<_>>(),
        )
    }

    /// The product with a vector at each point.
    pub fn apply(&self, zone: &Zone, vector: &[Data]) -> Result<Vec<Data>> {
        pointwise(zone, &[&self.entries, vector].concat(), self.size, |values, product| {
            let (matrix, vector) = values.split_at(self.size * self.size);
            for (target, row) in product.iter_mut().zip(matrix.chunks_exact(self.size)) {
                *target = row.iter().zip(vector).map(|(a, x)| a * x).sum();
            }
            Ok(())
        })
    }

    /// As HOOK shows it: at each point a list of the entries, column after column.
    pub fn packed(&self, zone: &Zone) -> Data {
        let views = crate::tabulate::views(&self.entries, zone.points.count());
        let at = |cell, point| {
            let entries =
                (0..views.len()).map(|rank| views[rank % self.size * self.size + rank / self.size].at(cell, point));
            Arc::new(Datum::Reals(entries.collect()))
        };
        if views.iter().all(|view| view.is_uniform()) {
            return Data::Other(at(0, 0));
        }
        Data::OtherPerPoint(Arc::new(
            (0..zone.point_count()).map(|rank| at(rank / zone.points.count(), rank % zone.points.count())).collect(),
        ))
    }

    /// The inverse of [`Moduli::packed`], if the data has that form.
    pub fn unpacked(size: usize, zone: &Zone, data: &Data) -> Option<Self> {
        let count = if matches!(data, Data::Other(_)) { 1 } else { zone.point_count() };
        let list = |point| match &**data.datum(point)? {
            Datum::Reals(entries) if entries.len() == size * size => Some(entries),
            _ => None,
        };
        let lists: Vec<_> = (0..count).map(list).collect::<Option<_>>()?;
        let entry = |rank: usize| {
            let mut values = lists.iter().map(|list| list[rank % size * size + rank / size]);
            if count == 1 { values.next().map(Data::Uniform) } else { Some(Data::PerPoint(values.collect())) }
        };
        Some(Self::of_entries(size, (0..size * size).filter_map(entry).collect()))
    }
}
