//! The search for a word with two parse trees. No algorithm decides whether there is one.

use super::earley::two_derivations;
use super::extent::{Extent, extent};
use super::lr::{LrKind, weakest_method};
use super::words::Words;
use super::{Grammar, ProductionId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::symbols::SymbolId;

/// Unless a length is given, the search stops at this one, or once it has made so many words.
const USUAL_LENGTH: usize = 24;
const USUAL_WORK: usize = 400_000;

pub enum Ambiguity {
    /// A shortest such word, and two leftmost derivations.
    Found {
        word: Vec<SymbolId>,
        derivations: [Vec<ProductionId>; 2],
    },
    /// A table with no conflict allows only one parse.
    RuledOut(LrKind),
    /// The language is finite, and every word has been tried.
    Exhausted,
    NoneUpTo(usize),
}

pub fn ambiguity(
    grammar: &Grammar,
    max_length: Option<usize>,
    budget: &Budget,
) -> Result<Ambiguity, Exhausted> {
    if let Some(kind) = weakest_method(grammar, budget)? {
        return Ok(Ambiguity::RuledOut(kind));
    }
    let (mut words, extent, mut steps) =
        (Words::new(grammar, &grammar.names.terminals), extent(grammar), 0);
    let last = max_length.unwrap_or(USUAL_LENGTH);
    for length in 0..=last {
        if extent == Extent::Empty || matches!(extent, Extent::Finite(longest) if longest < length)
        {
            return Ok(Ambiguity::Exhausted);
        } else if max_length.is_some() || length == 0 {
            words.grow_within(budget)?;
        } else if words.grow(USUAL_WORK).is_err() {
            return Ok(Ambiguity::NoneUpTo(length - 1));
        }
        for word in words.of(grammar.start, length) {
            steps += 8 * (length + 1);
            budget.check_steps(steps)?;
            if let Some(derivations) = two_derivations(grammar, word, budget)? {
                return Ok(Ambiguity::Found { word: word.clone(), derivations });
            }
        }
    }
    Ok(Ambiguity::NoneUpTo(last))
}
