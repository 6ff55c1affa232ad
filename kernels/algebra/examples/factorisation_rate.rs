//! The rate of the sparse factorisation, beside that of a dense product on the same cores.

use std::sync::Arc;
use std::time::Instant;

use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, Par};
use gibi_algebra::{BlockMatrix, Groups, LinearSolver, Method, NearKernel, Pattern, System};

/// The nodes along an edge of the cube of the `elastic` benchmark.
const SIDE: usize = 33;
const DENSE_SIZE: usize = 3000;

fn place(node: usize) -> [usize; 3] {
    [node % SIDE, node / SIDE % SIDE, node / SIDE / SIDE]
}

/// A positive definite matrix with the pattern of a cube of bricks.
fn cube() -> System {
    let nodes = Groups::new(vec![3; SIDE.pow(3)]);
    let pattern = Pattern::new(&nodes, &nodes, 27 * nodes.count(), |node, neighbours| {
        let [xs, ys, zs] = place(node).map(|at| at.saturating_sub(1)..SIDE.min(at + 2));
        for (z, y) in zs.flat_map(|z| ys.clone().map(move |y| (z, y))) {
            neighbours.extend(xs.clone().map(|x| (x + SIDE * (y + SIDE * z)) as u32));
        }
    });
    pattern.locate_groups(|| (0..nodes.count()).map(|node| place(node).map(|at| at as f64)).collect());
    let fill = |_: &mut (), node: usize, panel: &mut [f64]| {
        let places = nodes.range(node).flat_map(|row| pattern.column_indices(node).map(move |column| row == column));
        panel.iter_mut().zip(places).for_each(|(value, is_diagonal)| *value = if is_diagonal { 81.0 } else { -1.0 });
    };
    let matrix = Arc::new(BlockMatrix::from_panels(&pattern, || (), fill));
    System { free: vec![true; nodes.total()].into(), matrix, symmetric: true }
}

fn best_gigaflops(flops: f64, mut work: impl FnMut()) -> f64 {
    let rate = |_| {
        let start = Instant::now();
        work();
        1e-9 * flops / start.elapsed().as_secs_f64()
    };
    (0..3).map(rate).fold(0.0, f64::max)
}

fn main() {
    let (factor, mut product) = (Mat::full(DENSE_SIZE, DENSE_SIZE, 0.5), Mat::zeros(DENSE_SIZE, DENSE_SIZE));
    let dense = best_gigaflops(2.0 * (DENSE_SIZE as f64).powi(3), || {
        matmul(&mut product, Accum::Replace, &factor, &factor, 1.0_f64, Par::rayon(0));
    });
    let system = cube();
    let sparse = best_gigaflops(system.matrix.pattern().factorisation_flops(), || {
        let no_kernel = || NearKernel { count: 0, values: Vec::new() };
        LinearSolver::new(&system, Method::Direct, no_kernel).expect("the matrix is positive definite");
    });
    println!("dense product {dense:.1} Gflop/s, factorisation {sparse:.1} Gflop/s: {:.0} %", 100.0 * sparse / dense);
}
