//! Copies of meshes and fields on other nodes.

use std::sync::Arc;

use gibi_mesh::{Cells, ElementField, Mesh, Name, Nature, NodeColumn, NodeField, NodeId, NodeSet, Nodes, Values};
use rustc_hash::FxHashMap;

use super::error::Result;
use super::{EditError, Motion};

/// Gives each node one image, so that objects copied together share what their originals share.
pub struct Images {
    /// Without one, only the nodes that are already paired have images.
    motion: Option<Motion>,
    nodes: FxHashMap<NodeId, NodeId>,
    zones: Vec<(Arc<Cells>, Arc<Cells>)>,
    sets: Vec<(Arc<NodeSet>, Arc<NodeSet>)>,
}

impl Images {
    /// Images are new nodes, with the densities of their originals.
    pub fn by(motion: Motion) -> Self {
        Self { motion: Some(motion), nodes: FxHashMap::default(), zones: Vec::new(), sets: Vec::new() }
    }

    /// Images are the nodes that have the same places in the cells of `new`.
    pub fn between(old: &Mesh, new: &Mesh) -> Result<Self> {
        let outline = |mesh: &Mesh| mesh.zones().iter().map(|zone| (zone.kind(), zone.len())).collect::<Vec<_>>();
        let mut nodes = FxHashMap::default();
        let mut pairs = old.cells().zip(new.cells()).flat_map(|(old, new)| old.1.iter().zip(new.1));
        if outline(old) != outline(new) || pairs.any(|(&old, &new)| *nodes.entry(old).or_insert(new) != new) {
            return Err(EditError::UnlikeMeshes);
        }
        let zones = old.zones().iter().cloned().zip(new.zones().iter().cloned()).collect();
        Ok(Self { motion: None, nodes, zones, sets: Vec::new() })
    }

    /// Nodes that have no image yet get one by `motion`.
    pub(super) fn otherwise(self, motion: Motion) -> Self {
        Self { motion: Some(motion), ..self }
    }

    pub fn node(&mut self, node: NodeId, nodes: &mut Nodes) -> Result<NodeId> {
        if let Some(&image) = self.nodes.get(&node) {
            return Ok(image);
        }
        let motion = self.motion.as_ref().ok_or_else(|| EditError::NoImage(nodes.describe(node)))?;
        let image = nodes.add(motion.image(node, nodes)?, nodes.density(node));
        self.nodes.insert(node, image);
        Ok(image)
    }

    fn each(&mut self, originals: &[NodeId], nodes: &mut Nodes) -> Result<Vec<NodeId>> {
        originals.iter().map(|&node| self.node(node, nodes)).collect()
    }

    pub fn cells(&mut self, zone: &Arc<Cells>, nodes: &mut Nodes) -> Result<Arc<Cells>> {
        if let Some((_, image)) = self.zones.iter().find(|(known, _)| Arc::ptr_eq(known, zone)) {
            return Ok(image.clone());
        }
        let image = Cells::with_colours(zone.kind(), self.each(zone.connectivity(), nodes)?, zone.colours().to_vec());
        self.zones.push((zone.clone(), image.clone()));
        Ok(image)
    }

    pub fn mesh(&mut self, mesh: &Mesh, nodes: &mut Nodes) -> Result<Mesh> {
        let zones = mesh.zones().iter().map(|zone| self.cells(zone, nodes)).collect::<Result<Vec<_>>>()?;
        let sides = mesh.sides().iter().map(|side| self.mesh(side, nodes).map(Arc::new));
        Ok(Mesh::new(zones).with_sides(sides.collect::<Result<_>>()?))
    }

    fn set(&mut self, set: &Arc<NodeSet>, nodes: &mut Nodes) -> Result<Arc<NodeSet>> {
        if let Some((_, image)) = self.sets.iter().find(|(known, _)| Arc::ptr_eq(known, set)) {
            return Ok(image.clone());
        }
        let image = NodeSet::new(self.each(set.ids(), nodes)?);
        if image.len() != set.len() {
            return Err(EditError::UnlikeMeshes);
        }
        self.sets.push((set.clone(), image.clone()));
        Ok(image)
    }

    /// The same values on the images. Multipliers belong to their constraints, and are left out.
    pub fn node_field(&mut self, field: &NodeField, nodes: &mut Nodes) -> Result<NodeField> {
        let physical =
            field.columns.iter().filter(|column| !column.nodes.ids().iter().any(|node| node.is_multiplier()));
        let columns =
            physical.map(|column| Ok(NodeColumn { nodes: self.set(&column.nodes, nodes)?, ..column.clone() }));
        Ok(field.with_columns(columns.collect::<Result<Vec<_>>>()?))
    }

    /// Whether the images are new nodes, all at the same offset from their originals.
    pub fn is_translation(&self) -> bool {
        matches!(&self.motion, Some(Motion::Affine(map)) if map.is_translation())
    }

    pub fn element_field(&mut self, field: &ElementField, nodes: &mut Nodes) -> Result<ElementField> {
        let mut image = field.clone();
        for part in &mut image.zones {
            part.zone.cells = self.cells(&part.zone.cells, nodes)?;
        }
        Ok(image)
    }
}

/// The field, on the nodes of `old`, that takes it to `new`.
pub fn displacement_between(old: &Mesh, new: &Mesh, names: &[Name], nodes: &Nodes) -> Result<NodeField> {
    let images = Images::between(old, new)?.nodes;
    let along = |axis: usize| {
        let gaps =
            old.node_set().ids().iter().map(|node| nodes.position(images[node])[axis] - nodes.position(*node)[axis]);
        Values::Each(gaps.collect())
    };
    Ok(NodeField::on(
        old.node_set(),
        Nature::Diffuse,
        names.iter().enumerate().map(|(axis, &name)| (name, along(axis))),
    ))
}
