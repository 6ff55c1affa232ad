//! SORT 'VTK'.

use gibi_formats::vtk::{Collection, Encoding, Grid};
use gibi_mesh::Support;

use super::disk;
use crate::ops::prelude::*;

const KEYWORDS: &[&str] = &["AUTO", "BINA", "DOUB", "FORM", "NOUV", "NPVD", "SUIT", "TEMP", "ZIP"];

#[derive(Default)]
struct Export {
    meshes: Vec<(String, Arc<Mesh>)>,
    node_fields: Vec<(String, NodeField)>,
    cell_fields: Vec<(String, ElementField)>,
    encoding: Encoding,
    time: Option<f64>,
    /// What to do about the .pvd file.
    policy: &'static str,
}

pub fn write(args: &mut Args, world: &mut World) -> Result<()> {
    let mut export = Export { policy: "AUTO", ..Export::default() };
    while !args.is_empty() {
        let Some(item) = args.item_where(|object| !object.is_verb()) else {
            export.read_option(args)?;
            continue;
        };
        let added = if let Object::Table(table) = &item.object {
            let mut entries = table.entries().into_iter().filter(|(_, object)| object.as_word().is_none());
            entries.try_for_each(|(index, object)| export.add(&object, index_name(&index), world))
        } else {
            let variable = item.name.filter(|_| item.object.kind() != Kind::Mesh);
            let name = given_name(args).or_else(|| Some(world.variables.spelling(variable?).to_string()));
            export.add(&item.object, name, world)
        };
        added.map_err(|error| error.at(item.span))?;
    }
    if export.meshes.is_empty() {
        return Err(args.missing("a MAILLAGE"));
    }
    export.write(world)
}

/// The word right after an object, unless it is an option. TEMP is one only before a number.
fn given_name(args: &mut Args) -> Option<String> {
    let word = args.front()?.as_word()?;
    let number_follows = args.remaining().nth(1).is_some_and(|next| next.get::<f64>().is_some());
    let spellings = ["AUTOMATIQUE", "BINAIRE", "DOUBLE_PRECISION", "FORMATE", "NOUVEAU", "NPVD", "SUITE", "ZIP"];
    let spells = |full: &&str| word.is(full) && full.starts_with(word.as_str());
    let is_option = if word.is("TEMP") { number_follows } else { spellings.iter().any(spells) };
    args.word_as(|word| (!is_option).then(|| word.to_string()))
}

fn index_name(index: &Object) -> Option<String> {
    match index {
        Object::Integer(value) => Some(value.to_string()),
        Object::Real(value) => Some(format!("{value:?}")),
        other => other.as_word().map(Word::to_string),
    }
}

impl Export {
    fn read_option(&mut self, args: &mut Args) -> Result<()> {
        match args.choice(KEYWORDS)? {
            "BINA" => self.encoding.binary = true,
            "DOUB" => self.encoding.double_precision = true,
            "FORM" => self.encoding.binary = false,
            "TEMP" => self.time = Some(args.take::<f64>()?),
            "ZIP" => return Err(Error::not_built("the option ZIP of SORT 'VTK'").help("say 'BINA'").at(args.span())),
            policy => self.policy = policy,
        }
        Ok(())
    }

    fn add(&mut self, object: &Object, name: Option<String>, world: &World) -> Result<()> {
        let field_count = self.node_fields.len() + self.cell_fields.len();
        let field_name = |stem: &str| name.clone().unwrap_or_else(|| format!("{stem}{}", field_count + 1));
        match object {
            Object::Mesh(mesh) => {
                let name = name.unwrap_or_else(|| format!("{:04}", self.meshes.len() + 1));
                let name = name.replace(|c: char| !c.is_alphanumeric() && !"-.".contains(c), "_");
                if self.meshes.iter().any(|known| known.0 == name) {
                    bail!("two meshes are both named {name}");
                }
                self.meshes.push((name, mesh.clone()));
            }
            Object::NodeField(field) => self.node_fields.push((field_name("CHPO"), NodeField::clone(field))),
            Object::ElementField(field) => {
                let mut field = ElementField::clone(field);
                field.zones.iter_mut().for_each(|part| part.columns.retain(|column| column.data.numbers().is_some()));
                let is_nodal = field.zones.iter().all(|part| part.zone.support == Support::Nodes);
                if is_nodal
                    && field.zones.iter().flat_map(|part| &part.columns).any(|column| column.data.varies_in_cell())
                {
                    self.node_fields
                        .push((field_name("CHML"), field.to_node_field(false, world.options.mode, &world.nodes)?));
                } else {
                    self.cell_fields.push((field_name("CHML"), field));
                }
            }
            other => bail!("SORT 'VTK' writes meshes and fields, and not {}", other.describe()),
        }
        Ok(())
    }

    fn write(&self, world: &mut World) -> Result<()> {
        let mut stem = world.options.file("SORT").path.clone();
        if stem.extension().is_some_and(|extension| ["vtu", "pvd", "vtk"].iter().any(|known| extension == *known)) {
            stem.set_extension("");
        }
        let grid = |mesh| Grid { mesh, node_fields: &self.node_fields, cell_fields: &self.cell_fields };
        let vtu = |mesh| grid(mesh).to_vtu(self.encoding, world.options.mode, &world.nodes);
        if let ([(_, mesh)], None, "AUTO" | "NPVD") = (&self.meshes[..], self.time, self.policy) {
            return disk::write(&disk::ending_with(&stem, ".vtu"), &vtu(mesh));
        }
        let index = disk::ending_with(&stem, ".pvd");
        let mut collection = Collection::parse(&disk::read_text(&index).unwrap_or_default());
        let parts: Vec<_> = self.meshes.iter().map(|mesh| mesh.0.as_str()).collect();
        let time = self.time.unwrap_or(if self.policy == "SUIT" { collection.step_count() as f64 } else { 0.0 });
        match (self.policy, collection.goes_on_with(time, &parts)) {
            ("SUIT", false) if collection.step_count() > 0 => {
                bail!(
                    "this step cannot follow those of {}: it must be later, and have the same meshes",
                    index.display()
                )
            }
            ("NOUV", _) | (_, false) => collection = Collection::default(),
            _ => {}
        }
        let file = |step: usize, part: &str| disk::ending_with(&stem, &format!(".{step:04}.{part}.vtu"));
        let mut step = collection.step_count();
        // Without a collection, only the files tell how many steps there are.
        while self.policy == "NPVD" && self.time.is_some() && file(step, parts[0]).exists() {
            step += 1;
        }
        for (rank, (part, mesh)) in self.meshes.iter().enumerate() {
            let path = file(step, part);
            disk::write(&path, &vtu(mesh))?;
            collection.add(time, rank, part, &path.file_name().unwrap_or_default().to_string_lossy());
        }
        if self.policy == "NPVD" { Ok(()) } else { disk::write(&index, &collection.to_pvd()) }
    }
}
