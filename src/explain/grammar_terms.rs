//! How the parts of a grammar are written in a working.

use super::word_terms;
use crate::theory::grammar::first_follow::{First, Follow};
use crate::theory::grammar::{Grammar, Lookahead, NonterminalId, ProductionId, Symbol, Vocabulary};
use crate::working::text::{Role, Text, text};

/// A rule with more alternatives is shown by its first ones. The result has them all.
const MAX_ALTERNATIVES: usize = 40;

/// Whether a working about this grammar could be read.
pub fn is_readable(grammar: &Grammar) -> bool {
    grammar.productions().len() <= 2_000
        && grammar.names.nonterminals.len() * grammar.names.terminals.len() <= 30_000
}

pub fn nonterminal(names: &Vocabulary, id: NonterminalId) -> Text {
    Text::new(Role::Nonterminal, &names.nonterminals[id])
}

pub fn symbol(names: &Vocabulary, symbol: Symbol) -> Text {
    match symbol {
        Symbol::Terminal(id) => word_terms::symbol(&names.terminals, id),
        Symbol::Nonterminal(id) => nonterminal(names, id),
    }
}

pub fn lookahead(names: &Vocabulary, lookahead: Lookahead) -> Text {
    Text::new(Role::Symbol, &names.lookahead_name(lookahead))
}

pub fn string(names: &Vocabulary, symbols: &[Symbol]) -> Text {
    if symbols.is_empty() {
        text!("ε")
    } else {
        Text::join(symbols.iter().map(|&each| symbol(names, each)), " ")
    }
}

pub fn production(grammar: &Grammar, id: ProductionId) -> Text {
    let names = &grammar.names;
    text!(
        "{} → {}",
        nonterminal(names, grammar.productions()[id].head),
        string(names, grammar.body(id))
    )
}

/// `α | β`
pub fn alternatives(names: &Vocabulary, bodies: &[Vec<Symbol>]) -> Text {
    let shown = bodies.iter().take(MAX_ALTERNATIVES).map(|body| string(names, body));
    let more = (bodies.len() > MAX_ALTERNATIVES)
        .then(|| text!("… and {} more", bodies.len() - MAX_ALTERNATIVES));
    Text::join(shown.chain(more), " | ")
}

pub fn first_set(grammar: &Grammar, first: &First, head: NonterminalId) -> Vec<Text> {
    let terminals =
        first.terminals[head].iter().map(|id| word_terms::symbol(&grammar.names.terminals, id));
    terminals.chain(first.nullable.contains(head).then(|| text!("ε"))).collect()
}

pub fn follow_set(grammar: &Grammar, follow: &Follow, head: NonterminalId) -> Vec<Text> {
    follow.members(head).map(|member| lookahead(&grammar.names, member)).collect()
}

/// "B can vanish, so " for the symbols that are passed over, if there are any.
pub fn passing_over(names: &Vocabulary, symbols: &[Symbol]) -> Text {
    match symbols {
        [] => Text::default(),
        _ => text!(
            "{} can vanish, and ",
            Text::series(symbols.iter().map(|&each| symbol(names, each)), "and")
        ),
    }
}
