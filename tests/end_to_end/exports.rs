//! Workings, machines and trees in other formats.

use std::collections::BTreeSet;

use crate::support::{AWKWARD_GRAMMAR, AWKWARD_MACHINE, examples, json, run, strings};

fn exported(document: &str, more: &[&str]) -> String {
    let ran = run(&[&["export", "-"], more].concat(), document);
    assert_eq!(ran.status, 0, "{}", ran.err);
    ran.out
}

fn labels(svg: &str) -> BTreeSet<String> {
    let picture = roxmltree::Document::parse(svg).unwrap();
    let texts = picture.descendants().filter(|node| node.has_tag_name("text"));
    texts.filter_map(|node| node.text().map(str::to_owned)).collect()
}

#[test]
fn every_operation_has_an_example_that_prints_in_each_format() {
    let manual = include_str!("../../docs/command-line.md");
    let rows = manual.split("\n## Operations").nth(1).unwrap().lines();
    for cell in rows.filter_map(|row| row.strip_prefix("| `")) {
        let name = cell.split([' ', '`']).next().unwrap();
        assert!(examples().any(|example| example[0] == name), "no example of {name}");
    }
    for example in examples() {
        for (format, start) in [("markdown", "# "), ("latex", "\\documentclass")] {
            let ran = run(&[&example[..], &["--format", format]].concat(), "");
            assert!(ran.status < 2 && ran.out.starts_with(start), "{example:?}: {}", ran.err);
            assert!(format != "latex" || ran.out.is_ascii(), "{example:?}\n{}", ran.out);
        }
    }
}

#[test]
fn awkward_names_stay_text_in_a_picture() {
    let drawn = labels(&exported(AWKWARD_MACHINE, &["--to", "svg"]));
    for name in strings(&json("info", AWKWARD_MACHINE, &[])["automaton"]["states"]) {
        assert!(drawn.contains(name), "no {name} in {drawn:?}");
    }
    let leaves = labels(&exported(AWKWARD_GRAMMAR, &["<\"|&", "--to", "svg"]));
    assert_eq!(leaves, ["S", "<", "\"", "|", "&"].map(str::to_owned).into());
    let dot = exported(AWKWARD_MACHINE, &["--to", "dot"]);
    assert!(dot.contains(r#"label="q\\1""#) && dot.contains(r#"label="s\"1""#), "{dot}");
}

#[test]
fn a_word_that_is_not_derived_has_no_tree() {
    let ran = run(&["export", "-", "ba", "--to", "dot"], "S -> aSb | eps");
    assert_eq!((ran.status, ran.out.as_str()), (1, ""));
}
