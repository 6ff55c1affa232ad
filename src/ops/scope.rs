//! What to say of an operator or a procedure of Cast3M that gibi does not have.

use crate::error::Error;

const OUT_OF_SCOPE: &[(&str, &str)] = &[
    (
        "fluids",
        "DBIT DFDT DOMA DUDW ECHI EQEX EQPR FIMP FPA FPT FPU GMV HDEB HVIT HYBP IJET KBBT KCHA KCHT KDIA KFPA KFPT KHIS \
         KLOP KMAB KMBT KMF KMTP KONV KOPS KPRO KRES KSOF LAPN MATP MDIA MHYB NS NSKE PENT PRET PRIM SMTP SQTP TCNM \
         TCRR TOIM TSCA EXEC EXECRXT DARCYSAT DARCYTRA",
    ),
    ("chemistry", "CHI1 CHI2 COAC FION LOGK NEUT CHITRNSP"),
    ("magnetism", "BIOT MUTU RESI MAG_NLIN POT_SCAL POT_VECT"),
    ("fracture by G_THETA or XFEM", "G_THETA XFEM PSIP RECO TRIE"),
    ("modal dynamics with DYNE", "DYNE DEVE PSMO"),
];

/// The error for a name of a domain that gibi leaves out, if it is one.
pub fn unavailable(name: &str) -> Option<Error> {
    let domain = OUT_OF_SCOPE.iter().find(|(_, names)| names.split_whitespace().any(|known| known == name))?.0;
    Some(Error::out_of_scope(name, domain))
}
