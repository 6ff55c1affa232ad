//! The loops of a contour in the plane.

use std::f64::consts::TAU;

use gibi_mesh::Vec3;

use super::Point;
use crate::chart::area_vector;

/// Each loop ends on its first vertex, and has the domain on its left.
pub(super) struct Outline {
    pub loops: Vec<Vec<usize>>,
}

impl Outline {
    /// Mirrors the places if the first outer loop runs clockwise, and says whether it did.
    pub fn new(mut loops: Vec<Vec<usize>>, places: &mut [Vec3]) -> (Self, bool) {
        let is_hole = |own: &Vec<usize>| {
            let probe = [0, 1].map(|axis| (places[own[0]][axis] + places[own[1]][axis]) / 2.0);
            loops.iter().filter(|&other| other != own && encloses(other, places, probe)).count() % 2 == 1
        };
        let holes: Vec<_> = loops.iter().map(is_hole).collect();
        let area = |vertices: &Vec<usize>| area_vector(&vertices.iter().map(|&at| places[at]).collect::<Vec<_>>())[2];
        let areas: Vec<_> = loops.iter().map(area).collect();
        let outer = areas[holes.iter().position(|&is_hole| !is_hole).unwrap_or(0)];
        for ((vertices, is_hole), area) in loops.iter_mut().zip(holes).zip(areas) {
            // A slit has no area, and is trusted to run the right way.
            if area.abs() > 1e-12 * outer.abs() && (area * outer < 0.0) != is_hole {
                vertices.reverse();
            }
        }
        places.iter_mut().for_each(|place| place[1] *= outer.signum());
        (Self { loops }, outer < 0.0)
    }

    pub fn segments(&self) -> impl Iterator<Item = [usize; 2]> {
        self.loops.iter().flat_map(|vertices| vertices.windows(2).map(|pair| [pair[0], pair[1]]))
    }

    /// Each vertex between the one before and the one after.
    pub fn corners(&self) -> impl Iterator<Item = [usize; 3]> {
        self.loops.iter().flat_map(|vertices| {
            let count = vertices.len() - 1;
            (0..count).map(move |rank| [vertices[(rank + count - 1) % count], vertices[rank], vertices[rank + 1]])
        })
    }

    /// The vertices moved a hair inwards, which opens slits, and rounded, so that like contours give like meshes.
    pub fn shrunk(&self, places: &[Vec3]) -> Vec<Point> {
        const GRAIN: f64 = (1u64 << 26) as f64;
        let mut points = vec![[0.0; 2]; places.len()];
        for corner in self.corners() {
            let [before, own, after] = corner.map(|vertex| [places[vertex][0], places[vertex][1]]);
            let (start, opening) = sector(before, own, after);
            let moved = step(own, start + opening / 2.0, 1.234e-6 * gap(own, before).min(gap(own, after)));
            points[corner[1]] = moved.map(|x| (x * GRAIN).round() / GRAIN);
        }
        points
    }
}

/// The direction in which the domain starts at a vertex, and the angle that it spans.
pub(super) fn sector(before: Point, own: Point, after: Point) -> (f64, f64) {
    let [start, end] = [after, before].map(|other| (other[1] - own[1]).atan2(other[0] - own[0]));
    // The tip of a slit spans a whole turn, not none.
    (start, (end - start - 1e-9).rem_euclid(TAU))
}

pub(super) fn gap(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

pub(super) fn step(from: Point, heading: f64, length: f64) -> Point {
    [from[0] + length * heading.cos(), from[1] + length * heading.sin()]
}

fn encloses(vertices: &[usize], places: &[Vec3], [x, y]: Point) -> bool {
    let crosses = |pair: &&[usize]| {
        let (a, b) = (places[pair[0]], places[pair[1]]);
        (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
    };
    vertices.windows(2).filter(crosses).count() % 2 == 1
}
