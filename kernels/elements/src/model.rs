//! MMODEL: zones of cells, each with an element and a material behaviour.

use std::sync::Arc;

use gibi_laws::{Elasticity, Hypothesis, Law, Parameter, Range, Variable};
use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::vector::mean;
use gibi_mesh::{Cells, FollowsMerge, Mesh, Mode, Name, NodeId, NodeMerge, Nodes, Support, Zone};
use gibi_solver::Layout;

use crate::error::invalid;
use crate::formulations::Element;
use crate::formulations::carrier::NO_STIFFNESS;
use crate::mechanics::{axes, expansion};
use crate::thermal::Thermal;
use crate::thermal::radiation::Outlook;
use crate::{Components, ElementError, Formulation, Result};

#[derive(Clone, Debug, Default)]
pub struct Model {
    pub zones: Vec<Arc<ModelZone>>,
}

#[derive(Clone, Debug)]
pub struct ModelZone {
    /// Tells apart models that lie on the same cells.
    pub constituent: Arc<str>,
    pub mode: Mode,
    pub element: &'static Element,
    pub physics: Physics,
    pub strains: StrainMeasure,
    pub formulation: Arc<dyn Formulation>,
    /// The cells and their unknowns. It keeps the sparsity pattern from one matrix to the next.
    pub layout: Arc<Layout>,
    pub outlook: Outlook,
}

#[derive(Clone, Copy, Debug)]
pub enum Physics {
    Mechanics {
        elasticity: Elasticity,
        law: Option<&'static Law>,
    },
    /// A surface that carries a pressure.
    Pressure,
    Thermal(Thermal),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StrainMeasure {
    Linear,
    Quadratic,
    Truesdell,
    Jaumann,
    /// The law works on Cauchy stresses by itself.
    User,
}

pub const DENSITY: Parameter = Parameter::required("RHO", Range::NON_NEGATIVE, "the density");
pub const VISCOSITY: Parameter = Parameter::optional("VISQ", Range::NON_NEGATIVE, "the viscosity, for AMOR");

impl StrainMeasure {
    pub const ALL: [Self; 5] = [Self::Linear, Self::Quadratic, Self::Truesdell, Self::Jaumann, Self::User];
    pub const KEYWORDS: [&str; 5] = ["LINEAIRE", "QUADRATIQUE", "TRUESDELL", "JAUMANN", "UTILISATEUR"];
}

impl Physics {
    /// The words of MODE: the formulation, then the behaviour.
    pub fn keywords(self) -> Vec<&'static str> {
        match self {
            Self::Mechanics { elasticity, law } => ["MECANIQUE", "ELASTIQUE", elasticity.keyword()]
                .into_iter()
                .chain(law.into_iter().flat_map(|law| law.keywords))
                .collect(),
            Self::Pressure => vec!["CHARGEMENT", "PRESSION"],
            Self::Thermal(thermal) => thermal.keywords(),
        }
    }
}

impl ModelZone {
    pub fn cells(&self) -> &Arc<Cells> {
        self.layout.cells()
    }

    pub fn components(&self) -> &Components {
        self.formulation.components()
    }

    /// Where the values of a field lie on one of the supports.
    pub fn zone(&self, support: Support) -> Zone {
        let (cells, constituent) = (self.cells().clone(), Some(self.constituent.clone()));
        Zone { cells, constituent, support, points: self.formulation.points(support) }
    }

    pub fn on_cells(&self, cells: Arc<Cells>) -> Self {
        Self { layout: Layout::new(cells, self.layout.shared_node(), self.formulation.dofs()), ..self.clone() }
    }

    pub fn is_mechanical(&self) -> bool {
        matches!(self.physics, Physics::Mechanics { .. })
    }

    pub fn law(&self) -> Option<&'static Law> {
        if let Physics::Mechanics { law, .. } = self.physics { law } else { None }
    }

    pub fn check_stiffness(&self) -> Result<()> {
        if self.formulation.has_stiffness() {
            Ok(())
        } else {
            invalid(format!("{} have no stiffness; {NO_STIFFNESS}", self.describe()))
        }
    }

    /// The elasticity of a continuum, and how it applies.
    pub fn continuum(&self) -> Result<(Elasticity, Hypothesis)> {
        match (self.physics, self.formulation.hypothesis()) {
            (Physics::Mechanics { elasticity, .. }, Some(hypothesis)) => Ok((elasticity, hypothesis)),
            _ => invalid(format!("{} is no elastic continuum", self.describe())),
        }
    }

    /// Every parameter of the material that MATE accepts.
    pub fn material_parameters(&self) -> Vec<Parameter> {
        if let Physics::Thermal(thermal) = self.physics {
            return thermal.parameters(self);
        }
        let Ok((elasticity, hypothesis)) = self.continuum() else { return Vec::new() };
        let mut parameters = elasticity.constants(hypothesis);
        parameters.extend(axes::parameters(elasticity, self.mode));
        parameters.extend(self.law().into_iter().flat_map(|law| law.parameters));
        parameters.push(DENSITY);
        parameters.extend(elasticity.expansion_coefficients(hypothesis));
        parameters.extend([expansion::SECANT_ORIGIN, expansion::REFERENCE, VISCOSITY]);
        parameters
    }

    /// The names of the internal variables. A zone without a law has EPSE, which stays zero.
    pub fn variables(&self) -> Vec<Name> {
        let (axes, count) = (self.components().axes.unwrap_or(['X', 'Y', 'Z']), self.components().stresses.len());
        let names_of = |variable: &Variable| match *variable {
            Variable::Scalar(name) => vec![Name::new(name)],
            Variable::ShiftedTensor(prefix) if count == 6 => {
                let shifted = ["YZ", "ZX"].map(|axes| Name::new(&format!("{prefix}{axes}")));
                [&Components::tensor([prefix; 2], axes, 4), &shifted[..]].concat()
            }
            Variable::Tensor(prefix) | Variable::ShiftedTensor(prefix) => Components::tensor([prefix; 2], axes, count),
        };
        self.law().map_or(&[Variable::Scalar("EPSE")][..], |law| law.variables).iter().flat_map(names_of).collect()
    }

    /// Such as `the 12 QUA8 cells of MECANIQUE ELASTIQUE ISOTROPE`.
    pub fn describe(&self) -> String {
        format!("the {} {} cells of {}", self.cells().len(), self.element.name, self.physics.keywords().join(" "))
    }

    /// Names the cell that an error comes from.
    pub fn in_cell(&self, rank: usize, nodes: &Nodes, cause: ElementError) -> ElementError {
        let centre = mean(CellGeometry::new(self.cells().cell(rank), nodes).positions().iter().copied());
        let cell = format!("the {} cell {} at {}", self.element.name, rank + 1, nodes.describe_position(centre));
        ElementError::InCell { cell, cause: Box::new(cause) }
    }
}

impl Model {
    /// One zone for each kind of cell. `elements` are preferred to the default ones, on the cells that they fit.
    pub fn new(mesh: &Mesh, recipe: &Recipe, elements: &[&str]) -> Result<Self> {
        if let Physics::Mechanics { elasticity, law: Some(law) } = recipe.physics
            && elasticity != Elasticity::Isotropic
        {
            return invalid(format!("the law {} needs ELASTIQUE ISOTROPE", law.keywords.join(" ")));
        }
        let zone = |cells: &Arc<Cells>| {
            let (element, formulation) = Element::choose(recipe.physics, cells.kind(), recipe.mode, elements)?;
            let dofs = formulation.dofs();
            let is_generalised = dofs.iter().any(|dof| dof.0 == cells.kind().node_count());
            if is_generalised && recipe.shared_node.is_none() {
                return invalid(format!(
                    "the mode {} needs the point that carries its extra unknowns: add 'DPGE' POINT",
                    recipe.mode.name()
                ));
            }
            let layout = Layout::new(cells.clone(), recipe.shared_node.filter(|_| is_generalised), dofs);
            let Recipe { mode, physics, strains, .. } = *recipe;
            Ok(Arc::new(ModelZone {
                constituent: recipe.constituent.clone(),
                mode,
                element,
                physics,
                strains,
                formulation,
                layout,
                outlook: Outlook::default(),
            }))
        };
        Ok(Self { zones: mesh.zones().iter().filter(|cells| !cells.is_empty()).map(zone).collect::<Result<_>>()? })
    }

    pub fn keeping(&self, keeps: impl Fn(&ModelZone) -> bool) -> Self {
        Self { zones: self.zones.iter().filter(|zone| keeps(zone)).cloned().collect() }
    }

    /// The zones that have a stiffness. There must be one, unless the model is empty.
    pub fn mechanical_zones(&self) -> Result<impl Iterator<Item = &ModelZone>> {
        if !self.zones.is_empty() && !self.zones.iter().any(|zone| zone.is_mechanical()) {
            return invalid("the model has no MECANIQUE part");
        }
        self.zones.iter().try_for_each(|zone| zone.check_stiffness())?;
        Ok(self.zones.iter().map(|zone| &**zone).filter(|zone| zone.is_mechanical()))
    }

    /// The cells, each zone counted once however many models lie on it.
    pub fn mesh(&self) -> Mesh {
        let is_first = |&(rank, zone): &(usize, &Arc<ModelZone>)| {
            !self.zones[..rank].iter().any(|known| known.cells().same_as(zone.cells()))
        };
        Mesh::new(self.zones.iter().enumerate().filter(is_first).map(|(_, zone)| zone.cells().clone()))
    }

    /// ET. A zone that is in both counts once, so that no stiffness is doubled.
    pub fn joined(&self, other: &Model) -> Result<Self> {
        let mut zones = self.zones.clone();
        for added in &other.zones {
            let is_twin = |zone: &&Arc<ModelZone>| {
                zone.constituent == added.constituent
                    && zone.cells().same_as(added.cells())
                    && zone.physics.keywords()[0] == added.physics.keywords()[0]
                    && zone.physics.keywords().get(1) == added.physics.keywords().get(1)
                    && zone.radiation().map(|own| own.skin) == added.radiation().map(|other| other.skin)
            };
            match self.zones.iter().find(is_twin) {
                None => zones.push(added.clone()),
                Some(twin)
                    if twin.physics.keywords() == added.physics.keywords()
                        && twin.element.name == added.element.name => {}
                Some(_) => {
                    return invalid(format!(
                        "two different models lie on the same cells with the constituent {}",
                        added.constituent
                    ));
                }
            }
        }
        Ok(Self { zones })
    }

    /// The part of the model on the cells of a mesh, in the order of the mesh.
    pub fn restricted(&self, mesh: &Mesh) -> Self {
        let part = |zone: &Arc<ModelZone>| {
            let cells = mesh.zones().iter().find(|cells| cells.kind() == zone.cells().kind())?;
            let mut seen = vec![false; zone.cells().len()];
            let shared = cells
                .shared_with(zone.cells())
                .into_iter()
                .filter(|&(_, own)| !std::mem::replace(&mut seen[own], true));
            let ranks: Vec<_> = shared.map(|(rank, _)| rank).collect();
            let kept = if ranks.len() == cells.len() { cells.clone() } else { cells.selection(ranks) };
            (!kept.is_empty())
                .then(|| if kept.same_as(zone.cells()) { zone.clone() } else { Arc::new(zone.on_cells(kept)) })
        };
        Self { zones: self.zones.iter().filter_map(part).collect() }
    }
}

/// What MODE says of all the zones of a new model.
#[derive(Clone, Debug)]
pub struct Recipe {
    pub constituent: Arc<str>,
    pub mode: Mode,
    pub physics: Physics,
    pub strains: StrainMeasure,
    pub shared_node: Option<NodeId>,
}

impl FollowsMerge for ModelZone {
    fn after(&self, merge: &mut NodeMerge) -> Option<Self> {
        merge.if_changed(|merge| Self {
            layout: merge.shared(&self.layout),
            outlook: self.outlook.merged(merge),
            ..self.clone()
        })
    }
}

impl FollowsMerge for Model {
    fn after(&self, merge: &mut NodeMerge) -> Option<Self> {
        merge.if_changed(|merge| Self { zones: self.zones.iter().map(|zone| merge.shared(zone)).collect() })
    }
}
