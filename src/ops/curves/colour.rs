//! The colours of curves.

use gibi_mesh::Colour;

use crate::ops::prelude::*;

/// One colour, or a LISTMOTS of them; none if neither is there.
pub fn colours(args: &mut Args) -> Result<Vec<Colour>> {
    let Some(names) = args.maybe::<List<Name>>() else { return Ok(Vec::from_iter(args.colour())) };
    let colour = |name: Name| {
        let rank = Colour::NAMES.iter().position(|known| name.short().as_str() == *known);
        let unknown = || Error::new(format!("{name} is not a colour")).suggesting(name.as_str(), Colour::NAMES);
        rank.and_then(Colour::from_rank).ok_or_else(unknown)
    };
    names.to_vec().into_iter().map(colour).collect()
}
