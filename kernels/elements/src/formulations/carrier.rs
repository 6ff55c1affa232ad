//! What MECANIQUE gives to lines and surfaces when no bar or shell is named: points that carry fields, and no stiffness.

use std::sync::Arc;

use gibi_mesh::{CellKind, Mode, Points, Rule, Support};

use super::Element;
use super::kinematics::translations;
use crate::error::invalid;
use crate::{Cell, Components, Formulation, PointOperator, Quantity, Result};

pub(crate) const NO_STIFFNESS: &str =
    "lines and surfaces only carry fields in this mode: bars, beams and shells are not built in gibi yet";

#[derive(Debug)]
struct Carrier {
    mode: Mode,
    components: Components,
    points: &'static Points,
}

macro_rules! carriers {
    ($($name:literal $cell:ident $rule:ident),*) => {
        &[$(Element { name: $name, cell: CellKind::$cell, build: |cell, mode| Carrier::build(cell, Rule::$rule, mode) }),*]
    };
}

pub const ELEMENTS: &[Element] =
    carriers!("SEG2" Seg2 L2, "SEG3" Seg3 L3, "TRI3" Tri3 Centre, "TRI6" Tri6 T4, "QUA4" Qua4 Q4, "QUA8" Qua8 Q9);

impl Carrier {
    fn build(cell: CellKind, rule: Rule, mode: Mode) -> Option<Arc<dyn Formulation>> {
        let components = Components { values: translations(mode), ..Components::default() };
        (cell.dimension() < mode.dimension())
            .then(|| Arc::new(Self { mode, components, points: Points::of(cell, rule) }) as _)
    }
}

impl Formulation for Carrier {
    fn components(&self) -> &Components {
        &self.components
    }

    fn points(&self, support: Support) -> &'static Points {
        match support {
            Support::Nodes => Points::of(self.points.kind, Rule::Nodes),
            Support::Centre => Points::of(self.points.kind, Rule::Centre),
            _ => self.points,
        }
    }

    fn has_stiffness(&self) -> bool {
        false
    }

    fn operator(&self, quantity: Quantity, points: &Points, cell: &Cell, out: &mut PointOperator) -> Result<()> {
        if quantity != Quantity::Value {
            return invalid(NO_STIFFNESS);
        }
        let count = self.components.values.len();
        let size = count * points.kind.node_count();
        for (point, rows) in out.rows.chunks_exact_mut(count * size).enumerate() {
            let radius = cell.geometry.position(points, point)[0];
            out.weights[point] = cell.geometry.measure(points, point) * self.mode.revolution(radius);
            for dof in 0..size {
                rows[dof % count * size + dof] = points.shapes(point)[dof / count];
            }
        }
        Ok(())
    }
}
