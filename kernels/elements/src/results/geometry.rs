//! JACO, VSUR and VLOC: the geometry of a model at its points.

use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::vector::{cross, unit};
use gibi_mesh::{Data, ElementField, FieldZone, Name, Nodes, Points, Support};

use super::{SCALAR, by_zone};
use crate::error::invalid;
use crate::formulations::axis_names;
use crate::mechanics::axes;
use crate::tabulate::by_cells;
use crate::{Inputs, Model, ModelZone, Result};

/// Components that are a function of the cell and the point alone.
pub(super) fn at_points(
    zone: &ModelZone,
    support: Support,
    names: &[Name],
    nodes: &Nodes,
    function: impl Fn(&CellGeometry, &Points, usize, &mut [f64]) + Sync,
) -> Result<FieldZone> {
    let target = zone.zone(support);
    let fill = |(): &mut (), cell: usize, rows: &mut [f64]| {
        let geometry = CellGeometry::new(target.cells.cell(cell), nodes);
        let rows = rows.chunks_exact_mut(names.len()).enumerate();
        rows.for_each(|(point, row)| function(&geometry, target.points, point, row));
        Ok(())
    };
    let columns = by_cells(&target, (names.len(), 200), || (), fill)?;
    Ok(target.holding(names.iter().copied().zip(columns)))
}

/// The size of the cell over that of its reference, at the stress points.
pub fn jacobians(model: &Model, nodes: &Nodes) -> Result<ElementField> {
    let parts = model.zones.iter().map(|zone| {
        at_points(zone, Support::Stresses, &[Name::SCALAR], nodes, |geometry, points, point, out| {
            out[0] = geometry.measure(points, point) / points.weights[point];
        })
    });
    Ok(ElementField::new(SCALAR, parts.collect::<Result<_>>()?))
}

/// The normals of the zones that are surfaces: unit vectors if `normalised`, or else as long as the Jacobian.
pub fn surface_vectors(model: &Model, normalised: bool, nodes: &Nodes) -> Result<ElementField> {
    let is_surface =
        |zone: &ModelZone| zone.mode.dimension() > 1 && zone.cells().kind().dimension() + 1 == zone.mode.dimension();
    let mut parts = Vec::new();
    for zone in model.keeping(is_surface).zones {
        let names = vector_names(&zone, "V");
        parts.push(at_points(&zone, Support::Stresses, &names, nodes, |geometry, points, point, out| {
            let [along, across, _] = geometry.tangents(points, point);
            let normal = if out.len() == 2 { [-along[1], along[0], 0.0] } else { cross(along, across) };
            out.copy_from_slice(&unit(normal).filter(|_| normalised).unwrap_or(normal)[..out.len()]);
        })?);
    }
    Ok(ElementField::new(if normalised { "NORMALES" } else { "VECTEURS SURFACE" }, parts))
}

fn vector_names(zone: &ModelZone, prefix: &str) -> Vec<Name> {
    axis_names(zone.mode)[..zone.mode.dimension()].iter().map(|axis| Name::new(&format!("{prefix}{axis}"))).collect()
}

/// As [`axes::rotation`], for a material that must have axes.
pub(super) fn material_rotation(zone: &ModelZone, support: Support, inputs: Inputs) -> Result<Vec<Data>> {
    let parameters = axes::parameters(zone.continuum()?.0, zone.mode);
    if parameters.is_empty() {
        return invalid(format!("the material has no axes of its own on {}", zone.describe()));
    }
    if support == Support::Nodes || support == Support::Centre {
        // The axes are stored at the stiffness points, and are orthonormal again once they are moved.
        let alone = Model { zones: vec![zone.clone().into()] };
        let names: Vec<_> = parameters.iter().map(|parameter| Name::new(parameter.name)).collect();
        let given = zone.zone(Support::Stiffness).holding(names.iter().copied().zip(inputs.numbers(
            zone,
            Support::Stiffness,
            &names,
        )?));
        let moved =
            [crate::integrals::on_support(&ElementField::new("", vec![given]), &alone, support, inputs.nodes)?.into()];
        return axes::rotation(zone, &parameters, support, Inputs::new(&moved, inputs.nodes));
    }
    axes::rotation(zone, &parameters, support, inputs)
}

/// The axes of the material, in global components.
pub fn material_axes(model: &Model, inputs: Inputs) -> Result<ElementField> {
    by_zone(model, "VECTEURS LOCAUX", |zone| {
        let entries = material_rotation(zone, Support::Stiffness, inputs)?;
        let columns = (0..zone.mode.dimension()).flat_map(|axis| {
            vector_names(zone, &format!("V{}", axis + 1)).into_iter().zip(entries[axis..].iter().step_by(3).cloned())
        });
        Ok(zone.zone(Support::Stiffness).holding(columns))
    })
}
