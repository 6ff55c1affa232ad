use gibi_algebra::AlgebraError;
use gibi_mesh::{MeshError, Name};

#[derive(Debug, thiserror::Error)]
pub enum SolverError {
    #[error(transparent)]
    Mesh(#[from] MeshError),
    #[error(transparent)]
    Algebra(#[from] AlgebraError),
    #[error("the system is singular: nothing holds {unknown} of {node}")]
    Singular { unknown: Name, node: String },
    #[error("the conditions contradict one another: the value imposed on {unknown} of {node} is missed by {by:.3e}")]
    Inconsistent { unknown: Name, node: String, by: f64 },
    #[error("no state meets all the unilateral conditions, such as the one on {unknown} of {node}")]
    NoContactState { unknown: Name, node: String },
    #[error("the matrix holds the same conditions twice")]
    RepeatedConstraints,
    #[error("the matrix is not square: nothing is paired with its component {0}")]
    NotSquare(Name),
    #[error("the matrix is empty")]
    Empty,
    #[error("the matrix is not symmetric")]
    NotSymmetric,
    #[error("the matrices are not symmetric, and a mode that was asked for is complex")]
    NotReal,
    #[error("the nodes lie in one plane or on one line, so keeping their distances does not make them rigid")]
    FlatBody,
    #[error("the field has none of the components that are constrained ({0})")]
    NothingImposed(String),
    #[error("a field cannot give the value of a relation between several nodes")]
    SeveralNodes,
    #[error("the mesh holds only some of the cells of a matrix, which is kept assembled")]
    PartOfTerm,
}
