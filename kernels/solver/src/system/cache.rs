//! What is kept from one solution to the next. It lives in a shape or a matrix, and is freed with it.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use gibi_algebra::Pattern;

use super::numbering::Numbering;
use super::solve::Factored;
use crate::term::Shape;
use crate::{Constraints, Matrix, SolverError};

/// How many numberings, and how many patterns of sums, a shape remembers.
const KEPT: usize = 4;

#[derive(Debug)]
struct Plan {
    /// Weak pointers keep these addresses from being used again.
    shapes: Vec<Weak<Shape>>,
    sets: Vec<Weak<Constraints>>,
    numbering: Arc<Numbering>,
}

#[derive(Debug, Default)]
pub(crate) struct PlanCache {
    plans: Mutex<Vec<Plan>>,
    patterns: Mutex<Vec<Arc<Pattern>>>,
}

/// The entry that `matches`, or else a new one. It moves to the front, and the oldest is forgotten.
fn recall<T, E>(
    entries: &mut Vec<T>,
    matches: impl Fn(&T) -> bool,
    make: impl FnOnce() -> Result<T, E>,
) -> Result<&T, E> {
    let entry = match entries.iter().position(matches) {
        Some(rank) => entries.remove(rank),
        None => make()?,
    };
    entries.truncate(KEPT - 1);
    entries.insert(0, entry);
    Ok(&entries[0])
}

impl Matrix {
    fn largest_shape(&self) -> Option<&Arc<Shape>> {
        self.terms.iter().rev().map(|(_, term)| &term.shape).max_by_key(|shape| shape.pattern.value_count())
    }

    /// It depends on the shapes and the constraints alone, so a new tangent finds that of the last.
    pub(crate) fn numbering(&self) -> Result<Arc<Numbering>, SolverError> {
        let Some(host) = self.largest_shape() else { return Ok(Arc::new(Numbering::new(self)?)) };
        let shapes = || self.terms.iter().map(|(_, term)| &term.shape);
        let sets = || self.constraints.iter().map(|(_, set)| set);
        let matches = |plan: &Plan| {
            plan.shapes.iter().map(Weak::as_ptr).eq(shapes().map(Arc::as_ptr))
                && plan.sets.iter().map(Weak::as_ptr).eq(sets().map(Arc::as_ptr))
        };
        let make = || {
            let (shapes, sets) = (shapes().map(Arc::downgrade).collect(), sets().map(Arc::downgrade).collect());
            Numbering::new(self).map(|numbering| Plan { shapes, sets, numbering: Arc::new(numbering) })
        };
        let mut plans = host.plans.plans.lock().unwrap_or_else(PoisonError::into_inner);
        plans.retain(|plan| plan.sets.iter().all(|set| set.strong_count() > 0));
        recall(&mut plans, matches, make).map(|plan| plan.numbering.clone())
    }

    /// An equal pattern that was met before, with its ordering and its analyses; else this one.
    pub(super) fn known_pattern(&self, pattern: Arc<Pattern>) -> Arc<Pattern> {
        let Some(host) = self.largest_shape() else { return pattern };
        if host.pattern.same_as(&pattern) {
            return host.pattern.clone();
        }
        let mut patterns = host.plans.patterns.lock().unwrap_or_else(PoisonError::into_inner);
        let Ok(known) = recall::<_, std::convert::Infallible>(
            &mut patterns,
            |known| known.same_as(&pattern),
            || Ok(pattern.clone()),
        );
        known.clone()
    }
}

/// The factors of a matrix. A copy of the matrix starts without them.
#[derive(Default)]
pub(crate) struct FactorCache(Mutex<Option<Factored>>);

impl FactorCache {
    pub(super) fn lock(&self) -> MutexGuard<'_, Option<Factored>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Clone for FactorCache {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl fmt::Debug for FactorCache {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("FactorCache")
    }
}
