//! What radiation refuses, and what it keeps from one run or one step to the next.

use crate::runner::{Folder, fails, run};

const PLATES: &str = "OPTI ECHO 0 DIME 2 ELEM QUA4 ; A = 0. 0. ; B = 0. 1. ;
LOW = DROI 1 A (1. 0.) ; HIGH = DROI 1 (1. 1.) B ; BOTH = LOW ET HIGH ;
MO = MODE BOTH THERMIQUE RAYONNEMENT CAVITE ; MA = MATE MO 'EMIS' 0.5 ; T = MANU CHPO BOTH 1 'T' 300. ;\n";

#[track_caller]
fn refused(statements: &str, expected: &[&str]) {
    fails(&format!("{PLATES}{statements}"), expected);
}

#[test]
fn a_negative_absolute_temperature_mentions_celsius() {
    refused("RAYN MO (RAYE MO (FFOR MO) MA) (T - 320.) ;", &["-20", "CELSIUS"]);
    refused("RAYE MO (FFOR MO) MA T 'TABS' -5. ;", &["CELSIUS"]);
    refused(
        "BODY = MODE (LOW TRAN 1 (0. -1.)) THERMIQUE ; SKIN = MODE LOW THERMIQUE RAYONNEMENT INFINI ; TAB = TABL ;
        TAB . 'MODELE' = BODY ET SKIN ; TAB . 'TEMPS_CALCULES' = PROG 1. ;
        TAB . 'CARACTERISTIQUES' = (MATE BODY 'K' 1. 'RHO' 1. 'C' 1.) ET (MATE SKIN 'EMIS' 1. 'T_IN' -10.) ;
        PASAPAS TAB ;",
        &["CELSIUS"],
    );
}

#[test]
fn a_model_that_makes_no_sense_is_refused() {
    refused("MODE LOW THERMIQUE RAYONNEMENT CAVITE INFINI ;", &["INFINI does not go with CAVITE"]);
    refused("MODE LOW THERMIQUE RAYONNEMENT CAVITE SYMETRIE A ;", &["2 POINTs"]);
    refused("MODE LOW THERMIQUE RAYONNEMENT FAC_A_FAC LOW HIGH ;", &["RACC or LIAI"]);
    refused("FFOR (MODE BOTH THERMIQUE RAYONNEMENT CAVITE SYMETRIE A (1. 0.)) ;", &["one side of its symmetry"]);
    refused("FFOR (MODE LOW THERMIQUE CONVECTION) ;", &["no THERMIQUE RAYONNEMENT"]);
    refused("PRRA (MODE LOW THERMIQUE RAYONNEMENT) ;", &["INFINI, FAC_A_FAC and CAVITE"]);
}

#[test]
fn materials_and_matrices_are_checked() {
    refused("MATE MO 'EMIS' 1.2 ;", &["EMIS"]);
    refused("MATE MO 'CABS' 2. ;", &["CABS"]);
    refused("MA = MATE MO 'EMIS' 1. 'CABS' -1. ; RAYE MO (FFOR MO MA) MA T ;", &["TABS"]);
    refused("RAYN MO (FFOR MO) T ;", &["that RAYE gives"]);
    refused("RAYE MO (FFOR (MODE (HIGH ET LOW) THERMIQUE RAYONNEMENT CAVITE)) MA ;", &["another model"]);
}

#[test]
fn faces_that_look_away_or_leave_gaps_get_a_warning() {
    for (words, warning) in
        [("(INVE BOTH) THERMIQUE RAYONNEMENT CAVITE", "INVE"), ("BOTH RAYONNEMENT CAVITE FERME", "59%")]
    {
        let run = run(&format!("{PLATES}FFOR (MODE {words}) ;"));
        assert!(run.errors.contains(warning), "{}", run.errors);
    }
}

#[test]
fn a_save_keeps_symmetries_links_and_view_factors() {
    let folder = Folder::new();
    folder.passes(&format!(
        "{PLATES}HALF = MODE BOTH THERMIQUE RAYONNEMENT CAVITE SYMETRIE A B ; FACTORS = FFOR MO ;
        NEAR = LOW PLUS (0. 0.1) ;
        GAP = MODE (LOW ET NEAR) THERMIQUE RAYONNEMENT FAC_A_FAC (MODE (RACC 0.2 LOW NEAR) THERMIQUE CONVECTION) ;
        OPTI SAUV 'all' ; SAUV ;"
    ));
    folder.passes(
        "OPTI REST 'all' ; REST ;
        @CHECK (MAXI (EXTR (FFOR HALF) 'MIDL' 1 1 1)) (0.5 * ((5. ** 0.5) - 1.)) ;
        @CHECK (MAXI (EXTR FACTORS 'MIDL' 1 1 1)) ((2. ** 0.5) - 1.) ;
        @CHECK (NBNO (EXTR (PRRA GAP) . 1 . 'MO_CONV' 'MAIL')) 4 ;",
    );
}
