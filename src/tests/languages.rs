//! Each operation on regular languages, against sets of short words.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::sample::select;
use serde_json::{Map, Value};

use super::automata::{any_automaton, naive_accepts};
use super::{assert_reads_back, for_all, words};
use crate::notation::document::Subject;
use crate::notation::word::read_word;
use crate::operations::arguments::Invocation;
use crate::operations::job::{Outcome, Wanted, perform};
use crate::operations::verdicts;
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::ids::Id;

const LENGTH: usize = 4;

fn all_words(length: usize) -> Vec<String> {
    words(2, length)
        .iter()
        .map(|word| word.iter().map(|symbol| ['a', 'b'][symbol.index()]).collect())
        .collect()
}

fn has(machine: &Automaton, word: &str) -> bool {
    naive_accepts(machine, machine.start, &read_word(word, &machine.alphabet).symbols)
}

fn outcome(line: &str, machines: &[&Automaton]) -> Outcome {
    let subjects: Vec<Subject> =
        machines.iter().map(|&machine| Subject::Automaton(machine.clone())).collect();
    perform(
        &Invocation::parse_line(line).unwrap(),
        &subjects.iter().collect::<Vec<_>>(),
        Wanted::Json,
        &Budget::default(),
    )
    .unwrap()
}

fn json(line: &str, machines: &[&Automaton]) -> Map<String, Value> {
    outcome(line, machines).json
}

fn assert_language(line: &str, machines: &[&Automaton], expected: impl Fn(&str) -> bool) {
    let (outcome, all) = (outcome(line, machines), all_words(LENGTH));
    let result = outcome.product.subject().unwrap();
    let found = verdicts(result, all.iter().map(String::as_str), &Budget::default()).unwrap();
    assert_eq!(found, all.iter().map(|word| expected(word)).collect::<Vec<_>>(), "{line}");
    assert_reads_back(result);
}

/// Whether the word is this many words of the machine in a row.
fn is_power(machine: &Automaton, word: &str, exponent: usize) -> bool {
    match exponent {
        0 => word.is_empty(),
        _ => (0..=word.len())
            .any(|cut| has(machine, &word[..cut]) && is_power(machine, &word[cut..], exponent - 1)),
    }
}

#[test]
fn operations_on_two_languages() {
    for_all(120, (any_automaton(), any_automaton()), |(left, right)| {
        let both = [&left, &right];
        assert_language("union", &both, |word| has(&left, word) || has(&right, word));
        assert_language("intersect", &both, |word| has(&left, word) && has(&right, word));
        assert_language("difference", &both, |word| has(&left, word) && !has(&right, word));
        assert_language("concat", &both, |word| {
            (0..=word.len()).any(|cut| has(&left, &word[..cut]) && has(&right, &word[cut..]))
        });
        for (line, counts_left) in [("equiv", true), ("includes", false)] {
            let differs = |word: &String| {
                has(&left, word) != has(&right, word) && (counts_left || has(&right, word))
            };
            let (found, expected) = (json(line, &both), all_words(6).into_iter().find(differs));
            match (found["witness"].as_str(), expected) {
                (Some(witness), None) => assert!(witness.len() > 6 && differs(&witness.to_owned())),
                (witness, expected) => assert_eq!(witness, expected.as_deref()),
            }
            assert_eq!(
                found["witness_in"].as_str(),
                found["witness"].as_str().map(|word| if has(&left, word) {
                    "left"
                } else {
                    "right"
                })
            );
        }
    });
}

#[test]
fn operations_on_one_language() {
    for_all(120, any_automaton(), |machine| {
        let one = [&machine];
        assert_language("complement", &one, |word| !has(&machine, word));
        assert_language("reverse", &one, |word| {
            has(&machine, &word.chars().rev().collect::<String>())
        });
        assert_language("star", &one, |word| {
            (0..=LENGTH).any(|exponent| is_power(&machine, word, exponent))
        });
        assert_language("plus", &one, |word| {
            (1..=LENGTH).any(|exponent| is_power(&machine, word, exponent))
        });
        assert_language("power 2", &one, |word| is_power(&machine, word, 2));
        assert_language("sigma 3", &one, |word| word.len() == 3);
        for line in
            ["regex", "regex elimination order 0", "simplify", "grammar", "grammar left", "design"]
        {
            assert_language(line, &one, |word| has(&machine, word));
        }
    });
}

#[test]
fn linear_grammars_come_back_as_automata() {
    for_all(
        100,
        (any_automaton(), select(vec!["grammar right", "grammar left"])),
        |(machine, line)| {
            let grammar = outcome(line, &[&machine]);
            let back = perform(
                &Invocation::parse_line("nfa").unwrap(),
                &[grammar.product.subject().unwrap()],
                Wanted::Working,
                &Budget::default(),
            )
            .unwrap();
            let Some(Subject::Automaton(back)) = back.product.subject() else { unreachable!() };
            assert!(all_words(LENGTH).iter().all(|word| has(back, word) == has(&machine, word)));
        },
    );
}

#[test]
fn pieces_of_words() {
    for_all(25, any_automaton(), |machine| {
        // With six states, five symbols reach any state and five more an accepting one.
        let (short, shortest) = (all_words(5), |word: &str, words: &[String], is_before: bool| {
            words.iter().any(|more| {
                has(
                    &machine,
                    &if is_before { format!("{more}{word}") } else { format!("{word}{more}") },
                )
            })
        });
        assert_language("prefixes", &[&machine], |word| shortest(word, &short, false));
        assert_language("suffixes", &[&machine], |word| shortest(word, &short, true));
        let prefixes = outcome("prefixes", &[&machine]);
        let is_prefix = |word: String| {
            verdicts(
                prefixes.product.subject().unwrap(),
                [word.as_str()].into_iter(),
                &Budget::default(),
            )
            .unwrap()[0]
        };
        assert_language("substrings", &[&machine], |word| {
            short.iter().any(|before| is_prefix(format!("{before}{word}")))
        });
    });
}

#[test]
fn homomorphisms_and_their_inverses() {
    for_all(
        100,
        (any_automaton(), vec(select(vec!["", "a", "b", "ab", "bba"]), 2)),
        |(machine, images)| {
            let arguments = format!("a={} b={}", images[0], images[1]);
            let h = |word: &str| {
                word.chars().map(|symbol| images[usize::from(symbol == 'b')]).collect::<String>()
            };
            assert_language(&format!("unmap {arguments}"), &[&machine], |word| {
                has(&machine, &h(word))
            });
            // With an image that is empty, a short word may be the image of a word of any length.
            if images.iter().all(|image| !image.is_empty()) {
                let mapped: BTreeSet<String> = all_words(LENGTH)
                    .iter()
                    .filter(|word| has(&machine, word))
                    .map(|word| h(word))
                    .collect();
                assert_language(&format!("map {arguments}"), &[&machine], |word| {
                    mapped.contains(word)
                });
            }
        },
    );
}

#[test]
fn words_sizes_and_pumping() {
    for_all(60, any_automaton(), |machine| {
        // A language of six states is infinite exactly when it has a word of 6 to 11 symbols.
        let accepted: Vec<String> =
            all_words(11).into_iter().filter(|word| has(&machine, word)).collect();
        let is_finite = accepted.iter().all(|word| word.len() < 6);
        let info = json("info", &[&machine]);
        assert_eq!(
            (&info["empty"], &info["finite"]),
            (&accepted.is_empty().into(), &is_finite.into())
        );
        assert_eq!(info["count"], Value::from(is_finite.then_some(accepted.len())));
        let listed = json("words max-length=11 limit=30", &[&machine]);
        assert_eq!(
            listed["words"],
            Value::from(accepted.iter().take(30).cloned().collect::<Vec<_>>())
        );
        assert_eq!(listed["complete"], is_finite && accepted.len() <= 30);

        let Some(word) = accepted.last() else { return };
        let pumped = json(&format!("pump {word}"), &[&machine]);
        let n = pumped["n"].as_u64().unwrap() as usize;
        let [Some(x), Some(y), Some(z)] = ["x", "y", "z"].map(|part| pumped[part].as_str()) else {
            return assert!(word.len() < n);
        };
        assert!(!y.is_empty() && x.len() + y.len() <= n && [x, y, z].concat() == *word);
        assert!((0..5).all(|k| has(&machine, &[x, &y.repeat(k), z].concat())));
    });
}
