//! Where the matrices of cells go in the matrix of a zone.

use std::sync::{Arc, OnceLock};

use gibi_algebra::{BlockMatrix, Pattern, parallel};
use gibi_mesh::{Cells, FollowsMerge, NodeId, NodeMerge, NodeSet};

use crate::Unknown;
use crate::dofs::{NodalDofs, rank_or_push};
use crate::term::Shape;

/// The numbers in the cell matrices that one thread makes before they are added: they stay in its cache.
const BATCH: usize = 60_000;

/// The unknowns of the cells of a zone. It keeps the sparsity pattern, so keep it for the next matrix.
#[derive(Debug)]
pub struct Layout {
    cells: Arc<Cells>,
    shared_node: Option<NodeId>,
    dofs: Vec<(usize, Unknown)>,
    placement: OnceLock<Placement>,
}

#[derive(Debug)]
struct Placement {
    shape: Arc<Shape>,
    /// How many nodes of a cell carry unknowns; a slot is the rank of one among them.
    slot_count: usize,
    /// The slot of each row of a cell matrix.
    slots: Vec<usize>,
    /// For each cell and slot: the group of the node.
    groups: Vec<u32>,
    /// For each cell and row: the rank of the unknown in its group.
    ranks: Vec<u16>,
    /// For each cell and pair of slots: where the columns of the second start in the panel of the first.
    offsets: Vec<u32>,
}

impl Layout {
    /// `dofs` gives each row of a cell matrix as the rank of a node in the cell and an unknown.
    /// The rank that follows the last node stands for `shared_node`.
    pub fn new(cells: Arc<Cells>, shared_node: Option<NodeId>, dofs: Vec<(usize, Unknown)>) -> Arc<Self> {
        let node_count = cells.kind().node_count() + usize::from(shared_node.is_some());
        assert!(dofs.iter().all(|&(rank, _)| rank < node_count));
        Arc::new(Self { cells, shared_node, dofs, placement: OnceLock::new() })
    }

    pub fn cells(&self) -> &Arc<Cells> {
        &self.cells
    }

    pub fn shared_node(&self) -> Option<NodeId> {
        self.shared_node
    }

    pub fn dofs(&self) -> &[(usize, Unknown)] {
        &self.dofs
    }

    pub(crate) fn shape(&self) -> &Arc<Shape> {
        &self.placement().shape
    }

    fn placement(&self) -> &Placement {
        // Not built inside the lock: a thread that waits for others there could come back to it.
        self.placement.get().unwrap_or_else(|| {
            let placement = self.place();
            self.placement.get_or_init(|| placement)
        })
    }

    fn place(&self) -> Placement {
        let (mut unknowns, mut locals) = (Vec::new(), Vec::new());
        let kinds: Vec<_> = self.dofs.iter().map(|dof| rank_or_push(&mut unknowns, dof.1)).collect();
        let slots: Vec<_> = self.dofs.iter().map(|dof| rank_or_push(&mut locals, dof.0)).collect();
        let slot_count = locals.len().max(1);
        let node = |cell: &[NodeId], local: usize| cell.get(local).copied().or(self.shared_node);
        let cell_nodes: Vec<_> =
            self.cells.iter().flat_map(|cell| locals.iter().filter_map(move |&local| node(cell, local))).collect();
        let pairs = || {
            let cells = cell_nodes.chunks(slot_count);
            cells.flat_map(|cell| slots.iter().zip(&kinds).map(move |(&slot, &kind)| (cell[slot], kind)))
        };
        let nodes = self.cells.node_set().union(&NodeSet::new(self.shared_node));
        let numbered = NodalDofs::new(&nodes, &unknowns, pairs());
        let group_of = |node| numbered.nodes.rank(node).unwrap_or_default();
        let groups: Vec<_> = cell_nodes.iter().map(|&node| group_of(node) as u32).collect();
        let rank_of = |(node, kind): (NodeId, usize)| {
            (numbered.dofs.columns[kind].index(node).unwrap_or_default() - numbered.groups.start(group_of(node))) as u16
        };
        let ranks = pairs().map(rank_of).collect();
        let (pattern, offsets) = couplings(&numbered, &groups, slot_count);
        Placement {
            shape: Shape::new(self.cells.clone(), numbered, pattern),
            slot_count,
            slots,
            groups,
            ranks,
            offsets,
        }
    }

    /// Each panel is filled by one thread, in the order of the cells, so sums do not depend on the thread count.
    pub(crate) fn assemble<S, E: Send>(
        &self,
        scratch: impl Fn() -> S + Sync,
        cell_matrix: impl Fn(&mut S, usize, &mut [f64]) -> Result<(), E> + Sync,
    ) -> Result<BlockMatrix, E> {
        let placement = self.placement();
        let mut matrix = BlockMatrix::zeros(&placement.shape.pattern);
        let (area, count) = (self.dofs.len().pow(2).max(1), self.cells.len());
        let pieces = parallel::piece_count(8 * area * count);
        let piece_length = (BATCH / area).min(count.div_ceil(pieces)).max(1);
        let owner_count = if pieces == 1 { 1 } else { rayon::current_num_threads().next_power_of_two() };
        let mut owners: Vec<_> = (0..owner_count).map(|rank| Owner { rank, owner_count, panels: Vec::new() }).collect();
        for (group, panel) in matrix.panels_mut().enumerate() {
            owners[Owner::place_of(group, owner_count).0].panels.push(panel);
        }
        let mut buffer = vec![0.0; (pieces * piece_length).min(count) * area];
        for first in (0..count).step_by(pieces * piece_length) {
            let batch = &mut buffer[..(count - first).min(pieces * piece_length) * area];
            let jobs = batch.chunks_mut(piece_length * area).zip((first..).step_by(piece_length)).collect();
            let outcomes = parallel::map(jobs, |(piece, first): (&mut [f64], usize)| {
                let mut scratch = scratch();
                piece.fill(0.0);
                piece.chunks_mut(area).zip(first..).try_for_each(|(out, cell)| cell_matrix(&mut scratch, cell, out))
            });
            outcomes.into_iter().collect::<Result<(), E>>()?;
            parallel::map(owners.iter_mut().collect(), |owner| owner.add(placement, first, batch));
        }
        Ok(matrix)
    }
}

/// The pattern of cells given by their `groups`, and the place in it of each pair of their nodes.
fn couplings(numbered: &NodalDofs, groups: &[u32], slot_count: usize) -> (Arc<Pattern>, Vec<u32>) {
    let group_count = numbered.groups.count();
    let mut starts = vec![0; group_count + 1];
    groups.iter().for_each(|&group| starts[group as usize + 1] += 1);
    (0..group_count).for_each(|group| starts[group + 1] += starts[group]);
    let (mut next, mut uses) = (starts.clone(), vec![0; groups.len()]);
    for (place, &group) in groups.iter().enumerate() {
        uses[next[group as usize]] = place as u32;
        next[group as usize] += 1;
    }
    let uses_of = |group: usize| uses[starts[group]..starts[group + 1]].iter().map(|&place| place as usize);
    let cell_at = |place: usize| &groups[place / slot_count * slot_count..][..slot_count];
    let pattern = Pattern::new(&numbered.groups, &numbered.groups, groups.len() * slot_count, |group, list| {
        uses_of(group).for_each(|place| list.extend_from_slice(cell_at(place)));
    });
    let (mut offsets, mut in_panel) = (vec![0; groups.len() * slot_count], vec![0; group_count]);
    for group in 0..group_count {
        pattern.offsets(group).for_each(|(other, offset)| in_panel[other] = offset as u32);
        for place in uses_of(group) {
            let row = offsets[place * slot_count..].iter_mut();
            row.zip(cell_at(place)).for_each(|(offset, &other)| *offset = in_panel[other as usize]);
        }
    }
    (pattern, offsets)
}

/// The panels that one thread adds to.
struct Owner<'a> {
    rank: usize,
    owner_count: usize,
    panels: Vec<&'a mut [f64]>,
}

impl Owner<'_> {
    /// Short runs of groups are dealt in turn, so that any batch of cells keeps all owners busy.
    fn place_of(group: usize, owner_count: usize) -> (usize, usize) {
        const RUN: usize = 16;
        let run = group / RUN;
        (run & (owner_count - 1), (run >> owner_count.trailing_zeros()) * RUN + group % RUN)
    }

    fn add(&mut self, placement: &Placement, first_cell: usize, matrices: &[f64]) {
        let Placement { shape, slot_count, slots, groups, ranks, offsets } = placement;
        let size = slots.len();
        let (mut places, mut width) = (vec![0; size], 0);
        for (matrix, cell) in matrices.chunks(size.pow(2).max(1)).zip(first_cell..) {
            let ranks = &ranks[cell * size..][..size];
            let mut placed_slot = None;
            for (row, &slot) in slots.iter().enumerate() {
                let group = groups[cell * slot_count + slot] as usize;
                let (owner, panel) = Self::place_of(group, self.owner_count);
                if owner != self.rank {
                    continue;
                }
                if placed_slot.replace(slot) != Some(slot) {
                    let offsets = &offsets[(cell * slot_count + slot) * slot_count..];
                    for ((place, &slot), &rank) in places.iter_mut().zip(slots).zip(ranks) {
                        *place = offsets[slot] as usize + usize::from(rank);
                    }
                    width = shape.pattern.width(group);
                }
                let target = &mut self.panels[panel][usize::from(ranks[row]) * width..];
                places.iter().zip(&matrix[row * size..]).for_each(|(&place, value)| target[place] += value);
            }
        }
    }
}

impl FollowsMerge for Layout {
    fn after(&self, merge: &mut NodeMerge) -> Option<Self> {
        merge.if_changed(|merge| Self {
            cells: merge.shared(&self.cells),
            shared_node: self.shared_node.map(|node| merge.node(node)),
            dofs: self.dofs.clone(),
            placement: OnceLock::new(),
        })
    }
}
