//! What a finished answer to an operation is, which is all that marking needs to know of it.

use super::DocumentKind;

/// What a document must be, besides having the right language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    #[default]
    Any,
    /// Its trap may be left out.
    Dfa,
    CompleteDfa,
    MinimalDfa,
    /// Any automaton, with ε-moves or not.
    Nfa,
    EpsilonFree,
    Regex,
    Grammar,
    LinearGrammar,
    NoLeftRecursion,
    LeftFactored,
}

impl Form {
    pub const ALL: [Self; 11] = [
        Self::Any,
        Self::Dfa,
        Self::CompleteDfa,
        Self::MinimalDfa,
        Self::Nfa,
        Self::EpsilonFree,
        Self::Regex,
        Self::Grammar,
        Self::LinearGrammar,
        Self::NoLeftRecursion,
        Self::LeftFactored,
    ];

    /// Its name, and what it asks for.
    pub fn terms(self) -> (&'static str, &'static str) {
        match self {
            Self::Any => ("any", "any document"),
            Self::Dfa => ("dfa", "a DFA"),
            Self::CompleteDfa => ("complete-dfa", "a complete DFA"),
            Self::MinimalDfa => ("minimal-dfa", "a minimal DFA"),
            Self::Nfa => ("nfa", "an NFA"),
            Self::EpsilonFree => ("epsilon-free", "an NFA with no ε-moves"),
            Self::Regex => ("regex", "a regex"),
            Self::Grammar => ("grammar", "a grammar"),
            Self::LinearGrammar => ("linear-grammar", "a right- or left-linear grammar"),
            Self::NoLeftRecursion => ("no-left-recursion", "a grammar with no left recursion"),
            Self::LeftFactored => ("left-factored", "a left-factored grammar"),
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|form| form.terms().0.eq_ignore_ascii_case(name))
    }

    pub fn kind(self) -> Option<DocumentKind> {
        match self {
            Self::Any => None,
            Self::Dfa | Self::CompleteDfa | Self::MinimalDfa | Self::Nfa | Self::EpsilonFree => {
                Some(DocumentKind::Automaton)
            }
            Self::Regex => Some(DocumentKind::Regex),
            Self::Grammar | Self::LinearGrammar | Self::NoLeftRecursion | Self::LeftFactored => {
                Some(DocumentKind::Grammar)
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// There is nothing to hand in.
    Unmarked,
    /// A document for the language of the result.
    Document(Form),
    /// A regex for the language, other than the one given.
    Rewritten,
    /// A DFA whose states stand for sets of the input's.
    Subsets,
    /// A minimal DFA, or its classes.
    Classes,
    /// A table on the input's own states, with no ε-moves.
    SameStates,
    /// The values of the blanks that the working calls results, each on a line such as `FIRST(A) = {a}`.
    Results,
    /// The lines of the result, in any order.
    List,
    Runs,
    /// The table, or with a word the productions of its parse.
    Ll1,
}
