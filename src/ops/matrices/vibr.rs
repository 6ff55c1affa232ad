use gibi_solver::{Eigenproblem, End, Matrix, RealMode};

use super::modal_base::{complex_base, real_base};
use crate::ops::prelude::*;

pub const VIBRATION: Operator = Operator {
    name: "VIBRATION",
    summary: "Natural frequencies and mode shapes. With FAUX, a negative eigenvalue gives a positive frequency.",
    usage: &[
        "BASE = VIBR 'PROCHE' FREQUENCIES (COUNTS) STIFFNESS MASS ('IMPR') (LOGIQUE)",
        "BASE = VIBR 'INTERVALLE' LOW HIGH ('BASSE'|'HAUTE' COUNT) STIFFNESS MASS ('MULT') ('IMPR') (LOGIQUE)",
        "BASE = VIBR 'SIMULTANE' FREQUENCY COUNT STIFFNESS MASS ('IMPR') (LOGIQUE)",
        "BASE = VIBR 'IRAM' FREQUENCY COUNT STIFFNESS MASS (DAMPING) ('LM') ('IMPR') (LOGIQUE)",
    ],
    example: "OPTI DIME 2 ;
P1 = 0. 0. ;
K1 = MANU 'RIGI' P1 (MOTS 'UX' 'UY') (PROG 5. -4. 5.) ;
M1 = MANU 'RIGI' 'TYPE' 'MASSE' P1 (MOTS 'UX' 'UY') (PROG 1. 0. 1.) ;
BASE1 = VIBR 'SIMULTANE' 0. 2 K1 M1 ;
@CHECK (2. * PI * BASE1 . 'MODES' . 2 . 'FREQUENCE') 3. ;",
    run: vibr,
};

const METHODS: &[&str] = &["PROC", "INTE", "SIMU", "IRAM"];
const OTHER_FILTERS: &[&str] = &["SM", "LR", "SR", "LI", "SI", "LA", "SA", "BE"];

enum Search {
    /// Frequencies, each with a number of modes.
    Near(Vec<(f64, usize)>),
    Between(f64, f64),
}

#[derive(Default)]
struct Settings {
    most: Option<(End, usize)>,
    multiples: bool,
    print: bool,
}

fn vibr(args: &mut Args, world: &mut World) -> Result<Values> {
    let method = args.choice(METHODS)?;
    let (search, mut settings) = (read_search(method, args)?, Settings::default());
    while let Some(keyword) = args.keyword(&["BASS", "HAUT", "MULT", "IMPR", "TBAS", "LM"]) {
        match keyword {
            "BASS" => settings.most = Some((End::Low, count(args.take::<i64>()?)?)),
            "HAUT" => settings.most = Some((End::High, count(args.take::<i64>()?)?)),
            "MULT" => settings.multiples = true,
            "IMPR" => settings.print = true,
            _ => {}
        }
    }
    if let Some(filter) = args.keyword(OTHER_FILTERS) {
        return Err(Error::not_built(format!("the filter {filter} of VIBR")));
    }
    let (mut stiffness, mut mass) = (args.take::<Matrix>()?, args.take::<Matrix>()?);
    if stiffness.subtype() == "MASSE" && mass.subtype() == "RIGIDITE" {
        std::mem::swap(&mut stiffness, &mut mass);
    }
    let damping = if method == "IRAM" { args.maybe::<Matrix>() } else { None };
    let signed = args.maybe::<bool>().unwrap_or(true);
    let problem = Eigenproblem::new(&stiffness, &mass, damping.as_deref(), &world.nodes)?;
    let mut modes = Vec::new();
    let asked = match search {
        Search::Near(targets) if method == "IRAM" && !problem.is_real() => {
            let modes = problem.nearest_complex(targets[0].0, targets[0].1)?;
            return Ok(complex_base(modes, &mass, world).into());
        }
        Search::Near(targets) => {
            for &(frequency, count) in &targets {
                modes.extend(problem.nearest(frequency, count)?);
            }
            targets.iter().fold(0, |total: usize, target| total.saturating_add(target.1))
        }
        Search::Between(low, high) => {
            modes = problem.between(low.min(high), low.max(high), settings.most, settings.multiples)?;
            1
        }
    };
    if modes.len() < asked {
        world.warn(format!("there are only {} modes where they were sought", modes.len()));
    }
    modes.iter_mut().filter(|_| !signed).for_each(|mode| mode.frequency = mode.frequency.abs());
    modes.sort_by(|a, b| a.frequency.total_cmp(&b.frequency));
    for RealMode { rank, frequency, mass, .. } in modes.iter().filter(|_| settings.print) {
        world.print(format!("Mode {rank:4}   frequency {frequency:14.7e}   generalised mass {mass:14.7e}"));
    }
    Ok(real_base(modes, &mass, world).into())
}

fn read_search(method: &str, args: &mut Args) -> Result<Search> {
    if method == "INTE" {
        return Ok(Search::Between(frequency(args.take::<f64>()?)?, frequency(args.take::<f64>()?)?));
    }
    if method != "PROC" {
        // A real is the frequency wherever it stands; of two integers, the first is.
        let real = args.take_where(|object| object.kind() == Kind::Real).and_then(|real| real.get::<f64>());
        let target = frequency(real.map_or_else(|| args.take::<f64>(), Ok)?)?;
        return Ok(Search::Near(vec![(target, count(args.take::<i64>()?)?)]));
    }
    let frequencies = args.take::<List<f64>>()?.to_vec();
    let counts = args.maybe::<List<i64>>().map_or_else(|| vec![1; frequencies.len()], |counts| counts.to_vec());
    if counts.len() != frequencies.len() {
        return Err(args.error("VIBR needs one count of modes for each frequency"));
    }
    frequencies
        .into_iter()
        .zip(counts)
        .map(|(target, n)| Ok((frequency(target)?, count(n)?)))
        .collect::<Result<_>>()
        .map(Search::Near)
}

/// Refuses a frequency whose square, times a mass, would overflow.
fn frequency(value: f64) -> Result<f64> {
    if value.abs() < 1e60 { Ok(value) } else { Err(Error::new(format!("the frequency {value:e} is too large"))) }
}

fn count(modes: i64) -> Result<usize> {
    usize::try_from(modes)
        .ok()
        .filter(|&modes| modes > 0)
        .ok_or_else(|| Error::new("a count of modes must be at least 1"))
}
