use gibi_mesh::pointwise::{self, Fixed, PRODUCT, SUM, Unary};
use gibi_series::progression;

use super::make::count;
use crate::ops::prelude::*;

pub const PROG: Operator = Operator {
    name: "PROG",
    summary: "Makes a list of reals. A step that does not fit is changed to the nearest that does.",
    usage: &[
        "REALS = PROG (X ...) (COUNT * X) (X 'PAS' STEP ('GEOM' RATIO) LAST|'NPAS' COUNT)",
        "REALS = PROG 'TABL' TABLE",
        "REALS = PROG 'SINU' FREQUENCY ('PHAS' DEGREES) ('AMPL' AMPLITUDE) REALS|'PROG' X ...",
        "REALS = PROG 'LINE'|'EXPO'|'LOGA' ('A' SLOPE) ('B' OFFSET) REALS|'PROG' X ...",
    ],
    example: "L = PROG 1. PAS 2. 5. 2 * 9. ;
@CHECK (DIME L) 5 ;
@CHECK (EXTR L 2) 3. ;
@CHECK (EXTR (PROG 'LINE' 'A' 2. 'B' 1. L) 5) 19. ;",
    run: prog,
};

fn prog(args: &mut Args, _: &mut World) -> Result<Values> {
    let form = if args.has::<f64>() { None } else { args.keyword(&["TABL", "SINU", "LINE", "EXPO", "LOGA"]) };
    let values = match form {
        None => listed(args)?,
        Some("TABL") => {
            let table = args.take::<Table>()?;
            table.numbered().into_iter().map(|(index, _)| table.take::<f64>(index)).collect::<Result<_>>()?
        }
        Some("SINU") => {
            let frequency = args.take::<f64>()?;
            let ([phase, amplitude], x) = coefficients(args, ["PHAS", "AMPL"], [0.0, 1.0])?;
            Fixed::Left(amplitude, PRODUCT).over(&pointwise::SIN.over(&affine(360.0 * frequency, phase, &x)))
        }
        Some(function) => {
            let ([slope, offset], x) = coefficients(args, ["A", "B"], [1.0, 0.0])?;
            let line = affine(slope, offset, &x);
            match function {
                "EXPO" => pointwise::EXP.over(&line),
                "LOGA" => pointwise::LOG.over(&line),
                _ => line,
            }
        }
    };
    Ok(values.into())
}

fn affine(slope: f64, offset: f64, x: &[f64]) -> Vec<f64> {
    Fixed::Right(SUM, offset).over(&Fixed::Left(slope, PRODUCT).over(x))
}

/// The coefficients of a function, and the numbers that it is applied to.
fn coefficients(args: &mut Args, keywords: [&str; 2], mut values: [f64; 2]) -> Result<([f64; 2], Vec<f64>)> {
    while let Some(keyword) = args.keyword(&keywords) {
        values[usize::from(keyword == keywords[1])] = args.take::<f64>()?;
    }
    let x = if args.flag("PROG") { listed(args)? } else { args.take::<List<f64>>()?.to_vec() };
    Ok((values, x))
}

fn listed(args: &mut Args) -> Result<Vec<f64>> {
    let mut values: Vec<f64> = Vec::new();
    loop {
        if let Some((repeats, value)) = term(args)? {
            values.resize(gibi_mesh::check_size((values.len() + repeats) as f64)?, value);
            continue;
        }
        let Some(&from) = values.last().filter(|_| args.flag("PAS")) else { return Ok(values) };
        let step = args.take::<f64>()?;
        let growth = if !args.has::<f64>() && args.flag("GEOM") { args.take::<f64>()? } else { 1.0 };
        if let Some((repeats, to)) = term(args)? {
            values.extend(progression::growing_to(from, step, growth, to)?);
            values.extend(std::iter::repeat_n(to, repeats.saturating_sub(1)));
        } else if args.flag("NPAS") {
            values.extend(progression::real_steps(from, step, growth, count(args.take::<f64>()?)?)?);
        } else {
            return Err(args.missing("a last value, or 'NPAS' and a count, after the step"));
        }
    }
}

/// A number, and how many times it is repeated.
fn term(args: &mut Args) -> Result<Option<(usize, f64)>> {
    let Some(value) = args.maybe::<f64>() else { return Ok(None) };
    let repeated = !args.has::<f64>() && args.flag("*");
    Ok(Some(if repeated { (count(value)?, args.take::<f64>()?) } else { (1, value) }))
}
