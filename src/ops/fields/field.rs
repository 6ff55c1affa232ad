//! What operators do alike to a CHPOINT and to a MCHAML.

use gibi_mesh::pointwise::Unary;
use gibi_mesh::{MeshError, Nature, NodeColumn};

use crate::ops::prelude::*;

#[derive(Clone)]
pub enum Field {
    Nodes(Arc<NodeField>),
    Cells(Arc<ElementField>),
}

impl Field {
    pub fn of(object: &Object) -> Option<Self> {
        object.get::<NodeField>().map(Self::Nodes).or_else(|| object.get::<ElementField>().map(Self::Cells))
    }

    pub fn maybe(args: &mut Args) -> Option<Self> {
        Self::of(&args.take_where(|object| matches!(object, Object::NodeField(_) | Object::ElementField(_)))?)
    }

    pub fn take(args: &mut Args) -> Result<Self> {
        Self::maybe(args).ok_or_else(|| args.missing("a CHPOINT or a MCHAML"))
    }

    pub fn names(&self) -> Vec<Name> {
        match self {
            Self::Nodes(field) => field.names().collect(),
            Self::Cells(field) => field.names(),
        }
    }

    /// The name that the field gives to a component that it must have.
    pub fn name(&self, wanted: Name) -> Result<Name> {
        known_name(wanted, &self.names())
    }

    /// The components named first in each pair, under the second name. Absent ones are skipped.
    pub fn selected(&self, names: &[(Name, Name)]) -> Result<Self> {
        Ok(match self {
            Self::Nodes(field) => Self::Nodes(field.selected(names)?.into()),
            Self::Cells(field) => Self::Cells(field.selected(names)?.into()),
        })
    }

    /// The components that are among `names` if `kept`, or else the others.
    pub fn filtered(&self, names: &[Name], kept: bool) -> Result<Self> {
        let own = self.names();
        let listed: Vec<_> = names.iter().filter_map(|name| name.rank_in(own.iter().copied())).collect();
        let chosen = (0..own.len()).filter(|rank| listed.contains(rank) == kept);
        self.selected(&chosen.map(|rank| (own[rank], own[rank])).collect::<Vec<_>>())
    }

    pub fn through(&self, function: &dyn Unary) -> Result<Self> {
        Ok(match self {
            Self::Nodes(field) => Self::Nodes(field.through(function).into()),
            Self::Cells(field) => Self::Cells(field.through(function)?.into()),
        })
    }

    /// `self + factor * other`
    pub fn plus(&self, factor: f64, other: &Field) -> Result<Self> {
        Ok(match (self, other) {
            (Self::Nodes(left), Self::Nodes(right)) => Self::Nodes(left.plus(factor, right).into()),
            (Self::Cells(left), Self::Cells(right)) => Self::Cells(left.plus(factor, right)?.into()),
            _ => return Err(Error::new("a CHPOINT and a MCHAML cannot be added").help("convert one with CHAN first")),
        })
    }

    /// The numbers as they are stored, component by component.
    pub fn stored(&self) -> Result<Vec<&[f64]>> {
        match self {
            Self::Nodes(field) => {
                let filled = field.columns.iter().filter(|column| !column.nodes.is_empty());
                Ok(filled.map(|column| column.values.stored()).collect())
            }
            Self::Cells(field) => {
                let filled =
                    field.zones.iter().filter(|part| !part.zone.cells.is_empty()).flat_map(|part| &part.columns);
                Ok(filled
                    .map(|c| c.data.numbers().ok_or(MeshError::NotNumeric(c.name)))
                    .collect::<std::result::Result<_, _>>()?)
            }
        }
    }

    /// The values of components at every node or point of the field; zero where they are absent.
    pub fn columns_of(&self, names: &[Name]) -> Result<Vec<Vec<f64>>> {
        match self {
            Self::Nodes(field) => {
                let nodes = field.node_set();
                let values = |column: Option<&NodeColumn>| {
                    Vec::from_iter(
                        nodes.ids().iter().map(|&node| column.and_then(|column| column.at(node)).unwrap_or(0.0)),
                    )
                };
                Ok(names.iter().map(|&name| values(field.column(name))).collect())
            }
            Self::Cells(field) => {
                Ok(names.iter().map(|&name| field.point_values(name)).collect::<std::result::Result<_, _>>()?)
            }
        }
    }

    /// Other components on the same nodes or points, in the order of [`Self::columns_of`].
    pub fn with_columns(&self, columns: Vec<(Name, Vec<f64>)>) -> Self {
        match self {
            Self::Nodes(field) => {
                let columns = columns.into_iter().map(|(name, values)| (name, values.into()));
                Self::Nodes(NodeField::on(&field.node_set(), field.nature, columns).into())
            }
            Self::Cells(field) => Self::Cells(field.with_point_values(&columns).into()),
        }
    }

    /// A CHPOINT takes the nature if one is given.
    pub fn with_nature(self, nature: Option<Nature>) -> Self {
        match (self, nature) {
            (Self::Nodes(field), Some(nature)) => {
                Self::Nodes(NodeField { nature, ..Arc::unwrap_or_clone(field) }.into())
            }
            (field, _) => field,
        }
    }
}

impl From<Field> for Object {
    fn from(field: Field) -> Self {
        match field {
            Field::Nodes(field) => field.into(),
            Field::Cells(field) => field.into(),
        }
    }
}

/// The one of a field's `names` that `wanted` stands for.
pub fn known_name(wanted: Name, names: &[Name]) -> Result<Name> {
    wanted.rank_in(names.iter().copied()).map(|rank| names[rank]).ok_or_else(|| {
        let known =
            if names.is_empty() { "it is empty".into() } else { format!("it has {}", Name::listed(names.to_vec())) };
        Error::new(format!("the field has no component {wanted}")).help(known)
    })
}

/// A LISTMOTS, or one word.
pub fn names(args: &mut Args) -> Result<Vec<Name>> {
    let listed = args.maybe::<List<Name>>().map(|list| list.to_vec());
    listed.or_else(|| Some(vec![args.maybe::<Word>()?.name()])).ok_or_else(|| args.missing("a word or a LISTMOTS"))
}

pub const NATURES: [&str; 3] = ["INDETERMINE", "DIFFUS", "DISCRET"];

/// The option `'NATU' NATURE`.
pub fn nature(args: &mut Args) -> Result<Option<Nature>> {
    if !args.flag("NATURE") {
        return Ok(None);
    }
    Ok(Some(match args.choice(&NATURES)? {
        "DIFFUS" => Nature::Diffuse,
        "DISCRET" => Nature::Discrete,
        _ => Nature::Undetermined,
    }))
}
