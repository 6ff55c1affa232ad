//! What conducts heat: solids, bars, and shells whose temperature is a parabola through the thickness.
//! Their strain is the gradient of the temperature, in the global axes.

use std::sync::Arc;

use gibi_laws::{Parameter, Range};
use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::vector::{add_scaled, cross, dot, norm, scale, unit};
use gibi_mesh::{CellKind, Mode, Name, Points, Rule, Support, Vec3};

use super::Element;
use super::kinematics::axis_names;
use super::solid::Mapping;
use crate::error::invalid;
use crate::thermal::Skin;
use crate::{Cell, Components, ElementError, Formulation, PointOperator, Quantity, Result};

const SECTION: Parameter = Parameter::required("SECT", Range::POSITIVE, "the area of the section");
const THICKNESS: Parameter = Parameter::required("EPAI", Range::POSITIVE, "the thickness");
const OUTER_LEVEL: f64 = 0.774_596_669_241_483_4;

/// Gauss's three heights in a shell, between -1 and 1, with their shares of the thickness.
pub const LEVELS: [(f64, f64); 3] = [(-OUTER_LEVEL, 5.0 / 18.0), (0.0, 8.0 / 18.0), (OUTER_LEVEL, 5.0 / 18.0)];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Body {
    Solid,
    Bar,
    Shell,
}

#[derive(Debug)]
pub struct Conductor {
    mode: Mode,
    body: Body,
    components: Components,
    points: &'static Points,
}

macro_rules! conductors {
    ($($body:ident: $($name:literal $cell:ident),*;)*) => {
        &[$($(Element { name: $name, cell: CellKind::$cell, build: |cell, mode| Conductor::build(Body::$body, cell, mode) },)*)*]
    };
}

pub const ELEMENTS: &[Element] = conductors! {
    Solid: "T1D2" Seg2, "T1D3" Seg3, "TRI3" Tri3, "TRI6" Tri6, "QUA4" Qua4, "QUA8" Qua8, "CUB8" Cub8, "CU20" Cu20,
        "PRI6" Pri6, "PR15" Pr15, "TET4" Tet4, "TE10" Te10, "PYR5" Pyr5, "PY13" Py13;
    // A centre node has no shape function: these only carry fields.
    Solid: "TRI7" Tri7, "QUA9" Qua9, "CU27" Cu27, "PR21" Pr21, "TE15" Te15, "PY19" Py19;
    Bar: "BARR" Seg2, "BAR3" Seg3;
    Shell: "COQ2" Seg2, "COQ3" Tri3, "COQ4" Qua4, "COQ6" Tri6, "COQ8" Qua8;
};

/// One rule serves every integral of a thermal element.
pub(super) fn thermal_points(cell: CellKind) -> &'static Points {
    use CellKind::*;
    let rule = match cell {
        Seg2 | Rac2 => Rule::L2,
        Seg3 | Rac3 => Rule::L3,
        Tri3 | Lia3 => Rule::T3i,
        Tri6 | Lia6 => Rule::T7c,
        Qua4 | Lia4 => Rule::Q4,
        Cub8 => Rule::H8,
        Cu20 => Rule::H27r,
        Pri6 => Rule::W6m,
        Pr15 => Rule::W21c,
        Tet4 | Te10 => Rule::E5,
        Pyr5 => Rule::Y5,
        _ => Rule::accurate(cell.shape()),
    };
    Points::of(cell, rule)
}

/// The first tangent of a shell, the second, and the normal. In a plane the normal is the tangent turned by +90°.
pub fn shell_frame(geometry: &CellGeometry, points: &Points, point: usize) -> Result<[Vec3; 3]> {
    let [along, across, _] = geometry.tangents(points, point);
    let normal = if points.kind.dimension() == 1 { [-along[1], along[0], 0.0] } else { cross(along, across) };
    let (first, normal) = unit(along).zip(unit(normal)).ok_or(ElementError::Tangled)?;
    Ok([first, cross(normal, first), normal])
}

/// The gradients of the reference coordinates along a line or a surface.
fn reference_gradients(geometry: &CellGeometry, points: &Points, point: usize) -> Result<[Vec3; 2]> {
    let [along, across, _] = geometry.tangents(points, point);
    let is_line = points.kind.dimension() == 1;
    let normal = if is_line { along } else { cross(along, across) };
    if norm(normal) == 0.0 {
        return Err(ElementError::Tangled);
    }
    let duals = if is_line { [along, [0.0; 3]] } else { [cross(across, normal), cross(normal, along)] };
    Ok(duals.map(|dual| scale(dual, 1.0 / dot(normal, normal))))
}

impl Conductor {
    fn build(body: Body, cell: CellKind, mode: Mode) -> Option<Arc<dyn Formulation>> {
        let (fits, skins) = match body {
            Body::Solid => (cell.dimension() == mode.dimension(), &[Skin::Solid][..]),
            Body::Bar => (mode.dimension() > 1 && !mode.is_radial(), &[Skin::Solid][..]),
            Body::Shell => (cell.dimension() + 1 == mode.dimension(), &[Skin::Lower, Skin::Solid, Skin::Upper][..]),
        };
        let axes = axis_names(mode);
        let gradient: Vec<_> = axes[..mode.dimension()].iter().map(|axis| Name::new(&format!("T,{axis}"))).collect();
        let components = Components {
            values: skins.iter().map(|skin| skin.unknown()).collect(),
            strains: gradient.repeat(if body == Body::Shell { LEVELS.len() } else { 1 }),
            gradient,
            ..Components::default()
        };
        fits.then(|| Arc::new(Self { mode, body, components, points: thermal_points(cell) }) as _)
    }

    /// The gradient in a bar, or at the levels of a shell: all of them for the strain, else the middle one.
    fn slender_gradient(&self, points: &Points, point: usize, cell: &Cell, rows: &mut [f64]) -> Result<()> {
        let [first, second] = reference_gradients(&cell.geometry, points, point)?;
        let slope = |node: usize| {
            let slopes = points.slopes(point)[node];
            add_scaled(scale(first, slopes[0]), slopes[1], second)
        };
        let (count, dimension) = (points.kind.node_count(), self.mode.dimension());
        if self.body == Body::Bar {
            rows.iter_mut().enumerate().for_each(|(rank, entry)| *entry = slope(rank % count)[rank / count]);
            return Ok(());
        }
        let thickness = cell.characteristics[0].at(cell.rank, point);
        let across = scale(shell_frame(&cell.geometry, points, point)?[2], 2.0 / thickness);
        let levels = if rows.len() == 3 * count * dimension { &LEVELS[1..2] } else { &LEVELS };
        for (rows, &(z, _)) in rows.chunks_exact_mut(3 * count * dimension).zip(levels) {
            let parabolas = [(z * (z - 1.0) / 2.0, z - 0.5), (1.0 - z * z, -2.0 * z), (z * (z + 1.0) / 2.0, z + 0.5)];
            for dof in 0..3 * count {
                let (node, (value, rise)) = (dof / 3, parabolas[dof % 3]);
                let gradient = add_scaled(scale(slope(node), value), rise * points.shapes(point)[node], across);
                (0..dimension).for_each(|axis| rows[axis * 3 * count + dof] = gradient[axis]);
            }
        }
        Ok(())
    }
}

impl Formulation for Conductor {
    fn components(&self) -> &Components {
        &self.components
    }

    fn points(&self, support: Support) -> &'static Points {
        if support == Support::Nodes { Points::of(self.points.kind, Rule::Nodes) } else { self.points }
    }

    fn characteristics(&self) -> &'static [Parameter] {
        match self.body {
            Body::Solid => &[],
            Body::Bar => &[SECTION],
            Body::Shell => &[THICKNESS],
        }
    }

    fn operator(&self, quantity: Quantity, points: &Points, cell: &Cell, out: &mut PointOperator) -> Result<()> {
        if quantity == Quantity::Strain && points.kind.has_centres() {
            return invalid(
                "conduction in cells with centre nodes is not built in gibi yet: convert them with CHAN 'QUADRATIQUE'",
            );
        }
        let mut mapping = Mapping::new(&cell.geometry, points, self.mode);
        let (per_point, per_node) = (out.rows.len() / points.count(), self.components.values.len());
        for (point, rows) in out.rows.chunks_exact_mut(per_point).enumerate() {
            out.weights[point] = match cell.characteristics.first() {
                None => mapping.go_to(point)?,
                Some(size) => {
                    let revolution = self.mode.revolution(cell.geometry.position(points, point)[0]);
                    cell.geometry.measure(points, point) * revolution * size.at(cell.rank, point)
                }
            };
            let shapes = points.shapes(point);
            if quantity == Quantity::Value {
                for (level, row) in rows.chunks_exact_mut(per_point / per_node).enumerate() {
                    row[level..].iter_mut().step_by(per_node).zip(shapes).for_each(|(entry, shape)| *entry = *shape);
                }
            } else if self.body == Body::Solid {
                for (axis, row) in rows.chunks_exact_mut(shapes.len()).enumerate() {
                    row.iter_mut().zip(&mapping.gradients).for_each(|(entry, gradient)| *entry = gradient[axis]);
                }
            } else {
                self.slender_gradient(points, point, cell, rows)?;
            }
        }
        Ok(())
    }
}
