//! Earley's parser: membership for any context-free grammar.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Grammar, Lookahead, NonterminalId, ProductionId, Symbol};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, IdVec, id_type};
use crate::theory::symbols::SymbolId;

pub enum Membership {
    /// The productions of one leftmost derivation.
    Derived(Vec<ProductionId>),
    Stuck(Stuck),
}

/// How many symbols could be read, and what could have come next.
pub struct Stuck {
    pub position: usize,
    pub expected: Vec<Lookahead>,
}

id_type!(ItemId);

/// A → α · β, begun at `origin`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    production: ProductionId,
    dot: u32,
    origin: u32,
}

/// How an item was first made. Both parts are older than it, so a cyclic grammar gives no cycle here.
#[derive(Clone, Copy)]
struct Link {
    before: ItemId,
    /// The finished item for the symbol before the dot, if that is a nonterminal.
    child: Option<ItemId>,
}

struct Chart<'a> {
    grammar: &'a Grammar,
    items: IdVec<ItemId, (Item, Option<Link>)>,
    /// The items of the set being built.
    current: FxHashSet<Item>,
    /// The items that wait for a nonterminal at a position.
    waiting: FxHashMap<(u32, NonterminalId), Vec<ItemId>>,
    /// An ambiguous grammar finds the same items again and again.
    steps: usize,
}

impl Chart<'_> {
    fn add(&mut self, item: Item, link: Option<Link>) {
        self.steps += 1;
        if self.current.insert(item) {
            self.items.push((item, link));
        }
    }

    fn predict(&mut self, head: NonterminalId, origin: u32) {
        for &production in self.grammar.productions_of(head) {
            self.add(Item { production, dot: 0, origin }, None);
        }
    }

    fn advance(&mut self, before: ItemId, child: Option<ItemId>) {
        let item = self.items[before].0;
        self.add(Item { dot: item.dot + 1, ..item }, Some(Link { before, child }));
    }

    /// Predicts and completes in the set that starts at item `first`. Gives the items that wait
    /// for a terminal, and a finished item for the start symbol over all that has been read.
    fn close(&mut self, first: usize, position: u32) -> (Vec<(SymbolId, ItemId)>, Option<ItemId>) {
        let mut scannable = Vec::new();
        let mut finished: FxHashMap<(u32, NonterminalId), ItemId> = FxHashMap::default();
        let mut next = first;
        while let Some(&(item, _)) = self.items.get(next) {
            let id = ItemId::new(next);
            next += 1;
            match self.grammar.body(item.production).get(item.dot as usize) {
                Some(&Symbol::Terminal(terminal)) => scannable.push((terminal, id)),
                Some(&Symbol::Nonterminal(wanted)) => {
                    let waiting = self.waiting.entry((position, wanted)).or_default();
                    waiting.push(id);
                    if waiting.len() == 1 {
                        self.predict(wanted, position);
                    }
                    // It may have derived ε here before this item came to wait for it.
                    if let Some(&child) = finished.get(&(position, wanted)) {
                        self.advance(id, Some(child));
                    }
                }
                None => {
                    let key = (item.origin, self.grammar.productions()[item.production].head);
                    if *finished.entry(key).or_insert(id) == id {
                        for before in self.waiting.get(&key).cloned().unwrap_or_default() {
                            self.advance(before, Some(id));
                        }
                    }
                }
            }
        }
        (scannable, finished.get(&(0, self.grammar.start)).copied())
    }

    fn leftmost(&self, root: ItemId, budget: &Budget) -> Result<Vec<ProductionId>, Exhausted> {
        let mut derivation = Vec::new();
        let mut pending = vec![root];
        while let Some(mut id) = pending.pop() {
            derivation.push(self.items[id].0.production);
            budget.check_room::<[ProductionId; 4]>(derivation.len())?;
            while let Some(link) = self.items[id].1 {
                pending.extend(link.child);
                id = link.before;
            }
        }
        Ok(derivation)
    }
}

pub fn earley(
    grammar: &Grammar,
    word: &[SymbolId],
    budget: &Budget,
) -> Result<Membership, Exhausted> {
    let mut chart = Chart {
        grammar,
        items: IdVec::default(),
        current: FxHashSet::default(),
        waiting: FxHashMap::default(),
        steps: 0,
    };
    chart.predict(grammar.start, 0);
    let (mut first, mut position) = (0, 0);
    loop {
        let (scannable, whole) = chart.close(first, position as u32);
        budget.check_room::<[(Item, Option<Link>); 2]>(chart.items.len())?;
        budget.check_steps(chart.steps)?;
        let next = word.get(position);
        if let (None, Some(root)) = (next, whole) {
            return chart.leftmost(root, budget).map(Membership::Derived);
        }
        first = chart.items.len();
        chart.current.clear();
        for (_, id) in scannable.iter().filter(|(terminal, _)| Some(terminal) == next) {
            chart.advance(*id, None);
        }
        if chart.items.len() == first {
            let terminals = scannable.iter().map(|&(terminal, _)| Lookahead::Terminal(terminal));
            let expected: BTreeSet<_> = terminals.chain(whole.map(|_| Lookahead::End)).collect();
            return Ok(Membership::Stuck(Stuck {
                position,
                expected: expected.into_iter().collect(),
            }));
        }
        position += 1;
    }
}
