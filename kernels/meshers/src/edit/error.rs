use gibi_mesh::{CellKind, MeshError};

#[derive(Debug, thiserror::Error)]
pub enum EditError {
    #[error(transparent)]
    Mesh(#[from] MeshError),
    #[error("{from} cells cannot be turned into {to} cells")]
    NoConversion { from: CellKind, to: CellKind },
}

pub(super) type Result<T> = std::result::Result<T, EditError>;
