//! Simplifying a regex, one law at a time. Every step makes it smaller, so this ends.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::laws::{Law, Rewrite, spliced};
use super::terms::{Term, TermId, Terms};
use super::thompson::automaton_of;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::product::{Rule, Sides, witness};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::IdSet;

/// Absorption is decided by automata, which is only quick for small terms.
const MAX_ABSORBED: usize = 60;
/// Factoring compares alternatives with one another.
const MAX_ALTERNATIVES: usize = 200;

/// Each effort also uses the laws of those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effort {
    /// Laws that can be seen to apply, and that shorten at once.
    Plain,
    /// Factoring, where that leads to something shorter.
    Factoring,
    Absorbing,
    /// RR* becomes R⁺.
    Pluses,
}

const EFFORTS: [Effort; 4] = [Effort::Plain, Effort::Factoring, Effort::Absorbing, Effort::Pluses];

pub struct Simplifier {
    pub terms: Terms,
    /// The terms in which the laws of each effort find nothing.
    settled: [IdSet<TermId>; 4],
    dfas: FxHashMap<TermId, Option<Rc<Dfa>>>,
}

impl Simplifier {
    pub fn new(terms: Terms) -> Self {
        Self { terms, settled: Default::default(), dfas: FxHashMap::default() }
    }

    pub fn simplify(
        &mut self,
        mut id: TermId,
        effort: Effort,
        budget: &Budget,
        mut observe: impl FnMut(&Terms, Rewrite),
    ) -> Result<TermId, Exhausted> {
        self.terms.check(id, budget)?;
        while let Some(rewrite) =
            EFFORTS.into_iter().filter(|&each| each <= effort).find_map(|each| self.step(id, each))
        {
            observe(&self.terms, rewrite);
            id = self.terms.check(rewrite.1, budget)?;
        }
        Ok(id)
    }

    /// One rewrite by the laws of this effort alone, as far inside as it can be.
    fn step(&mut self, id: TermId, effort: Effort) -> Option<Rewrite> {
        if self.settled[effort as usize].contains(id) {
            return None;
        }
        let parts = self.terms.parts(id).to_vec();
        // Work inside ε + RR* would change one R and not the other, and hide the law.
        if parts.iter().any(|&part| self.terms[part] == Term::Epsilon)
            && let Some(folded) =
                self.terms.reductions(id).into_iter().find(|(law, _)| *law == Law::Unfolding)
        {
            return Some(folded);
        }
        for (index, &part) in parts.iter().enumerate() {
            if let Some((law, new)) = self.step(part, effort) {
                return Some((
                    law,
                    self.terms.rebuilt(id, &spliced(&parts, index..index + 1, &[new])),
                ));
            }
        }
        let found = match effort {
            Effort::Plain => self.terms.reductions(id).into_iter().next(),
            Effort::Factoring if parts.len() <= MAX_ALTERNATIVES => self.best_factoring(id),
            Effort::Factoring => None,
            Effort::Absorbing => self.absorptions(id).into_iter().next(),
            Effort::Pluses => self.terms.pluses(id).into_iter().next(),
        };
        if found.is_none() {
            self.settled[effort as usize].insert(id);
        }
        found
    }

    /// `b + ab` stays as it is, since `(ε + a)b` is no shorter.
    fn best_factoring(&mut self, id: TermId) -> Option<Rewrite> {
        let mut best = (self.terms.size(id), None);
        for factored in self.terms.factorings(id) {
            let mut reduced = factored;
            while let Some((_, next)) = self.step(reduced, Effort::Plain) {
                reduced = next;
            }
            if self.terms.size(reduced) < best.0 {
                best = (self.terms.size(reduced), Some((Law::Distribution, factored)));
            }
        }
        best.1
    }

    /// The term without one of its parts, where that leaves the language as it was.
    pub fn absorptions(&mut self, id: TermId) -> Vec<Rewrite> {
        let holder = self.terms.starred(id).unwrap_or(id);
        let parts = self.terms.parts(holder).to_vec();
        let is_union = matches!(self.terms[holder], Term::Union(_));
        if self.terms.size(id) > MAX_ABSORBED || parts.len() < 2 {
            return Vec::new();
        }
        let mut found = Vec::new();
        for index in (0..parts.len()).rev() {
            if is_union || self.terms.is_nullable(parts[index]) {
                let rest = self.terms.rebuilt(holder, &spliced(&parts, index..index + 1, &[]));
                let shorter = if holder == id { rest } else { self.terms.star(rest) };
                found
                    .extend(self.are_equivalent(id, shorter).then_some((Law::Absorption, shorter)));
            }
        }
        found
    }

    /// False too if either DFA would be large.
    fn are_equivalent(&mut self, left: TermId, right: TermId) -> bool {
        let budget = Budget::with_max_states(500);
        let mut dfa = |id| {
            let build = || Dfa::of(&automaton_of(&self.terms.export(id), &budget)?, &budget);
            self.dfas.entry(id).or_insert_with(|| build().ok().map(Rc::new)).clone()
        };
        let Some((left, right)) = dfa(left).zip(dfa(right)) else { return false };
        matches!(
            witness(Sides { left: &left, right: &right }, Rule::ExactlyOne, &budget, |_| {}),
            Ok(None)
        )
    }
}
