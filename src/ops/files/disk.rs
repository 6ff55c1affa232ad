//! Reading and writing files, with errors that name them.

use std::fmt::Display;
use std::fs::OpenOptions;
use std::io::Write;
use std::path::{Path, PathBuf};

use crate::ops::prelude::*;

pub fn unreadable(path: &Path, cause: impl Display) -> Error {
    Error::new(format!("cannot read {}: {cause}", path.display()))
}

pub fn unwritable(path: &Path, cause: impl Display) -> Error {
    Error::new(format!("cannot write {}: {cause}", path.display()))
}

pub fn read_text(path: &Path) -> Result<String> {
    let text = gibi_lang::decode(&std::fs::read(path).map_err(|error| unreadable(path, error))?);
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

pub fn write(path: &Path, text: &str) -> Result<()> {
    std::fs::write(path, text).map_err(|error| unwritable(path, error))
}

/// The path with `ending` added, unless it ends so already.
pub fn ending_with(path: &Path, ending: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    if !name.to_string_lossy().to_lowercase().ends_with(ending) {
        name.push(ending);
    }
    name.into()
}

/// Writes to the file of OPTI SORT. With `appends`, the text follows what was written since the file was named.
pub fn write_output(text: &str, ending: &str, appends: bool, world: &mut World) -> Result<()> {
    let file = world.options.file("SORT");
    let path = ending_with(&file.path, ending);
    let appends = std::mem::replace(&mut file.written, true) && appends;
    let opened = OpenOptions::new().create(true).write(true).append(appends).truncate(!appends).open(&path);
    opened.and_then(|mut file| file.write_all(text.as_bytes())).map_err(|error| unwritable(&path, error))
}
