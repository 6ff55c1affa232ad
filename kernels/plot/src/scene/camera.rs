//! The parallel projection from space to the picture.

use gibi_mesh::Vec3;
use gibi_mesh::vector::{add_scaled, cross, dot, lerp, norm, sub, unit};

use crate::bounds::Bounds;
use crate::picture::Area;

/// Towards the eye, when the deck gives none.
const DEFAULT_DIRECTION: Vec3 = [0.48, -0.74, 0.47];

#[derive(Clone, Copy, Debug)]
pub struct Camera {
    /// To the right, downwards and towards the eye.
    pub axes: [Vec3; 3],
    centre: Vec3,
    scale: f64,
    middle: Vec3,
}

impl Camera {
    /// Z points up, unless the eye looks along it or `up` is given.
    pub fn looking_from(direction: Vec3, up: Option<Vec3>) -> Self {
        let towards = unit(direction).or(unit(DEFAULT_DIRECTION)).unwrap_or_default();
        let ups = up.and_then(unit).into_iter().chain([[0.0, 0.0, 1.0], [0.0, 1.0, 0.0]]);
        let right =
            ups.map(|up| cross(up, towards)).find(|&right| norm(right) > 1e-3).and_then(unit).unwrap_or_default();
        Self { axes: [right, cross(right, towards), towards], centre: [0.0; 3], scale: 1.0, middle: [0.0; 3] }
    }

    /// Where to stand when the deck does not say: in front of what is flat, else aslant.
    pub fn default_direction(bounds: &Bounds) -> Vec3 {
        let is_flat = bounds.extent().map(|extent| extent <= 1e-9 * bounds.size());
        match is_flat {
            [_, _, true] => [0.0, 0.0, 1.0],
            [_, true, _] => [0.0, -1.0, 0.0],
            [true, _, _] => [1.0, 0.0, 0.0],
            _ => DEFAULT_DIRECTION,
        }
    }

    pub fn turned(&self, vector: Vec3) -> Vec3 {
        self.axes.map(|axis| dot(axis, vector))
    }

    /// `bounds` are those of turned places.
    pub fn fitted(self, bounds: &Bounds, window: &Area) -> Self {
        let ([width, height, _], [x, y]) = (bounds.extent(), window.centre());
        let scale = Some((window.width() / width).min(window.height() / height)).filter(|scale| scale.is_normal());
        Self { centre: lerp(bounds.low, bounds.high, 0.5), scale: scale.unwrap_or(1.0), middle: [x, y, 0.0], ..self }
    }

    pub fn scale(&self) -> f64 {
        self.scale
    }

    pub fn place(&self, at: Vec3) -> Vec3 {
        add_scaled(self.middle, self.scale, sub(self.turned(at), self.centre))
    }

    /// From over the left shoulder.
    pub fn light(&self) -> Vec3 {
        let [right, down, towards] = self.axes;
        unit(add_scaled(add_scaled(towards, -0.3, right), -0.55, down)).unwrap_or(towards)
    }
}
