//! Flags, inputs and exit statuses.

use std::process::{Command, Stdio};

use crate::support::{PROGRAM, run};

#[test]
fn the_status_is_the_answer() {
    let cases: [(&[&str], i32, &str); 13] = [
        (&["equiv", "re:a*", "re:aa*+ε", "--result"], 0, "equivalent\n"),
        (
            &["includes", "re:a*", "re:a*b?", "--json"],
            1,
            "{\"included\":false,\"witness\":\"b\",\"witness_in\":\"right\"}\n",
        ),
        (&["words", "lang:over {a,b} odd length", "--max-length", "2", "--result"], 0, "a\nb\n"),
        (
            &["prove", "re:ab = ba", "--result"],
            1,
            "link 1 is false. The word ab is only in the left side\n",
        ),
        (&["run", "re:a*b", "aab", "b", "--result"], 0, "accept\naccept\n"),
        (&["--result", "run", "re:a*b", "aab", "", "x"], 1, "accept\nreject\nreject\n"),
        (&["run", "re:\\-?\\.5", "-.5", "--result"], 0, "accept\n"),
        (&["subset", "re:(a|b)*abb", "--count"], 0, "5\n"),
        (&["minimise", "re:ab", "--count", "--partial"], 0, "3\n"),
        (
            &["closure", "sessions/epsilon-nfas.ron:enfa-012", "q₁", "--result"],
            0,
            "ε-closure(q1) = {q1, q2}\n",
        ),
        (&["run", "sessions/tour.ron:2-edit", "--result"], 1, "accept\nreject\nreject\n"),
        (&["ll1", "sessions/tour.ron:4-parse", "id", "+", "id", "--result"], 0, "accept\n"),
        (&["ll1", "sessions/tour.ron:4-parse", "id+", "--result"], 1, "reject\n"),
    ];
    for (arguments, status, output) in cases {
        let ran = run(arguments, "");
        assert_eq!((ran.status, ran.out.as_str()), (status, output), "{arguments:?}\n{}", ran.err);
    }
    assert_eq!(run(&["ll1", "-"], "S -> a | ab").status, 0, "a conflict is a finding");
}

#[test]
fn bad_input_and_limits_give_status_two_and_a_reason() {
    let cases: [(&[&str], &str); 22] = [
        (&["lalr", "g.cfg"], "did you mean the operation `lr --method lalr`?"),
        (&["record", "subset"], "the built-in walkthroughs are tour, run"),
        (&["info", "course:"], "topics are tour, reading-dfas"),
        (&["info", "course:tour"], "as in course:tour:NAME; it has 1-run"),
        (&["info", "course:tour:1-rum"], "did you mean `1-run`?"),
        (&["map", "re:01", "0=a"], "`1` has no image"),
        (&["equiv", "-", "-"], "can only be read once"),
        (&["pumping-game", "0n1n", "0^(n^n^n)"], "expected a power"),
        (&["info", "ab*"], "ab*: no such file"),
        (&["minimze", "x.fa"], "did you mean the operation `minimize`?"),
        (&["first-follow", "re:a"], "first-follow needs a grammar, and this is a regex"),
        (&["minimize", "sessions/tour.ron:4-parse"], "needs an automaton or a regex"),
        (&["info", "sessions/tour.ron"], "name a document"),
        (&["info", "sessions/tour.ron:1-rum"], "did you mean `1-run`?"),
        (&["run", "re:a"], "needs a word"),
        (&["run", "re:a", "a", "--count"], "--count counts states"),
        (&["closure", "re:a", "7"], "there is no state `7`"),
        (&["minimize", "re:a", "--method", "sipser"], "partition, table"),
        (&["info", "re:a", "--json", "--result"], "cannot be used with"),
        (&["determinize", "re:(a+b)*a(a+b){9}", "--max-states", "100"], "limit of 100 states"),
        (&["nfa", "re:((a{1000}){1000}){1000}"], "limit"),
        (&[], "needs a terminal"),
    ];
    for (arguments, reason) in cases {
        let ran = run(arguments, "");
        assert!(
            ran.status == 2 && ran.out.is_empty() && ran.err.contains(reason),
            "{arguments:?}\n{}",
            ran.err
        );
    }
}

#[test]
fn files_are_read_by_extension_and_written_by_request() {
    let directory = tempfile::tempdir().unwrap();
    let path = |name: &str| directory.path().join(name).display().to_string();
    std::fs::write(path("words.txt"), "ab\r\n\r\nba\r\n").unwrap();
    assert_eq!(run(&["minimize", "re:(ab)*", "--result", "-o", &path("out.fa")], "").out, "");
    assert_eq!(
        run(&["run", &path("out.fa"), "--words", &path("words.txt"), "--result"], "").out,
        "accept\naccept\nreject\n"
    );

    std::fs::write(path("odd.re"), "a->b").unwrap();
    assert!(run(&["info", &path("odd.re"), "--json"], "").out.contains(r#""kind":"regex""#));
    assert!(
        run(&["info", &path("odd.re"), "--json", "--as", "grammar"], "")
            .out
            .contains(r#""kind":"grammar""#)
    );
}

#[test]
fn ascii_output_is_ascii_and_reads_back() {
    let regular = ["info", "closure", "nfa", "remove-epsilon", "determinize", "minimize"]
        .map(|name| (vec![name, "-"], "(a+ε)^+b∅+a"));
    let grammars = ["info", "first-follow", "ll1", "remove-left-recursion", "left-factor"]
        .map(|name| (vec![name, "-"], "S → ASa | ab | ac\nA → ε | a"));
    let others = [
        (vec!["equiv", "-", "re:a"], "a*b"),
        (vec!["regex", "-"], "a b\n->p q p\n*q - p"),
        (vec!["simplify", "-"], "(ε+a)*+aa*"),
        (vec!["prove", "-"], "ε+aa* = a* = a"),
        (vec!["design", "-"], "over {a,b} at least 2 a"),
        (vec!["pump", "-", "aab"], "a*b"),
        (vec!["pumping-game", "squares", "0^(n^2)", "--k", "2"], ""),
        (vec!["pumping-game"], ""),
        (vec!["unmap", "-", "0=ab"], "a*b"),
        (vec!["sigma", "-", "2"], "a"),
        (vec!["grammar", "-"], "a*"),
        (vec!["run", "-", "ab", "x"], "a*b"),
        (vec!["ll1", "-", "ab"], "S → aSb | ε"),
        (vec!["minimize", "-", "--method", "table"], "a*b"),
    ];
    for (arguments, document) in regular.into_iter().chain(grammars).chain(others) {
        for form in [&["--ascii"][..], &["--ascii", "--json"]] {
            let ran = run(&[&arguments, form].concat(), document);
            assert!(
                ran.status < 2 && ran.out.is_ascii() && ran.err.is_ascii(),
                "{arguments:?}\n{}{}",
                ran.out,
                ran.err
            );
        }
    }
    for (operation, document) in
        [("nfa", "a*"), ("info", "Σ = {a, b}\nΣεa⁺∅"), ("remove-left-recursion", "S → Sa | ε")]
    {
        let read_back = |flags: &[&str]| {
            run(
                &["info", "-", "--json"],
                run(&[&[operation, "-", "--result"], flags].concat(), document).out,
            )
            .out
        };
        assert_eq!(read_back(&["--ascii"]), read_back(&[]), "{document}");
        assert_ne!(read_back(&[]), "");
    }
}

#[test]
fn a_long_working_is_cut_and_its_result_is_exact() {
    let ran = run(&["determinize", "re:(a+b)*a(a+b){12}"], "");
    assert!(ran.out.contains("too long to read"));
    assert!(ran.out.contains(&format!("Result: DFA with {} states", (1 << 13) + 1)));
}

#[test]
fn nesting_has_no_limit() {
    let deep = format!("{}a{}", "(".repeat(50_000), ")*".repeat(50_000));
    assert_eq!(run(&["run", "-", "aa", "--result"], deep).out, "accept\n");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut command = Command::new(PROGRAM);
    command
        .args(["determinize", "re:(a+b)*a(a+b){9}"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn text_too_large_to_read_or_to_build_names_its_limit() {
    let cases = [
        (vec!["info", "-"], "ab".repeat(3 << 20), "size limit of 4 MiB for a regex"),
        (
            vec!["info", "-"],
            "a b\n".to_owned() + &"q q q\n".repeat(2_100_000),
            "limit of 2000000 states",
        ),
        (vec!["nfa", "-"], "((a{1000}){1000}){1000}".to_owned(), "limit"),
    ];
    for (arguments, input, limit) in cases {
        let ran = run(&arguments, input);
        assert!(ran.status == 2 && ran.err.contains(limit), "{}", ran.err);
    }
}

#[test]
fn text_is_not_passed_off_as_a_pdf() {
    let directory = tempfile::tempdir().unwrap();
    let ran =
        run(&["minimize", "re:a", "-o", directory.path().join("m.pdf").to_str().unwrap()], "");
    assert!(ran.status == 0 && ran.err.contains("this is text, not PDF"), "{}", ran.err);
    assert!(run(&["export", "re:a", "--format", "dot"], "").out.starts_with("digraph"));
}
