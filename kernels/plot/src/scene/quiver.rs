//! Arrows in space, and how they are drawn.

use gibi_mesh::vector::{add_scaled, norm};
use gibi_mesh::{Nodes, Vec3};

use super::Body;
use crate::bounds::Bounds;
use crate::palette::Rgb;
use crate::picture::{Pen, Picture, Point};
use crate::subjects::{cell_vector_reader, vector_reader};
use crate::{ArrowSet, ArrowStyle, Field, ticks};

/// The share of the size of the scene that the longest arrow takes, unless an amplification is given.
const AUTOMATIC_SHARE: f64 = 0.12;

pub struct Quiver {
    pub arrows: Vec<[Vec3; 2]>,
    pub colour: Rgb,
    pub style: ArrowStyle,
    pub caption: String,
}

/// The points that carry a vector, with it.
fn vectors(set: &ArrowSet, body: &Body, nodes: &Nodes) -> Vec<(Vec3, Vec3)> {
    let place = body.placer(nodes);
    match &set.vectors {
        Field::Nodes(field) => {
            let vector = vector_reader(field);
            field.node_set().ids().iter().map(|&node| (place(node), vector(node))).collect()
        }
        Field::Cells(field) => {
            let mut all = Vec::new();
            for part in &field.zones {
                let (vector, points) = (cell_vector_reader(part), part.zone.points);
                for (rank, cell) in part.zone.cells.iter().enumerate() {
                    all.extend((0..points.count()).map(|point| {
                        let weighted = points.shapes(point).iter().zip(cell);
                        (
                            weighted.fold([0.0; 3], |sum, (&n, &node)| add_scaled(sum, n, place(node))),
                            vector(rank, point),
                        )
                    }));
                }
            }
            all
        }
    }
}

impl Quiver {
    /// The arrows of a body that stand within `bounds`, at points that pass `keeps`.
    pub fn all_of(body: &Body, nodes: &Nodes, bounds: &Bounds, keeps: impl Fn(Vec3) -> bool) -> Vec<Self> {
        let size = if bounds.size() > 0.0 { bounds.size() } else { 1.0 };
        let is_near =
            |at: Vec3| (0..3).all(|k| (bounds.low[k] - 0.05 * size..=bounds.high[k] + 0.05 * size).contains(&at[k]));
        let shown = |set| vectors(set, body, nodes).into_iter().filter(|&(at, _)| is_near(at) && keeps(at)).collect();
        let sets: Vec<(_, Vec<_>)> = body.arrows.0.iter().map(|set| (set, shown(set))).collect();
        let longest = |vectors: &[(Vec3, Vec3)]| vectors.iter().map(|&(_, vector)| norm(vector)).fold(0.0, f64::max);
        let fitted = |label: &str| {
            let akin = sets.iter().filter(|(set, _)| set.amplification.is_none() && set.label == label);
            AUTOMATIC_SHARE * size / akin.map(|(_, vectors)| longest(vectors)).fold(1e-290, f64::max)
        };
        let quiver = |(set, vectors): &(&ArrowSet, Vec<(Vec3, Vec3)>)| {
            let factor = set.amplification.unwrap_or_else(|| fitted(&set.label));
            let reach = match set.style {
                ArrowStyle::Stroke => [-factor / 2.0, factor / 2.0],
                ArrowStyle::Arrow => [factor.min(0.0), factor.max(0.0)],
            };
            let arrows = vectors.iter().map(|&(at, vector)| reach.map(|share| add_scaled(at, share, vector)));
            let caption = format!("{}, max {}", set.label, ticks::short(longest(vectors)));
            Self { arrows: arrows.collect(), colour: Rgb::line(set.colour), style: set.style, caption }
        };
        sets.iter().map(quiver).collect()
    }
}

pub fn draw_arrow(picture: &mut Picture, [from, to]: [Point; 2], style: ArrowStyle, colour: Rgb) {
    let step = [to[0] - from[0], to[1] - from[1]];
    let length = step[0].hypot(step[1]);
    if length < 0.5 {
        return;
    }
    let head = if style == ArrowStyle::Arrow { (0.4 * length).min(9.0) } else { 0.0 };
    let [x, y] = step.map(|x| x * head / length);
    let behind_tip = |back: f64, aside: f64| [to[0] - back * x - aside * y, to[1] - back * y + aside * x];
    picture.stroke(vec![from, behind_tip(0.8, 0.0)], Pen::solid(colour, 1.2));
    if head > 0.0 {
        picture.fill(vec![to, behind_tip(1.0, 0.35), behind_tip(1.0, -0.35)], colour);
    }
}
