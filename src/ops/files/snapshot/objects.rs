//! Every type of object in a save. The match is exhaustive, so a new type does not compile until it is listed here.

use std::cell::OnceCell;

use gibi_plot::{Annotation, Annotations, ArrowSet, ArrowStyle, Arrows, Bearing, Deformed, DeformedShape, Field};

use super::stored::*;
use crate::library;
use crate::objects::{
    self, Axis, Block, Evolution, History, Instance, ListItem, Load, LoadPart, Motion, Procedure, ProcedureSource,
    Series, Structure, Text, TupleColumn, Tuples,
};
use crate::ops::prelude::*;

macro_rules! stored_objects {
    ($($variant:ident),* $(,)?) => {
        /// The name of the type, then the value.
        impl Stored for Object {
            fn store(&self, saver: &mut Saver) -> Encoded {
                let (kind, value) = match self {
                    // The label of a loop means nothing once the loop is left.
                    Self::Cancelled | Self::Block(Block(_)) => (Kind::Cancelled, Encoded::nothing()),
                    $(Self::$variant(value) => (self.kind(), value.store(saver)),)*
                };
                Encoded::list(vec![kind.store(saver), value])
            }

            fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
                let [kind, value] = value.list()? else { return Err(inconsistent("an object")) };
                Ok(match Kind::load(kind, loader)? {
                    Kind::Cancelled | Kind::Block => Self::Cancelled,
                    $(Kind::$variant => Self::$variant(Stored::load(value, loader)?),)*
                })
            }
        }
    };
}

stored_objects! {
    Integer, Real, Logical, Point, Word, Text, Table, Instance, Procedure, Integers, Reals, Words, NodeFields, Objects,
    Mesh, Configuration, NodeField, ElementField, Model, Matrix, Evolution, Load, Tuples, Deformed, Arrows, Annotations,
    Structure,
}

stored_by_name!(Kind, |kind: &Kind| kind.name(), Kind::named);
stored_by_name!(Word, Word::as_str, |text| Some(Word::new(text)));
stored_as_content!(Text, Instance, Deformed, Arrows, Annotations);

stored_record!(Evolution { title: "title", curves: "curves" });
stored_record!(Series { x: "x", y: "y", legend: "legend", colour: "colour", subtype: "subtype", style: "style" }
    if |curve: &Self| curve.x.count() == curve.y.count());
stored_record!(Axis { title: "title", values: "values" });

stored_record!(Tuples { columns: "components" }
    if |tuples: &Self| tuples.columns.windows(2).all(|pair| pair[0].items.len() == pair[1].items.len()));
stored_record!(TupleColumn { name: "name", kind: "type", items: "values" });

stored_record!(Structure { stiffness: "stiffness", mass: "mass", count: "count" });

stored_record!(Load { parts: "parts" });
stored_record!(LoadPart { name: "name", history: "history", free: "free", motion: "motion" });
stored_variants!(History {
    Constant "constant" { 0 value "value" },
    Scaled "scaled" { 0 value "value", 1 factor "factor" },
    Tables "tables" { 0 times "times", 1 values "values" },
    Lists "lists" { 0 times "times", 1 values "values" },
});
stored_variants!(Motion {
    Translation "TRAN" { direction vector "direction", speed curve "speed" },
    Rotation "ROTA" { centre node "centre", axis vector "axis", speed curve "speed" },
    Path "TRAJ" { 0 times "times" },
});

stored_record!(DeformedShape {
    mesh: "mesh",
    displacement: "displacement",
    amplification: "amplification",
    automatic: "automatic",
    colour: "colour",
    arrows: "arrows",
    isovalues: "isovalues",
});
stored_record!(ArrowSet {
    label: "label",
    vectors: "vectors",
    amplification: "amplification",
    colour: "colour",
    style: "style"
});
stored_words!(ArrowStyle { Arrow "arrow", Stroke "stroke" });
stored_variants!(Field { Nodes "CHPOINT" { 0 field "value" }, Cells "MCHAML" { 0 field "value" } });
stored_by_name!(Bearing, |bearing: &Bearing| bearing.name(), Bearing::named);
stored_variants!(Annotation {
    Category "CATE" { colour hue "colour", text words "text" },
    Label "ETIQ" { node point "point", colour hue "colour", bearing side "side", distance gap "distance", leader line "leader", text words "text" },
});

impl<T: Stored + ListItem + 'static> Stored for List<T> {
    fn store(&self, saver: &mut Saver) -> Encoded {
        saver.share(self, objects::Value::identity(self), |saver| self.to_vec().store(saver))
    }

    fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
        loader.share(value, |content, loader| T::load_all(content, loader).map(Self::new))
    }
}

impl Stored for Table {
    fn store(&self, saver: &mut Saver) -> Encoded {
        saver.table_rank(self, objects::Value::identity(self)).store(saver)
    }

    fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
        let rank = usize::load(value, loader)?;
        loader.tables.get(rank).cloned().ok_or_else(|| inconsistent("a table"))
    }
}

/// A procedure of the library is saved by its name, so that it is always that of the running release.
impl Stored for Procedure {
    fn store(&self, saver: &mut Saver) -> Encoded {
        let (library, text) = match &self.source {
            ProcedureSource::Library(file) => (Some(file.name.to_string()), None),
            ProcedureSource::Deck(text) => (None, Some(text.to_string())),
        };
        record!(saver; "name": self.name, "library": library, "text": text, "object": self.receiver)
    }

    fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
        let source = match loader.field::<Option<String>>(value, "library")? {
            Some(name) => ProcedureSource::Library(library::find(&name).ok_or_else(|| unknown(&name))?),
            None => ProcedureSource::Deck(value.field("text")?.text()?.into()),
        };
        let (name, receiver) = (loader.field(value, "name")?, loader.field(value, "object")?);
        Ok(Self { name, source, definition: OnceCell::new(), receiver })
    }
}
