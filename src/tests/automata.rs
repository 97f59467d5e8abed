use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::subsequence;

use super::{assert_reads_back, for_all, words};
use crate::notation::document::{DocumentKind, Subject};
use crate::notation::spelling::Signs;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::hopcroft::hopcroft;
use crate::theory::automaton::minimize::quotient;
use crate::theory::automaton::names::StateNames;
use crate::theory::automaton::partition::refine;
use crate::theory::automaton::remove_epsilon::remove_epsilon;
use crate::theory::automaton::run::{accepting_path, accepts};
use crate::theory::automaton::subset::{Trap, determinize};
use crate::theory::automaton::table_filling::{Pair, fill_table};
use crate::theory::automaton::{Automaton, Kind, Label, Move, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::Id;
use crate::theory::symbols::SymbolId;

/// A column past the symbols is ε.
pub fn build(
    names: StateNames,
    symbols: &[&str],
    start: usize,
    accepting: &[bool],
    moves: impl Iterator<Item = (usize, usize, usize)>,
) -> Automaton {
    let count = names.len();
    let state = |index: usize| StateId::new(index % count);
    let label = |column: usize| {
        if column < symbols.len() { Label::Symbol(SymbolId::new(column)) } else { Label::Epsilon }
    };
    let moves = moves
        .map(|(from, column, to)| Move { from: state(from), label: label(column), to: state(to) })
        .collect();
    let accepting = (0..count).filter(|&index| accepting[index]).map(state).collect();
    Automaton::new(names, symbols.iter().copied().collect(), state(start), accepting, moves)
}

pub fn any_automaton() -> impl Strategy<Value = Automaton> {
    (1..7usize, 0..6usize, vec(any::<bool>(), 6), vec((0..6usize, 0..3usize, 0..6usize), 0..16))
        .prop_map(|(count, start, accepting, moves)| {
            build(StateNames::numbered(count), &["a", "b"], start, &accepting, moves.into_iter())
        })
}

fn any_partial_dfa() -> impl Strategy<Value = Automaton> {
    (1..9usize, vec(any::<bool>(), 8), vec(proptest::option::weighted(0.9, 0..8usize), 16))
        .prop_map(|(count, accepting, cells)| {
            let moves = cells
                .into_iter()
                .take(2 * count)
                .enumerate()
                .filter_map(|(cell, to)| Some((cell / 2, cell % 2, to?)));
            build(StateNames::numbered(count), &["a", "b"], 0, &accepting, moves)
        })
}

/// A search over (state, position) that shares nothing with the run by sets.
pub fn naive_accepts(machine: &Automaton, from: StateId, word: &[SymbolId]) -> bool {
    let (mut pending, mut seen) = (vec![(from, 0)], BTreeSet::new());
    while let Some((state, position)) = pending.pop() {
        if seen.insert((state, position)) {
            pending.extend(machine.moves_from(state).filter_map(|step| match step.label {
                Label::Epsilon => Some((step.to, position)),
                Label::Symbol(on) => {
                    (word.get(position) == Some(&on)).then_some((step.to, position + 1))
                }
            }));
        }
    }
    machine.accepting.iter().any(|state| seen.contains(&(state, word.len())))
}

fn verdicts(machine: &Automaton, from: StateId, length: usize) -> Vec<bool> {
    words(2, length).iter().map(|word| naive_accepts(machine, from, word)).collect()
}

fn language(machine: &Automaton) -> Vec<bool> {
    verdicts(machine, machine.start, 5)
}

#[test]
fn runs_and_paths_agree_with_a_naive_search() {
    for_all(150, any_automaton(), |machine| {
        for word in words(2, 4) {
            let expected = naive_accepts(&machine, machine.start, &word);
            assert_eq!(accepts(&machine, &word), expected);
            let path = accepting_path(&machine, &word, &Budget::default()).unwrap();
            assert_eq!(path.is_some(), expected);
            let Some(path) = path else { continue };
            let end = path.iter().try_fold(machine.start, |at, step| {
                machine.moves_from(at).any(|real| real == *step).then_some(step.to)
            });
            assert!(machine.accepting.contains(end.unwrap()));
            assert!(
                path.iter()
                    .map(|step| step.label)
                    .filter(|&label| label != Label::Epsilon)
                    .eq(word.into_iter().map(Label::Symbol))
            );
        }
    });
}

#[test]
fn each_conversion_keeps_the_language() {
    for_all(150, any_automaton(), |machine| {
        let (budget, expected) = (Budget::default(), language(&machine));
        let without = remove_epsilon(&machine, &budget, |_, _| {}).unwrap();
        assert!(!without.has_epsilon_moves());
        assert_eq!(language(&without), expected);
        for trap in [Trap::Keep, Trap::Omit] {
            let dfa = determinize(&machine, trap, &budget).unwrap().dfa;
            assert!(if trap == Trap::Keep {
                dfa.kind() == Kind::Dfa
            } else {
                dfa.kind().is_deterministic()
            });
            assert_eq!(language(&dfa), expected);
            let complete = Dfa::complete(&dfa, &budget).unwrap();
            assert_eq!(
                language(
                    &quotient(&complete, &hopcroft(&complete, &budget).unwrap(), trap).automaton
                ),
                expected
            );
        }
    });
}

#[test]
fn the_minimizers_agree_with_each_other_and_with_the_definition() {
    for_all(150, any_partial_dfa(), |machine| {
        let dfa = Dfa::complete(&machine, &Budget::default()).unwrap();
        let all = words(2, 7);
        // Nine states that differ at all differ on a word of seven symbols.
        let residual = |state: StateId| {
            dfa.original
                .get(state.index())
                .map_or(vec![false; all.len()], |&old| verdicts(&machine, old, 7))
        };
        let residuals: Vec<Vec<bool>> = dfa.states().map(residual).collect();
        let by_table = fill_table(&dfa, |Pair(p, q), witness| {
            let first_difference = (0..all.len())
                .find(|&word| residuals[p.index()][word] != residuals[q.index()][word]);
            assert_eq!(witness, all[first_difference.unwrap()]);
        });
        assert_eq!(by_table, refine(&dfa, |_| {}));
        assert_eq!(by_table, hopcroft(&dfa, &Budget::default()).unwrap());
        assert_eq!(by_table.classes.count(), BTreeSet::from_iter(&residuals).len());
    });
}

#[test]
fn hopcroft_agrees_with_moore_on_larger_machines() {
    for_all(
        200,
        (2..60usize, vec(proptest::bool::weighted(0.1), 60), vec(0..60usize, 180)),
        |(count, accepting, cells)| {
            let moves = cells.into_iter().take(3 * count).enumerate().map(|(cell, to)| {
                (cell / 3, cell % 3, if cell % 3 == 0 { cell / 3 + 1 } else { to % 3 })
            });
            let dfa = Dfa::complete(
                &build(StateNames::numbered(count), &["a", "b", "c"], 0, &accepting, moves),
                &Budget::default(),
            )
            .unwrap();
            assert_eq!(hopcroft(&dfa, &Budget::default()).unwrap(), refine(&dfa, |_| {}));
        },
    );
}

#[test]
fn tables_read_back_whatever_their_names() {
    let states = [
        "q0",
        "q1",
        "{q0,q1}",
        "[A B]",
        "∅",
        "0",
        "a",
        "F",
        "State",
        "δ",
        "#",
        "ε",
        "q'",
        "two words",
        "start:",
        "d(q,a)",
        "é",
        "状",
    ];
    let symbols = [
        "a", "0", "d", "Q", "state", "FRONT", "+", "-", ",", ";", "|", "#", "*", "(", ")", "{",
        "\"", "\\", "=", ":", ">", "/", "€", "→",
    ];
    let names = (
        subsequence(states.to_vec(), 1..5).prop_shuffle(),
        subsequence(symbols.to_vec(), 0..4).prop_shuffle(),
    );
    let shape = (0..4usize, vec(any::<bool>(), 4), vec((0..4usize, 0..4usize, 0..4usize), 0..10));
    for_all(1500, (names, shape), |((states, symbols), (start, accepting, moves))| {
        let subject = Subject::Automaton(build(
            states.iter().collect(),
            &symbols,
            start,
            &accepting,
            moves.into_iter(),
        ));
        assert_reads_back(&subject);
        assert_eq!(DocumentKind::guess(&subject.print(Signs::UNICODE)), DocumentKind::Automaton);
    });
}

#[test]
fn a_cancelled_budget_stops_the_work() {
    let machine =
        build(StateNames::numbered(2), &["a"], 0, &[false, true], [(0, 0, 1)].into_iter());
    let budget = Budget::default();
    budget.clone().cancel();
    assert_eq!(determinize(&machine, Trap::Keep, &budget).err(), Some(Exhausted::Cancelled));
}
