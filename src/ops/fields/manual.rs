//! MANU 'CHPO' and MANU 'CHML'.

use gibi_mesh::{CellKind, Curve, Data, Datum, Nature, NodeColumn, Support, Values as NodeValues, Zone};

use super::nature;
use crate::objects::data_of;
use crate::ops::prelude::*;

#[derive(Default)]
struct Attributes {
    nature: Nature,
    title: Option<Arc<str>>,
}

impl Attributes {
    fn read(&mut self, args: &mut Args) -> Result<()> {
        loop {
            if let Some(nature) = nature(args)? {
                self.nature = nature;
            } else if args.flag("TITRE") {
                self.title = Some(args.take::<Word>()?.as_str().into());
            } else {
                return Ok(());
            }
        }
    }
}

pub fn manual_node_field(args: &mut Args, world: &World) -> Result<NodeField> {
    let mut attributes = Attributes::default();
    attributes.read(args)?;
    let mesh = args.mesh()?;
    let given = match args.maybe::<List<Name>>() {
        Some(names) => listed_values(names.to_vec(), args.take::<List<f64>>()?.to_vec())?,
        None => named_values(args, &mut attributes)?,
    };
    attributes.read(args)?;
    // A mesh of points may hold a node twice, and each appearance has a value.
    let listed = match mesh.zones() {
        [points] if points.kind() == CellKind::Poi1 => points.connectivity(),
        _ => mesh.node_set().ids(),
    };
    let mut columns: Vec<NodeColumn> = Vec::new();
    for (name, values) in given {
        if columns.iter().any(|column| column.name == name) {
            bail!("the component {name} is given twice");
        }
        if matches!(&values, NodeValues::Each(values) if values.len() != listed.len()) {
            bail!("the component {name} has {} values for {} nodes", values.stored().len(), listed.len());
        }
        columns.push(match listed.len() == mesh.node_set().len() {
            true => NodeColumn { name, nodes: mesh.node_set().clone(), values },
            false => NodeColumn::gathered(name, listed, &values, attributes.nature, &world.nodes)?,
        });
    }
    columns.retain(|column| !column.nodes.is_empty());
    Ok(NodeField { nature: attributes.nature, title: attributes.title, columns })
}

fn listed_values(names: Vec<Name>, mut values: Vec<f64>) -> Result<Vec<(Name, NodeValues)>> {
    if values.len() > names.len() {
        bail!("there are {} values for {} components", values.len(), names.len());
    }
    values.resize(names.len(), 0.0);
    Ok(names.into_iter().zip(values.into_iter().map(NodeValues::Uniform)).collect())
}

fn named_values(args: &mut Args, attributes: &mut Attributes) -> Result<Vec<(Name, NodeValues)>> {
    const VALUES: [Kind; 4] = [Kind::Real, Kind::Integer, Kind::Reals, Kind::Integers];
    let count = args.maybe::<i64>();
    let mut given = Vec::new();
    while count.is_none_or(|count| (given.len() as i64) < count) {
        attributes.read(args)?;
        let has_value = args.remaining().take(2).any(|item| VALUES.contains(&item.kind()));
        let is_due = count.is_some() || given.is_empty();
        let name = if is_due { Some(args.take::<Word>()?) } else { has_value.then(|| args.maybe_name()).flatten() };
        let Some(name) = name else { break };
        let value = args.one_of(&VALUES)?;
        let values = value.get::<f64>().map_or_else(|| value.reals().unwrap_or_default().into(), NodeValues::Uniform);
        given.push((name.name(), values));
    }
    Ok(given)
}

/// What follows the mesh or the model of MANU 'CHML'.
#[derive(Default)]
pub struct Components {
    pub columns: Vec<(Name, Data)>,
    pub subtype: String,
    pub constituent: Option<Arc<str>>,
    pub support: Option<Support>,
    /// REPA: a list gives one value to each cell, starting again when it runs out.
    pub spread: bool,
}

impl Components {
    pub fn read(args: &mut Args) -> Result<Self> {
        let mut read = Self::default();
        while let Some(word) = args.maybe_name() {
            let has_value = args.visible().next().is_some();
            let support = Support::ALL.into_iter().find(|support| word.is(support.name()));
            match word.name().short().as_str() {
                "TYPE" if !has_value => read.subtype = args.take::<Word>()?.to_string(),
                "CONS" if !has_value => read.constituent = Some(args.take::<Word>()?.as_str().into()),
                "REPA" if !has_value => read.spread = true,
                _ if support.is_some() && !has_value => read.support = support,
                _ => {
                    let value = args.any().ok_or_else(|| args.missing(format!("a value for {word}")))?;
                    if read.columns.iter().any(|(name, _)| *name == word.name()) {
                        bail!("the component {word} is given twice");
                    }
                    read.columns.push((word.name(), data_of(&value)?));
                }
            }
        }
        if read.columns.is_empty() {
            return Err(args.missing("the name of a component and its value"));
        }
        Ok(read)
    }

    /// The field that has these components on every zone.
    pub fn on(&self, zones: impl IntoIterator<Item = Zone>) -> ElementField {
        let mut cells_before = 0;
        let fill = |mut zone: Zone| {
            let (first, count) = (cells_before, zone.cells.len());
            cells_before += count;
            zone.constituent = self.constituent.clone().or(zone.constituent);
            zone.holding(self.columns.iter().map(|(name, data)| match data.datum(0).map(|datum| &**datum) {
                Some(Datum::Reals(values)) if self.spread && !values.is_empty() => {
                    (*name, Data::PerCell(values.iter().copied().cycle().skip(first).take(count).collect()))
                }
                _ => (*name, data.clone()),
            }))
        };
        ElementField::new(&self.subtype, zones.into_iter().map(fill).collect())
    }
}

/// MANU 'CHML' 'EVOL': at each point, the curve through the values of several fields.
fn field_of_curves(args: &mut Args) -> Result<ElementField> {
    let parameter = args.take::<Word>()?;
    let (abscissae, fields): (Vec<_>, Vec<_>) = match args.maybe::<Table>() {
        Some(table) => {
            table.entries().iter().filter_map(|(key, field)| key.get::<f64>().zip(field.get::<ElementField>())).unzip()
        }
        None => (args.all::<f64>(), args.all::<ElementField>()),
    };
    let first = fields.first().filter(|_| fields.len() == abscissae.len());
    let first = first.ok_or_else(|| args.missing("as many numbers as fields"))?;
    let [name] = first.names()[..] else { bail!("the fields must have one component") };
    let mut zones = Vec::new();
    for zone in first.zones.iter().map(|part| &part.zone) {
        let absent = || Error::new(format!("the fields must all have {name} on the same cells"));
        let data =
            fields.iter().map(|field| field.data_on(zone, name)?.ok_or_else(absent)).collect::<Result<Vec<_>>>()?;
        let points = zone.points.count();
        let views = data.iter().map(|data| data.view(points)).collect::<Option<Vec<_>>>();
        let views = views.ok_or(gibi_mesh::MeshError::NotNumeric(name))?;
        let curve = |rank: usize| {
            let curve = Curve::new(
                abscissae.clone(),
                views.iter().map(|view| view.at(rank / points, rank % points)).collect(),
            )?;
            Ok(Arc::new(Datum::Curve(curve.titled(&parameter, name.as_str()))))
        };
        let curves = (0..zone.point_count()).map(curve).collect::<Result<Vec<_>>>()?;
        zones.push(zone.clone().holding([(name, Data::OtherPerPoint(curves.into()))]));
    }
    Ok(first.with_zones(zones))
}

pub fn manual_element_field(args: &mut Args) -> Result<ElementField> {
    if !args.has::<Mesh>() && args.flag("EVOL") {
        return field_of_curves(args);
    }
    let (mesh, components) = (args.mesh()?, Components::read(args)?);
    if components.support.is_some_and(|support| support != Support::Nodes) {
        bail!("a field on a mesh lies at the nodes; other supports need a model");
    }
    Ok(components.on(mesh.zones().iter().filter(|cells| !cells.is_empty()).map(Zone::at_nodes)))
}
