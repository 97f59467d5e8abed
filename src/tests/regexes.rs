use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::sample::select;

use super::automata::naive_accepts;
use super::{assert_reads_back, for_all, subject, words};
use crate::notation::document::{DocumentKind, Subject};
use crate::theory::budget::Budget;
use crate::theory::regex::Regex;
use crate::theory::regex::proof::justify;
use crate::theory::regex::simplify::{Effort, Simplifier};
use crate::theory::regex::sipser::sipser;
use crate::theory::regex::subexpressions::subexpressions;
use crate::theory::regex::terms::Terms;
use crate::theory::regex::thompson::{automaton_of, thompson};

const LENGTH: usize = 4;

type Language = BTreeSet<String>;

fn concat(left: &Language, right: &Language) -> Language {
    left.iter()
        .flat_map(|start| right.iter().map(move |end| format!("{start}{end}")))
        .filter(|word| word.len() <= LENGTH)
        .collect()
}

fn powers(language: &Language, min: usize, max: usize) -> Language {
    let all = std::iter::successors(Some(Language::from([String::new()])), |power| {
        Some(concat(power, language))
    });
    all.take(max + 1).skip(min).flatten().collect()
}

/// A regex as text, with its short words worked out from the definitions as it is built.
fn any_regex() -> impl Strategy<Value = (String, Language)> {
    let leaves: Vec<(&str, &[&str])> = vec![
        ("a", &["a"]),
        ("b", &["b"]),
        ("a", &["a"]),
        ("ε", &[""]),
        ("∅", &[]),
        ("[ab]", &["a", "b"]),
        ("Σ", &["a", "b"]),
    ];
    let leaf = select(leaves).prop_map(|(text, words)| {
        (text.to_owned(), words.iter().map(|&word| word.to_owned()).collect::<Language>())
    });
    let postfixes = vec![
        ("*", 0, 8),
        ("^+", 1, 8),
        ("?", 0, 1),
        ("{0}", 0, 0),
        ("{2}", 2, 2),
        ("{1,3}", 1, 3),
        ("{2,}", 2, 8),
    ];
    leaf.prop_recursive(4, 12, 2, move |inner| {
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(left, right)| (
                format!("({}+{})", left.0, right.0),
                &left.1 | &right.1
            )),
            (inner.clone(), inner.clone()).prop_map(|(left, right)| (
                format!("{}{}", left.0, right.0),
                concat(&left.1, &right.1)
            )),
            (inner, select(postfixes.clone())).prop_map(|(body, (sign, min, max))| (
                format!("({}){sign}", body.0),
                powers(&body.1, min, max)
            )),
        ]
    })
}

#[test]
fn both_constructions_give_the_language_of_the_regex() {
    for_all(300, any_regex(), |(text, language)| {
        let read = subject(DocumentKind::Regex, &format!("Σ = {{a, b}}\n{text}"));
        assert_reads_back(&read);
        let Subject::Regex(regex, _) = read else { unreachable!() };
        let budget = Budget::default();
        let list = subexpressions(&regex, &budget).unwrap();
        for machine in
            [thompson(&regex, &list, &budget, |_| {}), sipser(&regex, &list, &budget, |_| {})]
                .map(Result::unwrap)
        {
            let accepted = words(2, LENGTH)
                .into_iter()
                .filter(|word| naive_accepts(&machine, machine.start, word));
            let spelled: Language = accepted
                .map(|word| word.iter().map(|&symbol| &regex.alphabet[symbol]).collect())
                .collect();
            assert_eq!(spelled, language);
        }
    });
}

#[test]
fn regexes_read_back_whatever_their_symbols() {
    let pieces = [
        "e", "p", "s", "h", "i", "\\U", "\\+", "\\(", "\\\\", "\\€", "\\,", "\\#", "\\/", "-", "ε",
        "∅", "[a-e\\]]", "(a+b)", "a^+", "2", "a^2", "e.p.s", "p.h.i",
    ];
    for_all(1000, proptest::collection::vec(select(pieces.to_vec()), 1..7), |pieces| {
        assert_reads_back(&subject(DocumentKind::Regex, &pieces.join("·")));
    });
}

fn short_words(regex: &Regex) -> Language {
    let machine = automaton_of(regex, &Budget::default()).unwrap();
    let accepted =
        words(2, LENGTH).into_iter().filter(|word| naive_accepts(&machine, machine.start, word));
    accepted.map(|word| word.iter().map(|&symbol| &regex.alphabet[symbol]).collect()).collect()
}

#[test]
fn every_law_keeps_the_language_and_a_proof_finds_the_way_back() {
    for_all(300, any_regex(), |(text, language)| {
        let Subject::Regex(regex, _) =
            subject(DocumentKind::Regex, &format!("Σ = {{a, b}}\n{text}"))
        else {
            unreachable!()
        };
        let (budget, mut simplifier) =
            (Budget::default(), Simplifier::new(Terms::new(regex.alphabet.clone())));
        let start = simplifier.terms.import(&regex, &budget).unwrap();
        if simplifier.terms.size(start) > 40 {
            return;
        }
        let mut rewrites =
            [simplifier.terms.reductions(start), simplifier.terms.rearrangements(start)].concat();
        let end = simplifier
            .simplify(start, Effort::Pluses, &budget, |_, rewrite| rewrites.push(rewrite))
            .unwrap();
        assert!(simplifier.terms.size(end) <= simplifier.terms.size(start));
        let proof = justify(&mut simplifier, end, start, &budget).unwrap();
        assert_eq!(proof.last().unwrap().1, start);
        for (law, result) in rewrites.into_iter().chain(proof) {
            assert_eq!(short_words(&simplifier.terms.export(result)), language, "{law:?}");
        }
    });
}
