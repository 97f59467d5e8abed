//! The entries for context-free grammars.

use super::PLAIN;
use crate::notation::document::DocumentKind;
use crate::operations::answer::{Answer, Form};
use crate::operations::{Operands, Operation, Takes, Variant, grammars};

pub const ENTRIES: &[Operation] = &[
    Operation {
        name: "first-follow",
        home: Some(DocumentKind::Grammar),
        aliases: &["first", "follow"],
        summary: "Find the FIRST and FOLLOW sets",
        phrases: &["first and follow", "first sets", "follow sets", "nullable"],
        takes: Takes::Grammar,
        answer: Answer::Results,
        run: grammars::first_follow,
        ..PLAIN
    },
    Operation {
        name: "ll1",
        home: Some(DocumentKind::Grammar),
        summary: "Build the LL(1) table and explain its conflicts",
        phrases: &[
            "ll(1)",
            "ll(1) table",
            "parsing table",
            "predictive parsing table",
            "conflicts",
        ],
        takes: Takes::Grammar,
        operands: Operands::OptionalWord,
        variants: &[Variant {
            arguments: "",
            summary: "Parse a word: stack, input, action and tree",
            phrases: &[
                "stack trace",
                "parse",
                "predictive parse",
                "parse tree",
                "top-down parsing",
                "stack input action",
            ],
            asks_for_word: true,
        }],
        answer: Answer::Ll1,
        run: grammars::ll1,
        ..PLAIN
    },
    Operation {
        name: "remove-left-recursion",
        home: Some(DocumentKind::Grammar),
        summary: "Rewrite a grammar without left recursion",
        phrases: &["left recursion", "eliminate left recursion"],
        takes: Takes::Grammar,
        result_name: "no-lr",
        keeps_language: true,
        answer: Answer::Document(Form::NoLeftRecursion),
        run: grammars::remove_left_recursion,
        ..PLAIN
    },
    Operation {
        name: "left-factor",
        home: Some(DocumentKind::Grammar),
        aliases: &["left-factorise", "left-factorize"],
        summary: "Factor out common prefixes",
        phrases: &["left factoring", "common prefix"],
        takes: Takes::Grammar,
        result_name: "factored",
        keeps_language: true,
        answer: Answer::Document(Form::LeftFactored),
        run: grammars::left_factor,
        ..PLAIN
    },
];
