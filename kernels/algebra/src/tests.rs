//! The solvers against residuals, and against spectra that are known in closed form.

use std::f64::consts::PI;
use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::dense::{largest_magnitude, noise};
use crate::eigen::{Pencil, Side};
use crate::{AlgebraError, BlockMatrix, Groups, LinearSolver, Method, NearKernel, Pattern, System};

/// Groups on a grid, each coupled with its six neighbours.
fn grid(sides: [usize; 3], size: impl Fn(usize) -> usize) -> Arc<Pattern> {
    let groups = Groups::new((0..sides.iter().product()).map(size));
    Pattern::new(&groups, &groups, 7 * groups.count(), |group, list| {
        list.push(group as u32);
        for (side, stride) in sides.into_iter().zip([1, sides[0], sides[0] * sides[1]]) {
            let place = group / stride % side;
            list.extend((place > 0).then(|| (group - stride) as u32));
            list.extend((place + 1 < side).then(|| (group + stride) as u32));
        }
    })
}

fn filled(pattern: &Arc<Pattern>, entry: impl Fn(usize, usize) -> f64 + Sync) -> Arc<BlockMatrix> {
    Arc::new(BlockMatrix::from_panels(
        pattern,
        || (),
        |(), group, panel| {
            let places = pattern
                .rows()
                .range(group)
                .flat_map(|row| pattern.column_indices(group).map(move |column| (row, column)));
            panel.iter_mut().zip(places).for_each(|(value, (row, column))| *value = entry(row, column));
        },
    ))
}

fn all_free(matrix: Arc<BlockMatrix>) -> System {
    System { free: vec![true; matrix.row_count()].into(), matrix, symmetric: true }
}

/// The Laplacian of a grid that is held all round, less a multiple of the identity.
fn laplacian(sides: [usize; 3], shift: f64) -> System {
    all_free(filled(&grid(sides, |_| 1), |row, column| if row == column { 6.0 - shift } else { -1.0 }))
}

fn laplacian_spectrum(sides: [usize; 3]) -> Vec<f64> {
    let along = |side: usize| (1..=side).map(move |wave| 2.0 - 2.0 * (PI * wave as f64 / (side + 1) as f64).cos());
    let mut values: Vec<_> = along(sides[0])
        .flat_map(|x| along(sides[1]).flat_map(move |y| along(sides[2]).map(move |z| x + y + z)))
        .collect();
    values.sort_by(f64::total_cmp);
    values
}

fn prepared(system: &System, method: Method) -> Result<LinearSolver, AlgebraError> {
    LinearSolver::new(system, method, || NearKernel { count: 1, values: vec![1.0; system.size()] })
}

/// Solves for a known solution; returns the largest error, and whether it was reached by iterating.
fn error_of(system: &System, method: Method) -> (f64, bool) {
    let mut expected: Vec<_> = noise(7).take(system.size()).collect();
    system.mask(&mut expected);
    let mut solver = prepared(system, method).unwrap();
    let found = solver.solve(&system.matrix.times(&expected)).unwrap();
    (largest_magnitude(&found.iter().zip(expected).map(|(x, y)| x - y).collect::<Vec<_>>()), solver.is_iterative())
}

fn random(seed: u64, row: usize, column: usize) -> f64 {
    noise(seed * 1_000_003 + (row * 7919 + column) as u64).next().unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_regular_system_is_solved(sides in [1..9usize, 1..8, 1..6], seed in 0..1000u64, symmetric: bool, diagonal in prop::sample::select(vec![0.0, 1.0, 40.0])) {
        let pattern = grid(sides, |group| 2 + (group + seed as usize) % 3);
        let entry = |row: usize, column: usize| match row == column {
            true => diagonal,
            false if symmetric => random(seed, row.min(column), row.max(column)),
            false => random(seed, row, column),
        };
        let free = (0..pattern.rows().total()).map(|index| diagonal == 0.0 || random(seed, index, 0) < 0.6).collect();
        let system = System { matrix: filled(&pattern, entry), free, symmetric };
        prop_assert!(error_of(&system, Method::Direct).0 < 1e-8);
    }

    #[test]
    fn pivots_count_the_eigenvalues_below_a_shift(sides in [1..9usize, 1..8, 1..6], shift in 0.0..12.0) {
        let below = laplacian_spectrum(sides).iter().filter(|&&value| value < shift).count();
        prop_assert_eq!(laplacian(sides, shift).negative_count().unwrap(), below);
    }

    #[test]
    fn the_nearest_eigenvalues_are_found(side in 1..7usize, height in 1..7usize, target in -1.0..12.0f64, count in 1..14usize) {
        let (sides, stiffness) = ([side, side, height], laplacian([side, side, height], 0.0));
        let mass = filled(stiffness.matrix.pattern(), |row, column| f64::from(row == column));
        let spectrum = laplacian_spectrum(sides);
        let mut nearest = spectrum.clone();
        nearest.sort_by(|a, b| (a - target).abs().total_cmp(&(b - target).abs()));
        nearest.truncate(count);
        nearest.sort_by(f64::total_cmp);
        let modes = Pencil::new(&stiffness, mass).unwrap().real_modes(target, Side::Both, count).unwrap();
        prop_assert_eq!(modes.len(), nearest.len());
        for (mode, expected) in modes.iter().zip(nearest) {
            prop_assert!((mode.value - expected).abs() < 1e-10 && (spectrum[mode.rank - 1] - expected).abs() < 1e-10);
        }
    }
}

#[test]
fn large_fronts_give_the_same_bits_on_any_number_of_threads() {
    let entry = |row: usize, column: usize| if row == column { 50.0 } else { random(3, row, column) };
    let solve = |threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
            let system = System { symmetric: false, ..all_free(filled(&grid([10, 10, 10], |_| 5), entry)) };
            error_of(&system, Method::Direct).0
        })
    };
    let alone = solve(1);
    assert!(alone < 1e-13);
    assert_eq!(alone, solve(3));
}

#[test]
fn iterations_are_as_accurate_as_factors_and_give_way_to_them() {
    let (error, iterated) = error_of(&laplacian([20, 20, 20], 0.0), Method::Iterative);
    assert!(iterated && error < 1e-10, "{error}");
    let (error, iterated) = error_of(&laplacian([14, 14, 14], 0.7), Method::Iterative);
    assert!(!iterated && error < 1e-10, "{error}");
}

#[test]
fn a_shift_on_an_eigenvalue_is_singular_but_still_gives_modes() {
    let (sides, spectrum) = ([6, 5, 4], laplacian_spectrum([6, 5, 4]));
    assert!(matches!(prepared(&laplacian(sides, spectrum[0]), Method::Direct), Err(AlgebraError::Singular(_))));
    let stiffness = laplacian(sides, 0.0);
    let pencil =
        Pencil::new(&stiffness, filled(stiffness.matrix.pattern(), |row, column| f64::from(row == column))).unwrap();
    for miss in [0.0, 1e-14, 1e-11, 1e-7] {
        let modes = pencil.real_modes(spectrum[0] + miss, Side::Both, 5).unwrap();
        assert_eq!(modes.len(), 5);
        assert!(modes.iter().zip(&spectrum).all(|(mode, expected)| (mode.value - expected).abs() < 1e-11));
    }
}

#[test]
fn every_copy_of_a_multiple_eigenvalue_is_found() {
    let pattern = grid([400, 1, 1], |_| 1);
    let value = |row: usize| if row < 11 { 1.0 } else { 1.5 + row as f64 / 100.0 };
    let stiffness = all_free(filled(&pattern, |row, column| if row == column { value(row) } else { 0.0 }));
    let pencil = Pencil::new(&stiffness, filled(&pattern, |row, column| f64::from(row == column))).unwrap();
    let modes = pencil.real_modes(0.0, Side::Both, 13).unwrap();
    assert!(modes.len() == 13 && modes.iter().enumerate().all(|(rank, mode)| (mode.value - value(rank)).abs() < 1e-10));
}

#[test]
fn proportional_damping_gives_the_roots_of_each_oscillator() {
    let stiffness = laplacian([7, 5, 3], 0.0);
    let diagonal = |value: f64| filled(stiffness.matrix.pattern(), |row, column| value * f64::from(row == column));
    let modes = Pencil::new(&stiffness, diagonal(1.0)).unwrap().damped_modes(&diagonal(0.2), 0.5, 4).unwrap();
    assert_eq!(modes.len(), 4);
    for (mode, undamped) in modes.iter().zip(laplacian_spectrum([7, 5, 3])) {
        assert!((mode.value.re + 0.1).abs() < 1e-8 && (mode.value.im - (undamped - 0.01).sqrt()).abs() < 1e-8);
    }
}
