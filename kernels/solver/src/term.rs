//! One assembled matrix of a sum.

use std::sync::Arc;

use gibi_algebra::dense::all_finite;
use gibi_algebra::{BlockMatrix, Pattern, SparseRows, Summand};
use gibi_mesh::{Cells, FollowsMerge, NodeColumn, NodeField, NodeMerge};

use crate::dofs::NodalDofs;

/// What the matrices of one layout have in common.
#[derive(Debug)]
pub(crate) struct Shape {
    pub cells: Arc<Cells>,
    pub numbered: NodalDofs,
    pub pattern: Arc<Pattern>,
}

impl Shape {
    pub fn new(cells: Arc<Cells>, numbered: NodalDofs, pattern: Arc<Pattern>) -> Arc<Self> {
        Arc::new(Self { cells, numbered, pattern })
    }
}

#[derive(Debug)]
pub(crate) struct Term {
    pub shape: Arc<Shape>,
    pub values: Arc<BlockMatrix>,
    pub symmetric: bool,
    pub finite: bool,
}

impl Term {
    pub fn new(shape: &Arc<Shape>, values: BlockMatrix, symmetric: bool) -> Self {
        Self { shape: shape.clone(), finite: all_finite(values.values()), values: Arc::new(values), symmetric }
    }

    pub fn apply(&self, factor: f64, field: &NodeField) -> Vec<NodeColumn> {
        let dofs = &self.shape.numbered.dofs;
        let mut product = vec![0.0; dofs.count];
        self.values.add_product(factor, &dofs.primal_vector(field), &mut product);
        dofs.dual_columns(&product).collect()
    }
}

impl FollowsMerge for Term {
    /// The rows and columns of merged nodes add up.
    fn after(&self, merge: &mut NodeMerge) -> Option<Self> {
        let old = &self.shape.numbered;
        let (cells, nodes) = merge.if_changed(|merge| (merge.shared(&self.shape.cells), merge.shared(&old.nodes)))?;
        let unknowns: Vec<_> = old.dofs.unknowns().collect();
        let new =
            NodalDofs::new(&nodes, &unknowns, old.dofs.iter().map(|(node, kind, _)| (merge.survivor(node), kind)));
        let mut targets = vec![0; old.dofs.count];
        for (node, kind, index) in old.dofs.iter() {
            targets[index] = new.dofs.columns[kind].index(merge.survivor(node))? as u32;
        }
        let map = SparseRows::selection(targets);
        let summands = [Summand { matrix: &self.values, factor: 1.0, row_map: &map, column_map: &map }];
        let pattern = Pattern::of_sum(&summands, &new.groups);
        let values = BlockMatrix::sum(&summands, &pattern);
        Some(Self::new(&Shape::new(cells, new, pattern), values, self.symmetric))
    }
}
