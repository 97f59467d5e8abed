//! How symbols and words are written in a working.

use crate::notation::word::print_word;
use crate::theory::symbols::{Alphabet, SymbolId};
use crate::working::text::{Role, Text, text};

/// A longer word is shown by its end, so that a long run takes linear memory.
const MAX_SHOWN: usize = 48;
const SHOWN_END: usize = 12;

pub fn symbol(names: &Alphabet, symbol: SymbolId) -> Text {
    Text::new(Role::Symbol, &names[symbol])
}

pub fn symbols<'a>(names: &'a Alphabet, word: &'a [SymbolId]) -> impl Iterator<Item = Text> {
    word.iter().map(|&id| symbol(names, id))
}

pub fn alphabet(names: &Alphabet) -> Text {
    Text::set(names.ids().map(|id| symbol(names, id)))
}

pub fn word(names: &Alphabet, word: &[SymbolId]) -> Text {
    let gap = if names.has_words() { " " } else { "" };
    match word.len() {
        0 => text!("ε"),
        1..=MAX_SHOWN => Text::join(symbols(names, word), gap),
        length => text!("…{}", Text::join(symbols(names, &word[length - SHOWN_END..]), gap)),
    }
}

pub fn outcome(accepted: bool) -> &'static str {
    if accepted { "accepted" } else { "rejected" }
}

/// The one or the other, as the number demands.
pub fn agree(count: usize, one: &'static str, several: &'static str) -> &'static str {
    if count == 1 { one } else { several }
}

/// For a result, which is never shortened.
pub fn whole_word(names: &Alphabet, word: &[SymbolId]) -> Text {
    if word.is_empty() { text!("ε") } else { Text::new(Role::Symbol, &print_word(word, names)) }
}
