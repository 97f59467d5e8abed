//! The parsers agree, each transformation keeps the language, and PDAs do what a naive search does.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;
use proptest::collection::vec;
use proptest::prelude::*;

use super::grammars::{LENGTH, any_grammar, language};
use super::{DocumentKind, Subject, assert_reads_back, for_all, words};
use crate::explain::normal_forms::{Goal, transform};
use crate::notation::jflap::{Labels, import, print_pushdown};
use crate::notation::word::read_word;
use crate::operations::answer::Form;
use crate::practice::marking::grammar_forms::form_faults;
use crate::theory::automaton::language::Bounds;
use crate::theory::automaton::linear::Side;
use crate::theory::budget::Budget;
use crate::theory::grammar::ambiguity::{Ambiguity, ambiguity};
use crate::theory::grammar::analysis::left_recursion;
use crate::theory::grammar::chomsky::chomsky_form;
use crate::theory::grammar::cyk::Triangle;
use crate::theory::grammar::descent::{DescentEnd, descend};
use crate::theory::grammar::extent::{Extent, extent, first_words};
use crate::theory::grammar::greibach::greibach_form;
use crate::theory::grammar::lr::LrKind;
use crate::theory::grammar::lr::collection::{Collection, ItemSet};
use crate::theory::grammar::lr::items::LrItems;
use crate::theory::grammar::lr::shift_reduce::shift_reduce;
use crate::theory::grammar::parse_tree::is_derivation;
use crate::theory::grammar::rules::Stage;
use crate::theory::grammar::words::Words;
use crate::theory::grammar::{Grammar, NonterminalId, Production};
use crate::theory::ids::IdVec;
use crate::theory::pushdown::acceptance::with_acceptance;
use crate::theory::pushdown::computation::compute;
use crate::theory::pushdown::grammars::{grammar_of, pda_of};
use crate::theory::pushdown::{Acceptance, Pda};
use crate::theory::symbols::{Alphabet, SymbolId};
use crate::working::paper::Paper;

fn spelled(alphabet: &Alphabet, word: &[SymbolId]) -> String {
    word.iter().map(|&symbol| &alphabet[symbol]).collect()
}

fn pda_language(pda: &Pda) -> BTreeSet<String> {
    let accepted = words(pda.alphabet.len(), LENGTH)
        .into_iter()
        .filter(|word| compute(pda, word, &Budget::default()).unwrap().is_accepted);
    accepted.map(|word| spelled(&pda.alphabet, &word)).collect()
}

#[test]
fn every_parser_decides_every_word_alike() {
    for_all(250, any_grammar(), |grammar| {
        let (budget, expected) = (Budget::default(), language(&grammar));
        let (items, normal) = (
            LrItems::of(&grammar, &budget).unwrap(),
            chomsky_form(&grammar, &budget, |_, _| {}).unwrap(),
        );
        let collections = LrKind::ALL.map(|kind| Collection::build(&items, kind, &budget).unwrap());
        assert_eq!(pda_language(&pda_of(&grammar)), expected);
        for word in words(2, LENGTH) {
            let text = spelled(&grammar.names.terminals, &word);
            let is_member = expected.contains(&text);
            let triangle =
                Triangle::of(&normal, &read_word(&text, &normal.names.terminals).symbols, &budget)
                    .unwrap();
            assert_eq!(triangle.accepts(&normal), is_member);
            for collection in &collections {
                let parse = shift_reduce(&grammar, collection, &word, &budget).unwrap();
                assert_eq!(
                    is_derivation(
                        &grammar,
                        &parse.reductions().rev().collect::<Vec<_>>(),
                        Side::Right,
                        &word
                    ) && parse.is_accepted(),
                    is_member
                );
                assert_eq!(parse.is_accepted(), is_member);
                assert!(!parse.has_chosen || collection.clashes().next().is_some());
            }
            match descend(&grammar, None, &word, |_, _| {}) {
                DescentEnd::Accepted(leftmost) => {
                    assert!(is_derivation(&grammar, &leftmost, Side::Left, &word))
                }
                DescentEnd::Rejected => assert!(!is_member),
                DescentEnd::Endless(_) => assert!(!left_recursion(&grammar).productions.is_empty()),
                DescentEnd::TooLong => {}
            }
        }
    });
}

#[test]
fn lalr_lookaheads_are_those_of_the_merged_canonical_sets() {
    for_all(400, any_grammar(), |grammar| {
        let items = LrItems::of(&grammar, &Budget::default()).unwrap();
        let pooled = |kind| {
            let collection = Collection::build(&items, kind, &Budget::default()).unwrap();
            let reductions = |set: &ItemSet| {
                set.reductions
                    .iter()
                    .flat_map(|(id, columns)| {
                        columns.members().map(|next| (set.kernel.items.clone(), *id, next))
                    })
                    .collect::<Vec<_>>()
            };
            collection.sets.iter().flat_map(reductions).collect::<BTreeSet<_>>()
        };
        assert_eq!(pooled(LrKind::Lalr), pooled(LrKind::Lr1));
    });
}

#[test]
fn each_transformation_keeps_the_language_and_reaches_its_form() {
    let goals = [
        (Goal::Clean(&[Stage::Epsilon]), Form::NoEpsilonRules),
        (Goal::Clean(&[Stage::Units]), Form::NoUnitRules),
        (Goal::Clean(&[Stage::Useless]), Form::NoUselessSymbols),
        (Goal::Clean(&Stage::CLEANING), Form::Clean),
        (Goal::Chomsky, Form::Cnf),
        (Goal::Greibach, Form::Gnf),
    ];
    for_all(200, any_grammar(), |grammar| {
        for (goal, form) in goals {
            let result =
                transform(&grammar, goal, &Budget::default(), &mut Paper::new(false)).unwrap();
            let found = first_words(
                &result,
                Bounds { limit: usize::MAX, max_length: LENGTH },
                &Budget::default(),
            )
            .unwrap();
            assert_eq!(
                found
                    .words
                    .iter()
                    .map(|word| spelled(&result.names.terminals, word))
                    .collect::<BTreeSet<_>>(),
                language(&grammar),
                "{form:?}"
            );
            assert_eq!(form_faults(form, &result), [], "{form:?}");
            if result.productions().len() < 50 {
                assert_reads_back(&Subject::Grammar(result));
            }
        }
    });
}

/// Substitution doubles the alternatives at each of these nonterminals.
#[test]
fn greibach_form_stays_small_where_substitution_would_not() {
    let rules: Vec<String> = (1..=24)
        .map(|index| format!("A{index} -> A{next} a | A{next} b | c", next = index % 24 + 1))
        .collect();
    let Subject::Grammar(grammar) = super::subject(DocumentKind::Grammar, &rules.join("\n")) else {
        panic!()
    };
    let result = greibach_form(&grammar, &Budget::default(), |_, _| {}).unwrap();
    assert!(result.productions().len() < 1_000 && form_faults(Form::Gnf, &result).is_empty());
    assert_eq!(language(&result), language(&grammar));
}

#[test]
fn the_first_words_and_the_extent_are_those_of_the_language() {
    for_all(300, any_grammar(), |grammar| {
        let mut expected: Vec<String> = language(&grammar).into_iter().collect();
        expected.sort_by_key(String::len);
        let listing =
            first_words(&grammar, Bounds { limit: 3, max_length: LENGTH }, &Budget::default())
                .unwrap();
        assert_eq!(
            listing
                .words
                .iter()
                .map(|word| spelled(&grammar.names.terminals, word))
                .collect::<Vec<_>>(),
            expected[..expected.len().min(3)]
        );

        let mut longer = Words::new(&grammar, &grammar.names.terminals).keeping(1);
        let lengths: Vec<usize> = (0..40)
            .filter(|&length| {
                longer.grow(usize::MAX).is_ok() && !longer.of(grammar.start, length).is_empty()
            })
            .collect();
        match extent(&grammar) {
            Extent::Empty => assert!(lengths.is_empty()),
            Extent::Finite(longest) => assert!(longest >= 40 || lengths.last() == Some(&longest)),
            Extent::Infinite(_) => assert!(lengths.last() > Some(&20)),
        }
    });
}

/// The trees of each short word, counted up to two, as the least solution of the rules.
fn tree_counts(grammar: &Grammar) -> BTreeMap<Vec<SymbolId>, usize> {
    let mut counts: IdVec<NonterminalId, BTreeMap<Vec<SymbolId>, usize>> =
        IdVec::filled(grammar.names.nonterminals.len(), BTreeMap::new());
    loop {
        let before = std::mem::replace(
            &mut counts,
            IdVec::filled(grammar.names.nonterminals.len(), BTreeMap::new()),
        );
        for Production { head, body } in grammar.productions().iter() {
            let mut starts = vec![(Vec::new(), 1)];
            for &symbol in body {
                let ends = symbol.nonterminal().map_or_else(
                    || BTreeMap::from([(Vec::from_iter(symbol.terminal()), 1)]),
                    |inner| before[inner].clone(),
                );
                starts = starts
                    .iter()
                    .flat_map(|(start, ways)| {
                        ends.iter()
                            .map(move |(end, more)| ([&start[..], end].concat(), ways * more))
                    })
                    .filter(|(word, _)| word.len() <= 3)
                    .collect();
            }
            for (word, ways) in starts {
                let count = counts[*head].entry(word).or_default();
                *count = 2.min(*count + ways);
            }
        }
        if counts == before {
            return counts[grammar.start].clone();
        }
    }
}

#[test]
fn an_ambiguous_word_is_a_shortest_one_and_has_two_derivations() {
    for_all(400, any_grammar(), |grammar| {
        let shortest = tree_counts(&grammar)
            .into_iter()
            .filter(|&(_, trees)| trees > 1)
            .map(|(word, _)| word.len())
            .min();
        match ambiguity(&grammar, Some(3), &Budget::default()).unwrap() {
            Ambiguity::Found { word, derivations } => {
                assert!(Some(word.len()) == shortest && derivations[0] != derivations[1]);
                assert!(derivations.iter().all(|each| is_derivation(
                    &grammar,
                    each,
                    Side::Left,
                    &word
                )));
            }
            _ => assert_eq!(shortest, None),
        }
    });
}

fn any_pda() -> impl Strategy<Value = Pda> {
    let string = |length| vec(proptest::sample::select(vec!["Z", "A"]), length);
    let step = (
        0..3usize,
        proptest::option::weighted(0.7, proptest::sample::select(vec!["a", "b"])),
        string(0..3),
        0..3usize,
        string(0..3),
    );
    (vec(step, 1..8), any::<(bool, bool)>(), 0..3usize).prop_map(
        |(moves, (has_bottom, by_state), last)| {
            let mut pda = Pda::new(
                "q0",
                has_bottom.then_some("Z"),
                if by_state { Acceptance::FinalState } else { Acceptance::EmptyStack },
            );
            for (from, read, pop, to, push) in moves.into_iter().collect::<IndexSet<_>>() {
                pda.add(&format!("q{from}"), read, &pop, &format!("q{to}"), &push);
            }
            pda.accepting.insert(pda.states.intern(&format!("q{last}")));
            pda
        },
    )
}

/// By trying every move, with the stack kept below a height.
fn naively_accepts(pda: &Pda, word: &[SymbolId]) -> bool {
    let (mut pending, mut seen) = (vec![pda.initial()], BTreeSet::new());
    while let Some(now) = pending.pop() {
        if now.position == word.len() && pda.is_accepting(&now) {
            return true;
        } else if now.stack.len() <= 6 && seen.insert((now.state, now.position, now.stack.clone()))
        {
            for id in pda.transitions.ids().filter(|&id| pda.allows(id, &now, word)) {
                let mut next = now.clone();
                pda.apply(id, &mut next);
                pending.push(next);
            }
        }
    }
    false
}

#[test]
fn a_pda_accepts_by_a_real_computation_whenever_there_is_one() {
    for_all(400, any_pda(), |pda| {
        for word in words(pda.alphabet.len(), 3) {
            let (found, mut now) =
                (compute(&pda, &word, &Budget::default()).unwrap(), pda.initial());
            for id in found.moves.unwrap() {
                assert!(pda.allows(id, &now, &word));
                pda.apply(id, &mut now);
            }
            assert_eq!(found.is_accepted, now.position == word.len() && pda.is_accepting(&now));
            assert!(found.is_accepted || !naively_accepts(&pda, &word));
        }
    });
}

#[test]
fn each_conversion_of_a_pda_keeps_the_language() {
    for_all(200, any_pda(), |pda| {
        let expected = pda_language(&pda);
        assert_eq!(language(&grammar_of(&pda, &Budget::default()).unwrap()), expected);
        for mode in [Acceptance::FinalState, Acceptance::EmptyStack] {
            let converted = with_acceptance(&pda, mode, |_, _| {});
            assert_eq!(pda_language(&converted), expected);
            assert_reads_back(&Subject::Pushdown(converted));
        }
        let imported = import(&print_pushdown(&pda).unwrap(), Labels::AsMeant).unwrap();
        let Subject::Pushdown(again) = super::subject(imported.kind, &imported.source) else {
            panic!()
        };
        assert_eq!(pda_language(&again), expected);
    });
}

#[test]
fn a_pda_reads_back_whatever_its_symbols() {
    let names = vec![
        "Z", "Z0", "A", "AB", "B", "0", "id", "E'", "(", ")", ",", "=", "$", "#", "{", "}", "eps",
        "'", "\"", "->", "|", ";", ".",
    ];
    let string = |length| vec(proptest::sample::select(names.clone()), length);
    for_all(1500, vec((string(0..2), string(0..3), string(0..4)), 1..4), |moves| {
        let mut pda = Pda::new("q", Some("Z"), Acceptance::EmptyStack);
        for (read, pop, push) in moves.into_iter().collect::<IndexSet<_>>() {
            pda.add("q", read.first().copied(), &pop, "q", &push);
        }
        assert_reads_back(&Subject::Pushdown(pda));
    });
}
