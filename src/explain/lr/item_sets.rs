//! The augmented grammar, closure and goto, and the merges that make LALR.

use super::lr_terms::{dotted_body, item_text, lookahead_texts, production_number, set_name};
use crate::explain::grammar_terms::{self, nonterminal, production};
use crate::explain::word_terms::agree;
use crate::notation::report::Place;
use crate::notation::spelling::count;
use crate::theory::grammar::lr::LrKind;
use crate::theory::grammar::lr::collection::{Collection, ItemSetId};
use crate::theory::grammar::lr::items::{LookaheadSet, LrItemId, LrItems};
use crate::theory::grammar::{Grammar, NonterminalId};
use crate::theory::ids::Id;
use crate::working::coaching::{Coaching, Sense};
use crate::working::figure::{Figure, Shape, Table};
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Text, text};

type Items = [(LrItemId, Option<LookaheadSet>)];

pub fn augmented(grammar: &Grammar, paper: &mut Paper) {
    paper.part(text!("Augmented grammar"));
    let list = paper.figure(Figure::new(text!("Productions"), Shape::List(Table::default())));
    for id in grammar.productions().ids() {
        let number = production_number(grammar, id);
        paper.write(list, number, 0, text!("({}) {}", number, production(grammar, id)));
    }
    for &id in grammar.productions_of(grammar.start) {
        paper.step(Step::new(text!("Add {}", production(grammar, id))).because(text!("The parser accepts when it would reduce by this. The numbers are those of r1, r2 … in the table.")));
    }
}

fn item_lines(items: &LrItems, some: &Items) -> Text {
    Text::join(
        some.iter()
            .map(|(id, lookaheads)| text!("  {}", item_text(items, *id, lookaheads.as_ref()))),
        "\n",
    )
}

/// A step whose blank is these items. Lookaheads are asked for apart.
fn ask_for_items(
    items: &LrItems,
    lead: Text,
    question: Text,
    hint: Text,
    some: &Items,
    paper: &mut Paper,
) -> Step {
    let (value, has_lookaheads) =
        (item_lines(items, some), some.iter().any(|(_, lookaheads)| lookaheads.is_some()));
    paper.coach(|| {
        let cores = some.iter().map(|&(id, _)| {
            (nonterminal(&items.grammar.names, items.head(id)), dotted_body(items, id))
        });
        let note = if has_lookaheads { ", without lookaheads" } else { "" };
        Coaching::hint(hint)
            .asking(text!("{} Type . for the dot and ; between items{}.", question, note))
            .sense(Sense::Productions(cores.collect()))
            .or([Text::join(value.split('\n'), ";")])
    });
    Step::new(text!("{}\n", lead)).finds(question, Value::One(value))
}

/// A step for each nonterminal of the first set, and after that one for each set.
fn close_set(collection: &Collection, id: ItemSetId, paper: &mut Paper) {
    let (items, all) = (collection.items, collection.closure(id));
    let (names, added) = (&items.grammar.names, &all[collection.sets[id].kernel.items.len()..]);
    for group in
        added.chunk_by(|left, right| id.index() > 0 || items.head(left.0) == items.head(right.0))
    {
        let mut heads: Vec<NonterminalId> =
            group.iter().map(|&(item, _)| items.head(item)).collect();
        heads.dedup();
        let shown = Text::series(heads.iter().map(|&head| nonterminal(names, head)), "and");
        let (lead, question) = match id.index() {
            0 => (
                text!("Closure of I0, for {}:", shown),
                text!("Which items of {} does the closure add?", shown),
            ),
            _ => (
                text!("Closure of {} adds:", set_name(id)),
                text!("Which items does the closure of {} add?", set_name(id)),
            ),
        };
        let rule = if collection.kind >= LrKind::Lalr {
            " [A → α · B β, a] gives them FIRST(β a)."
        } else {
            ""
        };
        let hint = text!(
            "Where a dot stands before B, add B → · γ for each body γ; and so on from those."
        );
        let step = ask_for_items(items, lead, question, hint, group, paper);
        let places = group.iter().map(|&(item, _)| Place::Production(items.all[item].production));
        paper.step(step.because(text!("A dot stands before {}, so each of {} productions comes in with the dot at the front.{}", shown, agree(heads.len(), "its", "their"), rule)).at(places));
        for own in group
            .chunk_by(|left, right| items.head(left.0) == items.head(right.0))
            .filter(|_| collection.kind >= LrKind::Lalr)
        {
            if let (true, (item, Some(set))) = (paper.is_for_practice(), &own[0]) {
                ask_lookaheads(items, id, *item, set, paper);
            }
        }
    }
}

fn ask_lookaheads(
    items: &LrItems,
    id: ItemSetId,
    item: LrItemId,
    set: &LookaheadSet,
    paper: &mut Paper,
) {
    let head = nonterminal(&items.grammar.names, items.head(item));
    paper.coach(|| {
        Coaching::hint(text!("For each item [A → α · {} β, a] of the set, take FIRST(β a).", head))
    });
    let step = Step::equation(
        text!("Lookaheads of {} in {}", head, set_name(id)),
        Text::default(),
        Value::Set(lookahead_texts(&items.grammar, set)),
    );
    paper.step(step.because(text!("These can come after {} here.", head)));
}

pub fn discover(collection: &Collection, paper: &mut Paper) {
    let items = collection.items;
    let names = &items.grammar.names;
    paper.part(text!(
        "{} item sets",
        if collection.kind < LrKind::Lalr { LrKind::Lr0 } else { collection.kind }.name()
    ));
    let first = collection.closure(ItemSetId::new(0));
    paper
        .step(Step::new(text!("I0 starts from:\n{}", item_lines(items, &first[..1]))).because(text!(
        "The dot parts what has been read from what is hoped for. At first nothing has been read."
    )));
    let source =
        paper.figure(Figure::new(Text::default(), Shape::List(Table::default())).unprinted());
    close_set(collection, ItemSetId::new(0), paper);
    let mut found = 1;
    for (from, set) in collection.sets.entries().filter(|(_, set)| !set.gotos.is_empty()) {
        paper.write(
            source,
            0,
            0,
            text!("From {}:\n{}", set_name(from), item_lines(items, &collection.closure(from))),
        );
        for &(symbol, to) in &set.gotos {
            let shown = grammar_terms::symbol(names, symbol);
            let goto = text!("goto({}, {})", set_name(from), shown);
            let kernel = &collection.closure(to)[..collection.sets[to].kernel.items.len()];
            if to.index() < found {
                paper.coach(|| {
                    Coaching::hint(text!(
                        "Its kernel is {}.",
                        Text::join(
                            kernel.iter().map(|(id, set)| item_text(items, *id, set.as_ref())),
                            "; "
                        )
                    ))
                    .asking(text!("{} has been seen. Which set is it?", goto))
                    .or([text!("{}", to.index())])
                });
                paper.step(
                    Step::new(text!("{} = ", goto))
                        .finds(text!("{} = ?", goto), Value::One(set_name(to)))
                        .because(text!(
                            "Moving the dot over {} gives the kernel of {} again.",
                            shown,
                            set_name(to)
                        )),
                );
                continue;
            }
            found += 1;
            let hint =
                text!("Take the items with the dot before {}, and move the dot over it.", shown);
            let step = ask_for_items(
                items,
                text!("{} = {}:", set_name(to), goto),
                text!("What is the kernel of {}?", goto),
                hint,
                kernel,
                paper,
            );
            paper.step(step.because(text!("Move the dot over {} in the items of {} that allow it. No set so far has this kernel.", shown, set_name(from))));
            close_set(collection, to, paper);
        }
    }
    paper.write(source, 0, 0, Text::default());
    paper.step(
        Step::new(text!("There are {}", count(collection.sets.len(), "item set")))
            .because(text!("No goto gives a new set.")),
    );
}

/// Each state of the LALR table, as the canonical sets that have its core.
pub fn merge(canonical: &Collection, merged: &Collection, paper: &mut Paper) {
    paper.part(text!("Merging sets with the same core"));
    for (state, set) in merged.sets.entries() {
        let sources: Vec<Text> = canonical
            .sets
            .entries()
            .filter(|(_, own)| own.kernel.items == set.kernel.items)
            .map(|(id, _)| set_name(id))
            .collect();
        let kernel = item_lines(merged.items, &merged.closure(state)[..set.kernel.items.len()]);
        let first = sources.first().cloned().unwrap_or_default();
        let lead = Step::new(text!("State {} is ", state.index()));
        let step = if sources.len() > 1 {
            let question = text!("Which sets have the core of {}? Include it.", first);
            paper
                .coach(|| Coaching::hint(text!("The core is the items without their lookaheads.")));
            lead.finds(question, Value::List(sources, "none"))
                .then(text!(":\n{}", kernel))
                .because(text!("They differ only in their lookaheads, which the state pools."))
        } else {
            lead.then(first.clone()).because(text!("No other set has the core of {}.", first))
        };
        paper.step(step);
    }
}
