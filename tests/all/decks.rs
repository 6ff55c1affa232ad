//! Runs everything written in Gibiane that checks itself. `GIBI_TEST=text` keeps only the names that hold the text.

use std::path::{Path, PathBuf};

use crate::runner::run_with;

fn decks_under(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let all = paths.flat_map(|path| if path.is_dir() { decks_under(&path) } else { vec![path] });
    all.filter(|path| path.extension().is_some_and(|extension| extension == "dgibi")).collect()
}

/// A deck whose name ends in `2019` runs with the defaults of that release.
fn all_pass(decks: impl Iterator<Item = (String, String)>) {
    let filter = std::env::var("GIBI_TEST").unwrap_or_default();
    let mut failures = String::new();
    for (name, text) in decks.filter(|(name, _)| name.contains(&filter)) {
        let run = run_with(if name.ends_with("2019.dgibi") { &["--compat", "2019"] } else { &[] }, &text);
        if !text.contains("@CHECK") {
            failures += &format!("--- {name} checks nothing\n");
        } else if run.status != Some(0) {
            failures += &format!("--- {name}\n{}", run.errors);
        }
    }
    assert!(failures.is_empty(), "\n{failures}");
}

fn folder_passes(folder: &str) {
    let paths = decks_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder));
    assert!(!paths.is_empty());
    all_pass(paths.into_iter().map(|path| (path.display().to_string(), std::fs::read_to_string(path).unwrap())));
}

#[test]
fn the_example_of_every_operator_passes() {
    all_pass(
        gibi::help::operators().map(|operator| (operator.name.into(), format!("OPTI ECHO 0 ;\n{}", operator.example))),
    );
}

#[test]
fn every_test_deck_passes() {
    folder_passes("tests/decks");
}

#[test]
fn every_example_passes() {
    folder_passes("examples");
}
