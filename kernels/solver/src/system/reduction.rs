//! The system on the unknowns that conditions leave free: TᵀKT, where u = T v.

use std::sync::Arc;

use gibi_algebra::{BlockMatrix, Groups, Pattern, SparseRows, Summand, System};
use gibi_mesh::{Nodes, check_size};

use super::elimination::Elimination;
use super::numbering::{Numbering, TermMap};
use crate::{Matrix, SolverError};

/// Eliminated unknowns keep their index and are only marked, so plain supports leave a matrix as it is.
#[derive(Debug)]
pub(crate) struct Reduction {
    pub elimination: Elimination,
    /// It stops before the unknowns that no term has, unless some that a term has depend on them.
    free: Arc<[bool]>,
    /// The unknowns past its end that no condition determines.
    pub(super) unheld: Vec<usize>,
    maps: Vec<TermMap>,
    pattern: Arc<Pattern>,
    /// Whether every term has that pattern and that numbering already.
    in_place: bool,
}

impl Reduction {
    pub(super) fn new(numbering: &Numbering, matrix: &Matrix, active: &[u32]) -> Result<Self, SolverError> {
        let (count, stiff_count) = (numbering.dofs.count, numbering.groups.total());
        let elimination = Elimination::new(&numbering.conditions, active, count, stiff_count);
        let mut free = vec![true; count];
        elimination.determining_steps().for_each(|(_, (index, _))| free[index] = false);
        let maps = if elimination.couples() { substituted(numbering, &elimination)? } else { numbering.maps.clone() };
        let beyond = |map: &SparseRows| map.entries().iter().any(|term| term.0 as usize >= stiff_count);
        let groups = match maps.iter().any(|map| beyond(&map.rows) || beyond(&map.columns)) {
            true => Groups::new(numbering.groups.sizes().chain((stiff_count..count).map(|_| 1))),
            false => numbering.groups.clone(),
        };
        let unheld = (groups.total()..count).filter(|&index| free[index]).collect();
        let first = matrix.terms.first().map(|(_, term)| &term.shape.pattern).filter(|first| *first.rows() == groups);
        let in_place = first.filter(|first| {
            let unmoved = |map: &TermMap| map.rows.is_identity() && map.columns.is_identity();
            matrix.terms.iter().all(|(_, term)| term.shape.pattern.same_as(first)) && maps.iter().all(unmoved)
        });
        let pattern = match in_place {
            Some(pattern) => pattern.clone(),
            None => matrix.known_pattern(Pattern::of_sum(&summands(matrix, &maps, 0), &groups)),
        };
        Ok(Self {
            elimination,
            free: free[..groups.total()].into(),
            unheld,
            maps,
            pattern,
            in_place: in_place.is_some(),
        })
    }

    /// The sum of the terms of `part`, which follow `skipped` others in the matrix that was numbered.
    pub fn values(&self, part: &Matrix, skipped: usize) -> Arc<BlockMatrix> {
        match &part.terms[..] {
            [(1.0, only)] if self.in_place => only.values.clone(),
            terms if self.in_place => {
                let terms: Vec<_> = terms.iter().map(|(factor, term)| (*factor, &*term.values)).collect();
                Arc::new(BlockMatrix::combination(&terms, &self.pattern))
            }
            _ => Arc::new(BlockMatrix::sum(&summands(part, &self.maps, skipped), &self.pattern)),
        }
    }

    /// The system of the first terms of the matrix that was numbered.
    pub fn system(&self, part: &Matrix, numbering: &Numbering, nodes: &Nodes) -> System {
        self.pattern.locate_groups(|| {
            let (owners, groups) = (numbering.dofs.owners(), self.pattern.rows());
            (0..groups.count()).map(|group| nodes.position(owners[groups.start(group)].0)).collect()
        });
        let same_sides = self.maps.iter().all(|map| Arc::ptr_eq(&map.rows, &map.columns));
        System { matrix: self.values(part, 0), free: self.free.clone(), symmetric: same_sides && part.is_symmetric() }
    }

    pub fn size(&self) -> usize {
        self.free.len()
    }

    /// All `count` unknowns, from the free ones, when no value is imposed.
    pub fn expanded(&self, free: &[f64], count: usize) -> Vec<f64> {
        let mut unknowns = free.to_vec();
        unknowns.resize(count, 0.0);
        self.elimination.complete(&vec![0.0; self.elimination.order.len()], &mut unknowns);
        unknowns
    }
}

fn summands<'a>(part: &'a Matrix, maps: &'a [TermMap], skipped: usize) -> Vec<Summand<'a>> {
    let terms = part.terms.iter().zip(&maps[skipped..]);
    terms
        .map(|((factor, term), map)| Summand {
            matrix: &term.values,
            factor: *factor,
            row_map: &map.rows,
            column_map: &map.columns,
        })
        .collect()
}

/// The maps of the terms, in which each unknown that depends on others gives way to them.
fn substituted(numbering: &Numbering, elimination: &Elimination) -> Result<Vec<TermMap>, SolverError> {
    let combinations = elimination.dependencies(numbering.dofs.count);
    let mut masters: Vec<&[(u32, f64)]> = vec![&[]; numbering.dofs.count];
    elimination.determining_steps().for_each(|(step, (index, _))| masters[index] = &combinations[step]);
    // All the masters of an unknown become coupled.
    let most = masters[..numbering.groups.total()].iter().map(|masters| masters.len()).max().unwrap_or(0);
    check_size((most as f64).powi(2))?;
    let substitute = |map: &SparseRows| {
        let rows =
            map.iter().map(|own| Some(masters[own[0].0 as usize]).filter(|masters| !masters.is_empty()).unwrap_or(own));
        Arc::new(rows.map(|row| row.iter().copied()).collect::<SparseRows>())
    };
    let maps = numbering.maps.iter().map(|map| {
        let rows = substitute(&map.rows);
        TermMap {
            columns: if Arc::ptr_eq(&map.rows, &map.columns) { rows.clone() } else { substitute(&map.columns) },
            rows,
        }
    });
    Ok(maps.collect())
}
