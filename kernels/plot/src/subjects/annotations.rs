use gibi_mesh::{Colour, FollowsMerge, NodeId, NodeMerge};

#[derive(Clone, Debug, Default)]
pub struct Annotations(pub Vec<Annotation>);

#[derive(Clone, Debug)]
pub enum Annotation {
    /// An entry of the legend.
    Category { colour: Colour, text: String },
    /// Text beside a node. The distance is a length in the units of the mesh.
    Label { node: NodeId, colour: Colour, bearing: Bearing, distance: Option<f64>, leader: bool, text: String },
}

/// On which side of its point a label stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bearing(usize);

impl Bearing {
    /// Row by row from the south-west. O is the west.
    pub const NAMES: [&str; 9] = ["SO", "S", "SE", "O", "C", "E", "NO", "N", "NE"];
    pub const NORTH_EAST: Self = Self(8);

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMES.iter().position(|&known| known == name).map(Self)
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[self.0]
    }

    /// Steps of -1, 0 or 1 to the east and to the north.
    pub fn steps(self) -> [f64; 2] {
        [self.0 % 3, self.0 / 3].map(|rank| rank as f64 - 1.0)
    }
}

impl FollowsMerge for Annotations {
    fn after(&self, merge: &mut NodeMerge) -> Option<Self> {
        merge.if_changed(|merge| {
            let mut moved = self.clone();
            for annotation in &mut moved.0 {
                if let Annotation::Label { node, .. } = annotation {
                    *node = merge.node(*node);
                }
            }
            moved
        })
    }
}
