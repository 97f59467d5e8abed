//! The LR family (Aho, Lam, Sethi and Ullman, sections 4.6 and 4.7).

pub mod collection;
pub mod items;
pub mod shift_reduce;
pub mod table;

use super::Grammar;
use crate::theory::budget::{Budget, Exhausted};
use collection::Collection;
use items::LrItems;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LrKind {
    Lr0,
    Slr,
    Lalr,
    Lr1,
}

impl LrKind {
    pub const ALL: [Self; 4] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Lr1];

    pub fn name(self) -> &'static str {
        match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Lr1 => "LR(1)",
        }
    }
}

/// The weakest method whose table has no conflict, whatever precedences are declared.
pub fn weakest_method(grammar: &Grammar, budget: &Budget) -> Result<Option<LrKind>, Exhausted> {
    let items = LrItems::of(grammar, budget)?;
    for kind in LrKind::ALL {
        let collection = Collection::build(&items, kind, budget)?;
        let mut clashes = collection.clashes().peekable();
        if clashes.peek().is_none() {
            return Ok(Some(kind));
        }
        // Merging never makes a shift/reduce conflict, so the canonical table has it too.
        if kind == LrKind::Lalr
            && clashes.any(|(state, next)| collection.shift(state, next).is_some())
        {
            break;
        }
    }
    Ok(None)
}
