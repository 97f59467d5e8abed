//! Yacc's `%left`, `%right`, `%nonassoc` and `%prec`.

use std::collections::BTreeMap;

use super::{Grammar, ProductionId};
use crate::theory::symbols::SymbolId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    /// Two in a row are an error.
    Neither,
    /// `%precedence` gives a level and nothing more.
    Unstated,
}

/// By name, since a name such as UMINUS need not be a terminal.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Precedences {
    /// The loosest first.
    pub levels: Vec<(Associativity, Vec<String>)>,
    pub overrides: BTreeMap<ProductionId, String>,
}

/// Who wins between shifting a terminal and reducing by a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ruling {
    TerminalIsHigher,
    ProductionIsHigher,
    Tie(Associativity),
}

impl Grammar {
    /// The name whose precedence a production has: its `%prec`, or else its last terminal.
    pub fn precedence_name(&self, id: ProductionId) -> Option<&str> {
        let last = || self.body(id).iter().rfind(|symbol| symbol.nonterminal().is_none());
        self.precedences
            .overrides
            .get(&id)
            .map(String::as_str)
            .or_else(|| Some(self.names.name(*last()?)))
    }

    /// None where the declarations leave it open.
    pub fn ruling(&self, terminal: SymbolId, production: ProductionId) -> Option<Ruling> {
        let levels = &self.precedences.levels;
        let level =
            |name: &str| levels.iter().position(|(_, names)| names.iter().any(|own| own == name));
        let (shift, reduce) =
            (level(&self.names.terminals[terminal])?, level(self.precedence_name(production)?)?);
        match shift.cmp(&reduce) {
            std::cmp::Ordering::Greater => Some(Ruling::TerminalIsHigher),
            std::cmp::Ordering::Less => Some(Ruling::ProductionIsHigher),
            std::cmp::Ordering::Equal => {
                Some(levels[shift].0).filter(|&tie| tie != Associativity::Unstated).map(Ruling::Tie)
            }
        }
    }
}
