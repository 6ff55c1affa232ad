//! Lines and planes of symmetry.

use gibi_mesh::vector::{add_scaled, cross, dot, norm, unit};
use gibi_mesh::{Mode, Vec3};

use crate::patch::{Patch, Plane, oriented_measure};
use crate::{RadiationError, Result};

/// The angle, or the distance relative to the cavity, that the points of a deck may be off by.
const SLACK: f64 = 1e-5;

#[derive(Clone, Copy, Debug)]
pub struct Mirror(Plane);

impl Mirror {
    /// The line through two points, or the plane through three.
    pub fn through(points: &[Vec3]) -> Result<Self> {
        let normal = (points.len() > 1).then(|| unit(oriented_measure(points))).flatten();
        normal.map(|normal| Self(Plane { origin: points[0], normal })).ok_or(RadiationError::FlatMirror)
    }

    fn image(&self, patch: &Patch) -> Patch {
        let Self(plane) = self;
        let reflected = |point: Vec3| add_scaled(point, -2.0 * plane.height(point), plane.normal);
        let normal = add_scaled(patch.plane.normal, -2.0 * dot(patch.plane.normal, plane.normal), plane.normal);
        let corners = patch.corners.iter().rev().copied().map(reflected).collect();
        Patch { corners, plane: Plane { origin: reflected(patch.plane.origin), normal }, ..*patch }
    }
}

/// The patches, then each of their images in the same order. A mirror that is given twice counts once.
pub(crate) fn with_images(mut patches: Vec<Patch>, mirrors: &[Mirror], mode: Mode, size: f64) -> Result<Vec<Patch>> {
    let slack = SLACK * size;
    let axis = Plane { origin: [0.0; 3], normal: [1.0, 0.0, 0.0] };
    let mut used: Vec<Plane> = mode.is_radial().then_some(axis).into_iter().collect();
    for mirror @ Mirror(plane) in mirrors {
        if used
            .iter()
            .any(|known| norm(cross(known.normal, plane.normal)) < SLACK && known.height(plane.origin).abs() < slack)
        {
            continue;
        }
        if used.iter().any(|known| dot(known.normal, plane.normal).abs() > SLACK) {
            return Err(if mode.is_radial() { RadiationError::MirrorOffAxis } else { RadiationError::ObliqueMirrors });
        }
        let spans = || patches.iter().map(|patch| plane.span(&patch.corners));
        let is_crossed = spans().any(|span| span.0 < -slack) && spans().any(|span| span.1 > slack);
        let lies_on_it =
            |patch: &Patch| patch.corners.iter().all(|&corner| plane.height(corner).abs() < SLACK * patch.radius);
        if is_crossed || patches.iter().any(lies_on_it) {
            return Err(RadiationError::MeshedMirror);
        }
        used.push(*plane);
        let images: Vec<_> = patches.iter().map(|patch| mirror.image(patch)).collect();
        patches.extend(images);
    }
    Ok(patches)
}
