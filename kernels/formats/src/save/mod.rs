//! The container of SAUV files: labelled parts under a version and a checksum. `docs/files.md` gives the layout.

mod value;

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use value::Cursor;
pub use value::{Encoded, Value};

use crate::error::{FormatError, Result};

const SIGNATURE: &[u8; 8] = b"GIBISAVE";
/// It changes only if a release writes what earlier ones would misread. Every earlier version stays readable.
const VERSION: u32 = 1;

/// One state of a run.
#[derive(Clone, Copy, Debug)]
pub struct Part<'a> {
    pub label: &'a str,
    /// One encoded value.
    pub body: &'a [u8],
}

/// Writes a temporary file, then renames it: `path` is at all times either the old save or the new one.
pub fn write(path: &Path, parts: &[Part]) -> io::Result<()> {
    // A link stays a link, and a device is not replaced by a file.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    if path.exists() && !path.is_file() {
        return write_parts(&mut File::create(path)?, parts);
    }
    let mut temporary = path.as_os_str().to_owned();
    temporary.push(format!(".{}.tmp", std::process::id()));
    let written =
        File::create(&temporary).and_then(|mut file| write_parts(&mut file, parts).and_then(|()| file.sync_all()));
    written.and_then(|()| fs::rename(&temporary, &path)).inspect_err(|_| _ = fs::remove_file(&temporary))
}

fn write_parts(file: &mut impl Write, parts: &[Part]) -> io::Result<()> {
    let blocks: Vec<_> = parts.iter().flat_map(|part| [part.label.as_bytes(), part.body]).collect();
    let length: usize = blocks.iter().map(|block| 8 + block.len()).sum();
    let mut checksum = crc32fast::Hasher::new();
    let mut put = |bytes: &[u8]| {
        checksum.update(bytes);
        file.write_all(bytes)
    };
    put(&[&SIGNATURE[..], &VERSION.to_le_bytes(), &(length as u64).to_le_bytes()].concat())?;
    for block in blocks {
        put(&(block.len() as u64).to_le_bytes())?;
        put(block)?;
    }
    file.write_all(&checksum.finalize().to_le_bytes())
}

/// The parts of a file, oldest first, once it is known to be whole.
pub fn read(file: &[u8]) -> Result<Vec<Part<'_>>> {
    let refusal = |cause: &str| Err(FormatError::Content(cause.into()));
    if !SIGNATURE.starts_with(&file[..file.len().min(SIGNATURE.len())]) {
        return refusal("gibi's SAUV did not write it, and reading the saves of Cast3M is not built yet");
    }
    let mut cursor = Cursor(file);
    cursor.bytes(SIGNATURE.len())?;
    let version = u32::from_le_bytes(cursor.array()?);
    if version > VERSION {
        return refusal(&format!("it has version {version} of the format, and this gibi reads up to {VERSION}"));
    }
    let mut content = Cursor(cursor.block(1)?);
    let checksum = u32::from_le_bytes(cursor.array()?);
    if !cursor.0.is_empty() || checksum != crc32fast::hash(&file[..file.len() - 4]) {
        return refusal("it is corrupt: its checksum does not match");
    }
    let mut parts = Vec::new();
    while !content.0.is_empty() {
        parts.push(Part { label: content.text()?, body: content.block(1)? });
    }
    Ok(parts)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_cut_and_every_changed_byte_is_refused() {
        let body = Encoded::record([("x", Encoded::reals(&[1.5, -2.0]))]);
        let mut file = Vec::new();
        write_parts(&mut file, &[Part { label: "first", body: body.bytes() }]).unwrap();
        let part = read(&file).unwrap()[0];
        assert_eq!(Value::parse(part.body).unwrap().field("x").unwrap().reals().unwrap(), [1.5, -2.0]);
        for place in 0..file.len() {
            let mut changed = file.clone();
            changed[place] ^= 1;
            assert!(matches!(read(&file[..place]), Err(FormatError::Truncated)) && read(&changed).is_err(), "{place}");
        }
    }
}
