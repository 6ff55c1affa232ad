//! Values that describe themselves: a letter for the type, then the content. Fields of records go by name.

use crate::error::{FormatError, Result};

/// Far above what is written, since whatever nests freely goes by reference.
const DEEPEST: usize = 64;

/// A value, ready to be written.
#[derive(Clone, Debug)]
pub struct Encoded(Vec<u8>);

impl Encoded {
    fn new(letter: u8, first: [u8; 8], rest: impl IntoIterator<Item = u8>) -> Self {
        Self([letter].into_iter().chain(first).chain(rest).collect())
    }

    fn counted(letter: u8, count: usize, rest: impl IntoIterator<Item = u8>) -> Self {
        Self::new(letter, (count as u64).to_le_bytes(), rest)
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0
    }

    pub fn nothing() -> Self {
        Self(vec![b'N'])
    }

    pub fn integer(value: i64) -> Self {
        Self::new(b'i', value.to_le_bytes(), [])
    }

    pub fn real(value: f64) -> Self {
        Self::new(b'f', value.to_le_bytes(), [])
    }

    pub fn text(text: &str) -> Self {
        Self::counted(b'T', text.len(), text.bytes())
    }

    pub fn indices(values: &[u32]) -> Self {
        Self::counted(b'I', values.len(), values.iter().flat_map(|value| value.to_le_bytes()))
    }

    pub fn reals(values: &[f64]) -> Self {
        Self::counted(b'F', values.len(), values.iter().flat_map(|value| value.to_le_bytes()))
    }

    pub fn list(items: Vec<Self>) -> Self {
        let mut list = Self::counted(b'L', items.len(), []);
        items.into_iter().for_each(|item| list.0.extend(item.0));
        list
    }

    pub fn record<const N: usize>(fields: [(&str, Self); N]) -> Self {
        let mut record = Self::counted(b'R', N, []);
        for (name, value) in fields {
            record.0.extend(&Self::text(name).0[1..]);
            record.0.extend(value.0);
        }
        record
    }
}

/// A value that has been read.
#[derive(Debug)]
pub enum Value<'a> {
    Nothing,
    Integer(i64),
    Real(f64),
    Text(&'a str),
    Indices(&'a [u8]),
    Reals(&'a [u8]),
    List(Vec<Value<'a>>),
    Record(Vec<(&'a str, Value<'a>)>),
}

pub(super) struct Cursor<'a>(pub &'a [u8]);

impl<'a> Cursor<'a> {
    pub fn bytes(&mut self, count: usize) -> Result<&'a [u8]> {
        self.0.split_off(..count).ok_or(FormatError::Truncated)
    }

    pub fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        self.bytes(N)?.try_into().map_err(|_| FormatError::Truncated)
    }

    fn count(&mut self) -> Result<usize> {
        usize::try_from(u64::from_le_bytes(self.array()?)).map_err(|_| FormatError::Truncated)
    }

    /// A count, then so many items of `size` bytes.
    pub fn block(&mut self, size: usize) -> Result<&'a [u8]> {
        let count = self.count()?;
        self.bytes(count.saturating_mul(size))
    }

    pub fn text(&mut self) -> Result<&'a str> {
        std::str::from_utf8(self.block(1)?).map_err(|_| misfit("text"))
    }

    fn value(&mut self, depth: usize) -> Result<Value<'a>> {
        Ok(match self.array()? {
            [b'N'] => Value::Nothing,
            [b'i'] => Value::Integer(i64::from_le_bytes(self.array()?)),
            [b'f'] => Value::Real(f64::from_le_bytes(self.array()?)),
            [b'T'] => Value::Text(self.text()?),
            [b'I'] => Value::Indices(self.block(4)?),
            [b'F'] => Value::Reals(self.block(8)?),
            [b'L'] if depth < DEEPEST => {
                Value::List((0..self.count()?).map(|_| self.value(depth + 1)).collect::<Result<_>>()?)
            }
            [b'R'] if depth < DEEPEST => Value::Record(
                (0..self.count()?).map(|_| Ok((self.text()?, self.value(depth + 1)?))).collect::<Result<_>>()?,
            ),
            _ => return Err(misfit("a value")),
        })
    }
}

fn misfit(wanted: &str) -> FormatError {
    FormatError::Content(format!("it holds something else where {wanted} is needed"))
}

impl<'a> Value<'a> {
    pub fn parse(bytes: &'a [u8]) -> Result<Self> {
        Cursor(bytes).value(0)
    }

    /// A field that a record lacks reads as nothing, so that a later release can add optional ones.
    pub fn field(&self, name: &str) -> Result<&Self> {
        let Self::Record(fields) = self else { return Err(misfit(&format!("a record with the field {name}"))) };
        Ok(fields.iter().find(|field| field.0 == name).map_or(&Self::Nothing, |field| &field.1))
    }

    pub fn integer(&self) -> Result<i64> {
        if let Self::Integer(value) = self { Ok(*value) } else { Err(misfit("an integer")) }
    }

    pub fn real(&self) -> Result<f64> {
        if let Self::Real(value) = self { Ok(*value) } else { Err(misfit("a real")) }
    }

    pub fn text(&self) -> Result<&'a str> {
        if let Self::Text(text) = self { Ok(text) } else { Err(misfit("text")) }
    }

    pub fn list(&self) -> Result<&[Self]> {
        if let Self::List(items) = self { Ok(items) } else { Err(misfit("a list")) }
    }

    pub fn indices(&self) -> Result<Vec<u32>> {
        let Self::Indices(bytes) = self else { return Err(misfit("an array of indices")) };
        Ok(bytes.as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes)).collect())
    }

    pub fn reals(&self) -> Result<Vec<f64>> {
        let Self::Reals(bytes) = self else { return Err(misfit("an array of reals")) };
        Ok(bytes.as_chunks().0.iter().map(|&bytes| f64::from_le_bytes(bytes)).collect())
    }
}
