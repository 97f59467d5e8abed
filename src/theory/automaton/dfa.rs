//! A complete DFA as a flat table: what the minimizers work on.

use super::names::StateNames;
use super::subset::{Trap, determinize};
use super::{Automaton, Label, Move, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, IdSet, IdVec};
use crate::theory::symbols::{Alphabet, SymbolId};

/// Every state is reachable and has one move on every symbol.
pub struct Dfa {
    pub names: StateNames,
    pub alphabet: Alphabet,
    pub start: StateId,
    pub accepting: IdSet<StateId>,
    /// The state that each one was in the automaton given. An added trap comes after these.
    pub original: IdVec<StateId, StateId>,
    table: Vec<StateId>,
}

impl Dfa {
    /// Drops the unreachable states of a deterministic automaton and sends its gaps to a trap.
    pub fn complete(automaton: &Automaton, budget: &Budget) -> Result<Self, Exhausted> {
        let original: IdVec<StateId, StateId> = automaton.reachable().iter().collect();
        let width = automaton.alphabet.len();
        budget.check_room::<StateId>(original.len().saturating_mul(width))?;

        let trap = StateId::new(original.len());
        let mut renumbered = IdVec::filled(automaton.state_count(), trap);
        for (state, &old) in original.entries() {
            renumbered[old] = state;
        }
        let mut table = vec![trap; original.len() * width];
        for (state, &old) in original.entries() {
            for &(symbol, to) in automaton.symbol_moves(old) {
                table[state.index() * width + symbol.index()] = renumbered[to];
            }
        }
        let mut names: StateNames = original.iter().map(|&old| &automaton.names[old]).collect();
        if table.contains(&trap) {
            names.push(&automaton.names.fresh("trap"));
            table.resize(table.len() + width, trap);
        }
        let accepting =
            original.ids().filter(|&state| automaton.accepting.contains(original[state]));
        Ok(Self {
            names,
            alphabet: automaton.alphabet.clone(),
            start: renumbered[automaton.start],
            accepting: accepting.collect(),
            original,
            table,
        })
    }

    /// For an automaton of any kind.
    pub fn of(automaton: &Automaton, budget: &Budget) -> Result<Self, Exhausted> {
        if automaton.kind().is_deterministic() {
            return Self::complete(automaton, budget);
        }
        Self::complete(&determinize(automaton, Trap::Keep, budget, |_, _, _| {})?.dfa, budget)
    }

    pub fn to_automaton(&self) -> Automaton {
        let row = |from| {
            self.alphabet.ids().map(move |on| Move {
                from,
                label: Label::Symbol(on),
                to: self.delta(from, on),
            })
        };
        let moves = self.states().flat_map(row).collect();
        Automaton::new(
            self.names.clone(),
            self.alphabet.clone(),
            self.start,
            self.accepting.clone(),
            moves,
        )
    }

    pub fn state_count(&self) -> usize {
        self.names.len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        StateId::first(self.state_count())
    }

    pub fn delta(&self, state: StateId, symbol: SymbolId) -> StateId {
        self.table[state.index() * self.alphabet.len() + symbol.index()]
    }

    pub fn added_trap(&self) -> Option<StateId> {
        (self.state_count() > self.original.len()).then(|| StateId::new(self.original.len()))
    }
}
