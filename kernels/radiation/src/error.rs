use std::fmt;

pub type Result<T> = std::result::Result<T, RadiationError>;

#[derive(Debug, PartialEq)]
pub enum RadiationError {
    Mode(String),
    NoFace(&'static str),
    TooManyFaces(usize),
    NegativeRadius,
    FlatMirror,
    ObliqueMirrors,
    MirrorOffAxis,
    MeshedMirror,
    BelowAbsoluteZero(f64),
    NoBalance,
}

impl fmt::Display for RadiationError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Mode(mode) => write!(out, "a cavity is plane, axisymmetric or in space, and the mode is {mode}"),
            Self::NoFace(kind) => write!(out, "{kind} cells cannot be the wall of a cavity in this dimension"),
            Self::TooManyFaces(count) => {
                write!(out, "the cavity has {count} faces or nodes, too many for a full matrix: use a symmetry")
            }
            Self::NegativeRadius => write!(out, "the cavity reaches a negative radius, which is the first coordinate"),
            Self::FlatMirror => write!(out, "the points of the symmetry define no line or plane"),
            Self::ObliqueMirrors => write!(out, "the symmetries of a cavity must be perpendicular to one another"),
            Self::MirrorOffAxis => {
                write!(out, "in axisymmetry, a line of symmetry is the axis or is perpendicular to it")
            }
            Self::MeshedMirror => write!(out, "the cavity must lie on one side of its symmetry, and not on it"),
            Self::BelowAbsoluteZero(value) => write!(
                out,
                "radiation needs absolute temperatures, and one is {value}: give kelvins, or set CELSIUS in PASAPAS"
            ),
            Self::NoBalance => write!(out, "the radiation has no balance: these are not the view factors of a cavity"),
        }
    }
}

impl std::error::Error for RadiationError {}

/// Refuses a square matrix that is too large, before it is allocated.
pub(crate) fn check_square(size: usize) -> Result<()> {
    gibi_mesh::check_size((size as f64).powi(2)).map(drop).map_err(|_| RadiationError::TooManyFaces(size))
}
