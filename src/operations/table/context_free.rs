//! The entries for derivations and normal forms.

use super::PLAIN;
use crate::explain::normal_forms::Goal;
use crate::operations::answer::Form;
use crate::operations::arguments::{Method, Setting};
use crate::operations::{Answer, DocumentKind, Operands, Operation, Takes, Variant, context_free};
use crate::theory::grammar::rules::Stage;

const ON_A_GRAMMAR: Operation =
    Operation { home: Some(DocumentKind::Grammar), takes: Takes::Grammar, ..PLAIN };
const SIDES: &[Method] = &[Method::Leftmost, Method::Rightmost];

pub const ENTRIES: &[Operation] = &[
    Operation {
        name: "derive",
        aliases: &["derivation"],
        summary: "Give a leftmost derivation and its tree",
        phrases: &["leftmost derivation", "derivation tree", "sentential forms"],
        operands: Operands::Word,
        methods: SIDES,
        variants: &[Variant {
            arguments: "rightmost",
            summary: "Give a rightmost derivation and its tree",
            phrases: &["rightmost derivation"],
            asks_for_word: true,
        }],
        answer: Answer::Derivation,
        run: context_free::derivation,
        ..ON_A_GRAMMAR
    },
    Operation {
        name: "choose",
        summary: "Derive a word, picking each production yourself",
        phrases: &["derive by hand", "pick productions", "user control parse"],
        operands: Operands::Word,
        methods: SIDES,
        run: context_free::choose,
        ..ON_A_GRAMMAR
    },
    Operation {
        name: "ambiguous",
        aliases: &["ambiguity"],
        summary: "Look for a shortest word with two trees",
        phrases: &["is it ambiguous", "two parse trees"],
        settings: &[Setting::MaxLength],
        answer: Answer::TwoTrees,
        run: context_free::ambiguous,
        ..ON_A_GRAMMAR
    },
    Operation {
        name: "clean",
        summary: "Remove ε-rules, unit rules and useless symbols",
        phrases: &["simplify grammar", "reduce grammar", "proper grammar"],
        result_name: "clean",
        keeps_language: true,
        answer: Answer::Document(Form::Clean),
        run: |job| context_free::transformed(job, Goal::Clean(&Stage::CLEANING)),
        ..ON_A_GRAMMAR
    },
    Operation {
        name: "remove-epsilon-rules",
        summary: "Remove the ε-productions",
        phrases: &["null productions", "epsilon productions", "lambda productions"],
        result_name: "no-eps",
        keeps_language: true,
        answer: Answer::Document(Form::NoEpsilonRules),
        run: |job| context_free::transformed(job, Goal::Clean(&[Stage::Epsilon])),
        ..ON_A_GRAMMAR
    },
    Operation {
        name: "remove-unit-rules",
        summary: "Remove the unit productions",
        phrases: &["unit productions", "chain rules"],
        result_name: "no-units",
        keeps_language: true,
        answer: Answer::Document(Form::NoUnitRules),
        run: |job| context_free::transformed(job, Goal::Clean(&[Stage::Units])),
        ..ON_A_GRAMMAR
    },
    Operation {
        name: "remove-useless",
        summary: "Remove the useless symbols",
        phrases: &["useless symbols", "non-generating symbols", "unreachable symbols"],
        result_name: "useful",
        keeps_language: true,
        answer: Answer::Document(Form::NoUselessSymbols),
        run: |job| context_free::transformed(job, Goal::Clean(&[Stage::Useless])),
        ..ON_A_GRAMMAR
    },
    Operation {
        name: "cnf",
        summary: "Put a grammar in Chomsky normal form",
        phrases: &["chomsky normal form"],
        result_name: "cnf",
        keeps_language: true,
        answer: Answer::Document(Form::Cnf),
        run: |job| context_free::transformed(job, Goal::Chomsky),
        ..ON_A_GRAMMAR
    },
    Operation {
        name: "gnf",
        summary: "Put a grammar in Greibach normal form",
        phrases: &["greibach normal form"],
        result_name: "gnf",
        keeps_language: true,
        answer: Answer::Document(Form::Gnf),
        run: |job| context_free::transformed(job, Goal::Greibach),
        ..ON_A_GRAMMAR
    },
    Operation {
        name: "cyk",
        aliases: &["cky"],
        summary: "Decide a word by the CYK triangle",
        phrases: &["cocke younger kasami", "triangular table"],
        operands: Operands::Word,
        answer: Answer::Results,
        run: context_free::cyk,
        ..ON_A_GRAMMAR
    },
];
