//! What the operators on matrices say of systems that have no answer.

use crate::runner::{fails, run};

const BAR: &str = "OPTI ECHO 0 DIME 2 ELEM SEG2 ; A = 0. 0. ; B = 1. 0. ; BAR = DROI 1 A B ;
K = MANU RIGI BAR (MOTS UX) (PROG 1. -1. 1.) ; M = APPU UX 1. BAR ; PULL = MANU CHPO B 1 FX 1. ;\n";

#[track_caller]
fn refused(statements: &str, expected: &[&str]) {
    fails(&format!("{BAR}{statements}"), expected);
}

#[test]
fn a_singular_system_names_a_node_and_a_direction() {
    refused("U = RESO K PULL ;", &["singular", "UX of node"]);
    refused("U = RESO (K ET (BLOQ UX A) ET (APPU UY 0. B)) (MANU CHPO B 1 FY 1.) ;", &["UY of node 2 at (1.0, 0.0)"]);
    refused("U = RESO (K ET (BLOQ MINI UX A)) PULL ;", &["singular"]);
}

#[test]
fn conditions_that_cannot_all_hold_are_refused() {
    refused("C = BLOQ UX A ; U = RESO (K ET C ET (BLOQ DEPL A)) (DEPI C 1.) ;", &["contradict", "UX of node 1"]);
    refused("C = RELA UX A - UX B ; U = RESO (K ET C ET (BLOQ UX BAR)) (DEPI C 1.) ;", &["contradict"]);
    refused("C = BLOQ MINI UX A ; U = RESO (K ET C ET (BLOQ MAXI UX A)) (DEPI C 1.) ;", &["no state meets"]);
    refused("C = BLOQ UX A ; U = RESO (K ET C ET C) PULL ;", &["same conditions twice"]);
}

#[test]
fn a_load_on_an_absent_unknown_is_never_dropped_in_silence() {
    refused("U = RESO M (MANU CHPO B 1 FY 1.) ;", &["FY on node 2", "NOID"]);
    let run = run(&format!("{BAR}U = RESO (K ET (BLOQ UX A)) (MANU CHPO B 1 FY 1.) ;"));
    assert!(run.status == Some(0) && run.errors.contains("FY on node 2"), "{}", run.errors);
}

#[test]
fn wrong_arguments_are_explained() {
    refused("C = BLOQ FX A ;", &["FX is not the name of an unknown", "works on UX"]);
    refused("C = BLOQ DEPL DIRECTION A B ;", &["null vector"]);
    refused("C = BLOQ RADIAL A BAR ;", &["not defined at node 1"]);
    refused("C = RELA UX BAR - UX A ;", &["has 1 nodes"]);
    refused("C = RELA CORI DEPL BAR ;", &["on one line"]);
    refused("C = SYMT DEPL A B BAR ;", &["tolerance"]);
    refused("F = DEPI K 1. ;", &["no condition"]);
    refused("F = DEPI (BLOQ UX A) PULL ;", &["none of the components", "UX"]);
    refused("R = MANU RIGI BAR (MOTS UX) (PROG 1. 2.) ;", &["2 rows"]);
    refused("T1 = VIBR SIMU 1. 0 K M ;", &["at least 1"]);
    refused("T1 = VIBR SIMU 1.E200 1 K M ;", &["too large"]);
    refused("T1 = VIBR SIMU 1. 1 K (0. * M) ;", &["mass matrix is zero"]);
    refused("T1 = VIBR IRAM 1. 1 K M 'SM' ;", &["not built"]);
}
