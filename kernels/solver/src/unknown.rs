use gibi_mesh::{Mode, Name};

/// The name of an unknown, and that of the load that works on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Unknown {
    pub primal: Name,
    pub dual: Name,
}

impl Unknown {
    /// The multiplier of a constraint, and the value that the constraint imposes.
    pub const MULTIPLIER: Unknown = Unknown::new("LX", "FLX");

    /// The pairs that need not be spelt out. An initial I marks an imaginary part.
    #[rustfmt::skip]
    pub const STANDARD: &[Unknown] = &[
        Self::new("UX", "FX"), Self::new("UY", "FY"), Self::new("UZ", "FZ"),
        Self::new("UR", "FR"), Self::new("UT", "FT"),
        Self::new("RX", "MX"), Self::new("RY", "MY"), Self::new("RZ", "MZ"),
        Self::new("RT", "MT"), Self::new("RR", "MR"), Self::new("RS", "MS"),
        Self::new("T", "Q"), Self::new("TINF", "QINF"), Self::new("TSUP", "QSUP"),
        Self::new("P", "FP"), Self::new("PI", "FPI"), Self::new("PQ", "FPQ"), Self::new("TP", "FTP"),
        Self::new("ALFA", "FALF"), Self::new("BETA", "FBET"), Self::MULTIPLIER,
        Self::new("IUX", "IFX"), Self::new("IUY", "IFY"), Self::new("IUZ", "IFZ"),
        Self::new("IUR", "IFR"), Self::new("IUT", "IFT"),
        Self::new("IRX", "IMX"), Self::new("IRY", "IMY"), Self::new("IRZ", "IMZ"), Self::new("IRT", "IMT"),
    ];

    pub const fn new(primal: &str, dual: &str) -> Self {
        Self { primal: Name::new(primal), dual: Name::new(dual) }
    }

    /// The translations of a node. The first ones follow the axes of the mesh.
    pub fn translations(mode: Mode) -> &'static [Unknown] {
        const CYLINDRICAL: [Unknown; 3] = [Unknown::STANDARD[3], Unknown::STANDARD[2], Unknown::STANDARD[4]];
        match mode {
            Mode::Fourier(_) => &CYLINDRICAL,
            _ if mode.is_radial() => &CYLINDRICAL[..mode.dimension()],
            _ => &Self::STANDARD[..mode.dimension()],
        }
    }

    pub fn rotations(mode: Mode) -> &'static [Unknown] {
        match mode.dimension() {
            3 => &Self::STANDARD[5..8],
            2 if mode.is_radial() => &Self::STANDARD[8..9],
            2 => &Self::STANDARD[7..8],
            _ => &[],
        }
    }

    /// The standard unknown of that name.
    pub fn of(primal: Name) -> Option<Self> {
        Self::STANDARD.iter().copied().find(|unknown| unknown.primal == primal)
    }

    /// The standard unknown that a load of that name works on.
    pub fn loaded_by(dual: Name) -> Option<Self> {
        Self::STANDARD.iter().copied().find(|unknown| unknown.dual == dual)
    }
}
