//! The terms and constraints of a matrix as plain arrays, from which they are rebuilt exactly.

use std::sync::Arc;

use gibi_algebra::{BlockMatrix, Pattern};
use gibi_mesh::{Cells, NodeId, NodeSet, Nodes};

use crate::dofs::NodalDofs;
use crate::term::{Shape, Term};
use crate::{Bound, Constraints, Relations, Symmetry, Unknown};

#[derive(Debug)]
pub struct TermEntries {
    pub cells: Arc<Cells>,
    pub unknowns: Vec<Unknown>,
    pub nodes: Arc<NodeSet>,
    /// For each node, how many rows it has.
    pub unknown_counts: Vec<u32>,
    /// For each row, the rank of its unknown.
    pub kinds: Vec<u32>,
    /// For each node, how many nodes it is coupled with.
    pub neighbour_counts: Vec<u32>,
    /// Their ranks, rising for each node.
    pub neighbours: Vec<u32>,
    /// Row after row, with the columns of all the unknowns of those nodes.
    pub values: Vec<f64>,
    pub symmetry: Symmetry,
}

#[derive(Debug)]
pub struct ConstraintEntries {
    pub unknowns: Vec<Unknown>,
    /// For each condition, how many terms it has.
    pub term_counts: Vec<u32>,
    /// These three have one entry for each term.
    pub nodes: Vec<NodeId>,
    pub kinds: Vec<u32>,
    pub coefficients: Vec<f64>,
    pub bound: Bound,
    pub multipliers: Arc<NodeSet>,
    /// The multipliers that were made together sit on `hosts`, from this one on.
    pub first_multiplier: Option<NodeId>,
    pub hosts: Arc<Vec<NodeId>>,
}

/// Cuts `items` into runs of the given lengths, which must use them all.
fn runs<'a, T>(mut items: &'a [T], counts: &[u32]) -> Option<Vec<&'a [T]>> {
    let runs = counts.iter().map(|&count| items.split_off(..count as usize)).collect::<Option<_>>()?;
    items.is_empty().then_some(runs)
}

impl Term {
    pub fn entries(&self) -> TermEntries {
        let Shape { cells, numbered, pattern, .. } = &*self.shape;
        let mut kinds = vec![0; numbered.dofs.count];
        numbered.dofs.iter().for_each(|(_, kind, index)| kinds[index] = kind as u32);
        let neighbours = || (0..numbered.groups.count()).map(|group| pattern.neighbours(group));
        TermEntries {
            cells: cells.clone(),
            unknowns: numbered.dofs.unknowns().collect(),
            nodes: numbered.nodes.clone(),
            unknown_counts: numbered.groups.sizes().map(|size| size as u32).collect(),
            kinds,
            neighbour_counts: neighbours().map(|list| list.len() as u32).collect(),
            neighbours: neighbours().flatten().copied().collect(),
            values: self.values.values().to_vec(),
            symmetry: self.symmetry,
        }
    }

    /// There is no term if the arrays do not fit together.
    pub fn from_entries(entries: TermEntries) -> Option<Self> {
        let TermEntries { cells, unknowns, nodes, kinds, neighbours, values, .. } = &entries;
        let (own_kinds, coupled) =
            (runs(kinds, &entries.unknown_counts)?, runs(neighbours, &entries.neighbour_counts)?);
        let are_ranks = |list: &&[u32], count: usize| {
            list.is_sorted_by(|a, b| a < b) && list.iter().all(|&rank| (rank as usize) < count)
        };
        let fits = [own_kinds.len(), coupled.len()] == [nodes.len(); 2]
            && own_kinds.iter().all(|list| !list.is_empty() && are_ranks(list, unknowns.len()))
            && coupled.iter().all(|list| are_ranks(list, nodes.len()));
        fits.then_some(())?;
        let pairs = nodes
            .ids()
            .iter()
            .zip(own_kinds)
            .flat_map(|(&node, list)| list.iter().map(move |&kind| (node, kind as usize)));
        let numbered = NodalDofs::new(nodes, unknowns, pairs);
        let pattern = Pattern::new(&numbered.groups, &numbered.groups, neighbours.len(), |group, list| {
            list.extend(coupled[group])
        });
        (pattern.value_count() == values.len()).then_some(())?;
        let matrix = BlockMatrix::from_panels(
            &pattern,
            || (),
            |(), group, panel| panel.copy_from_slice(&values[pattern.panel_range(group)]),
        );
        Some(Self::new(&Shape::new(cells.clone(), numbered, pattern), matrix, entries.symmetry))
    }
}

impl Constraints {
    pub fn entries(&self, nodes: &Nodes) -> ConstraintEntries {
        let mut owners = vec![(NodeId(0), 0); self.dofs.count];
        self.dofs.iter().for_each(|(node, kind, index)| owners[index] = (node, kind as u32));
        let terms = self.rows.entries();
        let (term_nodes, kinds) = terms.iter().map(|term| owners[term.0 as usize]).unzip();
        ConstraintEntries {
            unknowns: self.dofs.unknowns().collect(),
            term_counts: self.rows.iter().map(|row| row.len() as u32).collect(),
            nodes: term_nodes,
            kinds,
            coefficients: terms.iter().map(|term| term.1).collect(),
            bound: self.bound,
            multipliers: self.multipliers.clone(),
            first_multiplier: self.multipliers.ids().first().and_then(|&multiplier| nodes.first_multiplier(multiplier)),
            hosts: self.hosts.clone(),
        }
    }

    /// There are none if the arrays do not fit together.
    pub fn from_entries(entries: ConstraintEntries, nodes: &mut Nodes) -> Option<Self> {
        let ConstraintEntries { unknowns, term_counts, kinds, coefficients, bound, multipliers, hosts, .. } = entries;
        let term = |(rank, &node): (usize, &NodeId)| {
            Some((node, *unknowns.get(*kinds.get(rank)? as usize)?, *coefficients.get(rank)?))
        };
        let terms = entries.nodes.iter().enumerate().map(term).collect::<Option<Vec<_>>>()?;
        let mut relations = Relations::default();
        runs(&terms, &term_counts)?.into_iter().for_each(|row| relations.push(row.iter().copied()));
        let (dofs, rows) = relations.numbered();
        entries.first_multiplier.inspect(|&first| nodes.seat_multipliers(first, &hosts));
        (rows.len() == multipliers.len()).then_some(Self { dofs, rows, bound, multipliers, hosts })
    }
}
