//! The words that are operators. The set is part of the language: a word outside it ends a phrase.

/// The rank of an operator in [`OPERATOR_NAMES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct OperatorId(u16);

impl OperatorId {
    /// The operator that a word names: only its first four characters count.
    pub fn of(word: &str) -> Option<Self> {
        let end = word.char_indices().nth(4).map_or(word.len(), |(end, _)| end);
        OPERATOR_NAMES.binary_search(&word[..end].trim_end()).ok().map(|rank| Self(rank as u16))
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn name(self) -> &'static str {
        OPERATOR_NAMES[self.index()]
    }
}

/// Every operator of Gibiane, built in gibi or not, in byte order.
#[rustfmt::skip]
pub const OPERATOR_NAMES: &[&str] = &[
    "*", "**", "+", "-", "/", "<", "<EG", ">", ">EG", "ABS", "ACOH", "ACOS", "ACQU", "ACT3", "ACTI", "ADET", "ADVE",
    "AFCO", "AFFI", "AIDE", "AJU1", "AJU2", "ALEA", "AMOR", "ANNO", "ANNU", "ANTI", "APPU", "ARET", "ARGU", "ASIH", "ASIN",
    "ASSI", "ATAH", "ATG", "AVCT", "BARY", "BASE", "BGMO", "BIOT", "BLOQ", "BMTD", "BORN", "BRUI", "BSIG", "CABL",
    "CALP", "CAPA", "CAPI", "CARA", "CBLO", "CCON", "CER3", "CERC", "CFL", "CFND", "CHAI", "CHAN", "CHAR", "CHAU",
    "CHI1", "CHI2", "CHOI", "CHPO", "CHSP", "CLMI", "CLST", "CMCT", "CMOY", "CNEQ", "COAC", "COLI", "COLL", "COMB",
    "COMM", "COMP", "COMT", "CONC", "COND", "CONF", "CONG", "CONN", "CONT", "CONV", "COOR", "COPI", "CORI", "COS",
    "COSH", "COSI", "COTE", "COUL", "COUP", "COUR", "COUT", "CRIT", "CSON", "CUBP", "CUBT", "CVOL", "DALL", "DANS",
    "DATE", "DBIT", "DCOV", "DEBI", "DEBM", "DEBP", "DECO", "DEDA", "DEDO", "DEDU", "DEFO", "DEG3", "DENS", "DEPB",
    "DEPI", "DEPL", "DESS", "DETO", "DETR", "DEVE", "DFDT", "DFER", "DFOU", "DIAD", "DIAG", "DIFF", "DIME", "DIMN",
    "DIRI", "DIVU", "DMMU", "DMTD", "DOMA", "DROI", "DSPR", "DUDW", "DYNE", "ECFE", "ECHI", "ECOU", "EGA", "ELAS",
    "ELEM", "ELFE", "ELIM", "ELNO", "ELST", "ENER", "ENLE", "ENSE", "ENTI", "ENUM", "ENVE", "EPSI", "EPTH", "EQEX", "EQPR",
    "ERF", "ERFC", "ERRE", "ET", "ETG", "EVOL", "EXCE", "EXCF", "EXCI", "EXCO", "EXCP", "EXIS", "EXP", "EXTE",
    "EXTR", "FACE", "FANT", "FDT", "FFOR", "FILT", "FIMP", "FIN", "FINM", "FINP", "FINS", "FION", "FISS", "FLAM",
    "FLOT", "FLUX", "FOFI", "FONC", "FORC", "FORM", "FPA", "FPT", "FPU", "FRIG", "FRON", "FROT", "FSUR", "FUIT",
    "GANE", "GENE", "GENJ", "GMV", "GNFL", "GRAD", "GRAF", "GREE", "GYRO", "HANN", "HDEB", "HERI", "HIST", "HOMO",
    "HOOK", "HOTA", "HVIT", "HYBP", "IDLI", "IFRE", "IJET", "IMPE", "IMPF", "IMPO", "INCL", "INDE", "INDI", "INFO",
    "INSE", "INSI", "INTE", "INTG", "INVA", "INVE", "IPOL", "ISOV", "ITER", "ITRC", "JACO", "JONC", "KBBT", "KCHA",
    "KCHT", "KDIA", "KENT", "KFPA", "KFPT", "KHIS", "KLOP", "KMAB", "KMBT", "KMF", "KMTP", "KONV", "KOPS", "KP",
    "KPRO", "KRES", "KSIG", "KSOF", "KTAN", "LAPL", "LAPN", "LECT", "LEVM", "LIAI", "LIGN", "LIRE", "LIST", "LOG",
    "LOGK", "LSQF", "LTL", "LUMP", "MANU", "MAPP", "MASQ", "MASS", "MATE", "MATP", "MAX1", "MAXI", "MDIA", "MENA",
    "MENU", "MESM", "MESS", "MESU", "METH", "MHYB", "MINI", "MISE", "MISL", "MOCA", "MOCU", "MODE", "MODI", "MOIN",
    "MOME", "MOT", "MOTA", "MOTS", "MPRO", "MREM", "MULT", "MUTU", "NBEL", "NBNO", "NEG", "NEUT", "NLIN", "NLOC",
    "NNOR", "NOEL", "NOEU", "NOMC", "NOMM", "NON", "NORM", "NOTI", "NS", "NSKE", "NTAB", "NUAG", "OBJE", "OBTE",
    "ONDE", "OPTI", "ORDO", "ORIE", "ORTH", "OSCI", "OTER", "OU", "OUBL", "PARA", "PARC", "PART", "PAVE", "PENT",
    "PERM", "PERT", "PHAJ", "PICA", "PILE", "PJBA", "PLAC", "PLAS", "PLUS", "PMAT", "PMIX", "POD", "POIN", "POLA",
    "POSI", "PREC", "PRES", "PRET", "PRIM", "PRIN", "PRNS", "PROB", "PROG", "PROI", "PROJ", "PROP", "PRRA", "PSCA",
    "PSIP", "PSMO", "PSRS", "PVEC", "QOND", "QUEL", "QUIT", "QULX", "RACC", "RACP", "RAFF", "RAFT", "RAVC", "RAYE",
    "RAYN", "REAC", "RECO", "REDU", "REFE", "REGE", "REGL", "RELA", "REMP", "REPE", "RESI", "RESO", "RESP", "REST",
    "RESU", "RETO", "RFCO", "RIGI", "RIMP", "ROTA", "RTEN", "SAIS", "SAUF", "SAUT", "SAUV", "SEIS", "SENS", "SI",
    "SIAR", "SIGM", "SIGN", "SIGS", "SIMP", "SIN", "SINH", "SINO", "SMTP", "SOLS", "SOMM", "SOMT", "SORE", "SORT",
    "SOUC", "SOUR", "SPO", "SPON", "SQTP", "SSCH", "SSTE", "STRU", "SUIT", "SUPE", "SURF", "SYME", "SYMT", "SYNT",
    "TABL", "TAGR", "TAIL", "TAN", "TANH", "TASS", "TCNM", "TCRR", "TEMP", "TEXT", "TFR", "TFRI", "THET", "TIRE",
    "TITR", "TOIM", "TOTE", "TOUR", "TRAC", "TRAJ", "TRAN", "TRES", "TRIA", "TRIE", "TSCA", "TYPE", "UNIQ", "UTIL",
    "VALE", "VALP", "VARI", "VECT", "VENV", "VERI", "VERM", "VERS", "VIBC", "VIBR", "VIDE", "VISA", "VLOC", "VMIS",
    "VOLU", "VORO", "VSUR", "WEIP", "WORK", "XFEM", "XTMX", "XTX", "XTY", "XXT", "YTMX", "ZERO", "ZLEG",
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_sorted() {
        assert!(OPERATOR_NAMES.is_sorted());
    }

    #[test]
    fn four_characters_count_and_short_names_match_exactly() {
        assert_eq!(OperatorId::of("DROIXYZ").map(OperatorId::name), Some("DROI"));
        assert_eq!(OperatorId::of("SIN X").map(OperatorId::name), Some("SIN"));
        assert_eq!(OperatorId::of("SINUS"), None);
        assert_eq!(OperatorId::of("sin"), None);
    }
}
