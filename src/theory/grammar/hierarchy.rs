//! The Chomsky hierarchy, and the grammars above the context-free ones.

use super::rules::Body;
use super::{Grammar, NonterminalId, ProductionId, Symbol, Vocabulary};
use crate::theory::automaton::linear::linearity;
use crate::theory::ids::{Id, IdVec};

/// α → β, where some α is more than one nonterminal. The start symbol is the first nonterminal.
#[derive(Clone, Debug, PartialEq)]
pub struct PhraseGrammar {
    pub names: Vocabulary,
    pub rules: IdVec<ProductionId, (Body, Body)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChomskyType {
    Unrestricted,
    ContextSensitive,
    ContextFree,
    Regular,
}

impl ChomskyType {
    pub fn number(self) -> usize {
        self as usize
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Unrestricted => "unrestricted",
            Self::ContextSensitive => "context-sensitive",
            Self::ContextFree => "context-free",
            Self::Regular => "regular",
        }
    }

    pub fn of(grammar: &Grammar) -> Self {
        if linearity(grammar).is_ok() { Self::Regular } else { Self::ContextFree }
    }
}

impl PhraseGrammar {
    /// The first rule that is not context-free.
    pub fn first_in_context(&self) -> Option<ProductionId> {
        self.rules.ids().find(|&id| self.rules[id].0.len() > 1)
    }

    /// The first rule that shortens a form, other than S → ε for an S that no right side has.
    pub fn first_contracting(&self) -> Option<ProductionId> {
        let start = Symbol::Nonterminal(NonterminalId::new(0));
        let is_start_used = self.rules.iter().any(|(_, right)| right.contains(&start));
        self.rules.ids().find(|&id| {
            let (left, right) = &self.rules[id];
            right.len() < left.len() && (*left != [start] || is_start_used)
        })
    }

    pub fn chomsky_type(&self) -> ChomskyType {
        if self.first_contracting().is_some() {
            ChomskyType::Unrestricted
        } else {
            ChomskyType::ContextSensitive
        }
    }
}
