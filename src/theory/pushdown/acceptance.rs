//! From one mode of acceptance to the other (Hopcroft, Motwani and Ullman, theorems 6.9 and 6.11).

use super::{Acceptance, Pda, Transition};
use crate::theory::automaton::{Label, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::IdVec;

const NOTHING: [&str; 0] = [];

/// What a group of the new machine's moves is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// It puts the old stack on a new bottom marker.
    Start,
    Old,
    /// From this state it goes to the new last state.
    Leave(StateId),
    /// There it empties the stack.
    Drain,
}

/// Reports each group of moves once it has been added.
pub fn with_acceptance(
    old: &Pda,
    wanted: Acceptance,
    mut observe: impl FnMut(&Pda, Purpose),
) -> Pda {
    if old.acceptance == wanted {
        return old.clone();
    }
    let (start, bottom) = (old.states.fresh("p0"), old.stack_symbols.fresh("X0"));
    let last = old.states.fresh(if wanted == Acceptance::FinalState { "pf" } else { "pe" });
    let mut new = Pda { alphabet: old.alphabet.clone(), ..Pda::new(&start, Some(&bottom), wanted) };
    new.add(
        &start,
        None,
        &[&bottom],
        &old.states[old.start],
        &[old.stack_names(old.bottom.as_slice()), vec![&bottom]].concat(),
    );
    observe(&new, Purpose::Start);
    for Transition { from, read, pop, to, push } in old.transitions.iter() {
        new.add(
            &old.states[*from],
            old.read_name(*read),
            &old.stack_names(pop),
            &old.states[*to],
            &old.stack_names(push),
        );
    }
    observe(&new, Purpose::Old);
    let every_symbol: Vec<&str> = old.stack_symbols.names().chain([bottom.as_str()]).collect();
    let tops = if wanted == Acceptance::FinalState {
        &every_symbol[every_symbol.len() - 1..]
    } else {
        &every_symbol
    };
    for state in old
        .states
        .ids()
        .filter(|&state| wanted == Acceptance::FinalState || old.accepting.contains(state))
    {
        tops.iter().for_each(|top| _ = new.add(&old.states[state], None, &[top], &last, &NOTHING));
        observe(&new, Purpose::Leave(state));
    }
    if wanted == Acceptance::FinalState {
        new.accepting.insert(new.states.intern(&last));
    } else {
        tops.iter().for_each(|top| _ = new.add(&last, None, &[top], &last, &NOTHING));
        observe(&new, Purpose::Drain);
    }
    new
}

/// The form that the construction of a grammar needs: it accepts by empty stack, and each move pops one symbol.
pub fn popping_one(given: &Pda, budget: &Budget) -> Result<Pda, Exhausted> {
    // A move that pops nothing needs a stack that is never empty, which the conversions bring.
    let needs_marker =
        given.bottom.is_none() || given.transitions.iter().any(|step| step.pop.is_empty());
    let marked = with_acceptance(
        given,
        if needs_marker { Acceptance::FinalState } else { given.acceptance },
        |_, _| {},
    );
    let old = with_acceptance(&marked, Acceptance::EmptyStack, |_, _| {});
    let mut new = Pda { transitions: IdVec::default(), ..old.clone() };
    for step in old.transitions.iter() {
        budget.check_room::<[Transition; 4]>(new.transitions.len())?;
        let Some((&last, earlier)) = step.pop.split_last() else {
            old.stack_symbols.ids().for_each(|top| {
                _ = new.transitions.push(Transition {
                    pop: vec![top],
                    push: [&step.push[..], &[top]].concat(),
                    ..step.clone()
                })
            });
            continue;
        };
        let (mut from, mut read) = (step.from, step.read);
        for &top in earlier {
            let to = new.states.intern(
                &new.states.fresh(&format!("m{}", new.states.len() + 1 - old.states.len())),
            );
            new.transitions.push(Transition { from, read, pop: vec![top], to, push: Vec::new() });
            (from, read) = (to, Label::Epsilon);
        }
        new.transitions.push(Transition { from, read, pop: vec![last], ..step.clone() });
    }
    // The stack must not be found empty half-way through a move.
    if new.states.len() > old.states.len()
        && !needs_marker
        && given.acceptance == Acceptance::EmptyStack
    {
        return popping_one(&with_acceptance(given, Acceptance::FinalState, |_, _| {}), budget);
    }
    Ok(new)
}
