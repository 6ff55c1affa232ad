//! Products, special functions and roots.

use gibi_mesh::pointwise::{PRODUCT, Unary};
use gibi_series::{polynomial, special};

use crate::ops::generic::{against, through};
use crate::ops::prelude::*;

pub const LTL: Operator = Operator {
    name: "LTL",
    summary: "The scalar product of two lists, or of a list with itself, times the factors given.",
    usage: &["PRODUCT = LTL REALS (OTHERS) (FACTOR FACTOR)"],
    example: "@CHECK (LTL (PROG 3. 4.)) 25. ;\n@CHECK (LTL (PROG 3. 4.) (PROG 1. 2.) 2. 5.) 110. ;",
    run: |args, _| {
        let list = args.take::<List<f64>>()?;
        let other = args.maybe::<List<f64>>().unwrap_or_else(|| list.clone());
        let factor = args.maybe::<f64>().unwrap_or(1.0) * args.maybe::<f64>().unwrap_or(1.0);
        Ok(through(&super::total(&against(&list.into(), &other.into(), PRODUCT)?)?, &|sum| factor * sum)?.into())
    },
};

pub const FONCTION: Operator = Operator {
    name: "FONCTION",
    summary: "The functions of Bessel, the integrals of Fresnel, or the gamma function.",
    usage: &["Y = FONC 'BESSEL' 'J0'|'J1'|'Y0'|'Y1' X", "Y = FONC 'FRESNEL' 'CX'|'SX' X", "Y = FONC 'GAMMA' X"],
    example: "@CHECK (FONC 'GAMMA' 5.) 24. ;\n@CHECK (MAXI (FONC 'BESSEL' 'J0' (PROG 2.404825557696))) 0. ;",
    run: |args, _| {
        let name = match args.choice(&["BESSEL", "FRESNEL", "GAMMA"])? {
            "BESSEL" => args.choice(&["J0", "J1", "Y0", "Y1"])?,
            "FRESNEL" => args.choice(&["CX", "SX"])?,
            gamma => gamma,
        };
        let function: &dyn Unary = match name {
            "J0" => &special::j0,
            "J1" => &special::j1,
            "Y0" => &special::y0,
            "Y1" => &special::y1,
            "CX" => &|x| special::fresnel(x).re,
            "SX" => &|x| special::fresnel(x).im,
            _ => &special::gamma,
        };
        Ok(through(&args.any().ok_or_else(|| args.missing("a number, a list or a field"))?, function)?.into())
    },
};

pub const IFRESNEL: Operator = Operator {
    name: "IFRESNEL",
    summary: "The integrals of cos(t) and sin(t), divided by the root of 2 pi t, from 0 to X.",
    usage: &["COSINE SINE = IFRE X"],
    example: "COSINE SINE = IFRE 1.E12 ;\n@CHECK COSINE 0.5 1.E-5 ;",
    run: |args, _| {
        let integrals = special::fresnel(args.take::<f64>()?);
        Ok(Values::from(integrals.re).and(integrals.im))
    },
};

pub const RACPOL: Operator = Operator {
    name: "RACPOL",
    summary: "The roots of A0 + A1 X + A2 X**2 ..., in rising order: the real ones, all of them, or the first in an interval.",
    usage: &[
        "REALS = RACP ('BAIRSTOW') COEFFICIENTS",
        "REALS = RACP A0 A1 A2 ...",
        "REAL_PARTS IMAGINARY_PARTS = RACP 'IMAGINAIRE' COEFFICIENTS",
        "ROOT|'VIDE' = RACP 'INTE' LOW HIGH COEFFICIENTS",
    ],
    example: "X = RACP -2. 0. 1. ;\n@CHECK (EXTR X 2) (2. ** 0.5) ;\n@CHECK (RACP 'INTE' 0. 5. (PROG -4. 0. 1.)) 2. ;",
    run: racp,
};

pub const DEG3: Operator = Operator {
    name: "DEG3",
    summary: "The three roots of A0 + A1 X + A2 X**2 + A3 X**3, the real ones first.",
    usage: &["RE1 IM1 RE2 IM2 RE3 IM3 = DEG3 A0 A1 A2 A3"],
    example: "RE1 IM1 RE2 IM2 RE3 IM3 = DEG3 -8. 0. 0. 1. ;\n@CHECK RE1 2. ;\n@CHECK (ABS IM2) (3. ** 0.5) ;",
    run: |args, _| {
        let mut roots = polynomial::roots(&(0..4).map(|_| args.take::<f64>()).collect::<Result<Vec<_>>>()?)?;
        if roots.len() != 3 {
            return Err(args.error("the coefficient of X**3 is zero"));
        }
        roots.sort_by_key(|root| root.im != 0.0);
        Ok(roots.iter().flat_map(|root| [root.re, root.im]).collect())
    },
};

fn racp(args: &mut Args, _: &mut World) -> Result<Values> {
    const HIGHEST_DEGREE: usize = 200;
    let options: Vec<_> = std::iter::from_fn(|| args.keyword(&["IMAG", "BAIR", "INTE"])).collect();
    let interval = if options.contains(&"INTE") { Some((args.take::<f64>()?, args.take::<f64>()?)) } else { None };
    let coefficients = args.maybe::<List<f64>>().map_or_else(|| args.all::<f64>(), |list| list.to_vec());
    if coefficients.len() > HIGHEST_DEGREE + 1 {
        bail!("RACP takes polynomials of degree {HIGHEST_DEGREE} at most");
    }
    let roots = polynomial::roots(&coefficients)?;
    let mut real = roots.iter().filter(|root| root.im == 0.0).map(|root| root.re);
    Ok(match interval {
        Some((a, b)) => real.find(|root| (a.min(b)..=a.max(b)).contains(root)).map_or("VIDE".into(), Values::from),
        None if options.contains(&"IMAG") => {
            let (re, im) = gibi_series::complex::split(&roots, false);
            Values::from(re).and(im)
        }
        None => Vec::from_iter(real).into(),
    })
}
