//! Fields on a model: moving them between supports, and integrating them.

use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::{Data, ElementField, FieldZone, Name, Nature, NodeField, NodeSet, Support, Zone};

use crate::formulations::EFFICIENCY;
use crate::mechanics::stresses::support_of;
use crate::tabulate::views;
use crate::{ElementError, Inputs, Model, ModelZone, Result};

/// The part of a field on one zone of a model, with a zone for each support that it has there.
pub fn restricted_to_zone(field: &ElementField, zone: &ModelZone) -> Result<Vec<FieldZone>> {
    let mut parts: Vec<FieldZone> = Vec::new();
    let home = zone.zone(Support::Nodes);
    for source in field.zones.iter().filter(|source| source.zone.is_akin(&home)) {
        let target = Zone { support: source.zone.support, points: source.zone.points, ..home.clone() };
        let touches =
            || source.zone.cells.same_as(zone.cells()) || !zone.cells().shared_with(&source.zone.cells).is_empty();
        let names: Vec<_> =
            source.names().filter(|&name| !parts.iter().any(|part| part.names().any(|known| known == name))).collect();
        if names.is_empty() || !touches() {
            continue;
        }
        let mut columns = Vec::new();
        for name in names {
            columns.extend(field.data_on(&target, name)?.map(|data| (name, data)));
        }
        let mut found = target.holding(columns);
        match parts.iter_mut().find(|part| part.zone.points == found.zone.points) {
            Some(part) => part.columns.append(&mut found.columns),
            None => parts.push(found),
        }
    }
    Ok(parts)
}

/// REDU of a field on a model.
pub fn restricted(field: &ElementField, model: &Model) -> Result<ElementField> {
    let parts = model.zones.iter().map(|zone| restricted_to_zone(field, zone)).collect::<Result<Vec<_>>>()?;
    Ok(field.with_zones(parts.into_iter().flatten()))
}

/// A field on another support of a model.
pub fn on_support(
    field: &ElementField,
    model: &Model,
    support: Support,
    nodes: &gibi_mesh::Nodes,
) -> Result<ElementField> {
    let mut parts = Vec::new();
    for zone in &model.zones {
        let mut whole = zone.zone(support).holding([]);
        for part in restricted_to_zone(field, zone)? {
            whole.columns.extend(part.moved_to(support, whole.zone.points, zone.mode, nodes)?.columns);
        }
        parts.extend((!whole.columns.is_empty()).then_some(whole));
    }
    if parts.is_empty() && !field.zones.is_empty() && !model.zones.is_empty() {
        return crate::error::invalid("the field lies on no zone of the model, or belongs to another constituent");
    }
    Ok(field.with_zones(parts))
}

/// A nodal field, interpolated on a support of a model.
pub fn interpolated(field: &NodeField, model: &Model, support: Support) -> Result<ElementField> {
    let parts = model.zones.iter().map(|zone| Ok(field.on_zone(zone.zone(support))?)).collect::<Result<Vec<_>>>()?;
    Ok(ElementField::new("SCALAIRE", parts.into_iter().filter(|part| !part.columns.is_empty()).collect()))
}

/// The integral of a component over each cell of the zones that have it. A thickness counts if it is among the inputs.
pub fn cell_integrals(model: &Model, name: Name, inputs: Inputs) -> Result<ElementField> {
    let integrand = Inputs { fields: &inputs.fields[..1], ..inputs };
    let mut parts = Vec::new();
    for zone in model.zones.iter().filter(|zone| integrand.has_any(zone, &[name])) {
        // Nodal values are interpolated: the weights of nodes are exact only on undistorted cells.
        // So is the weight of the centre of a polygon.
        let support = Some(support_of(zone, integrand, name))
            .filter(|&support| support != Support::Nodes && !zone.cells().kind().is_polygon())
            .unwrap_or(Support::Mass);
        let points = zone.formulation.points(support);
        let mut sizes = zone.formulation.characteristics().to_vec();
        sizes.retain(|size| size.name != EFFICIENCY.name && inputs.has_any(zone, &[size.name.into()]));
        let factors = [integrand.numbers(zone, support, &[name])?, inputs.parameters(zone, support, &sizes)?].concat();
        let factors = views(&factors, points.count());
        let integrals = zone.cells().iter().enumerate().map(|(rank, cell)| {
            let geometry = CellGeometry::new(cell, inputs.nodes);
            let measure =
                |point| geometry.measure(points, point) * zone.mode.revolution(geometry.position(points, point)[0]);
            (0..points.count())
                .map(|point| measure(point) * factors.iter().map(|view| view.at(rank, point)).product::<f64>())
                .sum()
        });
        parts.push(zone.zone(Support::Centre).holding([(Name::SCALAR, Data::PerCell(integrals.collect()))]));
    }
    if parts.is_empty() && !model.zones.is_empty() {
        return Err(ElementError::Missing { name: name.to_string(), zone: "the model".into(), hint: "" });
    }
    Ok(ElementField::new("SCALAIRE", parts))
}

/// The sum of [`cell_integrals`].
pub fn integral(model: &Model, name: Name, inputs: Inputs) -> Result<f64> {
    let by_cell = cell_integrals(model, name, inputs)?;
    Ok(by_cell.zones.iter().filter_map(|part| part.columns[0].data.numbers()).flatten().fold(0.0, |sum, x| sum + x))
}

/// The values of a field on new nodes, one at each of its points.
pub fn at_own_points(field: &ElementField, density: f64, nodes: &mut gibi_mesh::Nodes) -> Result<NodeField> {
    let mut whole = NodeField::new(Nature::Diffuse, Vec::new());
    for part in &field.zones {
        let mut added = Vec::new();
        for cell in part.zone.cells.iter() {
            let (geometry, points) = (CellGeometry::new(cell, nodes), part.zone.points);
            added.extend((0..points.count()).map(|point| nodes.add(geometry.position(points, point), density)));
        }
        let alone = field.with_zones([part.clone()]);
        let columns = part.names().map(|name| Ok((name, alone.point_values(name)?.into())));
        let columns = columns.collect::<Result<Vec<_>>>()?;
        whole = whole.plus(1.0, &NodeField::on(&NodeSet::from_distinct(added), Nature::Diffuse, columns));
    }
    Ok(whole)
}
