//! Curves from samples, and curves put end to end.

use gibi_series::progression;

use crate::objects::{Axis, Evolution, Series};
use crate::ops::prelude::*;

pub const CONCATENER: Operator = Operator {
    name: "CONCATENER",
    summary: "Puts curves end to end, two by two, starting with the one whose first abscissa is less.",
    usage: &["LONGER = CONC EVOLUTIO OTHER"],
    example: "LATE = EVOL 'MANU' (PROG 2. 3.) (PROG 5. 6.) ;\nEARLY = EVOL 'MANU' (PROG 0. 1.) (PROG 0. 4.) ;\n@CHECK (IPOL 1.5 (CONC LATE EARLY)) 4.5 ;",
    run: |args, _| {
        let (left, right) = (args.take::<Evolution>()?, args.take::<Evolution>()?);
        if left.curves.len() != right.curves.len() {
            bail!("the two EVOLUTIO hold {} and {} curves", left.curves.len(), right.curves.len());
        }
        let join = |(own, other): (&Series, &Series)| {
            let (a, b) = (own.points()?, other.points()?);
            let (first, second) = if a.0.first() <= b.0.first() { (a, b) } else { (b, a) };
            Ok(own.with_points(([first.0, second.0].concat(), [first.1, second.1].concat())))
        };
        Ok(left.with_curves(left.curves.iter().zip(&right.curves).map(join).collect::<Result<_>>()?).into())
    },
};

pub const FDT: Operator = Operator {
    name: "FDT",
    summary: "A function of time from its samples: at a constant step from 0, as pairs, or as all times then all values.",
    usage: &[
        "CURVE = FDT TITLE 'CONS' STEP VALUES",
        "CURVE = FDT TITLE 'NOCO' 'COUP' PAIRS",
        "CURVE = FDT TITLE 'NOCO' TIMES_THEN_VALUES",
    ],
    example: "@CHECK (IPOL 0.75 (FDT 'ACCE' 'CONS' 0.5 (PROG 0. 2. 4.))) 3. ;\n@CHECK (IPOL 1. (FDT 'ACCE' 'NOCO' 'COUP' (PROG 0. 5. 2. 7.))) 6. ;",
    run: fdt,
};

fn fdt(args: &mut Args, world: &mut World) -> Result<Values> {
    let (title, form) = (args.take::<Word>()?, args.choice(&["CONS", "NOCO"])?);
    let (paired, samples) = (args.flag("COUP"), args.take::<List<f64>>()?.to_vec());
    let (times, values) = match form {
        "CONS" => (progression::multiples(args.take::<f64>()?, samples.len()), samples),
        _ if samples.len() % 2 == 1 => bail!("times and values come in pairs, but there are {} numbers", samples.len()),
        _ if paired => samples.chunks(2).map(|pair| (pair[0], pair[1])).unzip(),
        _ => (samples[..samples.len() / 2].to_vec(), samples[samples.len() / 2..].to_vec()),
    };
    Ok(Evolution::from(Series::new(Axis::new("TEMPS", times), Axis::new(&title, values), world.options.colour)?).into())
}
