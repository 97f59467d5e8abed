//! A short word through each production, however long the shortest such word is.

use super::{Grammar, NonterminalId, Production, Symbol};
use crate::theory::ids::IdVec;
use crate::theory::symbols::SymbolId;

type Word = Vec<SymbolId>;

/// Whether it has taken the place of a longer one, or of none.
fn improve<T>(slot: &mut Option<T>, new: T, length: impl Fn(&T) -> usize) -> bool {
    let is_better = slot.as_ref().is_none_or(|old| length(&new) < length(old));
    if is_better {
        *slot = Some(new);
    }
    is_better
}

/// A production that no word of up to `max_length` symbols uses gets none.
pub fn samples(grammar: &Grammar, max_length: usize) -> Vec<Word> {
    let count = grammar.names.nonterminals.len();
    let mut shortest: IdVec<NonterminalId, Option<Word>> = IdVec::filled(count, None);
    let spell = |shortest: &IdVec<NonterminalId, Option<Word>>, symbols: &[Symbol]| {
        symbols.iter().try_fold(Word::new(), |mut word, &symbol| {
            match symbol {
                Symbol::Terminal(terminal) => word.push(terminal),
                Symbol::Nonterminal(inner) => word.extend(shortest[inner].as_ref()?),
            }
            (word.len() <= max_length).then_some(word)
        })
    };
    // What stands before and after each nonterminal, in a short sentence that has it.
    let mut contexts: IdVec<NonterminalId, Option<(Word, Word)>> = IdVec::filled(count, None);
    contexts[grammar.start] = Some(Default::default());
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for Production { head, body } in grammar.productions().iter() {
            let Some(word) = spell(&shortest, body) else { continue };
            has_changed |= improve(&mut shortest[*head], word, Vec::len);
            let Some((before, after)) = contexts[*head].clone() else { continue };
            for (position, inner) in body
                .iter()
                .enumerate()
                .filter_map(|(position, symbol)| Some((position, symbol.nonterminal()?)))
            {
                let [left, right] = [&body[..position], &body[position + 1..]]
                    .map(|symbols| spell(&shortest, symbols).unwrap_or_default());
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
        Some([before, spell(&shortest, body)?, after].concat())
    };
    grammar.productions().iter().filter_map(through).collect()
}
