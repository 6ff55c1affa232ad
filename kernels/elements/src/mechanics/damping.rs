//! Damping matrices: of a viscous material, of an absorbing boundary, and of modes.

use std::f64::consts::TAU;

use gibi_laws::{Elasticity, Isotropic};
use gibi_mesh::{Data, Mode, NodeId, NodeSet, Support};
use gibi_solver::{Matrix, Unknown};

use super::elasticity::hooke;
use super::matrices::assemble;
use super::pressure::{LoadedSkin, trace};
use crate::error::invalid;
use crate::formulations::THICKNESS;
use crate::model::{DENSITY, VISCOSITY};
use crate::operations::Integrator;
use crate::tabulate::pointwise;
use crate::{Inputs, Model, ModelZone, Moduli, Quantity, Result};

const SUBTYPE: &str = "AMORTISSEMENT";

/// Young's modulus and Poisson's ratio.
fn isotropic_constants(zone: &ModelZone, inputs: Inputs) -> Result<Vec<Data>> {
    if zone.continuum()?.0 != Elasticity::Isotropic {
        return invalid(format!("damping needs an isotropic material, unlike that of {}", zone.describe()));
    }
    inputs.parameters(zone, Support::Stresses, &Isotropic::PARAMETERS)
}

/// Kelvin-Voigt damping: the stiffness, with the viscosity in place of Young's modulus.
pub fn viscous(model: &Model, inputs: Inputs) -> Result<Matrix> {
    assemble(model, inputs, (Quantity::Strain, Support::Stiffness, SUBTYPE), |zone| {
        let young = isotropic_constants(zone, inputs)?.remove(0);
        let (viscosity, moduli) = (inputs.parameters(zone, Support::Stresses, &[VISCOSITY])?, hooke(zone, inputs)?);
        let data = [&[young], &viscosity[..], &moduli.entries].concat();
        let entries = pointwise(&zone.zone(Support::Stresses), &data, moduli.entries.len(), |values, entries| {
            entries.iter_mut().zip(&values[2..]).for_each(|(entry, modulus)| *entry = modulus * values[1] / values[0]);
            Ok(())
        })?;
        Ok(Moduli { entries, ..moduli })
    })
}

/// Lysmer and Kuhlemeyer's boundary (1969): dashpots of the impedance of P waves across it, and of S waves along it.
pub fn absorbing(model: &Model, skin: &LoadedSkin, inputs: Inputs) -> Result<Matrix> {
    let mut sum = Matrix::default();
    for solid in model.mechanical_zones()? {
        let touches = |faces: &ModelZone| {
            faces.cells().node_set().ids().iter().any(|&node| solid.cells().node_set().contains(node))
        };
        for (faces, _) in skin.parts.iter().filter(|part| touches(&part.0)) {
            let integrator = Integrator::new(faces, Support::Mass, inputs)?;
            // The impedance of shear acts in every direction, and the normal gets the rest.
            for (quantity, impedance) in [Quantity::Value, Quantity::Strain].into_iter().zip(impedances(solid, inputs)?)
            {
                let impedance = trace(solid, impedance, faces, inputs.nodes)?;
                let moduli = Moduli::diagonal(faces.components().count(quantity), &impedance);
                sum = sum.joined(&integrator.matrix(quantity, &moduli, SUBTYPE)?);
            }
        }
    }
    Ok(sum)
}

/// That of S waves, and the excess of that of P waves over it.
fn impedances(zone: &ModelZone, inputs: Inputs) -> Result<Vec<Data>> {
    let mut data = isotropic_constants(zone, inputs)?;
    data.extend(inputs.parameters(zone, Support::Stresses, &[DENSITY, THICKNESS])?);
    data.push(hooke(zone, inputs)?.entries.remove(0));
    pointwise(&zone.zone(Support::Stresses), &data, 2, |values, impedances| {
        let (shear, density) = (Isotropic { young: values[0], poisson: values[1] }.shear(), values[2]);
        let thickness = if zone.mode == Mode::PlaneStress { values[3] } else { 1.0 };
        impedances[0] = thickness * (density * shear).sqrt();
        impedances[1] = thickness * (density * values[4]).sqrt() - impedances[0];
        Ok(())
    })
}

pub struct DampedMode {
    /// The node that carries the amplitude of the mode.
    pub node: NodeId,
    pub frequency: f64,
    pub mass: f64,
    /// The share of the critical damping.
    pub ratio: f64,
}

pub fn modal(modes: &[DampedMode]) -> Result<Matrix> {
    let nodes = NodeSet::new(modes.iter().map(|mode| mode.node));
    if nodes.len() != modes.len() {
        return invalid("two modes have the same POINT_REPERE");
    }
    let entry = |rank: usize, _, _| 2.0 * modes[rank].ratio * TAU * modes[rank].frequency * modes[rank].mass;
    Ok(Matrix::on_nodes(&nodes, &[Unknown::new("ALFA", "FALF")], SUBTYPE, entry))
}
