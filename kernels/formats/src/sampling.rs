//! Fields as one number for each node, or for each cell, of the mesh that is written.

use gibi_mesh::{ElementField, Mesh, Name, NodeField, NodeSet};

pub type Columns<T> = Vec<(Name, Vec<T>)>;

/// The components that touch the nodes, with zero where they have no value.
pub fn at_nodes(field: &NodeField, nodes: &NodeSet) -> Columns<f64> {
    let touching = field.columns.iter().filter(|column| nodes.ids().iter().any(|&node| column.nodes.contains(node)));
    touching
        .map(|column| (column.name, nodes.ids().iter().map(|&node| column.at(node).unwrap_or(0.0)).collect()))
        .collect()
}

/// For each numeric component that touches the mesh, its mean over the points of each cell that has it.
pub fn on_cells(field: &ElementField, mesh: &Mesh) -> Columns<Option<f64>> {
    let mut columns: Columns<_> = field.names().into_iter().map(|name| (name, vec![None; mesh.cell_count()])).collect();
    let mut first = 0;
    for cells in mesh.zones() {
        for part in &field.zones {
            let is_whole = cells.same_as(&part.zone.cells);
            let pairs = if is_whole {
                (0..cells.len()).map(|rank| (rank, rank)).collect()
            } else {
                cells.shared_with(&part.zone.cells)
            };
            let points = part.zone.points.count();
            for (name, values) in &mut columns {
                let Some(view) =
                    part.columns.iter().find(|own| own.name == *name).and_then(|own| own.data.view(points))
                else {
                    continue;
                };
                for &(rank, origin) in &pairs {
                    let mean = (0..points).map(|point| view.at(origin, point)).sum::<f64>() / points as f64;
                    values[first + rank].get_or_insert(mean);
                }
            }
        }
        first += cells.len();
    }
    columns.retain(|(_, values)| values.iter().any(Option::is_some));
    columns
}
