use std::io::Write;
use std::process::{Command, Stdio};

use crate::ops::prelude::*;

pub const EXTERNE: Operator = Operator {
    name: "EXTERNE",
    summary: "Runs a shell command, writes values to its input, and returns the numbers and words that it prints.",
    usage: &["TABLE = EXTE COMMAND (NUMBERS|WORDS|LISTS|TABLES|'RC')"],
    example: "PRINTED = EXTE 'cat' 3 (PROG 0.1 2.) 'RC' 'mm' ;
@CHECK (DIME PRINTED) 4 ;
@CHECK PRINTED . 2 0.1 ;
@CHECK (EGA PRINTED . 4 'mm') ;",
    run: exte,
};

fn exte(args: &mut Args, world: &mut World) -> Result<Values> {
    let command = args.take::<Word>()?;
    let mut input = String::new();
    while let Some(value) = args.any() {
        match &value {
            Object::Table(table) => {
                let mut entries = table.numbered().into_iter().filter(|entry| entry.0 > 0);
                entries.try_for_each(|(_, entry)| write_value(&entry, &mut input))?;
            }
            other => write_value(other, &mut input)?,
        }
    }
    input.push('\n');

    let output = run(command.as_str(), &input).map_err(|error| Error::new(format!("cannot run {command}: {error}")))?;
    // Decks call commands such as grep and diff, whose status is an answer rather than a failure.
    if !output.status.success() {
        world.warn(format!("the command {command} ended with {}", output.status));
    }
    let printed = gibi_lang::decode(&output.stdout);
    Ok(Table::from_iter((1_i64..).zip(printed.split_whitespace().map(read_value))).into())
}

fn write_value(value: &Object, input: &mut String) -> Result<()> {
    let real = |value: &f64| format!("{value:?} ");
    *input += &match value {
        Object::Integer(value) => format!("{value} "),
        Object::Real(value) => real(value),
        Object::Integers(list) => list.to_vec().iter().map(|value| format!("{value} ")).collect(),
        Object::Reals(list) => list.to_vec().iter().map(real).collect(),
        other => match other.as_word() {
            Some(word) if word.as_str() == "RC" => "\n".into(),
            Some(word) => format!("{word} "),
            None => bail!("EXTE sends numbers, words and their lists, not {}", other.describe()),
        },
    };
    Ok(())
}

fn read_value(text: &str) -> Object {
    let real = || text.replace(['D', 'd'], "E").parse::<f64>().ok().filter(|value| value.is_finite());
    text.parse::<i64>().ok().map(Object::from).or_else(|| real().map(Object::from)).unwrap_or_else(|| text.into())
}

fn run(command: &str, input: &str) -> std::io::Result<std::process::Output> {
    let [shell, flag] = if cfg!(windows) { ["cmd", "/C"] } else { ["sh", "-c"] };
    let mut child = Command::new(shell).args([flag, command]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let pipe = child.stdin.take();
    // The input goes from a thread of its own, or two full pipes would wait for each other. A command may not read it.
    std::thread::scope(|scope| {
        scope.spawn(|| pipe.map(|mut pipe| pipe.write_all(input.as_bytes())));
        child.wait_with_output()
    })
}
