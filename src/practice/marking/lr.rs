//! Marking an ACTION and GOTO table under the student's own state numbers, or the moves of a shift-reduce parse.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::ledgers::applied_productions;
use super::{Failure, Marking, Span, Subject, Unmarked, count};
use crate::explain::grammar_terms::{lookahead, nonterminal, production, string};
use crate::explain::lr::lr_table::lr_verdict;
use crate::explain::lr::lr_terms::{
    action_code, augmented_again, claimants, item_text, production_number, reduction_rule,
};
use crate::explain::word_terms::outcome;
use crate::notation::answer::parsing_table::parsing_table;
use crate::notation::answer::{is_nothing, key};
use crate::notation::spelling::excerpt;
use crate::notation::word::read_word;
use crate::practice::task::Task;
use crate::theory::automaton::linear::Side;
use crate::theory::budget::Budget;
use crate::theory::grammar::lr::collection::{Collection, ItemSetId};
use crate::theory::grammar::lr::items::LrItems;
use crate::theory::grammar::lr::shift_reduce::shift_reduce;
use crate::theory::grammar::lr::table::{Dispute, LrAction};
use crate::theory::grammar::parse_tree::is_derivation;
use crate::theory::grammar::{Grammar, Lookahead, NonterminalId, ProductionId, Symbol};
use crate::theory::ids::Id;
use crate::theory::symbols::Word;
use crate::working::text::{Text, text};

/// A student's table may have so many more rows than ours.
const SPARE_ROWS: usize = 100;

pub fn mark_lr(task: &Task, source: &str, budget: &Budget) -> Result<Marking, Unmarked> {
    let (Subject::Grammar(grammar), Some(invocation)) = (task.subject(), &task.invocation) else {
        return Err(Failure::Refused("this input has no table to mark".to_owned()).into());
    };
    let items = LrItems::of(grammar, budget)?;
    let collection = Collection::build(&items, invocation.lr_kind(), budget)?;
    let mut marking = match invocation.word() {
        Some(word) => mark_moves(
            grammar,
            &collection,
            &read_word(word, &grammar.names.terminals),
            source,
            budget,
        ),
        None if collection.sets.len() * grammar.lookaheads().count() > 100_000 => {
            Err(Failure::Refused("this input is too large to mark cell by cell".to_owned()).into())
        }
        None => mark_cells(&collection, source, budget),
    }?;
    augmented_again(grammar).into_iter().for_each(|advice| marking.remark(advice));
    Ok(marking)
}

/// What a student's cell says. A shift or a goto names one of their own rows.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Written {
    Row(usize),
    Accept,
    Reduce(ProductionId),
}

fn written_cell(grammar: &Grammar, cell: &str) -> Option<BTreeSet<Written>> {
    let by_rule = |text: &str| {
        grammar.productions().ids().find(|&id| key(production(grammar, id).as_str()) == text)
    };
    let entry = |text: &str| {
        let lowercase = text.to_lowercase();
        let after = |words: &[&str]| {
            words
                .iter()
                .find(|word| lowercase.starts_with(**word))
                .and_then(|word| text.get(word.len()..))
                .map(|rest| rest.trim_start_matches([':', '_']))
        };
        let numbered = |number: usize| {
            grammar.productions().ids().find(|&id| production_number(grammar, id) == number)
        };
        let row = after(&["shift", "goto", "s", "g", ""])
            .and_then(|rest| rest.trim_start_matches('I').parse().ok());
        let rule = by_rule(text).or_else(|| {
            after(&["reduceby", "reduce", "r"])
                .and_then(|rest| rest.parse().ok().and_then(numbered).or_else(|| by_rule(rest)))
        });
        let accepts = ["acc", "accept", "a"].contains(&lowercase.as_str())
            || rule.is_some_and(|id| production_number(grammar, id) == 0);
        accepts.then_some(Written::Accept).or(row.map(Written::Row)).or(rule.map(Written::Reduce))
    };
    let whole = key(cell);
    match entry(&whole) {
        _ if is_nothing(&whole) => Some(BTreeSet::new()),
        Some(only) => Some([only].into()),
        None => whole.split(['/', ',', ';']).map(entry).collect(),
    }
}

fn mark_cells(collection: &Collection, source: &str, budget: &Budget) -> Result<Marking, Unmarked> {
    let (grammar, mut marking) = (&collection.items.grammar, Marking::default());
    let names = &grammar.names;
    // Merged states are often named 36 or 89, so the rows are the numbers that the answer has.
    let numbers =
        source.split(|sign: char| !sign.is_ascii_digit()).filter_map(|digits| digits.parse().ok());
    let rows: Vec<usize> = numbers
        .collect::<BTreeSet<_>>()
        .into_iter()
        .take(collection.sets.len() + grammar.productions().len() + SPARE_ROWS)
        .collect();
    let row_names: Vec<String> = ["", "I"]
        .iter()
        .flat_map(|prefix| rows.iter().map(move |row| format!("{prefix}{row}")))
        .collect();
    let (terminals, heads): (Vec<Lookahead>, Vec<NonterminalId>) =
        (grammar.lookaheads().collect(), grammar.nonterminals().collect());
    let titles: Vec<String> = terminals
        .iter()
        .map(|&next| names.lookahead_name(next))
        .chain(heads.iter().map(|&head| names.nonterminals[head].to_owned()))
        .collect();
    let [row_names, titles] =
        [&row_names, &titles].map(|names| names.iter().map(String::as_str).collect::<Vec<_>>());
    let table = parsing_table(source, &row_names, &titles)
        .map_err(|(span, fault)| Unmarked::at(source, span, fault))?;
    let mut given: FxHashMap<(usize, usize), BTreeSet<Written>> = FxHashMap::default();
    for (row, column, cell) in &table.cells {
        let place = source
            .find(cell.trim())
            .map_or(Span::default(), |at| Span::new(at, at + cell.trim().len()));
        let entries = written_cell(grammar, cell).ok_or_else(|| {
            Unmarked::at(
                source,
                place,
                format!(
                    "expected an entry such as s5, r2, acc or 3, but found `{}`",
                    excerpt(cell.trim())
                ),
            )
        })?;
        given.entry((rows[row % rows.len()], *column)).or_default().extend(entries);
    }
    let first = table.cells.iter().map(|(row, ..)| rows[row % rows.len()]).min();
    let first = first.ok_or_else(|| {
        Unmarked::at(
            source,
            Span::default(),
            "expected a table, or lines such as ACTION[0, id] = s5 and GOTO[0, E] = 1",
        )
    })?;
    // Their rows are matched with our states by following the same symbols from the start.
    let (mut ours, mut next): (IndexMap<usize, ItemSetId>, _) =
        (IndexMap::from([(first, ItemSetId::new(0))]), 0);
    while let Some((&row, &state)) = ours.get_index(next) {
        next += 1;
        for column in 0..titles.len() {
            let (at, actions, why) = match terminals.get(column) {
                Some(&on) => (
                    text!("ACTION[{}, {}]", row, lookahead(names, on)),
                    collection.cell(state, on).actions,
                    cell_reason(collection, state, on),
                ),
                None => {
                    let head = heads[column - terminals.len()];
                    let to = collection.goto(state, Symbol::Nonterminal(head));
                    let why = text!(
                        "{} item here has the dot before {}",
                        if to.is_some() { "an" } else { "no" },
                        nonterminal(names, head)
                    );
                    (
                        text!("GOTO[{}, {}]", row, nonterminal(names, head)),
                        Vec::from_iter(to.map(LrAction::Shift)),
                        why,
                    )
                }
            };
            let own = given.remove(&(row, column)).unwrap_or_default();
            if !own.is_empty() || !actions.is_empty() {
                let fault = cell_fault(collection, &own, &actions, &mut ours)
                    .map(|fault| text!("{}: {}.", fault, why));
                marking.tally(fault.is_none());
                fault.into_iter().for_each(|fault| marking.add(at.clone(), fault, None));
            }
        }
    }
    if let Some(row) = given
        .iter()
        .filter(|(_, entries)| !entries.is_empty())
        .map(|(&(row, _), _)| row)
        .min()
        .filter(|_| marking.is_correct())
    {
        marking.add(
            text!("state {}", row),
            text!(
                "No shift or goto leads to it. The table has {}.",
                count(collection.sets.len(), "state")
            ),
            None,
        );
    }
    let has_no_conflict = !collection.disputes(budget)?.iter().any(Dispute::is_conflict);
    if table.verdict.is_some_and(|said| said != has_no_conflict) {
        marking.add(
            text!("verdict"),
            text!("{}.", lr_verdict(collection.kind, &collection.disputes(budget)?)),
            None,
        );
    }
    Ok(marking)
}

fn cell_reason(collection: &Collection, state: ItemSetId, on: Lookahead) -> Text {
    let (items, claims) = (collection.items, claimants(collection, state, on));
    let shown = lookahead(&items.grammar.names, on);
    match collection.sets[state].reductions.first() {
        _ if !claims.is_empty() => text!(
            "this state has {}",
            Text::series(claims.iter().map(|&(id, _)| item_text(items, id, None)), "and")
        ),
        Some(&(id, _)) => text!(
            "{} is finished here, but {} is not among {}",
            production(&items.grammar, id),
            shown,
            reduction_rule(collection, items.grammar.productions()[id].head)
        ),
        None => text!("no item here is finished, or has the dot before {}", shown),
    }
}

/// It also learns which of our states the cell's row stands for.
fn cell_fault(
    collection: &Collection,
    own: &BTreeSet<Written>,
    actions: &[LrAction],
    ours: &mut IndexMap<usize, ItemSetId>,
) -> Option<Text> {
    let grammar = &collection.items.grammar;
    let own_row =
        own.iter().find_map(|entry| if let Written::Row(row) = entry { Some(*row) } else { None });
    let mut right = BTreeSet::new();
    for &action in actions {
        right.insert(match (action, own_row) {
            (LrAction::Shift(_), None) => return Some(text!("A move to another state is missing")),
            (LrAction::Shift(to), Some(row)) => {
                let twin = ours
                    .iter()
                    .find(|&(&other, &state)| state == to && other != row)
                    .map(|(&other, _)| other);
                let is_taken = ours.get(&row).is_some_and(|&state| state != to);
                match twin {
                    Some(twin) => {
                        return Some(text!(
                            "It leads to the same items as your state {}, not to {}",
                            twin,
                            row
                        ));
                    }
                    None if is_taken => {
                        return Some(text!(
                            "It leads to other items than those of your state {}",
                            row
                        ));
                    }
                    None => ours.insert(row, to),
                };
                Written::Row(row)
            }
            (LrAction::Accept, _) => Written::Accept,
            (LrAction::Reduce(id), _) => Written::Reduce(id),
        });
    }
    let shown = |entry: &Written| match *entry {
        Written::Row(row) => text!("The move to {}", row),
        Written::Accept => text!("acc"),
        Written::Reduce(id) => {
            text!("{} ({})", action_code(grammar, LrAction::Reduce(id)), production(grammar, id))
        }
    };
    let missing = right.difference(own).next().map(|entry| text!("{} is missing", shown(entry)));
    missing
        .or_else(|| own.difference(&right).next().map(|entry| text!("{} is extra", shown(entry))))
}

/// A line ends in a reduction or in the verdict. Shifts, and what stands before the action, are not marked.
fn mark_moves(
    grammar: &Grammar,
    collection: &Collection,
    word: &Word,
    source: &str,
    budget: &Budget,
) -> Result<Marking, Unmarked> {
    let (parse, mut marking) =
        (shift_reduce(grammar, collection, &word.symbols, budget)?, Marking::default());
    let numbered = |last: &str| {
        last.strip_prefix(['r', 'R'])?
            .parse::<usize>()
            .ok()?
            .checked_sub(1)
            .filter(|&index| index < grammar.productions().len())
    };
    let (given, verdict) =
        applied_productions(grammar, source, |last| numbered(last).map(ProductionId::new))?;
    let right: Vec<ProductionId> = parse.reductions().collect();
    let agreed = right.iter().zip(&given).take_while(|(right, own)| right == own).count();
    let backwards: Vec<ProductionId> = given.iter().rev().copied().collect();
    // At a conflict, any choice that parses the word is as good as ours.
    if parse.has_chosen
        && is_derivation(grammar, &backwards, Side::Right, &word.symbols)
        && grammar.precedences.levels.is_empty()
    {
        return Ok(marking);
    }
    let (at, rule) =
        (text!("reduction {}", agreed + 1), |id: &ProductionId| production(grammar, *id));
    marking.credit = (agreed, right.len() + 1);
    match (right.get(agreed), given.get(agreed)) {
        (Some(wanted), None) => {
            marking.add(at, text!("The parse goes on, with {}.", rule(wanted)), None)
        }
        (Some(wanted), Some(own)) => marking.add(
            at,
            text!(
                "Not {}: the handle here is {}, so it is {}.",
                rule(own),
                string(&grammar.names, grammar.body(*wanted)),
                rule(wanted)
            ),
            None,
        ),
        (None, Some(own)) => marking.add(
            at,
            text!(
                "The parser has stopped before {}: the word is {}.",
                rule(own),
                outcome(parse.is_accepted())
            ),
            None,
        ),
        (None, None) if verdict.unwrap_or(true) != parse.is_accepted() => marking.add(
            text!("verdict"),
            text!("The word is {}.", outcome(parse.is_accepted())),
            None,
        ),
        (None, None) => {}
    }
    Ok(marking)
}
