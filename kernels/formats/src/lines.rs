//! Reads text files line by line and word by word, and places their faults.

use std::str::SplitWhitespace;

use gibi_mesh::Vec3;

use crate::error::{FormatError, Result};

/// A finite real, with the exponent letter of any language.
pub fn real(text: &str) -> Option<f64> {
    let value = text.parse().or_else(|_| text.replace(['D', 'd'], "E").parse()).ok();
    value.filter(|value: &f64| value.is_finite())
}

/// The lines that are neither empty nor comments.
pub struct Lines<'a> {
    rest: std::str::Lines<'a>,
    /// How many lines of the text have been read.
    pub count: usize,
}

pub struct Line<'a> {
    pub text: &'a str,
    words: SplitWhitespace<'a>,
    number: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text.lines(), count: 0 }
    }

    pub fn next(&mut self) -> Result<Line<'a>> {
        loop {
            let text = self.rest.next().ok_or(FormatError::Truncated)?.trim();
            self.count += 1;
            if !text.is_empty() && !text.starts_with('#') {
                return Ok(Line { text, words: text.split_whitespace(), number: self.count });
            }
        }
    }
}

impl<'a> Line<'a> {
    pub fn fault(&self, problem: impl Into<String>) -> FormatError {
        FormatError::Line { line: self.number, problem: problem.into() }
    }

    /// The next word, as `read` understands it.
    pub fn take<T>(&mut self, wanted: &str, read: impl FnOnce(&'a str) -> Option<T>) -> Result<T> {
        let word = self.words.next().ok_or_else(|| self.fault(format!("{wanted} is missing")))?;
        read(word).ok_or_else(|| self.fault(format!("found {word:.40} where {wanted} is needed")))
    }

    pub fn count(&mut self) -> Result<usize> {
        self.take("a whole number", |word| word.parse().ok())
    }

    pub fn real(&mut self) -> Result<f64> {
        self.take("a number", real)
    }

    pub fn position(&mut self) -> Result<Vec3> {
        Ok([self.real()?, self.real()?, self.real()?])
    }
}
