//! Removing left recursion and left factoring: a rewrite a step, with the grammar as it stands.

use super::grammar_terms::{is_readable, nonterminal, production, string, symbol};
use super::rewrite_steps::RuleListing;
use crate::notation::report::Place;
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::grammar::analysis::{Recursion, left_recursion};
use crate::theory::grammar::{self, Grammar, ProductionId};
use crate::working::paper::Paper;
use crate::working::step::Step;
use crate::working::text::text;

pub fn remove_left_recursion(
    grammar: &Grammar,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Grammar, Exhausted> {
    use grammar::left_recursion::remove_left_recursion;
    if !paper.admits(is_readable(grammar)) {
        return remove_left_recursion(grammar, budget, |_, _| {});
    }
    paper.part(text!("Removing left recursion"));
    let mut listing = RuleListing::new(grammar, paper);
    let recursive = left_recursion(grammar).productions;
    if recursive.is_empty() {
        paper.step(
            Step::new(text!("There is no left recursion"))
                .because(text!("No nonterminal A has A ⇒⁺ Aα, so the grammar stays as it is.")),
        );
    }
    for (id, recursion) in recursive {
        paper.step(recursion_step(grammar, id, recursion));
    }
    remove_left_recursion(grammar, budget, |rewrite, rules| listing.record(&rewrite, rules, paper))
}

pub fn left_factor(
    grammar: &Grammar,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Grammar, Exhausted> {
    use grammar::left_factor::left_factor;
    if !paper.admits(is_readable(grammar)) {
        return left_factor(grammar, budget, |_, _| {});
    }
    paper.part(text!("Left factoring"));
    let mut listing = RuleListing::new(grammar, paper);
    let mut changed = false;
    let result = left_factor(grammar, budget, |rewrite, rules| {
        changed = true;
        listing.record(&rewrite, rules, paper);
    })?;
    let line = if changed {
        text!("No common prefix is left")
    } else {
        text!("There is nothing to factor")
    };
    paper.step(
        Step::new(line)
            .because(text!("No two alternatives of a nonterminal start with the same symbol.")),
    );
    Ok(result)
}

fn recursion_step(grammar: &Grammar, id: ProductionId, recursion: Recursion) -> Step {
    let (names, body) = (&grammar.names, grammar.body(id));
    let head = nonterminal(names, grammar.productions()[id].head);
    let (kind, reason) = match recursion {
        Recursion::Immediate => {
            ("immediate", text!("The body starts with its own head, {}.", head))
        }
        Recursion::Indirect(through) => (
            "indirect",
            text!(
                "The body starts with {}, which can in turn start with {}.",
                nonterminal(names, through),
                head
            ),
        ),
        Recursion::Hidden(position) => {
            let (nullable, exposed) =
                (string(names, &body[..position]), symbol(names, body[position]));
            (
                "behind a nullable symbol",
                text!(
                    "{} can vanish, which leaves {} at the front, so {} can start with itself.",
                    nullable,
                    exposed,
                    head
                ),
            )
        }
    };
    Step::new(text!("{} is left-recursive: {}", production(grammar, id), kind))
        .because(reason)
        .at([Place::Production(id)])
}
