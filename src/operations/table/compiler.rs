//! The entries for the phases of a compiler.

use super::PLAIN;
use crate::operations::arguments::{Method, Setting};
use crate::operations::{
    Answer, DocumentKind, Operands, Operation, Takes, Variant, execution, lexical, phases,
};

const ON_A_LEXER: Operation =
    Operation { home: Some(DocumentKind::Lexer), takes: Takes::Lexer, ..PLAIN };
const ON_A_PROGRAM: Operation =
    Operation { home: Some(DocumentKind::Program), takes: Takes::Program, ..PLAIN };
const ON_CODE: Operation = Operation { takes: Takes::Code, ..ON_A_PROGRAM };

pub const ENTRIES: &[Operation] = &[
    Operation {
        name: "scan",
        aliases: &["lex"],
        summary: "Scan a text into tokens, by longest match",
        phrases: &["tokenize", "lexemes", "longest match"],
        operands: Operands::Text,
        answer: Answer::Tokens,
        run: lexical::scan,
        ..ON_A_LEXER
    },
    Operation {
        name: "scanner",
        summary: "Build a lexer's combined NFA and its DFA",
        phrases: &["lexer to dfa", "combined nfa"],
        result_name: "dfa",
        answer: Answer::Results,
        run: lexical::scanner,
        ..ON_A_LEXER
    },
    Operation {
        name: "compile",
        summary: "Take a program through every phase",
        phrases: &["phases of a compiler", "all phases"],
        settings: &[Setting::Registers],
        answer: Answer::TargetCode,
        run: phases::compile,
        ..ON_CODE
    },
    Operation {
        name: "tokens",
        summary: "Give a program's tokens and symbol table",
        phrases: &["symbol table", "lexical analysis", "offsets"],
        answer: Answer::Results,
        run: phases::tokens,
        ..ON_A_PROGRAM
    },
    Operation {
        name: "syntax-tree",
        aliases: &["types"],
        summary: "Build the syntax tree, and check its types",
        phrases: &["ast", "type checking", "semantic analysis", "inttoreal"],
        run: phases::syntax_tree,
        ..ON_A_PROGRAM
    },
    Operation {
        name: "tac",
        summary: "Give three-address code, with backpatching",
        phrases: &["three-address code", "intermediate code", "backpatching"],
        methods: &[Method::Statements, Method::Quadruples, Method::Triples, Method::Postfix],
        variants: &[
            Variant {
                arguments: "quadruples",
                summary: "Give the code as quadruples",
                phrases: &["quadruples"],
                asks_for_word: false,
            },
            Variant {
                arguments: "triples",
                summary: "Give the code as triples",
                phrases: &["triples"],
                asks_for_word: false,
            },
            Variant {
                arguments: "postfix",
                summary: "Give each expression in postfix",
                phrases: &["postfix", "reverse polish"],
                asks_for_word: false,
            },
        ],
        answer: Answer::Code { is_optimized: false },
        run: phases::tac,
        ..ON_A_PROGRAM
    },
    Operation {
        name: "blocks",
        summary: "Find leaders, basic blocks and the flow graph",
        phrases: &["basic blocks", "flow graph", "leaders"],
        answer: Answer::Results,
        run: phases::blocks,
        ..ON_CODE
    },
    Operation {
        name: "next-use",
        aliases: &["liveness"],
        summary: "Find liveness and next use in each block",
        phrases: &["live variables"],
        answer: Answer::Results,
        run: phases::next_uses,
        ..ON_CODE
    },
    Operation {
        name: "dag",
        summary: "Build the DAG of each block",
        phrases: &["directed acyclic graph", "value numbering"],
        answer: Answer::Results,
        run: phases::dags,
        ..ON_CODE
    },
    Operation {
        name: "optimize",
        aliases: &["optimise"],
        summary: "Optimize the code, one named rewrite a step",
        phrases: &["constant folding", "copy propagation", "common subexpressions", "dead code"],
        answer: Answer::Code { is_optimized: true },
        run: phases::optimized,
        ..ON_CODE
    },
    Operation {
        name: "codegen",
        summary: "Generate target code, with descriptors",
        phrases: &["code generation", "target code", "register descriptors", "getreg"],
        settings: &[Setting::Registers],
        answer: Answer::TargetCode,
        run: phases::codegen,
        ..ON_CODE
    },
    Operation {
        name: "execute",
        summary: "Run a program, with its activation records",
        phrases: &["activation records", "activation tree", "run-time storage", "stack allocation"],
        methods: &[Method::Stack, Method::Static],
        settings: &[Setting::Steps],
        variants: &[Variant {
            arguments: "static",
            summary: "Run it with static allocation",
            phrases: &["static allocation"],
            asks_for_word: false,
        }],
        answer: Answer::Results,
        run: execution::executed,
        ..ON_CODE
    },
];
