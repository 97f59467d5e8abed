//! A derivation in which the student picks each production.

use super::derivation::{GrowingTree, sentence, side_name};
use super::grammar_terms::{production, string};
use crate::notation::report::Place;
use crate::notation::spelling::count;
use crate::theory::automaton::linear::Side;
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::grammar::earley::{Membership, earley};
use crate::theory::grammar::parse_tree::{expanded, outermost};
use crate::theory::grammar::{Grammar, NonterminalId, Symbol};
use crate::theory::symbols::Word;
use crate::working::paper::Paper;
use crate::working::step::Step;
use crate::working::text::{Text, text};

pub enum Reached {
    /// The form, and the nonterminal to be replaced next.
    Choice(Text, NonterminalId),
    Derived,
    DeadEnd,
}

/// The choices count from 1 among the alternatives of each nonterminal in turn.
pub fn follow_choices(
    grammar: &Grammar,
    word: &Word,
    side: Side,
    choices: &[usize],
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Result<Reached, String>, Exhausted> {
    let names = &grammar.names;
    let can_reach = |form: &[Symbol]| {
        Ok::<_, Exhausted>(matches!(
            earley(&grammar.starting_from(form.to_vec()), &word.symbols, budget)?,
            Membership::Derived(_)
        ))
    };
    paper.part(text!("Your {} derivation of {}", side_name(side).to_lowercase(), sentence(word)));
    let (mut tree, mut form) =
        (GrowingTree::new(grammar, side, paper), vec![Symbol::Nonterminal(grammar.start)]);
    let mut is_alive = can_reach(&form)?;
    let advice = if is_alive {
        text!("Choose a body for each nonterminal in turn.")
    } else {
        text!("No derivation reaches {}.", sentence(word))
    };
    paper.step(Step::new(string(names, &form)).because(advice));
    for &choice in choices {
        let Some((at, head)) = outermost(&form, side) else {
            return Ok(Err("the derivation is over before the last choice".to_owned()));
        };
        let Some(&id) =
            choice.checked_sub(1).and_then(|index| grammar.productions_of(head).get(index))
        else {
            return Ok(Err(format!(
                "`{}` has {}, so {choice} is no choice",
                &names.nonterminals[head],
                count(grammar.productions_of(head).len(), "alternative")
            )));
        };
        form = expanded(&form, at, grammar.body(id));
        tree.expand(id, paper);
        is_alive = is_alive && can_reach(&form)?;
        let step = Step::new(text!("⇒ {}", tree.form())).at([Place::Production(id)]);
        paper.step(match (is_alive, outermost(&form, side)) {
            (true, Some(_)) => step
                .because(text!("By {}. The word can still be reached.", production(grammar, id))),
            (true, None) => step
                .because(text!("By {}. You have derived the word.", production(grammar, id)))
                .verdict(true),
            (false, _) => step
                .because(text!(
                    "By {}. From here no derivation reaches {}.",
                    production(grammar, id),
                    sentence(word)
                ))
                .verdict(false),
        });
    }
    Ok(Ok(match outermost(&form, side) {
        _ if !is_alive => Reached::DeadEnd,
        Some((_, head)) => Reached::Choice(tree.form(), head),
        None => Reached::Derived,
    }))
}
