//! Finding components by name among the fields that an operator was given, in whatever order they came.

use std::sync::Arc;

use gibi_laws::{Need, Parameter};
use gibi_mesh::{Data, ElementField, Name, Nodes, Support};

use crate::{ElementError, ModelZone, Result};

/// Fields on cells, and the coordinates to work on.
#[derive(Clone, Copy)]
pub struct Inputs<'a> {
    pub fields: &'a [Arc<ElementField>],
    pub nodes: &'a Nodes,
}

impl<'a> Inputs<'a> {
    pub fn new(fields: &'a [Arc<ElementField>], nodes: &'a Nodes) -> Self {
        Self { fields, nodes }
    }

    /// A component at the points of a support, from the first field that has it.
    pub fn maybe(self, zone: &ModelZone, support: Support, name: Name) -> Result<Option<Data>> {
        let target = zone.zone(support);
        for field in self.fields {
            match field.data_on(&target, name) {
                Ok(None) => {}
                // Material that varies is often given at the stiffness points and needed at those of the mass.
                Err(gibi_mesh::MeshError::WrongSupport { .. }) if support == Support::Mass => {
                    let parts = field
                        .restricted(&target.cells)
                        .map(|part| part.moved_to(support, target.points, zone.mode, self.nodes));
                    return Ok(field
                        .with_zones(parts.collect::<std::result::Result<Vec<_>, _>>()?)
                        .data_on(&target, name)?);
                }
                found => return Ok(found?),
            }
        }
        Ok(None)
    }

    /// Components that must all be there, and be numbers.
    pub fn numbers(self, zone: &ModelZone, support: Support, names: &[Name]) -> Result<Vec<Data>> {
        let find = |&name| numeric(name, self.maybe(zone, support, name)?.ok_or_else(|| self.missing(zone, name))?);
        names.iter().map(find).collect()
    }

    /// Components of which the absent ones are zero.
    pub fn numbers_or_zero(self, zone: &ModelZone, support: Support, names: &[Name]) -> Result<Vec<Data>> {
        names
            .iter()
            .map(|&name| numeric(name, self.maybe(zone, support, name)?.unwrap_or(Data::Uniform(0.0))))
            .collect()
    }

    /// Whether any of the components is given on the zone, on any support.
    pub fn has_any(self, zone: &ModelZone, names: &[Name]) -> bool {
        names.iter().any(|&name| !matches!(self.maybe(zone, Support::Stresses, name), Ok(None)))
    }

    /// A parameter, checked against its range. An absent one takes its default, if it has one.
    pub fn parameter(self, zone: &ModelZone, support: Support, parameter: &Parameter) -> Result<Option<Data>> {
        let name = Name::new(parameter.name);
        match (self.maybe(zone, support, name)?, parameter.need) {
            (None, Need::Required) => Err(self.missing(zone, name)),
            (None, Need::Default(value)) => Ok(Some(Data::Uniform(value))),
            (None, _) => Ok(None),
            (curve, Need::Curve) => Ok(curve),
            (Some(data), _) => {
                data.numbers()
                    .ok_or(ElementError::NotEvaluated(name))?
                    .iter()
                    .try_for_each(|&value| parameter.check(value))?;
                Ok(Some(data))
            }
        }
    }

    /// Parameters that are all required or have a default.
    pub fn parameters(self, zone: &ModelZone, support: Support, parameters: &[Parameter]) -> Result<Vec<Data>> {
        let find = |parameter| {
            self.parameter(zone, support, parameter)?.ok_or_else(|| self.missing(zone, Name::new(parameter.name)))
        };
        parameters.iter().map(find).collect()
    }

    #[cold]
    pub fn missing(self, zone: &ModelZone, name: Name) -> ElementError {
        let mut parts = self.fields.iter().flat_map(|field| field.restricted(zone.cells()));
        let hint = if parts.any(|part| part.column(name).is_some()) {
            "; it is given there for another constituent, that is, on another MODE of these cells"
        } else {
            ""
        };
        ElementError::Missing { name: name.to_string(), zone: zone.describe(), hint }
    }
}

fn numeric(name: Name, data: Data) -> Result<Data> {
    if data.numbers().is_some() { Ok(data) } else { Err(ElementError::NotEvaluated(name)) }
}
