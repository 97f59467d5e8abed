//! The closure properties that rewire a machine: concatenation, star, reversal, homomorphism and more.

use rustc_hash::FxHashSet;

use super::dfa::Dfa;
use super::language::{live, useful};
use super::names::StateNames;
use super::run::delta_hat_from;
use super::{Automaton, Label, Move, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, IdSet, IdVec};
use crate::theory::symbols::{Alphabet, SymbolId};

/// One stage of a rewiring. An observer gets it with the moves that it adds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Copied,
    /// ε-moves from the accepting states of one part to the start of the next.
    Linked,
    NewStart,
    /// ε-moves from the accepting states back to the old start.
    LoopedBack,
    Reversed,
    /// A new start state with ε-moves to these places to begin from.
    Entered,
    /// The moves on this symbol, replaced.
    Mapped(SymbolId),
    /// The moves on this symbol of the new alphabet.
    Unmapped(SymbolId),
}

struct Builder<Observe> {
    names: StateNames,
    taken: FxHashSet<String>,
    moves: Vec<Move>,
    observe: Observe,
}

fn epsilon(from: StateId, to: StateId) -> Move {
    Move { from, label: Label::Epsilon, to }
}

impl<Observe: FnMut(Stage, &[Move])> Builder<Observe> {
    fn new(machine: &Automaton, observe: Observe) -> Self {
        Self {
            names: machine.names.clone(),
            taken: machine.names.iter().map(str::to_owned).collect(),
            moves: Vec::new(),
            observe,
        }
    }

    /// With as many primes as make the name new.
    fn add_state(&mut self, wanted: &str) -> StateId {
        let mut name = wanted.to_owned();
        while !self.taken.insert(name.clone()) {
            name.push('\'');
        }
        self.names.push(&name)
    }

    fn stage(&mut self, stage: Stage, moves: impl IntoIterator<Item = Move>) {
        let before = self.moves.len();
        self.moves.extend(moves);
        (self.observe)(stage, &self.moves[before..]);
    }

    fn finish(self, alphabet: &Alphabet, start: StateId, accepting: IdSet<StateId>) -> Automaton {
        Automaton::new(self.names, alphabet.clone(), start, accepting, self.moves)
    }
}

/// The two machines have one alphabet.
pub fn concat(
    left: &Automaton,
    right: &Automaton,
    observe: impl FnMut(Stage, &[Move]),
) -> Automaton {
    let mut builder = Builder::new(left, observe);
    let copy: IdVec<StateId, StateId> =
        right.names.iter().map(|name| builder.add_state(name)).collect();
    let copied =
        right.moves().map(|step| Move { from: copy[step.from], to: copy[step.to], ..step });
    builder.stage(Stage::Copied, left.moves().chain(copied));
    builder
        .stage(Stage::Linked, left.accepting.iter().map(|from| epsilon(from, copy[right.start])));
    builder.finish(
        &left.alphabet,
        left.start,
        right.accepting.iter().map(|state| copy[state]).collect(),
    )
}

/// Lᵏ, as k copies in a row. The states are numbered.
pub fn power(
    machine: &Automaton,
    exponent: usize,
    budget: &Budget,
) -> Result<Automaton, Exhausted> {
    let size = machine.state_count();
    budget.check_states(size.saturating_mul(exponent).saturating_add(1))?;
    budget.check_room::<[Move; 2]>((machine.moves().count() + size).saturating_mul(exponent))?;
    let (mut moves, mut ends) = (Vec::new(), vec![StateId::new(0)]);
    for copy in 0..exponent {
        let shift = |state: StateId| StateId::new(1 + copy * size + state.index());
        moves.extend(ends.iter().map(|&end| epsilon(end, shift(machine.start))));
        moves.extend(machine.moves().map(|step| Move {
            from: shift(step.from),
            to: shift(step.to),
            ..step
        }));
        ends = machine.accepting.iter().map(shift).collect();
    }
    Ok(Automaton::new(
        StateNames::numbered(1 + size * exponent),
        machine.alphabet.clone(),
        StateId::new(0),
        ends.into_iter().collect(),
        moves,
    ))
}

pub fn plus(machine: &Automaton, observe: impl FnMut(Stage, &[Move])) -> Automaton {
    looped(machine, observe).finish(&machine.alphabet, machine.start, machine.accepting.clone())
}

/// The old start may have moves into it, so only a new one can safely accept ε.
pub fn star(machine: &Automaton, observe: impl FnMut(Stage, &[Move])) -> Automaton {
    let mut builder = looped(machine, observe);
    let start = builder.add_state("s");
    builder.stage(Stage::NewStart, [epsilon(start, machine.start)]);
    builder.finish(&machine.alphabet, start, machine.accepting.iter().chain([start]).collect())
}

fn looped<Observe: FnMut(Stage, &[Move])>(
    machine: &Automaton,
    observe: Observe,
) -> Builder<Observe> {
    let mut builder = Builder::new(machine, observe);
    builder.stage(Stage::Copied, machine.moves());
    builder.stage(
        Stage::LoopedBack,
        machine
            .accepting
            .iter()
            .filter(|&from| from != machine.start)
            .map(|from| epsilon(from, machine.start)),
    );
    builder
}

pub fn reverse(machine: &Automaton, observe: impl FnMut(Stage, &[Move])) -> Automaton {
    let mut builder = Builder::new(machine, observe);
    builder.stage(
        Stage::Reversed,
        machine.moves().map(|step| Move { from: step.to, to: step.from, ..step }),
    );
    let start = match machine.accepting.iter().collect::<Vec<_>>()[..] {
        [only] => only,
        ref entries => {
            let start = builder.add_state("s");
            builder.stage(Stage::Entered, entries.iter().map(|&to| epsilon(start, to)));
            start
        }
    };
    builder.finish(&machine.alphabet, start, IdSet::from_iter([machine.start]))
}

/// Which parts of its words a language is replaced by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    Prefixes,
    Suffixes,
    Substrings,
}

/// A prefix may stop wherever an accepting path could go on, and a suffix may start wherever one passes.
pub fn pieces(machine: &Automaton, piece: Piece, observe: impl FnMut(Stage, &[Move])) -> Automaton {
    let mut builder = Builder::new(machine, observe);
    builder.stage(Stage::Copied, machine.moves());
    let mut start = machine.start;
    if piece != Piece::Prefixes {
        start = builder.add_state("s");
        builder.stage(Stage::Entered, useful(machine).iter().map(|to| epsilon(start, to)));
    }
    builder.finish(
        &machine.alphabet,
        start,
        if piece == Piece::Suffixes { machine.accepting.clone() } else { live(machine) },
    )
}

/// h: a word over `target` for each symbol of `source`.
pub struct Homomorphism {
    pub source: Alphabet,
    pub target: Alphabet,
    pub images: IdVec<SymbolId, Vec<SymbolId>>,
}

/// h(L), where the machine is over the source alphabet: each move becomes a path that spells its image.
pub fn map(
    machine: &Automaton,
    h: &Homomorphism,
    budget: &Budget,
    observe: impl FnMut(Stage, &[Move]),
) -> Result<Automaton, Exhausted> {
    let mut builder = Builder::new(machine, observe);
    if machine.has_epsilon_moves() {
        builder.stage(Stage::Copied, machine.moves().filter(|step| step.label == Label::Epsilon));
    }
    for (symbol, image) in h.images.entries() {
        let mut moves = Vec::new();
        for step in machine.moves().filter(|step| step.label == Label::Symbol(symbol)) {
            let mut from = step.from;
            for &read in &image[..image.len().saturating_sub(1)] {
                let to = builder
                    .add_state(&format!("m{}", builder.names.len() + 1 - machine.state_count()));
                moves.push(Move { from, label: Label::Symbol(read), to });
                from = to;
            }
            moves.push(Move {
                from,
                label: image.last().map_or(Label::Epsilon, |&last| Label::Symbol(last)),
                to: step.to,
            });
            budget.check_states(builder.names.len())?;
        }
        builder.stage(Stage::Mapped(symbol), moves);
    }
    Ok(builder.finish(&h.target, machine.start, machine.accepting.clone()))
}

/// h⁻¹(L), where the machine is a DFA over the target alphabet: δ′(q, a) = δ̂(q, h(a)).
pub fn unmap(
    machine: &Automaton,
    h: &Homomorphism,
    observe: impl FnMut(Stage, &[Move]),
) -> Automaton {
    let mut builder = Builder::new(machine, observe);
    for (symbol, image) in h.images.entries() {
        let label = Label::Symbol(symbol);
        let moves = machine.states().flat_map(|from| {
            delta_hat_from(machine, from, image, |_| {}).into_iter().map(move |to| Move {
                from,
                label,
                to,
            })
        });
        builder.stage(Stage::Unmapped(symbol), moves);
    }
    builder.finish(&h.source, machine.start, machine.accepting.clone())
}

/// Only a complete DFA can be complemented by swapping its accepting states.
pub fn complement(dfa: &Dfa) -> Automaton {
    let mut machine = dfa.to_automaton();
    machine.accepting = dfa.states().filter(|&state| !dfa.accepting.contains(state)).collect();
    machine
}
