//! Named meshes and points, as text.

use gibi_mesh::{CellKind, Cells, Colour, Mesh, NodeId, NodeSet, Nodes};

use crate::error::{FormatError, Result};
use crate::lines::Lines;

const HEADER: &str = "gibi mesh 1";

#[derive(Debug, Default)]
pub struct NamedParts {
    pub dimension: usize,
    pub meshes: Vec<(String, Mesh)>,
    pub points: Vec<(String, NodeId)>,
}

impl NamedParts {
    pub fn write(&self, nodes: &Nodes) -> String {
        let on_meshes = self.meshes.iter().flat_map(|(_, mesh)| mesh.node_set().ids());
        let used = NodeSet::new(on_meshes.chain(self.points.iter().map(|point| &point.1)).copied());
        let number = |node: &NodeId| format!(" {}", used.rank(*node).map_or(0, |rank| rank + 1));
        let mut text = format!("{HEADER}\nnodes {} {}\n", used.len(), self.dimension);
        for &node in used.ids() {
            let [x, y, z] = nodes.position(node);
            text += &format!("{x:?} {y:?} {z:?} {:?}\n", nodes.density(node));
        }
        for (name, mesh) in &self.meshes {
            text += &format!("mesh {name} {}\n", mesh.zones().len());
            for zone in mesh.zones() {
                text += &format!("{} {}\n", zone.kind(), zone.len());
                for (cell, colour) in zone.iter().zip(zone.colours()) {
                    text += &format!("{}{}\n", colour.name(), cell.iter().map(number).collect::<String>());
                }
            }
        }
        text.extend(self.points.iter().map(|(name, node)| format!("point {name}{}\n", number(node))));
        text + "end\n"
    }

    /// Adds the nodes of the file to `nodes`.
    pub fn read(text: &str, nodes: &mut Nodes) -> Result<Self> {
        let mut lines = Lines::new(text);
        if !lines.next().is_ok_and(|line| line.text == HEADER) {
            return Err(FormatError::Content("it is not a mesh that gibi's SORT wrote".into()));
        }
        let mut line = lines.next()?;
        line.take("the word nodes", |word| (word == "nodes").then_some(()))?;
        let count = line.count()?;
        let dimension = line.take("a dimension", |word| word.parse().ok().filter(|dimension| *dimension <= 3))?;
        let mut ids = Vec::new();
        for _ in 0..count {
            let mut line = lines.next()?;
            ids.push(nodes.add(line.position()?, line.real()?));
        }
        let mut parts = Self { dimension, ..Self::default() };
        loop {
            let mut line = lines.next()?;
            let kind =
                line.take("mesh, point or end", |word| ["mesh", "point", "end"].contains(&word).then_some(word))?;
            if kind == "end" {
                return Ok(parts);
            }
            let name = line.take("a name", Some)?.into();
            if kind == "point" {
                parts.points.push((name, line.take(NODE, |word| numbered(word, &ids))?));
            } else {
                let zones = (0..line.count()?).map(|_| read_zone(&mut lines, &ids)).collect::<Result<Vec<_>>>()?;
                parts.meshes.push((name, Mesh::new(zones)));
            }
        }
    }
}

const NODE: &str = "the number of a node";

fn numbered(word: &str, ids: &[NodeId]) -> Option<NodeId> {
    ids.get(word.parse::<usize>().ok()?.checked_sub(1)?).copied()
}

fn read_zone(lines: &mut Lines, ids: &[NodeId]) -> Result<std::sync::Arc<Cells>> {
    let mut header = lines.next()?;
    let kind = header.take("a kind of cell", CellKind::named)?;
    let (mut connectivity, mut colours) = (Vec::new(), Vec::new());
    for _ in 0..header.count()? {
        let mut line = lines.next()?;
        colours.push(line.take("a colour", Colour::named)?);
        for _ in 0..kind.node_count() {
            connectivity.push(line.take(NODE, |word| numbered(word, ids))?);
        }
    }
    Ok(Cells::with_colours(kind, connectivity, colours))
}
