//! The axes of an anisotropic material. They are stored in the frame of each cell, so they turn with it.

use gibi_laws::{Elasticity, Parameter, Range};
use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::vector::{add_scaled, cross, dot, scale, sub, unit};
use gibi_mesh::{Data, Mode, Nodes, Support, Vec3};

use crate::error::invalid;
use crate::tabulate::{by_cells, views};
use crate::{Inputs, ModelZone, Result};

const NORMAL: Vec3 = [0.0, 0.0, 1.0];

/// How MATE gives the axes. In two dimensions the second vector or point is not used.
#[derive(Clone, Copy, Debug)]
pub enum Orientation {
    /// The first axis, and a vector in the plane of the first two.
    Direction(Vec3, Vec3),
    /// In a plane, the first axis leaves the first point. In space it runs from the first point to the second,
    /// and the second axis leaves that line.
    Radial(Vec3, Vec3),
}

/// V1X, V1Y and so on: the components of the first two axes.
pub fn parameters(elasticity: Elasticity, mode: Mode) -> Vec<Parameter> {
    let names: &[_] = match mode.dimension() {
        _ if elasticity == Elasticity::Isotropic => &[],
        1 => &[],
        2 => &["V1X", "V1Y"],
        _ => &["V1X", "V1Y", "V1Z", "V2X", "V2Y", "V2Z"],
    };
    names
        .iter()
        .map(|name| Parameter::required(name, Range::ANY, "a component of an axis, from DIRECTION or RADIAL"))
        .collect()
}

/// Orthonormal axes: the first along `first`, and the second on the side of `second`, or at +90° in a plane.
fn frame(first: Vec3, second: Vec3, mode: Mode) -> Result<[Vec3; 3]> {
    let third = if mode.dimension() == 3 { unit(cross(first, second)) } else { Some(NORMAL) };
    match unit(first).zip(third) {
        Some((first, third)) => Ok([first, cross(third, first), third]),
        None => invalid("the vectors that give the axes of the material are zero or parallel"),
    }
}

fn cell_frame(zone: &ModelZone, support: Support, geometry: &CellGeometry, point: usize) -> Result<[Vec3; 3]> {
    let [first, second, _] = geometry.tangents(zone.formulation.points(support), point);
    frame(first, second, zone.mode)
}

/// The data of [`parameters`], for axes that are turned by `angle` radians about the third.
pub fn components(zone: &ModelZone, orientation: Orientation, angle: f64, nodes: &Nodes) -> Result<Vec<Data>> {
    let target = zone.zone(Support::Stiffness);
    let width = if zone.mode.dimension() == 3 { 6 } else { 2 };
    by_cells(
        &target,
        (width, 200),
        || (),
        |(), cell, rows| {
            let geometry = CellGeometry::new(target.cells.cell(cell), nodes);
            for (point, row) in rows.chunks_exact_mut(width).enumerate() {
                let position = geometry.position(target.points, point);
                let [first, second, _] = match orientation {
                    Orientation::Direction(first, second) => frame(first, second, zone.mode),
                    Orientation::Radial(centre, _) if width == 2 => frame(sub(position, centre), NORMAL, zone.mode),
                    Orientation::Radial(start, end) => frame(sub(end, start), sub(position, start), zone.mode),
                }?;
                let (sin, cos) = angle.sin_cos();
                let turned = [add_scaled(scale(first, cos), sin, second), add_scaled(scale(second, cos), -sin, first)];
                let local = cell_frame(zone, target.support, &geometry, point)?;
                row.iter_mut().enumerate().for_each(|(rank, entry)| *entry = dot(turned[rank / 3], local[rank % 3]));
            }
            Ok(())
        },
    )
}

/// Nine columns, the rows of the matrix whose columns are the axes; or none for a material that has no axes.
pub fn rotation(zone: &ModelZone, parameters: &[Parameter], support: Support, inputs: Inputs) -> Result<Vec<Data>> {
    if parameters.is_empty() {
        return Ok(Vec::new());
    }
    let (target, given) = (zone.zone(support), inputs.parameters(zone, support, parameters)?);
    let given = views(&given, target.points.count());
    by_cells(
        &target,
        (9, 200),
        || (),
        |(), cell, rows| {
            let geometry = CellGeometry::new(target.cells.cell(cell), inputs.nodes);
            for (point, row) in rows.chunks_exact_mut(9).enumerate() {
                let local = cell_frame(zone, support, &geometry, point)?;
                let global = |axis: usize| {
                    given
                        .iter()
                        .skip(3 * axis)
                        .zip(local)
                        .fold([0.0; 3], |sum, (view, base)| add_scaled(sum, view.at(cell, point), base))
                };
                let axes = frame(global(0), global(1), zone.mode)?;
                row.iter_mut().enumerate().for_each(|(rank, entry)| *entry = axes[rank % 3][rank / 3]);
            }
            Ok(())
        },
    )
}

/// The matrix whose rows are nine values, as [`rotation`] gives them.
pub fn matrix(values: &[f64]) -> [[f64; 3]; 3] {
    std::array::from_fn(|i| std::array::from_fn(|j| values[3 * i + j]))
}
