//! Meshes with their fields, arrows and labels, in the plane or in space.

mod body;
mod camera;
mod cut;
mod depth;
mod faces;
mod facets;
mod isovalues;
mod labels;
mod quiver;
mod stage;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use body::Body;
pub use cut::{Cut, CutKind};
use gibi_mesh::{Mesh, NodeId, Nodes, Vec3};
pub use isovalues::{IsovalueStyle, Isovalues, Levels, MAX_LEVELS};

use crate::{Annotation, Picture};

#[derive(Clone, Debug, Default)]
pub struct Scene {
    pub title: String,
    /// Small print in a corner.
    pub note: String,
    pub bodies: Vec<Body>,
    pub isovalues: Isovalues,
    pub annotations: Vec<Annotation>,
    /// Each is written at the centre of its nodes.
    pub names: Vec<(String, Vec<NodeId>)>,
    /// It gives the direction of view only.
    pub eye: Option<Vec3>,
    pub cut: Option<Cut>,
    /// The picture is fitted to this mesh.
    pub focus: Option<Arc<Mesh>>,
    /// Each cell shrinks round its centre by this ratio.
    pub shrinking: Option<f64>,
    pub faces: Faces,
    /// Hidden lines are left out. Otherwise they are pale, unless faces are painted.
    pub without_hidden_lines: bool,
    pub without_shading: bool,
    pub node_numbers: bool,
    pub cell_numbers: bool,
    pub node_values: bool,
    /// 1 is the usual width of lines.
    pub thickness: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Faces {
    #[default]
    Bare,
    Filled,
    WhiteEdges,
    NoEdges,
}

impl Scene {
    /// There is no picture of what lies too far out for its size to be computed.
    pub fn draw(&self, nodes: &Nodes) -> Option<Picture> {
        Some(stage::Stage::new(self, nodes)?.draw())
    }

    fn hides(&self) -> bool {
        self.without_hidden_lines
            || self.faces != Faces::Bare
            || self.bodies.iter().any(|body| body.component.is_some())
    }
}
