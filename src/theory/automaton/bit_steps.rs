//! Steps on sets of states for a small NFA, where a set is a few machine words.
//! It gives what `Stepper::step` gives, without a search or a branch for each state.

use super::closure::{StepSets, Stepper};
use super::{Automaton, StateId};
use crate::theory::ids::Id;
use crate::theory::symbols::SymbolId;

const WORDS: usize = 8;
const MAX_CELLS: usize = 1 << 14;

type Bits = [u64; WORDS];

pub struct BitSteps {
    /// By symbol, then by state.
    moves: Vec<Vec<Bits>>,
    closures: Vec<Bits>,
}

fn bits(states: impl IntoIterator<Item = StateId>) -> Bits {
    let mut bits = [0; WORDS];
    states.into_iter().for_each(|state| bits[state.index() / 64] |= 1 << (state.index() % 64));
    bits
}

/// Sets `union` to the union of the rows of these states.
fn gather(rows: &[Bits], states: &[StateId], union: &mut Vec<StateId>) {
    let mut all = [0; WORDS];
    for state in states {
        all.iter_mut().zip(&rows[state.index()]).for_each(|(word, more)| *word |= more);
    }
    union.clear();
    for (index, mut word) in all.into_iter().enumerate() {
        while word != 0 {
            union.push(StateId::new(index * 64 + word.trailing_zeros() as usize));
            word &= word - 1;
        }
    }
}

impl BitSteps {
    /// Unless the NFA is too large.
    pub fn of(nfa: &Automaton) -> Option<Self> {
        if nfa.state_count() > 64 * WORDS || nfa.state_count() * nfa.alphabet.len() > MAX_CELLS {
            return None;
        }
        let mut stepper = Stepper::new(nfa);
        let column = |symbol| nfa.states().map(|state| bits(nfa.delta(state, symbol))).collect();
        Some(Self {
            moves: nfa.alphabet.ids().map(column).collect(),
            closures: nfa.states().map(|state| bits(stepper.closure(state))).collect(),
        })
    }

    pub fn step(&self, states: &[StateId], symbol: SymbolId, sets: &mut StepSets) {
        gather(&self.moves[symbol.index()], states, &mut sets.moved);
        gather(&self.closures, &sets.moved, &mut sets.closed);
    }
}
