//! How items, item sets and actions are written in a working.

use crate::explain::grammar_terms::{self, lookahead, nonterminal, production};
use crate::theory::grammar::lr::LrKind;
use crate::theory::grammar::lr::collection::{Collection, ItemSetId};
use crate::theory::grammar::lr::items::{LookaheadSet, LrItemId, LrItems};
use crate::theory::grammar::lr::table::LrAction;
use crate::theory::grammar::{Grammar, Lookahead, NonterminalId, ProductionId};
use crate::theory::ids::Id;
use crate::working::text::{Role, Text, text};

/// A longer list of lookaheads is cut.
const MAX_LOOKAHEADS: usize = 12;

pub fn set_name(id: ItemSetId) -> Text {
    Text::new(Role::State, &format!("I{}", id.index()))
}

/// For a grammar that was typed with its S′ → S.
pub fn augmented_again(grammar: &Grammar) -> Option<Text> {
    let first =
        grammar.productions_of(grammar.start).first().filter(|_| grammar.looks_augmented())?;
    Some(text!(
        "The grammar is augmented here, so {} counts as a rule of its own. Leave it out to get the textbook's table.",
        production(grammar, *first)
    ))
}

/// The augmented production is 0, and the others count from 1.
pub fn production_number(grammar: &Grammar, id: ProductionId) -> usize {
    (id.index() + 1) % grammar.productions().len()
}

/// `α · β`
pub fn dotted_body(items: &LrItems, id: LrItemId) -> Text {
    let (item, names) = (&items.all[id], &items.grammar.names);
    let mut parts: Vec<Text> = items
        .grammar
        .body(item.production)
        .iter()
        .map(|&each| grammar_terms::symbol(names, each))
        .collect();
    parts.insert(item.dot, text!("·"));
    Text::join(parts, " ")
}

pub fn lookahead_texts(grammar: &Grammar, set: &LookaheadSet) -> Vec<Text> {
    set.members().map(|next| lookahead(&grammar.names, next)).collect()
}

/// `A → α · β`, or `A → α · β, a/b`.
pub fn item_text(items: &LrItems, id: LrItemId, lookaheads: Option<&LookaheadSet>) -> Text {
    let core =
        text!("{} → {}", nonterminal(&items.grammar.names, items.head(id)), dotted_body(items, id));
    let Some(mut members) = lookaheads.map(|set| lookahead_texts(&items.grammar, set)) else {
        return core;
    };
    if members.len() > MAX_LOOKAHEADS {
        members.splice(MAX_LOOKAHEADS.., [text!("…")]);
    }
    text!("{}, {}", core, if members.is_empty() { text!("∅") } else { Text::join(members, "/") })
}

/// `s5`, `r2` or `acc`
pub fn action_code(grammar: &Grammar, action: LrAction) -> Text {
    match action {
        LrAction::Shift(to) => text!("s{}", to.index()),
        LrAction::Reduce(id) => text!("r{}", production_number(grammar, id)),
        LrAction::Accept => text!("acc"),
    }
}

pub fn action_words(grammar: &Grammar, action: LrAction) -> Text {
    match action {
        LrAction::Shift(to) => text!("shift {}", to.index()),
        LrAction::Reduce(id) => text!("reduce {}", production(grammar, id)),
        LrAction::Accept => text!("accept"),
    }
}

pub fn cell_codes(grammar: &Grammar, actions: &[LrAction]) -> Text {
    Text::join(actions.iter().map(|&action| action_code(grammar, action)), "/")
}

pub fn action_cell(grammar: &Grammar, state: ItemSetId, next: Lookahead) -> Text {
    text!("ACTION[{}, {}]", state.index(), lookahead(&grammar.names, next))
}

pub fn goto_cell(grammar: &Grammar, state: ItemSetId, head: NonterminalId) -> Text {
    text!("GOTO[{}, {}]", state.index(), nonterminal(&grammar.names, head))
}

/// The items that put something in a cell, each with the action that it asks for.
pub fn claimants(
    collection: &Collection,
    state: ItemSetId,
    next: Lookahead,
) -> Vec<(LrItemId, LrAction)> {
    let claim = |(id, _): (LrItemId, _)| {
        let item = &collection.items.all[id];
        let action = match item.next {
            Some(wanted) => collection
                .shift(state, next)
                .filter(|_| wanted.terminal().map(Lookahead::Terminal) == Some(next))
                .map(LrAction::Shift),
            None => collection.sets[state]
                .reductions
                .iter()
                .find(|(own, columns)| *own == item.production && columns.contains(next))
                .map(|_| collection.action_of(item.production)),
        };
        Some((id, action?))
    };
    collection.closure(state).into_iter().filter_map(claim).collect()
}

/// Where a method puts a reduction by a production of this head.
pub fn reduction_rule(collection: &Collection, head: NonterminalId) -> Text {
    match collection.kind {
        LrKind::Lr0 => text!("every terminal"),
        LrKind::Slr => text!("FOLLOW({})", nonterminal(&collection.items.grammar.names, head)),
        LrKind::Lalr | LrKind::Lr1 => text!("its lookaheads"),
    }
}
