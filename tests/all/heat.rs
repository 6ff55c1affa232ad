//! What a wrong thermal model or table says, and what a linear transient costs.

use crate::runner::{Folder, fails, run};

const PLATE: &str = "OPTI ECHO 0 DIME 2 ELEM QUA4 ;
S = (DROI 2 (0. 0.) (2. 0.)) TRAN 1 (0. 1.) ;
MO = MODE S 'THERMIQUE' ; MA = MATE MO 'K' 1. 'RHO' 1. 'C' 1. ;
T1 = TABLE ; T1 . 'MODELE' = MO ; T1 . 'CARACTERISTIQUES' = MA ;
T1 . 'CHARGEMENT' = CHAR 'Q' (SOUR MO 1. S) ;
T1 . 'TEMPS_CALCULES' = PROG 1. 2. ;
";
const SOLID: &str = "ME = MODE S 'MECANIQUE' ; T1 . 'MODELE' = MO ET ME ; T1 . 'BLOCAGES_MECANIQUES' = BLOQ 'DEPL' S ;
T1 . 'CARACTERISTIQUES' = MA ET (MATE ME 'YOUN' 1. 'NU' 0.) ;";

fn plate_fails(rest: &str, expected: &str) {
    fails(&format!("{PLATE}{rest}"), &[expected]);
}

#[test]
fn wrong_models_and_loads_are_refused() {
    plate_fails("M = MODE (COTE 1 S) 'THERMIQUE' 'CONVECTION' 'COQ2' ;", "INFERIEURE or SUPERIEURE");
    plate_fails("M = MODE S 'THERMIQUE' 'CONVECTION' ;", "no element on QUA4");
    plate_fails("M = MODE S 'THERMIQUE' 'SOURCE' 'PHASE' ;", "PHASE does not go with");
    plate_fails("M = MODE (CHAN 'QUAF' S) 'THERMIQUE' ; K = COND M (MATE M 'K' 1.) ;", "centre nodes is not built");
    plate_fails("M = MATE MO 'K' -1. ;", "must be at least 0");
    plate_fails("K = CAPA MO (MATE MO 'RHO' 1.) ;", "C is missing");
    plate_fails("K = COND (MODE S 'MECANIQUE') MA ;", "no THERMIQUE part");
    plate_fails("Q = SOUR MO 1. (S PLUS (0. 0.)) ;", "touches no cell");
    plate_fails("Q = FLUX (MODE (COTE 1 S) 'THERMIQUE' 'COQ2') 1. (COTE 1 S) ;", "INFE or SUPE");
    plate_fails("M = MODE (COTE 1 S) 'THERMIQUE' 'CONVECTION' ; Q = CONV M (MATE M 'H' 1.) 'TSUP' 1. ;", "by TSUP");
}

#[test]
fn wrong_tables_are_refused() {
    plate_fails("T1 . 'PROCEDURE_THERMIQUE' = MOT 'EULER' ; PASAPAS T1 ;", "LINEAIRE or DUPONT");
    plate_fails("T1 . 'RELAXATION_THETA' = 2. ; PASAPAS T1 ;", "between 0 and 1");
    plate_fails("T1 . 'PAS_MAX' = 0. ; PASAPAS T1 ;", "must be positive");
    plate_fails("T1 . 'CHARGEMENT' = CHAR 'Q' (COOR 1 S) ; PASAPAS T1 ;", "must hold nodal heat");
    plate_fails("T1 . 'CARACTERISTIQUES' = MATE MO 'K' 1. ; PASAPAS T1 ;", "singular");
    plate_fails(&format!("S = S PLUS (0. 0.) ; {SOLID} PASAPAS T1 ;"), "PROJECTION");
}

#[test]
fn a_step_that_does_not_converge_is_an_error_and_is_not_stored() {
    let restless = "T1 . 'N' = 0 ; T1 . 'PROCEDURE_CHARTHER' = VRAI ;
DEBP CHARTHER T1*TABLE TIME*FLOTTANT ; R = TABLE ; T1 . 'N' = T1 . 'N' + 1 ;
R . 'ADDI_SECOND' = SOUR MO ((TIME - 1.) * T1 . 'N') S ; FINP R ;";
    plate_fails(&format!("{restless} PASAPAS T1 ;"), "the temperatures do not settle");
    let passes = "T1 . 'CONVERGENCE_MEC_THE' T1 . 'PROCEDURE_CONV' T1 . 'NB_BOTH' = VRAI VRAI 3 ;
DEBP PRO_CONV T1*TABLE ; MESS 'stored' (DIME T1 . 'TEMPS') ; FINP FAUX ;";
    let outcome = run(&format!("{PLATE}{SOLID}{passes} PASAPAS T1 ;"));
    assert!(outcome.errors.contains("after 3 passes") && !outcome.output.contains("stored2"), "{}", outcome.errors);
}

#[test]
fn steps_that_differ_by_rounding_share_a_matrix() {
    let deck = "T1 . 'TEMPS_CALCULES' T1 . 'PROCEDURE_PERSO2' T1 . 'SYSTEMS' = (PROG 0.05 'PAS' 0.05 1.) VRAI (TABLE) ;
T1 . 'CARACTERISTIQUES' = MATE MO 'K' (EVOL 'MANU' 'TEMP' (PROG 0. 0.5 0.51) 'K' (PROG 1. 1. 2.)) 'RHO' 1. 'C' 1. ;
DEBP PERSO2 T1*TABLE ; T1 . 'SYSTEMS' . (WTAB . 'HEAT' . 'KEPT' . 'SYSTEM') = VRAI ; FINP ;
PASAPAS T1 ; MESS 'systems' (DIME T1 . 'SYSTEMS') '.' ;";
    let outcome = run(&format!("{PLATE}{deck}"));
    assert!(outcome.output.contains("systems2."), "{}{}", outcome.output, outcome.errors);
}

#[test]
fn a_saved_run_goes_on() {
    let folder = Folder::new();
    let melts =
        "MO = MODE S 'THERMIQUE' 'PHASE' ; SKIN = MODE (CONT S) 'THERMIQUE' 'CONVECTION' ; T1 . 'MODELE' = MO ET SKIN ;
T1 . 'CARACTERISTIQUES' = (MATE MO 'K' 1. 'RHO' 1. 'C' 1. 'TPHA' 1.5 'QLAT' 1.) ET (MATE SKIN 'H' 0.) ;";
    folder.passes(&format!("{PLATE}{melts} PASAPAS T1 ; OPTI 'SAUV' 'run.sauv' ; SAUV T1 ;"));
    folder.passes(
        "OPTI 'REST' 'run.sauv' ; REST ; T1 . 'TEMPS_CALCULES' = PROG 3. ; PASAPAS T1 ;
@CHECK (MAXI (PECHE T1 'TEMPERATURES')) 2. 1.E-6 ;",
    );
}
