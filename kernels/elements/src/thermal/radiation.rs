//! What a radiating surface is, and the exchange across the gap of a link.

use gibi_laws::{Parameter, Range};
use gibi_mesh::{CellKind, FollowsMerge, NodeColumn, NodeField, NodeId, NodeMerge, NodeSet, Support};
use gibi_solver::Matrix;
use rustc_hash::FxHashMap;
use std::ops::Bound::{Included, Unbounded};

use super::{EXCHANGE, Skin, Thermal};
use crate::operations::Integrator;
use crate::tabulate::views;
use crate::{Inputs, Model, ModelZone, Quantity, Result};

const FRACTION: Range = Range(Included(0.0), Included(1.0));
pub const ABSORPTION: Parameter =
    Parameter::optional("CABS", Range(Unbounded, Included(0.0)), "minus the coefficient of absorption of the medium");
pub const MEDIUM: Parameter = Parameter::optional("TABS", Range::ANY, "the temperature of the medium");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Radiation {
    /// A model of 2011 has none, and leaves it to the table of PASAPAS.
    pub towards: Option<Towards>,
    pub skin: Skin,
    pub is_closed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Towards {
    Infinity,
    Face,
    Cavity,
}

/// What a radiating zone sees that is not in its cells.
#[derive(Clone, Debug, Default)]
pub struct Outlook {
    /// The points of each line or plane of symmetry.
    pub mirrors: Vec<Vec<NodeId>>,
    /// The links to the opposite face.
    pub links: Model,
}

impl Towards {
    pub const ALL: [Self; 3] = [Self::Infinity, Self::Face, Self::Cavity];

    pub fn keyword(self) -> &'static str {
        ["INFINI", "FAC_A_FAC", "CAVITE"][self as usize]
    }
}

impl Skin {
    pub fn emissivity(self) -> Parameter {
        Parameter::required(["EMIS", "EINF", "ESUP"][self as usize], FRACTION, "the emissivity")
    }
}

impl Radiation {
    pub(super) fn keywords(self) -> Vec<&'static str> {
        let words = [self.towards.map(Towards::keyword), self.is_closed.then_some("FERME"), self.skin.keyword()];
        ["THERMIQUE", "RAYONNEMENT"].into_iter().chain(words.into_iter().flatten()).collect()
    }

    pub(super) fn parameters(self) -> Vec<Parameter> {
        let mut parameters = vec![
            Skin::Solid.emissivity(),
            Parameter::optional("E_IN", FRACTION, "the emissivity of the surroundings"),
            Parameter::optional("T_IN", Range::ANY, "the temperature of the surroundings"),
            ABSORPTION,
            MEDIUM,
            EXCHANGE,
        ];
        if self.skin != Skin::Solid {
            parameters.extend([Skin::Lower.emissivity(), Skin::Upper.emissivity()]);
            parameters.push(Parameter::optional("EPAI", Range::POSITIVE, "the thickness, which plays no part"));
        }
        parameters
    }
}

impl ModelZone {
    pub fn radiation(&self) -> Option<Radiation> {
        if let Some(Thermal::Radiation(radiation)) = self.thermal() { Some(radiation) } else { None }
    }

    /// Whether its cells join two faces. In one dimension a segment does.
    pub fn spans_a_gap(&self) -> bool {
        let kind = self.cells().kind();
        self.exchanges_heat() && (kind.is_link() || kind.dimension() == self.mode.dimension())
    }

    /// H; or HINF or HSUP, which tell apart the two skins of a radiating shell, if the inputs have it.
    pub(super) fn exchange_coefficient(&self, inputs: Inputs) -> Parameter {
        let name = self.radiation().map_or("H", |radiation| ["H", "HINF", "HSUP"][radiation.skin as usize]);
        if name != "H" && inputs.has_any(self, &[gibi_mesh::Name::new(name)]) {
            Parameter { name, ..EXCHANGE }
        } else {
            EXCHANGE
        }
    }
}

impl Outlook {
    pub(crate) fn merged(&self, merge: &mut NodeMerge) -> Self {
        let mirrors = self.mirrors.iter().map(|points| points.iter().map(|&node| merge.node(node)).collect()).collect();
        Self { mirrors, links: self.links.after(merge).unwrap_or_else(|| self.links.clone()) }
    }
}

/// The ranks of the nodes of a link that face each other.
fn facing_ranks(kind: CellKind) -> Vec<(usize, usize)> {
    let (places, half) = (kind.coordinates(), kind.node_count() / 2);
    let partner = |rank: usize| (half..2 * half).find(|&other| places[other] == places[rank]).unwrap_or(half);
    (0..half).map(|rank| (rank, partner(rank))).collect()
}

/// Gives each node of some links the values of the node that faces it.
pub fn across(links: &Model, field: &NodeField) -> NodeField {
    let mut partners = FxHashMap::default();
    for cells in links.zones.iter().map(|zone| zone.cells()) {
        let ranks = facing_ranks(cells.kind());
        for cell in cells.iter() {
            partners.extend(ranks.iter().flat_map(|&(a, b)| [(cell[a], cell[b]), (cell[b], cell[a])]));
        }
    }
    let nodes = NodeSet::union_of(links.zones.iter().map(|zone| zone.cells().node_set()));
    field.with_columns(field.columns.iter().map(|column| {
        let values: Vec<_> = nodes.ids().iter().map(|node| column.at(partners[node]).unwrap_or(0.0)).collect();
        NodeColumn { name: column.name, nodes: nodes.clone(), values: values.into() }
    }))
}

/// The matrix whose product with the temperatures is the heat of `H (Ta⁴ - Tb⁴)`, the powers being interpolated.
pub fn across_matrix(links: &Model, temperatures: &NodeField, inputs: Inputs) -> Result<Matrix> {
    links.zones.iter().try_fold(Matrix::default(), |sum, zone| {
        let integrator = Integrator::new(zone, Support::Stiffness, inputs)?;
        let (columns, size) = (integrator.columns(temperatures)?, zone.layout.dofs().len());
        let exchange = inputs.parameters(zone, Support::Stiffness, &[EXCHANGE])?;
        let exchange = views(&exchange, integrator.zone.points.count())[0];
        let matrix = Matrix::assemble(
            &zone.layout,
            false,
            "RAYONNEMENT",
            || integrator.workspace(),
            |workspace, cell, out| {
                workspace.gather(cell, &columns);
                workspace.load(Quantity::Value, cell)?;
                for (point, shapes) in workspace.operator.rows.chunks_exact(size).enumerate() {
                    let weight = workspace.operator.weights[point] * exchange.at(cell, point);
                    for (rank, entry) in out.iter_mut().enumerate() {
                        *entry +=
                            weight * shapes[rank / size] * shapes[rank % size] * workspace.values[rank % size].powi(3);
                    }
                }
                Result::Ok(())
            },
        );
        Ok(sum.joined(&matrix?))
    })
}
