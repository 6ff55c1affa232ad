//! AVS UCD files in ASCII. They know linear cells only.

use std::sync::Arc;

use gibi_mesh::{
    CellKind, Cells, Colour, Data, ElementField, Mesh, Name, Nature, NodeField, NodeId, NodeSet, Nodes, Points, Rule,
    Support, Zone,
};
use rustc_hash::FxHashMap;

use crate::error::{FormatError, Result};
use crate::lines::Lines;
use crate::{node_order, sampling};

/// AVS gives the top of a volume before its base.
const CELLS: [(&str, CellKind, &str); 8] = [
    ("pt", CellKind::Poi1, "0"),
    ("line", CellKind::Seg2, "0 1"),
    ("tri", CellKind::Tri3, "0 1 2"),
    ("quad", CellKind::Qua4, "0 1 2 3"),
    ("tet", CellKind::Tet4, "0 1 3 2"),
    ("pyr", CellKind::Pyr5, "4 0 1 2 3"),
    ("prism", CellKind::Pri6, "3 4 5 0 1 2"),
    ("hex", CellKind::Cub8, "4 5 6 7 0 1 2 3"),
];

pub fn write(
    mesh: &Mesh,
    on_nodes: &NodeField,
    on_cells: &ElementField,
    time: Option<f64>,
    nodes: &Nodes,
) -> Result<String> {
    let used = mesh.node_set();
    let complete = |(name, values): (Name, Vec<Option<f64>>)| {
        Ok((name, values.into_iter().collect::<Option<_>>().ok_or(FormatError::Uncovered(name))?))
    };
    let cell_columns = sampling::on_cells(on_cells, mesh).into_iter().map(complete).collect::<Result<Vec<_>>>()?;
    if let (Some(&name), true) = (on_cells.names().first(), cell_columns.is_empty()) {
        return Err(FormatError::Uncovered(name));
    }
    let blocks = [
        sampling::at_nodes(on_nodes, used),
        cell_columns,
        time.map(|time| (Name::new("time"), vec![time])).into_iter().collect(),
    ];
    let [a, b, c] = [0, 1, 2].map(|rank| blocks[rank].len());
    let mut text = format!("{} {} {a} {b} {c}\n", used.len(), mesh.cell_count());
    for (rank, &node) in used.ids().iter().enumerate() {
        let [x, y, z] = nodes.position(node);
        text += &format!("{} {x:e} {y:e} {z:e}\n", rank + 1);
    }
    let mut numbers = 1..;
    for (rank, zone) in mesh.zones().iter().enumerate() {
        let Some((name, _, pattern)) = CELLS.iter().find(|cell| cell.1.shape() == zone.kind().shape()) else {
            continue;
        };
        let order = node_order::ranks(zone.kind(), pattern);
        for (cell, number) in zone.iter().zip(&mut numbers) {
            let ids: String =
                order.iter().filter_map(|&local| used.rank(cell[local])).map(|id| format!(" {}", id + 1)).collect();
            text += &format!("{number} {} {name}{ids}\n", rank + 1);
        }
    }
    for columns in blocks.iter().filter(|columns| !columns.is_empty()) {
        text += &format!("{}{}\n", columns.len(), " 1".repeat(columns.len()));
        text.extend(columns.iter().map(|(name, _)| format!("{name}, none\n")));
        for row in 0..columns[0].1.len() {
            let values: String = columns.iter().map(|(_, values)| format!(" {:e}", values[row])).collect();
            text += &format!("{}{values}\n", row + 1);
        }
    }
    Ok(text)
}

/// One structure of a file.
#[derive(Debug)]
pub struct Structure {
    pub nodes: Arc<NodeSet>,
    /// One for each kind of cell and number of material.
    pub parts: Vec<Arc<Cells>>,
    pub on_nodes: Option<NodeField>,
    pub on_cells: Option<ElementField>,
    pub globals: Vec<(Name, f64)>,
    /// How many lines of the text it takes.
    pub line_count: usize,
}

/// Reads the first structure of a text, and adds its nodes.
pub fn read(text: &str, nodes: &mut Nodes) -> Result<Structure> {
    let mut lines = Lines::new(text);
    let mut header = lines.next()?;
    let [node_count, cell_count, node_data, cell_data] =
        [header.count()?, header.count()?, header.count()?, header.count()?];
    let global_data = header.count().unwrap_or(0);
    let (mut ids, mut node_ranks) = (Vec::new(), FxHashMap::default());
    for rank in 0..node_count {
        let mut line = lines.next()?;
        if node_ranks.insert(line.count()?, rank).is_some() {
            return Err(line.fault("this node has the number of an earlier one"));
        }
        ids.push(nodes.add(line.position()?, 0.0));
    }
    let orders = CELLS.map(|(_, kind, pattern)| node_order::ranks(kind, pattern));
    let mut groups: Vec<(CellKind, Vec<NodeId>, Vec<usize>)> = Vec::new();
    let (mut group_ranks, mut cell_ranks) = (FxHashMap::default(), FxHashMap::default());
    for rank in 0..cell_count {
        let mut line = lines.next()?;
        let (number, material) = (line.count()?, line.take("a material", |word| word.parse::<i64>().ok())?);
        if cell_ranks.insert(number, rank).is_some() {
            return Err(line.fault("this cell has the number of an earlier one"));
        }
        let kind =
            line.take("a kind of cell", |word| CELLS.iter().position(|cell| cell.0.eq_ignore_ascii_case(word)))?;
        let mut cell = vec![NodeId(0); orders[kind].len()];
        for &local in &orders[kind] {
            cell[local] =
                ids[line.take("the number of a node", |word| node_ranks.get(&word.parse().ok()?).copied())?];
        }
        let group = *group_ranks.entry((kind, material)).or_insert(groups.len());
        groups.extend((group == groups.len()).then(|| (CELLS[kind].1, Vec::new(), Vec::new())));
        groups[group].1.extend(cell);
        groups[group].2.push(rank);
    }
    let node_columns = read_block(&mut lines, node_data, Some(&node_ranks))?;
    let cell_columns = read_block(&mut lines, cell_data, Some(&cell_ranks))?;
    let globals =
        read_block(&mut lines, global_data, None)?.into_iter().map(|(name, values)| (name, values[0])).collect();
    let (mut parts, mut zones) = (Vec::new(), Vec::new());
    for (kind, connectivity, ranks) in groups {
        let cells = Cells::new(kind, connectivity, Colour::default());
        let zone = Zone { support: Support::Centre, points: Points::of(kind, Rule::Centre), ..Zone::at_nodes(&cells) };
        let own = |values: &[f64]| Data::PerCell(ranks.iter().map(|&rank| values[rank]).collect());
        zones.push(zone.holding(cell_columns.iter().map(|(name, values)| (*name, own(values)))));
        parts.push(cells);
    }
    let nodes = NodeSet::from_distinct(ids);
    let node_columns = node_columns.into_iter().map(|(name, values)| (name, values.into()));
    Ok(Structure {
        on_nodes: (node_data > 0).then(|| NodeField::on(&nodes, Nature::Diffuse, node_columns)),
        on_cells: (cell_data > 0).then(|| ElementField::new("", zones)),
        nodes,
        parts,
        globals,
        line_count: lines.count,
    })
}

/// Labels, then one row for each number among `ranks`, or a single row. The parts of a vector are numbered.
fn read_block(
    lines: &mut Lines,
    width: usize,
    ranks: Option<&FxHashMap<usize, usize>>,
) -> Result<sampling::Columns<f64>> {
    const MOST_COMPONENTS: usize = 1000;
    if width == 0 {
        return Ok(Vec::new());
    }
    let mut header = lines.next()?;
    let sizes = (0..header.count()?).map(|_| header.count()).collect::<Result<Vec<_>>>()?;
    if width > MOST_COMPONENTS || sizes.iter().try_fold(0usize, |sum, &size| sum.checked_add(size)) != Some(width) {
        return Err(
            header.fault(format!("the sizes of the components must add up to {width}, at most {MOST_COMPONENTS}"))
        );
    }
    let row_count = ranks.map_or(1, FxHashMap::len);
    gibi_mesh::check_size(width as f64 * row_count as f64)?;
    let mut columns: sampling::Columns<f64> = Vec::new();
    for size in sizes {
        let line = lines.next()?;
        let label = line.text.split(',').next().unwrap_or_default().trim();
        for part in 1..=size {
            let name = Name::new(&if size == 1 { label.into() } else { format!("{label:.6}{part}") });
            if columns.iter().any(|column| column.0 == name) {
                return Err(line.fault(format!("two components would both be named {name}")));
            }
            columns.push((name, vec![0.0; row_count]));
        }
    }
    for _ in 0..row_count {
        let mut line = lines.next()?;
        let row = line.take("the number of a node or a cell", |word| {
            ranks.map_or(Some(0), |ranks| ranks.get(&word.parse().ok()?).copied())
        })?;
        for (_, values) in &mut columns {
            values[row] = line.real()?;
        }
    }
    Ok(columns)
}

#[cfg(test)]
mod tests {
    use super::*;

    const PYRAMID: &str = "# apex first\n5 1 0 2 0\n10 0 0 1\n1 1 0 0\n2 0 1 0\n3 -1 0 0\n4 0 -1D0 0\n7 3 pyr 10 1 2 3 4\n1 2\nflux, W\n7 0.5 2\n";

    #[test]
    fn reads_free_numbers_the_order_of_avs_and_vectors() {
        let mut nodes = Nodes::new(3);
        let read = read(PYRAMID, &mut nodes).unwrap();
        let positions: Vec<_> = read.parts[0].cell(0).iter().map(|&node| nodes.position(node)).collect();
        assert_eq!(positions, CellKind::Pyr5.coordinates());
        assert_eq!(read.on_cells.unwrap().names(), Name::all(["flux1", "flux2"]));
    }

    #[test]
    fn a_file_cut_short_is_an_error() {
        for length in 0..PYRAMID.len() - 1 {
            assert!(read(&PYRAMID[..length], &mut Nodes::new(3)).is_err(), "{length}");
        }
    }
}
