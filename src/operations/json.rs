//! The JSON forms that several operations share.

use serde_json::{Value, json};

use crate::notation::regex::{self, UnionSign};
use crate::notation::spelling::Signs;
use crate::notation::word::print_word;
use crate::theory::automaton::names::StateNames;
use crate::theory::automaton::{Automaton, Label, Move, StateId};
use crate::theory::grammar::{Grammar, Production};
use crate::theory::regex::Regex;
use crate::theory::symbols::{Alphabet, SymbolId};

pub fn states(names: &StateNames, members: impl IntoIterator<Item = StateId>) -> Value {
    members.into_iter().map(|state| &names[state]).collect()
}

pub fn automaton(machine: &Automaton) -> Value {
    let names = &machine.names;
    let triple = |Move { from, label, to }| match label {
        Label::Symbol(symbol) => json!([&names[from], &machine.alphabet[symbol], &names[to]]),
        Label::Epsilon => json!([&names[from], "", &names[to]]),
    };
    let fields = [
        ("states", states(names, machine.states())),
        ("symbols", machine.alphabet.names().collect()),
        ("start", names[machine.start].into()),
        ("accepting", states(names, machine.accepting.iter())),
        ("moves", machine.moves().map(triple).collect()),
    ];
    fields.into_iter().collect()
}

pub fn productions(grammar: &Grammar) -> Value {
    let names = &grammar.names;
    let pair = |Production { head, body }: &Production| {
        json!([
            &names.nonterminals[*head],
            body.iter().map(|&symbol| names.name(symbol)).collect::<Value>()
        ])
    };
    grammar.productions().iter().map(pair).collect()
}

pub fn words(alphabet: &Alphabet, words: &[Vec<SymbolId>]) -> Value {
    words.iter().map(|word| print_word(word, alphabet)).collect()
}

/// Symbols that are words only read back with the line that declares them.
pub fn regex(regex: &Regex, sign: UnionSign) -> Value {
    let print = if regex.alphabet.has_words() { regex::print } else { regex::print_expression };
    print(regex, sign, Signs::UNICODE).into()
}
