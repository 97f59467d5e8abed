//! ε-removal: the closures, each cell of the new table, then the accepting states.

use super::machine_terms::{
    cell, epsilon_places, is_readable, marked, marked_state, set_step_places, set_step_reason,
    set_step_terms, state, state_places, state_set, states,
};
use super::state_reasons::{closure_coaching, for_states, step_coaching, subset_accepts};
use super::word_terms::{agree, symbol};
use crate::notation::report::Place;
use crate::theory::automaton::closure::Stepper;
use crate::theory::automaton::{self, Automaton, Label, Move, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::Id;
use crate::working::coaching::Coaching;
use crate::working::figure::Figure;
use crate::working::paper::Paper;
use crate::working::step::Step;
use crate::working::text::{Text, text};

pub fn remove_epsilon(
    machine: &Automaton,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Automaton, Exhausted> {
    use automaton::remove_epsilon::remove_epsilon;
    paper.part(text!("ε-removal"));
    if !machine.has_epsilon_moves() {
        paper.step(
            Step::new(text!("δ′ = δ"))
                .because(text!("There are no ε-moves to remove, so the machine stays as it is.")),
        );
        return Ok(machine.clone());
    }
    if !paper.admits(is_readable(machine)) {
        return remove_epsilon(machine, budget, |_, _| {});
    }
    let names = &machine.names;
    let symbols = machine.alphabet.ids().map(|id| symbol(&machine.alphabet, id));
    let table =
        paper.figure(Figure::table([text!("  δ′"), text!("ε-closure")].into_iter().chain(symbols)));
    for from in machine.states() {
        paper.write(
            table,
            from.index(),
            0,
            marked(state(names, from), from == machine.start, false),
        );
    }
    paper.add_states(machine.states());
    let mut stepper = Stepper::new(machine);
    for from in machine.states() {
        let closure = stepper.closure(from);
        paper.fill(table, from.index(), 1, cell(names, &closure, true));
        paper.coach(|| closure_coaching(machine, from, &closure));
        let step = Step::equation(
            text!("ε-closure({})", state(names, from)),
            Text::default(),
            state_set(names, &closure),
        )
        .because(text!(
            "{} itself, and every state that ε-moves alone can reach from it.",
            state(names, from)
        ));
        paper.step(step.at([Place::State(from)]).at(epsilon_places(machine, &closure)));
    }

    let result = remove_epsilon(machine, budget, |from, step| {
        if !paper.is_open() {
            return;
        }
        let label = Label::Symbol(step.symbol);
        paper.add_moves(
            &step.sets.closed.iter().map(|&to| Move { from, label, to }).collect::<Vec<_>>(),
        );
        let (name, on) = (state(names, from), symbol(&machine.alphabet, step.symbol));
        paper.fill(
            table,
            from.index(),
            2 + step.symbol.index(),
            cell(names, &step.sets.closed, true),
        );
        let terms = text!(
            "ε-closure(δ(ε-closure({}), {}))\t= {}",
            name,
            on,
            set_step_terms(machine, step, &on)
        );
        paper.coach(|| step_coaching(machine, step, &on));
        let line = Step::equation(
            text!("δ′({}, {})", name, on),
            terms,
            state_set(names, &step.sets.closed),
        );
        paper.step(
            line.because(text!("{}.", set_step_reason(machine, step, &on)))
                .at(set_step_places(machine, step)),
        );
    })?;

    paper.built(&result);
    let accepting: Vec<StateId> = result.accepting.iter().collect();
    let gained: Vec<StateId> = result.accepting.difference(&machine.accepting).collect();
    for &id in &accepting {
        paper.fill(table, id.index(), 0, marked_state(&result, id));
    }
    let change = match gained.len() {
        0 => text!("that adds none"),
        count => text!(
            "{} now {} too",
            Text::series(states(names, &gained), "and"),
            agree(count, "accepts", "accept")
        ),
    };
    paper.coach(|| {
        let why = |id| {
            text!("its closure {}", subset_accepts(machine, &Stepper::new(machine).closure(id)))
        };
        Coaching::hint(text!("A state accepts when its ε-closure holds an accepting state."))
            .asking(text!("Which states accept now?"))
            .reasons(for_states(machine, &accepting, why))
    });
    let step = Step::equation(text!("F′"), Text::default(), state_set(names, &accepting))
        .because(text!("A state accepts when its ε-closure holds an accepting state: {}.", change));
    paper.step(step.at(state_places(&machine.accepting.iter().collect::<Vec<_>>())));
    Ok(result)
}
