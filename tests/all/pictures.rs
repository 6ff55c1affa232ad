use crate::runner::Folder;

const PLATE: &str = "OPTI DIME 2 ELEM QUA4 ; A = 0. 0. ; B = 2. 0. ; BASE = DROI 2 A B ; PLATE = BASE TRAN 1 (0. 1.) ;
X = COOR 1 PLATE ; U = NOMC 'UY' X ;\n";
const CURVES: &str =
    "L = PROG 1. 10. 100. ; E = (EVOL MANU 'time' L 'force' L) ET (EVOL MANU 'time' L 'twice' (2. * L)) ;\n";

/// The texts of the first picture of a deck.
#[track_caller]
fn texts(start: &str, deck: &str) -> Vec<String> {
    let folder = Folder::new();
    folder.passes(&format!("{start}{deck}"));
    let svg = folder.text("deck-001.svg");
    svg.lines().filter_map(|line| Some(line.strip_suffix("</text>")?.split_once('>')?.1.to_string())).collect()
}

#[track_caller]
fn shows(start: &str, deck: &str, expected: &[&str]) {
    let texts = texts(start, deck);
    assert!(expected.iter().all(|text| texts.iter().any(|shown| shown == text)), "{deck}: {texts:?}");
}

#[test]
fn pictures_are_numbered_and_named_after_the_deck_whatever_the_device() {
    let folder = Folder::new();
    folder.passes(&format!(
        "{PLATE}{CURVES}OPTI TRAC 'X' ; TRAC PLATE ; OPTI TRAC PSC ; DESS E 'SEPA' ; OPTI TRAC PNG ; TRAC PLATE ;"
    ));
    assert_eq!(folder.files(), ["deck-001.svg", "deck-002.svg", "deck-003.svg", "deck-004.png"]);
    assert!(folder.read("deck-004.png").starts_with(b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR\0\0\x06\x40"));
}

#[test]
fn trac_writes_titles_names_numbers_and_scales() {
    shows(PLATE, "TITR 'a < b & c' ; TRAC PLATE 'QUAL' ;", &["a &lt; b &amp; c", "A", "B", "BASE", "PLATE"]);
    shows(PLATE, "TRAC PLATE 'ELEM' 'A title without its keyword' ;", &["1", "2", "A title without its keyword"]);
    shows(PLATE, "TRAC X PLATE (PROG 0.25 1.5) 'LEGE' 'x' ;", &["x", "min 0", "max 2", "0.25", "1.50"]);
    shows(PLATE, "TRAC (CHAN 'CHAM' U PLATE) (CONT PLATE) 3 ;", &["UY", "max 2", "0.5", "1.0", "1.5"]);
    shows(PLATE, "TRAC PLATE ((ANNO 'ETIQ' B 'NO' 'tip') ET (ANNO 'CATE' 'ROUG' 'steel')) ;", &["tip", "steel"]);
    assert!(texts(PLATE, "TRAC X PLATE 'NOLE' ;").is_empty());
}

#[test]
fn stresses_show_their_von_mises_value_and_their_directions() {
    let start = format!("{PLATE}MO = MODE PLATE MECANIQUE ; S = SIGM MO (MATE MO 'YOUN' 2. 'NU' 0.) U ;");
    shows(&start, "TRAC S MO ;", &["VMIS", "max 1.732"]);
    shows(&start, "TRAC (DEFO PLATE U S MO) ;", &["VMIS", "min 1.732"]);
    shows(&start, "TRAC (EXCO 'SMXY' S 'SMXY') MO ;", &["SMXY", "max 1"]);
    let arrows =
        |components: &str, words: &str| format!("TRAC (VECT (MANU 'CHML' PLATE {components}) MO {words}) PLATE ;");
    let principal = "'SI11' 5. 'SI22' -2. 'COX1' 0.6 'COY1' 0.8 'COX2' -0.8 'COY2' 0.6";
    shows(&start, &arrows(principal, "(MOTS 'ROUG' 'BLEU')"), &["SI11, max 5", "SI22, max 2"]);
    assert_eq!(texts(&start, &arrows(principal, "'SI22'")), ["SI22, max 2"]);
    shows(&start, &arrows("'W1MA' 0.1 'VF1X' 0.6 'VF1Y' 0.8", "0.5"), &["W1MA, max 1"]);
    shows(&start, &arrows("'QX' 3. 'QY' 4.", "(MOTS 'QX' 'QY')"), &["QX QY, max 5"]);
}

#[test]
fn shapes_with_a_free_amplification_share_the_smallest() {
    let deck = "TRAC ((DEFO PLATE U 0.) ET (DEFO PLATE U) ET (DEFO PLATE (4. * U) (VECT U) 'ROUG')) ;";
    assert_eq!(texts(PLATE, deck), ["initial", "deformed ×0.025", "deformed ×0.025", "UX UY, max 2"]);
}

#[test]
fn arrows_by_length_fall_into_classes() {
    assert_eq!(
        texts(PLATE, "TRAC (@VECOUL (U + (NOMC 'UX' (0. * X))) 0.1) PLATE ;"),
        ["UY UX, max 0", "UY UX, max 1", "UY UX, max 2"]
    );
}

#[test]
fn dess_writes_axes_and_legends() {
    let styles =
        "T = TABL ; T . 1 = MOT 'MARQ XL PLEIN ROND NOLI' ; T . 'TITRE' = TABL ; T . 'TITRE' . 1 = MOT 'first' ;";
    shows(
        CURVES,
        &format!("{styles} DESS E T 'LEGE' 'NO' 'MIMA' ;"),
        &["time", "force", "first", "twice", "min 1    max 200"],
    );
    shows(
        CURVES,
        "DESS E 'CHOI' 2 'XBOR' 0. 3. 'XGRA' 1.5 'XFMT' '(F6.2)' 'TITX' 't' ;",
        &["t", "twice", "1.50", "3.00"],
    );
}

#[test]
fn every_option_is_accepted_in_space() {
    let folder = Folder::new();
    folder.passes(&format!(
        "{PLATE}OPTI DIME 3 ELEM CUB8 ; V = PLATE VOLU 2 TRAN (0. 0. 1.) ; Z = COOR 3 V ; D = DEFO V (NOMC 'UX' Z) ;
        P = 1. 0. 0. ; Q = 1. 0. 1. ; R = 1. 1. 0. ;
        TRAC (9. 9. 9.) V 'CACH' 'NOEU' 'ECLA' 0.8 'COUL' 'DEFA' 'DATE' 'NCLK' 'BOIT' PLATE ;
        TRAC D 'DIRE' 'COUP' P Q R 'ANIME' 'OSCIL' 'FACB' ; TRAC Z D 'SECT' P Q R 'CHAMP' 'FSDB' ;
        TRAC 'ARET' V (ARET V) 'FACE' ; TRAC (BLOQ 'UX' V) ; TRAC (V ET (@REPERE 'VERT')) ; TRAC (VIDE 'MAILLAGE') ;"
    ));
    assert_eq!(folder.files().len(), 7);
}

#[test]
fn mistakes_are_named() {
    for (deck, expected) in [
        ("TRAC PLATE 'CAHC' ;", "did you mean CACH?"),
        ("TRAC (VECT U) ;", "TRAC needs a MAILLAGE"),
        ("TRAC X PLATE 100000 ;", "from 0 to 1000 isovalues"),
        ("TRAC PLATE 'COUP' A B B ;", "lie in a line"),
        ("DESS E 'LOGX' 'XBOR' 0. 1. ;", "must be positive"),
        ("DESS E 'YGRA' 1.E-9 ;", "too small"),
        ("DESS E 'CHOI' 3 ;", "no curve 3"),
    ] {
        Folder::new().fails(&format!("{PLATE}{CURVES}{deck}"), expected);
    }
}
