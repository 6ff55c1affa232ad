//! What goes wrong in a deck: a message, its place, and the likely fix.

use gibi_lang::Span;

pub type Result<T> = std::result::Result<T, Error>;

/// Any error of a kernel converts into it with `?`. The interpreter places it at the operator unless it has a place.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, Default)]
pub struct Details {
    pub message: String,
    pub span: Option<Span>,
    /// A few words shown under the place.
    pub label: Option<String>,
    pub help: Option<String>,
    pub severity: Severity,
    /// The procedures that were running, innermost first, each with the place of its call.
    pub calls: Vec<(String, Span)>,
    pub misfit: Option<Misfit>,
    /// The statement has already given its targets their values.
    pub after_assignment: bool,
}

/// How the items of a phrase failed to fit what asked for them. It selects the hints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misfit {
    Missing,
    LeftOver,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Severity {
    /// No fault: the deck has asked to end.
    Stop = 0,
    Minor = 1,
    #[default]
    Ordinary = 2,
    Fatal = 3,
}

/// Returns an [`Error`] with a formatted message.
#[macro_export]
macro_rules! bail {
    ($($message:tt)*) => { return Err($crate::error::Error::new(format!($($message)*))) };
}

impl Error {
    #[cold]
    pub fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Details { message: message.into(), ..Details::default() }))
    }

    /// Something that Cast3M does and gibi does not, such as `the option CONE of SURF`.
    pub fn not_built(what: impl std::fmt::Display) -> Self {
        Self::new(format!("{what} is not built in gibi yet"))
    }

    /// Something of a domain that gibi leaves out.
    pub fn out_of_scope(what: impl std::fmt::Display, domain: &str) -> Self {
        Self::new(format!("{what} is not available: gibi does not cover {domain}"))
    }

    pub fn stop() -> Self {
        Self::new("the run has ended").severity(Severity::Stop)
    }

    /// Places the error, unless it has a place already. The same holds for a label and for help.
    pub fn at(mut self, span: Span) -> Self {
        self.span.get_or_insert(span);
        self
    }

    pub fn label(mut self, label: impl Into<String>) -> Self {
        self.0.label.get_or_insert_with(|| label.into());
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help.get_or_insert_with(|| help.into());
        self
    }

    pub fn severity(mut self, severity: Severity) -> Self {
        self.0.severity = severity;
        self
    }

    pub fn misfit(mut self, misfit: Misfit) -> Self {
        self.0.misfit = Some(misfit);
        self
    }

    /// Points to the known word that is nearest to a wrong one, or else lists them.
    pub fn suggesting<S: AsRef<str>>(self, wrong: &str, known: impl IntoIterator<Item = S>) -> Self {
        const LONGEST_LIST: usize = 40;
        let known: Vec<_> = known.into_iter().collect();
        let known: Vec<_> = known.iter().map(S::as_ref).collect();
        match nearest(wrong, known.iter().copied()) {
            Some(word) => self.label(format!("did you mean {word}?")),
            None if (1..=LONGEST_LIST).contains(&known.len()) => self.help(format!("known here: {}", known.join(", "))),
            None => self,
        }
    }
}

/// The word that `wrong` is most likely a slip for.
pub fn nearest<'a>(wrong: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let wrong = wrong.to_uppercase();
    let allowed = match wrong.len() {
        0..=2 => 0,
        3 => 1,
        length => 2.max(length / 4),
    };
    let distances = known.into_iter().map(|word| (strsim::osa_distance(&wrong, &word.to_uppercase()), word));
    distances.filter(|&(distance, _)| distance <= allowed).min_by_key(|&(distance, _)| distance).map(|(_, word)| word)
}

impl std::ops::Deref for Error {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl std::ops::DerefMut for Error {
    fn deref_mut(&mut self) -> &mut Details {
        &mut self.0
    }
}

impl<E: std::error::Error> From<E> for Error {
    #[cold]
    fn from(error: E) -> Self {
        Self::new(error.to_string())
    }
}
