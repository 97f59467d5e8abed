//! Finite automata.

pub mod byte_dfa;
pub mod closure;
pub mod combine;
pub mod congruence;
pub mod dfa;
pub mod hopcroft;
pub mod language;
pub mod linear;
pub mod minimize;
pub mod names;
pub mod partition;
pub mod product;
pub mod remove_epsilon;
pub mod run;
pub mod subset;
pub mod subset_store;
pub mod table_filling;

use super::ids::{Id, IdSet, Lists, id_type};
use super::symbols::{Alphabet, SymbolId};
use names::StateNames;

id_type!(StateId);

/// What a move reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Label {
    Symbol(SymbolId),
    Epsilon,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    pub from: StateId,
    pub label: Label,
    pub to: StateId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Dfa,
    PartialDfa,
    Nfa,
    EpsilonNfa,
}

impl Kind {
    pub fn is_deterministic(self) -> bool {
        matches!(self, Self::Dfa | Self::PartialDfa)
    }
}

/// M = (Q, Σ, δ, q0, F), of any kind. It has at least one state.
#[derive(Clone, Debug, PartialEq)]
pub struct Automaton {
    pub names: StateNames,
    pub alphabet: Alphabet,
    pub start: StateId,
    pub accepting: IdSet<StateId>,
    /// For each state, sorted by symbol and then by target.
    symbol_moves: Lists<StateId, (SymbolId, StateId)>,
    epsilon_moves: Lists<StateId, StateId>,
}

impl Automaton {
    pub fn new(
        names: StateNames,
        alphabet: Alphabet,
        start: StateId,
        accepting: IdSet<StateId>,
        mut moves: Vec<Move>,
    ) -> Self {
        moves.sort_unstable();
        moves.dedup();
        let on_symbols = moves.iter().filter_map(|step| match step.label {
            Label::Symbol(symbol) => Some((step.from, (symbol, step.to))),
            Label::Epsilon => None,
        });
        let on_epsilon = moves
            .iter()
            .filter(|step| step.label == Label::Epsilon)
            .map(|step| (step.from, step.to));
        let symbol_moves = Lists::grouped(names.len(), on_symbols);
        let epsilon_moves = Lists::grouped(names.len(), on_epsilon);
        Self { names, alphabet, start, accepting, symbol_moves, epsilon_moves }
    }

    /// With no ε-moves. Each row is sorted by symbol and then by target.
    pub fn of_rows(
        names: StateNames,
        alphabet: Alphabet,
        start: StateId,
        accepting: IdSet<StateId>,
        symbol_moves: Lists<StateId, (SymbolId, StateId)>,
    ) -> Self {
        let epsilon_moves = Lists::empty(names.len());
        Self { names, alphabet, start, accepting, symbol_moves, epsilon_moves }
    }

    /// Each list is sorted.
    pub fn with_epsilon_moves(self, epsilon_moves: Lists<StateId, StateId>) -> Self {
        Self { epsilon_moves, ..self }
    }

    /// The same machine over another alphabet. Moves on a symbol that it lacks are dropped.
    pub fn over(&self, alphabet: &Alphabet) -> Self {
        let renamed: Vec<Option<SymbolId>> =
            self.alphabet.names().map(|name| alphabet.find(name)).collect();
        let rename = |step: Move| match step.label {
            Label::Symbol(symbol) => {
                Some(Move { label: Label::Symbol(renamed[symbol.index()]?), ..step })
            }
            Label::Epsilon => Some(step),
        };
        Self::new(
            self.names.clone(),
            alphabet.clone(),
            self.start,
            self.accepting.clone(),
            self.moves().filter_map(rename).collect(),
        )
    }

    pub fn state_count(&self) -> usize {
        self.names.len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        StateId::first(self.state_count())
    }

    pub fn symbol_moves(&self, state: StateId) -> &[(SymbolId, StateId)] {
        &self.symbol_moves[state]
    }

    pub fn epsilon_moves(&self, state: StateId) -> &[StateId] {
        &self.epsilon_moves[state]
    }

    /// δ(state, symbol), in order.
    pub fn delta(&self, state: StateId, symbol: SymbolId) -> impl Iterator<Item = StateId> {
        let moves = self.symbol_moves(state);
        let first = moves.partition_point(|&(on, _)| on < symbol);
        moves[first..].iter().take_while(move |&&(on, _)| on == symbol).map(|&(_, to)| to)
    }

    /// One cell of the transition table.
    pub fn targets(&self, state: StateId, label: Label) -> Vec<StateId> {
        match label {
            Label::Symbol(symbol) => self.delta(state, symbol).collect(),
            Label::Epsilon => self.epsilon_moves(state).to_vec(),
        }
    }

    /// The columns of the transition table: the symbols, then ε if any move reads it.
    pub fn labels(&self) -> Vec<Label> {
        let epsilon = self.has_epsilon_moves().then_some(Label::Epsilon);
        self.alphabet.ids().map(Label::Symbol).chain(epsilon).collect()
    }

    pub fn moves_from(&self, from: StateId) -> impl Iterator<Item = Move> {
        let on_symbols = self.symbol_moves(from).iter().map(|&(on, to)| (Label::Symbol(on), to));
        let on_epsilon = self.epsilon_moves(from).iter().map(|&to| (Label::Epsilon, to));
        on_symbols.chain(on_epsilon).map(move |(label, to)| Move { from, label, to })
    }

    pub fn moves(&self) -> impl Iterator<Item = Move> {
        self.states().flat_map(|state| self.moves_from(state))
    }

    pub fn has_epsilon_moves(&self) -> bool {
        !self.epsilon_moves.items().is_empty()
    }

    /// The first cell that holds two states or more.
    pub fn first_choice(&self) -> Option<(StateId, SymbolId)> {
        self.symbol_moves.iter().find_map(|(state, moves)| {
            moves.windows(2).find(|pair| pair[0].0 == pair[1].0).map(|pair| (state, pair[0].0))
        })
    }

    /// The first empty cell among the rows of these states.
    pub fn first_gap(
        &self,
        mut states: impl Iterator<Item = StateId>,
    ) -> Option<(StateId, SymbolId)> {
        states.find_map(|state| {
            let missing = |&symbol: &SymbolId| self.delta(state, symbol).next().is_none();
            self.alphabet.ids().find(missing).map(|symbol| (state, symbol))
        })
    }

    pub fn kind(&self) -> Kind {
        if self.has_epsilon_moves() {
            Kind::EpsilonNfa
        } else if self.first_choice().is_some() {
            Kind::Nfa
        } else if self.symbol_moves.items().len() < self.state_count() * self.alphabet.len() {
            Kind::PartialDfa
        } else {
            Kind::Dfa
        }
    }

    /// states ∩ F
    pub fn accepting_among(&self, states: &[StateId]) -> impl Iterator<Item = StateId> {
        states.iter().copied().filter(|&state| self.accepting.contains(state))
    }

    pub fn accepts_any(&self, states: &[StateId]) -> bool {
        self.accepting_among(states).next().is_some()
    }

    pub fn reachable(&self) -> IdSet<StateId> {
        let mut seen = IdSet::from_iter([self.start]);
        // One sweep down the table reaches most states. Only a move back up it needs a search.
        let mut behind = Vec::new();
        for row in self.states() {
            let mut next = seen.contains(row).then_some(row);
            while let Some(state) = next {
                let on_epsilon =
                    if self.has_epsilon_moves() { self.epsilon_moves(state) } else { &[] };
                let mut reach = |to: StateId| {
                    if seen.insert(to) && to < row {
                        behind.push(to)
                    }
                };
                self.symbol_moves(state).iter().for_each(|&(_, to)| reach(to));
                on_epsilon.iter().for_each(|&to| reach(to));
                next = behind.pop();
            }
        }
        seen
    }
}
