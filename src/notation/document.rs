//! A document of any kind: telling which it is, reading it and printing it.

use std::sync::LazyLock;

use super::clean::Cleaned;
use super::grammar::phrase::{print_phrase_grammar, read_phrase_grammar};
use super::lexer::{is_lexer, read_lexer};
use super::program::three_address::{TypedCode, is_three_address_code, read_code};
use super::program::{is_program, read_program};
use super::pushdown::has_stack_move;
use super::pushdown::print::print_pda;
use super::regex::{self, UnionSign};
use super::report::{Detail, Report};
use super::spelling::Signs;
use super::yacc::has_sections;
use super::{automaton, description, grammar};
use crate::theory::automaton::Automaton;
use crate::theory::compiler::scanner::LexerSpec;
use crate::theory::compiler::syntax::Program;
use crate::theory::description::Description;
use crate::theory::grammar::Grammar;
use crate::theory::grammar::hierarchy::PhraseGrammar;
use crate::theory::ids::IdVec;
use crate::theory::pushdown::Pda;
use crate::theory::regex::Regex;
use crate::theory::regex::proof::Chain;
use crate::theory::symbols::Alphabet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DocumentKind {
    Automaton,
    Regex,
    Grammar,
    Description,
    Proof,
    Pushdown,
    Lexer,
    /// A source program, or three-address code.
    Program,
    /// Lines such as `FIRST(A) = {a}`, which only mean something beside their question.
    Answer,
}

impl DocumentKind {
    /// Those that stand by themselves.
    pub const ALL: [Self; 8] = [
        Self::Automaton,
        Self::Regex,
        Self::Grammar,
        Self::Description,
        Self::Proof,
        Self::Pushdown,
        Self::Lexer,
        Self::Program,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Automaton => "automaton",
            Self::Regex => "regex",
            Self::Grammar => "grammar",
            Self::Description => "description",
            Self::Proof => "proof",
            Self::Pushdown => "pda",
            Self::Lexer => "lexer",
            Self::Program => "program",
            Self::Answer => "answer",
        }
    }

    pub fn with_article(self) -> &'static str {
        match self {
            Self::Automaton => "an automaton",
            Self::Regex => "a regex",
            Self::Grammar => "a grammar",
            Self::Description => "a description",
            Self::Proof => "a proof",
            Self::Pushdown => "a pushdown automaton",
            Self::Lexer => "a lexer",
            Self::Program => "a program",
            Self::Answer => "a written answer",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Automaton => "fa",
            Self::Regex => "re",
            Self::Grammar => "cfg",
            Self::Description => "lang",
            Self::Pushdown => "pda",
            Self::Lexer => "l",
            Self::Program => "src",
            Self::Answer => "txt",
            Self::Proof => "proof",
        }
    }

    /// By its name, its extension, or what a student calls it.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        match name.as_str() {
            "table" | "dfa" | "nfa" | "enfa" => Some(Self::Automaton),
            "yacc" => Some(Self::Grammar),
            "pushdown" => Some(Self::Pushdown),
            name => {
                Self::ALL.into_iter().find(|kind| name == kind.name()).or(Self::of_extension(name))
            }
        }
    }

    pub fn of_extension(extension: &str) -> Option<Self> {
        let own = Self::ALL.into_iter().find(|kind| kind.extension() == extension);
        own.or(match extension {
            "y" | "yy" => Some(Self::Grammar),
            "lex" => Some(Self::Lexer),
            "tac" => Some(Self::Program),
            _ => None,
        })
    }

    /// A huge text is judged by its start. Only a table has that many lines without rules.
    pub fn guess(source: &str) -> Self {
        const HUGE: usize = 1 << 20;
        if source.len() <= HUGE {
            return Self::guess_from_all(source);
        }
        let start = &source[..source.floor_char_boundary(HUGE / 4)];
        match Self::guess_from_all(start.rsplit_once('\n').map_or(start, |(lines, _)| lines)) {
            Self::Regex | Self::Proof if source.lines().nth(100).is_some() => Self::Automaton,
            kind => kind,
        }
    }

    fn guess_from_all(source: &str) -> Self {
        let cleaned = Cleaned::new(source);
        if has_sections(&cleaned.text) {
            if is_lexer(&cleaned.text) { Self::Lexer } else { Self::Grammar }
        } else if has_stack_move(&cleaned.text) {
            Self::Pushdown
        } else if automaton::is_surely_automaton(&cleaned.text) {
            Self::Automaton
        } else if grammar::has_rule(&cleaned.text) {
            Self::Grammar
        } else if is_program(&cleaned.text) {
            Self::Program
        } else if description::has_over(&cleaned.text) {
            Self::Description
        } else if regex::is_chain(&cleaned.text) {
            Self::Proof
        } else if automaton::could_be_table(&cleaned.text) {
            Self::Automaton
        } else {
            Self::Regex
        }
    }
}

/// What a document says.
#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    Automaton(Automaton),
    Regex(Regex, UnionSign),
    Grammar(Grammar),
    Description(Description),
    Proof(Chain, UnionSign),
    Pushdown(Pda),
    /// A grammar that is not context-free.
    Phrase(PhraseGrammar),
    Lexer(LexerSpec),
    Program(Program),
    Code(TypedCode),
}

impl Subject {
    pub fn kind(&self) -> DocumentKind {
        match self {
            Self::Automaton(_) => DocumentKind::Automaton,
            Self::Regex(..) => DocumentKind::Regex,
            Self::Grammar(_) | Self::Phrase(_) => DocumentKind::Grammar,
            Self::Pushdown(_) => DocumentKind::Pushdown,
            Self::Lexer(_) => DocumentKind::Lexer,
            Self::Program(_) | Self::Code(_) => DocumentKind::Program,
            Self::Description(_) => DocumentKind::Description,
            Self::Proof(..) => DocumentKind::Proof,
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        static NONE: LazyLock<Alphabet> = LazyLock::new(Alphabet::default);
        match self {
            Self::Automaton(automaton) => &automaton.alphabet,
            Self::Regex(regex, _) => &regex.alphabet,
            Self::Grammar(grammar) => &grammar.names.terminals,
            Self::Phrase(grammar) => &grammar.names.terminals,
            Self::Pushdown(pda) => &pda.alphabet,
            Self::Lexer(spec) => &spec.alphabet,
            Self::Program(_) | Self::Code(_) => &NONE,
            Self::Description(description) => &description.alphabet,
            Self::Proof(Chain(sides), _) => &sides[0].alphabet,
        }
    }

    /// Source that reads back as the same subject.
    pub fn print(&self, signs: Signs) -> String {
        match self {
            Self::Automaton(automaton) => automaton::print(automaton, signs),
            Self::Regex(regex, sign) => regex::print(regex, *sign, signs),
            Self::Grammar(grammar) => grammar::print(grammar, signs),
            Self::Phrase(grammar) => print_phrase_grammar(grammar, signs),
            Self::Pushdown(pda) => print_pda(pda, signs),
            Self::Lexer(LexerSpec { source, .. })
            | Self::Program(Program { source, .. })
            | Self::Code(TypedCode { source, .. }) => source.clone(),
            Self::Description(description) => description::print(description, signs),
            Self::Proof(chain, sign) => regex::print_chain(chain, *sign, signs),
        }
    }
}

pub struct Reading {
    /// Present exactly when the report has no errors, but for a written answer, which has none.
    pub subject: Option<Subject>,
    pub report: Report,
}

pub fn read(kind: DocumentKind, source: &str, detail: Detail) -> Reading {
    let cleaned = Cleaned::new(source);
    let mut report = Report::new(detail);
    cleaned.refuse_unreadable(&mut report);
    let text = &*cleaned.text;
    let subject = match kind {
        _ if report.has_errors() => None,
        DocumentKind::Answer => None,
        DocumentKind::Lexer => read_lexer(text, &mut report).map(Subject::Lexer),
        DocumentKind::Program if is_three_address_code(text) => {
            read_code(text, IdVec::default(), &mut report).map(Subject::Code)
        }
        DocumentKind::Program => read_program(text, &mut report).map(Subject::Program),
        DocumentKind::Automaton => {
            let plain = (detail == Detail::Faults).then(|| automaton::read_plain(text)).flatten();
            plain.or_else(|| automaton::read(text, &mut report)).map(Subject::Automaton)
        }
        DocumentKind::Regex => {
            regex::read(text, &mut report).map(|(regex, sign)| Subject::Regex(regex, sign))
        }
        DocumentKind::Description => description::read(text, &mut report).map(Subject::Description),
        DocumentKind::Proof => {
            regex::read_chain(text, &mut report).map(|(chain, sign)| Subject::Proof(chain, sign))
        }
        DocumentKind::Grammar => read_phrase_grammar(text, &mut report)
            .map(Subject::Phrase)
            .or_else(|| grammar::read(text, &mut report).map(Subject::Grammar)),
        DocumentKind::Pushdown => super::pushdown::read(text, &mut report).map(Subject::Pushdown),
    };
    report.finish(|span| cleaned.locate(span, source));
    Reading { subject: subject.filter(|_| !report.has_errors()), report }
}
