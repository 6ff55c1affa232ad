use gibi_mesh::{MeshError, Name};

pub type Result<T> = std::result::Result<T, FormatError>;

#[derive(Debug, thiserror::Error)]
pub enum FormatError {
    #[error("line {line}: {problem}")]
    Line { line: usize, problem: String },
    #[error("the file ends too early")]
    Truncated,
    #[error("{0}")]
    Content(String),
    #[error("the component {0} is not given on all the cells of the mesh")]
    Uncovered(Name),
    #[error(transparent)]
    Mesh(#[from] MeshError),
}
