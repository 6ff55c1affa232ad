//! Meshes of polygons, from meshes of triangles.

use gibi_mesh::vector::{cross, dot, mean, sub};
use gibi_mesh::{CellKind, Mesh, NodeId, Nodes};

use super::boundary::MeshBuilder;

/// Replaces the triangles round an inner node by one polygon, wherever they are all still there. The border stays.
pub fn gathered_into_polygons(mesh: &Mesh, nodes: &Nodes) -> Mesh {
    let [triangles] = mesh.zones() else { return mesh.clone() };
    if triangles.kind() != CellKind::Tri3 {
        return mesh.clone();
    }
    let set = triangles.node_set();
    // For each node: its triangles, each with the side that faces the node.
    let mut stars = vec![Vec::new(); set.len()];
    for (rank, cell) in triangles.iter().enumerate() {
        for (local, place) in cell.iter().filter_map(|&node| set.rank(node)).enumerate() {
            stars[place].push((rank, [cell[(local + 1) % 3], cell[(local + 2) % 3]]));
        }
    }
    let (mut taken, mut builder) = (vec![false; triangles.len()], MeshBuilder::default());
    for place in mesh.nodes_cell_by_cell().ids().iter().filter_map(|&node| set.rank(node)) {
        let star = &stars[place];
        let ring = ring(star).filter(|ring| star.iter().all(|side| !taken[side.0]) && sees_its_centre(ring, nodes));
        if let Some((ring, kind)) = ring.zip(CellKind::polygon(star.len())) {
            star.iter().for_each(|side| taken[side.0] = true);
            builder.push(kind, ring, triangles.colours()[star[0].0]);
        }
    }
    for rank in (0..triangles.len()).filter(|&rank| !taken[rank]) {
        builder.push(CellKind::Tri3, triangles.cell(rank).iter().copied(), triangles.colours()[rank]);
    }
    builder.finish().with_sides(mesh.sides().to_vec())
}

/// The sides, chained, if they close.
fn ring(star: &[(usize, [NodeId; 2])]) -> Option<Vec<NodeId>> {
    let mut ring = vec![star.first()?.1[0]];
    for _ in star {
        ring.push(star.iter().find(|side| Some(&side.1[0]) == ring.last())?.1[1]);
    }
    (ring.pop() == ring.first().copied()).then_some(ring)
}

/// Whether every side turns the same way about the centre; a quadrangle must be convex too.
fn sees_its_centre(ring: &[NodeId], nodes: &Nodes) -> bool {
    let at = |rank: usize| nodes.position(ring[rank % ring.len()]);
    let centre = mean((0..ring.len()).map(at));
    let turn = |rank: usize| {
        let apex = if ring.len() == 4 { at(rank + 2) } else { centre };
        cross(sub(at(rank), apex), sub(at(rank + 1), apex))
    };
    (0..ring.len()).all(|rank| dot(turn(rank), turn(rank + 1)) > 0.1 * dot(turn(rank), turn(rank)))
}
