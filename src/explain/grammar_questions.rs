//! FIRST, FOLLOW and the LL(1) table at the pace of practice: a whole set, or a whole cell, a step.

use super::first_follow::{FIRST, FOLLOW, sets_table};
use super::grammar_reasons::Reasons;
use super::grammar_terms::{first_set, follow_set, nonterminal, production, string};
use super::ll1::{cell_at, cell_name};
use crate::notation::report::Place;
use crate::theory::grammar::first_follow::FirstFollow;
use crate::theory::grammar::ll1::Ll1Table;
use crate::theory::grammar::{Grammar, ProductionId};
use crate::theory::ids::Id;
use crate::working::coaching::{Coaching, Sense};
use crate::working::figure::FigureId;
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Text, text};

pub fn sets(grammar: &Grammar, paper: &mut Paper) -> FirstFollow {
    let reasons = Reasons::of(grammar);
    let FirstFollow { first, follow } = &reasons.sets;
    let ask = |set: &str, head, members: Vec<Text>| {
        Step::equation(
            text!("{}({})", set, nonterminal(&grammar.names, head)),
            Text::default(),
            Value::Set(members),
        )
    };
    paper.part(text!("FIRST"));
    let table = sets_table(grammar, None, false, paper);
    for head in reasons.first_order() {
        let members = first_set(grammar, first, head);
        paper.fill(table, head.index(), FIRST, Text::set(members.clone()));
        let hint = text!(
            "Read each body of {} from the left, up to the first symbol that cannot vanish. If all can, add ε.",
            nonterminal(&grammar.names, head)
        );
        paper.coach(|| Coaching::hint(hint).reasons(reasons.for_first(head)).result());
        paper.step(ask("FIRST", head, members));
    }
    paper.part(text!("FOLLOW"));
    let table = sets_table(grammar, Some(first), false, paper);
    for head in grammar.nonterminals() {
        let (members, name) =
            (follow_set(grammar, follow, head), nonterminal(&grammar.names, head));
        paper.fill(table, head.index(), FOLLOW, Text::set(members.clone()));
        let start = if head == grammar.start { "It is the start symbol. " } else { "" };
        let hint = text!(
            "{}Find {} in every body: take FIRST of the rest, and FOLLOW of the head if the rest can vanish.",
            start,
            name
        );
        paper.coach(|| Coaching::hint(hint).reasons(reasons.for_follow(head)).result());
        paper.step(ask("FOLLOW", head, members));
    }
    reasons.sets
}

pub fn productions(grammar: &Grammar, ids: impl IntoIterator<Item = ProductionId>) -> Sense {
    let parts = |id: ProductionId| {
        (
            nonterminal(&grammar.names, grammar.productions()[id].head),
            string(&grammar.names, grammar.body(id)),
        )
    };
    Sense::Productions(ids.into_iter().map(parts).collect())
}

/// Every filled cell, and one empty cell of each row so that being asked gives nothing away.
pub fn cells(grammar: &Grammar, table: &Ll1Table, figure: FigureId, paper: &mut Paper) {
    let reasons = Reasons::of(grammar);
    for head in grammar.nonterminals() {
        let columns = || grammar.lookaheads();
        let empty = || columns().filter(|&next| table.cell(head, next).is_empty());
        let tempting =
            empty().find(|&next| reasons.sets.follow.members(head).any(|member| member == next));
        let decoy = tempting.or_else(|| empty().next());
        for next in
            columns().filter(|&next| Some(next) == decoy || !table.cell(head, next).is_empty())
        {
            let ids = || table.cell(head, next).iter().map(|entry| entry.production);
            let entries: Vec<Text> = ids().map(|id| production(grammar, id)).collect();
            let at = cell_at(grammar, head, next);
            paper.fill(
                figure,
                at.row,
                at.column,
                if entries.is_empty() { text!("-") } else { Text::join(entries.clone(), "\n") },
            );
            let name = nonterminal(&grammar.names, head);
            let hint = text!(
                "Which bodies of {} can start with that? One that can vanish also goes under FOLLOW({}) = {}. For none, type -.",
                name,
                name,
                Text::set(follow_set(grammar, &reasons.sets.follow, head))
            );
            paper.coach(|| {
                Coaching::hint(hint)
                    .sense(productions(grammar, ids()))
                    .reasons(reasons.for_cell(head, next))
            });
            let why = Text::join(
                ids()
                    .map(|id| text!("{}: {}.", production(grammar, id), reasons.in_cell(id, next))),
                " ",
            );
            let step = Step::equation(
                cell_name(grammar, head, next),
                Text::default(),
                Value::List(entries, "empty"),
            );
            paper.step(step.because(why).at(ids().map(Place::Production)));
        }
    }
}
