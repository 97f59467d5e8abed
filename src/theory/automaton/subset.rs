//! The subset construction (Aho, Lam, Sethi and Ullman, algorithm 3.20).

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::bit_steps::BitSteps;
use super::closure::{SetStep, StepSets, Stepper};
use super::names::StateNames;
use super::{Automaton, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, Lists};

/// Whether a DFA keeps the state from which nothing is accepted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trap {
    Keep,
    Omit,
}

pub struct Determinized {
    pub dfa: Automaton,
    /// The NFA states behind each DFA state.
    pub subsets: Lists<StateId, StateId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    New(StateId),
    Seen(StateId),
    /// The empty set, where the trap is omitted.
    Nowhere,
}

/// The subsets found so far, numbered in order of discovery.
#[derive(Default)]
struct Discovered {
    subsets: Lists<StateId, StateId>,
    /// Each with its hash, so that growing the table reads no subset.
    index: HashTable<(StateId, u32)>,
}

impl Discovered {
    fn look_up(&mut self, subset: &[StateId]) -> Target {
        let short = FxBuildHasher.hash_one(subset) as u32;
        let spread = |short: u32| u64::from(short) << 32 | u64::from(short);
        let is_it = |&(state, own): &(StateId, u32)| own == short && self.subsets[state] == *subset;
        if let Some(&(state, _)) = self.index.find(spread(short), is_it) {
            return Target::Seen(state);
        }
        let state = self.subsets.push(subset);
        self.index.insert_unique(spread(short), (state, short), |&(_, own)| spread(own));
        Target::New(state)
    }
}

/// Reports each cell of the table: its DFA state, the step on NFA states, and where that leads.
pub fn determinize(
    nfa: &Automaton,
    trap: Trap,
    budget: &Budget,
    mut observe: impl FnMut(StateId, SetStep, Target),
) -> Result<Determinized, Exhausted> {
    let (mut stepper, bit_steps) = (Stepper::new(nfa), BitSteps::of(nfa));
    let mut found = Discovered::default();
    found.look_up(&stepper.closure(nfa.start));

    let mut rows = Lists::default();
    let (mut subset, mut row, mut sets) = (Vec::new(), Vec::new(), StepSets::default());
    while rows.count() < found.subsets.count() {
        let state = StateId::new(rows.count());
        found.subsets[state].clone_into(&mut subset);
        row.clear();
        for symbol in nfa.alphabet.ids() {
            match &bit_steps {
                Some(steps) => steps.step(&subset, symbol, &mut sets),
                None => stepper.step(&subset, symbol, &mut sets),
            }
            let target = match trap {
                Trap::Omit if sets.closed.is_empty() => Target::Nowhere,
                _ => found.look_up(&sets.closed),
            };
            observe(state, SetStep { from: &subset, symbol, sets: &sets }, target);
            if let Target::New(to) | Target::Seen(to) = target {
                row.push((symbol, to));
            }
        }
        rows.push(&row);
        budget.check_states(found.subsets.count())?;
        budget.check_room::<StateId>(found.subsets.items().len() + 2 * rows.items().len())?;
    }

    let subsets = found.subsets;
    let accepting = subsets.iter().filter(|(_, subset)| nfa.accepts_any(subset));
    let dfa = Automaton {
        names: StateNames::lettered(subsets.count()),
        alphabet: nfa.alphabet.clone(),
        start: StateId::new(0),
        accepting: accepting.map(|(state, _)| state).collect(),
        symbol_moves: rows,
        epsilon_moves: Lists::grouped(subsets.count(), std::iter::empty()),
    };
    Ok(Determinized { dfa, subsets })
}
