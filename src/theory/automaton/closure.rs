//! ε-closure, and the two halves of a step on a set of states.

use super::{Automaton, Label, Move, StateId};
use crate::theory::ids::IdSet;
use crate::theory::symbols::SymbolId;

/// Steps on sets of states, which are sorted lists. It keeps its scratch space between calls.
pub struct Stepper<'a> {
    automaton: &'a Automaton,
    seen: IdSet<StateId>,
}

impl<'a> Stepper<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        Self { automaton, seen: IdSet::default() }
    }

    /// Sets `moved` to the union of δ(q, symbol) over every q in `states`.
    fn read(&mut self, states: &[StateId], symbol: SymbolId, moved: &mut Vec<StateId>) {
        moved.clear();
        for &state in states {
            moved.extend(self.automaton.delta(state, symbol).filter(|&to| self.seen.insert(to)));
        }
        self.finish(moved);
    }

    /// Grows `states` to its ε-closure, breadth first, reporting each move that adds a state.
    pub fn close(&mut self, states: &mut Vec<StateId>, mut observe: impl FnMut(Move)) {
        if !self.automaton.has_epsilon_moves() {
            return;
        }
        for &state in states.iter() {
            self.seen.insert(state);
        }
        let mut next = 0;
        while let Some(&from) = states.get(next) {
            for &to in self.automaton.epsilon_moves(from) {
                if self.seen.insert(to) {
                    observe(Move { from, label: Label::Epsilon, to });
                    states.push(to);
                }
            }
            next += 1;
        }
        self.finish(states);
    }

    /// ε-closure(state)
    pub fn closure(&mut self, state: StateId) -> Vec<StateId> {
        let mut states = vec![state];
        self.close(&mut states, |_| {});
        states
    }

    /// Sets `moved` to δ(states, symbol) and `closed` to its ε-closure.
    pub fn step(&mut self, states: &[StateId], symbol: SymbolId, sets: &mut StepSets) {
        self.read(states, symbol, &mut sets.moved);
        sets.closed.clone_from(&sets.moved);
        self.close(&mut sets.closed, |_| {});
    }

    fn finish(&mut self, states: &mut [StateId]) {
        // A set that is dense enough comes out of its bits in order, faster than it can be sorted.
        if states.len() * 64 > self.automaton.state_count() {
            states.iter_mut().zip(self.seen.iter()).for_each(|(place, state)| *place = state);
            return self.seen.clear();
        }
        for &state in states.iter() {
            self.seen.remove(state);
        }
        states.sort_unstable();
    }
}

/// Where a step has got to after reading its symbol, and after the ε-moves that follow.
#[derive(Default)]
pub struct StepSets {
    pub moved: Vec<StateId>,
    pub closed: Vec<StateId>,
}

/// One step on a set of states, as an observer sees it.
#[derive(Clone, Copy)]
pub struct SetStep<'a> {
    pub from: &'a [StateId],
    pub symbol: SymbolId,
    pub sets: &'a StepSets,
}
