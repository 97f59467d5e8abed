//! The subset construction (Aho, Lam, Sethi and Ullman, algorithm 3.20).

use super::subset_store::{BitStore, ListStore, SubsetStore, Subsets};
use super::{Automaton, StateId, StateNames};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, IdSet, Lists};

/// Whether a DFA keeps the state from which nothing is accepted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trap {
    Keep,
    Omit,
}

/// The states are numbered in order of discovery, so the rows of the table are also its working.
pub struct Determinized {
    pub dfa: Automaton,
    pub subsets: Subsets,
}

impl Determinized {
    /// Each DFA state, with the NFA states behind it.
    pub fn meanings(&self) -> impl Iterator<Item = (StateId, Vec<StateId>)> {
        self.dfa.states().map(|state| (state, self.subsets.of(state)))
    }
}

pub fn determinize(
    nfa: &Automaton,
    trap: Trap,
    budget: &Budget,
) -> Result<Determinized, Exhausted> {
    match () {
        () if let Some(store) = BitStore::<1>::of(nfa) => construct(nfa, store, trap, budget),
        () if let Some(store) = BitStore::<3>::of(nfa) => construct(nfa, store, trap, budget),
        () if let Some(store) = BitStore::<8>::of(nfa) => construct(nfa, store, trap, budget),
        () => construct(nfa, ListStore::of(nfa), trap, budget),
    }
}

/// Fills the row of each set in turn, until no set is without one.
pub fn construct(
    nfa: &Automaton,
    mut found: impl SubsetStore,
    trap: Trap,
    budget: &Budget,
) -> Result<Determinized, Exhausted> {
    let (mut rows, mut accepting) = (Lists::default(), IdSet::default());
    while rows.count() < found.count() {
        let from = StateId::new(rows.count());
        rows.push_all(
            nfa.alphabet.ids().filter_map(|symbol| Some((symbol, found.step(from, symbol, trap)?))),
        );
        if found.accepts(from) {
            accepting.insert(from);
        }
        budget.check_states(found.count())?;
        budget.check_room::<u8>(found.bytes() + size_of_val(rows.items()))?;
    }
    let subsets = found.finish();
    let names = StateNames::lettered(rows.count());
    let dfa = Automaton::of_rows(names, nfa.alphabet.clone(), StateId::new(0), accepting, rows);
    Ok(Determinized { dfa, subsets })
}
