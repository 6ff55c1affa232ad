use super::Page;
use crate::ops::prelude::*;

pub(super) fn show(mesh: &Mesh, page: &mut Page) {
    page.line(format_args!("MAILLAGE of {} cells and {} nodes", mesh.cell_count(), mesh.node_set().len()));
    for cells in mesh.zones() {
        page.line(format_args!("{} {}: number, colour and nodes", cells.len(), cells.kind()));
        page.rows(cells.len(), |rank, world| {
            let nodes: String =
                cells.cell(rank).iter().map(|&node| format!(" {:>7}", world.nodes.number(node))).collect();
            format!("{:>8}  {:<4}{nodes}", rank + 1, cells.colours()[rank].name())
        });
    }
}
