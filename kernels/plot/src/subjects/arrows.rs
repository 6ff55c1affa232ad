use std::sync::Arc;

use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::vector::norm;
use gibi_mesh::{Colour, Data, ElementField, FieldZone, FollowsMerge, Name, NodeField, NodeMerge, Nodes};

use super::field::node_vectors;
use super::{AXES, Field};
use crate::bounds::Bounds;

/// Sets of arrows to draw together.
#[derive(Clone, Debug, Default)]
pub struct Arrows(pub Vec<ArrowSet>);

#[derive(Clone, Debug)]
pub struct ArrowSet {
    /// What the legend calls it.
    pub label: String,
    /// A field of vectors.
    pub vectors: Field,
    /// Without one, the set is fitted to the picture, together with the others of its label.
    pub amplification: Option<f64>,
    pub colour: Colour,
    pub style: ArrowStyle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArrowStyle {
    /// It starts at its point, or ends there if the amplification is negative.
    Arrow,
    /// A stroke centred on its point, for what has a direction but no sense.
    Stroke,
}

impl ArrowSet {
    fn new(label: String, vectors: Field, style: ArrowStyle) -> Self {
        Self { label, vectors, amplification: None, colour: Colour::default(), style }
    }

    pub fn on_nodes(field: &NodeField, names: &[Name]) -> Self {
        Self::new(Name::listed(names.iter().copied()), Field::Nodes(node_vectors(field, names)), ArrowStyle::Arrow)
    }

    pub fn on_cells(field: &ElementField, names: &[Name]) -> Self {
        let vectors = cell_vectors(field, |part, axis| numbers(part, *names.get(axis)?).cloned());
        Self::new(Name::listed(names.iter().copied()), vectors, ArrowStyle::Arrow)
    }

    /// Strokes along `direction`, as long as the component `value`.
    pub fn principal(field: &ElementField, value: Name, direction: &[Name]) -> Self {
        let along = |part: &FieldZone, axis: usize| {
            numbers(part, *direction.get(axis)?)?.zip(numbers(part, value)?, |cosine, value| cosine * value)
        };
        Self::new(value.to_string(), cell_vectors(field, along), ArrowStyle::Stroke)
    }

    /// A unit stroke wherever `opening` is not zero: the crack itself in a plane, and its normal in space.
    pub fn cracks(field: &ElementField, opening: Name, normal: &[Name]) -> Self {
        let along = |part: &FieldZone, axis: usize| {
            let (axis, sign) = match (normal.len(), axis) {
                (2, 0) => (1, -1.0),
                (2, 1) => (0, 1.0),
                _ => (axis, 1.0),
            };
            let shown = |cosine: f64, opening: f64| if opening == 0.0 { 0.0 } else { sign * cosine };
            numbers(part, *normal.get(axis)?)?.zip(numbers(part, opening)?, shown)
        };
        Self::new(opening.to_string(), cell_vectors(field, along), ArrowStyle::Stroke)
    }

    fn cell_zones(&self) -> &[FieldZone] {
        if let Field::Cells(field) = &self.vectors { &field.zones } else { &[] }
    }
}

impl Arrows {
    /// The amplification at which the longest of the arrows on cells is about as long as a cell.
    pub fn fitted_to_cells(&self, nodes: &Nodes) -> f64 {
        let (mut longest, mut total_size, mut count) = (0.0, 0.0, 0.0);
        for part in self.0.iter().flat_map(ArrowSet::cell_zones) {
            let vector = cell_vector_reader(part);
            for (rank, cell) in part.zone.cells.iter().enumerate() {
                longest = (0..part.zone.points.count()).map(|point| norm(vector(rank, point))).fold(longest, f64::max);
                total_size += Bounds::of(CellGeometry::new(cell, nodes).positions().iter().copied()).size();
                count += 1.0;
            }
        }
        Some(0.7 * total_size / count / longest).filter(|factor| factor.is_normal()).unwrap_or(1.0)
    }
}

fn numbers(part: &FieldZone, name: Name) -> Option<&Data> {
    part.column(name).map(|column| &column.data).filter(|data| data.numbers().is_some())
}

fn cell_vectors(field: &ElementField, along: impl Fn(&FieldZone, usize) -> Option<Data>) -> Field {
    let vectors =
        |part: &FieldZone| part.zone.clone().holding((0..3).filter_map(|axis| Some((AXES[axis], along(part, axis)?))));
    Field::Cells(Arc::new(field.with_zones(field.zones.iter().map(vectors).filter(|part| !part.columns.is_empty()))))
}

/// Reads a field of vectors by cell and point.
pub(crate) fn cell_vector_reader(part: &FieldZone) -> impl Fn(usize, usize) -> gibi_mesh::Vec3 {
    let views = AXES.map(|axis| part.column(axis)?.data.view(part.zone.points.count()));
    move |cell, point| views.map(|view| view.map_or(0.0, |view| view.at(cell, point)))
}

impl FollowsMerge for Arrows {
    fn after(&self, merge: &mut NodeMerge) -> Option<Self> {
        merge.if_changed(|merge| {
            Self(self.0.iter().map(|set| ArrowSet { vectors: set.vectors.after(merge), ..set.clone() }).collect())
        })
    }
}
