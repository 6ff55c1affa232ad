//! Loads on the skin of solids.

use std::sync::Arc;

use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::vector::{add_scaled, cross, scale};
use gibi_mesh::{
    CellKind, Cells, Colour, Data, ElementField, MAX_CELL_NODES, Mesh, Mode, Name, Nature, NodeField, NodeId, NodeSet,
    Nodes, Points, Rule, Support, Vec3, Zone,
};
use gibi_solver::Matrix;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::invalid;
use crate::operations::Integrator;
use crate::tabulate::views;
use crate::{Inputs, Model, ModelZone, Physics, Quantity, Recipe, Result};

/// Where a load acts.
#[derive(Clone, Copy)]
pub enum Region<'a> {
    /// These faces. If the cells are no faces, as [`Region::Nodes`] on their nodes.
    Cells(&'a Mesh),
    /// The faces whose nodes are all among these.
    Nodes(&'a NodeSet),
}

/// Faces of the skin of a solid model, as models of their own.
pub struct LoadedSkin {
    /// Each zone with the sign that turns its normals inwards.
    pub parts: Vec<(Arc<ModelZone>, f64)>,
    /// How many of the faces that were asked for are not on the skin.
    pub missed: usize,
}

fn sorted(nodes: impl IntoIterator<Item = NodeId>) -> Vec<NodeId> {
    let mut nodes: Vec<_> = nodes.into_iter().collect();
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}

/// The faces of a kind of cell, with normals that point inwards times a sign where the Jacobian is positive.
fn faces_of(kind: CellKind) -> Vec<(CellKind, Vec<usize>, f64)> {
    match kind.dimension() {
        1 => vec![(CellKind::Poi1, vec![0], 1.0), (CellKind::Poi1, vec![kind.node_count() - 1], -1.0)],
        2 => kind.edges().iter().map(|edge| (edge.kind, edge.nodes.clone(), 1.0)).collect(),
        _ => kind.faces().iter().map(|face| (face.kind, face.nodes.clone(), 1.0)).collect(),
    }
}

impl LoadedSkin {
    pub fn new(model: &Model, region: Region, nodes: &Nodes) -> Result<Self> {
        let is_solid =
            |zone: &ModelZone| zone.is_mechanical() && zone.cells().kind().dimension() == zone.mode.dimension();
        Self::of_solids(&model.keeping(is_solid), region, nodes)
    }

    /// The same, for zones of any physics that fill the space.
    pub fn of_solids(solids: &Model, region: Region, nodes: &Nodes) -> Result<Self> {
        let Some(first) = solids.zones.first() else { return invalid("the model has no solid part") };
        let is_face = |cells: &Arc<Cells>| cells.kind().dimension() + 1 == first.mode.dimension();
        let (support, wanted) = match region {
            Region::Cells(mesh) if mesh.zones().iter().all(is_face) => (
                &**mesh.node_set(),
                Some(mesh.cells().map(|(_, cell)| sorted(cell.iter().copied())).collect::<FxHashSet<_>>()),
            ),
            Region::Cells(mesh) => (&**mesh.node_set(), None),
            Region::Nodes(support) => (support, None),
        };
        let (mut faces, mut uses) = (Vec::new(), FxHashMap::default());
        for cells in solids.mesh().zones() {
            let (patterns, centre) = (faces_of(cells.kind()), Points::of(cells.kind(), Rule::Centre));
            for (cell, (kind, locals, sign)) in
                cells.iter().flat_map(|cell| patterns.iter().map(move |face| (cell, face)))
            {
                let face = locals.iter().map(|&local| cell[local]);
                if face.clone().all(|node| support.contains(node))
                    && wanted.as_ref().is_none_or(|wanted| wanted.contains(&sorted(face.clone())))
                {
                    // Models that overlap share cells, which must not hide each other's faces.
                    let owners: &mut Vec<_> = uses.entry(sorted(face.clone())).or_default();
                    if !owners.contains(&sorted(cell.iter().copied())) {
                        owners.push(sorted(cell.iter().copied()));
                        let jacobian =
                            CellGeometry::new(cell, nodes).gradients(centre, 0, &mut [[0.0; 3]; MAX_CELL_NODES]);
                        faces.push((*kind, face.collect::<Vec<_>>(), sign * jacobian.signum()));
                    }
                }
            }
        }
        faces.retain(|(_, face, _)| uses[&sorted(face.iter().copied())].len() == 1);
        if faces.is_empty() {
            return invalid(
                "the load touches no face of the skin of the model; if its nodes only coincide with those of the skin, merge them with ELIM",
            );
        }
        let recipe = Recipe {
            constituent: "".into(),
            mode: first.mode,
            physics: Physics::Pressure,
            strains: first.strains,
            shared_node: None,
        };
        let mut parts = Vec::new();
        for (&kind, sign) in CellKind::ALL.iter().flat_map(|kind| [(kind, 1.0), (kind, -1.0)]) {
            let alike = faces.iter().filter(|face| (face.0, face.2) == (kind, sign));
            let cells = Cells::new(kind, alike.flat_map(|face| face.1.iter().copied()).collect(), Colour::default());
            parts.extend(Model::new(&Mesh::new([cells]), &recipe, &[])?.zones.into_iter().map(|zone| (zone, sign)));
        }
        Ok(Self { parts, missed: wanted.map_or(0, |wanted| wanted.len() - faces.len()) })
    }

    /// The nodal forces of a pressure, which pushes into the solid. `pressure` gives it on each zone.
    pub fn pressure_forces(&self, nodes: &Nodes, pressure: impl Fn(&ModelZone) -> Result<Data>) -> Result<NodeField> {
        self.parts.iter().try_fold(NodeField::new(Nature::Discrete, Vec::new()), |sum, (zone, sign)| {
            let integrator = Integrator::new(zone, Support::Stresses, Inputs::new(&[], nodes))?;
            Ok(sum.plus(*sign, &integrator.integrate(Quantity::Strain, &[pressure(zone)?])?))
        })
    }
}

/// A field on faces, brought to the nodes of the faces of `zone` however they are numbered; zero where it has none.
pub fn on_faces(field: &ElementField, zone: &ModelZone, nodes: &Nodes) -> Result<Data> {
    on_points_of_faces(field, zone, Support::Stresses, nodes)
}

fn on_points_of_faces(field: &ElementField, zone: &ModelZone, support: Support, nodes: &Nodes) -> Result<Data> {
    let cells = zone.cells();
    let (at_nodes, size) = (Points::of(cells.kind(), Rule::Nodes), cells.kind().node_count());
    let ranks: FxHashMap<_, _> =
        cells.iter().enumerate().map(|(rank, cell)| (sorted(cell.iter().copied()), rank)).collect();
    let mut values = vec![0.0; cells.len() * size];
    for part in field.zones.iter().filter(|part| part.zone.cells.kind() == cells.kind()) {
        let part = part.moved_to(Support::Nodes, at_nodes, zone.mode, nodes)?;
        let Some(view) = part.columns.first().and_then(|column| column.data.view(size)) else {
            return invalid("the field holds no numbers");
        };
        for (source, face) in part.zone.cells.iter().enumerate() {
            let Some(&rank) = ranks.get(&sorted(face.iter().copied())) else { continue };
            for (local, node) in cells.cell(rank).iter().enumerate() {
                values[rank * size + local] =
                    face.iter().position(|own| own == node).map_or(0.0, |own| view.at(source, own));
            }
        }
    }
    let nodal = zone.zone(Support::Nodes).holding([(Name::SCALAR, Data::PerPoint(values.into()))]);
    Ok(nodal.moved_to(support, zone.formulation.points(support), zone.mode, nodes)?.columns.remove(0).data)
}

/// Numbers at the stress points of a solid, brought to the mass points of faces; zero on those of other solids.
pub fn trace(solid: &ModelZone, data: Data, faces: &ModelZone, nodes: &Nodes) -> Result<Data> {
    let at_nodes = solid.formulation.points(Support::Nodes);
    let inside = solid.zone(Support::Stresses).holding([(Name::SCALAR, data)]);
    let nodal = [inside.moved_to(Support::Nodes, at_nodes, solid.mode, nodes)?.columns.remove(0).data];
    let (view, wanted) = (views(&nodal, at_nodes.count())[0], faces.cells());
    let (mut connectivity, mut values) = (Vec::new(), Vec::new());
    for (_, locals, _) in faces_of(solid.cells().kind()).iter().filter(|face| face.0 == wanted.kind()) {
        for (rank, cell) in solid.cells().iter().enumerate() {
            if locals.iter().all(|&local| wanted.node_set().contains(cell[local])) {
                connectivity.extend(locals.iter().map(|&local| cell[local]));
                values.extend(locals.iter().map(|&local| view.at(rank, local)));
            }
        }
    }
    let touched = Zone::at_nodes(&Cells::new(wanted.kind(), connectivity, Colour::default()));
    let field = ElementField::new("", vec![touched.holding([(Name::SCALAR, Data::PerPoint(values.into()))])]);
    on_points_of_faces(&field, faces, Support::Mass, nodes)
}

/// KP: minus the derivative of the forces of a pressure by the displacement of its surfaces.
pub fn follower_stiffness(surfaces: &Model, inputs: Inputs, symmetrise: bool, subtype: &str) -> Result<Matrix> {
    let mut loaded = surfaces.zones.iter().filter(|zone| inputs.has_any(zone, &zone.components().stresses));
    loaded.try_fold(Matrix::default(), |sum, zone| {
        let (points, dimension) = (zone.formulation.points(Support::Stresses), zone.mode.dimension());
        let pressure = inputs.numbers(zone, Support::Stresses, &zone.components().stresses)?;
        let (pressure, size) = (views(&pressure, points.count())[0], zone.layout.dofs().len());
        let matrix = Matrix::assemble(
            &zone.layout,
            symmetrise,
            subtype,
            || (),
            |(), cell, out| {
                let geometry = CellGeometry::new(zone.cells().cell(cell), inputs.nodes);
                for (point, column) in
                    (0..points.count()).flat_map(|point| (0..size).map(move |column| (point, column)))
                {
                    let change =
                        area_change(&geometry, points, point, zone.mode, (column / dimension, column % dimension));
                    for row in 0..size {
                        let entry = -pressure.at(cell, point)
                            * points.weights[point]
                            * points.shapes(point)[row / dimension]
                            * change[row % dimension];
                        out[row * size + column] += if symmetrise { entry / 2.0 } else { entry };
                        out[column * size + row] += if symmetrise { entry / 2.0 } else { 0.0 };
                    }
                }
                Result::Ok(())
            },
        );
        Ok(sum.joined(&matrix?))
    })
}

/// The derivative of the area vector at a point by the move of one node along one axis.
fn area_change(
    geometry: &CellGeometry,
    points: &Points,
    point: usize,
    mode: Mode,
    (node, axis): (usize, usize),
) -> Vec3 {
    let (slopes, [along, across, _]) = (points.slopes(point)[node], geometry.tangents(points, point));
    let direction: Vec3 = std::array::from_fn(|own| f64::from(own == axis));
    let turned = |a: Vec3| [-a[1], a[0], 0.0];
    let (normal, change) = match mode.dimension() {
        1 => ([1.0, 0.0, 0.0], [0.0; 3]),
        2 => (turned(along), scale(turned(direction), slopes[0])),
        _ => return add_scaled(scale(cross(direction, across), slopes[0]), slopes[1], cross(along, direction)),
    };
    // The measure of a revolution is at most quadratic in the radius, so a centred difference is exact.
    let radius = geometry.position(points, point)[0];
    let growth = (mode.revolution(radius + 1.0) - mode.revolution(radius - 1.0)) / 2.0;
    add_scaled(scale(change, mode.revolution(radius)), growth * points.shapes(point)[node] * direction[0], normal)
}
