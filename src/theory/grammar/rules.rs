//! A grammar in the shape that transformations rewrite: a list of alternatives for each head.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Grammar, NonterminalId, Production, Symbol, Vocabulary};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::IdVec;

pub type Body = Vec<Symbol>;

#[derive(Clone)]
pub struct Rules {
    pub names: Vocabulary,
    pub start: NonterminalId,
    /// The heads in the order they are written.
    pub order: Vec<NonterminalId>,
    /// The nonterminal of the original grammar that each one was made for.
    pub family: IdVec<NonterminalId, NonterminalId>,
    bodies: IdVec<NonterminalId, Vec<Body>>,
    size: usize,
    /// The last number given after each letter.
    numbers: BTreeMap<&'static str, usize>,
}

impl Rules {
    pub fn of(grammar: &Grammar) -> Self {
        let others = grammar.nonterminals().filter(|&head| head != grammar.start);
        let mut rules = Self {
            names: grammar.names.clone(),
            start: grammar.start,
            order: [grammar.start].into_iter().chain(others).collect(),
            family: grammar.nonterminals().collect(),
            bodies: IdVec::filled(grammar.names.nonterminals.len(), Vec::new()),
            size: 0,
            numbers: BTreeMap::new(),
        };
        for head in grammar.nonterminals() {
            rules.set(
                head,
                grammar.productions_of(head).iter().map(|&id| grammar.body(id).to_vec()),
            );
        }
        rules
    }

    pub fn bodies(&self, head: NonterminalId) -> &[Body] {
        &self.bodies[head]
    }

    /// Replaces the alternatives of a head, dropping repeats.
    pub fn set(&mut self, head: NonterminalId, bodies: impl IntoIterator<Item = Body>) {
        let distinct: IndexSet<Body, FxBuildHasher> = bodies.into_iter().collect();
        self.size -= self.bodies[head].iter().map(|body| weight(body)).sum::<usize>();
        self.size += distinct.iter().map(|body| weight(body)).sum::<usize>();
        self.bodies[head] = distinct.into_iter().collect();
    }

    /// Whether the rules may grow by this `weight`. They are copied twice on the way to a result.
    pub fn check_growth(&self, weight: usize, budget: &Budget) -> Result<(), Exhausted> {
        budget.check_room::<[Symbol; 4]>(self.size.saturating_add(weight))
    }

    /// A new nonterminal A′, written after A and its earlier offspring.
    pub fn add_primed(&mut self, parent: NonterminalId) -> NonterminalId {
        self.add(&self.fresh_name(&self.names.nonterminals[self.family[parent]]), parent)
    }

    /// With this name if it is free, and otherwise the letter and a number.
    pub fn add_named(
        &mut self,
        name: Option<String>,
        letter: &'static str,
        parent: NonterminalId,
    ) -> NonterminalId {
        let mut name = name;
        loop {
            match name.filter(|name| self.is_free(name)) {
                Some(name) => return self.add(&name, parent),
                None => {
                    let number = self.numbers.entry(letter).or_default();
                    *number += 1;
                    name = Some(format!("{letter}{number}"));
                }
            }
        }
    }

    fn is_free(&self, name: &str) -> bool {
        self.names.nonterminals.find(name).is_none() && self.names.terminals.find(name).is_none()
    }

    fn add(&mut self, name: &str, parent: NonterminalId) -> NonterminalId {
        let (family, new) = (self.family[parent], self.names.nonterminals.intern(name));
        self.bodies.push(Vec::new());
        self.family.push(family);
        let last = self.order.iter().rposition(|&head| self.family[head] == family);
        self.order.insert(last.map_or(self.order.len(), |position| position + 1), new);
        new
    }

    /// Up to three primes, and then numbers.
    fn fresh_name(&self, base: &str) -> String {
        let (stem, close) = base.strip_suffix('>').map_or((base, ""), |stem| (stem, ">"));
        let mut count = 1;
        loop {
            let name = match count {
                ..=3 => format!("{stem}{}{close}", "'".repeat(count)),
                _ => format!("{}{count}{close}", stem.trim_end_matches('\'')),
            };
            if self.is_free(&name) {
                return name;
            }
            count += 1;
        }
    }

    /// The grammar with the same ids as these rules, for analysis.
    pub fn snapshot(&self) -> Grammar {
        let of_head = |&head| {
            self.bodies[head].iter().map(move |body| Production { head, body: body.clone() })
        };
        Grammar::new(self.names.clone(), self.start, self.order.iter().flat_map(of_head).collect())
    }

    /// The finished grammar: symbols are numbered as they are written, and unused ones are gone.
    pub fn finish(&self) -> Grammar {
        let mut names = Vocabulary::default();
        let start = names.nonterminals.intern(&self.names.nonterminals[self.start]);
        for &head in self.order.iter().filter(|&&head| !self.bodies[head].is_empty()) {
            names.nonterminals.intern(&self.names.nonterminals[head]);
        }
        let mut productions = IdVec::default();
        for &old in &self.order {
            for body in &self.bodies[old] {
                let head = names.nonterminals.intern(&self.names.nonterminals[old]);
                let renumber = |&symbol: &Symbol| match symbol {
                    Symbol::Terminal(_) => {
                        Symbol::Terminal(names.terminals.intern(self.names.name(symbol)))
                    }
                    Symbol::Nonterminal(_) => {
                        Symbol::Nonterminal(names.nonterminals.intern(self.names.name(symbol)))
                    }
                };
                productions.push(Production { head, body: body.iter().map(renumber).collect() });
            }
        }
        Grammar::new(names, start, productions)
    }
}

/// The memory of a body, counted in symbols.
pub fn weight(body: &[Symbol]) -> usize {
    body.len() + size_of::<Body>() / size_of::<Symbol>()
}

/// A stretch of a longer transformation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Epsilon,
    Units,
    Useless,
    Terminals,
    Pairs,
    EarlyPairs,
    Recursion,
    Leaders,
}

impl Stage {
    /// In the one order in which none undoes another.
    pub const CLEANING: [Self; 3] = [Self::Epsilon, Self::Units, Self::Useless];
}

/// One rewrite of a grammar. An observer gets it with the rules as they stand afterwards.
pub enum Rewrite<'a> {
    Began(Stage),
    DroppedUnreachable(&'a [NonterminalId]),
    /// The head derives these by unit productions, and took their other alternatives.
    ReplacedUnits {
        head: NonterminalId,
        derived: &'a [NonterminalId],
    },
    NamedTerminals {
        head: NonterminalId,
        made: &'a [NonterminalId],
    },
    CutIntoPairs {
        head: NonterminalId,
        made: &'a [NonterminalId],
    },
    /// A → Aα | β became A → β | βA′ and A′ → α | αA′.
    UnrolledWithoutEpsilon {
        head: NonterminalId,
        new: NonterminalId,
    },
    TookLeftCorners,
    LedWithTerminals {
        head: NonterminalId,
        leader: NonterminalId,
    },
    /// These derive no word, and went with every alternative that used them.
    DroppedBarren(&'a [NonterminalId]),
    /// These derive ε; their ε-productions are about to go.
    FoundNullable(&'a [NonterminalId]),
    /// The head got a copy of each alternative for every way of leaving nullable symbols out.
    ExpandedNullable(NonterminalId),
    /// A new start symbol keeps ε in the language.
    NewStart,
    /// These derived one another, and the first now stands for all.
    MergedCycle(&'a [NonterminalId]),
    /// These need work, and are taken in this order.
    Ordered(&'a [NonterminalId]),
    /// The alternatives of `earlier` replaced it at the front of the head's.
    Substituted {
        head: NonterminalId,
        earlier: NonterminalId,
    },
    /// A → A went.
    DroppedLoop(NonterminalId),
    /// A → Aα | β became A → βA′ and A′ → αA′ | ε.
    Unrolled {
        head: NonterminalId,
        new: NonterminalId,
        alphas: &'a [Body],
        betas: &'a [Body],
    },
    /// A → αβ₁ | αβ₂ became A → αA′ and A′ → β₁ | β₂.
    Factored {
        head: NonterminalId,
        new: NonterminalId,
        prefix: &'a [Symbol],
    },
}
