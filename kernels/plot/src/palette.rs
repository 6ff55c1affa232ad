//! Colours on white paper.

use gibi_mesh::Colour;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rgb(pub u32);

/// The X11 colours that [`Colour::NAMES`] stand for.
#[rustfmt::skip]
const NAMED: [u32; Colour::NAMES.len()] = [
    0x000000, 0x0000ff, 0xff0000, 0xff00ff, 0x00ff00, 0x00ced1, 0xffff00, 0xffffff, 0x000000, 0x9400d3, 0xffa500,
    0x1e90ff, 0x3cb371, 0x87cefa, 0x9acd32, 0xbebebe, 0xd02090, 0x8b4513, 0xb22222, 0xff7f50, 0xf5deb3, 0xffd700,
    0x000080, 0x006400, 0x7fff00, 0xe6e6fa, 0xdaa520, 0xf0e68c, 0xffb6c1, 0xcd853f, 0x4b0096,
];

/// For curves that were given no colour.
const SERIES: [u32; 8] = [0x1f5fa8, 0xd1495b, 0x2a9d6f, 0xe08e0b, 0x7b52ab, 0x17a2b8, 0x8c564b, 0x555555];

/// From low values to high ones.
const SCALE: [u32; 9] = [0x30409e, 0x3a7fe0, 0x2fc0e0, 0x3fdc9c, 0x9be85a, 0xeee040, 0xfba82e, 0xec5c1c, 0xb3161a];

impl Rgb {
    pub const INK: Self = Self(0x1c1c1c);
    pub const GREY: Self = Self(0x707070);
    pub const FAINT: Self = Self(0xd8d8d8);
    pub const WHITE: Self = Self(0xffffff);

    pub fn channels(self) -> [u8; 3] {
        let [_, red, green, blue] = self.0.to_be_bytes();
        [red, green, blue]
    }

    pub fn mixed(self, other: Self, share: f64) -> Self {
        let (from, to) = (self.channels().map(f64::from), other.channels().map(f64::from));
        let [red, green, blue] = [0, 1, 2].map(|rank| (from[rank] + share * (to[rank] - from[rank])).round() as u8);
        Self(u32::from_be_bytes([0, red, green, blue]))
    }

    pub fn dimmed(self, brightness: f64) -> Self {
        Self(0).mixed(self, brightness)
    }

    /// Decks choose their colours for a black screen, so pale ones are darkened until a line shows.
    pub fn line(colour: Colour) -> Self {
        const PALEST: f64 = 150.0;
        let named = Self(NAMED[colour.rank()]);
        let [red, green, blue] = named.channels().map(f64::from);
        let brightness = 0.21 * red + 0.72 * green + 0.07 * blue;
        match named {
            Self(0) | Self::WHITE => Self::INK,
            _ => named.dimmed((PALEST / brightness).min(1.0)),
        }
    }

    pub fn face(colour: Colour) -> Self {
        if colour == Colour::default() { Self(0xc9d8ea) } else { Self(NAMED[colour.rank()]).mixed(Self(0xf0f0f0), 0.3) }
    }

    pub fn series(rank: usize) -> Self {
        Self(SERIES[rank % SERIES.len()])
    }

    /// The colour of one of `count` steps from low to high.
    pub fn on_scale(rank: usize, count: usize) -> Self {
        let share = if count > 1 { rank as f64 / (count - 1) as f64 } else { 0.4 };
        let place = share * (SCALE.len() - 1) as f64;
        let below = (place as usize).min(SCALE.len() - 2);
        Self(SCALE[below]).mixed(Self(SCALE[below + 1]), place - below as f64)
    }
}
