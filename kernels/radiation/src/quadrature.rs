//! Integration along a line and over a triangle.

use gibi_mesh::Vec3;
use gibi_mesh::vector::lerp;

/// Kronrod's seven points on [-1, 1]: the position, its weight, and its weight in Gauss's rule of three.
const KRONROD: [(f64, f64, f64); 7] = [
    (-0.960_491_268_708_020_3, 0.104_656_226_026_467_27, 0.0),
    (-0.774_596_669_241_483_4, 0.268_488_089_868_333_4, 5.0 / 9.0),
    (-0.434_243_749_346_802_6, 0.401_397_414_775_962_2, 0.0),
    (0.0, 0.450_916_538_658_474_1, 8.0 / 9.0),
    (0.434_243_749_346_802_6, 0.401_397_414_775_962_2, 0.0),
    (0.774_596_669_241_483_4, 0.268_488_089_868_333_4, 5.0 / 9.0),
    (0.960_491_268_708_020_3, 0.104_656_226_026_467_27, 0.0),
];

/// Seven weighted points in each of some equal parts of an interval.
pub fn points(start: f64, end: f64, parts: usize) -> impl Iterator<Item = (f64, f64)> {
    let half = (end - start) / (2 * parts) as f64;
    (0..parts).flat_map(move |part| {
        KRONROD.into_iter().map(move |(x, weight, _)| (start + half * ((2 * part + 1) as f64 + x), half * weight))
    })
}

/// Halves the interval until the coarser rule is within `tolerance` on each part. The finer one is far better.
pub fn adaptive<const N: usize>(start: f64, end: f64, tolerance: f64, function: &impl Fn(f64) -> [f64; N]) -> [f64; N] {
    const DEEPEST: usize = 16;
    let (mut total, mut part, mut depth) = ([0.0; N], 0_u32, 0);
    loop {
        let half = (end - start) / f64::from(2_u32 << depth);
        let (mut fine, mut errors) = ([0.0; N], [0.0; N]);
        for (x, weight, coarse) in KRONROD {
            for (rank, value) in function(start + half * (f64::from(2 * part + 1) + x)).into_iter().enumerate() {
                fine[rank] += half * weight * value;
                errors[rank] += half * (weight - coarse) * value;
            }
        }
        if depth < DEEPEST && errors.iter().any(|error| error.abs() > tolerance) {
            (part, depth) = (2 * part, depth + 1);
            continue;
        }
        total = sum([total, fine]);
        let finished = part.trailing_ones();
        if finished as usize >= depth {
            return total;
        }
        (part, depth) = ((part >> finished) + 1, depth - finished as usize);
    }
}

pub fn sum<const N: usize>(terms: impl IntoIterator<Item = [f64; N]>) -> [f64; N] {
    terms.into_iter().fold([0.0; N], |total, term| std::array::from_fn(|rank| total[rank] + term[rank]))
}

/// Three points of equal weight, exact for quadratic functions.
pub fn in_triangle([a, b, c]: [Vec3; 3]) -> [Vec3; 3] {
    [(a, b, c), (b, c, a), (c, a, b)].map(|(near, left, right)| lerp(near, lerp(left, right, 0.5), 1.0 / 3.0))
}

/// The four equal triangles that make up one.
pub fn quarters([a, b, c]: [Vec3; 3]) -> [[Vec3; 3]; 4] {
    let (ab, bc, ca) = (lerp(a, b, 0.5), lerp(b, c, 0.5), lerp(c, a, 0.5));
    [[a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]]
}
