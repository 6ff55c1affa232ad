//! Runs statements: phrases, blocks, procedures and the report of errors.

mod assign;
mod blocks;
mod calls;
mod compile;
mod control;
mod dispatch;
mod explain;
pub mod help;
mod items;
mod parameters;
mod phrase;
mod profile;
mod quick;
mod report;
mod run;
mod session;
mod short_cuts;
mod sources;

use std::path::PathBuf;
use std::rc::Rc;

use gibi_lang::Span;
use rustc_hash::FxHashSet;

pub use session::{Outcome, Session};

use crate::objects::script::{NameId, Script};
use crate::objects::{Object, Procedure};
use crate::ops::{Pending, Values};
use crate::world::World;

struct Interpreter {
    world: World,
    /// By the rank of the operator's name.
    operators: &'static [dispatch::Entry],
    /// The items of the phrases being reduced, each with its front last.
    pending: Vec<Pending>,
    /// The values of their groups. A group may leave none.
    groups: Vec<Option<Object>>,
    frame: Frame,
    callers: Vec<Frame>,
    handed_over: Option<quick::Scalar>,
    loops: Vec<Loop>,
    sources: sources::Sources,
    /// How far the deck has been read and echoed.
    read_up_to: u32,
    next_file: Option<PathBuf>,
    warned: FxHashSet<(u32, String)>,
    profile: Option<profile::Profile>,
}

/// A deck or a procedure that is running.
struct Frame {
    script: Rc<Script>,
    current: usize,
    next: usize,
    end: usize,
    /// The next statement is the SINON or FINSI that ends a skip.
    landing: bool,
    /// The loops below this rank belong to callers.
    first_loop: usize,
    /// The procedure and the place of its call.
    call: Option<(Rc<Procedure>, Span)>,
    /// The caller's items that DEBP left, for ARGU.
    arguments: Vec<Pending>,
    results: Values,
    /// The caller looks for a lone scalar result in `Interpreter::handed_over`.
    hands_scalar_over: bool,
}

struct Loop {
    label: NameId,
    counter: NameId,
    /// The rank of its REPE.
    opening: usize,
    pass: i64,
    passes: Option<i64>,
}

impl Frame {
    fn new(script: Rc<Script>, statements: std::ops::Range<usize>, first_loop: usize) -> Self {
        Self {
            script,
            current: statements.start,
            next: statements.start,
            end: statements.end,
            landing: false,
            first_loop,
            call: None,
            arguments: Vec::new(),
            results: Values::none(),
            hands_scalar_over: false,
        }
    }
}

impl Interpreter {
    fn new(world: World) -> Self {
        Self {
            world,
            operators: dispatch::entries(),
            pending: Vec::new(),
            groups: Vec::new(),
            frame: Frame::new(Rc::new(Script { statements: Vec::new(), in_library: false }), 0..0, 0),
            callers: Vec::new(),
            handed_over: None,
            loops: Vec::new(),
            sources: sources::Sources::default(),
            read_up_to: 0,
            next_file: None,
            warned: FxHashSet::default(),
            profile: None,
        }
    }
}
