//! Rotating the components of displacements, forces, stresses and strains.

use gibi_mesh::{Column, Data, ElementField, MeshError, Name, NodeColumn, NodeField};

use super::Affine;
use super::error::Result;

/// A new component as a sum of multiples of old ones.
type Recipe = (Name, Vec<(f64, Name)>);

const VECTORS: [[&str; 3]; 4] = [["UX", "UY", "UZ"], ["FX", "FY", "FZ"], ["RX", "RY", "RZ"], ["MX", "MY", "MZ"]];
const PAIRS: [(usize, usize); 6] = [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)];

impl Affine {
    /// How the vectors and tensors among `names` are rebuilt. Components that stay at zero are not made.
    fn recipes(&self, names: &[Name]) -> Vec<Recipe> {
        let entry = |row: usize, column: usize| self.columns[column][row];
        let mut recipes = Vec::new();
        let mut add_group = |group: &[Name], factor: &dyn Fn(usize, usize) -> f64| {
            for (new, &name) in group.iter().enumerate() {
                let terms = group.iter().enumerate().map(|(old, &source)| (factor(new, old), source));
                let terms: Vec<_> = terms.filter(|(factor, source)| *factor != 0.0 && names.contains(source)).collect();
                if names.contains(&name) || !terms.is_empty() {
                    recipes.push((name, terms));
                }
            }
        };
        VECTORS.iter().for_each(|&group| add_group(&Name::all(group), &entry));
        let has_plain_shears = ["EPXY", "EPXZ", "EPYZ"].iter().any(|&name| names.contains(&name.into()));
        let strains = if has_plain_shears { ("EP", "EP", 1.0) } else { ("EP", "GA", 2.0) };
        for (normal, shear, shear_scale) in [("SM", "SM", 1.0), strains] {
            let name = |(i, j): (usize, usize)| {
                Name::new(&format!("{}{}{}", if i == j { normal } else { shear }, &"XYZ"[i..=i], &"XYZ"[j..=j]))
            };
            add_group(&PAIRS.map(name), &|new, old| {
                let ((i, j), (k, l)) = (PAIRS[new], PAIRS[old]);
                let own = if k == l {
                    entry(i, k) * entry(j, k)
                } else {
                    (entry(i, k) * entry(j, l) + entry(i, l) * entry(j, k)) / shear_scale
                };
                if i == j { own } else { own * shear_scale }
            });
        }
        recipes
    }

    /// The field with its displacements, rotations, forces and moments turned by this rotation.
    pub fn turned_node_field(&self, field: &NodeField) -> NodeField {
        let mut turned = field.clone();
        for (name, terms) in self.recipes(&field.names().collect::<Vec<_>>()) {
            let mut sum = NodeField::default();
            for (factor, source) in [(0.0, name)].into_iter().chain(terms) {
                let column = field.column(source).map(|column| NodeColumn { name, ..column.clone() });
                sum = sum.plus(factor, &field.with_columns(column));
            }
            match turned.columns.iter_mut().find(|column| column.name == name) {
                Some(column) => *column = sum.columns.remove(0),
                None => turned.columns.append(&mut sum.columns),
            }
        }
        turned
    }

    /// The field with its stresses, strains and vectors turned by this rotation.
    pub fn turned_element_field(&self, field: &ElementField) -> Result<ElementField> {
        let mut turned = field.clone();
        for (part, original) in turned.zones.iter_mut().zip(&field.zones) {
            for (name, terms) in self.recipes(&original.names().collect::<Vec<_>>()) {
                let add = |sum: Data, (factor, source)| sum.zip(&original.column(source)?.data, |x, y| x + factor * y);
                let data = terms.into_iter().try_fold(Data::Uniform(0.0), add).ok_or(MeshError::NotNumeric(name))?;
                match part.columns.iter_mut().find(|column| column.name == name) {
                    Some(column) => column.data = data,
                    None => part.columns.push(Column { name, data }),
                }
            }
        }
        Ok(turned)
    }
}

#[cfg(test)]
mod tests {
    use gibi_mesh::Zone;

    use super::*;
    use crate::edit::samples::grid;

    #[test]
    fn a_pull_turned_by_an_eighth_gives_equal_normal_parts_and_an_engineering_shear() {
        let zone = Zone::at_nodes(&grid(&[1, 1]).0.zones()[0]);
        let pull = ElementField::new(
            "",
            vec![zone.holding(Name::all(["SMXX", "EPXX"]).map(|name| (name, Data::Uniform(2.0))))],
        );
        let turned = Affine::rotation(45.0, [0.0; 3], [0.0, 0.0, 1.0]).unwrap().turned_element_field(&pull).unwrap();
        assert_eq!(turned.names().len(), 6);
        for (name, value) in [("SMXX", 1.0), ("SMYY", 1.0), ("SMXY", 1.0), ("EPYY", 1.0), ("GAXY", 2.0)] {
            assert!((turned.zones[0].column(name.into()).unwrap().data.numbers().unwrap()[0] - value).abs() < 1e-14);
        }
    }
}
