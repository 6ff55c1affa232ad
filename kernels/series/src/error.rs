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
    #[error("the abscissae must all differ and be in order")]
    RepeatedAbscissa,
    #[error("the abscissae must rise by a constant step")]
    UnevenSampling,
    #[error("the grid has {points} points, but {values} values")]
    GridSize { points: f64, values: usize },
    #[error("an oscillator needs a positive frequency, and a damping ratio from 0 to below 1")]
    BadOscillator,
    #[error("the polynomial is a constant")]
    ConstantPolynomial,
    #[error("the roots of the polynomial did not converge")]
    NoRoots,
}
