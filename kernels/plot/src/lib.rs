//! Meshes, fields and curves as SVG and PNG pictures.
//!
//! A [`Scene`] or a [`Chart`] is reduced to a [`Picture`], a flat list of marks, which either format can show.

mod bounds;
mod chart;
mod clip;
mod palette;
mod picture;
mod scene;
mod subjects;
mod ticks;

pub use chart::{Axis, Chart, ChartError, Grid, LegendPlace, Marker, MarkerShape, Series};
pub use picture::{Dash, Picture};
pub use scene::{Body, Cut, CutKind, Faces, IsovalueStyle, Isovalues, Levels, MAX_LEVELS, Scene};
pub use subjects::*;
