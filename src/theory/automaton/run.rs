//! The extended transition function δ̂.

use super::closure::{SetStep, StepSets, Stepper};
use super::{Automaton, Label, Move, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, IdSet, IdVec, id_type};
use crate::theory::symbols::SymbolId;

/// δ̂(q0, word), by prefixes: δ̂(q0, wa) = ε-closure(δ(δ̂(q0, w), a)).
pub fn delta_hat(
    automaton: &Automaton,
    word: &[SymbolId],
    observe: impl FnMut(SetStep),
) -> Vec<StateId> {
    delta_hat_from(automaton, automaton.start, word, observe)
}

pub fn delta_hat_from(
    automaton: &Automaton,
    from: StateId,
    word: &[SymbolId],
    mut observe: impl FnMut(SetStep),
) -> Vec<StateId> {
    let mut stepper = Stepper::new(automaton);
    let mut current = stepper.closure(from);
    let mut sets = StepSets::default();
    for &symbol in word {
        stepper.step(&current, symbol, &mut sets);
        observe(SetStep { from: &current, symbol, sets: &sets });
        std::mem::swap(&mut current, &mut sets.closed);
    }
    current
}

pub fn accepts(automaton: &Automaton, word: &[SymbolId]) -> bool {
    automaton.accepts_any(&delta_hat(automaton, word, |_| {}))
}

id_type!(VisitId);

/// A state reached after some prefix, and the move that first led there.
struct Visit {
    state: StateId,
    via: Option<(VisitId, Label)>,
}

/// The moves of one path from the start state that reads the word and accepts.
pub fn accepting_path(
    automaton: &Automaton,
    word: &[SymbolId],
    budget: &Budget,
) -> Result<Option<Vec<Move>>, Exhausted> {
    let mut visits: IdVec<VisitId, Visit> = IdVec::default();
    visits.push(Visit { state: automaton.start, via: None });
    let mut seen = IdSet::from_iter([automaton.start]);
    let mut layer = 0;
    let mut symbols = word.iter();
    loop {
        let mut next = layer;
        while let Some(&Visit { state, .. }) = visits.get(next) {
            for &to in automaton.epsilon_moves(state).iter().filter(|&&to| seen.insert(to)) {
                visits.push(Visit { state: to, via: Some((VisitId::new(next), Label::Epsilon)) });
            }
            next += 1;
        }
        let Some(&symbol) = symbols.next() else { break };
        budget.check_room::<Visit>(visits.len())?;
        let previous = layer..visits.len();
        layer = visits.len();
        seen = IdSet::default();
        for from in previous.map(VisitId::new) {
            for to in automaton.delta(visits[from].state, symbol).filter(|&to| seen.insert(to)) {
                visits.push(Visit { state: to, via: Some((from, Label::Symbol(symbol))) });
            }
        }
    }
    let last = visits.ids().skip(layer).find(|&id| automaton.accepting.contains(visits[id].state));
    Ok(last.map(|mut at| {
        let mut path = Vec::new();
        while let Some((from, label)) = visits[at].via {
            path.push(Move { from: visits[from].state, label, to: visits[at].state });
            at = from;
        }
        path.reverse();
        path
    }))
}
