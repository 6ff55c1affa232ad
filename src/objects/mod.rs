//! The values of Gibiane. A new type is one line in the table below, and an implementation of [`Value`].

mod any_list;
mod data;
mod evolution;
mod list;
mod load;
mod merge;
mod procedure;
pub mod scalar;
pub mod script;
mod structure;
mod table;
mod tuples;
mod value;
mod word;

use std::rc::Rc;
use std::sync::Arc;

use gibi_elements::Model;
use gibi_mesh::{Configuration, ElementField, Mesh, Name, NodeField, NodeId};
use gibi_plot::{Annotations, Arrows, Deformed};
use gibi_solver::Matrix;

pub use any_list::AnyList;
pub use data::{data_of, object_at};
pub use evolution::{Axis, Evolution, Series};
pub use list::{List, ListItem};
pub use load::{History, Load, LoadPart, Motion};
pub use merge::Merge;
pub use procedure::{Block, Definition, Need, Parameter, Procedure, ProcedureSource};
pub use structure::Structure;
pub use table::{Instance, Table};
pub use tuples::{TupleColumn, Tuples};
pub use value::{Argument, Composite, KernelValue, Value};
pub use word::{Text, Word};

macro_rules! held {
    ($type:ty) => { $type };
    ($type:ty, $pointer:ident) => { $pointer<$type> };
}

macro_rules! objects {
    ($($variant:ident $name:literal $type:ty $(, in $pointer:ident)?;)*) => {
        #[derive(Clone, Debug, Default)]
        #[repr(u64)]
        pub enum Object {
            /// What a name holds after OUBL, and what an absent argument is.
            #[default]
            Cancelled,
            $($variant(held!($type $(, $pointer)?))),*
        }

        /// The type of an object.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Kind { Cancelled, $($variant),* }

        impl Kind {
            pub const ALL: &[Kind] = &[Kind::Cancelled, $(Kind::$variant),*];
            pub const NAMES: &[&str] = &["ANNULE", $($name),*];
        }

        impl Object {
            #[inline]
            pub fn kind(&self) -> Kind {
                match self { Self::Cancelled => Kind::Cancelled, $(Self::$variant(_) => Kind::$variant),* }
            }

            /// See [`Value::identity`].
            #[inline]
            pub fn identity(&self) -> u64 {
                match self { Self::Cancelled => 0, $(Self::$variant(value) => Value::identity(value)),* }
            }

            pub fn is_finite(&self) -> bool {
                match self { Self::Cancelled => true, $(Self::$variant(value) => Value::is_finite(value)),* }
            }

            pub fn follow(&mut self, merge: &mut Merge) {
                match self { Self::Cancelled => {} $(Self::$variant(value) => Value::follow(value, merge)),* }
            }
        }

        $(
            impl Argument for $type {
                type Held = held!($type $(, $pointer)?);
                const KIND: Kind = Kind::$variant;

                #[inline]
                fn exactly(object: Object) -> Option<Self::Held> {
                    if let Object::$variant(value) = object { Some(value) } else { None }
                }
            }

            impl From<$type> for Object {
                #[inline]
                fn from(value: $type) -> Self {
                    Self::$variant($($pointer::new)?(value))
                }
            }

            $(impl From<$pointer<$type>> for Object {
                fn from(value: $pointer<$type>) -> Self {
                    Self::$variant(value)
                }
            })?
        )*
    };
}

objects! {
    Integer "ENTIER" i64;
    Real "FLOTTANT" f64;
    Logical "LOGIQUE" bool;
    Point "POINT" NodeId;
    Block "BLOC" Block;
    Word "MOT" Word;
    Text "TEXTE" Text;
    Table "TABLE" Table;
    Instance "OBJET" Instance;
    Procedure "PROCEDUR" Procedure, in Rc;
    Integers "LISTENTI" List<i64>;
    Reals "LISTREEL" List<f64>;
    Words "LISTMOTS" List<Name>;
    NodeFields "LISTCHPO" List<Arc<NodeField>>;
    Objects "LISTOBJE" List<Object>;
    Evolution "EVOLUTIO" Evolution, in Rc;
    Load "CHARGEME" Load, in Rc;
    Tuples "NUAGE" Tuples, in Rc;
    Mesh "MAILLAGE" Mesh, in Arc;
    Configuration "CONFIGUR" Configuration, in Rc;
    NodeField "CHPOINT" NodeField, in Arc;
    ElementField "MCHAML" ElementField, in Arc;
    Deformed "DEFORME" Deformed, in Arc;
    Arrows "VECTEUR" Arrows, in Arc;
    Annotations "ANNOTATI" Annotations, in Arc;
    Model "MMODEL" Model, in Arc;
    Matrix "RIGIDITE" Matrix, in Arc;
    Structure "STRUCTUR" Structure, in Rc;
}

impl Kind {
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// Only the first eight characters count.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| Name::new(kind.name()) == Name::new(name))
    }

    /// Whether an object of this type answers a request for `wanted`.
    #[inline]
    pub fn serves_as(self, wanted: Kind) -> bool {
        self == wanted || matches!((self, wanted), (Kind::Integer, Kind::Real) | (Kind::Procedure, Kind::Word))
    }

    /// The name with its article, for messages.
    pub fn with_article(self) -> String {
        let article = if self.name().starts_with(['A', 'E', 'I', 'O']) { "an" } else { "a" };
        format!("{article} {}", self.name())
    }
}

impl Object {
    /// Whether the object may be the operator of a phrase. Searches for arguments end there.
    #[inline]
    pub fn is_verb(&self) -> bool {
        matches!(self, Self::Word(_) | Self::Procedure(_))
    }

    /// `clone`, with the commonest types inline.
    #[inline(always)]
    pub fn copied(&self) -> Self {
        match self {
            &Self::Real(value) => Self::Real(value),
            &Self::Integer(value) => Self::Integer(value),
            Self::Word(word) => Self::Word(word.clone()),
            Self::Table(table) => Self::Table(table.clone()),
            other => other.clone(),
        }
    }

    /// `=`, without the call that drops the old value if that is a scalar.
    #[inline(always)]
    pub fn assign(&mut self, value: Object) {
        match value {
            Self::Real(number) if self.is_bare() => std::mem::forget(std::mem::replace(self, Self::Real(number))),
            Self::Integer(number) if self.is_bare() => std::mem::forget(std::mem::replace(self, Self::Integer(number))),
            value if self.is_bare() => std::mem::forget(std::mem::replace(self, value)),
            value => *self = value,
        }
    }

    #[inline(always)]
    fn is_bare(&self) -> bool {
        matches!(self, Self::Cancelled | Self::Integer(_) | Self::Real(_) | Self::Logical(_))
    }

    /// A word, or the name of a procedure.
    #[inline]
    pub fn as_word(&self) -> Option<&Word> {
        match self {
            Self::Word(word) => Some(word),
            Self::Procedure(procedure) => Some(&procedure.name),
            _ => None,
        }
    }

    /// The object as a request for `wanted` receives it: an integer becomes a real, and a procedure its name.
    #[inline]
    pub fn converted(self, wanted: Kind) -> Self {
        match (wanted, &self) {
            (Kind::Real, &Self::Integer(value)) => Self::Real(value as f64),
            (Kind::Word, Self::Procedure(procedure)) => Self::Word(procedure.name.clone()),
            _ => self,
        }
    }

    /// The value, if the object answers a request for `T`.
    pub fn get<T: Argument>(&self) -> Option<T::Held> {
        self.kind().serves_as(T::KIND).then(|| T::exactly(self.clone().converted(T::KIND)))?
    }

    /// How a message names the object: `the word UX`, `a MAILLAGE`.
    pub fn describe(&self) -> String {
        match self {
            Self::Cancelled => "a name without a value (ANNULE)".into(),
            Self::Integer(value) => format!("the ENTIER {value}"),
            Self::Real(value) => format!("the FLOTTANT {value:?}"),
            Self::Word(word) => format!("the word {word}"),
            Self::Procedure(procedure) => format!("the procedure {}", procedure.name),
            other => other.kind().with_article(),
        }
    }
}

impl From<&str> for Object {
    fn from(text: &str) -> Self {
        Self::Word(Word::new(text))
    }
}

impl From<String> for Object {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl From<Name> for Object {
    fn from(name: Name) -> Self {
        name.as_str().into()
    }
}

impl From<usize> for Object {
    fn from(count: usize) -> Self {
        Self::Integer(count as i64)
    }
}
