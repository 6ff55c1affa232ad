//! One numbering for all the terms and constraints of a matrix.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use gibi_algebra::{Groups, SparseRows};
use gibi_mesh::{Name, NodeColumn, NodeField, NodeId, NodeSet};
use rustc_hash::FxHashMap;

use super::reduction::Reduction;
use crate::dofs::{DofColumn, Dofs, NodalDofs, covering_set, rank_or_push};
use crate::{Matrix, SolverError, Unknown};

/// Where the rows and the columns of a term go.
#[derive(Clone, Debug)]
pub(super) struct TermMap {
    pub rows: Arc<SparseRows>,
    pub columns: Arc<SparseRows>,
}

/// The unknowns of the terms come first, node by node. Those that only constraints name follow.
#[derive(Debug)]
pub(crate) struct Numbering {
    pub dofs: Dofs,
    /// The groups of the unknowns of the terms.
    pub(super) groups: Arc<Groups>,
    pub(super) maps: Vec<TermMap>,
    /// All the conditions, before their factors, and their multipliers.
    pub(super) conditions: SparseRows,
    pub(super) multipliers: Arc<NodeSet>,
    last_reduction: Mutex<Option<Arc<Reduction>>>,
}

impl Numbering {
    pub(super) fn new(matrix: &Matrix) -> Result<Self, SolverError> {
        let mut unknowns = paired_unknowns(matrix)?;
        let kind_by = |name: Name, of: fn(&Unknown) -> Name| unknowns.iter().position(|unknown| of(unknown) == name);
        // For each term and each of its unknowns: the kinds of its row and of its column.
        let kinds_of = |unknown: Unknown| {
            [kind_by(unknown.dual, |known| known.dual), kind_by(unknown.primal, |known| known.primal)]
                .map(Option::unwrap_or_default)
        };
        let terms: Vec<_> = matrix.terms.iter().map(|(_, term)| &term.shape.numbered).collect();
        let kinds: Vec<Vec<_>> = terms.iter().map(|term| term.dofs.unknowns().map(kinds_of).collect()).collect();
        let nodes = covering_set(&terms.iter().map(|term| &term.nodes).collect::<Vec<_>>());
        let pairs = terms.iter().zip(&kinds).flat_map(|(term, kinds)| {
            term.dofs.iter().flat_map(|(node, kind, _)| kinds[kind].map(|kind| (node, kind)))
        });
        let NodalDofs { mut dofs, groups, .. } = NodalDofs::new(&nodes, &unknowns, pairs);
        let map = |term: &NodalDofs, kinds: &[[usize; 2]], side: usize| {
            let mut targets = vec![0; term.dofs.count];
            for (node, kind, index) in term.dofs.iter() {
                targets[index] = dofs.columns[kinds[kind][side]].index(node).unwrap_or_default() as u32;
            }
            Arc::new(SparseRows::selection(targets))
        };
        let maps = terms.iter().zip(&kinds).map(|(term, kinds)| {
            let rows = map(term, kinds, 0);
            let columns =
                if kinds.iter().all(|[row, column]| row == column) { rows.clone() } else { map(term, kinds, 1) };
            TermMap { rows, columns }
        });
        let maps = maps.collect();
        let conditions = number_conditions(matrix, &mut unknowns, &mut dofs);
        let multipliers = matrix.multipliers();
        if multipliers.len() != conditions.len() {
            return Err(SolverError::RepeatedConstraints);
        }
        Ok(Self { dofs, groups, maps, conditions, multipliers, last_reduction: Mutex::default() })
    }

    /// The conditions that the last solution on this numbering held.
    pub(super) fn last_active(&self) -> Option<Vec<u32>> {
        let last = self.last_reduction.lock().unwrap_or_else(PoisonError::into_inner);
        last.as_ref().map(|reduction| reduction.elimination.order.clone())
    }

    /// What is left of the system once the `active` conditions are eliminated, in that order.
    pub fn reduction(&self, matrix: &Matrix, active: &[u32]) -> Result<Arc<Reduction>, SolverError> {
        let last = || self.last_reduction.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = last().clone().filter(|known| known.elimination.order == active) {
            return Ok(known);
        }
        let reduction = Arc::new(Reduction::new(self, matrix, active)?);
        *last() = Some(reduction.clone());
        Ok(reduction)
    }

    pub fn condition_count(&self) -> usize {
        self.conditions.len()
    }

    /// The product of some terms with a vector, added `factor` times to another.
    pub fn add_product(&self, matrix: &Matrix, terms: Range<usize>, factor: f64, x: &[f64], y: &mut [f64]) {
        for ((own_factor, term), map) in matrix.terms[terms.clone()].iter().zip(&self.maps[terms]) {
            let local: Vec<_> = map.columns.entries().iter().map(|&(index, _)| x[index as usize]).collect();
            for (&(index, _), value) in map.rows.entries().iter().zip(term.values.times(&local)) {
                y[index as usize] += factor * own_factor * value;
            }
        }
    }

    /// A load of the field that is not zero and works on no unknown. Values imposed on absent conditions are none.
    pub(super) fn stray_load(&self, load: &NodeField) -> Option<(Name, NodeId)> {
        let stray = |column: &NodeColumn| {
            let own = column
                .name
                .rank_in(self.dofs.unknowns().map(|unknown| unknown.dual))
                .map(|kind| &self.dofs.columns[kind].nodes);
            if column.name == Unknown::MULTIPLIER.dual || own.is_some_and(|own| own.same_as(&column.nodes)) {
                return None;
            }
            let lost = |&(node, value): &(NodeId, f64)| value != 0.0 && !own.is_some_and(|own| own.contains(node));
            column.iter().find(lost).map(|(node, _)| (column.name, node))
        };
        load.columns.iter().find_map(stray)
    }
}

/// Gives each column name a row name: standard pairs first, then those of the terms, then what is left, in order.
fn paired_unknowns(matrix: &Matrix) -> Result<Vec<Unknown>, SolverError> {
    let mut terms: Vec<_> = matrix.terms.iter().map(|(_, term)| &term.shape.numbered.dofs).collect();
    terms.sort_by_key(|dofs| std::cmp::Reverse(dofs.count));
    let (mut declared, mut primals, mut duals) = (Vec::new(), Vec::new(), Vec::new());
    for unknown in terms.iter().flat_map(|dofs| dofs.unknowns()) {
        rank_or_push(&mut declared, unknown);
        rank_or_push(&mut primals, unknown.primal);
        rank_or_push(&mut duals, unknown.dual);
    }
    let mut partners: Vec<Option<Name>> = vec![None; primals.len()];
    let any = primals.iter().flat_map(|&primal| duals.iter().map(move |&dual| Unknown { primal, dual }));
    for pair in primals.iter().filter_map(|&primal| Unknown::of(primal)).chain(declared).chain(any) {
        let rank = primals.iter().position(|&primal| primal == pair.primal).unwrap_or_default();
        if partners[rank].is_none() && duals.contains(&pair.dual) && !partners.contains(&Some(pair.dual)) {
            partners[rank] = Some(pair.dual);
        }
    }
    if let Some(&lone) = duals.iter().find(|&&dual| !partners.contains(&Some(dual))) {
        return Err(SolverError::NotSquare(lone));
    }
    let pair = |(&primal, dual): (&Name, Option<Name>)| {
        Ok(Unknown { primal, dual: dual.ok_or(SolverError::NotSquare(primal))? })
    };
    primals.iter().zip(partners).map(pair).collect()
}

/// The rows of all the conditions. Unknowns that no term has are added to `dofs`.
fn number_conditions(matrix: &Matrix, unknowns: &mut Vec<Unknown>, dofs: &mut Dofs) -> SparseRows {
    let (mut extras, mut known) = (Vec::new(), FxHashMap::default());
    let mut conditions = SparseRows::default();
    for (_, set) in &matrix.constraints {
        let mut targets = vec![0; set.dofs.count];
        for column in &set.dofs.columns {
            let same = unknowns.iter().position(|unknown| unknown.primal == column.unknown.primal);
            let kind = same.unwrap_or_else(|| rank_or_push(unknowns, column.unknown));
            for (node, index) in column.iter() {
                let extra = || {
                    *known.entry((node, kind)).or_insert_with(|| {
                        extras.push((node, kind));
                        dofs.count + extras.len() - 1
                    })
                };
                targets[index] = dofs.columns.get(kind).and_then(|own| own.index(node)).unwrap_or_else(extra) as u32;
            }
        }
        set.rows
            .iter()
            .for_each(|row| conditions.push(row.iter().map(|&(index, value)| (targets[index as usize], value))));
    }
    for (kind, &unknown) in unknowns.iter().enumerate() {
        if kind == dofs.columns.len() {
            dofs.columns.push(DofColumn { unknown, nodes: Arc::default(), indices: Vec::new() });
        }
        let (added, indices): (Vec<_>, Vec<_>) = extras
            .iter()
            .zip(dofs.count as u32..)
            .filter(|(extra, _)| extra.1 == kind)
            .map(|(extra, index)| (extra.0, index))
            .unzip();
        if !added.is_empty() {
            let column = &mut dofs.columns[kind];
            column.nodes = NodeSet::from_distinct([column.nodes.ids(), &added].concat());
            column.indices.extend(indices);
        }
    }
    dofs.count += extras.len();
    conditions
}
