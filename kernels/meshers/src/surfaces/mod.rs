//! Surfaces: swept lines, four-sided patches, and free meshes inside a contour.

mod cut;
mod delaunay;
mod free;
mod patch;
mod polynomial;
mod seam;
mod sheet;
mod swept;
#[cfg(test)]
mod tests;

pub use free::{Filling, Sizes};
pub(crate) use sheet::{Polygon, edge_key, edges};

/// The two triangles of the quadrangle of this rank, by its corners. The diagonal alternates from one to the next.
fn halves(rank: usize) -> [[usize; 3]; 2] {
    if rank.is_multiple_of(2) { [[0, 1, 2], [0, 2, 3]] } else { [[0, 1, 3], [1, 2, 3]] }
}
