//! What can be said of a document between two keystrokes.

use std::sync::Arc;

use super::inputs::{Regular, regular};
use crate::explain::algebra::{failure, prove};
use crate::explain::classification::{Parsers, extent_word, type_text};
use crate::explain::compiler::scanning::rule_name;
use crate::explain::conversion::Route;
use crate::explain::machine_terms::{is_readable, states};
use crate::explain::word_terms::word;
use crate::notation::document::Subject;
use crate::notation::pushdown::print::PdaDrawing;
use crate::theory::automaton::combine::complement;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::language::{Bounds, Listing, live, words};
use crate::theory::automaton::minimize::minimal_dfa;
use crate::theory::automaton::{Automaton, StateId};
use crate::theory::budget::Budget;
use crate::theory::compiler::scanner::LexAction;
use crate::theory::grammar::extent::{extent, first_words};
use crate::theory::grammar::hierarchy::ChomskyType;
use crate::theory::pushdown::Pda;
use crate::theory::pushdown::grammars::grammar_of;
use crate::theory::symbols::Alphabet;
use crate::working::paper::Paper;
use crate::working::text::{Text, text};

const BOUNDS: Bounds = Bounds { limit: 16, max_length: 200 };

#[derive(Default)]
pub struct Glance {
    /// The machine to draw, and what it is if it is not the document itself.
    pub machine: Option<(Arc<Automaton>, &'static str)>,
    /// Each a label and its items.
    pub facts: Vec<(&'static str, Vec<Text>)>,
}

/// Whatever passes the budget is left out.
pub fn glance(subject: &Subject, budget: &Budget) -> Glance {
    if let Subject::Proof(chain, sign) = subject {
        let links = prove(chain, *sign, budget, &mut Paper::new(false)).unwrap_or_default();
        let verdict = links.last().map(|last| match failure(last, subject.alphabet()) {
            fault if fault.is_empty() => text!("✓ every link holds"),
            fault => text!("✗ link {} is false. {}", links.len(), fault),
        });
        return Glance {
            machine: None,
            facts: verdict.map(|verdict| ("", vec![verdict])).into_iter().collect(),
        };
    }
    match subject {
        Subject::Pushdown(pda) => pda_glance(pda, budget),
        Subject::Lexer(spec) => Glance {
            machine: None,
            facts: vec![(
                "Tokens",
                spec.rules
                    .ids()
                    .filter(|&id| matches!(spec.rules[id].action, LexAction::Token(_)))
                    .map(|id| rule_name(spec, id))
                    .collect(),
            )],
        },
        Subject::Phrase(grammar) => {
            Glance { machine: None, facts: vec![("", vec![type_text(grammar.chomsky_type())])] }
        }
        Subject::Grammar(grammar) => {
            let mut glance = regular_glance(subject, budget);
            let size =
                text!("{}, {}", type_text(ChomskyType::of(grammar)), extent_word(extent(grammar)));
            glance
                .facts
                .splice(..0, [("", Parsers::of(grammar, budget).marks()), ("", vec![size])]);
            glance
        }
        _ => regular_glance(subject, budget),
    }
}

fn listed_words(listing: &Listing, alphabet: &Alphabet) -> Vec<Text> {
    let end = match (listing.is_complete, listing.words.is_empty()) {
        (true, true) => Some(text!("nothing")),
        (true, false) => None,
        (false, _) => Some(text!("…")),
    };
    listing.words.iter().map(|each| word(alphabet, each)).chain(end).collect()
}

fn pda_glance(pda: &Pda, budget: &Budget) -> Glance {
    let listing = grammar_of(pda, budget)
        .and_then(|grammar| first_words(&grammar, Bounds { limit: 6, max_length: 16 }, budget));
    let accepted = listing.ok().map(|listing| ("accepts", listed_words(&listing, &pda.alphabet)));
    let kind = text!(
        "{}deterministic, by {}",
        if pda.clashes().next().is_some() { "non" } else { "" },
        pda.acceptance.name()
    );
    Glance {
        machine: Some((Arc::new(PdaDrawing::of(pda).machine), "")),
        facts: accepted.into_iter().chain([("", vec![kind])]).collect(),
    }
}

fn regular_glance(subject: &Subject, budget: &Budget) -> Glance {
    let Some(Regular { machine, route }) =
        regular(subject, budget).ok().flatten().filter(|found| is_readable(&found.machine))
    else {
        return Glance::default();
    };
    let first_words = |machine: &Automaton| {
        Some(listed_words(&words(machine, BOUNDS, budget).ok()?, &machine.alphabet))
    };
    let rejected = Dfa::of(&machine, budget).ok().and_then(|dfa| first_words(&complement(&dfa)));
    let mut facts: Vec<(&str, Vec<Text>)> =
        [("accepts", first_words(&machine)), ("rejects", rejected)]
            .into_iter()
            .filter_map(|(label, words)| Some((label, words?)))
            .collect();
    if route.is_none() {
        let (reachable, live) = (machine.reachable(), live(&machine));
        let those = |test: &dyn Fn(StateId) -> bool| {
            states(&machine.names, &machine.states().filter(|&id| test(id)).collect::<Vec<_>>())
        };
        let useless = [
            ("unreachable", those(&|id| !reachable.contains(id))),
            ("dead", those(&|id| reachable.contains(id) && !live.contains(id))),
        ];
        facts.extend(useless.into_iter().filter(|(_, states)| !states.is_empty()));
    }
    let (machine, title) = match route {
        None => (machine.into_owned(), ""),
        Some(Route::Thompson) => minimal_dfa(&machine, budget)
            .ok()
            .filter(is_readable)
            .map_or((machine.into_owned(), "its ε-NFA"), |dfa| (dfa, "its minimal DFA")),
        Some(Route::Design) => (machine.into_owned(), "its minimal DFA"),
        Some(_) => (machine.into_owned(), "its automaton"),
    };
    Glance { machine: Some((Arc::new(machine), title)), facts }
}
