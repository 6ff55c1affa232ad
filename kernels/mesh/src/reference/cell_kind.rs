//! The kinds of cell and the order of their nodes.

use std::sync::LazyLock;

use crate::Vec3;
use crate::vector::mean;

pub const MAX_CELL_NODES: usize = 27;

/// A cell without regard to its mid-side nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Point,
    Segment,
    Triangle,
    Quadrangle,
    Brick,
    Prism,
    Tetrahedron,
    Pyramid,
    /// With this many sides, which are more than four.
    Polygon(usize),
}

impl Shape {
    pub fn dimension(self) -> usize {
        match self {
            Self::Point => 0,
            Self::Segment => 1,
            Self::Triangle | Self::Quadrangle | Self::Polygon(_) => 2,
            _ => 3,
        }
    }

    /// Reference coordinates of the corners.
    #[rustfmt::skip]
    pub fn corners(self) -> &'static [Vec3] {
        match self {
            Self::Point => &[[0., 0., 0.]],
            Self::Segment => &[[-1., 0., 0.], [1., 0., 0.]],
            Self::Triangle => &[[0., 0., 0.], [1., 0., 0.], [0., 1., 0.]],
            Self::Quadrangle => &[[-1., -1., 0.], [1., -1., 0.], [1., 1., 0.], [-1., 1., 0.]],
            Self::Brick => &[
                [-1., -1., -1.], [1., -1., -1.], [1., 1., -1.], [-1., 1., -1.],
                [-1., -1., 1.], [1., -1., 1.], [1., 1., 1.], [-1., 1., 1.],
            ],
            Self::Prism => &[[0., 0., -1.], [1., 0., -1.], [0., 1., -1.], [0., 0., 1.], [1., 0., 1.], [0., 1., 1.]],
            Self::Tetrahedron => &[[0., 0., 0.], [1., 0., 0.], [0., 1., 0.], [0., 0., 1.]],
            Self::Pyramid => &[[1., 0., 0.], [0., 1., 0.], [-1., 0., 0.], [0., -1., 0.], [0., 0., 1.]],
            Self::Polygon(sides) => super::polygon::corners(sides),
        }
    }

    /// The corners of each edge, and of each face. Faces turn so that their normals point inwards.
    fn edges_and_faces(self) -> (&'static str, &'static str) {
        match self {
            Self::Point => ("", ""),
            Self::Segment => ("01", ""),
            Self::Triangle => ("01 12 20", "012"),
            Self::Quadrangle => ("01 12 23 30", "0123"),
            Self::Brick => ("01 12 23 30 04 15 26 37 45 56 67 74", "0123 4765 0451 1562 3267 0374"),
            Self::Prism => ("01 12 20 03 14 25 34 45 53", "012 354 0341 1452 2530"),
            Self::Tetrahedron => ("01 12 20 03 13 23", "012 031 132 230"),
            Self::Pyramid => ("01 12 23 30 04 14 24 34", "0123 041 142 243 340"),
            Self::Polygon(5) => ("01 12 23 34 40", "01234"),
            Self::Polygon(6) => ("01 12 23 34 45 50", "012345"),
            Self::Polygon(7) => ("01 12 23 34 45 56 60", "0123456"),
            Self::Polygon(_) => ("01 12 23 34 45 56 67 70", "01234567"),
        }
    }
}

macro_rules! cell_kinds {
    ($($variant:ident $name:literal $shape:ident $(($sides:literal))? $count:literal $degree:literal $nodes:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum CellKind { $($variant),* }

        impl CellKind {
            pub const ALL: &[CellKind] = &[$(Self::$variant),*];
            pub const NAMES: &[&str] = &[$($name),*];

            #[inline]
            pub fn shape(self) -> Shape {
                match self { $(Self::$variant => Shape::$shape $(($sides))?),* }
            }

            #[inline]
            pub fn node_count(self) -> usize {
                match self { $(Self::$variant => $count),* }
            }

            /// 1 without mid-side nodes, 2 with them.
            pub fn degree(self) -> usize {
                match self { $(Self::$variant => $degree),* }
            }

            fn node_pattern(self) -> &'static str {
                match self { $(Self::$variant => $nodes),* }
            }
        }
    };
}

// Each node is written as the corners that it is the centre of. A link holds two facing cells of its shape.
cell_kinds! {
    Poi1 "POI1" Point 1 1 "0";
    Seg2 "SEG2" Segment 2 1 "0 1";
    Seg3 "SEG3" Segment 3 2 "0 01 1";
    Tri3 "TRI3" Triangle 3 1 "0 1 2";
    Tri6 "TRI6" Triangle 6 2 "0 01 1 12 2 20";
    Qua4 "QUA4" Quadrangle 4 1 "0 1 2 3";
    Qua8 "QUA8" Quadrangle 8 2 "0 01 1 12 2 23 3 30";
    Cub8 "CUB8" Brick 8 1 "0 1 2 3 4 5 6 7";
    Cu20 "CU20" Brick 20 2 "0 01 1 12 2 23 3 30 04 15 26 37 4 45 5 56 6 67 7 74";
    Pri6 "PRI6" Prism 6 1 "0 1 2 3 4 5";
    Pr15 "PR15" Prism 15 2 "0 01 1 12 2 20 03 14 25 3 34 4 45 5 53";
    Tet4 "TET4" Tetrahedron 4 1 "0 1 2 3";
    Te10 "TE10" Tetrahedron 10 2 "0 01 1 12 2 20 03 13 23 3";
    Pyr5 "PYR5" Pyramid 5 1 "0 1 2 3 4";
    Py13 "PY13" Pyramid 13 2 "0 01 1 12 2 23 3 30 04 14 24 34 4";
    Tri7 "TRI7" Triangle 7 2 "0 01 1 12 2 20 012";
    Qua9 "QUA9" Quadrangle 9 2 "0 01 1 12 2 23 3 30 0123";
    Cu27 "CU27" Brick 27 2 "0 01 1 12 2 23 3 30 04 15 26 37 4 45 5 56 6 67 7 74 0145 1256 2367 0347 0123 4567 01234567";
    Pr21 "PR21" Prism 21 2 "0 01 1 12 2 20 03 14 25 3 34 4 45 5 53 0134 1245 0235 012 345 012345";
    Te15 "TE15" Tetrahedron 15 2 "0 01 1 12 2 20 03 13 23 3 012 013 123 023 0123";
    Py19 "PY19" Pyramid 19 2 "0 01 1 12 2 23 3 30 04 14 24 34 4 0123 014 124 234 034 01234";
    Pol5 "POL5" Polygon(5) 5 1 "0 1 2 3 4";
    Pol6 "POL6" Polygon(6) 6 1 "0 1 2 3 4 5";
    Pol7 "POL7" Polygon(7) 7 1 "0 1 2 3 4 5 6";
    Pol8 "POL8" Polygon(8) 8 1 "0 1 2 3 4 5 6 7";
    Rac2 "RAC2" Segment 4 1 "0 1 1 0";
    Rac3 "RAC3" Segment 6 2 "0 01 1 1 01 0";
    Lia3 "LIA3" Triangle 6 1 "0 1 2 0 1 2";
    Lia4 "LIA4" Quadrangle 8 1 "0 1 2 3 0 1 2 3";
    Lia6 "LIA6" Triangle 12 2 "0 01 1 12 2 20 0 01 1 12 2 20";
    Lia8 "LIA8" Quadrangle 16 2 "0 01 1 12 2 23 3 30 0 01 1 12 2 23 3 30";
}

/// An edge or a face of a cell, by the local ranks of its nodes.
#[derive(Debug)]
pub struct SubCell {
    pub kind: CellKind,
    pub nodes: Vec<usize>,
}

struct Topology {
    parents: Vec<Vec<usize>>,
    coordinates: Vec<Vec3>,
    corners: Vec<usize>,
    edges: Vec<SubCell>,
    faces: Vec<SubCell>,
}

static TOPOLOGIES: LazyLock<Vec<Topology>> =
    LazyLock::new(|| CellKind::ALL.iter().map(|&kind| Topology::of(kind)).collect());

fn corner_lists(pattern: &str) -> impl Iterator<Item = Vec<usize>> {
    pattern.split_whitespace().map(|digits| digits.bytes().map(|digit| usize::from(digit - b'0')).collect())
}

impl Topology {
    fn of(kind: CellKind) -> Self {
        let parents: Vec<_> = corner_lists(kind.node_pattern()).collect();
        let centre_of = |corners: &[usize]| {
            parents
                .iter()
                .position(|own| own.len() == corners.len() && own.iter().all(|corner| corners.contains(corner)))
        };
        let sub_cell = |corners: Vec<usize>| {
            let plain = [Shape::Segment, Shape::Triangle, Shape::Quadrangle].get(corners.len() - 2);
            let shape = plain.copied().unwrap_or(Shape::Polygon(corners.len()));
            // The richest kind whose nodes the cell has.
            let candidates = CellKind::ALL.iter().rev().filter(|kind| kind.shape() == shape && !kind.is_link());
            candidates.copied().find_map(|kind| {
                let in_cell =
                    |own: Vec<usize>| centre_of(&own.iter().map(|&corner| corners[corner]).collect::<Vec<_>>());
                Some(SubCell { kind, nodes: corner_lists(kind.node_pattern()).map(in_cell).collect::<Option<_>>()? })
            })
        };
        let reference = kind.shape().corners();
        let (edges, faces) = kind.shape().edges_and_faces();
        Self {
            coordinates: parents.iter().map(|own| mean(own.iter().map(|&corner| reference[corner]))).collect(),
            corners: (0..reference.len()).filter_map(|corner| centre_of(&[corner])).collect(),
            edges: corner_lists(edges).filter_map(sub_cell).collect(),
            faces: corner_lists(faces).filter_map(sub_cell).collect(),
            parents,
        }
    }
}

impl CellKind {
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.name() == name)
    }

    /// The plain cell of a shape: linear for degree 1, with mid-side nodes for degree 2.
    pub fn of(shape: Shape, degree: usize) -> Self {
        Self::ALL.iter().copied().find(|kind| kind.shape() == shape && kind.degree() == degree).unwrap_or(Self::Poi1)
    }

    #[inline]
    pub fn dimension(self) -> usize {
        self.shape().dimension()
    }

    /// Whether the cell joins two facing lines or surfaces.
    pub fn is_link(self) -> bool {
        self >= Self::Rac2
    }

    /// Whether the cell has nodes at the centres of its faces.
    pub fn has_centres(self) -> bool {
        (Self::Tri7..=Self::Py19).contains(&self)
    }

    fn topology(self) -> &'static Topology {
        &TOPOLOGIES[self as usize]
    }

    /// The local ranks of the corner nodes.
    pub fn corners(self) -> &'static [usize] {
        &self.topology().corners
    }

    /// For each node, the corners that it is the centre of, as ranks in [`CellKind::corners`].
    pub fn parents(self) -> &'static [Vec<usize>] {
        &self.topology().parents
    }

    /// The reference coordinates of the nodes.
    pub fn coordinates(self) -> &'static [Vec3] {
        &self.topology().coordinates
    }

    /// The edges; those of a surface cell run as the cell does.
    pub fn edges(self) -> &'static [SubCell] {
        &self.topology().edges
    }

    /// The faces, with normals that point inwards where the Jacobian is positive. A surface cell is its own face.
    pub fn faces(self) -> &'static [SubCell] {
        &self.topology().faces
    }
}

impl std::fmt::Display for CellKind {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.pad(self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::vector::{cross, dot, sub};

    #[test]
    fn patterns_match_the_counts_and_faces_look_inwards() {
        for &kind in CellKind::ALL {
            assert_eq!(kind.parents().len(), kind.node_count(), "{kind}");
            for face in kind.faces().iter().filter(|_| kind.dimension() == 3) {
                assert_eq!((face.kind.degree(), face.kind.has_centres()), (kind.degree(), kind.has_centres()));
                let [a, b, c] = [0, 1, 2].map(|corner| kind.coordinates()[face.nodes[face.kind.corners()[corner]]]);
                let centre = mean(kind.shape().corners().iter().copied());
                assert!(dot(cross(sub(b, a), sub(c, a)), sub(centre, a)) > 0.0, "{kind}");
            }
        }
    }
}
