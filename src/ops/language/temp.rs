use crate::ops::prelude::*;

pub const TEMPS: Operator = Operator {
    name: "TEMPS",
    summary: "Elapsed and processor time, in milliseconds. The words about Cast3M's memory and counters do nothing.",
    usage: &[
        "TEMP ('PLAC'|'IMPR' (WORDS)) ;",
        "TEMP 'ZERO' ;",
        "MILLISECONDS = TEMP ('ENTI') 'CPU'|'HORL'",
        "TIMES = TEMP 'NOEC'",
    ],
    example: "BEFORE = TEMP 'ENTI' 'HORL' ;\n@CHECK ((TEMP 'ENTI' 'HORL') >EG BEFORE) ;",
    run: temp,
};

fn temp(args: &mut Args, world: &mut World) -> Result<Values> {
    let milliseconds = |times: [std::time::Duration; 2]| times.map(|time| time.as_millis() as i64);
    let [elapsed, processor] = milliseconds(world.clock.total());
    match args.keyword(&["ENTI", "CPU", "HORL", "NOEC", "ZERO", "SGAC", "PLAC", "IMPR"]) {
        Some("ENTI") if args.keyword(&["CPU", "HORL"]) == Some("HORL") => return Ok(elapsed.into()),
        Some("HORL") => return Ok(elapsed.into()),
        Some("ENTI" | "CPU") => return Ok(processor.into()),
        Some("NOEC") => {
            let [lap_elapsed, lap_processor] = milliseconds(world.clock.lap());
            let times = |total: i64, lap: i64| Table::from_iter([("INITIAL", total), ("DERNIER_APPEL", lap)]);
            let entries =
                [("TEMPS_HORLOGE", times(elapsed, lap_elapsed)), ("TEMPS_CPU", times(processor, lap_processor))];
            return Ok(Table::from_iter(entries).into());
        }
        Some("SGAC") if !args.flag("IMPR") => {
            return Err(Error::not_built("TEMP 'SGAC', a count of Cast3M's memory segments,"));
        }
        Some("ZERO") => _ = world.clock.lap(),
        _ => {
            while args.keyword(&["MAXI", "SOMM", "HORL", "CPU", "APPE", "EFFI", "PROC", "BOUC"]).is_some() {}
            let [elapsed, processor] = world.clock.lap().map(|time| time.as_secs_f64());
            world
                .print(format_args!("Since the last TEMP: {elapsed:.3} s elapsed, {processor:.3} s of processor time"));
        }
    }
    Ok(Values::none())
}
