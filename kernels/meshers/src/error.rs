use gibi_mesh::{CellKind, MeshError};

use crate::edit::EditError;

/// Why a mesh could not be generated.
#[derive(Debug, thiserror::Error)]
pub enum MesherError {
    #[error(transparent)]
    Mesh(#[from] MeshError),
    #[error(transparent)]
    Edit(#[from] EditError),
    #[error("no kind of {0} cell is chosen")]
    NoElement(&'static str),
    #[error("{found} cells cannot bound the {wanted} cells that are asked for")]
    WrongDegree { found: CellKind, wanted: CellKind },
    #[error("the mesh must be {0}")]
    Expected(&'static str),
    #[error("the number of cells is not given, and the density at an end is not positive")]
    NoDensity,
    #[error("the densities are so far apart that some cells would have no length")]
    TooGraded,
    #[error("the geometry is degenerate: {0}")]
    Degenerate(&'static str),
    #[error("the meshes do not match: {0}")]
    Mismatch(&'static str),
    #[error("the {what} is not closed at {node}")]
    Open { what: &'static str, node: String },
    #[error("the {what} crosses or touches itself near {place}")]
    Crossing { what: &'static str, place: String },
    #[error("more than two cells of the skin meet on an edge at {0}")]
    Branching(String),
    #[error("no valid tetrahedra were found inside this skin")]
    NoTetrahedra,
    #[error("the contour leaves its plane by a slope of {found:.3e}, where {allowed:.3e} is allowed")]
    NotPlane { found: f64, allowed: f64 },
    #[error("the contour does not lie on the surface at {0}")]
    OffSurface(String),
}

pub(crate) type Result<T> = std::result::Result<T, MesherError>;
