use gibi_laws::LawError;
use gibi_mesh::{MeshError, Name};

pub type Result<T> = std::result::Result<T, ElementError>;

#[derive(Debug, thiserror::Error)]
pub enum ElementError {
    #[error(transparent)]
    Mesh(#[from] MeshError),
    #[error(transparent)]
    Law(#[from] LawError),
    #[error("the component {name} is missing on {zone}{hint}")]
    Missing { name: String, zone: String, hint: &'static str },
    #[error("{0} is a function, not a number: evaluate the material first, with VARI 'NUAG'")]
    NotEvaluated(Name),
    #[error("its Jacobian vanishes or changes sign: it is flat or tangled")]
    Tangled,
    #[error("it reaches a zero or negative radius, which is the first coordinate")]
    NegativeRadius,
    #[error("the displacement turns it inside out")]
    Inverted,
    #[error("in {cell}, {cause}")]
    InCell { cell: String, cause: Box<ElementError> },
    #[error("{0}")]
    Invalid(String),
}

impl ElementError {
    /// Whether the state is at fault rather than the data, so that a shorter step may succeed.
    pub fn is_due_to_the_step(&self) -> bool {
        match self {
            Self::InCell { cause, .. } => cause.is_due_to_the_step(),
            other => {
                matches!(other, Self::Tangled | Self::NegativeRadius | Self::Inverted | Self::Law(LawError::Step(_)))
            }
        }
    }
}

pub(crate) fn invalid<T>(message: impl Into<String>) -> Result<T> {
    Err(ElementError::Invalid(message.into()))
}
