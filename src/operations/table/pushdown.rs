//! The entries for pushdown automata.

use super::PLAIN;
use crate::operations::answer::Form;
use crate::operations::{Answer, DocumentKind, Operation, Takes, pushdown};
use crate::theory::pushdown::Acceptance;

const ON_A_PDA: Operation =
    Operation { home: Some(DocumentKind::Pushdown), takes: Takes::Pushdown, ..PLAIN };

pub const ENTRIES: &[Operation] = &[
    Operation {
        name: "pda",
        summary: "Turn a grammar into a pushdown automaton",
        phrases: &["grammar to pda", "cfg to pda"],
        takes: Takes::Grammar,
        result_name: "pda",
        keeps_language: true,
        answer: Answer::Document(Form::Pda),
        run: pushdown::to_pda,
        ..PLAIN
    },
    Operation {
        name: "empty-stack",
        summary: "Make a PDA accept by empty stack",
        phrases: &["final state to empty stack", "null stack"],
        result_name: "empty",
        keeps_language: true,
        answer: Answer::Document(Form::EmptyStackPda),
        run: |job| pushdown::accepting_by(job, Acceptance::EmptyStack),
        ..ON_A_PDA
    },
    Operation {
        name: "final-state",
        summary: "Make a PDA accept by final state",
        phrases: &["empty stack to final state"],
        result_name: "final",
        keeps_language: true,
        answer: Answer::Document(Form::FinalStatePda),
        run: |job| pushdown::accepting_by(job, Acceptance::FinalState),
        ..ON_A_PDA
    },
    Operation {
        name: "deterministic",
        aliases: &["dpda"],
        summary: "Say whether a PDA is deterministic",
        phrases: &["clashing moves", "determinism check"],
        answer: Answer::Results,
        run: pushdown::deterministic,
        ..ON_A_PDA
    },
];
