//! A complete DFA as a flat table: what the minimizers work on.

use super::names::StateNames;
use super::subset::{Trap, determinize};
use super::{Automaton, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, IdSet, IdVec, Lists};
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
        if original.len() == automaton.state_count()
            && automaton.symbol_moves.items().len() == original.len() * automaton.alphabet.len()
        {
            let Automaton { names, alphabet, start, accepting, symbol_moves, .. } = automaton;
            let table = symbol_moves.items().iter().map(|&(_, to)| to).collect();
            return Ok(Self {
                names: names.clone(),
                alphabet: alphabet.clone(),
                start: *start,
                accepting: accepting.clone(),
                original,
                table,
            });
        }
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
        let mut names = automaton.names.of(&original);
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
        Self::complete(&determinize(automaton, Trap::Keep, budget)?.dfa, budget)
    }

    pub fn to_automaton(&self) -> Automaton {
        let moves = self.alphabet.ids().cycle().zip(self.table.iter().copied()).collect();
        let rows = Lists::of_length(self.alphabet.len(), self.state_count(), moves);
        Automaton::of_rows(
            self.names.clone(),
            self.alphabet.clone(),
            self.start,
            self.accepting.clone(),
            rows,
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

    /// Where each symbol leads.
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.table[state.index() * self.alphabet.len()..][..self.alphabet.len()]
    }

    pub fn added_trap(&self) -> Option<StateId> {
        (self.state_count() > self.original.len()).then(|| StateId::new(self.original.len()))
    }
}
