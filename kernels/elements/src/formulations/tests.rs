//! What every solid element must satisfy, in every mode that it has.

use std::sync::Arc;

use gibi_algebra::dense::{add_scaled, dot, noise, norm};
use gibi_laws::Elasticity;
use gibi_mesh::{Cells, Colour, Data, Mesh, Mode, Nodes, Support};
use gibi_solver::Unknown;

use super::Element;
use crate::operations::Integrator;
use crate::{Inputs, Model, ModelZone, Physics, Quantity, Recipe, StrainMeasure};

const PHYSICS: Physics = Physics::Mechanics { elasticity: Elasticity::Isotropic, law: None };

/// One distorted cell, away from the axis.
fn distorted(element: &Element, mode: Mode) -> Option<(Arc<ModelZone>, Nodes)> {
    (element.build)(element.cell, mode)?;
    let mut nodes = Nodes::new(mode.dimension());
    let mut wobble = noise(3);
    let mut moved = |x: [f64; 3]| {
        std::array::from_fn(
            |axis| if axis < mode.dimension() { 3.0 + x[axis] + 0.04 * wobble.next().unwrap() } else { 0.0 },
        )
    };
    let cell = element.cell.coordinates().iter().map(|&x| nodes.add(moved(x), 0.0)).collect();
    let recipe =
        Recipe { constituent: "".into(), mode, physics: PHYSICS, strains: StrainMeasure::Linear, shared_node: None };
    let model =
        Model::new(&Mesh::new([Cells::new(element.cell, cell, Colour::default())]), &recipe, &[element.name]).unwrap();
    Some((model.zones[0].clone(), nodes))
}

fn each_element(check: impl Fn(&Element, Mode, &[f64], Vec<f64>)) {
    let modes = [Mode::Sphere, Mode::PlaneStrain, Mode::PlaneStress, Mode::Axisymmetric, Mode::Space];
    for (element, mode) in Element::all(PHYSICS).iter().flat_map(|element| modes.map(|mode| (element, mode))) {
        let Some((zone, nodes)) = distorted(element, mode) else { continue };
        let integrator = Integrator::new(&zone, Support::Stiffness, Inputs::new(&[], &nodes)).unwrap();
        let positions = zone
            .cells()
            .connectivity()
            .iter()
            .flat_map(|&node| nodes.position(node).into_iter().take(mode.dimension()));
        check(element, mode, &integrator.workspace().load(Quantity::Strain, 0).unwrap().rows, positions.collect());
    }
}

#[test]
fn a_linear_displacement_gives_its_strain_at_every_point() {
    each_element(|element, mode, rows, positions| {
        // The first row keeps the radial displacement proportional to the radius.
        let gradient = [[1.0, if mode.is_radial() { 0.0 } else { 2.0 }, 3.0], [5.0, 7.0, 11.0], [13.0, 17.0, 19.0]];
        let expected = match mode {
            Mode::Sphere => vec![1.0; 3],
            Mode::Axisymmetric => vec![1.0, 7.0, 1.0, 5.0],
            Mode::Space => vec![1.0, 7.0, 19.0, 7.0, 16.0, 28.0],
            _ => vec![1.0, 7.0, 0.0, 7.0],
        };
        let moves = positions.chunks(mode.dimension()).flat_map(|x| gradient[..x.len()].iter().map(|row| dot(x, row)));
        let displacement: Vec<_> = moves.collect();
        for (row, expected) in rows.chunks(displacement.len()).zip(expected.iter().cycle()) {
            assert!((dot(row, &displacement) - expected).abs() < 1e-11, "{} {mode:?}", element.name);
        }
    });
}

#[test]
fn only_rigid_motions_and_known_hourglass_modes_strain_nothing() {
    each_element(|element, mode, rows, positions| {
        let mut basis: Vec<Vec<f64>> = Vec::new();
        let mut rest: Vec<_> = rows.chunks(positions.len()).map(<[f64]>::to_vec).collect();
        while let Some(longest) = rest.iter().max_by(|a, b| norm(a).total_cmp(&norm(b))).filter(|row| norm(row) > 1e-9)
        {
            let unit: Vec<_> = longest.iter().map(|x| x / norm(longest)).collect();
            rest.iter_mut().for_each(|row| {
                let share = dot(row, &unit);
                add_scaled(row, -share, &unit);
            });
            basis.push(unit);
        }
        let (rigid, hourglass) = match (mode, element.name) {
            (Mode::Sphere, _) => (0, 0),
            (Mode::Axisymmetric, "Q4RI") => (1, 3),
            (Mode::Axisymmetric, "TRI3" | "ICT3") => (1, 1),
            (Mode::Axisymmetric, "Q8RI") => (1, 0),
            (Mode::Axisymmetric, _) => (1, 0),
            (Mode::Space, _) => (6, 0),
            (_, "Q4RI") => (3, 2),
            (_, "Q8RI") => (3, 1),
            _ => (3, 0),
        };
        assert_eq!(positions.len() - basis.len(), rigid + hourglass, "{} {mode:?}", element.name);
    });
}

#[test]
fn batches_of_cells_agree_with_the_operator_of_each() {
    let modes = [Mode::PlaneStrain, Mode::PlaneStress, Mode::Space];
    for (element, mode) in Element::all(PHYSICS).iter().flat_map(|element| modes.map(|mode| (element, mode))) {
        let Some((zone, nodes)) = distorted(element, mode) else { continue };
        let integrator = Integrator::new(&zone, Support::Stiffness, Inputs::new(&[], &nodes)).unwrap();
        let (count, points, mut random) = (zone.components().strains.len(), integrator.zone.points.count(), noise(5));
        let stresses: Vec<Vec<f64>> = (0..count).map(|_| random.by_ref().take(points).collect()).collect();
        let columns: Vec<_> = stresses.iter().map(|values| Data::PerPoint(values.clone().into())).collect();
        let mut field = integrator.integrate(Quantity::Strain, &columns).unwrap();

        let mut workspace = integrator.workspace();
        let operator = workspace.load(Quantity::Strain, 0).unwrap();
        let dofs = zone.layout.dofs();
        let force = |&(node, unknown): &(usize, Unknown)| field.column(unknown.dual)?.at(zone.cells().cell(0)[node]);
        let forces: Vec<_> = dofs.iter().filter_map(force).collect();
        let mut expected = vec![0.0; dofs.len()];
        for (rank, row) in operator.rows.chunks(dofs.len()).enumerate() {
            add_scaled(&mut expected, operator.weights[rank / count] * stresses[rank % count][rank / count], row);
        }
        add_scaled(&mut expected, -1.0, &forces);
        assert!(norm(&expected) < 1e-13 * norm(&forces), "{} {mode:?}", element.name);

        field
            .columns
            .iter_mut()
            .zip(&zone.components().values)
            .for_each(|(column, unknown)| column.name = unknown.primal);
        let strains = integrator.evaluate(Quantity::Strain, &field).unwrap();
        for (rank, row) in operator.rows.chunks(dofs.len()).enumerate() {
            let found = strains[rank % count].view(points).unwrap().at(0, rank / count);
            assert!((found - dot(row, &forces)).abs() < 1e-12 * norm(&forces), "{} {mode:?}", element.name);
        }
    }
}
