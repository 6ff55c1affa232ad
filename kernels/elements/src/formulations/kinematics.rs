//! How the gradient of the displacement of a solid comes from its unknowns, in each mode.

use gibi_laws::Hypothesis;
use gibi_mesh::{Direction, Mode, Name};
use gibi_solver::Unknown;

/// What multiplies an unknown in a term of the gradient.
#[derive(Clone, Copy, Debug)]
pub enum Factor {
    /// The slope of the shape function along an axis, for an unknown of the nodes.
    Slope(usize),
    /// The shape function over the radius, for an unknown of the nodes.
    Hoop,
    /// One, for an unknown of the shared node.
    Uniform,
    /// This sign times the distance to the shared node along an axis, for one of its unknowns.
    Lever(f64, usize),
}

/// A term of the derivative of the component `entry.0` along the axis `entry.1`.
#[derive(Clone, Copy, Debug)]
pub struct Term {
    pub entry: (usize, usize),
    /// A rank among the unknowns of a node, or among the shared ones.
    pub unknown: usize,
    pub factor: Factor,
}

#[derive(Debug)]
pub struct Kinematics {
    pub unknowns: Vec<Unknown>,
    pub shared_unknowns: Vec<Unknown>,
    pub terms: Vec<Term>,
    pub hypothesis: Hypothesis,
}

pub fn axis_names(mode: Mode) -> [char; 3] {
    if mode.is_radial() { ['R', 'Z', 'T'] } else { ['X', 'Y', 'Z'] }
}

fn unknown(letter: char, axis: char) -> Option<Unknown> {
    Unknown::of(Name::new(&format!("{letter}{axis}")))
}

/// The translations of a node.
pub fn translations(mode: Mode) -> Vec<Unknown> {
    axis_names(mode)[..mode.dimension()].iter().filter_map(|&axis| unknown('U', axis)).collect()
}

impl Kinematics {
    pub fn of(mode: Mode) -> Self {
        let dimension = mode.dimension();
        let slope = |rank: usize| Term {
            entry: (rank / dimension, rank % dimension),
            unknown: rank / dimension,
            factor: Factor::Slope(rank % dimension),
        };
        let mut kinematics = Self {
            unknowns: translations(mode),
            shared_unknowns: Vec::new(),
            terms: (0..dimension * dimension).map(slope).collect(),
            hypothesis: Hypothesis { components: [3, 4, 6][dimension - 1], free: [false; 6] },
        };
        let hoop = |axis| Term { entry: (axis, axis), unknown: 0, factor: Factor::Hoop };
        let across = match mode {
            Mode::PlaneStress => vec![(2, Direction::NoStress)],
            Mode::GeneralisedPlane => vec![(2, Direction::UniformStrain)],
            Mode::Slab(y, z) => vec![(1, y), (2, z)],
            Mode::Cylinder(z) => vec![(1, z)],
            _ => Vec::new(),
        };
        for (axis, direction) in across {
            kinematics.hypothesis.free[axis] = direction == Direction::NoStress;
            if direction == Direction::UniformStrain {
                kinematics.share(unknown('U', axis_names(mode)[axis]), axis, Factor::Uniform);
            }
        }
        if mode == Mode::GeneralisedPlane {
            kinematics.share(unknown('R', 'Y'), 2, Factor::Lever(-1.0, 0));
            kinematics.share(unknown('R', 'X'), 2, Factor::Lever(1.0, 1));
        }
        kinematics.terms.extend(mode.is_radial().then(|| hoop(2)));
        kinematics.terms.extend((mode == Mode::Sphere).then(|| hoop(1)));
        kinematics
    }

    fn share(&mut self, unknown: Option<Unknown>, axis: usize, factor: Factor) {
        self.terms.push(Term { entry: (axis, axis), unknown: self.shared_unknowns.len(), factor });
        self.shared_unknowns.extend(unknown);
    }
}
