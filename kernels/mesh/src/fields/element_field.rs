//! Fields on cells (MCHAML), and how a component is found on a zone.

use std::sync::Arc;

use crate::{Cells, Data, Datum, FollowsMerge, Mesh, MeshError, Name, NodeMerge, Points, Rule};

/// Which points of a cell carry the values. A model turns each into a quadrature rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Support {
    Nodes,
    Centre,
    Stiffness,
    Mass,
    Stresses,
}

impl Support {
    pub const ALL: [Support; 5] = [Self::Nodes, Self::Centre, Self::Stiffness, Self::Mass, Self::Stresses];
    pub const NAMES: [&str; 5] = ["NOEUD", "GRAVITE", "RIGIDITE", "MASSE", "STRESSES"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}

/// Where values lie: cells, a constituent, and points in each cell.
#[derive(Clone, Debug)]
pub struct Zone {
    pub cells: Arc<Cells>,
    /// Tells apart models that lie on the same cells. A zone without one matches any.
    pub constituent: Option<Arc<str>>,
    pub support: Support,
    pub points: &'static Points,
}

impl Zone {
    pub fn at_nodes(cells: &Arc<Cells>) -> Self {
        let points = Points::of(cells.kind(), Rule::Nodes);
        Self { cells: cells.clone(), constituent: None, support: Support::Nodes, points }
    }

    pub fn point_count(&self) -> usize {
        self.cells.len() * self.points.count()
    }

    /// Whether values of the two zones may stand for one another where their cells are the same.
    pub fn is_akin(&self, other: &Zone) -> bool {
        self.cells.kind() == other.cells.kind()
            && (self.constituent.is_none() || other.constituent.is_none() || self.constituent == other.constituent)
    }

    pub fn holding(self, columns: impl IntoIterator<Item = (Name, Data)>) -> FieldZone {
        FieldZone { zone: self, columns: columns.into_iter().map(|(name, data)| Column { name, data }).collect() }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    pub name: Name,
    pub data: Data,
}

#[derive(Clone, Debug)]
pub struct FieldZone {
    pub zone: Zone,
    /// Their names are distinct.
    pub columns: Vec<Column>,
}

impl FieldZone {
    pub fn names(&self) -> impl Iterator<Item = Name> + Clone {
        self.columns.iter().map(|column| column.name)
    }

    /// The component of that name; failing that, one that agrees with it on four characters.
    pub fn column(&self, name: Name) -> Option<&Column> {
        name.rank_in(self.names()).map(|rank| &self.columns[rank])
    }

    /// The part on the cells of the given ranks, which make up `cells`.
    pub fn selection(&self, ranks: &[usize], cells: Arc<Cells>) -> Self {
        let points = self.zone.points.count();
        Zone { cells, ..self.zone.clone() }
            .holding(self.columns.iter().map(|c| (c.name, c.data.selection(ranks, points))))
    }
}

#[derive(Clone, Debug, Default)]
pub struct ElementField {
    /// Such as CONTRAINTES: it tells operators which of two fields is which.
    pub subtype: Arc<str>,
    pub zones: Vec<FieldZone>,
}

impl ElementField {
    pub fn new(subtype: &str, zones: Vec<FieldZone>) -> Self {
        Self { subtype: subtype.into(), zones }
    }

    pub fn with_zones(&self, zones: impl IntoIterator<Item = FieldZone>) -> Self {
        Self { subtype: self.subtype.clone(), zones: zones.into_iter().collect() }
    }

    /// The names of the components of all zones, each once.
    pub fn names(&self) -> Vec<Name> {
        let mut names = Vec::new();
        for name in self.zones.iter().flat_map(FieldZone::names) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    pub fn mesh(&self) -> Mesh {
        let mut parts: Vec<&Arc<Cells>> = Vec::new();
        for cells in self.zones.iter().map(|part| &part.zone.cells) {
            if !parts.iter().any(|known| known.same_as(cells)) {
                parts.push(cells);
            }
        }
        Mesh::new(parts.into_iter().cloned())
    }

    pub fn is_finite(&self) -> bool {
        self.zones.iter().flat_map(|part| &part.columns).all(|column| column.data.is_finite())
    }

    /// A component on `target`, or `None` if the field has it on none of those cells.
    ///
    /// The field may lie on more cells, or cover them with several zones. Nodal values are interpolated.
    pub fn data_on(&self, target: &Zone, name: Name) -> Result<Option<Data>, MeshError> {
        let holders = || {
            let akin = self.zones.iter().filter(|part| part.zone.is_akin(target));
            akin.filter_map(|part| Some((&part.zone, &part.column(name)?.data)))
        };
        let mut whole = holders().filter(|(zone, _)| zone.cells.same_as(&target.cells));
        if let Some(first) = whole.next() {
            let own = whole.find(|(zone, _)| zone.constituent == target.constituent);
            let (zone, data) = own.filter(|_| first.0.constituent != target.constituent).unwrap_or(first);
            return data.fitted(name, zone.points, target.points).map(Some);
        }
        let mut sources = Vec::new();
        let mut origins = vec![None; target.cells.len()];
        for (zone, data) in holders() {
            let shared = target.cells.shared_with(&zone.cells);
            if !shared.is_empty() {
                shared.into_iter().for_each(|(rank, origin)| _ = origins[rank].get_or_insert((sources.len(), origin)));
                sources.push(data.fitted(name, zone.points, target.points)?);
            }
        }
        if sources.is_empty() {
            return Ok(None);
        }
        let origins: Vec<_> = origins.into_iter().collect::<Option<_>>().ok_or(MeshError::PartlyDefined(name))?;
        pieced_together(&sources, &origins, target.points.count()).map(Some).ok_or(MeshError::NotNumeric(name))
    }

    /// The part of the field on the given cells: one zone for each zone of the field that they meet.
    pub fn restricted(&self, cells: &Arc<Cells>) -> impl Iterator<Item = FieldZone> {
        self.zones.iter().filter_map(move |part| {
            if part.zone.cells.same_as(cells) {
                return Some(FieldZone { zone: Zone { cells: cells.clone(), ..part.zone.clone() }, ..part.clone() });
            }
            let (wanted, ranks): (Vec<_>, Vec<_>) = cells.shared_with(&part.zone.cells).into_iter().unzip();
            let kept = if wanted.len() == cells.len() { cells.clone() } else { cells.selection(wanted) };
            (!ranks.is_empty()).then(|| part.selection(&ranks, kept))
        })
    }
}

/// The data of cells that each come from some cell of some source.
fn pieced_together(sources: &[Data], origins: &[(usize, usize)], points: usize) -> Option<Data> {
    if sources.iter().all(|source| source == &sources[0]) {
        return Some(sources[0].selection(&origins.iter().map(|origin| origin.1).collect::<Vec<_>>(), points));
    }
    let each_point =
        |count| origins.iter().flat_map(move |&(source, cell)| (0..count).map(move |point| (source, cell, point)));
    let Some(views) = sources.iter().map(|source| source.view(points)).collect::<Option<Vec<_>>>() else {
        let data =
            each_point(points).map(|(source, cell, point)| sources[source].datum(cell * points + point).cloned());
        return Some(Data::OtherPerPoint(Arc::new(data.collect::<Option<_>>()?)));
    };
    let numbers = |count| each_point(count).map(|(source, cell, point)| views[source].at(cell, point)).collect();
    Some(if sources.iter().any(Data::varies_in_cell) {
        Data::PerPoint(numbers(points))
    } else {
        Data::PerCell(numbers(1))
    })
}

impl FollowsMerge for Datum {
    fn after(&self, merge: &mut NodeMerge) -> Option<Self> {
        match *self {
            Self::Point(node) => merge.if_changed(|merge| Self::Point(merge.node(node))),
            _ => None,
        }
    }
}

impl FollowsMerge for ElementField {
    fn after(&self, merge: &mut NodeMerge) -> Option<Self> {
        merge.if_changed(|merge| {
            let mut field = self.clone();
            for part in &mut field.zones {
                part.zone.cells = merge.shared(&part.zone.cells);
                for column in &mut part.columns {
                    match &mut column.data {
                        Data::Other(datum) => *datum = merge.shared(datum),
                        Data::OtherPerPoint(data) => {
                            *data = Arc::new(data.iter().map(|datum| merge.shared(datum)).collect())
                        }
                        _ => {}
                    }
                }
            }
            field
        })
    }
}
