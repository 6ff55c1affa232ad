//! Help pages, made from the declarations of operators and the headers of library procedures.

use gibi_lang::OperatorId;
use gibi_laws::{LAWS, Law, Need, Variable};

use super::control::ControlOperator;
use super::dispatch::families;
use crate::error::{Error, Result};
use crate::library;
use crate::objects::{List, Word};
use crate::ops::{self, Help, Operator};

pub(super) const INFORMATION: ControlOperator = Operator {
    name: "INFORMATION",
    summary: "Prints the help of an operator or a library procedure, or lists them all.",
    usage: &["INFO (NAME) ;"],
    example: "INFO 'REPE' ;\n@CHECK (EXIS (AIDE 'LOOP') 'QUIT') ;",
    run: |interpreter, site| {
        let name = interpreter.args("INFO", site).maybe::<Word>();
        interpreter.world.print(name.map_or_else(|| Ok(index()), |name| page(&name))?);
        Ok(())
    },
};

pub(super) const AIDE: ControlOperator = Operator {
    name: "AIDE",
    summary: "Lists the operators whose summary holds a word.",
    usage: &["NAMES = AIDE WORD"],
    example: "@CHECK (EXIS (AIDE 'LOOP') 'QUIT') ;",
    run: |interpreter, site| {
        let word = interpreter.args("AIDE", site).take::<Word>()?.to_uppercase();
        let found: Vec<_> = operators().filter(|operator| operator.summary.to_uppercase().contains(&word)).collect();
        found
            .iter()
            .for_each(|operator| interpreter.world.print(format_args!("{:13} {}", operator.name, operator.summary)));
        let names: List<_> = found.iter().map(|operator| gibi_mesh::Name::new(operator.name).short()).collect();
        interpreter.push_results(names.into(), site.span);
        Ok(())
    },
};

pub fn operators() -> impl Iterator<Item = Help> {
    families().into_iter().flat_map(|family| family.1)
}

/// The library procedures that decks are meant to call: a part of another has its name and an underscore.
fn procedures() -> impl Iterator<Item = &'static library::LibraryFile> {
    library::FILES
        .iter()
        .filter(|file| file.name.split_once('_').is_none_or(|(whole, _)| library::find(whole).is_none()))
}

/// Every name that has a page.
pub fn names() -> Vec<&'static str> {
    operators().map(|operator| operator.name).chain(procedures().map(|file| file.name)).collect()
}

pub fn index() -> String {
    let first_sentence = |text: &'static str| text.split(". ").next().unwrap_or(text).trim_end_matches('.');
    let mut text = String::new();
    for (family, mut operators) in families() {
        operators.sort_by_key(|operator| operator.name);
        text += &format!("{family}\n");
        text.extend(
            operators.iter().map(|operator| format!("  {:13} {}\n", operator.name, first_sentence(operator.summary))),
        );
    }
    text += "Laws\n";
    text.extend(LAWS.iter().map(|law| format!("  {:24} {}\n", law.keywords.join(" "), first_sentence(law.summary))));
    text += "Library procedures\n";
    text.extend(
        procedures().map(|file| format!("  {:13} {}\n", file.name, first_sentence(file.help().next().unwrap_or("")))),
    );
    text
}

pub fn page(name: &str) -> Result<String> {
    let name = name.to_uppercase();
    if let Some(file) = library::find(&name) {
        return Ok(format!("{name}: {}\n", file.help().collect::<Vec<_>>().join("\n")));
    }
    let laws = LAWS.iter().filter(|law| law.keywords.contains(&name.as_str()) || law.keywords.join(" ") == name);
    if laws.clone().next().is_some() {
        return Ok(laws.map(law_page).collect::<Vec<_>>().join("\n"));
    }
    let id = OperatorId::of(&name);
    let Some(operator) = operators().find(|operator| OperatorId::of(operator.name) == id) else {
        return Err(ops::unavailable(id.map_or(&name, |id| id.name())).unwrap_or_else(|| match id {
            Some(id) => Error::not_built(format!("the operator {}", id.name())),
            None => Error::new(format!("{name} is no operator or library procedure")).suggesting(&name, names()),
        }));
    };
    let indented = |lines: &mut dyn Iterator<Item = &str>| lines.map(|line| format!("  {line}\n")).collect::<String>();
    let (usage, example) = (indented(&mut operator.usage.iter().copied()), indented(&mut operator.example.lines()));
    Ok(format!("{}: {}\n\nUsage\n{usage}\nExample\n{example}", operator.name, operator.summary))
}

fn law_page(law: &Law) -> String {
    let parameters = law.all_parameters().into_iter().map(|parameter| {
        let need = match parameter.need {
            Need::Default(value) => format!(" ({value} by default)"),
            Need::Curve => " (a curve)".into(),
            Need::Required | Need::Optional => String::new(),
        };
        format!("  {:5} {}{need}\n", parameter.name, parameter.meaning)
    });
    let variables = law.variables.iter().map(|variable| match variable {
        Variable::Scalar(name) => format!(" {name}"),
        Variable::Tensor(prefix) | Variable::ShiftedTensor(prefix) => format!(" {prefix}XX..."),
    });
    let (parameters, variables) = (parameters.collect::<String>(), variables.collect::<String>());
    format!(
        "{}: {}\n\nParameters of MATE\n{parameters}\nInternal variables:{variables}\n",
        law.keywords.join(" "),
        law.summary
    )
}
