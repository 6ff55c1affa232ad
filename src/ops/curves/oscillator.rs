//! The response of one oscillator to a signal, and response spectra.

use gibi_mesh::{Beyond, Colour};
use gibi_series::oscillator::{Oscillator, spectrum_frequencies};

use crate::objects::{Axis, Evolution, Series};
use crate::ops::prelude::*;

pub const OSCILLATEUR: Operator = Operator {
    name: "OSCILLATEUR",
    summary: "Solves x'' + 2 DAMPING w x' + w**2 x = signal, exactly for a piecewise linear signal that is zero past its end.",
    usage: &["X = OSCI SIGNAL 'AMOR' DAMPING 'FREQ' FREQUENCY ('TEMP' TIMES) ('DEPL' X0) ('VITE' V0) ('COUL' COLOUR)"],
    example: "STEP = EVOL 'MANU' (PROG 0. 0.5) (PROG 1. 1.) ;\n@CHECK (IPOL 0.5 (OSCI STEP 'AMOR' 0. 'FREQ' 1.)) (0.5 / PI / PI) ;",
    run: osci,
};

pub const SPO: Operator = Operator {
    name: "SPO",
    summary: "Response spectra of a signal, one for each damping: displacement, pseudo-velocity, pseudo-acceleration \
              or absolute acceleration. Peaks are read at the times of the signal, or those given.",
    usage: &[
        "SPECTRA = SPO SIGNAL 'AMOR' DAMPINGS ('FREQ' FREQUENCIES) ('TEMP' TIMES) ('COUL' COLOUR) 'DEPL'|'VITE'|'ACCE'|'ACCA'",
    ],
    example: "STEP = EVOL 'MANU' (PROG 0. 0.5 1.) (PROG 3 * 1.) ;\n@CHECK (IPOL 1. (SPO STEP 'AMOR' (PROG 0.) 'FREQ' (PROG 1.) 'ACCE')) 2. ;",
    run: spo,
};

/// A signal sampled at its own times and at those where results are wanted.
struct Excitation {
    times: Vec<f64>,
    loads: Vec<f64>,
}

impl Excitation {
    fn new(signal: &Evolution, wanted: &[f64]) -> Result<Self> {
        let curve = signal.curve()?;
        let (start, end) = (curve.x()[0], curve.x()[curve.x().len() - 1]);
        if wanted.iter().any(|&time| time < start) {
            bail!("no response can be computed before the signal starts, at {start:e}");
        }
        let own = curve.x().iter().copied().zip(curve.y().iter().copied());
        let cut = wanted.iter().any(|&time| time > end).then_some((end, 0.0));
        let added = wanted.iter().filter(|time| curve.x().binary_search_by(|known| known.total_cmp(time)).is_err());
        let added = added.map(|&time| (time, if time > end { 0.0 } else { curve.at(time, Beyond::EndValue) }));
        let mut samples: Vec<_> = own.chain(cut).chain(added).collect();
        samples.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (times, loads) = samples.into_iter().unzip();
        Ok(Self { times, loads })
    }
}

fn colour(args: &mut Args) -> Result<Colour> {
    args.colour().ok_or_else(|| args.missing("a colour"))
}

fn osci(args: &mut Args, world: &mut World) -> Result<Values> {
    let signal = args.take::<Evolution>()?;
    let (mut damping, mut frequency, mut start, mut times, mut paint) =
        (None, None, [0.0; 2], signal.only()?.x.reals()?, world.options.colour);
    while let Some(keyword) = args.keyword(&["AMOR", "FREQ", "TEMP", "DEPL", "VITE", "COUL"]) {
        match keyword {
            "AMOR" => damping = Some(args.take::<f64>()?),
            "FREQ" => frequency = Some(args.take::<f64>()?),
            "TEMP" => times = args.take::<List<f64>>()?.to_vec(),
            "COUL" => paint = colour(args)?,
            _ => start[usize::from(keyword == "VITE")] = args.take::<f64>()?,
        }
    }
    let (frequency, damping) = frequency.zip(damping).ok_or_else(|| args.missing("'AMOR' and 'FREQ'"))?;
    let excitation = Excitation::new(&signal, &times)?;
    let states = Oscillator::new(frequency, damping)?.response(&excitation.times, &excitation.loads, start);
    let values =
        Vec::from_iter(times.iter().map(|&time| states[excitation.times.partition_point(|&known| known < time)][0]));
    Ok(signal.with_curves(vec![Series::new(Axis::new("TEMPS", times), Axis::new("DEPL", values), paint)?]).into())
}

fn spo(args: &mut Args, world: &mut World) -> Result<Values> {
    let signal = args.take::<Evolution>()?;
    let (mut dampings, mut frequencies, mut times, mut output, mut paint) =
        (None, None, Vec::new(), None, world.options.colour);
    while let Some(keyword) = args.keyword(&["AMOR", "FREQ", "TEMP", "COUL", "DEPL", "VITE", "ACCE", "ACCA"]) {
        match keyword {
            "AMOR" => dampings = Some(args.take::<List<f64>>()?.to_vec()),
            "FREQ" => frequencies = Some(args.take::<List<f64>>()?.to_vec()),
            "TEMP" => times = args.take::<List<f64>>()?.to_vec(),
            "COUL" => paint = colour(args)?,
            _ => output = Some(keyword),
        }
    }
    let (dampings, output) =
        dampings.zip(output).ok_or_else(|| args.missing("'AMOR' and one of DEPL, VITE, ACCE, ACCA"))?;
    let (excitation, own_times) = (Excitation::new(&signal, &times)?, signal.only()?.x.reals()?);
    let spectrum = |damping: f64| {
        let frequencies = frequencies.clone().map_or_else(|| spectrum_frequencies(&own_times, damping), Ok)?;
        let peak = |&frequency: &f64| {
            let oscillator = Oscillator::new(frequency, damping)?;
            let [displacement, acceleration] = oscillator.peaks(&excitation.times, &excitation.loads);
            let power = ["DEPL", "VITE", "ACCE"].iter().position(|&pseudo| pseudo == output);
            Ok(power.map_or(acceleration, |power| displacement * oscillator.pulsation().powi(power as i32)))
        };
        let peaks = frequencies.iter().map(peak).collect::<Result<Vec<_>>>()?;
        let series = Series::new(Axis::new("FREQUENCE", frequencies), Axis::new(output, peaks), paint)?;
        Ok(Series { legend: format!("damping {damping}"), ..series })
    };
    Ok(signal.with_curves(dampings.into_iter().map(spectrum).collect::<Result<_>>()?).into())
}
