//! Natural frequencies and mode shapes.

use std::f64::consts::TAU;
use std::sync::Arc;

use gibi_algebra::dense::{dot, rank_of_largest};
use gibi_algebra::eigen::{self, Complex, Pencil, Side};
use gibi_algebra::{AlgebraError, BlockMatrix};
use gibi_mesh::{Mode, Name, NodeField, Nodes, check_size};

use crate::system::{Numbering, Reduction};
use crate::{Matrix, SolverError};

/// A mode whose largest unknown is +1. A negative eigenvalue gives a negative frequency.
#[derive(Debug)]
pub struct RealMode {
    pub frequency: f64,
    /// Its place in the whole spectrum, from one.
    pub rank: usize,
    pub shape: NodeField,
    pub mass: f64,
}

/// A mode whose unknown of largest modulus is 1. Each pair holds a real and an imaginary part.
#[derive(Debug)]
pub struct ComplexMode {
    pub frequency: [f64; 2],
    pub shape: [NodeField; 2],
    pub mass: [f64; 2],
}

/// Which end of an interval is searched first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Low,
    High,
}

/// (K + iωC - ω²M) x = 0, under the conditions that the matrices hold.
pub struct Eigenproblem<'a> {
    /// The terms of K, M and C, in that order, and all the conditions.
    whole: Matrix,
    /// How many terms each has.
    lengths: [usize; 3],
    numbering: Arc<Numbering>,
    reduction: Arc<Reduction>,
    pencil: Pencil,
    damping: Option<Arc<BlockMatrix>>,
    symmetric: bool,
    nodes: &'a Nodes,
}

fn eigenvalue(frequency: f64) -> f64 {
    TAU * TAU * frequency * frequency.abs()
}

impl<'a> Eigenproblem<'a> {
    pub fn new(
        stiffness: &Matrix,
        mass: &Matrix,
        damping: Option<&Matrix>,
        nodes: &'a Nodes,
    ) -> Result<Self, SolverError> {
        let mut whole = stiffness.clone();
        for part in [mass].into_iter().chain(damping) {
            let mut part = part.clone();
            part.constraints.retain(|(_, set)| !whole.constraints.iter().any(|(_, known)| Arc::ptr_eq(set, known)));
            whole = whole.joined(&part);
        }
        let lengths = [stiffness.terms.len(), mass.terms.len(), damping.map_or(0, |damping| damping.terms.len())];
        let numbering = whole.numbering()?;
        let reduction = numbering.reduction(&whole, &whole.equalities())?;
        let mut system = reduction.system(stiffness, &numbering, nodes);
        system.symmetric &= whole.is_symmetric();
        let pencil = Pencil::new(&system, reduction.values(mass, lengths[0]))?;
        let damping = damping.map(|damping| reduction.values(damping, lengths[0] + lengths[1]));
        Ok(Self { whole, lengths, numbering, reduction, pencil, damping, symmetric: system.symmetric, nodes })
    }

    /// Whether the modes are sure to be real.
    pub fn is_real(&self) -> bool {
        self.symmetric && self.damping.is_none()
    }

    /// The `count` modes whose squared frequency is nearest to that of `frequency`; fewer if there are no more.
    pub fn nearest(&self, frequency: f64, count: usize) -> Result<Vec<RealMode>, SolverError> {
        Ok(self.search(eigenvalue(frequency), Side::Both, count)?.iter().map(|mode| self.real_mode(mode)).collect())
    }

    /// The modes between two frequencies, or the `most` nearest to one end. Unless `multiples`, one for each frequency.
    pub fn between(
        &self,
        low: f64,
        high: f64,
        most: Option<(End, usize)>,
        multiples: bool,
    ) -> Result<Vec<RealMode>, SolverError> {
        if !self.symmetric {
            return Err(SolverError::NotSymmetric);
        }
        let (range, total) = self.explained(self.pencil.count_between(eigenvalue(low), eigenvalue(high)))?;
        let (end, wanted) = most.unwrap_or((End::Low, total));
        let (target, side) = if end == End::Low { (range.start, Side::Above) } else { (range.end, Side::Below) };
        let mut count = wanted.min(total);
        loop {
            let mut modes = self.search(target, side, count)?;
            if !multiples {
                modes.dedup_by(|next, kept| next.value - kept.value <= self.pencil.resolution(next.value));
            }
            if modes.len() >= wanted || count == total {
                let surplus = modes.len().saturating_sub(wanted);
                let first = if end == End::Low { 0 } else { surplus };
                return Ok(modes[first..][..modes.len() - surplus].iter().map(|mode| self.real_mode(mode)).collect());
            }
            count = total.min(2 * count);
        }
    }

    /// The `count` modes nearest to `frequency`, by rising real part. Damped modes come without their conjugates.
    pub fn nearest_complex(&self, frequency: f64, count: usize) -> Result<Vec<ComplexMode>, SolverError> {
        self.check_count(count)?;
        let found = match &self.damping {
            Some(damping) => self.pencil.damped_modes(damping, TAU * frequency, count),
            None => self.pencil.complex_modes(eigenvalue(frequency), count),
        };
        let mut modes: Vec<_> = self.explained(found)?.iter().map(|mode| self.complex_mode(mode)).collect();
        modes.sort_by(|a, b| a.frequency[0].total_cmp(&b.frequency[0]).then(a.frequency[1].total_cmp(&b.frequency[1])));
        Ok(modes)
    }

    fn search(&self, target: f64, side: Side, count: usize) -> Result<Vec<eigen::RealMode>, SolverError> {
        self.check_count(count)?;
        if self.symmetric {
            return self.explained(self.pencil.real_modes(target, side, count));
        }
        let mut modes = self.explained(self.pencil.complex_modes(target, count))?;
        modes.sort_by(|a, b| a.value.re.total_cmp(&b.value.re));
        modes.into_iter().zip(1..).map(|(mode, rank)| mode.into_real(rank).ok_or(SolverError::NotReal)).collect()
    }

    fn check_count(&self, count: usize) -> Result<usize, SolverError> {
        Ok(check_size(count.min(self.reduction.size()) as f64 * self.reduction.size() as f64)?)
    }

    fn explained<T>(&self, outcome: Result<T, AlgebraError>) -> Result<T, SolverError> {
        outcome.map_err(|error| self.numbering.explained(error, self.nodes))
    }

    /// K x, M x and C x.
    fn products(&self, x: &[f64]) -> [Vec<f64>; 3] {
        let mut first = 0;
        self.lengths.map(|length| {
            let mut product = vec![0.0; x.len()];
            self.numbering.add_product(&self.whole, first..first + length, 1.0, x, &mut product);
            first += length;
            product
        })
    }

    /// The field of a shape, with the multipliers that balance `forces`.
    fn field(&self, shape: &[f64], mut forces: Vec<f64>) -> NodeField {
        let multipliers = self.reduction.elimination.multipliers(&mut forces, self.numbering.condition_count());
        self.whole.field(&self.numbering, shape, multipliers)
    }

    fn real_mode(&self, mode: &eigen::RealMode) -> RealMode {
        let mut shape = self.reduction.expanded(&mode.vector, self.numbering.dofs.count);
        let largest = shape[rank_of_largest(&shape)];
        shape.iter_mut().for_each(|x| *x /= largest);
        let [elastic, inertial, _] = self.products(&shape);
        let forces = elastic.iter().zip(&inertial).map(|(k, m)| mode.value * m - k).collect();
        let frequency = mode.value.abs().sqrt().copysign(mode.value) / TAU;
        RealMode { frequency, rank: mode.rank, mass: dot(&shape, &inertial), shape: self.field(&shape, forces) }
    }

    fn complex_mode(&self, mode: &eigen::ComplexMode) -> ComplexMode {
        let joined =
            |re: &[f64], im: &[f64]| re.iter().zip(im).map(|(&re, &im)| Complex::new(re, im)).collect::<Vec<_>>();
        let parts = |values: &[Complex]| {
            [values.iter().map(|z| z.re).collect::<Vec<_>>(), values.iter().map(|z| z.im).collect()]
        };
        let [re, im] = mode.vector.each_ref().map(|part| self.reduction.expanded(part, self.numbering.dofs.count));
        let mut shape = joined(&re, &im);
        let largest = shape[rank_of_largest(&shape.iter().map(|z| z.norm()).collect::<Vec<_>>())];
        shape.iter_mut().for_each(|z| *z /= largest);
        let [re, im] = parts(&shape);
        let (of_re, of_im) = (self.products(&re), self.products(&im));
        let [elastic, inertial, viscous] = [0, 1, 2].map(|part| joined(&of_re[part], &of_im[part]));
        let pulsation = if self.damping.is_some() { -Complex::I * mode.value } else { mode.value.sqrt() };
        let force = |i: usize| pulsation * (pulsation * inertial[i] - Complex::I * viscous[i]) - elastic[i];
        let [forces_re, forces_im] = parts(&(0..shape.len()).map(force).collect::<Vec<_>>());
        let mass: Complex = shape.iter().zip(&inertial).map(|(x, m)| x * m).sum();
        ComplexMode {
            frequency: [pulsation.re / TAU, pulsation.im / TAU],
            shape: [self.field(&re, forces_re), self.field(&im, forces_im)],
            mass: [mass.re, mass.im],
        }
    }
}

/// φᵀM e for the unit translations e along x, y and z that the mode of calculation can represent.
pub fn participations(mass: &Matrix, shape: &NodeField, mode: Mode) -> [f64; 3] {
    let forces = mass.only_terms().apply(shape);
    let total = |name| forces.column(Name::new(name)).map_or(0.0, |column| column.iter().map(|(_, value)| value).sum());
    match mode {
        Mode::Space => [total("FX"), total("FY"), total("FZ")],
        Mode::Axisymmetric | Mode::Fourier(None | Some(0)) => [0.0, 0.0, total("FZ")],
        Mode::Fourier(Some(1)) => [total("FR") - total("FT"), 0.0, 0.0],
        Mode::Fourier(Some(-1)) => [0.0, total("FR") + total("FT"), 0.0],
        _ => [total("FX"), total("FY"), 0.0],
    }
}
