//! FIRST and FOLLOW, as fixpoints over every production.

use super::analysis::{left_corners, vanishes};
use super::{Grammar, Lookahead, NonterminalId, ProductionId, Symbol};
use crate::theory::ids::{IdSet, IdVec};
use crate::theory::symbols::SymbolId;

pub struct First {
    /// FIRST(A) without ε.
    pub terminals: IdVec<NonterminalId, IdSet<SymbolId>>,
    /// Those with ε ∈ FIRST(A).
    pub nullable: IdSet<NonterminalId>,
}

#[derive(Clone, Copy)]
pub enum FirstMember {
    /// It comes from the symbol at this position of the body; those before it can vanish.
    Terminal {
        terminal: SymbolId,
        position: usize,
    },
    Epsilon,
}

impl First {
    /// Reports each new member of FIRST(head) with the production that put it there.
    pub fn of(grammar: &Grammar, mut observe: impl FnMut(ProductionId, FirstMember)) -> Self {
        let terminals = IdVec::filled(grammar.names.nonterminals.len(), IdSet::default());
        let mut first = Self { terminals, nullable: IdSet::default() };
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (id, production) in grammar.productions().entries() {
                let head = production.head;
                for (position, &symbol) in
                    left_corners(&production.body, &first.nullable).iter().enumerate()
                {
                    for terminal in first.missing_from(symbol, &first.terminals[head]) {
                        changed |= first.terminals[head].insert(terminal);
                        observe(id, FirstMember::Terminal { terminal, position });
                    }
                }
                if first.can_vanish(&production.body) && first.nullable.insert(head) {
                    changed = true;
                    observe(id, FirstMember::Epsilon);
                }
            }
        }
        first
    }

    pub fn can_vanish(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| vanishes(symbol, &self.nullable))
    }

    /// FIRST(α) without ε.
    pub fn of_string(&self, symbols: &[Symbol]) -> IdSet<SymbolId> {
        let mut set = IdSet::default();
        for &symbol in left_corners(symbols, &self.nullable) {
            match symbol {
                Symbol::Terminal(terminal) => _ = set.insert(terminal),
                Symbol::Nonterminal(nonterminal) => set.add_all(&self.terminals[nonterminal]),
            }
        }
        set
    }

    /// The terminals of FIRST(symbol) that `set` lacks.
    fn missing_from(&self, symbol: Symbol, set: &IdSet<SymbolId>) -> Vec<SymbolId> {
        match symbol {
            Symbol::Terminal(terminal) if set.contains(terminal) => Vec::new(),
            Symbol::Terminal(terminal) => vec![terminal],
            Symbol::Nonterminal(nonterminal) => {
                self.terminals[nonterminal].difference(set).collect()
            }
        }
    }
}

pub struct Follow {
    terminals: IdVec<NonterminalId, IdSet<SymbolId>>,
    /// Those with $ ∈ FOLLOW(A).
    at_end: IdSet<NonterminalId>,
}

/// Why a lookahead is in FOLLOW(B), where B is at `position` in the production's body.
#[derive(Clone, Copy)]
pub enum FollowRule {
    Start,
    /// It is in FIRST of the symbol at `source`; any symbols between can vanish.
    Next {
        production: ProductionId,
        position: usize,
        source: usize,
    },
    /// It is in FOLLOW of the head; any symbols after B can vanish.
    Head {
        production: ProductionId,
        position: usize,
    },
}

impl Follow {
    pub fn of(
        grammar: &Grammar,
        first: &First,
        mut observe: impl FnMut(NonterminalId, Lookahead, FollowRule),
    ) -> Self {
        let terminals = IdVec::filled(grammar.names.nonterminals.len(), IdSet::default());
        let mut follow = Self { terminals, at_end: IdSet::from_iter([grammar.start]) };
        observe(grammar.start, Lookahead::End, FollowRule::Start);

        let mut endings = Vec::new();
        for production in grammar.productions().ids() {
            let body = grammar.body(production);
            for (position, symbol) in body.iter().enumerate() {
                let Symbol::Nonterminal(target) = *symbol else { continue };
                let rest = &body[position + 1..];
                for (source, &next) in (position + 1..).zip(left_corners(rest, &first.nullable)) {
                    for terminal in first.missing_from(next, &follow.terminals[target]) {
                        follow.terminals[target].insert(terminal);
                        let rule = FollowRule::Next { production, position, source };
                        observe(target, Lookahead::Terminal(terminal), rule);
                    }
                }
                if first.can_vanish(rest) {
                    endings.push((production, position, target));
                }
            }
        }

        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &(production, position, target) in &endings {
                let head = grammar.productions()[production].head;
                let rule = FollowRule::Head { production, position };
                let new: Vec<_> =
                    follow.terminals[head].difference(&follow.terminals[target]).collect();
                for terminal in new {
                    changed |= follow.terminals[target].insert(terminal);
                    observe(target, Lookahead::Terminal(terminal), rule);
                }
                if follow.at_end.contains(head) && follow.at_end.insert(target) {
                    changed = true;
                    observe(target, Lookahead::End, rule);
                }
            }
        }
        follow
    }

    pub fn members(&self, nonterminal: NonterminalId) -> impl Iterator<Item = Lookahead> {
        let end = self.at_end.contains(nonterminal).then_some(Lookahead::End);
        self.terminals[nonterminal].iter().map(Lookahead::Terminal).chain(end)
    }
}

pub struct FirstFollow {
    pub first: First,
    pub follow: Follow,
}

impl FirstFollow {
    pub fn of(grammar: &Grammar) -> Self {
        let first = First::of(grammar, |_, _| {});
        let follow = Follow::of(grammar, &first, |_, _, _| {});
        Self { first, follow }
    }
}
