use std::f64::consts::PI;

/// How the mesh stands for the body.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Mode {
    #[default]
    PlaneStrain,
    PlaneStress,
    GeneralisedPlane,
    Axisymmetric,
    /// One harmonic of a Fourier series round the axis, or none in particular.
    Fourier(Option<i32>),
    Space,
    /// One dimension, with what holds along y and along z.
    Slab(Direction, Direction),
    /// One dimension along a radius, with what holds along the axis.
    Cylinder(Direction),
    Sphere,
}

/// What holds in a direction that a one-dimensional mesh does not span.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    NoStrain,
    NoStress,
    UniformStrain,
}

impl Direction {
    pub const ALL: [Direction; 3] = [Self::NoStrain, Self::NoStress, Self::UniformStrain];

    pub fn letter(self) -> char {
        ['D', 'C', 'G'][self as usize]
    }
}

impl Mode {
    pub fn dimension(self) -> usize {
        match self {
            Self::Space => 3,
            Self::Slab(..) | Self::Cylinder(_) | Self::Sphere => 1,
            _ => 2,
        }
    }

    /// Whether the first coordinate is a radius.
    pub fn is_radial(self) -> bool {
        matches!(self, Self::Axisymmetric | Self::Fourier(_) | Self::Cylinder(_) | Self::Sphere)
    }

    /// What turns a measure on the mesh into a total over the body, at the first coordinate `x`.
    #[inline]
    pub fn revolution(self, x: f64) -> f64 {
        match self {
            Self::Axisymmetric | Self::Cylinder(_) | Self::Fourier(None | Some(0)) => 2.0 * PI * x,
            Self::Fourier(_) => PI * x,
            Self::Sphere => 4.0 * PI * x * x,
            _ => 1.0,
        }
    }

    /// The mode that has this [`Mode::name`]. FOUR is the one of no harmonic in particular.
    pub fn named(name: &str) -> Option<Self> {
        let plain = [Self::PlaneStrain, Self::PlaneStress, Self::GeneralisedPlane, Self::Axisymmetric];
        let slabs = Direction::ALL.into_iter().flat_map(|y| Direction::ALL.map(|z| Self::Slab(y, z)));
        let others =
            [Self::Fourier(None), Self::Space, Self::Sphere].into_iter().chain(Direction::ALL.map(Self::Cylinder));
        plain.into_iter().chain(slabs).chain(others).find(|mode| mode.name() == name)
    }

    pub fn name(self) -> String {
        match self {
            Self::PlaneStrain => "PLANDEFO".into(),
            Self::PlaneStress => "PLANCONT".into(),
            Self::GeneralisedPlane => "PLANGENE".into(),
            Self::Axisymmetric => "AXIS".into(),
            Self::Fourier(_) => "FOUR".into(),
            Self::Space => "TRID".into(),
            Self::Slab(y, z) => format!("UNIDPLAN{}Y{}Z", y.letter(), z.letter()),
            Self::Cylinder(z) => format!("UNIDAXISAX{}Z", z.letter()),
            Self::Sphere => "UNIDSPHE".into(),
        }
    }
}
