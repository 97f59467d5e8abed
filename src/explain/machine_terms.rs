//! How the parts of an automaton are written in a working.

use super::word_terms::symbol;
use crate::notation::report::Place;
use crate::notation::spelling::count;
use crate::theory::automaton::closure::SetStep;
use crate::theory::automaton::names::StateNames;
use crate::theory::automaton::{Automaton, Kind, Label, Move, StateId};
use crate::theory::ids::Id;
use crate::theory::symbols::Alphabet;
use crate::working::figure::{Figure, FigureId};
use crate::working::paper::Paper;
use crate::working::step::Value;
use crate::working::text::{Role, Text, text};

/// More terms than this are written as δ of a set, not as a union.
const MAX_UNION_TERMS: usize = 6;

/// Whether a working about this machine could be read.
pub fn is_readable(machine: &Automaton) -> bool {
    machine.state_count() <= 2_000 && machine.state_count() * machine.alphabet.len() <= 30_000
}

pub fn state(names: &StateNames, state: StateId) -> Text {
    Text::new(Role::State, &names[state])
}

pub fn states(names: &StateNames, states: &[StateId]) -> Vec<Text> {
    states.iter().map(|&id| state(names, id)).collect()
}

pub fn state_set(names: &StateNames, members: &[StateId]) -> Value {
    Value::Set(states(names, members))
}

/// `[A B C]`
pub fn class(names: &StateNames, members: &[StateId]) -> Value {
    Value::Partition(vec![states(names, members)])
}

/// A name with `→` and `*` before it, padded so that a column of them lines up.
pub fn marked(name: Text, start: bool, accepting: bool) -> Text {
    let marks = match (start, accepting) {
        (true, true) => "→*",
        (true, false) => " →",
        (false, true) => " *",
        (false, false) => "  ",
    };
    text!("{}{}", marks, name)
}

pub fn marked_state(machine: &Automaton, id: StateId) -> Text {
    marked(state(&machine.names, id), id == machine.start, machine.accepting.contains(id))
}

pub fn label(alphabet: &Alphabet, label: Label) -> Text {
    match label {
        Label::Symbol(id) => symbol(alphabet, id),
        Label::Epsilon => text!("ε"),
    }
}

/// `q0 –a→ q1`
pub fn arrow(names: &StateNames, alphabet: &Alphabet, step: Move) -> Text {
    text!("{} –{}→ {}", state(names, step.from), label(alphabet, step.label), state(names, step.to))
}

/// A cell of a transition table.
pub fn cell(names: &StateNames, targets: &[StateId], as_set: bool) -> Text {
    match targets {
        [] => text!("-"),
        [only] if !as_set => state(names, *only),
        _ => text!("{}", state_set(names, targets)),
    }
}

pub fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Dfa => "DFA",
        Kind::PartialDfa => "partial DFA",
        Kind::Nfa => "NFA",
        Kind::EpsilonNfa => "ε-NFA",
    }
}

/// `DFA with 4 states`
pub fn description(machine: &Automaton) -> String {
    format!("{} with {}", kind_name(machine.kind()), count(machine.state_count(), "state"))
}

pub fn transition_table(machine: &Automaton, printed: bool, paper: &mut Paper) -> FigureId {
    let labels = machine.labels();
    let header = labels.iter().map(|&column| label(&machine.alphabet, column));
    let table = paper
        .figure(Figure { printed, ..Figure::table([text!("  δ")].into_iter().chain(header)) });
    let as_sets = !machine.kind().is_deterministic();
    for from in machine.states() {
        paper.write(table, from.index(), 0, marked_state(machine, from));
        for (column, &label) in (1..).zip(&labels) {
            paper.write(
                table,
                from.index(),
                column,
                cell(&machine.names, &machine.targets(from, label), as_sets),
            );
        }
    }
    table
}

/// The terms that lead to the result of a step on a set, each ending in `\t= `.
pub fn set_step_terms(machine: &Automaton, step: SetStep, symbol: &Text) -> Text {
    let set = |members: &[StateId]| text!("{}", state_set(&machine.names, members));
    let term = |&from: &StateId| text!("δ({}, {})", state(&machine.names, from), symbol);
    let targets = |&from: &StateId| set(&machine.targets(from, Label::Symbol(step.symbol)));
    if machine.has_epsilon_moves() {
        return text!(
            "ε-closure(δ({}, {}))\t= ε-closure({})\t= ",
            set(step.from),
            symbol,
            set(&step.sets.moved)
        );
    }
    match step.from {
        [only] => text!("{}\t= ", term(only)),
        from if (2..=MAX_UNION_TERMS).contains(&from.len()) => {
            text!(
                "{}\t= {}\t= ",
                Text::join(from.iter().map(term), " ∪ "),
                Text::join(from.iter().map(targets), " ∪ ")
            )
        }
        from => text!("δ({}, {})\t= ", set(from), symbol),
    }
}

/// A step on a set in plain words, with no full stop.
pub fn set_step_reason(machine: &Automaton, step: SetStep, symbol: &Text) -> Text {
    let series = |members: &[StateId]| Text::series(states(&machine.names, members), "and");
    let moves = |from: &StateId| machine.delta(*from, step.symbol).next().is_some();
    let movers: Vec<StateId> = step.from.iter().copied().filter(moves).collect();
    let added: Vec<StateId> = step
        .sets
        .closed
        .iter()
        .copied()
        .filter(|to| step.sets.moved.binary_search(to).is_err())
        .collect();
    let mut reason = match (step.from, movers.len()) {
        ([], _) => text!("The empty set has no moves, so it stays empty"),
        ([only], 0) => text!("{} has no move on {}", state(&machine.names, *only), symbol),
        (_, 0) => text!("None of these states has a move on {}", symbol),
        (_, 1..=MAX_UNION_TERMS) => {
            let goes = |(index, &from): (usize, &StateId)| {
                let targets = series(&machine.targets(from, Label::Symbol(step.symbol)));
                text!(
                    "{} {} {}",
                    state(&machine.names, from),
                    if index == 0 { "goes to" } else { "to" },
                    targets
                )
            };
            text!("On {}, {}", symbol, Text::join(movers.iter().enumerate().map(goes), "; "))
        }
        _ => text!("On {}, {} go to {}", symbol, series(&movers), series(&step.sets.moved)),
    };
    if !added.is_empty() {
        reason.append(&text!("; ε-moves add {}", series(&added)));
    }
    reason
}

/// The table cells that a step on a set consults: the filled ones, if there are any.
pub fn set_step_places(machine: &Automaton, step: SetStep) -> Vec<Place> {
    let label = Label::Symbol(step.symbol);
    let in_use = |from: &&StateId| {
        !machine.has_epsilon_moves()
            || step.sets.moved.is_empty()
            || machine.delta(**from, step.symbol).next().is_some()
    };
    let read = step.from.iter().filter(in_use).map(|&from| Place::Cell(from, label));
    read.chain(epsilon_places(machine, &step.sets.closed)).collect()
}

pub fn epsilon_places<'a>(
    machine: &'a Automaton,
    closure: &'a [StateId],
) -> impl Iterator<Item = Place> {
    let has_moves = |from: &&StateId| !machine.epsilon_moves(**from).is_empty();
    closure.iter().filter(has_moves).map(|&from| Place::Cell(from, Label::Epsilon))
}

pub fn state_places(members: &[StateId]) -> impl Iterator<Item = Place> {
    members.iter().copied().map(Place::State)
}
