//! CHARGEME: named loads, each a field or another object that depends on time.

use std::rc::Rc;
use std::sync::Arc;

use gibi_mesh::{Name, NodeField, NodeId, Vec3};

use super::{Composite, Evolution, List, Merge, Object, Table, Value};
use crate::bail;
use crate::error::{Error, Result};

#[derive(Clone, Debug, Default)]
pub struct Load {
    pub parts: Vec<LoadPart>,
}

#[derive(Clone, Debug)]
pub struct LoadPart {
    /// At most four characters; empty if the load has no name.
    pub name: Name,
    pub history: History,
    /// LIBRE: it does not follow the structure.
    pub free: bool,
    pub motion: Option<Motion>,
}

#[derive(Clone, Debug)]
pub enum History {
    Constant(Object),
    /// A field times a function of time.
    Scaled(Object, Rc<Evolution>),
    /// Times and objects at the same integer indices. The tables stay shared, so a deck may go on filling them.
    Tables(Table, Table),
    Lists(List<f64>, List<Object>),
}

/// How a load travels. The curves give speeds, in degrees for a rotation.
#[derive(Clone, Debug)]
pub enum Motion {
    Translation {
        direction: Vec3,
        speed: Rc<Evolution>,
    },
    Rotation {
        centre: NodeId,
        axis: Vec3,
        speed: Rc<Evolution>,
    },
    /// The time at which each point of a path is reached.
    Path(Arc<NodeField>),
}

impl History {
    /// The times and the objects of a history given instant by instant.
    pub fn instants(&self) -> Result<Option<(Vec<f64>, Vec<Object>)>> {
        let (times, objects): (Vec<_>, Vec<_>) = match self {
            Self::Constant(_) | Self::Scaled(..) => return Ok(None),
            Self::Lists(times, objects) => (times.to_vec(), objects.to_vec()),
            Self::Tables(times, objects) => {
                let instant = |(index, _)| Ok((times.take::<f64>(index)?, objects.read(&Object::Integer(index))?));
                times.numbered().into_iter().map(instant).collect::<Result<Vec<_>>>()?.into_iter().unzip()
            }
        };
        if times.len() != objects.len() || times.is_empty() {
            bail!("a load needs one object for each time, but has {} times and {} objects", times.len(), objects.len());
        }
        Ok(Some((times, objects)))
    }
}

impl Load {
    /// The name of each part.
    pub fn names(&self) -> Vec<Name> {
        self.parts.iter().map(|part| part.name).collect()
    }

    pub fn filtered(&self, kept: impl Fn(&LoadPart) -> bool) -> Self {
        Self { parts: self.parts.iter().filter(|part| kept(part)).cloned().collect() }
    }

    /// The parts of that name, of which there must be one.
    pub fn named(&self, name: Name) -> Result<Self> {
        let load = self.filtered(|part| part.name == name.short());
        if load.parts.is_empty() {
            let known = self.names().into_iter().map(|name| name.to_string());
            return Err(Error::new(format!("the CHARGEME has no load named {name}")).suggesting(name.as_str(), known));
        }
        Ok(load)
    }
}

impl Composite for Load {
    fn is_finite(&self) -> bool {
        self.parts.iter().all(|part| match &part.history {
            History::Constant(field) | History::Scaled(field, _) => field.is_finite(),
            History::Lists(_, objects) => objects.with(|objects| objects.iter().all(Object::is_finite)),
            History::Tables(..) => true,
        })
    }

    fn follow(&mut self, merge: &mut Merge) {
        for part in &mut self.parts {
            match &mut part.history {
                History::Constant(field) | History::Scaled(field, _) => field.follow(merge),
                History::Tables(_, objects) => objects.follow(merge),
                History::Lists(_, objects) => objects.follow(merge),
            }
            match &mut part.motion {
                Some(Motion::Rotation { centre, .. }) => centre.follow(merge),
                Some(Motion::Path(path)) => path.follow(merge),
                _ => {}
            }
        }
    }
}
