//! Whole systems: lattices of bars, beams and random conditions, checked by equilibrium and closed forms.

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use gibi_algebra::dense::noise;
use gibi_mesh::vector::{dot, sub};
use gibi_mesh::{
    CellKind, Cells, Colour, FollowsMerge, Mode, Name, Nature, NodeField, NodeId, NodeMerge, NodeSet, Nodes,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{
    Bound, Constraints, Eigenproblem, Layout, Matrix, Method, Options, Relations, SolverError, Symmetry, Unknown,
};

const UX: Unknown = Unknown::new("UX", "FX");
const UY: Unknown = Unknown::new("UY", "FY");
const RZ: Unknown = Unknown::new("RZ", "MZ");

/// A block of distorted cubes, each of which joins all its corners with bars.
struct Lattice {
    nodes: Nodes,
    set: Arc<NodeSet>,
    base: Vec<NodeId>,
    stiffness: Matrix,
}

fn translations() -> &'static [Unknown] {
    Unknown::translations(Mode::Space)
}

impl Lattice {
    fn new([a, b, c]: [u32; 3]) -> Self {
        let (mut nodes, mut jitter) = (Nodes::new(3), noise(5));
        for rank in 0..(a + 1) * (b + 1) * (c + 1) {
            let place = [rank % (a + 1), rank / (a + 1) % (b + 1), rank / (a + 1) / (b + 1)];
            nodes.add(place.map(|x| f64::from(x) + 0.2 * jitter.next().unwrap()), 0.0);
        }
        let corner = |cell: u32, k: u32| {
            NodeId(cell % a + k % 2 + (a + 1) * (cell / a % b + k / 2 % 2 + (b + 1) * (cell / a / b + k / 4)))
        };
        let cells = Cells::new(
            CellKind::Cub8,
            (0..a * b * c).flat_map(|cell| (0..8).map(move |k| corner(cell, k))).collect(),
            Colour::default(),
        );
        let dofs = (0..24).map(|row| (row / 3, translations()[row % 3])).collect();
        let stiffness = Matrix::from_cells(
            &Layout::new(cells.clone(), None, dofs),
            Symmetry::Symmetric,
            "RIGIDITE",
            |rank, out| {
                for (i, j) in (0..8).flat_map(|i| (0..8).map(move |j| (i, j))).filter(|(i, j)| i != j) {
                    let bar = sub(nodes.position(cells.cell(rank)[i]), nodes.position(cells.cell(rank)[j]));
                    for (p, q) in (0..9).map(|place| (place / 3, place % 3)) {
                        out[(3 * i + p) * 24 + 3 * i + q] += bar[p] * bar[q] / dot(bar, bar);
                        out[(3 * i + p) * 24 + 3 * j + q] -= bar[p] * bar[q] / dot(bar, bar);
                    }
                }
            },
        );
        Self { nodes, set: cells.node_set().clone(), base: (0..(a + 1) * (b + 1)).map(NodeId).collect(), stiffness }
    }

    fn clamp(&mut self) -> Matrix {
        held(&self.base, translations(), &mut self.nodes)
    }

    fn random_field(&self, seed: u64, name: fn(&Unknown) -> Name) -> NodeField {
        let values = |axis: u64| noise(3 * seed + axis).take(self.set.len()).collect::<Vec<_>>().into();
        NodeField::on(&self.set, Nature::Discrete, translations().iter().map(name).zip((0..3).map(values)))
    }

    /// Relations between a few unknowns, off the base, drawn from so few nodes that they form chains.
    fn random_relations(&mut self, seed: u64, count: usize, bound: Bound) -> Matrix {
        let (mut random, mut relations) = (noise(seed), Relations::default());
        let mut draw = |limit: usize| ((random.next().unwrap() + 1.0) / 2.0 * limit as f64) as usize;
        for _ in 0..count {
            let length = 1 + draw(3);
            let term = |_| {
                (NodeId((self.base.len() + draw(6)) as u32), translations()[draw(3)], [1.0, -2.0, 0.5, 3.0][draw(4)])
            };
            relations.push((0..length).map(term));
        }
        Matrix::of_constraints(Constraints::new(&relations, bound, &mut self.nodes).unwrap())
    }
}

fn held(held: &[NodeId], unknowns: &[Unknown], nodes: &mut Nodes) -> Matrix {
    let mut relations = Relations::default();
    held.iter().for_each(|&node| unknowns.iter().for_each(|&unknown| relations.push([(node, unknown, 1.0)])));
    Matrix::of_constraints(Constraints::new(&relations, Bound::Equal, nodes).unwrap())
}

fn largest(field: &NodeField) -> f64 {
    field.columns.iter().flat_map(|column| column.iter()).fold(0.0, |largest, (_, value)| largest.max(value.abs()))
}

fn only(field: &NodeField, keep: impl Fn(Name) -> bool) -> NodeField {
    field.with_columns(field.columns.iter().filter(|column| keep(column.name)).cloned())
}

fn point_load(node: NodeId, unknown: Unknown, value: f64) -> NodeField {
    NodeField::on(&NodeSet::new([node]), Nature::Discrete, [(unknown.dual, vec![value].into())])
}

/// A line of `count` cells from 0 to 1, each with the matrix that its length gives.
fn line(
    count: u32,
    unknowns: &[Unknown],
    nodes: &mut Nodes,
    matrix: impl Fn(f64) -> Vec<f64>,
) -> (Matrix, [NodeId; 2]) {
    let points: Vec<_> =
        (0..=count).map(|rank| nodes.add([f64::from(rank) / f64::from(count), 0.0, 0.0], 0.0)).collect();
    let cells = Cells::new(CellKind::Seg2, points.windows(2).flatten().copied().collect(), Colour::default());
    let layout =
        Layout::new(cells, None, (0..2).flat_map(|end| unknowns.iter().map(move |&unknown| (end, unknown))).collect());
    let values = matrix(1.0 / f64::from(count));
    (
        Matrix::from_cells(&layout, Symmetry::Symmetric, "", |_, out| out.copy_from_slice(&values)),
        [points[0], points[count as usize]],
    )
}

fn bending(h: f64) -> Vec<f64> {
    let (a, b, c) = (12.0 / h.powi(3), 6.0 / (h * h), 2.0 / h);
    vec![a, b, -a, b, b, 2.0 * c, -b, c, -a, -b, a, -b, b, c, -b, 2.0 * c]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 150, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Default::default() })]

    #[test]
    fn chained_and_redundant_relations_hold_in_equilibrium(seed in 0..10_000u64, count in 0..25usize) {
        let mut lattice = Lattice::new([2, 1, 2]);
        let conditions = lattice.clamp().joined(&lattice.random_relations(seed, count, Bound::Equal).scaled(-2.0));
        let imposed = only(&conditions.apply(&lattice.random_field(seed + 1, |unknown| unknown.primal)), |name| name == Unknown::MULTIPLIER.dual);
        let (whole, load) = (lattice.stiffness.joined(&conditions), lattice.random_field(seed, |unknown| unknown.dual).plus(1.0, &imposed));
        let solution = whole.solve(&load, &lattice.nodes, Options::default()).unwrap().field;
        prop_assert!(largest(&whole.apply(&solution).plus(-1.0, &load)) < 1e-10 * largest(&solution));
    }

    #[test]
    fn unilateral_conditions_either_push_or_leave_a_gap(seed in 0..10_000u64, count in 1..25usize, gap in prop::sample::select(vec![0.0, 0.2])) {
        let mut lattice = Lattice::new([2, 1, 2]);
        let stops = lattice.random_relations(seed, count, Bound::AtMost);
        let whole = lattice.clamp().joined(&lattice.stiffness).joined(&stops);
        let load = lattice.random_field(seed, |unknown| unknown.dual).plus(1.0, &stops.imposing(gap));
        let solution = whole.solve(&load, &lattice.nodes, Options::default()).unwrap().field;
        let excess = whole.apply(&solution).plus(-1.0, &load);
        prop_assert!(largest(&only(&excess, |name| name != Unknown::MULTIPLIER.dual)) < 1e-9);
        for &node in stops.multipliers().ids() {
            let at = |field: &NodeField, name| field.column(name).unwrap().at(node).unwrap();
            let (overlap, force) = (at(&excess, Unknown::MULTIPLIER.dual), at(&solution, Unknown::MULTIPLIER.primal));
            prop_assert!(overlap < 1e-8 && force > -1e-8 && (overlap * force).abs() < 1e-8);
        }
    }
}

#[test]
fn free_motions_are_counted_and_refused() {
    for sides in [[1, 1, 1], [9, 8, 7], [1, 1, 200]] {
        let mut lattice = Lattice::new(sides);
        for (held_count, free_count) in [(0, 6), (1, 3), (2, 1), (4, 0)] {
            let supports = if held_count == 4 {
                lattice.clamp()
            } else {
                held(&lattice.base[..held_count], translations(), &mut lattice.nodes)
            };
            let (whole, load) = (lattice.stiffness.joined(&supports), lattice.random_field(1, |unknown| unknown.dual));
            for method in [Method::Direct, Method::Iterative] {
                let outcome = whole.solve(&load, &lattice.nodes, Options { method, ..Options::default() });
                assert_eq!(
                    matches!(outcome, Err(SolverError::Singular { .. })),
                    free_count > 0,
                    "{sides:?} {held_count}"
                );
            }
            let motions = whole.free_motions(&lattice.nodes).unwrap();
            assert_eq!(motions.len(), free_count, "{sides:?}");
            assert!(motions.iter().all(|motion| largest(&whole.apply(motion)) < 1e-8 * largest(motion)));
        }
    }
}

#[test]
fn a_slender_beam_and_a_penalty_are_not_taken_for_singular() {
    let mut nodes = Nodes::new(2);
    let (beam, [root, tip]) = line(1500, &[UY, RZ], &mut nodes, bending);
    let cantilever = beam.joined(&held(&[root], &[UY, RZ], &mut nodes));
    let deflection = |matrix: &Matrix, unknown: Unknown, node, nodes: &Nodes| {
        let solution = matrix.solve(&point_load(node, unknown, 3.0), nodes, Options::default()).unwrap().field;
        solution.column(unknown.primal).unwrap().at(node).unwrap()
    };
    assert!((deflection(&cantilever, UY, tip, &nodes) - 1.0).abs() < 1e-3);
    let (link, [first, last]) = line(1, &[UX], &mut nodes, |_| vec![1e12, -1e12, -1e12, 1e12]);
    let sprung = link.joined(&Matrix::uniform_diagonal(&NodeSet::new([first]), &[UX], 3.0, ""));
    assert!((deflection(&sprung, UX, last, &nodes) - 1.0).abs() < 1e-3);
}

#[test]
fn multigrid_agrees_with_factors_under_relations_and_absent_unknowns() {
    let mut lattice = Lattice::new([9, 8, 10]);
    let rotations = held(&lattice.base, &[RZ], &mut lattice.nodes);
    let whole = lattice.clamp().joined(&lattice.stiffness).joined(&rotations).joined(&lattice.random_relations(
        4,
        5,
        Bound::Equal,
    ));
    let load = lattice.random_field(2, |unknown| unknown.dual);
    let [direct, iterated] = [Method::Direct, Method::Iterative]
        .map(|method| whole.solve(&load, &lattice.nodes, Options { method, ..Options::default() }).unwrap().field);
    let difference = largest(&direct.plus(-1.0, &iterated));
    assert!(difference > 0.0 && difference < 1e-10 * largest(&direct), "{difference}");
}

#[test]
fn a_matrix_follows_a_merge_of_its_nodes() {
    let mut nodes = Nodes::new(1);
    let spring = |_| vec![2.0, -2.0, -2.0, 2.0];
    let ((left, [root, kept]), (right, [lost, tip])) =
        (line(1, &[UX], &mut nodes, spring), line(1, &[UX], &mut nodes, spring));
    let apart = left.joined(&right).joined(&held(&[root], &[UX], &mut nodes));
    let mut merge = NodeMerge::new(&nodes, Vec::new());
    merge.join(lost, kept);
    let solution =
        apart.after(&mut merge).unwrap().solve(&point_load(tip, UX, 5.0), &nodes, Options::default()).unwrap().field;
    assert!((solution.column(UX.primal).unwrap().at(tip).unwrap() - 5.0).abs() < 1e-14);
}

#[test]
fn a_free_beam_with_no_rotary_mass_has_its_rigid_and_bending_modes() {
    let mut nodes = Nodes::new(2);
    let (beam, [first, last]) = line(300, &[UY, RZ], &mut nodes, bending);
    let mass = Matrix::uniform_diagonal(beam.mesh().node_set(), &[UY], 1.0 / 300.0, "MASSE");
    let mass = mass.joined(&Matrix::uniform_diagonal(&NodeSet::new([first, last]), &[UY], -0.5 / 300.0, ""));
    let modes = Eigenproblem::new(&beam, &mass, None, &nodes).unwrap().nearest(0.0, 4).unwrap();
    let expected = [0.0, 0.0, 4.730041_f64.powi(2), 7.853205_f64.powi(2)];
    assert_eq!(modes.iter().map(|mode| mode.rank).collect::<Vec<_>>(), [1, 2, 3, 4]);
    assert!(modes.iter().zip(expected).all(|(mode, pulsation)| (TAU * mode.frequency - pulsation).abs() < 0.02));
}

#[test]
fn buckling_loads_of_both_signs_come_from_an_indefinite_mass() {
    let mut nodes = Nodes::new(2);
    let (mut stiffness, mut geometric) = (Matrix::default(), Matrix::default());
    for force in [1.0, -0.5] {
        let (beam, ends) = line(200, &[UY, RZ], &mut nodes, bending);
        let layout = Layout::new(beam.mesh().zones()[0].clone(), None, vec![(0, UY), (1, UY)]);
        let string = |_, out: &mut [f64]| out.copy_from_slice(&[1.0, -1.0, -1.0, 1.0].map(|x| 200.0 * force * x));
        geometric = geometric.joined(&Matrix::from_cells(&layout, Symmetry::Symmetric, "", string));
        stiffness = stiffness.joined(&beam).joined(&held(&ends, &[UY], &mut nodes));
    }
    let modes = Eigenproblem::new(&stiffness, &geometric, None, &nodes).unwrap().nearest(0.0, 3).unwrap();
    let loads: Vec<_> =
        modes.iter().map(|mode| TAU * TAU * mode.frequency * mode.frequency.abs() / (PI * PI)).collect();
    assert!(
        loads.len() == 3 && loads.iter().zip([-2.0, 1.0, 4.0]).all(|(load, euler)| (load - euler).abs() < 1e-3),
        "{loads:?}"
    );
}
