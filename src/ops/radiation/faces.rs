//! A model as the faces of a cavity, and fields as values on those faces.
//!
//! A matrix on the faces is a MCHAML in which each cell holds its row.

use gibi_elements::integrals::{interpolated, on_support};
use gibi_elements::thermal::Skin;
use gibi_elements::{Inputs, Model, ModelZone};
use gibi_laws::Parameter;
use gibi_mesh::{Data, Datum, Nodes, Support};
use gibi_radiation::{Cavity, Wall};
use gibi_solver::Unknown;

use crate::ops::prelude::*;

pub const VIEW_FACTORS: &str = "FACTEURS DE FORME";
pub const EXCHANGE_MATRIX: &str = "MATRICE DE RAYONNEMENT";
/// In the order of [`Skin`].
pub const UNKNOWNS: [Unknown; 3] = [Skin::Solid.unknown(), Skin::Lower.unknown(), Skin::Upper.unknown()];
const ROWS: [Name; 3] = [Name::new("MIDL"), Name::new("INFE"), Name::new("SUPE")];

pub struct Faces<'a> {
    pub model: Model,
    pub cavity: Cavity<'a>,
    nodes: &'a Nodes,
}

fn skin_of(zone: &ModelZone) -> Skin {
    zone.radiation().map_or(Skin::Solid, |radiation| radiation.skin)
}

/// The names that a temperature goes by on a skin, the best first.
pub fn temperature_names(skin: Skin) -> Vec<Name> {
    vec![skin.unknown().primal, Skin::Solid.unknown().primal, Name::SCALAR]
}

impl<'a> Faces<'a> {
    pub fn new(model: &Model, nodes: &'a Nodes) -> Result<Self> {
        let model = model.keeping(|zone| zone.radiation().is_some());
        let Some(first) = model.zones.first() else { bail!("the model has no THERMIQUE RAYONNEMENT part") };
        let wall = |zone: &Arc<ModelZone>| Wall {
            cells: zone.cells().clone(),
            is_reversed: skin_of(zone) == Skin::Lower,
            unknown: skin_of(zone) as usize,
        };
        Ok(Self { cavity: Cavity::new(model.zones.iter().map(wall).collect(), first.mode, nodes)?, model, nodes })
    }

    /// A field of either kind, at the centres of the faces.
    fn at_centres(&self, field: &Object) -> Result<[Arc<ElementField>; 1]> {
        Ok([Arc::new(match field {
            Object::NodeField(field) => interpolated(field, &self.model, Support::Centre)?,
            _ => {
                on_support(&field.get::<ElementField>().unwrap_or_default(), &self.model, Support::Centre, self.nodes)?
            }
        })])
    }

    /// For each face, the first of some components that it has.
    pub fn values(&self, field: &Object, names: impl Fn(Skin) -> Vec<Name>) -> Result<Vec<f64>> {
        let fields = self.at_centres(field)?;
        let inputs = Inputs::new(&fields, self.nodes);
        let on_zone = |zone: &Arc<ModelZone>| {
            let names = names(skin_of(zone));
            let name = names.iter().find(|&&name| inputs.has_any(zone, &[name])).unwrap_or(&names[0]);
            let data = inputs.numbers(zone, Support::Centre, &[*name])?;
            Ok(data[0].view(1).iter().flat_map(|view| (0..zone.cells().len()).map(|cell| view.at(cell, 0))).collect())
        };
        Ok(self.model.zones.iter().map(on_zone).collect::<Result<Vec<Vec<_>>>>()?.concat())
    }

    pub fn emissivities(&self, material: &Object) -> Result<Vec<f64>> {
        let names = |skin: Skin| [skin, Skin::Solid].map(|skin| Name::new(skin.emissivity().name)).to_vec();
        let values = self.values(material, names)?;
        values.iter().try_for_each(|&value| Skin::Solid.emissivity().check(value))?;
        Ok(values)
    }

    /// A parameter of the medium, if any zone has it. It is the same throughout.
    pub fn of_medium(&self, material: &Object, parameter: &Parameter) -> Result<Option<f64>> {
        let (fields, mut values) = (self.at_centres(material)?, Vec::new());
        for zone in &self.model.zones {
            let data = Inputs::new(&fields, self.nodes).parameter(zone, Support::Centre, parameter)?;
            values.extend_from_slice(data.as_ref().and_then(Data::numbers).unwrap_or_default());
        }
        if values.iter().any(|value| (value - values[0]).abs() > 1e-9 * values[0].abs()) {
            bail!("{} must be the same all over a cavity: it is {}", parameter.name, parameter.meaning);
        }
        Ok(values.first().copied())
    }

    /// A field with one value for each face.
    pub fn field(&self, subtype: &str, name: impl Fn(Skin) -> Name, mut values: &[f64]) -> ElementField {
        let part = |zone: &Arc<ModelZone>| {
            let own = values.split_off(..zone.cells().len()).unwrap_or_default();
            zone.zone(Support::Centre).holding([(name(skin_of(zone)), Data::PerCell(own.to_vec().into()))])
        };
        ElementField::new(subtype, self.model.zones.iter().map(part).collect())
    }

    /// The field of a matrix, with the area of each face.
    pub fn matrix_field(&self, subtype: &str, rows: Vec<Vec<f64>>) -> ElementField {
        let mut field = self.field(subtype, |_| Name::new("SURF"), &self.cavity.areas());
        let mut rows = rows.into_iter().map(|row| Arc::new(Datum::Reals(row)));
        for (part, zone) in field.zones.iter_mut().zip(&self.model.zones) {
            let data = Data::OtherPerPoint(Arc::new(rows.by_ref().take(zone.cells().len()).collect()));
            part.columns.push(gibi_mesh::Column { name: ROWS[skin_of(zone) as usize], data });
        }
        field
    }

    /// The rows of a field that [`Self::matrix_field`] made on the same model.
    pub fn rows<'f>(&self, field: &'f ElementField) -> Result<Vec<&'f [f64]>> {
        let (count, mut rows) = (self.cavity.face_count(), Vec::new());
        for (part, zone) in field.zones.iter().zip(&self.model.zones) {
            let column = part.column(ROWS[skin_of(zone) as usize]).filter(|_| part.zone.cells.same_as(zone.cells()));
            rows.extend((0..zone.cells().len()).filter_map(|cell| match &**column?.data.datum(cell)? {
                Datum::Reals(row) if row.len() == count => Some(&row[..]),
                _ => None,
            }));
        }
        if rows.len() != count {
            bail!("the field of {} was made on another model", field.subtype);
        }
        Ok(rows)
    }
}

/// Takes the field of a matrix; `maker` is the operator that gives one.
pub fn take_matrix(args: &mut Args, subtype: &str, maker: &str) -> Result<Arc<ElementField>> {
    let is_it = |object: &Object| matches!(object, Object::ElementField(field) if &*field.subtype == subtype);
    let field = args.take_where(is_it).and_then(|object| object.get::<ElementField>());
    field.ok_or_else(|| args.missing(format!("the MCHAML of {subtype} that {maker} gives")))
}

/// Whether the model is made of links, rather than of the walls of a cavity.
pub fn is_of_links(model: &Model) -> bool {
    !model.zones.is_empty() && model.zones.iter().all(|zone| zone.spans_a_gap())
}

/// One row of a matrix as a field on all the faces, which is how EXTR gives it. `None` for any other field.
pub fn row_as_field(field: &ElementField, datum: &Datum) -> Option<ElementField> {
    let (Datum::Reals(row), VIEW_FACTORS | EXCHANGE_MATRIX) = (datum, &*field.subtype) else { return None };
    let mut rest = &row[..];
    let parts = field.zones.iter().map(|part| {
        let name = part.names().find(|name| ROWS.contains(name))?;
        Some(
            part.zone
                .clone()
                .holding([(name, Data::PerCell(rest.split_off(..part.zone.cells.len())?.to_vec().into()))]),
        )
    });
    Some(ElementField::new("SCALAIRE", parts.collect::<Option<_>>()?)).filter(|_| rest.is_empty())
}
