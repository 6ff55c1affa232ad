//! A surface that exchanges heat. Its value is its temperature; on a link, that of the first side less that of
//! the second.

use std::sync::Arc;

use gibi_mesh::{CellKind, Mode, Points, Rule, Support};

use super::Element;
use super::conductor::thermal_points;
use crate::thermal::Skin;
use crate::{Cell, Components, Formulation, PointOperator, Quantity, Result};

#[derive(Debug)]
pub struct ExchangeSurface {
    mode: Mode,
    components: Components,
    points: &'static Points,
    has_centre: bool,
}

macro_rules! surfaces {
    ($skin:ident: $($name:literal $cell:ident),*) => {
        &[$(Element { name: $name, cell: CellKind::$cell, build: |cell, mode| ExchangeSurface::build(Skin::$skin, HAS_CENTRE, cell, mode) }),*]
    };
}

/// A surface that radiates has its own centre, where others answer with their integration points.
pub fn elements<const HAS_CENTRE: bool>(skin: Skin) -> &'static [Element] {
    match skin {
        Skin::Solid => surfaces! {
            Solid: "POI1" Poi1, "SEG2" Seg2, "SEG3" Seg3, "TRI3" Tri3, "TRI6" Tri6, "QUA4" Qua4, "QUA8" Qua8,
            "RAC2" Rac2, "RAC3" Rac3, "LIA3" Lia3, "LIA4" Lia4, "LIA6" Lia6, "LIA8" Lia8
        },
        Skin::Lower => surfaces!(Lower: "COQ2" Seg2, "COQ3" Tri3, "COQ4" Qua4, "COQ6" Tri6, "COQ8" Qua8),
        Skin::Upper => surfaces!(Upper: "COQ2" Seg2, "COQ3" Tri3, "COQ4" Qua4, "COQ6" Tri6, "COQ8" Qua8),
    }
}

impl ExchangeSurface {
    fn build(skin: Skin, has_centre: bool, cell: CellKind, mode: Mode) -> Option<Arc<dyn Formulation>> {
        let points = match cell {
            // In one dimension a segment links two facing points.
            CellKind::Seg2 if mode.dimension() == 1 && skin == Skin::Solid => Points::of(cell, Rule::Centre),
            _ if cell.dimension() + 1 == mode.dimension() => thermal_points(cell),
            _ => return None,
        };
        let components = Components { values: vec![skin.unknown()], ..Components::default() };
        Some(Arc::new(Self { mode, components, points, has_centre }))
    }
}

impl Formulation for ExchangeSurface {
    fn components(&self) -> &Components {
        &self.components
    }

    fn points(&self, support: Support) -> &'static Points {
        match support {
            Support::Nodes => Points::of(self.points.kind, Rule::Nodes),
            Support::Centre if self.has_centre => Points::of(self.points.kind, Rule::Centre),
            _ => self.points,
        }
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
