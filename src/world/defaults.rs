//! The few defaults that differ between releases of Cast3M.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Release {
    #[value(name = "2019")]
    Of2019,
    #[default]
    #[value(name = "2024")]
    Of2024,
}

#[derive(Clone, Copy, Debug)]
pub struct Defaults {
    /// The strains of a new model, until OPTI EPSI says otherwise.
    pub strains: &'static str,
    /// The geometry on which laws work under large displacements.
    pub lagrangian: &'static str,
    /// MESS starts with a blank and pads its numbers.
    pub padded_messages: bool,
    /// INTG of one curve gives a list of one real.
    pub integral_is_list: bool,
    /// A restart computes and stores its first time again, if the list holds it.
    pub restart_repeats_time: bool,
    /// With only elastic laws, the strains that PASAPAS stores include the thermal ones.
    pub elastic_strains_are_total: bool,
}

impl Release {
    pub fn defaults(self) -> Defaults {
        let old = self == Self::Of2019;
        Defaults {
            strains: if old { "QUADRATIQUE" } else { "LINEAIRE" },
            lagrangian: if old { "TOTAL" } else { "MI_PAS" },
            padded_messages: old,
            integral_is_list: old,
            restart_repeats_time: old,
            elastic_strains_are_total: old,
        }
    }
}
