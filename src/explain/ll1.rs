//! The LL(1) table, and each conflict with its cause and what to try.

use rustc_hash::FxHashMap;

use super::first_follow::both_sets;
use super::grammar_questions;
use super::grammar_terms::{is_readable, lookahead, nonterminal, production, string, symbol};
use crate::notation::report::Place;
use crate::notation::spelling::count;
use crate::theory::grammar::analysis::left_recursion;
use crate::theory::grammar::first_follow::FirstFollow;
use crate::theory::grammar::ll1::{Cause, Conflict, Entry, Ll1Table, Via};
use crate::theory::grammar::{Grammar, Lookahead, NonterminalId, ProductionId};
use crate::theory::ids::Id;
use crate::working::coaching::Coaching;
use crate::working::figure::{CellAt, Figure, FigureId};
use crate::working::paper::Paper;
use crate::working::step::{Light, Step, Value};
use crate::working::text::{Text, text};

/// Before a parse the table is only the means, so it is given whole.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    EntryByEntry,
    AllAtOnce,
}

/// `M[A, a]`
pub fn cell_name(grammar: &Grammar, head: NonterminalId, column: Lookahead) -> Text {
    text!("M[{}, {}]", nonterminal(&grammar.names, head), lookahead(&grammar.names, column))
}

pub fn verdict(conflicts: usize) -> Text {
    match conflicts {
        0 => text!("The grammar is LL(1)"),
        _ => text!("The grammar is not LL(1): {}", count(conflicts, "conflict")),
    }
}

pub(super) fn cell_at(grammar: &Grammar, head: NonterminalId, lookahead: Lookahead) -> CellAt {
    let column = match lookahead {
        Lookahead::Terminal(terminal) => terminal.index(),
        Lookahead::End => grammar.names.terminals.len(),
    };
    CellAt { row: head.index(), column: 1 + column }
}

pub fn ll1(grammar: &Grammar, pace: Pace, paper: &mut Paper) -> (Ll1Table, Vec<Conflict>) {
    let sets = FirstFollow::of(grammar);
    let figure = paper.admits(is_readable(grammar)).then(|| {
        if pace == Pace::EntryByEntry {
            both_sets(
                grammar,
                &sets,
                text!(
                    "The table is built from these sets. The operation first-follow derives them."
                ),
                paper,
            );
        }
        empty_table(grammar, paper)
    });
    let asks_by_cell = paper.is_for_practice() && pace == Pace::EntryByEntry;
    let mut cells: FxHashMap<CellAt, Vec<ProductionId>> = FxHashMap::default();
    let table = Ll1Table::build(grammar, &sets, |entry, columns| {
        let Some(figure) = figure.filter(|_| paper.is_open() && !asks_by_cell) else { return };
        for &column in columns {
            let at = cell_at(grammar, grammar.productions()[entry.production].head, column);
            let cell = cells.entry(at).or_default();
            cell.push(entry.production);
            cell.dedup();
            paper.write(
                figure,
                at.row,
                at.column,
                Text::join(cell.iter().map(|&id| production(grammar, id)), "\n"),
            );
            if pace == Pace::EntryByEntry {
                paper.light(Light::Cell(figure, at));
            }
        }
        if pace == Pace::EntryByEntry {
            let is_nullable = sets.first.can_vanish(grammar.body(entry.production));
            paper.step(entry_step(grammar, entry, is_nullable, columns));
        }
    });

    let conflicts = table.conflicts(grammar);
    let Some(figure) = figure else { return (table, conflicts) };
    if asks_by_cell {
        grammar_questions::cells(grammar, &table, figure, paper);
    }
    if pace == Pace::AllAtOnce && conflicts.is_empty() {
        paper.set_aside();
    }
    let light = |conflict: &Conflict| {
        Light::Cell(figure, cell_at(grammar, conflict.head, conflict.lookahead))
    };
    for conflict in &conflicts {
        if !paper.is_for_practice() {
            paper.light(light(conflict));
        }
        paper.coach(|| conflict_coaching(grammar, conflict));
        paper.step(conflict_step(grammar, table.cell(conflict.head, conflict.lookahead), conflict));
    }
    conflicts.iter().for_each(|conflict| paper.light(light(conflict)));
    let recursive = !left_recursion(grammar).productions.is_empty();
    let reason = match (conflicts.is_empty(), recursive) {
        (true, false) => {
            text!("No cell holds two productions, so one symbol of lookahead always decides.")
        }
        (true, true) => text!(
            "No cell holds two productions. The only left recursion is in nonterminals that no parse can use."
        ),
        (false, true) => text!(
            "The grammar is left-recursive. Try remove-left-recursion first, and then left-factor."
        ),
        (false, false) => {
            text!("A predictive parser cannot choose between the productions in one cell.")
        }
    };
    paper.step(Step::new(verdict(conflicts.len())).because(reason).verdict(conflicts.is_empty()));
    (table, conflicts)
}

fn empty_table(grammar: &Grammar, paper: &mut Paper) -> FigureId {
    let names = &grammar.names;
    paper.part(text!("LL(1) table"));
    let columns = grammar.lookaheads();
    let figure = paper.figure(Figure::table(
        [text!("M")].into_iter().chain(columns.map(|column| lookahead(names, column))),
    ));
    grammar
        .nonterminals()
        .for_each(|head| paper.write(figure, head.index(), 0, nonterminal(names, head)));
    figure
}

fn entry_step(grammar: &Grammar, entry: Entry, is_nullable: bool, columns: &[Lookahead]) -> Step {
    let names = &grammar.names;
    let (rule, body) =
        (production(grammar, entry.production), string(names, grammar.body(entry.production)));
    let head = nonterminal(names, grammar.productions()[entry.production].head);
    let (set, reason) = match entry.via {
        Via::First if columns.is_empty() => (
            text!("FIRST({})", body),
            text!("This body can start with no terminal, so it is in no cell."),
        ),
        Via::First => (
            text!("{}FIRST({})", if is_nullable { "the terminals of " } else { "" }, body),
            text!("A production is chosen on any terminal that its body can start with."),
        ),
        Via::Follow => (
            text!("FOLLOW({})", head),
            text!("The body can vanish, so it is chosen on whatever can follow {}.", head),
        ),
    };
    Step::new(text!("{} goes under {}: ", rule, set))
        .finds(
            text!("Where does {} go?", rule),
            Value::Set(columns.iter().map(|&column| lookahead(names, column)).collect()),
        )
        .because(reason)
        .at([Place::Production(entry.production)])
}

pub fn cause_name(cause: Cause) -> &'static str {
    match cause {
        Cause::LeftRecursion(_) => "left recursion",
        Cause::FirstFirst { .. } => "FIRST/FIRST",
        Cause::FirstFollow { .. } => "FIRST/FOLLOW",
        Cause::FollowFollow => "FIRST/FIRST on ε",
    }
}

fn conflict_coaching(grammar: &Grammar, conflict: &Conflict) -> Coaching {
    let name = cell_name(grammar, conflict.head, conflict.lookahead);
    let is_first_first = matches!(conflict.cause, Cause::FollowFollow);
    Coaching::hint(text!(
        "Does a body start with its own head? If not, is each there by FIRST, or one by FOLLOW?"
    ))
    .asking(text!(
        "What causes the conflict in {}: left recursion, FIRST/FIRST or FIRST/FOLLOW?",
        name
    ))
    .or(is_first_first.then(|| text!("FIRST/FIRST")))
}

fn conflict_step(grammar: &Grammar, cell: &[Entry], conflict: &Conflict) -> Step {
    let names = &grammar.names;
    let (head, next) = (nonterminal(names, conflict.head), lookahead(names, conflict.lookahead));
    let reason = match conflict.cause {
        Cause::LeftRecursion(id) => {
            text!(
                "{} is left-recursive, so it starts with whatever {} starts with. Try remove-left-recursion.",
                production(grammar, id),
                head
            )
        }
        Cause::FirstFirst { common: Some(common) } => {
            text!("Two bodies start with {}. Try left-factor.", symbol(names, common))
        }
        Cause::FirstFirst { common: None } => {
            text!(
                "Two bodies can start with {}. Substitute for their leading nonterminals until that shows, then try left-factor.",
                next
            )
        }
        Cause::FirstFollow { vanishing } => text!(
            "{} can start one body, and can also follow {} when that vanishes by {}. Try substituting for {} where it is used, then left-factor; or the grammar may be ambiguous.",
            next,
            head,
            production(grammar, vanishing),
            head
        ),
        Cause::FollowFollow => text!(
            "Two bodies can both vanish, so {} derives ε in two ways. Try leaving only one of them nullable.",
            head
        ),
    };
    let entries =
        Text::series(cell.iter().map(|entry| production(grammar, entry.production)), "and");
    let name = cell_name(grammar, conflict.head, conflict.lookahead);
    Step::new(text!("Conflict in {}, between {}: ", name, entries))
        .finds(
            text!("Why is there a conflict in {}?", name),
            Value::One(text!("{}", cause_name(conflict.cause))),
        )
        .because(reason)
        .at(cell.iter().map(|entry| Place::Production(entry.production)))
}
