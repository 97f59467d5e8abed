//! Each fast method agrees with the plain one that it stands beside.

use proptest::collection::vec;
use proptest::prelude::*;

use super::automata::{any_automaton, build, naive_accepts};
use super::for_all;
use crate::notation::automaton::read_plain;
use crate::notation::document::{DocumentKind, Subject, read};
use crate::notation::report::Detail;
use crate::notation::spelling::Signs;
use crate::operations::streaming::streamed_verdicts;
use crate::theory::automaton::Automaton;
use crate::theory::automaton::congruence::difference;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::hopcroft::hopcroft;
use crate::theory::automaton::names::{StateNames, letters};
use crate::theory::automaton::partition::refine;
use crate::theory::automaton::product::{Rule, Sides, witness};
use crate::theory::automaton::subset::{Trap, construct, determinize};
use crate::theory::automaton::subset_store::ListStore;
use crate::theory::budget::Budget;
use crate::theory::ids::Id;
use crate::theory::symbols::SymbolId;

/// Mostly deterministic, so that its DFA stays small. Few states accept, so that many are equivalent.
fn any_large_automaton() -> impl Strategy<Value = Automaton> {
    let extra = vec((0..300usize, 0..3usize, 0..300usize), 0..2);
    (
        prop_oneof![15..30usize, 60..300usize],
        vec(proptest::bool::weighted(0.1), 300),
        vec(0..4usize, 600),
        extra,
        any::<bool>(),
    )
        .prop_map(|(count, accepting, hops, extra, is_lettered)| {
            let moves = hops
                .into_iter()
                .take(2 * count)
                .enumerate()
                .filter(|&(cell, hop)| hop > 0 || cell % 2 == 0);
            let moves = moves.map(|(cell, hop)| {
                (cell / 2, cell % 2, if cell % 2 == 0 { cell / 2 + 1 } else { hop })
            });
            let names = if is_lettered {
                StateNames::lettered(count)
            } else {
                (0..count).map(|number| format!("q{number}")).collect()
            };
            build(names, &["a", "b"], 0, &accepting, moves.chain(extra))
        })
}

#[test]
fn bits_and_lists_give_one_subset_construction_and_hopcroft_agrees_with_moore() {
    for_all(60, any_large_automaton(), |machine| {
        let budget = Budget::with_max_states(3_000);
        for trap in [Trap::Keep, Trap::Omit] {
            let Ok(by_bits) = determinize(&machine, trap, &budget) else { return };
            let by_lists = construct(&machine, ListStore::of(&machine), trap, &budget).unwrap();
            assert!(by_bits.dfa == by_lists.dfa && by_bits.meanings().eq(by_lists.meanings()));
            assert!(by_bits.dfa.states().all(|state| by_bits.dfa.names[state] == letters(state)));
            let dfa = Dfa::complete(&by_bits.dfa, &budget).unwrap();
            assert_eq!(hopcroft(&dfa, &budget).unwrap(), refine(&dfa, |_| {}));
        }
    });
}

#[test]
fn congruence_finds_the_word_that_the_table_of_pairs_finds() {
    for_all(400, (any_automaton(), any_automaton(), any::<bool>()), |(left, other, is_copy)| {
        let budget = Budget::default();
        let right =
            if is_copy { determinize(&left, Trap::Omit, &budget).unwrap().dfa } else { other };
        let sides = Sides {
            left: &Dfa::of(&left, &budget).unwrap(),
            right: &Dfa::of(&right, &budget).unwrap(),
        };
        for (within, rule) in [(false, Rule::ExactlyOne), (true, Rule::RightOnly)] {
            let expected = witness(sides, rule, &budget, |_| {})
                .unwrap()
                .map(|found| (sides.accepting(found.pair).0, found.word));
            let found = difference(&left, &right, within, &budget).ok().unwrap();
            assert_eq!(found.map(|found| (found.is_in_left, found.word)), expected);
        }
    });
}

#[test]
fn the_plain_reader_gives_way_or_agrees_whatever_is_typed_into_a_table() {
    let slips = proptest::sample::select(vec![
        "", " ", "\n", "-", "*", "->", "0", "q", "{", ",", "}", "\t", "#", "_", "eps", "|",
    ]);
    for_all(
        150,
        (any_large_automaton(), any::<prop::sample::Index>(), 0..2usize, slips),
        |(machine, place, cut, slip)| {
            let mut text = Subject::Automaton(machine.clone()).print(Signs::ASCII);
            if machine.state_count() > 60 && !machine.accepting.is_empty() {
                assert_eq!(read_plain(&text), Some(machine));
            }
            let at = place.index(text.len());
            text.replace_range(at..at + cut, slip);
            if let Some(plain) = read_plain(&text) {
                let full = read(DocumentKind::Automaton, &text, Detail::Markup);
                assert_eq!(
                    (full.subject, full.report.diagnostics),
                    (Some(Subject::Automaton(plain)), Vec::new()),
                    "{text}"
                );
            }
        },
    );
}

#[test]
fn streamed_words_get_their_verdicts_however_they_are_cut_up() {
    for_all(
        100,
        (any_automaton(), vec(vec(0..2usize, 1..30), 1..4), 1..12usize),
        |(machine, words, capacity)| {
            let lines: Vec<String> = words
                .iter()
                .map(|word| word.iter().map(|&symbol| ['a', 'b'][symbol]).collect())
                .collect();
            let accepts = |word: &Vec<usize>| {
                naive_accepts(
                    &machine,
                    machine.start,
                    &word.iter().copied().map(SymbolId::new).collect::<Vec<_>>(),
                )
            };
            let subject = Subject::Automaton(machine.clone());
            let stream = |text: String| {
                streamed_verdicts(
                    &subject,
                    std::io::BufReader::with_capacity(capacity, text.as_bytes()),
                    &Budget::default(),
                )
            };
            for end in ["", "\n"] {
                assert_eq!(
                    stream(lines.join("\n") + end),
                    Some(words.iter().map(accepts).collect())
                );
            }
            assert_eq!(stream(lines.join("\n") + "c" + &lines[0]), None);
        },
    );
}
