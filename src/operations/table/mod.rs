//! The table itself, a file for each topic. Its order is the order of the palette and of `--help`.

mod automata;
mod closure;
mod compiler;
mod context_free;
mod grammars;
mod languages;
mod pumping;
mod pushdown;

use super::answer::Answer;
use super::{Operands, Operation, Takes};

const PLAIN: Operation = Operation {
    name: "",
    aliases: &[],
    summary: "",
    phrases: &[],
    takes: Takes::Anything,
    home: None,
    operands: Operands::None,
    methods: &[],
    settings: &[],
    has_partial: false,
    result_name: "result",
    keeps_language: false,
    answer: Answer::Unmarked,
    variants: &[],
    moot: |_| None,
    run: super::automata::info,
};

static TOPICS: [&[Operation]; 8] = [
    automata::ENTRIES,
    languages::ENTRIES,
    closure::ENTRIES,
    pumping::ENTRIES,
    grammars::ENTRIES,
    context_free::ENTRIES,
    pushdown::ENTRIES,
    compiler::ENTRIES,
];

impl Operation {
    pub fn all() -> impl Iterator<Item = &'static Self> + Clone {
        TOPICS.iter().copied().flatten()
    }
}
