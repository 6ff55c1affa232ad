//! What the operators of linear solids say of wrong input.

use crate::runner::fails;

const SQUARE: &str = "OPTI ECHO 0 DIME 2 ELEM QUA4 ; P = 0. 0. ; S = (DROI 1 P (1. 0.)) TRAN 1 (0. 1.) ;
MO = MODE S 'MECANIQUE' ; MA = MATE MO 'YOUN' 1. 'NU' 0.3 'RHO' 1. ; U = NOMC 'UX' (COOR 1 S) ; SIG = SIGM MO MA U ;\n";

#[track_caller]
fn refused(statements: &str, expected: &[&str]) {
    fails(&format!("{SQUARE}{statements}"), expected);
}

#[test]
fn results_need_the_right_fields() {
    refused("X = PRIN MO MA ;", &["SMXX is missing"]);
    refused("X = ENER MO SIG ;", &["two fields"]);
    refused("X = RTEN SIG MO MA ;", &["no axes of its own"]);
    refused("X = RTEN SIG MO (0. 0.) ;", &["zero or parallel"]);
    refused("X = RTEN SIG MO 'CYLI' P (0. 1.) ;", &["no such axes in dimension 2"]);
    refused("X = RTEN (COOR 1 S) (0. 1.) ;", &["SCAL"]);
    refused("R V = POLA MO (GRAD MO U) ;", &["add DEPL"]);
}

#[test]
fn a_load_is_never_lost() {
    refused("F = CNEQ MO U ;", &["FX FY", "has UX"]);
    refused("F = FSUR 'MASS' MO U ;", &["FX FY", "has UX"]);
    refused("F = FSUR 'MASS' MO (1. 0.) (DROI 1 (5. 0.) (6. 0.)) ;", &["touches no face"]);
    refused("C = AMOR MO MA ;", &["VISQ is missing"]);
    refused("X = MANU 'POLY' P (1. 0.) ;", &["3 to 8 nodes"]);
}

#[test]
fn dynamic_checks_its_table() {
    let table = "T = TABLE ; T . 'RIGI' T . 'MASS' = (RIGI MO MA) (MASS MO MA) ;";
    refused(&format!("{table} DYNAMIC T ;"), &["TEMPS_CALCULES, or FREQ and INST"]);
    refused(&format!("{table} T . 'TEMPS_CALCULES' = PROG 0. 2. 1. ; DYNAMIC T ;"), &["must rise"]);
    refused(
        &format!("{table} T . 'TEMPS_CALCULES' T . 'RHO_INF' = (PROG 0. 1.) 2. ; DYNAMIC T ;"),
        &["between 0 and 1"],
    );
}
