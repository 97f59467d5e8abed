//! What is exported reads back the same, and any machine can be drawn.

use super::automata::any_automaton;
use super::grammars::any_grammar;
use super::{for_all, subject, words};
use crate::notation::document::{DocumentKind, Subject};
use crate::notation::jflap::{Labels, import};
use crate::notation::spelling::Signs;
use crate::operations::export::{self, Target};
use crate::theory::budget::Budget;

fn read_back(original: &Subject, target: Target) -> Subject {
    let (text, _) = export::document(original, target, Signs::UNICODE, &Budget::default()).unwrap();
    match target {
        Target::Jff => {
            let imported = import(&text, Labels::AsMeant).unwrap();
            subject(imported.kind, &imported.source)
        }
        _ => subject(DocumentKind::guess(&text), &text),
    }
}

fn assert_tables_read_back(machine: &Subject) {
    for target in [Target::Jff, Target::Csv, Target::Markdown] {
        assert_eq!(read_back(machine, target), *machine, "{target:?}");
    }
}

#[test]
fn machines_read_back_from_each_table() {
    for_all(200, any_automaton(), |machine| assert_tables_read_back(&Subject::Automaton(machine)));
    for source in [
        include_str!("../../tests/fixtures/awkward.fa"),
        "FRONT REAR\n->*shut open shut\nopen open shut",
    ] {
        assert_tables_read_back(&subject(DocumentKind::Automaton, source));
    }
}

#[test]
fn grammars_keep_their_words_through_jflap() {
    for_all(100, any_grammar(), |grammar| {
        let spelled =
            |word: &Vec<_>| crate::notation::word::print_word(word, &grammar.names.terminals);
        let words: Vec<String> =
            words(grammar.names.terminals.len(), 3).iter().map(spelled).collect();
        let verdicts = |of: &Subject| {
            crate::operations::verdicts(of, words.iter().map(String::as_str), &Budget::default())
        };
        let original = Subject::Grammar(grammar.clone());
        assert_eq!(verdicts(&read_back(&original, Target::Jff)), verdicts(&original));
    });
}

#[test]
fn a_picture_has_every_state_and_edge_at_a_real_place() {
    for_all(200, any_automaton(), |machine| {
        let svg = export::machine(&machine, Target::Svg, Signs::UNICODE).unwrap();
        let edges: std::collections::BTreeSet<_> =
            machine.moves().map(|step| (step.from, step.to)).collect();
        assert_eq!(svg.matches("<text").count(), machine.state_count() + edges.len());
        assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
    });
}
