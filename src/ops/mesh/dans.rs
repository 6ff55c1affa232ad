use crate::ops::prelude::*;

pub const DANS: Operator = Operator {
    name: "DANS",
    summary: "Whether a point is a node of a mesh, or a number or a list is found in a list. \
              Reals match to 1.E-8 of the least step of the list. A list of integers must fill one of the equal \
              blocks of the other; a list of reals must come in one run (SEQU) or may be scattered (QUEL).",
    usage: &[
        "LOGICAL = DANS POINT MESH",
        "LOGICAL = DANS REALS X",
        "LOGICAL = DANS ('SEQU' | 'QUEL') PART REALS",
        "LOGICAL = DANS BLOCK INTEGERS",
    ],
    example: "@CHECK (DANS (PROG 1. 2. 3.) 2.) ;
@CHECK (DANS 'QUEL' (PROG 3. 1.) (PROG 1. 2. 3.)) ;
@CHECK (NON (DANS (LECT 2 3) (LECT 1 2 3 4))) ;",
    run: |args, _| Ok(is_found(args)?.into()),
};

fn is_found(args: &mut Args) -> Result<bool> {
    let order = args.keyword(&["SEQU", "QUEL"]);
    if let Some(point) = args.maybe::<NodeId>() {
        return Ok(args.mesh()?.node_set().contains(point));
    } else if let Some(block) = args.maybe::<List<i64>>() {
        let (block, whole) = (block.to_vec(), args.take::<List<i64>>()?);
        return Ok(block.is_empty() || whole.with(|whole| whole.chunks(block.len()).any(|own| own == block)));
    }
    let first = args.take::<List<f64>>()?.to_vec();
    let (part, whole) = match args.maybe::<List<f64>>() {
        Some(whole) => (first, whole.to_vec()),
        None => (vec![args.take::<f64>()?], first),
    };
    let least_step = whole.windows(2).map(|pair| (pair[1] - pair[0]).abs()).filter(|&step| step > 0.0).reduce(f64::min);
    let matches = |x: &f64, y: &f64| (x - y).abs() <= 1e-8 * least_step.unwrap_or(y.abs());
    Ok(match order {
        Some("QUEL") => part.iter().all(|x| whole.iter().any(|y| matches(x, y))),
        _ => part.is_empty() || whole.windows(part.len()).any(|run| part.iter().zip(run).all(|(x, y)| matches(x, y))),
    })
}

pub const REFERENCE: Operator = Operator {
    name: "REFE",
    summary: "Whether all the nodes of a mesh belong to another; or the names of the meshes of which that is true.",
    usage: &["LOGICAL = PART REFE WHOLE", "NAMES = REFE WHOLE"],
    example: "OPTI DIME 2 ELEM QUA4 ;
L = (0. 0.) DROI 2 (1. 0.) ;
@CHECK (L REFE (L TRAN 2 (0. 1.))) ;
@CHECK (EXTR (REFE (L TRAN 2 (0. 1.))) 1) 'L' ;",
    run: |args, world| {
        let lies_on =
            |part: &Mesh, whole: &Mesh| part.node_set().ids().iter().all(|&node| whole.node_set().contains(node));
        let first = args.mesh()?;
        if let Some(whole) = args.maybe_mesh() {
            return Ok(lies_on(&first, &whole).into());
        }
        let parts = world
            .variables
            .assigned()
            .filter(|(_, value)| value.get::<Mesh>().is_some_and(|mesh| lies_on(&mesh, &first)));
        Ok(List::from_iter(parts.map(|(name, _)| name.name())).into())
    },
};
