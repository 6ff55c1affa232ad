use std::path::PathBuf;

use gibi_formats::avs;
use gibi_formats::csv::Sheet;
use gibi_formats::plain_mesh::NamedParts;
use gibi_mesh::Colour;

use super::{disk, exce};
use crate::ops::language::set_dimension;
use crate::ops::prelude::*;
use crate::world::Namespace;

pub const LIRE: Operator = Operator {
    name: "LIRE",
    summary: "Reads columns of numbers; or, from the file that OPTI LECT names, an AVS structure or what SORT wrote of a mesh.",
    usage: &[
        "LISTS = LIRE 'CSV' FILE ('DEBU' LINE) ('FIN' LINE) ('SEPA' CHARACTER) ('COLO'|'LIGN')",
        "TABLE = LIRE 'AVS'   with the indices MAILSUPP, LEMAILLA, SOUMAILA, LECHPOIN, LEMCHAML and the global values",
        "LIRE (NAME) ;",
    ],
    example: "OPTI DIME 2 ELEM SEG2 ;
BAR = DROI 4 (0. 0.) (1. 0.) ;
OPTI SORT 'bar.mesh' ; SORT BAR ; OUBL BAR ;
OPTI LECT 'bar.mesh' ; LIRE ;
@CHECK (NBEL BAR) 4 ;",
    run: |args, world| {
        let is_format = |word: &Word| {
            ["AVS", "CSV", "FEM", "MED", "NAS", "PROC", "STL", "UNV"].into_iter().find(|known| word.is(known))
        };
        match args.word_as(is_format) {
            Some("AVS") => read_avs(world).map(Values::from),
            Some("CSV") => read_csv(args).map(Values::from),
            Some(format) => Err(Error::not_built(format!("the format {format} of LIRE")).at(args.span())),
            None => read_mesh(args, world).map(|()| Values::none()),
        }
    },
};

/// Raises the dimension to what a file needs.
pub fn need_dimension(dimension: usize, world: &mut World) -> Result<()> {
    if dimension > world.dimension() {
        if world.dimension() > 0 {
            world.warn(format!("the dimension becomes {dimension}, which the file needs"));
        }
        set_dimension(dimension as i64, world)?;
    }
    Ok(())
}

fn read_mesh(args: &mut Args, world: &mut World) -> Result<()> {
    let wanted = args.item_where(|_| true).map(|item| match (item.object.as_word(), item.name) {
        (Some(word), _) => Ok(word.clone()),
        (None, Some(name)) => Ok(world.variables.spelling(name).clone()),
        (None, None) => Err(args.error("LIRE needs a format, or the name of a mesh")),
    });
    let path = world.options.file("LECT").path.clone();
    let parts =
        NamedParts::read(&disk::read_text(&path)?, &mut world.nodes).map_err(|error| disk::unreadable(&path, error))?;
    need_dimension(parts.dimension, world)?;
    if let Some(wanted) = wanted.transpose()?.filter(|wanted| parts.meshes.iter().all(|mesh| mesh.0 != wanted.as_str()))
    {
        let error = args.error(format!("{} holds no mesh named {wanted}", path.display()));
        return Err(error.suggesting(&wanted, parts.meshes.iter().map(|mesh| &mesh.0)));
    }
    let meshes = parts.meshes.into_iter().map(|(name, mesh)| (name, Object::from(mesh)));
    for (name, object) in meshes.chain(parts.points.into_iter().map(|(name, node)| (name, node.into()))) {
        let name = world.variables.intern(Namespace::Deck, &name);
        world.variables.set(name, object, args.span());
    }
    Ok(())
}

fn read_avs(world: &mut World) -> Result<Table> {
    let file = world.options.file("LECT");
    let path = if file.path.exists() { file.path.clone() } else { disk::ending_with(&file.path, ".inp") };
    let text = match file.unread_lines.as_mut() {
        Some(lines) => lines.make_contiguous().join("\n"),
        None => disk::read_text(&path)?,
    };
    let structure = avs::read(&text, &mut world.nodes).map_err(|error| disk::unreadable(&path, error))?;
    file.unread_lines = Some(text.lines().skip(structure.line_count).map(String::from).collect());
    let spans = |axis: &usize| structure.nodes.ids().iter().any(|&node| world.nodes.position(node)[*axis] != 0.0);
    need_dimension((0..3).rfind(spans).map_or(1, |axis| axis + 1), world)?;
    let parts = structure.parts.iter().map(|cells| Mesh::new([cells.clone()]));
    let table = Table::default();
    table.set("MAILSUPP", Mesh::points(&structure.nodes, Colour::default()));
    table.set("LEMAILLA", Mesh::new(structure.parts.iter().cloned()));
    table.set("SOUMAILA", (1i64..).zip(parts).collect::<Table>());
    structure.on_nodes.into_iter().for_each(|field| table.set("LECHPOIN", field));
    structure.on_cells.into_iter().for_each(|field| table.set("LEMCHAML", field));
    structure.globals.into_iter().for_each(|(name, value)| table.set(name.short(), value));
    Ok(table)
}

fn read_csv(args: &mut Args) -> Result<Table> {
    let path = PathBuf::from(args.take::<Word>()?.trim());
    let (mut first, mut last, mut separator, mut by_line) = (1, usize::MAX, None, false);
    while let Some(keyword) = args.keyword(&["COLO", "DEBU", "FIN", "LIGN", "SEPA"]) {
        match keyword {
            "DEBU" => first = args.take::<i64>()?.max(1) as usize,
            "FIN" => last = args.take::<i64>()?.max(0) as usize,
            "SEPA" => separator = Some(exce::separator(args)?),
            _ => by_line = keyword == "LIGN",
        }
    }
    let unreadable = |error| disk::unreadable(&path, error);
    let sheet = Sheet::read(&disk::read_text(&path)?, first..=last, separator).map_err(unreadable)?;
    let table = Table::default();
    if by_line {
        if !sheet.headings.is_empty() {
            table.set(1i64, sheet.headings.iter().map(|heading| Name::new(heading)).collect::<List<Name>>());
        }
        sheet.rows().map_err(unreadable)?.into_iter().for_each(|row| table.set(table.len() + 1, List::new(row)));
        return Ok(table);
    }
    for (rank, column) in sheet.columns().map_err(unreadable)?.into_iter().enumerate() {
        let heading = sheet
            .headings
            .get(rank)
            .filter(|heading| !heading.is_empty())
            .map(|heading| Object::from(heading.as_str()));
        table.set(
            heading.filter(|heading| table.get(heading).is_none()).unwrap_or((rank + 1).into()),
            List::new(column),
        );
    }
    Ok(table)
}
