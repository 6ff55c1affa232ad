//! Models and materials, and the forms of other operators that take a model.

mod chan;
mod extr;
mod forms;
mod manu;
mod mate;
mod mode;
mod radiation;
mod thermal;
mod vari;
mod zero;

pub use chan::changed;
pub use extr::{exists, extracted};
pub use forms::{integrated, listing, reduced};
pub use manu::manual;
pub use mode::physics_named;
pub use vari::varied;

use gibi_elements::{Inputs, Model};
use gibi_mesh::Support;

use crate::ops::prelude::*;

pub const OPERATORS: &[Operator] = &[mate::CARACTERISTIQUE, mate::MATERIAU, mode::MODELISER, zero::ZERO];

/// A model, the fields that come with it in any order, and the keywords among them.
pub struct ModelArguments {
    pub model: Arc<Model>,
    pub fields: Vec<Arc<ElementField>>,
    pub node_field: Option<Arc<NodeField>>,
    pub flags: Vec<&'static str>,
}

impl ModelArguments {
    pub fn read(args: &mut Args, keywords: &[&'static str]) -> Result<Self> {
        let (mut model, mut fields, mut node_field, mut flags) = (None, Vec::new(), None, Vec::new());
        loop {
            model = model.or_else(|| args.maybe::<Model>());
            node_field = node_field.or_else(|| args.maybe::<NodeField>());
            fields.extend(args.all::<ElementField>());
            let Some(flag) = args.keyword(keywords) else { break };
            flags.push(flag);
        }
        Ok(Self { model: model.ok_or_else(|| args.missing("a MMODEL"))?, fields, node_field, flags })
    }

    /// The same, with one MCHAML at least; `what` says what it is for.
    pub fn with_field(args: &mut Args, keywords: &[&'static str], what: &str) -> Result<Self> {
        let read = Self::read(args, keywords)?;
        if read.fields.is_empty() { Err(args.missing(format!("a MCHAML of {what}"))) } else { Ok(read) }
    }

    /// Leaves out the cells that a field lacks, for results that hold point by point: a model may have lost cells.
    pub fn where_given(mut self) -> Self {
        if let [field] = &self.fields[..] {
            let part = self.model.restricted(&field.mesh());
            let count = |model: &Model| model.zones.iter().map(|zone| zone.cells().len()).sum::<usize>();
            if (1..count(&self.model)).contains(&count(&part)) {
                self.model = Arc::new(part);
            }
        }
        self
    }

    pub fn inputs<'a>(&'a self, world: &'a World) -> Inputs<'a> {
        Inputs::new(&self.fields, &world.nodes)
    }

    pub fn has(&self, flag: &str) -> bool {
        self.flags.contains(&flag)
    }

    pub fn displacement(&self, args: &Args) -> Result<&NodeField> {
        self.node_field.as_deref().ok_or_else(|| args.missing("a CHPOINT of displacements"))
    }

    /// With the word NOER, a failure that a shorter step could avoid gives the integer 1 instead of an error.
    pub fn answer(&self, outcome: gibi_elements::Result<impl Into<Object>>) -> Result<Values> {
        match outcome {
            Err(error) if self.has("NOER") && error.is_due_to_the_step() => Ok(1_i64.into()),
            outcome => Ok(outcome?.into().into()),
        }
    }
}

/// Takes the name of a support.
pub fn support(args: &mut Args) -> Option<Support> {
    args.word_as(|word| Support::ALL.into_iter().find(|support| word.is(support.name())))
}

/// Whether a model is among the items up to the first word that follows `skipped` words.
pub fn has_model(args: &Args, skipped: usize) -> bool {
    let mut words = 0;
    let near = args.remaining().take_while(|object| {
        words += usize::from(object.is_verb());
        words <= skipped
    });
    near.map(Object::kind).any(|kind| kind == Kind::Model)
}
