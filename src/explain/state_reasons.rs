//! Why a state is, or is not, in a set: what a wrong answer is told.

use indexmap::IndexMap;

use super::machine_terms::{arrow, state, state_set};
use super::word_terms::symbol;
use crate::theory::automaton::closure::{SetStep, Stepper};
use crate::theory::automaton::{Automaton, Move, StateId};
use crate::working::coaching::Coaching;
use crate::working::text::{Text, text};

/// In a larger machine, only the members of a set get a reason.
const MAX_STRANGERS: usize = 60;

pub type Reasons = Vec<(Text, Text)>;

/// A reason for each member, and for each other state.
pub fn for_states(
    machine: &Automaton,
    members: &[StateId],
    why: impl Fn(StateId) -> Text,
) -> Reasons {
    let strangers = machine.states().take(MAX_STRANGERS).filter(|id| !members.contains(id));
    members
        .iter()
        .copied()
        .chain(strangers)
        .map(|id| (state(&machine.names, id), why(id)))
        .collect()
}

/// The ε-move that brings each further state into the closure of these.
fn epsilon_arrivals(machine: &Automaton, seeds: &[StateId]) -> IndexMap<StateId, Move> {
    let mut arrivals = IndexMap::new();
    Stepper::new(machine).close(&mut seeds.to_vec(), |step| _ = arrivals.insert(step.to, step));
    arrivals
}

pub fn in_closure(machine: &Automaton, origin: StateId, closure: &[StateId]) -> Reasons {
    let (names, arrivals) = (&machine.names, epsilon_arrivals(machine, &[origin]));
    let reads_into =
        |id| closure.iter().flat_map(|&from| machine.moves_from(from)).find(|step| step.to == id);
    for_states(machine, closure, |id| match (arrivals.get(&id), reads_into(id)) {
        _ if id == origin => text!("it takes no moves to stay in {}", state(names, id)),
        (Some(&step), _) => text!("{} reads nothing", arrow(names, &machine.alphabet, step)),
        (None, Some(step)) => text!(
            "{} reads a symbol, and only ε-moves count",
            arrow(names, &machine.alphabet, step)
        ),
        (None, None) if machine.epsilon_moves(id).iter().any(|to| closure.contains(to)) => {
            text!("its ε-move leads into the set, not out of it to {}", state(names, id))
        }
        (None, None) => text!("no ε-moves lead from {} to it", state(names, origin)),
    })
}

/// `on` is the symbol that the step reads, which may be foreign to the machine.
pub fn after_step(machine: &Automaton, step: SetStep, on: &Text) -> Reasons {
    let names = &machine.names;
    let arrivals = epsilon_arrivals(machine, &step.sets.moved);
    let leads_to =
        |from: StateId, to: StateId| machine.delta(from, step.symbol).any(|target| target == to);
    let source = match step.from {
        [only] => state(names, *only),
        from => text!("{}", state_set(names, from)),
    };
    // What is read comes before what ε-moves add to it, since it is the root of any mistake.
    let members: Vec<StateId> = step.sets.moved.iter().chain(arrivals.keys()).copied().collect();
    for_states(machine, &members, |id| {
        let other_symbol = step.from.iter().find_map(|&from| {
            machine
                .symbol_moves(from)
                .iter()
                .find(|&&(_, to)| to == id)
                .map(|&(read, _)| (from, read))
        });
        if let Some(&from) = step.from.iter().find(|&&from| leads_to(from, id)) {
            text!("{} moves to it on {}", state(names, from), on)
        } else if let Some(&silent) = arrivals.get(&id) {
            text!("after reading {}, {} adds it", on, arrow(names, &machine.alphabet, silent))
        } else if let Some((from, read)) = other_symbol {
            text!(
                "{} moves to it on {}, not on {}",
                state(names, from),
                symbol(&machine.alphabet, read),
                on
            )
        } else if step.from.contains(&id) {
            text!(
                "a state does not stay without a move, and none leads there from {} on {}",
                source,
                on
            )
        } else {
            text!("no move on {} leads there from {}", on, source)
        }
    })
}

pub fn step_hint(machine: &Automaton, step: SetStep, on: &Text) -> Text {
    let then =
        if machine.has_epsilon_moves() { ", then follow every ε-move from there" } else { "" };
    match step.from {
        [] => text!("The empty set has no state to move from."),
        [only] => {
            text!("Look in the row of {} under {}{}.", state(&machine.names, *only), on, then)
        }
        from => text!(
            "Gather the moves on {} of each state in {}{}.",
            on,
            state_set(&machine.names, from),
            then
        ),
    }
}

pub fn step_coaching(machine: &Automaton, step: SetStep, on: &Text) -> Coaching {
    Coaching::hint(step_hint(machine, step, on)).reasons(after_step(machine, step, on))
}

pub fn closure_coaching(machine: &Automaton, origin: StateId, closure: &[StateId]) -> Coaching {
    let name = state(&machine.names, origin);
    let hint = match machine.has_epsilon_moves() {
        true => text!("Start with {} itself, and follow ε-moves until no state is new.", name),
        false => text!("Nothing has been read, and this machine has no ε-moves."),
    };
    Coaching::hint(hint).reasons(in_closure(machine, origin, closure))
}

/// Why a state of a subset DFA accepts, or does not.
pub fn subset_accepts(nfa: &Automaton, subset: &[StateId]) -> Text {
    let set = state_set(&nfa.names, subset);
    match nfa.accepting_among(subset).next() {
        Some(member) => text!("{} holds the accepting state {}", set, state(&nfa.names, member)),
        None => text!("{} holds no accepting state", set),
    }
}
