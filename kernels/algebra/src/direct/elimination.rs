//! The dense kernels of a front: A = L D Uᵀ, with unit triangular L and U and no pivoting.
//!
//! A front has one or two sides: the lower triangle of A, which becomes L, and that of Aᵀ, which becomes U.
//! Each side is updated with the other one, which is itself if A is symmetric. One code thus serves LDLᵀ and LU.
//! Work is cut by size alone, so that results do not depend on the thread count.

use faer::linalg::triangular_solve::{solve_unit_lower_triangular_in_place, solve_unit_upper_triangular_in_place};
use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{Accum, MatMut, MatRef, Par};

use crate::dense::{add_scaled, product};

/// Panels this narrow are eliminated a column at a time.
const NARROW: usize = 8;

/// A triangle this thin is updated as if it were a square.
const THIN: usize = 32;

/// A product is shared between threads if it has more rows or columns than this, and is not small.
const TILE: usize = 384;

/// `target -= left * right`
pub(super) fn subtract_product(target: MatMut<f64>, left: MatRef<f64>, right: MatRef<f64>) {
    let (rows, columns) = target.shape();
    if rows.max(columns) <= TILE || rows * columns.max(16) * left.ncols() < 4_000_000 {
        product(target, Accum::Add, left, right, -1.0);
    } else if rows >= columns {
        let ((top, bottom), (left_top, left_bottom)) =
            (target.split_at_row_mut(half(rows)), left.split_at_row(half(rows)));
        rayon::join(|| subtract_product(top, left_top, right), || subtract_product(bottom, left_bottom, right));
    } else {
        let ((first, last), (right_first, right_last)) =
            (target.split_at_col_mut(half(columns)), right.split_at_col(half(columns)));
        rayon::join(|| subtract_product(first, left, right_first), || subtract_product(last, left, right_last));
    }
}

fn half(length: usize) -> usize {
    (length / 2).next_multiple_of(NARROW)
}

/// `target -= left * rightᵀ`, on and below the diagonal. What lies above it may be overwritten.
pub(super) fn subtract_lower(target: MatMut<f64>, left: MatRef<f64>, right: MatRef<f64>) {
    let (rows, columns) = target.shape();
    if columns <= THIN {
        return subtract_product(target, left, right.transpose());
    }
    let cut = if rows > columns { columns } else { half(columns) };
    let (corner, _, below, last) = target.split_at_mut(cut, cut);
    let ((left_top, left_below), (right_top, right_below)) = (left.split_at_row(cut), right.split_at_row(cut));
    let triangles = || {
        subtract_lower(corner, left_top, right_top);
        if cut < columns {
            subtract_lower(last, left_below, right_below);
        }
    };
    let rectangle = || subtract_product(below, left_below, right_top.transpose());
    if columns > TILE {
        rayon::join(rectangle, triangles);
    } else {
        rectangle();
        triangles();
    }
}

/// Eliminated columns, each times its pivot.
pub(super) fn scaled(columns: MatRef<f64>, pivots: &[f64]) -> Vec<f64> {
    let mut scaled = Vec::with_capacity(columns.nrows() * pivots.len());
    for (column, &pivot) in columns.col_iter().zip(pivots) {
        let values = column.try_as_col_major().map_or(&[][..], |column| column.as_slice());
        scaled.extend(values.iter().map(move |value| value * pivot));
    }
    scaled
}

/// Eliminates all the columns of the sides. `pivots` comes with the least magnitude allowed to each.
pub(super) fn eliminate(sides: &mut [MatMut<f64>], pivots: &mut [f64]) {
    let (rows, columns) = sides[0].shape();
    if columns <= NARROW {
        return eliminate_narrow(sides, pivots);
    }
    let cut = half(columns);
    let (first_pivots, last_pivots) = pivots.split_at_mut(cut);
    let (mut first, mut last): (Vec<_>, Vec<_>) = sides
        .iter_mut()
        .map(|side| side.rb_mut().split_at_col_mut(cut))
        .map(|(first, last)| (first, last.subrows_mut(cut, rows - cut)))
        .unzip();
    eliminate(&mut first, first_pivots);
    let eliminated: Vec<_> = first.iter().map(|side| side.rb().subrows(cut, rows - cut)).collect();
    for ((target, &own), other) in last.iter_mut().zip(&eliminated).zip(eliminated.iter().rev()) {
        let right = scaled(other.subrows(0, columns - cut), first_pivots);
        subtract_lower(target.rb_mut(), own, MatRef::from_column_major_slice(&right, columns - cut, cut));
    }
    eliminate(&mut last, last_pivots);
}

fn eliminate_narrow(sides: &mut [MatMut<f64>], pivots: &mut [f64]) {
    let (rows, columns) = sides[0].shape();
    for column in 0..columns {
        let found = sides[0][(column, column)];
        let pivot = if found.abs() > pivots[column] { found } else { pivots[column] };
        pivots[column] = pivot;
        let mut multiples = [[0.0; NARROW]; 2];
        for (multiples, other) in multiples.iter_mut().zip(sides.iter().rev()) {
            (column + 1..columns).for_each(|later| multiples[later] = other[(later, column)]);
        }
        for (side, multiples) in sides.iter_mut().zip(multiples) {
            let mut slices =
                side.rb_mut().col_iter_mut().skip(column).filter_map(|column| column.try_as_col_major_mut());
            let Some(own) = slices.next().map(|column| column.as_slice_mut()) else { continue };
            let inverse = 1.0 / pivot;
            own[column + 1..rows].iter_mut().for_each(|value| *value *= inverse);
            for (target, later) in slices.zip(column + 1..) {
                add_scaled(&mut target.as_slice_mut()[later..], -multiples[later], &own[later..]);
            }
        }
    }
}

/// Forward substitution with the columns of a panel, on values that have its height.
pub(super) fn substitute_forwards(panel: MatRef<f64>, values: MatMut<f64>) {
    let ((triangle, below), (mut solved, rest)) =
        (panel.split_at_row(panel.ncols()), values.split_at_row_mut(panel.ncols()));
    solve_unit_lower_triangular_in_place(triangle, solved.rb_mut(), Par::Seq);
    subtract_product(rest, below, solved.rb());
}

/// Backward substitution with the transpose of a panel. The values past its width are solved already.
pub(super) fn substitute_backwards(panel: MatRef<f64>, values: MatMut<f64>) {
    let ((triangle, below), (mut open, solved)) =
        (panel.split_at_row(panel.ncols()), values.split_at_row_mut(panel.ncols()));
    subtract_product(open.rb_mut(), below.transpose(), solved.rb());
    solve_unit_upper_triangular_in_place(triangle.transpose(), open, Par::Seq);
}
