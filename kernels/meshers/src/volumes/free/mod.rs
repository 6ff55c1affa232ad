//! Tetrahedra inside a skin that is kept as it is, with a pyramid on each of its quadrangles.

mod complex;
mod delaunay;
mod geometry;
mod improvement;
mod recovery;

use gibi_mesh::vector::{add, distance, dot, mean, norm, sub};
use gibi_mesh::{MeshError, Vec3, check_size};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use rustc_hash::FxHashSet;

use self::complex::{Complex, NONE};
use self::geometry::{Dice, Face, normal, pierces, quality, sides, sorted};
use self::improvement::{Freedom, corner_triangles};
use self::recovery::{JITTER, Recovery, Split};
use crate::mesher::average;
use crate::surfaces::{Polygon, edges};

/// Each attempt shakes the vertices in another way.
const ATTEMPTS: u64 = 5;

pub(super) enum Failure {
    /// The skin passes through itself at this position.
    Crossing(Vec3),
    Stuck,
    TooLarge(MeshError),
}

/// Cells by their corners: four for a tetrahedron, five for a pyramid. The given points come first.
pub(crate) struct Filled {
    pub points: Vec<Vec3>,
    pub sizes: Vec<f64>,
    pub cells: Vec<Vec<usize>>,
    worst: f64,
}

/// A closed skin, each edge of which belongs to two polygons.
pub(super) struct Skin<'a> {
    points: &'a [Vec3],
    polygons: &'a [Polygon],
    /// A quadrangle gives four, which meet at a new vertex that will be the apex of its pyramid.
    triangles: Vec<Face>,
    quadrangles: Vec<[usize; 4]>,
}

impl<'a> Skin<'a> {
    pub fn new(points: &'a [Vec3], polygons: &'a [Polygon]) -> Self {
        let mut skin = Self { points, polygons, triangles: Vec::new(), quadrangles: Vec::new() };
        for polygon in polygons {
            if let [a, b, c, d] = polygon[..] {
                let centre = points.len() + skin.quadrangles.len();
                skin.triangles.extend(edges(polygon).map(|(from, to)| [from, to, centre]));
                skin.quadrangles.push([a, b, c, d]);
            } else {
                skin.triangles.push([polygon[0], polygon[1], polygon[2]]);
            }
        }
        skin
    }

    /// Without a size, the inner edges follow the lengths of those of the skin.
    pub fn fill(&self, size: Option<f64>) -> Result<Filled, Failure> {
        let shape = |&triangle: &Face| {
            let Some(corners) =
                triangle.iter().map(|&vertex| self.points.get(vertex).copied()).collect::<Option<Vec<_>>>()
            else {
                return 1.0;
            };
            let corners = [corners[0], corners[1], corners[2]];
            norm(normal(corners))
                / (0..3).map(|at| distance(corners[at], corners[(at + 1) % 3])).fold(0.0, f64::max).powi(2)
        };
        let good_enough = 0.02 * self.triangles.iter().map(shape).fold(1.0, f64::min).powi(2);
        let mut best: Option<Filled> = None;
        for seed in 0..ATTEMPTS {
            match self.attempt(size, &mut Dice(seed)) {
                Ok(filled) if filled.worst > good_enough => return Ok(filled),
                Ok(filled) if filled.worst > best.as_ref().map_or(10.0 * JITTER, |best| best.worst) => {
                    best = Some(filled)
                }
                Ok(_) | Err(Failure::Stuck) => {}
                Err(failure) => return Err(failure),
            }
        }
        best.ok_or(Failure::Stuck)
    }

    /// The polygons, turned so that their normals point into the volume.
    pub fn turned_inwards(&self) -> Result<Vec<Polygon>, Failure> {
        let mut outcomes = (0..ATTEMPTS).map(|seed| self.enclosed(&mut Dice(seed)));
        let outcome = outcomes.find(|outcome| !matches!(outcome, Err(Failure::Stuck)));
        let (mut complex, splits) = outcome.unwrap_or(Err(Failure::Stuck))?;
        splits.iter().rev().for_each(|split| split.undo(&mut complex));
        Ok(self.oriented_by(&complex))
    }

    fn oriented_by(&self, complex: &Complex) -> Vec<Polygon> {
        let outer = complex.alive().flat_map(|rank| (0..4).map(move |slot| (rank, slot)));
        let outer = outer.filter(|&(rank, slot)| complex.neighbours[rank][slot] == NONE).map(|half| complex.face(half));
        let inward: FxHashSet<_> = outer.flat_map(|[a, b, c]| [[a, b, c], [b, c, a], [c, a, b]]).collect();
        let mut centres = self.points.len()..;
        let turned = self.polygons.iter().map(|polygon| {
            let third = if polygon.len() == 3 { polygon[2] } else { centres.next().unwrap_or(NONE) };
            if inward.contains(&[polygon[0], polygon[1], third]) {
                polygon.clone()
            } else {
                polygon.iter().rev().copied().collect()
            }
        });
        turned.collect()
    }

    /// The vertices about the first one, slightly shaken, each with the mean length of its edges.
    fn vertices(&self, dice: &mut Dice) -> Complex {
        let mut lengths = vec![Vec::new(); self.points.len()];
        for (from, to) in self.polygons.iter().flat_map(|polygon| edges(polygon)) {
            [from, to].into_iter().for_each(|end| lengths[end].push(distance(self.points[from], self.points[to])));
        }
        let mut complex = Complex::default();
        for (&point, lengths) in self.points.iter().zip(lengths) {
            let shortest = lengths.iter().copied().fold(f64::INFINITY, f64::min);
            complex.add_vertex(dice.shaken(sub(point, self.points[0]), JITTER * shortest), average(lengths));
        }
        for &corners in &self.quadrangles {
            let size = average(corners.map(|corner| complex.sizes[corner]));
            complex.add_vertex(dice.shaken(mean(complex.at(corners)), JITTER * size), size);
        }
        complex
    }

    fn crossing(&self, complex: &Complex) -> Option<Vec3> {
        let bounds = |triangle: Face| AABB::from_points(&complex.at(triangle));
        let boxes =
            self.triangles.iter().map(|&triangle| GeomWithData::new(Rectangle::from_aabb(bounds(triangle)), triangle));
        let tree = RTree::bulk_load(boxes.collect());
        let is_crossed = |&&triangle: &&Face| {
            let mut near = tree.locate_in_envelope_intersecting(bounds(triangle));
            near.any(|other| {
                sides(other.data).into_iter().any(|edge| pierces(&complex.points, edge, triangle))
                    || sorted(other.data) == sorted(triangle) && other.data != triangle
            })
        };
        self.triangles.iter().find(is_crossed).map(|&triangle| add(mean(complex.at(triangle)), self.points[0]))
    }

    /// A triangulation of the inside, whose boundary is the skin but for some splits.
    fn enclosed(&self, dice: &mut Dice) -> Result<(Complex, Vec<Split>), Failure> {
        let mut complex = self.vertices(dice);
        if let Some(position) = self.crossing(&complex) {
            return Err(Failure::Crossing(position));
        }
        complex.triangulate(3.0, dice);
        let is_whole = (0..complex.points.len()).all(|vertex| complex.tet_at(vertex) != NONE);
        let splits = is_whole.then(|| Recovery::run(&mut complex, &self.triangles, dice)).flatten();
        splits.map(|splits| (complex, splits)).ok_or(Failure::Stuck)
    }

    fn attempt(&self, size: Option<f64>, dice: &mut Dice) -> Result<Filled, Failure> {
        let (mut complex, splits) = self.enclosed(dice)?;
        let mut freedom =
            Freedom { is_fixed: vec![true; complex.points.len()], may_add_vertices: true, ..Freedom::default() };
        refine(&mut complex, size, dice).map_err(Failure::TooLarge)?;
        complex.improve(&freedom, 2);
        for split in splits.iter().rev() {
            split.undo(&mut complex);
            freedom.is_fixed[split.vertex] = false;
            complex.settle(split.vertex, &freedom);
        }
        let bases = self.oriented_by(&complex).into_iter().filter_map(|polygon| polygon.into_inner().ok());
        let pyramids: Vec<_> = (self.points.len()..).zip(bases).collect();
        freedom.pyramids = pyramids.iter().copied().collect();
        for &(apex, _) in &pyramids {
            freedom.is_fixed[apex] = false;
            complex.settle(apex, &freedom);
        }
        complex.improve(&freedom, 6);

        complex.points.iter_mut().for_each(|point| *point = add(*point, self.points[0]));
        complex.points[..self.points.len()].copy_from_slice(self.points);
        let corners = pyramids.iter().flat_map(|&(apex, base)| corner_triangles(base).map(|[a, b, c]| [a, b, c, apex]));
        let worst = complex.worst(corners.chain(complex.alive().map(|rank| complex.tets[rank])));
        let cells = complex.alive().map(|rank| complex.tets[rank].to_vec());
        let cells = cells.chain(pyramids.iter().map(|(apex, base)| [&base[..], &[*apex]].concat())).collect();
        Ok(Filled { points: complex.points, sizes: complex.sizes, cells, worst })
    }
}

fn refine(complex: &mut Complex, size: Option<f64>, dice: &mut Dice) -> Result<(), MeshError> {
    if let Some(size) = size {
        let volume = |[a, b, c, d]: [Vec3; 4]| dot(normal([a, b, c]), sub(d, a)) / 6.0;
        check_size(
            9.0 * complex.alive().map(|rank| volume(complex.at(complex.tets[rank]))).sum::<f64>() / size.powi(3),
        )?;
        complex.sizes.fill(size);
    }
    complex.refine(dice)
}

/// The Delaunay tetrahedra of some points, with more points inside if a size is given.
pub(crate) fn convex_hull(points: &[Vec3], size: Option<f64>) -> Result<Filled, MeshError> {
    const FLAT: f64 = 1e-10;
    let (mut complex, dice) = (Complex::default(), &mut Dice(0));
    points.iter().for_each(|&point| _ = complex.add_vertex(point, 0.0));
    complex.triangulate(1e12, dice);
    complex.retain(|complex, rank| complex.tets[rank].iter().all(|&vertex| vertex < points.len()));
    // Rounding leaves flat cells on the plane parts of the hull.
    let is_flat = |complex: &Complex, rank: usize| quality(complex.at(complex.tets[rank])) < FLAT;
    let is_peel = |complex: &Complex, rank: usize| is_flat(complex, rank) && complex.neighbours[rank].contains(&NONE);
    while complex.alive().any(|rank| is_peel(&complex, rank)) {
        complex.retain(|complex, rank| !is_peel(complex, rank));
    }
    if size.is_some() {
        refine(&mut complex, size, dice)?;
    }
    if size.is_some() || complex.alive().any(|rank| is_flat(&complex, rank)) {
        let freedom =
            Freedom { is_fixed: vec![true; points.len()], may_add_vertices: size.is_some(), ..Freedom::default() };
        complex.improve(&freedom, 4);
    }
    let cells = complex.alive().map(|rank| complex.tets[rank].to_vec()).collect();
    let worst = complex.worst(complex.alive().map(|rank| complex.tets[rank]));
    Ok(Filled { points: complex.points, sizes: complex.sizes, cells, worst })
}
