//! The elements. A new one implements [`Formulation`] and has a line in the table of its physics.

pub(crate) mod carrier;
pub(crate) mod conductor;
mod exchange;
mod incompressible;
mod kinematics;
mod pressure;
mod solid;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use gibi_mesh::{CellKind, Mode};

use crate::error::invalid;
use crate::thermal::Thermal;
use crate::{Formulation, Physics, Result};

pub use kinematics::axis_names;
pub(crate) use solid::STRAIN_OF;
pub use solid::{EFFICIENCY, THICKNESS};

#[derive(Debug)]
pub struct Element {
    pub name: &'static str,
    pub cell: CellKind,
    /// The formulation in a mode, if the element has one there.
    pub build: fn(CellKind, Mode) -> Option<Arc<dyn Formulation>>,
}

/// Elements of Cast3M that gibi does not have yet.
#[rustfmt::skip]
const NOT_BUILT: &[&str] = &[
    "BARR", "BAR3", "CERC", "POUT", "TIMO", "TUYA", "TUFI", "COQ2", "COQ3", "COQ4", "COQ6", "COQ8", "DKT", "DST", "JOI1",
    "JOI2", "JOI3", "JOI4", "JOI6", "JOI8", "JOT3", "JCT3", "JCI4", "LISP", "LISM", "SHB8", "QUAS", "TRIS", "POJS",
    "SEGS", "TRIP", "QUAP", "CUBP", "TETP", "PRIP", "BAEX", "LIA2", "CIFL", "COS2", "COA2",
];

impl Element {
    /// On each kind of cell, the first element that exists in the mode is the default.
    pub fn all(physics: Physics) -> &'static [Element] {
        match physics {
            Physics::Mechanics { .. } => solid::ELEMENTS,
            Physics::Pressure => pressure::ELEMENTS,
            Physics::Thermal(Thermal::Convection(skin)) => exchange::elements::<false>(skin),
            Physics::Thermal(Thermal::Radiation(radiation)) => exchange::elements::<true>(radiation.skin),
            Physics::Thermal(_) => conductor::ELEMENTS,
        }
    }

    /// Every word that MODE takes for the name of an element.
    pub fn names(physics: Physics) -> impl Iterator<Item = &'static str> {
        let own = Self::all(physics).iter().map(|element| element.name);
        own.chain(["BBAR"]).chain(CellKind::NAMES.iter().copied()).chain(NOT_BUILT.iter().copied())
    }

    pub(crate) fn choose(
        physics: Physics,
        cell: CellKind,
        mode: Mode,
        wanted: &[&str],
    ) -> Result<(&'static Element, Arc<dyn Formulation>)> {
        let elements = Self::all(physics);
        let is_built = |name: &str| elements.iter().any(|element| element.name == name);
        if let Some(name) = wanted.iter().find(|name| NOT_BUILT.contains(name) && !is_built(name)) {
            return invalid(format!("the element {name} is not built in gibi yet"));
        }
        if matches!(mode, Mode::Fourier(_)) {
            return invalid("Fourier analysis is not built in gibi yet");
        }
        let mut fitting = elements.iter().filter(|element| element.cell == cell);
        let is_wanted = |name: &str| wanted.contains(&name) || (wanted.contains(&"BBAR") && name.starts_with("IC"));
        let built = |element: &'static Element| Some((element, (element.build)(cell, mode)?));
        let chosen = match fitting.clone().find(|element| is_wanted(element.name)) {
            Some(element) => built(element),
            None if wanted.contains(&"BBAR") => None,
            None => fitting.find_map(built),
        };
        let carries = matches!(physics, Physics::Mechanics { .. }) && !wanted.contains(&"BBAR");
        let carrier = || carrier::ELEMENTS.iter().filter(|element| carries && element.cell == cell).find_map(built);
        let Some(chosen) = chosen.or_else(carrier) else {
            let (named, formulation) =
                (wanted.iter().map(|name| format!(" {name}")).collect::<String>(), physics.keywords()[0]);
            return invalid(format!("{formulation} has no element{named} on {cell} cells in the mode {}", mode.name()));
        };
        Ok(chosen)
    }
}
