//! Heat transfer: what a thermal model is, and the operations on it.

pub mod conductivity;
pub mod flux;
pub mod loads;
pub mod matrices;
pub mod phase;
pub mod radiation;

use gibi_laws::{Parameter, Range};
use gibi_mesh::{Name, Nature, NodeField};
use gibi_solver::Unknown;

use crate::error::invalid;
use crate::model::DENSITY;
use crate::{Model, ModelZone, Physics, Result};
pub use conductivity::Conductivity;

pub const SPECIFIC_HEAT: Parameter = Parameter::required("C", Range::NON_NEGATIVE, "the specific heat");
pub const EXCHANGE: Parameter = Parameter::required("H", Range::ANY, "the coefficient of exchange");
const INITIAL_TEMPERATURE: Parameter = Parameter::optional("TINI", Range::ANY, "the initial temperature");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Thermal {
    Conduction {
        conductivity: Conductivity,
        changes_phase: bool,
    },
    /// Exchange with the outside, or between the two sides of a link.
    Convection(Skin),
    Radiation(radiation::Radiation),
    Source(Source),
    /// Latent heat alone, on cells that another zone conducts through.
    PhaseChange,
}

/// Which temperature a surface exchanges with: that of a solid, or that of one face of a shell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Skin {
    Solid,
    Lower,
    Upper,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Given,
    Gaussian,
    /// A Gaussian with another radius along one axis.
    Elongated,
}

impl Skin {
    pub const fn unknown(self) -> Unknown {
        match self {
            Self::Solid => Unknown::new("T", "Q"),
            Self::Lower => Unknown::new("TINF", "QINF"),
            Self::Upper => Unknown::new("TSUP", "QSUP"),
        }
    }

    /// The word of MODE.
    pub fn keyword(self) -> Option<&'static str> {
        [None, Some("INFERIEURE"), Some("SUPERIEURE")][self as usize]
    }

    fn outside_temperature(self) -> Parameter {
        Parameter::optional(["TC", "TCIN", "TCSU"][self as usize], Range::ANY, "the temperature outside")
    }
}

impl Thermal {
    pub fn keywords(self) -> Vec<&'static str> {
        let words = match self {
            Self::Conduction { conductivity, changes_phase } => {
                [Some("CONDUCTION"), Some(conductivity.keyword()), changes_phase.then_some("PHASE")]
            }
            Self::Convection(skin) => [Some("CONVECTION"), skin.keyword(), None],
            Self::Source(Source::Given) => [Some("SOURCE"), None, None],
            Self::Source(Source::Gaussian) => [Some("SOURCE"), Some("GAUSSIENNE"), Some("ISOTROPE")],
            Self::Source(Source::Elongated) => [Some("SOURCE"), Some("GAUSSIENNE"), Some("ISOTROPE_TRANSVERSE")],
            Self::Radiation(radiation) => return radiation.keywords(),
            Self::PhaseChange => return vec!["CHANGEMENT_PHASE", "PARFAIT"],
        };
        ["THERMIQUE"].into_iter().chain(words.into_iter().flatten()).collect()
    }

    /// Every parameter of the material that MATE accepts.
    pub fn parameters(self, zone: &ModelZone) -> Vec<Parameter> {
        match self {
            Self::Conduction { conductivity, changes_phase } => {
                let mut parameters = conductivity.constants(zone);
                parameters.extend(conductivity.axes(zone));
                parameters.extend([DENSITY, SPECIFIC_HEAT, EXCHANGE, INITIAL_TEMPERATURE]);
                parameters.extend(phase::PER_MASS.iter().filter(|_| changes_phase));
                parameters
            }
            Self::Convection(Skin::Solid) => vec![EXCHANGE, Skin::Solid.outside_temperature()],
            Self::Convection(skin) => {
                let thickness = Parameter::optional("EPAI", Range::POSITIVE, "the thickness, which plays no part");
                vec![EXCHANGE, skin.outside_temperature(), Skin::Solid.outside_temperature(), thickness]
            }
            Self::Radiation(radiation) => radiation.parameters(),
            Self::Source(source) => source.parameters(zone),
            Self::PhaseChange => phase::PER_VOLUME.to_vec(),
        }
    }
}

impl ModelZone {
    pub fn thermal(&self) -> Option<Thermal> {
        if let Physics::Thermal(thermal) = self.physics { Some(thermal) } else { None }
    }

    pub fn conducts(&self) -> bool {
        matches!(self.thermal(), Some(Thermal::Conduction { .. }))
    }

    /// Whether it is a surface with a coefficient H.
    pub fn exchanges_heat(&self) -> bool {
        matches!(self.thermal(), Some(Thermal::Convection(_) | Thermal::Radiation(_)))
    }

    /// Whether it is a shell with a temperature on each face and one in the middle.
    pub fn has_three_temperatures(&self) -> bool {
        self.components().values.iter().map(|unknown| unknown.primal).eq(Name::all(["TINF", "T", "TSUP"]))
    }
}

/// The zones that pass a test. There must be one, unless the model is empty; `what` names them.
fn zones_that<'m>(model: &'m Model, passes: impl Fn(&ModelZone) -> bool, what: &str) -> Result<Vec<&'m ModelZone>> {
    let zones: Vec<_> = model.zones.iter().map(|zone| &**zone).filter(|zone| passes(zone)).collect();
    if zones.is_empty() && !model.zones.is_empty() {
        return invalid(format!("the model has no {what} part"));
    }
    Ok(zones)
}

/// The sum of the nodal heat of zones.
fn total(parts: impl IntoIterator<Item = Result<NodeField>>) -> Result<NodeField> {
    parts.into_iter().try_fold(NodeField::new(Nature::Discrete, Vec::new()), |sum, part| Ok(sum.plus(1.0, &part?)))
}
