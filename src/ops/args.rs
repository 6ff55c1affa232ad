//! How operators and procedures take their arguments: the only place that matches them by type and words the error.

use std::sync::Arc;

use gibi_lang::Span;
use gibi_mesh::{Colour, Mesh, NodeId};

use crate::error::{Error, Misfit, Result};
use crate::objects::scalar::Number;
use crate::objects::script::NameId;
use crate::objects::{Argument, Kind, Object, Word};

/// An item of a phrase that nothing has taken yet.
#[derive(Clone, Debug)]
pub struct Pending {
    pub object: Object,
    pub span: Span,
    /// The variable that it was read from, if it was written as a plain name.
    pub name: Option<NameId>,
}

/// The pending items of a phrase. A request scans them from the front, steps over other types,
/// and fails at the first word: what stands behind a keyword is visible once that keyword is taken.
pub struct Args<'a> {
    /// The front is the last entry; those below `base` belong to outer phrases.
    items: &'a mut Vec<Pending>,
    base: usize,
    caller: &'a str,
    /// The place of the last item taken, at first that of the caller.
    last: Span,
}

impl<'a> Args<'a> {
    #[inline]
    pub(crate) fn new(items: &'a mut Vec<Pending>, base: usize, caller: &'a str, span: Span) -> Self {
        Self { items, base, caller, last: span }
    }

    /// The name of the operator, as messages give it.
    pub fn caller(&self) -> &'a str {
        self.caller
    }

    pub fn is_empty(&self) -> bool {
        self.items.len() == self.base
    }

    /// Every item from the front on, those behind words too.
    pub fn remaining(&self) -> impl Iterator<Item = &Object> + Clone {
        self.items[self.base..].iter().rev().map(|item| &item.object)
    }

    /// The items that stand before the first word.
    pub fn visible(&self) -> impl Iterator<Item = &Object> + Clone {
        self.remaining().take_while(|object| !object.is_verb())
    }

    /// Looks at the front item.
    pub fn front(&self) -> Option<&Object> {
        self.remaining().next()
    }

    #[inline]
    fn find(&self, accepts: impl Fn(&Object) -> bool) -> Option<usize> {
        for rank in (self.base..self.items.len()).rev() {
            let object = &self.items[rank].object;
            if accepts(object) {
                return Some(rank);
            }
            if object.is_verb() {
                break;
            }
        }
        None
    }

    #[inline]
    fn remove(&mut self, rank: usize) -> Pending {
        let item = if rank + 1 == self.items.len() { self.items.swap_remove(rank) } else { self.items.remove(rank) };
        self.last = item.span;
        item
    }

    /// Takes the first item that passes a test, with its place and its name.
    #[inline]
    pub fn item_where(&mut self, accepts: impl Fn(&Object) -> bool) -> Option<Pending> {
        self.find(accepts).map(|rank| self.remove(rank))
    }

    #[inline]
    pub fn take_where(&mut self, accepts: impl Fn(&Object) -> bool) -> Option<Object> {
        self.item_where(accepts).map(|item| item.object)
    }

    /// Takes the front item, whatever it is.
    pub fn any(&mut self) -> Option<Object> {
        self.take_where(|_| true)
    }

    /// Takes the first item of any of these types, as it is.
    pub fn one_of(&mut self, kinds: &[Kind]) -> Result<Object> {
        self.take_where(|object| kinds.contains(&object.kind()))
            .ok_or_else(|| self.missing(kinds.iter().map(|kind| kind.with_article()).collect::<Vec<_>>().join(" or ")))
    }

    /// Puts an object back at the front.
    pub fn put_back(&mut self, object: impl Into<Object>) {
        self.items.push(Pending { object: object.into(), span: self.last, name: None });
    }

    pub fn has<T: Argument>(&self) -> bool {
        self.find(|object| object.kind().serves_as(T::KIND)).is_some()
    }

    /// An optional argument. A request for `f64` also takes an integer, and one for a word the name of a procedure.
    #[inline]
    pub fn maybe<T: Argument>(&mut self) -> Option<T::Held> {
        T::exactly(self.take_where(|object| object.kind().serves_as(T::KIND))?.converted(T::KIND))
    }

    /// A mandatory argument.
    #[inline]
    pub fn take<T: Argument>(&mut self) -> Result<T::Held> {
        self.maybe::<T>().ok_or_else(|| self.missing(T::KIND.with_article()))
    }

    /// Every visible argument of a type.
    pub fn all<T: Argument>(&mut self) -> Vec<T::Held> {
        std::iter::from_fn(|| self.maybe::<T>()).collect()
    }

    /// The first number, keeping its type.
    pub fn number(&mut self) -> Option<Number> {
        Number::of(&self.take_where(|object| Number::of(object).is_some())?)
    }

    /// The operands of scalar arithmetic, in the order that they stand. Integers are looked for first.
    pub fn two_numbers(&mut self) -> Option<(Number, Number)> {
        let ranks_of = |kind: Kind| {
            let ranked = (self.base..self.items.len()).rev().zip(self.visible());
            ranked.filter(move |(_, object)| object.kind() == kind).map(|(rank, _)| rank)
        };
        let mut ranks = ranks_of(Kind::Integer).chain(ranks_of(Kind::Real));
        let (a, b) = (ranks.next()?, ranks.next()?);
        drop(ranks);
        Number::of(&self.remove(a.max(b)).object).zip(Number::of(&self.remove(a.min(b)).object))
    }

    /// A mesh, or a point as a mesh of one POI1.
    pub fn maybe_mesh(&mut self) -> Option<Arc<Mesh>> {
        let object = self.take_where(|object| matches!(object, Object::Mesh(_) | Object::Point(_)))?;
        object.get::<Mesh>().or_else(|| Some(Arc::new(Mesh::point(object.get::<NodeId>()?, Colour::default()))))
    }

    pub fn mesh(&mut self) -> Result<Arc<Mesh>> {
        self.maybe_mesh().ok_or_else(|| self.missing("a MAILLAGE or a POINT"))
    }

    /// Looks at the first word.
    pub fn peek_word(&self) -> Option<&Word> {
        self.remaining().find_map(Object::as_word)
    }

    /// Takes the first word if `read` makes something of it. Otherwise the word stays, and still blocks.
    pub fn word_as<T>(&mut self, read: impl FnOnce(&Word) -> Option<T>) -> Option<T> {
        let meaning = read(self.peek_word()?)?;
        self.take_where(Object::is_verb);
        Some(meaning)
    }

    /// Takes the first word if it is one of `keywords`, on four characters, and returns it as written there.
    pub fn keyword<'k>(&mut self, keywords: &[&'k str]) -> Option<&'k str> {
        self.word_as(|word| keywords.iter().copied().find(|keyword| word.is(keyword)))
    }

    pub fn flag(&mut self, keyword: &str) -> bool {
        self.keyword(&[keyword]).is_some()
    }

    /// A mandatory keyword.
    pub fn choice<'k>(&mut self, keywords: &[&'k str]) -> Result<&'k str> {
        if let Some(keyword) = self.keyword(keywords) {
            return Ok(keyword);
        }
        match self.maybe::<Word>() {
            Some(word) => Err(self
                .error(format!("{} does not know the word {word} here", self.caller))
                .suggesting(&word, keywords)),
            None => Err(self.missing(format!("one of the words {}", keywords.join(", ")))),
        }
    }

    /// An optional name or title: the first word, unless it is an infix operator that carries the phrase on.
    pub fn maybe_name(&mut self) -> Option<Word> {
        self.word_as(|word| (!["ET", "+", "-", "*", "/", "**"].contains(&word.as_str())).then(|| word.clone()))
    }

    /// The error for an operand of a type that the operator has no form for.
    #[cold]
    pub fn unfit(&self, operand: &Object) -> Error {
        self.error(format!("{} does not take {}", self.caller, operand.describe())).misfit(Misfit::Missing)
    }

    pub fn colour(&mut self) -> Option<Colour> {
        self.word_as(|word| Colour::from_rank(Colour::NAMES.iter().position(|name| word.is(name))?))
    }

    /// The place of the last item taken.
    pub fn span(&self) -> Span {
        self.last
    }

    /// An error placed at the last item taken.
    #[cold]
    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::new(message).at(self.last)
    }

    /// The error for a mandatory argument, such as `a MAILLAGE`, that is not there.
    #[cold]
    pub fn missing(&self, wanted: impl std::fmt::Display) -> Error {
        let error = Error::new(format!("{} needs {wanted}", self.caller)).misfit(Misfit::Missing);
        let mut items = self.items[self.base..].iter().rev();
        let is_stray_word = |item: &&Pending| item.object.as_word().is_some_and(|word| word.operator().is_none());
        let blocking = items.clone().find(|item| item.object.is_verb()).filter(is_stray_word);
        match blocking.or_else(|| items.next()) {
            Some(found) => error.at(found.span).label(format!("found {}", found.object.describe())),
            None => error.label("nothing is left for it to take"),
        }
    }
}
