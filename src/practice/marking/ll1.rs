//! Marking an LL(1) table cell by cell, or the productions of a predictive parse.

use rustc_hash::FxHashMap;

use super::ledgers::applied_productions;
use super::{Coverage, Marking, Unmarked};
use crate::explain::grammar_questions;
use crate::explain::grammar_reasons::Reasons;
use crate::explain::grammar_terms::{is_readable, nonterminal, production};
use crate::explain::ll1::cell_name;
use crate::explain::word_terms::outcome;
use crate::notation::answer::parsing_table::parsing_table;
use crate::notation::answer::{is_nothing, plain};
use crate::notation::document::Subject;
use crate::notation::report::Span;
use crate::notation::word::read_word;
use crate::operations::arguments::Invocation;
use crate::operations::job::Failure;
use crate::practice::task::Task;
use crate::theory::budget::Budget;
use crate::theory::grammar::ll1::Ll1Table;
use crate::theory::grammar::predictive::{Action, parse};
use crate::theory::grammar::{Grammar, Lookahead, NonterminalId, ProductionId};
use crate::theory::ids::Id;
use crate::working::coaching::Coaching;
use crate::working::step::{Blank, Value};
use crate::working::text::text;

const MAX_ALIGNED: usize = 500;

pub fn mark(
    task: &Task,
    source: &str,
    coverage: &Coverage,
    budget: &Budget,
) -> Result<Marking, Unmarked> {
    let grammar = match task.subject() {
        Subject::Grammar(grammar) if is_readable(grammar) => grammar,
        _ => {
            return Err(Failure::Refused(
                "this input is too large to mark cell by cell".to_owned(),
            )
            .into());
        }
    };
    let reasons = Reasons::of(grammar);
    let table = Ll1Table::build(grammar, &reasons.sets, |_, _| {});
    match task.invocation.as_ref().and_then(Invocation::word) {
        Some(word) => mark_parse(grammar, &table, &reasons, word, source, budget),
        None => mark_table(grammar, &table, &reasons, source, coverage),
    }
}

fn mark_table(
    grammar: &Grammar,
    table: &Ll1Table,
    reasons: &Reasons,
    source: &str,
    coverage: &Coverage,
) -> Result<Marking, Unmarked> {
    let names = &grammar.names;
    let columns: Vec<Lookahead> = grammar.lookaheads().collect();
    let titles: Vec<String> = columns.iter().map(|&next| names.lookahead_name(next)).collect();
    let given = parsing_table(
        source,
        &names.nonterminals.names().collect::<Vec<_>>(),
        &titles.iter().map(String::as_str).collect::<Vec<_>>(),
    )
    .map_err(|(span, fault)| Unmarked::at(source, span, fault))?;
    if given.cells.is_empty() && grammar.nonterminals().any(|head| table.row(head).next().is_some())
    {
        return Err(Unmarked::at(
            source,
            Span::default(),
            "expected a table, or lines such as M[A, a] = A -> a B",
        ));
    }
    let mut marking = Marking::default();
    // Productions may be given by number: from 1, unless there is a 0.
    let first_number = usize::from(
        given.cells.iter().all(|(_, _, cell)| cell.split([',', '/', ' ']).all(|part| part != "0")),
    );
    let mut cells: FxHashMap<(usize, usize), Vec<String>> = FxHashMap::default();
    for (row, column, cell) in &given.cells {
        let numbered = |part: &str| {
            let index = part
                .parse::<usize>()
                .ok()
                .filter(|_| names.terminals.find(part).is_none())?
                .checked_sub(first_number)?;
            (index < grammar.productions().len())
                .then(|| production(grammar, ProductionId::new(index)).as_str().to_owned())
        };
        let by_number: Option<Vec<String>> =
            cell.split([',', '/', ' ']).filter(|part| !part.is_empty()).map(numbered).collect();
        let head = &names.nonterminals[NonterminalId::new(*row)];
        let written = match by_number {
            Some(productions) if !productions.is_empty() => productions,
            _ if is_nothing(cell) && names.terminals.find(cell.trim()).is_none()
                || cell.trim() == "-"
                || cell.trim().starts_with("sync") =>
            {
                Vec::new()
            }
            _ if plain(cell).contains('→') => vec![cell.clone()],
            _ => vec![format!("{head} → {cell}")],
        };
        cells.entry((*row, *column)).or_default().extend(written);
    }
    for head in grammar.nonterminals() {
        let is_row_given = given.cells.iter().any(|&(row, ..)| row == head.index());
        for (column, &next) in
            columns.iter().enumerate().filter(|_| is_row_given || *coverage != Coverage::OnlyGiven)
        {
            let ids = table.cell(head, next).iter().map(|entry| entry.production);
            let written = cells.get(&(head.index(), column)).filter(|written| !written.is_empty());
            if written.is_some() || ids.len() > 0 {
                let coaching = Coaching::default()
                    .sense(grammar_questions::productions(grammar, ids))
                    .reasons(reasons.for_cell(head, next));
                let blank = Blank::coached(Value::Set(Vec::new()), coaching);
                marking.judge(
                    cell_name(grammar, head, next),
                    &blank,
                    &written.map_or("none".to_owned(), |written| written.join("\n")),
                );
            }
        }
    }
    let conflict = table.conflicts(grammar).into_iter().next();
    match (given.verdict, conflict) {
        (Some(true), Some(conflict)) => marking.add(
            text!("verdict"),
            text!(
                "The grammar is not LL(1): {} holds two productions.",
                cell_name(grammar, conflict.head, conflict.lookahead)
            ),
            None,
        ),
        (Some(false), None) => marking.add(
            text!("verdict"),
            text!("The grammar is LL(1): no cell holds two productions."),
            None,
        ),
        _ => {}
    }
    Ok(marking)
}

/// A line ends in the production that is applied, or in the verdict. What stands before that is not marked.
fn mark_parse(
    grammar: &Grammar,
    table: &Ll1Table,
    reasons: &Reasons,
    word: &str,
    source: &str,
    budget: &Budget,
) -> Result<Marking, Unmarked> {
    let word = read_word(word, &grammar.names.terminals);
    let mut moves = Vec::new();
    let right = parse(grammar, table, &word.symbols, budget, |configuration, action| {
        if let Action::Expand(id) = action {
            moves.push((id, Lookahead::at(&word.symbols, configuration.position)));
        }
    })?;
    let (mut marking, (given, verdict)) =
        (Marking::default(), applied_productions(grammar, source, |_| None)?);
    let agreed = moves.iter().zip(&given).take_while(|&(&(wanted, _), &own)| wanted == own).count();
    // One slip costs one production, in a parse that is short enough to be done on paper.
    let wanted: Vec<_> = moves.iter().map(|&(id, _)| id).collect();
    let slips = (wanted.len().max(given.len()) <= MAX_ALIGNED)
        .then(|| strsim::generic_levenshtein(&wanted, &given));
    let kept = slips.map_or(0, |slips| wanted.len().saturating_sub(slips));
    marking.credit = (agreed.max(kept), moves.len() + 1);
    let at = text!("production {}", agreed + 1);
    match (moves.get(agreed), given.get(agreed)) {
        (Some(&(wanted, next)), own) => {
            let head = grammar.productions()[wanted].head;
            let fault = match own {
                None => text!("The parse goes on."),
                Some(&own) if grammar.productions()[own].head == head => {
                    text!("Not {}: {}.", production(grammar, own), reasons.in_cell(own, next))
                }
                Some(&own) => text!(
                    "Not {}: {} is on top of the stack.",
                    production(grammar, own),
                    nonterminal(&grammar.names, head)
                ),
            };
            marking.add(
                at,
                text!(
                    "{} {} is {}.",
                    fault,
                    cell_name(grammar, head, next),
                    production(grammar, wanted)
                ),
                None,
            );
        }
        (None, Some(&own)) => marking.add(
            at,
            text!(
                "The parser has stopped before {}: the word is {}.",
                production(grammar, own),
                outcome(right.accepted)
            ),
            None,
        ),
        (None, None)
            if verdict == Some(!right.accepted) || verdict.is_none() && !right.accepted =>
        {
            marking.add(text!("verdict"), text!("The word is {}.", outcome(right.accepted)), None)
        }
        (None, None) => {}
    }
    Ok(marking)
}
