//! What one component holds over one zone of cells.

use std::sync::Arc;

use crate::{Curve, Name, NodeId, Reals};

#[derive(Clone, Debug, PartialEq)]
pub enum Data {
    Uniform(f64),
    /// One number for each cell. Like a uniform value, it fits any support.
    PerCell(Reals),
    /// One number for each point, cell after cell.
    PerPoint(Reals),
    /// Something other than a number, the same over the whole zone.
    Other(Arc<Datum>),
    /// Something other than a number at each point, cell after cell.
    OtherPerPoint(Arc<Vec<Arc<Datum>>>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Datum {
    Curve(Curve),
    Cloud(Cloud),
    Point(NodeId),
    Reals(Vec<f64>),
    Word(String),
    Words(Vec<String>),
}

/// A family of curves, each for one value of a parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Cloud {
    pub parameter: Name,
    /// They rise, and there is one for each curve.
    pub values: Vec<f64>,
    pub curves: Vec<Curve>,
}

/// Reads numbers by cell and point, however they are stored.
#[derive(Clone, Copy, Debug)]
pub struct View<'a> {
    values: &'a [f64],
    cell_stride: usize,
    point_stride: usize,
}

impl View<'_> {
    #[inline]
    pub fn at(&self, cell: usize, point: usize) -> f64 {
        self.values[cell * self.cell_stride + point * self.point_stride]
    }

    pub fn is_uniform(&self) -> bool {
        self.cell_stride == 0
    }
}

impl Data {
    /// `points` is the number of points in a cell. There is no view of what is not numbers.
    pub fn view(&self, points: usize) -> Option<View<'_>> {
        let (values, cell_stride, point_stride) = match self {
            Self::Uniform(value) => (std::slice::from_ref(value), 0, 0),
            Self::PerCell(values) => (&values[..], 1, 0),
            Self::PerPoint(values) => (&values[..], points, 1),
            Self::Other(_) | Self::OtherPerPoint(_) => return None,
        };
        Some(View { values, cell_stride, point_stride })
    }

    /// The numbers as they are stored, for extrema and checks.
    pub fn numbers(&self) -> Option<&[f64]> {
        self.view(0).map(|view| view.values)
    }

    /// What is not a number, at a point counted over the whole zone.
    pub fn datum(&self, point: usize) -> Option<&Arc<Datum>> {
        match self {
            Self::Other(datum) => Some(datum),
            Self::OtherPerPoint(data) => data.get(point),
            _ => None,
        }
    }

    /// Whether it may differ between the points of one cell.
    pub fn varies_in_cell(&self) -> bool {
        matches!(self, Self::PerPoint(_) | Self::OtherPerPoint(_))
    }

    pub fn is_finite(&self) -> bool {
        match self {
            Self::Uniform(value) => value.is_finite(),
            Self::PerCell(values) | Self::PerPoint(values) => values.is_finite(),
            _ => true,
        }
    }

    pub fn map(&self, function: impl Fn(f64) -> f64) -> Option<Self> {
        match self {
            Self::Uniform(value) => Some(Self::Uniform(function(*value))),
            Self::PerCell(values) => Some(Self::PerCell(values.map(function))),
            Self::PerPoint(values) => Some(Self::PerPoint(values.map(function))),
            _ => None,
        }
    }

    /// Combines numbers given on the same cells and points.
    pub fn zip(&self, other: &Data, function: impl Fn(f64, f64) -> f64) -> Option<Self> {
        let by_cell = |each: &Reals, cells: &Reals, function: &dyn Fn(f64, f64) -> f64| {
            let points = each.len() / cells.len().max(1);
            Self::PerPoint(each.iter().enumerate().map(|(rank, &x)| function(x, cells[rank / points])).collect())
        };
        match (self, other) {
            (_, &Self::Uniform(y)) => self.map(|x| function(x, y)),
            (&Self::Uniform(x), _) => other.map(|y| function(x, y)),
            (Self::PerCell(x), Self::PerCell(y)) => Some(Self::PerCell(x.zip(y, function))),
            (Self::PerPoint(x), Self::PerPoint(y)) => Some(Self::PerPoint(x.zip(y, function))),
            (Self::PerPoint(x), Self::PerCell(y)) => Some(by_cell(x, y, &function)),
            (Self::PerCell(x), Self::PerPoint(y)) => Some(by_cell(y, x, &|y, x| function(x, y))),
            _ => None,
        }
    }

    /// The data of the cells of the given ranks.
    pub fn selection(&self, ranks: &[usize], points: usize) -> Self {
        let each_point = || ranks.iter().flat_map(|rank| rank * points..(rank + 1) * points);
        match self {
            Self::Uniform(_) | Self::Other(_) => self.clone(),
            Self::PerCell(values) => Self::PerCell(ranks.iter().map(|&rank| values[rank]).collect()),
            Self::PerPoint(values) => Self::PerPoint(each_point().map(|rank| values[rank]).collect()),
            Self::OtherPerPoint(data) => {
                Self::OtherPerPoint(Arc::new(each_point().map(|rank| data[rank].clone()).collect()))
            }
        }
    }
}

impl From<Datum> for Data {
    fn from(datum: Datum) -> Self {
        Self::Other(Arc::new(datum))
    }
}
