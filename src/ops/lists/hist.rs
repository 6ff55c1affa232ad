use gibi_mesh::check_size;
use gibi_series::order::class_of;

use crate::ops::prelude::*;

pub const HISTOGRAMME: Operator = Operator {
    name: "HISTOGRAMME",
    summary: "Sorts events into classes, numbered from 1 with the first variable running fastest. An event outside them is in class 0.",
    usage: &["CLASSES COUNTS = HIST VALUES BOUNDS (VALUES BOUNDS ...) ('CLAS') ('OCCU')"],
    example: "CLASSES COUNTS = HIST (PROG 0.2 1.5 7. 0.4) (PROG 0. 1. 2.) ;\n@CHECK (EGA CLASSES (LECT 1 2 0 1)) ;\n@CHECK (EGA COUNTS (LECT 2 1)) ;",
    run: hist,
};

fn hist(args: &mut Args, _: &mut World) -> Result<Values> {
    if args.remaining().any(|item| item.kind() == Kind::ElementField) {
        return Err(Error::not_built("HIST of a MCHAML"));
    }
    let mut wanted: Vec<_> = std::iter::from_fn(|| args.keyword(&["CLAS", "OCCU"])).collect();
    let mut classes: Option<Vec<Option<usize>>> = None;
    let mut class_count = 1;
    while classes.is_none() || args.has::<List<f64>>() {
        let (values, bounds) = (args.take::<List<f64>>()?.to_vec(), args.take::<List<f64>>()?.to_vec());
        let earlier = classes.take().unwrap_or_else(|| vec![Some(0); values.len()]);
        if earlier.len() != values.len() || bounds.len() < 2 || !bounds.is_sorted_by(|a, b| a < b) {
            bail!("each variable needs a value for every event, and at least two bounds that rise");
        }
        let refined = |(class, value): (Option<usize>, f64)| Some(class? + class_count * class_of(value, &bounds)?);
        classes = Some(earlier.into_iter().zip(values).map(refined).collect());
        class_count = check_size(class_count as f64 * (bounds.len() - 1) as f64)?;
    }
    let (classes, mut counts) = (classes.unwrap_or_default(), vec![0_i64; class_count]);
    classes.iter().flatten().for_each(|&class| counts[class] += 1);
    let numbers = Vec::from_iter(classes.iter().map(|class| class.map_or(0, |class| class as i64 + 1)));
    if wanted.is_empty() {
        wanted = vec!["CLAS", "OCCU"];
    }
    Ok(wanted.into_iter().map(|keyword| if keyword == "CLAS" { numbers.clone() } else { counts.clone() }).collect())
}
