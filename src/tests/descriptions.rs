//! Descriptions, against plain predicates on strings.

use proptest::prelude::*;
use proptest::sample::select;

use super::{assert_reads_back, for_all, subject, words};
use crate::notation::description::completion;
use crate::notation::document::{DocumentKind, read};
use crate::notation::report::Detail;
use crate::operations::verdicts;
use crate::theory::budget::Budget;
use crate::theory::ids::Id;

fn all_words() -> Vec<String> {
    words(2, 7)
        .iter()
        .map(|word| word.iter().map(|symbol| symbol.index().to_string()).collect())
        .collect()
}

/// A phrase, with its verdict on each word.
fn any_phrase() -> impl Strategy<Value = (String, Vec<bool>)> {
    ("[01]{1,3}", select(vec!['0', '1']), 1..5usize, 0..33usize).prop_map(
        |(part, symbol, n, which)| {
            let count = |word: &str| word.matches(symbol).count();
            let (part, nth) = (part.as_str(), |word: &str, index: Option<usize>| {
                index.and_then(|index| word.chars().nth(index)) == Some(symbol)
            });
            let is_followed = |word: &str| {
                word.match_indices(symbol).all(|(index, _)| word[index + 1..].starts_with(part))
            };
            let (text, test): (String, &dyn Fn(&str) -> bool) = match which {
                0 => (format!("starts with {part}"), &|word| word.starts_with(part)),
                1 => (format!("ends with {part}"), &|word| word.ends_with(part)),
                2 => (format!("contains {part}"), &|word| word.contains(part)),
                3 => (format!("avoids {part}"), &|word| !word.contains(part)),
                4 => (format!("exactly {n} {symbol}"), &|word| count(word) == n),
                5 => (format!("has at least {} {symbol}s", n - 1), &|word| count(word) >= n - 1),
                6 => (format!("contains at most {n} {symbol}'s"), &|word| count(word) <= n),
                7 => (format!("more than {n} {symbol}"), &|word| count(word) > n),
                8 => (format!("odd number of {symbol}"), &|word| count(word) % 2 == 1),
                9 => (format!("number of {symbol} is not divisible by {n}"), &|word| {
                    count(word) % n != 0
                }),
                10 => ("even length".to_owned(), &|word| word.len() % 2 == 0),
                11 => (format!("length mod {} is 1", n + 1), &|word| word.len() % (n + 1) == 1),
                12 => (format!("length < {n}"), &|word| word.len() < n),
                13 => (format!("binary multiple of {}", n + 2), &|word| {
                    usize::from_str_radix(word, 2).unwrap_or(0) % (n + 2) == 0
                }),
                14 => (format!("digit sum divisible by {n}"), &|word| {
                    word.matches('1').count() % n == 0
                }),
                15 => (format!("{n}th symbol from the right is {symbol}"), &|word| {
                    nth(word, word.len().checked_sub(n))
                }),
                16 => (format!("{n}th from the left is {symbol}"), &|word| nth(word, Some(n - 1))),
                17 => ("starts and ends with the same symbol".to_owned(), &|word| {
                    !word.is_empty() && word[..1] == word[word.len() - 1..]
                }),
                18 => ("starts and ends with different symbols".to_owned(), &|word| {
                    !word.is_empty() && word[..1] != word[word.len() - 1..]
                }),
                19 => (format!("each {symbol} followed by {part}"), &is_followed),
                20 => (format!("starts and ends with {part}"), &|word| {
                    word.starts_with(part) && word.ends_with(part)
                }),
                21 => (format!("contains {part} or 000"), &|word| {
                    word.contains(part) || word.contains("000")
                }),
                22 => (format!("contains both {part} and 11"), &|word| {
                    word.contains(part) && word.contains("11")
                }),
                23 => (format!("contains neither {part} nor 11"), &|word| {
                    !word.contains(part) && !word.contains("11")
                }),
                24 => (format!("(contains {part} but not 11)"), &|word| {
                    word.contains(part) && !word.contains("11")
                }),
                25 => (format!("starts or ends with {part}"), &|word| {
                    word.starts_with(part) || word.ends_with(part)
                }),
                26 => (format!("no two consecutive {symbol}s"), &|word| {
                    !word.contains(&symbol.to_string().repeat(2))
                }),
                27 => (format!("second last symbol is {symbol}"), &|word| {
                    nth(word, word.len().checked_sub(2))
                }),
                28 => (format!("no more than {n} {symbol}s"), &|word| count(word) <= n),
                29 => (format!("contains no {symbol}s"), &|word| count(word) == 0),
                30 => (format!("ends with a {symbol}"), &|word| word.ends_with(symbol)),
                31 => (format!("length at least {n} and at most 3"), &|word| {
                    (n..=3).contains(&word.len())
                }),
                _ => (format!("one of {part}, eps, {symbol}"), &|word| {
                    [part, "", &symbol.to_string()].contains(&word)
                }),
            };
            (text, all_words().iter().map(|word| test(word)).collect())
        },
    )
}

#[test]
fn a_description_means_what_its_words_say() {
    let joined = |word: &str,
                  rule: fn(bool, bool) -> bool,
                  (left, right): ((String, Vec<bool>), (String, Vec<bool>))| {
        (
            format!("({} {word} {})", left.0, right.0),
            left.1.into_iter().zip(right.1).map(|(left, right)| rule(left, right)).collect(),
        )
    };
    let description = any_phrase().prop_recursive(2, 4, 2, move |inner| {
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(move |sides| joined(
                "and",
                |left, right| left && right,
                sides
            )),
            (inner.clone(), inner.clone()).prop_map(move |sides| joined(
                "or",
                |left, right| left || right,
                sides
            )),
            inner.prop_map(|(text, verdicts)| (
                format!("not {text}"),
                verdicts.into_iter().map(|verdict| !verdict).collect()
            )),
        ]
    });
    for_all(250, description, |(text, expected)| {
        let read = subject(DocumentKind::Description, &format!("over {{0,1}} {text}"));
        assert_eq!(
            verdicts(&read, all_words().iter().map(String::as_str), &Budget::default()).unwrap(),
            expected,
            "{text}"
        );
        assert_reads_back(&read);
    });
}

#[test]
fn every_phrase_that_is_offered_can_be_read() {
    let models = completion("over {0,1} ").models;
    assert!(models.len() > 20);
    for model in models {
        let filled = [
            ("WORD", "01"),
            ("SYMBOL", "1"),
            ("NTH", "2nd"),
            ("N is N", "3 is 2"),
            ("N", "3"),
            ("PHRASE", "anything"),
        ];
        subject(
            DocumentKind::Description,
            &filled.iter().fold(format!("over {{0,1}} {model}"), |text, (slot, value)| {
                text.replace(slot, value)
            }),
        );
    }
}

#[test]
fn english_with_two_readings_is_refused() {
    for (text, cause) in [
        ("{0,1} does not contain 00 or contain 11", "may or may not cover"),
        ("{0,1} doesn't start with 0 and end with 1", "may or may not cover"),
        ("{0,1} starts with 0 or ends with 0, and has even length", "two readings"),
        ("{0,1} starts with 0 or ends with 0 but has even length", "two readings"),
        ("{0;1} anything", "expected commas"),
        ("{0,1} equal number of 0s and 1s", "not a regular condition"),
    ] {
        let reading = read(DocumentKind::Description, &format!("over {text}"), Detail::Faults);
        assert!(
            reading.subject.is_none() && reading.report.diagnostics[0].message.contains(cause),
            "{text}"
        );
    }
}
