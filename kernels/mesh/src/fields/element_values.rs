//! Functions, products and sums over fields on cells.

use std::sync::Arc;

use super::pointwise::{Binary, Fixed, PRODUCT, Pairing, SUM, Unary};
use crate::{Cloud, Column, Curve, Data, Datum, ElementField, FieldZone, MeshError, Name};

impl Datum {
    /// A list, or the ordinates of curves, through a function.
    fn through(&self, function: &dyn Unary) -> Option<Arc<Self>> {
        let image = |curve: &Curve| curve.with_y(function.over(curve.y()));
        let finite = |values: &[f64]| values.iter().all(|x| x.is_finite());
        let datum = match self {
            Self::Curve(curve) => Self::Curve(Some(image(curve)).filter(|curve| finite(curve.y()))?),
            Self::Cloud(cloud) => {
                let curves = cloud.curves.iter().map(|curve| Some(image(curve)).filter(|curve| finite(curve.y())));
                Self::Cloud(Cloud { curves: curves.collect::<Option<_>>()?, ..cloud.clone() })
            }
            Self::Reals(values) => Self::Reals(Some(function.over(values)).filter(|values| finite(values))?),
            _ => return None,
        };
        Some(Arc::new(datum))
    }
}

impl Data {
    pub fn through(&self, function: &dyn Unary) -> Option<Self> {
        Some(match self {
            Self::Uniform(value) => Self::Uniform(function.at(*value)),
            Self::PerCell(values) => Self::PerCell(function.over(values).into()),
            Self::PerPoint(values) => Self::PerPoint(function.over(values).into()),
            Self::Other(datum) => Self::Other(datum.through(function)?),
            Self::OtherPerPoint(data) => {
                Self::OtherPerPoint(Arc::new(data.iter().map(|datum| datum.through(function)).collect::<Option<_>>()?))
            }
        })
    }

    /// Combines data given on the same cells and points.
    pub fn combined(&self, other: &Data, function: &dyn Binary) -> Option<Self> {
        match (self, other) {
            (_, &Self::Uniform(y)) => self.through(&Fixed::Right(function, y)),
            (&Self::Uniform(x), _) => other.through(&Fixed::Left(x, function)),
            (Self::PerPoint(x), Self::PerPoint(y)) => Some(Self::PerPoint(function.over(x, y).into())),
            (Self::Other(left), Self::Other(right)) => match (&**left, &**right) {
                (Datum::Curve(x), Datum::Curve(y)) if x.x() == y.x() => {
                    Some(Datum::Curve(x.with_y(function.over(x.y(), y.y()))).into())
                }
                (Datum::Reals(x), Datum::Reals(y)) if x.len() == y.len() => {
                    Some(Datum::Reals(function.over(x, y)).into())
                }
                _ => None,
            },
            _ => self.zip(other, |x, y| function.at(x, y)),
        }
    }
}

impl FieldZone {
    fn combined(self, other: FieldZone, terms: Option<&[Pairing]>, function: &dyn Binary) -> Result<Self, MeshError> {
        let (left, right) = self.on_common_points(other)?;
        let terms = match terms {
            Some(terms) => terms.to_vec(),
            None => Pairing::implied(&Vec::from_iter(left.names()), &Vec::from_iter(right.names()))?,
        };
        let mut columns: Vec<Column> = Vec::new();
        for term in terms {
            let Some((x, y)) = left.column(term.left).zip(right.column(term.right)) else { continue };
            let mut data = x.data.combined(&y.data, function);
            if term.weight != 1.0 {
                data = data.and_then(|data| data.through(&Fixed::Right(PRODUCT, term.weight)));
            }
            let data = data.ok_or(MeshError::NotNumeric(if x.data.numbers().is_some() { y.name } else { x.name }))?;
            match columns.iter_mut().find(|column| column.name == term.result) {
                Some(sum) => sum.data = sum.data.combined(&data, SUM).ok_or(MeshError::NotNumeric(sum.name))?,
                None => columns.push(Column { name: term.result, data }),
            }
        }
        Ok(Self { zone: left.zone, columns })
    }
}

impl ElementField {
    pub fn columns(&self) -> impl Iterator<Item = &Column> {
        self.zones.iter().flat_map(|part| &part.columns)
    }

    /// A component at every point, cell after cell and zone after zone; zero in the zones that lack it.
    pub fn point_values(&self, name: Name) -> Result<Vec<f64>, MeshError> {
        let mut values = Vec::new();
        for part in &self.zones {
            let (data, points) =
                (part.column(name).map_or(&Data::Uniform(0.0), |column| &column.data), part.zone.points.count());
            let view = data.view(points).ok_or(MeshError::NotNumeric(name))?;
            values.extend((0..part.zone.point_count()).map(|rank| view.at(rank / points, rank % points)));
        }
        Ok(values)
    }

    /// Other components on the same points, in the order of [`Self::point_values`].
    pub fn with_point_values(&self, columns: &[(Name, Vec<f64>)]) -> Self {
        let mut range = 0..0;
        self.with_zones(self.zones.iter().map(|part| {
            range = range.end..range.end + part.zone.point_count();
            part.zone.clone().holding(
                columns.iter().map(|(name, values)| (*name, Data::PerPoint(values[range.clone()].to_vec().into()))),
            )
        }))
    }

    /// Applies a function to every component.
    pub fn through(&self, function: &dyn Unary) -> Result<Self, MeshError> {
        self.through_some(|_| true, function)
    }

    /// Applies a function to the chosen components, and keeps the others.
    pub fn through_some(&self, chosen: impl Fn(Name) -> bool, function: &dyn Unary) -> Result<Self, MeshError> {
        let mut field = self.clone();
        for Column { name, data } in field.zones.iter_mut().flat_map(|part| &mut part.columns) {
            if chosen(*name) {
                *data = data.through(function).ok_or(MeshError::NotNumeric(*name))?;
            }
        }
        Ok(field)
    }

    /// Applies `function` to pairs of components on the cells that both fields have. Without terms they are implied.
    pub fn combined(&self, other: &Self, terms: Option<&[Pairing]>, function: &dyn Binary) -> Result<Self, MeshError> {
        let (mut zones, mut met) = (Vec::new(), self.zones.is_empty() || other.zones.is_empty());
        for left in &self.zones {
            let mut rights: Vec<_> = other.restricted(&left.zone.cells).collect();
            if rights.iter().any(|right| right.zone.is_akin(&left.zone)) {
                rights.retain(|right| right.zone.is_akin(&left.zone));
            }
            let whole = self.with_zones([left.clone()]);
            for right in rights {
                let Some(left) = whole.restricted(&right.zone.cells).next() else { continue };
                zones.push(left.combined(right, terms, function)?);
                met = true;
            }
        }
        if !met {
            return Err(MeshError::NoCommonCell);
        }
        zones.retain(|part| !part.columns.is_empty());
        let lends_names = |field: &Self| (field.names().len(), field.names() != [Name::SCALAR]);
        Ok(if lends_names(other) > lends_names(self) { other } else { self }.with_zones(zones))
    }

    /// The components named first in each pair, under the second name. Absent ones are skipped; no value is copied.
    pub fn selected(&self, names: &[(Name, Name)]) -> Result<Self, MeshError> {
        let mut zones = Vec::new();
        for part in &self.zones {
            let mut columns: Vec<Column> = Vec::new();
            for &(old, name) in names {
                let Some(column) = part.column(old) else { continue };
                if columns.iter().any(|own| own.name == name) {
                    return Err(MeshError::NameClash(name));
                }
                columns.push(Column { name, data: column.data.clone() });
            }
            zones.extend((!columns.is_empty()).then(|| FieldZone { zone: part.zone.clone(), columns }));
        }
        Ok(self.with_zones(zones))
    }

    /// The sum of a function of the values, over every component and point.
    pub fn total(&self, function: &dyn Unary) -> Result<f64, MeshError> {
        let mut total = 0.0;
        for part in &self.zones {
            for column in &part.columns {
                let stored = column.data.numbers().ok_or(MeshError::NotNumeric(column.name))?;
                let repeats = part.zone.point_count() / stored.len().max(1);
                total += repeats as f64 * function.over(stored).iter().sum::<f64>();
            }
        }
        Ok(total)
    }
}
