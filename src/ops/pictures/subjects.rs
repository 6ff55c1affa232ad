//! What ET, COUL and EXTR do with deformed shapes, arrows and annotations, and how operators read them.

use gibi_elements::mechanics::stresses::von_mises;
use gibi_elements::{Inputs, Model};
use gibi_mesh::Colour;
use gibi_plot::{Annotations, Arrows, Deformed, Field};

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

/// The field whose first component is drawn: of stresses, their von Mises value if the model can give it.
pub(super) fn drawn(field: Field, model: Option<&Model>, geometry: Option<Arc<ElementField>>, world: &World) -> Field {
    let (Field::Cells(given), Some(model)) = (&field, model) else { return field };
    if &*given.subtype != "CONTRAINTES" || given.names().len() < 2 {
        return field;
    }
    let fields: Vec<_> = [given.clone()].into_iter().chain(geometry).collect();
    let Ok(mut equivalent) = von_mises(model, Inputs::new(&fields, &world.nodes)) else { return field };
    equivalent.zones.iter_mut().flat_map(|part| &mut part.columns).for_each(|column| column.name = Name::new("VMIS"));
    Field::Cells(Arc::new(equivalent))
}

/// Stores an argument that was found, and tells whether there was one.
pub(super) fn found<T>(slot: &mut Option<T>, read: impl FnOnce() -> Option<T>) -> bool {
    slot.is_none() && {
        *slot = read();
        slot.is_some()
    }
}
