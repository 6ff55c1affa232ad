//! Bricks inside a skin that is laid out like the surface of a box.

use std::sync::Arc;

use gibi_mesh::vector::add_scaled;
use gibi_mesh::{Mesh, Shape, check_size};
use rustc_hash::FxHashMap;

use super::solid::Solid;
use crate::Mesher;
use crate::error::{MesherError, Result};
use crate::surfaces::edges;

type Place = [i64; 3];

impl Mesher<'_> {
    /// The faces share their edges. The cells run as those of the first face do, then away from it.
    pub fn block(&mut self, faces: &[Arc<Mesh>]) -> Result<Mesh> {
        let mut solid = Solid::inside(self, &Mesh::new(faces.iter().flat_map(|face| face.zones().iter().cloned())))?;
        let mismatch = || MesherError::Mismatch("they must be six grids of quadrangles, alike where they are opposite");
        let first_face = 0..faces.first().map_or(0, |face| face.cell_count());
        let side = faces.first().and_then(|face| face.sides().first()?.zones().first()?.iter().next());
        let vertex = |node| solid.nodes.iter().position(|own| own == node);
        let start = side.and_then(|cell| vertex(&cell[0]).zip(vertex(&cell[cell.len() - 1])));
        let lattice = Lattice::of(&solid, first_face, start).ok_or_else(mismatch)?;
        let is_on = |face: &Mesh, axis: usize, level: i64| {
            let is_there = |vertex: usize| lattice.places[vertex][axis] == level;
            (0..solid.nodes.len()).all(|vertex| face.node_set().contains(solid.nodes[vertex]) == is_there(vertex))
        };
        let [along, across, up] = lattice.counts;
        let sides = [(2, 0), (2, up), (0, 0), (0, along), (1, 0), (1, across)]
            .map(|(axis, level)| faces.iter().find(|face| is_on(face, axis, level)).cloned());
        let sides = sides.into_iter().collect::<Option<_>>().ok_or_else(mismatch)?;
        lattice.fill(&mut solid)?;
        Ok(solid.into_mesh(self).with_sides(sides))
    }
}

/// The place of each vertex of a skin on the surface of a box of whole numbers.
pub(super) struct Lattice {
    counts: Place,
    places: Vec<Place>,
}

impl Lattice {
    /// The origin is a corner of the polygons in `bottom`; if it can, the first axis follows the edge `start`.
    pub fn of(solid: &Solid, bottom: std::ops::Range<usize>, start: Option<(usize, usize)>) -> Option<Self> {
        let mut polygons_at = vec![Vec::new(); solid.points.len()];
        for (rank, polygon) in solid.skin.iter().enumerate() {
            polygon.iter().for_each(|&vertex| polygons_at[vertex].push(rank));
        }
        let corner_count = polygons_at.iter().filter(|ranks| ranks.len() == 3).count();
        if corner_count != 8 || solid.skin.iter().any(|polygon| polygon.len() != 4) {
            return None;
        }
        let neighbours = |vertex: usize| {
            let spokes = polygons_at[vertex].iter().flat_map(|&rank| edges(&solid.skin[rank]));
            spokes.filter_map(move |(from, to)| (from == vertex).then_some(to).or((to == vertex).then_some(from)))
        };
        let turns = bottom.flat_map(|rank| (0..4).flat_map(move |at| [1, 3].map(|step| (rank, at, step))));
        let turns = turns.map(|(rank, at, step)| (rank, [0, 1, 2, 3].map(|k| solid.skin[rank][(at + k * step) % 4])));
        let at_corners = turns.filter(|(_, vertices)| polygons_at[vertices[0]].len() == 3);
        let (first, vertices @ [origin, x, _, y]) =
            at_corners.min_by_key(|(_, own)| start != Some((own[0], own[1])))?;
        let z = neighbours(origin).find(|other| ![x, y].contains(other))?;
        let length = |next: usize| {
            let steps = std::iter::successors(Some((origin, next)), |&(behind, own)| {
                let is_ahead = |&other: &usize| {
                    !polygons_at[other]
                        .iter()
                        .any(|rank| polygons_at[behind].contains(rank) && polygons_at[own].contains(rank))
                };
                neighbours(own).find(is_ahead).filter(|_| polygons_at[own].len() == 4).map(|ahead| (own, ahead))
            });
            steps.take(solid.points.len()).count() as i64
        };
        let counts = [x, y, z].map(length);

        let mut places = vec![None; solid.points.len()];
        vertices
            .iter()
            .zip([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]])
            .for_each(|(&vertex, place)| places[vertex] = Some(place));
        let (mut waiting, mut is_placed) = (vec![first], vec![false; solid.skin.len()]);
        while let Some(rank) = waiting.pop() {
            if std::mem::replace(&mut is_placed[rank], true) {
                continue;
            }
            let polygon = &solid.skin[rank];
            for at in 0..4 {
                let ends = [polygon[at], polygon[(at + 1) % 4]];
                let step = onwards([places[polygon[(at + 3) % 4]]?, places[ends[0]]?, places[ends[1]]?], counts)?;
                let &other =
                    polygons_at[ends[0]].iter().find(|&&own| own != rank && polygons_at[ends[1]].contains(&own))?;
                for (from, to) in edges(&solid.skin[other]).flat_map(|(from, to)| [(from, to), (to, from)]) {
                    if ends.contains(&from) && !ends.contains(&to) {
                        let place = places[from].map(|place| [0, 1, 2].map(|axis| place[axis] + step[axis]))?;
                        (*places[to].get_or_insert(place) == place).then_some(())?;
                    }
                }
                waiting.push(other);
            }
        }
        let [i, j, k] = counts;
        (2 * (i * j + j * k + k * i) == solid.skin.len() as i64).then_some(())?;
        Some(Self { counts, places: places.into_iter().collect::<Option<_>>()? })
    }

    /// Transfinite interpolation between the six faces, with uniform parameters.
    pub fn fill(&self, solid: &mut Solid) -> Result<()> {
        let [along, across, up] = self.counts;
        check_size(along as f64 * across as f64 * up as f64)?;
        let mut vertices: FxHashMap<Place, usize> = self.places.iter().copied().zip(0..).collect();
        if vertices.len() < self.places.len() {
            return Err(MesherError::Mismatch("the faces overlap"));
        }
        let from = |low: i64| {
            (low..up).flat_map(move |k| (low..across).flat_map(move |j| (low..along).map(move |i| [i, j, k])))
        };
        for place in from(1) {
            let (mut point, mut density) = ([0.0; 3], 0.0);
            // On each axis a term stays where it is, or goes to one of the two faces.
            for choices in (1..27).map(|code| [code % 3, code / 3 % 3, code / 9]) {
                let (mut source, mut weight) = (place, -1.0);
                for axis in (0..3).filter(|&axis| choices[axis] > 0) {
                    source[axis] = (choices[axis] - 1) * self.counts[axis];
                    weight *= (source[axis] - place[axis]).abs() as f64 / self.counts[axis] as f64 - 1.0;
                }
                point = add_scaled(point, weight, solid.points[vertices[&source]]);
                density += weight * solid.densities[vertices[&source]];
            }
            vertices.insert(place, solid.add_vertex(point, density.max(0.0)));
        }
        let corner = |[i, j, k]: Place, [x, y, z]: [f64; 3]| {
            vertices[&[i + i64::from(x > 0.0), j + i64::from(y > 0.0), k + i64::from(z > 0.0)]]
        };
        solid.cells =
            from(0).map(|place| Shape::Brick.corners().iter().map(|&at| corner(place, at)).collect()).collect();
        Ok(())
    }
}

/// The step that leaves a square of the surface across its edge from the second place to the third.
fn onwards([behind, from, to]: [Place; 3], counts: Place) -> Option<Place> {
    let step = [0, 1, 2].map(|axis| from[axis] - behind[axis]);
    if (0..3).all(|axis| (0..=counts[axis]).contains(&(from[axis] + step[axis]))) {
        return Some(step);
    }
    let normal = (0..3).find(|&axis| step[axis] == 0 && from[axis] == to[axis])?;
    Some([0, 1, 2].map(|axis| i64::from(axis == normal) * if from[normal] == 0 { 1 } else { -1 }))
}
