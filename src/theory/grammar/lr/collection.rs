//! The canonical collection of item sets, numbered in order of discovery as the textbook does.

use std::collections::{BTreeSet, VecDeque};

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::LrKind;
use super::items::{ItemClosure, LookaheadSet, LrItemId, LrItems};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::grammar::samples::ShortestWords;
use crate::theory::grammar::{Lookahead, NonterminalId, ProductionId, Symbol, Vocabulary};
use crate::theory::ids::{Id, IdSet, IdVec, id_type};
use crate::theory::symbols::SymbolId;

id_type!(ItemSetId);

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Kernel {
    pub items: Vec<LrItemId>,
    /// One for each item, or none for LR(0) items.
    pub lookaheads: Vec<LookaheadSet>,
}

pub struct ItemSet {
    pub kernel: Kernel,
    /// In the order in which the symbols stand after a dot.
    pub gotos: Vec<(Symbol, ItemSetId)>,
    /// The finished items, each with where it goes in the table.
    pub reductions: Vec<(ProductionId, LookaheadSet)>,
}

pub struct Collection<'a> {
    pub items: &'a LrItems,
    pub kind: LrKind,
    pub sets: IdVec<ItemSetId, ItemSet>,
}

/// A place for each grammar symbol, which is cheaper than hashing it.
struct BySymbol<T> {
    terminals: IdVec<SymbolId, T>,
    nonterminals: IdVec<NonterminalId, T>,
}

impl<T: Clone + Default> BySymbol<T> {
    fn new(names: &Vocabulary) -> Self {
        Self {
            terminals: IdVec::filled(names.terminals.len(), T::default()),
            nonterminals: IdVec::filled(names.nonterminals.len(), T::default()),
        }
    }

    fn at(&mut self, symbol: Symbol) -> &mut T {
        match symbol {
            Symbol::Terminal(id) => &mut self.terminals[id],
            Symbol::Nonterminal(id) => &mut self.nonterminals[id],
        }
    }
}

impl<'a> Collection<'a> {
    pub fn build(items: &'a LrItems, kind: LrKind, budget: &Budget) -> Result<Self, Exhausted> {
        let mut collection = Self { items, kind, sets: IdVec::default() };
        collection.discover(budget)?;
        if kind == LrKind::Lalr {
            collection.propagate(budget)?;
        }
        Ok(collection)
    }

    fn end_marker(&self) -> LookaheadSet {
        LookaheadSet::of(&self.items.grammar, [Lookahead::End])
    }

    /// Takes goto of each set on each symbol, until none is new.
    fn discover(&mut self, budget: &Budget) -> Result<(), Exhausted> {
        let (items, has_lookaheads) = (self.items, self.kind == LrKind::Lr1);
        let start = Kernel {
            items: vec![LrItems::start()],
            lookaheads: Vec::from_iter(has_lookaheads.then(|| self.end_marker())),
        };
        let mut kernels: IndexSet<Kernel, FxBuildHasher> = IndexSet::from_iter([start]);
        let (mut closure, mut before) =
            (items.empty_closure(), BySymbol::<Vec<usize>>::new(&items.grammar.names));
        let (mut moved, mut steps, mut bytes) = (Kernel::default(), 0, 0);
        let set_bytes = items.grammar.names.terminals.len() / 8 + 2 * size_of::<LookaheadSet>();
        while let Some(kernel) = kernels.get_index(self.sets.len()).cloned() {
            items.close(&kernel.items, &kernel.lookaheads, &mut closure);
            let mut symbols = Vec::new();
            for (position, &item) in closure.items.iter().enumerate() {
                if let Some(next) = items.all[item].next {
                    symbols.extend(before.at(next).is_empty().then_some(next));
                    before.at(next).push(position);
                }
            }
            let mut gotos = Vec::with_capacity(symbols.len());
            for symbol in symbols {
                let positions = before.at(symbol);
                positions.sort_unstable_by_key(|&position| closure.items[position]);
                moved.items.clear();
                moved
                    .items
                    .extend(positions.iter().map(|&position| closure.items[position].advanced()));
                if has_lookaheads {
                    moved.lookaheads = positions
                        .iter()
                        .map(|&position| {
                            items.lookaheads_at(position, &kernel.lookaheads, &closure).clone()
                        })
                        .collect();
                }
                positions.clear();
                let target = kernels.get_index_of(&moved).unwrap_or_else(|| {
                    bytes += 2 * (size_of::<ItemSet>() + moved.items.len() * set_bytes);
                    kernels.insert_full(moved.clone()).0
                });
                gotos.push((symbol, ItemSetId::new(target)));
            }
            (steps, bytes) = (
                steps + closure.items.len() * self.effort(),
                bytes + size_of_val(gotos.as_slice()),
            );
            budget.check_states(kernels.len())?;
            budget.check_steps(steps)?;
            budget.check_room::<u8>(bytes)?;
            let reductions = if self.kind == LrKind::Lalr {
                Vec::new()
            } else {
                self.reductions(&kernel, &closure)
            };
            self.sets.push(ItemSet { kernel, gotos, reductions });
        }
        Ok(())
    }

    /// The steps that one item counts for.
    fn effort(&self) -> usize {
        if self.kind == LrKind::Lr1 { 16 } else { 8 }
    }

    /// Gives the LR(0) sets the lookaheads that merging the LR(1) sets would, without making those.
    fn propagate(&mut self, budget: &Budget) -> Result<(), Exhausted> {
        let items = self.items;
        for id in self.sets.ids() {
            let kernel = &mut self.sets[id].kernel;
            kernel.lookaheads = vec![LookaheadSet::of(&items.grammar, []); kernel.items.len()];
        }
        self.sets[ItemSetId::new(0)].kernel.lookaheads = vec![self.end_marker()];
        let (mut closure, mut targets) =
            (items.empty_closure(), BySymbol::<Option<ItemSetId>>::new(&items.grammar.names));
        let (mut pending, mut is_pending): (VecDeque<_>, IdSet<_>) =
            (self.sets.ids().collect(), self.sets.ids().collect());
        let (mut steps, mut is_visited) = (0, IdSet::default());
        while let Some(id) = pending.pop_front() {
            is_pending.remove(id);
            let kernel = self.sets[id].kernel.clone();
            // New lookaheads that can only move on with their own items leave the rest of the set as it was.
            let is_only_kernel = !is_visited.insert(id)
                && kernel.items.iter().all(|&item| items.all[item].keeps_its_lookaheads());
            if is_only_kernel {
                closure.items.clone_from(&kernel.items);
            } else {
                items.close(&kernel.items, &kernel.lookaheads, &mut closure);
                self.sets[id].reductions = self.reductions(&kernel, &closure);
            }
            self.sets[id].gotos.iter().for_each(|&(symbol, to)| *targets.at(symbol) = Some(to));
            for (position, &item) in closure.items.iter().enumerate() {
                let Some(to) = items.all[item].next.and_then(|next| *targets.at(next)) else {
                    continue;
                };
                let target = &mut self.sets[to].kernel;
                if let Ok(place) = target.items.binary_search(&item.advanced())
                    && target.lookaheads[place].add_all(items.lookaheads_at(
                        position,
                        &kernel.lookaheads,
                        &closure,
                    ))
                    && is_pending.insert(to)
                {
                    pending.push_back(to);
                }
            }
            steps += closure.items.len() * self.effort();
            budget.check_steps(steps)?;
        }
        Ok(())
    }

    /// This is all that the four methods differ in, once the sets are made.
    fn reductions(
        &self,
        kernel: &Kernel,
        closure: &ItemClosure,
    ) -> Vec<(ProductionId, LookaheadSet)> {
        let (items, grammar) = (self.items, &self.items.grammar);
        let finished =
            closure.items.iter().enumerate().filter(|&(_, &item)| items.all[item].next.is_none());
        let mut reductions: Vec<_> = finished
            .map(|(position, &item)| {
                let columns = match self.kind {
                    _ if items.head(item) == grammar.start => self.end_marker(),
                    LrKind::Lr0 => LookaheadSet::of(grammar, grammar.lookaheads()),
                    LrKind::Slr => {
                        LookaheadSet::of(grammar, items.follow.members(items.head(item)))
                    }
                    LrKind::Lalr | LrKind::Lr1 => {
                        items.lookaheads_at(position, &kernel.lookaheads, closure).clone()
                    }
                };
                (item, columns)
            })
            .collect();
        reductions.sort_by_key(|&(item, _)| item);
        reductions
            .into_iter()
            .map(|(item, columns)| (items.all[item].production, columns))
            .collect()
    }

    /// Each item of a set, with its lookaheads if the method has them.
    pub fn closure(&self, id: ItemSetId) -> Vec<(LrItemId, Option<LookaheadSet>)> {
        let (kernel, mut closure) = (&self.sets[id].kernel, self.items.empty_closure());
        self.items.close(&kernel.items, &kernel.lookaheads, &mut closure);
        let lookaheads = |position| {
            (!kernel.lookaheads.is_empty())
                .then(|| self.items.lookaheads_at(position, &kernel.lookaheads, &closure).clone())
        };
        closure
            .items
            .iter()
            .enumerate()
            .map(|(position, &item)| (item, lookaheads(position)))
            .collect()
    }

    pub fn goto(&self, from: ItemSetId, on: Symbol) -> Option<ItemSetId> {
        self.sets[from].gotos.iter().find(|&&(symbol, _)| symbol == on).map(|&(_, to)| to)
    }

    /// For each set that some input of a readable length reaches, a shortest such input.
    pub fn shortest_inputs(&self) -> IdVec<ItemSetId, Option<Vec<SymbolId>>> {
        const MAX_LENGTH: usize = 200;
        let shortest = ShortestWords::of(&self.items.grammar, MAX_LENGTH);
        let mut inputs = IdVec::filled(self.sets.len(), None);
        let mut pending = BTreeSet::from([(0, Vec::new(), ItemSetId::new(0))]);
        while let Some((_, input, id)) = pending.pop_first() {
            if inputs[id].is_none() {
                for &(symbol, to) in
                    self.sets[id].gotos.iter().filter(|&&(_, to)| inputs[to].is_none())
                {
                    let longer =
                        shortest.spell(&[symbol]).map(|word| [input.clone(), word].concat());
                    pending.extend(
                        longer
                            .filter(|word| word.len() <= MAX_LENGTH)
                            .map(|word| (word.len(), word, to)),
                    );
                }
                inputs[id] = Some(input);
            }
        }
        inputs
    }
}
