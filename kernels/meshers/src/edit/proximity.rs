//! Finding nodes that lie close to a point or to one another.

use std::sync::{Arc, Weak};

use gibi_mesh::vector::{dot, sub};
use gibi_mesh::{Mesh, NodeId, NodeMerge, NodeSet, Nodes, Vec3};
use rstar::RTree;
use rstar::primitives::GeomWithData;
use rustc_hash::FxHashSet;

type Tree<T> = RTree<GeomWithData<Vec3, T>>;

/// Plans the merge of nodes that lie within `tolerance` of one another: in one mesh, or across two.
///
/// The later node gives way to the earlier, which moves to its place and takes its density.
pub fn merge_close_nodes(first: &Mesh, second: Option<&Mesh>, tolerance: f64, nodes: &mut Nodes) -> NodeMerge {
    let (first, second) = (first.node_set(), second.unwrap_or(first).node_set());
    let all = NodeSet::union_of([first, second]);
    let ranked = all.ids();
    let physical = || ranked.iter().enumerate().filter(|(_, node)| !node.is_multiplier());
    let tree = Tree::bulk_load(physical().map(|(rank, &node)| GeomWithData::new(nodes.position(node), rank)).collect());
    let faces = |a: NodeId, b: NodeId| first.contains(a) && second.contains(b);
    let mut merge = NodeMerge::new(nodes, ranked.to_vec());
    let mut is_lost = vec![false; ranked.len()];
    for (rank, &kept) in physical() {
        if is_lost[rank] || !first.contains(kept) {
            continue;
        }
        let mut last = rank;
        for other in tree.locate_within_distance(nodes.position(kept), tolerance * tolerance).map(|near| near.data) {
            if other > rank && !is_lost[other] && (faces(kept, ranked[other]) || faces(ranked[other], kept)) {
                is_lost[other] = true;
                merge.join(ranked[other], kept);
                last = last.max(other);
            }
        }
        if last != rank {
            nodes.set_position(kept, nodes.position(ranked[last]));
            nodes.set_density(kept, nodes.density(ranked[last]));
        }
    }
    merge
}

/// Finds the nearest node of a mesh. A mesh that is asked often is indexed, until some node moves.
#[derive(Default)]
pub struct NearestNodes {
    recent: Vec<Asked>,
    moves: u64,
}

struct Asked {
    mesh: Weak<Mesh>,
    times: usize,
    /// Each node with its place counted from the end of the mesh.
    tree: Option<Tree<(usize, NodeId)>>,
}

/// Indexing a mesh costs about as much as this many scans of it.
const SCANS_BEFORE_INDEXING: usize = 12;
const MESHES_REMEMBERED: usize = 8;

impl NearestNodes {
    /// Between nodes at the same distance, the one that comes last, cell by cell.
    pub fn find(&mut self, mesh: &Arc<Mesh>, target: Vec3, nodes: &Nodes) -> Option<NodeId> {
        if std::mem::replace(&mut self.moves, nodes.move_count()) != nodes.move_count() {
            self.recent.clear();
        }
        self.recent.retain(|asked| asked.mesh.strong_count() > 0);
        let known = self.recent.iter().position(|asked| asked.mesh.as_ptr() == Arc::as_ptr(mesh));
        let fresh = || Asked { mesh: Arc::downgrade(mesh), times: 0, tree: None };
        let asked = known.map_or_else(fresh, |rank| self.recent.remove(rank));
        self.recent.insert(0, asked);
        self.recent.truncate(MESHES_REMEMBERED);

        let asked = &mut self.recent[0];
        asked.times += 1;
        let backwards = mesh.zones().iter().rev().flat_map(|zone| zone.connectivity().iter().rev().copied());
        if asked.times <= SCANS_BEFORE_INDEXING {
            let gaps = backwards.map(|node| (sub(nodes.position(node), target), node));
            return gaps.map(|(gap, node)| (dot(gap, gap), node)).min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1);
        }
        let tree = asked.tree.get_or_insert_with(|| {
            let mut seen = FxHashSet::default();
            let distinct = backwards.filter(|&node| seen.insert(node)).enumerate();
            Tree::bulk_load(distinct.map(|entry| GeomWithData::new(nodes.position(entry.1), entry)).collect())
        });
        let mut nearest = tree.nearest_neighbor_iter_with_distance_2(target).peekable();
        let least = nearest.peek()?.1;
        nearest.take_while(|&(_, gap)| gap <= least).map(|(entry, _)| entry.data).min().map(|best| best.1)
    }
}

#[cfg(test)]
mod tests {
    use gibi_mesh::CellKind::Poi1;

    use super::*;
    use crate::edit::samples::{grid, mesh};

    #[test]
    fn the_earlier_node_survives_at_the_place_of_the_later() {
        let mut nodes = Nodes::new(2);
        let [a, b, c] = [0.0, 0.25, 1.0].map(|x| nodes.add([x, 0.0, 0.0], x));
        let merge = merge_close_nodes(&mesh(Poi1, &[0, 1, 2]), None, 0.25, &mut nodes);
        assert_eq!([a, b, c].map(|node| merge.survivor(node)), [a, a, c]);
        assert_eq!((nodes.position(a)[0], nodes.density(a)), (0.25, 0.25));
    }

    #[test]
    fn with_two_meshes_the_twins_inside_one_of_them_stay_apart() {
        let mut nodes = Nodes::new(2);
        let ids = [0.0, 0.0, 1.0, 1.0].map(|x| nodes.add([x, 0.0, 0.0], 0.0));
        let merge = merge_close_nodes(&mesh(Poi1, &[0, 1, 2]), Some(&mesh(Poi1, &[3])), 0.1, &mut nodes);
        assert_eq!(ids.map(|node| merge.survivor(node).0), [0, 1, 2, 2]);
    }

    #[test]
    fn the_index_answers_as_a_scan_does_even_on_ties_and_after_a_move() {
        let (plate, mut nodes) = grid(&[6, 5]);
        let (plate, mut indexed) = (Arc::new(plate), NearestNodes::default());
        for step in 0..120 {
            if step == 60 {
                nodes.set_position(NodeId(0), [2.5, 3.0, 0.0]);
            }
            let target = [f64::from(step % 13) / 2.0, f64::from(step % 11) / 2.0, 0.0];
            assert_eq!(indexed.find(&plate, target, &nodes), NearestNodes::default().find(&plate, target, &nodes));
        }
    }
}
