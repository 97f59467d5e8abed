//! The docs, the man page and the completions say what the program does.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::{PROGRAM, examples, run};

const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");

fn pages() -> Vec<(PathBuf, String)> {
    let docs = std::fs::read_dir(Path::new(CHECKOUT).join("docs")).unwrap();
    let paths =
        docs.map(|entry| entry.unwrap().path()).chain([Path::new(CHECKOUT).join("README.md")]);
    paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .map(|path| (path.clone(), std::fs::read_to_string(path).unwrap()))
        .collect()
}

/// The lines of the `sh` blocks, and the commands in the prose that have no PLACEHOLDER.
fn commands(page: &str) -> Vec<&str> {
    let is_whole =
        |code: &&str| code.starts_with("deltahat ") && !code.contains(char::is_uppercase);
    let mut found = Vec::new();
    for (index, part) in page.split("```").enumerate() {
        match part.strip_prefix("sh\n") {
            _ if index % 2 == 0 => {
                found.extend(part.split('`').skip(1).step_by(2).filter(is_whole))
            }
            Some(block) => found.extend(block.lines()),
            None => {}
        }
    }
    found
}

/// Runs a line in a folder that is also the home, and gives what it printed.
fn shell(line: &str, folder: &Path) -> String {
    let programs = Path::new(PROGRAM).parent().unwrap().display();
    let ended = Command::new("bash")
        .args(["-o", "pipefail", "-c", line])
        .current_dir(folder)
        .env_clear()
        .env("HOME", folder)
        .env("PATH", format!("{programs}:{}", std::env::var("PATH").unwrap()))
        .output()
        .unwrap();
    assert!(ended.status.success(), "{line}\n{}", String::from_utf8_lossy(&ended.stderr));
    String::from_utf8(ended.stdout).unwrap()
}

#[test]
fn every_command_in_the_docs_works_outside_the_checkout() {
    const ENDS_WITH_00: &str = "0 1\n->p q p\nq r p\n*r r p\n";
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    };
    // The files that the examples speak of.
    write("nfa.fa", "0 1\n->a {a,b} a\nb c -\n*c - -\n");
    write("handed-in/first.fa", ENDS_WITH_00);
    write(
        "week-3.ron",
        r#"(version: 2, documents: [(name: "q1", kind: Automaton, source: "",
            exercise: (reference: (kind: Regex, source: "(0+1)*00"), form: Dfa))])"#,
    );
    write("docs/picture.walk", include_str!("../../docs/picture.walk"));

    let pages = pages();
    let lines: Vec<&str> = pages
        .iter()
        .flat_map(|(_, page)| commands(page))
        .filter(|line| !line.contains("cargo "))
        .collect();
    assert!(lines.len() >= 15, "{lines:?}");
    for line in lines {
        let printed = shell(line, folder.path());
        match line.split(' ').skip_while(|&word| word != "-o").nth(1) {
            Some(file) => {
                assert!(!shell(&format!("cat {file}"), folder.path()).is_empty(), "{line}")
            }
            None => assert!(!printed.is_empty() || line.starts_with("mkdir"), "{line}"),
        }
    }
}

#[test]
fn every_link_in_the_docs_leads_to_its_heading() {
    let anchor = |heading: &str| -> String {
        let plain = heading.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
        plain.chars().filter(|&sign| sign.is_alphanumeric() || sign == '-').collect()
    };
    for (path, page) in pages() {
        let prose = String::from_iter(page.split('`').step_by(2));
        for link in prose
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split(')').next())
            .filter(|link| !link.contains("://"))
        {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let text = std::fs::read_to_string(target).unwrap_or_default();
            let mut headings = text.lines().filter(|line| line.starts_with('#')).map(anchor);
            assert!(
                !text.is_empty() && (heading.is_empty() || headings.any(|own| own == heading)),
                "{link} in {path:?}"
            );
        }
    }
}

#[test]
fn the_help_the_man_page_and_the_completions_name_every_command() {
    let names: Vec<&str> = examples()
        .map(|line| line[0])
        .chain(["check", "grade", "export", "record", "completions"])
        .collect();
    let shells =
        ["bash", "zsh", "fish", "elvish", "powershell"].map(|shell| vec!["completions", shell]);
    for arguments in shells.into_iter().chain([vec!["-h"], vec!["--help"], vec!["man"]]) {
        let printed = run(&arguments, "").out.replace("\\-", "-");
        assert_eq!(names.iter().find(|name| !printed.contains(**name)), None, "{arguments:?}");
    }
    let brief = run(&["-h"], "").out;
    assert!(
        brief.lines().take_while(|line| *line != "Options:").all(|line| line.len() <= 80),
        "{brief}"
    );
}

#[test]
fn bash_completes_operations_and_their_methods() {
    let folder = tempfile::tempdir().unwrap();
    for (typed, expected) in
        [("minim", "minimize"), ("revise su", "subset"), ("lr g.cfg --method la", "lalr")]
    {
        let script = format!(
            r#"source <(deltahat completions bash); COMP_WORDS=(deltahat {typed}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
            _deltahat deltahat "${{COMP_WORDS[-1]}}" "${{COMP_WORDS[-2]}}"; echo "${{COMPREPLY[0]}}""#
        );
        assert_eq!(shell(&script, folder.path()).trim(), expected);
    }
}

#[test]
#[ignore = "it makes a release build"]
fn the_static_binary_of_the_docs_runs_alone() {
    let line = commands(include_str!("../../docs/installing.md"))
        .into_iter()
        .find(|line| line.contains("crt-static"))
        .unwrap();
    assert!(
        Command::new("sh").args(["-c", line]).current_dir(CHECKOUT).status().unwrap().success()
    );
    let folder = tempfile::tempdir().unwrap();
    let built = Path::new(CHECKOUT).join("target/x86_64-unknown-linux-gnu/release/deltahat");
    std::fs::copy(built, folder.path().join("copy")).unwrap();
    assert!(shell("ldd ./copy", folder.path()).contains("statically linked"));
    assert_eq!(shell("./copy ll1 course:tour:4-parse id+id --result", folder.path()), "accept\n");
    assert!(shell("./copy record run --theme dark --format svg", folder.path()).contains("<svg"));
}
