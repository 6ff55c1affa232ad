//! Variables under dynamic scope. Each name has one slot; a call saves the slots it assigns and restores them.

use gibi_lang::Span;
use rustc_hash::FxHashMap;

use crate::library;
use crate::objects::script::NameId;
use crate::objects::{Merge, Object, Procedure, ProcedureSource, Word};

/// Decks share one set of names, and each file of the library has its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Deck,
    Library(&'static str),
}

#[derive(Default)]
pub struct Variables {
    slots: Vec<Slot>,
    names: Vec<Identity>,
    ids: FxHashMap<(Namespace, Box<str>), NameId>,
    /// The words of the texts read so far. Equal ones are one object, which makes keys quick to compare.
    words: FxHashMap<Box<str>, Word>,
    saved: Vec<(NameId, Slot)>,
    depth: u32,
    /// The names that start with `!`, which a procedure does not inherit.
    uninherited: Vec<NameId>,
}

#[derive(Default)]
struct Slot {
    value: Object,
    depth: u32,
    assigned_at: Option<Span>,
}

struct Identity {
    spelling: Word,
    namespace: Namespace,
    counter: Option<NameId>,
}

impl Variables {
    pub fn intern(&mut self, namespace: Namespace, spelling: &str) -> NameId {
        let id = NameId(self.slots.len() as u32);
        let known = *self.ids.entry((namespace, spelling.into())).or_insert(id);
        if known == id {
            let word = self.word(spelling);
            self.names.push(Identity { spelling: word, namespace, counter: None });
            self.slots.push(Slot { value: self.initial_value(id), depth: 0, assigned_at: None });
            self.uninherited.extend(spelling.starts_with('!').then_some(id));
        }
        known
    }

    pub fn word(&mut self, text: &str) -> Word {
        self.words.entry(text.into()).or_insert_with(|| Word::new(text)).clone()
    }

    fn initial_value(&self, name: NameId) -> Object {
        let Identity { spelling, namespace, .. } = &self.names[name.0 as usize];
        match (spelling.as_str(), namespace, library::find(spelling)) {
            ("PI", ..) => std::f64::consts::PI.into(),
            ("D", Namespace::Deck, _) => "DROI".into(),
            ("C", Namespace::Deck, _) => "CERC".into(),
            (.., Some(file)) => Procedure::unread(spelling.clone(), ProcedureSource::Library(file)).into(),
            _ => spelling.clone().into(),
        }
    }

    pub fn spelling(&self, name: NameId) -> &Word {
        &self.names[name.0 as usize].spelling
    }

    /// The name `&B` of the label `B`.
    pub fn counter_of(&mut self, label: NameId) -> NameId {
        let Identity { spelling, namespace, counter } = &self.names[label.0 as usize];
        if let Some(counter) = counter {
            return *counter;
        }
        let counter = self.intern(*namespace, &format!("&{spelling}"));
        *self.names[label.0 as usize].counter.insert(counter)
    }

    #[inline]
    pub fn get(&self, name: NameId) -> &Object {
        &self.slots[name.0 as usize].value
    }

    /// Where the name got its value, unless it has never been assigned.
    pub fn assigned_at(&self, name: NameId) -> Option<Span> {
        self.slots[name.0 as usize].assigned_at
    }

    /// Assigns a name until the running procedure returns.
    #[inline(always)]
    pub fn set(&mut self, name: NameId, value: Object, at: Span) {
        self.replace(name, value, Some(at));
    }

    /// Makes a name the word that it spells again.
    pub fn free(&mut self, name: NameId) {
        self.replace(name, self.spelling(name).clone().into(), None);
    }

    #[inline(always)]
    fn replace(&mut self, name: NameId, value: Object, assigned_at: Option<Span>) {
        let slot = &mut self.slots[name.0 as usize];
        if slot.depth != self.depth {
            // Filled in place: a slot that is built in pieces and then moved whole stalls the processor.
            self.saved.resize_with(self.saved.len() + 1, || (name, Slot::default()));
            if let Some((_, old)) = self.saved.last_mut() {
                std::mem::swap(old, slot);
            }
            slot.depth = self.depth;
        }
        slot.value.assign(value);
        slot.assigned_at = assigned_at;
    }

    /// The variables of the deck that have been assigned, in order of first mention.
    pub fn assigned(&self) -> impl Iterator<Item = (&Word, &Object)> {
        let own = self.names.iter().zip(&self.slots).filter(|(name, _)| name.namespace == Namespace::Deck);
        own.filter(|(_, slot)| slot.assigned_at.is_some()).map(|(name, slot)| (&name.spelling, &slot.value))
    }

    /// Whether a procedure that starts sees every name as its caller does.
    pub(crate) fn inherits_all(&self) -> bool {
        self.uninherited.is_empty()
    }

    /// Opens the scope of a call. The result is what [`Variables::leave`] takes.
    #[inline]
    pub(crate) fn enter(&mut self) -> usize {
        let mark = self.saved.len();
        self.depth += 1;
        for rank in 0..self.uninherited.len() {
            self.replace(self.uninherited[rank], Object::Cancelled, None);
        }
        mark
    }

    #[inline]
    pub(crate) fn leave(&mut self, mark: usize) {
        self.depth -= 1;
        while self.saved.len() > mark {
            if let Some((name, old)) = self.saved.pop() {
                let slot = &mut self.slots[name.0 as usize];
                slot.value.assign(old.value);
                (slot.depth, slot.assigned_at) = (old.depth, old.assigned_at);
            }
        }
    }

    pub(super) fn follow(&mut self, merge: &mut Merge) {
        let hidden = self.saved.iter_mut().map(|(_, slot)| slot);
        self.slots.iter_mut().chain(hidden).for_each(|slot| slot.value.follow(merge));
    }
}
