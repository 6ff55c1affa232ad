//! Which blocks of a sparse matrix are stored.

use std::ops::Range;
use std::sync::Arc;

use crate::direct::Studies;
use crate::parallel;

/// Consecutive indices cut into groups that are not empty: the unknowns of each node.
#[derive(Debug, PartialEq, Eq)]
pub struct Groups {
    starts: Vec<u32>,
    common_size: Option<usize>,
}

impl Groups {
    pub fn new(sizes: impl IntoIterator<Item = usize>) -> Arc<Self> {
        let mut starts = vec![0];
        sizes.into_iter().for_each(|size| starts.push(starts[starts.len() - 1] + size as u32));
        let first = starts.get(1).copied().filter(|&first| starts.windows(2).all(|pair| pair[1] - pair[0] == first));
        Arc::new(Self { starts, common_size: first.map(|size| size as usize) })
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of indices.
    #[inline]
    pub fn total(&self) -> usize {
        self.start(self.count())
    }

    #[inline]
    pub fn start(&self, group: usize) -> usize {
        self.starts[group] as usize
    }

    #[inline]
    pub fn range(&self, group: usize) -> Range<usize> {
        self.start(group)..self.start(group + 1)
    }

    #[inline]
    pub fn size(&self, group: usize) -> usize {
        self.start(group + 1) - self.start(group)
    }

    pub fn sizes(&self) -> impl Iterator<Item = usize> {
        (0..self.count()).map(|group| self.size(group))
    }

    pub fn common_size(&self) -> Option<usize> {
        self.common_size
    }

    /// The group of each index.
    pub fn owners(&self) -> Vec<u32> {
        (0..self.count()).flat_map(|group| self.range(group).map(move |_| group as u32)).collect()
    }
}

/// For each group of rows, the groups of columns that it meets, in rising order.
///
/// The values of a group of rows form a dense row-major panel, so every row is contiguous.
#[derive(Debug)]
pub struct Pattern {
    rows: Arc<Groups>,
    columns: Arc<Groups>,
    starts: Vec<usize>,
    neighbours: Vec<u32>,
    panel_starts: Vec<usize>,
    pub(crate) studies: Studies,
}

impl Pattern {
    /// `list` appends the neighbours of a group of rows, in any order and with repeats. `work` is about their total.
    pub fn new(
        rows: &Arc<Groups>,
        columns: &Arc<Groups>,
        work: usize,
        list: impl Fn(usize, &mut Vec<u32>) + Sync,
    ) -> Arc<Self> {
        let pieces = parallel::map(parallel::ranges(rows.count(), work), |range| {
            let mut last_seen = vec![usize::MAX; columns.count()];
            let (mut neighbours, mut shapes, mut listed) = (Vec::new(), Vec::new(), Vec::new());
            for group in range {
                listed.clear();
                list(group, &mut listed);
                listed.retain(|&other| std::mem::replace(&mut last_seen[other as usize], group) != group);
                listed.sort_unstable();
                let width: usize = listed.iter().map(|&other| columns.size(other as usize)).sum();
                shapes.push((listed.len(), width * rows.size(group)));
                neighbours.extend_from_slice(&listed);
            }
            (neighbours, shapes)
        });
        let (mut starts, mut panel_starts) = (vec![0], vec![0]);
        let mut neighbours = Vec::with_capacity(pieces.iter().map(|piece| piece.0.len()).sum());
        for (listed, shapes) in pieces {
            neighbours.extend(listed);
            for (count, area) in shapes {
                starts.push(starts[starts.len() - 1] + count);
                panel_starts.push(panel_starts[panel_starts.len() - 1] + area);
            }
        }
        Arc::new(Self {
            rows: rows.clone(),
            columns: columns.clone(),
            starts,
            neighbours,
            panel_starts,
            studies: Studies::default(),
        })
    }

    #[inline]
    pub fn rows(&self) -> &Arc<Groups> {
        &self.rows
    }

    #[inline]
    pub fn columns(&self) -> &Arc<Groups> {
        &self.columns
    }

    #[inline]
    pub fn neighbours(&self, group: usize) -> &[u32] {
        &self.neighbours[self.starts[group]..self.starts[group + 1]]
    }

    /// The columns of a panel, from left to right.
    #[inline]
    pub fn column_indices(&self, group: usize) -> impl Iterator<Item = usize> {
        self.neighbours(group).iter().flat_map(|&other| self.columns.range(other as usize))
    }

    /// Each neighbour of a group, with the place of its first column in the panel.
    #[inline]
    pub fn offsets(&self, group: usize) -> impl Iterator<Item = (usize, usize)> {
        self.neighbours(group).iter().scan(0, |next, &other| {
            let offset = *next;
            *next += self.columns.size(other as usize);
            Some((other as usize, offset))
        })
    }

    /// The place in the panel of `group` of the first column of its neighbour `other`.
    #[inline]
    pub fn offset(&self, group: usize, other: usize) -> Option<usize> {
        match self.columns.common_size {
            Some(size) => self.neighbours(group).binary_search(&(other as u32)).ok().map(|rank| rank * size),
            None => self.offsets(group).find(|&(neighbour, _)| neighbour == other).map(|(_, offset)| offset),
        }
    }

    #[inline]
    pub fn panel_start(&self, group: usize) -> usize {
        self.panel_starts[group]
    }

    #[inline]
    pub fn panel_range(&self, group: usize) -> Range<usize> {
        self.panel_starts[group]..self.panel_starts[group + 1]
    }

    #[inline]
    pub fn width(&self, group: usize) -> usize {
        self.panel_range(group).len() / self.rows.size(group)
    }

    pub fn block_count(&self) -> usize {
        self.neighbours.len()
    }

    pub fn value_count(&self) -> usize {
        self.panel_starts[self.rows.count()]
    }

    pub fn same_as(&self, other: &Pattern) -> bool {
        std::ptr::eq(self, other)
            || (self.rows == other.rows
                && self.columns == other.columns
                && self.starts == other.starts
                && self.neighbours == other.neighbours)
    }
}
