//! Dense and sparse linear algebra on faer.
