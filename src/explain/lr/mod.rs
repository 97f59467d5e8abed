//! Bottom-up parsing: the item sets, the table with its conflicts, and the shift-reduce trace.

mod item_sets;
pub mod lr_table;
pub mod lr_terms;
pub mod moves;

use super::grammar_terms::is_readable;
use super::ll1::Pace;
use crate::notation::spelling::count;
use crate::theory::budget::Budget;
use crate::theory::grammar::lr::LrKind;
use crate::theory::grammar::lr::collection::Collection;
use crate::theory::grammar::lr::table::Dispute;
use crate::working::paper::Paper;
use crate::working::step::Step;
use crate::working::text::text;

/// With more sets than this, only the table and its conflicts could be read.
const MAX_SETS_SHOWN: usize = 150;

/// The working up to the table. Before a parse only the table is wanted.
pub fn construct(
    collection: &Collection,
    disputes: &[Dispute],
    pace: Pace,
    budget: &Budget,
    paper: &mut Paper,
) {
    if !paper.is_open() {
        return;
    }
    let is_small = |collection: &Collection| {
        collection.sets.len() <= MAX_SETS_SHOWN
            && collection.sets.len() * collection.items.all.len() <= 30_000
    };
    if is_readable(&collection.items.grammar) {
        item_sets::augmented(&collection.items.grammar, paper);
        if pace == Pace::AllAtOnce {
            paper.set_aside();
        }
    }
    if !is_small(collection) {
        paper.part(text!("Item sets"));
        paper.step(
            Step::new(text!("There are {}", count(collection.sets.len(), "item set"))).because(
                text!("That is too many to read, so the sets and the table are left out."),
            ),
        );
    } else {
        let canonical = (collection.kind == LrKind::Lalr && pace == Pace::EntryByEntry)
            .then(|| Collection::build(collection.items, LrKind::Lr1, budget).ok())
            .flatten()
            .filter(is_small);
        if let Some(canonical) = &canonical {
            item_sets::discover(canonical, paper);
            item_sets::merge(canonical, collection, paper);
        } else if pace == Pace::EntryByEntry {
            item_sets::discover(collection, paper);
        }
        lr_table::fill_table(collection, pace, paper);
    }
    lr_table::judge_table(collection, disputes, paper);
    if pace == Pace::AllAtOnce && disputes.is_empty() {
        paper.set_aside();
    }
}
