use smallvec::SmallVec;

use super::Args;
use crate::error::Result;
use crate::objects::Object;
use crate::world::World;

/// One declaration gives the dispatch entry, the help, the completion, the reference page and a test.
#[derive(Clone, Copy)]
pub struct Operator<Run = fn(&mut Args, &mut World) -> Result<Values>> {
    /// The full name; its first four characters select the operator.
    pub name: &'static str,
    pub summary: &'static str,
    /// One line for each form. Parentheses mark what is optional, and `|` a choice.
    pub usage: &'static [&'static str],
    /// A deck that checks its own result with `@CHECK`. The tests run it.
    pub example: &'static str,
    pub run: Run,
}

/// An operator's declaration without its code.
pub type Help = Operator<()>;

impl<Run> Operator<Run> {
    pub fn help(&self) -> Help {
        Help { name: self.name, summary: self.summary, usage: self.usage, example: self.example, run: () }
    }
}

/// The results of an operator, in order. One value converts with `into`; several are collected.
#[derive(Debug, Default)]
pub struct Values(pub SmallVec<[Object; 2]>);

impl Values {
    pub fn none() -> Self {
        Self::default()
    }

    /// These results, then one more.
    pub fn and(mut self, value: impl Into<Object>) -> Self {
        self.0.push(value.into());
        self
    }
}

impl<T: Into<Object>> From<T> for Values {
    fn from(value: T) -> Self {
        Self::none().and(value)
    }
}

impl<T: Into<Object>> FromIterator<T> for Values {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        Self(values.into_iter().map(T::into).collect())
    }
}
