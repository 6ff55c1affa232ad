//! Small meshes for the tests of this module.

use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::{CellKind, Cells, Colour, Mesh, NodeId, Nodes, Points, Rule};

pub fn mesh(kind: CellKind, ids: &[u32]) -> Mesh {
    Mesh::new([Cells::new(kind, ids.iter().copied().map(NodeId).collect(), Colour::default())])
}

pub fn ids(mesh: &Mesh) -> Vec<u32> {
    mesh.cells().flat_map(|(_, cell)| cell).map(|node| node.0).collect()
}

/// One cell that lies on its reference cell.
pub fn reference_cell(kind: CellKind) -> (Mesh, Nodes) {
    let mut nodes = Nodes::new(kind.dimension());
    let cell: Vec<_> = kind.coordinates().iter().map(|&at| nodes.add(at, 0.0).0).collect();
    (mesh(kind, &cell), nodes)
}

/// Unit squares, or unit cubes if there are three counts.
pub fn grid(counts: &[u32]) -> (Mesh, Nodes) {
    let mut nodes = Nodes::new(counts.len());
    let [nx, ny, nz] = [0, 1, 2].map(|axis| counts.get(axis).copied().unwrap_or(0));
    let (row, layer) = (nx + 1, (nx + 1) * (ny + 1));
    for id in 0..layer * (nz + 1) {
        nodes.add([id % row, id % layer / row, id / layer].map(f64::from), 0.0);
    }
    let kind = if nz == 0 { CellKind::Qua4 } else { CellKind::Cub8 };
    let offsets = [0, 1, row + 1, row, layer, layer + 1, layer + row + 1, layer + row];
    let origins = (0..layer * nz.max(1)).filter(|id| id % row < nx && id % layer / row < ny);
    let cells = origins.flat_map(|origin| offsets[..kind.node_count()].iter().map(move |offset| origin + offset));
    (mesh(kind, &cells.collect::<Vec<_>>()), nodes)
}

/// The area or volume of each cell, negative where the cell is turned inside out.
pub fn signed_sizes(mesh: &Mesh, nodes: &Nodes) -> Vec<f64> {
    let size = |(kind, cell): (CellKind, &[NodeId])| {
        let (points, geometry) = (Points::of(kind, Rule::accurate(kind.shape())), CellGeometry::new(cell, nodes));
        (0..points.count()).map(|point| geometry.gradients(points, point, &mut []) * points.weights[point]).sum()
    };
    mesh.cells().map(size).collect()
}

pub fn plain_kinds() -> impl Iterator<Item = CellKind> {
    CellKind::ALL.iter().copied().filter(|kind| kind.dimension() > 0 && !kind.is_link())
}
