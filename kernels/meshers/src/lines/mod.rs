//! Lines: a path divided into segments between two ends.

mod circle;
mod fillet;
mod intersection;
mod path;

use std::sync::Arc;

pub use circle::Axis;
use gibi_mesh::{CellKind, Cells, Colour, Mesh, NodeId, Shape};
pub use path::Path;
pub(crate) use path::horner;

use crate::edit::boundary::{Piece, coloured_cells};
use crate::edit::chain::chained;
use crate::error::{MesherError, Result};
use crate::{Mesher, Spacing};

/// What a new line starts from or leads to. A line lends one of its ends, and is part of the result.
#[derive(Clone)]
pub struct End {
    pub node: NodeId,
    line: Option<Arc<Mesh>>,
}

impl End {
    pub fn point(node: NodeId) -> Self {
        Self { node, line: None }
    }

    pub fn last_of(line: Arc<Mesh>) -> Result<Self> {
        Ok(Self { node: ends(&line)?.1, line: Some(line) })
    }

    pub fn first_of(line: Arc<Mesh>) -> Result<Self> {
        Ok(Self { node: ends(&line)?.0, line: Some(line) })
    }

    /// The first node of the line, for a new line that closes it.
    pub fn closing(&self) -> Option<Self> {
        Some(Self::point(ends(self.line.as_ref()?).ok()?.0))
    }
}

fn ends(line: &Mesh) -> Result<(NodeId, NodeId)> {
    let ends_of = |zone: Option<&Arc<Cells>>| zone.filter(|zone| zone.kind().dimension() <= 1)?.ends();
    let (first, last) = (ends_of(line.zones().first()), ends_of(line.zones().last()));
    first.zip(last).map(|(first, last)| (first.0, last.1)).ok_or(MesherError::Expected("a line"))
}

impl Mesher<'_> {
    pub fn line(&mut self, from: &End, to: &End, path: &Path, spacing: Spacing) -> Result<Mesh> {
        let degree = self.line_degree()?;
        let division = spacing.divide(path.length(), [from.node, to.node].map(|node| self.nodes.density(node)))?;
        let mut nodes = vec![from.node];
        for step in 1..division.count() * degree {
            let fraction = division.fraction(step, degree);
            nodes.push(self.nodes.add(path.at(fraction), division.density(fraction)));
        }
        nodes.push(to.node);
        let zones = |end: &End| end.line.as_ref().map_or(Vec::new(), |line| line.zones().to_vec());
        Ok(Mesh::new([zones(from), vec![Line { nodes, degree }.cells(self.colour)], zones(to)].concat()))
    }

    /// The broken line through the nodes, middle ones included.
    pub fn line_through(&self, nodes: Vec<NodeId>, degree: usize) -> Result<Mesh> {
        if nodes.len() <= degree || !(nodes.len() - 1).is_multiple_of(degree) {
            return Err(MesherError::Degenerate("the points do not make a whole number of segments"));
        }
        Ok(Line { nodes, degree }.mesh(self.colour))
    }
}

/// The nodes of segments that follow one another. A closed line repeats its first node at the end.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub nodes: Vec<NodeId>,
    pub degree: usize,
}

/// The only zone of a mesh of segments.
pub(crate) fn segments(mesh: &Mesh) -> Result<&Arc<Cells>> {
    match mesh.zones() {
        [zone] if matches!(zone.kind(), CellKind::Seg2 | CellKind::Seg3) && !zone.is_empty() => Ok(zone),
        _ => Err(MesherError::Expected("a line, all of SEG2 or all of SEG3 cells")),
    }
}

impl Line {
    /// The loops and open lines that the segments make, whatever their order.
    pub fn all_in(mesh: &Mesh) -> Result<Vec<Self>> {
        let degree = segments(mesh)?.kind().degree();
        let pieces = coloured_cells(mesh).map(|(kind, cell, colour)| Piece::new(kind, cell.iter().copied(), colour));
        let mut pieces: Vec<_> = pieces.collect();
        if pieces.windows(2).any(|pair| pair[0].ends()[1] != pair[1].ends()[0]) {
            pieces = chained(&pieces, &pieces.iter().map(|piece| piece.ends()[0]).collect::<Vec<_>>());
        }
        let runs = pieces.chunk_by(|a, b| a.ends()[1] == b.ends()[0]).map(|run| {
            let rest = run.iter().flat_map(|piece| &piece.nodes()[1..]);
            Self { nodes: run[0].nodes()[..1].iter().chain(rest).copied().collect(), degree }
        });
        Ok(runs.collect())
    }

    pub fn of(mesh: &Mesh) -> Result<Self> {
        let [line] = Self::all_in(mesh)?.try_into().map_err(|_| MesherError::Expected("a line in one piece"))?;
        Ok(line)
    }

    pub fn count(&self) -> usize {
        (self.nodes.len() - 1) / self.degree
    }

    pub fn first(&self) -> NodeId {
        self.nodes[0]
    }

    pub fn last(&self) -> NodeId {
        self.nodes[self.nodes.len() - 1]
    }

    pub fn corners(&self) -> impl Iterator<Item = NodeId> + Clone {
        self.nodes.iter().copied().step_by(self.degree)
    }

    pub fn reversed(&self) -> Self {
        Self { nodes: self.nodes.iter().rev().copied().collect(), degree: self.degree }
    }

    fn cells(&self, colour: Colour) -> Arc<Cells> {
        let cells = self.nodes.windows(self.degree + 1).step_by(self.degree);
        Cells::new(CellKind::of(Shape::Segment, self.degree), cells.flatten().copied().collect(), colour)
    }

    pub fn mesh(&self, colour: Colour) -> Mesh {
        Mesh::new([self.cells(colour)])
    }
}
