//! EVOLUTIO: curves, each a pair of lists.

use gibi_mesh::{Colour, Curve, Name};
use gibi_series::complex::{self, Complex};

use super::{Composite, Object};
use crate::bail;
use crate::error::{Error, Result};

#[derive(Clone, Debug, Default)]
pub struct Evolution {
    pub title: String,
    /// A complex function takes two in a row: PREE and PIMA, or MODU and PHAS.
    pub curves: Vec<Series>,
}

/// One curve. Its two lists are equally long, and shared with whoever gave them.
#[derive(Clone, Debug)]
pub struct Series {
    pub x: Axis,
    pub y: Axis,
    /// Empty if none was given.
    pub legend: String,
    pub colour: Colour,
    /// REEL, HIST, PREE, PIMA, MODU, PHAS and so on.
    pub subtype: Name,
    /// Drawing options in the words of DESS, such as `TIRR MARQ CROI`.
    pub style: String,
}

#[derive(Clone, Debug)]
pub struct Axis {
    pub title: String,
    /// A LISTREEL, a LISTENTI or a LISTMOTS.
    pub values: Object,
}

impl Axis {
    pub fn new(title: &str, values: impl Into<Object>) -> Self {
        Self { title: title.into(), values: values.into() }
    }

    pub fn count(&self) -> usize {
        self.values.as_list().map_or(0, |list| list.count())
    }

    pub fn reals(&self) -> Result<Vec<f64>> {
        self.values.reals().ok_or_else(|| Error::new("the curve holds words, where numbers are needed"))
    }

    /// Titles are told apart by their first twelve characters.
    pub fn is_titled(&self, title: &str) -> bool {
        let cut = |text: &str| text.chars().take(12).collect::<String>();
        cut(&self.title).trim_end() == cut(title).trim_end()
    }
}

impl Series {
    pub const CARTESIAN: [Name; 2] = Name::all(["PREE", "PIMA"]);
    pub const POLAR: [Name; 2] = Name::all(["MODU", "PHAS"]);

    pub fn new(x: Axis, y: Axis, colour: Colour) -> Result<Self> {
        if x.count() != y.count() {
            bail!("the curve has {} abscissae and {} ordinates", x.count(), y.count());
        }
        Ok(Self { x, y, legend: String::new(), colour, subtype: Name::new("REEL"), style: String::new() })
    }

    /// The abscissae and the ordinates.
    pub fn points(&self) -> Result<(Vec<f64>, Vec<f64>)> {
        Ok((self.x.reals()?, self.y.reals()?))
    }

    /// The same curve with as many other ordinates.
    pub fn with_y(&self, y: impl Into<Object>) -> Self {
        Self { y: Axis::new(&self.y.title, y), ..self.clone() }
    }

    pub fn with_points(&self, (x, y): (impl Into<Object>, impl Into<Object>)) -> Self {
        Self { x: Axis::new(&self.x.title, x), ..self.with_y(y) }
    }

    /// The points of the given ranks.
    pub fn picked(&self, ranks: &[usize]) -> Self {
        let pick = |axis: &Axis| axis.values.as_list().map(|list| list.picked(ranks)).unwrap_or_default();
        self.with_points((pick(&self.x), pick(&self.y)))
    }

    /// The function that the curve stands for, with its titles.
    pub fn curve(&self) -> Result<Curve> {
        let (x, y) = self.points()?;
        Ok(Curve::new(x, y)?.titled(&self.x.title, &self.y.title))
    }

    /// The values of a complex function, of which this curve is the first half.
    pub fn complex_with(&self, second: &Series) -> Result<Vec<Complex>> {
        Ok(complex::joined(&self.y.reals()?, &second.y.reals()?, self.is_polar()))
    }

    pub fn is_polar(&self) -> bool {
        Self::POLAR.contains(&self.subtype)
    }
}

impl Evolution {
    pub fn with_curves(&self, curves: Vec<Series>) -> Self {
        Self { title: self.title.clone(), curves }
    }

    /// Each curve replaced by its image.
    pub fn mapped(&self, image: impl FnMut(&Series) -> Result<Series>) -> Result<Self> {
        Ok(self.with_curves(self.curves.iter().map(image).collect::<Result<_>>()?))
    }

    /// Gives the colours to the curves in turn, starting again if they run out.
    pub fn painted(mut self, colours: &[Colour]) -> Self {
        self.curves.iter_mut().zip(colours.iter().cycle()).for_each(|(series, &colour)| series.colour = colour);
        self
    }

    pub fn only(&self) -> Result<&Series> {
        match &self.curves[..] {
            [only] => Ok(only),
            curves => bail!("the EVOLUTIO holds {} curves, where one is needed", curves.len()),
        }
    }

    /// The function that its only curve stands for, with its titles.
    pub fn curve(&self) -> Result<Curve> {
        self.only()?.curve()
    }

    /// The curve that a deck numbers from 1.
    pub fn numbered(&self, number: i64) -> Result<&Series> {
        let curve = usize::try_from(number).ok().and_then(|number| self.curves.get(number.checked_sub(1)?));
        curve.ok_or_else(|| Error::new(format!("there is no curve {number} in an EVOLUTIO of {}", self.curves.len())))
    }

    /// The two halves of each complex function, if the curves all come in such pairs.
    pub fn complex_pairs(&self) -> Option<&[[Series; 2]]> {
        let (pairs, rest) = self.curves.as_chunks::<2>();
        let is_complex = |[a, b]: &[Series; 2]| {
            [Series::CARTESIAN, Series::POLAR].contains(&[a.subtype, b.subtype]) && a.x.count() == b.x.count()
        };
        (rest.is_empty() && !pairs.is_empty() && pairs.iter().all(is_complex)).then_some(pairs)
    }
}

impl From<Series> for Evolution {
    fn from(series: Series) -> Self {
        Self { title: String::new(), curves: vec![series] }
    }
}

impl From<&Curve> for Evolution {
    fn from(curve: &Curve) -> Self {
        let (x, y) = (Axis::new(&curve.x_title, curve.x().to_vec()), Axis::new(&curve.y_title, curve.y().to_vec()));
        Series::new(x, y, Colour::default()).map(Self::from).unwrap_or_default()
    }
}

impl Composite for Evolution {
    fn is_finite(&self) -> bool {
        self.curves.iter().all(|series| series.x.values.is_finite() && series.y.values.is_finite())
    }
}
