//! Running an operation: what it is given, and what it gives back.

use std::borrow::Cow;

use serde_json::{Map, Value};

use super::arguments::Invocation;
use crate::explain::conversion;
use crate::explain::machine_terms::description;
use crate::notation::document::Subject;
use crate::notation::spelling::count;
use crate::theory::automaton::Automaton;
use crate::theory::automaton::subset::Trap;
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::grammar::Grammar;
use crate::theory::grammar::analysis::generating;
use crate::working::Working;
use crate::working::paper::Paper;
use crate::working::step::Verdict;
use crate::working::text::{Text, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    Working,
    Json,
    ResultOnly,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Limit(#[from] Exhausted),
    #[error("{0}")]
    Refused(String),
}

pub enum Product {
    /// Something new, which can be kept as a document.
    Document(Subject),
    /// The input, as it was read.
    Reading(Subject),
    Report(Vec<Text>),
}

impl Product {
    pub fn subject(&self) -> Option<&Subject> {
        match self {
            Self::Document(subject) | Self::Reading(subject) => Some(subject),
            Self::Report(_) => None,
        }
    }
}

/// `DFA with 4 states`
pub fn summary(subject: &Subject) -> Text {
    match subject {
        Subject::Automaton(machine) => text!("{}", description(machine)),
        Subject::Regex(..) => text!("regex"),
        Subject::Grammar(grammar) if !generating(grammar).contains(grammar.start) => {
            text!("the language is empty")
        }
        Subject::Grammar(grammar) => {
            text!("grammar with {}", count(grammar.productions().len(), "production"))
        }
    }
}

pub struct Outcome {
    /// Empty unless the working was wanted.
    pub working: Working,
    pub is_cut: bool,
    pub product: Product,
    /// Empty unless JSON was wanted.
    pub json: Map<String, Value>,
    /// For an operation that answers a question.
    pub verdict: Option<Verdict>,
}

pub struct Job<'a> {
    pub(super) subject: &'a Subject,
    pub(super) invocation: &'a Invocation,
    pub(super) budget: &'a Budget,
    pub(super) paper: Paper,
    pub(super) verdict: Option<Verdict>,
    json: Option<Map<String, Value>>,
}

pub fn perform(
    invocation: &Invocation,
    subject: &Subject,
    wanted: Wanted,
    budget: &Budget,
) -> Result<Outcome, Failure> {
    let paper = Paper::new(wanted == Wanted::Working);
    let mut job = Job {
        subject,
        invocation,
        budget,
        paper,
        verdict: None,
        json: (wanted == Wanted::Json).then(Map::new),
    };
    let product = (invocation.operation.run)(&mut job)?;
    let is_cut = job.paper.is_cut();
    Ok(Outcome {
        working: job.paper.finish(),
        is_cut,
        product,
        json: job.json.unwrap_or_default(),
        verdict: job.verdict,
    })
}

impl<'a> Job<'a> {
    pub(super) fn wants_json(&self) -> bool {
        self.json.is_some()
    }

    /// Adds a field to the JSON, making it only if it is wanted.
    pub(super) fn field(&mut self, name: &str, value: impl FnOnce() -> Value) {
        if let Some(json) = &mut self.json {
            json.insert(name.to_owned(), value());
        }
    }

    pub(super) fn trap(&self) -> Trap {
        if self.invocation.partial { Trap::Omit } else { Trap::Keep }
    }

    fn refusal(&self) -> Failure {
        let operation = self.invocation.operation;
        Failure::Refused(format!(
            "{} {}",
            operation.name,
            operation.refusal(self.subject.kind()).unwrap_or_default()
        ))
    }

    pub(super) fn grammar(&self) -> Result<&'a Grammar, Failure> {
        match self.subject {
            Subject::Grammar(grammar) => Ok(grammar),
            _ => Err(self.refusal()),
        }
    }

    /// The subject as an automaton. The working says how it was converted.
    pub(super) fn automaton(&mut self) -> Result<Cow<'a, Automaton>, Failure> {
        match self.subject {
            Subject::Automaton(machine) => Ok(Cow::Borrowed(machine)),
            Subject::Regex(regex, _) => {
                Ok(Cow::Owned(conversion::regex_to_nfa(regex, self.budget, &mut self.paper)?))
            }
            Subject::Grammar(_) => Err(self.refusal()),
        }
    }

    /// The subject as a DFA, which may be partial.
    pub(super) fn dfa(&mut self) -> Result<Cow<'a, Automaton>, Failure> {
        let machine = self.automaton()?;
        if machine.kind().is_deterministic() {
            return Ok(machine);
        }
        Ok(Cow::Owned(conversion::nfa_to_dfa(&machine, self.budget, &mut self.paper)?))
    }
}
