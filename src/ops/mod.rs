//! The operators, by family. Each reads its arguments, calls a kernel and returns objects.

mod args;
pub mod curves;
pub mod fields;
pub mod files;
pub mod generic;
pub mod heat;
pub mod language;
pub mod lists;
pub mod matrices;
#[macro_use]
pub mod mechanics;
pub mod mesh;
pub mod meshers;
pub mod models;
mod operator;
pub mod pictures;
pub mod radiation;
pub mod results;
mod scope;

pub use args::{Args, Pending};
pub use operator::{Help, Operator, Values};
pub use scope::unavailable;

/// What the file of an operator needs.
pub mod prelude {
    pub use std::sync::Arc;

    pub use gibi_mesh::{ElementField, Mesh, Name, NodeField, NodeId};

    pub use super::{Args, Operator, Values};
    pub use crate::bail;
    pub use crate::error::{Error, Result};
    pub use crate::objects::{Kind, List, Object, Table, Word};
    pub use crate::world::World;
}

#[rustfmt::skip]
pub const FAMILIES: &[(&str, &[Operator])] = &[
    ("Language", language::OPERATORS),
    ("Pictures", pictures::OPERATORS),
    ("Files", files::OPERATORS),
    ("Any type", generic::OPERATORS),
    ("Editing and querying meshes", mesh::OPERATORS),
    ("Models", models::OPERATORS),
    ("Mechanics", mechanics::OPERATORS),
    ("Heat", heat::OPERATORS),
    ("Results", results::OPERATORS),
    ("Radiation", radiation::OPERATORS),
    ("Matrices", matrices::OPERATORS),
    ("Lists", lists::OPERATORS),
    ("Curves and loads", curves::OPERATORS),
    ("Fields", fields::OPERATORS),
    ("Mesh generation", meshers::OPERATORS),
];
