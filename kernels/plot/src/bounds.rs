use gibi_mesh::Vec3;

/// The smallest box round some points.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub low: Vec3,
    pub high: Vec3,
}

impl Bounds {
    /// Without points, it is the origin.
    pub fn of(points: impl IntoIterator<Item = Vec3>) -> Self {
        let mut points = points.into_iter();
        let first = points.next().unwrap_or_default();
        points.fold(Self { low: first, high: first }, |Self { low, high }, point| Self {
            low: [0, 1, 2].map(|axis| low[axis].min(point[axis])),
            high: [0, 1, 2].map(|axis| high[axis].max(point[axis])),
        })
    }

    pub fn extent(&self) -> Vec3 {
        gibi_mesh::vector::sub(self.high, self.low)
    }

    /// The length of the longest side.
    pub fn size(&self) -> f64 {
        self.extent().into_iter().fold(0.0, f64::max)
    }
}
