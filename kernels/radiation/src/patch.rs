//! The flat pieces that faces are cut into: segments in the plane, convex polygons in space.

use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::vector::{add, cross, distance, dot, lerp, mean, norm, sub, unit};
use gibi_mesh::{CellKind, Points, Rule, Vec3};

/// The warp, relative to its size, under which a cell is one flat piece.
const FLATNESS: f64 = 1e-7;

#[derive(Clone, Copy, Debug)]
pub struct Plane {
    pub origin: Vec3,
    pub normal: Vec3,
}

#[derive(Clone, Debug)]
pub struct Patch {
    pub face: usize,
    pub corners: Vec<Vec3>,
    /// Its origin is the centre of the patch.
    pub plane: Plane,
    /// The length of a segment, the area of a polygon.
    pub measure: f64,
    pub radius: f64,
}

impl Plane {
    #[inline]
    pub fn height(&self, point: Vec3) -> f64 {
        dot(sub(point, self.origin), self.normal)
    }

    /// The lowest and the highest of some points.
    #[inline]
    pub fn span(&self, points: &[Vec3]) -> (f64, f64) {
        let heights = points.iter().map(|&point| self.height(point));
        heights.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), height| (low.min(height), high.max(height)))
    }

    pub fn flipped(&self) -> Self {
        Self { normal: self.normal.map(|x| -x), ..*self }
    }

    /// The part of a segment or of a convex polygon that is above the plane by more than rounding.
    pub fn clip(&self, corners: &[Vec3], rounding: f64) -> Option<Vec<Vec3>> {
        let (low, high) = self.span(corners);
        if high <= rounding || low >= -rounding {
            return (high > rounding).then(|| corners.to_vec());
        }
        let mut kept = Vec::with_capacity(corners.len() + 1);
        for (rank, &corner) in corners.iter().enumerate() {
            let next = corners[(rank + 1) % corners.len()];
            let (own, other) = (self.height(corner), self.height(next));
            kept.extend((own >= 0.0).then_some(corner));
            if own * other < 0.0 && (corners.len(), rank) != (2, 1) {
                kept.push(lerp(corner, next, own / (own - other)));
            }
        }
        Some(kept)
    }
}

/// The normal of a segment or a polygon, as long as its measure.
pub fn oriented_measure(corners: &[Vec3]) -> Vec3 {
    match corners {
        [a, b] => [a[1] - b[1], b[0] - a[0], 0.0],
        _ => triangles(corners).map(|[a, b, c]| cross(sub(b, a), sub(c, a))).fold([0.0; 3], add).map(|x| x / 2.0),
    }
}

pub fn triangles(corners: &[Vec3]) -> impl Iterator<Item = [Vec3; 3]> {
    corners[1..].windows(2).map(|pair| [corners[0], pair[0], pair[1]])
}

pub fn edges(corners: &[Vec3]) -> impl Iterator<Item = (Vec3, Vec3)> + Clone {
    corners.iter().copied().zip(corners[1..].iter().chain(&corners[..1]).copied())
}

impl Patch {
    /// There is none if the corners have collapsed.
    fn new(face: usize, corners: Vec<Vec3>) -> Option<Self> {
        let (oriented, origin) = (oriented_measure(&corners), mean(corners.iter().copied()));
        let radius = corners.iter().map(|&corner| distance(corner, origin)).fold(0.0, f64::max);
        let (measure, plane) = (norm(oriented), Plane { origin, normal: unit(oriented)? });
        (corners.len() == 2 || measure > 1e-12 * radius * radius).then_some(Self {
            face,
            corners,
            plane,
            measure,
            radius,
        })
    }

    pub fn reversed(mut self) -> Self {
        self.corners.reverse();
        Self { plane: self.plane.flipped(), ..self }
    }

    /// Whether the patch is convex and stands for a cell with this outline.
    fn fits(&self, outline: &[Vec3]) -> bool {
        let slack = FLATNESS * self.radius;
        let is_level = |point: &Vec3| self.plane.height(*point).abs() <= slack;
        let holds_all = |(a, b): (Vec3, Vec3)| {
            let Some(normal) = unit(cross(self.plane.normal, sub(b, a))) else { return false };
            Plane { origin: a, normal }.span(outline).0 >= -slack
        };
        let encloses_it = || (norm(oriented_measure(outline)) / self.measure - 1.0).abs() <= FLATNESS;
        outline.iter().all(is_level)
            && (self.corners.len() == 2 || (edges(&self.corners).all(holds_all) && encloses_it()))
    }
}

/// A cell in one piece if it is flat, else in pieces that pass through all its nodes.
pub fn patches_of(face: usize, kind: CellKind, geometry: &CellGeometry) -> Vec<Patch> {
    let outline =
        &geometry.positions()[..kind.node_count() - usize::from(matches!(kind, CellKind::Tri7 | CellKind::Qua9))];
    let corners = kind.corners().iter().map(|&rank| outline[rank]).collect();
    if let Some(whole) = Patch::new(face, corners).filter(|whole| whole.fits(outline)) {
        return vec![whole];
    }
    let ranks: &[&[usize]] = match outline.len() {
        3 if kind.dimension() == 1 => &[&[0, 1], &[1, 2]],
        4 => {
            let turn = |a: usize, b: usize, c: usize| oriented_measure(&[outline[a], outline[b], outline[c]]);
            if dot(turn(0, 1, 2), turn(0, 2, 3)) >= 0.0 { &[&[0, 1, 2], &[0, 2, 3]] } else { &[&[1, 2, 3], &[1, 3, 0]] }
        }
        6 => &[&[0, 1, 5], &[1, 2, 3], &[3, 4, 5], &[1, 3, 5]],
        8 => {
            let centre = geometry.position(Points::of(kind, Rule::Centre), 0);
            return edges(outline).filter_map(|(a, b)| Patch::new(face, vec![centre, a, b])).collect();
        }
        _ => &[],
    };
    ranks.iter().filter_map(|piece| Patch::new(face, piece.iter().map(|&rank| outline[rank]).collect())).collect()
}
