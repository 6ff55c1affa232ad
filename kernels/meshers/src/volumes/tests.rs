use std::sync::Arc;

use gibi_mesh::vector::{add_scaled, dot, norm, scale};
use gibi_mesh::{CellKind, Cells, Colour, Mesh, NodeId, Nodes, Vec3};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::edit::{enclosed_measure, skin, symmetric_difference, triangles};
use crate::testing::{measure, mesher, smallest_jacobian, union};
use crate::{Axis, Filling, Layers, MesherError, Motion, Spacing};

/// A plate on a polygon, swept upwards.
fn slab(
    nodes: &mut Nodes,
    kind: CellKind,
    corners: &[(Vec3, f64, i64)],
    hole: Option<f64>,
    height: f64,
    layers: i64,
) -> Mesh {
    let mut mesher = mesher(nodes, kind);
    let mut loops = mesher.polygon(corners);
    loops.extend(hole.map(|radius| mesher.circle([radius, 0.0, 0.0], Axis::upright([0.0; 3]), 12)));
    let base = Arc::new(mesher.free_surface(&union(&loops), &Filling::default()).unwrap());
    let motion = Motion::Translation { vector: [0.0, 0.0, height], density: 0.0 };
    mesher.swept_volume(&base, &motion, &Layers::Spaced(Spacing::equal(layers))).unwrap()
}

fn cube(nodes: &mut Nodes, kind: CellKind, half: f64, count: i64) -> Mesh {
    let corners =
        [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]].map(|[x, y]| (scale([x, y, -1.0], half), 0.0, count));
    slab(nodes, kind, &corners, None, 2.0 * half, count)
}

/// Meshes the inside of a skin, and checks that the cells are valid, fill this volume and have that skin.
#[track_caller]
fn filled(nodes: &mut Nodes, kind: CellKind, outside: &Mesh, volume: f64) -> Mesh {
    let mesh = mesher(nodes, kind).enclosed_volume(outside, None).unwrap();
    assert!(smallest_jacobian(&mesh, nodes) > 0.0);
    assert!((measure(&mesh, nodes) / volume - 1.0).abs() < 1e-9);
    assert!(symmetric_difference(&skin(&mesh, nodes), outside).is_empty());
    mesh
}

#[test]
fn cubes_are_filled_with_every_kind_of_cell() {
    for (kind, count) in [CellKind::Tet4, CellKind::Te10, CellKind::Pyr5, CellKind::Py13]
        .into_iter()
        .flat_map(|kind| [(kind, 1), (kind, 2), (kind, 5)])
    {
        let mut nodes = Nodes::new(3);
        let outside = skin(&cube(&mut nodes, kind, 1.0, count), &nodes);
        let outside =
            if kind.shape() == gibi_mesh::Shape::Tetrahedron { triangles(&outside, &mut nodes) } else { outside };
        assert!(filled(&mut nodes, kind, &outside, 8.0).cells().any(|cell| cell.0 == kind));
    }
}

#[test]
fn a_skin_like_a_box_gets_only_bricks() {
    let mut nodes = Nodes::new(3);
    let outside = skin(&cube(&mut nodes, CellKind::Cu20, 1.0, 3), &nodes);
    assert_eq!(filled(&mut nodes, CellKind::Cu20, &outside, 8.0).cell_count(), 27);
}

#[test]
fn a_cavity_stays_empty_however_thin_the_wall() {
    for (kind, inner) in [(CellKind::Tet4, 0.4), (CellKind::Tet4, 0.97), (CellKind::Cub8, 0.4), (CellKind::Cub8, 0.97)]
    {
        let mut nodes = Nodes::new(3);
        let skins =
            [(1.0, 5), (inner, 3)].map(|(half, count)| Arc::new(skin(&cube(&mut nodes, kind, half, count), &nodes)));
        let mesh = filled(&mut nodes, kind, &union(&skins), 8.0 * (1.0 - inner * inner * inner));
        assert_eq!(mesh.cells().any(|cell| cell.0 == CellKind::Cub8), kind == CellKind::Cub8 && inner < 0.5);
    }
}

#[test]
fn a_twisted_prism_gets_the_inner_vertex_that_it_needs() {
    let mut nodes = Nodes::new(3);
    for (twist, z) in [(0.0, 0.0), (30.0, 1.0)] {
        for angle in [0.0, 120.0, 240.0].map(|angle: f64| (angle + twist).to_radians()) {
            nodes.add([angle.cos(), angle.sin(), z], 0.0);
        }
    }
    let faces = [0, 2, 1, 3, 4, 5, 0, 1, 4, 0, 4, 3, 1, 2, 5, 1, 5, 4, 2, 0, 3, 2, 3, 5];
    let outside = Mesh::new([Cells::new(CellKind::Tri3, faces.map(NodeId).into(), Colour::default())]);
    let mesh = filled(&mut nodes, CellKind::Tet4, &outside, 3f64.sqrt() / 2.0);
    assert!(mesh.node_set().len() > 6);
}

#[test]
fn open_and_crossing_skins_are_refused() {
    let mut nodes = Nodes::new(3);
    let block = cube(&mut nodes, CellKind::Pyr5, 1.0, 2);
    let open = mesher(&mut nodes, CellKind::Tet4).enclosed_volume(&block.sides()[2], None);
    assert!(matches!(open, Err(MesherError::Open { .. })));
    let outside = skin(&block, &nodes);
    nodes.set_position(outside.node_set().ids()[0], [-3.0, -2.5, -2.0]);
    nodes.set_position(outside.node_set().ids()[1], [3.0, 2.7, -4.0]);
    assert!(matches!(
        mesher(&mut nodes, CellKind::Tet4).enclosed_volume(&outside, None),
        Err(MesherError::Crossing { .. })
    ));
}

proptest! {
    #![proptest_config(Config { cases: 12, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn pierced_star_shaped_plates_are_filled(
        rays in prop::collection::vec((0.5..1.0, 0.12..0.6), 5..9),
        height in 0.03..2.0,
        layers in 1..6i64,
        kind in prop::sample::select(vec![CellKind::Tet4, CellKind::Pyr5, CellKind::Cub8]),
        is_split: bool,
    ) {
        let corner = |(rank, &(radius, density)): (usize, &(f64, f64))| {
            let (sin, cos) = (std::f64::consts::TAU * rank as f64 / rays.len() as f64).sin_cos();
            ([radius * cos, radius * sin, 0.0], density, 0)
        };
        let mut nodes = Nodes::new(3);
        let plate = slab(&mut nodes, kind, &rays.iter().enumerate().map(corner).collect::<Vec<_>>(), Some(0.25), height, layers);
        let (volume, outside) = (measure(&plate, &nodes), skin(&plate, &nodes));
        let outside = if is_split { triangles(&outside, &mut nodes) } else { outside };
        filled(&mut nodes, kind, &outside, volume);
    }

    #[test]
    fn bumpy_balls_are_filled(count in 2..7i64, waves in prop::array::uniform3(-9.0..9.0), depth in 0.0..0.6) {
        let mut nodes = Nodes::new(3);
        let outside = triangles(&skin(&cube(&mut nodes, CellKind::Cub8, 1.0, count), &nodes), &mut nodes);
        for &node in outside.node_set().ids() {
            let direction = scale(nodes.position(node), 1.0 / norm(nodes.position(node)));
            nodes.set_position(node, add_scaled(direction, depth * dot(direction, waves).sin(), direction));
        }
        let volume = enclosed_measure(&outside, &nodes).unwrap().abs();
        filled(&mut nodes, CellKind::Tet4, &outside, volume);
    }
}
