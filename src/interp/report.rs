//! Shows errors and warnings at their place in the deck.

use std::io::{IsTerminal, Write};

use gibi_lang::Span;
use miette::{GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteDiagnostic, NamedSource, Report};

use super::Interpreter;
use crate::error::Error;

/// A longer chain of procedures is cut in the middle.
const SHOWN_CALLS: usize = 12;
/// A longer line is named but not drawn.
const LONGEST_LINE: usize = 2000;

impl Interpreter {
    pub(super) fn report(&self, error: &Error) {
        self.show("Error", error);
    }

    /// Shows a warning, once for each place.
    #[cold]
    pub(super) fn warn(&mut self, mut warning: Error) {
        let frames = self.callers.iter().chain([&self.frame]).rev();
        warning.calls = frames
            .filter_map(|frame| frame.call.as_ref())
            .map(|(callee, span)| (callee.name.to_string(), *span))
            .collect();
        let place = self.user_place(&warning).unwrap_or_default();
        if self.warned.insert((place.start, warning.message.clone())) {
            self.show("Warning", &warning);
        }
    }

    /// The innermost place that the user wrote.
    fn user_place(&self, error: &Error) -> Option<Span> {
        let mut places = error.span.into_iter().chain(error.calls.iter().map(|call| call.1));
        places.find(|&span| !self.sources.holding(span).in_library)
    }

    fn show(&self, title: &str, error: &Error) {
        let mut text = format!("{title}: {}\n", error.message);
        if let Some(place) = self.user_place(error) {
            text += &self.excerpt(place, error.label.clone().filter(|_| Some(place) == error.span));
        }
        let places = error.span.into_iter().chain(error.calls.iter().map(|call| call.1));
        for (depth, ((procedure, _), place)) in error.calls.iter().zip(places).enumerate() {
            if depth < SHOWN_CALLS / 2 || error.calls.len() - depth <= SHOWN_CALLS / 2 {
                text += &format!("  in {procedure}, at {}\n", self.sources.place(place));
            } else if depth == SHOWN_CALLS / 2 {
                text += &format!("  ... {} more calls\n", error.calls.len() - SHOWN_CALLS);
            }
        }
        if let Some((_, outermost)) = error.calls.last() {
            text += &format!("  called from {}\n", self.sources.place(*outermost));
        }
        if let Some(help) = &error.help {
            text += &format!("  help: {}\n", help.replace('\n', "\n        "));
        }
        let _ = std::io::stderr().write_all(text.as_bytes());
    }

    fn excerpt(&self, place: Span, label: Option<String>) -> String {
        let source = self.sources.holding(place);
        let start = (place.start - source.origin) as usize;
        let line_start = source.text[..start].rfind('\n').map_or(0, |end| end + 1);
        let line_end = (self.sources.line_end(Span::new(place.start, place.start)) - source.origin) as usize;
        if line_end - line_start > LONGEST_LINE {
            return format!("  at {}\n", self.sources.place(place));
        }
        let length = source.text[start..line_end.min((place.end - source.origin) as usize).max(start)].trim_end().len();
        let diagnostic = MietteDiagnostic::new("").with_label(LabeledSpan::new(label, start, length));
        let report = Report::new(diagnostic).with_source_code(NamedSource::new(&source.name, source.text.clone()));
        let coloured = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
        let theme = if coloured { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
        let mut drawn = String::new();
        let _ =
            GraphicalReportHandler::new_themed(theme).with_context_lines(1).render_report(&mut drawn, report.as_ref());
        // The message stands on our own title line, so miette's empty one goes.
        drawn.lines().skip_while(|line| !line.contains('╭')).map(|line| format!("{line}\n")).collect()
    }
}
