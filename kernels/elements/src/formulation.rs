//! What an element must say about itself.

use gibi_laws::{Hypothesis, Parameter};
use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::{CellKind, Name, Points, Support, Vec3, View};
use gibi_solver::Unknown;

use crate::Result;

/// Something that is linear in the nodal values of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// The interpolated unknowns: N.
    Value,
    /// What stresses work on: B.
    Strain,
    Gradient,
}

/// The names of an element's components, in order.
#[derive(Clone, Debug, Default)]
pub struct Components {
    pub values: Vec<Unknown>,
    pub strains: Vec<Name>,
    pub stresses: Vec<Name>,
    pub inelastic_strains: Vec<Name>,
    pub gradient: Vec<Name>,
    /// The names of the three axes, if the strains and stresses are tensors.
    pub axes: Option<[char; 3]>,
}

/// One cell, as a formulation sees it.
pub struct Cell<'a> {
    pub rank: usize,
    pub geometry: CellGeometry,
    /// Where the node that all cells share lies, if there is one.
    pub shared_position: Vec3,
    /// In the order of [`Formulation::characteristics`].
    pub characteristics: &'a [View<'a>],
}

/// A quantity at the points of one cell.
#[derive(Debug, Default)]
pub struct PointOperator {
    /// For each point, then each component: the factors of the unknowns of the cell.
    pub rows: Vec<f64>,
    /// The length, area or volume that each point stands for, over the whole body.
    pub weights: Vec<f64>,
}

pub trait Formulation: std::fmt::Debug + Send + Sync {
    fn components(&self) -> &Components;

    /// The unknowns of a cell, each with the rank of its node. The rank after the last node is the shared node.
    fn dofs(&self) -> Vec<(usize, Unknown)> {
        self.components().at_each_node(self.points(Support::Nodes).kind)
    }

    fn points(&self, support: Support) -> &'static Points;

    /// What the mesh does not tell of the geometry, such as a thickness.
    fn characteristics(&self) -> &'static [Parameter] {
        &[]
    }

    /// How a three-dimensional law applies, if one does.
    fn hypothesis(&self) -> Option<Hypothesis> {
        None
    }

    fn has_stiffness(&self) -> bool {
        true
    }

    /// Whether its strains are just the symmetric gradient of the displacements, and its characteristics all factors
    /// of the weights. Strains and forces are then computed without [`Formulation::operator`].
    fn is_plain_solid(&self) -> bool {
        false
    }

    /// Fills `out`, which has the right size and holds zeros.
    fn operator(&self, quantity: Quantity, points: &Points, cell: &Cell, out: &mut PointOperator) -> Result<()>;

    /// Adds the terms of second order to the strains of a cell, given its gradient and the weights of its points.
    fn add_second_order(&self, _points: &Points, _gradient: &[f64], _weights: &[f64], _strains: &mut [f64]) {}
}

impl Components {
    pub fn names(&self, quantity: Quantity) -> Vec<Name> {
        match quantity {
            Quantity::Value => self.values.iter().map(|unknown| unknown.primal).collect(),
            Quantity::Strain => self.strains.clone(),
            Quantity::Gradient => self.gradient.clone(),
        }
    }

    pub fn count(&self, quantity: Quantity) -> usize {
        match quantity {
            Quantity::Value => self.values.len(),
            Quantity::Strain => self.strains.len(),
            Quantity::Gradient => self.gradient.len(),
        }
    }

    /// The unknowns of a cell whose nodes each carry all the values.
    pub fn at_each_node(&self, kind: CellKind) -> Vec<(usize, Unknown)> {
        (0..kind.node_count()).flat_map(|node| self.values.iter().map(move |&unknown| (node, unknown))).collect()
    }

    /// The first `count` names of a tensor: the prefixes of its normal and shear components, then two axes.
    pub fn tensor(prefixes: [&str; 2], axes: [char; 3], count: usize) -> Vec<Name> {
        let pairs = [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)].into_iter().take(count);
        pairs.map(|(i, j)| Name::new(&format!("{}{}{}", prefixes[usize::from(i != j)], axes[i], axes[j]))).collect()
    }
}
