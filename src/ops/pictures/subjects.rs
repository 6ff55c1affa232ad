//! What ET, COUL and EXTR do with deformed shapes, arrows and annotations, and how operators read them.

use gibi_mesh::Colour;
use gibi_plot::{Annotations, Arrows, Deformed};

use crate::objects::KernelValue;
use crate::ops::prelude::*;

impl KernelValue for Deformed {}

impl KernelValue for Arrows {}

impl KernelValue for Annotations {}

/// ET, if both objects are of one of these types.
pub fn joined(first: &Object, second: &Object) -> Option<Object> {
    Some(match (first, second) {
        (Object::Deformed(a), Object::Deformed(b)) => Deformed([&a.0[..], &b.0].concat()).into(),
        (Object::Arrows(a), Object::Arrows(b)) => Arrows([&a.0[..], &b.0].concat()).into(),
        (Object::Annotations(a), Object::Annotations(b)) => Annotations([&a.0[..], &b.0].concat()).into(),
        _ => return None,
    })
}

/// COUL, if the object is a DEFORME or a VECTEUR. Its parts take the colours in turn.
pub fn recoloured(object: &Object, colours: &[Colour]) -> Option<Object> {
    let colours = colours.iter().copied().cycle();
    Some(match object {
        Object::Deformed(deformed) => {
            let mut deformed = Deformed::clone(deformed);
            deformed.0.iter_mut().zip(colours).for_each(|(shape, colour)| shape.colour = Some(colour));
            deformed.into()
        }
        Object::Arrows(arrows) => {
            let mut arrows = Arrows::clone(arrows);
            arrows.0.iter_mut().zip(colours).for_each(|(set, colour)| set.colour = colour);
            arrows.into()
        }
        _ => return None,
    })
}

/// EXTR on a DEFORME.
pub fn amplification(deformed: &Deformed, args: &mut Args) -> Result<Values> {
    args.choice(&["AMPL"])?;
    match &deformed.0[..] {
        [shape] => Ok(shape.amplification.into()),
        shapes => bail!("EXTR 'AMPL' needs a DEFORME of one shape, and this one has {}", shapes.len()),
    }
}

/// Fields carry their own cells and points, so a model beside one is taken and not needed.
pub(super) fn skip_model(args: &mut Args) -> bool {
    args.take_where(|object| object.kind().name() == "MMODEL").is_some()
}

/// Stores an argument that was found, and tells whether there was one.
pub(super) fn found<T>(slot: &mut Option<T>, read: impl FnOnce() -> Option<T>) -> bool {
    slot.is_none() && {
        *slot = read();
        slot.is_some()
    }
}
