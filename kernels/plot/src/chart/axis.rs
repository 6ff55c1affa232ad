//! The range and the ticks of an axis.

use super::ChartError;
use crate::ticks;

const MOST_TICKS: f64 = 200.0;

#[derive(Default)]
pub struct Axis {
    pub title: String,
    pub logarithmic: bool,
    pub bounds: Option<[f64; 2]>,
    /// Between the ticks of a linear axis.
    pub step: Option<f64>,
    pub format: Option<Box<dyn Fn(f64) -> String>>,
    /// The title stands at the end of the axis.
    pub title_at_end: bool,
}

/// An axis with its range chosen. On a logarithmic one, places are logarithms.
pub(super) struct Scale {
    logarithmic: bool,
    pub low: f64,
    pub high: f64,
    pub ticks: Vec<(f64, String)>,
    pub minor_ticks: Vec<f64>,
    /// The power of ten that the labels leave out.
    pub factor: Option<String>,
}

impl Axis {
    /// There is no place for what is not positive on a logarithmic axis.
    pub(super) fn place(&self, value: f64) -> Option<f64> {
        Some(if self.logarithmic { value.log10() } else { value }).filter(|place| place.is_finite())
    }

    pub(super) fn scale(&self, values: impl Iterator<Item = f64>) -> Result<Scale, ChartError> {
        let [low, high] = match self.bounds {
            Some([a, b]) => {
                let (a, b) = self.place(a).zip(self.place(b)).ok_or(ChartError::LogarithmOfBound)?;
                if is_flat(a, b) {
                    return Err(ChartError::EqualBounds);
                }
                [a.min(b), a.max(b)]
            }
            None => self.rounded_range(values.filter_map(|value| self.place(value))),
        };
        let mut scale =
            Scale { logarithmic: self.logarithmic, low, high, ticks: vec![], minor_ticks: vec![], factor: None };
        if self.logarithmic && high - low >= 1.0 {
            scale.mark_decades();
        } else {
            self.mark_evenly(&mut scale)?;
        }
        Ok(scale)
    }

    fn rounded_range(&self, places: impl Iterator<Item = f64>) -> [f64; 2] {
        let range = places.map(|place| [place; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
        let [mut low, mut high] = range.unwrap_or([0.0, 1.0]);
        if is_flat(low, high) {
            let margin = if high.abs() < 1e-290 { 1.0 } else { 0.1 * high.abs() };
            [low, high] = [low - margin, high + margin];
        }
        let step = if self.logarithmic { 1.0 } else { self.step_over(high - low) };
        let (first, last) = ((low / step + 1e-6).floor(), (high / step - 1e-6).ceil());
        [first * step, last.max(first + 1.0) * step]
    }

    fn step_over(&self, range: f64) -> f64 {
        self.step.filter(|step| step.is_normal()).map_or_else(|| ticks::round_step(range, 9.0), f64::abs)
    }

    fn mark_evenly(&self, scale: &mut Scale) -> Result<(), ChartError> {
        let [low, high] = [scale.low, scale.high].map(|place| if self.logarithmic { 10f64.powf(place) } else { place });
        let step = self.step_over(high - low);
        if !(0.0..=MOST_TICKS).contains(&((high - low) / step)) {
            return Err(ChartError::TooManyTicks);
        }
        let values = ticks::multiples(low, high, step);
        let labels;
        (labels, scale.factor) = match &self.format {
            Some(format) => (values.iter().map(|&value| format(value)).collect(), None),
            None => ticks::labels(&values),
        };
        scale.ticks = values.iter().zip(labels).filter_map(|(&x, label)| Some((self.place(x)?, label))).collect();
        Ok(())
    }
}

fn is_flat(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-11 * a.abs().max(b.abs()) + 1e-290
}

impl Scale {
    fn mark_decades(&mut self) {
        let step = ((self.high - self.low) / 10.0).ceil();
        let decades = ticks::multiples(self.low, self.high, step);
        self.ticks = decades.into_iter().map(|decade| (decade, ticks::power_of_ten(decade as i32))).collect();
        if step == 1.0 {
            let decades = ticks::multiples(self.low - 1.0, self.high, 1.0).into_iter();
            let places = decades.flat_map(|decade| (2..10).map(move |digit| decade + f64::from(digit).log10()));
            self.minor_ticks = places.filter(|place| (self.low..=self.high).contains(place)).collect();
        }
    }

    /// How far along the axis a place is, from 0 to 1.
    pub fn share(&self, place: f64) -> f64 {
        ((place - self.low) / (self.high - self.low)).clamp(-1e9, 1e9)
    }

    /// The place of zero, or the lowest one if the axis is logarithmic.
    pub fn origin(&self) -> f64 {
        if self.logarithmic { self.low } else { 0.0 }
    }
}
