//! Values to draw, on nodes or on cells.

use std::sync::Arc;

use gibi_mesh::{ElementField, Mode, Name, NodeColumn, NodeField, NodeId, NodeMerge, Vec3};

/// The components of a field of vectors. One that is absent is zero.
pub const AXES: [Name; 3] = Name::all(["X", "Y", "Z"]);

#[derive(Clone, Debug)]
pub enum Field {
    Nodes(Arc<NodeField>),
    Cells(Arc<ElementField>),
}

impl Field {
    pub(crate) fn after(&self, merge: &mut NodeMerge) -> Self {
        match self {
            Self::Nodes(field) => Self::Nodes(merge.shared(field)),
            Self::Cells(field) => Self::Cells(merge.shared(field)),
        }
    }
}

fn names_along_axes(letter: char, mode: Mode) -> Vec<Name> {
    let axes = if mode.is_radial() { "RZ" } else { "XYZ" };
    axes.chars().take(mode.dimension()).map(|axis| Name::new(&format!("{letter}{axis}"))).collect()
}

/// The displacements along the axes of the picture.
pub fn displacement_names(mode: Mode) -> Vec<Name> {
    names_along_axes('U', mode)
}

pub fn force_names(mode: Mode) -> Vec<Name> {
    names_along_axes('F', mode)
}

/// The named components, as those of a field of vectors.
pub fn node_vectors(field: &NodeField, names: &[Name]) -> Arc<NodeField> {
    let along = |(&name, axis)| Some(NodeColumn { name: axis, ..field.column(name)?.clone() });
    Arc::new(field.with_columns(names.iter().zip(AXES).filter_map(along)))
}

/// Reads a field of vectors node by node.
pub(crate) fn vector_reader(vectors: &NodeField) -> impl Fn(NodeId) -> Vec3 {
    let columns = AXES.map(|axis| vectors.column(axis));
    move |node| columns.map(|column| column.and_then(|column| column.at(node)).unwrap_or(0.0))
}
