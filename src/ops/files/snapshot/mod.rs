//! The state of a run as one value: nodes, options, and variables with all that they hold.

#[macro_use]
mod stored;
mod matrices;
mod meshes;
mod models;
mod objects;

use gibi_mesh::{Colour, Mode, NodeRecords, NodeShift};
use stored::*;

use super::lire::need_dimension;
use crate::ops::language::restore_setting;
use crate::ops::prelude::*;

pub type Variables = Vec<(Word, Object)>;

/// The options that give a meaning to the objects. Files, echo and the handling of errors belong to a run.
struct SavedOptions {
    dimension: usize,
    mode: Mode,
    element: Option<Word>,
    generalised_point: Option<NodeId>,
    density: f64,
    colour: Colour,
    title: String,
    unknowns: Vec<(Name, Name)>,
    settings: Variables,
    constituent_count: usize,
}

stored_record!(SavedOptions {
    dimension: "DIME",
    mode: "MODE",
    element: "ELEM",
    generalised_point: "generalised_point",
    density: "DENS",
    colour: "COUL",
    title: "TITR",
    unknowns: "INCO",
    settings: "others",
    constituent_count: "constituent_count",
});

impl SavedOptions {
    fn of(world: &World) -> Self {
        let options = &world.options;
        Self {
            dimension: world.dimension(),
            mode: options.mode,
            element: options.element.clone(),
            generalised_point: options.generalised_point,
            density: options.density,
            colour: options.colour,
            title: options.title.clone(),
            unknowns: options.unknowns.clone(),
            settings: options.settings.iter().map(|(key, value)| (Word::new(key), value.clone())).collect(),
            constituent_count: world.constituent_count,
        }
    }

    fn apply(self, world: &mut World) -> Result<()> {
        need_dimension(self.dimension, world)?;
        world.constituent_count = world.constituent_count.max(self.constituent_count);
        let (has_same_dimension, options) = (world.dimension() == self.dimension, &mut world.options);
        if has_same_dimension {
            (options.mode, options.generalised_point) = (self.mode, self.generalised_point);
            options.element = self.element.or(options.element.take());
        }
        (options.density, options.colour, options.title) = (self.density, self.colour, self.title);
        let added: Vec<_> = self.unknowns.into_iter().filter(|pair| !options.unknowns.contains(pair)).collect();
        options.unknowns.extend(added);
        self.settings.into_iter().for_each(|(key, value)| restore_setting(&key, value, world));
        Ok(())
    }
}

impl Saver<'_> {
    /// Stores the entries of the tables met so far, and of those that they hold.
    fn store_tables(&mut self, stored: &mut Vec<Encoded>) {
        while let Some(table) = self.tables.get(stored.len()) {
            stored.push(table.entries().store(self));
        }
    }
}

/// Encodes `variables`, and adds to them every other one whose object they, or the `unnamed` objects, hold.
pub fn encode(variables: &mut Variables, unnamed: &[Object], world: &World) -> Result<Encoded> {
    let (saver, mut tables) = (&mut Saver::new(&world.nodes), Vec::new());
    variables.iter().map(|variable| &variable.1).chain(unnamed).for_each(|object| _ = object.store(saver));
    saver.store_tables(&mut tables);
    let held = world.variables.assigned().filter(|(_, object)| saver.holds(object));
    set_all(variables, held.map(|(name, object)| (name.clone(), object.clone())), false);
    let (named, options) = (variables.store(saver), SavedOptions::of(world).store(saver));
    let nodes = world.nodes.records().store(saver);
    saver.store_tables(&mut tables);
    if saver.is_circular {
        bail!("SAUV cannot save a list that holds itself");
    }
    let (tables, shared) = (Encoded::list(tables), Encoded::list(std::mem::take(&mut saver.shared)));
    Ok(Encoded::record([
        ("nodes", nodes),
        ("options", options),
        ("variables", named),
        ("tables", tables),
        ("shared", shared),
    ]))
}

/// Adds variables. One that is there already changes only if `replaces`.
pub fn set_all(variables: &mut Variables, added: impl Iterator<Item = (Word, Object)>, replaces: bool) {
    let mut by_name: indexmap::IndexMap<_, _> = variables.drain(..).map(|entry| (entry.0.to_string(), entry)).collect();
    for entry in added {
        if replaces || !by_name.contains_key(entry.0.as_str()) {
            by_name.insert(entry.0.to_string(), entry);
        }
    }
    variables.extend(by_name.into_values());
}

/// Adds the saved nodes after those that exist, sets the options, and returns the variables.
pub fn decode(body: &[u8], world: &mut World) -> Result<Variables> {
    let root = Value::parse(body)?;
    let tables = root.field("tables")?.list()?;
    let loader = &mut Loader::new(&mut world.nodes, NodeShift::default(), root.field("shared")?.list()?, tables.len());
    let records: NodeRecords = loader.field(&root, "nodes")?;
    loader.shift = loader.nodes.append(records)?;
    for (rank, entries) in tables.iter().enumerate() {
        let entries = Vec::<(Object, Object)>::load(entries, loader)?;
        entries.into_iter().for_each(|(key, value)| loader.tables[rank].set(key, value));
    }
    let (variables, options): (_, SavedOptions) = (loader.field(&root, "variables")?, loader.field(&root, "options")?);
    options.apply(world)?;
    Ok(variables)
}
