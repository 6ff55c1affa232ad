use crate::runner::Folder;

const BAR: &str = "OPTI DIME 2 ELEM SEG3 ; BAR = DROI 1 (0. 0.) (2. 0.) ; X = COOR 1 BAR ;
U = (NOMC 'UX' X) + (NOMC 'UY' (2. * X)) + (NOMC 'RZ' X) ;\n";

#[test]
fn a_vtk_series_grows_with_time_and_starts_again_when_time_goes_back() {
    let folder = Folder::new();
    let deck =
        format!("{BAR}OPTI SORT 'out' ; REPE STEP 2 ; SORT 'VTK' BAR U X 'a<b' 'TEMP' (0.5 * &STEP) ; FIN STEP ;");
    folder.passes(&deck);
    folder.passes(&deck);
    assert_eq!(folder.files(), ["out.0000.0001.vtu", "out.0001.0001.vtu", "out.pvd"]);
    assert!(folder.text("out.pvd").contains(r#"timestep="1.0" part="0" name="0001" file="out.0001.0001.vtu""#));
    let grid = folder.text("out.0001.0001.vtu");
    let vector = "Name=\"U_U\" NumberOfComponents=\"3\" format=\"ascii\">\n0.0 0.0 0.0 1.0 2.0 0.0 2.0 4.0 0.0";
    assert!(
        [vector, "\"U_RZ\"", "\"a&lt;b\"", "\n0 2 1 \n", "\n21 \n"].iter().all(|text| grid.contains(text)),
        "{grid}"
    );
    folder.fails(&format!("{BAR}OPTI SORT 'out' ; SORT 'VTK' BAR 'SUIT' 'TEMP' 0.7 ;"), "must be later");
}

#[test]
fn columns_and_lines_are_laid_out_as_scripts_expect() {
    let folder = Folder::new();
    folder.passes(
        "T = TABL ; T . 'Time' = PROG 0.5 ; T . 'n' = LECT 1 2 ; E = EVOL MANU 'x' (PROG 1.) 'y' (PROG -250.) ;
        OPTI SORT 'a' ; SORT 'EXCE' E ; OPTI SORT 'a.csv' ; SORT 'EXCE' T E 'NCOL' 3 'SEPA' 'VIRG' 'DIGI' 1 ;
        OPTI SORT 'b' ; SORT 'CHAI' 'n' 12 ; SORT 'CHAI' 'end' ; @EXCEL1 E 'c' ;",
    );
    let first = "Time     ,n        ,x        ,\n 5.0E-001,        1, 1.0E+000,\n         ,        2,         ,\n";
    assert_eq!(folder.text("a.csv"), format!("{first}\n\n\ny        ,\n-2.5E+002,\n"));
    assert_eq!(folder.text("b"), "n   12   \nend\n");
    assert_eq!(folder.text("c"), " 1.000000000E+000;-2.500000000E+002\n");
}

#[test]
fn a_sheet_is_read_by_columns_or_by_lines() {
    let folder = Folder::new();
    folder.write("in.csv", b"Essai \xe0 froid\r\nt;F\r\n1;2,5\r\n3;4\r\n5;6\r\n");
    folder.passes(
        "T = LIRE 'CSV' 'in.csv' ; @CHECK (EXTR T . 'F' 1) 2.5 ; @CHECK (DIME T . 't') 3 ;
        T = LIRE 'CSV' 'in.csv' 'DEBU' 4 'FIN' 4 'SEPA' ';' ; @CHECK (EXTR T . 2 1) 4. ; @CHECK (DIME T . 2) 1 ;
        T = LIRE 'CSV' 'in.csv' 'LIGN' ; @CHECK (EXTR T . 1 2) 'F' ; @CHECK (EXTR T . 4 1) 5. ;",
    );
}

#[test]
fn mistakes_are_named() {
    for (deck, expected) in [
        ("SORT 'VTK' U ;", "SORT needs a MAILLAGE"),
        ("SORT 'EXCE' BAR ;", "lists and curves"),
        ("SORT 'MED' BAR ;", "not built"),
        ("SORT (BAR ET BAR) ;", "has a name"),
        ("OPTI SORT 'absent/out' ; SORT 'CHAI' 1 ;", "cannot write absent/out"),
        ("T = LIRE 'CSV' 'absent.csv' ;", "cannot read absent.csv"),
        ("OPTI LECT 'deck.dgibi' ; T = LIRE 'AVS' ;", "line 1"),
        ("OPTI SORT 'm' LECT 'm' ; SORT BAR ; LIRE BARS ;", "did you mean BAR?"),
    ] {
        Folder::new().fails(&format!("{BAR}{deck}"), expected);
    }
}
