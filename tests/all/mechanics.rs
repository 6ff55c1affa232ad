//! What a wrong model, material or table says.

use crate::runner::{fails, run};

const BAR: &str = "OPTI ECHO 0 DIME 2 ELEM QUA4 MODE PLAN CONT ;
P1 = 0. 0. ; S = (DROI 2 P1 (2. 0.)) TRAN 1 (0. 1.) ;
MO = MODE S 'MECANIQUE' 'ELASTIQUE' 'PLASTIQUE' 'PARFAIT' ;
MA = MATE MO 'YOUN' 2.E5 'NU' 0.3 'SIGY' 100. ;
T = TABLE ; T . 'MODELE' = MO ; T . 'CARACTERISTIQUES' = MA ;
T . 'BLOCAGES_MECANIQUES' = (BLOQ 'UX' (COTE 4 S)) ET (BLOQ 'UY' P1) ;
T . 'CHARGEMENT' = CHAR 'MECA' (FORC 'FX' 120. (COTE 2 S)) (EVOL 'MANU' (PROG 0. 1.) (PROG 0. 1.)) ;
T . 'TEMPS_CALCULES' = PROG 0.5 ;
";

fn bar_fails(rest: &str, expected: &[&str]) {
    fails(&format!("{BAR}{rest}"), expected);
}

#[test]
fn a_wrong_material_is_refused_at_its_place() {
    bar_fails(
        "MA = MATE MO 'YONG' 2.E5 ;",
        &["does not know the parameter YONG", "deck.dgibi:9:14", "did you mean YOUN?"],
    );
    bar_fails("MA = MATE MO 'YOUN' -1. ;", &["YOUN", "must be at least 0"]);
    bar_fails("MA = MATE MO 'NU' 0.6 ;", &["at most 0.5"]);
    bar_fails("K = RIGI MO (MATE MO 'YOUN' 1.) ;", &["NU is missing"]);
    bar_fails("K = RIGI (MODE S 'MECANIQUE') MA ;", &["another constituent"]);
    bar_fails(
        "OPTI MODE PLAN DEFO ; MO = MODE S 'MECANIQUE' ; K = RIGI MO (MATE MO 'YOUN' 1. 'NU' 0.5) ;",
        &["infinite"],
    );
    bar_fails(
        "K = RIGI MO (MATE MO 'NU' 0. 'YOUN' (EVOL 'MANU' 'T' (PROG 0. 1.) 'YOUN' (PROG 1. 2.))) ;",
        &["VARI 'NUAG'"],
    );
}

#[test]
fn a_tension_curve_must_start_with_the_elastic_slope() {
    let curve = "MO = MODE S 'MECANIQUE' 'ELASTIQUE' 'PLASTIQUE' ; T . 'MODELE' = MO ;
T . 'CARACTERISTIQUES' = MATE MO 'YOUN' 2.E5 'NU' 0.3 'TRAC' (EVOL 'MANU' (PROG 0. 0.002 0.1) (PROG 0. 200. 300.)) ;
PASAPAS T ;";
    bar_fails(curve, &["first slope of TRAC", "deck.dgibi:11:1", "in PASAPAS"]);
}

#[test]
fn what_is_not_built_says_so() {
    bar_fails("MO = MODE S 'MECANIQUE' 'ELASTIQUE' 'PLASTIQUE' 'NO_SUCH_LAW' ;", &["NO_SUCH_LAW", "not built"]);
    bar_fails("MO = MODE S 'NAVIER_STOKES' ;", &["does not cover fluids"]);
    bar_fails("T . 'FROTTEMENT' = VRAI ; PASAPAS T ;", &["FROTTEMENT", "not built"]);
}

#[test]
fn a_model_on_lines_carries_fields_but_has_no_stiffness() {
    let line = "LINE = MODE (COTE 1 S) 'MECANIQUE' ;";
    let length = run(&format!("{BAR}{line} @CHECK (INTG LINE (MANU 'CHML' LINE 'SCAL' 3.)) 6. ;"));
    assert_eq!(length.errors, "");
    for statement in
        ["K = RIGI (MO ET LINE) MA ;", "M = MATE LINE 'YOUN' 1. ;", "F = BSIG LINE (ZERO MO 'CONTRAINTES') ;"]
    {
        bar_fails(&format!("{line} {statement}"), &["2 SEG2 cells", "no stiffness", "not built"]);
    }
}

#[test]
fn pasapas_drops_no_load_in_silence() {
    let with_load = |load: &str| {
        let ramp = "RAMP = EVOL 'MANU' (PROG 0. 1.) (PROG 0. 1.) ; F = FORC 'FX' 1. P1 ;";
        format!("{ramp} T . 'CHARGEMENT' = T . 'CHARGEMENT' ET (CHAR {load}) ; PASAPAS T ;")
    };
    bar_fails(&with_load("(MANU 'CHPO' S 1 'T' 1.) RAMP"), &["has no name"]);
    bar_fails(&with_load("'MECA' F RAMP 'TRAN' (1. 0.) RAMP"), &["travels", "not built"]);
    let misspelt = run(&format!("{BAR}{}", with_load("'MEKA' F RAMP")));
    assert!(misspelt.errors.contains("the load MEKA has no effect"), "{}", misspelt.errors);
}

#[test]
fn a_force_read_where_none_acts_is_zero_with_a_warning() {
    let elsewhere = run(&format!("{BAR}@CHECK (EXTR (FORC 'FX' 1. (COTE 2 S)) 'FX' P1) 0. ;"));
    assert!(elsewhere.errors.contains("zero is taken") && !elsewhere.errors.contains("Error"), "{}", elsewhere.errors);
    bar_fails("X = EXTR (COOR 1 (COTE 2 S)) 'SCAL' P1 ;", &["no value at node"]);
}

#[test]
fn equivalent_stresses_lie_where_the_stresses_do() {
    let half = "PASAPAS T ; HALF = REDU T . 'CONTRAINTES' . 1 (S ELEM 1) ; EQUIVALENT = VMIS MO HALF ;
@CHECK (NBEL (EXTR EQUIVALENT 'MAIL')) 1 ; @CHECK (MINI EQUIVALENT) 60. ;
@CHECK (MINI (EXCO 'SI11' (PRIN MO HALF))) 60. ;";
    assert_eq!(run(&format!("{BAR}{half}")).errors, "");
}

#[test]
fn a_tangled_cell_is_named() {
    let bow_tie =
        "MO = MODE (MANU 'QUA4' P1 (1. 0.) (0. 1.) (1. 1.)) 'MECANIQUE' ; K = RIGI MO (MATE MO 'YOUN' 1. 'NU' 0.) ;";
    bar_fails(bow_tie, &["QUA4 cell 1 at (0.5, 0.5)", "Jacobian"]);
}

#[test]
fn a_free_motion_names_a_node_and_a_direction() {
    bar_fails("T . 'BLOCAGES_MECANIQUES' = BLOQ 'UX' (COTE 4 S) ; PASAPAS T ;", &["singular", "node", "UY"]);
}

#[test]
fn a_load_past_the_limit_is_an_error_that_keeps_the_earlier_steps() {
    let run = run(&format!(
        "{BAR}T . 'TEMPS_CALCULES' = PROG 0.5 1. ; OPTI ERRE IGNO ;\nPASAPAS T ;\nMESS (DIME T . 'TEMPS') T . 'CONV' ;"
    ));
    assert!(run.status == Some(1) && run.output.ends_with("\n2F\n"), "{}", run.output);
    // The limit load, 100, is two thirds of the way from 60 to 120.
    assert!(run.errors.contains("did not converge past  66."), "{}", run.errors);
}

#[test]
fn a_wrong_table_is_explained() {
    let slip = run(&format!("{BAR}T . 'GRAND_DEPLACEMENTS' = VRAI ; PASAPAS T ;"));
    assert!(slip.status == Some(0) && slip.errors.contains("did you mean GRANDS_DEPLACEMENTS?"), "{}", slip.errors);
    bar_fails("T . 'PRECISION' = VRAI ; PASAPAS T ;", &["PRECISION", "FLOTTANT"]);
    bar_fails("T . 'PROCEDURE_PERSO1' = VRAI ; PASAPAS T ;", &["no procedure PERSO1"]);
    bar_fails("T . 'TEMPS_SAUVES' = PROG 0.3 ; PASAPAS T ;", &["not among TEMPS_CALCULES"]);
    bar_fails("PASAPAS T ; U = PECHE T 'DEPLACEMENTS' 0.3 ;", &["not stored"]);
}
