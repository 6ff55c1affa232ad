use gibi_mesh::{Colour, NodeSet};
use gibi_solver::{Matrix, Method, Options, SolverError};

use super::static_links::links;
use crate::ops::prelude::*;

pub const RESOUDRE: Operator = Operator {
    name: "RESOUDRE",
    summary: "Solves a linear system under its conditions. The matrix keeps its factors for the next load.",
    usage: &[
        "SOLUTION... = RESO MATRIX LOAD... ('NOID') ('NOUNIL') ('SOUC')",
        "LISTCHPO = RESO MATRIX LISTCHPO",
        "COUNT HELD_NODES SOLUTION... = RESO MATRIX LOAD... 'ENSE'",
        "STATIC_LINKS = RESO MATRIX STATIC_LINKS",
        "These change nothing: PRECISION, 'NOEL', 'ELIM' N, 'NOSTAB', 'INIB' CONDITIONS LISTENTI",
    ],
    example: "OPTI DIME 2 ;
P1 = 0. 0. ;
U1 U2 = RESO (APPU 'DEPL' 10. P1) (MANU 'CHPO' P1 1 'FX' 4.) (MANU 'CHPO' P1 1 'FY' 5.) ;
@CHECK (EXTR U1 'UX' P1) 0.4 ;
@CHECK (EXTR U2 'UY' P1) 0.5 ;",
    run: reso,
};

const KEYWORDS: &[&str] = &["NOID", "NOUN", "SOUC", "ENSE", "STAB", "NOST", "NOEL", "ELIM", "INIB"];

struct Request {
    matrix: Arc<Matrix>,
    flags: Vec<&'static str>,
}

fn reso(args: &mut Args, world: &mut World) -> Result<Values> {
    let (mut matrix, mut loads, mut flags) = (None, Vec::new(), Vec::new());
    loop {
        matrix = matrix.or_else(|| args.maybe::<Matrix>());
        let is_load = |object: &Object| matches!(object.kind(), Kind::NodeField | Kind::NodeFields | Kind::Table);
        loads.extend(std::iter::from_fn(|| args.take_where(is_load)));
        args.take_where(|precision| precision.kind() == Kind::Real);
        match args.keyword(KEYWORDS) {
            Some("ELIM") => drop(args.take::<i64>()?),
            Some("INIB") => drop((args.take::<Matrix>()?, args.take::<List<i64>>()?)),
            Some(flag) => flags.push(flag),
            None => break,
        }
    }
    let request = Request { matrix: matrix.ok_or_else(|| args.missing("a RIGIDITE"))?, flags };
    if loads.is_empty() {
        return Err(args.missing("a CHPOINT of loads"));
    }
    if request.has("STAB") && request.matrix.negative_count(&world.nodes)? > 0 {
        return Err(Error::not_built("RESO 'STAB' on a matrix that is not positive"));
    }
    let mut results = Values::none();
    if request.has("ENSE") {
        let held = request.matrix.free_nodes(&world.nodes)?;
        results = results.and(held.len()).and(Mesh::points(&NodeSet::new(held), Colour::default()));
    }
    loads.into_iter().try_fold(results, |results, load| Ok(results.and(request.answer(load, world)?)))
}

impl Request {
    fn has(&self, flag: &str) -> bool {
        self.flags.contains(&flag)
    }

    fn answer(&self, load: Object, world: &mut World) -> Result<Object> {
        match &load {
            Object::NodeField(load) => return Ok(self.solve(load, world)?.into()),
            Object::NodeFields(loads) => {
                let solutions = loads.to_vec().into_iter().map(|load| self.solve(&load, world).map(Arc::new));
                return Ok(solutions.collect::<Result<List<_>>>()?.into());
            }
            Object::Table(table) => {
                for link in links(table)? {
                    link.set("DEFORMEE", self.solve(&*link.take::<NodeField>("FORCE")?, world)?);
                    link.set("POINT_REPERE", world.add_point([0.0; 3]));
                }
            }
            _ => {}
        }
        Ok(load)
    }

    fn solve(&self, load: &NodeField, world: &mut World) -> Result<NodeField> {
        let method = match world.options.settings.get("RESO").and_then(Object::as_word) {
            Some(word) if word.is("ITER") => Method::Iterative,
            Some(_) => Method::Direct,
            None => Method::Automatic,
        };
        let options = Options { method, bilateral: self.has("NOUN"), hold_free_motions: self.has("ENSE") };
        let solution = match self.matrix.solve(load, &world.nodes, options) {
            Ok(solution) if solution.field.is_finite() || !self.has("SOUC") => solution,
            Err(SolverError::Singular { .. }) if self.has("ENSE") => {
                return Ok(self.matrix.excited_motion(load, &world.nodes)?);
            }
            Err(error) if !self.has("SOUC") => return Err(with_help(error)),
            _ => {
                world.worry = 1;
                return Ok(self.matrix.zero_solution());
            }
        };
        if let Some((name, node)) = solution.stray_load.filter(|_| !self.has("NOID")) {
            let message =
                format!("the load {name} on {} works on no unknown of the matrix", world.nodes.describe(node));
            if !self.matrix.has_constraints() {
                return Err(Error::new(message).help("the keyword NOID leaves such loads out"));
            }
            world.warn(format!("{message}, and is left out"));
        }
        Ok(solution.field)
    }
}

fn with_help(error: SolverError) -> Error {
    let help = match error {
        SolverError::Singular { .. } => {
            "a support is missing, or parts of the mesh touch without sharing nodes (see ELIM)"
        }
        SolverError::Inconsistent { .. } => {
            "two conditions give different values to one unknown; BLOQ imposes zero unless DEPI is given"
        }
        SolverError::RepeatedConstraints => "one result of BLOQ or RELA was joined twice with ET",
        _ => return error.into(),
    };
    Error::from(error).help(help)
}
