//! Defining procedures, and giving their parameters values.

use std::rc::Rc;

use gibi_lang::Span;

use super::Interpreter;
use super::control::{ControlOperator, Site};
use crate::error::{Error, Result};
use crate::objects::{Definition, Kind, Need, Object, Parameter, Procedure, ProcedureSource, Word};
use crate::ops::{Args, Operator, Pending};
use crate::world::Variables;

pub const DEBPROC: ControlOperator = Operator {
    name: "DEBPROC",
    summary: "Defines a procedure, up to FINP. * marks a mandatory parameter and / an optional one.",
    usage: &["DEBP NAME A*TYPE B/TYPE T*TABLE*SUBTYPE ANYTHING ; ... FINP RESULTS ;"],
    example: "DEBP SCALED X*FLOTTANT FACTOR/FLOTTANT ;
  SI (EXIS FACTOR) ; X = X * FACTOR ; FINSI ;
FINP X ;
@CHECK (SCALED 3.) 3. ;
@CHECK (SCALED 3. 2.) 6. ;",
    run: Interpreter::define,
};

pub const DEBMETH: ControlOperator = Operator {
    name: "DEBMETH",
    summary: "Defines a method, up to FINM. In it, %X is the field X of the current object.",
    usage: &["DEBM NAME A*TYPE B/TYPE ; ... FINM RESULTS ;"],
    example: super::calls::OBJECT_EXAMPLE,
    run: Interpreter::define,
};

pub const ARGUMENT: ControlOperator = Operator {
    name: "ARGUMENT",
    summary: "Takes more arguments inside a procedure. A parameter without a type is optional.",
    usage: &["ARGU A*TYPE B/TYPE ANYTHING ;"],
    example: "DEBP TOTAL ;
  S = 0 ;
  REPE B ;
    ARGU N/ENTIER ;
    SI (NON (EXIS N)) ; QUIT B ; FINSI ;
    S = S + N ;
  FIN B ;
FINP S ;
@CHECK (TOTAL 1 2 3 4) 10 ;",
    run: |interpreter, site| {
        let Some((procedure, call)) = interpreter.frame.call.clone() else {
            return Err(Error::new("ARGU can stand only in a procedure"));
        };
        let parameters = interpreter.read_parameters(site, true)?;
        let mut args = Args::new(&mut interpreter.frame.arguments, 0, &procedure.name, call);
        bind(&parameters, &mut args, &mut interpreter.world.variables).map_err(|mut error| {
            error.span = None;
            error
        })
    },
};

impl Interpreter {
    fn define(&mut self, site: Site) -> Result<()> {
        let mut args = self.args("DEBP", site);
        let Some(name) = args.item_where(|_| true).and_then(|item| item.name) else {
            return Err(args.error("a procedure needs a name, without quotes"));
        };
        let parameters = self.read_parameters(site, false)?;
        let (opening, last) = (self.frame.current, self.definition_end()?);
        let script = self.frame.script.clone();
        let text = self.sources.text(script.statements[opening].span.to(script.statements[last].span));
        let procedure =
            Procedure::unread(self.world.variables.spelling(name).clone(), ProcedureSource::Deck(text.into()));
        procedure.definition.get_or_init(|| Rc::new(Definition { script, first: opening + 1, last, parameters }));
        self.world.variables.set(name, procedure.into(), site.span);
        self.frame.next = last + 1;
        Ok(())
    }

    /// Names and types count by their spelling, whatever they hold.
    fn read_parameters(&mut self, site: Site, bare_is_optional: bool) -> Result<Vec<Parameter>> {
        let mut items = self.pending.split_off(site.base);
        let is_mark = |item: &mut Pending| {
            item.name.is_none() && item.object.as_word().is_some_and(|word| word.is("*") || word.is("/"))
        };
        let word_after = |items: &mut Vec<Pending>, mark: Span| {
            let item = items.pop().ok_or_else(|| Error::new("a type must follow").at(mark))?;
            let spelling = item.name.map(|name| self.world.variables.spelling(name));
            item.object.as_word().or(spelling).cloned().ok_or_else(|| Error::new("this names no type").at(item.span))
        };
        let mut parameters = Vec::new();
        while let Some(item) = items.pop() {
            let name = item.name.ok_or_else(|| Error::new("a parameter needs a name, without quotes").at(item.span))?;
            let mut parameter = Parameter { name, need: Need::Anything, optional: bare_is_optional };
            if let Some(mark) = items.pop_if(is_mark) {
                let type_name = word_after(&mut items, mark.span)?;
                parameter.optional = mark.object.as_word().is_some_and(|word| word.is("/"));
                parameter.need = Kind::named(&type_name).map_or(Need::Unknown(type_name), Need::Kind);
            }
            if let Some(mark) = items.pop_if(is_mark) {
                parameter.need = Need::Subtype(word_after(&mut items, mark.span)?);
            }
            parameters.push(parameter);
        }
        Ok(parameters)
    }
}

/// Makes one request for each parameter, in order, and assigns it in the current scope.
#[inline]
pub fn bind(parameters: &[Parameter], args: &mut Args, variables: &mut Variables) -> Result<()> {
    for parameter in parameters {
        let value = match &parameter.need {
            Need::Anything => args.any(),
            &Need::Kind(kind) => {
                args.take_where(|object| object.kind().serves_as(kind)).map(|object| object.converted(kind))
            }
            Need::Subtype(subtype) => args.take_where(|object| has_subtype(object, subtype)),
            Need::Unknown(_) => None,
        };
        if value.is_none() && !parameter.optional {
            return Err(missing(parameter, args, variables));
        }
        variables.set(parameter.name, value.unwrap_or_default(), args.span());
    }
    Ok(())
}

fn has_subtype(object: &Object, subtype: &Word) -> bool {
    matches!(object, Object::Table(table) if table.subtype().as_ref() == Some(subtype))
}

#[cold]
fn missing(parameter: &Parameter, args: &Args, variables: &Variables) -> Error {
    let wanted = match &parameter.need {
        Need::Anything => "a value".into(),
        Need::Kind(kind) => kind.with_article(),
        Need::Subtype(subtype) => format!("a TABLE of subtype {subtype}"),
        Need::Unknown(name) => format!("an object of the unknown type {name}"),
    };
    args.missing(format!("{wanted} for its parameter {}", variables.spelling(parameter.name)))
}
