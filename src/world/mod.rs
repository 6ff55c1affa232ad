//! All that operators share: nodes, options, variables and the console.

mod console;
mod defaults;
mod options;
mod variables;

use std::path::PathBuf;

use gibi_mesh::{NodeId, NodeMerge, Nodes, Vec3};
use gibi_meshers::edit::NearestNodes;

pub use console::{Clock, Console};
pub use defaults::{Defaults, Release};
pub use options::{FileOption, OnError, Options};
pub use variables::{Namespace, Variables};

use crate::objects::Merge;

pub struct World {
    pub nodes: Nodes,
    pub nearest_nodes: NearestNodes,
    pub options: Options,
    pub defaults: Defaults,
    pub variables: Variables,
    pub console: Console,
    pub clock: Clock,
    pub random: gibi_series::random::Generator,
    /// The file that is running, which pictures are named after. There is none at the prompt.
    pub deck: Option<PathBuf>,
    /// How many constituents MODE has had to name.
    pub constituent_count: usize,
    /// How many pictures have been written.
    pub picture_count: usize,
    /// The highest level of error met so far.
    pub error_level: u8,
    /// What SOUC returns: set by an operator that was told to carry on after a failure.
    pub worry: i64,
    pub(crate) requests: Vec<Request>,
}

/// What an operator leaves for the interpreter to do.
pub(crate) enum Request {
    Warn(String),
    Merge(NodeMerge),
    /// Go on reading from this file.
    Read(PathBuf),
}

impl World {
    pub fn new(release: Release) -> Self {
        let defaults = release.defaults();
        Self {
            nodes: Nodes::new(0),
            nearest_nodes: NearestNodes::default(),
            options: Options::default(),
            defaults,
            variables: Variables::default(),
            console: Console::default(),
            clock: Clock::default(),
            random: Default::default(),
            deck: None,
            constituent_count: 0,
            picture_count: 0,
            error_level: 0,
            worry: 0,
            requests: Vec::new(),
        }
    }

    pub fn dimension(&self) -> usize {
        self.nodes.dimension()
    }

    /// A new point, with the current density.
    pub fn add_point(&mut self, position: Vec3) -> NodeId {
        self.nodes.add(position, self.options.density)
    }

    pub fn print(&mut self, line: impl std::fmt::Display) {
        self.console.print(line);
    }

    /// Shows a warning at the running operator, once for each place.
    pub fn warn(&mut self, message: impl Into<String>) {
        self.requests.push(Request::Warn(message.into()));
    }

    /// Once the operator returns, merges nodes in every object, its results included, and renumbers them.
    pub fn merge_nodes(&mut self, merge: NodeMerge) {
        self.requests.push(Request::Merge(merge));
    }

    /// The nodes that variables and options hold.
    pub fn nodes_in_use(&mut self) -> Vec<NodeId> {
        let mut survey = Merge::new(NodeMerge::new(&self.nodes, Vec::new()));
        self.follow(&mut survey);
        survey.finish().nodes_in_use().collect()
    }

    pub(crate) fn follow(&mut self, merge: &mut Merge) {
        self.variables.follow(merge);
        self.options.follow(merge);
    }
}
