//! What kind of grammar it is: its Chomsky type, the size of its language, and which parsers take it.

use super::grammar_terms::{nonterminal, production, string};
use super::{linear, word_terms};
use crate::notation::report::Place;
use crate::notation::spelling::count;
use crate::theory::automaton::linear::{Side, linearity};
use crate::theory::budget::Budget;
use crate::theory::grammar::extent::Extent;
use crate::theory::grammar::first_follow::FirstFollow;
use crate::theory::grammar::hierarchy::{ChomskyType, PhraseGrammar};
use crate::theory::grammar::ll1::Ll1Table;
use crate::theory::grammar::lr::{LrKind, weakest_method};
use crate::theory::grammar::{Grammar, ProductionId};
use crate::working::coaching::Coaching;
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Text, text};

pub struct Parsers {
    pub is_ll1: bool,
    /// None if the grammar is too large to tell.
    weakest: Option<Option<LrKind>>,
}

impl Parsers {
    pub fn of(grammar: &Grammar, budget: &Budget) -> Self {
        let is_ll1 = Ll1Table::build(grammar, &FirstFollow::of(grammar), |_, _| {})
            .conflicts(grammar)
            .is_empty();
        Self { is_ll1, weakest: weakest_method(grammar, budget).ok() }
    }

    pub fn takes(&self, kind: LrKind) -> Option<bool> {
        self.weakest.map(|weakest| weakest.is_some_and(|weakest| weakest <= kind))
    }

    /// `✓LL(1)`, `✗LR(0)` and so on.
    pub fn marks(&self) -> Vec<Text> {
        let all = [("LL(1)", Some(self.is_ll1))].into_iter().chain(
            ["LR(0)", "SLR", "LALR", "LR(1)"]
                .into_iter()
                .zip(LrKind::ALL.map(|kind| self.takes(kind))),
        );
        all.map(|(name, takes)| {
            text!("{}{}", takes.map_or("?", |takes| if takes { "✓" } else { "✗" }), name)
        })
        .collect()
    }
}

pub fn type_text(found: ChomskyType) -> Text {
    text!("type {}, {}", found.number(), found.name())
}

pub fn extent_word(extent: Extent) -> &'static str {
    match extent {
        Extent::Empty => "empty",
        Extent::Finite(_) => "finite",
        Extent::Infinite(_) => "infinite",
    }
}

fn type_step(found: ChomskyType, reason: Text, paper: &mut Paper) {
    let hint = text!(
        "3: linear on one side. 2: one nonterminal on each left. 1: no rule shortens. 0: anything else."
    );
    paper.coach(|| {
        Coaching::hint(hint)
            .or([
                text!("{}", found.number()),
                text!("type {}", found.number()),
                text!("{}", found.name()),
            ])
            .result()
    });
    paper.step(
        Step::new(text!("The grammar is of "))
            .finds(text!("What is its Chomsky type?"), Value::One(type_text(found)))
            .because(reason),
    );
}

pub fn phrase_rule(grammar: &PhraseGrammar, id: ProductionId) -> Text {
    let (left, right) = &grammar.rules[id];
    text!("{} → {}", string(&grammar.names, left), string(&grammar.names, right))
}

pub fn classify_phrase(grammar: &PhraseGrammar, paper: &mut Paper) {
    let names = &grammar.names;
    let lines = text!(
        "V = {}\nT = {}",
        Text::set(names.nonterminals.ids().map(|id| nonterminal(names, id))),
        word_terms::alphabet(&names.terminals)
    );
    paper.step(
        Step::new(lines).because(text!(
            "Capitals are nonterminals, and the first left side is the start symbol."
        )),
    );
    let rule = |id: Option<ProductionId>| id.map(|id| phrase_rule(grammar, id)).unwrap_or_default();
    let length = if grammar.first_contracting().is_some() {
        text!("{} makes a form shorter", rule(grammar.first_contracting()))
    } else {
        text!("no rule makes a form shorter")
    };
    type_step(
        grammar.chomsky_type(),
        text!(
            "{} has more than a nonterminal on its left, and {}.",
            rule(grammar.first_in_context()),
            length
        ),
        paper,
    );
}

pub fn classify(grammar: &Grammar, parsers: &Parsers, paper: &mut Paper) {
    if !paper.is_open() {
        return;
    }
    let reason = match linearity(grammar) {
        Ok(side) => text!(
            "Each body has at most one nonterminal, at its {} end.",
            if side == Side::Left { "left" } else { "right" }
        ),
        Err(fault) => {
            text!("Each left side is one nonterminal, but {}.", linear::fault(grammar, fault))
        }
    };
    type_step(ChomskyType::of(grammar), reason, paper);
    let reason = text!(
        "A method takes the grammar if its table has no conflict, before any precedence. The operations ll1 and lr build the tables."
    );
    paper.step(Step::new(Text::join(parsers.marks(), "  ")).because(reason));
}

pub fn extent_step(grammar: &Grammar, extent: Extent, paper: &mut Paper) {
    let (reason, place) = match extent {
        Extent::Empty => (text!("The start symbol derives no word."), None),
        Extent::Finite(longest) => (
            text!(
                "No useful nonterminal derives itself with something beside it. The longest word has {}.",
                count(longest, "symbol")
            ),
            None,
        ),
        Extent::Infinite(id) => (
            text!(
                "By {}, a useful nonterminal derives itself with something beside it.",
                production(grammar, id)
            ),
            Some(Place::Production(id)),
        ),
    };
    paper.coach(|| {
        Coaching::hint(text!(
            "Leave out the useless symbols. Can a nonterminal then come back with more beside it?"
        ))
    });
    paper.step(
        Step::new(text!("The language is "))
            .finds(
                text!("Is the language empty, finite or infinite?"),
                Value::One(text!("{}", extent_word(extent))),
            )
            .because(reason)
            .at(place),
    );
}
