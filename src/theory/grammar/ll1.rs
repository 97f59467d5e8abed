//! The LL(1) table (Aho, Lam, Sethi and Ullman, algorithm 4.31) and its conflicts.

use std::collections::BTreeMap;

use super::analysis::left_recursion;
use super::first_follow::FirstFollow;
use super::{Grammar, Lookahead, NonterminalId, ProductionId, Symbol};
use crate::theory::ids::{IdSet, IdVec};

/// The set that puts a production in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Via {
    First,
    Follow,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    pub production: ProductionId,
    pub via: Via,
}

/// A cell keeps all its entries. Empty cells are absent.
pub struct Ll1Table {
    rows: IdVec<NonterminalId, BTreeMap<Lookahead, Vec<Entry>>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    LeftRecursion(ProductionId),
    /// Two bodies can start with the terminal; perhaps because both start with the same symbol.
    FirstFirst {
        common: Option<Symbol>,
    },
    /// One body can start with the terminal, and this one can vanish before it.
    FirstFollow {
        vanishing: ProductionId,
    },
    /// Two bodies can vanish.
    FollowFollow,
}

pub struct Conflict {
    pub head: NonterminalId,
    pub lookahead: Lookahead,
    pub cause: Cause,
}

impl Ll1Table {
    /// Reports each entry with the columns that it goes under.
    pub fn build(
        grammar: &Grammar,
        sets: &FirstFollow,
        mut observe: impl FnMut(Entry, &[Lookahead]),
    ) -> Self {
        let mut rows = IdVec::filled(grammar.names.nonterminals.len(), BTreeMap::new());
        for (id, production) in grammar.productions().entries() {
            let mut enter = |via, columns: Vec<Lookahead>| {
                let entry = Entry { production: id, via };
                for &column in &columns {
                    let cell: &mut Vec<Entry> = rows[production.head].entry(column).or_default();
                    if cell.last().is_none_or(|last| last.production != id) {
                        cell.push(entry);
                    }
                }
                observe(entry, &columns);
            };
            let first = sets.first.of_string(&production.body);
            let nullable = sets.first.can_vanish(&production.body);
            if !(nullable && first.is_empty()) {
                enter(Via::First, first.iter().map(Lookahead::Terminal).collect());
            }
            if nullable {
                enter(Via::Follow, sets.follow.members(production.head).collect());
            }
        }
        Self { rows }
    }

    pub fn row(&self, head: NonterminalId) -> impl Iterator<Item = (Lookahead, &[Entry])> {
        self.rows[head].iter().map(|(&lookahead, cell)| (lookahead, cell.as_slice()))
    }

    pub fn cell(&self, head: NonterminalId, lookahead: Lookahead) -> &[Entry] {
        self.rows[head].get(&lookahead).map_or(&[], Vec::as_slice)
    }

    pub fn conflicts(&self, grammar: &Grammar) -> Vec<Conflict> {
        let recursive = left_recursion(grammar).productions.into_iter().map(|(id, _)| id).collect();
        let mut conflicts = Vec::new();
        for head in grammar.nonterminals() {
            for (lookahead, cell) in self.row(head).filter(|(_, cell)| cell.len() > 1) {
                conflicts.push(Conflict {
                    head,
                    lookahead,
                    cause: cause(grammar, cell, &recursive),
                });
            }
        }
        conflicts
    }
}

fn cause(grammar: &Grammar, cell: &[Entry], recursive: &IdSet<ProductionId>) -> Cause {
    if let Some(entry) = cell.iter().find(|entry| recursive.contains(entry.production)) {
        return Cause::LeftRecursion(entry.production);
    }
    let (by_first, by_follow): (Vec<&Entry>, Vec<_>) =
        cell.iter().partition(|entry| entry.via == Via::First);
    match (by_first.as_slice(), by_follow.first()) {
        ([], _) => Cause::FollowFollow,
        ([_], Some(entry)) => Cause::FirstFollow { vanishing: entry.production },
        _ => {
            let mut leaders: Vec<Symbol> = by_first
                .iter()
                .filter_map(|entry| grammar.body(entry.production).first().copied())
                .collect();
            leaders.sort_unstable();
            Cause::FirstFirst {
                common: leaders.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0]),
            }
        }
    }
}
