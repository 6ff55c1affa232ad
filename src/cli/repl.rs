//! The prompt. Lines are gathered until their statements and blocks are complete, then run.

use std::io::{BufRead, IsTerminal};
use std::path::PathBuf;

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{Context, Editor};

use crate::error::Result;
use crate::{Outcome, Session, help};

/// Completes the names of operators, procedures and variables.
#[derive(Default)]
struct Names(Vec<String>);

impl Completer for Names {
    type Candidate = String;

    fn complete(&self, line: &str, cursor: usize, _: &Context) -> rustyline::Result<(usize, Vec<String>)> {
        let start = line[..cursor].trim_end_matches(|c: char| c.is_alphanumeric() || "_@".contains(c)).len();
        let prefix = line[start..cursor].to_uppercase();
        Ok((start, self.0.iter().filter(|name| name.starts_with(&prefix)).cloned().collect()))
    }
}

impl rustyline::hint::Hinter for Names {
    type Hint = String;
}
impl rustyline::highlight::Highlighter for Names {}
impl rustyline::validate::Validator for Names {}
impl rustyline::Helper for Names {}

/// The lines that have been read and not yet run.
#[derive(Default)]
struct Gathered {
    text: String,
    entries: usize,
}

impl Gathered {
    /// Returns what became of the text, if this line completed it.
    fn add(&mut self, line: &str, session: &mut Session) -> Option<Outcome> {
        self.text += line;
        self.text.push('\n');
        ((line.contains(';') || self.text.len() == line.len() + 1) && session.is_complete(&self.text))
            .then(|| self.run(session))
    }

    fn run(&mut self, session: &mut Session) -> Outcome {
        self.entries += 1;
        session.run_text(&format!("input {}", self.entries), &std::mem::take(&mut self.text))
    }
}

pub fn run(session: &mut Session) -> Result<()> {
    if std::io::stdin().is_terminal() { prompt(session) } else { pipe(session) }
}

fn pipe(session: &mut Session) -> Result<()> {
    let mut gathered = Gathered::default();
    loop {
        // The lock is not kept, since OBTE reads the same input.
        let mut line = Vec::new();
        if std::io::stdin().lock().read_until(b'\n', &mut line)? == 0 {
            gathered.run(session);
            return Ok(());
        }
        if gathered.add(gibi_lang::decode(&line).trim_end_matches('\n'), session) == Some(Outcome::Ended) {
            return Ok(());
        }
    }
}

fn history_file() -> Option<PathBuf> {
    std::env::var_os("GIBI_HISTORY").map(PathBuf::from).or_else(|| Some(std::env::home_dir()?.join(".gibi_history")))
}

fn prompt(session: &mut Session) -> Result<()> {
    let mut editor = Editor::<Names, DefaultHistory>::new()?;
    // The prompt works without its history.
    let history = history_file();
    history.iter().for_each(|path| _ = editor.load_history(path));
    println!(
        "gibi {}. End statements with ; and leave with FIN ; or Ctrl-D. INFO NAME ; gives help.",
        env!("CARGO_PKG_VERSION")
    );
    let mut gathered = Gathered::default();
    loop {
        let variables = session.world().variables.assigned().map(|(name, _)| name.to_string());
        editor.set_helper(Some(Names(help::names().into_iter().map(String::from).chain(variables).collect())));
        let line = match editor.readline(if gathered.text.is_empty() { "$ " } else { "> " }) {
            Ok(line) => line,
            Err(ReadlineError::Interrupted) => {
                gathered.text.clear();
                continue;
            }
            Err(ReadlineError::Eof) => return Ok(()),
            Err(error) => return Err(error.into()),
        };
        editor.add_history_entry(&line)?;
        history.iter().for_each(|path| _ = editor.append_history(path));
        if gathered.add(&line, session) == Some(Outcome::Ended) {
            return Ok(());
        }
    }
}
