//! Vectors of three coordinates. In 2D and 1D the last ones are zero.

pub type Vec3 = [f64; 3];

#[inline]
pub fn add(a: Vec3, b: Vec3) -> Vec3 {
    [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
}

#[inline]
pub fn sub(a: Vec3, b: Vec3) -> Vec3 {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

#[inline]
pub fn scale(a: Vec3, factor: f64) -> Vec3 {
    a.map(|x| x * factor)
}

/// `a + factor * b`
#[inline]
pub fn add_scaled(a: Vec3, factor: f64, b: Vec3) -> Vec3 {
    add(a, scale(b, factor))
}

#[inline]
pub fn dot(a: Vec3, b: Vec3) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

#[inline]
pub fn cross(a: Vec3, b: Vec3) -> Vec3 {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

#[inline]
pub fn norm(a: Vec3) -> f64 {
    dot(a, a).sqrt()
}

#[inline]
pub fn distance(a: Vec3, b: Vec3) -> f64 {
    norm(sub(a, b))
}

/// The direction of `a`, unless it is zero.
pub fn unit(a: Vec3) -> Option<Vec3> {
    let length = norm(a);
    (length > 0.0).then(|| a.map(|x| x / length))
}

/// The point at the fraction `t` of the way from `a` to `b`.
pub fn lerp(a: Vec3, b: Vec3, t: f64) -> Vec3 {
    add_scaled(a, t, sub(b, a))
}

pub fn mean(points: impl IntoIterator<Item = Vec3>) -> Vec3 {
    let (sum, count) = points.into_iter().fold(([0.0; 3], 0.0), |(sum, count), point| (add(sum, point), count + 1.0));
    sum.map(|x| x / count)
}
