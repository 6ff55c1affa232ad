use std::f64::consts::PI;

use gibi_algebra::dense::{dot, noise};
use gibi_mesh::vector::{add, lerp, scale, unit};
use gibi_mesh::{CellKind, Cells, Colour, Mode, Nodes, Vec3};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::exchange::GreyFaces;
use crate::nodal::NodalForm;
use crate::{Cavity, Mirror, RadiationError, Result, Surroundings, ViewFactors, Wall};

const PLANE: Mode = Mode::PlaneStrain;
const AXIS: Mode = Mode::Axisymmetric;

type Faces = Vec<Vec<Vec3>>;

fn with_cavity<T>(mode: Mode, faces: &Faces, work: impl Fn(&Cavity) -> T) -> T {
    let mut nodes = Nodes::new(mode.dimension());
    let wall = |corners: &Vec<Vec3>| {
        let kind = match (mode.dimension(), corners.len()) {
            (2, 2) => CellKind::Seg2,
            (2, _) => CellKind::Seg3,
            (_, 3) => CellKind::Tri3,
            _ => CellKind::Qua4,
        };
        let cell = corners.iter().map(|&corner| nodes.add(corner, 0.0)).collect();
        Wall { cells: Cells::new(kind, cell, Colour::default()), is_reversed: false, unknown: 0 }
    };
    let walls = faces.iter().map(wall).collect();
    work(&Cavity::new(walls, mode, &nodes).unwrap())
}

fn surrounded(mode: Mode, faces: &Faces, surroundings: Surroundings) -> Result<ViewFactors> {
    with_cavity(mode, faces, |cavity| cavity.view_factors(&surroundings))
}

fn factors(mode: Mode, faces: &Faces) -> ViewFactors {
    surrounded(mode, faces, Surroundings::default()).unwrap()
}

/// The view factor from some faces to others.
fn between(found: &ViewFactors, from: std::ops::Range<usize>, to: std::ops::Range<usize>) -> f64 {
    let sent: f64 = from.clone().map(|face| found.areas[face] * found.rows[face][to.clone()].iter().sum::<f64>()).sum();
    sent / found.areas[from].iter().sum::<f64>()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "found {found}, expected {expected}");
}

fn line(points: &[[f64; 2]]) -> Faces {
    points.windows(2).map(|pair| pair.iter().map(|&[x, y]| [x, y, 0.0]).collect()).collect()
}

/// An arc round the origin from the angle `start` to `end`, in half turns. It faces inwards if they rise.
fn arc(radius: impl Fn(usize) -> f64, start: f64, end: f64, count: usize) -> Faces {
    let point = |rank: usize| {
        let (sine, cosine) = (PI * (start + (end - start) * rank as f64 / count as f64)).sin_cos();
        [radius(rank) * cosine, radius(rank) * sine]
    };
    line(&(0..=count).map(point).collect::<Vec<_>>())
}

fn grid(origin: Vec3, u: Vec3, v: Vec3, count: usize) -> Faces {
    let at = |i: usize, j: usize| add(origin, scale(add(scale(u, i as f64), scale(v, j as f64)), 1.0 / count as f64));
    let cell = |i, j| vec![at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)];
    (0..count * count).map(|rank| cell(rank % count, rank / count)).collect()
}

/// A cube round the origin that faces inwards, or outwards if `half` is negative. The floor and the roof come first.
fn cube(half: f64, count: usize) -> Faces {
    let axis = |rank: usize| -> Vec3 { std::array::from_fn(|own| if own == rank % 3 { 2.0 * half } else { 0.0 }) };
    let opposite = |rank: usize| {
        let (u, v) = (axis(rank), axis(rank + 1));
        [grid([-half; 3], u, v, count), grid(add([-half; 3], axis(rank + 2)), v, u, count)].concat()
    };
    (0..3).flat_map(opposite).collect()
}

fn moved(faces: &Faces, motion: impl Fn(Vec3) -> Vec3) -> Faces {
    faces.iter().map(|corners| corners.iter().copied().map(&motion).collect()).collect()
}

/// Two equal squares that face each other, of side `x` times their distance.
fn parallel_squares(x: f64) -> f64 {
    let root = (1.0 + x * x).sqrt();
    let logarithm = (root * root / (1.0 + 2.0 * x * x).sqrt()).ln();
    2.0 / (PI * x * x) * (logarithm + 2.0 * x * root * (x / root).atan() - 2.0 * x * x.atan())
}

/// From the first of two coaxial discs, whose radii are relative to their distance.
fn coaxial_discs(first: f64, second: f64) -> f64 {
    let x = 1.0 + (1.0 + second * second) / (first * first);
    (x - (x * x - 4.0 * (second / first).powi(2)).sqrt()) / 2.0
}

fn squares(gap: f64, count: usize) -> Faces {
    let (x, y) = ([1.0, 0.0, 0.0], [0.0, 1.0, 0.0]);
    [grid([0.0; 3], x, y, count), grid([0.0, 0.0, gap], y, x, count)].concat()
}

#[test]
fn strips_follow_the_crossed_strings() {
    let found = factors(PLANE, &line(&[[0., 0.], [1., 0.], [1., 1.], [0., 1.]]));
    assert_near(found.rows[0][1], 1.0 - 0.5_f64.sqrt(), 1e-14);
    assert_near(found.rows[0][2], 2.0_f64.sqrt() - 1.0, 1e-14);
}

#[test]
fn a_strip_hides_part_of_another() {
    // The screen covers the left half at mid-height, and the strings are drawn tight round its end.
    let faces = [line(&[[0., 0.], [1., 0.]]), line(&[[1., 1.], [0., 1.]]), line(&[[-1., 0.5], [0.5, 0.5]])].concat();
    assert_near(factors(PLANE, &faces).rows[0][1], (2.0_f64.sqrt() - 1.0) / 2.0, 1e-8);
}

#[test]
fn parallel_plates_at_any_distance() {
    for gap in [1e-4, 0.01, 1.0, 2.5, 4.0, 30.0] {
        let expected = parallel_squares(1.0 / gap);
        assert_near(factors(Mode::Space, &squares(gap, 1)).coverage[0], expected, 1e-4 * expected);
    }
    assert_near(between(&factors(Mode::Space, &squares(1.0, 6)), 0..36, 36..72), parallel_squares(1.0), 1e-5);
}

#[test]
fn perpendicular_plates_that_share_an_edge() {
    let walls = cube(0.5, 1);
    let found = factors(Mode::Space, &vec![walls[0].clone(), walls[2].clone()]);
    assert_near(found.rows[0][1], (1.0 - parallel_squares(1.0)) / 4.0, 1e-8);
}

#[test]
fn a_screen_at_mid_height_hides_half_or_all_of_a_plate() {
    for (reach, share) in [(0.5, 0.5), (2.0, 0.0)] {
        let screen = grid([-1.0, -1.0, 0.5], [1.0 + reach, 0.0, 0.0], [0.0, 3.0, 0.0], 3);
        let found = factors(Mode::Space, &[squares(1.0, 1), screen].concat());
        assert_near(found.rows[0][1], share * parallel_squares(1.0), 1e-5);
    }
}

#[test]
fn coaxial_discs_with_and_without_a_diaphragm() {
    for gap in [1e-3, 0.1, 1.0, 10.0] {
        let discs = [line(&[[0., 0.], [1., 0.]]), line(&[[2., gap], [0., gap]])].concat();
        assert_near(factors(AXIS, &discs).coverage[0], coaxial_discs(1.0 / gap, 2.0 / gap), 1e-6);
    }
    let faces = [line(&[[0., 0.], [1., 0.]]), line(&[[9., 2.], [0., 2.]]), line(&[[0.5, 1.], [20., 1.]])].concat();
    assert_near(factors(AXIS, &faces).rows[0][1], coaxial_discs(1.0, 0.5), 1e-5);
}

#[test]
fn concentric_cylinders_and_spheres() {
    let cylinders = [arc(|_| 1.0, 2.0, 0.0, 24), arc(|_| 2.0, 0.0, 2.0, 24)].concat();
    let spheres = [arc(|_| 1.0, 0.5, -0.5, 12), arc(|_| 2.0, -0.5, 0.5, 12)].concat();
    let ball = |half: f64| moved(&cube(half, 3), |x| scale(unit(x).unwrap(), half.abs()));
    let balls = [ball(-1.0), ball(2.0)].concat();
    for (mode, faces, ratio, error) in
        [(PLANE, cylinders, 0.5, 1e-7), (AXIS, spheres, 0.25, 1e-5), (Mode::Space, balls, 0.25, 2e-3)]
    {
        let (found, half) = (factors(mode, &faces), faces.len() / 2);
        found.coverage.iter().for_each(|&share| assert_near(share, 1.0, error));
        assert_near(between(&found, half..2 * half, 0..half), ratio, error);
    }
}

#[test]
fn a_curved_cell_sees_itself() {
    let half_pipe = vec![vec![[-1.0, 0.0, 0.0], [0.0, -1.0, 0.0], [1.0, 0.0, 0.0]]];
    assert_near(factors(PLANE, &half_pipe).rows[0][0], 1.0 - 0.5_f64.sqrt(), 1e-12);
}

#[test]
fn a_medium_dims_a_sphere_and_a_slab() {
    let absorbing = Surroundings { absorption: 1.0, ..Surroundings::default() };
    let through_sphere = (1.0 - 3.0 * (-2.0_f64).exp()) / 2.0;
    let found = surrounded(AXIS, &arc(|_| 1.0, -0.5, 0.5, 40), absorbing.clone()).unwrap();
    assert_near(between(&found, 0..40, 0..40), through_sphere, 5e-4);
    // Twice the exponential integral of order 3, at 1.
    let through_slab = 0.219_383_934_4;
    let strips = [line(&[[0., 0.], [1., 0.]]), line(&[[30., 1.], [-30., 1.]])].concat();
    let discs = [line(&[[0., 0.], [1., 0.]]), line(&[[30., 1.], [0., 1.]])].concat();
    let plates = [&squares(1.0, 1)[..1], &grid([-15.0, -15.0, 1.0], [0.0, 30.0, 0.0], [30.0, 0.0, 0.0], 1)].concat();
    for (mode, faces, error) in [(PLANE, strips, 1e-6), (AXIS, discs, 1e-6), (Mode::Space, plates, 2e-4)] {
        assert_near(surrounded(mode, &faces, absorbing.clone()).unwrap().rows[0][1], through_slab, error);
    }
}

fn mirrored(mode: Mode, faces: &Faces, mirrors: &[&[Vec3]]) -> Result<ViewFactors> {
    let mirrors = mirrors.iter().map(|points| Mirror::through(points)).collect::<Result<_>>()?;
    surrounded(mode, faces, Surroundings { mirrors, ..Surroundings::default() })
}

#[test]
fn symmetries_stand_for_the_rest_of_the_cavity() {
    let [o, x, y, z] = [[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    let quarter = mirrored(Mode::Space, &squares(1.0, 1), &[&[o, x, z], &[o, y, z], &[z, y, o]]).unwrap();
    assert_near(quarter.rows[0][1], parallel_squares(2.0), 1e-7);
    let disc = line(&[[1., 0.5], [0., 0.5]]);
    assert_near(mirrored(AXIS, &disc, &[&[o, x], &[o, y]]).unwrap().rows[0][0], coaxial_discs(1.0, 1.0), 1e-6);

    assert_eq!(mirrored(AXIS, &disc, &[&[x, y]]).err(), Some(RadiationError::MirrorOffAxis));
    assert_eq!(mirrored(PLANE, &disc, &[&[x, y]]).err(), Some(RadiationError::MeshedMirror));
    assert_eq!(mirrored(PLANE, &disc, &[&[x, x]]).err(), Some(RadiationError::FlatMirror));
}

#[test]
fn a_cavity_that_is_said_to_be_closed_loses_nothing() {
    let faces = [line(&[[0., 0.], [1., 0.]]), line(&[[2., 0.1], [-1., 0.1]])].concat();
    let found = surrounded(PLANE, &faces, Surroundings { is_closed: true, ..Surroundings::default() }).unwrap();
    assert_reciprocal_and_closed(&found);
}

fn assert_reciprocal_and_closed(found: &ViewFactors) {
    for (i, row) in found.rows.iter().enumerate() {
        assert_near(row.iter().sum(), 1.0, 1e-12);
        for (j, &factor) in row.iter().enumerate() {
            assert!(factor >= 0.0);
            assert_near(found.areas[i] * factor, found.areas[j] * found.rows[j][i], 1e-12);
        }
    }
}

/// A closed cavity with dents, round a body.
fn dented(mode: Mode, seed: u64) -> Faces {
    let radii: Vec<_> = noise(seed).take(12).map(|x| 2.0 + x).collect();
    match mode {
        Mode::Space => {
            let dent = |x: Vec3| scale(x, radii[(4.0 + x[0] + 2.0 * x[1] + x[2]) as usize] / 2.0 + 0.5);
            let body = moved(&cube(-0.3, 1), |x| lerp(x, [radii[9] - 2.0, radii[10] - 2.0, radii[11] - 2.0], 0.2));
            [moved(&cube(1.0, 2), dent), body].concat()
        }
        AXIS => {
            let ring = moved(&arc(|_| 0.2, 2.0, 0.0, 4), |x| add(x, [0.5, 0.0, 0.0]));
            [arc(|rank| radii[rank], -0.5, 0.5, 8), ring].concat()
        }
        _ => [arc(|rank| radii[rank % 12], 0.0, 2.0, 12), arc(|rank| radii[rank % 5] / 4.0, 2.0, 0.0, 5)].concat(),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 6, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 0, ..Default::default() })]

    #[test]
    fn closed_cavities_are_reciprocal_and_sum_to_one(seed in 0..1000u64) {
        for (mode, error) in [(PLANE, 1e-5), (AXIS, 5e-4), (Mode::Space, 2e-3)] {
            let found = factors(mode, &dented(mode, seed));
            found.coverage.iter().for_each(|&share| assert_near(share, 1.0, error));
            assert_reciprocal_and_closed(&found);
        }
    }

    #[test]
    fn grey_faces_conserve_energy_by_either_method(seed in 0..1000u64) {
        let faces = [dented(PLANE, seed), moved(&arc(|_| 0.05, 2.0, 0.0, 21), |x| add(x, [0.85, 0.0, 0.0]))].concat();
        let found = factors(PLANE, &faces);
        let random = |seed| noise(seed).take(faces.len()).map(|x| (0.5 + 0.6 * x).clamp(0.0, 1.0)).collect::<Vec<_>>();
        let (emissivities, temperatures) = (random(seed + 1), random(seed + 2));
        let powers = crate::exchange::powers(&temperatures).unwrap();
        let rows: Vec<_> = found.rows.iter().map(Vec::as_slice).collect();
        let grey = GreyFaces { view_factors: &rows, areas: &found.areas, emissivities: &emissivities };
        let (matrix, received) = (grey.matrix().unwrap(), grey.irradiation(&powers, &powers, 1e-12).unwrap());
        let losses: Vec<_> = matrix.iter().map(|row| dot(row, &powers)).collect();
        for face in 0..faces.len() {
            assert_near(losses[face], emissivities[face] * (powers[face] - received[face]), 1e-9);
        }
        assert_near(dot(&losses, &found.areas), 0.0, 1e-7);

        let form = with_cavity(PLANE, &faces, NodalForm::new);
        let nodal: Vec<_> = temperatures.iter().flat_map(|&centre| [0.9 * centre, 1.1 * centre]).collect();
        let product = form.matrix(&matrix.iter().map(Vec::as_slice).collect::<Vec<_>>(), &temperatures, 1.0).unwrap();
        for (row, heat) in product.chunks(nodal.len()).zip(form.heat(losses)) {
            assert_near(dot(row, &nodal), heat, 1e-12);
        }
    }
}
