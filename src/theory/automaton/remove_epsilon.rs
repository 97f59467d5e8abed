//! ε-NFA to NFA on the same states.

use super::closure::{SetStep, StepSets, Stepper};
use super::{Automaton, Label, Move, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::IdSet;

/// δ′(q, a) = ε-closure(δ(ε-closure(q), a)), and q accepts when its closure meets F.
pub fn remove_epsilon(
    automaton: &Automaton,
    budget: &Budget,
    mut observe: impl FnMut(StateId, SetStep),
) -> Result<Automaton, Exhausted> {
    let mut stepper = Stepper::new(automaton);
    let mut sets = StepSets::default();
    let mut accepting = IdSet::default();
    let mut moves = Vec::new();
    for from in automaton.states() {
        let closure = stepper.closure(from);
        if automaton.accepts_any(&closure) {
            accepting.insert(from);
        }
        for symbol in automaton.alphabet.ids() {
            stepper.step(&closure, symbol, &mut sets);
            observe(from, SetStep { from: &closure, symbol, sets: &sets });
            let label = Label::Symbol(symbol);
            moves.extend(sets.closed.iter().map(|&to| Move { from, label, to }));
            budget.check_room::<[Move; 2]>(moves.len())?;
        }
    }
    let (names, alphabet) = (automaton.names.clone(), automaton.alphabet.clone());
    Ok(Automaton::new(names, alphabet, automaton.start, accepting, moves))
}
