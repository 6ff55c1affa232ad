use chrono::{Datelike, Local, Timelike};

use crate::ops::prelude::*;

pub const DATE: Operator = Operator {
    name: "DATE",
    summary: "The local date and time, a part of it, the seconds since 1970, or a duration spelt out. Months are in French.",
    usage: &[
        "WORD = DATE ('LETTRE')",
        "PART = DATE ('LETTRE') 'ANNEE'|'MOIS'|'JOUR'|'HEURE'|'MINUTE'|'SECONDE'",
        "SECONDS = DATE 'EPOCH'",
        "WORD = DATE 'CONVERSION' SECONDS",
    ],
    example: "@CHECK ((DATE 'MOIS') <EG 12) ;\n@CHECK (DATE 'CONVERSION' 90061.5) '1J 01H 01min  1.500sec' ;",
    run: date,
};

const MONTHS: [&str; 12] = [
    "janvier",
    "fevrier",
    "mars",
    "avril",
    "mai",
    "juin",
    "juillet",
    "aout",
    "septembre",
    "octobre",
    "novembre",
    "decembre",
];

fn date(args: &mut Args, _: &mut World) -> Result<Values> {
    let spelt = args.flag("LETTRE");
    let part = args.keyword(&["ANNEE", "MOIS", "JOUR", "HEURE", "MINUTE", "SECONDE", "EPOCH", "CONVERSION"]);
    let (spelt, now) = (args.flag("LETTRE") || spelt, Local::now());
    let month = MONTHS[now.month0() as usize];
    let number = match part {
        None if spelt => return Ok(format!("{} {month} {}", now.day(), now.format("%Y - %HH%Mmin")).into()),
        None => return Ok(now.format("%d/%m/%Y - %H:%M:%S").to_string().into()),
        Some("EPOCH") => return Ok((now.timestamp_micros() as f64 / 1e6).into()),
        Some("CONVERSION") => return Ok(duration(args.take::<f64>()?).into()),
        Some("MOIS") if spelt => return Ok(month.into()),
        Some("ANNEE") => now.year_ce().1,
        Some("MOIS") => now.month(),
        Some("JOUR") => now.day(),
        Some("HEURE") => now.hour(),
        Some("MINUTE") => now.minute(),
        Some(_) => now.second(),
    };
    Ok(i64::from(number).into())
}

fn duration(seconds: f64) -> String {
    let milliseconds = (seconds.abs() * 1e3).round() as u64;
    let (sign, minutes) = (if seconds < 0.0 { "-" } else { "" }, milliseconds / 60_000);
    let rest = (milliseconds % 60_000) as f64 / 1e3;
    format!("{sign}{}J {:02}H {:02}min {rest:6.3}sec", minutes / 1440, minutes / 60 % 24, minutes % 60)
}
