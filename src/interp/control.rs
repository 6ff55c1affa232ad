//! Branches and loops. They are operators like the others, but they steer the interpreter.

use gibi_lang::Span;

use super::{Interpreter, Loop, calls, help, parameters};
use crate::bail;
use crate::error::{Error, Result};
use crate::objects::{Block, Object};
use crate::ops::{Args, Operator};

pub type ControlOperator = Operator<fn(&mut Interpreter, Site) -> Result<()>>;

/// Where an operator runs: the start of its phrase among the pending items, and its place in the text.
#[derive(Clone, Copy)]
pub struct Site {
    pub base: usize,
    pub span: Span,
}

pub const OPERATORS: &[ControlOperator] = &[
    SI,
    SINON,
    FINSI,
    REPETER,
    FIN,
    QUITTER,
    ITERER,
    parameters::DEBPROC,
    parameters::DEBMETH,
    parameters::ARGUMENT,
    calls::RESPRO,
    calls::FINPROC,
    calls::FINMETH,
    calls::OBJET,
    help::INFORMATION,
    help::AIDE,
];

const BRANCH_EXAMPLE: &str = "SI (2 > 3) ; X = 1 ; SINON ; X = 2 ; FINSI ;\n@CHECK X 2 ;";
const LOOP_EXAMPLE: &str = "TOTAL = 0 ;
REPE B ;
  SI (&B EGA 2) ; ITER B ; FINSI ;
  SI (&B > 4) ; QUIT B ; FINSI ;
  TOTAL = TOTAL + &B ;
FIN B ;
@CHECK TOTAL (1 + 3 + 4) ;";

const SI: ControlOperator = Operator {
    name: "SI",
    summary: "Runs what follows if a condition holds, and otherwise skips to SINON or FINSI.",
    usage: &["SI (CONDITION) ; ... (SINON ; ...) FINSI ;"],
    example: BRANCH_EXAMPLE,
    run: |interpreter, site| {
        let condition = interpreter.args("SI", site).take::<bool>();
        let holds = condition.map_err(|error| error.help("a comparison needs parentheses, as in SI (A > B) ;"))?;
        if holds { Ok(()) } else { interpreter.skip_branch(true, site) }
    },
};

const SINON: ControlOperator = Operator {
    name: "SINON",
    summary: "Starts the branch that runs when the condition of SI does not hold.",
    usage: &["SI (CONDITION) ; ... SINON ; ... FINSI ;"],
    example: BRANCH_EXAMPLE,
    run: |interpreter, site| {
        if std::mem::take(&mut interpreter.frame.landing) { Ok(()) } else { interpreter.skip_branch(false, site) }
    },
};

const FINSI: ControlOperator = Operator {
    name: "FINSI",
    summary: "Ends the branches of SI.",
    usage: &["FINSI ;"],
    example: BRANCH_EXAMPLE,
    run: |interpreter, site| {
        if !std::mem::take(&mut interpreter.frame.landing) {
            interpreter.drop_rest("FINSI", site);
        }
        Ok(())
    },
};

const REPETER: ControlOperator = Operator {
    name: "REPETER",
    summary: "Repeats statements up to FIN LABEL, without end if no count is given. &LABEL counts the passes.",
    usage: &["REPE LABEL (COUNT) ; ... FIN LABEL ;"],
    example: LOOP_EXAMPLE,
    run: Interpreter::repeat,
};

const FIN: ControlOperator = Operator {
    name: "FIN",
    summary: "Ends a loop, or the whole run.",
    usage: &["FIN LABEL ;", "FIN ;"],
    example: LOOP_EXAMPLE,
    run: |interpreter, site| match interpreter.args("FIN", site).any() {
        Some(Object::Block(block)) => interpreter.end_pass(block, site.span),
        Some(other) => {
            let message = format!("{} is not a running loop, so this ends the run", other.describe());
            interpreter.warn(Error::new(message).at(site.span));
            Err(Error::stop())
        }
        None => Err(Error::stop()),
    },
};

const QUITTER: ControlOperator = Operator {
    name: "QUITTER",
    summary: "Leaves a loop, or jumps to the FINP of the running procedure.",
    usage: &["QUIT LABEL ;", "QUIT PROCEDURE ;"],
    example: LOOP_EXAMPLE,
    run: Interpreter::quit,
};

const ITERER: ControlOperator = Operator {
    name: "ITERER",
    summary: "Goes to the next pass of a loop.",
    usage: &["ITER LABEL ;"],
    example: LOOP_EXAMPLE,
    run: |interpreter, site| {
        let rank = interpreter.named_loop("ITER", site)?;
        interpreter.frame.next =
            interpreter.loop_end(interpreter.loops[rank].opening, interpreter.loops[rank].label)?;
        interpreter.close_loops(rank + 1, site.span);
        Ok(())
    },
};

impl Interpreter {
    #[inline]
    pub(super) fn args<'a>(&'a mut self, caller: &'a str, site: Site) -> Args<'a> {
        Args::new(&mut self.pending, site.base, caller, site.span)
    }

    /// A semicolon is missing after the word: Cast3M drops the rest of the phrase.
    #[inline]
    fn drop_rest(&mut self, after: &str, site: Site) {
        if self.pending.len() > site.base {
            self.pending.truncate(site.base);
            self.warn(
                Error::new(format!("{after} has no semicolon, so the rest of its statement is not run")).at(site.span),
            );
        }
    }

    #[inline]
    pub(super) fn skip_branch(&mut self, from_condition: bool, site: Site) -> Result<()> {
        if from_condition {
            self.pending.truncate(site.base);
        } else {
            self.drop_rest("SINON", site);
        }
        let Some(end) = self.branch_end(from_condition)? else {
            self.warn(Error::new("this branch has no FINSI, so the rest of the deck is skipped").at(site.span));
            self.frame.next = self.frame.end;
            return Ok(());
        };
        let is_alone = self.frame.script.statements[end].phrase.as_ref().is_ok_and(|phrase| phrase.terms.len() == 1);
        (self.frame.next, self.frame.landing) = (end + usize::from(is_alone), !is_alone);
        Ok(())
    }

    fn repeat(&mut self, site: Site) -> Result<()> {
        let mut args = self.args("REPE", site);
        let Some(label) = args.item_where(|_| true).and_then(|item| item.name) else {
            return Err(args.error("REPE needs a label, which is a name without quotes"));
        };
        let passes = args.maybe::<i64>().filter(|&count| count >= 0);
        if let Some(unused) = args.front().map(Object::describe).filter(|_| passes.is_none()) {
            self.warn(Error::new(format!("{unused} is no ENTIER, so this loop has no count")).at(site.span));
        }
        let counter = self.world.variables.counter_of(label);
        self.world.variables.set(counter, Object::Integer(1), site.span);
        if passes == Some(0) {
            self.frame.next = self.loop_end(self.frame.current, label)? + 1;
            return Ok(());
        }
        self.world.variables.set(label, Block(label).into(), site.span);
        self.loops.push(Loop { label, counter, opening: self.frame.current, pass: 1, passes });
        Ok(())
    }

    #[inline]
    pub(super) fn end_pass(&mut self, Block(label): Block, span: Span) -> Result<()> {
        let Some(innermost) =
            self.loops[self.frame.first_loop..].last_mut().filter(|innermost| innermost.label == label)
        else {
            let spelling = |label| self.world.variables.spelling(label);
            match self.loops[self.frame.first_loop..].last() {
                Some(open) => bail!("the loop {} must end before {}", spelling(open.label), spelling(label)),
                None => bail!("the loop {} belongs to a calling procedure", spelling(label)),
            }
        };
        if Some(innermost.pass) == innermost.passes {
            self.close_loops(self.loops.len() - 1, span);
        } else {
            innermost.pass += 1;
            self.frame.next = innermost.opening + 1;
            self.world.variables.set(innermost.counter, innermost.pass.into(), span);
        }
        Ok(())
    }

    /// Ends the loops from this rank on.
    fn close_loops(&mut self, first: usize, span: Span) {
        for closed in self.loops.drain(first..).rev() {
            self.world.variables.set(closed.counter, (closed.pass + 1).into(), span);
            self.world.variables.free(closed.label);
        }
    }

    fn named_loop(&mut self, caller: &str, site: Site) -> Result<usize> {
        let mut args = self.args(caller, site);
        let Block(label) = args.maybe::<Block>().ok_or_else(|| args.missing("the label of a running loop"))?;
        let foreign =
            || Error::new(format!("the loop {} belongs to a calling procedure", self.world.variables.spelling(label)));
        self.running_loop(label).ok_or_else(foreign)
    }

    fn quit(&mut self, site: Site) -> Result<()> {
        let running = self.frame.call.as_ref().map(|(procedure, _)| procedure.name.clone());
        if self.args("QUIT", site).word_as(|word| (Some(word) == running.as_ref()).then_some(())).is_some() {
            self.close_loops(self.frame.first_loop, site.span);
            self.frame.next = self.frame.end - 1;
            return Ok(());
        }
        let rank = self.named_loop("QUIT", site)?;
        self.frame.next = self.loop_end(self.loops[rank].opening, self.loops[rank].label)? + 1;
        self.close_loops(rank, site.span);
        Ok(())
    }
}
