use gibi_mesh::{CellKind, MeshError, Name};

/// The strings name nodes as [`gibi_mesh::Nodes::describe`] does.
#[derive(Debug, thiserror::Error)]
pub enum EditError {
    #[error(transparent)]
    Mesh(#[from] MeshError),
    #[error("{from} cells cannot be turned into {to} cells")]
    NoConversion { from: CellKind, to: CellKind },
    #[error("the mesh must be made of {0}")]
    WrongCells(&'static str),
    #[error("the points given do not define {0}")]
    Degenerate(&'static str),
    #[error("{0} is not the end of a segment of the line")]
    NotOnLine(String),
    #[error("the segment that starts at {0} is no edge of the mesh")]
    NotAnEdge(String),
    #[error("the line does not lead from {0} to {1}")]
    NoPath(String, String),
    #[error("the mesh is not closed: it stops at {0}")]
    NotClosed(String),
    #[error("two neighbouring cells turn opposite ways, at {0}")]
    OppositeCells(String),
    #[error("the cell at {0} lies along the direction, so it faces neither way")]
    EdgeOn(String),
    #[error("the projection of {0} misses its target")]
    NoProjection(String),
    #[error("the two meshes do not have the same cells, joined in the same way")]
    UnlikeMeshes,
    #[error("{0} does not belong to the mesh that defines the transformation")]
    NoImage(String),
    #[error("the field has none of the components {}", Name::listed(.0.iter().copied()))]
    NoComponent(Vec<Name>),
    #[error("the field must have exactly one component")]
    NotScalar,
    #[error("the field must be given at the nodes of its cells")]
    NotAtNodes,
    #[error("the two fields do not lie on the same cells")]
    UnlikeSupports,
    #[error("the mesh has too few nodes round {0} to fit a polynomial")]
    TooFewNeighbours(String),
    #[error("the positions of the free nodes did not converge")]
    NoConvergence,
}

pub(super) type Result<T> = std::result::Result<T, EditError>;
