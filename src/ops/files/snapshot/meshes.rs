//! Nodes, meshes and fields in a save.

use gibi_mesh::{
    CellKind, Cells, Cloud, Colour, Column, Configuration, Curve, Data, Datum, FieldZone, Mode, Nature, NodeColumn,
    NodeRecords, NodeSet, Points, Reals, Rule, Support, Values, Vec3, Zone,
};

use super::stored::*;
use crate::ops::prelude::{Arc, ElementField, Mesh, Name, NodeField, NodeId, Result};

stored_by_name!(Name, Name::as_str, |text| Some(Name::new(text)));
stored_by_name!(Colour, |colour: &Colour| colour.name(), Colour::named);
stored_by_name!(CellKind, |kind: &CellKind| kind.name(), CellKind::named);
stored_words!(Nature { Undetermined "INDETER", Diffuse "DIFFUS", Discrete "DISCRET" });
stored_words!(Support { Nodes "NOEUD", Centre "GRAVITE", Stiffness "RIGIDITE", Mass "MASSE", Stresses "STRESSES" });
stored_words!(Rule {
    Nodes "nodes", Centre "centre", L2 "L2", L3 "L3", L4 "L4", T3m "T3m", T3i "T3i", T4 "T4", T7 "T7", Q4 "Q4", Q9 "Q9",
    Q16 "Q16", H8 "H8", H27 "H27", W6 "W6", W8 "W8", W12 "W12", W21 "W21", E4 "E4", E5 "E5", E15 "E15", Y5 "Y5",
    Y10 "Y10", Y17 "Y17", T7c "T7c", H27r "H27r", W6m "W6m", W21c "W21c", Fan "fan",
});

stored_record!(NodeRecords {
    positions: "positions",
    densities: "densities",
    numbers: "numbers",
    last_number: "last_number",
    multiplier_count: "multiplier_count",
} if |nodes: &Self| [nodes.densities.len(), nodes.numbers.len()] == [nodes.positions.len(); 2]);

stored_record!(NodeField { nature: "nature", title: "title", columns: "components" });
stored_record!(NodeColumn { name: "name", nodes: "nodes", values: "values" }
    if |column: &Self| !matches!(&column.values, Values::Each(values) if values.len() != column.nodes.len()));
stored_variants!(Values { Uniform "uniform" { 0 value "value" }, Each "by node" { 0 values "values" } });

stored_record!(ElementField { subtype: "subtype", zones: "zones" });
stored_record!(FieldZone { zone: "support", columns: "components" } if fits_its_zone);
stored_record!(Column { name: "name", data: "values" });
stored_variants!(Data {
    Uniform "uniform" { 0 value "value" },
    PerCell "by cell" { 0 values "values" },
    PerPoint "by point" { 0 values "values" },
    Other "uniform object" { 0 value "value" },
    OtherPerPoint "object by point" { 0 values "values" },
});
stored_variants!(Datum {
    Curve "EVOLUTIO" { 0 value "value" },
    Cloud "NUAGE" { 0 value "value" },
    Point "POINT" { 0 value "value" },
    Reals "LISTREEL" { 0 value "value" },
    Word "MOT" { 0 value "value" },
    Words "LISTMOTS" { 0 value "value" },
});
stored_record!(Cloud { parameter: "parameter", values: "values", curves: "curves" }
    if |cloud: &Self| cloud.values.len() == cloud.curves.len());

fn fits_its_zone(part: &FieldZone) -> bool {
    part.columns.iter().all(|column| match &column.data {
        Data::Uniform(_) | Data::Other(_) => true,
        Data::PerCell(values) => values.len() == part.zone.cells.len(),
        Data::PerPoint(values) => values.len() == part.zone.point_count(),
        Data::OtherPerPoint(data) => data.len() == part.zone.point_count(),
    })
}

impl Stored for NodeId {
    fn store(&self, saver: &mut Saver) -> Encoded {
        saver.note_nodes(&[*self]);
        self.0.store(saver)
    }

    fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
        let id = u32::load(value, loader)?;
        loader.shift.of(id).ok_or_else(|| inconsistent("a node"))
    }

    fn store_all(nodes: &[Self], saver: &mut Saver) -> Encoded {
        saver.note_nodes(nodes);
        Encoded::indices(&nodes.iter().map(|node| node.0).collect::<Vec<_>>())
    }

    fn load_all(value: &Value, loader: &mut Loader) -> Result<Vec<Self>> {
        let shifted = value.indices()?.into_iter().map(|id| loader.shift.of(id));
        shifted.collect::<Option<_>>().ok_or_else(|| inconsistent("a node"))
    }
}

impl Saver<'_> {
    fn note_nodes(&mut self, nodes: &[NodeId]) {
        nodes.iter().filter(|node| !node.is_multiplier()).for_each(|node| self.used_nodes[node.index()] = true);
    }
}

impl Stored for Vec3 {
    fn store(&self, _: &mut Saver) -> Encoded {
        Encoded::reals(self)
    }

    fn load(value: &Value, _: &mut Loader) -> Result<Self> {
        value.reals()?.try_into().map_err(|_| inconsistent("a position"))
    }

    fn store_all(items: &[Self], _: &mut Saver) -> Encoded {
        Encoded::reals(items.as_flattened())
    }

    fn load_all(value: &Value, _: &mut Loader) -> Result<Vec<Self>> {
        Ok(value.reals()?.as_chunks().0.to_vec())
    }
}

impl Stored for Configuration {
    fn store(&self, saver: &mut Saver) -> Encoded {
        record!(saver; "positions": self.0)
    }

    fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
        let positions: Arc<Vec<Vec3>> = loader.field(value, "positions")?;
        Ok(loader.shift.configuration(positions, loader.nodes))
    }
}

impl Stored for Mode {
    fn store(&self, saver: &mut Saver) -> Encoded {
        let harmonic = if let Self::Fourier(harmonic) = *self { harmonic } else { None };
        record!(saver; "name": self.name(), "harmonic": harmonic)
    }

    fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
        let name = value.field("name")?.text()?;
        match Self::named(name).ok_or_else(|| unknown(name))? {
            Self::Fourier(_) => loader.field(value, "harmonic").map(Self::Fourier),
            mode => Ok(mode),
        }
    }
}

impl Stored for Reals {
    fn store(&self, saver: &mut Saver) -> Encoded {
        saver.share(self, self.as_ptr() as u64, |_| Encoded::reals(self))
    }

    fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
        loader.share(value, |content, _| Ok(content.reals()?.into()))
    }
}

impl Stored for NodeSet {
    fn store(&self, saver: &mut Saver) -> Encoded {
        NodeId::store_all(self.ids(), saver)
    }

    fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
        Arc::into_inner(Self::new(NodeId::load_all(value, loader)?)).ok_or_else(|| inconsistent("a set of nodes"))
    }
}

impl Stored for Cells {
    fn store(&self, saver: &mut Saver) -> Encoded {
        let colours: Vec<_> = self.colours().chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).collect();
        record!(saver; "kind": self.kind(), "nodes": self.connectivity().to_vec(), "colours": colours, "node_set": self.node_set())
    }

    fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
        let (kind, nodes): (CellKind, Vec<NodeId>) = (loader.field(value, "kind")?, loader.field(value, "nodes")?);
        let runs: Vec<(Colour, usize)> = loader.field(value, "colours")?;
        let colours =
            runs.into_iter().flat_map(|(colour, count)| std::iter::repeat_n(colour, count)).take(nodes.len() + 1);
        let cells = Self::checked(kind, colours.collect(), nodes, loader.field(value, "node_set")?);
        cells.ok_or_else(|| inconsistent("a zone of cells"))
    }
}

impl Stored for Mesh {
    fn store(&self, saver: &mut Saver) -> Encoded {
        record!(saver; "zones": self.zones().to_vec(), "sides": self.sides().to_vec())
    }

    fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
        Ok(Self::new(loader.field::<Vec<_>>(value, "zones")?).with_sides(loader.field(value, "sides")?))
    }
}

impl Stored for Zone {
    fn store(&self, saver: &mut Saver) -> Encoded {
        let Self { cells, constituent, support, points } = self;
        record!(saver; "cells": cells, "constituent": constituent, "support": support, "rule": points.rule)
    }

    fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
        let cells: Arc<Cells> = loader.field(value, "cells")?;
        let points = Points::of(cells.kind(), loader.field(value, "rule")?);
        Ok(Self {
            cells,
            points,
            constituent: loader.field(value, "constituent")?,
            support: loader.field(value, "support")?,
        })
    }
}

impl Stored for Curve {
    fn store(&self, saver: &mut Saver) -> Encoded {
        record!(saver; "x": self.x().to_vec(), "y": self.y().to_vec(), "x_title": self.x_title, "y_title": self.y_title)
    }

    fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
        let curve = Self::new(loader.field(value, "x")?, loader.field(value, "y")?)?;
        Ok(curve.titled(value.field("x_title")?.text()?, value.field("y_title")?.text()?))
    }
}
