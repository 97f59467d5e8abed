//! The table itself. Its order is the order of the palette and of `--help`.

use super::arguments::Method;
use super::{Operands, Operation, Topic, Variant, automata, grammars, membership};
use crate::notation::document::Subject;
use crate::theory::automaton::Kind;

const PLAIN: Operation = Operation {
    name: "",
    aliases: &[],
    summary: "",
    phrases: &[],
    topic: Topic::Any,
    operands: Operands::None,
    methods: &[],
    has_partial: false,
    result_name: "result",
    variants: &[],
    moot: |_| None,
    run: automata::info,
};

fn without_epsilon_moves(subject: &Subject) -> Option<&'static str> {
    matches!(subject, Subject::Automaton(machine) if !machine.has_epsilon_moves())
        .then_some("this automaton has no ε-moves")
}

pub static OPERATIONS: [Operation; 11] = [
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
            "leftmost derivation",
        ],
        operands: Operands::Words,
        run: membership::run,
        ..PLAIN
    },
    Operation {
        name: "info",
        summary: "Write out the formal definition",
        phrases: &["5-tuple", "five tuple", "formal definition", "4-tuple"],
        run: automata::info,
        ..PLAIN
    },
    Operation {
        name: "closure",
        aliases: &["eclose"],
        summary: "Find the ε-closure of each state",
        phrases: &["epsilon closure", "ε-closure", "e-closure", "lambda closure", "null closure"],
        topic: Topic::Regular,
        operands: Operands::States,
        moot: without_epsilon_moves,
        run: automata::closure,
        ..PLAIN
    },
    Operation {
        name: "nfa",
        summary: "Turn a regex into an ε-NFA",
        phrases: &[
            "regex to nfa",
            "thompson construction",
            "thompson's construction",
            "regular expression to automaton",
            "re to nfa",
        ],
        topic: Topic::Regular,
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
        run: automata::nfa,
        ..PLAIN
    },
    Operation {
        name: "remove-epsilon",
        summary: "Turn an ε-NFA into an NFA",
        phrases: &[
            "epsilon removal",
            "eliminate epsilon moves",
            "enfa to nfa",
            "epsilon nfa to nfa",
            "ε-nfa to nfa",
            "remove lambda transitions",
        ],
        topic: Topic::Regular,
        moot: without_epsilon_moves,
        result_name: "no-eps",
        run: automata::remove_epsilon,
        ..PLAIN
    },
    Operation {
        name: "determinize",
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
        topic: Topic::Regular,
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
        run: automata::determinize,
        ..PLAIN
    },
    Operation {
        name: "minimize",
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
        topic: Topic::Regular,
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
        run: automata::minimize,
        ..PLAIN
    },
    Operation {
        name: "first-follow",
        aliases: &["first", "follow"],
        summary: "Find the FIRST and FOLLOW sets",
        phrases: &["first and follow", "first sets", "follow sets", "nullable"],
        topic: Topic::Grammars,
        run: grammars::first_follow,
        ..PLAIN
    },
    Operation {
        name: "ll1",
        summary: "Build the LL(1) table and explain its conflicts",
        phrases: &[
            "ll(1)",
            "ll(1) table",
            "parsing table",
            "predictive parsing table",
            "conflicts",
        ],
        topic: Topic::Grammars,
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
        run: grammars::ll1,
        ..PLAIN
    },
    Operation {
        name: "remove-left-recursion",
        summary: "Rewrite a grammar without left recursion",
        phrases: &["left recursion", "eliminate left recursion"],
        topic: Topic::Grammars,
        result_name: "no-lr",
        run: grammars::remove_left_recursion,
        ..PLAIN
    },
    Operation {
        name: "left-factor",
        aliases: &["left-factorise", "left-factorize"],
        summary: "Factor out common prefixes",
        phrases: &["left factoring", "common prefix"],
        topic: Topic::Grammars,
        result_name: "factored",
        run: grammars::left_factor,
        ..PLAIN
    },
];
