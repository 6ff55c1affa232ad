//! Fourier transforms and complex curves.

use gibi_mesh::{Nature, check_size};
use gibi_series::complex::{self, Complex};
use gibi_series::{fourier, progression};

use crate::objects::{Axis, Evolution, Series};
use crate::ops::fields::Field;
use crate::ops::prelude::*;

pub const TFR: Operator = Operator {
    name: "TFR",
    summary: "The Fourier transform of an evenly sampled signal, cut or padded to 2**POWER values: \
              the time step times the sum of x exp(-2 pi i f t), with t counted from the first sample.",
    usage: &[
        "SPECTRUM = TFR POWER CURVE 'REIM'|'MOPH' ('FMIN' LOW) ('FMAX' HIGH) (COLOUR (COLOUR))",
        "FIRST_PARTS SECOND_PARTS FREQUENCIES = TFR POWER LISTCHPO TIMES 'REIM'|'MOPH' ('FMIN' LOW) ('FMAX' HIGH)",
    ],
    example: "T = PROG 0. PAS 0.125 NPAS 7 ;
SPECTRUM = TFR 3 (EVOL 'MANU' T (COS (720. * T))) 'MOPH' ;
@CHECK (IPOL 2. (EXTR SPECTRUM 'COUR' 1)) 0.5 ;",
    run: tfr,
};

pub const TFRI: Operator = Operator {
    name: "TFRI",
    summary: "The real signal whose spectrum is given from zero frequency on: the inverse of TFR.",
    usage: &["SIGNAL = TFRI SPECTRUM"],
    example: "F = EVOL 'MANU' (PROG 0. PAS 0.5 1.5) (PROG 1. 7. -2. 3.) ;\n@CHECK (IPOL 0.5 (TFRI (TFR 2 F 'MOPH'))) 7. ;",
    run: |args, _| {
        let spectrum = args.take::<Evolution>()?;
        let signal = |[first, second]: &[Series; 2]| {
            let frequencies = first.x.reals()?;
            let step = fourier::sampling_step(&frequencies)?;
            if frequencies[0].abs() > 1e-6 * step {
                bail!("the spectrum must start at the frequency zero");
            }
            let (values, time_step) = fourier::signal(&first.complex_with(second)?, step);
            Series::new(
                Axis::new("TEMPS", progression::multiples(time_step, values.len())),
                Axis::new("SIGNAL", values),
                first.colour,
            )
        };
        Ok(spectrum.with_curves(pairs(&spectrum)?.iter().map(signal).collect::<Result<_>>()?).into())
    },
};

pub const DSPR: Operator = Operator {
    name: "DSPR",
    summary: "The one-sided power spectral density of a signal cut or padded to 2**POWER values: \
              twice the squared modulus of its transform, over that duration.",
    usage: &["DENSITY = DSPR POWER CURVE ('FMIN' LOW) ('FMAX' HIGH) (COLOUR)"],
    example: "T = PROG 0. PAS 0.125 NPAS 7 ;\n@CHECK (INTG (DSPR 3 (EVOL 'MANU' T (COS (720. * T))))) 0.5 ;",
    run: |args, world| {
        let signal = args.take::<Evolution>()?;
        let (times, values) = signal.only()?.points()?;
        let band = Band::read(&times, args)?;
        let density = Vec::from_iter(band.spectrum(&values).iter().map(|z| 2.0 * z.norm_sqr() / band.duration()));
        let colour = args.colour().unwrap_or(world.options.colour);
        Ok(signal.with_curves(vec![Series::new(band.axis(), Axis::new("DSP", density), colour)?]).into())
    },
};

pub const HANNING: Operator = Operator {
    name: "HANNING",
    summary: "Smooths a spectrum with the weights 1/4, 1/2, 1/4, a number of times.",
    usage: &["SMOOTH = HANN CURVE PASSES (COLOUR)"],
    example: "@CHECK (IPOL 2. (HANN (EVOL 'MANU' (PROG 1. 2. 3.) (PROG 0. 4. 8.)) 1)) 4. ;",
    run: |args, _| {
        let (evolution, passes) = (args.take::<Evolution>()?, args.take::<i64>()?);
        let smooth = |series: &Series| {
            check_size(passes as f64 * series.y.count().max(1) as f64)?;
            Ok(series.with_y((0..passes).fold(series.y.reals()?, |values, _| fourier::smoothed(&values))))
        };
        Ok(evolution.mapped(smooth)?.painted(args.colour().as_slice()).into())
    },
};

pub const RIMP: Operator = Operator {
    name: "RIMP",
    summary: "Turns the real and imaginary parts that a name holds into modulus and phase, or back. Other names keep the old curves.",
    usage: &["RIMP NAME ;"],
    example: "Z = EVOL 'COMP' (PROG 1.) (PROG 3.) (PROG 4.) ;\nRIMP Z ;\n@CHECK (EXTR (EXTR Z 'ORDO' 1) 1) 5. ;",
    run: |args, world| {
        let item =
            args.item_where(|object| object.kind() == Kind::Evolution).ok_or_else(|| args.missing("an EVOLUTIO"))?;
        let (Object::Evolution(evolution), Some(name)) = (&item.object, item.name) else {
            return Err(Error::not_built("RIMP of curves that are not held by a plain name"));
        };
        let turned = |[first, second]: &[Series; 2]| {
            halves(&first.x, &first.complex_with(second)?, !first.is_polar(), [first.colour, second.colour])
        };
        let curves = pairs(evolution)?.iter().map(turned).collect::<Result<Vec<_>>>()?.concat();
        world.variables.set(name, evolution.with_curves(curves).into(), item.span);
        Ok(Values::none())
    },
};

fn pairs(evolution: &Evolution) -> Result<&[[Series; 2]]> {
    evolution
        .complex_pairs()
        .ok_or_else(|| Error::new("the EVOLUTIO is not complex").help("make one with EVOL 'COMP' or TFR"))
}

fn halves(x: &Axis, values: &[Complex], polar: bool, colours: [gibi_mesh::Colour; 2]) -> Result<[Series; 2]> {
    let (subtypes, (first, second)) =
        (if polar { Series::POLAR } else { Series::CARTESIAN }, complex::split(values, polar));
    let half = |rank: usize, y: Vec<f64>| {
        Series::new(x.clone(), Axis::new(subtypes[rank].as_str(), y), colours[rank])
            .map(|series| Series { subtype: subtypes[rank], ..series })
    };
    Ok([half(0, first)?, half(1, second)?])
}

/// How a signal is sampled, and which of its frequencies are wanted.
struct Band {
    step: f64,
    count: usize,
    kept: std::ops::Range<usize>,
}

impl Band {
    fn read(times: &[f64], args: &mut Args) -> Result<Self> {
        let count = check_size((args.take::<i64>()? as f64).exp2())?;
        if count < 2 {
            return Err(args.error("the power of two must be at least 1"));
        }
        let mut band = Self { step: fourier::sampling_step(times)?, count, kept: 0..count / 2 + 1 };
        while let Some(keyword) = args.keyword(&["FMIN", "FMAX"]) {
            let rank = args.take::<f64>()? * band.duration();
            match keyword {
                "FMIN" => band.kept.start = (rank - 1e-9).ceil() as usize,
                _ => band.kept.end = band.kept.end.min((rank + 1.0 + 1e-9) as usize),
            }
        }
        if band.kept.is_empty() { Err(args.error("no frequency lies between FMIN and FMAX")) } else { Ok(band) }
    }

    fn duration(&self) -> f64 {
        self.step * self.count as f64
    }

    fn axis(&self) -> Axis {
        Axis::new("FREQUENCE", Vec::from_iter(self.kept.clone().map(|rank| rank as f64 / self.duration())))
    }

    fn spectrum(&self, signal: &[f64]) -> Vec<Complex> {
        fourier::spectrum(signal, self.step, self.count)[self.kept.clone()].to_vec()
    }
}

fn tfr(args: &mut Args, world: &mut World) -> Result<Values> {
    let polar = args.choice(&["REIM", "MOPH"])? == "MOPH";
    if let Some(fields) = args.maybe::<List<Arc<NodeField>>>() {
        return of_fields(&fields.to_vec(), polar, args);
    }
    let signal = args.take::<Evolution>()?;
    let (times, values) = signal.only()?.points()?;
    let band = Band::read(&times, args)?;
    let colours = [args.colour(), args.colour()].map(|colour| colour.unwrap_or(world.options.colour));
    Ok(signal.with_curves(halves(&band.axis(), &band.spectrum(&values), polar, colours)?.into()).into())
}

fn of_fields(fields: &[Arc<NodeField>], polar: bool, args: &mut Args) -> Result<Values> {
    let times = args.take::<List<f64>>()?.to_vec();
    let band = Band::read(&times, args)?;
    if times.len() != fields.len() {
        bail!("there are {} times and {} fields", times.len(), fields.len());
    }
    let model = Field::Nodes(fields.iter().fold(NodeField::default(), |all, field| all.plus(0.0, field)).into());
    let (names, mut samples) = (model.names(), Vec::new());
    for field in fields {
        samples.push(model.plus(1.0, &Field::Nodes(field.clone()))?.columns_of(&names)?.concat());
    }
    check_size(samples[0].len() as f64 * band.kept.len() as f64)?;
    let signal = |place: usize| Vec::from_iter(samples.iter().map(|sample| sample[place]));
    let (firsts, seconds): (Vec<_>, Vec<_>) =
        (0..samples[0].len()).map(|place| complex::split(&band.spectrum(&signal(place)), polar)).unzip();
    let as_fields = |spectra: Vec<Vec<f64>>| {
        let by_name = spectra.chunks((spectra.len() / names.len().max(1)).max(1));
        let at =
            |rank: usize| by_name.clone().map(move |spectra| Vec::from_iter(spectra.iter().map(|values| values[rank])));
        let field = |rank| {
            Object::from(
                model
                    .with_columns(names.iter().copied().zip(at(rank)).collect())
                    .with_nature(Some(Nature::Undetermined)),
            )
        };
        Vec::from_iter((0..band.kept.len()).filter_map(|rank| field(rank).get::<NodeField>()))
    };
    Ok(Values::from(as_fields(firsts)).and(as_fields(seconds)).and(band.axis().values))
}
