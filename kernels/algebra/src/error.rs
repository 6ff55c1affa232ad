#[derive(Clone, Debug, thiserror::Error)]
pub enum AlgebraError {
    /// Each of these unknowns moves in a vector of the kernel, and holding it takes that vector away.
    #[error("the system is singular")]
    Singular(Vec<usize>),
    #[error("factorising the system would take {0:.0} GB, which is more memory than this machine has")]
    OutOfMemory(f64),
    #[error("the search for modes did not converge")]
    NoConvergence,
    #[error("the signs of the pivots count {counted} modes in the range searched, but {found} were found")]
    MissedModes { counted: i64, found: i64 },
    #[error("the mass matrix is zero on every unknown that is free")]
    NoMass,
}
