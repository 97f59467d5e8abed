//! The entries for running, converting and minimizing automata.

use super::PLAIN;
use crate::notation::document::{DocumentKind, Subject};
use crate::operations::answer::{Answer, Form};
use crate::operations::arguments::Method;
use crate::operations::{Operands, Operation, Takes, Variant, automata, membership};
use crate::theory::automaton::Kind;

fn without_epsilon_moves(subject: &Subject) -> Option<&'static str> {
    matches!(subject, Subject::Automaton(machine) if !machine.has_epsilon_moves())
        .then_some("this automaton has no ε-moves")
}

pub const ENTRIES: &[Operation] = &[
    Operation {
        name: "run",
        aliases: &["simulate"],
        summary: "Run a word, symbol by symbol",
        phrases: &[
            "delta hat",
            "extended transition function",
            "test word",
            "accepts",
            "membership",
            "trace string",
            "instantaneous descriptions",
        ],
        takes: Takes::Language,
        operands: Operands::Words,
        answer: Answer::Runs,
        run: membership::run,
        ..PLAIN
    },
    Operation {
        name: "info",
        summary: "Give the definition and the size of the language",
        phrases: &[
            "5-tuple",
            "five tuple",
            "formal definition",
            "4-tuple",
            "is it finite",
            "is it empty",
            "is it minimal",
            "count words",
            "chomsky type",
        ],
        run: automata::info,
        ..PLAIN
    },
    Operation {
        name: "closure",
        home: Some(DocumentKind::Automaton),
        aliases: &["eclose"],
        summary: "Find the ε-closure of each state",
        phrases: &["epsilon closure", "ε-closure", "e-closure", "lambda closure", "null closure"],
        takes: Takes::Regular,
        operands: Operands::States,
        moot: without_epsilon_moves,
        answer: Answer::Results,
        run: automata::closure,
        ..PLAIN
    },
    Operation {
        name: "nfa",
        home: Some(DocumentKind::Regex),
        summary: "Turn a regex or a linear grammar into an ε-NFA",
        phrases: &[
            "regex to nfa",
            "thompson construction",
            "thompson's construction",
            "regular expression to automaton",
            "re to nfa",
            "grammar to automaton",
            "grammar to nfa",
        ],
        takes: Takes::Regular,
        methods: &[Method::Thompson, Method::Sipser],
        variants: &[Variant {
            arguments: "sipser",
            summary: "Turn a regex into an ε-NFA, in Sipser's form",
            phrases: &["sipser construction"],
            asks_for_word: false,
        }],
        moot: |subject| {
            matches!(subject, Subject::Automaton(_)).then_some("this is already an automaton")
        },
        result_name: "nfa",
        keeps_language: true,
        answer: Answer::Document(Form::Nfa),
        run: automata::nfa,
        ..PLAIN
    },
    Operation {
        name: "remove-epsilon",
        home: Some(DocumentKind::Automaton),
        summary: "Turn an ε-NFA into an NFA",
        phrases: &[
            "epsilon removal",
            "eliminate epsilon moves",
            "enfa to nfa",
            "epsilon nfa to nfa",
            "ε-nfa to nfa",
            "remove lambda transitions",
        ],
        takes: Takes::Regular,
        moot: without_epsilon_moves,
        result_name: "no-eps",
        keeps_language: true,
        answer: Answer::SameStates,
        run: automata::remove_epsilon,
        ..PLAIN
    },
    Operation {
        name: "determinize",
        home: Some(DocumentKind::Automaton),
        aliases: &["subset", "determinise"],
        summary: "Build a DFA by the subset construction",
        phrases: &[
            "subset construction",
            "nfa to dfa",
            "powerset construction",
            "regex to dfa",
            "enfa to dfa",
            "epsilon nfa to dfa",
            "convert to dfa",
        ],
        takes: Takes::Regular,
        has_partial: true,
        variants: &[Variant {
            arguments: "partial",
            summary: "Build a DFA with no trap state",
            phrases: &[],
            asks_for_word: false,
        }],
        moot: |subject| {
            matches!(subject, Subject::Automaton(machine) if machine.kind() == Kind::Dfa)
                .then_some("this is already a DFA")
        },
        result_name: "dfa",
        keeps_language: true,
        answer: Answer::Subsets,
        run: automata::determinize,
        ..PLAIN
    },
    Operation {
        name: "minimize",
        home: Some(DocumentKind::Automaton),
        aliases: &["minimise"],
        summary: "Find the minimal DFA by partitions",
        phrases: &[
            "minimal dfa",
            "minimization",
            "minimisation",
            "partition refinement",
            "equivalence classes",
            "k-equivalence",
            "reduce states",
        ],
        takes: Takes::Regular,
        methods: &[Method::Partition, Method::Table],
        has_partial: true,
        variants: &[
            Variant {
                arguments: "table",
                summary: "Find the minimal DFA by table filling",
                phrases: &["table filling", "myhill nerode", "distinguishable pairs", "staircase"],
                asks_for_word: false,
            },
            Variant {
                arguments: "partial",
                summary: "Find the minimal DFA with no trap state",
                phrases: &[],
                asks_for_word: false,
            },
        ],
        result_name: "min",
        keeps_language: true,
        answer: Answer::Classes,
        run: automata::minimize,
        ..PLAIN
    },
];
