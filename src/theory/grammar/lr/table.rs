//! The ACTION table, read off the item sets, and its conflicts.

use super::collection::{Collection, ItemSetId};
use super::items::LookaheadSet;
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::grammar::precedence::{Associativity, Ruling};
use crate::theory::grammar::{Lookahead, ProductionId, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LrAction {
    Shift(ItemSetId),
    Accept,
    Reduce(ProductionId),
}

/// A cell keeps all its actions, but for those that precedence has ruled out.
#[derive(Default)]
pub struct LrCell {
    pub actions: Vec<LrAction>,
    pub rulings: Vec<(ProductionId, Ruling)>,
}

impl Collection<'_> {
    pub fn shift(&self, state: ItemSetId, next: Lookahead) -> Option<ItemSetId> {
        let Lookahead::Terminal(terminal) = next else { return None };
        self.goto(state, Symbol::Terminal(terminal))
    }

    pub fn action_of(&self, finished: ProductionId) -> LrAction {
        let grammar = &self.items.grammar;
        if grammar.productions()[finished].head == grammar.start {
            LrAction::Accept
        } else {
            LrAction::Reduce(finished)
        }
    }

    /// ACTION[state, next], with any shift first and the reductions in the grammar's order.
    pub fn cell(&self, state: ItemSetId, next: Lookahead) -> LrCell {
        let (mut shift, mut cell) = (self.shift(state, next), LrCell::default());
        for &(production, _) in
            self.sets[state].reductions.iter().filter(|(_, columns)| columns.contains(next))
        {
            let ruling = match (shift, next) {
                (Some(_), Lookahead::Terminal(terminal)) => {
                    self.items.grammar.ruling(terminal, production)
                }
                _ => None,
            };
            cell.rulings.extend(ruling.map(|ruling| (production, ruling)));
            match ruling {
                None => cell.actions.push(self.action_of(production)),
                Some(
                    Ruling::TerminalIsHigher
                    | Ruling::Tie(Associativity::Right | Associativity::Unstated),
                ) => {}
                Some(Ruling::Tie(Associativity::Neither)) => shift = None,
                Some(Ruling::ProductionIsHigher | Ruling::Tie(Associativity::Left)) => {
                    shift = None;
                    cell.actions.push(LrAction::Reduce(production));
                }
            }
        }
        cell.actions.splice(..0, shift.map(LrAction::Shift));
        cell
    }

    /// The cells that two items claim, before precedence has its say.
    pub fn clashes(&self) -> impl Iterator<Item = (ItemSetId, Lookahead)> {
        let grammar = &self.items.grammar;
        self.sets.entries().filter(|(_, set)| !set.reductions.is_empty()).flat_map(
            move |(id, set)| {
                let shifts = set
                    .gotos
                    .iter()
                    .filter_map(|&(symbol, _)| symbol.terminal().map(Lookahead::Terminal));
                let (mut claimed, mut twice) =
                    (LookaheadSet::of(grammar, shifts), LookaheadSet::of(grammar, []));
                for (_, columns) in &set.reductions {
                    twice.add_all(&claimed.shared_with(columns));
                    claimed.add_all(columns);
                }
                twice.members().map(|next| (id, next)).collect::<Vec<_>>()
            },
        )
    }

    /// Those cells as they finally stand.
    pub fn disputes(&self, budget: &Budget) -> Result<Vec<Dispute>, Exhausted> {
        let dispute = |(count, (state, next))| {
            budget.check_room::<[Dispute; 16]>(count).map(|()| Dispute {
                state,
                next,
                cell: self.cell(state, next),
            })
        };
        self.clashes().enumerate().map(dispute).collect()
    }
}

pub struct Dispute {
    pub state: ItemSetId,
    pub next: Lookahead,
    pub cell: LrCell,
}

impl Dispute {
    /// Otherwise precedence has settled it.
    pub fn is_conflict(&self) -> bool {
        self.cell.actions.len() > 1
    }

    pub fn kind(&self) -> &'static str {
        if matches!(self.cell.actions[..], [LrAction::Shift(_), ..]) {
            "shift/reduce"
        } else {
            "reduce/reduce"
        }
    }
}
