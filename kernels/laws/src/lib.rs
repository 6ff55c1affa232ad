//! Material laws and their integrators.
