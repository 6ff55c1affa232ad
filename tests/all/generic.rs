//! What the operators on lists, curves, loads and fields refuse, and what LIST prints.

use crate::runner::{fails, run};

const SETUP: &str = "OPTI ECHO 0 DIME 2 ELEM SEG2 ; A = 0. 0. ; B = 1. 0. ; L = A DROI 1 B ;
U = MANU 'CHPO' A 2 'UX' 1. 'UY' 2. ; F = EVOL 'MANU' 'Time' (PROG 0. 1.) 'Force' (PROG 0. 1.) ;\n";

#[track_caller]
fn all_fail(cases: &[(&str, &str)]) {
    cases.iter().for_each(|(statement, message)| fails(&format!("{SETUP}X = {statement} ;"), &[message]));
}

#[test]
fn bad_lists_are_refused() {
    all_fail(&[
        ("PROG 0. PAS 1.E-30 1.", "an object holds at most"),
        ("PROG 0. PAS 1.", "a last value"),
        ("PROG -2 * 1.", "a count must be"),
        ("LECT 1 PAS 2 4", "does not lead from 1 to 4"),
        ("EXTR (PROG 1.) 0", "no entry 0 in a list of 1"),
        ("(PROG 1.) + (PROG 1. 2.)", "equally long"),
        ("(PROG 1.) / (PROG 0.)", "infinite or not a number"),
        ("(LECT 1) / 0", "division by zero"),
        ("LOG (PROG -1.)", "no finite value"),
        ("MAXI (PROG)", "the list is empty"),
        ("ENTI 1.E30", "too large for an ENTIER"),
        ("(PROG 1.) ET A", "cannot hold a POINT"),
        ("ENUM A L", "objects of one type"),
    ]);
}

#[test]
fn bad_curves_and_loads_are_refused() {
    all_fail(&[
        ("EVOL 'MANU' (PROG 1.) (PROG 1. 2.)", "1 abscissae and 2 ordinates"),
        ("EXTR F 'ORDO' 2", "no curve 2"),
        ("EXTR F 'Forse'", "did you mean Force?"),
        ("IPOL 0. (PROG 0. 2. 1.) (PROG 3 * 0.)", "neither always rise"),
        ("F + (EVOL 'MANU' (PROG 2. 3.) (PROG 0. 1.))", "no range of abscissae in common"),
        ("TIRE (CHAR 'DIMP' U F) 1.1", "the load DIMP has no value"),
        ("TIRE (CHAR 'DIMP' U F) 'TIMP' 1.", "no load named TIMP"),
        ("TIRE (CHAR 'T' (TABLE) (TABLE)) 1.", "one object for each time"),
        ("TFR 99 F 'REIM'", "an object holds at most"),
        ("EVOL 'CHPO' U 'UX' (L ET ((5. 0.) DROI 1 (6. 0.)))", "one line"),
    ]);
}

#[test]
fn bad_fields_are_refused() {
    all_fail(&[
        ("EXTR U 'UZ' A", "it has UX UY"),
        ("EXTR U 'UX' B", "no value at node 2"),
        ("EXCO 'T' U", "no component T"),
        ("NOMC 'T' U", "both be named T"),
        ("U ET U", "both DIFFUS or both DISCRET"),
        ("U * (EXCO 'UX' U 'UX')", "cannot be paired"),
        ("MAXI U (MOTS 'T')", "none of the components T"),
        ("MANU 'CHPO' L 1 'T' (PROG 1.)", "1 values for 2 nodes"),
        ("U + (MANU 'CHML' L 'T' 1.)", "no meaning between"),
        ("EXTR (MANU 'CHML' L 'T' 1.) 'T' 1 2 1", "no cell 2"),
    ]);
}

#[test]
fn list_shows_the_values_of_each_type() {
    let cases = [
        ("(PROG 2.5)", "2.50000E+00"),
        ("'RESU' (LECT 1 PAS 1 9) 1", "and 4 more rows"),
        ("U", "1.00000E+00  2.00000E+00"),
        ("(MANU 'CHML' L 'K' F)", "EVOLUTIO of 1 curves"),
        ("L", "1 SEG2"),
        ("(CHAR 'DIMP' U F)", "Force"),
        ("(NUAG U)", "NUAGE of 1 tuples"),
        ("(TABLE 'VECTEUR')", "'VECTEUR'"),
        ("*POINT", "node 2 at (1.0, 0.0)"),
    ];
    for (subject, expected) in cases {
        let run = run(&format!("{SETUP}LIST {subject} ;"));
        assert!(run.status == Some(0) && run.output.contains(expected), "{subject}\n{}{}", run.output, run.errors);
    }
}
