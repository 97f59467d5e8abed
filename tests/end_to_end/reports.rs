//! Small inputs that other tools got wrong.

use std::collections::BTreeSet;

use serde_json::json;

use crate::support::{accepts, json, language, run, set, spelled, state_count};

#[test]
fn a_partial_dfa_is_minimized_with_its_trap() {
    let table = "a b c\n->0 1 - -\n1 - 2 -\n*2 - - 3\n3 - 4 -\n*4 - - -";
    for (flags, states) in [(&[][..], 6), (&["--partial"], 5)] {
        let found = json("minimize", table, flags);
        assert_eq!(state_count(&found), states);
        let verdicts =
            ["ab", "abcb", "abcbcb", "abc"].map(|word| accepts(&found["automaton"], word));
        assert_eq!(verdicts, [true, true, false, false]);
    }
}

#[test]
fn no_accepting_state_leaves_one_state_and_says_why() {
    let table = "a b\n->p q p\nq p q";
    assert_eq!(state_count(&json("minimize", table, &[])), 1);
    assert_eq!(state_count(&json("minimize", table, &["--partial"])), 1);
    for method in ["partition", "table"] {
        assert!(
            run(&["minimize", "-", "--method", method], table)
                .out
                .contains("No accepting state can be reached")
        );
    }
}

#[test]
fn the_dfa_starts_at_the_closure() {
    let found = json("determinize", "a eps\n->p - q\n*q q -", &[]);
    assert_eq!(found["subsets"][found["automaton"]["start"].as_str().unwrap()], json!(["p", "q"]));
    assert!(accepts(&found["automaton"], ""));
}

#[test]
fn a_subset_that_contains_its_source_ends() {
    let found = json("determinize", "a\n->q0 {q0,q1}\n*q1 -", &[]);
    assert_eq!(found["subsets"], json!({"A": ["q0"], "B": ["q0", "q1"]}));
}

#[test]
fn a_nullable_body_goes_under_first_and_follow() {
    let found = json("ll1", "S→A; A→a|ε", &[]);
    assert_eq!((&found["ll1"], &found["table"]["S"]), (&json!(true), &json!({"a": [0], "$": [0]})));
    let found = json("ll1", "S→A|a; A→a|ε", &[]);
    assert_eq!((&found["ll1"], &found["conflicts"]), (&json!(false), &json!([["S", "a"]])));
}

#[test]
fn first_looks_past_a_nullable_left_recursive_head() {
    let found = json("first-follow", "S→ABC; A→a; B→BbC|ε; C→cA", &[]);
    assert_eq!(set(&found["first"]["B"]), BTreeSet::from(["b", "ε"]));
    assert_eq!(set(&found["follow"]["B"]), BTreeSet::from(["b", "c"]));
}

#[test]
fn epsilon_is_never_a_column() {
    let grammar = "A→ε|xwB|xy; B→A|Azy";
    let follow = &json("first-follow", grammar, &[])["follow"];
    assert_eq!(
        [set(&follow["A"]), set(&follow["B"])],
        [BTreeSet::from(["z", "$"]), BTreeSet::from(["z", "$"])]
    );
    let found = json("ll1", grammar, &[]);
    assert_eq!(found["ll1"], false);
    assert!(!found["table"].to_string().contains('ε'));
}

#[test]
fn left_recursion_with_no_base_is_an_empty_language() {
    let ran = run(&["remove-left-recursion", "-"], "S→Sa|Sb");
    assert_eq!(ran.status, 0);
    assert!(ran.out.contains("The language is empty"));
    assert_eq!(
        json("remove-left-recursion", "S→Sa|Sb", &[]),
        json!({"productions": [], "start": "S", "empty": true})
    );
}

#[test]
fn indirect_recursion_with_epsilon_gives_the_textbook_answer() {
    let found = json("remove-left-recursion", "S→Aa|b; A→Ac|Sd|ε", &[]);
    assert_eq!(
        spelled(&found["productions"]),
        "S -> A a; S -> b; A -> b d A'; A -> A'; A' -> c A'; A' -> a d A'; A' -> "
    );
}

#[test]
fn recursion_behind_a_nullable_symbol_is_found_and_removed() {
    let grammar = "S→a|ESb; E→ε";
    assert_eq!(json("ll1", grammar, &[])["left_recursive"], true);
    assert!(run(&["remove-left-recursion", "-"], grammar).out.contains("behind a nullable symbol"));
    let result = json("ll1", run(&["remove-left-recursion", "-", "--result"], grammar).out, &[]);
    assert_eq!(result["left_recursive"], false);
    assert_eq!(language(&result["productions"], 3), ["a", "a b", "a b b"].map(String::from).into());
}

#[test]
fn an_ambiguous_grammar_keeps_its_words_without_left_recursion() {
    let found = json("remove-left-recursion", "S→S+S|S*S|(S)|n", &[]);
    assert_eq!(
        language(&found["productions"], 3),
        ["n", "n + n", "n * n", "( n )"].map(String::from).into()
    );
}

#[test]
fn a_cycle_is_no_trouble() {
    assert_eq!(json("remove-left-recursion", "S→E; E→E", &[])["empty"], true);
    assert_eq!(json("ll1", "S→E; E→E|a", &["a"])["parse"]["accepted"], true);
}

#[test]
fn a_star_goes_to_a_dfa_and_back() {
    let dfa = run(&["determinize", "re:a*", "--result"], "").out;
    for method in ["arden", "elimination"] {
        assert_eq!(json("regex", &dfa, &["--method", method])["regex"], "a*");
    }
}

#[test]
fn the_star_of_a_machine_whose_accepting_state_has_no_moves() {
    let found = &json("star", "a b\n->p q p\n*q - -", &[])["automaton"];
    assert_eq!(
        ["", "a", "baba", "b", "ab"].map(|word| accepts(found, word)),
        [true, true, true, false, false]
    );
}
