//! Sums, unions and functions of fields on cells.

use crate::{Column, Data, ElementField, FieldZone, MeshError, Rule};

/// Two zones on the same cells, or one that has no counterpart.
pub enum Paired {
    Left(FieldZone),
    Right(FieldZone),
    Both(FieldZone, FieldZone),
}

impl FieldZone {
    fn varies_in_cell(&self) -> bool {
        self.columns.iter().any(|column| column.data.varies_in_cell())
    }

    /// Brings two zones on the same cells to the same points: those of the one that needs them.
    pub fn on_common_points(self, other: FieldZone) -> Result<(FieldZone, FieldZone), MeshError> {
        let yields = |part: &FieldZone| (!part.varies_in_cell(), part.zone.points.rule == Rule::Nodes);
        let mut zone = if yields(&self) > yields(&other) { other.zone.clone() } else { self.zone.clone() };
        zone.constituent = self.zone.constituent.clone().or_else(|| other.zone.constituent.clone());
        let moved = |mut part: FieldZone| {
            for Column { name, data } in &mut part.columns {
                *data = data.fitted(*name, part.zone.points, zone.points)?;
            }
            Ok(FieldZone { zone: zone.clone(), columns: part.columns })
        };
        Ok((moved(self)?, moved(other)?))
    }

    /// The part on the cells of the given ranks, and the rest.
    fn split(&self, ranks: &[usize]) -> (FieldZone, Option<FieldZone>) {
        let mut taken = vec![false; self.zone.cells.len()];
        ranks.iter().for_each(|&rank| taken[rank] = true);
        let others: Vec<_> = (0..taken.len()).filter(|&rank| !taken[rank]).collect();
        let part = |ranks: &[usize]| self.selection(ranks, self.zone.cells.selection(ranks.iter().copied()));
        (part(ranks), (!others.is_empty()).then(|| part(&others)))
    }
}

impl ElementField {
    /// Matches the zones of two fields, cutting those that overlap only in part.
    pub fn paired_with(&self, other: &ElementField) -> Vec<Paired> {
        let mut pairs = Vec::new();
        let mut rights = other.zones.clone();
        let mut lefts = Vec::new();
        for left in &self.zones {
            let same_cells =
                |right: &&FieldZone| right.zone.is_akin(&left.zone) && right.zone.cells.same_as(&left.zone.cells);
            let kinship = |right: &FieldZone| {
                (right.zone.constituent == left.zone.constituent, right.names().any(|name| left.column(name).is_some()))
            };
            let best = rights
                .iter()
                .enumerate()
                .rev()
                .filter(|(_, right)| same_cells(right))
                .max_by_key(|(_, right)| kinship(right));
            match best.map(|(rank, _)| rank) {
                Some(rank) => pairs.push(Some(Paired::Both(left.clone(), rights.remove(rank)))),
                None => {
                    lefts.push((pairs.len(), left.clone()));
                    pairs.push(None);
                }
            }
        }
        for (place, left) in lefts {
            let mut rest = Some(left);
            for right in std::mem::take(&mut rights) {
                let overlap = rest.as_ref().filter(|left| left.zone.is_akin(&right.zone));
                let shared = overlap.map(|left| left.zone.cells.shared_with(&right.zone.cells)).unwrap_or_default();
                let Some(left) = rest.take_if(|_| !shared.is_empty()) else {
                    rights.push(right);
                    continue;
                };
                let (left_ranks, right_ranks): (Vec<_>, Vec<_>) = shared.into_iter().unzip();
                let ((left, left_rest), (right, right_rest)) = (left.split(&left_ranks), right.split(&right_ranks));
                pairs.push(Some(Paired::Both(left, right)));
                rights.extend(right_rest);
                rest = left_rest;
            }
            pairs[place] = rest.map(Paired::Left);
        }
        pairs.into_iter().flatten().chain(rights.into_iter().map(Paired::Right)).collect()
    }

    pub fn map(&self, function: impl Fn(f64) -> f64) -> Result<Self, MeshError> {
        let mut field = self.clone();
        for Column { name, data } in field.zones.iter_mut().flat_map(|part| &mut part.columns) {
            *data = data.map(&function).ok_or(MeshError::NotNumeric(*name))?;
        }
        Ok(field)
    }

    /// `self + factor * other`, on all their cells and components; an absent value counts as zero.
    pub fn plus(&self, factor: f64, other: &ElementField) -> Result<Self, MeshError> {
        let scaled = |Column { name, data }: Column| {
            let data = if factor == 1.0 { Some(data) } else { data.through(&|y: f64| factor * y) };
            Ok(Column { name, data: data.ok_or(MeshError::NotNumeric(name))? })
        };
        let add = |pair| match pair {
            Paired::Left(part) => Ok(part),
            Paired::Right(FieldZone { zone, columns }) => {
                Ok(FieldZone { zone, columns: columns.into_iter().map(scaled).collect::<Result<_, _>>()? })
            }
            Paired::Both(left, right) => {
                let (mut sum, right) = left.on_common_points(right)?;
                for added in right.columns {
                    match sum.columns.iter_mut().find(|own| own.name == added.name) {
                        Some(_) if added.data == Data::Uniform(0.0) => {}
                        Some(own) => {
                            own.data = own
                                .data
                                .combined(&added.data, &|x: f64, y: f64| x + factor * y)
                                .ok_or(MeshError::NotNumeric(own.name))?;
                        }
                        None => sum.columns.push(scaled(added)?),
                    }
                }
                Ok(sum)
            }
        };
        let zones = self.paired_with(other).into_iter().map(add).collect::<Result<_, MeshError>>()?;
        Ok(Self { subtype: self.subtype_with(other), zones })
    }

    /// ET: all the zones and components of both. It copies no values.
    pub fn joined(&self, other: &ElementField) -> Result<Self, MeshError> {
        let mut zones = self.zones.clone();
        for added in &other.zones {
            let same_place = |part: &FieldZone| {
                part.zone.constituent == added.zone.constituent && part.zone.cells.same_as(&added.zone.cells)
            };
            let mut added = added.clone();
            for own in zones.iter().filter(|part| same_place(part)).flat_map(|part| &part.columns) {
                if let Some(rank) = added.columns.iter().position(|column| column.name == own.name)
                    && added.columns.remove(rank).data != own.data
                {
                    return Err(MeshError::GivenTwice(own.name));
                }
            }
            let fits = |part: &FieldZone| {
                part.zone.points == added.zone.points || !part.varies_in_cell() || !added.varies_in_cell()
            };
            match zones.iter_mut().find(|part| same_place(part) && fits(part)) {
                Some(part) => {
                    if part.zone.points != added.zone.points && added.varies_in_cell() {
                        part.zone = added.zone;
                    }
                    part.columns.append(&mut added.columns);
                }
                None if added.columns.is_empty() => {}
                None => zones.push(added),
            }
        }
        Ok(Self { subtype: self.subtype_with(other), zones })
    }

    fn subtype_with(&self, other: &ElementField) -> std::sync::Arc<str> {
        if self.zones.is_empty() || self.subtype.trim().is_empty() {
            other.subtype.clone()
        } else {
            self.subtype.clone()
        }
    }
}
