//! Embeds every procedure of `stdlib/` in the binary.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn procedure_files(folder: &Path, found: &mut Vec<(String, PathBuf)>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            procedure_files(&path, found)?;
        } else if let Some(name) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".procedur")) {
            found.push((name.to_uppercase(), path));
        }
    }
    Ok(())
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=stdlib");
    let mut files = Vec::new();
    procedure_files(Path::new("stdlib"), &mut files)?;
    files.sort();
    let entry = |(name, path): &(String, PathBuf)| {
        let path = path.to_string_lossy().replace('\\', "/");
        let text = format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {path:?}))");
        format!("LibraryFile {{ name: {name:?}, path: {path:?}, text: {text} }},\n")
    };
    let entries: String = files.iter().map(entry).collect();
    let folder = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    fs::write(Path::new(&folder).join("library.rs"), format!("&[\n{entries}]"))
}
