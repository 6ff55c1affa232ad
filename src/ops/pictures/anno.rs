use gibi_plot::{Annotation, Annotations, Bearing};

use super::subjects::found;
use crate::ops::prelude::*;

pub const ANNOTATION: Operator = Operator {
    name: "ANNOTATION",
    summary: "An entry of the legend, or a label at a point, for TRAC. ET joins annotations.",
    usage: &[
        "NOTE = ANNO 'CATE' COLOUR TEXT",
        "NOTE = ANNO 'ETIQ' POINT (COLOUR) ('SO'|'S'|'SE'|'O'|'C'|'E'|'NO'|'N'|'NE') (DISTANCE) (LEADER) TEXT",
    ],
    example: "OPTI DIME 2 ;\nNOTE = ANNO 'ETIQ' (1. 2.) 'ROUG' 'NO' 'hot spot' ;\n@CHECK (TYPE NOTE) 'ANNOTATI' ;",
    run: |args, _| {
        let annotation = if args.choice(&["CATE", "ETIQ"])? == "CATE" {
            let colour = args.colour().ok_or_else(|| args.missing("a colour"))?;
            Annotation::Category { colour, text: args.take::<Word>()?.to_string() }
        } else {
            label(args)?
        };
        Ok(Annotations(vec![annotation]).into())
    },
};

fn label(args: &mut Args) -> Result<Annotation> {
    let node = args.take::<NodeId>()?;
    let (mut colour, mut bearing, mut distance, mut leader) = (None, None, None, None);
    // The last word is the text, even if it reads like a colour or a side.
    let text_follows = |args: &Args| args.remaining().filter(|item| item.is_verb()).count() > 1;
    while found(&mut distance, || args.maybe::<f64>())
        || found(&mut leader, || args.maybe::<bool>())
        || (text_follows(args)
            && (found(&mut colour, || args.colour())
                || found(&mut bearing, || args.word_as(|word| Bearing::named(word)))))
    {}
    Ok(Annotation::Label {
        node,
        colour: colour.unwrap_or_default(),
        bearing: bearing.unwrap_or(Bearing::NORTH_EAST),
        distance,
        leader: leader.unwrap_or(true),
        text: args.take::<Word>()?.to_string(),
    })
}
