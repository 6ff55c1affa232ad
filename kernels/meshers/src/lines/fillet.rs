//! Rounding the corner between two lines.

use gibi_mesh::vector::{add_scaled, cross, distance, dot, lerp, mean, norm, sub, unit};
use gibi_mesh::{Mesh, NodeId, Vec3};

use super::{Axis, End, Line, Path};
use crate::error::{MesherError, Result};
use crate::{Mesher, Spacing};

/// A segment as its start, its direction and its length.
type Ray = (Vec3, Vec3, f64);

impl Mesher<'_> {
    /// What is left of the first line, the arc that is tangent to both, and what is left of the second.
    pub fn fillet(&mut self, first: &Mesh, second: &Mesh, radius: f64, spacing: Spacing) -> Result<[Mesh; 3]> {
        let lines = [Line::of(first)?, Line::of(second)?.reversed()];
        let [incoming, outgoing] = [self.rays(&lines[0])?, self.rays(&lines[1])?];
        let size = incoming.iter().chain(&outgoing).map(|ray| ray.2).sum::<f64>();
        // How far a point of contact misses its segment. The last one may be lengthened.
        let miss = |rays: &[Ray], rank: usize, at: f64| {
            if rank + 1 == rays.len() { -at } else { (-at).max(at - rays[rank].2) }.max(0.0)
        };
        let pairs = (0..incoming.len()).rev().flat_map(|own| (0..outgoing.len()).rev().map(move |other| (own, other)));
        let contacts = pairs.filter_map(|(own, other)| {
            let (along, centre) = contact(incoming[own], outgoing[other], radius, 1e-6 * size)?;
            Some((miss(&incoming, own, along[0]) + miss(&outgoing, other, along[1]), [own, other], along, centre))
        });
        let best = contacts.min_by(|a, b| a.0.total_cmp(&b.0));
        let fits = |(miss, ranks, along, _): &(f64, [usize; 2], [f64; 2], Vec3)| {
            *miss < 0.5 * radius && (0..2).all(|line| ranks[line] > 0 || along[line] > 1e-9 * size)
        };
        let (_, ranks, along, centre) =
            best.filter(fits).ok_or(MesherError::Degenerate("no arc of this radius touches both lines"))?;
        let [from, to] = [(incoming[ranks[0]], along[0]), (outgoing[ranks[1]], along[1])]
            .map(|(ray, at)| add_scaled(ray.0, at, ray.1));
        let path = Path::arc_about(from, centre, to)?;
        let kept = [self.cut(&lines[0], ranks[0], from), self.cut(&lines[1], ranks[1], to)];
        self.join(kept, &path, spacing)
    }

    /// The same with two opposite arcs between parallel lines, centred across from the end of the first.
    pub fn double_fillet(&mut self, first: &Mesh, second: &Mesh, radius: f64, spacing: Spacing) -> Result<[Mesh; 3]> {
        let lines = [Line::of(first)?, Line::of(second)?.reversed()];
        let rays = [self.rays(&lines[0])?, self.rays(&lines[1])?];
        let [ahead, back] = [0, 1].map(|line| rays[line][rays[line].len() - 1].1);
        if dot(ahead, back) > 1e-10 - 1.0 {
            return Err(MesherError::Mismatch(
                "a double bend is built only between parallel lines that run the same way",
            ));
        }
        let end = self.nodes.position(lines[0].last());
        let offset = Axis::new(end, ahead)?.radial(self.nodes.position(lines[1].last()));
        let across = unit(offset).filter(|_| norm(offset) <= 2.0 * radius);
        let across = across.ok_or(MesherError::Degenerate("the lines must be apart, by twice the radius at most"))?;
        let angle = (1.0 - norm(offset) / (2.0 * radius)).acos();
        let (from, middle) = (add_scaled(end, -radius * angle.sin(), ahead), add_scaled(end, 0.5, offset));
        let axis = Axis::new(add_scaled(from, radius, across), cross(ahead, across))?;
        let path = Path::with_length(2.0 * radius * angle, move |t| match t <= 0.5 {
            true => axis.turn(from, 2.0 * t * angle),
            false => lerp(axis.turn(from, 2.0 * (1.0 - t) * angle), middle, 2.0),
        });
        let mut kept = Vec::new();
        for (line, point) in [from, path.at(1.0)].into_iter().enumerate() {
            let rank = rays[line].iter().rposition(|ray| dot(sub(point, ray.0), ray.1) > 0.0);
            kept.push(self.cut(
                &lines[line],
                rank.ok_or(MesherError::Degenerate("a line is too short for the bend"))?,
                point,
            ));
        }
        self.join([kept[0].clone(), kept[1].clone()], &path, spacing)
    }

    fn rays(&self, line: &Line) -> Result<Vec<Ray>> {
        let corners: Vec<_> = line.corners().map(|node| self.nodes.position(node)).collect();
        let ray = |pair: &[Vec3]| Some((pair[0], unit(sub(pair[1], pair[0]))?, distance(pair[0], pair[1])));
        corners.windows(2).map(ray).collect::<Option<_>>().ok_or(MesherError::Degenerate("a segment has no length"))
    }

    /// The line as far as a point of one segment. A stub of less than half that segment joins the one before.
    fn cut(&mut self, line: &Line, rank: usize, point: Vec3) -> Line {
        let corner = |rank: usize| self.nodes.position(line.nodes[rank * line.degree]);
        let length = distance(corner(rank), corner(rank + 1));
        let rank = rank - usize::from(rank > 0 && distance(corner(rank), point) < length / 2.0);
        let (start, mut nodes): (_, Vec<NodeId>) = (corner(rank), line.nodes[..=rank * line.degree].to_vec());
        nodes.extend(
            (1..=line.degree).map(|step| self.nodes.add(lerp(start, point, step as f64 / line.degree as f64), length)),
        );
        Line { nodes, degree: line.degree }
    }

    fn join(&mut self, [first, second]: [Line; 2], path: &Path, spacing: Spacing) -> Result<[Mesh; 3]> {
        let arc = self.line(&End::point(first.last()), &End::point(second.last()), path, spacing)?;
        Ok([first.mesh(self.colour), arc, second.reversed().mesh(self.colour)])
    }
}

/// Where a circle touches two rays that run towards their corner, and its centre.
fn contact((a, u, _): Ray, (b, v, _): Ray, radius: f64, slack: f64) -> Option<([f64; 2], Vec3)> {
    let normal = Some(cross(u, v)).filter(|&normal| norm(normal) > 1e-9 && radius > 0.0)?;
    let (gap, sine) = (sub(b, a), norm(normal));
    let to_corner = [v, u].map(|other| dot(cross(gap, other), normal) / (sine * sine));
    let setback = radius * (1.0 + dot(u, v)) / sine;
    let centre = add_scaled(add_scaled(a, to_corner[0], u), -2.0 * radius / sine, mean([u, v]));
    (dot(gap, normal).abs() <= slack * sine).then(|| (to_corner.map(|along| along - setback), centre))
}
