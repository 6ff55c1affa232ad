//! What OPTI sets.

use std::collections::{BTreeMap, VecDeque};
use std::path::PathBuf;

use gibi_mesh::{CellKind, Colour, Mode, Name, NodeId};

use crate::error::{Error, Result};
use crate::objects::{Merge, Object, Value, Word};

#[derive(Default)]
pub struct Options {
    /// The word of OPTI ELEM, if one was given.
    pub element: Option<Word>,
    pub mode: Mode,
    /// The point that carries the unknowns of generalised plane strain.
    pub generalised_point: Option<NodeId>,
    pub density: f64,
    pub colour: Colour,
    pub title: String,
    /// Lines are not echoed below 1.
    pub echo: Option<i64>,
    pub on_error: OnError,
    /// Pairs of a primal and a dual name, from OPTI INCO.
    pub unknowns: Vec<(Name, Name)>,
    /// The files of ACQU, LECT, REST, SAUV and SORT, by that keyword.
    pub files: BTreeMap<&'static str, FileOption>,
    /// Every other option that a deck has set, by its keyword.
    pub settings: BTreeMap<&'static str, Object>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OnError {
    #[default]
    Normal,
    Fatal,
    Ignore,
    /// Ignore, and print nothing.
    Control,
}

/// Naming a file again starts it afresh.
#[derive(Debug, Default)]
pub struct FileOption {
    pub path: PathBuf,
    /// The word FORMAT was given.
    pub formatted: bool,
    /// Something has been written to it since it was named.
    pub written: bool,
    /// The lines that are left, once reading has begun.
    pub unread_lines: Option<VecDeque<String>>,
    /// The variables that SAUV has put in it: the next SAUV writes them again.
    pub saved: Vec<(Word, Object)>,
    /// SAUV has given a label to some part of it.
    pub has_labels: bool,
}

impl Options {
    /// The kind of cell that meshers make.
    pub fn cell_kind(&self) -> Result<CellKind> {
        let Some(word) = &self.element else {
            return Err(Error::new("no kind of cell has been chosen").help("choose one first, as in OPTI ELEM QUA4 ;"));
        };
        CellKind::named(word).ok_or_else(|| Error::not_built(format!("meshing with {word} cells")))
    }

    pub fn echo(&self) -> i64 {
        self.echo.unwrap_or(1)
    }

    /// The file of a keyword. Without a name, it is called after its Fortran unit.
    pub fn file(&mut self, keyword: &'static str) -> &mut FileOption {
        let unit = self.settings.get(keyword).and_then(Object::get::<i64>).unwrap_or(Self::default_unit(keyword));
        self.files
            .entry(keyword)
            .or_insert_with(|| FileOption { path: format!("fort.{unit}").into(), ..Default::default() })
    }

    pub fn default_unit(keyword: &str) -> i64 {
        match keyword {
            "REST" => 2,
            "DONN" => 3,
            "LECT" => 4,
            "IMPR" => 6,
            "SORT" => 7,
            "SAUV" => 8,
            _ => 9,
        }
    }

    pub(super) fn follow(&mut self, merge: &mut Merge) {
        self.generalised_point.iter_mut().for_each(|point| point.follow(merge));
        self.files.values_mut().flat_map(|file| &mut file.saved).for_each(|(_, value)| value.follow(merge));
        self.settings.values_mut().for_each(|value| value.follow(merge));
    }
}
