//! Integrals of curves.

use gibi_mesh::pointwise::ABS;
use gibi_series::piecewise;

use crate::objects::{Evolution, Series, TupleColumn, Tuples};
use crate::ops::prelude::*;

pub const INTG: Operator = Operator {
    name: "INTG",
    summary: "The integral of curves by trapezoids, whole or between bounds. Several curves or intervals give a list; \
              both give a NUAGE. Under --compat 2019 one value is a list too.",
    usage: &[
        "INTEGRAL = INTG ('ELEM') MODEL MCHAML (COMPONENT) (GEOMETRY)",
        "INTEGRAL = INTG EVOLUTIO ('ABS') ('BORN' FROM TO | ('INDI') FIRST_POINT LAST_POINT)",
    ],
    example: "F = EVOL 'MANU' (PROG 0. 1. 2.) (PROG 0. 2. 2.) ;\n@CHECK (INTG F) 3. ;\n@CHECK (INTG F 'BORN' 0.5 1.5) 1.75 ;",
    run: intg,
};

pub const PRIMITIVE: Operator = Operator {
    name: "PRIMITIVE",
    summary: "The integral of each curve from its first point to each of its points, by trapezoids.",
    usage: &["INTEGRALS = PRIM EVOLUTIO"],
    example: "@CHECK (EXTR (EXTR (PRIM (EVOL 'MANU' (PROG 0. 2.) (PROG 1. 3.))) 'ORDO') 2) 4. ;",
    run: |args, _| {
        if args.keyword(&["PERF", "CONS", "TWOF", "DEM", "GFMP"]).is_some() {
            return Err(Error::out_of_scope("PRIM of the variables of a gas", "fluids"));
        }
        let primitive = |series: &Series| series.points().map(|(x, y)| series.with_y(piecewise::primitive(&x, &y)));
        Ok(args.take::<Evolution>()?.mapped(primitive)?.into())
    },
};

pub const INSI: Operator = Operator {
    name: "INSI",
    summary: "Integrates accelerations twice from rest: by trapezoids, or exactly for LINE.",
    usage: &["DISPLACEMENTS VELOCITIES = INSI ACCELERATIONS ('SIMP'|'LINE')"],
    example: "U V = INSI (EVOL 'MANU' (PROG 0. 3.) (PROG 0. 18.)) 'LINE' ;\n@CHECK (EXTR (EXTR U 'ORDO') 2) 27. ;",
    run: |args, _| {
        let (linear, evolution) = (args.keyword(&["SIMP", "LINE"]) == Some("LINE"), args.take::<Evolution>()?);
        let integrated = |series: &Series| {
            let (x, y) = series.points()?;
            let (velocities, displacements) = piecewise::twice_integrated(&x, &y, linear);
            Ok((series.with_y(displacements), series.with_y(velocities)))
        };
        let (displacements, velocities) = evolution.curves.iter().map(integrated).collect::<Result<_>>()?;
        Ok(Values::from(evolution.with_curves(displacements)).and(evolution.with_curves(velocities)))
    },
};

fn intg(args: &mut Args, world: &mut World) -> Result<Values> {
    crate::ops::models::integrated(args, world)?.map_or_else(|| of_curves(args, world), Ok)
}

fn of_curves(args: &mut Args, world: &World) -> Result<Values> {
    const BOUNDS: [Kind; 4] = [Kind::Real, Kind::Integer, Kind::Reals, Kind::Integers];
    let options: Vec<_> = std::iter::from_fn(|| args.keyword(&["ABS", "BORN", "INDI"])).collect();
    let (evolution, by_abscissa) = (args.take::<Evolution>()?, options.contains(&"BORN"));
    let mut intervals = None;
    if by_abscissa || options.contains(&"INDI") || args.has::<i64>() || args.has::<List<i64>>() {
        let [from, to] = [args.one_of(&BOUNDS)?, args.one_of(&BOUNDS)?]
            .map(|bound| bound.reals().unwrap_or_else(|| Vec::from_iter(bound.get::<f64>())));
        if from.len() != to.len() {
            bail!("there are {} lower bounds and {} upper ones", from.len(), to.len());
        }
        intervals = Some(Vec::from_iter(from.into_iter().zip(to)));
    }
    let integrals = |series: &Series| -> Result<Vec<f64>> {
        let (x, y) = series.points()?;
        let y = if options.contains(&"ABS") { ABS.over(&y) } else { y };
        let sums = piecewise::primitive(&x, &y);
        let up_to = |bound: f64| match sums.get((bound as usize).wrapping_sub(1)) {
            _ if by_abscissa => Ok(piecewise::integral_to(&x, &y, bound)?),
            Some(&sum) if bound.fract() == 0.0 => Ok(sum),
            _ => Err(Error::new(format!("there is no point {bound} in a curve of {}", sums.len()))),
        };
        match &intervals {
            Some(intervals) => intervals.iter().map(|&(from, to)| Ok(up_to(to)? - up_to(from)?)).collect(),
            None => Ok(vec![sums.last().copied().unwrap_or(0.0)]),
        }
    };
    let by_curve = evolution.curves.iter().map(integrals).collect::<Result<Vec<_>>>()?;
    Ok(match by_curve.concat()[..] {
        [only] if !world.defaults.integral_is_list => only.into(),
        ref all if by_curve.len() <= 1 || all.len() <= by_curve.len() => all.to_vec().into(),
        _ => {
            let column = |(number, values)| TupleColumn::of_reals(Name::new(&format!("IE{number}")), values);
            Tuples::new((1..).zip(by_curve).map(column).collect())?.into()
        }
    })
}
