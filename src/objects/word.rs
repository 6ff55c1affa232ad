use std::fmt;
use std::hash::BuildHasher;
use std::rc::Rc;

use gibi_lang::OperatorId;
use gibi_mesh::Name;
use rustc_hash::FxBuildHasher;

use super::Value;

/// A MOT. Its hash and the operator that it names are found once, when it is made.
#[derive(Clone, Debug)]
pub struct Word(Rc<Spelling>);

#[derive(Debug)]
struct Spelling {
    text: Box<str>,
    hash: u64,
    /// The first four bytes, padded with blanks.
    head: [u8; 4],
    operator: Option<OperatorId>,
}

/// A TEXTE: a macro whose tokens take its place in a phrase.
#[derive(Clone, Debug, PartialEq)]
pub struct Text(pub Word);

#[inline]
fn head(text: &str) -> [u8; 4] {
    let bytes = text.as_bytes();
    bytes.first_chunk().copied().unwrap_or_else(|| std::array::from_fn(|rank| bytes.get(rank).copied().unwrap_or(b' ')))
}

impl Word {
    /// Trailing blanks are dropped, but a word is never empty.
    pub fn new(text: &str) -> Self {
        let text = Some(text.trim_end_matches(' ')).filter(|text| !text.is_empty()).unwrap_or(" ");
        Self(Rc::new(Spelling {
            text: text.into(),
            head: head(text),
            hash: FxBuildHasher.hash_one(text),
            operator: OperatorId::of(text),
        }))
    }

    #[inline]
    pub fn as_str(&self) -> &str {
        &self.0.text
    }

    #[inline]
    pub fn operator(&self) -> Option<OperatorId> {
        self.0.operator
    }

    /// The word as the name of a component.
    pub fn name(&self) -> Name {
        Name::new(self)
    }

    /// Whether the word is `keyword`: their first four characters, padded with blanks, are the same.
    #[inline]
    pub fn is(&self, keyword: &str) -> bool {
        self.0.head == head(keyword)
    }

    /// Whether the first `width` characters, padded with blanks, are those of `other`.
    pub fn agrees_with(&self, other: &str, width: usize) -> bool {
        let padded = |text: &str, rank: usize| text.as_bytes().get(rank).copied().unwrap_or(b' ');
        (0..width.min(self.len().max(other.len()))).all(|rank| padded(self, rank) == padded(other, rank))
    }
}

impl std::ops::Deref for Word {
    type Target = str;

    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl AsRef<str> for Word {
    fn as_ref(&self) -> &str {
        self
    }
}

impl PartialEq for Word {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || (self.0.hash == other.0.hash && self.0.text == other.0.text)
    }
}

impl fmt::Display for Word {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self)
    }
}

impl Value for Word {
    /// A hash: two words that share it must still be compared.
    #[inline]
    fn identity(&self) -> u64 {
        self.0.hash
    }
}

impl Value for Text {
    fn identity(&self) -> u64 {
        Rc::as_ptr(&self.0.0) as u64
    }
}
