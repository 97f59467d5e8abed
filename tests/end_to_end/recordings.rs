//! `record` and `--format cast`.

use std::fs;

use serde_json::Value;

use crate::support::{examples, run};

/// The chapters of a cast, and its last screen.
fn replayed(cast: &str) -> (Vec<String>, String) {
    let mut lines = cast.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let header = lines.next().unwrap();
    assert_eq!(header["version"], 2);
    let [rows, columns] = ["height", "width"].map(|side| header[side].as_u64().unwrap() as u16);
    let (mut terminal, mut chapters, mut now) =
        (vt100::Parser::new(rows, columns, 0), Vec::new(), 0.0);
    for event in lines {
        assert!(
            event[0].as_f64().unwrap() >= std::mem::replace(&mut now, event[0].as_f64().unwrap())
        );
        match event[1].as_str().unwrap() {
            "m" => chapters.push(event[2].as_str().unwrap().to_owned()),
            _ => terminal.process(event[2].as_str().unwrap().as_bytes()),
        }
    }
    (chapters, terminal.screen().contents())
}

#[test]
fn every_operation_gives_a_cast_with_chapters() {
    for example in examples() {
        let ran = run(&[&example[..], &["--format", "cast"]].concat(), "");
        assert!(ran.status < 2, "{example:?}: {}", ran.err);
        assert!(!replayed(&ran.out).0.is_empty(), "{example:?}");
    }
    let (_, screen) = replayed(&run(&["run", "re:ab*", "abb", "--format", "cast"], "").out);
    assert!(screen.contains("abb is accepted"), "{screen}");
}

#[test]
fn a_version_1_script_gives_the_same_bytes_each_time() {
    let record = || run(&["record", "tests/fixtures/script-v1.walk"], "").out;
    let (chapters, screen) = replayed(&record());
    assert_eq!(record(), record());
    assert_eq!(chapters, ["Editing", "Solving"]);
    assert!(screen.contains("A caption.") && screen.lines().count() == 28, "{screen}");
}

#[test]
fn the_bundled_walkthroughs_play_at_any_size() {
    for name in ["tour", "run", "closure", "determinize", "minimize", "ll1"] {
        for size in ["80x24", "40x12"] {
            let ran = run(&["record", name, "--size", size, "--theme", "light"], "");
            assert_eq!(ran.status, 0, "{name}: {}", ran.err);
            assert!(replayed(&ran.out).0.len() > 1);
        }
    }
}

#[test]
fn the_picture_of_the_readme_is_its_script() {
    let picture = run(&["record", "docs/picture.walk", "--format", "svg"], "").out;
    assert!(roxmltree::Document::parse(&picture).is_ok() && !picture.contains("href=\"http"));
    assert!(
        picture == include_str!("../../docs/picture.svg"),
        "run: deltahat record docs/picture.walk -o docs/picture.svg"
    );
}

#[test]
fn a_mistake_is_named_by_its_line_and_nothing_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("out.cast");
    for (mistake, message) in [
        ("pasue 2", "did you mean `pause`"),
        ("keys Rihgt", "Rihgt"),
        (":frobnicate", "frobnicate"),
        (":ll1", "grammar"),
        ("steps", "needs a trace"),
        ("walkthrough 2", "version 2"),
    ] {
        let script = format!("document r.re\n| a*\n{mistake}\nsay Never");
        let ran = run(&["record", "-", "-o", output.to_str().unwrap()], script);
        assert!(
            ran.status == 2 && ran.err.contains("line 3") && ran.err.contains(message),
            "{}",
            ran.err
        );
        assert!(!output.exists());
    }
}

#[test]
fn a_script_changes_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    fs::write(at("mine.re"), "a").unwrap();
    let attempts = [
        "keys Ctrl-S".to_owned(),
        format!(":save-as {}", at("s.ron")),
        format!(":write {}", at("w.re")),
        format!(":export dot {}", at("m.dot")),
        format!(":write-working {}", at("w.txt")),
        format!(":record {}\n:record", at("r")),
    ];
    for attempt in attempts {
        fs::write(
            at("s.walk"),
            format!("open mine.re\nkeys Enter\ntype b\nkeys Esc\n:nfa\n{attempt}"),
        )
        .unwrap();
        run(&["record", &at("s.walk")], "");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2, "{attempt}");
        assert_eq!(fs::read_to_string(at("mine.re")).unwrap(), "a");
    }
}
