//! Pushdown automata.

pub mod acceptance;
pub mod computation;
pub mod grammars;

use super::automaton::{Label, StateId};
use super::ids::{IdSet, IdVec, Lists, id_type};
use super::symbols::{Alphabet, NameTable, SymbolId};

id_type!(StackSymbolId);
id_type!(TransitionId);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Acceptance {
    FinalState,
    EmptyStack,
}

impl Acceptance {
    pub fn name(self) -> &'static str {
        match self {
            Self::FinalState => "final state",
            Self::EmptyStack => "empty stack",
        }
    }
}

/// (to, push) ∈ δ(from, read, pop). The top of the stack is on the left.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Transition {
    pub from: StateId,
    pub read: Label,
    /// One symbol in Hopcroft's form, perhaps none in Sipser's, and any string in JFLAP's.
    pub pop: Vec<StackSymbolId>,
    pub to: StateId,
    pub push: Vec<StackSymbolId>,
}

/// P = (Q, Σ, Γ, δ, q0, Z0, F)
#[derive(Clone, Debug, PartialEq)]
pub struct Pda {
    pub states: NameTable<StateId>,
    pub alphabet: Alphabet,
    pub stack_symbols: NameTable<StackSymbolId>,
    pub transitions: IdVec<TransitionId, Transition>,
    pub start: StateId,
    /// In Sipser's form the stack starts empty.
    pub bottom: Option<StackSymbolId>,
    pub accepting: IdSet<StateId>,
    pub acceptance: Acceptance,
}

/// An instantaneous description, with the input as how much of it has been read.
#[derive(Clone, Debug, PartialEq)]
pub struct Snapshot {
    pub state: StateId,
    pub position: usize,
    /// The top last.
    pub stack: Vec<StackSymbolId>,
}

impl Pda {
    /// With no moves yet.
    pub fn new(start: &str, bottom: Option<&str>, acceptance: Acceptance) -> Self {
        let (mut states, mut stack_symbols) = (NameTable::default(), NameTable::default());
        let (start, bottom) = (states.intern(start), bottom.map(|name| stack_symbols.intern(name)));
        Self {
            states,
            alphabet: Alphabet::default(),
            stack_symbols,
            transitions: IdVec::default(),
            start,
            bottom,
            accepting: IdSet::default(),
            acceptance,
        }
    }

    /// Adds a move by its names.
    pub fn add(
        &mut self,
        from: &str,
        read: Option<&str>,
        pop: &[impl AsRef<str>],
        to: &str,
        push: &[impl AsRef<str>],
    ) -> TransitionId {
        let transition = Transition {
            from: self.states.intern(from),
            read: read.map_or(Label::Epsilon, |symbol| Label::Symbol(self.alphabet.intern(symbol))),
            pop: pop.iter().map(|name| self.stack_symbols.intern(name.as_ref())).collect(),
            to: self.states.intern(to),
            push: push.iter().map(|name| self.stack_symbols.intern(name.as_ref())).collect(),
        };
        self.transitions.push(transition)
    }

    pub fn stack_names(&self, symbols: &[StackSymbolId]) -> Vec<&str> {
        symbols.iter().map(|&symbol| &self.stack_symbols[symbol]).collect()
    }

    pub fn read_name(&self, read: Label) -> Option<&str> {
        if let Label::Symbol(symbol) = read { Some(&self.alphabet[symbol]) } else { None }
    }

    pub fn initial(&self) -> Snapshot {
        Snapshot { state: self.start, position: 0, stack: Vec::from_iter(self.bottom) }
    }

    pub fn allows(&self, id: TransitionId, now: &Snapshot, word: &[SymbolId]) -> bool {
        let Transition { from, read, pop, .. } = &self.transitions[id];
        let can_read = *read == Label::Epsilon
            || word.get(now.position).is_some_and(|&next| *read == Label::Symbol(next));
        *from == now.state && can_read && now.stack.iter().rev().take(pop.len()).eq(pop)
    }

    /// For a move that is allowed.
    pub fn apply(&self, id: TransitionId, now: &mut Snapshot) {
        let Transition { read, pop, to, push, .. } = &self.transitions[id];
        now.stack.truncate(now.stack.len() - pop.len());
        now.stack.extend(push.iter().rev());
        (now.state, now.position) = (*to, now.position + usize::from(*read != Label::Epsilon));
    }

    /// Whether it would accept here, if the input were over.
    pub fn is_accepting(&self, now: &Snapshot) -> bool {
        match self.acceptance {
            Acceptance::FinalState => self.accepting.contains(now.state),
            Acceptance::EmptyStack => now.stack.is_empty(),
        }
    }

    /// The pairs of moves that some configuration allows at once. A deterministic PDA has none.
    pub fn clashes(&self) -> impl Iterator<Item = [TransitionId; 2]> {
        let by_state = Lists::grouped(
            self.states.len(),
            self.transitions.entries().map(|(id, step)| (step.from, id)),
        );
        self.transitions.entries().flat_map(move |(id, one)| {
            let clashes = |other: &Transition| {
                let on_input = one.read == other.read
                    || one.read == Label::Epsilon
                    || other.read == Label::Epsilon;
                on_input && (one.pop.starts_with(&other.pop) || other.pop.starts_with(&one.pop))
            };
            by_state[one.from]
                .iter()
                .filter(|&&other| id < other && clashes(&self.transitions[other]))
                .map(|&other| [id, other])
                .collect::<Vec<_>>()
        })
    }
}
