//! What the operators that edit and query meshes refuse, and what they warn of.

use crate::runner::{fails, run};

const PLATE: &str = "OPTI ECHO 0 DIME 2 ELEM QUA4 ; A = 0. 0. ; B = 2. 0. ; L = A DROI 2 B ; S = L TRAN 2 (0. 1.) ;\n";

#[test]
fn bad_requests_are_explained() {
    for (statement, expected) in [
        ("S POIN 'DROI' (0. 5.) (1. 5.) 0.1", "no node of the mesh lies within"),
        ("S POIN 'DROI' A A", "do not define a direction"),
        ("L POIN 4", "no point number 4"),
        ("(S ET L) POIN 'INITIAL'", "several kinds of cell"),
        ("(COOR 1 S) POIN 'MAXI' 'AVEC' (MOTS 'UX')", "none of the components UX"),
        ("S ELEM 0", "no cell number 0"),
        ("S ELEM 'TRI3'", "no TRI3 cell"),
        ("L ELEM 'COMP' A (1. 0.)", "not the end of a segment"),
        ("COOR 4 A", "no coordinate number 4"),
        ("NOEU 999", "no node has the number"),
        ("CONT L", "NOID"),
        ("MESU L 'SURF'", "not closed"),
        ("VERS (S ELEM 1 ET (INVE (S ELEM 2)))", "opposite ways"),
        ("CHAN 'CUB8' S", "QUA4 cells cannot be turned into CUB8"),
        ("MANU 'TRI3' A B", "has 3 nodes"),
        ("S MOIN L", "same cells"),
        ("S PLUS (COOR 1 S)", "none of the components UX UY"),
        ("L PROJ (0. 1.) 'CERC' A (1. 0.)", "misses its target"),
        ("B DEDU 'TRAN' (L ELEM 1) (L ELEM 2)", "does not belong"),
        ("DEDU 'ADAP' S", "not built"),
        ("PART 'ARLE' S 0", "must be positive"),
    ] {
        fails(&format!("{PLATE}X = {statement} ;"), &[expected]);
    }
}

#[test]
fn verm_warns_of_a_flawed_mesh_only() {
    assert!(!run(&format!("{PLATE}VERM S ;")).errors.contains("twice"));
    assert!(run(&format!("{PLATE}VERM (S ET (S ELEM 1)) ;")).errors.contains("cells given twice: 1"));
}
