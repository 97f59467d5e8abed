//! The phases of a compiler, on the textbook's examples (Aho, Lam, Sethi and Ullman).

use std::fs;

use serde_json::{Value, json as value};

use crate::support::{json, run, strings};

const POSITION: &str = "real position, initial, rate;\nposition = initial + rate * 60";
const FACTORIAL: &str = "sessions/run-time-storage.ron:factorial";
const DOT_PRODUCT: &str = "sessions/code-improvement.ron:dot-product";
const LEXER: &str = "%%\nif IF\n[a-z][a-z0-9]* ID\n[0-9]+(\\.[0-9]+)? NUM\n\"<=\"|\"<\" RELOP\n[+*()] return yytext[0];\n[ \\n]+ ;\n";

fn of_document(arguments: &[&str]) -> Value {
    serde_json::from_str(&run(&[arguments, &["--json"]].concat(), "").out).unwrap()
}

fn column<'a>(list: &'a Value, field: &str) -> Vec<&'a Value> {
    list.as_array().unwrap().iter().map(|item| &item[field]).collect()
}

/// The exit status of `check`.
fn status_of(operation: &str, question: &str, answer: &str, more: &[&str]) -> i32 {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, question).unwrap();
    run(&[&["check", operation, file.path().to_str().unwrap(), "-"], more].concat(), answer).status
}

#[test]
fn the_course_example_goes_through_every_phase() {
    let phases = json("compile", POSITION, &[]);
    assert_eq!(column(&phases["symbols"], "offset"), [0, 8, 16]);
    assert_eq!(
        strings(&phases["code"]),
        ["temp1 := inttoreal(60)", "temp2 := id3 * temp1", "temp3 := id2 + temp2", "id1 := temp3"]
    );
    assert_eq!(strings(&phases["optimized"]), ["temp1 := id3 * 60.0", "id1 := id2 + temp1"]);
    assert_eq!(
        strings(&phases["target"]),
        ["MOVF id3, R0", "MULF #60.0, R0", "MOVF id2, R1", "ADDF R0, R1", "MOVF R1, id1"]
    );

    let bare = run(&["compile", "-"], "position = initial + rate * 60");
    assert!(
        bare.out.contains("id1 = id2 + id3 * 60") && bare.out.contains("MULF #60.0"),
        "{}",
        bare.err
    );
    assert!(bare.err.contains("taken as real"));
}

#[test]
fn backpatching_fills_the_jumps_of_figure_6_45() {
    let code =
        run(&["tac", "-", "--result"], "int x, y;\nif (x < 100 || x > 200 && x != y) x = 0;").out;
    let expected = "100: if x < 100 goto 106\n101: goto 102\n102: if x > 200 goto 104\n103: goto 107\n104: if x != y goto 106\n105: goto 107\n106: x := 0\n";
    assert!(code.starts_with(expected), "{code}");
    assert_eq!(json("blocks", &code, &[])["leaders"], value!([100, 101, 102, 103, 104, 105, 106]));
}

#[test]
fn typed_code_has_the_textbook_blocks_and_dag() {
    assert_eq!(
        of_document(&["blocks", "sessions/code-improvement.ron:identity-matrix"])["leaders"],
        value!([1, 2, 3, 10, 12, 13])
    );
    let dag = json("dag", "a := b + c\nb := a - d\nc := b + c\nd := a - d", &[]);
    let shared = column(&dag["dags"]["B1"], "names")
        .into_iter()
        .filter(|names| **names == value!(["b", "d"]));
    assert_eq!((shared.count(), dag["dags"]["B1"].as_array().unwrap().len()), (1, 6));

    let optimized = run(&["optimize", DOT_PRODUCT, "--result"], "").out;
    assert!(optimized.ends_with("8: i := i + 1\n9: if i <= 20 goto 3\n"), "{optimized}");
}

#[test]
fn one_register_spills_and_two_do_not() {
    let source = "t1 := a - b\nt2 := a - c\nt3 := t1 + t2\nd := t3 + t2";
    let target = |registers| json("codegen", source, &["--registers", registers]);
    let textbook = [
        "MOV a, R0",
        "SUB b, R0",
        "MOV a, R1",
        "SUB c, R1",
        "ADD R1, R0",
        "ADD R1, R0",
        "MOV R0, d",
    ];
    assert_eq!(strings(&target("2")["target"]), textbook);
    assert!(strings(&target("1")["target"]).contains(&"MOV R0, t1"));
    assert_eq!(run(&["codegen", "-", "--registers", "0"], source).status, 2);
}

#[test]
fn errors_name_their_phase_and_come_together() {
    let ran =
        run(&["compile", "-"], "int a;\nreal b;\na = b;\nb = 3x;\nif (a < ) a = 1;\nc = 1;\n");
    assert_eq!(ran.status, 2);
    for (place, cause) in [
        ("3:5", "semantic error: this is a real"),
        ("4:5", "lexical error: `3x`"),
        ("5:9", "syntax error: expected an expression"),
        ("6:1", "semantic error: `c` is not declared"),
    ] {
        assert!(ran.err.contains(place) && ran.err.contains(cause), "{place} {cause}\n{}", ran.err);
    }
    for deep in [
        format!("int x; x = {}1;", "(".repeat(9_000)),
        format!("int x; x = 1{};", "+1".repeat(9_000)),
    ] {
        assert!(run(&["compile", "-"], deep).err.contains("limit of 150 levels"));
    }
}

#[test]
fn recursion_needs_a_stack_and_a_run_is_bounded() {
    let stack = of_document(&["execute", FACTORIAL]);
    assert_eq!(
        (&stack["output"], &stack["calls"], &stack["depth"]),
        (&value!([24]), &value!(4), &value!(4))
    );
    let fixed = of_document(&["execute", FACTORIAL, "--method", "static"]);
    assert_eq!(fixed["finished"], false);
    assert!(fixed["stopped"].as_str().unwrap().contains("never get back"));

    for (source, cause) in [
        ("int i; while (1) i = i + 1;", "500 instructions"),
        ("void f() { f(); } f();", "500 instructions"),
        ("int i; i = 1 / i;", "zero"),
        ("int a[2]; a[2] = 1;", "outside"),
    ] {
        let ran = run(&["execute", "-", "--result", "--limit", "500"], source);
        assert!(ran.status == 1 && ran.out.contains(cause), "{source}\n{}{}", ran.out, ran.err);
    }
}

#[test]
fn the_scanner_takes_the_longest_match_then_the_earlier_rule() {
    let scanned = json("scan", LEXER, &["if iffy<=3.x"]);
    assert_eq!(column(&scanned["tokens"], "token"), ["IF", "ID", "RELOP", "NUM", "ID"]);
    assert_eq!(column(&scanned["tokens"], "lexeme"), ["if", "iffy", "<=", "3", "x"]);
    assert_eq!(column(&scanned["errors"], "column"), [11]);

    let hidden = run(&["scanner", "-", "--json"], "%%\n[a-z]+ ID\nif IF\n");
    assert!(
        hidden.err.contains("3:1") && hidden.err.contains("`if` can never match"),
        "{}",
        hidden.err
    );
}

#[test]
fn tokens_feed_both_parsers() {
    let lexer = tempfile::Builder::new().suffix(".l").tempfile().unwrap();
    fs::write(&lexer, LEXER).unwrap();
    let grammar = "E -> T R\nR -> + T R | eps\nT -> id | num | ( E )";
    for operation in ["ll1", "lr"] {
        for (text, is_accepted) in
            [("rate + (60.5+x1)", true), ("rate 60", false), ("a ? b", false)]
        {
            let parsed =
                json(operation, grammar, &[text, "--lexer", lexer.path().to_str().unwrap()]);
            assert_eq!(parsed["parse"]["accepted"], is_accepted, "{operation} {text}");
        }
    }
}

#[test]
fn code_is_marked_by_what_it_does() {
    let (sum, shared) =
        ("int a, b, c, x;\nx = a - b * c;", "t1 := a + b\nt2 := a + b\nx := t1 * t2");
    for (operation, question, answer, more, status) in [
        ("tac", sum, "t7 = c * b\nx = a - t7", &[][..], 0),
        ("tac", sum, "t1 = a - b\nx = t1 * c", &[], 1),
        ("tac", sum, "x = a - b * c", &[], 2),
        ("tac", sum, "x a b c * - =", &["--method", "postfix"], 0),
        ("tac", sum, "x a b - c * =", &["--method", "postfix"], 1),
        ("optimize", shared, "t1 := a + b\nx := t1 * t1", &[], 0),
        ("optimize", shared, shared, &[], 1),
        ("codegen", shared, "MOV a, R0\nADD b, R0\nMUL R0, R0\nMOV R0, x", &[], 0),
        ("codegen", shared, "MOV a, R0\nADD b, R0\nMUL R0, R0", &[], 1),
        ("scan", LEXER, "<IF> <ID, x> <RELOP, <=>", &["if x<="], 0),
        ("scan", LEXER, "IF ID RELOP", &["ifx<="], 1),
    ] {
        assert_eq!(status_of(operation, question, answer, more), status, "{operation}: {answer}");
    }
}

#[test]
fn a_wrong_test_or_a_missing_conversion_is_found() {
    for (question, answer) in [
        ("int x, y; if (x < 0) y = -x; else y = x;", "y = x"),
        ("int x, y; if (x == 5000) y = 1;", "y = y"),
        ("int x; if (x < 100) x = 0;", "if x > 100 goto L1\nx = 0\nL1:"),
        ("int x, y; if (x < 100 || x > 200 && x != y) x = 0;", "if x >= 100 goto L1\nx = 0\nL1:"),
        ("int i; real x, y; x = y + i;", "x = y + i"),
    ] {
        assert_eq!(status_of("tac", question, answer, &[]), 1, "{question}");
    }
}

#[test]
fn tuples_are_marked_under_any_numbering() {
    for (method, answer, status) in [
        ("triples", "(0) uminus c\n(1) * b (0)\n(2) assign a (1)", 0),
        ("triples", "(1) (minus, c, -)\n(2) (*, b, (1))\n(3) (=, a, (2))", 0),
        ("triples", "(1) minus c\n(2) * b (1)\n(3) = a (1)", 1),
        ("quadruples", "op arg1 arg2 result\n(0) minus c t0\n(1) * b t0 t1\n(2) = t1 a", 0),
        ("quadruples", "(minus, c, -, t1)\n(*, b, t1, t2)\n(=, t1, -, a)", 1),
        ("postfix", "a b c uminus * assign", 0),
    ] {
        assert_eq!(
            status_of("tac", "a := b * -c", answer, &["--method", method]),
            status,
            "{answer}"
        );
    }
    assert_eq!(status_of("dag", "a = b + c\nd = b + c", "nodes = 3", &[]), 0);
    assert_eq!(status_of("blocks", "1: a = 1\n2: goto 1", "B1: 1 to 2, then B1", &[]), 2);
}

#[test]
fn textbook_inputs_are_read_or_refused_at_the_fault() {
    assert_eq!(
        json("execute", "int x = 5; int main() { print x; return 0; }", &[])["output"],
        value!([5])
    );
    // Figure 6.3 has nine nodes.
    assert_eq!(
        json("dag", "a + a * (b - c) + (b - c) * d", &["--as", "program"])["dags"]["B1"]
            .as_array()
            .unwrap()
            .len(),
        9
    );
    assert_eq!(
        strings(&json("optimize", "t1 = a + b\nt2 = a + b\nt3 = t1 * t2", &[])["optimized"]),
        ["t1 := a + b", "t3 := t1 * t1"]
    );
    assert_eq!(
        strings(&json("tac", "x = a[i] + 1.5", &[])["code"])[..2],
        ["temp1 := i * 8", "temp2 := a[temp1]"]
    );
    for (operation, source, said) in [
        ("optimize", "t1 = a - 4\nx = t1[i]", "also used as an array"),
        ("codegen", "int R0; R0 = 2;", "name of a register"),
        ("execute", "int a, b; b = --a;", "no --"),
        ("dag", "a = b + c\nd = a * 2\ne = a + b + c", "input:3:1"),
        ("execute", "x = 7; y = x / 2;", "names hold ints"),
    ] {
        assert!(run(&[operation, "-"], source).err.contains(said), "{source}");
    }

    let printing = "%%\n[a-z]+ { printf(\"%s is an identifier\\n\", yytext); }\n[0-9]+ printf(\"Number: %s\\n\", yytext);\n\\n return 0;\n";
    assert_eq!(
        column(&json("scan", printing, &["ab12\n"])["tokens"], "token"),
        ["identifier", "Number"]
    );
}
