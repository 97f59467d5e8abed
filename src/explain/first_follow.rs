//! FIRST and FOLLOW: each member with the rule and production that put it there.

use std::collections::BTreeSet;

use super::grammar_questions;
use super::grammar_terms::{
    first_set, follow_set, is_readable, lookahead, nonterminal, passing_over, production, symbol,
};
use crate::notation::report::Place;
use crate::theory::grammar::first_follow::{First, FirstFollow, FirstMember, Follow, FollowRule};
use crate::theory::grammar::{Grammar, Lookahead, NonterminalId, ProductionId, Symbol};
use crate::theory::ids::{Id, IdVec};
use crate::working::figure::{Figure, FigureId};
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Text, text};

pub(super) const FIRST: usize = 1;
pub(super) const FOLLOW: usize = 2;

pub fn first_follow(grammar: &Grammar, paper: &mut Paper) -> FirstFollow {
    if !paper.admits(is_readable(grammar)) {
        return FirstFollow::of(grammar);
    }
    if paper.is_for_practice() {
        return grammar_questions::sets(grammar, paper);
    }
    let first = explain_first(grammar, paper);
    let follow = explain_follow(grammar, &first, paper);
    let sets = FirstFollow { first, follow };
    both_sets(
        grammar,
        &sets,
        text!("Another pass over the productions adds nothing, so the sets are complete."),
        paper,
    );
    sets
}

/// A part with both sets, a row for each nonterminal.
pub fn both_sets(grammar: &Grammar, sets: &FirstFollow, reason: Text, paper: &mut Paper) {
    paper.part(text!("FIRST and FOLLOW"));
    let table = sets_table(grammar, Some(&sets.first), true, paper);
    for head in grammar.nonterminals() {
        paper.write(
            table,
            head.index(),
            FOLLOW,
            Text::set(follow_set(grammar, &sets.follow, head)),
        );
    }
    paper.step(Step::new(Text::default()).because(reason));
}

pub(super) fn sets_table(
    grammar: &Grammar,
    first: Option<&First>,
    printed: bool,
    paper: &mut Paper,
) -> FigureId {
    let header =
        [Text::default(), text!("FIRST")].into_iter().chain(first.map(|_| text!("FOLLOW")));
    let table = paper.figure(Figure { printed, ..Figure::table(header) });
    for head in grammar.nonterminals() {
        paper.write(table, head.index(), 0, nonterminal(&grammar.names, head));
        if let Some(first) = first {
            paper.write(table, head.index(), FIRST, Text::set(first_set(grammar, first, head)));
        }
    }
    table
}

fn membership(member: Text, set: Text, source: Text) -> Step {
    Step::new(Text::default())
        .finds(text!("What joins {}, {}?", set, source), Value::One(member))
        .then(text!(" ∈ {}, {}", set, source))
}

fn explain_first(grammar: &Grammar, paper: &mut Paper) -> First {
    let names = &grammar.names;
    paper.part(text!("FIRST"));
    let table = sets_table(grammar, None, false, paper);
    // `End` stands last among the lookaheads, where ε is written.
    let mut so_far = IdVec::filled(names.nonterminals.len(), BTreeSet::new());
    let written = |&member: &Lookahead| {
        if member == Lookahead::End { text!("ε") } else { lookahead(names, member) }
    };
    First::of(grammar, |id, member| {
        if !paper.is_open() {
            return;
        }
        let head = grammar.productions()[id].head;
        let key = match member {
            FirstMember::Terminal { terminal, .. } => Lookahead::Terminal(terminal),
            FirstMember::Epsilon => Lookahead::End,
        };
        so_far[head].insert(key);
        paper.fill(table, head.index(), FIRST, Text::set(so_far[head].iter().map(written)));
        let step = membership(
            written(&key),
            text!("FIRST({})", nonterminal(names, head)),
            text!("from {}", production(grammar, id)),
        );
        paper.step(
            step.because(first_reason(grammar, id, member, written(&key)))
                .at([Place::Production(id)]),
        );
    })
}

fn first_reason(grammar: &Grammar, id: ProductionId, member: FirstMember, written: Text) -> Text {
    let (names, body) = (&grammar.names, grammar.body(id));
    let head = nonterminal(names, grammar.productions()[id].head);
    let FirstMember::Terminal { position, .. } = member else {
        return match body {
            [] => text!("The body is empty, so {} can vanish.", head),
            _ => text!("Every symbol of the body can vanish, so {} can too.", head),
        };
    };
    let (skipped, source) = (passing_over(names, &body[..position]), symbol(names, body[position]));
    match (body[position], position) {
        (Symbol::Terminal(_), 0) => text!("The body starts with the terminal {}.", source),
        (Symbol::Terminal(_), _) => text!("{}then the terminal {} comes first.", skipped, source),
        (Symbol::Nonterminal(_), 0) => {
            text!("The body starts with {}, and {} is in FIRST({}).", source, written, source)
        }
        (Symbol::Nonterminal(_), _) => {
            text!("{}then {} comes first: {} is in FIRST({}).", skipped, source, written, source)
        }
    }
}

fn explain_follow(grammar: &Grammar, first: &First, paper: &mut Paper) -> Follow {
    let names = &grammar.names;
    paper.part(text!("FOLLOW"));
    let table = sets_table(grammar, Some(first), false, paper);
    let mut so_far = IdVec::filled(names.nonterminals.len(), BTreeSet::new());
    Follow::of(grammar, first, |target, member, rule| {
        if !paper.is_open() {
            return;
        }
        so_far[target].insert(member);
        paper.fill(
            table,
            target.index(),
            FOLLOW,
            Text::set(so_far[target].iter().map(|&each| lookahead(names, each))),
        );
        let id = match rule {
            FollowRule::Start => None,
            FollowRule::Next { production, .. } | FollowRule::Head { production, .. } => {
                Some(production)
            }
        };
        let source =
            id.map_or(text!("as the start symbol"), |id| text!("from {}", production(grammar, id)));
        let step = membership(
            lookahead(names, member),
            text!("FOLLOW({})", nonterminal(names, target)),
            source,
        );
        paper.step(
            step.because(follow_reason(grammar, target, member, rule))
                .at(id.map(Place::Production)),
        );
    })
}

fn follow_reason(
    grammar: &Grammar,
    target: NonterminalId,
    member: Lookahead,
    rule: FollowRule,
) -> Text {
    let names = &grammar.names;
    let (target, member) = (nonterminal(names, target), lookahead(names, member));
    match rule {
        FollowRule::Start => text!("The end marker {} always follows the start symbol.", member),
        FollowRule::Next { production, position, source } => {
            let body = grammar.body(production);
            let (skipped, next) =
                (passing_over(names, &body[position + 1..source]), symbol(names, body[source]));
            let then = if skipped.is_empty() { "" } else { "then " };
            match body[source] {
                Symbol::Terminal(_) => {
                    text!("{}{}{} comes straight after {}.", skipped, then, next, target)
                }
                Symbol::Nonterminal(_) => text!(
                    "{}{}{} comes after {}: {} is in FIRST({}).",
                    skipped,
                    then,
                    next,
                    target,
                    member,
                    next
                ),
            }
        }
        FollowRule::Head { production, position } => {
            let skipped = passing_over(names, &grammar.body(production)[position + 1..]);
            let then = if skipped.is_empty() { "" } else { "then " };
            let head = nonterminal(names, grammar.productions()[production].head);
            text!(
                "{}{}{} ends the body, so what follows {} follows {}.",
                skipped,
                then,
                target,
                head,
                target
            )
        }
    }
}
