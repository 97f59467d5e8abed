//! JFLAP's files, and its batch tests.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use serde_json::Value;

use crate::support::{json, run};

/// q0 –label→ q1, where q1 accepts.
fn one_edge(label: &str) -> String {
    format!(
        "<structure><type>fa</type><automaton>&#13;\
         <state id='3' name='q0'><initial/></state><state id='7' name='q1'><final/></state>\
         <transition><from>3</from><to>7</to>{label}</transition></automaton></structure>"
    )
}

fn accepted(runs: &Value) -> Vec<bool> {
    runs["runs"].as_array().unwrap().iter().map(|run| run["accepted"] == true).collect()
}

#[test]
fn labels_are_read_as_students_mean_them() {
    let words = ["", "a", "b", "ab"];
    for (label, verdicts, warning) in [
        ("<read>a</read>", [false, true, false, false], ""),
        ("<read/>", [true, false, false, false], ""),
        ("", [true, false, false, false], ""),
        ("<read>ab</read>", [false, false, false, true], "is a string"),
        ("<read>[a-c]</read>", [false, true, true, false], ""),
        ("<read>a,b</read>", [false, true, true, false], "literal:FILE"),
        ("<read>λ</read>", [true, false, false, false], "literal:FILE"),
    ] {
        assert_eq!(accepted(&json("run", one_edge(label), &words)), verdicts, "{label}");
        assert!(run(&["info", "-"], one_edge(label)).err.contains(warning), "{label}");
    }
    let literal = run(&["words", "literal:-", "--result"], one_edge("<read>a,b</read>"));
    assert_eq!(literal.out, "a,b\n");
}

#[test]
fn regexes_and_grammars_open() {
    let regex = "<structure><type>re</type><expression>a(b+!)</expression></structure>";
    assert_eq!(accepted(&json("run", regex, &["a", "ab", "b"])), [true, true, false]);
    let grammar = "<structure><type>grammar</type>\
        <production><left>S</left><right>idS</right></production>\
        <production><left>S</left><right/></production></structure>";
    assert_eq!(
        json("info", grammar, &[])["productions"].to_string(),
        r#"[["S",["i","d","S"]],["S",[]]]"#
    );
}

#[test]
fn what_cannot_be_read_is_named() {
    for (file, message) in [
        (one_edge("<read>(a+b)*</read>"), "is a whole regex"),
        (one_edge("").replace(">fa<", ">mealy<"), "a Mealy machine"),
        (one_edge("").replace("<to>7", "<to>8"), "8"),
        (one_edge("").replace("</structure>", ""), "not a whole JFLAP file"),
        (one_edge("").replace("<initial/>", ""), "no initial state"),
    ] {
        let ran = run(&["run", "-", "a"], &file);
        assert!(ran.status == 2 && ran.err.contains(message), "{message}: {}", ran.err);
    }
    assert_eq!(run(&["info", "-"], one_edge("").replace("<initial/>", "")).status, 0);
}

#[test]
fn a_batch_passes_when_each_word_gets_its_verdict() {
    let batch = |lines| run(&["run", "re:a*", "--words", "-"], lines);
    assert_eq!(batch("aa accept\n accept\n\nb reject\na\n  \n").status, 0);
    assert!(batch("a accept\nb rejct").err.contains("line 2"));
    let failed = batch("aa reject\nb reject\n");
    assert!(failed.status == 1 && failed.out.contains("aa is accepted, and should be rejected"));
}

/// The files belong to other people, so they are not in the project.
#[test]
#[ignore = "needs DELTAHAT_JFLAP, a folder with files/ and verdicts.tsv"]
fn public_files_get_the_verdicts_of_jflap() {
    let folder = PathBuf::from(std::env::var("DELTAHAT_JFLAP").unwrap());
    let table = fs::read_to_string(folder.join("verdicts.tsv")).unwrap();
    let mut cases: BTreeMap<&str, Vec<(&str, &str)>> = BTreeMap::new();
    for row in table.lines().skip(1).map(|row| row.split('\t').collect::<Vec<_>>()) {
        cases.entry(row[0]).or_default().push((row[1], row[2]));
    }
    for entry in fs::read_dir(folder.join("files")).unwrap() {
        let path = entry.unwrap().path();
        let (name, file) = (path.file_name().unwrap().to_str().unwrap(), fs::read(&path).unwrap());

        let Some(cases) = cases.get(name) else {
            let ran = run(&["info", "-"], &file);
            assert!(
                ran.status == 0 || ran.err.contains("whole regex") || ran.err.contains("(type `"),
                "{name}: {}",
                ran.err
            );
            continue;
        };
        let words: Vec<&str> = ["--"].into_iter().chain(cases.iter().map(|case| case.0)).collect();
        if name.starts_with("pda") {
            let source = run(&["info", "-", "--result"], &file).out;
            let rest: Vec<&str> =
                source.lines().filter(|line| !line.starts_with("accept by")).collect();
            for (mode, said) in [("final state", "final=true"), ("empty stack", "empty=true")] {
                let expected: Vec<bool> = cases.iter().map(|case| case.1.contains(said)).collect();
                assert_eq!(
                    accepted(&json(
                        "run",
                        format!("{}\naccept by: {mode}", rest.join("\n")),
                        &words
                    )),
                    expected,
                    "{name}"
                );
            }
        } else {
            assert_eq!(
                accepted(&json("run", &file, &words)),
                cases.iter().map(|case| case.1 == "true").collect::<Vec<_>>(),
                "{name}"
            );
        }
    }
}
