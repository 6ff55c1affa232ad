use crate::runner::fails;

const PLANE: &str = "OPTI DIME 2 ELEM QUA4 ; A = 0. 0. ; B = 1. 0. ; E = 1. 1. ; F = 0. 1. ;";
const SPACE: &str = "OPTI DIME 3 ELEM CUB8 ; O = 0. 0. 0. ; S = O D 2 (1. 0. 0.) TRAN 2 (0. 1. 0.) ;";

#[test]
fn bad_lines_are_refused() {
    fails("OPTI DIME 2 ; L = DROI 2 (0. 0.) (1. 0.) ;", &["no kind of line cell", "OPTI ELEM"]);
    fails(&format!("{PLANE} L = DROI A B ;"), &["density", "DINI"]);
    fails(&format!("{PLANE} L = DROI 999999999 A B ;"), &["at most"]);
    fails(&format!("{PLANE} L = CERC 4 A (0.5 0.) B ;"), &["centre lies on the chord"]);
    fails(&format!("{PLANE} L = CERC 4 'ROTA' 180. B A 'ELIM' ;"), &["360"]);
    fails(&format!("{PLANE} L = QUEL 'SEG3' A B E F ;"), &["whole number of segments"]);
    fails(&format!("{PLANE} K L M = CONG 3 5. (D 2 A B) (D 2 B E) ;"), &["no arc of this radius"]);
    fails(&format!("{SPACE} L = (1. 0. 0.) INTE 5 'SPHE' O 'SPHE' O (0. 1. 0.) ;"), &["tangent"]);
}

#[test]
fn bad_surfaces_are_refused() {
    fails(&format!("{PLANE} S = SURF (A D 2 B D 2 E) ;"), &["not closed", "ELIM"]);
    fails(&format!("{PLANE} S = DALL (D 2 A B) (D 2 B E) (D 3 E F) (D 2 F A) ;"), &["even number"]);
    fails(&format!("{PLANE} S = (D 2 A B) REGL 2 (D 3 F E) ;"), &["do not match"]);
    fails(&format!("{PLANE} L = D 2 A B ; OPTI ELEM QUA8 ; S = L TRAN 1 F ;"), &["SEG2 cells cannot bound"]);
    fails(&format!("{PLANE} S = (D 99999 A B) TRAN 99999 F ;"), &["at most"]);
    fails(&format!("{PLANE} L = COTE 5 (A D 1 B TRAN 1 F) ;"), &["no side 5"]);
    fails(&format!("{PLANE} J = RACC 0.1 (D 2 A B) (D 2 F E) ;"), &["close enough"]);
    fails(&format!("{SPACE} T = SURF (O D 2 (1. 0. 0.) D 2 (1. 1. 1.) D 2 (0. 1. 0.) D 2) ;"), &["leaves its plane"]);
}

#[test]
fn bad_volumes_are_refused() {
    fails(&format!("{SPACE} V = VOLU S ;"), &["skin is not closed"]);
    fails(&format!("{SPACE} V = VOLU S 'PROG' (PROG 0. 2. 1.) 'TRAN' (0. 0. 1.) ;"), &["neither always rise"]);
    fails(&format!("{SPACE} V = VOLU S (S PLUS (0. 0. 1.)) O O ;"), &["not built"]);
}
