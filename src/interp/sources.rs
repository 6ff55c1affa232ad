//! The texts that have been read. They share one range of offsets, so a span also tells its file.

use std::sync::Arc;

use gibi_lang::Span;

use crate::error::{Error, Result};

#[derive(Default)]
pub struct Sources(Vec<Source>);

pub struct Source {
    pub name: String,
    pub text: Arc<str>,
    pub origin: u32,
    pub in_library: bool,
}

impl Sources {
    /// Returns the offset of the first byte.
    pub fn add(&mut self, name: &str, text: &str, in_library: bool) -> Result<u32> {
        let origin = self.0.last().map_or(0, |last| last.end() + 1);
        if origin as usize + text.len() >= u32::MAX as usize {
            return Err(Error::new(format!("{name} is too long: a run reads at most 4 GB of text")));
        }
        self.0.push(Source { name: name.into(), text: text.into(), origin, in_library });
        Ok(origin)
    }

    pub fn forget_last(&mut self) {
        self.0.pop();
    }

    pub fn holding(&self, span: Span) -> &Source {
        &self.0[self.0.partition_point(|source| source.origin <= span.start).saturating_sub(1)]
    }

    pub fn text(&self, span: Span) -> &str {
        let source = self.holding(span);
        source.text.get((span.start - source.origin) as usize..(span.end - source.origin) as usize).unwrap_or_default()
    }

    /// Such as `plate.dgibi:12`.
    pub fn place(&self, span: Span) -> String {
        let source = self.holding(span);
        format!("{}:{}", source.name, self.text(Span::new(source.origin, span.start)).matches('\n').count() + 1)
    }

    /// The offset just past the line on which a span ends.
    pub fn line_end(&self, span: Span) -> u32 {
        let end = self.holding(span).end();
        self.text(Span::new(span.end, end)).find('\n').map_or(end, |length| span.end + length as u32 + 1)
    }
}

impl Source {
    fn end(&self) -> u32 {
        self.origin + self.text.len() as u32
    }
}
