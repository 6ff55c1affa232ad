//! A map from a surface to the plane that keeps angles, so that good cells in the plane are good on the surface.

use std::f64::consts::TAU;

use gibi_mesh::Vec3;
use gibi_mesh::vector::{distance, mean};

use super::Point;
use super::outline::{Outline, gap};
use crate::Support;
use crate::chart::Chart;
use crate::error::{MesherError, Result};

pub(super) struct Flat {
    chart: Chart,
    /// The third coordinate of the mean surface.
    level: f64,
    /// The middle of the contour in the chart.
    centre: Vec3,
    /// The coordinate that the contour winds round; it becomes a polar angle, and the band becomes a ring.
    winding: Option<usize>,
    /// Makes the shortest segment one long, and the outer loop anticlockwise.
    scales: [f64; 2],
}

impl Flat {
    /// Turns the positions of a contour into places in the plane.
    pub fn lay_out(chart: Chart, places: &mut [Vec3], loops: Vec<Vec<usize>>) -> Result<(Self, Outline)> {
        let span = |vertices: &Vec<usize>| vertices[0]..vertices[0] + vertices.len() - 1;
        let windings: Vec<_> = loops.iter().filter_map(|vertices| chart.unroll(&mut places[span(vertices)])).collect();
        if windings.len() % 2 == 1 && !matches!(chart.support(), Support::Cone(_)) {
            return Err(MesherError::Degenerate("a loop that goes round the surface needs a second one"));
        }
        let centre = mean(places[span(&loops[0])].iter().copied());
        for vertices in &loops {
            let shift = turns_to(mean(places[span(vertices)].iter().copied()), centre, chart.angle_count());
            places[span(vertices)].iter_mut().for_each(|place| (0..2).for_each(|axis| place[axis] += shift[axis]));
        }
        let mut flat = Self { chart, level: centre[2], centre, winding: windings.first().copied(), scales: [1.0; 2] };
        places.iter_mut().for_each(|place| *place = flat.flattened(*place));

        let length =
            |pair: &[usize]| gap([places[pair[0]][0], places[pair[0]][1]], [places[pair[1]][0], places[pair[1]][1]]);
        let lengths = || loops.iter().flat_map(|vertices| vertices.windows(2)).map(length);
        let shortest = lengths().fold(f64::INFINITY, f64::min);
        if !lengths().all(|length| length.is_finite() && shortest > 1e-12 * length) {
            return Err(MesherError::Degenerate(match flat.winding {
                Some(_) => "the band is too long for its radius, and must be meshed in parts",
                None => "a segment of the contour has no length",
            }));
        }
        places.iter_mut().for_each(|place| (0..2).for_each(|axis| place[axis] /= shortest));
        let (outline, is_mirrored) = Outline::new(loops, places);
        flat.scales = [1.0 / shortest, if is_mirrored { -1.0 } else { 1.0 } / shortest];
        Ok((flat, outline))
    }

    /// The place along the meridian in units of the local radius (as in Mercator's map), or the way back.
    fn isothermal(&self, v: f64, backwards: bool) -> f64 {
        match (self.chart.support(), backwards) {
            (Support::Plane | Support::Sphere { .. }, _) => v,
            (Support::Cylinder(_), false) => v / self.level,
            (Support::Cylinder(_), true) => v * self.level,
            (Support::Cone(_), false) => v.ln() / self.level.sin(),
            (Support::Cone(_), true) => (v * self.level.sin()).exp(),
            (Support::Torus { .. }, _) => {
                let (major, minor) = (self.chart.ring()[0], self.level);
                let (rate, ratio) = (minor / (major * major - minor * minor).sqrt(), (major - minor) / (major + minor));
                let warp = |angle: f64, factor: f64| {
                    let turns = TAU * (angle / TAU).round();
                    turns + 2.0 * (factor * ((angle - turns) / 2.0).tan()).atan()
                };
                if backwards { warp(v / rate, 1.0 / ratio.sqrt()) } else { rate * warp(v, ratio.sqrt()) }
            }
        }
    }

    /// The radians that one unit of the winding coordinate stands for, and the origin of the other coordinate.
    fn ring(&self, axis: usize) -> (f64, f64) {
        if axis == 0 {
            (1.0, self.isothermal(self.centre[1], false))
        } else {
            (TAU / self.isothermal(TAU, false), self.centre[0])
        }
    }

    fn flattened(&self, [u, v, w]: Vec3) -> Vec3 {
        let mut point = [u, self.isothermal(v, false)];
        if let Some(axis) = self.winding {
            let (rate, origin) = self.ring(axis);
            let (radius, angle) = ((rate * (point[1 - axis] - origin)).exp(), rate * point[axis]);
            point = [radius * angle.cos(), radius * angle.sin()];
        }
        [point[0] * self.scales[0], point[1] * self.scales[1], w]
    }

    pub fn point(&self, position: Vec3) -> Point {
        let place = self.chart.place(position);
        let shift = turns_to(place, self.centre, self.chart.angle_count());
        let [x, y, _] = self.flattened([place[0] + shift[0], place[1] + shift[1], place[2]]);
        [x, y]
    }

    pub fn lift(&self, [x, y, w]: Vec3) -> Vec3 {
        let mut point = [x / self.scales[0], y / self.scales[1]];
        if let Some(axis) = self.winding {
            let ((rate, origin), [x, y]) = (self.ring(axis), point);
            (point[axis], point[1 - axis]) = (y.atan2(x) / rate, x.hypot(y).ln() / rate + origin);
        }
        self.chart.lift([point[0], self.isothermal(point[1], true), w])
    }

    /// The true length of a unit segment of the plane, relative to [`Flat::unit`].
    pub fn stretch(&self, [x, y]: Point) -> f64 {
        match self.chart.support() {
            Support::Plane => 1.0,
            _ => {
                distance(self.lift([x - 0.01, y, self.level]), self.lift([x + 0.01, y, self.level]))
                    / 0.02
                    / self.unit()
            }
        }
    }

    /// The unit of the sizes that the mesher works with, so that they do not depend on the scale of the contour.
    pub fn unit(&self) -> f64 {
        1.0 / self.scales[0]
    }
}

/// The whole turns that bring the angles of a place nearest to those of another.
fn turns_to(place: Vec3, goal: Vec3, angle_count: usize) -> Point {
    [0, 1].map(|axis| if axis < angle_count { TAU * ((goal[axis] - place[axis]) / TAU).round() } else { 0.0 })
}
