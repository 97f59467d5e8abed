//! Comparing two NFAs without their DFAs: bisimulation up to congruence (Bonchi and Pous, 2013).
//!
//! It is the table of pairs on sets of states, but it skips a pair that follows from others by taking unions.

use fixedbitset::FixedBitSet;

use super::closure::Stepper;
use super::{Automaton, StateId};
use crate::theory::budget::Budget;
use crate::theory::ids::Id;
use crate::theory::symbols::SymbolId;

const MAX_STATES: usize = 4_096;
/// Each pair is checked against all the others, so past this many operations the DFAs are the better way.
const ALLOWANCE: usize = 30_000_000;

/// A set of the left's states, with the right's numbered after them.
type Set = FixedBitSet;
type Pair = (Set, Set);

pub struct Difference {
    /// The first of the shortest words in only one language.
    pub word: Vec<SymbolId>,
    pub is_in_left: bool,
}

impl Difference {
    pub fn side(&self) -> &'static str {
        if self.is_in_left { "left" } else { "right" }
    }
}

/// The method does not suit these machines.
pub struct GaveUp;

struct Comparison<'a> {
    /// For each state, its moves, each to the closure of a state.
    moves: Vec<Vec<(SymbolId, usize)>>,
    /// With only the states that read a symbol or accept, since the others tell no sets apart.
    closures: Vec<Set>,
    accepting: Set,
    symbols: usize,
    operations: usize,
    budget: &'a Budget,
}

/// The machines have one alphabet. With `within`, it only looks for words of the right that the left lacks.
pub fn difference(
    left: &Automaton,
    right: &Automaton,
    within: bool,
    budget: &Budget,
) -> Result<Option<Difference>, GaveUp> {
    let size = left.state_count() + right.state_count();
    if size > MAX_STATES {
        return Err(GaveUp);
    }
    let mut comparison = Comparison {
        moves: Vec::new(),
        closures: Vec::new(),
        accepting: Set::with_capacity(size),
        symbols: left.alphabet.len(),
        operations: 0,
        budget,
    };
    let (mut first, second) = (comparison.take_in(left), comparison.take_in(right));
    // B ⊆ A exactly when A ∪ B = A.
    let mut pair = if within {
        first.union_with(&second);
        (comparison.closures[left.start.index()].clone(), first)
    } else {
        (first, second)
    };
    let Some(length) = comparison.distance(&pair, usize::MAX)? else { return Ok(None) };

    // Skipping keeps the length but not the order, so the word is chosen a symbol at a time.
    let mut word = Vec::new();
    for left_over in (0..length).rev() {
        for symbol in SymbolId::first(comparison.symbols) {
            let next = comparison.step(&pair, symbol);
            if symbol.index() + 1 == comparison.symbols
                || comparison.distance(&next, left_over)?.is_some()
            {
                word.push(symbol);
                pair = next;
                break;
            }
        }
    }
    Ok(Some(Difference { word, is_in_left: comparison.accepts(&pair.0) }))
}

impl Comparison<'_> {
    /// Adds the machine's states, and gives the set that it starts in.
    fn take_in(&mut self, machine: &Automaton) -> Set {
        let (first, mut stepper) = (self.moves.len(), Stepper::new(machine));
        let matters = |&state: &StateId| {
            machine.accepting.contains(state) || !machine.symbol_moves(state).is_empty()
        };
        for state in machine.states() {
            self.moves.push(
                machine
                    .symbol_moves(state)
                    .iter()
                    .map(|&(on, to)| (on, first + to.index()))
                    .collect(),
            );
            let mut closure = Set::with_capacity(self.accepting.len());
            closure.extend(
                stepper
                    .closure(state)
                    .into_iter()
                    .filter(matters)
                    .map(|member| first + member.index()),
            );
            self.closures.push(closure);
            self.accepting.set(first + state.index(), machine.accepting.contains(state));
        }
        self.closures[first + machine.start.index()].clone()
    }

    fn accepts(&self, set: &Set) -> bool {
        !set.is_disjoint(&self.accepting)
    }

    fn step(&mut self, (one, other): &Pair, symbol: SymbolId) -> Pair {
        let mut after = |set: &Set| {
            let mut targets = Set::with_capacity(set.len());
            for &(on, to) in set.ones().flat_map(|state| &self.moves[state]) {
                self.operations += 1;
                if on == symbol {
                    targets.union_with(&self.closures[to]);
                }
            }
            self.operations += 100;
            targets
        };
        (after(one), after(other))
    }

    /// The largest set that is equal to this one, if the two sides of each pair are equal.
    fn saturated<'p>(&mut self, set: &Set, known: impl Iterator<Item = &'p Pair> + Clone) -> Set {
        let (mut set, mut has_grown) = (set.clone(), true);
        while std::mem::take(&mut has_grown) {
            for (one, other) in known.clone() {
                self.operations += 1 + set.len() / 512;
                if one.is_subset(&set) != other.is_subset(&set) {
                    set.union_with(one);
                    set.union_with(other);
                    has_grown = true;
                }
            }
        }
        set
    }

    /// The length of a shortest word that tells the two sets apart, if it is at most `limit`. It goes
    /// breadth first, and a pair only gives way to others that are as near, so the length is exact.
    fn distance(&mut self, start: &Pair, limit: usize) -> Result<Option<usize>, GaveUp> {
        let (mut kept, mut layer): (Vec<Pair>, _) = (Vec::new(), vec![start.clone()]);
        for length in 0..=limit {
            if layer.iter().any(|(one, other)| self.accepts(one) != self.accepts(other)) {
                return Ok(Some(length));
            }
            let mut next = Vec::new();
            while let Some(pair) = layer.pop() {
                let others = kept.iter().chain(&layer);
                if self.saturated(&pair.0, others.clone()) != self.saturated(&pair.1, others) {
                    next.extend(
                        SymbolId::first(self.symbols).map(|symbol| self.step(&pair, symbol)),
                    );
                    kept.push(pair);
                }
                if self.operations > ALLOWANCE || self.budget.check_cancelled().is_err() {
                    return Err(GaveUp);
                }
            }
            if next.is_empty() {
                break;
            }
            layer = next;
        }
        Ok(None)
    }
}
