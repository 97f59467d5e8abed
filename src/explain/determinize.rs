//! The subset construction, one cell a step.

use super::machine_terms::{
    epsilon_places, is_readable, marked, marked_state, set_step_places, set_step_reason,
    set_step_terms, state, state_places, state_set,
};
use super::state_reasons::{closure_coaching, for_states, step_coaching, subset_accepts};
use super::word_terms::symbol;
use crate::notation::report::Place;
use crate::theory::automaton::closure::{SetStep, StepSets, Stepper};
use crate::theory::automaton::names::letters;
use crate::theory::automaton::subset::{self, Determinized, Trap};
use crate::theory::automaton::{Automaton, Label, Move, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::Id;
use crate::working::coaching::Coaching;
use crate::working::figure::{CellAt, Figure, FigureId};
use crate::working::paper::Paper;
use crate::working::step::{Light, Step};
use crate::working::text::{Role, Text, text};

const FIRST_SYMBOL_COLUMN: usize = 3;

#[derive(Clone, Copy)]
enum Target {
    New(StateId),
    Seen(StateId),
    /// The empty set, where the trap is omitted.
    Nowhere,
}

fn name(state: StateId) -> Text {
    Text::new(Role::State, &letters(state))
}

pub fn determinize(
    nfa: &Automaton,
    trap: Trap,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Determinized, Exhausted> {
    let result = subset::determinize(nfa, trap, budget)?;
    if !paper.admits(is_readable(nfa)) {
        return Ok(result);
    }
    let names = &nfa.names;
    paper.part(text!("Subset construction"));
    let symbols = nfa.alphabet.ids().map(|id| symbol(&nfa.alphabet, id));
    let header = [text!("DFA state"), text!("closure of"), text!("NFA states")];
    let table = paper.figure(Figure::table(header.into_iter().chain(symbols)));
    let add_row = |new: StateId, moved: &[StateId], closed: &[StateId], paper: &mut Paper| {
        paper.write(table, new.index(), 0, marked(name(new), new.index() == 0, false));
        paper.write(table, new.index(), 1, text!("{}", state_set(names, moved)));
        paper.write(table, new.index(), 2, text!("{}", state_set(names, closed)));
    };

    let (first, start) = (StateId::new(0), state(names, nfa.start));
    let closure = Stepper::new(nfa).closure(nfa.start);
    paper.add_states([first]);
    add_row(first, &[nfa.start], &closure, paper);
    if paper.is_for_practice() {
        paper.light(Light::Cell(table, CellAt { row: 0, column: FIRST_SYMBOL_COLUMN - 1 }));
    }
    paper.coach(|| {
        if !nfa.has_epsilon_moves() {
            return Coaching::unaskable();
        }
        closure_coaching(nfa, nfa.start, &closure)
            .asking(text!("Which set of NFA states is the start, {}?", name(first)))
    });
    let (terms, reason) = match nfa.has_epsilon_moves() {
        true => (
            text!("ε-closure({})\t= ", start),
            text!("The DFA starts at the ε-closure of the start state {}.", start),
        ),
        false => (
            Text::default(),
            text!("The DFA starts at the set that holds only the start state {}.", start),
        ),
    };
    let clash = names.find(&letters(first)).map(|_| {
        text!(" Its names A, B … are new: inside braces, letters are the NFA's own states.")
    });
    let reason = text!("{}{}", reason, clash.unwrap_or_default());
    let step = Step::equation(name(first), terms, state_set(names, &closure)).because(reason);
    paper.step(step.at([Place::State(nfa.start)]).at(epsilon_places(nfa, &closure)));

    let (mut stepper, mut sets, mut known) = (Stepper::new(nfa), StepSets::default(), 1);
    for (from, symbol_id) in
        result.dfa.states().flat_map(|from| nfa.alphabet.ids().map(move |on| (from, on)))
    {
        if !paper.is_open() {
            break;
        }
        let subset = result.subsets.of(from);
        stepper.step(&subset, symbol_id, &mut sets);
        let step = SetStep { from: &subset, symbol: symbol_id, sets: &sets };
        let target = match result.dfa.delta(from, symbol_id).next() {
            Some(to) if to.index() == known => {
                known += 1;
                Target::New(to)
            }
            Some(to) => Target::Seen(to),
            None => Target::Nowhere,
        };
        if let Target::New(to) | Target::Seen(to) = target {
            paper.add_moves(&[Move { from, label: Label::Symbol(step.symbol), to }]);
        }
        let on = symbol(&nfa.alphabet, step.symbol);
        let (entry, remark, upshot) = match target {
            Target::New(to) => {
                add_row(to, &step.sets.moved, &step.sets.closed, paper);
                let upshot = if step.sets.closed.is_empty() {
                    "The empty set is new: it is the trap state"
                } else {
                    "That set is new: call it"
                };
                (name(to), text!("new: {}", name(to)), text!("{} {}", upshot, name(to)))
            }
            Target::Seen(to) => {
                (name(to), text!("seen: {}", name(to)), text!("That set is {}", name(to)))
            }
            Target::Nowhere => {
                (text!("-"), text!("no move"), text!("A partial DFA leaves the cell empty"))
            }
        };
        paper.coach(|| {
            let known =
                matches!(target, Target::Seen(_)) && nfa.names.find(entry.as_str()).is_none();
            let question = text!(
                "δ′({}, {}) = δ′({}, {}) = ?",
                name(from),
                on,
                state_set(names, step.from),
                on
            );
            step_coaching(nfa, step, &on).asking(question).or(known.then(|| entry.clone()))
        });
        paper.fill(table, from.index(), FIRST_SYMBOL_COLUMN + step.symbol.index(), entry);
        let question = text!("δ′({}, {})", name(from), on);
        let line = Step::equation(
            question,
            set_step_terms(nfa, step, &on),
            state_set(names, &step.sets.closed),
        )
        .then(text!("  {}", remark))
        .because(text!("{}. {}.", set_step_reason(nfa, step, &on), upshot));
        paper.step(line.at(set_step_places(nfa, step)));
    }
    if paper.is_open() {
        paper.built(&result.dfa);
        accepting_sets(nfa, &result, table, paper);
    }
    Ok(result)
}

fn accepting_sets(nfa: &Automaton, result: &Determinized, table: FigureId, paper: &mut Paper) {
    let accepting: Vec<StateId> = result.dfa.accepting.iter().collect();
    let holds = |&id: &StateId| {
        let subset = result.subsets.of(id);
        let held = nfa.accepting_among(&subset).map(|member| state(&nfa.names, member));
        text!("{} holds {}", name(id), Text::series(held, "and"))
    };
    let which = match accepting.len() {
        0 => text!(", and none does"),
        1..=4 => text!(": {}", Text::join(accepting.iter().map(holds), "; ")),
        _ => text!(", as {}", holds(&accepting[0])),
    };
    for &id in &accepting {
        paper.fill(table, id.index(), 0, marked_state(&result.dfa, id));
    }
    paper.coach(|| {
        Coaching::hint(text!(
            "A set accepts when it holds at least one accepting state of the NFA."
        ))
        .asking(text!("Which states of the DFA accept? Give their letters."))
        .reasons(for_states(&result.dfa, &accepting, |id| {
            subset_accepts(nfa, &result.subsets.of(id))
        }))
    });
    let step =
        Step::equation(text!("F′"), Text::default(), state_set(&result.dfa.names, &accepting))
            .because(text!("A set accepts when it holds an accepting state of the NFA{}.", which));
    paper.step(step.at(state_places(&nfa.accepting.iter().collect::<Vec<_>>())));
}
