//! The one table of operations. The palette, the subcommands and the help all come from it.

pub mod arguments;
mod automata;
mod grammars;
pub mod job;
mod json;
mod membership;
mod table;

use crate::notation::document::{DocumentKind, Subject};
use arguments::Method;
use job::{Failure, Job, Product};
pub use membership::verdicts;
pub use table::OPERATIONS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Any,
    Regular,
    Grammars,
}

impl Topic {
    pub fn applies_to(self, kind: DocumentKind) -> bool {
        match self {
            Self::Any => true,
            Self::Regular => kind != DocumentKind::Grammar,
            Self::Grammars => kind == DocumentKind::Grammar,
        }
    }

    fn needs(self) -> &'static str {
        match self {
            Self::Any => "a document",
            Self::Regular => "an automaton or a regex",
            Self::Grammars => "a grammar",
        }
    }
}

/// What follows the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operands {
    None,
    /// One word or more.
    Words,
    OptionalWord,
    States,
}

/// A way of running an operation that has its own line in the palette.
pub struct Variant {
    /// What is typed after the operation's name.
    pub arguments: &'static str,
    pub summary: &'static str,
    pub phrases: &'static [&'static str],
    pub asks_for_word: bool,
}

pub struct Operation {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub summary: &'static str,
    /// What students call it.
    pub phrases: &'static [&'static str],
    pub topic: Topic,
    pub operands: Operands,
    /// The first is the default.
    pub methods: &'static [Method],
    pub has_partial: bool,
    /// What is added to a document's name when its result is kept.
    pub result_name: &'static str,
    pub variants: &'static [Variant],
    /// Why there would be nothing to do for a subject that it does take.
    pub moot: fn(&Subject) -> Option<&'static str>,
    run: fn(&mut Job) -> Result<Product, Failure>,
}

impl Operation {
    pub fn named(name: &str) -> Option<&'static Self> {
        OPERATIONS
            .iter()
            .find(|operation| operation.name == name || operation.aliases.contains(&name))
    }

    /// Why it cannot be run on this kind of document.
    pub fn refusal(&self, kind: DocumentKind) -> Option<String> {
        (!self.topic.applies_to(kind))
            .then(|| format!("needs {}, and this is {}", self.topic.needs(), kind.with_article()))
    }
}
