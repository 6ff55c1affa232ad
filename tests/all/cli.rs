use crate::runner::{fails, gibi_in, run, run_with};

fn gibi(arguments: &[&str], input: &str) -> crate::runner::Run {
    gibi_in(tempfile::tempdir().unwrap().path(), arguments, input)
}

#[test]
fn the_status_tells_success_from_failure() {
    assert_eq!(run("ERRE 0 ; FIN ; notes ( after the end").status, Some(0));
    assert_eq!(run("OPTI DONN 5 ; ERRE 5 ;").status, Some(0));
    fails("ERRE 5 ;", &["error 5"]);
    fails("OPTI ERRE IGNO ;\nX = 1 / 0 ;\nERRE 0 ;", &["division by zero"]);
    assert_eq!(gibi(&["absent.dgibi"], "").status, Some(1));
    assert_eq!(gibi(&["--compat", "1999"], "").status, Some(1));
}

#[test]
fn a_failed_check_fails() {
    for check in ["FAUX", "1. 1.001", "1.E-6 0.", "'A' 'B'", "1.", ""] {
        fails(&format!("@CHECK {check} ;"), &["@CHECK"]);
    }
}

#[test]
fn lines_are_echoed_as_they_are_read() {
    let echoed = run("* note\nMESS 'a' ;\nOPTI ECHO 0 ;\nMESS 'b' ;\n").output;
    assert_eq!(echoed, " * * note\n * MESS 'a' ;\na\n * OPTI ECHO 0 ;\nb\n");
}

#[test]
fn compat_selects_the_layout_of_messages() {
    let deck = "OPTI ECHO 0 ;\nMESS 'a ' 'b' 12 1.5 VRAI ;";
    assert!(run(deck).output.ends_with("\nab12 1.50000E+00V\n"));
    assert!(run_with(&["--compat", "2019"], deck).output.ends_with("\n ab   12     1.5000        VRAI\n"));
}

#[test]
fn the_prompt_reads_a_pipe_and_survives_an_error() {
    let run = gibi(&[], "X = 2\n + 3 ;\nY = 1 / 0 ;\nREPE B 2 ;\n MESS X &B ;\nFIN B ;\nFIN ;\nMESS 'late' ;\n");
    assert_eq!((run.output.as_str(), run.status), ("51\n52\n", Some(1)));
    assert!(run.errors.contains("division by zero"));
    assert_eq!(gibi(&[], "MESS 'no end' ;").status, Some(0));
}

#[test]
fn help_comes_from_the_declarations() {
    assert!(gibi(&["help", "chai"], "").output.contains("WORD = CHAI ITEMS"));
    assert!(gibi(&["help", "@check"], "").output.contains("@CHECK CONDITION"));
    assert!(gibi(&["help", "norton"], "").output.contains("AF3"));
    assert!(gibi(&["help"], "").output.contains("REPETER"));

    assert!(gibi(&["help", "optoin"], "").errors.contains("did you mean OPTION"));
}

#[test]
fn the_profile_counts_the_calls_of_operators_and_procedures() {
    let tables = run_with(&["--profile"], "DEBP P ; X = PROG 1. ; FINP ; REPE B 7 ; P ; FIN B ;").errors;
    let calls = |name: &str| tables.lines().find_map(|line| line.strip_prefix(name)?.split_whitespace().next());
    assert_eq!((calls("PROG "), calls("P ")), (Some("7"), Some("7")), "{tables}");
}

#[test]
fn the_solver_flag_sets_the_option() {
    assert_eq!(run_with(&["--solver", "iterative"], "@CHECK (VALE 'RESO') 'ITER' ;").status, Some(0));
}
