use std::collections::HashSet;

use super::{Bench, ENDS_ABB};
use crate::operations::Operation;
use crate::tui::command::Scope;
use crate::tui::command_table::COMMANDS;
use crate::tui::popup::palette::Palette;

fn first_match(bench: &Bench, query: &str) -> String {
    let mut palette = Palette::new(&bench.app);
    palette.search.insert(query);
    palette
        .matches()
        .first()
        .map(|found| format!("{} {}", found.entry.name, found.arguments).trim().to_owned())
        .unwrap_or_default()
}

#[test]
fn an_exact_name_is_always_first() {
    for source in [ENDS_ABB, "a*", "S -> a"] {
        let bench = Bench::with(source);
        for name in Operation::all()
            .map(|operation| operation.name)
            .chain(COMMANDS.iter().map(|spec| spec.name))
        {
            assert_eq!(first_match(&bench, name), name);
        }
    }
}

#[test]
fn the_words_of_students_find_the_operation() {
    let bench = Bench::with("a*");
    let cases = [
        ("subset construction", "determinize"),
        ("Epsilon Closure", "closure"),
        ("nfa to dfa", "determinize"),
        ("nfa to", "determinize"),
        ("stack trace", "ll1"),
        ("table filling", "minimize table"),
        ("minimise", "minimize"),
        ("minimze", "minimize"),
        ("detemrinize", "determinize"),
        ("rmeps", "remove-epsilon"),
        ("left recursion", "remove-left-recursion"),
        ("run 0110", "run 0110"),
        ("nfa --method sipser", "nfa --method sipser"),
        ("ll1 id + id", "ll1 id + id"),
        ("min table", "minimize table"),
        ("save as unit 1", "save-as unit 1"),
        ("new session", "new-session"),
        ("state elimination", "regex elimination"),
        ("regex to dfa", "determinize"),
        ("dfa to regex", "regex"),
        ("pumping lemma", "pumping-game"),
        ("words 5", "words 5"),
    ];
    for (query, expected) in cases {
        assert_eq!(first_match(&bench, query), expected, "{query}");
    }
}

#[test]
fn the_palette_shows_keys_and_says_why_not() {
    let mut bench = Bench::with(ENDS_ABB);
    bench
        .keys(":save")
        .shows("Save the session Ctrl-S")
        .keys("⎋:closure")
        .shows("this automaton has no ε-moves");
    bench.keys("⎋:first-follow⏎").shows("first-follow needs a grammar, and this is an automaton");
    bench.keys("⎋:minimize fast⏎").shows("expected partition or table or partial");
    assert!(bench.app.tab().trace.is_none());
}

#[test]
fn no_key_has_two_meanings_in_one_pane() {
    for scopes in [
        &[Scope::Grid, Scope::Editor, Scope::Anywhere][..],
        &[Scope::Trace, Scope::Anywhere],
        &[Scope::Diagram, Scope::Anywhere],
    ] {
        let mut seen = HashSet::new();
        for key in COMMANDS
            .iter()
            .filter(|spec| scopes.contains(&spec.command.scope()))
            .flat_map(|spec| spec.keys)
        {
            assert!(seen.insert(key) && key.as_arrow() == *key, "{key}");
        }
    }
}

#[test]
fn the_manual_lists_every_operation_and_command() {
    let (operations, workbench) =
        (include_str!("../../../docs/command-line.md"), include_str!("../../../docs/workbench.md"));
    for operation in Operation::all() {
        assert!(operations.contains(&format!("`{} ", operation.name)), "{}", operation.name);
    }
    for spec in COMMANDS {
        let key = spec.keys.first().map(|key| key.to_string().replace('|', "\\|"));
        assert!(
            workbench.contains(&format!("`{}", key.unwrap_or(spec.name.to_owned()))),
            "{}",
            spec.name
        );
    }
}

#[test]
fn a_method_may_come_before_the_word_or_after_it() {
    for line in
        ["rightmost a+a", "a+a rightmost", "a+a --method rightmost", "a+a --method=rightmost"]
    {
        Bench::with("E -> E+E | a")
            .keys(&format!(":derive {line}⏎"))
            .shows("Rightmost derivation of a + a ·");
    }
    assert_eq!(first_match(&Bench::with("S -> a"), "canonical lr"), "lr lr1");
}

#[test]
fn a_topic_is_found_by_what_its_problems_ask() {
    for (word, topic) in [("greibach", "normal-forms"), ("three-address", "compiler-phases")] {
        Bench::with(ENDS_ABB).keys(&format!("⌃o{word}⏎")).shows(&format!("Opened {topic}"));
    }
}
