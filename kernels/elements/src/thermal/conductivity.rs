//! The tensor of conductivity, in the global axes.

use gibi_laws::{Elasticity, Parameter, Range};
use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::vector::{add_scaled, cross, dot, scale, sub, unit};
use gibi_mesh::{Data, Nodes, Support, Vec3};

use crate::error::invalid;
use crate::formulations::conductor::{LEVELS, shell_frame};
use crate::mechanics::axes::{self, Orientation};
use crate::tabulate::{by_cells, pointwise, views};
use crate::{Inputs, ModelZone, Moduli, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conductivity {
    Isotropic,
    Orthotropic,
    Anisotropic,
}

impl Conductivity {
    pub const ALL: [Self; 3] = [Self::Isotropic, Self::Orthotropic, Self::Anisotropic];

    pub fn keyword(self) -> &'static str {
        ["ISOTROPE", "ORTHOTROPE", "ANISOTROPE"][self as usize]
    }

    /// In the axes of the material: the diagonal, or the lower triangle row after row.
    pub(super) fn constants(self, zone: &ModelZone) -> Vec<Parameter> {
        let size = if zone.has_three_temperatures() { 3 } else { zone.mode.dimension() };
        let names = match self {
            Self::Isotropic => &["K"][..],
            Self::Orthotropic => &["K1", "K2", "K3"][..size],
            Self::Anisotropic => &["K11", "K21", "K22", "K31", "K32", "K33"][..size * (size + 1) / 2],
        };
        let range = |name| if ["K21", "K31", "K32"].contains(name) { Range::ANY } else { Range::NON_NEGATIVE };
        names.iter().map(|name| Parameter::required(name, range(name), "a conductivity")).collect()
    }

    /// The components of the axes of the material. A shell only needs the first axis, in its own plane.
    pub fn axes(self, zone: &ModelZone) -> Vec<Parameter> {
        let mut parameters = axes::parameters(Elasticity::Orthotropic, zone.mode);
        match self {
            Self::Isotropic => parameters.clear(),
            _ if zone.has_three_temperatures() => parameters.truncate(2),
            _ => {}
        }
        parameters
    }

    /// What takes the strain of a thermal element, its gradient, to minus the flux.
    pub(super) fn moduli(self, zone: &ModelZone, inputs: Inputs) -> Result<Moduli> {
        let tensor = self.tensor(zone, inputs)?;
        if !zone.has_three_temperatures() {
            return Ok(tensor);
        }
        let size = tensor.size;
        Ok(Moduli::from_fn(LEVELS.len() * size, true, |i, j| {
            let entry = (i / size == j / size).then(|| &tensor.entries[i % size * size + j % size]);
            entry.and_then(|entry| entry.map(|k| k * LEVELS[i / size].1)).unwrap_or(Data::Uniform(0.0))
        }))
    }

    fn tensor(self, zone: &ModelZone, inputs: Inputs) -> Result<Moduli> {
        let mut data = inputs.parameters(zone, Support::Stiffness, &self.constants(zone))?;
        let (size, known) = (zone.mode.dimension(), data.len());
        if self == Self::Isotropic || size == 1 {
            return Ok(Moduli::diagonal(size, &data[0]));
        }
        let rotation = if zone.has_three_temperatures() { shell_rotation } else { axes::rotation };
        data.extend(rotation(zone, &self.axes(zone), Support::Stiffness, inputs)?);
        let stored = Moduli::stored_entries(size, true);
        let columns = pointwise(&zone.zone(Support::Stiffness), &data, stored.len(), |values, entries| {
            let (constants, axes) = (&values[..known], axes::matrix(&values[known..]));
            let local = |a: usize, b: usize| match self {
                Self::Anisotropic => constants.get(a.max(b) * (a.max(b) + 1) / 2 + a.min(b)),
                _ => constants.get(a).filter(|_| a == b),
            };
            for (entry, &(i, j)) in entries.iter_mut().zip(&stored) {
                let term = |rank: usize| Some(axes[i][rank / 3] * local(rank / 3, rank % 3)? * axes[j][rank % 3]);
                *entry = (0..9).filter_map(term).sum();
            }
            Ok(())
        })?;
        Ok(Moduli::of_stored(size, true, &columns))
    }
}

/// The data of [`Conductivity::axes`], for axes that are turned by `angle` radians about the third.
pub fn axis_components(zone: &ModelZone, orientation: Orientation, angle: f64, nodes: &Nodes) -> Result<Vec<Data>> {
    if !zone.has_three_temperatures() {
        return axes::components(zone, orientation, angle, nodes);
    }
    over_shell(zone, nodes, 2, |_, position, [first, second, _], components| {
        let direction = match orientation {
            Orientation::Direction(direction, _) => direction,
            Orientation::Radial(centre, _) => sub(position, centre),
        };
        let Some([x, y, _]) = unit([dot(direction, first), dot(direction, second), 0.0]) else {
            return invalid("the direction that gives the axes of the material is normal to the shell");
        };
        let (sin, cos) = angle.sin_cos();
        components.copy_from_slice(&[x * cos - y * sin, x * sin + y * cos]);
        Ok(())
    })
}

/// As [`axes::rotation`]; the third axis is the normal.
fn shell_rotation(zone: &ModelZone, parameters: &[Parameter], support: Support, inputs: Inputs) -> Result<Vec<Data>> {
    let given = inputs.parameters(zone, support, parameters)?;
    let given = views(&given, zone.formulation.points(support).count());
    over_shell(zone, inputs.nodes, 9, |(cell, point), _, [along, across, normal], rotation| {
        let first = add_scaled(scale(along, given[0].at(cell, point)), given[1].at(cell, point), across);
        let Some(first) = unit(first) else { return invalid("the first axis of the material, V1X V1Y, is zero") };
        let axes = [first, cross(normal, first), normal];
        rotation.iter_mut().enumerate().for_each(|(rank, entry)| *entry = axes[rank % 3][rank / 3]);
        Ok(())
    })
}

/// `width` columns that `fill` gives from the ranks of a cell and a point, its position and the frame there.
fn over_shell(
    zone: &ModelZone,
    nodes: &Nodes,
    width: usize,
    fill: impl Fn((usize, usize), Vec3, [Vec3; 3], &mut [f64]) -> Result<()> + Sync,
) -> Result<Vec<Data>> {
    let target = zone.zone(Support::Stiffness);
    let fill_cell = |(): &mut (), cell: usize, rows: &mut [f64]| {
        let geometry = CellGeometry::new(target.cells.cell(cell), nodes);
        rows.chunks_exact_mut(width).enumerate().try_for_each(|(point, row)| {
            let frame = shell_frame(&geometry, target.points, point)?;
            fill((cell, point), geometry.position(target.points, point), frame, row)
        })
    };
    by_cells(&target, (width, 200), || (), fill_cell)
}
