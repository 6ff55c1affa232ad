//! The standard library: procedures written in Gibiane, one a file, embedded in the binary.

#[derive(Debug)]
pub struct LibraryFile {
    pub name: &'static str,
    pub path: &'static str,
    pub text: &'static str,
}

/// Sorted by name.
pub static FILES: &[LibraryFile] = include!(concat!(env!("OUT_DIR"), "/library.rs"));

const SHARED_MARK: &str = "* Shared:";

pub fn find(name: &str) -> Option<&'static LibraryFile> {
    FILES.binary_search_by_key(&name, |file| file.name).ok().map(|rank| &FILES[rank])
}

impl LibraryFile {
    /// The comment that opens the file.
    pub fn help(&self) -> impl Iterator<Item = &'static str> {
        let header = self.text.lines().take_while(|line| line.starts_with('*') && !line.starts_with(SHARED_MARK));
        header.map(|line| line.strip_prefix("* ").unwrap_or(&line[1..]))
    }

    /// Whether a name means the same here as in decks: it names a library procedure, or a `* Shared:` line lists it.
    /// Every other name is private to the file, so that decks and the library cannot hide each other's variables.
    pub fn shares(&self, name: &str) -> bool {
        let mut lists = self.text.lines().filter_map(|line| line.strip_prefix(SHARED_MARK));
        find(name).is_some() || lists.any(|list| list.split_whitespace().any(|shared| shared == name))
    }
}
