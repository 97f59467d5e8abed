//! The entries for making one language from others.

use super::PLAIN;
use crate::explain::rewiring::Rewiring;
use crate::operations::answer::{Answer, Form};
use crate::operations::arguments::Method;
use crate::operations::{Operands, Operation, Takes, Variant, automata, combining, language};
use crate::theory::automaton::combine::Piece;
use crate::theory::automaton::product::Rule;

pub const ENTRIES: &[Operation] = &[
    Operation {
        name: "union",
        summary: "Build the union by the product table",
        takes: Takes::TwoRegular,
        result_name: "union",
        answer: Answer::Document(Form::Any),
        run: |job| combining::product(job, Rule::Either),
        ..PLAIN
    },
    Operation {
        name: "intersect",
        aliases: &["intersection"],
        summary: "Build the intersection by the product table",
        phrases: &["product construction", "cross product"],
        takes: Takes::TwoRegular,
        result_name: "and",
        answer: Answer::Document(Form::Any),
        run: |job| combining::product(job, Rule::Both),
        ..PLAIN
    },
    Operation {
        name: "difference",
        summary: "Take another language away from this one",
        phrases: &["minus", "subtract"],
        takes: Takes::TwoRegular,
        result_name: "minus",
        answer: Answer::Document(Form::Any),
        run: |job| combining::product(job, Rule::LeftOnly),
        ..PLAIN
    },
    Operation {
        name: "complement",
        summary: "Accept what this rejects",
        phrases: &["negation"],
        takes: Takes::Regular,
        result_name: "not",
        answer: Answer::Document(Form::Any),
        run: combining::complement,
        ..PLAIN
    },
    Operation {
        name: "concat",
        aliases: &["concatenate"],
        summary: "Follow this language by another",
        phrases: &["concatenation"],
        takes: Takes::TwoRegular,
        result_name: "concat",
        answer: Answer::Document(Form::Any),
        run: combining::concat,
        ..PLAIN
    },
    Operation {
        name: "star",
        summary: "Build the Kleene star",
        phrases: &["kleene star", "kleene closure"],
        takes: Takes::Regular,
        result_name: "star",
        answer: Answer::Document(Form::Any),
        run: |job| combining::rewire(job, Rewiring::Star),
        ..PLAIN
    },
    Operation {
        name: "plus",
        summary: "Build the positive closure",
        phrases: &["positive closure", "kleene plus"],
        takes: Takes::Regular,
        result_name: "plus",
        answer: Answer::Document(Form::Any),
        run: |job| combining::rewire(job, Rewiring::Plus),
        ..PLAIN
    },
    Operation {
        name: "reverse",
        summary: "Accept each word backwards",
        phrases: &["reversal", "mirror"],
        takes: Takes::Regular,
        result_name: "reversed",
        answer: Answer::Document(Form::Any),
        run: |job| combining::rewire(job, Rewiring::Reverse),
        ..PLAIN
    },
    Operation {
        name: "map",
        summary: "Apply a homomorphism",
        phrases: &["homomorphism", "substitute symbols"],
        takes: Takes::Regular,
        operands: Operands::Images,
        result_name: "image",
        answer: Answer::Document(Form::Any),
        run: combining::map,
        ..PLAIN
    },
    Operation {
        name: "unmap",
        summary: "Apply the inverse of a homomorphism",
        phrases: &["inverse homomorphism", "preimage"],
        takes: Takes::Regular,
        operands: Operands::Images,
        result_name: "preimage",
        answer: Answer::Document(Form::Any),
        run: combining::unmap,
        ..PLAIN
    },
    Operation {
        name: "grammar",
        summary: "Give a right-linear grammar",
        phrases: &[
            "pda to grammar",
            "pda to cfg",
            "automaton to grammar",
            "dfa to grammar",
            "regular grammar",
            "right linear grammar",
        ],
        takes: Takes::Machine,
        methods: &[Method::Right, Method::Left],
        result_name: "grammar",
        keeps_language: true,
        variants: &[Variant {
            arguments: "left",
            summary: "Give a left-linear grammar",
            phrases: &["left linear grammar"],
            asks_for_word: false,
        }],
        answer: Answer::Document(Form::LinearGrammar),
        run: automata::grammar,
        ..PLAIN
    },
    Operation {
        name: "prefixes",
        summary: "List the prefixes of the language, or of a word",
        takes: Takes::Regular,
        operands: Operands::OptionalWord,
        result_name: "prefixes",
        answer: Answer::Document(Form::Any),
        run: |job| language::pieces(job, Piece::Prefixes),
        ..PLAIN
    },
    Operation {
        name: "suffixes",
        summary: "List the suffixes of the language, or of a word",
        takes: Takes::Regular,
        operands: Operands::OptionalWord,
        result_name: "suffixes",
        answer: Answer::Document(Form::Any),
        run: |job| language::pieces(job, Piece::Suffixes),
        ..PLAIN
    },
    Operation {
        name: "substrings",
        summary: "List the substrings of the language, or of a word",
        takes: Takes::Regular,
        operands: Operands::OptionalWord,
        result_name: "substrings",
        answer: Answer::Document(Form::Any),
        run: |job| language::pieces(job, Piece::Substrings),
        ..PLAIN
    },
    Operation {
        name: "power",
        summary: "Give Lᵏ, the language k times in a row",
        phrases: &["language power", "l^k"],
        takes: Takes::Regular,
        operands: Operands::Exponent,
        result_name: "power",
        answer: Answer::Document(Form::Any),
        run: language::power,
        ..PLAIN
    },
    Operation {
        name: "sigma",
        summary: "Give Σᵏ, all the words of length k",
        phrases: &["power of an alphabet", "sigma^k"],
        takes: Takes::Language,
        operands: Operands::Exponent,
        result_name: "sigma",
        answer: Answer::Document(Form::Any),
        run: language::sigma,
        ..PLAIN
    },
];
