mod curves;
mod fields;
mod mesh;

use crate::objects::{AnyList, Instance, Procedure};
use crate::ops::language::fortran::scientific;
use crate::ops::prelude::*;

pub const LISTE: Operator = Operator {
    name: "LISTE",
    summary: "Prints an object; with RESUME, only its first rows. Without one, it prints the variables.",
    usage: &[
        "LIST ('RESUME') OBJECT ;",
        "LIST LIST PER_LINE ;",
        "LIST TABLE DEPTH ;",
        "LIST PROCEDURE (FIRST_LINE (LAST_LINE)) ;",
        "LIST (*TYPE) ;",
    ],
    example: "L = PROG 1. 2. ;\nLIST L ;\n@CHECK (DIME L) 2 ;",
    run: list,
};

/// Where an object is printed.
pub struct Page<'a> {
    pub world: &'a mut World,
    brief: bool,
}

impl Page<'_> {
    pub fn line(&mut self, text: impl std::fmt::Display) {
        self.world.print(text);
    }

    /// Prints `count` rows, or only the first few under RESUME.
    pub fn rows(&mut self, count: usize, row: impl Fn(usize, &World) -> String) {
        const BRIEF_ROWS: usize = 5;
        let shown = if self.brief { count.min(BRIEF_ROWS) } else { count };
        for rank in 0..shown {
            let text = row(rank, self.world);
            self.line(text.trim_end());
        }
        if shown < count {
            self.line(format_args!("  ... and {} more rows", count - shown));
        }
    }
}

fn list(args: &mut Args, world: &mut World) -> Result<Values> {
    let brief = args.remaining().nth(1).is_some() && args.flag("RESUME");
    let mut page = Page { world, brief };
    let starred = args.remaining().nth(1).is_some() && args.flag("*");
    match args.any() {
        Some(subject) if !starred => show(&subject, args, &mut page)?,
        wanted => {
            let kind =
                |name: Object| name.as_word().and_then(|word| Kind::named(word)).ok_or_else(|| args.unfit(&name));
            variables(wanted.map(kind).transpose()?, &mut page);
        }
    }
    Ok(Values::none())
}

fn show(subject: &Object, args: &mut Args, page: &mut Page) -> Result<()> {
    let mut count = |default: usize| args.maybe::<i64>().map_or(default, |count| count.max(1) as usize);
    match subject {
        Object::Table(table) | Object::Instance(Instance(table)) => entries(table, count(1).min(10), 0, page),
        Object::Procedure(procedure) => source(procedure, args, page),
        Object::Mesh(mesh) => mesh::show(mesh, page),
        Object::NodeField(field) => fields::on_nodes(field, page),
        Object::ElementField(field) => fields::on_cells(field, page),
        Object::Model(model) => crate::ops::models::listing(model).iter().for_each(|line| page.line(line)),
        Object::Evolution(evolution) => curves::evolution(evolution, page),
        Object::Load(load) => curves::load(load, page)?,
        Object::Matrix(matrix) => {
            let most = if page.brief { 5 } else { 1000 };
            crate::ops::matrices::listing(matrix, most, page.world).iter().for_each(|line| page.line(line));
        }
        Object::Tuples(tuples) => curves::tuples(tuples, page),
        other => match other.as_list() {
            Some(list) => items(other.kind(), list, count(if other.kind() == Kind::Integers { 20 } else { 10 }), page),
            None => page.line(format!("{} {}", other.kind().name(), brief(other, page.world)).trim_end()),
        },
    }
    Ok(())
}

fn real(value: f64) -> String {
    scientific(value, 13, 5)
}

/// The value of a scalar, or the size of anything else.
fn brief(object: &Object, world: &World) -> String {
    match object {
        Object::Integer(value) => value.to_string(),
        Object::Real(value) => format!("{value:?}"),
        Object::Logical(value) => if *value { "VRAI" } else { "FAUX" }.into(),
        Object::Word(word) | Object::Text(crate::objects::Text(word)) => format!("'{word}'"),
        Object::Procedure(procedure) => procedure.name.to_string(),
        &Object::Point(node) => world.nodes.describe(node),
        Object::Mesh(mesh) => format!("of {} cells", mesh.cell_count()),
        Object::Table(table) => format!("of {} entries", table.len()),
        Object::NodeField(field) => Name::listed(field.names()),
        Object::ElementField(field) => Name::listed(field.names()),
        Object::Matrix(matrix) => matrix.subtype().into(),
        Object::Evolution(evolution) => format!("of {} curves", evolution.curves.len()),
        Object::Load(load) => Name::listed(load.names()),
        other => other.as_list().map(|list| format!("of {} entries", list.count())).unwrap_or_default(),
    }
}

/// An entry of a row of values.
fn cell(object: &Object, world: &World) -> String {
    match object {
        &Object::Real(value) => real(value),
        Object::Integer(_) | Object::Word(_) => format!(" {:>12}", brief(object, world)),
        other => format!(" {} {};", other.kind().name(), brief(other, world)),
    }
}

fn items(kind: Kind, list: &dyn AnyList, per_line: usize, page: &mut Page) {
    page.line(format_args!("{} of {} entries", kind.name(), list.count()));
    page.rows(list.count().div_ceil(per_line), |row, world| {
        let ranks = (row * per_line..list.count()).take(per_line);
        ranks
            .map(|rank| list.item(rank))
            .map(|item| item.get::<i64>().map_or_else(|| cell(&item, world), |n| format!(" {n:>6}")))
            .collect()
    });
}

fn entries(table: &Table, depth: usize, indent: usize, page: &mut Page) {
    if indent == 0 {
        page.line(format_args!("TABLE of {} entries", table.len()));
    }
    for (key, value) in table.entries() {
        let [key_text, value_text] = [&key, &value].map(|object| brief(object, page.world));
        let (key_type, value_type) = (key.kind().name(), value.kind().name());
        page.line(format!("{:indent$}  {key_type:<8} {key_text:<26} {value_type:<8} {value_text}", "").trim_end());
        if let Some(inner) = value.get::<Table>().filter(|_| depth > 1) {
            entries(&inner, depth - 1, indent + 4, page);
        }
    }
}

fn source(procedure: &Procedure, args: &mut Args, page: &mut Page) {
    let first = args.maybe::<i64>();
    let range = first.unwrap_or(1)..=args.maybe::<i64>().or(first).unwrap_or(i64::MAX);
    for (number, line) in (1..).zip(procedure.text().lines()).filter(|(number, _)| range.contains(number)) {
        page.line(format_args!("{number:>5}  {line}"));
    }
}

fn variables(wanted: Option<Kind>, page: &mut Page) {
    let is_wanted = |value: &Object| wanted.map_or(value.kind() != Kind::Procedure, |kind| value.kind() == kind);
    let variables = page.world.variables.assigned().filter(|(_, value)| is_wanted(value));
    let lines: Vec<_> = variables
        .map(|(name, value)| format!("  {name:<24} {:<8} {}", value.kind().name(), brief(value, page.world)))
        .collect();
    page.rows(lines.len(), |rank, _| lines[rank].clone());
}
