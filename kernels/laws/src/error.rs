#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum LawError {
    /// The material is wrong, whatever the step.
    #[error("{0}")]
    Material(String),
    /// A shorter step may succeed.
    #[error("{0}")]
    Step(&'static str),
}
