use gibi_mesh::MeshError;

#[derive(Debug, thiserror::Error)]
pub enum SeriesError {
    #[error(transparent)]
    Mesh(#[from] MeshError),
    #[error("the step {step} does not lead from {from} to {to}")]
    UnevenStep { from: i64, step: i64, to: i64 },
    #[error("the ratio of the steps must be positive, and they must reach the last value")]
    BadRatio,
    #[error("the curves have no range of abscissae in common")]
    NoCommonRange,
}
