use gibi_mesh::{CellKind, Colour, NodeId, Nodes, Shape};

use crate::error::{MesherError, Result};

/// The nodes that the generators add to, and the defaults that they follow.
pub struct Mesher<'a> {
    pub nodes: &'a mut Nodes,
    /// Gives the degree of new cells, and chooses between triangles and quadrangles.
    pub element: Option<CellKind>,
    pub colour: Colour,
    /// The density of new nodes that have no better one.
    pub density: f64,
}

impl Mesher<'_> {
    pub(crate) fn line_degree(&self) -> Result<usize> {
        self.element.filter(|kind| kind.dimension() > 0).map(CellKind::degree).ok_or(MesherError::NoElement("line"))
    }

    /// The kind of the surface cells to build on lines of this degree.
    pub(crate) fn surface_kind(&self, degree: usize) -> Result<CellKind> {
        let element = self.element.filter(|kind| kind.dimension() > 1).ok_or(MesherError::NoElement("surface"))?;
        let shape = match element.shape() {
            Shape::Triangle | Shape::Tetrahedron | Shape::Prism => Shape::Triangle,
            _ => Shape::Quadrangle,
        };
        let wanted = CellKind::of(shape, element.degree());
        if degree != element.degree() {
            return Err(MesherError::WrongDegree { found: CellKind::of(Shape::Segment, degree), wanted });
        }
        Ok(wanted)
    }

    /// A swept cell keeps the colour of the cell that it comes from, if that has one.
    pub(crate) fn colour_from(&self, source: Colour) -> Colour {
        if source == Colour::default() { self.colour } else { source }
    }

    pub(crate) fn mean_density(&self, nodes: impl IntoIterator<Item = NodeId>) -> f64 {
        average(nodes.into_iter().map(|node| self.nodes.density(node)))
    }
}

pub(crate) fn average(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / f64::max(count, 1.0)
}
