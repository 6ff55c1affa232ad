//! Cutting bodies with a plane.

use gibi_mesh::Vec3;
use gibi_mesh::vector::{cross, dot, scale, sub, unit};

use super::facets::{Cell, Facets, Paint, Role, Segment, Triangle};
use crate::clip::{Vertex, crossing, polygon_part, segment_part, sides};

#[derive(Clone, Copy, Debug)]
pub struct Cut {
    pub kind: CutKind,
    origin: Vec3,
    normal: Vec3,
    /// From the first point to the second.
    pub(super) first_side: Vec3,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CutKind {
    /// What lies between the eye and the plane is removed.
    Beyond,
    /// The same, looking at the first point, with the second one above it.
    Aimed,
    /// Only what lies in the plane is kept.
    Section,
}

/// A cut with its normal turned away from the eye.
pub struct Plane {
    cut: Cut,
    /// What is this near the plane is kept, so that a plane through nodes cuts cleanly.
    slack: f64,
}

impl Cut {
    /// There is no plane through points in a line.
    pub fn through([a, b, c]: [Vec3; 3], kind: CutKind) -> Option<Self> {
        Some(Self { kind, origin: a, normal: unit(cross(sub(b, a), sub(c, a)))?, first_side: sub(b, a) })
    }

    pub(super) fn origin(&self) -> Vec3 {
        self.origin
    }

    pub(super) fn seen_from(&self, eye: Vec3, size: f64, places: impl Iterator<Item = Vec3>) -> Plane {
        let away = if dot(self.normal, sub(eye, self.origin)) > 0.0 { -1.0 } else { 1.0 };
        let mut plane = Plane { cut: Self { normal: scale(self.normal, away), ..*self }, slack: 1e-7 * size };
        // A section along the near side of the body is found from behind.
        if self.kind == CutKind::Section && places.into_iter().all(|at| plane.margin(at) >= 0.0) {
            plane.cut.normal = scale(plane.cut.normal, -1.0);
        }
        plane
    }
}

impl Plane {
    fn margin(&self, at: Vec3) -> f64 {
        dot(self.cut.normal, sub(at, self.cut.origin)) + self.slack
    }

    pub fn keeps(&self, at: Vec3) -> bool {
        self.margin(at) >= 0.0 && (self.cut.kind != CutKind::Section || self.margin(at) <= 2.0 * self.slack)
    }

    /// Adds the polygon along which the plane meets a volume cell.
    pub fn add_section(&self, cell: &Cell, with_edges: bool, section: &mut Facets) {
        let pieces = cell.kind.edges().iter().flat_map(|edge| edge.nodes.windows(2));
        let meeting =
            |ends: &[usize]| crossing(&cell.vertices[ends[0]], &cell.vertices[ends[1]], |v| self.margin(v.at));
        let mut corners: Vec<_> = pieces.filter_map(meeting).collect();
        if corners.len() < 3 {
            return;
        }
        let centre =
            (1..corners.len()).fold(corners[0], |mean, rank| mean.towards(&corners[rank], 1.0 / (rank + 1) as f64));
        let Cut { normal, first_side, .. } = self.cut;
        let angle = |vertex: &Vertex| {
            let arm = sub(vertex.at, centre.at);
            dot(arm, cross(normal, first_side)).atan2(dot(arm, first_side))
        };
        corners.sort_by(|a, b| angle(a).total_cmp(&angle(b)));
        for (&a, &b) in sides(&corners) {
            section.triangles.push(Triangle { corners: [centre, a, b], normal, paint: cell.paint });
            let edge = Segment { ends: [a, b], role: Role::Edge, paint: Paint::Plain(cell.colour) };
            section.segments.extend(with_edges.then_some(edge));
        }
    }

    /// What is left of the facets of the whole body, added to its section.
    pub fn applied(&self, whole: Facets, mut kept: Facets) -> Facets {
        let margin = |vertex: &Vertex| self.margin(vertex.at);
        let is_section = self.cut.kind == CutKind::Section;
        let (section_count, whole_count) = (kept.segments.len(), whole.segments.len());
        for Triangle { corners, normal, paint } in whole.triangles {
            let trace: Vec<_> = sides(&corners).filter_map(|(a, b)| crossing(a, b, margin)).collect();
            if let [a, b] = trace[..] {
                let paint = if is_section { paint } else { Paint::Plain(Default::default()) };
                kept.segments.push(Segment { ends: [a, b], role: Role::Crease, paint });
            }
            let part = polygon_part(corners.into(), margin);
            if !is_section || corners.iter().all(|corner| self.keeps(corner.at)) {
                let fan = part.windows(2).skip(1).map(|side| [part[0], side[0], side[1]]);
                kept.triangles.extend(fan.map(|corners| Triangle { corners, normal, paint }));
            }
        }
        for segment in whole.segments {
            let [a, b] = segment.ends;
            if !is_section || (self.keeps(a.at) && self.keeps(b.at)) {
                kept.segments.extend(segment_part(segment.ends, margin).map(|ends| Segment { ends, ..segment }));
            } else if segment.role == Role::Line {
                kept.dots.extend(crossing(&a, &b, margin).map(|at| (at, segment.paint)));
            }
        }
        let added = kept.segments.len() - section_count;
        kept.edge_count = section_count + added * whole.edge_count / whole_count.max(1);
        kept.dots.extend(whole.dots.into_iter().filter(|dot| self.keeps(dot.0.at)));
        kept.cell_numbers.extend(whole.cell_numbers.into_iter().filter(|number| self.keeps(number.0)));
        kept
    }
}
