//! VTK's XML files: unstructured grids (.vtu), and the collections (.pvd) that order them in time.

use base64::Engine;
use gibi_mesh::{CellKind, ElementField, Mesh, Mode, Name, NodeField, Nodes, Shape};

use crate::{node_order, sampling};

#[derive(Clone, Copy, Debug, Default)]
pub struct Encoding {
    pub binary: bool,
    pub double_precision: bool,
}

/// A mesh and the fields to show on it, each with its name.
pub struct Grid<'a> {
    pub mesh: &'a Mesh,
    pub node_fields: &'a [(String, NodeField)],
    pub cell_fields: &'a [(String, ElementField)],
}

/// VTK's number for a kind of cell, and its nodes. Nodes that VTK has no place for are left out.
fn cell_type(kind: CellKind) -> (u8, Vec<usize>) {
    const BRICK: &str = "0 1 2 3 4 5 6 7 01 12 23 30 45 56 67 74 04 15 26 37 0347 1256 0145 2367 0123 4567 01234567";
    let (linear, quadratic, pattern) = match kind.shape() {
        Shape::Point => (1, 1, "0"),
        Shape::Segment => (3, 21, "0 1 01"),
        Shape::Triangle => (5, if kind.has_centres() { 34 } else { 22 }, "0 1 2 01 12 20 012"),
        Shape::Quadrangle => (9, if kind.has_centres() { 28 } else { 23 }, "0 1 2 3 01 12 23 30 0123"),
        Shape::Brick => (12, if kind.has_centres() { 29 } else { 25 }, BRICK),
        Shape::Prism => (13, 26, "0 1 2 3 4 5 01 12 20 34 45 53 03 14 25"),
        Shape::Tetrahedron => (10, 24, "0 1 2 3 01 12 20 03 13 23"),
        Shape::Pyramid => (14, 27, "0 1 2 3 4 01 12 23 30 04 14 24 34"),
        Shape::Polygon(_) => (7, 7, "0 1 2 3 4 5 6 7"),
    };
    (if kind.degree() == 1 { linear } else { quadratic }, node_order::ranks(kind, pattern))
}

fn escaped(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;");
    text.replace(char::is_control, " ")
}

fn document(kind: &str, body: &str) -> String {
    let attributes = r#"version="1.0" byte_order="LittleEndian" header_type="UInt64""#;
    format!("<?xml version=\"1.0\"?>\n<VTKFile type=\"{kind}\" {attributes}>\n<{kind}>\n{body}</{kind}>\n</VTKFile>\n")
}

impl Encoding {
    fn array<T: Copy + std::fmt::Debug, const N: usize>(
        self,
        [kind, name]: [&str; 2],
        width: usize,
        values: impl Iterator<Item = T>,
        bytes: fn(T) -> [u8; N],
    ) -> String {
        let (format, content) = if self.binary {
            let data: Vec<_> = values.flat_map(bytes).collect();
            let block = [&(data.len() as u64).to_le_bytes(), &data[..]].concat();
            ("binary", base64::engine::general_purpose::STANDARD.encode(block))
        } else {
            let end = |rank: usize| if rank % 12 == 11 { '\n' } else { ' ' };
            ("ascii", values.enumerate().map(|(rank, value)| format!("{value:?}{}", end(rank))).collect())
        };
        let width = if width > 1 { format!(r#" NumberOfComponents="{width}""#) } else { String::new() };
        format!(
            "<DataArray type=\"{kind}\" Name=\"{}\"{width} format=\"{format}\">\n{content}\n</DataArray>\n",
            escaped(name)
        )
    }

    fn reals(self, name: &str, width: usize, values: &[f64]) -> String {
        if self.double_precision || values.iter().any(|value| value.abs() > f32::MAX.into()) {
            self.array(["Float64", name], width, values.iter().copied(), f64::to_le_bytes)
        } else {
            self.array(["Float32", name], width, values.iter().map(|&value| value as f32), f32::to_le_bytes)
        }
    }

    /// Components such as UX, UY and UZ make one vector, which ParaView can warp by; each other one is a scalar.
    fn field(self, name: &str, columns: &sampling::Columns<f64>, mode: Mode) -> String {
        let axes = &(if mode.is_radial() { "RZ" } else { "XYZ" })[..mode.dimension()];
        let column = |name: String| columns.iter().find(|column| column.0 == Name::new(&name)).map(|column| &column.1);
        let mut arrays: Vec<(String, Vec<&Vec<f64>>)> = Vec::new();
        for (component, values) in columns {
            let letter = component.as_str().strip_suffix(|axis| axes.contains(axis)).filter(|letter| letter.len() == 1);
            let along_axes =
                |letter| axes.chars().map(|axis| column(format!("{letter}{axis}"))).collect::<Option<Vec<_>>>();
            let vector =
                letter.filter(|_| axes.len() > 1).and_then(|letter| Some((letter.into(), along_axes(letter)?)));
            let array = vector.unwrap_or_else(|| (component.to_string(), vec![values]));
            if arrays.iter().all(|known| known.0 != array.0) {
                arrays.push(array);
            }
        }
        let write = |(suffix, parts): &(String, Vec<&Vec<f64>>)| {
            let width = if parts.len() == 1 { 1 } else { 3 };
            let value = |rank: usize| parts.get(rank % width).map_or(0.0, |part| part[rank / width]);
            let name = if arrays.len() == 1 { name.into() } else { format!("{name}_{suffix}") };
            self.reals(&name, width, &(0..width * parts[0].len()).map(value).collect::<Vec<_>>())
        };
        arrays.iter().map(write).collect()
    }
}

impl Grid<'_> {
    /// The text of a .vtu file. A field is zero where it has no value.
    pub fn to_vtu(&self, encoding: Encoding, mode: Mode, nodes: &Nodes) -> String {
        let used = self.mesh.node_set();
        let (mut connectivity, mut offsets, mut types) = (Vec::new(), Vec::new(), Vec::new());
        for zone in self.mesh.zones() {
            let (number, order) = cell_type(zone.kind());
            for cell in zone.iter() {
                connectivity.extend(order.iter().filter_map(|&local| used.rank(cell[local])).map(|rank| rank as i64));
                offsets.push(connectivity.len() as i64);
                types.push(number);
            }
        }
        let positions: Vec<_> = used.ids().iter().flat_map(|&node| nodes.position(node)).collect();
        let on_nodes =
            |(name, field): &(String, NodeField)| encoding.field(name, &sampling::at_nodes(field, used), mode);
        let on_cells = |(name, field): &(String, ElementField)| {
            let filled =
                |(name, values): (_, Vec<Option<f64>>)| (name, values.iter().map(|x| x.unwrap_or(0.0)).collect());
            encoding.field(name, &sampling::on_cells(field, self.mesh).into_iter().map(filled).collect(), mode)
        };
        let cells = [
            encoding.array(["Int64", "connectivity"], 1, connectivity.into_iter(), i64::to_le_bytes),
            encoding.array(["Int64", "offsets"], 1, offsets.into_iter(), i64::to_le_bytes),
            encoding.array(["UInt8", "types"], 1, types.into_iter(), u8::to_le_bytes),
        ];
        let sections = [
            ("Points", encoding.reals("Points", 3, &positions)),
            ("Cells", cells.concat()),
            ("PointData", self.node_fields.iter().map(on_nodes).collect()),
            ("CellData", self.cell_fields.iter().map(on_cells).collect()),
        ];
        let body = sections.map(|(tag, arrays)| format!("<{tag}>\n{arrays}</{tag}>\n")).concat();
        let counts = format!(r#"NumberOfPoints="{}" NumberOfCells="{}""#, used.len(), self.mesh.cell_count());
        document("UnstructuredGrid", &format!("<Piece {counts}>\n{body}</Piece>\n"))
    }
}

/// The steps of a .pvd file.
#[derive(Debug, Default)]
pub struct Collection {
    /// The entries as they are written, one a line.
    entries: Vec<String>,
}

fn attribute<'a>(entry: &'a str, name: &str) -> Option<&'a str> {
    entry.split_once(&format!(" {name}=\""))?.1.split('"').next()
}

impl Collection {
    pub fn parse(text: &str) -> Self {
        Self { entries: text.lines().filter(|line| line.trim().starts_with("<DataSet ")).map(String::from).collect() }
    }

    pub fn step_count(&self) -> usize {
        self.entries.iter().filter(|entry| attribute(entry, "part") == Some("0")).count()
    }

    /// Whether a step may come next: it is later than the last one, and has the same parts.
    pub fn goes_on_with(&self, time: f64, parts: &[&str]) -> bool {
        let Some(last) = self.entries.last().and_then(|entry| attribute(entry, "timestep")) else { return false };
        let last_step = self.entries.iter().filter(|entry| attribute(entry, "timestep") == Some(last));
        last.parse().is_ok_and(|last: f64| last < time)
            && last_step
                .map(|entry| attribute(entry, "name").map(String::from))
                .eq(parts.iter().map(|part| Some(escaped(part))))
    }

    pub fn add(&mut self, time: f64, rank: usize, part: &str, file: &str) {
        let (part, file) = (escaped(part), escaped(file));
        self.entries.push(format!(r#"<DataSet timestep="{time:?}" part="{rank}" name="{part}" file="{file}"/>"#));
    }

    pub fn to_pvd(&self) -> String {
        document("Collection", &(self.entries.join("\n") + "\n"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn corners_come_first_and_mid_side_nodes_follow() {
        assert_eq!(cell_type(CellKind::Qua8), (23, vec![0, 2, 4, 6, 1, 3, 5, 7]));
        assert_eq!(cell_type(CellKind::Te10), (24, vec![0, 2, 4, 9, 1, 3, 5, 6, 7, 8]));
        for &kind in CellKind::ALL.iter().take_while(|&&kind| kind <= CellKind::Cu27) {
            assert_eq!(cell_type(kind).1.len(), kind.node_count(), "{kind}");
        }
    }

    #[test]
    fn a_collection_goes_on_only_later_and_with_the_same_parts() {
        let mut collection = Collection::default();
        collection.add(0.5, 0, "A&B", "a.vtu");
        let read = Collection::parse(&collection.to_pvd());
        assert_eq!(
            [(1.0, "A&B"), (0.5, "A&B"), (1.0, "C")].map(|(time, part)| read.goes_on_with(time, &[part])),
            [true, false, false]
        );
    }
}
