//! The tables that hold modes.

use gibi_solver::{ComplexMode, Matrix, RealMode, participations};

use crate::ops::prelude::*;

/// The entries of a table whose index is an integer, which must be tables.
pub fn numbered(table: &Table) -> Result<Vec<Table>> {
    let ranks = table.entries().into_iter().filter_map(|(index, _)| index.get::<i64>());
    ranks.map(|rank| table.take::<Table>(rank)).collect()
}

pub fn base(support: &Matrix, modes: impl Iterator<Item = Table>) -> Table {
    let (base, list) = (Table::with_subtype("BASE_MODALE"), Table::with_subtype("BASE_DE_MODES"));
    list.set("MAILLAGE", support.physical_mesh());
    modes.zip(1_i64..).for_each(|(mode, rank)| list.set(rank, mode));
    base.set("MODES", list);
    base
}

pub fn mode_table(rank: usize, world: &mut World) -> Table {
    let table = Table::with_subtype("MODE");
    table.set("NUMERO_MODE", rank);
    table.set("POINT_REPERE", world.add_point([0.0; 3]));
    table
}

const REAL: [&str; 4] = ["FREQUENCE", "MASSE_GENERALISEE", "DEPLACEMENTS_GENERALISES", "DEFORMEE_MODALE"];

const COMPLEX: [[&str; 4]; 2] = [
    ["FREQUENCE_REELLE", "MASSE_GENERALISEE_REELLE", "DEPLACEMENTS_GENERALISES_REELS", "DEFORMEE_MODALE_REELLE"],
    [
        "FREQUENCE_IMAGINAIRE",
        "MASSE_GENERALISEE_IMAGINAIRE",
        "DEPLACEMENTS_GENERALISES_IMAGINAIRES",
        "DEFORMEE_MODALE_IMAGINAIRE",
    ],
];

fn fill(
    table: &Table,
    indices: [&str; 4],
    (frequency, generalised_mass, shape): (f64, f64, NodeField),
    mass: &Matrix,
    world: &World,
) {
    let shares = Table::with_subtype("DEPLACEMENTS_GENERALISES");
    participations(mass, &shape, world.options.mode)
        .into_iter()
        .zip(1_i64..)
        .for_each(|(share, axis)| shares.set(axis, share));
    let values: [Object; 4] = [frequency.into(), generalised_mass.into(), shares.into(), shape.into()];
    indices.into_iter().zip(values).for_each(|(index, value)| table.set(index, value));
}

pub fn real_base(modes: Vec<RealMode>, mass: &Matrix, world: &mut World) -> Table {
    let table = |mode: RealMode| {
        let table = mode_table(mode.rank, world);
        fill(&table, REAL, (mode.frequency, mode.mass, mode.shape), mass, world);
        table
    };
    base(mass, modes.into_iter().map(table))
}

pub fn complex_base(modes: Vec<ComplexMode>, mass: &Matrix, world: &mut World) -> Table {
    let table = |(mode, rank): (ComplexMode, usize)| {
        let table = mode_table(rank, world);
        for (part, shape) in mode.shape.into_iter().enumerate() {
            fill(&table, COMPLEX[part], (mode.frequency[part], mode.mass[part], shape), mass, world);
        }
        table
    };
    base(mass, modes.into_iter().zip(1..).map(table))
}
