//! Minimization: preparing the DFA, finding the classes by either method, and the new table.

use super::machine_terms::{
    arrow, cell, class, is_readable, marked_state, state, state_places, state_set, states,
};
use super::state_reasons::for_states;
use super::word_terms::{agree, symbol};
use super::{partitions, table_filling};
use crate::notation::report::Place;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::hopcroft::hopcroft;
use crate::theory::automaton::minimize::{Minimal, dead_class, quotient};
use crate::theory::automaton::partition::Partition;
use crate::theory::automaton::subset::Trap;
use crate::theory::automaton::{Automaton, Label, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::Id;
use crate::theory::symbols::SymbolId;
use crate::working::coaching::Coaching;
use crate::working::figure::Figure;
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Text, text};

#[derive(Clone, Copy)]
pub enum Method {
    Partitions,
    TableFilling,
}

pub struct Minimized {
    pub dfa: Dfa,
    pub partition: Partition,
    pub minimal: Minimal,
}

pub fn minimize(
    machine: &Automaton,
    method: Method,
    trap: Trap,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Minimized, Exhausted> {
    let dfa = Dfa::complete(machine, budget)?;
    if paper.admits(is_readable(machine)) {
        prepare(machine, &dfa, paper);
    }
    let partition = match method {
        Method::Partitions if paper.admits(dfa.state_count() <= partitions::MAX_STATES) => {
            partitions::explain(&dfa, paper)
        }
        Method::TableFilling if paper.admits(dfa.state_count() <= table_filling::MAX_STATES) => {
            table_filling::explain(&dfa, paper)
        }
        _ => hopcroft(&dfa, budget)?,
    };
    let minimized = Minimized { minimal: quotient(&dfa, &partition, trap), dfa, partition };
    if paper.is_open() {
        new_table(&minimized, trap, paper);
    }
    Ok(minimized)
}

/// The rows of these states in the machine given. An added trap has none.
pub(super) fn rows(dfa: &Dfa, members: impl IntoIterator<Item = StateId>) -> Vec<Place> {
    members
        .into_iter()
        .filter_map(|id| dfa.original.get(id.index()))
        .map(|&old| Place::State(old))
        .collect()
}

pub(super) fn cells(dfa: &Dfa, members: &[StateId], on: SymbolId) -> Vec<Place> {
    members
        .iter()
        .filter_map(|id| dfa.original.get(id.index()))
        .map(|&old| Place::Cell(old, Label::Symbol(on)))
        .collect()
}

pub(super) fn classes(dfa: &Dfa, partition: &Partition) -> Value {
    Value::Partition(
        partition.classes.iter().map(|(_, members)| states(&dfa.names, members)).collect(),
    )
}

fn prepare(machine: &Automaton, dfa: &Dfa, paper: &mut Paper) {
    paper.part(text!("Preparation"));
    let names = &machine.names;
    let unreachable: Vec<StateId> =
        machine.states().filter(|id| dfa.original.binary_search(id).is_err()).collect();
    let start = state(names, machine.start);
    let reason = match unreachable.len() {
        0 => text!("Every state can be reached from {}, so none is removed.", start),
        count => {
            let series = Text::series(states(names, &unreachable), "or");
            text!(
                "No word leads from {} to {}, so {} removed first.",
                start,
                series,
                agree(count, "it is", "they are")
            )
        }
    };
    paper.coach(|| {
        let entry = |id| {
            dfa.original
                .iter()
                .flat_map(|&from| machine.moves_from(from))
                .find(|step| step.to == id && step.from != id)
        };
        let why = |id| match entry(id) {
            _ if id == machine.start => text!("it is the start"),
            Some(step) => text!("{} leads there", arrow(names, &machine.alphabet, step)),
            None => text!("no move leads there from a state that can be reached"),
        };
        Coaching::hint(text!(
            "Follow every move from {}, and see what is never met. For none, type -.",
            start
        ))
        .reasons(for_states(machine, &unreachable, why))
    });
    let step = Step::new(text!("Unreachable states: "))
        .finds(text!("Which states are unreachable?"), state_set(names, &unreachable));
    paper.step(step.because(reason).at(state_places(&unreachable)));

    if let Some(trap) = dfa.added_trap() {
        let gaps = dfa.original.entries().flat_map(|(id, &old)| {
            dfa.alphabet
                .ids()
                .filter(move |&on| dfa.delta(id, on) == trap)
                .map(move |on| Place::Cell(old, Label::Symbol(on)))
        });
        let name = state(&dfa.names, trap);
        let reason = text!(
            "The DFA is partial. Each missing move now goes to {}, which never accepts and never leaves.",
            name
        );
        paper.step(Step::new(text!("Add a trap state: {}", name)).because(reason).at(gaps));
    }
}

fn new_table(Minimized { dfa, partition, minimal }: &Minimized, trap: Trap, paper: &mut Paper) {
    let machine = &minimal.automaton;
    paper.part(text!("The new table"));
    let symbols = dfa.alphabet.ids().map(|id| symbol(&dfa.alphabet, id));
    let table =
        paper.figure(Figure::table([text!("  State"), text!("Class")].into_iter().chain(symbols)));
    for (id, &class_id) in minimal.class.entries() {
        paper.write(table, id.index(), 0, marked_state(machine, id));
        paper.write(
            table,
            id.index(),
            1,
            text!("{}", class(&dfa.names, &partition.classes[class_id])),
        );
    }
    paper.add_states(machine.states());
    paper.built(machine);
    let reason = if dfa.accepting.is_empty() {
        text!(
            "No accepting state can be reached, so every state rejects every word: one state is enough."
        )
    } else if partition.classes.count() == dfa.state_count() {
        text!("No two states are equivalent, so there is nothing to merge.")
    } else {
        text!("Each class becomes one state, named after its first member.")
    };
    paper.coach(Coaching::unaskable);
    paper.step(
        Step::new(text!("Classes: "))
            .finds(text!("What are the classes?"), classes(dfa, partition))
            .because(reason),
    );

    if let Some(dead) = dead_class(dfa, partition).filter(|_| trap == Trap::Omit) {
        let members = &partition.classes[dead];
        let step = Step::new(text!("Leave out the moves into {}", class(&dfa.names, members)));
        let reason = text!("No word is accepted from there, and a partial DFA needs no trap.");
        paper.step(step.because(reason).at(rows(dfa, members.iter().copied())));
    }
    for (id, &class_id) in minimal.class.entries() {
        let first = partition.classes[class_id][0];
        for on in dfa.alphabet.ids() {
            let entry = cell(&machine.names, &machine.targets(id, Label::Symbol(on)), false);
            paper.add_moves(
                &machine
                    .moves_from(id)
                    .filter(|step| step.label == Label::Symbol(on))
                    .collect::<Vec<_>>(),
            );
            paper.fill(table, id.index(), 2 + on.index(), entry.clone());
            let (name, sign, to) =
                (state(&dfa.names, first), symbol(&dfa.alphabet, on), dfa.delta(first, on));
            let target_class = class(&dfa.names, &partition.classes[partition.class_of[to]]);
            paper.coach(|| {
                let members = states(&dfa.names, &partition.classes[partition.class_of[to]]);
                let whole = [Value::Partition(vec![members.clone()]), Value::Set(members.clone())]
                    .map(|value| text!("{}", value));
                Coaching::hint(text!(
                    "Follow {} on {} in the old table, and name the class that it comes to.",
                    name,
                    sign
                ))
                .or(members)
                .or(whole)
            });
            let step =
                Step::equation(text!("δ′({}, {})", name, sign), Text::default(), Value::One(entry))
                    .because(text!(
                        "On {}, {} goes to {}, which is in the class {}.",
                        sign,
                        name,
                        state(&dfa.names, to),
                        target_class
                    ));
            paper.step(step.at(cells(dfa, &[first], on)));
        }
    }
}
