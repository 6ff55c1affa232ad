//! Calling procedures and methods, and returning from them.

use std::rc::Rc;

use super::control::{ControlOperator, Site};
use super::profile::Profile;
use super::{Frame, Interpreter, parameters};
use crate::bail;
use crate::error::{Error, Result, Severity};
use crate::objects::script::Term;
use crate::objects::{Definition, Instance, Object, Procedure, ProcedureSource};
use crate::ops::{Args, Operator, Pending, Values};
use crate::world::Namespace;

const MAX_CALL_DEPTH: usize = 10_000;
/// Enough for one statement with groups nested to the limit, and for the kernels under it.
const STACK_MARGIN: usize = 16 << 20;

const RESULTS_EXAMPLE: &str = "DEBP PAIR ; RESP 1 ; FINP 2 ;\nA B = PAIR ;\n@CHECK ((10 * A) + B) 12 ;";
pub const OBJECT_EXAMPLE: &str = "DEBM ADD N*ENTIER ; %SUM = %SUM + N ; FINM (%SUM) ;
DEBM COUNTER ; %SUM = 0 ; %METHODE ADD ADD ; FINM ;
O = OBJET COUNTER ;
O%ADD 2 ;
@CHECK (O%ADD 3) 5 ;";

pub const RESPRO: ControlOperator = Operator {
    name: "RESPRO",
    summary: "Adds values to the results of the running procedure, and goes on.",
    usage: &["RESP VALUES ;"],
    example: RESULTS_EXAMPLE,
    run: Interpreter::add_results,
};

pub const FINPROC: ControlOperator = Operator {
    name: "FINPROC",
    summary: "Ends a procedure and returns values. An expression among them needs parentheses.",
    usage: &["FINP (VALUES) ;"],
    example: RESULTS_EXAMPLE,
    run: Interpreter::finish,
};

pub const FINMETH: ControlOperator = Operator {
    name: "FINMETH",
    summary: "Ends a method and returns values.",
    usage: &["FINM (VALUES) ;"],
    example: OBJECT_EXAMPLE,
    run: Interpreter::finish,
};

pub const OBJET: ControlOperator = Operator {
    name: "OBJET",
    summary: "Makes an object and runs a method on it, which gives it its fields and methods.",
    usage: &["OBJECT = OBJET METHOD (ARGUMENTS)"],
    example: OBJECT_EXAMPLE,
    run: |interpreter, site| {
        let method = interpreter.args("OBJE", site).take::<Procedure>()?;
        let instance = Instance::default();
        instance.0.set("CLASSE", method.name.clone());
        interpreter
            .call(Rc::new(Procedure { receiver: Some(instance.clone()), ..Rc::unwrap_or_clone(method) }), site)?;
        interpreter.push_results(instance.into(), site.span);
        Ok(())
    },
};

/// Runs `work` with room on the stack, however deep the calls are.
#[inline]
pub fn with_stack<R>(work: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(STACK_MARGIN, 4 * STACK_MARGIN, work)
}

impl Interpreter {
    /// Takes the arguments from the pending items, and puts the results in front of those that are left.
    pub(super) fn call(&mut self, procedure: Rc<Procedure>, site: Site) -> Result<()> {
        let definition = match procedure.definition.get() {
            Some(definition) => definition,
            None => self.read_definition(&procedure, site).map_err(|error| error.at(site.span))?,
        };
        let scope = self.world.variables.enter();
        let mut args = Args::new(&mut self.pending, site.base, &procedure.name, site.span);
        let outcome = parameters::bind(&definition.parameters, &mut args, &mut self.world.variables);
        let mut frame = Frame::new(definition.script.clone(), definition.first..definition.last + 1, self.loops.len());
        let outcome = outcome.map_err(|error| error.at(site.span)).and_then(|()| {
            if self.pending.len() > site.base {
                frame.arguments = self.pending.split_off(site.base);
            }
            frame.call = Some((procedure, site.span));
            self.run_in(frame, site)
        });
        self.world.variables.leave(scope);
        outcome
    }

    /// A call whose arguments are plain terms that suit the parameters, in order.
    #[inline]
    pub(super) fn call_in_order(&mut self, procedure: Rc<Procedure>, arguments: &[Term], site: Site) -> Result<()> {
        let Some(definition) = procedure.definition.get() else { return Ok(()) };
        let scope = self.world.variables.enter();
        for (parameter, term) in definition.parameters.iter().zip(arguments) {
            match self.plain_value(&term.head) {
                Some(&Object::Real(value)) => self.world.variables.set(parameter.name, Object::Real(value), term.span),
                Some(&Object::Integer(value)) => {
                    self.world.variables.set(parameter.name, Object::Integer(value), term.span)
                }
                other => {
                    self.world.variables.set(parameter.name, other.map(Object::copied).unwrap_or_default(), term.span)
                }
            }
        }
        let mut frame = Frame::new(definition.script.clone(), definition.first..definition.last + 1, self.loops.len());
        frame.call = Some((procedure, site.span));
        frame.hands_scalar_over = true;
        let outcome = self.run_in(frame, site);
        self.world.variables.leave(scope);
        outcome
    }

    #[inline(always)]
    fn run_in(&mut self, frame: Frame, site: Site) -> Result<()> {
        if self.callers.len() >= MAX_CALL_DEPTH {
            let error = Error::new(format!("procedures are nested more than {MAX_CALL_DEPTH} deep"));
            return Err(error.at(site.span).severity(Severity::Fatal).help("a recursion may have no end"));
        }
        self.callers.push(std::mem::replace(&mut self.frame, frame));
        self.profile.iter_mut().for_each(Profile::enter);
        let outcome = with_stack(|| self.run_frame());
        if let Some(profile) = &mut self.profile {
            profile.leave(self.frame.call.as_ref().map_or("(definitions)", |call| &call.0.name), true);
        }
        self.loops.truncate(self.frame.first_loop);
        let outcome = outcome.map_err(|mut error| {
            error.calls.extend(self.frame.call.as_ref().map(|(procedure, span)| (procedure.name.to_string(), *span)));
            error
        });
        if !self.frame.arguments.is_empty() {
            self.pending.append(&mut self.frame.arguments);
        }
        while let Some(object) = self.frame.results.0.pop() {
            self.pending.push(Pending { object, span: site.span, name: None });
        }
        if let Some(caller) = self.callers.pop() {
            self.frame = caller;
        }
        outcome
    }

    /// Runs the text of a procedure in a scope of its own, and keeps the definition that it makes.
    #[cold]
    fn read_definition<'a>(&mut self, procedure: &'a Procedure, site: Site) -> Result<&'a Rc<Definition>> {
        let (script, _) = match &procedure.source {
            ProcedureSource::Library(file) => self.compile(file.path, file.text, Some(file))?,
            ProcedureSource::Deck(text) => self.compile(&procedure.name, text, None)?,
        };
        let name = self.world.variables.intern(Namespace::Deck, &procedure.name);
        let scope = self.world.variables.enter();
        self.world.variables.free(name);
        let statements = 0..script.statements.len();
        let outcome = self.run_in(Frame::new(script, statements, self.loops.len()), site);
        let defined = self.world.variables.get(name).get::<Procedure>().and_then(|read| read.definition.get().cloned());
        self.world.variables.leave(scope);
        outcome?;
        let Some(definition) = defined else { bail!("the text of {} does not define it", procedure.name) };
        Ok(procedure.definition.get_or_init(|| definition))
    }

    #[inline]
    fn add_results(&mut self, site: Site) -> Result<()> {
        if self.frame.call.is_none() {
            bail!("no procedure is running, so there is nothing to return from");
        }
        let Values(results) = &mut self.frame.results;
        while self.pending.len() > site.base {
            if let Some(item) = self.pending.pop() {
                results.push(item.object);
            }
        }
        Ok(())
    }

    fn finish(&mut self, site: Site) -> Result<()> {
        self.add_results(site)?;
        self.leave_procedure()
    }

    #[inline]
    pub(super) fn leave_procedure(&mut self) -> Result<()> {
        if let Some(open) = self.loops[self.frame.first_loop..].last() {
            bail!(
                "the loop {} is not closed before the end of its procedure",
                self.world.variables.spelling(open.label)
            );
        }
        self.frame.next = self.frame.end;
        Ok(())
    }
}
