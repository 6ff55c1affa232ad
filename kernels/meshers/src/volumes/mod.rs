//! Volumes: swept surfaces, six-faced blocks, and free meshes inside a skin.

mod block;
mod enclosed;
mod free;
mod solid;
mod swept;
#[cfg(test)]
mod tests;
mod thickened;

pub(crate) use free::convex_hull;
use gibi_mesh::{CellKind, Mesh};
pub(crate) use solid::Solid;

use crate::error::{MesherError, Result};

/// The degree of a mesh that holds only triangles and quadrangles.
fn surface_degree(mesh: &Mesh) -> Result<usize> {
    let all_in =
        |kinds: [CellKind; 2]| !mesh.is_empty() && mesh.zones().iter().all(|zone| kinds.contains(&zone.kind()));
    match (all_in([CellKind::Tri3, CellKind::Qua4]), all_in([CellKind::Tri6, CellKind::Qua8])) {
        (true, _) => Ok(1),
        (_, true) => Ok(2),
        _ => Err(MesherError::Expected("a surface of TRI3 and QUA4 cells, or of TRI6 and QUA8 cells")),
    }
}
