//! The table itself. Its order is the order of the palette and of `--help`.

use super::arguments::{Method, Setting};
use super::{
    Operands, Operation, Takes, Variant, algebra, automata, combining, grammars, language,
    membership, pumping,
};
use crate::explain::pairs::Claim;
use crate::explain::rewiring::Rewiring;
use crate::notation::document::{DocumentKind, Subject};
use crate::theory::automaton::Kind;
use crate::theory::automaton::combine::Piece;
use crate::theory::automaton::product::Rule;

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
    variants: &[],
    moot: |_| None,
    run: automata::info,
};

fn without_epsilon_moves(subject: &Subject) -> Option<&'static str> {
    matches!(subject, Subject::Automaton(machine) if !machine.has_epsilon_moves())
        .then_some("this automaton has no ε-moves")
}

pub static OPERATIONS: [Operation; 36] = [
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
        takes: Takes::Language,
        operands: Operands::Words,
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
        run: automata::minimize,
        ..PLAIN
    },
    Operation {
        name: "words",
        summary: "List the first words of the language",
        phrases: &["enumerate", "list strings", "shortest word"],
        takes: Takes::Regular,
        settings: &[Setting::Limit, Setting::MaxLength],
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
            summary: "Find a regex by state elimination; order q1 q0 chooses how",
            phrases: &["state elimination", "gnfa", "rip states"],
            asks_for_word: false,
        }],
        moot: |subject| matches!(subject, Subject::Regex(..)).then_some("this is already a regex"),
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
        run: |job| combining::compare(job, Claim::Equivalent),
        ..PLAIN
    },
    Operation {
        name: "includes",
        summary: "Decide whether this language contains another",
        phrases: &["inclusion", "sublanguage", "containment"],
        takes: Takes::TwoRegular,
        run: |job| combining::compare(job, Claim::Includes),
        ..PLAIN
    },
    Operation {
        name: "union",
        summary: "Build the union by the product table",
        takes: Takes::TwoRegular,
        result_name: "union",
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
        run: |job| combining::product(job, Rule::Both),
        ..PLAIN
    },
    Operation {
        name: "difference",
        summary: "Take another language away from this one",
        phrases: &["minus", "subtract"],
        takes: Takes::TwoRegular,
        result_name: "minus",
        run: |job| combining::product(job, Rule::LeftOnly),
        ..PLAIN
    },
    Operation {
        name: "complement",
        summary: "Accept what this rejects",
        phrases: &["negation"],
        takes: Takes::Regular,
        result_name: "not",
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
        run: combining::concat,
        ..PLAIN
    },
    Operation {
        name: "star",
        summary: "Build the Kleene star",
        phrases: &["kleene star", "kleene closure"],
        takes: Takes::Regular,
        result_name: "star",
        run: |job| combining::rewire(job, Rewiring::Star),
        ..PLAIN
    },
    Operation {
        name: "plus",
        summary: "Build the positive closure",
        phrases: &["positive closure", "kleene plus"],
        takes: Takes::Regular,
        result_name: "plus",
        run: |job| combining::rewire(job, Rewiring::Plus),
        ..PLAIN
    },
    Operation {
        name: "reverse",
        summary: "Accept each word backwards",
        phrases: &["reversal", "mirror"],
        takes: Takes::Regular,
        result_name: "reversed",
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
        run: combining::unmap,
        ..PLAIN
    },
    Operation {
        name: "grammar",
        summary: "Give a right-linear grammar",
        phrases: &[
            "automaton to grammar",
            "dfa to grammar",
            "regular grammar",
            "right linear grammar",
        ],
        takes: Takes::Regular,
        methods: &[Method::Right, Method::Left],
        result_name: "grammar",
        keeps_language: true,
        variants: &[Variant {
            arguments: "left",
            summary: "Give a left-linear grammar",
            phrases: &["left linear grammar"],
            asks_for_word: false,
        }],
        run: automata::grammar,
        ..PLAIN
    },
    Operation {
        name: "prefixes",
        summary: "List the prefixes of the language, or of a word",
        takes: Takes::Regular,
        operands: Operands::OptionalWord,
        result_name: "prefixes",
        run: |job| language::pieces(job, Piece::Prefixes),
        ..PLAIN
    },
    Operation {
        name: "suffixes",
        summary: "List the suffixes of the language, or of a word",
        takes: Takes::Regular,
        operands: Operands::OptionalWord,
        result_name: "suffixes",
        run: |job| language::pieces(job, Piece::Suffixes),
        ..PLAIN
    },
    Operation {
        name: "substrings",
        summary: "List the substrings of the language, or of a word",
        takes: Takes::Regular,
        operands: Operands::OptionalWord,
        result_name: "substrings",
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
        run: language::sigma,
        ..PLAIN
    },
    Operation {
        name: "pump",
        summary: "Split a word at a repeated state, and pump it",
        phrases: &["xyz", "repeated state"],
        takes: Takes::Regular,
        operands: Operands::Word,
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
        run: pumping::game,
        ..PLAIN
    },
    Operation {
        name: "first-follow",
        home: Some(DocumentKind::Grammar),
        aliases: &["first", "follow"],
        summary: "Find the FIRST and FOLLOW sets",
        phrases: &["first and follow", "first sets", "follow sets", "nullable"],
        takes: Takes::Grammar,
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
        run: grammars::left_factor,
        ..PLAIN
    },
];
