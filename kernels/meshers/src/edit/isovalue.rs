//! Where a field takes a value, and the parts of its mesh on either side.

use gibi_mesh::vector::lerp;
use gibi_mesh::{CellKind, Colour, Data, ElementField, Mesh, MeshError, Name, NodeId, Nodes, Rule, Shape, Zone};
use rustc_hash::FxHashMap;

use super::boundary::MeshBuilder;
use super::error::Result;
use super::split::corner_tetrahedra;
use super::{Degree, EditError, Locus, with_degree, without_duplicates};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Equal,
    AtMost,
    AtLeast,
}

/// The corners of a simplex, each with the excess of the field over the value.
type Simplex = Vec<(NodeId, f64)>;

const SIMPLICES: [CellKind; 4] = [CellKind::Poi1, CellKind::Seg2, CellKind::Tri3, CellKind::Tet4];

/// The field has one component, at the nodes of linear cells. The result is made of simplices.
pub fn isovalue(field: &ElementField, value: f64, level: Level, colour: Colour, nodes: &mut Nodes) -> Result<Mesh> {
    let mut cutter = Cutter { nodes, cuts: FxHashMap::default(), builder: MeshBuilder::default(), level, colour };
    for part in &field.zones {
        let (kind, [column]) = (part.zone.cells.kind(), &part.columns[..]) else { return Err(EditError::NotScalar) };
        if kind.degree() > 1 || kind.is_link() {
            return Err(EditError::WrongCells("linear cells"));
        } else if part.zone.points.rule != Rule::Nodes && column.data.varies_in_cell() {
            return Err(EditError::NotAtNodes);
        }
        let view = column.data.view(kind.node_count()).ok_or(MeshError::NotNumeric(column.name))?;
        for (rank, cell) in part.zone.cells.iter().enumerate() {
            let size = (0..cell.len()).map(|local| view.at(rank, local).abs()).fold(0.0, f64::max);
            // A cut within rounding of a node would leave a sliver.
            let excess = |local| Some(view.at(rank, local) - value).filter(|x| x.abs() > 1e-12 * size).unwrap_or(0.0);
            let pieces = match kind.shape() {
                Shape::Quadrangle | Shape::Polygon(_) => (2..cell.len()).map(|last| vec![0, last - 1, last]).collect(),
                _ if kind.dimension() == 3 => corner_tetrahedra(kind, cell).into_iter().map(Vec::from).collect(),
                _ => vec![(0..cell.len()).collect()],
            };
            pieces
                .iter()
                .for_each(|piece| cutter.cut(piece.iter().map(|&local| (cell[local], excess(local))).collect()));
        }
    }
    Ok(without_duplicates(&cutter.builder.finish()))
}

/// Where a plane or another surface cuts a mesh, whose edges count as straight.
pub fn section(mesh: &Mesh, locus: &Locus, colour: Colour, nodes: &mut Nodes) -> Result<Mesh> {
    let linear = with_degree(mesh, Degree::Linear, nodes);
    let zones = linear.zones().iter().map(|cells| {
        let distances = cells.connectivity().iter().map(|&node| locus.signed_distance(nodes.position(node)));
        Zone::at_nodes(cells).holding([(Name::SCALAR, Data::PerPoint(distances.collect()))])
    });
    isovalue(&ElementField::new("", zones.collect()), 0.0, Level::Equal, colour, nodes)
}

struct Cutter<'a> {
    nodes: &'a mut Nodes,
    /// By the ends of the edge and the bits of the fraction, since the field may jump between cells.
    cuts: FxHashMap<(NodeId, NodeId, u64), NodeId>,
    builder: MeshBuilder,
    level: Level,
    colour: Colour,
}

impl Cutter<'_> {
    /// Halves the simplex on each edge that the value crosses. The oldest edge goes first, so neighbours agree.
    fn cut(&mut self, simplex: Simplex) {
        let edges = (0..simplex.len()).flat_map(|a| (0..simplex.len()).map(move |b| (a, b)));
        let crossed = edges.filter(|&(a, b)| simplex[a].1 < 0.0 && simplex[b].1 > 0.0);
        let Some((a, b)) = crossed.min_by_key(|&(a, b)| (simplex[a].0, simplex[b].0)) else {
            return self.keep(&simplex);
        };
        let ((low, below), (high, above)) = (simplex[a], simplex[b]);
        let fraction = below / (below - above);
        let nodes = &mut *self.nodes;
        let node = *self.cuts.entry((low, high, fraction.to_bits())).or_insert_with(|| {
            let density = nodes.density(low) + fraction * (nodes.density(high) - nodes.density(low));
            nodes.add(lerp(nodes.position(low), nodes.position(high), fraction), density)
        });
        for replaced in [a.max(b), a.min(b)] {
            let mut half = simplex.clone();
            half[replaced] = (node, 0.0);
            self.cut(half);
        }
    }

    fn keep(&mut self, simplex: &Simplex) {
        let mut kept: Vec<_> = simplex.iter().map(|&(node, _)| node).collect();
        let mut apart = simplex.iter().enumerate().filter(|(_, corner)| corner.1 != 0.0);
        match (self.level, apart.next(), apart.next()) {
            (_, None, _) => {}
            (Level::Equal, Some((rank, &(_, excess))), None) if kept.len() > 1 => {
                kept.remove(rank);
                // All facets face the same side of the value.
                if kept.len() > 1 && (rank % 2 == 0) != (excess > 0.0) {
                    kept.swap(0, 1);
                }
            }
            (Level::AtLeast, Some((_, corner)), _) if corner.1 > 0.0 => {}
            (Level::AtMost, Some((_, corner)), _) if corner.1 < 0.0 => {}
            _ => return,
        }
        self.builder.push(SIMPLICES[kept.len() - 1], kept, self.colour);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::samples::grid;
    use crate::edit::{check_orientation, coordinate_field, measure, skin};

    #[test]
    fn a_plane_cuts_a_block_into_conforming_parts() {
        let (block, mut nodes) = grid(&[2, 3, 2]);
        let height = coordinate_field(block.node_set(), 2, &nodes);
        let field = ElementField::new("", vec![height.on_zone(Zone::at_nodes(&block.zones()[0])).unwrap()]);
        for value in [0.7, 1.0] {
            let [cut, above] = [Level::Equal, Level::AtLeast]
                .map(|level| isovalue(&field, value, level, Colour::default(), &mut nodes).unwrap());
            assert!((measure(&cut, 2, &nodes) - 6.0).abs() < 1e-12 && check_orientation(&cut, &nodes).is_ok());
            assert!((measure(&above, 3, &nodes) - 6.0 * (2.0 - value)).abs() < 1e-12);
            assert!((measure(&skin(&above, &nodes), 2, &nodes) - 12.0 - 10.0 * (2.0 - value)).abs() < 1e-12);
        }
    }
}
