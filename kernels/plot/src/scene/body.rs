//! Cells to draw, where they stand and what they carry.

use std::sync::Arc;

use gibi_mesh::vector::add_scaled;
use gibi_mesh::{Cells, Colour, ElementField, Mesh, MeshError, Mode, Name, NodeField, NodeId, Nodes, Vec3, Zone};

use crate::subjects::vector_reader;
use crate::{Arrows, Deformed, Field};

#[derive(Clone, Debug, Default)]
pub struct Body {
    pub(super) patches: Vec<Patch>,
    /// A field of vectors and its amplification.
    pub(super) motion: Option<(Arc<NodeField>, f64)>,
    /// It replaces the colours of the cells.
    pub(super) colour: Option<Colour>,
    /// The component that the patches carry.
    pub(super) component: Option<Name>,
    pub arrows: Arc<Arrows>,
    /// The body is painted and hides others, but its cells are not outlined.
    pub(super) without_edges: bool,
    /// The body is drawn in lines, over the others.
    pub(super) only_edges: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Patch {
    pub cells: Arc<Cells>,
    /// One for each node of each cell.
    pub values: Option<Vec<f64>>,
}

impl Body {
    pub fn new(mesh: &Mesh) -> Self {
        let patches = mesh.zones().iter().map(|cells| Patch { cells: cells.clone(), values: None });
        Self { patches: patches.collect(), ..Self::default() }
    }

    /// One body for each shape, without its isovalues.
    pub fn deformed(deformed: &Deformed) -> Vec<Self> {
        let free = deformed.0.iter().filter(|shape| shape.automatic).map(|shape| shape.amplification);
        let common = free.fold(f64::INFINITY, f64::min);
        let bodies = deformed.0.iter().map(|shape| Self {
            motion: Some((shape.displacement.clone(), if shape.automatic { common } else { shape.amplification })),
            colour: shape.colour,
            arrows: shape.arrows.clone(),
            ..Self::new(&shape.mesh)
        });
        bodies.collect()
    }

    /// Gives up the edges of this body for those of another mesh, which moves with it.
    pub fn outlined_by(&mut self, mesh: &Mesh) -> Self {
        self.without_edges = true;
        Self { motion: self.motion.clone(), only_edges: true, ..Self::new(mesh) }
    }

    /// Keeps the cells of one colour.
    pub fn keep_colour(&mut self, colour: Colour) {
        for Patch { cells, values } in &mut self.patches {
            let (size, colours) = (cells.kind().node_count(), cells.colours());
            let ranks: Vec<_> = (0..cells.len()).filter(|&rank| colours[rank] == colour).collect();
            *values =
                values.take().map(|all| ranks.iter().flat_map(|rank| &all[rank * size..][..size]).copied().collect());
            *cells = cells.selection(ranks);
        }
    }

    /// Carries the first component of a field that lies on the body. Returns whether there is one.
    ///
    /// A node without a value counts as zero. A field on cells keeps its jumps, and leaves other cells bare.
    pub fn carry(&mut self, field: &Field, mode: Mode, nodes: &Nodes) -> Result<bool, MeshError> {
        match field {
            Field::Nodes(field) => self.carry_nodal(field),
            Field::Cells(field) => self.carry_cellular(field, mode, nodes)?,
        }
        Ok(self.component.is_some())
    }

    fn carry_nodal(&mut self, field: &NodeField) {
        let column = field.columns.iter().find(|column| self.nodes().any(|node| column.nodes.contains(node)));
        let Some(column) = column else { return };
        self.component = Some(column.name);
        for Patch { cells, values } in &mut self.patches {
            *values = Some(cells.connectivity().iter().map(|&node| column.at(node).unwrap_or(0.0)).collect());
        }
    }

    fn carry_cellular(&mut self, field: &ElementField, mode: Mode, nodes: &Nodes) -> Result<(), MeshError> {
        let mut columns = field.zones.iter().flat_map(|part| &part.columns);
        let Some(name) = columns.find(|column| column.data.numbers().is_some()).map(|column| column.name) else {
            return Ok(());
        };
        for Patch { cells, .. } in std::mem::take(&mut self.patches) {
            let mut bare = vec![true; cells.len()];
            for mut part in field.restricted(&cells) {
                part.columns.retain(|column| column.name == name);
                let Zone { support, points, .. } = Zone::at_nodes(&cells);
                let (part, size) = (part.moved_to(support, points, mode, nodes)?, points.count());
                let Some(view) = part.columns.first().and_then(|column| column.data.view(size)) else { continue };
                let own = part.zone.cells.clone();
                if own.len() == cells.len() {
                    bare.fill(false);
                } else {
                    cells.shared_with(&own).into_iter().for_each(|(rank, _)| bare[rank] = false);
                }
                let values = (0..own.len() * size).map(|rank| view.at(rank / size, rank % size)).collect();
                self.patches.push(Patch { cells: own, values: Some(values) });
                self.component = Some(name);
            }
            self.patches
                .push(Patch { cells: cells.selection((0..cells.len()).filter(|&rank| bare[rank])), values: None });
        }
        Ok(())
    }

    /// Each node once for each patch that has it.
    pub fn nodes(&self) -> impl Iterator<Item = NodeId> {
        self.patches.iter().flat_map(|patch| patch.cells.node_set().ids()).copied()
    }

    pub(super) fn values(&self) -> impl Iterator<Item = f64> {
        self.patches.iter().filter_map(|patch| patch.values.as_ref()).flatten().copied()
    }

    pub(super) fn placer(&self, nodes: &Nodes) -> impl Fn(NodeId) -> Vec3 {
        let motion = self.motion.as_ref().map(|(vectors, factor)| (vector_reader(vectors), *factor));
        move |node| match &motion {
            Some((vector, factor)) => {
                add_scaled(nodes.position(node), *factor, vector(nodes.host(node).unwrap_or(node)))
            }
            None => nodes.position(node),
        }
    }
}
