//! Taking a matrix apart, and renaming its unknowns.

use std::sync::Arc;

use gibi_mesh::{CellKind, Cells, Colour, Mesh, MeshError, Name, Nature, NodeField, NodeId, NodeSet, Nodes};

use crate::dofs::{rank_or_push, summed};
use crate::term::{Shape, Term};
use crate::{Bound, Constraints, Matrix, SolverError, Symmetry, Unknown};

impl Matrix {
    pub fn with_subtype(&self, subtype: &str) -> Self {
        Self::new(self.terms.clone(), self.constraints.clone(), subtype)
    }

    pub fn only_terms(&self) -> Self {
        Self::new(self.terms.clone(), Vec::new(), self.subtype())
    }

    pub fn only_constraints(&self) -> Self {
        Self::new(Vec::new(), self.constraints.clone(), self.subtype())
    }

    pub fn only_unilateral(&self) -> Self {
        let sets = self.constraints.iter().filter(|(_, set)| set.bound != Bound::Equal);
        Self::new(Vec::new(), sets.cloned().collect(), self.subtype())
    }

    /// The parts that were declared with this symmetry. Constraints are symmetric.
    pub fn only_of(&self, symmetry: Symmetry) -> Self {
        let terms = self.terms.iter().filter(|(_, term)| term.symmetry == symmetry).cloned().collect();
        Self::new(
            terms,
            if symmetry == Symmetry::Symmetric { self.constraints.clone() } else { Vec::new() },
            self.subtype(),
        )
    }

    pub fn multipliers(&self) -> Arc<NodeSet> {
        NodeSet::union_of(self.constraints.iter().map(|(_, set)| &set.multipliers))
    }

    /// The kinds of unknown, in order of first appearance.
    pub fn unknowns(&self) -> Vec<Unknown> {
        let of_terms = self.terms.iter().flat_map(|(_, term)| term.shape.numbered.dofs.unknowns());
        let of_sets =
            self.constraints.iter().flat_map(|(_, set)| [Unknown::MULTIPLIER].into_iter().chain(set.dofs.unknowns()));
        let mut distinct = Vec::new();
        of_terms.chain(of_sets).for_each(|unknown| _ = rank_or_push(&mut distinct, unknown));
        distinct
    }

    /// The entries that are not zero, term by term: a node and a load, a node and an unknown, and a value.
    pub fn entries(&self) -> impl Iterator<Item = ((NodeId, Name), (NodeId, Name), f64)> {
        self.terms.iter().flat_map(|(factor, term)| {
            let owners = term.shape.numbered.dofs.owners();
            term.values.entries().filter(|entry| entry.2 != 0.0).map(move |(row, column, value)| {
                ((owners[row].0, owners[row].1.dual), (owners[column].0, owners[column].1.primal), factor * value)
            })
        })
    }

    /// The terms and the bound of every condition.
    pub fn conditions(&self) -> impl Iterator<Item = (Vec<(NodeId, Name, f64)>, Bound)> {
        self.constraints.iter().flat_map(|(factor, set)| {
            let owners = set.dofs.owners();
            set.rows.iter().map(move |row| {
                let term = |&(index, value): &(u32, f64)| {
                    (owners[index as usize].0, owners[index as usize].1.primal, factor * value)
                };
                (row.iter().map(term).collect(), set.bound)
            })
        })
    }

    /// The diagonal of the terms, under the names of the unknowns.
    pub fn diagonal(&self) -> NodeField {
        let mut columns = Vec::new();
        for (factor, term) in &self.terms {
            let values: Vec<_> = term.values.diagonal().iter().map(|value| factor * value).collect();
            columns.extend(term.shape.numbered.dofs.primal_columns(&values));
        }
        NodeField::new(Nature::Discrete, summed(&columns))
    }

    /// The columns of some unknowns and the rows of some loads. Constraints stay if both lists name multipliers.
    pub fn submatrix(&self, primals: &[Name], duals: &[Name]) -> Self {
        let kept = |unknown: Unknown| [duals.contains(&unknown.dual), primals.contains(&unknown.primal)];
        let meets = |term: &Term, side: usize| term.shape.numbered.dofs.unknowns().any(|unknown| kept(unknown)[side]);
        let terms = self.terms.iter().filter(|(_, term)| meets(term, 0) && meets(term, 1));
        let terms = terms.map(|(factor, term)| (*factor, Arc::new(term.moved(term.shape.cells.clone(), Some, kept))));
        let whole = |set: &Constraints| {
            set.dofs.unknowns().chain([Unknown::MULTIPLIER]).all(|unknown| kept(unknown) == [true; 2])
        };
        let sets = self.constraints.iter().filter(|(_, set)| whole(set));
        Self::new(terms.collect(), sets.cloned().collect(), self.subtype())
    }

    /// The same numbers for other unknowns. The terms are declared to have that `symmetry`.
    pub fn renamed(&self, rename: impl Fn(Unknown) -> Unknown, symmetry: Symmetry) -> Self {
        let terms = self.terms.iter().map(|(factor, term)| {
            let mut numbered = term.shape.numbered.clone();
            numbered.dofs.columns.iter_mut().for_each(|column| column.unknown = rename(column.unknown));
            let shape = Shape::new(term.shape.cells.clone(), numbered, term.shape.pattern.clone());
            (*factor, Arc::new(Term { shape, symmetry, ..Term::clone(term) }))
        });
        let sets = self.constraints.iter().map(|(factor, set)| {
            let relations = set.relations(0..set.rows.len(), |node, unknown| (node, rename(unknown)));
            (*factor, Arc::new(set.rewritten(&relations, set.multipliers.clone())))
        });
        Self::new(terms.collect(), sets.collect(), self.subtype())
    }

    /// The same matrix, in which every condition has a new multiplier.
    pub fn with_new_multipliers(&self, nodes: &mut Nodes) -> Result<Self, MeshError> {
        let mut sets = Vec::new();
        for (factor, set) in &self.constraints {
            let relations = set.relations(0..set.rows.len(), |node, unknown| (node, unknown));
            sets.push((*factor, Arc::new(Constraints::new(&relations, set.bound, nodes)?)));
        }
        Ok(Self::new(self.terms.clone(), sets, self.subtype()))
    }

    /// The same numbers on the cells that `image` gives, with new multipliers.
    pub fn translated<E: From<MeshError>>(
        &self,
        nodes: &mut Nodes,
        mut image: impl FnMut(&Arc<Cells>, &mut Nodes) -> Result<Arc<Cells>, E>,
    ) -> Result<Self, E> {
        let of_terms = self.terms.iter().flat_map(|(_, term)| term.shape.numbered.nodes.ids().iter().copied());
        let of_sets = self.constraints.iter().flat_map(|(_, set)| set.dofs.iter().map(|(node, ..)| node));
        let old = NodeSet::new(of_terms.chain(of_sets));
        let new = image(&Cells::points(&old, Colour::default()), nodes)?;
        let moved = |node| old.rank(node).map(|rank| new.connectivity()[rank]);
        let (mut terms, mut sets) = (Vec::new(), Vec::new());
        for (factor, term) in &self.terms {
            terms.push((*factor, Arc::new(term.moved(image(&term.shape.cells, nodes)?, moved, |_| [true; 2]))));
        }
        for (factor, set) in &self.constraints {
            let relations = set.relations(0..set.rows.len(), |node, unknown| (moved(node).unwrap_or(node), unknown));
            sets.push((*factor, Arc::new(Constraints::new(&relations, set.bound, nodes)?)));
        }
        Ok(Self::new(terms, sets, self.subtype()))
    }

    /// The terms on the cells of a mesh, and the conditions whose multiplier, or all of whose nodes, it holds.
    pub fn restricted(&self, mesh: &Mesh) -> Result<Self, SolverError> {
        let (nodes, mut terms, mut sets) = (mesh.node_set(), Vec::new(), Vec::new());
        for (factor, term) in &self.terms {
            let cells = &term.shape.cells;
            let shared: Vec<_> =
                mesh.zones().iter().flat_map(|zone| cells.shared_with(zone)).map(|pair| pair.0).collect();
            match shared.len() {
                0 => {}
                count if count == cells.len() => terms.push((*factor, term.clone())),
                _ if cells.kind() == CellKind::Poi1 => {
                    let cells = cells.selection(shared);
                    let image = |node| cells.node_set().contains(node).then_some(node);
                    terms.push((*factor, Arc::new(term.moved(cells.clone(), image, |_| [true; 2]))));
                }
                _ => return Err(SolverError::PartOfTerm),
            }
        }
        let by_multiplier = nodes.ids().iter().any(|node| node.is_multiplier());
        for (factor, set) in &self.constraints {
            let mut outside = vec![false; set.dofs.count];
            set.dofs.iter().for_each(|(node, _, index)| outside[index] = !nodes.contains(node));
            let inside = |&rank: &usize| match by_multiplier {
                true => nodes.contains(set.multipliers.ids()[rank]),
                false => set.rows.row(rank).iter().all(|term| !outside[term.0 as usize]),
            };
            let ranks: Vec<_> = (0..set.rows.len()).filter(inside).collect();
            let multipliers = NodeSet::from_distinct(ranks.iter().map(|&rank| set.multipliers.ids()[rank]).collect());
            if !ranks.is_empty() {
                let relations = set.relations(ranks.into_iter(), |node, unknown| (node, unknown));
                sets.push((*factor, Arc::new(set.rewritten(&relations, multipliers))));
            }
        }
        Ok(Self::new(terms, sets, self.subtype()))
    }
}
