use gibi_mesh::{Nature, check_size};
use gibi_series::random::Distribution;

use crate::objects::{Axis, Evolution, Series};
use crate::ops::prelude::*;

pub const BRUIT: Operator = Operator {
    name: "BRUIT",
    summary: "White noise, the same in every run but not the numbers of Cast3M. A last integer selects another sequence. \
              UNIF lies within WIDTH of the mean; for GAUS and EXPO, WIDTH is the standard deviation.",
    usage: &[
        "REALS = BRUI 'BLAN' 'GAUS'|'UNIF'|'EXPO' MEAN WIDTH COUNT (SEED)",
        "CURVE = BRUI 'BLAN' 'GAUS'|'UNIF'|'EXPO' MEAN WIDTH TIMES (COLOUR) (SEED)",
        "CHPOINT = BRUI 'BLAN' 'GAUS'|'UNIF'|'EXPO' MEAN WIDTH MESH (SEED)",
        "INTEGERS = BRUI 'BLAN' 'POIS' MEAN COUNT (SEED)",
    ],
    example: "L = BRUI 'BLAN' 'UNIF' 5. 1. 1000 ;\n@CHECK (MAXI 'ABS' (L - 5.)) 1. 0.02 ;",
    run: brui,
};

fn brui(args: &mut Args, world: &mut World) -> Result<Values> {
    args.choice(&["BLANC"])?;
    let (law, mean) = (args.choice(&["GAUS", "UNIF", "EXPO", "POIS"])?, args.take::<f64>()?);
    let distribution = match law {
        "GAUS" => Distribution::Normal { mean, deviation: args.take::<f64>()? },
        "UNIF" => Distribution::Uniform { mean, amplitude: args.take::<f64>()? },
        "EXPO" => Distribution::Exponential { deviation: args.take::<f64>()? },
        _ if (0.0..=1e9).contains(&mean) => Distribution::Poisson { mean },
        _ => return Err(args.error("the mean of a Poisson law must lie between 0 and 1e9")),
    };
    let (mesh, times) = (args.maybe_mesh(), args.maybe::<List<f64>>());
    let count = mesh.as_ref().map(|mesh| mesh.node_set().len()).or(times.as_ref().map(List::len));
    let count = count.map_or_else(|| super::make::count(args.take::<i64>()? as f64), Ok)?;
    let colour = times.as_ref().and_then(|_| args.colour()).unwrap_or(world.options.colour);
    args.maybe::<i64>().into_iter().for_each(|seed| world.random.jump(seed));
    let values = world.random.draw(distribution, check_size(count as f64)?);
    Ok(match (mesh, times) {
        (Some(mesh), _) => NodeField::on(mesh.node_set(), Nature::Diffuse, [(Name::SCALAR, values.into())]).into(),
        (_, Some(times)) => {
            Evolution::from(Series::new(Axis::new("TEMPS", times), Axis::new("SIGNAL", values), colour)?).into()
        }
        _ if law == "POIS" => Vec::from_iter(values.into_iter().map(|count| count as i64)).into(),
        _ => values.into(),
    })
}
