//! A surface that exchanges heat. Its value is its temperature; on a link, that of the first side less that of
//! the second.

use std::sync::Arc;

use gibi_mesh::{CellKind, Mode, Points, Rule, Support};
use gibi_solver::Unknown;

use super::Element;
use super::conductor::thermal_points;
use crate::thermal::Skin;
use crate::{Cell, Components, Formulation, PointOperator, Quantity, Result};

#[derive(Debug)]
pub struct ExchangeSurface {
    mode: Mode,
    components: Components,
    points: &'static Points,
}

macro_rules! surfaces {
    ($skin:ident: $($name:literal $cell:ident),*) => {
        &[$(Element { name: $name, cell: CellKind::$cell, build: |cell, mode| ExchangeSurface::build(Skin::$skin, cell, mode) }),*]
    };
}

const ON_SOLIDS: &[Element] = surfaces! {
    Solid: "POI1" Poi1, "SEG2" Seg2, "SEG3" Seg3, "TRI3" Tri3, "TRI6" Tri6, "QUA4" Qua4, "QUA8" Qua8,
    "RAC2" Rac2, "RAC3" Rac3, "LIA3" Lia3, "LIA4" Lia4, "LIA6" Lia6, "LIA8" Lia8
};
const UNDER_SHELLS: &[Element] = surfaces!(Lower: "COQ2" Seg2, "COQ3" Tri3, "COQ4" Qua4, "COQ6" Tri6, "COQ8" Qua8);
const OVER_SHELLS: &[Element] = surfaces!(Upper: "COQ2" Seg2, "COQ3" Tri3, "COQ4" Qua4, "COQ6" Tri6, "COQ8" Qua8);

pub fn elements(skin: Skin) -> &'static [Element] {
    [ON_SOLIDS, UNDER_SHELLS, OVER_SHELLS][skin as usize]
}

impl ExchangeSurface {
    fn build(skin: Skin, cell: CellKind, mode: Mode) -> Option<Arc<dyn Formulation>> {
        let points = match cell {
            // In one dimension a segment links two facing points.
            CellKind::Seg2 if mode.dimension() == 1 && skin == Skin::Solid => Points::of(cell, Rule::Centre),
            _ if cell.dimension() + 1 == mode.dimension() => thermal_points(cell),
            _ => return None,
        };
        let components = Components { values: vec![skin.unknown()], ..Components::default() };
        Some(Arc::new(Self { mode, components, points }))
    }
}

impl Formulation for ExchangeSurface {
    fn components(&self) -> &Components {
        &self.components
    }

    fn dofs(&self) -> Vec<(usize, Unknown)> {
        self.components.at_each_node(self.points.kind)
    }

    fn points(&self, support: Support) -> &'static Points {
        if support == Support::Nodes { Points::of(self.points.kind, Rule::Nodes) } else { self.points }
    }

    fn operator(&self, _: Quantity, points: &Points, cell: &Cell, out: &mut PointOperator) -> Result<()> {
        let (size, is_gap) = (points.kind.node_count(), points.kind.dimension() == self.mode.dimension());
        for (point, row) in out.rows.chunks_exact_mut(size).enumerate() {
            let area = if is_gap { 1.0 } else { cell.geometry.measure(points, point) };
            out.weights[point] = area * self.mode.revolution(cell.geometry.position(points, point)[0]);
            row.copy_from_slice(points.shapes(point));
            if is_gap || points.kind.is_link() {
                // The functions of a link give half to each side.
                row.iter_mut().enumerate().for_each(|(node, entry)| *entry *= if 2 * node < size { 2.0 } else { -2.0 });
            }
        }
        Ok(())
    }
}
