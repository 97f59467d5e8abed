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

static TOPICS: [(&str, &[Operation]); 8] = [
    ("Finite automata", automata::ENTRIES),
    ("Regexes and languages", languages::ENTRIES),
    ("Closure properties", closure::ENTRIES),
    ("Pumping", pumping::ENTRIES),
    ("Parsing", grammars::ENTRIES),
    ("Context-free languages", context_free::ENTRIES),
    ("Pushdown automata", pushdown::ENTRIES),
    ("The phases of a compiler", compiler::ENTRIES),
];

impl Operation {
    pub fn by_topic() -> impl Iterator<Item = (&'static str, &'static [Self])> + Clone {
        TOPICS.iter().copied()
    }

    pub fn all() -> impl Iterator<Item = &'static Self> + Clone {
        Self::by_topic().flat_map(|(_, entries)| entries)
    }
}
