//! Strains and forces of plain solids, four cells at a time, in the vector instructions that the processor has.
//!
//! No matrix B is formed. Products are never fused with sums, so every processor gives the same digits.

use std::ops::{Add, Mul, Range, Sub};

use gibi_mesh::{MAX_CELL_NODES, NodeColumn, NodeId, Nodes, View, Zone};

use crate::formulations::STRAIN_OF;

const WIDTH: usize = 4;

/// One number for each cell of a batch.
#[derive(Clone, Copy)]
struct Lanes([f64; WIDTH]);

const ZERO: Lanes = Lanes([0.0; WIDTH]);

type Nodal<const D: usize> = [[Lanes; D]; MAX_CELL_NODES];
type Square<const D: usize> = [[Lanes; D]; D];

impl Lanes {
    #[inline(always)]
    fn from_fn(value: impl Fn(usize) -> f64) -> Self {
        Self([value(0), value(1), value(2), value(3)])
    }
}

macro_rules! lane_operators {
    ($($trait:ident $method:ident),*) => {$(
        impl $trait for Lanes {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self::from_fn(|lane| self.0[lane].$method(other.0[lane]))
            }
        }
    )*};
}

lane_operators!(Add add, Sub sub, Mul mul);

/// The cells of a zone whose unknowns are the `D` displacements of each node, and whose strains come from them alone.
pub(crate) struct Batches<'a> {
    pub zone: &'a Zone,
    pub nodes: &'a Nodes,
}

impl Batches<'_> {
    /// Writes the strains of each point. Returns `None` if a cell is flat or tangled.
    pub fn strains(&self, cells: Range<usize>, columns: &[Option<&NodeColumn>], rows: &mut [f64]) -> Option<()> {
        pulp::Arch::new().dispatch(
            #[inline(always)]
            || match self.nodes.dimension() {
                2 => self.strains_in::<2>(cells, columns, rows),
                _ => self.strains_in::<3>(cells, columns, rows),
            },
        )
    }

    /// Writes the forces on the unknowns of each cell. `factors` multiply the weights. Fails as `strains` does.
    pub fn forces(&self, cells: Range<usize>, stresses: &[View], factors: &[View], rows: &mut [f64]) -> Option<()> {
        pulp::Arch::new().dispatch(
            #[inline(always)]
            || match self.nodes.dimension() {
                2 => self.forces_in::<2>(cells, stresses, factors, rows),
                _ => self.forces_in::<3>(cells, stresses, factors, rows),
            },
        )
    }

    #[inline(always)]
    fn strains_in<const D: usize>(
        &self,
        cells: Range<usize>,
        columns: &[Option<&NodeColumn>],
        rows: &mut [f64],
    ) -> Option<()> {
        let (points, count) = (self.zone.points.count(), 2 * D);
        let mut batch = Batch::<D>::new(self);
        let mut displacements = [[ZERO; D]; MAX_CELL_NODES];
        for (first, rows) in cells.clone().step_by(WIDTH).zip(rows.chunks_mut(WIDTH * points * count)) {
            batch.load(first..cells.end);
            batch.gather(&mut displacements, |node, axis| {
                columns[axis].and_then(|column| column.at(node)).unwrap_or(0.0)
            });
            for point in 0..points {
                let (duals, _) = batch.duals(point)?;
                let slopes = batch.slopes(point, &displacements);
                let mut strains = [ZERO; 6];
                for i in 0..D {
                    for j in 0..D {
                        for along in 0..D {
                            strains[STRAIN_OF[i][j]] = strains[STRAIN_OF[i][j]] + slopes[along][i] * duals[along][j];
                        }
                    }
                }
                for (lane, rows) in rows.chunks_exact_mut(points * count).enumerate() {
                    rows[point * count..][..count]
                        .iter_mut()
                        .zip(&strains)
                        .for_each(|(out, lanes)| *out = lanes.0[lane]);
                }
            }
        }
        Some(())
    }

    #[inline(always)]
    fn forces_in<const D: usize>(
        &self,
        cells: Range<usize>,
        stresses: &[View],
        factors: &[View],
        rows: &mut [f64],
    ) -> Option<()> {
        let (points, node_count) = (self.zone.points, self.zone.cells.kind().node_count());
        let mut batch = Batch::<D>::new(self);
        let mut forces = [[ZERO; D]; MAX_CELL_NODES];
        for (first, rows) in cells.clone().step_by(WIDTH).zip(rows.chunks_mut(WIDTH * node_count * D)) {
            batch.load(first..cells.end);
            forces[..node_count].fill([ZERO; D]);
            for point in 0..points.count() {
                let (duals, determinant) = batch.duals(point)?;
                let mut weight = Lanes::from_fn(|lane| determinant.0[lane].abs() * points.weights[point]);
                for factor in factors {
                    weight = weight * batch.read(factor, point);
                }
                let mut stress = [ZERO; 6];
                for rank in 0..2 * D {
                    stress[rank] = weight * batch.read(&stresses[rank], point);
                }
                let mut tractions = [[ZERO; D]; D];
                for along in 0..D {
                    for i in 0..D {
                        for j in 0..D {
                            tractions[along][i] = tractions[along][i] + stress[STRAIN_OF[i][j]] * duals[along][j];
                        }
                    }
                }
                for (force, slopes) in forces.iter_mut().zip(points.slopes(point)) {
                    for along in 0..D {
                        for i in 0..D {
                            force[i] = force[i] + Lanes([slopes[along]; WIDTH]) * tractions[along][i];
                        }
                    }
                }
            }
            for (lane, row) in rows.chunks_exact_mut(node_count * D).enumerate() {
                row.iter_mut().zip(forces.as_flattened()).for_each(|(out, lanes)| *out = lanes.0[lane]);
            }
        }
        Some(())
    }
}

struct Batch<'a, const D: usize> {
    source: &'a Batches<'a>,
    ranks: [usize; WIDTH],
    positions: Nodal<D>,
    /// The determinant of a sound cell stays on one side of this.
    least_determinant: Lanes,
}

impl<'a, const D: usize> Batch<'a, D> {
    #[inline(always)]
    fn new(source: &'a Batches<'a>) -> Self {
        Self { source, ranks: [0; WIDTH], positions: [[ZERO; D]; MAX_CELL_NODES], least_determinant: ZERO }
    }

    /// Takes the first cells of a range. Its last one fills the lanes that are left.
    #[inline(always)]
    fn load(&mut self, cells: Range<usize>) {
        self.ranks = std::array::from_fn(|lane| (cells.start + lane).min(cells.end - 1));
        let Batches { zone, nodes } = self.source;
        for lane in 0..WIDTH {
            for (lanes, &node) in self.positions.iter_mut().zip(zone.cells.cell(self.ranks[lane])) {
                lanes.iter_mut().zip(nodes.position(node)).for_each(|(lanes, coordinate)| lanes.0[lane] = coordinate);
            }
        }
        let mut extent = ZERO;
        for position in &self.positions[..zone.cells.kind().node_count()] {
            for axis in 0..D {
                let offset = position[axis] - self.positions[0][axis];
                extent = Lanes::from_fn(|lane| extent.0[lane].max(offset.0[lane].abs()));
            }
        }
        self.least_determinant = Lanes::from_fn(|lane| 1e-14 * extent.0[lane].powi(D as i32));
    }

    #[inline(always)]
    fn gather(&self, out: &mut Nodal<D>, value: impl Fn(NodeId, usize) -> f64) {
        for lane in 0..WIDTH {
            for (lanes, &node) in out.iter_mut().zip(self.source.zone.cells.cell(self.ranks[lane])) {
                for axis in 0..D {
                    lanes[axis].0[lane] = value(node, axis);
                }
            }
        }
    }

    #[inline(always)]
    fn read(&self, view: &View, point: usize) -> Lanes {
        Lanes::from_fn(|lane| view.at(self.ranks[lane], point))
    }

    /// The derivatives of a nodal vector along each reference coordinate.
    #[inline(always)]
    fn slopes(&self, point: usize, values: &Nodal<D>) -> Square<D> {
        let mut sums = [[ZERO; D]; D];
        for (slopes, value) in self.source.zone.points.slopes(point).iter().zip(values) {
            for along in 0..D {
                for axis in 0..D {
                    sums[along][axis] = sums[along][axis] + Lanes([slopes[along]; WIDTH]) * value[axis];
                }
            }
        }
        sums
    }

    /// The gradient of each reference coordinate, and the determinant of the Jacobian. Points must come in order.
    #[inline(always)]
    fn duals(&mut self, point: usize) -> Option<(Square<D>, Lanes)> {
        let tangents = self.slopes(point, &self.positions);
        let mut cofactors = [[ZERO; D]; D];
        for along in 0..D {
            for axis in 0..D {
                let ([a, b], [i, j]) = ([(along + 1) % D, (along + 2) % D], [(axis + 1) % D, (axis + 2) % D]);
                cofactors[along][axis] = match D {
                    2 if along == axis => tangents[a][i],
                    2 => ZERO - tangents[a][i],
                    _ => tangents[a][i] * tangents[b][j] - tangents[a][j] * tangents[b][i],
                };
            }
        }
        let mut determinant = ZERO;
        for axis in 0..D {
            determinant = determinant + tangents[0][axis] * cofactors[0][axis];
        }
        if point == 0 {
            self.least_determinant =
                Lanes::from_fn(|lane| self.least_determinant.0[lane].copysign(determinant.0[lane]));
        }
        let inverse = Lanes::from_fn(|lane| 1.0 / determinant.0[lane]);
        let margin = self.least_determinant * inverse;
        if !margin.0.iter().fold(true, |sound, &margin| sound & (margin > 0.0) & (margin <= 1.0)) {
            return None;
        }
        cofactors.as_flattened_mut().iter_mut().for_each(|cofactor| *cofactor = *cofactor * inverse);
        Some((cofactors, determinant))
    }
}
