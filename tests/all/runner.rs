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

/// A folder in which decks run one after another, and leave their files.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.0.path().join(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.0.path().join(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// The names of the files other than the deck, in order.
    pub fn files(&self) -> Vec<String> {
        let entries = std::fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.retain(|name| name != "deck.dgibi");
        names.sort();
        names
    }

    pub fn run(&self, deck: &str) -> Run {
        self.write("deck.dgibi", deck);
        gibi_in(self.0.path(), &["deck.dgibi"], "")
    }

    #[track_caller]
    pub fn passes(&self, deck: &str) -> Run {
        let run = self.run(deck);
        assert_eq!(run.status, Some(0), "{}", run.errors);
        run
    }

    #[track_caller]
    pub fn fails(&self, deck: &str, expected: &str) {
        let run = self.run(deck);
        let report = run.errors.split_whitespace().filter(|word| *word != "│").collect::<Vec<_>>().join(" ");
        assert!(run.status == Some(1) && report.contains(expected), "{deck}\nexpected {expected} in:\n{}", run.errors);
    }
}
