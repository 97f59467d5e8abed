//! What other programs make of our output. `cargo test -- --ignored peers` needs them installed.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::support::{AWKWARD_MACHINE, examples, json, run, strings};

/// What it prints, once it has succeeded.
fn peer(folder: &Path, program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program)
        .args(arguments)
        .current_dir(folder)
        .stdin(Stdio::null())
        .output()
        .unwrap();
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success(), "{program} {arguments:?}\n{printed}");
    printed
}

#[test]
#[ignore = "needs pdflatex with TikZ"]
fn pdflatex_compiles_every_working() {
    let folder = tempfile::tempdir().unwrap();
    for example in examples() {
        fs::write(
            folder.path().join("w.tex"),
            run(&[&example[..], &["--format", "latex"]].concat(), "").out,
        )
        .unwrap();
        let log = peer(folder.path(), "pdflatex", &["-halt-on-error", "w.tex"]);
        assert!(!log.contains("Overfull \\hbox"), "{example:?}\n{log}");
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_the_names_as_they_are() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("m.dot"),
        run(&["export", "-", "--to", "dot"], AWKWARD_MACHINE).out,
    )
    .unwrap();
    let graph: Value =
        serde_json::from_str(&peer(folder.path(), "dot", &["-Tjson", "m.dot"])).unwrap();
    let marks = graph["objects"]
        .as_array()
        .unwrap()
        .iter()
        .filter_map(|node| node["_ldraw_"].as_array())
        .flatten();
    let drawn: Vec<&str> = marks.filter_map(|mark| mark["text"].as_str()).collect();
    assert_eq!(drawn, strings(&json("info", AWKWARD_MACHINE, &[])["automaton"]["states"]));
}

#[test]
#[ignore = "needs asciinema and script"]
fn asciinema_plays_a_cast() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("run.cast"), run(&["record", "run"], "").out).unwrap();
    let played =
        peer(folder.path(), "script", &["-qec", "asciinema play -s 1000 run.cast", "/dev/null"]);
    let mut terminal = vt100::Parser::new(24, 80, 0);
    terminal.process(played.as_bytes());
    assert!(
        terminal.screen().contents().contains("010 is rejected"),
        "{}",
        terminal.screen().contents()
    );
}
