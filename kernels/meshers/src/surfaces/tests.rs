use std::f64::consts::PI;
use std::sync::Arc;

use gibi_mesh::vector::{distance, dot, norm, sub, unit};
use gibi_mesh::{CellKind, Mesh, Nodes};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::edit::{Border, contour};
use crate::testing::{measure, mesher, smallest_jacobian, union};
use crate::{Axis, Filling, MesherError, Support};

fn plane(corners: &[(f64, f64, f64, i64)]) -> Vec<([f64; 3], f64, i64)> {
    corners.iter().map(|&(x, y, density, count)| ([x, y, 0.0], density, count)).collect()
}

fn border_count(mesh: &Mesh) -> usize {
    contour(&Mesh::new(mesh.zones().to_vec()), Border::Both).cell_count()
}

/// The smallest and the largest angle of the cells, in degrees.
fn angles(mesh: &Mesh, nodes: &Nodes) -> (f64, f64) {
    let angles = mesh.cells().flat_map(|(kind, cell)| {
        let count = kind.corners().len();
        let corner = move |rank: usize| nodes.position(cell[kind.corners()[rank % count]]);
        (0..count).map(move |rank| {
            let [a, b] = [rank + 1, rank + count - 1].map(|other| unit(sub(corner(other), corner(rank))).unwrap());
            dot(a, b).acos().to_degrees()
        })
    });
    angles.fold((180.0, 0.0), |(low, high), angle| (angle.min(low), angle.max(high)))
}

#[test]
fn patches_with_unequal_sides_hold_only_valid_quadrangles() {
    for code in 0..6i64.pow(4) {
        let counts = [1, 6, 36, 216].map(|base| code / base % 6 + 1);
        let mut nodes = Nodes::new(2);
        let mut mesher = mesher(&mut nodes, CellKind::Qua8);
        let corners = [(0.0, 0.0), (3.0, 0.0), (3.0, 2.0), (0.0, 2.0)];
        let sides = mesher.polygon(&plane(&[0, 1, 2, 3].map(|at| (corners[at].0, corners[at].1, 0.0, counts[at]))));
        let total: i64 = counts.iter().sum();
        let Ok(patch) = mesher.patch(sides.try_into().unwrap(), Support::Plane) else {
            assert_eq!(total % 2, 1);
            continue;
        };
        assert_eq!((patch.zones().len(), border_count(&patch)), (1, total as usize));
        assert!(
            smallest_jacobian(&patch, &nodes) > 1e-4 && (measure(&patch, &nodes) - 6.0).abs() < 1e-12,
            "{counts:?}"
        );
    }
}

#[test]
fn a_uniform_bracket_gets_the_regular_grid() {
    let mut nodes = Nodes::new(2);
    let mut mesher = mesher(&mut nodes, CellKind::Qua4);
    let corners =
        [(0., 0., 0., 4), (4., 0., 0., 3), (4., 1., 0., 3), (1., 1., 0., 6), (1., 3., 0., 1), (0., 3., 0., 9)];
    let outline = union(&mesher.polygon(&plane(&corners)));
    let surface = mesher.free_surface(&outline, &Filling::default()).unwrap();
    let (smallest, largest) = angles(&surface, &nodes);
    assert_eq!(surface.cell_count(), 18);
    assert!(largest - smallest < 1e-9);
}

#[test]
fn a_graded_plate_with_a_hole_gets_fair_cells() {
    for (kind, limits) in [(CellKind::Tri3, (25.0, 120.0)), (CellKind::Qua4, (25.0, 155.0))] {
        let mut nodes = Nodes::new(2);
        let mut mesher = mesher(&mut nodes, kind);
        let mut loops =
            mesher.polygon(&plane(&[(0., 0., 0.05, 0), (6., 0., 0.4, 0), (6., 4., 0.4, 0), (0., 4., 0.3, 0)]));
        loops.push(mesher.circle([3.5, 2.0, 0.0], Axis::upright([3.0, 2.0, 0.0]), 40));
        let surface = mesher.free_surface(&union(&loops), &Filling::default()).unwrap();
        let (smallest, largest) = angles(&surface, &nodes);
        assert!(smallest > limits.0 && largest < limits.1, "{kind} {smallest} {largest}");
        assert!((measure(&surface, &nodes) - 24.0 + 5.0 * (PI / 20.0).sin()).abs() < 1e-10);
        let wanted = surface.cells().filter(|cell| cell.0 == kind).count();
        assert!(wanted * 100 > surface.cell_count() * 85);
    }
}

#[test]
fn the_lips_of_a_crack_stay_apart() {
    let mut nodes = Nodes::new(2);
    let mut mesher = mesher(&mut nodes, CellKind::Qua4);
    let corners = [(0., -1.), (2., -1.), (2., 1.), (0., 1.), (0., 0.), (1., 0.), (0., 0.)];
    let outline = union(&mesher.polygon(&plane(&corners.map(|(x, y)| (x, y, if x == 1.0 { 0.01 } else { 0.2 }, 0)))));
    let surface = mesher.free_surface(&outline, &Filling::default()).unwrap();
    assert_eq!(border_count(&surface), outline.cell_count());
    assert!(smallest_jacobian(&surface, &nodes) > 0.0 && (measure(&surface, &nodes) - 4.0).abs() < 1e-12);
}

#[test]
fn a_contour_that_crosses_itself_is_refused() {
    let mut nodes = Nodes::new(2);
    let mut mesher = mesher(&mut nodes, CellKind::Tri3);
    let outline = union(&mesher.polygon(&plane(&[(0., 0., 0., 5), (3., 2., 0., 3), (3., 0., 0., 5), (0., 1., 0., 3)])));
    assert!(matches!(mesher.free_surface(&outline, &Filling::default()), Err(MesherError::Crossing { .. })));
}

#[test]
fn bands_and_caps_have_the_areas_of_their_surfaces() {
    let upright = Axis::upright([0.0; 3]);
    let torus = Support::Torus { axis: upright, ring: [3.0, 0.0, 0.0] };
    let meridians =
        [([3., 0., 1.], Axis::new([3., 0., 0.], [0., 1., 0.])), ([0., 3., 1.], Axis::new([0., 3., 0.], [1., 0., 0.]))];
    let parallels = |starts: &[[f64; 3]]| starts.iter().map(|&start| (start, upright)).collect::<Vec<_>>();
    let cases = [
        (Support::Sphere { centre: [0.0; 3] }, parallels(&[[0.8, 0.0, -0.6]]), 0.8 * PI),
        (Support::Cylinder(upright), parallels(&[[1.0, 0.0, 0.0], [1.0, 0.0, 3.0]]), 6.0 * PI),
        (Support::Cone(upright), parallels(&[[0.6, 0.0, 0.8], [1.2, 0.0, 1.6]]), 1.8 * PI),
        (torus, parallels(&[[4.0, 0.0, 0.0], [3.0, 0.0, 1.0]]), 3.0 * PI * PI + 2.0 * PI),
        (torus, meridians.map(|(start, axis)| (start, axis.unwrap())).to_vec(), 3.0 * PI * PI),
    ];
    for (support, circles, area) in cases {
        let mut nodes = Nodes::new(3);
        let mut mesher = mesher(&mut nodes, CellKind::Tri6);
        let loops: Vec<_> = circles.iter().map(|&(start, axis)| mesher.circle(start, axis, 40)).collect();
        let surface = mesher.free_surface(&union(&loops), &Filling { support, ..Filling::default() }).unwrap();
        assert!((measure(&surface, &nodes) / area - 1.0).abs() < 1e-3, "{support:?}");
        assert!(angles(&surface, &nodes).0 > 20.0, "{support:?}");
    }
}

/// The free mesh of a star-shaped polygon with these radii, scaled and shifted.
fn star(nodes: &mut Nodes, kind: CellKind, rays: &[(f64, f64)], scale: f64, shift: f64) -> (Arc<Mesh>, Mesh) {
    let corner = |(rank, &(radius, density)): (usize, &(f64, f64))| {
        let (sin, cos) = (2.0 * PI * rank as f64 / rays.len() as f64).sin_cos();
        (scale * radius * cos + shift, scale * radius * sin, scale * density, 0)
    };
    let mut mesher = mesher(nodes, kind);
    let outline = union(&mesher.polygon(&plane(&rays.iter().enumerate().map(corner).collect::<Vec<_>>())));
    (outline.clone(), mesher.free_surface(&outline, &Filling::default()).unwrap())
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn free_meshes_fill_their_contours_alike_wherever_they_lie(
        rays in prop::collection::vec((0.3..1.0, 0.03..0.4), 3..10),
        kind in prop::sample::select(vec![CellKind::Tri3, CellKind::Qua4]),
    ) {
        let mut nodes = Nodes::new(2);
        let (outline, surface) = star(&mut nodes, kind, &rays, 1.0, 0.0);
        let products: f64 = (0..rays.len()).map(|rank| rays[rank].0 * rays[(rank + 1) % rays.len()].0).sum();
        prop_assert!((measure(&surface, &nodes) - products * (2.0 * PI / rays.len() as f64).sin() / 2.0).abs() < 1e-12);
        prop_assert!(smallest_jacobian(&surface, &nodes) > 0.0);
        prop_assert_eq!(border_count(&surface), outline.cell_count());

        let (_, twin) = star(&mut nodes, kind, &rays, 3.0, 1.0);
        prop_assert_eq!(twin.cell_count(), surface.cell_count());
        for (&own, &other) in surface.node_set().ids().iter().zip(twin.node_set().ids()) {
            prop_assert!((3.0 * norm(nodes.position(own)) - distance(nodes.position(other), [1.0, 0.0, 0.0])).abs() < 1e-6);
        }
    }
}
