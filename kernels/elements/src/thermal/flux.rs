//! The nodal heat of a flux through the skin of solids, or through one face of shells.

use std::sync::Arc;

use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::vector::{cross, dot, unit};
use gibi_mesh::{Cells, Data, ElementField, Mesh, Name, NodeField, Nodes, Support, Vec3};

use super::{Skin, Thermal, total};
use crate::error::invalid;
use crate::mechanics::pressure::{LoadedSkin, Region, on_faces};
use crate::operations::Integrator;
use crate::tabulate::{by_cells, views};
use crate::{Inputs, Model, ModelZone, Physics, Quantity, Recipe, Result};

/// The heat that enters a unit of area, or the components of a vector of flux.
#[derive(Clone, Copy)]
pub enum Flux<'a> {
    Uniform(f64, &'a Mesh),
    Nodal(&'a NodeField, &'a [Name]),
    ByCell(&'a ElementField, &'a [Name]),
}

/// How the values of a [`Flux`] are directed.
#[derive(Clone, Copy)]
pub enum Heading {
    Inwards,
    Along(Vec3),
    /// There is one value for each axis.
    Axes,
}

/// `∫ N φ`. Shells need a `skin`.
pub fn nodal_heat(model: &Model, flux: Flux, heading: Heading, skin: Skin, nodes: &Nodes) -> Result<NodeField> {
    let (mesh, support);
    let region = match flux {
        Flux::Uniform(_, faces) => Region::Cells(faces),
        Flux::Nodal(field, _) => {
            support = field.node_set();
            Region::Nodes(&support)
        }
        Flux::ByCell(field, _) => {
            mesh = field.mesh();
            Region::Cells(&mesh)
        }
    };
    total(surfaces(model, region, skin, nodes)?.iter().map(|(zone, inwards)| {
        let entering = entering(zone, flux.on(zone, nodes)?, heading, *inwards, nodes)?;
        Integrator::new(zone, Support::Stiffness, Inputs::new(&[], nodes))?.integrate(Quantity::Value, &entering)
    }))
}

/// Surfaces of exchange, each with the sign that turns its normals inwards.
type Faces = Vec<(Arc<ModelZone>, f64)>;

fn surfaces(model: &Model, region: Region, skin: Skin, nodes: &Nodes) -> Result<Faces> {
    let is_solid = |zone: &ModelZone| zone.conducts() && zone.cells().kind().dimension() == zone.mode.dimension();
    let (solids, mut faces) = (model.keeping(is_solid), Vec::new());
    let mut add = |like: &ModelZone, cells: &Arc<Cells>, skin, inwards| {
        let (physics, mode, strains) = (Physics::Thermal(Thermal::Convection(skin)), like.mode, like.strains);
        let recipe = Recipe { constituent: "".into(), mode, physics, strains, shared_node: None };
        Model::new(&Mesh::new([cells.clone()]), &recipe, &[])
            .map(|model| faces.extend(model.zones.into_iter().map(|zone| (zone, inwards))))
    };
    let shells = model.keeping(|zone| zone.conducts() && zone.has_three_temperatures());
    if !solids.zones.is_empty() && (skin == Skin::Solid || shells.zones.is_empty()) {
        // A surface may be cut into other cells than the skin that it lies on: then its nodes tell the faces.
        let found = match (LoadedSkin::of_solids(&solids, region, nodes), region) {
            (Ok(found), _) if found.missed == 0 => found,
            (_, Region::Cells(mesh)) => LoadedSkin::of_solids(&solids, Region::Nodes(mesh.node_set()), nodes)?,
            (found, _) => found?,
        };
        found.parts.iter().try_for_each(|(zone, inwards)| add(zone, zone.cells(), Skin::Solid, *inwards))?;
        return Ok(faces);
    }
    if !shells.zones.is_empty() && skin == Skin::Solid {
        return invalid("a flux on shells needs the word INFE or SUPE, for the face that it enters by");
    }
    let carriers = if shells.zones.is_empty() { model.keeping(ModelZone::exchanges_heat) } else { shells };
    for zone in &carriers.zones {
        let own = if let Some(Thermal::Convection(own)) = zone.thermal() { own } else { skin };
        let covered = zone.cells().iter().enumerate().filter(|(_, cell)| region.covers(zone.cells().kind(), cell));
        let cells = zone.cells().selection(covered.map(|(rank, _)| rank));
        add(zone, &cells, own, if own == Skin::Upper { -1.0 } else { 1.0 })?;
    }
    if faces.is_empty() {
        return invalid("the flux touches no THERMIQUE solid, shell or surface of the model");
    }
    Ok(faces)
}

impl Region<'_> {
    fn covers(self, kind: gibi_mesh::CellKind, cell: &[gibi_mesh::NodeId]) -> bool {
        let support = match self {
            Self::Cells(mesh) => match mesh.zones().iter().find(|cells| cells.kind() == kind) {
                Some(cells) if cells.rank_of(cell).is_some() => return true,
                _ => &**mesh.node_set(),
            },
            Self::Nodes(support) => support,
        };
        cell.iter().all(|&node| support.contains(node))
    }
}

impl Flux<'_> {
    fn on(self, zone: &ModelZone, nodes: &Nodes) -> Result<Vec<Data>> {
        match self {
            Self::Uniform(value, _) => Ok(vec![Data::Uniform(value)]),
            Self::Nodal(field, names) => {
                let part = field.on_zone(zone.zone(Support::Stiffness))?;
                Ok(names.iter().map(|&name| part.column(name).map_or(Data::Uniform(0.0), |c| c.data.clone())).collect())
            }
            Self::ByCell(field, names) => {
                let alone = |name| {
                    let parts = field.zones.iter().map(|part| {
                        part.zone.clone().holding(part.column(name).map(|column| (name, column.data.clone())))
                    });
                    field.with_zones(parts.filter(|part| !part.columns.is_empty()))
                };
                if field.zones.iter().any(|part| part.zone.cells.kind().dimension() == zone.mode.dimension()) {
                    return Flux::Nodal(&field.to_node_field(false, zone.mode, nodes)?, names).on(zone, nodes);
                }
                names.iter().map(|&name| on_faces(&alone(name), zone, nodes)).collect()
            }
        }
    }
}

/// The part of a flux that goes along the inward normal.
fn entering(zone: &ModelZone, values: Vec<Data>, heading: Heading, inwards: f64, nodes: &Nodes) -> Result<Vec<Data>> {
    if matches!(heading, Heading::Inwards) {
        return Ok(values);
    }
    let target = zone.zone(Support::Stiffness);
    let values = views(&values, target.points.count());
    let fill = |(): &mut (), cell: usize, entering: &mut [f64]| {
        let geometry = CellGeometry::new(target.cells.cell(cell), nodes);
        for (point, entering) in entering.iter_mut().enumerate() {
            let [along, across, _] = geometry.tangents(target.points, point);
            let normal = [[1.0, 0.0, 0.0], [-along[1], along[0], 0.0], cross(along, across)][zone.mode.dimension() - 1];
            let vector = std::array::from_fn(|axis| match heading {
                Heading::Along(direction) => values[0].at(cell, point) * direction[axis],
                _ => values.get(axis).map_or(0.0, |view| view.at(cell, point)),
            });
            *entering = inwards * dot(vector, unit(normal).unwrap_or_default());
        }
        Ok(())
    };
    by_cells(&target, (1, 100), || (), fill)
}
