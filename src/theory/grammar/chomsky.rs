//! Chomsky normal form: every production is A → B C or A → a.

use rustc_hash::FxHashMap;

use super::analysis::{nullable, vanishes};
use super::rules::{Body, Rewrite, Rules, Stage};
use super::simplify::clean;
use super::{Grammar, NonterminalId, Production, ProductionId, Symbol};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::symbols::SymbolId;

/// A body with more nullable symbols is cut into pairs first, or it would get too many copies.
const MAX_NULLABLE: usize = 6;

/// The first production that is not in the form. The start symbol may give ε if no body has it.
pub fn outside_form(
    grammar: &Grammar,
    has_form: impl Fn(&[Symbol]) -> bool,
) -> impl Iterator<Item = ProductionId> {
    let is_start_used = grammar
        .productions()
        .iter()
        .any(|production| production.body.contains(&Symbol::Nonterminal(grammar.start)));
    let is_allowed = move |Production { head, body }: &Production| {
        has_form(body) || body.is_empty() && *head == grammar.start && !is_start_used
    };
    grammar
        .productions()
        .entries()
        .filter(move |(_, production)| !is_allowed(production))
        .map(|(id, _)| id)
}

pub fn is_chomsky(body: &[Symbol]) -> bool {
    matches!(body, [Symbol::Terminal(_)] | [Symbol::Nonterminal(_), Symbol::Nonterminal(_)])
}

/// Gives each terminal a nonterminal of its own, wherever `is_misplaced(position, length)`.
pub fn name_terminals(
    rules: &mut Rules,
    is_misplaced: impl Fn(usize, usize) -> bool,
    observe: &mut impl FnMut(Rewrite, &Rules),
) {
    let mut named: FxHashMap<SymbolId, NonterminalId> = FxHashMap::default();
    for head in rules.order.clone() {
        let (mut bodies, mut made) = (rules.bodies(head).to_vec(), Vec::new());
        for body in &mut bodies {
            let length = body.len();
            for (_, symbol) in
                body.iter_mut().enumerate().filter(|&(position, _)| is_misplaced(position, length))
            {
                let Symbol::Terminal(terminal) = *symbol else { continue };
                *symbol = Symbol::Nonterminal(*named.entry(terminal).or_insert_with(|| {
                    let own = &rules.names.terminals[terminal];
                    let name = own
                        .bytes()
                        .all(|byte| byte.is_ascii_alphanumeric())
                        .then(|| format!("X{own}"));
                    let new = rules.add_named(name, "X", head);
                    rules.set(new, [vec![Symbol::Terminal(terminal)]]);
                    made.push(new);
                    new
                }));
            }
        }
        if bodies != rules.bodies(head) {
            rules.set(head, bodies);
            observe(Rewrite::NamedTerminals { head, made: &made }, rules);
        }
    }
}

/// A → B C D becomes A → B Y and Y → C D. Equal tails share a nonterminal.
fn cut_into_pairs(
    rules: &mut Rules,
    budget: &Budget,
    observe: &mut impl FnMut(Rewrite, &Rules),
) -> Result<(), Exhausted> {
    let mut pairs: FxHashMap<Body, NonterminalId> = FxHashMap::default();
    for head in rules.order.clone() {
        let (mut bodies, mut made) = (rules.bodies(head).to_vec(), Vec::new());
        for body in &mut bodies {
            while body.len() > 2 {
                rules.check_growth(0, budget)?;
                let pair = body.split_off(body.len() - 2);
                body.push(Symbol::Nonterminal(*pairs.entry(pair.clone()).or_insert_with(|| {
                    let new = rules.add_named(None, "Y", head);
                    rules.set(new, [pair]);
                    made.push(new);
                    new
                })));
            }
        }
        if bodies != rules.bodies(head) {
            rules.set(head, bodies);
            observe(Rewrite::CutIntoPairs { head, made: &made }, rules);
        }
    }
    Ok(())
}

/// Cleans the rules without the blow-up that long nullable bodies would cause.
pub fn clean_for_normal_form(
    rules: &mut Rules,
    budget: &Budget,
    observe: &mut impl FnMut(Rewrite, &Rules),
) -> Result<(), Exhausted> {
    let grammar = rules.snapshot();
    let nullable = nullable(&grammar);
    if grammar.productions().iter().any(|production| {
        production.body.iter().filter(|&&symbol| vanishes(symbol, &nullable)).count() > MAX_NULLABLE
    }) {
        observe(Rewrite::Began(Stage::EarlyPairs), rules);
        cut_into_pairs(rules, budget, observe)?;
    }
    Stage::CLEANING.iter().try_for_each(|&stage| clean(rules, stage, budget, observe))
}

pub fn chomsky_form(
    grammar: &Grammar,
    budget: &Budget,
    mut observe: impl FnMut(Rewrite, &Rules),
) -> Result<Grammar, Exhausted> {
    let mut rules = Rules::of(grammar);
    clean_for_normal_form(&mut rules, budget, &mut observe)?;
    observe(Rewrite::Began(Stage::Terminals), &rules);
    name_terminals(&mut rules, |_, length| length > 1, &mut observe);
    observe(Rewrite::Began(Stage::Pairs), &rules);
    cut_into_pairs(&mut rules, budget, &mut observe)?;
    Ok(rules.finish())
}
