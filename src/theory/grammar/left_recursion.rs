//! Removing left recursion (Aho, Lam, Sethi and Ullman, algorithm 4.19).

use super::analysis::left_recursion;
use super::rules::{Body, Rewrite, Rules, weight};
use super::simplify::{merge_cycles, remove_barren, remove_epsilon_productions};
use super::{Grammar, NonterminalId, Symbol};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::IdSet;

/// A grammar for the same language with no A ⇒⁺ Aα. It has no productions if the grammar is
/// left-recursive and its language is empty.
pub fn remove_left_recursion(
    grammar: &Grammar,
    budget: &Budget,
    mut observe: impl FnMut(Rewrite, &Rules),
) -> Result<Grammar, Exhausted> {
    let mut rules = Rules::of(grammar);
    if left_recursion(grammar).productions.is_empty() {
        return Ok(rules.finish());
    }
    remove_barren(&mut rules, &mut observe);
    if rules.bodies(rules.start).is_empty() {
        rules.order.clear();
        return Ok(rules.finish());
    }

    // The algorithm is only sure to work without ε-productions and cycles, but it often works
    // with them, and that is the answer a marker expects. So try it first.
    let mut trial = rules.clone();
    order_and_substitute(&mut trial, budget, &mut |_, _| {})?;
    if !left_recursion(&trial.snapshot()).productions.is_empty() {
        remove_epsilon_productions(&mut rules, budget, &mut observe)?;
        remove_barren(&mut rules, &mut observe);
        merge_cycles(&mut rules, &mut observe);
    }
    order_and_substitute(&mut rules, budget, &mut observe)?;
    Ok(rules.finish())
}

fn order_and_substitute(
    rules: &mut Rules,
    budget: &Budget,
    observe: &mut impl FnMut(Rewrite, &Rules),
) -> Result<(), Exhausted> {
    let grammar = rules.snapshot();
    let recursion = left_recursion(&grammar);
    let recursive: IdSet<NonterminalId> =
        recursion.productions.iter().map(|&(id, _)| grammar.productions()[id].head).collect();
    let order: Vec<_> =
        rules.order.iter().copied().filter(|&head| recursive.contains(head)).collect();
    if order.len() > 1 {
        observe(Rewrite::Ordered(&order), rules);
    }
    for (position, &head) in order.iter().enumerate() {
        // Only a nonterminal that leads back to the head is worth substituting.
        for &earlier in &order[..position] {
            if recursion.component[earlier] == recursion.component[head]
                && substitute(rules, head, earlier, budget)?
            {
                observe(Rewrite::Substituted { head, earlier }, rules);
            }
        }
        remove_immediate(rules, head, observe);
    }
    Ok(())
}

fn starts_with(body: &[Symbol], nonterminal: NonterminalId) -> bool {
    body.first() == Some(&Symbol::Nonterminal(nonterminal))
}

/// Replaces each head → earlier γ by head → δγ for every earlier → δ. Whether there was one.
fn substitute(
    rules: &mut Rules,
    head: NonterminalId,
    earlier: NonterminalId,
    budget: &Budget,
) -> Result<bool, Exhausted> {
    if !rules.bodies(head).iter().any(|body| starts_with(body, earlier)) {
        return Ok(false);
    }
    let mut bodies = Vec::new();
    let mut growth = 0;
    for body in rules.bodies(head) {
        if !starts_with(body, earlier) {
            bodies.push(body.clone());
            continue;
        }
        for delta in rules.bodies(earlier) {
            growth += weight(delta) + body.len();
            rules.check_growth(growth, budget)?;
            bodies.push([delta, &body[1..]].concat());
        }
    }
    rules.set(head, bodies);
    Ok(true)
}

fn remove_immediate(
    rules: &mut Rules,
    head: NonterminalId,
    observe: &mut impl FnMut(Rewrite, &Rules),
) {
    let is_loop = |body: &Body| *body == [Symbol::Nonterminal(head)];
    if rules.bodies(head).iter().any(is_loop) {
        let others: Vec<Body> =
            rules.bodies(head).iter().filter(|body| !is_loop(body)).cloned().collect();
        rules.set(head, others);
        observe(Rewrite::DroppedLoop(head), rules);
    }
    let (recursive, betas): (Vec<Body>, Vec<Body>) =
        rules.bodies(head).iter().cloned().partition(|body| starts_with(body, head));
    if recursive.is_empty() {
        return;
    }
    let alphas: Vec<Body> = recursive.iter().map(|body| body[1..].to_vec()).collect();
    let new = rules.add_primed(head);
    let then_new = |body: &Body| [body.as_slice(), &[Symbol::Nonterminal(new)]].concat();
    rules.set(head, betas.iter().map(then_new));
    rules.set(new, alphas.iter().map(then_new).chain([Body::new()]));
    observe(Rewrite::Unrolled { head, new, alphas: &alphas, betas: &betas }, rules);
}
