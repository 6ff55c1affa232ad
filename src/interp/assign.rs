//! What becomes of the items that a phrase leaves: an implicit point, then the targets.

use gibi_lang::{Span, Step};

use super::Interpreter;
use crate::error::{Error, Result};
use crate::objects::script::{Operand, Phrase, Target, Term};
use crate::objects::{Kind, Object, Value};
use crate::ops::Args;

impl Interpreter {
    #[inline]
    pub(super) fn conclude(&mut self, phrase: &Phrase, base: usize, groups: usize) -> Result<Option<Object>> {
        if let [Target { term, kind: None }] = &phrase.targets[..]
            && self.pending.len() == base + 1
            && let Some(item) = self.pending.pop()
        {
            let value = item.object.copied();
            return self.store(term, item.object, groups).map(|()| Some(value));
        }
        if self.pending.len() > base + 1 && self.world.dimension() > 1 && takes_a_point(phrase) {
            self.make_point(base)?;
        }
        if phrase.targets.is_empty() {
            return match self.pending.len() - base {
                0 => Ok(None),
                1 => Ok(self.pending.pop().map(|item| item.object)),
                _ => Err(self.left_over(base, 1)),
            };
        }
        // A word that no operator took would be stored in place of the result that was meant.
        let surplus =
            (self.pending.len() - base > phrase.targets.len()).then(|| self.left_over(base, phrase.targets.len()));
        let mut first = None;
        for target in &phrase.targets {
            let value = self.take_for(target, base, groups)?;
            first.get_or_insert_with(|| value.clone());
            self.store(&target.term, value, groups)?;
        }
        match surplus {
            Some(mut error) => {
                error.after_assignment = true;
                Err(error)
            }
            None => Ok(first),
        }
    }

    fn make_point(&mut self, base: usize) -> Result<()> {
        let dimension = self.world.dimension();
        let mut args = Args::new(&mut self.pending, base, "a point in three dimensions", Span::default());
        if args.visible().filter(|object| object.kind().serves_as(Kind::Real)).nth(1).is_none() {
            return Ok(());
        }
        let mut position = [0.0; 3];
        for coordinate in &mut position[..dimension] {
            *coordinate =
                args.take::<f64>().map_err(|_| args.error("a point needs three coordinates in dimension 3"))?;
        }
        args.put_back(self.world.add_point(position));
        Ok(())
    }

    #[inline]
    fn take_for(&mut self, target: &Target, base: usize, groups: usize) -> Result<Object> {
        let span = target.term.span;
        let Some(kind) = &target.kind else {
            let value = if self.pending.len() > base { self.pending.pop() } else { None };
            return value
                .map(|item| item.object)
                .ok_or_else(|| Error::new("no value is left for this target").at(span));
        };
        let name = self.index(kind, groups, span)?;
        let kind = name.as_word().and_then(|word| Kind::named(word));
        let kind = kind.ok_or_else(|| Error::new(format!("{} names no type", name.describe())).at(span))?;
        let mut args = Args::new(&mut self.pending, base, "this target", span);
        args.take_where(|object| object.kind().serves_as(kind))
            .ok_or_else(|| args.missing(kind.with_article()).at(span))
    }

    #[inline(always)]
    pub(super) fn store(&mut self, target: &Term, value: Object, groups: usize) -> Result<()> {
        match target.head {
            Operand::Name(name) if target.steps.is_empty() => {
                self.world.variables.set(name, value, target.span);
                Ok(())
            }
            _ => self.store_entry(target, value, groups),
        }
    }

    fn store_entry(&mut self, target: &Term, value: Object, groups: usize) -> Result<()> {
        if let (Some(Object::Table(table)), [(_, index, _)]) = (self.plain_value(&target.head), &target.steps[..])
            && let Some(index) = self.plain_value(index)
        {
            table.write(index, value);
            return Ok(());
        }
        let mut holder = (self.index(&target.head, groups, target.span)?, target.span);
        for (rank, (_, operand, span)) in target.steps.iter().enumerate() {
            let is_last = rank + 1 == target.steps.len();
            let table = match &holder.0 {
                Object::Table(table) => table,
                Object::Instance(instance)
                    if !is_last || self.receiver().map(Value::identity) == Some(instance.identity()) =>
                {
                    &instance.0
                }
                Object::Instance(_) => {
                    return Err(Error::new("only the methods of an object can write its fields").at(*span));
                }
                other => {
                    let error =
                        Error::new(format!("an entry needs a TABLE to go in, and this is {}", other.describe()));
                    return Err(error.at(holder.1).help("make the table first, as in T = TABLE ;"));
                }
            };
            let index = self.index(operand, groups, *span)?;
            if is_last {
                table.set(index, value);
                break;
            }
            holder = (table.read(&index).map_err(|error| error.at(*span))?, holder.1.to(*span));
        }
        Ok(())
    }
}

/// No target, one plain name, or one entry of a table with a single index.
fn takes_a_point(phrase: &Phrase) -> bool {
    match &phrase.targets[..] {
        [] => true,
        [Target { term, kind: None }] => matches!(term.steps[..], [] | [(Step::Index, ..)]),
        _ => false,
    }
}
