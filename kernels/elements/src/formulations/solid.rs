//! Isoparametric solids in one, two and three dimensions.

use std::sync::Arc;

use gibi_laws::{Hypothesis, Parameter, Range};
use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::{CellKind, MAX_CELL_NODES, Mode, Name, Points, Rule, Support, Vec3};
use gibi_solver::Unknown;

use super::Element;
use super::incompressible::Projection;
use super::kinematics::{Factor, Kinematics, axis_names};
use crate::{Cell, Components, ElementError, Formulation, PointOperator, Quantity, Result};

/// The rank of the strain that each entry of the gradient adds to.
pub(crate) const STRAIN_OF: [[usize; 3]; 3] = [[0, 3, 4], [3, 1, 5], [4, 5, 2]];
pub const THICKNESS: Parameter = Parameter::required("DIM3", Range::POSITIVE, "the thickness").or(1.0);
/// It weighs the stiffness and the forces of stresses, but neither the mass nor the volume.
pub const EFFICIENCY: Parameter = Parameter::required("REND", Range::POSITIVE, "the efficiency").or(1.0);

#[derive(Debug)]
pub struct Solid {
    mode: Mode,
    kinematics: Kinematics,
    components: Components,
    stiffness_points: &'static Points,
    mass_points: &'static Points,
    projection: Option<Projection>,
}

/// A line gives the rules of the stiffness and of the mass, the same for axisymmetry, and the degree of the
/// dilatation if it is projected.
macro_rules! solids {
    ($($name:literal $cell:ident $stiffness:ident $mass:ident $radial_stiffness:ident $radial_mass:ident $degree:expr;)*) => {
        &[$(Element {
            name: $name,
            cell: CellKind::$cell,
            build: |cell, mode| {
                let rules = if mode.is_radial() { [Rule::$radial_stiffness, Rule::$radial_mass] } else { [Rule::$stiffness, Rule::$mass] };
                Solid::build(cell, mode, rules, $degree)
            },
        }),*]
    };
}

pub const ELEMENTS: &[Element] = solids! {
    "M1D2" Seg2 L2 L2 L2 L2 None;
    "M1D3" Seg3 L3 L3 L3 L3 None;
    "TRI3" Tri3 Centre T4 Centre T7 None;
    "TRI6" Tri6 T4 T7 T7 T7 None;
    "QUA4" Qua4 Q4 Q4 Q4 Q9 None;
    "QUA8" Qua8 Q9 Q9 Q9 Q16 None;
    "CUB8" Cub8 H8 H8 H8 H8 None;
    "CU20" Cu20 H27 H27 H27 H27 None;
    "PRI6" Pri6 W6 W8 W6 W8 None;
    "PR15" Pr15 W12 W21 W12 W21 None;
    "TET4" Tet4 Centre E4 Centre E4 None;
    "TE10" Te10 E5 E15 E5 E15 None;
    "PYR5" Pyr5 Y5 Y5 Y5 Y5 None;
    "PY13" Py13 Y10 Y17 Y10 Y17 None;
    "POLY" Pol5 Fan Fan Fan Fan None;
    "POLY" Pol6 Fan Fan Fan Fan None;
    "POLY" Pol7 Fan Fan Fan Fan None;
    "POLY" Pol8 Fan Fan Fan Fan None;
    "Q4RI" Qua4 Centre Centre Centre Q9 None;
    "Q8RI" Qua8 Q4 Q4 Q4 Q16 None;
    "ICT3" Tri3 Centre T4 Centre T7 Some(0);
    "ICT6" Tri6 T4 T7 T7 T7 Some(0);
    "ICQ4" Qua4 Q4 Q4 Q4 Q9 Some(0);
    "ICQ8" Qua8 Q9 Q9 Q9 Q16 Some(1);
    "ICC8" Cub8 H8 H8 H8 H8 Some(0);
    "IC20" Cu20 H27 H27 H27 H27 Some(1);
};

/// The gradients of the shape functions at the points of a cell that fills the space, one point after the other.
pub struct Mapping<'a> {
    geometry: &'a CellGeometry,
    points: &'a Points,
    mode: Mode,
    /// The determinant of a sound cell stays on one side of this.
    least_determinant: f64,
    pub gradients: [Vec3; MAX_CELL_NODES],
    pub position: Vec3,
}

impl<'a> Mapping<'a> {
    #[inline]
    pub fn new(geometry: &'a CellGeometry, points: &'a Points, mode: Mode) -> Self {
        Self {
            geometry,
            points,
            mode,
            least_determinant: 0.0,
            gradients: [[0.0; 3]; MAX_CELL_NODES],
            position: [0.0; 3],
        }
    }

    /// Moves to a point, and returns its weight over the whole body.
    #[inline]
    pub fn go_to(&mut self, point: usize) -> Result<f64> {
        let determinant = self.geometry.gradients(self.points, point, &mut self.gradients);
        if point == 0 {
            let (first, others) = (self.geometry.positions()[0], self.geometry.positions().iter());
            let extent = others.flat_map(|x| (0..3).map(move |axis| (x[axis] - first[axis]).abs())).fold(0.0, f64::max);
            self.least_determinant = (1e-14 * extent.powi(self.mode.dimension() as i32)).copysign(determinant);
        }
        if determinant == 0.0 || determinant / self.least_determinant < 1.0 {
            return Err(ElementError::Tangled);
        }
        if self.mode != Mode::Space {
            self.position = self.geometry.position(self.points, point);
        }
        if self.mode.is_radial() && self.position[0] <= 0.0 {
            return Err(ElementError::NegativeRadius);
        }
        Ok(determinant.abs() * self.points.weights[point] * self.mode.revolution(self.position[0]))
    }
}

impl Solid {
    fn build(
        cell: CellKind,
        mode: Mode,
        [stiffness, mass]: [Rule; 2],
        degree: Option<usize>,
    ) -> Option<Arc<dyn Formulation>> {
        if cell.dimension() != mode.dimension() {
            return None;
        }
        let (kinematics, axes) = (Kinematics::of(mode), axis_names(mode));
        let tensor = |prefixes| Components::tensor(prefixes, axes, kinematics.hypothesis.components);
        let components = Components {
            values: kinematics.unknowns.clone(),
            strains: tensor(["EP", "GA"]),
            stresses: tensor(["SM", "SM"]),
            inelastic_strains: tensor(["EI", "GI"]),
            gradient: (0..9).map(|rank| Name::new(&format!("U{},{}", axes[rank / 3], axes[rank % 3]))).collect(),
            axes: Some(axes),
        };
        let projection = degree.and_then(|degree| Projection::new(degree, mode));
        let (stiffness_points, mass_points) = (Points::of(cell, stiffness), Points::of(cell, mass));
        Some(Arc::new(Self { mode, kinematics, components, stiffness_points, mass_points, projection }))
    }

    /// Adds every term of the gradient at a point to the row that `row_of` gives it.
    #[inline]
    fn add_terms(
        &self,
        mapping: &Mapping,
        shapes: &[f64],
        cell: &Cell,
        rows: &mut [f64],
        row_of: impl Fn(usize, usize) -> usize,
    ) {
        let per_node = self.kinematics.unknowns.len();
        let (nodal, size) = (shapes.len() * per_node, shapes.len() * per_node + self.kinematics.shared_unknowns.len());
        for term in &self.kinematics.terms {
            let row = &mut rows[row_of(term.entry.0, term.entry.1) * size..][..size];
            let at_nodes = row[..nodal].chunks_exact_mut(per_node);
            match term.factor {
                Factor::Slope(axis) => {
                    at_nodes.zip(&mapping.gradients).for_each(|(node, gradient)| node[term.unknown] += gradient[axis])
                }
                Factor::Hoop => {
                    at_nodes.zip(shapes).for_each(|(node, shape)| node[term.unknown] += shape / mapping.position[0])
                }
                Factor::Uniform => row[nodal + term.unknown] += 1.0,
                Factor::Lever(sign, axis) => {
                    row[nodal + term.unknown] += sign * (mapping.position[axis] - cell.shared_position[axis])
                }
            }
        }
    }
}

impl Formulation for Solid {
    fn components(&self) -> &Components {
        &self.components
    }

    fn dofs(&self) -> Vec<(usize, Unknown)> {
        let count = self.stiffness_points.kind.node_count();
        let nodal = (0..count).flat_map(|node| self.kinematics.unknowns.iter().map(move |&unknown| (node, unknown)));
        nodal.chain(self.kinematics.shared_unknowns.iter().map(|&unknown| (count, unknown))).collect()
    }

    fn points(&self, support: Support) -> &'static Points {
        match support {
            Support::Nodes => Points::of(self.mass_points.kind, Rule::Nodes),
            Support::Centre => Points::of(self.mass_points.kind, Rule::Centre),
            Support::Stiffness | Support::Stresses => self.stiffness_points,
            Support::Mass => self.mass_points,
        }
    }

    fn characteristics(&self) -> &'static [Parameter] {
        if self.mode == Mode::PlaneStress { &[THICKNESS, EFFICIENCY] } else { &[EFFICIENCY] }
    }

    fn hypothesis(&self) -> Option<Hypothesis> {
        Some(self.kinematics.hypothesis)
    }

    fn is_plain_solid(&self) -> bool {
        self.projection.is_none() && matches!(self.mode, Mode::PlaneStrain | Mode::PlaneStress | Mode::Space)
    }

    fn operator(&self, quantity: Quantity, points: &Points, cell: &Cell, out: &mut PointOperator) -> Result<()> {
        let mut mapping = Mapping::new(&cell.geometry, points, self.mode);
        let (count, per_point) = (self.components.count(quantity), out.rows.len() / points.count());
        for (point, rows) in out.rows.chunks_exact_mut(per_point).enumerate() {
            out.weights[point] = mapping.go_to(point)?;
            let shapes = points.shapes(point);
            match quantity {
                Quantity::Strain => self.add_terms(&mapping, shapes, cell, rows, |i, j| STRAIN_OF[i][j]),
                Quantity::Gradient => self.add_terms(&mapping, shapes, cell, rows, |i, j| 3 * i + j),
                Quantity::Value => {
                    for (axis, row) in rows.chunks_exact_mut(per_point / count).enumerate() {
                        row[axis..].iter_mut().step_by(count).zip(shapes).for_each(|(entry, shape)| *entry = *shape);
                    }
                }
            }
        }
        if let Some(projection) = self.projection.as_ref().filter(|_| quantity == Quantity::Strain) {
            projection.apply(points, &out.weights, count, &mut out.rows);
        }
        for factor in &cell.characteristics[..cell.characteristics.len() - usize::from(quantity == Quantity::Value)] {
            out.weights.iter_mut().enumerate().for_each(|(point, weight)| *weight *= factor.at(cell.rank, point));
        }
        Ok(())
    }

    fn add_second_order(&self, points: &Points, gradient: &[f64], weights: &[f64], strains: &mut [f64]) {
        let count = self.components.strains.len();
        for (gradient, strains) in gradient.chunks_exact(9).zip(strains.chunks_exact_mut(count)) {
            for (i, j) in (0..3).flat_map(|i| (0..3).map(move |j| (i, j))).filter(|&(i, j)| STRAIN_OF[i][j] < count) {
                strains[STRAIN_OF[i][j]] +=
                    (0..3).map(|k| gradient[3 * k + i] * gradient[3 * k + j]).sum::<f64>() / 2.0;
            }
        }
        // The linear part is projected already, and a projection leaves it as it is.
        if let Some(projection) = &self.projection {
            projection.apply(points, weights, count, strains);
        }
    }
}
