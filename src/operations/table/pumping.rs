//! The entries for the pumping lemma.

use super::PLAIN;
use crate::operations::answer::Answer;
use crate::operations::arguments::Setting;
use crate::operations::{Operands, Operation, Takes, pumping};
use crate::theory::pumping::Lemma;

pub const ENTRIES: &[Operation] = &[
    Operation {
        name: "pump",
        summary: "Split a word at a repeated state, and pump it",
        phrases: &["xyz", "repeated state"],
        takes: Takes::Regular,
        operands: Operands::Word,
        answer: Answer::Results,
        run: pumping::pump,
        ..PLAIN
    },
    Operation {
        name: "pumping-game",
        summary: "Play the pumping lemma against an adversary",
        phrases: &["pumping lemma", "game", "not regular", "adversary"],
        takes: Takes::Nothing,
        operands: Operands::Game,
        settings: &[Setting::N, Setting::K],
        run: |job| pumping::game(job, Lemma::Regular),
        ..PLAIN
    },
    Operation {
        name: "cf-pumping-game",
        summary: "Play the context-free pumping lemma",
        phrases: &["context-free pumping lemma", "not context-free", "uvxyz"],
        takes: Takes::Nothing,
        operands: Operands::Game,
        settings: &[Setting::N, Setting::K],
        run: |job| pumping::game(job, Lemma::ContextFree),
        ..PLAIN
    },
];
