//! Scalar and vector products of fields, point by point. A component that a field lacks counts as zero.

use std::sync::Arc;

use gibi_mesh::{Data, ElementField, MeshError, Name, Nature, NodeField, NodeSet, Paired, Values};

use super::EditError;
use super::error::Result;

/// A field and the components that make its vector.
type Vectors<'a, Field> = (&'a Field, &'a [Name]);

/// The nodes where all the fields have a vector, the nature of their product, and their components there.
fn aligned(fields: &[Vectors<NodeField>]) -> Result<(Arc<NodeSet>, Nature, Vec<Vec<Values>>)> {
    let mut supports = Vec::new();
    for &(field, names) in fields {
        let columns: Vec<_> = names.iter().filter_map(|&name| field.column(name)).collect();
        if columns.is_empty() && !field.columns.is_empty() {
            return Err(EditError::NoComponent(names.to_vec()));
        }
        supports.push(NodeSet::union_of(columns.iter().map(|column| &column.nodes)));
    }
    let common = |own: Arc<NodeSet>, other: Arc<NodeSet>| match own.same_as(&other) {
        true => own,
        false => NodeSet::from_distinct(own.ids().iter().copied().filter(|&node| other.contains(node)).collect()),
    };
    let support = supports.into_iter().reduce(common).unwrap_or_default();
    let has = |nature| fields.iter().any(|(field, _)| field.nature == nature);
    let nature = [Nature::Undetermined, Nature::Discrete].into_iter().find(|&nature| has(nature));
    let components = fields.iter().map(|&(field, names)| {
        let spread = |&name| field.column(name).map_or(Values::Uniform(0.0), |column| column.spread(&support, 0.0));
        names.iter().map(spread).collect()
    });
    Ok((support.clone(), nature.unwrap_or(Nature::Diffuse), components.collect()))
}

pub fn dot_at_nodes(left: Vectors<NodeField>, right: Vectors<NodeField>) -> Result<NodeField> {
    let (support, nature, vectors) = aligned(&[left, right])?;
    let products = vectors[0].iter().zip(&vectors[1]).map(|(a, b)| a.zip(b, |x, y| x * y));
    let sum = products.reduce(|sum, term| sum.zip(&term, |x, y| x + y)).filter(|_| !support.is_empty());
    Ok(NodeField::on(&support, nature, sum.map(|sum| (Name::SCALAR, sum))))
}

/// The product of two fields of three components, or one field of two components turned by a right angle.
pub fn cross_at_nodes(fields: &[Vectors<NodeField>], names: &[Name]) -> Result<NodeField> {
    let (support, nature, vectors) = aligned(fields)?;
    let component = |axis: usize| match &vectors[..] {
        [a, b] => {
            let product = |i: usize, j: usize| a[(axis + i) % 3].zip(&b[(axis + j) % 3], |x, y| x * y);
            product(1, 2).zip(&product(2, 1), |x, y| x - y)
        }
        _ => vectors[0][1 - axis].map(|x| if axis == 0 { -x } else { x }),
    };
    let columns = names.iter().enumerate().filter(|_| !support.is_empty()).map(|(axis, &name)| (name, component(axis)));
    Ok(NodeField::on(&support, nature, columns))
}

pub fn dot_on_cells(left: Vectors<ElementField>, right: Vectors<ElementField>) -> Result<ElementField> {
    let mut zones = Vec::new();
    for pair in left.0.paired_with(right.0) {
        let Paired::Both(a, b) = pair else { return Err(EditError::UnlikeSupports) };
        let (a, b) = a.on_common_points(b)?;
        for (part, names) in [(&a, left.1), (&b, right.1)] {
            if names.iter().all(|&name| part.column(name).is_none()) {
                return Err(EditError::NoComponent(names.to_vec()));
            }
        }
        let mut sum = Data::Uniform(0.0);
        for (x, y) in left.1.iter().zip(right.1).filter_map(|(&x, &y)| a.column(x).zip(b.column(y))) {
            let product = x.data.zip(&y.data, |x, y| x * y);
            sum = product.and_then(|term| sum.zip(&term, |x, y| x + y)).ok_or(MeshError::NotNumeric(x.name))?;
        }
        zones.push(a.zone.holding([(Name::SCALAR, sum)]));
    }
    Ok(ElementField::new("SCALAIRE", zones))
}

/// The plain mean of a field of one component over the points of each cell.
pub fn mean_by_cell(field: &ElementField) -> Result<Vec<f64>> {
    let mut means = Vec::new();
    for part in &field.zones {
        let (count, [column]) = (part.zone.points.count(), &part.columns[..]) else { return Err(EditError::NotScalar) };
        let view = column.data.view(count).ok_or(MeshError::NotNumeric(column.name))?;
        let mean = |cell| (0..count).map(|point| view.at(cell, point)).sum::<f64>() / count as f64;
        means.extend((0..part.zone.cells.len()).map(mean));
    }
    Ok(means)
}
