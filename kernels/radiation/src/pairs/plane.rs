//! Two strips of infinite length. The view factor from a point is half the range of the sine of its lines of sight.

use std::f64::consts::{FRAC_PI_2, PI};
use std::sync::LazyLock;

use gibi_mesh::Vec3;
use gibi_mesh::vector::{add_scaled, distance, dot, lerp, norm, scale, sub};

use super::{Exchange, Facing, Scene, remoteness, remove};
use crate::patch::Patch;
use crate::quadrature::{adaptive, points, sum};

pub(super) fn exchange(scene: &Scene, source: &Patch, target: &Patch, facing: &Facing) -> Exchange {
    let (a, b, c, d) = (facing.source[0], facing.source[1], facing.target[0], facing.target[1]);
    let crossed_strings = (distance(a, c) + distance(b, d) - distance(a, d) - distance(b, c)).abs() / 2.0;
    if facing.obstacles.is_empty() && scene.absorption == 0.0 {
        return [crossed_strings; 2];
    }
    let (length, normal) = (distance(a, b), source.plane.normal);
    let tangent = [normal[1], -normal[0], 0.0];
    let from_point = |fraction: f64| {
        let eye = lerp(a, b, fraction);
        let sine = |point: Vec3| dot(sub(point, eye), tangent) / norm(sub(point, eye)).max(f64::MIN_POSITIVE);
        let range = |ends: &[Vec3]| (sine(ends[0]).min(sine(ends[1])), sine(ends[0]).max(sine(ends[1])));
        let mut visible = vec![range(&facing.target)];
        facing.obstacles.iter().for_each(|obstacle| remove(&mut visible, range(obstacle)));
        let clear = visible.iter().map(|(low, high)| high - low).sum::<f64>() / 2.0;
        if scene.absorption == 0.0 {
            return [clear; 2];
        }
        let along_ray = |angle: f64| {
            let (sine, cosine) = angle.sin_cos();
            let ray = add_scaled(scale(normal, cosine), sine, tangent);
            let path = (target.plane.height(eye) / dot(ray, target.plane.normal)).abs();
            [cosine / 2.0 * transmittance(scene.absorption * path)]
        };
        let angle = |sine: f64| sine.clamp(-1.0, 1.0).asin();
        let [dimmed] = sum(visible.iter().map(|&(low, high)| adaptive(angle(low), angle(high), 1e-7, &along_ray)));
        [clear, dimmed]
    };
    // Near patches start from more points, lest a narrow opening fall between them.
    let parts = (16.0 / remoteness(source, target)).clamp(1.0, 16.0) as usize;
    let part = |rank: usize| adaptive(rank as f64 / parts as f64, (rank + 1) as f64 / parts as f64, 1e-8, &from_point);
    sum((0..parts).map(part)).map(|mean| mean * length)
}

/// The share of diffuse radiation that crosses an optical depth measured in the plane. Rays that leave the plane go
/// further, which gives Bickley's function of order 3.
fn transmittance(depth: f64) -> f64 {
    static RAYS: LazyLock<Vec<(f64, f64)>> = LazyLock::new(|| {
        let ray = |(angle, weight): (f64, f64)| (1.0 / angle.cos(), 4.0 / PI * weight * angle.cos().powi(2));
        points(0.0, 1.2, 1).chain(points(1.2, FRAC_PI_2, 1)).map(ray).collect()
    });
    if depth.is_finite() { RAYS.iter().map(|(stretch, weight)| weight * (-depth * stretch).exp()).sum() } else { 0.0 }
}
