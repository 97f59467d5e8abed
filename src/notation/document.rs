//! A document of any kind: telling which it is, reading it and printing it.

use super::clean::Cleaned;
use super::regex::UnionSign;
use super::report::{Detail, Report};
use super::spelling::Charset;
use super::{automaton, grammar, regex};
use crate::theory::automaton::Automaton;
use crate::theory::grammar::Grammar;
use crate::theory::regex::Regex;
use crate::theory::symbols::Alphabet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DocumentKind {
    Automaton,
    Regex,
    Grammar,
}

impl DocumentKind {
    pub const ALL: [Self; 3] = [Self::Automaton, Self::Regex, Self::Grammar];

    pub fn name(self) -> &'static str {
        match self {
            Self::Automaton => "automaton",
            Self::Regex => "regex",
            Self::Grammar => "grammar",
        }
    }

    pub fn with_article(self) -> &'static str {
        match self {
            Self::Automaton => "an automaton",
            Self::Regex => "a regex",
            Self::Grammar => "a grammar",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Automaton => "fa",
            Self::Regex => "re",
            Self::Grammar => "cfg",
        }
    }

    /// By its name, its extension, or what a student calls it.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        let known =
            Self::ALL.into_iter().find(|kind| name == kind.name() || name == kind.extension());
        known
            .or(["table", "dfa", "nfa", "enfa"].contains(&name.as_str()).then_some(Self::Automaton))
    }

    pub fn guess(source: &str) -> Self {
        let cleaned = Cleaned::new(source);
        if automaton::is_surely_automaton(&cleaned.text) {
            Self::Automaton
        } else if grammar::has_rule(&cleaned.text) {
            Self::Grammar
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
}

impl Subject {
    pub fn kind(&self) -> DocumentKind {
        match self {
            Self::Automaton(_) => DocumentKind::Automaton,
            Self::Regex(..) => DocumentKind::Regex,
            Self::Grammar(_) => DocumentKind::Grammar,
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Self::Automaton(automaton) => &automaton.alphabet,
            Self::Regex(regex, _) => &regex.alphabet,
            Self::Grammar(grammar) => &grammar.names.terminals,
        }
    }

    /// Source that reads back as the same subject.
    pub fn print(&self, charset: Charset) -> String {
        match self {
            Self::Automaton(automaton) => automaton::print(automaton, charset),
            Self::Regex(regex, sign) => regex::print(regex, *sign, charset),
            Self::Grammar(grammar) => grammar::print(grammar, charset),
        }
    }
}

pub struct Reading {
    /// Present exactly when the report has no errors.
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
        DocumentKind::Automaton => automaton::read(text, &mut report).map(Subject::Automaton),
        DocumentKind::Regex => {
            regex::read(text, &mut report).map(|(regex, sign)| Subject::Regex(regex, sign))
        }
        DocumentKind::Grammar => grammar::read(text, &mut report).map(Subject::Grammar),
    };
    report.finish(|span| cleaned.locate(span, source));
    Reading { subject: subject.filter(|_| !report.has_errors()), report }
}
