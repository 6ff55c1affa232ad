//! The rules of the language, one line each, and what its errors say.

use crate::runner::{fails, run, run_with};

const START: &str = "OPTI ECHO 0 DIME 2 ; T = TABL ;\n";

/// A statement, and the checks that must hold after it.
#[rustfmt::skip]
const RESULTS: &[(&str, &str)] = &[
    ("X = 2 + 3 * 4 ;", "(X EGA 20)"),
    ("X = - 5 3 ;", "(X EGA 2)"),
    ("X = SIN 30 + 1 ;", "X 1.5"),
    ("A = 5 ; X = A-1 ;", "(X EGA 4)"),
    ("A = 5 ; X = A -1 ;", "(X EGA (5. -1.))"),
    ("X = (2 + 3)-1 ;", "(X EGA (5. -1.))"),
    ("2t = 3 ; X = 2T*-2 ;", "(X EGA -6)"),
    ("X = .5 + 1D-3 + 1.E+3 ;", "X 1000.501"),
    ("X = TYPE 1000000000 ;", "X 'FLOTTANT'"),
    ("X Y Z = (-7 / 2) (7 / 2.) (2 ** -1) ;", "((X EGA -3) ET (Y EGA 3.5) ET (Z EGA 0))"),
    ("X = -3. ** 2. ;", "X 9."),
    ("X = 1. 2. + 4. ;", "(X EGA (3. 4.))"),
    ("X Y = 1. 2 + 4 ;", "((X EGA 6) ET (Y EGA 1.))"),
    ("X = (Y = 3) + 1 ;", "((X EGA 4) ET (Y EGA 3))"),
    ("X*MOT Y = 7 'AB' ;", "((EGA X 'AB') ET (Y EGA 7))"),
    ("X = bidule ;", "X 'BIDULE'"),
    ("X = EXIS bidule ;", "X"),
    ("X = 'l''eau  ' ;", "(((DIME X) EGA 5) ET (EGA X 'l''eau'))"),
    ("X = F(U) ;", "X 'F#1'"),
    ("X = 'LOGIQUE' ;", "X 'LOGIQUE'"),
    ("COS = COS 60. ; X Y = (COS * 4) ('COS' 0.) ;", "((10 * X) + Y) 21."),
    ("MAXI = 3 ; X = MAXIMUM (LECT 1 MAXI) ;", "(X EGA 3)"),
    ("F = MOT 'ABS' ; X = F -2 ;", "(X EGA 2)"),
    ("X = EGA 'A' 'A  ' ;", "X"),
    ("X Y = (1 EGA 1.) (1. EGA 1) ;", "((NON X) ET Y)"),
    ("X = EGA 1. 1.5 0.5 ;", "X"),
    ("X = EGA (PROG 1.) (PROG 1.) ;", "(NON X)"),
    ("T.1 = 5 ; X Y = (EXIS T 1.) (T.1+2) ;", "((NON X) ET (Y EGA 7))"),
    ("T.'k' = 1 ; X = EXIS T k ;", "(NON X)"),
    ("T.K = 1 ; K = 2 ; T.K = 3 ; X Y = T.'K' T.2 ;", "((X EGA 1) ET (Y EGA 3))"),
    ("T.'A' = TABL ; T.'A'. 1 = 8 ; X = EXIS T 'A' 1 ;", "X"),
    ("T.1 = 0. 1. ; X = TYPE T.1 ;", "X 'POINT'"),
    ("T.9 = 0 ; T.2 = 0 ; T.9 = 1 ; X = (INDE T) . 1 ;", "(X EGA 9)"),
    ("T.1 = TABL ; U = COPI T ; U. 1 . 2 = 6 ; X = T. 1 . 2 ;", "(X EGA 6)"),
    ("L = PROG 1. 2. ; M = L ; REMP L 1 9. ; X = EXTR M 1 ;", "X 9."),
    ("L = LECT 2 1 ; M = ORDO L ; X = EXTR L 1 ;", "(X EGA 2)"),
    ("P = 0 0 ; Q = P ; DEPL P PLUS (1 0) ; X = COOR 1 Q ;", "X 1."),
    ("X = 0 ; REPE B 3 ; X = X + &B ; FIN B ;", "((X EGA 6) ET (&B EGA 4))"),
    ("X = 0 ; REPE B 0 ; X = 1 ; FIN B ;", "(X EGA 0)"),
    ("REPE B ; X = &B ; SI (X > 2) QUIT B ; FINS ; FIN B ;", "(X EGA 3)"),
    ("DEBP P A*FLOTTANT ; FINP A ; X = P 1 ;", "((EGA (TYPE X) 'FLOTTANT') ET (X EGA 1.))"),
    ("DEBP P N*ENTIER ; FINP (N + 1) ; X = 1 P * 10 ;", "(X EGA 20)"),
    ("DEBP P N*ENTIER ; FINP (N + 1) ; X Y = P 1 7 ;", "((X EGA 2) ET (Y EGA 7))"),
    ("DEBP P N/ENTIER ; FINP (EXIS N) ; N = 4 ; X = P ;", "(NON X)"),
    ("DEBP P ; G = G + 1 ; T.1 = G ; FINP ; G = 1 ; P ;", "((G EGA 1) ET (T.1 EGA 2))"),
    ("DEBP Q ; FINP V ; DEBP P ; V = 5 ; FINP (Q) ; X = P ;", "(X EGA 5)"),
    ("DEBP P ; RESP 1 ; K = 2 ; QUIT P ; FINP K ; X Y = P ;", "((X EGA 1) ET (Y EGA 2))"),
    ("DEBP P ; ARGU W*MOT N*ENTIER ; FINP N ; X = P 'ET' 3 ;", "(X EGA 3)"),
    ("DEBM M ; %V = 4 ; FINM ; X = EXIS (OBJET M) 'V' ;", "X"),
    ("X = CHAI 'N ' 12 -3 2.5 ;", "X 'N12-3 2.50000E+00'"),
    ("X = CHAI 'A' 7*4 'B'/7 ;", "X 'A  7  B'"),
    ("X = CHAI 'FORMAT' '(F5.2)' PI ' ' 3 ;", "X ' 3.14 3'"),
    ("X = CHAI 'ABC' 'DEF'<10 ; Y = CHAI 'ABC' 'DEF'>10 ;", "(((DIME X) EGA 13) ET ((DIME Y) EGA 15))"),
    ("W = TEXT '2 + N' ; N = 5 ; X = W * 2 ;", "(X EGA 14)"),
    ("W = TEXT ' ' ; X = 2 W + 1 ;", "(X EGA 3)"),
    ("A B = 1 2 ; A B = B A ;", "((A EGA 2) ET (B EGA 1))"),
    ("X = 1 ; SI FAUX ; DEBP P ; FINP ; REPE B ; FIN B ; FIN ; X = ( ; SINON ; FINSI ;", "(X EGA 1)"),
    ("REPE A 3 ; REPE B 5 ; SI (&B EGA 2) ; ITER A ; FINSI ; FIN B ; FIN A ;", "((&A EGA 4) ET (&B EGA 3))"),
    ("DEBP P U*TABLE*KIND ; FINP U.1 ; V = TABL 'KIND' ; V.1 = 4 ; X Y = P T V ;", "((X EGA 4) ET (Y EGA T))"),
    ("P = 0. 0. ; Q = 0. 0. ; T . Q = 5 ; CONF P Q ;", "(T . P EGA 5)"),
];

const ERRORS: &[&str] = &[
    "X = 1 + SIN 30 ;",
    "A = 5 ; X = -A ;",
    "X = 1 2 3 ;",
    "X = 'sin' 30. ;",
    "X = 'MAXIMAL' ;",
    "X = 'A' EGA 'A' ;",
    "X = EXTR (LECT 4 5) 2 + 1 ;",
    "T.'A' = TABL ; T.'A'.1 = 8 ;",
    "T.1 = TABL ; T . 1 . 2 = 0. 1. ;",
    "DEBP P A*FLOTTANT N*ENTIER ; FINP ; P 1 2. ;",
    "REPE A 2 ; REPE B 2 ; FIN A ; FIN B ;",
    "REPE B 2 ; SI FAUX ; FIN B ; FINSI ;",
    "DEBM M ; FINM ; O = OBJET M ; O%X = 1 ;",
    "Y = 3037000500 ; X = (ENTI Y) * (ENTI Y) ;",
    "W = TEXT 'W' ; W ;",
    "#X = 1 ;",
];

#[test]
fn statements_give_their_results() {
    for (statement, check) in RESULTS {
        let run = run_with(&["--compat", "2019"], &format!("{START}{statement}\n@CHECK {check} ;\nMESS 'done' ;"));
        assert!(run.status == Some(0) && run.output.ends_with("done\n"), "{statement}\n{}", run.errors);
    }
}

#[test]
fn faulty_statements_fail() {
    ERRORS.iter().for_each(|statement| fails(&format!("{START}{statement}"), &["deck.dgibi:2:"]));
}

#[test]
fn the_run_ends_where_the_deck_says() {
    let stray = run("OPTI ECHO 0 ;\nX = 1 ; FINSI ; MESS X ; FIN B ; MESS 2 ;");
    assert!(stray.status == Some(0) && stray.output.ends_with("\n1\n"));
    let ignored = run("OPTI ECHO 0 ERRE IGNO ;\nX = 1 / 0 ; MESS 'lost' ;\nMESS (TYPE X) (VALE ERMA) ;");
    assert!(ignored.status == Some(1) && ignored.output.ends_with("\nANNULE2\n"), "{}", ignored.output);
    let fatal = run("OPTI ECHO 0 ERRE IGNO ;\nERRE 0 ; MESS 1 ;\nERRE 5 ;\nMESS 2 ;");
    assert!(fatal.status == Some(1) && fatal.output.ends_with("\n1\n"));
}

#[test]
fn errors_explain_themselves() {
    fails(
        "DEBP P X*FLOTTANT ;\nFINP (X + ZZ) ;\nY = P 3. ;",
        &["deck.dgibi:2:11", "ZZ has never been assigned", "in P", "called from deck.dgibi:3"],
    );
    fails("COS = 0.5 ;\nX = COS 60. ;", &["COS was given the FLOTTANT 0.5 at deck.dgibi:1"]);
    fails("X = 1\nY = 2 ;", &["semicolon"]);
    fails("MESS 'open ;\nFIN ;", &["quote is never closed"]);
    fails("X = 1 \u{2013} 2 ;", &["U+2013"]);
    fails("T = TABLE ; T . 'TEMPS' = 1 ;\nX = T . 'TEMP' ;", &["did you mean TEMPS?"]);
    fails("PASAPSA (TABLE) ;", &["did you mean PASAPAS?"]);
    fails("DEBP P ; P ; FINP ; P ;", &["nested more than", "more calls"]);
    fails("X = EXP 1000. ;", &["no finite value"]);
    fails("X = DYNE 1 ;", &["gibi does not cover"]);
}

#[test]
fn groups_nest_to_the_limit() {
    let nested = format!("OPTI ECHO 0 ;\nL = {}PROG 1.{} ;\n@CHECK (DIME L) 1 ;", "(".repeat(999), ")".repeat(999));
    assert_eq!(run(&nested).status, Some(0));
}
