use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::{CellKind, Rule, Vec3, shape_functions};

/// The points of a rule in one kind of cell, with the shape functions there.
#[derive(Debug)]
pub struct Points {
    pub kind: CellKind,
    pub rule: Rule,
    pub coordinates: Vec<Vec3>,
    pub weights: Vec<f64>,
    shapes: Vec<f64>,
    slopes: Vec<Vec3>,
}

type Tables = FxHashMap<(CellKind, Rule), &'static Points>;

impl Points {
    /// Each table is built once, so two of them are equal only if they are the same.
    pub fn of(kind: CellKind, rule: Rule) -> &'static Points {
        static TABLES: LazyLock<Mutex<Tables>> = LazyLock::new(Mutex::default);
        let mut tables = TABLES.lock().unwrap_or_else(PoisonError::into_inner);
        tables.entry((kind, rule)).or_insert_with(|| Box::leak(Box::new(Self::new(kind, rule, rule.points(kind)))))
    }

    /// A table of one's own weighted points. `rule` is the one that they stand in for.
    pub fn new(kind: CellKind, rule: Rule, weighted: Vec<(Vec3, f64)>) -> Self {
        let (coordinates, weights): (Vec<_>, _) = weighted.into_iter().unzip();
        let (shapes, slopes) = coordinates.iter().flat_map(|&at| shape_functions(kind, at)).unzip();
        Self { kind, rule, coordinates, weights, shapes, slopes }
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.weights.len()
    }

    /// The value of each node's function at a point.
    #[inline]
    pub fn shapes(&self, point: usize) -> &[f64] {
        let size = self.kind.node_count();
        &self.shapes[point * size..][..size]
    }

    /// The derivatives of each node's function along the reference coordinates.
    #[inline]
    pub fn slopes(&self, point: usize) -> &[Vec3] {
        let size = self.kind.node_count();
        &self.slopes[point * size..][..size]
    }
}

impl PartialEq for Points {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
