//! Items, and the closure of a set of them.

use fixedbitset::FixedBitSet;

use crate::theory::budget::{Budget, Exhausted};
use crate::theory::grammar::first_follow::{FirstFollow, Follow};
use crate::theory::grammar::{Grammar, Lookahead, NonterminalId, ProductionId, Symbol};
use crate::theory::ids::{Id, IdSet, IdVec, id_type};
use crate::theory::symbols::SymbolId;

id_type! {
    /// A → α · β. The item with its dot one further on has the next number.
    LrItemId
}

/// Terminals, and the end marker as the last member.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct LookaheadSet(FixedBitSet);

impl LookaheadSet {
    pub fn of(grammar: &Grammar, members: impl IntoIterator<Item = Lookahead>) -> Self {
        let mut set = Self(FixedBitSet::with_capacity(grammar.names.terminals.len() + 1));
        members.into_iter().for_each(|member| set.insert(member));
        set
    }

    /// A foreign terminal has no bit.
    fn bit(&self, member: Lookahead) -> Option<usize> {
        match member {
            Lookahead::Terminal(terminal) => {
                Some(terminal.index()).filter(|bit| bit + 1 < self.0.len())
            }
            Lookahead::End => self.0.len().checked_sub(1),
        }
    }

    pub fn insert(&mut self, member: Lookahead) {
        self.bit(member).into_iter().for_each(|bit| self.0.insert(bit));
    }

    pub fn contains(&self, member: Lookahead) -> bool {
        self.bit(member).is_some_and(|bit| self.0.contains(bit))
    }

    /// Whether it has grown.
    pub fn add_all(&mut self, other: &Self) -> bool {
        if self.0.len() < other.0.len() {
            self.0.grow(other.0.len());
        }
        let mut added = 0;
        for (own, more) in self.0.as_mut_slice().iter_mut().zip(other.0.as_slice()) {
            added |= more & !*own;
            *own |= more;
        }
        added != 0
    }

    pub fn shared_with(&self, other: &Self) -> Self {
        Self(&self.0 & &other.0)
    }

    pub fn members(&self) -> impl Iterator<Item = Lookahead> {
        self.0.ones().map(|bit| {
            if bit + 1 == self.0.len() {
                Lookahead::End
            } else {
                Lookahead::Terminal(SymbolId::new(bit))
            }
        })
    }
}

pub struct LrItem {
    pub production: ProductionId,
    head: NonterminalId,
    pub dot: usize,
    /// The symbol after the dot.
    pub next: Option<Symbol>,
    /// For A → α · B β: the terminals of FIRST(β), and whether β can vanish.
    first_of_rest: LookaheadSet,
    rest_can_vanish: bool,
}

impl LrItem {
    /// Whether they go neither into a reduction nor to the items of its closure.
    pub fn keeps_its_lookaheads(&self) -> bool {
        self.next.is_some() && !self.rest_can_vanish
    }
}

/// Every item of the augmented grammar.
pub struct LrItems {
    /// With S′ → S as its last production, so that the others keep their ids.
    pub grammar: Grammar,
    pub all: IdVec<LrItemId, LrItem>,
    pub follow: Follow,
    initial: IdVec<ProductionId, LrItemId>,
}

/// The items that a closure adds. Those of one nonterminal all have the same lookaheads.
pub struct ItemClosure {
    /// The kernel, then the rest in the order they were added.
    pub items: Vec<LrItemId>,
    lookaheads: IdVec<NonterminalId, LookaheadSet>,
    is_added: IdSet<NonterminalId>,
}

impl LrItems {
    /// S′ → · S
    pub fn start() -> LrItemId {
        LrItemId::new(0)
    }

    pub fn of(original: &Grammar, budget: &Budget) -> Result<Self, Exhausted> {
        let mut grammar = original.starting_from(vec![Symbol::Nonterminal(original.start)]);
        grammar.precedences = original.precedences.clone();
        let size: usize =
            grammar.productions().iter().map(|production| production.body.len() + 1).sum();
        budget.check_room::<u8>(
            size.saturating_mul(grammar.names.terminals.len() / 8 + size_of::<LrItem>()),
        )?;
        let FirstFollow { first, follow } = FirstFollow::of(&grammar);
        let (mut all, mut initial) =
            (IdVec::default(), IdVec::filled(grammar.productions().len(), Self::start()));
        let augmented = grammar.productions_of(grammar.start).iter().copied();
        for production in augmented.chain(original.productions().ids()) {
            let body = grammar.body(production);
            initial[production] = LrItemId::new(all.len());
            for dot in 0..=body.len() {
                let next = body.get(dot).copied();
                let rest = next.and_then(Symbol::nonterminal).map(|_| &body[dot + 1..]);
                let first_of_rest = rest.map(|rest| {
                    LookaheadSet::of(
                        &grammar,
                        first.of_string(rest).iter().map(Lookahead::Terminal),
                    )
                });
                all.push(LrItem {
                    production,
                    head: grammar.productions()[production].head,
                    dot,
                    next,
                    first_of_rest: first_of_rest.unwrap_or_default(),
                    rest_can_vanish: rest.is_some_and(|rest| first.can_vanish(rest)),
                });
            }
        }
        Ok(Self { grammar, all, follow, initial })
    }

    pub fn head(&self, item: LrItemId) -> NonterminalId {
        self.all[item].head
    }

    /// Room in which to work out one closure after another.
    pub fn empty_closure(&self) -> ItemClosure {
        let lookaheads = IdVec::filled(
            self.grammar.names.nonterminals.len(),
            LookaheadSet::of(&self.grammar, []),
        );
        ItemClosure { items: Vec::new(), lookaheads, is_added: IdSet::default() }
    }

    /// Where the dot stands before B, add B → · γ for each production of B. For LR(1) items,
    /// which come with `lookaheads`, [A → α · B β, a] gives them FIRST(βa).
    pub fn close(
        &self,
        kernel: &[LrItemId],
        lookaheads: &[LookaheadSet],
        closure: &mut ItemClosure,
    ) {
        closure.items.clear();
        closure.items.extend(kernel);
        closure.is_added.clear();
        let mut position = 0;
        while let Some(&item) = closure.items.get(position) {
            position += 1;
            if let Some(Symbol::Nonterminal(wanted)) = self.all[item].next
                && closure.is_added.insert(wanted)
            {
                closure
                    .items
                    .extend(self.grammar.productions_of(wanted).iter().map(|&id| self.initial[id]));
                closure.lookaheads[wanted].0.clear();
            }
        }
        // Another pass is needed only if a set grew after its own items had been passed.
        let (mut is_unsettled, mut is_first_pass) = (!lookaheads.is_empty(), true);
        while std::mem::take(&mut is_unsettled) {
            let mut passed = IdSet::default();
            for (position, &id) in closure.items.iter().enumerate() {
                let (item, head) = (&self.all[id], self.head(id));
                let Some(Symbol::Nonterminal(wanted)) = item.next else { continue };
                let own = &mut closure.lookaheads[wanted];
                let mut has_grown = is_first_pass && own.add_all(&item.first_of_rest);
                match lookaheads.get(position) {
                    _ if !item.rest_can_vanish => {}
                    Some(of_kernel) => has_grown |= own.add_all(of_kernel),
                    None => {
                        passed.insert(head);
                        has_grown |= closure
                            .lookaheads
                            .pair(wanted, head)
                            .is_some_and(|(own, of_head)| own.add_all(of_head));
                    }
                }
                is_unsettled |= has_grown && passed.contains(wanted);
            }
            is_first_pass = false;
        }
    }

    /// Of the item at this position of a closure whose kernel has these lookaheads.
    pub fn lookaheads_at<'a>(
        &self,
        position: usize,
        kernel: &'a [LookaheadSet],
        closure: &'a ItemClosure,
    ) -> &'a LookaheadSet {
        kernel
            .get(position)
            .unwrap_or_else(|| &closure.lookaheads[self.head(closure.items[position])])
    }
}

impl LrItemId {
    pub fn advanced(self) -> Self {
        Self::new(self.index() + 1)
    }
}
