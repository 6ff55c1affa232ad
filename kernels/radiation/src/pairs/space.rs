//! Two convex polygons. Their free exchange is scaled by the share that obstacles and the medium let through.

use std::f64::consts::PI;

use gibi_mesh::Vec3;
use gibi_mesh::vector::{add_scaled, cross, distance, dot, lerp, mean, norm, sub, unit};

use super::{Exchange, Facing, Scene, remoteness};
use crate::patch::{Patch, Plane, edges, oriented_measure, triangles};
use crate::quadrature::{adaptive, in_triangle, quarters, sum};

pub(super) fn exchange(scene: &Scene, source: &Patch, target: &Patch, facing: &Facing) -> Exchange {
    let normals = [source.plane.normal, target.plane.normal];
    let free = match remoteness(source, target) {
        ..2.0 => by_contours(&facing.source, &facing.target, source.measure),
        remoteness => by_points(facing, normals, usize::from(remoteness < 4.0)),
    };
    if free <= 0.0 || (facing.obstacles.is_empty() && scene.absorption == 0.0) {
        return [free.max(0.0); 2];
    }
    // Each point stands for about the same share of the view, so a patch has a bounded number of them in all.
    let depth = (free / source.measure * 600.0).log(4.0).clamp(0.0, 5.0) as usize;
    let is_blind = |eye: Vec3| visible_pieces(eye, facing, scene.rounding).is_empty();
    let corners = facing.source.iter().map(|&corner| lerp(corner, mean(facing.source.iter().copied()), 0.01));
    if depth > 0
        && corners.chain(samples(&facing.source, depth.saturating_sub(2)).iter().map(|sample| sample.0)).all(is_blind)
    {
        return [0.0; 2];
    }
    let [all, clear, dimmed] = sum(samples(&facing.source, depth).into_iter().map(|(eye, weight)| {
        let sight = Plane { origin: eye, normal: normals[0] };
        let all = from_point(&sight, &facing.target);
        let of_piece = |piece: &Vec<Vec3>| {
            let clear = if *piece == facing.target { all } else { from_point(&sight, piece) };
            [clear, clear * mean_transmittance(&sight, piece, scene.absorption)]
        };
        let [clear, dimmed] = sum(visible_pieces(eye, facing, scene.rounding).iter().map(of_piece));
        [all, clear, dimmed].map(|factor| factor * weight)
    }));
    [clear, dimmed].map(|part| free * part / all.max(f64::MIN_POSITIVE))
}

/// Planes through the edges of a polygon that have both it and another above them: all rays between the two are too.
pub(super) fn shaft<'a>(own: &'a [Vec3], other: &'a [Vec3], rounding: f64) -> impl Iterator<Item = Plane> + 'a {
    edges(own).filter_map(move |(a, b)| {
        let through = |&corner: &Vec3| Some(Plane { origin: a, normal: unit(cross(sub(corner, a), sub(b, a)))? });
        other.iter().filter_map(through).find(|plane| plane.span(other).0.min(plane.span(own).0) >= -rounding)
    })
}

/// Points of a polygon with their areas, after cutting its triangles in four `depth` times.
fn samples(corners: &[Vec3], depth: usize) -> Vec<(Vec3, f64)> {
    let pieces = (0..depth)
        .fold(triangles(corners).collect::<Vec<_>>(), |pieces, _| pieces.into_iter().flat_map(quarters).collect());
    let weighted = |triangle: [Vec3; 3]| {
        let weight = norm(oriented_measure(&triangle)) / 3.0;
        in_triangle(triangle).map(|point| (point, weight))
    };
    pieces.into_iter().flat_map(weighted).collect()
}

fn by_points(facing: &Facing, [own, other]: [Vec3; 2], depth: usize) -> f64 {
    let targets = samples(&facing.target, depth);
    let from = |(eye, weight): (Vec3, f64)| {
        let to = |&(point, weight): &(Vec3, f64)| {
            let ray = sub(point, eye);
            -weight * dot(ray, own) * dot(ray, other) / dot(ray, ray).powi(2)
        };
        weight * targets.iter().map(to).sum::<f64>()
    };
    samples(&facing.source, depth).into_iter().map(from).sum::<f64>() / PI
}

/// By Stokes's theorem, the integral of the logarithm of the distance along both contours. It stays accurate
/// for polygons that touch.
fn by_contours(source: &[Vec3], target: &[Vec3], area: f64) -> f64 {
    let sides: Vec<_> = edges(target).filter_map(|(c, d)| Some((c, unit(sub(d, c))?, distance(c, d)))).collect();
    let along_edge = |(a, b): (Vec3, Vec3)| {
        let at = |s: f64| {
            // This change of variable flattens the singularities at the ends.
            let point = lerp(a, b, s * s * (3.0 - 2.0 * s));
            let of_side = |&(start, direction, length): &(Vec3, Vec3, f64)| {
                let alignment = dot(sub(b, a), direction);
                if alignment == 0.0 {
                    return 0.0;
                }
                let before = dot(sub(start, point), direction);
                let (after, gap) = (before + length, norm(add_scaled(sub(start, point), -before, direction)));
                let term = |x: f64| x * (x * x + gap * gap).max(f64::MIN_POSITIVE).ln() / 2.0;
                alignment * (term(after) - term(before) + gap * (gap * length).atan2(gap * gap + before * after))
            };
            [6.0 * s * (1.0 - s) * sides.iter().map(of_side).sum::<f64>()]
        };
        adaptive(0.0, 1.0, 1e-6 * area, &at)
    };
    sum(edges(source).map(along_edge))[0] / (2.0 * PI)
}

/// The view factor from the origin of a plane to a polygon above it.
fn from_point(sight: &Plane, corners: &[Vec3]) -> f64 {
    let of_edge = |(a, b): (Vec3, Vec3)| {
        let (a, b) = (sub(a, sight.origin), sub(b, sight.origin));
        let (normal, cosine) = (cross(a, b), dot(a, b));
        let sine = norm(normal);
        sine.atan2(cosine) * dot(normal, sight.normal) / sine.max(f64::MIN_POSITIVE)
    };
    edges(corners).map(of_edge).sum::<f64>().abs() / (2.0 * PI)
}

/// What is left of the target once the shadows of the obstacles are cut out of it.
fn visible_pieces(eye: Vec3, facing: &Facing, rounding: f64) -> Vec<Vec<Vec3>> {
    let (mut pieces, mut sides) = (vec![facing.target.clone()], Vec::new());
    for obstacle in &facing.obstacles {
        let inwards = dot(oriented_measure(obstacle), sub(obstacle[0], eye)).signum();
        let side = |(a, b): (Vec3, Vec3)| {
            let normal = unit(cross(sub(a, eye), sub(b, a))).filter(|_| distance(a, b) > rounding)?;
            Some(Plane { origin: eye, normal: normal.map(|x| x * inwards) })
        };
        sides.clear();
        sides.extend(edges(obstacle).filter_map(side));
        for rank in (0..pieces.len()).rev() {
            if sides.len() < 3 || sides.iter().any(|side| side.span(&pieces[rank]).1 <= rounding) {
                continue;
            }
            let mut shaded = pieces.swap_remove(rank);
            for side in &sides {
                let Some(lit) = side.flipped().clip(&shaded, rounding) else { continue };
                pieces.push(lit);
                let Some(rest) = side.clip(&shaded, rounding) else { break };
                shaded = rest;
            }
        }
        if pieces.is_empty() {
            break;
        }
    }
    pieces
}

/// The share of what a point sends to a polygon that the medium lets through.
fn mean_transmittance(sight: &Plane, corners: &[Vec3], absorption: f64) -> f64 {
    fn over(triangle: [Vec3; 3], depth: usize, sight: &Plane, absorption: f64) -> [f64; 2] {
        let size = edges(&triangle).map(|(a, b)| distance(a, b)).fold(0.0, f64::max);
        if depth < 6 && 2.0 * size > distance(mean(triangle), sight.origin) {
            return sum(quarters(triangle).map(|quarter| over(quarter, depth + 1, sight, absorption)));
        }
        let area = norm(oriented_measure(&triangle));
        sum(in_triangle(triangle).map(|point| {
            let path = distance(point, sight.origin);
            let share = area * sight.height(point).max(0.0) / path.powi(4).max(f64::MIN_POSITIVE);
            [share, share * (-absorption * path).exp()]
        }))
    }
    if absorption == 0.0 {
        return 1.0;
    }
    let [all, kept] = sum(triangles(corners).map(|triangle| over(triangle, 0, sight, absorption)));
    kept / all.max(f64::MIN_POSITIVE)
}
