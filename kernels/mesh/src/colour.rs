/// The colour of a cell, a curve or an arrow: a rank in [`Colour::NAMES`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Colour(u8);

impl Colour {
    pub const NAMES: &[&str] = &[
        "DEFA", "BLEU", "ROUG", "ROSE", "VERT", "TURQ", "JAUN", "BLAN", "NOIR", "VIOL", "ORAN", "AZUR", "OCEA", "CYAN",
        "OLIV", "GRIS", "POUR", "BRUN", "BRIQ", "CORA", "BEIG", "OR", "MARI", "BOUT", "LIME", "LAVA", "BRON", "KAKI",
        "PEAU", "CARA", "INDI",
    ];

    pub fn from_rank(rank: usize) -> Option<Self> {
        (rank < Self::NAMES.len()).then_some(Self(rank as u8))
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::from_rank(Self::NAMES.iter().position(|&known| known == name)?)
    }

    pub fn rank(self) -> usize {
        self.0.into()
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[self.rank()]
    }
}
