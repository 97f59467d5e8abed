//! The Stack / Input / Action trace, with the derivation and the tree growing beside it.

use super::derivation::{GrowingTree, MAX_WORD, chain, expectation, sentence};
use super::grammar_reasons::Reasons;
use super::grammar_terms::{lookahead, nonterminal, production, string, symbol};
use super::ll1::cell_name;
use super::word_terms;
use crate::notation::report::Place;
use crate::theory::automaton::linear::Side;
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::grammar::ll1::Ll1Table;
use crate::theory::grammar::predictive::{self, Action, Configuration, Parse};
use crate::theory::grammar::{Grammar, Lookahead, Symbol};
use crate::theory::symbols::Word;
use crate::working::coaching::Coaching;
use crate::working::paper::Paper;
use crate::working::step::{Head, Step, Value};
use crate::working::text::{Text, text};

/// How many symbols of the stack and of the input a row shows.
const SHOWN: usize = 24;

pub fn parse(
    grammar: &Grammar,
    table: &Ll1Table,
    word: &Word,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Parse, Exhausted> {
    if !paper.admits(word.symbols.len() <= MAX_WORD) {
        return predictive::parse(grammar, table, &word.symbols, budget, |_, _| {});
    }
    let names = &grammar.names;
    let end = lookahead(names, Lookahead::End);
    paper.part(text!("Predictive parse of {}", sentence(word)));
    paper.columns(text!("Stack\tInput\tAction"));
    paper.tape(word_terms::symbols(&word.names, &word.symbols).chain([end.clone()]).collect());
    let derivation = chain(grammar, paper);
    let mut tree = GrowingTree::new(grammar, Side::Left, paper);
    let mut forms = 0;
    let reasons = paper.is_for_practice().then(|| Reasons::of(grammar));

    predictive::parse(grammar, table, &word.symbols, budget, |configuration, action| {
        if !paper.is_open() {
            return;
        }
        let position = configuration.position;
        let next = Lookahead::at(&word.symbols, position);
        let row = |action| {
            Step::new(stack_and_input(grammar, word, &configuration, &end))
                .finds(text!("What is the next action?"), Value::One(action))
        };
        if matches!(action, Action::Error { .. } | Action::DeadEnd { .. }) {
            tree.fail(paper);
        }
        if let Some(reasons) = &reasons {
            paper.coach(|| coaching(grammar, reasons, word, &configuration, action));
        }
        let step = match action {
            Action::Expand(id) => {
                tree.expand(id, paper);
                forms += 1;
                paper.fill(derivation, forms, 0, text!("⇒ {}", tree.form()));
                let head = grammar.productions()[id].head;
                let cell = cell_name(grammar, head, next);
                let reason = match (table.cell(head, next).len(), grammar.body(id)) {
                    (1, []) => text!(
                        "{} is {}: pop {} and push nothing.",
                        cell,
                        production(grammar, id),
                        nonterminal(names, head)
                    ),
                    (1, _) => text!(
                        "{} is {}: pop {} and push the body, its first symbol on top.",
                        cell,
                        production(grammar, id),
                        nonterminal(names, head)
                    ),
                    _ => text!(
                        "{} has a conflict, so a predictive parser would stop. Looking further ahead, this choice works.",
                        cell
                    ),
                };
                row(production(grammar, id)).because(reason).at([Place::Production(id)])
            }
            Action::Match(terminal) => {
                tree.match_terminal(paper);
                let terminal = symbol(names, Symbol::Terminal(terminal));
                row(text!("match {}", terminal)).because(text!(
                    "{} is on top and is next in the input: pop it and read on.",
                    terminal
                ))
            }
            Action::Accept => row(text!("accept")).verdict(true).because(text!(
                "The stack and the input are both down to {}: the word is accepted.",
                end
            )),
            Action::Error { expected } => {
                let foreign = word.symbols.get(position).is_some_and(|&next| word.is_foreign(next));
                let cause = match configuration.stack.last() {
                    Some(&Symbol::Nonterminal(head)) if !foreign => {
                        text!("{} is empty. ", cell_name(grammar, head, next))
                    }
                    _ => Text::default(),
                };
                row(text!("error")).verdict(false).because(text!(
                    "{}{}",
                    cause,
                    expectation(grammar, word, position, expected)
                ))
            }
            Action::DeadEnd { head, stuck } => {
                let fault = expectation(grammar, word, stuck.position, &stuck.expected);
                let reason = text!(
                    "{} has a conflict, and every choice fails. {}",
                    cell_name(grammar, head, next),
                    fault
                );
                row(text!("error")).verdict(false).because(reason)
            }
        };
        paper.step(step.head(Head::On(position)));
    })
}

/// The top of the stack is on the right.
fn stack_and_input(
    grammar: &Grammar,
    word: &Word,
    configuration: &Configuration,
    end: &Text,
) -> Text {
    let elision = |length: usize| (length > SHOWN).then(|| text!("…"));
    let stack = configuration.stack;
    let top =
        stack[stack.len().saturating_sub(SHOWN)..].iter().map(|&each| symbol(&grammar.names, each));
    let rest = &word.symbols[configuration.position..];
    let next = word_terms::symbols(&word.names, rest).take(SHOWN);
    text!(
        "{}\t{}\t",
        Text::join([end.clone()].into_iter().chain(elision(stack.len())).chain(top), " "),
        Text::join(next.chain(elision(rest.len())).chain([end.clone()]), " "),
    )
}

fn coaching(
    grammar: &Grammar,
    reasons: &Reasons,
    word: &Word,
    configuration: &Configuration,
    action: Action,
) -> Coaching {
    let (names, position) = (&grammar.names, configuration.position);
    let next = Lookahead::at(&word.symbols, position);
    let end = || lookahead(names, Lookahead::End);
    let ahead =
        word.symbols.get(position).map_or_else(end, |&id| word_terms::symbol(&word.names, id));
    let top = configuration.stack.last().map_or_else(end, |&each| symbol(names, each));
    let is_foreign = word.symbols.get(position).is_some_and(|&id| word.is_foreign(id));
    let coaching = match configuration.stack.last() {
        Some(&Symbol::Nonterminal(head)) if !is_foreign => Coaching::hint(text!(
            "A nonterminal is on top, so look up {}: which body of {} suits {}?",
            cell_name(grammar, head, next),
            top,
            ahead
        ))
        .reasons(reasons.for_cell(head, next))
        .reasons(
            [text!("match"), text!("match {}", ahead)]
                .map(|answer| (answer, text!("only a terminal is matched, and {} is on top", top))),
        ),
        _ => {
            Coaching::hint(text!("Compare the top of the stack with the next symbol of the input."))
        }
    };
    let coaching = coaching.asking(text!(
        "{} is on top and {} is next: a production, match, accept or error?",
        top,
        ahead
    ));
    match action {
        Action::Expand(id) => coaching.or([string(names, grammar.body(id))]),
        Action::Match(_) => {
            coaching.or([text!("match"), text!("m"), text!("pop"), text!("pop {}", top)])
        }
        Action::Accept => coaching.or([text!("accepted")]),
        Action::Error { .. } | Action::DeadEnd { .. } => coaching.or([text!("reject")]),
    }
}
