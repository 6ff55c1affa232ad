use std::sync::Arc;

use gibi_mesh::vector::norm;
use gibi_mesh::{Colour, FollowsMerge, Mesh, NodeField, NodeMerge, Nodes};

use super::field::vector_reader;
use super::{Arrows, Field};
use crate::bounds::Bounds;

/// The share of the size of a mesh that its largest displacement takes, unless an amplification is given.
const AUTOMATIC_SHARE: f64 = 0.1;

/// Shapes to draw together.
#[derive(Clone, Debug, Default)]
pub struct Deformed(pub Vec<DeformedShape>);

#[derive(Clone, Debug)]
pub struct DeformedShape {
    pub mesh: Arc<Mesh>,
    /// A field of vectors.
    pub displacement: Arc<NodeField>,
    pub amplification: f64,
    /// Shapes whose amplification was left free are drawn with the smallest of theirs, so that they compare.
    pub automatic: bool,
    /// Without one, the cells keep their colours.
    pub colour: Option<Colour>,
    pub arrows: Arc<Arrows>,
    pub isovalues: Option<Field>,
}

impl DeformedShape {
    pub fn new(mesh: Arc<Mesh>, displacement: Arc<NodeField>, amplification: Option<f64>, nodes: &Nodes) -> Self {
        let fitted = || {
            let (ids, moved) = (mesh.node_set().ids(), vector_reader(&displacement));
            let largest = ids.iter().map(|&node| norm(moved(node))).fold(0.0, f64::max);
            let size = Bounds::of(ids.iter().map(|&node| nodes.position(node))).size();
            Some(AUTOMATIC_SHARE * size / largest).filter(|factor| factor.is_normal())
        };
        let fitted = if amplification.is_none() { fitted() } else { None };
        Self {
            amplification: amplification.or(fitted).unwrap_or(1.0),
            automatic: fitted.is_some(),
            mesh,
            displacement,
            colour: None,
            arrows: Arc::default(),
            isovalues: None,
        }
    }
}

impl FollowsMerge for Deformed {
    fn after(&self, merge: &mut NodeMerge) -> Option<Self> {
        merge.if_changed(|merge| {
            let shapes = self.0.iter().map(|shape| DeformedShape {
                mesh: merge.shared(&shape.mesh),
                displacement: merge.shared(&shape.displacement),
                arrows: merge.shared(&shape.arrows),
                isovalues: shape.isovalues.as_ref().map(|field| field.after(merge)),
                ..*shape
            });
            Self(shapes.collect())
        })
    }
}
