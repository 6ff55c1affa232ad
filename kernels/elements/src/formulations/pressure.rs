//! A surface under pressure. Its strain is the displacement along its normal, so that BSIG gives its forces.

use std::sync::Arc;

use gibi_mesh::vector::{cross, norm};
use gibi_mesh::{CellKind, Mode, Name, Points, Rule, Support};

use super::Element;
use super::kinematics::translations;
use crate::{Cell, Components, Formulation, PointOperator, Quantity, Result};

#[derive(Debug)]
pub struct LoadedSurface {
    mode: Mode,
    components: Components,
    points: &'static Points,
}

const fn element(name: &'static str, cell: CellKind) -> Element {
    Element { name, cell, build: LoadedSurface::build }
}

pub const ELEMENTS: &[Element] = &[
    element("POI1", CellKind::Poi1),
    element("SEG2", CellKind::Seg2),
    element("SEG3", CellKind::Seg3),
    element("TRI3", CellKind::Tri3),
    element("TRI6", CellKind::Tri6),
    element("QUA4", CellKind::Qua4),
    element("QUA8", CellKind::Qua8),
];

impl LoadedSurface {
    fn build(cell: CellKind, mode: Mode) -> Option<Arc<dyn Formulation>> {
        let rule = match cell {
            _ if cell.dimension() + 1 != mode.dimension() => return None,
            CellKind::Seg2 => Rule::L2,
            CellKind::Seg3 if mode.is_radial() => Rule::L4,
            CellKind::Seg3 => Rule::L3,
            CellKind::Tri6 => Rule::T4,
            CellKind::Qua4 => Rule::Q4,
            CellKind::Qua8 => Rule::Q9,
            _ => Rule::Centre,
        };
        let (strains, stresses) = (vec![Name::new("UN")], vec![Name::new("PRES")]);
        let components = Components { values: translations(mode), strains, stresses, ..Components::default() };
        Some(Arc::new(Self { mode, components, points: Points::of(cell, rule) }))
    }
}

impl Formulation for LoadedSurface {
    fn components(&self) -> &Components {
        &self.components
    }

    fn points(&self, support: Support) -> &'static Points {
        match support {
            Support::Nodes => Points::of(self.points.kind, Rule::Nodes),
            Support::Centre => Points::of(self.points.kind, Rule::Centre),
            Support::Mass if self.points.kind.dimension() == 2 => {
                Points::of(self.points.kind, Rule::accurate(self.points.kind.shape()))
            }
            _ => self.points,
        }
    }

    fn operator(&self, quantity: Quantity, points: &Points, cell: &Cell, out: &mut PointOperator) -> Result<()> {
        let dimension = self.mode.dimension();
        let (count, size) = (self.components.count(quantity), dimension * points.kind.node_count());
        for point in 0..points.count() {
            let [along, across, _] = cell.geometry.tangents(points, point);
            let normal = [[1.0, 0.0, 0.0], [-along[1], along[0], 0.0], cross(along, across)][dimension - 1];
            // A face that has collapsed onto an axis carries nothing.
            let area = norm(normal).max(f64::MIN_POSITIVE);
            out.weights[point] =
                area * points.weights[point] * self.mode.revolution(cell.geometry.position(points, point)[0]);
            for (component, row) in out.rows[point * count * size..].chunks_exact_mut(size).take(count).enumerate() {
                for (dof, entry) in row.iter_mut().enumerate() {
                    let share = if quantity == Quantity::Value {
                        f64::from(dof % dimension == component)
                    } else {
                        normal[dof % dimension] / area
                    };
                    *entry = share * points.shapes(point)[dof / dimension];
                }
            }
        }
        Ok(())
    }
}
