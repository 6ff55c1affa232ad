//! Runs `gibi` as a user does.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

pub struct Run {
    pub status: Option<i32>,
    pub output: String,
    pub errors: String,
}

/// Runs the program in `folder`, with `input` on its standard input.
pub fn gibi_in(folder: &Path, arguments: &[&str], input: &str) -> Run {
    let mut child = Command::new(env!("CARGO_BIN_EXE_gibi"))
        .args(arguments)
        .current_dir(folder)
        .env_remove("GIBI_COMPAT")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let ended = child.wait_with_output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Run { status: ended.status.code(), output: text(&ended.stdout), errors: text(&ended.stderr) }
}

/// Runs a deck named `deck.dgibi`.
pub fn run_with(flags: &[&str], deck: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("deck.dgibi"), deck).unwrap();
    gibi_in(folder.path(), &[flags, &["deck.dgibi"]].concat(), "")
}

pub fn run(deck: &str) -> Run {
    run_with(&[], deck)
}

/// The deck must end with status 1 and a report that holds every one of `expected`.
#[track_caller]
pub fn fails(deck: &str, expected: &[&str]) {
    let run = run(deck);
    assert_eq!(run.status, Some(1), "{deck}\n{}", run.errors);
    assert!(expected.iter().all(|text| run.errors.contains(text)), "{deck}\nexpected {expected:?} in:\n{}", run.errors);
}
