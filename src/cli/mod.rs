//! The command line: run a deck, open the prompt, or show help.

mod repl;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::{Release, Session, help};

/// Runs Gibiane, the language of Cast3M. Without a deck, it reads statements from the terminal or from a pipe.
#[derive(Parser)]
#[command(name = "gibi", version, disable_help_subcommand = true)]
struct Command {
    /// The .dgibi file to run
    deck: Option<PathBuf>,
    /// The release of Cast3M whose defaults apply
    #[arg(long, env = "GIBI_COMPAT", default_value = "2024", value_name = "YEAR")]
    compat: Release,
    /// The method of RESO, until the deck sets one
    #[arg(long, default_value = "automatic")]
    solver: Solver,
    /// Print the time of each operator and procedure at the end, on standard error
    #[arg(long)]
    profile: bool,
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Solver {
    Automatic,
    Direct,
    Iterative,
}

#[derive(Subcommand)]
enum Action {
    /// Describe an operator, a library procedure or a law, or list them all
    Help { name: Option<String> },
}

pub fn main() -> ExitCode {
    let command = match Command::try_parse() {
        Ok(command) => command,
        Err(error) => return status(error.print().is_ok() && !error.use_stderr()),
    };
    if let Some(Action::Help { name }) = command.action {
        return status(match name.map_or_else(|| Ok(help::index()), |name| help::page(&name)) {
            Ok(text) => std::io::stdout().write_all(text.as_bytes()).is_ok(),
            Err(error) => {
                eprintln!(
                    "Error: {}{}",
                    error.message,
                    error.label.as_ref().map_or(String::new(), |hint| format!("; {hint}"))
                );
                false
            }
        });
    }
    let mut session = Session::new(command.compat);
    if command.solver != Solver::Automatic {
        session.choose_solver(command.solver == Solver::Iterative);
    }
    if command.profile {
        session.start_profile();
    }
    let mut readable = true;
    match command.deck {
        Some(deck) => _ = session.run_file(&deck),
        None => readable = repl::run(&mut session).inspect_err(|error| eprintln!("Error: {}", error.message)).is_ok(),
    }
    session.profile().into_iter().for_each(|tables| eprint!("{tables}"));
    let succeeded = readable && session.succeeded();
    // Freeing a large model takes time, and the system is about to do it anyway.
    std::mem::forget(session);
    status(succeeded)
}

fn status(succeeded: bool) -> ExitCode {
    if succeeded { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
