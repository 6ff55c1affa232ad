//! Nodes, cells, shape functions, quadrature and fields: the data that every other kernel works on.

mod cells;
mod colour;
mod curve;
mod error;
mod fields;
pub mod geometry;
mod merge;
mod mesh;
mod mode;
mod name;
mod node_set;
mod nodes;
mod reference;
pub mod vector;

pub use cells::Cells;
pub use colour::Colour;
pub use curve::{Beyond, Curve};
pub use error::{MAX_ITEMS, MeshError, check_size};
pub use fields::*;
pub use merge::{FollowsMerge, NodeMerge};
pub use mesh::Mesh;
pub use mode::{Direction, Mode};
pub use name::Name;
pub use node_set::NodeSet;
pub use nodes::{Configuration, NodeId, NodeRecords, NodeShift, Nodes};
pub use reference::*;
pub use vector::Vec3;
