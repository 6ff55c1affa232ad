//! RTEN and POLA: components in other axes, and the rotation that a gradient holds.

use gibi_laws::{Matrix6, Variable};
use gibi_mesh::geometry::CellGeometry;
use gibi_mesh::vector::dot;
use gibi_mesh::{Column, Data, ElementField, FieldZone, Name, NodeColumn, NodeField, NodeSet, Nodes, Vec3, Zone};

use super::by_zone;
use super::frames::Frame;
use super::geometry::material_rotation;
use super::tensors::TensorNames;
use crate::error::invalid;
use crate::integrals::restricted_to_zone;
use crate::mechanics::axes::matrix;
use crate::mechanics::stresses::support_of;
use crate::mechanics::transport::{Matrix3, determinant, rotation_of, transposed};
use crate::tabulate::{by_cells, pointwise};
use crate::{Components, ElementError, Inputs, Model, ModelZone, Result};

#[derive(Clone, Copy, Debug)]
pub enum NewAxes {
    Frame(Frame),
    /// Those of the material among the inputs.
    Material,
    /// The columns of the rotation among the inputs: `Rᵀ A R`.
    Columns,
    /// Its rows: `R A Rᵀ`.
    Rows,
}

/// Every tensor that a field of a zone may hold, internal variables included.
fn tensors_of(zone: &ModelZone) -> Vec<TensorNames> {
    let mut tensors = TensorNames::all(zone).to_vec();
    let mut names = zone.variables().into_iter();
    for variable in zone.law().into_iter().flat_map(|law| law.variables) {
        let is_scalar = matches!(variable, Variable::Scalar(_));
        let names = names.by_ref().take(if is_scalar { 1 } else { zone.components().stresses.len() }).collect();
        tensors.extend((!is_scalar).then_some(TensorNames { names, is_strain: false }));
    }
    tensors
}

/// Nine columns: the entries of a matrix whose rows are the new axes, or its columns if `by_columns`.
fn axes_on(zone: &ModelZone, target: &Zone, axes: NewAxes, inputs: Inputs) -> Result<(Vec<Data>, bool)> {
    Ok(match axes {
        NewAxes::Frame(Frame::Fixed(axes)) => (axes.as_flattened().iter().map(|&x| Data::Uniform(x)).collect(), false),
        NewAxes::Frame(frame) => {
            let fill = |(): &mut (), cell: usize, rows: &mut [f64]| {
                let geometry = CellGeometry::new(target.cells.cell(cell), inputs.nodes);
                for (point, row) in rows.chunks_exact_mut(9).enumerate() {
                    row.copy_from_slice(frame.at(geometry.position(target.points, point)).as_flattened());
                }
                Ok(())
            };
            (by_cells(target, (9, 200), || (), fill)?, false)
        }
        NewAxes::Material => (material_rotation(zone, target.support, inputs)?, true),
        _ => (inputs.numbers(zone, target.support, &zone.components().gradient)?, matches!(axes, NewAxes::Columns)),
    })
}

/// The tensors of the first input that holds any, in new axes. Its other components stay as they are.
pub fn tensors_in_axes(model: &Model, inputs: Inputs, axes: NewAxes) -> Result<ElementField> {
    let holds_state = |rank: &usize| {
        let alone = Inputs { fields: &inputs.fields[*rank..=*rank], ..inputs };
        let names = |zone: &ModelZone| TensorNames::all(zone).map(|tensor| tensor.names).concat();
        model.zones.iter().any(|zone| alone.has_any(zone, &names(zone)) || alone.has_any(zone, &zone.variables()))
    };
    let Some(rank) = (0..inputs.fields.len()).find(holds_state) else {
        return invalid("no field holds stresses, strains or internal variables on the model");
    };
    let mut parts = Vec::new();
    for zone in model.mechanical_zones()? {
        zone.continuum()?;
        for part in restricted_to_zone(&inputs.fields[rank], zone)? {
            parts.push(turned_part(zone, part, axes, inputs)?);
        }
    }
    Ok(inputs.fields[rank].with_zones(parts))
}

fn turned_part(zone: &ModelZone, mut part: FieldZone, axes: NewAxes, inputs: Inputs) -> Result<FieldZone> {
    let mut tensors = tensors_of(zone);
    tensors.retain(|tensor| tensor.names.iter().any(|&name| part.column(name).is_some()));
    if tensors.is_empty() {
        return Ok(part);
    }
    let (entries, by_columns) = axes_on(zone, &part.zone, axes, inputs)?;
    for tensor in tensors {
        let given = |&name: &Name| match part.column(name) {
            Some(column) if column.data.numbers().is_some() => Ok(column.data.clone()),
            _ => Err(inputs.missing(zone, name)),
        };
        let data = [entries.clone(), tensor.names.iter().map(given).collect::<Result<_>>()?].concat();
        let turned = pointwise(&part.zone, &data, tensor.names.len(), |values, out| {
            let rows = if by_columns { transposed(matrix(values)) } else { matrix(values) };
            tensor.write(Matrix6::congruence(rows).apply(tensor.read(&values[9..])), out);
            Ok(())
        })?;
        for (name, data) in tensor.names.iter().copied().zip(turned) {
            part.columns
                .iter_mut()
                .filter(|own| own.name == name)
                .for_each(|own| *own = Column { name, data: data.clone() });
        }
    }
    Ok(part)
}

/// The displacements, rotations, forces, moments, stresses and strains of a nodal field in new axes.
pub fn nodal_in_axes(field: &NodeField, frame: Frame, nodes: &Nodes) -> Result<NodeField> {
    const AXES: [char; 3] = ['X', 'Y', 'Z'];
    let (mut result, mut found) = (field.clone(), false);
    for letter in ['U', 'R', 'F', 'M'] {
        let names: Vec<_> =
            AXES[..nodes.dimension()].iter().map(|axis| Name::new(&format!("{letter}{axis}"))).collect();
        found |= turn_group(&mut result, &names, frame, nodes, |rows, values| {
            let vector: Vec3 = std::array::from_fn(|axis| values.get(axis).copied().unwrap_or(0.0));
            values.iter_mut().zip(rows).for_each(|(value, row)| *value = dot(row, vector));
        });
    }
    for (prefixes, is_strain) in [(["SM", "SM"], false), (["EP", "GA"], true), (["EI", "GI"], true)] {
        let names = Components::tensor(prefixes, AXES, if nodes.dimension() == 3 { 6 } else { 4 });
        let tensor = TensorNames { names, is_strain };
        found |= turn_group(&mut result, &tensor.names, frame, nodes, |rows, values| {
            tensor.write(Matrix6::congruence(rows).apply(tensor.read(values)), values);
        });
    }
    if !found && !field.columns.is_empty() {
        return invalid(format!(
            "none of the components {} is that of a Cartesian vector",
            Name::listed(field.names())
        ));
    }
    Ok(result)
}

/// Replaces the values of some components, of which absent ones are zero. Returns false if all are absent.
fn turn_group(
    field: &mut NodeField,
    names: &[Name],
    frame: Frame,
    nodes: &Nodes,
    turn: impl Fn(Matrix3, &mut [f64]),
) -> bool {
    let columns: Vec<_> = names.iter().map(|&name| field.column(name)).collect();
    let set = NodeSet::union_of(columns.iter().flatten().map(|column| &column.nodes));
    let mut values = Vec::with_capacity(set.len() * names.len());
    for (rank, &node) in set.ids().iter().enumerate() {
        values.extend(columns.iter().map(|column| column.and_then(|column| column.at(node)).unwrap_or(0.0)));
        turn(frame.at(nodes.position(node)), &mut values[rank * names.len()..]);
    }
    for (rank, &name) in names.iter().enumerate().filter(|_| !set.is_empty()) {
        let values = values[rank..].iter().step_by(names.len()).copied().collect::<Vec<_>>().into();
        let column = NodeColumn { name, nodes: set.clone(), values };
        match field.columns.iter_mut().find(|own| own.name == name) {
            Some(own) => *own = column,
            None => field.columns.push(column),
        }
    }
    !set.is_empty()
}

/// The rotation R and the stretch U of `F = R U`. F is the gradient among the inputs, plus one if `of_displacement`.
pub fn polar_decomposition(model: &Model, inputs: Inputs, of_displacement: bool) -> Result<[ElementField; 2]> {
    let factor = |is_stretch: bool| {
        by_zone(model, "GRADIENT", |zone| {
            zone.continuum()?;
            let names = &zone.components().gradient;
            let target = zone.zone(support_of(zone, inputs, names[0]));
            let columns = pointwise(&target, &inputs.numbers(zone, target.support, names)?, 9, |values, out| {
                let mut map = matrix(values);
                (0..3).for_each(|i| map[i][i] += f64::from(of_displacement));
                // The gradient of plane positions says nothing of the directions that the mesh does not span.
                let mut spanned = map;
                (zone.mode.dimension()..3).filter(|&i| map[i][i] == 0.0).for_each(|i| spanned[i][i] = 1.0);
                if determinant(spanned) <= 0.0 {
                    return Err(ElementError::Invalid("the gradient turns the body inside out or flattens it; if it is that of a displacement, add DEPL".into()));
                }
                let rotation = rotation_of(spanned);
                let stretch = transposed(rotation).map(|row| transposed(map).map(|column| dot(row, column)));
                out.copy_from_slice(if is_stretch { stretch } else { rotation }.as_flattened());
                Ok(())
            })?;
            Ok(target.holding(names.iter().copied().zip(columns)))
        })
    };
    Ok([factor(false)?, factor(true)?])
}
