use gibi::objects::Kind;

use crate::runner::Folder;

const MAKE: &str = include_str!("../saves/make.dgibi");
const CHECK: &str = include_str!("../saves/check.dgibi");

#[test]
fn every_type_comes_back_in_a_new_run_even_after_other_nodes_and_constraints() {
    let folder = Folder::new();
    folder.passes(MAKE);
    let file = folder.read("all.sauv");
    for kind in Kind::ALL.iter().filter(|kind| ![Kind::Cancelled, Kind::Block].contains(kind)) {
        assert!(file.windows(kind.name().len()).any(|bytes| bytes == kind.name().as_bytes()), "no {}", kind.name());
    }
    folder.passes(CHECK);
    folder.passes(&format!("OPTI DIME 2 ; OLD = 5. 6. ; HELD = BLOQ 'UX' OLD ;\n{CHECK} @CHECK (COOR 2 OLD) 6. ;"));
    assert_eq!(folder.files(), ["all.sauv", "deck-001.svg"]);
}

#[test]
fn a_save_of_the_first_version_still_opens() {
    let folder = Folder::new();
    folder.write("all.sauv", include_bytes!("../saves/version-1.sauv"));
    folder.passes(CHECK);
    assert!(folder.text("deck-001.svg").contains(">A plate<"));
}

#[test]
fn pasapas_goes_on_in_a_new_run_with_the_numbers_of_an_unbroken_one() {
    let start = "OPTI DIME 2 ELEM QUA8 MODE PLAN CONT ;
        LEFT = DROI 2 (0. 1.) (0. 0.) ; PLATE = LEFT TRAN 4 (3. 0.) ; TIP = BLOQ 'UY' (COTE 3 PLATE) ;
        T = TABL ; T . 'MODELE' = MODE PLATE MECANIQUE ELASTIQUE PLASTIQUE CINEMATIQUE ;
        T . 'CARACTERISTIQUES' = MATE T . 'MODELE' 'YOUN' 2.E5 'NU' 0.3 'SIGY' 200. 'H' 5000. ;
        T . 'BLOCAGES_MECANIQUES' = (BLOQ 'DEPL' LEFT) ET TIP ;
        T . 'CHARGEMENT' = CHAR 'DIMP' (DEPI TIP 0.03) (EVOL MANU (PROG 0. 1. 2.) (PROG 0. 1. -1.)) ;
        T . 'TEMPS_CALCULES' = PROG 0. PAS 0.25 1. ; PASAPAS T ;";
    let rest = "T . 'TEMPS_CALCULES' = PROG 1.25 PAS 0.25 2. ; PASAPAS T ;
        @CHECK ((MAXI (EXCO 'EPSE' T . 'VARIABLES_INTERNES' . 8)) > 0.) ;
        OPTI SORT 'result' ; SORT 'AVS' PLATE T . 'DEPLACEMENTS' . 8 T . 'CONTRAINTES' . 8 ;";
    let (unbroken, broken) = (Folder::new(), Folder::new());
    unbroken.passes(&format!("{start} {rest}"));
    broken.passes(&format!("{start} OPTI SAUV 's' ; SAUV T PLATE ;"));
    broken.passes(&format!("OPTI REST 's' ; REST ; {rest}"));
    assert_eq!(broken.text("result.inp"), unbroken.text("result.inp"));
}

#[test]
fn a_run_that_fails_goes_on_from_its_last_time_of_saving() {
    let overloaded = "OPTI DIME 2 ELEM QUA4 MODE PLAN CONT SAUV 's' ;
        P = 0. 0. ; S = (DROI 1 P (1. 0.)) TRAN 1 (0. 1.) ; T = TABL ;
        T . 'MODELE' = MODE S MECANIQUE ELASTIQUE PLASTIQUE PARFAIT ;
        T . 'CARACTERISTIQUES' = MATE T . 'MODELE' 'YOUN' 2.E5 'NU' 0.3 'SIGY' 100. ;
        T . 'BLOCAGES_MECANIQUES' = (BLOQ 'UX' (COTE 4 S)) ET (BLOQ 'UY' P) ;
        T . 'CHARGEMENT' = CHAR 'MECA' (FORC 'FX' 40. (COTE 2 S)) (EVOL MANU (PROG 0. 3.) (PROG 0. 3.)) ;
        T . 'TEMPS_CALCULES' T . 'TEMPS_SAUVEGARDES' T . 'K_TANGENT' = (PROG 1. 2. 3.) (PROG 1.) VRAI ; PASAPAS T ;";
    let resumed = "OPTI REST 's' ; REST ; @CHECK (DIME PRECED . 'TEMPS') 2 ;
        PRECED . 'TEMPS_CALCULES' = PROG 2. ; PASAPAS PRECED ;
        @CHECK (MAXI (EXCO 'SMXX' (PECHE PRECED 'CONTRAINTES'))) 80. ;";
    let folder = Folder::new();
    folder.fails(overloaded, "did not converge");
    folder.passes(resumed);
}

#[test]
fn saves_add_up_and_bring_the_names_of_what_they_hold() {
    let folder = Folder::new();
    folder.passes(
        "OPTI DIME 2 ELEM SEG2 SAUV 's' ; A = 0. 0. ; AWAY = 5. 5. ; BAR = DROI 2 A (1. 0.) ; T = TABL ; T . 1 = BAR ;
        X = 1 ; SAUV T X 'LABEL' 'one' ; OUBL T ; X = 2 ; Y = 3 ; SAUV X ; SAUV 'MUET' Y ;",
    );
    let start = "OPTI REST 's' ; REST";
    folder.passes(&format!(
        "{start} ; @CHECK (EGA BAR T . 1) ; @CHECK (NOEU A) 1 ; @CHECK (TYPE AWAY) 'MOT' ; @CHECK (X * Y) 6 ;"
    ));
    folder.passes(&format!("{start} 'LABEL' 'one' ; @CHECK X 1 ; @CHECK (TYPE Y) 'MOT' ;"));
    folder.fails(&format!("{start} 'LABEL' 'once' ;"), "did you mean one?");
}

#[test]
fn a_long_chain_of_tables_takes_no_stack() {
    Folder::new().passes(
        "OPTI SAUV 's' REST 's' ; T = TABL ; REPE LINK 20000 ; U = TABL ; U . 1 = T ; T = U ; FIN LINK ;
        SAUV T ; REST ; REPE LINK 20000 ; T = T . 1 ; FIN LINK ; @CHECK (DIME T) 0 ;",
    );
}

#[test]
fn a_damaged_or_foreign_file_is_refused_with_its_cause() {
    let whole = include_bytes!("../saves/version-1.sauv");
    let changed = |place: usize| [&whole[..place], &[whole[place] ^ 2], &whole[place + 1..]].concat();
    for (file, cause) in [
        (whole[..whole.len() / 2].to_vec(), "ends too early"),
        (changed(whole.len() / 2), "checksum"),
        (changed(9), "version 513"),
        (b" ENREGISTREMENT DE TYPE   4".to_vec(), "saves of Cast3M"),
    ] {
        let folder = Folder::new();
        folder.write("s", file);
        folder.fails("OPTI REST 's' ; REST ;", cause);
    }
}

#[test]
fn what_could_not_be_given_back_is_refused() {
    let folder = Folder::new();
    folder.fails("SAUV ABSENT ;", "no variable named ABSENT");
    folder.fails("SAUV (PROG 1.) ;", "no variable holds");
    folder.fails("X = 1 ; OPTI SAUV 'absent/s' ; SAUV X ;", "cannot write absent/s");
    assert!(folder.files().is_empty());
}
