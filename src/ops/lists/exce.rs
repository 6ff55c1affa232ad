use gibi_series::asymptotes::{Linearised, Variable, next_point};

use crate::ops::prelude::*;

pub const EXCELLENCE: Operator = Operator {
    name: "EXCELLENCE",
    summary: "One step of the method of moving asymptotes, which minimises F with each constraint C at most its limit. \
              Call it in a loop, with the values and slopes at the new VX0. Constraints that conflict are violated \
              as little as possible, whatever DELTA0 and XSMAX say.",
    usage: &[
        "T = EXCE T",
        "T . 'VX0', 'VXMIN', 'VXMAX': the variables and their bounds, in tables indexed from 1",
        "T . 'VF', T . 'MC' . J: the value of F or of the constraint J at the index 0, then its slopes",
        "T . 'VCMAX' . J: the limit of the constraint J",
        "T . 'METHODE' ('STA'|'MOV'|'LIN'), 'T0', 'S0', 'MAXITERATION': optional",
    ],
    example: "DEBP ROW FIRST*ENTIER VALUES*LISTREEL ;
  R = TABLE 'VECTEUR' ;
  REPE EACH (DIME VALUES) ; R . (FIRST + &EACH - 1) = EXTR VALUES &EACH ; FIN EACH ;
FINP R ;
* The least X with 4 / X at most 1.
T = TABLE ; T . 'MC' = TABLE ; T . 'VCMAX' = ROW 1 (PROG 1.) ;
T . 'VX0' = ROW 1 (PROG 9.) ; T . 'VXMIN' = ROW 1 (PROG 1.) ; T . 'VXMAX' = ROW 1 (PROG 20.) ;
REPE STEPS 10 ;
  X = T . 'VX0' . 1 ;
  T . 'VF' = ROW 0 (PROG X 1.) ;
  T . 'MC' . 1 = ROW 0 (PROG (4. / X) (-4. / X / X)) ;
  T = EXCE T ;
FIN STEPS ;
@CHECK (T . 'VX0' . 1) 4. ;",
    run: exce,
};

/// Where the method MOV keeps, for each variable, its last reaches and its last two values.
const MEMORY: &str = "ASYMPTOTES";

fn exce(args: &mut Args, world: &mut World) -> Result<Values> {
    let table = args.take::<Table>()?;
    if table.get(&"VDIS".into()).is_some() {
        return Err(Error::not_built("EXCE with discrete variables"));
    }
    let variables = variables(&table)?;
    let slopes = |function: &Table| -> Result<Vec<f64>> {
        (1..=variables.len()).map(|index| Ok(function.maybe::<f64>(index)?.unwrap_or(0.0))).collect()
    };
    let (functions, mut constraints) = (table.maybe::<Table>("MC")?.unwrap_or_default(), Vec::new());
    for (index, _) in functions.numbered() {
        let (function, limit) = (functions.take::<Table>(index)?, table.take::<Table>("VCMAX")?.take::<f64>(index)?);
        constraints.push(Linearised { value: function.take::<f64>(0_i64)? - limit, slopes: slopes(&function)? });
    }
    let sweeps = table.maybe::<i64>("MAXITERATION")?.unwrap_or(100).clamp(1, 100_000) as usize;
    let (point, settled) = next_point(&variables, &slopes(&table.take::<Table>("VF")?)?, &constraints, 10 * sweeps);
    if !point.iter().all(|value| value.is_finite()) {
        bail!("the values and slopes are too large to compute with");
    }
    if !settled {
        world.warn("the approximate problem was not solved fully; raise MAXITERATION");
    }
    let (result, moved) = (table.copy(), Table::with_subtype("VECTEUR"));
    (1_i64..).zip(point).for_each(|(index, value)| moved.set(index, value));
    result.set("VX0", moved);
    Ok(result.into())
}

fn variables(table: &Table) -> Result<Vec<Variable>> {
    let (values, lows, highs) =
        (table.take::<Table>("VX0")?, table.take::<Table>("VXMIN")?, table.take::<Table>("VXMAX")?);
    let method = table.maybe::<Word>("METHODE")?.unwrap_or(Word::new("STA"));
    if !["STA", "MOV", "LIN"].contains(&method.as_str()) {
        bail!("the METHODE is STA, MOV or LIN, not {method}");
    }
    let ratio = table.maybe::<f64>("T0")?.unwrap_or(if method.is("LIN") { 0.01 } else { 1.0 / 3.0 });
    let convexity = table.maybe::<f64>("S0")?.unwrap_or(0.7);
    if [ratio, convexity].iter().any(|&share| share <= 0.0 || share >= 1.0) {
        bail!("T0 and S0 must lie strictly between 0 and 1");
    }
    let (memory, mut variables) = (table.maybe::<Table>(MEMORY)?.unwrap_or_default(), Vec::new());
    for index in 1..=values.numbered().len() {
        let (value, min, max) = (values.take::<f64>(index)?, lows.take::<f64>(index)?, highs.take::<f64>(index)?);
        if min >= max || !(min..=max).contains(&value) {
            bail!("the variable {index} is {value}, which is not within its bounds {min} and {max}");
        }
        let mut variable = Variable { value, min, max, reach: [0.0; 2] };
        variable.reach = variable.proportional_reach(if method.is("MOV") { convexity } else { ratio });
        if method.is("MOV") {
            let past = memory.maybe::<List<f64>>(index)?.map(|past| past.to_vec()).unwrap_or_default();
            if let [below, above, last, earlier] = past[..] {
                variable.reach = Variable { reach: [below, above], ..variable }
                    .adapted_reach([value - last, last - earlier], convexity);
            }
            memory.set(index, Vec::from_iter(variable.reach.into_iter().chain([value]).chain(past.get(2).copied())));
            table.set(MEMORY, memory.clone());
        }
        variables.push(variable);
    }
    Ok(variables)
}
