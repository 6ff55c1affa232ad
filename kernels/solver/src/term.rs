//! One assembled matrix of a sum.

use std::sync::Arc;

use gibi_algebra::dense::all_finite;
use gibi_algebra::{BlockMatrix, Pattern, SparseRows, Summand};
use gibi_mesh::{Cells, FollowsMerge, NodeColumn, NodeField, NodeId, NodeMerge, NodeSet};

use crate::Unknown;
use crate::dofs::NodalDofs;
use crate::system::PlanCache;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symmetry {
    Symmetric,
    Antisymmetric,
    General,
}

impl Symmetry {
    /// What an entry implies for the opposite one, as a factor.
    pub(crate) fn mirror(self) -> f64 {
        match self {
            Self::Symmetric => 1.0,
            Self::Antisymmetric => -1.0,
            Self::General => 0.0,
        }
    }
}

/// What the matrices of one layout have in common.
#[derive(Debug)]
pub(crate) struct Shape {
    pub cells: Arc<Cells>,
    pub numbered: NodalDofs,
    pub pattern: Arc<Pattern>,
    /// What was worked out for the systems in which this is the largest term.
    pub plans: PlanCache,
}

impl Shape {
    pub fn new(cells: Arc<Cells>, numbered: NodalDofs, pattern: Arc<Pattern>) -> Arc<Self> {
        Arc::new(Self { cells, numbered, pattern, plans: PlanCache::default() })
    }
}

#[derive(Clone, Debug)]
pub struct Term {
    pub(crate) shape: Arc<Shape>,
    pub(crate) values: Arc<BlockMatrix>,
    pub(crate) symmetry: Symmetry,
    pub(crate) finite: bool,
}

impl Term {
    pub(crate) fn new(shape: &Arc<Shape>, values: BlockMatrix, symmetry: Symmetry) -> Self {
        Self { shape: shape.clone(), finite: all_finite(values.values()), values: Arc::new(values), symmetry }
    }

    pub(crate) fn apply(&self, factor: f64, field: &NodeField) -> Vec<NodeColumn> {
        let dofs = &self.shape.numbered.dofs;
        let mut product = vec![0.0; dofs.count];
        self.values.add_product(factor, &dofs.primal_vector(field), &mut product);
        dofs.dual_columns(&product).collect()
    }

    /// The term on other `cells`. Nodes go to their `image`, if they have one, and add up there.
    ///
    /// `kept` says whether the row and the column of an unknown are kept.
    pub(crate) fn moved(
        &self,
        cells: Arc<Cells>,
        image: impl Fn(NodeId) -> Option<NodeId>,
        kept: impl Fn(Unknown) -> [bool; 2],
    ) -> Self {
        let old = &self.shape.numbered;
        let unknowns: Vec<_> = old.dofs.unknowns().collect();
        let nodes = NodeSet::new(old.nodes.ids().iter().filter_map(|&node| image(node)));
        let nodes = if nodes.same_as(cells.node_set()) { cells.node_set().clone() } else { nodes };
        let moving = || old.dofs.iter().filter(|dof| kept(unknowns[dof.1]).contains(&true));
        let mut new =
            NodalDofs::new(&nodes, &unknowns, moving().filter_map(|(node, kind, _)| Some((image(node)?, kind))));
        let [row_map, column_map] = [0, 1].map(|side| {
            let mut targets = vec![None; old.dofs.count];
            for (node, kind, index) in moving().filter(|dof| kept(unknowns[dof.1])[side]) {
                targets[index] = image(node).and_then(|node| new.dofs.columns[kind].index(node));
            }
            targets.iter().map(|target| target.map(|target| (target as u32, 1.0))).collect::<SparseRows>()
        });
        new.dofs.columns.retain(|column| !column.indices.is_empty());
        let summands = [Summand { matrix: &self.values, factor: 1.0, row_map: &row_map, column_map: &column_map }];
        let pattern = Pattern::of_sum(&summands, &new.groups);
        let balanced = unknowns.iter().map(|&unknown| kept(unknown)).all(|[row, column]| row == column);
        let values = BlockMatrix::sum(&summands, &pattern);
        Self::new(&Shape::new(cells, new, pattern), values, if balanced { self.symmetry } else { Symmetry::General })
    }
}

impl FollowsMerge for Term {
    fn after(&self, merge: &mut NodeMerge) -> Option<Self> {
        let cells = merge.if_changed(|merge| {
            merge.shared(&self.shape.numbered.nodes);
            merge.shared(&self.shape.cells)
        })?;
        Some(self.moved(cells, |node| Some(merge.survivor(node)), |_| [true; 2]))
    }
}
