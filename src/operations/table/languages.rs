//! The entries for listing, describing and comparing regular languages.

use super::PLAIN;
use crate::explain::pairs::Claim;
use crate::notation::document::{DocumentKind, Subject};
use crate::operations::answer::{Answer, Form};
use crate::operations::arguments::{Method, Setting};
use crate::operations::{Operands, Operation, Takes, Variant, algebra, combining, language};

pub const ENTRIES: &[Operation] = &[
    Operation {
        name: "words",
        summary: "List the first words of the language",
        phrases: &["enumerate", "list strings", "shortest word"],
        takes: Takes::Language,
        settings: &[Setting::Limit, Setting::MaxLength],
        answer: Answer::List,
        run: language::words,
        ..PLAIN
    },
    Operation {
        name: "design",
        home: Some(DocumentKind::Description),
        aliases: &["dfa"],
        summary: "Give the DFA with what each state remembers",
        phrases: &["design a dfa", "description to dfa", "state meanings"],
        takes: Takes::Regular,
        result_name: "dfa",
        keeps_language: true,
        answer: Answer::Document(Form::Dfa),
        run: algebra::design,
        ..PLAIN
    },
    Operation {
        name: "regex",
        home: Some(DocumentKind::Automaton),
        summary: "Find a regex by Arden's equations",
        phrases: &[
            "dfa to regex",
            "automaton to regex",
            "nfa to regex",
            "arden's theorem",
            "arden's rule",
        ],
        takes: Takes::Regular,
        operands: Operands::Order,
        methods: &[Method::Arden, Method::Elimination],
        result_name: "regex",
        keeps_language: true,
        variants: &[Variant {
            arguments: "elimination",
            summary: "Find a regex by state elimination",
            phrases: &["state elimination", "gnfa", "rip states"],
            asks_for_word: false,
        }],
        moot: |subject| matches!(subject, Subject::Regex(..)).then_some("this is already a regex"),
        answer: Answer::Document(Form::Regex),
        run: algebra::regex,
        ..PLAIN
    },
    Operation {
        name: "simplify",
        home: Some(DocumentKind::Regex),
        summary: "Shorten a regex, one law a step",
        phrases: &["regex laws", "identities", "reduce regex"],
        takes: Takes::Regular,
        result_name: "simple",
        keeps_language: true,
        answer: Answer::Rewritten,
        run: algebra::simplify,
        ..PLAIN
    },
    Operation {
        name: "prove",
        home: Some(DocumentKind::Proof),
        summary: "Check a chain of equalities of regexes",
        phrases: &["proof", "show that", "regex identity"],
        takes: Takes::Proof,
        run: algebra::prove,
        ..PLAIN
    },
    Operation {
        name: "equiv",
        aliases: &["equivalent"],
        summary: "Decide whether two languages are equal",
        phrases: &["equivalence test", "same language", "compare", "table of pairs"],
        takes: Takes::TwoRegular,
        answer: Answer::Results,
        run: |job| combining::compare(job, Claim::Equivalent),
        ..PLAIN
    },
    Operation {
        name: "includes",
        summary: "Decide whether this language contains another",
        phrases: &["inclusion", "sublanguage", "containment"],
        takes: Takes::TwoRegular,
        answer: Answer::Results,
        run: |job| combining::compare(job, Claim::Includes),
        ..PLAIN
    },
];
