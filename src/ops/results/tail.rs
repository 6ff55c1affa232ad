use gibi_elements::results::sizes;

use crate::ops::models::ModelArguments;
use crate::ops::prelude::*;

pub const TAILLE: Operator = Operator {
    name: "TAILLE",
    summary: "The sizes of the cells: along any direction, for laws that crack; or the least one, for a stable time step.",
    usage: &[
        "TENSORS = TAIL ('DIRECTION') MODEL ('UNIF')",
        "A point stands for the length n.L.n / n.P.n along n; the components are LXX LYY ... PXX PYY ..., or zeros with UNIF",
        "LEAST = TAIL 'DIAMETRE_MIN' MODEL (GEOMETRY): the component L, between two nodes or from a corner to a side",
    ],
    example: on_a_square!("@CHECK (EXTR (TAIL MO) 'LXX' 1 1 1) 0.5 ;\n@CHECK (MAXI (TAIL 'DIAMETRE_MIN' MO)) 1. ;"),
    run: |args, world| {
        let read = ModelArguments::read(args, &["DIRECTION", "DIAMETRE_MIN", "UNIF"])?;
        read.answer(if read.has("DIAMETRE_MIN") {
            sizes::least_diameters(&read.model, &world.nodes)
        } else {
            sizes::directional_sizes(&read.model, read.has("UNIF"), &world.nodes)
        })
    },
};
