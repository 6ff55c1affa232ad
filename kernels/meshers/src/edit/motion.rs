//! Maps from the position of a node to another.

use gibi_mesh::vector::{add, add_scaled, cross, dot, norm, scale, sub, unit};
use gibi_mesh::{Mesh, Name, NodeColumn, NodeField, NodeId, NodeSet, Nodes, Vec3};

use super::error::Result;
use super::locate::{Locator, duals};
use super::locus::{direction, normal_through};
use super::{EditError, Locus};

const AXES: [Vec3; 3] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

/// Takes `from` to `to`, and each axis to its column.
#[derive(Clone, Copy, Debug)]
pub struct Affine {
    from: Vec3,
    to: Vec3,
    pub(super) columns: [Vec3; 3],
}

impl Affine {
    fn about(fixed: Vec3, image: impl Fn(Vec3) -> Vec3) -> Self {
        Self { from: fixed, to: fixed, columns: AXES.map(image) }
    }

    pub fn translation(vector: Vec3) -> Self {
        Self { from: [0.0; 3], to: vector, columns: AXES }
    }

    /// Anticlockwise as seen from `tip`.
    pub fn rotation(degrees: f64, base: Vec3, tip: Vec3) -> Result<Self> {
        let axis = direction(base, tip)?;
        let (mut sine, mut cosine) = degrees.to_radians().sin_cos();
        if degrees % 90.0 == 0.0 {
            (sine, cosine) = (sine.round(), cosine.round());
        }
        Ok(Self::about(base, |v| {
            let axial = scale(axis, dot(v, axis));
            add_scaled(add_scaled(axial, cosine, sub(v, axial)), sine, cross(axis, v))
        }))
    }

    pub fn homothety(ratio: f64, centre: Vec3) -> Self {
        Self::about(centre, |v| scale(v, ratio))
    }

    /// Stretches along the line from `fixed` to `towards`.
    pub fn stretch(ratio: f64, fixed: Vec3, towards: Vec3) -> Result<Self> {
        let axis = direction(fixed, towards)?;
        Ok(Self::about(fixed, |v| add_scaled(v, (ratio - 1.0) * dot(v, axis), axis)))
    }

    /// The symmetry about one point, the line through two, or the plane through three.
    pub fn symmetry(points: &[Vec3]) -> Result<Self> {
        let reflection = |v: Vec3, normal: Vec3| add_scaled(v, -2.0 * dot(v, normal), normal);
        match *points {
            [centre] => Ok(Self::homothety(-1.0, centre)),
            [a, b] => direction(a, b).map(|axis| Self::about(a, |v| scale(reflection(v, axis), -1.0))),
            [a, b, c] => normal_through(a, b, c).map(|normal| Self::about(a, |v| reflection(v, normal))),
            _ => Err(EditError::Degenerate("a symmetry")),
        }
    }

    /// Takes one to four points to as many others. It is rigid in the directions that they do not span.
    pub fn matching(old: &[Vec3], new: &[Vec3]) -> Result<Self> {
        let degenerate = || EditError::Degenerate("a frame");
        if old.len() != new.len() || !(1..=4).contains(&old.len()) {
            return Err(degenerate());
        }
        // With two points, the turn is about the normal to both directions, or to the only one.
        let hinge = || {
            let (a, b) = (sub(old[1], old[0]), sub(new[1], new[0]));
            let turn = Some(cross(a, b)).filter(|&turn| norm(turn) > 1e-12 * norm(a) * norm(b));
            turn.and_then(unit).or_else(|| unit(cross(a, cross(AXES[2], a)))).unwrap_or(AXES[0])
        };
        let frame = |points: &[Vec3]| {
            let edge = |rank: usize| sub(points[rank], points[0]);
            Ok::<_, EditError>(match points.len() {
                1 => AXES,
                2 => [edge(1), cross(hinge(), direction(points[0], points[1])?), hinge()],
                3 => [edge(1), edge(2), normal_through(points[0], points[1], points[2])?],
                _ => [edge(1), edge(2), edge(3)],
            })
        };
        let (gradients, images) = (duals(frame(old)?, 3), frame(new)?);
        let columns = AXES.map(|v| (0..3).fold([0.0; 3], |sum, k| add_scaled(sum, dot(gradients[k], v), images[k])));
        let is_sound = columns.as_flattened().iter().all(|x| x.is_finite());
        is_sound.then_some(Self { from: old[0], to: new[0], columns }).ok_or_else(degenerate)
    }

    pub(super) fn is_translation(&self) -> bool {
        self.columns == AXES
    }

    pub fn image(&self, point: Vec3) -> Vec3 {
        let offset = sub(point, self.from);
        add(self.to, (0..3).fold([0.0; 3], |sum, axis| add_scaled(sum, offset[axis], self.columns[axis])))
    }
}

/// The lines along which points are projected.
#[derive(Clone, Copy)]
pub enum Rays {
    Parallel(Vec3),
    From(Vec3),
}

/// What points are projected on.
pub struct Screen(ScreenKind);

enum ScreenKind {
    Locus(Locus),
    Cells(Locator),
}

impl From<Locus> for Screen {
    fn from(locus: Locus) -> Self {
        Self(ScreenKind::Locus(locus))
    }
}

impl Screen {
    pub fn of_mesh(mesh: &Mesh, nodes: &Nodes) -> Result<Self> {
        if mesh.zones().iter().any(|zone| zone.kind().dimension() + 1 != nodes.dimension()) {
            return Err(EditError::WrongCells("segments in 2D, or surface cells in 3D"));
        }
        Ok(Self(ScreenKind::Cells(Locator::new(mesh.zones().to_vec(), 1e-6, nodes))))
    }
}

pub enum Motion {
    Affine(Affine),
    /// A multiple of a field, one component for each axis. What the field lacks counts as zero.
    Displacement(f64, Vec<Option<NodeColumn>>),
    /// A rotation by each node's own angle, about the axis through two points.
    Twist(NodeColumn, Vec3, Vec3),
    Projection(Rays, Screen),
    /// To radius, angle in degrees and height; from an origin, a point of the axis and a point at angle zero.
    ToCylindrical([Vec3; 3]),
    FromCylindrical,
}

impl Motion {
    /// The components that hold a displacement along each axis.
    pub fn displacement_names(is_radial: bool, dimension: usize) -> Vec<Name> {
        let names = if is_radial { &["UR", "UZ"][..] } else { &["UX", "UY", "UZ"] };
        names.iter().take(dimension).map(|&name| name.into()).collect()
    }

    /// An empty field moves nothing; any other must have one of the `names`.
    pub fn displacement(field: &NodeField, factor: f64, names: &[Name]) -> Result<Self> {
        let columns: Vec<_> = names.iter().map(|&name| field.column(name).cloned()).collect();
        if !field.columns.is_empty() && columns.iter().all(Option::is_none) {
            return Err(EditError::NoComponent(names.to_vec()));
        }
        Ok(Self::Displacement(factor, columns))
    }

    pub fn image(&self, node: NodeId, nodes: &Nodes) -> Result<Vec3> {
        let mut position = nodes.position(node);
        position = match self {
            Self::Affine(map) => map.image(position),
            Self::Displacement(factor, columns) => {
                let along = |axis: usize| columns.get(axis)?.as_ref()?.at(node);
                add_scaled(position, *factor, [0, 1, 2].map(|axis| along(axis).unwrap_or(0.0)))
            }
            Self::Twist(angles, base, tip) => {
                Affine::rotation(angles.at(node).unwrap_or(0.0), *base, *tip)?.image(position)
            }
            Self::Projection(rays, Screen(screen)) => {
                let along = match *rays {
                    Rays::Parallel(vector) => unit(vector),
                    Rays::From(apex) => unit(sub(position, apex)),
                };
                let hit = along.and_then(|along| match screen {
                    ScreenKind::Locus(locus) => locus.hit(position, along),
                    ScreenKind::Cells(locator) => locator.hit(position, along, nodes),
                });
                hit.ok_or_else(|| EditError::NoProjection(nodes.describe(node)))?
            }
            &Self::ToCylindrical([origin, on_axis, at_zero]) => {
                let (axis, across) = (direction(origin, on_axis)?, normal_through(origin, on_axis, at_zero)?);
                let [x, y, z] = [cross(across, axis), across, axis].map(|unit| dot(sub(position, origin), unit));
                [x.hypot(y), y.atan2(x).to_degrees(), z]
            }
            Self::FromCylindrical => {
                let (sine, cosine) = position[1].to_radians().sin_cos();
                [position[0] * cosine, position[0] * sine, position[2]]
            }
        };
        position[nodes.dimension().min(3)..].fill(0.0);
        Ok(position)
    }

    /// Moves the nodes themselves: all of them, or none if one has no image.
    pub fn apply(&self, set: &NodeSet, nodes: &mut Nodes) -> Result<()> {
        let images = set.ids().iter().map(|&node| self.image(node, nodes)).collect::<Result<Vec<_>>>()?;
        set.ids().iter().zip(images).for_each(|(&node, image)| nodes.set_position(node, image));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use gibi_mesh::vector::distance;

    use super::*;

    #[test]
    fn a_third_of_a_turn_about_the_diagonal_permutes_the_axes() {
        let turn = Affine::rotation(120.0, [0.0; 3], [1.0; 3]).unwrap();
        assert!(distance(turn.image([1.0, 2.0, 3.0]), [3.0, 1.0, 2.0]) < 1e-14);
    }

    #[test]
    fn a_rigid_motion_is_recovered_from_two_points_across_its_axis_or_from_more() {
        let turn = Affine::rotation(40.0, [1.0, 2.0, 0.0], [1.0, 2.0, 1.0]).unwrap();
        let old = [[0.0, 0.0, 0.0], [2.0, 1.0, 0.0], [0.0, 3.0, 1.0], [1.0, 1.0, 5.0]];
        for count in 2..=4 {
            let found = Affine::matching(&old[..count], &old.map(|point| turn.image(point))[..count]).unwrap();
            assert!(distance(found.image([7.0, -3.0, 2.0]), turn.image([7.0, -3.0, 2.0])) < 1e-13, "{count}");
        }
    }
}
