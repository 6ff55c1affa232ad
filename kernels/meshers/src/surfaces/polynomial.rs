//! A grid on a polynomial surface of two parameters.

use gibi_mesh::vector::{distance, lerp};
use gibi_mesh::{Curve, Mesh, Shape, Vec3, check_size};

use super::patch::fill;
use super::sheet::Sheet;
use crate::error::Result;
use crate::lines::{Line, horner};
use crate::{Mesher, Spacing};

const SAMPLES: usize = 512;

impl Mesher<'_> {
    /// The sum of `rows[j][i] u^i v^j` over two ranges, in cells of the current density.
    /// They are equal in the parameters, or if `is_regular` in length along the sides.
    pub fn polynomial_surface(&mut self, rows: &[Vec<Vec3>], [u, v]: [[f64; 2]; 2], is_regular: bool) -> Result<Mesh> {
        let degree = self.line_degree()?;
        let kind = self.surface_kind(degree)?;
        let lift = |[u, v, _]: Vec3| horner(&rows.iter().map(|row| horner(row, u)).collect::<Vec<_>>(), v);
        let corners = [[u[0], v[0], 0.0], [u[1], v[0], 0.0], [u[1], v[1], 0.0], [u[0], v[1], 0.0]];
        let place = |side: usize, t: f64| lerp(corners[side], corners[(side + 1) % 4], t);
        let abscissae = [0, 1, 2, 3].map(|side| {
            let point = |rank: usize| lift(place(side, rank as f64 / SAMPLES as f64));
            (0..SAMPLES).fold(vec![0.0], |mut sums, rank| {
                sums.push(sums[rank] + distance(point(rank), point(rank + 1)));
                sums
            })
        });
        let count = |side: usize| {
            let length = abscissae[side][SAMPLES].max(abscissae[side + 2][SAMPLES]);
            Spacing::default().divide(length, [self.density; 2]).map(|division| division.count())
        };
        let counts = [count(0)?, count(1)?, count(0)?, count(1)?];
        check_size(counts[0] as f64 * counts[1] as f64)?;

        let steps = (0..4).flat_map(|side| (0..counts[side] * degree).map(move |step| (side, step)));
        let places = steps.map(|(side, step)| {
            let fraction = step as f64 / (counts[side] * degree) as f64;
            let (low, _, share) = Curve::bracket(&abscissae[side], fraction * abscissae[side][SAMPLES]);
            place(
                side,
                if is_regular && abscissae[side][SAMPLES] > 0.0 {
                    (low as f64 + share) / SAMPLES as f64
                } else {
                    fraction
                },
            )
        });
        let places: Vec<_> = places.collect();
        let mut nodes: Vec<_> = places.iter().map(|&place| self.nodes.add(lift(place), self.density)).collect();
        nodes.push(nodes[0]);
        let sides = (0..4).map(|side| {
            let nodes = nodes[degree * counts[..side].iter().sum::<usize>()..][..=degree * counts[side]].to_vec();
            Line { nodes, degree }.mesh(self.colour).into()
        });
        let sides = sides.collect();
        let mut sheet = Sheet::default();
        let contour = sheet.add_line(self, &Line { nodes, degree });
        sheet.places = places.into_iter().step_by(degree).collect();
        fill(&mut sheet, &contour, counts);
        if kind.shape() == Shape::Triangle {
            sheet.split_quadrangles();
        }
        Ok(sheet.into_mesh(self, degree, &lift).with_sides(sides))
    }
}
