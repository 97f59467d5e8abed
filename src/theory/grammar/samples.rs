//! Short words: of each nonterminal, and through each production.

use super::{Grammar, NonterminalId, Production, Symbol};
use crate::theory::ids::IdVec;
use crate::theory::symbols::SymbolId;

type Spelling = Vec<SymbolId>;

/// Whether it has taken the place of a longer one, or of none.
fn improve<T>(slot: &mut Option<T>, new: T, length: impl Fn(&T) -> usize) -> bool {
    let is_better = slot.as_ref().is_none_or(|old| length(&new) < length(old));
    if is_better {
        *slot = Some(new);
    }
    is_better
}

/// A shortest word of each nonterminal that has one within a length.
pub struct ShortestWords {
    words: IdVec<NonterminalId, Option<Spelling>>,
    max_length: usize,
}

impl ShortestWords {
    pub fn of(grammar: &Grammar, max_length: usize) -> Self {
        let mut shortest =
            Self { words: IdVec::filled(grammar.names.nonterminals.len(), None), max_length };
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for Production { head, body } in grammar.productions().iter().rev() {
                has_changed |= shortest
                    .spell(body)
                    .is_some_and(|word| improve(&mut shortest.words[*head], word, Vec::len));
            }
        }
        shortest
    }

    pub fn spell(&self, symbols: &[Symbol]) -> Option<Spelling> {
        symbols.iter().try_fold(Spelling::new(), |mut word, &symbol| {
            match symbol {
                Symbol::Terminal(terminal) => word.push(terminal),
                Symbol::Nonterminal(inner) => word.extend(self.words[inner].as_ref()?),
            }
            (word.len() <= self.max_length).then_some(word)
        })
    }
}

/// A production that no word of up to `max_length` symbols uses gets none.
pub fn samples(grammar: &Grammar, max_length: usize) -> Vec<Spelling> {
    let shortest = ShortestWords::of(grammar, max_length);
    // What stands before and after each nonterminal, in a short sentence that has it.
    let mut contexts: IdVec<NonterminalId, Option<(Spelling, Spelling)>> =
        IdVec::filled(grammar.names.nonterminals.len(), None);
    contexts[grammar.start] = Some(Default::default());
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for Production { head, body } in grammar.productions().iter() {
            let Some((before, after)) = shortest.spell(body).and(contexts[*head].clone()) else {
                continue;
            };
            for (position, inner) in body
                .iter()
                .enumerate()
                .filter_map(|(position, symbol)| Some((position, symbol.nonterminal()?)))
            {
                let [left, right] = [&body[..position], &body[position + 1..]]
                    .map(|symbols| shortest.spell(symbols).unwrap_or_default());
                let context = ([before.clone(), left].concat(), [right, after.clone()].concat());
                has_changed |= context.0.len() + context.1.len() <= max_length
                    && improve(&mut contexts[inner], context, |(before, after)| {
                        before.len() + after.len()
                    });
            }
        }
    }
    let through = |Production { head, body }: &Production| {
        let (before, after) = contexts[*head].clone()?;
        Some([before, shortest.spell(body)?, after].concat())
    };
    grammar.productions().iter().filter_map(through).collect()
}
