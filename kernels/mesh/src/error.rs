use crate::Name;

/// The most nodes, cells or list entries that one object may hold.
pub const MAX_ITEMS: usize = 100_000_000;

#[derive(Debug, thiserror::Error)]
pub enum MeshError {
    #[error("this would make {0:.0} items, and an object holds at most {MAX_ITEMS}")]
    TooLarge(f64),
    #[error("the run has used up its numbers for constraints")]
    NoMultiplierLeft,
    #[error("the component {0} does not hold numbers")]
    NotNumeric(Name),
    #[error("the component {0} is given on only part of the cells")]
    PartlyDefined(Name),
    #[error("the component {name} is given at {found} points of each cell, where {wanted} are needed")]
    WrongSupport { name: Name, found: usize, wanted: usize },
    #[error("the component {0} is given twice on the same cells, with different values")]
    GivenTwice(Name),
    #[error("the fields give different values to {name} at {node}")]
    Disagreement { name: Name, node: String },
    #[error("two components would both be named {0} at the same place")]
    NameClash(Name),
    #[error("the components {left} cannot be paired with {right}")]
    Unpaired { left: String, right: String },
    #[error("the two fields have no cell in common")]
    NoCommonCell,
    #[error("only fields that are both DIFFUS or both DISCRET can be joined")]
    MixedNatures,
    #[error("a curve needs as many ordinates as abscissae, and at least one")]
    UnevenCurve,
    #[error("the abscissae of the curve neither always rise nor always fall")]
    UnorderedCurve,
    #[error("{x:e} lies outside the curve, which goes from {first:e} to {last:e}")]
    OutsideCurve { x: f64, first: f64, last: f64 },
}

/// Refuses a count before anything is allocated for it. It takes a real so that products cannot overflow.
pub fn check_size(count: f64) -> Result<usize, MeshError> {
    if count <= MAX_ITEMS as f64 { Ok(count as usize) } else { Err(MeshError::TooLarge(count)) }
}
